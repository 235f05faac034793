"""The design forces on a joint: the `forces` field, and their symbols on a sheet."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from freecad_ec.codes.member import give_forces
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Group, ListOf, Quantity, param
from freecad_ec.core.findings import FORCES
from freecad_ec.joints.base import Demand

FORCE, MOMENT = Quantity("kN", -1e6, 1e6), Quantity("kNm", -1e6, 1e6)
IN_PLANE = ("N", "V_z", "M_y")
OUT_OF_PLANE = ("V_y", "T", "M_z")
# So many sets of forces take hardly longer to check than one.
FEW = 64


@dataclass(frozen=True, kw_only=True)
class ForceSet:
    """Forces that act together."""

    N: float = param(FORCE, "Axial force, positive in tension", default=0)
    V_z: float = param(FORCE, "Shear in the joint's plane", default=0)
    M_y: float = param(MOMENT, "Moment in the joint's plane, negative when hogging", default=0)
    V_y: float = param(FORCE, "Shear out of the plane; makes the joint not-checked", default=0, rare=True)
    T: float = param(MOMENT, "Torque; makes the joint not-checked", default=0, rare=True)
    M_z: float = param(MOMENT, "Moment out of the plane; makes the joint not-checked", default=0, rare=True)


ForceSets = tuple[ForceSet, ...]
FORCE_SETS = ListOf(Group(ForceSet), 1, 1000, single=True)


def forces_param(help: str = "Design forces: one set, or a list of sets") -> Any:
    """Declares a field of force sets. It is optional, because a structure supplies its joints' forces."""
    return param(FORCE_SETS, help, default=None)


def stacked(sets: Sequence[ForceSet]) -> np.ndarray:
    """The array of a Demand: one joint, and a combination for each set."""
    return np.array([[getattr(forces, name) for forces in sets] for name in FORCES])[:, None, None, :]


def stated_demand(forces: ForceSets | None, service: ForceSets | None = None) -> Demand:
    """The Demand that a joint's own fields state."""
    if not forces:
        raise InputError("is missing; expected a set such as {N: -50, V_z: 20, M_y: -40}, or a list of sets", "forces")
    if not stacked(forces).any():
        raise InputError(f"all forces are zero; give at least one of {', '.join(IN_PLANE)}", "forces")
    return Demand(stacked(forces), service=stacked(service) if service else None)


def flattened(demand: Demand) -> Demand:
    """The demand on equal joints, as that on one joint."""

    def flat(forces: np.ndarray | None) -> Any:
        return None if forces is None else forces.reshape(len(FORCES), 1, 1, -1)

    return replace(demand, forces=flat(demand.forces), support=flat(demand.support), service=flat(demand.service))


def extremes(demand: Demand) -> Demand:
    """A few sets of a flattened demand that are likely to govern; the demand itself if it has only few."""
    if max(demand.forces.shape[-1], 0 if demand.service is None else demand.service.shape[-1]) <= FEW:
        return demand
    chosen = _outermost(demand.forces, *([] if demand.support is None else [demand.support]))
    support = None if demand.support is None else demand.support[..., chosen]
    service = None if demand.service is None else demand.service[..., _outermost(demand.service)]
    return replace(demand, forces=demand.forces[..., chosen], support=support, service=service)


def _outermost(*arrays: np.ndarray) -> np.ndarray:
    """The indices of the sets with the least and greatest of each force, and of the moment together with each."""
    if arrays[0].shape[-1] <= FEW:
        return np.arange(arrays[0].shape[-1])
    found = []
    for array in arrays:
        forces = array[:, 0, 0]
        sizes = np.abs(forces)
        sizes /= np.maximum(sizes.max(axis=1, keepdims=True), 1e-9)
        found += [*forces.argmin(axis=1), *forces.argmax(axis=1), sizes.sum(axis=0).argmax()]
        sizes += sizes[FORCES.index("M_y")] / 0.3
        found += [*sizes.argmax(axis=1)]
    return np.unique(found)


def give_demand(c: Calc, demand: Demand, parts: Sequence[str], carried: Sequence[str] = IN_PLANE) -> None:
    """States the connected member's forces as `give_forces` does, and the signed moment `M_y`.

    A force that is not `carried` makes the joint `not-checked`. Where the demand is spatial, OUT_OF_PLANE count as
    carried: the kind must then check them.
    """
    give_forces(c, demand.forces)
    c.given("M_y", demand.forces[FORCES.index("M_y")], "kNm", "sagging positive")
    for name in FORCES:
        if name not in carried and not (demand.spatial and name in OUT_OF_PLANE):
            reason = f"This joint is checked for {', '.join(carried)} only, not for {name}"
            # One newton, or newton metre, is the solver's rounding.
            where = f"abs({name}_Ed) > {'newton' if name[0] in 'NV' else 'newton * metre'}"
            c.not_checked("EN 1993-1-8 2.3", f"Force {name}", reason, where, [f"{name}_Ed"], parts)


def turn_forces(c: Calc, source: Calc, angle: float) -> None:
    """States on `c` the forces of `source` in a member that turns away by `angle`, each with its worst signs.

    At the eaves the angle is 90° less the pitch, which gives N' = |N| sin θ + |V| cos θ, taken as compression, and
    V' = |N| cos θ + |V| sin θ.
    """
    if not angle:
        return
    c.given("phi", angle, "deg", "kink between the members")
    for name in ("N", "V_z", "T", "M_z"):
        c.take(f"{name}_r", source, f"{name}_Ed")
    c.let("N_Ed", "-(abs(N_r) * abs(cos(phi)) + V_z_r * sin(phi))", "kN", "from the rafter's forces")
    c.let("V_z_Ed", "abs(N_r) * sin(phi) + V_z_r * abs(cos(phi))", "kN", "from the rafter's forces")
    if np.any(c["T_r + M_z_r"]):
        c.let("T_Ed", "T_r * abs(cos(phi)) + M_z_r * sin(phi)", "kNm", "from the rafter's forces")
        c.let("M_z_Ed", "T_r * sin(phi) + M_z_r * abs(cos(phi))", "kNm", "from the rafter's forces")
