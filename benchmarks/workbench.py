"""Times the example tent in the FreeCAD GUI: `python benchmarks/workbench.py`, or `measure()` from another benchmark.

Times are CPU seconds of the GUI thread, the median of three. Drawing the screen, which a graphics card does, is apart.
"""

from __future__ import annotations

import json
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
TARGETS = {"rebuilt after an edit": 1.0, "recoloured": 0.3}


def timed(work: Callable[..., Any], *arguments: Any) -> float:
    from freecad_ec.workbench.qt import settle

    settle()
    start = time.thread_time()
    work(*arguments)
    return time.thread_time() - start


def inside(answer: str) -> None:
    import FreeCAD

    import freecad_ec
    from freecad_ec.output import palette
    from freecad_ec.workbench import commands, startup, structure

    startup.show_workbench("")
    tent = commands.open_project(ROOT / "examples" / "tent.yaml")
    data, times = structure.data_of(tent), {}

    def note(name: str, seconds: float) -> None:
        times.setdefault(name, []).append(seconds)

    def edit(span: float) -> None:
        with structure.undo_step(tent.Document, "Edit"):
            structure.change(tent, freecad_ec.Project(data | {"span": span}))

    def recolour(scale: str) -> None:
        palette.use_scale(scale)
        tent.touch()
        tent.recompute()

    # New sizes each time, so that no solid comes from a cache.
    for span in (19.7, 19.4, 19.1):
        note("rebuilt after an edit", timed(edit, span))
    result = freecad_ec.run(structure.project_of(tent))
    note("joints built and all coloured after the analysis", timed(structure.record, tent, result))
    for scale in [*palette.SCALES][::-1]:
        note("recoloured", timed(recolour, scale))
    note("rebuilt after an edit, from the model with its joints", timed(edit, 18.8))
    medians = {name: statistics.median(seconds) for name, seconds in times.items()}
    Path(answer).write_text(json.dumps([".".join(FreeCAD.Version()[:2]), medians]))


def measure() -> dict[str, float]:
    """Prints and returns the seconds of each step, in a FreeCAD of its own."""
    from freecad_ec.launcher import run_unattended

    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile() as log:
        answer = Path(folder, "times.json")
        if status := run_unattended(f"{Path(__file__).resolve()}:inside", [str(answer)], log):
            log.seek(0)
            sys.exit(f"FreeCAD stopped with status {status}:\n{log.read().decode(errors='replace')}")
        version, times = json.loads(answer.read_text())
    print(f"The example tent in FreeCAD {version}")
    for name, seconds in times.items():
        print(f"  {name}: {seconds:.2f} s" + (f" (target {TARGETS[name]} s)" if name in TARGETS else ""))
    return times


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT))
    measure()
