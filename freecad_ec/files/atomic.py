"""Writing files so that a failed or interrupted run leaves the earlier ones whole."""

from __future__ import annotations

import os
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from zlib import crc32

from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.sources import spare


def _refusal(path: Path, error: OSError) -> InputError:
    return InputError(mistakes=[Mistake(f"cannot be written: {error.strerror or error}", file=str(path))])


def _beside(path: Path, mark: str = "") -> Path:
    return path.parent / f".{path.stem[:50]}-{os.getpid()}-{crc32(os.fsencode(path.name)):x}{mark}{path.suffix}"


@contextmanager
def replacing(path: str | Path) -> Iterator[Path]:
    """Gives a temporary name beside `path`, with the same suffix, which becomes `path` if all goes well."""
    path = Path(path).absolute()
    spare(path)
    temporary = _beside(path)
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        yield temporary
        os.replace(temporary, path)
    except OSError as error:
        raise _refusal(path, error) from None
    finally:
        _remove([temporary])


def publish(made: Path, out: Path, outdated: Iterable[Path] = ()) -> None:
    """Copies the files under `made` to `out` and removes those `outdated`: all of that, or nothing.

    So two runs are never mixed, even if one file cannot be replaced because a viewer holds it open.
    """
    sources = {out / path.relative_to(made): path for path in sorted(made.rglob("*")) if path.is_file()}
    touched = list(dict.fromkeys([*sources, *outdated]))
    spare(*touched)
    moves: list[tuple[Path, Path]] = []
    try:
        for path, source in sources.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, _beside(path))
        for path in touched:
            if os.path.isfile(path):
                moves.append((path, _beside(path, "-old")))
                os.replace(*moves[-1])
            if path in sources:
                moves.append((_beside(path), path))
                os.replace(*moves[-1])
    except BaseException as error:
        for origin, place in reversed(moves):
            if not os.path.lexists(origin):
                with suppress(OSError):
                    os.replace(place, origin)
        _remove(map(_beside, sources))
        raise _refusal(path, error) if isinstance(error, OSError) else error from None
    _remove(_beside(path, "-old") for path in touched)


def _remove(paths: Iterable[Path]) -> None:
    for path in paths:
        with suppress(OSError):
            path.unlink()


def write_text(path: str | Path, text: str, encoding: str = "utf-8") -> None:
    with replacing(path) as temporary:
        temporary.write_text(text, encoding=encoding, newline="")
