"""The icons and examples that come with the workbench."""

from __future__ import annotations

import re
from pathlib import Path

from freecad_ec.resources import EXAMPLES, ICONS
from freecad_ec.structures.registry import TYPES


def icon(name: str) -> str:
    """A project type without an icon of its own has the workbench's."""
    path = ICONS / f"{name}.svg"
    return str(path if path.is_file() else ICONS / "workbench.svg")


def examples() -> list[Path]:
    return [path for path in sorted(EXAMPLES.glob("*.yaml")) if _type(path) in TYPES]


def _type(path: Path) -> str:
    found = re.search(r"^type: *([\w-]+)", path.read_text(encoding="utf-8"), re.MULTILINE)
    return found[1] if found else ""


def joint_example(kind: str) -> Path:
    return EXAMPLES / "joints" / f"{kind}.yaml"


def starting_points() -> dict[str, Path]:
    """What a new structure of each type starts as: the example named after the type, or else its first one."""
    ranked = [joint_example("end-plate"), *sorted(examples(), key=lambda path: path.stem not in TYPES)]
    return {name: path for name in TYPES if (path := next((p for p in ranked if _type(p) == name), None))}
