"""A progress bar for the terminal."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from freecad_ec.structures.base import Progress

_WIDTH = 30


@contextmanager
def progress_bar() -> Iterator[Progress]:
    """On standard error. Where that is a file or a pipe, each new activity gets a line instead."""
    started, live, last = time.monotonic(), sys.stderr.isatty(), ""

    def show(fraction: float, activity: str) -> None:
        nonlocal last
        minutes, seconds = divmod(round(time.monotonic() - started), 60)
        line = f"[{'#' * round(_WIDTH * fraction):.<{_WIDTH}}] {minutes}:{seconds:02} {activity}"
        if live or activity != last:
            print(f"\r{line:<78}" if live else line, end="" if live else "\n", file=sys.stderr, flush=True)
        last = activity

    try:
        yield show
    finally:
        if live:
            print(f"\r{'':78}\r", end="", file=sys.stderr, flush=True)
