"""What the holes of the joints take from the buckling resistance of aluminium columns and rafters.

EN 1999-1-1 6.3.3.4 asks for the checks again at each hole, where no resistance falls below omega_0 times its value.
With exponents of at most 1.3, that bounds the utilisation there by the member's own. The bound is adopted.
"""

from __future__ import annotations

from collections import defaultdict

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.section import Section
from freecad_ec.codes.en1999.members import give_unwelded_section
from freecad_ec.codes.en1999.softening import CODE
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import largest
from freecad_ec.core.findings import Findings
from freecad_ec.joints.base import Joint
from freecad_ec.joints.lugs.common import WallJoint
from freecad_ec.joints.pinned_plates import PinnedPlates
from freecad_ec.structures.tent.arrangement import Arrangement


def _lost_area(joint: Joint, section: Section) -> float:
    """In one section of a column or rafter, with holes in opposite walls."""
    if isinstance(joint, WallJoint):
        mounting = joint.mounting
        return 2 * len(mounting.offsets) * mounting.mount.d_0 * mounting.wall[1] if mounting else 0.0
    fasteners = joint.pins if isinstance(joint, PinnedPlates) else getattr(joint, "bolts", None)
    return 2 * fasteners.d_0 * section.t_w if fasteners else 0.0


def check_buckling_at_holes(arrangement: Arrangement, findings: Findings, annex: Annex) -> None:
    lost: dict[str, float] = defaultdict(float)
    for key, joint in arrangement.joints.items():
        drilled = [member for seat in arrangement.seats.get(key, ()) for member, _ in seat.members]
        for member in (*drilled, *(c.carrier for c in arrangement.connections.get(key, ()))):
            lost[member.id] = max(lost[member.id], _lost_area(joint, member.fields.section))
    elements = {element.id: element for element in findings.elements}
    for member in arrangement.layout.members:
        section, alloy, checks = member.fields.section, member.fields.material, elements[member.id].checks
        buckling = [check for check in checks if check.clause.startswith(f"{CODE} 6.3")]
        whole = largest(check.utilisation for check in buckling)
        if isinstance(alloy, Alloy) and lost[member.id] and whole:
            worst = next(check for check in buckling if check.utilisation == whole)
            c = Calc()
            give_unwelded_section(c, section, alloy, annex)
            c.given("A_holes", lost[member.id], "cm2", "the most that a joint takes from one section")
            c.given("u_b", whole, "", f"{worst.name.lower()}, the worst of 6.3 without holes")
            c.let("omega_0", "min((A - A_holes) / A * f_u / gamma_M2 / f_d, 1)", "", "6.2.9.3")
            c.check(f"{CODE} 6.3.3", "Buckling, with the holes of the joints", "u_b / omega_0**1.3", adopted=True)
            checks += c.results(1, [worst.combination] if worst.combination else [])[0]
