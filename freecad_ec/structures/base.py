"""What every project type offers."""

from __future__ import annotations

from collections.abc import Callable
from typing import Protocol

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.core.findings import Findings
from freecad_ec.core.geometry import Geometry

# Told the fraction done and what is being done. It may raise to stop the run.
Progress = Callable[[float, str], None]


def no_progress(fraction: float, activity: str) -> None:
    """For runs that nobody watches."""


class Structure(Protocol):
    """A frozen dataclass of `param` fields. Its module imports scipy only within `assess`."""

    def verify(self, annex: Annex) -> None:
        """Raises InputError for what is wrong only together with the annex, such as an unknown snow zone."""

    def geometry(self) -> Geometry:
        """The parts and lines, without an analysis."""

    def assess(self, annex: Annex, progress: Progress) -> Findings:
        """Analyses and checks."""
