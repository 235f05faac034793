"""The project types."""

from __future__ import annotations

from importlib import import_module

# The module and class of each type's parameters; a type is imported when a project asks for it.
TYPES = {
    "tent": "tent.tent:Tent",
    "composite-floor": "composite_floor.floor:CompositeFloor",
    "frame": "frame.frame:Frame",
    "member": "member:Member",
    "joint": "joint:SingleJoint",
    "timber-tower": "timber_tower.tower:TimberTower",
}


def structure_class(name: str) -> type:
    module, _, cls = TYPES[name].partition(":")
    found: type = getattr(import_module(f"freecad_ec.structures.{module}"), cls)
    return found
