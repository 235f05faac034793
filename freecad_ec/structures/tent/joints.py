"""Proportions and checks the joints of a tent."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1990.combinations import EQU, SLS, ULS
from freecad_ec.core.check import FAIL, NOT_CHECKED, PASS, Check
from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import Element, Findings, Notes
from freecad_ec.core.solids import Axes
from freecad_ec.core.units import mm, show
from freecad_ec.joints.base import Demand, Joint
from freecad_ec.joints.elements import fit_of
from freecad_ec.joints.fitting import round_up
from freecad_ec.joints.forces import extremes, flattened
from freecad_ec.joints.lugs.lug import CHEEKS, Lug
from freecad_ec.joints.pinned_plates import PinnedPlates
from freecad_ec.joints.proportion import Proposal
from freecad_ec.joints.registry import write_joint
from freecad_ec.structures.analysed import Analysed
from freecad_ec.structures.placing import add_mass, checked, holds, nearest_miss, propose, unchecked
from freecad_ec.structures.tent.arrangement import HOLLOW, Arrangement
from freecad_ec.structures.tent.demands import Demands
from freecad_ec.structures.tent.drawing import beyond_flange
from freecad_ec.structures.tent.weakening import check_buckling_at_holes

NONE_GIVEN = "No joint is given"
# Pinned plates leave a gap for the backing plates of mounts, and room between their pins for a cleat and a lug.
_GAP = {"gap": 9 * mm}
_MOUNTED = {"eaves": _GAP | {"room": 260 * mm}, "ridge": _GAP | {"room": 260 * mm}, "splice": _GAP}
_MOST_ROUNDS, _MOST_SLIDE, _TIE_ROOM = 8, 500 * mm, 10 * mm
_ROLES = {"end_purlin": "purlin", "post_head": "gable-post"}


def reach_of(joint: Joint) -> float:
    """How far from the node a joint shares the moment of both its members."""
    if isinstance(joint, PinnedPlates):
        return min(joint.reach(k) - joint.plates.end * (k in joint.pinned) for k in range(2))
    return min(end.reach for end in joint.member_ends().values()) if joint.kind == "sleeve" else 0.0


class Designer:
    """The joints decide where the connections lie, and those add to the joints' forces: both settle in rounds."""

    def __init__(self, arrangement: Arrangement, analysed: Analysed, annex: Annex) -> None:
        self.arrangement, self.joints, self.annex = arrangement, arrangement.joints, annex
        self.demands, self.reasons = Demands(arrangement, analysed), dict[str, str]()
        self.open = {key: list(wish.kinds) for key, wish in arrangement.wishes.items() if not wish.given}
        self._known: dict[str, tuple[Demand, list[str]]] = {}

    def demand(self, key: str) -> tuple[Demand, list[str]]:
        if key not in self._known:
            self._known[key] = self.demands.of(key, self.open.get(key) or self.arrangement.wishes[key].kinds)
        return self._known[key]

    def settle(self, whole: list[str]) -> None:
        """On the extreme sets of forces, or on all of them for the keys in `whole`."""
        for _ in range(_MOST_ROUNDS):
            before = dict(self.joints)
            for key in list(self.open):
                demand = flattened(self.demand(key)[0])
                demand = demand if key in whole else extremes(demand)
                if key not in self.joints or not self._carries(self.joints[key], demand):
                    self._propose(key, demand)
            if before == self.joints:
                return
            self.arrangement.place()
            self.demands.renew()
            self._known = {key: known for key, known in self._known.items() if key in ("base", "post_foot")}

    def _carries(self, joint: Joint, demand: Demand) -> bool:
        return all(check.status != FAIL for check in joint.check(demand, self.annex, Notes()).results()[0])

    def _propose(self, key: str, demand: Demand) -> None:
        arrangement, kinds, tried = self.arrangement, self.open[key], []
        try:
            setting = arrangement.setting(key)
        except InputError as error:
            self.reasons[key] = f"No joint suits these members: {error}"
            del self.open[key]
            return
        if key == "post_foot" and (base := self._as_the_base(demand)):
            self.joints[key] = base
            return
        if key == "post_head":
            setting["slide"] = float(min(round_up(_travel(arrangement, self.demands.analysed).max() + 1), _MOST_SLIDE))
        for kind in kinds:
            own = {**setting, **_MOUNTED[key]} if kind == "pinned-plates" and arrangement.mounted else setting
            tried.append(propose(kind, arrangement.wishes[key], own, demand, self.annex))
            if holds(tried[-1]) and self._reaches(key, tried[-1]):
                best = tried[-1]
                self.open[key] = kinds[kinds.index(kind) :]
                break
        else:
            best = next(filter(holds, tried), None) or nearest_miss(tried)
        self.reasons[key] = "" if holds(best) else best.reason
        if best.joint:
            self.joints[key] = best.joint
        elif key not in self.joints:
            del self.open[key]

    def _reaches(self, key: str, proposal: Proposal) -> bool:
        return key != "eaves" or bool(
            proposal.joint and reach_of(proposal.joint) >= self.arrangement.tent.insert_length
        )

    def _as_the_base(self, demand: Demand) -> Joint | None:
        """Without an anchorage the posts stand on the columns' kind of base, and on the same design if that holds."""
        arrangement, base = self.arrangement, self.arrangement.wishes.get("base")
        if arrangement.tent.anchorage or not base or not getattr(self.joints.get("base"), "on_concrete", False):
            return None
        if len(arrangement.wishes["post_foot"].kinds) > 1:
            self.open["post_foot"] = [self.joints["base"].kind]
            with suppress(InputError):
                joint = replace(self.joints["base"], **arrangement.setting("post_foot"))
                if self._carries(joint, demand) and all(check.status == PASS for check in fit_of(joint)):
                    return joint
        return None

    def elements(self, key: str, findings: Findings) -> list[Element]:
        arrangement, ids = self.arrangement, self.arrangement.ids(key)
        if key not in self.joints:
            return unchecked(ids, self.reasons.get(key, NONE_GIVEN))
        return checked(self.joints[key], arrangement.setting(key), ids, *self.demand(key), self.annex, findings)


def check_joints(arrangement: Arrangement, analysed: Analysed, annex: Annex) -> list[Element]:
    """Leaves the joints that it chose in `arrangement`."""
    findings, keys = analysed.findings, [*arrangement.seats, *arrangement.connections]
    if not arrangement.wishes:
        ids = [id for key in ("eaves", "splice", "base", "ridge") for id in arrangement.ids(key)]
        roles = dict.fromkeys(_ROLES.get(key, key.replace("_", "-")) for key in arrangement.connections)
        found = {"": unchecked([*ids, *(f"{role}-connections" for role in roles)], NONE_GIVEN)}
    elif not len(analysed.columns(ULS)):
        found = {key: unchecked(arrangement.ids(key), analysed.doubts(ULS)[0].reason) for key in keys}
    else:
        found = _designed(Designer(arrangement, analysed, annex), keys, findings)
        for key, elements in found.items():
            doubts = analysed.doubts(ULS, *([SLS] if key in HOLLOW else [EQU] if key in arrangement.seats else []))
            for element in elements:
                element.checks += doubts
        _check_places(arrangement, analysed, found)
    for key, joint in arrangement.joints.items():
        add_mass(findings, joint, arrangement.ids(key))
    check_buckling_at_holes(arrangement, findings, annex)
    _check_insert(arrangement, findings, found.get("eaves", []))
    if any(not arrangement.wishes[key].given for key in arrangement.joints):
        fields = {key: write_joint(joint, arrangement.setting(key)) for key, joint in arrangement.joints.items()}
        findings.chosen["joints"] = fields
    return [element for elements in found.values() for element in elements]


def _designed(designer: Designer, keys: list[str], findings: Findings) -> dict[str, list[Element]]:
    whole: list[str] = []
    while True:
        designer.settle(whole)
        own = Findings()
        found = {key: designer.elements(key, own) for key in keys}
        failed = [key for key in designer.open if any(element.status == FAIL for element in found[key])]
        if not (missed := [key for key in failed if key not in whole and not designer.reasons.get(key)]):
            break
        whole += missed
    for name, texts in vars(own.notes).items():
        known = getattr(findings.notes, name)
        known += [text for text in texts if text not in known]
    for key, reason in designer.reasons.items():
        if reason and (key in failed or key not in designer.joints):
            findings.notes.warn(f"joints.{key}: {reason}.")
    return found


def _check_places(arrangement: Arrangement, analysed: Analysed, found: dict[str, list[Element]]) -> None:
    notes, joints = analysed.findings.notes, arrangement.joints
    for key in arrangement.connections.keys() & joints.keys():
        for connection, element in zip(arrangement.connections[key], found[key], strict=True):
            if connection.crowded:
                element.checks.append(
                    Check("Detailing", "Room on the frame", FAIL, reason="The wall has no free place")
                )
    if "splice" in joints:
        place = show(arrangement.tent.slope_length - arrangement.splice_at, "m", 3)
        notes.assume(f"The splices lie {place} from the ridge, and take at least half of their frame's largest moment.")
        if "eaves" in joints and _length(joints["eaves"]) + _length(joints["splice"]) > arrangement.splice_at:
            _fail(found["splice"], "The splice runs into the eaves joint")
        if "ridge" in joints and _length(joints["ridge"]) + _length(joints["splice"]) > (
            arrangement.tent.slope_length - arrangement.splice_at
        ):
            _fail(found["splice"], "The splice runs into the ridge")
    if arrangement.connections.keys() & joints.keys():
        notes.assume(
            "Cleats and lugs lie at the nearest free place on the frame, and purlins up to "
            f"{show(arrangement.largest_shift, 'mm', 3)} from their nodes. The moments from this count in the joints "
            "and in the frame's section there, not in its buckling checks. Turnbuckles are not drawn."
        )
    for key in HOLLOW:
        if key in joints and (proud := beyond_flange(joints[key])) > 0.5 * mm:
            notes.warn(f"The {key} joint stands {show(proud, 'mm', 2)} proud of the face that carries the fabric.")
    if isinstance(head := joints.get("post_head"), Lug):
        if arrangement.tent.sections.tie and _lowest_of(head, arrangement) < arrangement.tent.eaves_height + _TIE_ROOM:
            notes.warn(
                "In the gables the tie runs into the heads of the outer posts: raise the pitch, or lead it past."
            )
        for travel, element in zip(_travel(arrangement, analysed).tolist(), found["post_head"], strict=True):
            if travel > head.slide:
                reason = f"The rafter moves {show(travel, 'mm', 3)}, and `slide` allows {show(head.slide, 'mm')}"
                element.checks.append(Check("Detailing", "Travel of the slots", FAIL, reason=reason, parts=CHEEKS))


def _lowest_of(head: Lug, arrangement: Arrangement) -> float:
    """The level down to which the heads of the gable posts reach."""
    reach = head.socket.end(Axes()).reach if head.socket else 0.0
    return min(connection.bolt[2] for connection in arrangement.connections["post_head"]) - reach


def _travel(arrangement: Arrangement, analysed: Analysed) -> np.ndarray:
    """Of the rafter over each gable post, which the analysis lets slide in all combinations."""
    assert analysed.solution
    nodes = [arrangement.layout.model.ends[c.member.pieces[0], 1] for c in arrangement.connections["post_head"]]
    return np.asarray(np.abs(analysed.solution.displacements[nodes, 2][:, analysed.columns(ULS)]).max(axis=1))


def _length(joint: Joint) -> float:
    return max(end.reach for end in joint.member_ends().values())


def _fail(elements: list[Element], reason: str) -> None:
    for element in elements:
        element.checks.append(Check("Detailing", "Room on the frame", FAIL, reason=reason))


def _check_insert(arrangement: Arrangement, findings: Findings, eaves: list[Element]) -> None:
    """Columns and rafters were checked with the forces at the insert's end."""
    length, joint = arrangement.tent.insert_length, arrangement.joints.get("eaves")
    if not length or (joint and reach_of(joint) >= length - 1e-6):
        return
    found = f"it reaches {show(reach_of(joint), 'm')}" if joint else "none is given"
    findings.notes.warn(
        f"Within {show(length, 'm')} of the eaves the sections are checked with the forces at the insert's end. That "
        f"needs an eaves joint that reaches so far, and {found}."
    )
    if joint:
        check = Check(
            "", "Length of the insert", NOT_CHECKED, reason=f"insert_length is too long for the joint: {found}"
        )
        for element in (*eaves, *(e for e in findings.elements if e.role in ("column", "rafter"))):
            element.checks.append(check)
