"""What all sections have in common: one outline gives the properties and the 3D profile."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.fields import Quantity, param, params_of
from freecad_ec.core.outline import Outline
from freecad_ec.core.slips import far_from
from freecad_ec.core.units import figures, show

SIZE = Quantity("mm", 1, 5000)
WALL = Quantity("mm", 0.5, 300)
UNITS = {
    "A": "cm2", "I_y": "cm4", "I_z": "cm4", "I_t": "cm4", "I_w": "cm6",
    "W_el_y": "cm3", "W_el_z": "cm3", "W_pl_y": "cm3", "W_pl_z": "cm3",
}  # fmt: skip


def _given(name: str) -> Any:
    kind = Quantity("mm" + UNITS[name][-1], 0 if name == "I_w" else 1e-3, 1e22)
    return param(kind, "Replaces the computed value", default=None, key=name, rare=True)


@dataclass(frozen=True, kw_only=True)
class Section:
    """A doubly symmetric section, `h` deep along z and `b` wide along y. Shapes are listed in `sections.SHAPES`.

    `t_w` and `t_f` are the thickness of the walls along z and along y. `label` is the name that it was asked for by.
    `listed` are the properties that its catalogue states, and `caution` is that catalogue's warning.
    """

    shape: ClassVar[str]
    closed: ClassVar[bool] = False
    round: ClassVar[bool] = False
    solid: ClassVar[bool] = False

    label: str = field(default="", compare=False)
    listed: tuple[tuple[str, float], ...] = ()
    caution: str = ""
    given_A: float | None = _given("A")
    given_I_y: float | None = _given("I_y")
    given_I_z: float | None = _given("I_z")
    given_I_t: float | None = _given("I_t")
    given_I_w: float | None = _given("I_w")
    given_W_el_y: float | None = _given("W_el_y")
    given_W_el_z: float | None = _given("W_el_z")
    given_W_pl_y: float | None = _given("W_pl_y")
    given_W_pl_z: float | None = _given("W_pl_z")

    if TYPE_CHECKING:  # each shape has these, as fields or as properties

        @property
        def h(self) -> float: ...
        @property
        def b(self) -> float: ...
        @property
        def t_w(self) -> float: ...
        @property
        def t_f(self) -> float: ...

    def draw(self) -> Outline:
        raise NotImplementedError

    def torsion_constant(self) -> float:
        raise NotImplementedError

    def warping_constant(self) -> float:
        return 0.0

    def shear_stiffness_areas(self) -> tuple[float, float]:
        """The areas that give the shear deformation along y and z."""
        raise NotImplementedError

    @cached_property
    def name(self) -> str:
        sizes = [figures(getattr(self, p.name), 6) for p in params_of(type(self)).values() if p.required]
        return self.label or f"{self.shape} {'x'.join(sizes)}"

    @property
    def t_max(self) -> float:
        """The thickness that decides the material's strength."""
        return max(self.t_w, self.t_f)

    @property
    def overrides(self) -> dict[str, float]:
        return {name: value for name in UNITS if (value := getattr(self, f"given_{name}")) is not None}

    @cached_property
    def outline(self) -> Outline:
        return self.draw()

    @cached_property
    def computed(self) -> dict[str, float]:
        """The properties of the outline itself."""
        (half, S_z, I_z), (_, S_y, I_y) = (self.outline.moments(axis, 0, math.inf).tolist() for axis in (0, 1))
        return {
            "A": 2 * half, "I_y": 2 * I_y, "I_z": 2 * I_z,
            "I_t": self.torsion_constant(), "I_w": self.warping_constant(),
            "W_el_y": 4 * I_y / self.h, "W_el_z": 4 * I_z / self.b, "W_pl_y": 2 * S_y, "W_pl_z": 2 * S_z,
        }  # fmt: skip

    @cached_property
    def properties(self) -> dict[str, float]:
        """The properties that count, by the names in UNITS."""
        values = self.computed | dict(self.listed) | self.overrides
        for axis, depth in (("y", self.h), ("z", self.b)):
            # A lower I lowers W_el. A higher one may stand for bracing, and earns no strength.
            if f"W_el_{axis}" not in self.overrides:
                values[f"W_el_{axis}"] = min(values[f"W_el_{axis}"], 2 * values[f"I_{axis}"] / depth)
        return values

    def as_listed(self, name: str, caution: str) -> Section:
        """As an entry of a catalogue. There the properties are the real profile's, so W_el follows from I."""
        stated = dict(self.listed) | self.overrides
        for axis, depth in (("y", self.h), ("z", self.b)):
            if I := self.overrides.get(f"I_{axis}"):
                stated[f"W_el_{axis}"] = self.overrides.get(f"W_el_{axis}", 2 * I / depth)
        self._verify(stated, lenient=False)
        cleared: dict[str, Any] = {f"given_{key}": None for key in UNITS}
        return replace(self, label=name, listed=tuple(stated.items()), caution=caution or self.caution, **cleared)

    def verify_overrides(self) -> None:
        """Refuses a given property that is so far from the outline's that its unit must have slipped."""
        self._verify(self.overrides, lenient=True)

    def slips(self) -> Iterator[Mistake]:
        for name, value in self.overrides.items():
            yield from far_from(value, self.computed[name], UNITS[name], "the outline", name)

    def _verify(self, stated: dict[str, float], lenient: bool) -> None:
        for name, value in stated.items():
            low, high = (0.02, 1e4) if lenient and name.startswith("I") else (0.2, 5)
            if name != "I_w" and not low <= value / self.computed[name] <= high:
                raise InputError(
                    f"{show(value, UNITS[name])} is far from the {show(self.computed[name], UNITS[name])} of the "
                    f"outline; a bare number is in mm{UNITS[name][-1]}",
                    name,
                )

    @property
    def A(self) -> float:
        return self.properties["A"]

    @property
    def I_y(self) -> float:
        return self.properties["I_y"]

    @property
    def I_z(self) -> float:
        return self.properties["I_z"]

    @property
    def I_t(self) -> float:
        return self.properties["I_t"]

    @property
    def I_w(self) -> float:
        return self.properties["I_w"]

    @property
    def W_el_y(self) -> float:
        return self.properties["W_el_y"]

    @property
    def W_el_z(self) -> float:
        return self.properties["W_el_z"]

    @property
    def W_pl_y(self) -> float:
        return self.properties["W_pl_y"]

    @property
    def W_pl_z(self) -> float:
        return self.properties["W_pl_z"]
