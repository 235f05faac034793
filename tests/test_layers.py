"""A package imports only those before it, and only the workbench imports FreeCAD or Qt."""

import ast
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parent.parent
ORDER = ["core", "catalogue", "analysis", "codes", "joints", "structures", "design", "files", "output", "workbench"]
APART = {("codes", "analysis")}
GUI = {"FreeCAD", "FreeCADGui", "Part", "TechDraw", "TechDrawGui", "PySide", "PySide2", "PySide6", "pivy"}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".") for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from ([*node.module.split("."), alias.name] for alias in node.names)


def test_order_of_the_packages():
    assert {path.parent.name for path in (ROOT / "freecad_ec").glob("*/__init__.py")} == set(ORDER)
    wrong = []
    for rank, package in enumerate(ORDER):
        for path in (ROOT / "freecad_ec" / package).rglob("*.py"):
            for top, below, *_ in ([*name, ""] for name in imports(path)):
                later = top == "freecad_ec" and (below in (*ORDER[rank + 1 :], "cli") or (package, below) in APART)
                if later or (top in GUI and package != "workbench"):
                    wrong.append(f"{path.relative_to(ROOT)} imports {top}.{below}")
    assert wrong == []


def test_reading_and_drawing_the_examples_needs_no_scipy():
    script = (
        "import sys, pathlib, freecad_ec\n"
        "for path in pathlib.Path('examples').glob('*.yaml'):\n"
        "    if 'study' not in path.name:\n"
        "        freecad_ec.load(path).structure.geometry()\n"
        "sys.exit('scipy' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT, check=False).returncode == 0
