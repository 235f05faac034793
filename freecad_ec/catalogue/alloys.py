"""Wrought aluminium alloys (EN 1999-1-1 3.2)."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, ClassVar

from freecad_ec.catalogue.material import STRENGTH, Material
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.tables import table
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice, param, squeeze
from freecad_ec.core.units import kg, m, show


@dataclass(frozen=True)
class Strengths:
    """Those of one product. The HAZ values are the table's, for MIG welds up to 15 mm.

    `unconfirmed` names the values that were neither given nor compared with a published source.
    """

    f_o: float
    f_u: float
    f_o_haz: float
    f_u_haz: float
    f_w: float
    buckling_class: str
    unconfirmed: tuple[str, ...]


def _given(key: str, meaning: str) -> Any:
    return param(STRENGTH, f"{meaning}, in place of the table's", default=None, key=key)


@dataclass(frozen=True, kw_only=True)
class Alloy(Material):
    family: ClassVar[str] = "aluminium"
    density: ClassVar[float] = 2700 * kg / m**3
    moduli: ClassVar[tuple[float, float]] = 70_000.0, 27_000.0

    form: str = param(Choice("extruded", "drawn", "plate"), "Product form", default="extruded")
    given_f_o: float | None = _given("f_o", "0.2 % proof strength")
    given_f_u: float | None = _given("f_u", "Ultimate strength")
    given_f_o_haz: float | None = _given("f_o_haz", "Proof strength beside a MIG weld up to 15 mm thick")
    given_f_u_haz: float | None = _given("f_u_haz", "Ultimate strength beside a MIG weld up to 15 mm thick")
    given_f_w: float | None = _given("f_w", "Strength of the weld metal")
    given_class: str | None = param(Choice("A", "B"), "In place of the table's", default=None, key="buckling_class")

    @staticmethod
    def names() -> list[str]:
        return list(table("alloys"))

    @classmethod
    def recognise(cls, name: str) -> str | None:
        """`EN AW-` may be left out."""
        short = squeeze(name).removeprefix("en").removeprefix("aw")
        return next((known for known in cls.names() if squeeze(known) == f"enaw{short}"), None)

    @property
    def precipitation_hardened(self) -> bool:
        return self.name.split()[-1].startswith("T")

    @property
    def annealed(self) -> bool:
        return self.name.split()[-1] in ("O", "H111")

    def of_section(self, section: Section) -> Strengths:
        product = "bar" if section.solid else "hollow" if section.closed else "open"
        return self._strengths(product, (section.t_w, section.t_f))

    def of_plate(self, thickness: float) -> Strengths:
        """A flat part; it is a bar if the form is `extruded`."""
        return self._strengths("bar", (thickness,))

    def _strengths(self, extruded: str, thicknesses: tuple[float, ...]) -> Strengths:
        """Where the walls fall in different bands, the lowest strengths hold for all."""
        alloy = table("alloys")[self.name]
        row = self._row(extruded if self.form == "extruded" else self.form)
        limits = [band[0] for band in row["bands"]]
        if max(thicknesses) > limits[-1] + 1e-9 and not (self.given_f_o and self.given_f_u):
            raise InputError(
                f"{self.form} {self.name} has tabulated strengths up to {limits[-1]} mm thick, not "
                f"{show(max(thicknesses), 'mm')}; give them as {{name: {self.name}, f_o: ..., f_u: ...}}"
            )
        used = [sum(t > limit + 1e-9 for limit in limits[:-1]) for t in thicknesses]
        compared, haz_compared = max(used) < row.get("compared", 0), row.get("haz_compared", False)
        tabulated = {
            "f_o": (min(row["bands"][i][1] for i in used), compared),
            "f_u": (min(row["bands"][i][2] for i in used), compared),
            "f_o_haz": (row["haz"][0], haz_compared),
            "f_u_haz": (row["haz"][1], haz_compared),
            "f_w": (alloy["f_w"], False),
        }
        given = {name: value for name in tabulated if (value := getattr(self, f"given_{name}"))}
        values = {name: float(value) for name, (value, _) in tabulated.items()} | given
        for low, high in (("f_o", "f_u"), ("f_o_haz", "f_u_haz")):
            if values[high] < values[low]:
                raise InputError(f"{high} = {show(values[high], 'MPa')} is below {low}; give both", high)
        return Strengths(
            **values,
            buckling_class=self.given_class or alloy["buckling_class"],
            unconfirmed=tuple(name for name, (_, sure) in tabulated.items() if not sure and name not in given),
        )

    def _row(self, product: str) -> dict[str, Any]:
        rows: list[dict[str, Any]] = table("alloys")[self.name]["rows"]
        for row in rows:
            if product in row["products"]:
                return row
        forms = dict.fromkeys(p if p in ("drawn", "plate") else "extruded" for row in rows for p in row["products"])
        raise InputError(
            f"{self.name} has no tabulated strengths as {self.form}; "
            f"write {{name: {self.name}, form: ...}} with {' or '.join(forms)}",
            "form",
        )
