"""YAML as people save it, read to plain data in which every scalar stays text.

The fields decide what the text means, so YAML's own guesses (`NO`, `1e3`, `010`, `1:30`) never change a value.
"""

from __future__ import annotations

import codecs
import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import yaml

from freecad_ec.core.errors import InputError, Key, Mistake, quoted

MAX_BYTES = 40_000_000
MAX_DEPTH = 30
MAX_VALUES = 5_000_000  # with every alias written out

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"), (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16"),
]  # fmt: skip
_WHOLE = re.compile(r"[+\-−]?\d+")
_FRACTION = re.compile(r"\d+(?![\d.]).*")


def _mistake(message: str, line: int | None = None, file: str = "") -> InputError:
    return InputError(mistakes=[Mistake(message, file=file, line=line)])


def read_text(path: Path) -> str:
    """The text of a file in UTF-8, UTF-16, or a Windows code page."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, ValueError) as error:
        raise _mistake(f"cannot be read: {getattr(error, 'strerror', error)}", file=str(path)) from None
    if len(data) > MAX_BYTES:
        raise _mistake(f"is larger than the limit of {MAX_BYTES // 10**6} MB", file=str(path))
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    if encoding == "utf-8-sig" and b"\0" in data[:2]:
        encoding = "utf-16-le" if data[0] else "utf-16-be"
    # The code pages agree on every sign of a quantity but the superscripts, which only the Western one has.
    for attempt in (encoding, "cp1252", "cp1250")[: 3 if encoding == "utf-8-sig" else 1]:
        try:
            return data.decode(attempt).replace("\u00a0", " ")  # no-break spaces come with pasted text
        except UnicodeDecodeError:
            continue
    raise _mistake("is not text; save it as UTF-8", file=str(path))


@dataclass
class _Open:
    """A list or mapping that is being read."""

    event: Any
    count: int
    values: list[Any] = field(default_factory=list)
    events: list[Any] = field(default_factory=list)


def _touches(before: Any, after: Any) -> bool:
    """Whether two bare scalars are digits on both sides of one comma, as in `21,5`."""
    return (
        after.start_mark.index == before.end_mark.index + 1
        and type(before) is type(after) is yaml.ScalarEvent
        and not (before.style or after.style)
        and bool(_WHOLE.fullmatch(before.value) and _FRACTION.fullmatch(after.value))
    )


def _sequence(read: _Open) -> list[Any]:
    pairs = list(zip(read.events, read.events[1:], strict=False)) if read.event.flow_style else []
    for before, after in pairs:
        if _touches(before, after) and any(b.start_mark.index > a.end_mark.index + 1 for a, b in pairs):
            a, b = before.value, after.value
            raise _mistake(
                f"{a},{b} in a list is ambiguous: write {a}.{b} for a decimal comma, or put a space after the comma",
                before.start_mark.line + 1,
            )
    return read.values


def _mapping(read: _Open) -> dict[str, Any]:
    own: dict[str, Any] = {}
    merged: dict[str, Any] = {}
    for i in range(0, len(read.values), 2):
        key, value, line = read.values[i], read.values[i + 1], read.events[i].start_mark.line + 1
        if not isinstance(key, str):
            raise _mistake(f"a key must be a name, not {quoted(key)}", line)
        if value is None and i and _touches(read.events[i - 1], read.events[i]):
            own[read.values[i - 2]] = f"{read.values[i - 1]},{key}"  # a decimal comma in braces: {s_k: 0,75}
        elif key == "<<":
            for source in value if isinstance(value, list) else [value]:
                if not isinstance(source, dict):
                    raise _mistake("<< must be followed by a mapping", line)
                merged = source | merged
        elif key in own:
            raise _mistake(f"the key {quoted(key)} is given twice", line)
        else:
            own[key] = value
    return merged | own if merged else own


def _build(text: str) -> Any:
    stack, count = [_Open(None, 0)], 0
    anchors: dict[str, tuple[Any, int]] = {}
    event: Any
    for event in yaml.parse(text, Loader=_Loader):
        kind, size = type(event), 1
        value: Any
        if kind is yaml.ScalarEvent:
            value = None if not event.style and event.value in ("", "~", "null") else event.value
        elif kind in (yaml.SequenceStartEvent, yaml.MappingStartEvent):
            stack.append(_Open(event, count))
            if len(stack) > MAX_DEPTH:
                raise _mistake(f"nested deeper than the limit of {MAX_DEPTH} levels", event.start_mark.line + 1)
            continue
        elif kind in (yaml.SequenceEndEvent, yaml.MappingEndEvent):
            read = stack.pop()
            value = _sequence(read) if kind is yaml.SequenceEndEvent else _mapping(read)
            event, size, count = read.event, count - read.count + 1, read.count
            event.end_mark = event.start_mark
        elif kind is yaml.AliasEvent:
            if event.anchor not in anchors:
                raise _mistake(f"the alias *{event.anchor} is not defined above", event.start_mark.line + 1)
            value, size = anchors[event.anchor]
        else:
            continue
        if kind is not yaml.AliasEvent:
            if event.tag and not re.fullmatch(r"!|tag:yaml.org,2002:(str|int|float|bool|seq|map)", event.tag):
                raise _mistake(f"the tag {quoted(event.tag)} is not allowed", event.start_mark.line + 1)
            if event.anchor:
                anchors[event.anchor] = value, size
        count += size
        if count > MAX_VALUES:
            raise _mistake(f"more than the limit of {MAX_VALUES} values, aliases included", event.start_mark.line + 1)
        stack[-1].values.append(value)
        stack[-1].events.append(event)
    documents = [value for value in stack[0].values if value is not None]
    if len(documents) > 1:
        raise _mistake("holds several YAML documents; expected one", stack[0].events[1].start_mark.line + 1)
    return documents[0] if documents else None


def parse(text: str) -> Any:
    """Plain data: dicts, lists, text and None."""
    collecting = gc.isenabled()
    gc.disable()  # collections during the parse would take three quarters of its time
    try:
        return _build(text)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else None
        start = f" ({error.context} from line {error.context_mark.line + 1})" if error.context_mark else ""
        tab = (
            "; indent with spaces, not tabs"
            if line and "\t" in "".join(text.splitlines()[max(line - 2, 0) : line])
            else ""
        )
        raise _mistake(f"not valid YAML: {error.problem}{start}{tab}", line) from None
    except (yaml.YAMLError, UnicodeError) as error:
        raise _mistake(f"not valid YAML: {getattr(error, 'reason', error)}") from None
    finally:
        if collecting:
            gc.enable()


def _line(root: yaml.Node | None, path: tuple[Key, ...]) -> int:
    """The line of a field, or of the nearest one around it."""
    node, line = root, root.start_mark.line if root else 0
    for key in path:
        if isinstance(node, yaml.MappingNode):
            found = next(((name, value) for name, value in node.value if name.value == key), None)
        elif isinstance(node, yaml.SequenceNode) and isinstance(key, int) and key < len(node.value):
            found = node.value[key], node.value[key]
        else:
            found = None
        if found:
            line, node = found[0].start_mark.line, found[1]
    return line + 1


@contextmanager
def located(file: str, text: str) -> Iterator[None]:
    """Gives the mistakes raised inside their file and line."""
    try:
        yield
    except InputError as error:
        root = None
        if text and any(m.path and not m.file for m in error.mistakes):
            root = next(yaml.compose_all(text, Loader=_Loader), None)
        mistakes = [
            m if m.file else replace(m, file=file, line=m.line or (_line(root, m.path) if root else None))
            for m in error.mistakes
        ]
        raise InputError(mistakes=sorted(mistakes, key=lambda m: (m.file, m.line or 0))) from None


class _Dumper(yaml.SafeDumper):
    """Writes text without quotes wherever `parse` reads it back the same."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> str:
        if kind is yaml.ScalarNode and value not in ("", "~", "null", "<<"):
            return "tag:yaml.org,2002:str"
        return str(super().resolve(kind, value, implicit))  # type: ignore[no-untyped-call]


def as_text(data: Any) -> Any:
    """A copy of plain data as `parse` would give it, with numbers and flags as text."""
    if isinstance(data, dict):
        return {str(key): as_text(value) for key, value in data.items()}
    if isinstance(data, list | tuple):
        return [as_text(value) for value in data]
    return data if data is None else str(data).lower() if isinstance(data, bool) else str(data)


def dump(data: Any) -> str:
    """YAML with the top level as a block, and the innermost lists and mappings on one line each."""
    data = as_text(data)
    nested = any(isinstance(value, dict | list) for value in data.values()) if isinstance(data, dict) else True
    flow = None if nested else False
    return str(yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=flow, width=120))
