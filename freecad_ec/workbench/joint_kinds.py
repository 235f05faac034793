"""Joints in a panel: the fields of each kind, and what a single joint becomes when its kind is changed."""

from __future__ import annotations

from dataclasses import MISSING
from typing import Any

from freecad_ec.core.fields import Choice, Param, params_of
from freecad_ec.design.project import Header
from freecad_ec.files.projects import load
from freecad_ec.joints.registry import joint_class
from freecad_ec.structures.placing import Ground, JointChoice, Wish
from freecad_ec.workbench.entries import value_of
from freecad_ec.workbench.library import joint_example

# A structure takes these from its members, and the forces from its analysis.
_SUPPLIED = (
    *("material", "section", "beam", "column", "member", "support", "face", "sides", "span"),
    *("position", "pitch", "angle", "least_angle", "turned"),
)


def is_given(raw: Any) -> bool:
    """Whether a structure's entry for a joint has the joint's own fields, and leaves nothing to proportion."""
    if not isinstance(raw, dict):
        return False
    return Wish((raw.get("joint", ""),), {key: entry for key, entry in raw.items() if key != "joint"}).given


def fields_of(kind: str) -> dict[str, Param]:
    return params_of(joint_class(kind))


def fields_in_structure(choice: JointChoice, raw: dict[str, Any]) -> dict[str, Param]:
    fields = {"joint": Param(Choice(*choice.kinds), "Kind of joint; another one is proportioned anew", MISSING)}
    kind = value_of(fields["joint"].kind, raw.get("joint"))
    if kind is None:
        return fields
    if kind == "base-plate" and not is_given(raw):
        return fields | params_of(Ground)
    own = fields_of(kind)
    return fields | {key: own[key] for key in own if key in raw or not (key in _SUPPLIED or key.endswith("forces"))}


class JointKinds:
    """The fields of one kind mean little in another. Each starts as its example, and later as the user left it."""

    def __init__(self) -> None:
        self._left: dict[str, dict[str, Any]] = {}

    def switch(self, data: dict[str, Any], kind: str) -> None:
        """Changes the project's `data` in place, but for its name, annex and the like."""
        own = self._left[data.get("joint", "")] = _own(data)
        if kind in self._left or joint_example(kind).is_file():
            for key in own:
                del data[key]
            data |= self._left.get(kind) or _own(load(joint_example(kind)).to_dict())


def _own(data: dict[str, Any]) -> dict[str, Any]:
    return {key: entry for key, entry in data.items() if key not in params_of(Header)}
