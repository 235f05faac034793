"""What a single joint becomes when its kind is changed in the panel."""

from __future__ import annotations

from typing import Any

from freecad_ec.core.fields import params_of
from freecad_ec.design.project import Header
from freecad_ec.files.projects import load
from freecad_ec.workbench.library import joint_example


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
