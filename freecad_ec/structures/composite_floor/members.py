"""The checks of the columns, and of the links, braces and beams of the braced bays."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from freecad_ec.codes.en1998.links import check_link
from freecad_ec.codes.member import Buckling, MemberFields
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import Check
from freecad_ec.core.findings import FORCES, Element, Notes
from freecad_ec.structures.composite_floor.actions import CASES, matrix
from freecad_ec.structures.composite_floor.beams import EVEN, FloorBeams
from freecad_ec.structures.composite_floor.frames import Frame, Member
from freecad_ec.structures.composite_floor.lateral import Direction, Lateral
from freecad_ec.structures.composite_floor.layout import Beam, Node
from freecad_ec.structures.composite_floor.records import shared, step_of, under, worst_of_each
from freecad_ec.structures.member_checks import DesignMember, check_batch

CAPACITY = "EN 1998-1 6.8.3"
OFF_THE_FACE = 100.0  # where a beam's reaction acts on a column, in mm
Reaction = Callable[[Beam, int], np.ndarray]


@dataclass(frozen=True)
class Piece:
    """A member of a braced bay, or one of the two pieces of its beam."""

    direction: Direction
    frame: Frame
    member: Member

    @property
    def beam(self) -> Beam:
        return self.direction.layout.on_grid[self.member[1], self.frame.bay.axis, self.frame.bay.node]

    @property
    def id(self) -> str:
        role, level, side = self.member
        return f"L{level}/{role}-{self.frame.bay.name}" + (f".{side + 1}" if role == "brace" else "")

    @cached_property
    def design_member(self) -> DesignMember:
        role, level, _ = self.member
        storey, length = self.frame.bay.storeys[level - 1], float(self.frame.x[self.member][EVEN - 1])
        section = {"beam": storey.beam, "link": storey.link_section, "brace": storey.brace}[role]
        free = length if role == "brace" else self.beam.unrestrained(*self.frame.reach(self.member))
        buckling = Buckling(L_z=free, L_LT=free, k_c=1.0, load_level="centre" if role == "brace" else "top")
        fields = MemberFields(section=section, material=self.beam.fields.material, buckling=buckling)
        return DesignMember(self.id, self.beam.role if role == "beam" else role, fields, length)


@dataclass(frozen=True, eq=False)
class Job:
    """`forces` has the axes (force, station, variant). A member with `pieces` in braced bays gets capacity design."""

    member: DesignMember
    x: np.ndarray
    forces: np.ndarray
    pieces: Sequence[Piece]

    @cached_property
    def kind(self) -> object:
        return self.member.kind, self.member.fields.section.name, self.member.role, len(self.x), len(self.pieces)

    @cached_property
    def key(self) -> bytes:
        return np.append([*self.x, self.member.fields.buckling.L_z or 0], self.forces.round(1) + 0.0).tobytes()


class Members:
    def __init__(self, lateral: Lateral, beams: FloorBeams, notes: Notes) -> None:
        self.lateral, self.beams, self.layout, self.notes = lateral, beams, lateral.layout, notes
        self.pieces = [
            Piece(d, frame, member) for d in lateral.directions for frame in d.frames for member in frame.bars
        ]
        self._by_id = {(piece.frame.bay, piece.member): piece for piece in self.pieces}
        self.gravity = matrix(lateral.variants)

    def frames_at(self, level: int, node: Node) -> list[Piece]:
        """A column's places in the braced bays."""
        bays = [bay for bay in self.layout.braced if node in bay.nodes]
        return [self._by_id[bay, ("column", level, bay.nodes.index(node))] for bay in bays]

    def beam_piece(self, beam: Beam, end: int) -> Piece:
        assert beam.bay
        return self._by_id[beam.bay, ("beam", beam.level, end)]

    def end_reaction(self, beam: Beam, end: int, capacity: bool = False) -> np.ndarray:
        """In each variant, downward on the support."""
        if not beam.bay:
            return np.asarray(beam.reaction @ self.gravity)
        piece = self.beam_piece(beam, end)
        return piece.direction.combined(piece.frame, piece.frame.on_columns[beam.level, end], capacity)

    def _elements(self, jobs: Sequence[Job]) -> list[Element]:
        """Equal members are checked once, and those of one kind together."""
        batches: dict[object, dict[bytes, Job]] = defaultdict(dict)
        for job in jobs:
            batches[job.kind].setdefault(job.key, job)
        known: dict[object, Element] = {}
        for kind, unlike in batches.items():
            batch = list(unlike.values())
            elements = self._checked(batch, self.lateral.persistent)
            if batch[0].pieces and self.layout.floor.seismic and batch[0].member.role != "link":
                for job, element, seismic in zip(
                    batch, elements, self._checked(batch, self.lateral.seismic), strict=True
                ):
                    element.checks += [*self._capacity(job, seismic.checks), *under(CAPACITY, seismic.checks)]
            for job, element in zip(batch, elements, strict=True):
                envelope = {n: (float(f.min()), float(f.max())) for n, f in zip(FORCES, job.forces, strict=True)}
                known[kind, job.key] = replace(element, checks=shared(element.checks), envelope=envelope, along=())
        found = []
        for job in jobs:
            doubts = [doubt for p in job.pieces for doubt in (*p.direction.doubts, *p.direction.seismic_doubts)]
            element = known[job.kind, job.key]
            found.append(replace(element, id=job.member.id, checks=[*element.checks, *dict.fromkeys(doubts)]))
        return found

    def _checked(self, batch: Sequence[Job], chosen: slice) -> list[Element]:
        x, forces = np.array([job.x for job in batch]), np.stack([job.forces[..., chosen] for job in batch], axis=1)
        members, names = [job.member for job in batch], self.lateral.names[chosen]
        return check_batch(members, x[:, :, None], EVEN, forces, names, self.layout.annex, self.notes)

    def _capacity(self, job: Job, steel: Sequence[Check]) -> list[Check]:
        """Shows how the compression of the steel checks arises, against the buckling resistances that they found."""
        c, seismic, chosen = Calc(), self.layout.floor.seismic, self.lateral.seismic
        pieces, forces = job.pieces, job.forces
        flexural = [check for check in steel if check.name.startswith("Flexural")]
        resistances = [step for check in flexural for a in "yz" if (step := step_of(check, f"N_b_{a}_Rd"))]
        if not seismic or len(resistances) < 2:
            return []
        for step in resistances:
            c.given(step.symbol, step.value, "kN", "EN 1993-1-1 6.3.1")
        station, variant = np.unravel_index(forces[0, :, chosen].argmin(), forces[0, :, chosen].shape)
        c.given("gamma_ov", seismic.gamma_ov)
        N_Ed_G, terms = -forces[0, station, chosen][variant], []
        for k, piece in enumerate(pieces):
            suffix = f"_{k + 1}" * (len(pieces) > 1)
            quake = -piece.direction.seismic_part(piece.frame, piece.frame.forces[piece.member][0, 0])[chosen][variant]
            c.given(f"Omega_min{suffix}", piece.direction.Omega_min, "", f"of the links along {piece.direction.name}")
            c.given(f"N_Ed_E{suffix}", quake, "kN", f"compression by the earthquake in {piece.frame.bay.name}")
            terms.append(f"max(1.1 * gamma_ov * Omega_min{suffix}, 1) * N_Ed_E{suffix}")
            N_Ed_G -= piece.direction.overstrength * quake
        c.given("N_Ed_G", N_Ed_G, "kN", "compression by gravity")
        c.let("N_Ed", " + ".join(["N_Ed_G", *terms]), "kN", "(6.30)")
        c.check(CAPACITY, "Compression at the links' overstrength", "N_Ed / min(N_b_y_Rd, N_b_z_Rd)")
        return [replace(check, combination=self.lateral.names[chosen][variant]) for check in c.results()[0]]

    def column_forces(self, level: int, node: Node) -> np.ndarray:
        """With the axes (force, station, variant), from the foot upward."""
        forces = self.under_beams(level, node, self.gravity, self.end_reaction)
        return np.asarray(forces + sum(p.direction.forces(p.frame, p.member) for p in self.frames_at(level, node)))

    def under_beams(self, level: int, node: Node, factors: np.ndarray, reaction: Reaction) -> np.ndarray:
        """A column's forces without those of its braced bays, for `factors` with the axes (case, variant)."""
        layout, heights = self.layout, self.layout.floor.storeys
        xi, forces = np.linspace(0, 1, EVEN)[:, None], np.zeros((len(FORCES), EVEN, factors.shape[1]))
        forces[0] = -(layout.column_load(level, node) - xi * layout.column_weight(level)) @ factors
        for axis, (moment, shear) in zip(
            (layout.web_axis(node), 1 - layout.web_axis(node)), ((4, 2), (5, 1)), strict=True
        ):
            ends = []
            for joint, sign in ((level - 1, -1), (level, 1)):
                # The columns above and below a level share its moment by their stiffness.
                share = 1 / heights[level - 1] / sum(1 / h for h in heights[max(joint - 1, 0) : joint + 1])
                ends.append(sign * share * self._eccentric_moment(joint, node, axis, reaction) if joint else 0.0)
            forces[moment] = ends[0] * (1 - xi) + ends[1] * xi
            forces[shear] = (ends[1] - ends[0]) / heights[level - 1]
        return forces

    def _eccentric_moment(self, level: int, node: Node, axis: int, reaction: Reaction) -> np.ndarray:
        section = self.layout.floor.columns.section
        lever = (section.h if axis == self.layout.web_axis(node) else section.t_w) / 2 + OFF_THE_FACE
        beams = [(beam, side) for beam, side in self.layout.beams_at(level, node) if beam.axis == axis]
        return np.asarray(lever * sum((1 - 2 * side) * reaction(beam, 1 - side) for beam, side in beams))

    def columns(self) -> list[Element]:
        layout, columns, jobs = self.layout, self.layout.floor.columns, []
        fields = MemberFields(section=columns.section, material=columns.material)
        for level, node in product(layout.levels, layout.nodes):
            member = DesignMember(layout.column_id(level, node), "column", fields, layout.floor.storeys[level - 1])
            x = np.linspace(0, member.length, EVEN)
            jobs.append(Job(member, x, self.column_forces(level, node), self.frames_at(level, node)))
        return self._elements(jobs)

    def base_reaction(self, node: Node) -> np.ndarray:
        """The six-vector on the structure in each variant, with the earthquake at the links' overstrength."""
        reaction = np.zeros((6, len(self.lateral.variants)))
        reaction[2] = self.layout.column_load(1, node) @ self.gravity
        for piece in self.frames_at(1, node):
            along, up = piece.direction.combined(piece.frame, piece.frame.reactions[piece.member[2]], capacity=True)
            reaction[piece.direction.axis] += along
            reaction[2] += up
        return reaction

    def braced(self) -> Iterator[Element]:
        """The links, braces and beams of the braced bays."""
        merged: dict[str, Element] = {}
        pieces = [piece for piece in self.pieces if piece.member[0] != "column"]
        jobs = [Job(p.design_member, p.frame.x[p.member], p.direction.forces(p.frame, p.member), [p]) for p in pieces]
        for piece, element in zip(pieces, self._elements(jobs), strict=True):
            if piece.member[0] == "link" and self.layout.floor.seismic:
                element.checks += self._link(piece)
            elif piece.member[0] == "beam":
                element.checks += self._deflection(piece)
            if other := merged.get(piece.id):
                shift = piece.frame.reach(piece.member)[0]
                moved = [c if c.position is None else replace(c, position=c.position + shift) for c in element.checks]
                element.checks = worst_of_each([*other.checks, *moved])
                ranges = {name: (*ends, *other.envelope[name]) for name, ends in element.envelope.items()}
                element.envelope = {name: (min(ends), max(ends)) for name, ends in ranges.items()}
            merged[piece.id] = element
        yield from merged.values()

    def _deflection(self, piece: Piece) -> list[Check]:
        """From the chord between column and link, by the work of a unit load at its middle."""
        c, member = Calc(), piece.design_member
        moments = piece.frame.forces[piece.member][4, :EVEN, : len(CASES)]
        fine = np.linspace(0, member.length, 81)
        service = np.interp(
            fine, piece.frame.x[piece.member][:EVEN], moments @ self.layout.actions.service(piece.beam.flexure)
        )
        work = np.sum(service * np.minimum(fine, member.length - fine) / 2) * fine[1]
        c.given("w_max", abs(work) / (member.fields.material.E * member.fields.section.I_y), "mm", "from the frame")
        c.given("L", member.length, "m", "from the column to the link")
        c.given("limit", self.layout.floor.limits.deflection, "", "span over the allowed deflection")
        c.check("EN 1994-1-1 7.3.1", "Deflection", "w_max / (L / limit)")
        self.beams.check_frequency(c, piece.beam)
        return c.results()[0]

    def _link(self, piece: Piece) -> list[Check]:
        direction, level, seismic = piece.direction, piece.member[1], self.layout.floor.seismic
        assert seismic
        c, i = direction.link_sheet(piece.frame, level), level - 1
        c.given("q", seismic.q)
        c.given("Omega_min", direction.Omega_min, "", f"of the links along {direction.name}")
        c.given("B", piece.frame.bay.width, "m", "width of the bay")
        c.given("h_s", direction.heights[i], "m", "height of the storey")
        c.given("d_e", direction.drifts[i] / seismic.q * direction.delta(piece.frame), "mm", "elastic, with torsion")
        c.let("d_r", "q * d_e", "mm", "storey drift, (4.23)")
        check_link(c, piece.design_member.fields.section)
        c.given("P_tot", direction.P[i], "kN", "gravity load on the storey")
        c.given("V_tot", direction.V[i], "kN", "storey shear")
        c.given("d_r_m", direction.plain_drifts[i], "mm", "storey drift at the centre of mass")
        c.let("theta", "P_tot * d_r_m / (V_tot * h_s)", "", "(4.28)")
        c.check("EN 1998-1 4.4.2.2", "Second-order effects", "theta / 0.2")
        c.given("drift_limit", seismic.drift_limit)
        c.check("EN 1998-1 4.4.3.2", "Damage limitation", "0.5 * d_r / (drift_limit * h_s)")
        return c.results()[0]
