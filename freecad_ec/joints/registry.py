"""The joint kinds, and how their fields are read and written."""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.fields import Group
from freecad_ec.joints.base import Joint

# The module and class of each kind; a kind is imported when a project asks for it.
KINDS: dict[str, str] = {
    "end-plate": "end_plate:EndPlate",
    "hollow-end-plate": "hollow_end_plate:HollowEndPlate",
    "hooked-studs": "hooked_studs:HookedStuds",
    "pinned-plates": "pinned_plates:PinnedPlates",
    "sleeve": "sleeve:Sleeve",
    "fin-plate": "fin_plate:FinPlate",
    "base-plate": "base_plate:BasePlate",
    "ground-plate": "base_plate.ground:GroundPlate",
    "welded-mitre": "welded_mitre:WeldedMitre",
    "cleat": "lugs.cleat:Cleat",
    "lug": "lugs.lug:Lug",
    "foot": "foot:Foot",
    "ground-foot": "foot:GroundFoot",
    "clt-corner": "timber.corner:CltCorner",
    "clt-splice": "timber.splice:CltSplice",
    "clt-anchorage": "timber.anchorage:CltAnchorage",
    "timber-bolted": "timber.bolted:TimberBolted",
    "timber-screwed": "timber.screwed:TimberScrewed",
    "slotted-plate": "timber.slotted:SlottedPlate",
}


def joint_class(kind: str) -> type[Joint]:
    module, _, cls = KINDS[kind].partition(":")
    found: type[Joint] = getattr(import_module(f"freecad_ec.joints.{module}"), cls)
    return found


def read_joint(kind: str, data: Mapping[str, Any], setting: Mapping[str, Any]) -> Joint:
    """A joint within a structure, from the user's `data` and the values, by field name, that the structure supplies."""
    group = Group(joint_class(kind))
    own = [*setting, *(key for key in group.params if setting and key.endswith("forces"))]
    supplied = {key: p for key, p in group.params.items() if p.name in own}
    if taken := [key for key in data if key in supplied]:
        raise InputError(mistakes=[Mistake("is supplied by the structure; leave it out", (key,)) for key in taken])
    given = {key: p.kind.write(setting[p.name]) for key, p in supplied.items() if setting.get(p.name) is not None}
    return group.read({**{key: data[key] for key in data if key != "joint"}, **given})


def write_joint(joint: Joint, setting: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """The joint's fields as a project file has them, without those that `setting` supplies."""
    group = Group(type(joint))
    own = {key: value for key, value in group.write(joint).items() if group.params[key].name not in (setting or {})}
    return {"joint": joint.kind, **own}
