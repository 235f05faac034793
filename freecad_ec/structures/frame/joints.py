"""Proportions and checks the joints on a frame's nodes."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from freecad_ec.analysis.along import M_Y
from freecad_ec.analysis.model import RIGID, Model
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1990.combinations import SLS, ULS
from freecad_ec.core.check import NOT_CHECKED, Check
from freecad_ec.core.findings import Element, Findings
from freecad_ec.core.solids import Axes, point
from freecad_ec.core.units import show
from freecad_ec.joints.base import Demand, Joint
from freecad_ec.joints.registry import write_joint
from freecad_ec.structures.analysed import Analysed
from freecad_ec.structures.frame.nodes import BASES, HOLLOW, UP, Arm, Node
from freecad_ec.structures.joint_forces import Forces, arm_of, in_member, in_space, larger
from freecad_ec.structures.placing import add_mass, checked, holds, propose, unchecked

CLAUSE = "EN 1993-1-8 5.1.2"
ETA = 2.0  # Table 5.2, bolted end plates between beam and column
# A spring in the model may differ by this factor from the joint's stiffness (adopted).
LEEWAY = 1.25
# A joint that is softer than the model is proportioned again, for these multiples of the moment.
STIFFER = (1.0, 1.4, 2.0, 2.8)


class Designer:
    def __init__(self, analysed: Analysed, annex: Annex) -> None:
        self.analysed, self.annex, self.members = analysed, annex, analysed.framework.members
        self.ultimate = Forces(analysed, ULS)
        self.service = Forces(analysed, SLS) if len(analysed.columns(SLS)) else None

    def _at(self, forces: Forces, arm: Arm, y: object, reach: float) -> np.ndarray:
        """As if the member started at the node, with this y; M_y is the larger of that there and at `reach`."""
        places = [abs(arm.end * arm.length - x) for x in (0.0, min(reach, arm.length))]
        found = forces.at([(self.members[arm.bar], x) for x in places]).transpose(1, 0, 2)
        axes = Axes(x=point(arm.away), y=point(y))
        near, far = (in_member((1 - 2 * arm.end) * in_space(own, arm.own), axes).round(6) for own in found)
        near[M_Y] = larger(near[M_Y], far[M_Y])
        return near

    def demand(self, node: Node, joint: Joint | None) -> tuple[Demand, list[str]]:
        """The sets of forces of two beams follow one another, as do those of a base's column and support."""
        reach = arm_of(joint) if node.kind in (*HOLLOW, "end-plate") else 0.0
        sets = [self._at(self.ultimate, arm, axes.y, reach) for arm, axes in node.joined]
        support = service = None
        arm, axes = node.joined[0]
        if node.kind in BASES:
            held = self.ultimate.on_supports([node.index], [Axes(x=point(UP), y=axes.y)])[:, 0]
            sets = [held, *sets[: bool(node.others)]]
        elif node.kind in HOLLOW:
            support = self._at(self.ultimate, node.carrying[0], np.negative(axes.y), reach)
            if node.setting["position"] != "eaves":
                sets[0][M_Y] = support[M_Y] = larger(sets[0][M_Y], support[M_Y])
            if self.service:
                service = self._at(self.service, arm, axes.y, reach)
                other = self._at(self.service, node.carrying[0], np.negative(axes.y), reach)
                service[M_Y] = larger(service[M_Y], other[M_Y])
        elif node.kind == "end-plate":
            support = np.tile(larger(*(self._at(self.ultimate, a, a.own.y, 0.0) for a in node.carrying)), len(sets))
        shaped = [None if f is None else f[:, None, None] for f in (np.concatenate(sets, axis=1), support, service)]
        return Demand(*shaped, spatial=True), self.ultimate.names * len(sets)  # type: ignore[arg-type, misc]

    def _element(self, node: Node, joint: Joint, findings: Findings) -> Element:
        return checked(joint, node.setting, [node.id], *self.demand(node, joint), self.annex, findings)[0]

    def _propose(self, node: Node) -> str:
        """Sets the node's joint, and says why none passes. The joint's length decides which moment it takes."""
        for _ in range(3):
            demand = self.demand(node, node.joint)[0]
            proposal, before = propose(node.kind, node.wish, node.setting, demand, self.annex), node.joint
            node.joint = proposal.joint
            if not holds(proposal) or arm_of(before) >= arm_of(node.joint) or node.kind not in HOLLOW:
                break
        for factor in STIFFER if holds(proposal) and node.kind == "end-plate" else ():
            forces = demand.forces.copy()
            forces[M_Y] *= factor
            stiffer = propose(node.kind, node.wish, node.setting, replace(demand, forces=forces), self.annex)
            if not (stiffer.joint and holds(stiffer)) or not all(arm.spring for arm, _ in node.joined):
                break
            element = self._element(node, stiffer.joint, Findings())
            if element.status == "pass" and not _stiffness(node, element):
                node.joint = stiffer.joint
                break
        return "" if holds(proposal) else proposal.reason

    def element(self, node: Node) -> Element:
        findings = self.analysed.findings
        if reason := "" if node.joint else self._propose(node):
            findings.notes.warn(f"joints.{node.name}: {reason}.")
        if not node.joint:
            return unchecked([node.id], reason)[0]
        element = self._element(node, node.joint, findings)
        if reason := _freedoms(node, self.analysed.model) or _stiffness(node, element):
            element.checks.append(Check(CLAUSE, "Stiffness in the analysis", NOT_CHECKED, reason=reason))
            findings.notes.warn(f"joints.{node.name}: {reason}.")
        if node.kind == "fin-plate" and node.joined[1:] and node.setting["support"].face != "flange":
            reason = "The web is checked under each of its two fin plates, not under both together"
            element.checks.append(Check("EN 1993-1-1 6.2.6", "Shear of the supporting web", NOT_CHECKED, reason=reason))
        if node.kind in HOLLOW and not reason:
            findings.notes.warn(f"The {node.kind} joints are analysed as rigid; their stiffness is not classified.")
        element.checks += self.analysed.doubts(ULS, *[SLS] * bool(self.service and node.kind in HOLLOW))
        return element


def _freedoms(node: Node, model: Model) -> str:
    """What may move in the analysis although the joint holds it, so that the joint's forces come out too low."""
    held = model.supports[node.index][:3] if node.kind in BASES else ()
    if free := [name for name, spring in zip(("ux", "uy", "uz"), held, strict=False) if not spring]:
        return f"The support is free in {free[0]} in the analysis, but a {node.kind} holds it"
    for arm in (*(arm for arm, _ in node.joined), *node.carrying):
        if arm.slides:
            return f"The end of {arm.name} slides in the analysis, but this joint holds it"
    rigid = {"end-plate": node.carrying} | dict.fromkeys(HOLLOW, (node.joined[0][0], *node.carrying))
    for arm in rigid.get(node.kind, ()):
        if arm.spring != RIGID:
            how = "a spring" if arm.spring else "pinned"
            return f"The end of {arm.name} is {how} in the analysis, but this joint holds it rigidly"
    return ""


def _stiffness(node: Node, element: Element) -> str:
    """How a fin plate or an end plate contradicts the ends of its beams as they were analysed, if it does."""
    if node.kind not in ("fin-plate", "end-plate"):
        return ""  # a moment on a base is not-checked by its own rules
    arms = [arm for arm, _ in node.joined]
    if node.kind == "fin-plate":
        fixed = [arm.name for arm in arms if arm.spring]
        return f"A fin plate is pinned, but the end of {fixed[0]} is not released" if fixed else ""
    if pinned := [arm.name for arm in arms if not arm.spring]:
        return f"The end of {pinned[0]} is pinned in the analysis, but this joint takes a moment"
    values = {step.symbol: step.value for check in element.checks for step in check.steps if "S_j_" in step.symbol}
    initial = {sign: values[f"S_j_ini_{sign}"] for sign in ("hog", "sag") if f"S_j_ini_{sign}" in values}
    for arm in arms if initial else ():
        # A spring stands for the sign with the larger moment.
        S_j = initial.get("hog" if sum(element.envelope["M_y"]) < 0 else "sag", min(initial.values())) / ETA
        if arm.spring == RIGID:
            fits = min(initial.values()) >= values.get("S_j_rigid", np.inf)
        else:
            fits = 1 / LEEWAY <= arm.spring / S_j <= LEEWAY
        if not fits:
            analysed = "rigid" if arm.spring == RIGID else f"a spring of {show(arm.spring, 'kNm/rad')}"
            spring = show(S_j, "kNm/rad", 3)
            return (
                f"The end of {arm.name} is {analysed} in the analysis, but the joint has S_j,ini / 2 = {spring}. Give "
                f"that as `ry` in the member's releases at its {('start', 'end')[arm.end]}, or change the joint"
            )
    return ""


def eccentric_moments(nodes: list[Node], analysed: Analysed) -> dict[str, np.ndarray]:
    """By column, the size in each ULS combination of the M_y from the fin plates on its flanges (EN 1993-1-8 2.7).

    Their hinges lie half the column's depth from where they are analysed. The pieces above and below a node share the
    moment by their stiffness, which is inverse to their length.
    """
    found: dict[str, np.ndarray] = {}
    if eccentric := [n for n in nodes if n.kind == "fin-plate" and n.setting["support"].face == "flange"]:
        forces, members = Forces(analysed, ULS), analysed.framework.members
        analysed.findings.notes.assume(
            "The reactions of fin plates on a column's flanges act at its faces. Their moment is not in the analysis; "
            "it is added to the column's M_y along its whole length, with the worse sign (adopted)."
        )
    for node in eccentric:
        column, moment = node.carrying[0], np.zeros(1)
        for arm, _ in node.joined:
            own = forces.at([(members[arm.bar], arm.end * arm.length)])[:, 0]
            lift = (1 - 2 * arm.end) * in_space(own, arm.own)[2]
            moment = moment + lift * (arm.away @ column.own.z) * column.member.section.h / 2
        for piece in node.carrying:
            # A piece that is not joined rigidly may leave all of it to the other.
            shared = all(other.spring == RIGID for other in node.carrying)
            share = 1 / sum(piece.length / other.length for other in node.carrying) if shared else 1.0
            found[piece.name] = np.maximum(found.get(piece.name, 0.0), share * np.abs(moment))
    return found


def check_joints(nodes: list[Node], analysed: Analysed, annex: Annex) -> None:
    """Adds their elements and their mass to the findings, and leaves the joints that it chose in `nodes`."""
    findings = analysed.findings
    if not len(analysed.columns(ULS)):
        findings.elements += unchecked([node.id for node in nodes], analysed.doubts(ULS)[0].reason)
    else:
        findings.elements += map(Designer(analysed, annex).element, nodes)
    for node in nodes:
        if node.joint:
            add_mass(findings, node.joint, [node.id] * (len(node.joined) if node.kind == "fin-plate" else 1))
    if any(node.joint and not node.wish.given for node in nodes):
        findings.chosen["joints"] = {
            node.name: write_joint(node.joint, node.setting) if node.joint else node.kind for node in nodes
        }
