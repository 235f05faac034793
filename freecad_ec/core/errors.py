"""The error for everything that a user can get wrong."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from difflib import get_close_matches
from heapq import nlargest
from itertools import islice
from os.path import commonprefix

Key = str | int


@dataclass(frozen=True)
class Mistake:
    """One thing wrong with the input, and where it is."""

    message: str
    path: tuple[Key, ...] = ()
    file: str = ""
    line: int | None = None

    @property
    def field(self) -> str:
        """The path as users read it, such as `load_cases.G.loads[2].member`; list entries count from 1."""
        return "".join(f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in self.path).removeprefix(".")

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else ""]))
        return ": ".join(filter(None, [place, self.field, self.message]))


class InputError(ValueError):
    """The input is wrong. `mistakes` lists all that was found; the text has a line for each."""

    SHOWN = 50

    def __init__(self, message: str = "", *path: Key, mistakes: Iterable[Mistake] = ()) -> None:
        super().__init__(message)
        self.mistakes = [*([Mistake(message, path)] if message else []), *mistakes]

    def under(self, *path: Key) -> InputError:
        """The same mistakes, seen from the fields that contain them."""
        return InputError(mistakes=[m if m.file else replace(m, path=(*path, *m.path)) for m in self.mistakes])

    def __str__(self) -> str:
        lines = [str(mistake) for mistake in self.mistakes[: self.SHOWN]]
        if len(self.mistakes) > self.SHOWN:
            lines.append(f"and {len(self.mistakes) - self.SHOWN} more mistakes")
        return "\n".join(lines)


def quoted(raw: object) -> str:
    """What the user wrote, short enough for a message."""
    if isinstance(raw, dict | list | tuple):
        return "a mapping" if isinstance(raw, dict) else "a list"
    if raw is None:
        return "an empty value"
    text = str(raw)
    return repr(text if len(text) <= 60 else text[:57] + "...")


def nearest(word: object, known: Iterable[str]) -> str | None:
    """The known name that was probably meant."""
    typed = str(word)[:60].casefold()
    # Comparing is slow, so of many names only those count that start most alike.
    names = nlargest(200, islice(known, 2000), key=lambda name: len(commonprefix([typed, name[:60].casefold()])))
    alike = {name[:60].casefold(): name for name in names}
    return next((alike[match] for match in get_close_matches(typed, alike, n=1)), None)


def suggestion(word: object, known: Iterable[str], listed: int = 40) -> str:
    """The end of a message about an unknown name: the nearest known one, and all of them if they are few."""
    names = list(dict.fromkeys(islice(known, 2000)))
    hint = f"; did you mean {meant!r}?" if (meant := nearest(word, names)) else "."
    return hint + (f" Allowed: {', '.join(names)}" if 0 < len(names) <= listed else "")
