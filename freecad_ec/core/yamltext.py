"""YAML as people save it, read to plain data in which every scalar stays text.

The fields decide what the text means, so YAML's own guesses (`NO`, `1e3`, `010`, `1:30`) never change a value.
"""

from __future__ import annotations

import gc
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

import yaml

from freecad_ec.core.errors import InputError, Key, Mistake, quoted
from freecad_ec.core.sources import read_text

T = TypeVar("T")

MAX_DEPTH = 30
MAX_ENTRIES = 50_000  # of one mapping; a list may have twice as many
MAX_VALUES = 2_000_000  # with every alias written out
MAX_LENGTH = 5000  # of one value

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_WHOLE = re.compile(r"(?<![\d.])\d+\Z")
_FRACTION = re.compile(r"\d+(?![\d.])")
_DECIMAL_COMMA = re.compile(r"[+\-−]?\d+,\d")
_PLAIN_TAG = re.compile(r"!|tag:yaml.org,2002:(str|int|float|bool|seq|map)")


def _mistake(message: str, line: int | None = None) -> InputError:
    return InputError(mistakes=[Mistake(message, line=line)])


def _line(event: Any) -> int:
    return int(event.start_mark.line + 1)


@dataclass(slots=True)
class _Open:
    """A list or mapping that is being read. `count` values came before it, and it holds `depth` levels."""

    event: Any
    count: int
    depth: int = 1
    values: list[Any] = field(default_factory=list)
    events: list[Any] = field(default_factory=list)


def _touches(before: Any, after: Any) -> bool:
    """Whether two bare scalars have digits on both sides of one comma, as in `21,5`."""
    return (
        after.start_mark.index == before.end_mark.index + 1
        and type(before) is type(after) is yaml.ScalarEvent
        and not (before.style or after.style)
        and bool(_WHOLE.search(before.value[-20:]) and _FRACTION.match(after.value))
    )


class _Builder:
    """Raises InputError where it cannot go on. Mistakes that leave the rest readable are kept in `mistakes`."""

    def __init__(self) -> None:
        self.mistakes: list[Mistake] = []
        self.stack = [_Open(None, 0)]
        # Lists such as [0,0,4] are in doubt only if the file has decimal commas elsewhere.
        self.doubts: list[Mistake] = []
        self.decimal_commas = False

    def note(self, message: str, event: Any) -> None:
        self.mistakes.append(Mistake(message, line=_line(event)))
        if len(self.mistakes) > 100:
            raise InputError(mistakes=self.mistakes)

    def sequence(self, read: _Open) -> list[Any]:
        pairs = list(zip(read.events, read.events[1:], strict=False)) if read.event.flow_style else []
        for before, after in pairs:
            if _touches(before, after):
                a, b = before.value[-20:], after.value[:20]
                text = (
                    f"{a},{b} in a list is ambiguous: write {a}.{b} for a decimal comma, or put a space after the comma"
                )
                alone = type(self.stack[-1].event) is yaml.MappingStartEvent and len(pairs) == 1
                if alone or any(y.start_mark.index > x.end_mark.index + 1 for x, y in pairs):
                    self.note(text, before)
                elif len(self.doubts) < 100:
                    self.doubts.append(Mistake(text, line=_line(before)))
                break
        return read.values

    def mapping(self, read: _Open) -> dict[str, Any]:
        own: dict[str, Any] = {}
        merged: dict[str, Any] = {}
        last, tail = "", None
        for i in range(0, len(read.values), 2):
            key, value = read.values[i], read.values[i + 1]
            if type(key) is not str:
                self.note(f"a key must be a name, not {quoted(key)}", read.events[i])
            elif value is None and tail and _touches(tail, read.events[i]) and len(own[last]) < MAX_LENGTH:
                own[last] += f",{key}"  # a decimal comma in braces: {s_k: 0,75}
                tail, self.decimal_commas = read.events[i], True
            elif key == "<<":
                for source in value if isinstance(value, list) else [value]:
                    if not isinstance(source, dict):
                        raise _mistake("<< must be followed by a mapping", _line(read.events[i]))
                    merged.update([entry for entry in source.items() if entry[0] not in merged])
            elif key in own:
                self.note(f"the key {quoted(key)} is given twice", read.events[i])
            else:
                own[key], last, tail = value, key, read.events[i + 1]
        return merged | own if merged else own

    def crowded(self) -> InputError:
        outer, inner = self.stack[-2:] if len(self.stack) > 1 else self.stack * 2
        named = type(outer.event) is yaml.MappingStartEvent and len(outer.values) % 2
        limit = MAX_ENTRIES * (1 if type(inner.event) is yaml.MappingStartEvent else 2)
        name = f"{quoted(outer.values[-1])} has " if named else ""
        return _mistake(f"{name}more than the limit of {limit} entries", _line(inner.events[0]))

    def build(self, text: str) -> Any:
        stack, count = self.stack, 0
        anchors: dict[str, tuple[Any, int, int]] = {}
        event: Any
        for event in yaml.parse(text, Loader=_Loader):
            kind, size, depth = type(event), 1, 0
            value: Any
            if kind is yaml.ScalarEvent:
                value = event.value
                if len(value) > MAX_LENGTH:
                    raise _mistake(f"a value is longer than the limit of {MAX_LENGTH} characters", _line(event))
                if "," in value and _DECIMAL_COMMA.match(value):
                    self.decimal_commas = True
                elif value in ("", "~", "null") and not event.style:
                    value = None
            elif kind is yaml.SequenceStartEvent or kind is yaml.MappingStartEvent:
                stack.append(_Open(event, count))
                if len(stack) > MAX_DEPTH:
                    raise _mistake(f"nested deeper than the limit of {MAX_DEPTH} levels", _line(event))
                continue
            elif kind is yaml.SequenceEndEvent or kind is yaml.MappingEndEvent:
                read = stack.pop()
                value = self.sequence(read) if kind is yaml.SequenceEndEvent else self.mapping(read)
                read.event.end_mark = event.end_mark
                event, size, count, depth = read.event, count - read.count + 1, read.count, read.depth
            elif kind is yaml.AliasEvent:
                if event.anchor not in anchors:
                    raise _mistake(f"the alias *{event.anchor} is not defined above", _line(event))
                value, size, depth = anchors[event.anchor]
                if len(stack) + depth > MAX_DEPTH:
                    raise _mistake(f"nested deeper than the limit of {MAX_DEPTH} levels, with aliases", _line(event))
            else:
                continue
            if kind is not yaml.AliasEvent:
                if event.tag and not _PLAIN_TAG.fullmatch(event.tag):
                    raise _mistake(f"the tag {quoted(event.tag)} is not allowed", _line(event))
                if event.anchor:
                    anchors[event.anchor] = value, size, depth
            count += size
            if count > MAX_VALUES:
                raise _mistake(f"more than the limit of {MAX_VALUES} values, aliases included", _line(event))
            holder = stack[-1]
            holder.values.append(value)
            holder.events.append(event)
            if depth >= holder.depth:
                holder.depth = depth + 1
            if len(holder.values) > 2 * MAX_ENTRIES:
                raise self.crowded()
        self.mistakes += self.doubts if self.decimal_commas else []
        documents = [value for value in stack[0].values if value is not None]
        if len(documents) > 1:
            raise _mistake("holds several YAML documents; expected one", _line(stack[0].events[1]))
        return documents[0] if documents else None


def _hint(text: str, index: int) -> str:
    """The usual causes of a syntax error."""
    near = "\n".join(
        [*text[max(index - 400, 0) : index].splitlines()[-2:], *text[index : index + 200].splitlines()[:1]]
    )
    for pattern, hint in (
        (r"\t", "indent with spaces, not tabs"),
        (r"```", "take out the lines of ``` around the file"),
        (r"(?m)^ *\w+:[^\s]", "put a space after the colon"),
        (r"(?m)^[^{\[]*: [^{\[\n]*\n: ", "put quotes around text that has a colon, and check the indentation"),
    ):
        if re.search(pattern, near):
            return f"; {hint}"
    return ""


def _parse(text: str) -> tuple[Any, list[Mistake]]:
    # Nearly every value follows one of these signs or a line end, which are far quicker to count than to read.
    if sum(map(text.count, ",:[{")) + max(map(text.count, "\r\n")) > MAX_VALUES:
        raise _mistake(f"more than the limit of {MAX_VALUES} values")
    collecting, builder = gc.isenabled(), _Builder()
    gc.disable()  # collections during the parse would take three quarters of its time
    try:
        return builder.build(text), builder.mistakes
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        start = f" ({error.context} from line {error.context_mark.line + 1})" if error.context_mark else ""
        message = f"not valid YAML: {error.problem}{start}{_hint(text, mark.index) if mark else ''}"
        raise _mistake(message, mark.line + 1 if mark else None) from None
    except (yaml.YAMLError, UnicodeError) as error:
        raise _mistake(f"not valid YAML: {getattr(error, 'reason', error)}") from None
    finally:
        if collecting:
            gc.enable()


def parse(text: str) -> Any:
    """Plain data: dicts, lists, text and None."""
    data, mistakes = _parse(text)
    if mistakes:
        raise InputError(mistakes=mistakes)
    return data


def read_file(path: Path, reader: Callable[[Any], T]) -> T:
    """What `reader` makes of a file's data. Its mistakes and those of the YAML come together, with their lines."""
    text = read_text(path)
    with located(str(path), text):
        data, mistakes = _parse(text)
        try:
            value = reader(data)
        except InputError as error:
            mistakes += error.mistakes
        if mistakes:
            raise InputError(mistakes=mistakes)
    return value


def _lines(text: str, paths: set[tuple[Key, ...]]) -> dict[tuple[Key, ...], int]:
    """The line of each of `paths` that the text has. It is read as a stream, as it may be large."""
    lines: dict[tuple[Key, ...], int] = {}
    stack: list[list[Any]] = []  # of each open list or mapping: its path if wanted, whether it maps, count, last key
    event: Any
    for event in yaml.parse(text, Loader=_Loader):
        if isinstance(event, yaml.CollectionEndEvent):
            stack.pop()
        elif isinstance(event, yaml.NodeEvent):
            path: tuple[Key, ...] | None = None if stack else ()
            if stack and stack[-1][0] is not None:
                outer, maps, count, key = stack[-1]
                key = count if not maps else key if count % 2 else getattr(event, "value", "")
                stack[-1][2:], path = (count + 1, key), (*outer, key)
            if path is not None and path in paths:
                lines.setdefault(path, _line(event))
                if len(lines) == len(paths):
                    break
            if isinstance(event, yaml.CollectionStartEvent):
                stack.append([path if path in paths else None, isinstance(event, yaml.MappingStartEvent), 0, ""])
    return lines


@contextmanager
def located(file: str, text: str) -> Iterator[None]:
    """Gives the mistakes raised inside their file, and the line of their field or of the nearest one around it."""
    try:
        yield
    except InputError as error:
        around = [[m.path[:k] for k in range(len(m.path), -1, -1) if m.path and not m.file] for m in error.mistakes]
        lines = _lines(text, {path for paths in around for path in paths}) if any(around) else {}
        mistakes = [
            m if m.file else replace(m, file=file, line=m.line or next(filter(None, map(lines.get, paths)), None))
            for m, paths in zip(error.mistakes, around, strict=True)
        ]
        raise InputError(mistakes=sorted(mistakes, key=lambda m: (m.file, m.line or 0))) from None


class _Dumper(yaml.SafeDumper):
    """Writes text without quotes wherever `parse` reads it back the same."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> str:
        if kind is yaml.ScalarNode and value not in ("", "~", "null", "<<"):
            return "tag:yaml.org,2002:str"
        return str(super().resolve(kind, value, implicit))  # type: ignore[no-untyped-call]

    def choose_scalar_style(self) -> str:
        """Unicode's own line breaks survive only as escapes."""
        return '"' if re.search("[\x85\u2028\u2029]", self.event.value) else str(super().choose_scalar_style())  # type: ignore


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
