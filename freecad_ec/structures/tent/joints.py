"""The joints of a tent."""

from __future__ import annotations

from freecad_ec.core.check import NOT_CHECKED, Check
from freecad_ec.core.findings import Element
from freecad_ec.structures.tent.layout import SIDES, Layout


def joint_elements(layout: Layout) -> list[Element]:
    """Every joint is due a check, and none has been given."""
    names = [
        f"{p.name}/{place}-{side}" for p in layout.portals for place in ("eaves", "splice", "base") for side in SIDES
    ]
    names += [f"{portal.name}/ridge" for portal in layout.portals]
    roles = dict.fromkeys(member.role for member in layout.members if member.role not in ("column", "rafter"))
    names += [f"{role}-connections" for role in roles]
    check = Check("EN 1993-1-8", "Joint", NOT_CHECKED, reason="No joint is given")
    return [Element(name, "joint", [check]) for name in names]
