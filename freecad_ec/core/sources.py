"""The files that a user gives: the one place where they are found and decoded."""

from __future__ import annotations

import codecs
import logging
import os
import re
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache
from pathlib import Path

from freecad_ec.core.codepages import CENTRAL, WESTERN, likely_code_page
from freecad_ec.core.errors import InputError, Mistake, quoted

MAX_BYTES = 20_000_000

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
]  # fmt: skip
_UTF8_LETTER = re.compile(rb"\A\xef\xbb\xbf|[\xc2-\xc5][\xa0-\xbf]|\xc4[\x80-\x8f]|\xe2[\x80\x88][\x80-\xbf]")
# No-break spaces, soft hyphens and marks of no width come unseen with pasted text.
_UNSEEN = {"\u00a0": " ", "\u00ad": "", "\u200b": "", "\u2060": "", "\ufeff": ""}

_reading: ContextVar[tuple[Path, dict[str, str]] | None] = ContextVar("reading", default=None)
_inputs: ContextVar[set[Path] | None] = ContextVar("inputs", default=None)


def _refusal(path: Path, message: str, line: int | None = None) -> InputError:
    return InputError(mistakes=[Mistake(message, file=str(path), line=line)])


def read_text(path: Path) -> str:
    """The text of a file in UTF-8, UTF-16, or a Windows code page."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise _refusal(path, f"cannot be read: {getattr(error, 'strerror', error)}") from None
    if len(data) > MAX_BYTES:
        raise _refusal(path, f"is larger than the limit of {MAX_BYTES // 10**6} MB")
    if (inputs := _inputs.get()) is not None:
        inputs.add(path.absolute())
    text = _decoded(data, path)
    if text.isascii():
        return text
    for sign, replacement in _UNSEEN.items():
        text = text.replace(sign, replacement)
    return unicodedata.normalize("NFC", text)  # macOS may store an accent apart from its letter


def _decoded(data: bytes, path: Path) -> str:
    if data.startswith(b"PK\3\4"):
        raise _refusal(path, "is a document or a spreadsheet, not text; export it as YAML or CSV")
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8")
    if encoding == "utf-8" and b"\0" in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8" or b"\0" in data:
            raise _refusal(path, "is not text; save it as UTF-8") from None
        line = data.count(b"\n", 0, error.start) + 1
    if _UTF8_LETTER.search(data):
        raise _refusal(path, "mixes UTF-8 with another encoding; type this line again and save it as UTF-8", line)
    values = re.sub(rb"#(?<!\S#)[^\r\n]*", b"", data)  # a comment may be in any language
    accented = [word for word in dict.fromkeys(values[:1_000_000].split()) if not word.isascii()]
    if not (code_page := likely_code_page(b" ".join(accented))):
        raise _refusal(path, "is not in UTF-8, and its code page cannot be told; save it as UTF-8", line)
    for word in accented:
        if word.decode(WESTERN, "replace") != word.decode(CENTRAL, "replace") and not re.search(rb"m[\xb2\xb3]", word):
            _tell(f"{path} is not in UTF-8. If {quoted(word.decode(code_page))} is misread, save it as UTF-8.")
            break
    return data.decode(code_page, "replace")


@lru_cache(maxsize=16)
def _tell(message: str) -> None:
    """Once, on standard error: the result is the same whatever the encoding."""
    logging.getLogger("freecad_ec").warning(message)


def path_of(typed: str, folder: Path) -> Path:
    """A path in a project, which may have been typed on Windows."""
    return folder / typed.replace("\\", "/")


def find(typed: str, folder: Path) -> Path | None:
    path = path_of(typed, folder)
    return path if os.path.isfile(path) else None


@contextmanager
def within(folder: Path) -> Iterator[dict[str, str]]:
    """Paths count from `folder` meanwhile. Yields the text of each file that is read, by its path as typed."""
    texts: dict[str, str] = {}
    token = _reading.set((folder, texts))
    try:
        yield texts
    finally:
        _reading.reset(token)


def read(typed: str) -> str | None:
    """The text of a file that a field names, or None if there is no such file."""
    folder, texts = _reading.get() or (Path(), {})
    if not (path := find(typed, folder)):
        return None
    texts[typed] = read_text(path)
    return texts[typed]


@contextmanager
def sparing_inputs() -> Iterator[None]:
    """Meanwhile `spare` knows every file that has been read."""
    token = _inputs.set(set())
    try:
        yield
    finally:
        _inputs.reset(token)


def spare(*outputs: Path) -> None:
    """Refuses to write over an input, under any of its names."""
    for path in filter(os.path.exists, outputs):
        if any(os.path.exists(source) and os.path.samefile(source, path) for source in _inputs.get() or ()):
            raise _refusal(path, "is an input of this command, and would be overwritten; choose another --out")
