"""The checks of the core alone: panels, dowels, splices and anchorages."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1990.combinations import Combination
from freecad_ec.codes.en1995.clt import BOARD_WIDTH, check_recess, check_wall, give_clt
from freecad_ec.codes.en1995.factors import shortest
from freecad_ec.codes.en1995.fasteners import TIMBER_TO_TIMBER
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import FAIL, NOT_CHECKED, PASS, Check
from freecad_ec.core.findings import FORCES, Element, severity
from freecad_ec.core.surfaces import Contour, Plot
from freecad_ec.core.units import m, show
from freecad_ec.joints.base import Demand, Joint
from freecad_ec.joints.elements import joint_elements
from freecad_ec.structures.timber_tower.actions import WALL_C_P, Actions
from freecad_ec.structures.timber_tower.core_model import CoreModel, Springs
from freecad_ec.structures.timber_tower.layout import CORNERS
from freecad_ec.structures.timber_tower.mesh import overlaps
from freecad_ec.structures.timber_tower.parameters import WALLS

LONGEST_PANEL = 16.5 * m
_WALL_FORCES = {
    "n_t_v": "Vertical tension",
    "n_c_v": "Vertical compression",
    "n_t_h": "Horizontal tension",
    "n_c_h": "Horizontal compression",
    "n_xy": "Shear",
}


@dataclass(frozen=True)
class Situations:
    """Combinations, with what the checks of timber need to know of them."""

    actions: Actions
    combinations: list[Combination]

    @property
    def names(self) -> list[str]:
        return [combination.name for combination in self.combinations]

    @property
    def factors(self) -> np.ndarray:
        return self.actions.factors(self.combinations)

    @property
    def durations(self) -> np.ndarray:
        kinds = {name: case.action for name, case in self.actions.cases.items()}
        return shortest([combination.factors for combination in self.combinations], kinds)

    def joints(
        self, joint: Joint, ids: Sequence[str], support: np.ndarray | None = None, **forces: np.ndarray
    ) -> list[Element]:
        """Checks equal joints, and lists them in the findings. The forces have the axes (joint, combination)."""
        demand = Demand(stacked(**forces), support, spatial=True, duration=self.durations)
        findings = self.actions.findings
        elements = joint_elements(joint, ids, joint.kind, demand, self.names, self.actions.annex, findings.notes)
        findings.elements += elements
        return elements


def stacked(**forces: np.ndarray) -> np.ndarray:
    """The array of a Demand."""
    none = np.zeros(np.broadcast_shapes(*(force.shape for force in forces.values())))
    return np.array([none + forces.get(name, 0.0) for name in FORCES])[:, :, None]


class CoreChecks:
    """Adds the elements to the findings. `summary` has the largest forces, and `contours` those of each wall."""

    def __init__(self, core: CoreModel, springs: Springs, u: np.ndarray, uls: Situations, annex: Annex) -> None:
        self.core, self.layout, self.springs, self.u, self.uls, self.annex = core, core.layout, springs, u, uls, annex
        self.findings, self.summary = uls.actions.findings, Calc()
        self._wind = WALL_C_P * uls.actions.blowing @ uls.factors  # times q_p, the design pressure on a face
        self.contours = [self._check_panels(wall) for wall in range(4)]
        self._check_dowels()
        self._check_splices()
        self._check_anchorages()
        self.findings.notes.assume(
            f"CLT: only the layers along a stress count, and the boards are at least {BOARD_WIDTH:g} mm wide. Stresses "
            f"are the mean over 300 mm of wall. The walls' faces take a net pressure coefficient of {WALL_C_P}."
        )

    def _wall_sheet(self, forces: np.ndarray, recessed: np.ndarray, w_Ed: np.ndarray, durations: np.ndarray) -> Calc:
        c, tower = Calc(), self.layout.tower
        give_clt(c, tower.core.clt, self.annex, tower.core.service_class, durations)
        behind = c.scope("recess")
        for symbol, force, there in zip(_WALL_FORCES, forces, recessed, strict=True):
            c.given(symbol, force, "kN/m", "the largest in the panel")
            behind.given(symbol, there, "kN/m", "the largest behind a main beam")
        c.given("w_Ed", w_Ed, "kN/m2", "wind on the face")
        c.given("L_y", tower.storey, "m", "one storey")
        check_wall(c, tower.core.clt)
        if self.layout.recess:
            check_recess(behind, tower.core.clt, self.layout.recess)
        return c

    def _check_panels(self, k: int) -> dict[str, Contour]:
        wall, clt, heights, durations = (
            self.core.walls[k],
            self.layout.tower.core.clt,
            self.layout.panels(k),
            self.uls.durations,
        )
        (n_x, n_z, n_xz), (along, up) = wall.membranes.forces(self.core.size), wall.means()
        vertical, horizontal = (along @ n_z) @ self.u, (up @ n_x) @ self.u
        shear = np.maximum(np.abs((along @ n_xz) @ self.u), np.abs((up @ n_xz) @ self.u))
        forces = np.maximum([vertical, -vertical, horizontal, -horizontal, shear], 0)

        starts = np.searchsorted(wall.panel[wall.layer], np.arange(len(heights) - 1))
        w_Ed = np.outer(self.uls.actions.q_p_at(np.array(heights[1:])), self._wind)
        behind = np.any([overlaps(wall.z, *recess) > 0 for recess in self.layout.recesses(k)], axis=0)[wall.layer]
        largest = np.maximum.reduceat(forces, starts, axis=1)
        recessed = np.stack(
            [forces[:, behind & (wall.panel[wall.layer] == p)].max(axis=1, initial=0) for p in range(len(starts))],
            axis=1,
        )
        sheet = self._wall_sheet(largest[:, :, None], recessed[:, :, None], w_Ed[:, None], durations)
        for number, checks in enumerate(sheet.results(len(starts), self.uls.names), 1):
            name = f"core/{WALLS[k]}/{number}"
            self.findings.elements.append(Element(name, "core-panel", checks, clt.name, clt.material.name))
            if (length := heights[number] - heights[number - 1]) > LONGEST_PANEL:
                self.findings.notes.warn(f"The panel {name} is {show(length, 'm')} long; few works make over 16.5 m.")

        # For the contours, each element takes its largest forces of each duration together.
        kinds = np.unique(durations)
        envelope = np.stack([forces[:, :, durations == kind].max(axis=2) for kind in kinds], axis=2)
        w_Ed = np.outer(
            self.uls.actions.q_p_at(wall.z[wall.layer + 1]), [self._wind[durations == d].max() for d in kinds]
        )
        sheet = self._wall_sheet(envelope[:, None], envelope[:, None] * behind[:, None], w_Ed[None], kinds)
        utilisation = sheet.along(1, len(wall.layer))[0]
        t_v, t_h = clt.vertical.t, clt.horizontal.t
        stresses = envelope.max(axis=2) / np.array([t_v, t_v, t_h, t_h, min(t_v, t_h)])[:, None]
        named = {name: Contour(stress, "MPa") for name, stress in zip(_WALL_FORCES.values(), stresses, strict=True)}
        return {"Utilisation": Contour(utilisation), **named}

    def _check_dowels(self) -> None:
        layout, lines = self.layout, self.core.z
        z = np.array(layout.dowel_heights)
        layer = np.searchsorted(lines, z) - 1
        xi = ((z - lines[layer]) / np.diff(lines)[layer])[:, None]
        spacing, face = layout.spacing_at(z), np.outer(self.uls.actions.q_p_at(z), self._wind) * layout.width / 2
        slips = [links.rows @ self.u for links in self.springs.corners]
        V_z = self.springs.K_dowel * np.array([slip[2 * layer] * (1 - xi) + slip[2 * layer + 1] * xi for slip in slips])
        for size, joint in layout.corners.items():
            if len(chosen := np.flatnonzero(spacing == size)):
                ids = [f"corner/{corner}/{k + 1}" for corner in CORNERS for k in chosen]
                load = np.tile(face[chosen], (4, 1))
                along = V_z[:, chosen].reshape(load.shape)
                elements = self.uls.joints(joint, ids, N=load * joint.screws.spacing, V_y=load * size, V_z=along)
                for first in range(0, len(ids), len(chosen)):
                    _gather_shared(elements[first : first + len(chosen)])
        largest = np.abs(V_z).max(axis=2)
        self.summary.given("F_dowel_Ed", largest.max(), "kN", "the largest along a corner")
        curves = {corner: np.array([force, z]) for corner, force in zip(CORNERS, largest, strict=True)}
        self.findings.plots.append(Plot("Dowel force along the corners", "kN", curves))

    def _check_splices(self) -> None:
        largest = []
        for k, seams in enumerate(self.springs.splices):
            for number, (seam, (at, joint)) in enumerate(zip(seams, self.layout.splices[k], strict=True), 1):
                forces = seam.normal.forces(self.u)
                tension, V_z = np.maximum(forces, 0).sum(axis=0), seam.shear.forces(self.u).sum(axis=0)
                row = np.maximum(forces / seam.lengths[:, None], 0).max(axis=0) * joint.width / joint.screws.rows
                N, name = np.where(tension > 0, tension, forces.sum(axis=0)), f"splice/{WALLS[k]}/{number}"
                (element,) = self.uls.joints(joint, [name], stacked(N=row[None]), N=N[None], V_z=V_z[None])
                for what, places in (("door", self.layout.doors(k)), ("main beam", self.layout.recesses(k))):
                    if any(low < at + joint.reach and at - joint.reach < high for *_, low, high in places):
                        reason = f"A {what} takes a part of this splice's covers; move the splice"
                        element.checks.append(
                            Check(TIMBER_TO_TIMBER, f"Splice at a {what}", NOT_CHECKED, reason=reason)
                        )
                largest.append(tension.max())
        if largest:
            self.summary.given("F_splice_Ed", max(largest), "kN", "the largest sum of tension along a splice")

    def _check_anchorages(self) -> None:
        joint, (first, second) = self.layout.anchorage, self.layout.anchorage_centres
        seams = [seam for of_wall in self.springs.anchorages for seam in of_wall]
        forces = [seam.normal.forces(self.u) for seam in seams]
        N = np.array([force.sum(axis=0) for force in forces])
        arms = [seam.x - np.average(seam.x, weights=seam.lengths) for seam in seams]
        M_y = np.array([arm @ force for arm, force in zip(arms, forces, strict=True)])
        V_z = np.array([seam.shear.forces(self.u).sum(axis=0) for seam in seams])
        ids = [f"anchorage/{wall}/{number}" for wall in WALLS for number in (1, 2)]
        elements = self.uls.joints(joint, ids, N=N, V_z=V_z, M_y=M_y)
        inner = self.layout.t / 2 + joint.plates.thickness + joint.plates.outstand
        if second - first < joint.length or first - joint.length / 2 < inner:
            reason = "The angles run into those beside them, or into those of the next wall"
            for element in elements:
                element.checks.append(Check("Detailing", "Room for the angles", FAIL, reason=reason, adopted=True))
        self.summary.given("F_anchorage_Ed", max(N.max(), 0), "kN", "the largest uplift of one anchorage")


def _gather_shared(dowels: list[Element]) -> None:
    """Lists the passed checks of spacing and screws once, with the worst dowel: the others show their own force."""
    kinds: dict[str, list[Check]] = {}
    for dowel in dowels:
        shared = [check for check in dowel.checks if check.status == PASS and check.clause != TIMBER_TO_TIMBER]
        dowel.checks[:] = [check for check in dowel.checks if not any(check is each for each in shared)]
        for check in shared:
            kinds.setdefault(check.name, []).append(check)
    worst = max(dowels, key=severity)
    own = {check.name for check in worst.checks}
    worst.checks += [max(checks, key=severity) for name, checks in kinds.items() if name not in own]


def core_reactions(core: CoreModel, springs: Springs, u: np.ndarray) -> np.ndarray:
    """What the ground exerts on the core, about its centre, with the axes (component, column)."""
    total = np.zeros((6, u.shape[1]))
    for k, wall in enumerate(core.walls):
        axes = core.layout.wall_axes(k)
        held = [(wall.x, springs.bases[k], axes.z)]
        held += [(s.x, *pair) for s in springs.anchorages[k] for pair in ((s.normal, axes.z), (s.shear, axes.x))]
        for x, links, direction in held:
            points = np.add(axes.origin, np.outer(x, axes.x))
            total -= np.hstack([np.tile(direction, (len(x), 1)), np.cross(points, direction)]).T @ links.forces(u)
    return total
