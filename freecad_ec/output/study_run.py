"""Runs a study's variants on an executor, and reduces each result to a row's worth of plain data."""

from __future__ import annotations

import hashlib
import multiprocessing
import os
import signal
import sys
from concurrent.futures import Executor, Future, ProcessPoolExecutor, as_completed
from contextlib import suppress
from dataclasses import asdict, dataclass, field
from functools import cache
from importlib import import_module
from pathlib import Path
from typing import Any

import freecad_ec
from freecad_ec.core.check import FAIL
from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import severity
from freecad_ec.core.units import scale
from freecad_ec.design.project import Project
from freecad_ec.design.result import run
from freecad_ec.design.sizing.search import size
from freecad_ec.design.sizing.trial import cost_of
from freecad_ec.design.study import Study
from freecad_ec.files.studies import Journal
from freecad_ec.output.sizing import section_text, stops
from freecad_ec.structures.base import Progress, no_progress

ERROR = "error"


@dataclass(frozen=True)
class Outcome:
    """`status` is a result's, or ERROR. `values` has each top-level value with its unit; `data` is a sized project."""

    status: str
    remark: str = ""
    utilisation: float | None = None
    governing: str = ""
    mass: float | None = None
    cost: float | None = None
    values: dict[str, list[Any]] = field(default_factory=dict)
    sections: dict[str, str] = field(default_factory=dict)
    data: dict[str, Any] | None = None

    def number(self, name: str) -> float | None:
        """A top-level value, `mass`, `cost`, `cost_per_area` or `utilisation`."""
        if name in ("mass", "cost", "utilisation"):
            return getattr(self, name)  # type: ignore[no-any-return]
        if name == "cost_per_area":
            area = self.number("plan_area")
            return self.cost / area if self.cost and area else None
        return self.values.get(name, [None])[0]  # type: ignore[no-any-return]


def evaluate(data: dict[str, Any], folder: Path, task: str) -> Outcome:
    """The work of one variant. It takes and gives plain data, so that it can run on another machine."""
    project, sizing = Project(data, folder), None
    if task == "size":
        sizing = size(project)
        if not sizing.found:
            return Outcome(FAIL, "No design found. " + "; ".join(stops(sizing)))
    result = sizing.after if sizing else run(project)
    findings = result.findings
    checks = [(element.id, check) for element in findings.elements for check in element.checks if check.utilisation]
    place, check = max(checks, key=lambda pair: severity(pair[1]), default=("", None))
    remarks = [result.reason, "The search was cut short" if sizing and not sizing.finished else ""]
    return Outcome(
        result.status,
        "; ".join(filter(None, remarks)),
        result.utilisation,
        f"{place}: {check.name}" if check else "",
        result.mass if findings.takeoff else None,
        cost_of(result),
        {s.symbol: [s.value / scale(s.unit), s.unit] for steps in findings.derivations.values() for s in steps},
        {change.name: section_text(change.after, change.before) for change in sizing.changes} if sizing else {},
        result.project.to_dict() if sizing else None,
    )


def _end_quietly() -> None:
    """Ctrl+C reaches the workers too, and each would print a traceback."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def executor_of(name: str | None = None, jobs: int | None = None) -> Executor:
    """What the class or function `module:name` makes; by default a process for each core that this one may use."""
    if jobs is not None and not 1 <= jobs <= 10_000:
        raise InputError(f"--jobs {jobs}: expected 1 to 10000")
    if not name:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
        count = min(jobs or cores, 61) if sys.platform == "win32" else jobs or cores  # Windows allows no more
        return ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _end_quietly)
    module, _, maker = name.partition(":")
    try:
        executor = getattr(import_module(module), maker)(**({"max_workers": jobs} if jobs else {}))
    except Exception as error:
        raise InputError(f"--executor {name}: {error}; expected one like mpi4py.futures:MPIPoolExecutor") from None
    if not isinstance(executor, Executor):
        raise InputError(f"--executor {name}: what it makes is not a concurrent.futures.Executor")
    return executor


@cache
def _program() -> str:
    """Changes with the program's rules and tables, also between two releases."""
    files = sorted(path for path in Path(freecad_ec.__file__).parent.rglob("*") if path.suffix in (".py", ".yaml"))
    return f"{freecad_ec.__version__}+{hashlib.sha256(b''.join(map(Path.read_bytes, files))).hexdigest()[:12]}"


def run_study(study: Study, journal: Journal, executor: Executor, progress: Progress = no_progress) -> list[Outcome]:
    """An outcome for each variant. Those in the journal are not run again, and one that goes wrong stops no other."""
    outcomes: dict[int, Outcome] = {}
    waiting: dict[Future[Outcome], tuple[int, str]] = {}

    def tell() -> None:
        progress(len(outcomes) / len(study.variants), f"{len(outcomes)} of {len(study.variants)} variants")

    try:
        for k, variant in enumerate(study.variants):
            try:
                key = f"{_program()} {study.file.task} {Project(variant.data, study.folder).fingerprint}"
                with suppress(KeyError, TypeError):
                    outcomes[k] = Outcome(**journal.outcomes[key])
                if k not in outcomes:
                    waiting[executor.submit(evaluate, variant.data, study.folder, study.file.task)] = k, key
            except Exception as error:
                outcomes[k] = _failed(error)
        tell()
        for future in as_completed(waiting):
            k, key = waiting[future]
            if fault := future.exception():  # left out of the journal, so that the next run tries again
                outcomes[k] = _failed(fault)
            else:
                outcomes[k] = future.result()
                journal.add(key, asdict(outcomes[k]))
            tell()
    finally:
        for future in waiting:
            future.cancel()
    return [outcomes[k] for k in range(len(study.variants))]


def _failed(error: BaseException) -> Outcome:
    text = str(error) if isinstance(error, InputError) else f"The run stopped on a fault: {error!r}"
    return Outcome(ERROR, text.replace("\n", "; "))
