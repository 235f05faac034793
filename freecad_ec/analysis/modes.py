"""Natural modes of the unloaded frame."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.linalg import eigh
from scipy.sparse.linalg import LinearOperator, eigsh, splu

from freecad_ec.analysis.beam import PLANES
from freecad_ec.analysis.cables import Cables
from freecad_ec.analysis.complementarity import SLACK_STIFFNESS
from freecad_ec.analysis.model import BEAM, JOINED, Model
from freecad_ec.analysis.system import System, block_diagonal
from freecad_ec.core.findings import Mode

_CUBIC = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420


def _divided(model: Model, pieces: int) -> Model:
    """The model with each beam in pieces, and its own nodes first, so that members can vibrate between their ends."""
    fine = Model(list(model.nodes), list(model.points), [], model.supports, model.masses)
    for bar, span in zip(model.bars, model.spans, strict=True):
        if bar.behaviour != BEAM:
            fine.add_bar(bar)
            continue
        inner = [fine.add_node(bar.name, model.points[bar.start] + span * k / pieces) for k in range(1, pieces)]
        nodes, springs = [bar.start, *inner, bar.end], list(bar.springs)
        if springs[3] == springs[9] == 0:
            springs[3] = JOINED[3]  # or the inner nodes could spin
        for k in range(pieces):
            own = (*(JOINED if k else springs)[:6], *(JOINED if k < pieces - 1 else springs)[6:])
            fine.add_bar(replace(bar, start=nodes[k], end=nodes[k + 1], springs=own))
    return fine


def _mass_matrix(system: System) -> sparse.csr_matrix:
    """Consistent, for translation only, on all dofs."""
    model, L = system.model, system.model.lengths
    local = np.zeros((len(L), 12, 12))
    local[:, ::6, ::6] = np.array([[2, 1], [1, 2]]) / 6
    for dofs, signs, *_ in PLANES:
        size = signs * np.where([0, 1, 0, 1], L[:, None], 1.0)
        local[:, dofs[:, None], dofs] = _CUBIC * size[:, :, None] * size[:, None, :]
    follow = system.elements.follow
    local = follow.transpose(0, 2, 1) @ local @ follow * (model.values("mass") * L)[:, None, None]
    lumped = np.zeros((len(model.nodes), 6))
    for node, mass in model.masses.items():
        lumped[node, :3] = mass
    return (system.to_local.T @ block_diagonal(local) @ system.to_local + sparse.diags(lumped.ravel())).tocsr()


def natural_modes(cables: Cables, count: int) -> list[Mode]:
    """The `count` longest modes. Of each pair of opposed tension-only members one is taken as taut, and all others."""
    coarse = cables.system.model
    pieces = max(4, -(-4 * count // max(len(cables.system.beams), 1)))
    system = System(_divided(coarse, pieces))
    spare = cables.spare()
    loose = block_diagonal(1 / cables.root[spare, :, None]) @ system.axial[system.cables[spare]]
    K = system.stiffness - (1 - SLACK_STIFFNESS) * loose.T @ loose
    whole = _mass_matrix(system)
    M, size = whole[system.free][:, system.free], len(system.free)
    if not size:
        return []
    # The eigenvalues are 1/omega², since M is singular and K is not.
    if size < max(400, 3 * count):
        values, vectors = eigh(M.toarray(), K.toarray())
    else:
        solve = LinearOperator(K.shape, splu(K.tocsc()).solve, dtype=float)
        start = np.random.default_rng(0).standard_normal(size)
        values, vectors = eigsh(M, count, K, Minv=solve, which="LA", v0=start, ncv=min(size, 2 * count + 40), tol=1e-10)
    chosen = [k for k in np.argsort(-values)[:count] if values[k] > 1e-12 * values.max()]
    shapes = system.expand(vectors[:, chosen])
    flat = shapes.reshape(-1, len(chosen))
    inertia = whole @ flat
    total = float(coarse.values("mass") @ coarse.lengths) + sum(coarse.masses.values())
    ratios = inertia.reshape(shapes.shape)[:, :3].sum(axis=0) ** 2 / (flat * inertia).sum(axis=0) / total
    shapes /= np.abs(shapes[:, :3]).max(axis=(0, 1))
    shapes, inner = np.split(shapes, [len(coarse.nodes)])
    along = np.linspace(shapes[coarse.ends[:, 0], :3], shapes[coarse.ends[:, 1], :3], pieces + 1, axis=1)
    along[cables.system.beams, 1:-1] = inner[:, :3].reshape(-1, pieces - 1, 3, len(chosen))
    return [
        Mode(float(2 * np.pi * np.sqrt(values[k])), tuple(ratios[:, i].tolist()), shapes[..., i], along[..., i])
        for i, k in enumerate(chosen)
    ]
