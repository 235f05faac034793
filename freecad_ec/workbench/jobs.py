"""An analysis off the GUI thread. The thread sees only the project, which never changes, and no document."""

from __future__ import annotations

import gc
import threading
from collections.abc import Callable
from dataclasses import dataclass
from importlib.util import find_spec

from freecad_ec.core.errors import InputError
from freecad_ec.design.project import Project
from freecad_ec.design.result import Result, run
from freecad_ec.structures.base import Progress
from freecad_ec.workbench.qt import QtCore, tr

_running: set[Job] = set()


def require_scipy() -> None:
    if find_spec("scipy") is None:
        raise InputError(
            tr(
                "The analysis needs scipy, which this FreeCAD lacks. On Debian or Ubuntu install python3-scipy; "
                "the builds from freecad.org include it."
            )
        )


@dataclass(frozen=True)
class Change:
    """An edit of a project that waits for its result. `name` is that of its undo step."""

    name: str
    before: Project
    after: Project


class Cancelled(Exception):
    """Raised in the thread to stop the run."""


class Job:
    """Calls `tick` on the GUI thread while it runs, and once more when it has `finished`."""

    def __init__(
        self, project: Project, tick: Callable[[Job], None], work: Callable[[Project, Progress], Result] = run
    ) -> None:
        require_scipy()
        self.fraction, self.activity = 0.0, tr("Starting")
        self.result: Result | None = None
        self.error: Exception | None = None
        self.finished = self.cancelled = False
        self._tick, self._run = tick, work
        self._thread = threading.Thread(target=self._work, args=(project,), name="Eurocode analysis", daemon=True)
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self._poll)
        self._timer.start(50)
        # A collection on the other thread would destroy widgets there, which crashes Qt. `_poll` collects instead.
        gc.disable()
        _running.add(self)
        self._thread.start()

    def cancel(self) -> None:
        """Ends at once for the user; the thread stops at its next report of progress."""
        self.cancelled = True
        self._poll()

    def _progress(self, fraction: float, activity: str) -> None:
        if self.cancelled:
            raise Cancelled
        self.fraction, self.activity = fraction, activity

    def _work(self, project: Project) -> None:
        try:
            self.result = self._run(project, self._progress)
        except Cancelled:
            return
        except Exception as error:
            self.error = error

    def _poll(self) -> None:
        is_over = not self._thread.is_alive()
        if is_over:
            self._timer.stop()
            _running.discard(self)
        if _running:
            gc.collect(1)
        else:
            gc.enable()
        if not self.finished:
            self.finished = is_over or self.cancelled
            self._tick(self)
