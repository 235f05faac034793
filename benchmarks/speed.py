"""Times the product beside OpenSeesPy and PyNite on the hall, and times every example. Start it with benchmarks/run.

Times are CPU seconds on one thread, the best of several runs for the product and OpenSeesPy alike.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import hall
import numpy as np
import peers
import yaml

import freecad_ec
from freecad_ec.analysis.buckling import Buckling
from freecad_ec.core.findings import Findings
from freecad_ec.structures.analysed import solve
from freecad_ec.structures.base import no_progress
from freecad_ec.tuning import tune_process

AGREEMENT = 0.01
PYNITE_COMBINATIONS = 5  # it solves each by itself, so its time for all follows by proportion


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    outcome = work()
    return time.process_time() - start, outcome


def product_answers(project: freecad_ec.Project) -> peers.Answers:
    outcomes = freecad_ec.run(project).findings.combinations.values()
    moved, ends = np.array([o.displacements for o in outcomes]), np.array([o.end_forces for o in outcomes])
    return moved[:, :, :3] / 1e3, ends[:, :, 0, 0] / 1e3, np.abs(ends[:, :, 0, 4]) / 1e6


def analysis_seconds(project: freecad_ec.Project) -> tuple[float, float]:
    """From the parameters to the end forces: without the time spent on alpha_cr, and with it."""
    original, spent = Buckling.critical_factors, []

    def counted(*arguments: Any) -> np.ndarray:
        seconds, factors = timed(lambda: original(*arguments))
        spent.append(seconds)
        return factors

    Buckling.critical_factors = counted
    total, _ = timed(lambda: solve(project.structure.framework(project.annex, Findings()), no_progress))
    Buckling.critical_factors = original
    return total - sum(spent), total


def process(*arguments: object, repeats: int = 1) -> tuple[float, float]:
    """CPU seconds of a command with all that it starts, and the peak MB of the largest of those processes."""
    # A child starts with its parent's peak memory on record, so a small process stands between.
    between = (
        "import resource, subprocess, sys; status = subprocess.run(sys.argv[1:], capture_output=True).returncode;"
        "r = resource.getrusage(resource.RUSAGE_CHILDREN); print(r.ru_utime + r.ru_stime, r.ru_maxrss / 1024);"
        "sys.exit(status > 1)"
    )
    command = [sys.executable, "-c", between, sys.executable, "-m", "freecad_ec", *map(str, arguments)]
    seconds, memory = min(tuple(map(float, subprocess.check_output(command).split())) for _ in range(repeats))
    return seconds, memory


def check_hall(data: dict[str, Any], repeats: int) -> tuple[float, float]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "hall.yaml")
        path.write_text(yaml.dump(data, Dumper=yaml.CSafeDumper, sort_keys=False, default_flow_style=None))
        return process("check", path, repeats=repeats)


def differences(name: str, own: peers.Answers, theirs: peers.Answers) -> float:
    """Prints the largest difference at any node or member in any combination, over the largest value."""
    found = [np.abs(a[: len(b)] - b).max() / np.abs(b).max() for a, b in zip(own, theirs, strict=True)]
    print(f"  against {name}: displacements {found[0]:.2%}, axial forces {found[1]:.2%}, moments {found[2]:.2%}")
    return max(found)


def compare(bays: int, repeats: int) -> tuple[float, float]:
    data = hall.project(bays)
    project, plain = freecad_ec.Project(data), peers.Hall(data)
    print(f"{bays} bays: {len(data['members'])} members, {len(data['combinations'])} second-order combinations")
    own = product_answers(project)
    initial, theirs = timed(lambda: peers.opensees(plain, linearised=True))
    if differences("OpenSeesPy", own, theirs) > AGREEMENT:
        sys.exit("The results do not agree, so their times say nothing.")
    if bays <= 8:
        seconds, theirs = timed(lambda: peers.pynite(peers.Hall(hall.project(bays, PYNITE_COMBINATIONS))))
        differences("PyNite", own, theirs)
        pynite = seconds * len(data["combinations"]) / PYNITE_COMBINATIONS
    newton = min(timed(lambda: peers.opensees(plain))[0] for _ in range(repeats))
    alone, with_alpha = np.min([analysis_seconds(project) for _ in range(repeats)], axis=0)
    whole, memory = check_hall(data, repeats)
    print(f"  OpenSeesPy: {newton:.2f} s by Newton, {initial:.2f} s on the initial stiffness")
    for name, seconds in (("analysis", alone), ("analysis with alpha_cr", with_alpha), ("whole check process", whole)):
        print(f"  {name}: {seconds:.2f} s; Newton takes {newton / seconds:.1f} times as long")
    print(f"  peak memory of that process: {memory:.0f} MB")
    if bays <= 8:
        print(f"  PyNite: {pynite:.0f} s, {pynite / alone:.0f} times the analysis")
    return whole, memory


def report(name: str, seconds: float, memory: float) -> None:
    print(f"{name}: {seconds:.1f} s, {memory:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=2)
    parser.add_argument("--quick", action="store_true", help="leave out the hall of 800 bays, the studies and `build`")
    arguments = parser.parse_args()
    tune_process()  # as the command line does; it holds for the peers too
    sys.stdout.reconfigure(line_buffering=True)
    print(f"Python {sys.version.split()[0]}, numpy {np.__version__}, load average {os.getloadavg()[0]:.1f}")
    compare(8, arguments.repeats)
    seconds, memory = compare(80, arguments.repeats)
    if not arguments.quick:
        long_seconds, long_memory = check_hall(hall.project(800), arguments.repeats)
        print(
            f"800 bays: {long_seconds / seconds:.1f} times the time of 80, {long_memory / memory:.1f} times the memory"
        )
    with tempfile.TemporaryDirectory() as out:
        for path in sorted(Path("examples").glob("*.yaml")):
            if "study" not in path.name:
                report(f"check {path}", *process("check", path, repeats=arguments.repeats))
            elif not arguments.quick:
                report(f"study {path}", *process("study", path, "--out", Path(out, path.stem)))
        if not arguments.quick:
            report("build examples/tent.yaml", *process("build", "examples/tent.yaml", "--out", out))


if __name__ == "__main__":
    main()
