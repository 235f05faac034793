"""The joint kinds, and how their fields are read and written."""

from __future__ import annotations

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from freecad_ec.core.fields import Group, params_of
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
}


def joint_class(kind: str) -> type[Joint]:
    module, _, cls = KINDS[kind].partition(":")
    found: type[Joint] = getattr(import_module(f"freecad_ec.joints.{module}"), cls)
    return found


def read_joint(kind: str, data: Mapping[str, Any], setting: Mapping[str, Any]) -> Joint:
    """A joint within a structure, from the user's `data` and the values, by field name, that the structure supplies."""
    cls = joint_class(kind)
    supplied = {key: p.kind.write(setting[p.name]) for key, p in params_of(cls).items() if p.name in setting}
    return Group(cls).read({**data, **supplied})


def write_joint(joint: Joint, setting: Mapping[str, Any] | None = None) -> dict[str, Any]:
    """The joint's fields as a project file has them, without those that `setting` supplies."""
    group = Group(type(joint))
    own = {key: value for key, value in group.write(joint).items() if group.params[key].name not in (setting or {})}
    return {"joint": joint.kind, **own}
