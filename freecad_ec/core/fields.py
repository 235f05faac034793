"""Parameters. One dataclass field gives the YAML key, its validation, the FreeCAD property and the row in the docs.

    @dataclass(frozen=True, kw_only=True)
    class Plate:
        thickness: float = param(Quantity("mm", 2, 150), "Thickness of the plate")
        material: Material | None = param(MATERIAL, "Defaults to the joint's", default=None)

A `Kind` reads plain data (text, numbers, lists and mappings) into a value in the program's units, and writes it back.
A rule across fields goes in `__post_init__`, which raises `InputError(message, *path)`. What is allowed but looks like
a slip of units is warned of: see `core.slips`.
"""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from dataclasses import MISSING, dataclass
from functools import cache
from itertools import islice
from typing import Any, Generic, TypeVar

from freecad_ec.core.errors import InputError, Key, Mistake, nearest, quoted, suggestion
from freecad_ec.core.units import figures, read_quantity, scale

T = TypeVar("T")
MOST_MISTAKES = 100


def squeeze(name: object) -> str:
    """A name without the differences that users do not mean: letter case, spaces and hyphens."""
    return "".join(c for c in str(name).casefold() if not c.isspace() and c not in "-_–−‐")


class Kind:
    """The sort of value that a field takes."""

    def read(self, raw: Any) -> Any:
        raise NotImplementedError

    def write(self, value: Any) -> Any:
        return value

    @property
    def allowed(self) -> str:
        """What may be written, for messages and the field reference."""
        raise NotImplementedError

    def refuse(self, raw: object) -> InputError:
        return InputError(f"{quoted(raw)} is not allowed; expected {self.allowed}")


class Quantity(Kind):
    """A number with a unit. `unit` is that of a bare number, and of the limits `low` and `high`.

    A value other than zero whose size is outside `usual` draws a warning.
    """

    def __init__(
        self, unit: str = "", low: float = -1e12, high: float = 1e12, usual: tuple[float, float] | None = None
    ) -> None:
        self.unit, self.low, self.high, self.usual, self._scale = unit, low, high, usual, scale(unit)

    def read(self, raw: Any) -> float:
        if isinstance(raw, bool) or not isinstance(raw, str | int | float):
            raise self.refuse(raw)
        value = read_quantity(str(raw), self.unit)
        number = value / self._scale
        if not self.low - 1e-12 * abs(self.low) <= number <= self.high + 1e-12 * abs(self.high):
            raise InputError(f"{quoted(raw)} is out of range; expected {self.allowed}")
        return value

    def write(self, value: float) -> float | int:
        number = float(f"{value / self._scale:.12g}")
        return int(number) if number.is_integer() else number

    @property
    def allowed(self) -> str:
        low, high = figures(self.low), figures(self.high)
        if self.high < 1e12:
            return f"{low} to {high} {self.unit}".rstrip()
        if self.low > -1e12:
            return f"at least {low} {self.unit}".rstrip()
        return f"a number in {self.unit}" if self.unit else "a number"


class Integer(Kind):
    def __init__(self, low: int, high: int) -> None:
        self.low, self.high = low, high

    def read(self, raw: Any) -> int:
        try:
            number = Quantity("", self.low, self.high).read(raw)
        except InputError:
            raise self.refuse(raw) from None
        if number != math.floor(number):
            raise self.refuse(raw)
        return int(number)

    @property
    def allowed(self) -> str:
        return str(self.low) if self.low == self.high else f"a whole number from {self.low} to {self.high}"


class Flag(Kind):
    allowed = "true or false"

    def read(self, raw: Any) -> bool:
        word = "" if isinstance(raw, dict | list) else squeeze(raw)
        if word not in ("true", "yes", "on", "false", "no", "off"):
            raise self.refuse(raw)
        return word in ("true", "yes", "on")


class Text(Kind):
    allowed = "text of at most 500 characters"

    def read(self, raw: Any) -> str:
        if not isinstance(raw, str | int | float) or len(str(raw)) > 500:
            raise self.refuse(raw)
        return str(raw)


class Choice(Kind):
    """One of some words, in any letter case and spacing."""

    def __init__(self, *options: str) -> None:
        self.options = options
        self._known = {squeeze(option): option for option in options}

    def read(self, raw: Any) -> str:
        if not isinstance(raw, str | int | float):
            raise self.refuse(raw)
        if raw in self.options:
            return str(raw)
        if (word := squeeze(raw).replace(",", ".")) not in self._known:
            raise InputError(f"{quoted(raw)} is not known{suggestion(raw, self.options)}")
        return self._known[word]

    @property
    def allowed(self) -> str:
        return " | ".join(self.options)


class _PartlyRead(InputError):
    """`value` is what could be read: a group that lacks some fields, or a list or mapping of such groups."""

    def __init__(self, mistakes: list[Mistake], value: Any) -> None:
        super().__init__(mistakes=mistakes)
        self.value = value


def _read_all(entries: Iterable[tuple[Key, Kind, Any]], mistakes: list[Mistake]) -> dict[Any, Any]:
    """What can be read of every entry. Mistakes are added to `mistakes`, so that all are reported together."""
    values = {}
    for key, kind, raw in entries:
        try:
            values[key] = kind.read(raw)
        except InputError as error:
            mistakes += error.under(key).mistakes
            if len(mistakes) > MOST_MISTAKES:
                raise InputError(mistakes=mistakes) from None
            if isinstance(error, _PartlyRead) and type(kind) in (Group, ListOf, MapOf):
                values[key] = error.value
    return values


def _whole(value: T, count: int, mistakes: list[Mistake]) -> T:
    """A list or mapping that should have `count` entries."""
    if mistakes:
        raise _PartlyRead(mistakes, value) if len(value) == count else InputError(mistakes=mistakes)  # type: ignore[arg-type]
    return value


class ListOf(Kind):
    """A list, read as a tuple. With `single`, one entry may stand without brackets."""

    def __init__(self, item: Kind, least: int = 0, most: int = 100_000, single: bool = False) -> None:
        self.item, self.least, self.most, self.single = item, least, most, single

    def read(self, raw: Any) -> tuple[Any, ...]:
        if not isinstance(raw, list | tuple):
            if not self.single:
                raise self.refuse(raw)
            try:
                return (self.item.read(raw),)
            except _PartlyRead as error:
                raise InputError(mistakes=error.mistakes) from None
        if not self.least <= len(raw) <= self.most:
            raise InputError(f"the list has {len(raw)} entries; expected {self.allowed}")
        mistakes: list[Mistake] = []
        values = _read_all(((i, self.item, entry) for i, entry in enumerate(raw)), mistakes)
        return _whole(tuple(values.values()), len(raw), mistakes)

    def write(self, value: Iterable[Any]) -> Any:
        entries = [self.item.write(entry) for entry in value]
        return entries[0] if self.single and len(entries) == 1 else entries

    @property
    def allowed(self) -> str:
        count = str(self.least) if self.least == self.most else f"{self.least} to {self.most}"
        return f"{'one value or ' if self.single else ''}a list of {count} ({self.item.allowed})"


class MapOf(Kind):
    """A mapping from the user's own names, or from the words of `key`, to values of one kind."""

    def __init__(self, item: Kind, least: int = 0, most: int = 50_000, key: Kind | None = None) -> None:
        self.item, self.least, self.most, self.key = item, least, most, key or Text()

    def read(self, raw: Any) -> dict[str, Any]:
        if not isinstance(raw, dict):
            raise self.refuse(raw)
        if not self.least <= len(raw) <= self.most:
            raise InputError(f"there are {len(raw)} entries; expected {self.least} to {self.most}")
        mistakes: list[Mistake] = []
        keys = _read_all(((str(name), self.key, name) for name in raw), mistakes)
        first = {key: name for name, key in reversed(keys.items())}
        mistakes += [Mistake(f"is the same as {quoted(first[k])}", (n,)) for n, k in keys.items() if first[k] != n]
        values = _read_all(((str(name), self.item, entry) for name, entry in raw.items()), mistakes)
        # A wrong entry keeps its name, so that what refers to it is not reported too.
        return _whole({key: values.get(name) for name, key in keys.items()}, len(raw), mistakes)

    def write(self, value: Mapping[str, Any]) -> dict[str, Any]:
        return {name: self.item.write(entry) for name, entry in value.items()}

    @property
    def allowed(self) -> str:
        names = self.key.allowed if isinstance(self.key, Choice) else "names"
        return f"a mapping from {names} to {self.item.allowed}"


class WordOr(Kind):
    """A value of another kind, or a word that stands for one: `fabric` for 0.007 kN/m2, `fixed` for infinity."""

    def __init__(self, words: Mapping[str, Any], other: Kind) -> None:
        self.words, self.other = words, other

    def read(self, raw: Any) -> Any:
        if not isinstance(raw, str) or not raw.strip()[:1].isalpha():
            return self.other.read(raw)
        for word, value in self.words.items():
            if squeeze(word) == squeeze(raw):
                return value
        try:
            return self.other.read(raw)
        except InputError:
            raise self.refuse(raw) from None

    def write(self, value: Any) -> Any:
        word = next((word for word, meant in self.words.items() if meant == value), None)
        return word or self.other.write(value)

    @property
    def allowed(self) -> str:
        return f"{' | '.join(self.words)}, or {self.other.allowed}"


@dataclass(frozen=True)
class Param:
    """What is declared about one field. `default` is as a user would write it, or MISSING if there is none."""

    kind: Kind
    help: str
    default: Any
    key: str = ""
    rare: bool = False
    name: str = ""

    @property
    def required(self) -> bool:
        return self.default is MISSING


def param(kind: Kind, help: str, default: Any = MISSING, key: str = "", rare: bool = False) -> Any:
    """Declares a dataclass field. `key` is the YAML key if not the field's name; panels fold `rare` fields away."""
    metadata = {"param": Param(kind, help, default, key, rare)}
    if default is MISSING or default is None:
        return dataclasses.field(default=default, metadata=metadata)
    return dataclasses.field(default_factory=cache(lambda: kind.read(default)), metadata=metadata)


def params_of(cls: Any) -> dict[str, Param]:
    """The declared fields of a dataclass, by YAML key."""
    return _params_of(cls)


@cache
def _params_of(cls: type) -> dict[str, Param]:
    declared = [(f.name, f.metadata["param"]) for f in dataclasses.fields(cls) if "param" in f.metadata]
    return {p.key or name: dataclasses.replace(p, key=p.key or name, name=name) for name, p in declared}


class _Unread(Exception):
    """A rule across fields has asked for one that is wrong in itself."""


def refuse_all(found: Iterable[Mistake]) -> None:
    """For a rule across fields that yields its mistakes: raises them together, if there are any."""
    mistakes: list[Mistake] = []
    with suppress(_Unread):
        mistakes.extend(islice(found, MOST_MISTAKES))
    if mistakes:
        raise InputError(mistakes=mistakes)


def _stand_in(cls: type, given: Mapping[str, Any], unread: set[str]) -> Any:
    """An object of a dataclass that is not validated, and that raises _Unread for the fields `unread`."""
    made: Any = object.__new__(_partial_class(cls))
    for field in dataclasses.fields(cls):
        if field.name not in unread:
            default = field.default if field.default_factory is MISSING else field.default_factory()
            vars(made)[field.name] = given.get(field.name, default)
    return made


@cache
def _partial_class(cls: type) -> type:
    def only_if_read(name: str) -> property:
        def get(self: object) -> Any:
            if name not in vars(self):
                raise _Unread
            return vars(self)[name]

        return property(get)

    return type(cls.__name__, (cls,), {field.name: only_if_read(field.name) for field in dataclasses.fields(cls)})


class Group(Kind, Generic[T]):
    """A mapping read into a dataclass of `param` fields. `short` turns other spellings into that mapping first."""

    def __init__(self, cls: type[T], short: Callable[[Any], Any] | None = None) -> None:
        self.cls, self.short = cls, short
        self.params = params_of(cls)
        self._required = [key for key, p in self.params.items() if p.required]

    def read(self, raw: Any) -> T:
        raw = self.short(raw) if self.short else raw
        if not isinstance(raw, dict):
            raise self.refuse(raw)
        unknown = [str(key) for key in raw if key not in self.params][:MOST_MISTAKES]
        mistakes = [Mistake(f"unknown key{self._hint(key)}", (key,)) for key in unknown]
        misspelt = {nearest(key, self.params) for key in unknown}
        mistakes += [
            Mistake(f"is missing; expected {self.params[key].kind.allowed}", (key,))
            for key in self._required
            if key not in raw and key not in misspelt
        ]
        values = _read_all(((k, self.params[k].kind, v) for k, v in raw.items() if k in self.params), mistakes)
        given = {self.params[key].name: value for key, value in values.items()}
        if not mistakes:
            try:
                return self.cls(**given)
            except InputError as error:
                raise _PartlyRead(error.mistakes, _stand_in(self.cls, given, set())) from None
        meant = {*raw, *self._required, *misspelt}
        unread = {p.name for key, p in self.params.items() if key in meant and key not in values}
        partial = _stand_in(self.cls, given, unread)
        with suppress(Exception):  # the rules across fields go as far as they can with what was read
            try:
                partial.__post_init__()
            except InputError as error:
                known = {mistake.path for mistake in mistakes}
                mistakes += [mistake for mistake in error.mistakes if mistake.path not in known]
        raise _PartlyRead(mistakes, partial)

    def _hint(self, key: str) -> str:
        return "; put a space after the colon" if ":" in key else suggestion(key, self.params)

    def write(self, value: T) -> dict[str, Any]:
        """The fields that differ from their defaults."""
        written = {}
        for key, p in self.params.items():
            entry = getattr(value, p.name)
            if entry is not None and (p.required or p.default is None or entry != p.kind.read(p.default)):
                written[key] = p.kind.write(entry)
        return written

    @property
    def allowed(self) -> str:
        return "a mapping with the keys " + ", ".join(self.params)


FLAG, TEXT = Flag(), Text()


def vector(unit: str, limit: float = 1e9) -> ListOf:
    """Three components along x, y and z."""
    return ListOf(Quantity(unit, -limit, limit), 3, 3)
