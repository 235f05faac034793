"""Where the files beside the code are: icons, examples, and those that make the folder a FreeCAD addon."""

from __future__ import annotations

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
# A wheel has no top level of its own, so setup.py puts these files inside the package.
ADDON = PACKAGE / "addon" if (PACKAGE / "addon").is_dir() else PACKAGE.parent
ICONS = ADDON / "icons"
EXAMPLES = ADDON / "examples"
TRANSLATIONS = PACKAGE / "workbench" / "translations"
