"""Files that a project's fields name, such as a fire curve."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

from freecad_ec.core.yamltext import read_text

_reading: ContextVar[tuple[Path, dict[str, str]] | None] = ContextVar("reading", default=None)


@contextmanager
def within(folder: Path) -> Iterator[dict[str, str]]:
    """Paths count from `folder` meanwhile. Yields the text of each file that is read, by its path as typed."""
    texts: dict[str, str] = {}
    token = _reading.set((folder, texts))
    try:
        yield texts
    finally:
        _reading.reset(token)


def read(path: str) -> str | None:
    """The file's text, or None if there is no such file."""
    folder, texts = _reading.get() or (Path(), {})
    try:
        if not (folder / path).is_file():
            return None
    except (OSError, ValueError):
        return None
    texts[path] = read_text(folder / path)
    return texts[path]
