"""Writing files so that a failed or interrupted run leaves the earlier ones whole."""

from __future__ import annotations

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from freecad_ec.core.errors import InputError, Mistake


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """Gives a temporary name beside `path`, with the same suffix, which becomes `path` if all goes well."""
    path = Path(path).absolute()
    temporary = path.parent / f".{path.stem}-{os.getpid()}{path.suffix}"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield temporary
        os.replace(temporary, path)
    except OSError as error:
        raise InputError(mistakes=[Mistake(f"cannot be written: {error.strerror or error}", file=str(path))]) from None
    finally:
        with suppress(OSError):
            temporary.unlink()


def write_text(path: str | Path, text: str, encoding: str = "utf-8") -> None:
    with replacing(path) as temporary:
        temporary.write_text(text, encoding=encoding, newline="")
