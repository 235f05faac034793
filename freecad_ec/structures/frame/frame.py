"""A frame's parameters, and the way from them to its model, loads and result."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import islice

from freecad_ec.analysis.model import CABLE, Bar, Loads, Model
from freecad_ec.catalogue.annexes import SNOW_AT_ALTITUDE, Annex
from freecad_ec.codes.en1990 import combinations as en1990
from freecad_ec.codes.en1990.combinations import PERMANENT, SLS, ULS, Action, Combination
from freecad_ec.codes.en1993.imperfections import sway_imperfection
from freecad_ec.codes.member import LENGTH
from freecad_ec.core.check import NOT_CHECKED, Check
from freecad_ec.core.errors import InputError, Key, Mistake, quoted, suggestion
from freecad_ec.core.fields import Group, MapOf, Quantity, param, refuse_all
from freecad_ec.core.findings import Findings, Notes
from freecad_ec.core.geometry import Geometry
from freecad_ec.core.slips import unusual
from freecad_ec.core.units import GRAVITY, m, mm, show
from freecad_ec.structures.base import Progress
from freecad_ec.structures.frame.drawing import frame_geometry
from freecad_ec.structures.frame.fields import (
    COORDINATES,
    SUPPORT,
    FrameAnalysis,
    FrameLimits,
    FrameMember,
    GivenCombination,
    Load,
    LoadCase,
    Vector,
)
from freecad_ec.structures.frame.meeting import Miss, near_misses
from freecad_ec.structures.frame.nodes import PAIRINGS, Node, nodes_of
from freecad_ec.structures.frame.oddities import odd_factors, odd_loads, twins
from freecad_ec.structures.frame.spans import with_default_lengths
from freecad_ec.structures.framework import SWAYS, Framework, stiffness_of, strip_stiffness, variants_of
from freecad_ec.structures.member_checks import DesignMember, verify_member
from freecad_ec.structures.placing import JointChoice, Wish

MOST_COMBINATIONS = 5000
MOST_WORK = 20_000_000  # members times combinations; beyond it the results alone take gigabytes
_NONE = (0.0, 0.0, 0.0)


@dataclass(frozen=True, kw_only=True)
class Frame:
    nodes: dict[str, Vector] = param(MapOf(COORDINATES, 2), "Coordinates X, Y, Z; Z points up")
    members: dict[str, FrameMember] = param(MapOf(Group(FrameMember), 1), "Members between the nodes")
    supports: dict[str, tuple[float, ...]] = param(MapOf(SUPPORT), "Restraints by node, in global axes")
    load_cases: dict[str, LoadCase] = param(MapOf(Group(LoadCase), 1, 500), "Characteristic loads")
    combinations: dict[str, GivenCombination] | None = param(
        MapOf(Group(GivenCombination), 1, MOST_COMBINATIONS), "Leave out for those of EN 1990", default=None
    )
    joints: dict[str, Wish] = param(
        MapOf(JointChoice(*PAIRINGS, automatic=()), 0, 500), "By node; a kind's name alone is proportioned", default={}
    )
    limits: FrameLimits = param(Group(FrameLimits), "Deflections are checked only against these", default={})
    masses: dict[str, float] = param(MapOf(Quantity("t", 0, 1e6)), "Masses on nodes, for the modes only", default={})
    altitude: float = param(
        Quantity("m", -500, 9000), "Of the site: snow has higher psi above 1000 m", default=0, rare=True
    )
    analysis: FrameAnalysis = param(Group(FrameAnalysis), "Options of the analysis", default={})

    def __post_init__(self) -> None:
        refuse_all(self._mistakes())

    def _length(self, member: FrameMember) -> float:
        known = self.nodes.get(member.start) and self.nodes.get(member.end)
        return math.dist(self.nodes[member.start], self.nodes[member.end]) if known else math.nan

    def _mistakes(self) -> Iterator[Mistake]:
        def unknown(name: str | None, known: dict[str, object] | dict, what: str, *path: Key) -> Iterator[Mistake]:
            if name is not None and name not in known:
                yield Mistake(f"there is no {what} {quoted(name)}{suggestion(name, known, 12)}", path)

        for name, member in self.members.items():
            yield from unknown(member.start, self.nodes, "node", "members", name, "from")
            yield from unknown(member.end, self.nodes, "node", "members", name, "to")
            if (length := self._length(member)) < 1 * mm or length > 500 * m:
                yield Mistake(f"is {show(length, 'm')} long; expected 0.001 to 500 m", ("members", name))
        used = {node for member in self.members.values() for node in (member.start, member.end)}
        yield from (Mistake("no member meets this node", ("nodes", name)) for name in self.nodes if name not in used)
        for key, names in (("supports", self.supports), ("masses", self.masses), ("joints", self.joints)):
            for name in names:
                yield from unknown(name, self.nodes, "node", key, name)
        for name, case in self.load_cases.items():
            for k, load in enumerate(case.loads):
                path = ("load_cases", name, "loads", k)
                yield from unknown(load.node, self.nodes, "node", *path, "node")
                yield from unknown(load.member, self.members, "member", *path, "member")
                if load.member in self.members and (load.at, load.start, load.end) != (None, None, None):
                    yield from self._misplaced(load, self._length(self.members[load.member]), path)
        for name, combination in (self.combinations or {}).items():
            for case_name in combination.factors:
                yield from unknown(case_name, self.load_cases, "load case", "combinations", name, "factors", case_name)
            if name[-3:-2] == " " and name[-2:] in SWAYS:
                yield Mistake(
                    "this ending is kept for the sway imperfections; choose another name", ("combinations", name)
                )

    @staticmethod
    def _misplaced(load: Load, length: float, path: tuple[Key, ...]) -> Iterator[Mistake]:
        for key in ("at", "start", "end"):
            if (getattr(load, key) or 0) > length + 1 * mm:
                yield Mistake(f"lies beyond the member, which is {show(length, 'm')} long", (*path, key))
                return
        if load.line and (load.start or 0) >= (length if load.end is None else load.end):
            yield Mistake("must lie before the load's end", (*path, "start"))

    def slips(self) -> Iterator[Mistake]:
        """A short member may be a link between two axes, so it is in doubt only if all are short."""
        longest = max(self.members, key=lambda name: self._length(self.members[name]))
        return unusual(self._length(self.members[longest]), LENGTH, "members", longest)

    def verify(self, annex: Annex) -> None:
        for name, member in self.members.items():
            verify_member(member, self._length(member), "members", name)
        if self.joints:
            nodes_of(self.model(), self.members, self.joints)  # refuses kinds that do not suit their members
        if not self.combinations and en1990.count_bound(self._actions()) > 20 * MOST_COMBINATIONS:
            count = MOST_COMBINATIONS + 1
        else:
            count = len(self._combinations(annex))
        if (
            count > MOST_COMBINATIONS
            or count * len(self.members) * (5 if self.analysis.imperfections else 1) > MOST_WORK
        ):
            raise InputError(
                f"too many combinations: the limits are {MOST_COMBINATIONS}, and {MOST_WORK} members times "
                "combinations with their imperfections. Give fewer, or put alternative load cases in one `group`",
                "combinations" if self.combinations else "load_cases",
            )

    def _actions(self) -> list[Action]:
        """Snow cases are alternatives, and so are wind cases. Each imposed case may act or not, by itself."""
        groups: dict[tuple[str, str], list[str]] = defaultdict(list)
        for name, case in self.load_cases.items():
            if case.action != PERMANENT:
                category = SNOW_AT_ALTITUDE if case.action == "snow" and self.altitude > 1000 * m else case.action
                groups[category, case.group or (f"case {name}" if category.startswith("imposed") else "")].append(name)
        return [Action(category, tuple(cases)) for (category, _), cases in groups.items()]

    def _combinations(self, annex: Annex) -> list[Combination]:
        if self.combinations:
            return [Combination(name, given.limit_state, given.factors) for name, given in self.combinations.items()]
        permanent = [name for name, case in self.load_cases.items() if case.action == PERMANENT]
        ultimate = en1990.numbered(ULS, en1990.ultimate(permanent, self._actions(), annex))
        return ultimate + en1990.numbered(SLS, en1990.characteristic(permanent, self._actions(), annex))

    def model(self) -> Model:
        model = Model()
        index = {name: model.add_node(name, point) for name, point in self.nodes.items()}
        for name, member in self.members.items():
            stiffness = stiffness_of(member.section, member.material, self.analysis)
            if clt := member.clt:
                stiffness = strip_stiffness(clt, member.section, self.analysis)
            ends = index[member.start], index[member.end]
            model.add_bar(Bar(name, *ends, stiffness, member.behaviour, member.roll, member.springs))
        model.supports = {index[name]: springs for name, springs in self.supports.items()}
        model.masses = {index[name]: mass for name, mass in self.masses.items()}
        return model

    def _loads(self, model: Model) -> Loads:
        loads = Loads(model)
        nodes, bars = ({name: k for k, name in enumerate(names)} for names in (self.nodes, self.members))
        plan = [math.hypot(x, y) for x, y, _ in model.axes[:, 0].tolist()]
        for name, given in self.load_cases.items():
            case = loads.add_case(name)
            if given.self_weight:
                loads.self_weight(case, GRAVITY)
            for load in given.loads:
                if load.member is None:
                    loads.at_node(case, nodes[str(load.node)], load.force or _NONE, load.moment or _NONE)
                    continue
                bar, local = bars[load.member], load.axes == "local"
                if load.line:
                    share = plan[bar] if load.axes == "projected" else 1.0
                    q, q_end = ([share * value for value in line] for line in (load.line, load.line_end or load.line))
                    loads.line(case, bar, q, q_end, load.start or 0.0, load.end or math.inf, local)
                else:
                    loads.point(case, bar, load.at or 0.0, load.point or _NONE, load.moment or _NONE, local)
        return loads

    def near_misses(self) -> list[Miss]:
        return near_misses(self.model(), [max(each.section.h, each.section.b) for each in self.members.values()])

    def geometry(self) -> Geometry:
        model = self.model()
        return frame_geometry(model, list(self.members.values()), nodes_of(model, self.members, self.joints))

    def framework(self, annex: Annex, findings: Findings) -> Framework:
        model, options, phi = self.model(), self.analysis, 0.0
        members = [
            DesignMember(name, member.role, member, length, (k,))
            for k, ((name, member), length) in enumerate(zip(self.members.items(), model.lengths.tolist(), strict=True))
        ]
        members = with_default_lengths(model, members, options.imperfections, findings.notes)
        heights = [point[2] for point in self.nodes.values()]
        if options.imperfections and max(heights) > min(heights):  # what has no height cannot lean
            sway = sway_imperfection(max(heights) - min(heights), options.columns_in_row)
            findings.derivations["Sway imperfection"], phi = sway.steps("phi"), sway["phi"]
        variants = variants_of(self._combinations(annex), list(SWAYS) if phi else [])
        actions = {name: case.action for name, case in self.load_cases.items()}
        return Framework(self._loads(model), members, variants, options, phi, actions=actions)

    def assess(self, annex: Annex, progress: Progress) -> Findings:
        from freecad_ec.structures.analysed import Analysed
        from freecad_ec.structures.frame.joints import check_joints, eccentric_moments
        from freecad_ec.structures.frame.service import check_service

        findings = Findings(load_cases={name: case.action for name, case in self.load_cases.items()})
        framework = self.framework(annex, findings)
        nodes = nodes_of(framework.loads.model, self.members, self.joints)
        analysed = Analysed(framework, annex, findings, progress, partial(eccentric_moments, nodes))
        if nodes:
            check_joints(nodes, analysed, annex)
            findings.geometry = partial(frame_geometry, analysed.model, list(self.members.values()), nodes)
        self._note_joints(findings.notes, nodes)
        loaded = {load.member for case in self.load_cases.values() for load in case.loads}
        psi_2 = {case: annex.psi[action.category][2] for action in self._actions() for case in action.cases}
        check_service(analysed, self.members, self.limits, loaded, psi_2)
        self._note(findings.notes, framework)
        for element in findings.elements:
            if element.id in loaded and self.members[element.id].behaviour == CABLE:
                reason = "A load on a tension-only member goes to its nodes; the tension from sagging is not analysed"
                element.checks.append(Check("", "Load between the ends", NOT_CHECKED, reason=reason))
        return findings

    def _note_joints(self, notes: Notes, nodes: list[Node]) -> None:
        if not nodes:
            notes.warn("The joints and supports of this frame are not checked.")
        elif bare := [name for name in self.nodes if name not in self.joints]:
            notes.warn(
                f"Nothing is checked at nodes without a joint: {', '.join(bare[:8])}{', ...' * (len(bare) > 8)}."
            )
        for node in nodes:
            if node.others:
                notes.warn(f"At {node.name}, the ends of {', '.join(arm.name for arm in node.others)} are not checked.")

    def _note(self, notes: Notes, framework: Framework) -> None:
        if misses := [miss.text for miss in self.near_misses()]:
            notes.warn(f"Check the geometry: {'; '.join(misses[:8])}{'; ...' * (len(misses) > 8)}.")
        cases = self.load_cases
        for oddities in (twins(self.members), odd_loads(cases), odd_factors(self.combinations or {}, cases)):
            notes.warn(*islice(oddities, 5))
        notes.exclude("Foundations.")
        if not self.combinations:
            notes.cite(en1990.EDITION)
            notes.assume("Snow cases are alternatives, and so are wind cases. Each imposed case may act or be absent.")
        if any(member.material.family == "timber" for member in self.members.values()):
            notes.assume("Timber is analysed with its mean stiffness, without creep; joints slip only where sprung.")
            if self.combinations:
                notes.warn("Timber is weaker under long loads: give the combinations without the short actions too.")
        if not any(case.self_weight for case in self.load_cases.values()):
            notes.warn(
                "No load case has self_weight: true, so the members' weight counts only if it is among the loads."
            )
        used = {case for v in framework.variants if v.combination.limit_state == ULS for case in v.combination.factors}
        for name, case in self.load_cases.items():
            if name not in used:
                notes.warn(f"The load case {name} is in no ULS combination.")
            elif not case.loads and not case.self_weight:
                notes.warn(f"The load case {name} has no loads.")
