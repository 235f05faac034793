"""The joints and deflections of the frame, from the second model, and the platform's deck."""

from __future__ import annotations

import numpy as np

from freecad_ec.analysis.along import Along
from freecad_ec.analysis.static import Solution
from freecad_ec.codes.en1990.combinations import PERMANENT
from freecad_ec.codes.en1995.clt import check_strip, give_clt, give_strip
from freecad_ec.codes.en1995.factors import CODE, check_deflection
from freecad_ec.codes.en1995.fasteners import check_distances
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import FORCES, Element, severity
from freecad_ec.core.units import show
from freecad_ec.joints.timber.bolted import NAMES
from freecad_ec.structures.timber_tower.core_checks import Situations, stacked
from freecad_ec.structures.timber_tower.frame_model import Bolting, FrameModel
from freecad_ec.structures.timber_tower.layout import ALONG, COLUMNS, INWARD

_POINTS = 9  # along a bar, for its deflection


def _on_bar(solution: Solution, bar: int | None, end: int) -> np.ndarray:
    """The force that a node exerts on a bar's end, in global axes."""
    ends, axes = solution.ends, solution.model.axes
    found: np.ndarray = 0 * ends[0, :3] if bar is None else axes[bar].T @ ends[bar, 6 * end : 6 * end + 3]
    return found


def check_joints(frame: FrameModel, solution: Solution, uls: Situations) -> None:
    _check_beam_bolts(frame, solution, uls)
    layout, model, ends = frame.layout, frame.model, solution.ends
    along, storey = Along(solution, np.arange(ends.shape[2])), layout.tower.storey
    for kind, heights, name in (
        (layout.column_splice, layout.lap_heights, "lap"),
        (layout.column_base, [0.0], "base"),
    ):
        bars = np.array([frame.columns[column][int(z // storey)] for column in COLUMNS for z in heights])
        forces = along.forces(bars, np.tile(np.mod(heights, storey) / storey, len(COLUMNS)) * model.lengths[bars])
        ids = [f"{name}/{c.name}" + f"/{k + 1}" * (len(heights) > 1) for c in COLUMNS for k in range(len(heights))]
        pinned = ("M_y", "M_z") if name == "base" else ()
        uls.joints(kind, ids, **{key: forces[k] for k, key in enumerate(FORCES) if key not in pinned})

    for section, joint in layout.ring_ends.items():
        rings = [bar for (k, _), side in frame.rings.items() if layout.ring_section(k) == section for bar in side]
        N, V_y, V_z = ends[rings].reshape(2 * len(rings), 6, -1).transpose(1, 0, 2)[:3]
        ids = [f"{model.bars[bar].name}/end-{end}" for bar in rings for end in (1, 2)]
        uls.joints(joint, ids, N=N * np.tile([-1, 1], len(rings))[:, None], V_y=V_y, V_z=V_z)


def _check_beam_bolts(frame: FrameModel, solution: Solution, uls: Situations) -> None:
    layout, ends = frame.layout, solution.ends

    def of_bolts(group: Bolting) -> list[np.ndarray]:
        sides = [(bar, end) for bar, end in zip(group.bars, (1, 0), strict=True) if bar is not None]
        of_sides = np.array([_on_bar(solution, *side) for side in sides])
        of_beam = of_sides.sum(axis=0)
        # At a column, the bolts also carry the ring beam that ends on the main beam.
        force = of_beam if group.stub is None else -_on_bar(solution, group.stub, 0)
        return [
            force[2],
            ALONG[group.wall] @ force,
            INWARD[group.wall] @ force,
            0 * force[2] if group.stub is None else ends[group.stub, 5],
            np.abs(of_sides[:, 2]).max(axis=0) + np.abs(force - of_beam)[2],
            *np.abs([ends[bar, 6 * end + 4 : 6 * end + 6] for bar, end in sides]).max(axis=0),
        ]

    for joint, groups in ((layout.beam_core, frame.at_core), (layout.beam_column, frame.at_columns)):
        F, across, pull, T, V_z, M_y, M_z = np.array([of_bolts(group) for group in groups]).transpose(1, 0, 2)
        beam = stacked(V_z=V_z, M_y=M_y, M_z=M_z)
        elements = uls.joints(joint, [group.name for group in groups], beam, N=F, V_z=across, V_y=pull, T=T)
        if groups is frame.at_core:
            c, edge = Calc(), layout.bolted_at[0] - (layout.t + joint.pattern.width) / 2
            c.given("d", joint.pattern.d, "mm")
            check_distances(c, f"{CODE} 8.5.1.1", "wall", {"a_4": (edge, "4 * d")}, [NAMES[1]])
            for element, checks in zip(elements, c.results(len(elements)), strict=True):
                element.checks += checks


def warn_of_fixings(frame: FrameModel, solution: Solution, uls: Situations) -> None:
    """The analysis relies on the landings and the deck, whose fixings others design."""
    actions, ends = uls.actions, frame.model.ends
    corners = [node for (column, level), node in frame.nodes.items() if level and not column.place]
    held = np.array([sum(_on_bar(solution, *at) for at in np.argwhere(ends == node).tolist()) for node in corners])
    shear = np.hypot(*actions.lateral[-1, :2] @ uls.factors).max()
    uplift = max(-(actions.of_cases("platform") @ uls.factors).min(), 0) * frame.tower.platform.width**2
    actions.findings.notes.warn(
        "The stair, landings, floors and railings, and the deck's fixings, need their own design. By design values, a "
        f"landing must hold a corner column with {show(np.hypot(held[:, 0], held[:, 1]).max(), 'kN', 2)} in plan, and "
        f"the deck's fixings must pass {show(shear, 'kN', 2)} to the core"
        + (f" and hold {show(uplift, 'kN', 2)} of net uplift." if uplift else ", and hold its edges down.")
    )


def check_deflections(frame: FrameModel, solution: Solution, sls: Situations) -> None:
    """Of each span from its chord, and of an overhang from its root as a span of twice its length."""
    model, elements = frame.model, {element.id: element for element in sls.actions.findings.elements}
    bars, xi = np.array([bar for member in frame.members for bar in member.pieces]), np.linspace(0, 1, _POINTS)
    along = Along(solution, np.arange(len(sls.combinations)))
    moved = along.displacements(np.repeat(bars, _POINTS), np.outer(model.lengths[bars], xi).ravel())
    moved = moved.reshape(len(bars), _POINTS, 3, -1)
    w = np.linalg.norm(moved - moved[:, :1] - (moved[:, -1:] - moved[:, :1]) * xi[:, None, None], axis=2).max(axis=1)
    spans = model.lengths[bars].copy()
    for k in np.flatnonzero(np.isin(bars, list(frame.overhangs))):
        w[k], spans[k] = np.abs(moved[k, 0, 2] - moved[k, -1, 2]), 2 * spans[k]

    c = Calc()
    c.given("L", spans[:, None, None], "m", "the span, or twice an overhang")
    c.given("w_inst", w[:, None], "mm")
    c.given("w_qp", w[:, None, -1:], "mm", "under the quasi-permanent loads")
    check_deflection(c, frame.tower.frame.service_class)
    results = iter(c.results(len(bars), sls.names))
    for member in frame.members:
        for checks in zip(*(next(results) for _ in member.pieces), strict=True):
            elements[member.id].checks.append(max(checks, key=severity))


def check_deck(uls: Situations, sls: Situations) -> Element:
    """As strips both ways, each with the whole load: simply supported between the beams, and overhanging the ring."""
    actions, tower, clt = uls.actions, uls.actions.tower, uls.actions.tower.deck
    blockage, bay = float(actions.wind.c["phi_block"]), (tower.frame.width[-1] - tower.core.width) / 2
    overhang = (tower.platform.width - tower.frame.width[-1]) / 2
    element = Element("platform/deck", "platform", [], clt.name, clt.material.name)
    for situations in (uls, sls):
        c, factors = Calc(), situations.factors
        give_clt(c, clt, actions.annex, tower.core.service_class, situations.durations)
        c.given("L", max(tower.core.width, bay), "m", "the longest span")
        c.given("L_b", bay, "m", "the span behind the overhang")
        c.given("L_c", overhang, "m", "overhang")
        gravity = actions.of_cases("platform") * (1 - actions.blowing) @ factors
        railing = tower.loads.railing * (actions.of_cases("action") == PERMANENT) @ factors
        c.given("p", gravity, "kN/m2", "weight, imposed load and snow")
        c.given("q_w", actions.q_p[-1] * actions.blowing @ factors, "kN/m2", "q_p times the wind's factor")
        c.given("P", railing, "kN/m", "railing")
        c.given("phi", blockage, "", "blockage")
        c.let("p_span", "max(p + 0.5 * q_w, (0.6 + 0.9 * phi) * q_w - p)", "kN/m2", "EN 1991-1-4 Table 7.6, zone A")
        c.let("p_edge", "max(p + 1.8 * q_w, (1.4 + 0.8 * phi) * q_w - p)", "kN/m2", "zones B and C")
        c.let("m_c", "p_edge * L_c**2 / 2 + P * L_c", "kNm/m")
        for name, layup in (("along the outer layers", clt.vertical), ("across the outer layers", clt.horizontal)):
            strip = c.scope(name)
            give_strip(strip, clt, layup, "L")
            if situations is uls:
                strip.let("m_Ed", "max(p_span * L**2 / 8, m_c)", "kNm/m")
                strip.let("v_Ed", "max(0.625 * p_span * L, p_edge * L_c + P, p_span * L_b / 2 + m_c / L_b)", "kN/m")
                check_strip(strip, layup, name)
                continue
            bent = "(p_edge * L_c**4 / 8 + P * L_c**3 / 3 + m_c * L_b * L_c / 3) / (E_0_mean * I_net)"
            places = [("span", "L", "5 * p_span * L**4 / (384 * E_0_mean * I_ef)")]
            places += [("overhang", "(2 * L_c)", f"{bent} + m_c * (1 + L_c / L_b) / GA_ef")] * (overhang > 0)
            for place, span, w_inst in places:
                part = strip.scope(place)
                part.let("w_inst", w_inst, "mm")
                part.given("w_qp", part["w_inst"][-1], "mm", "the same under the quasi-permanent loads")
                check_deflection(part, tower.core.service_class, f"Deflection of the {place}, {name}", span)
        element.checks += c.results(1, situations.names)[0]
    return element
