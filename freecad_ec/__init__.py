"""Structural design to the Eurocodes. The names in `__all__` are the public API; all else is internal.

project = freecad_ec.load("tent.yaml")
result = freecad_ec.run(project)
print(result.status, result.utilisation)
freecad_ec.save(result, "result.json")
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from freecad_ec.core.errors import InputError
    from freecad_ec.design.project import Project
    from freecad_ec.design.result import Result, run
    from freecad_ec.files.projects import load, save

__version__ = "0.1.0"
__all__ = ["InputError", "Project", "Result", "load", "run", "save"]

# Imported on first use: FreeCAD imports this package at every start, and the command line first limits BLAS threads.
_HOMES = {
    "InputError": "core.errors",
    "Project": "design.project",
    "Result": "design.result",
    "run": "design.result",
    "load": "files.projects",
    "save": "files.projects",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
