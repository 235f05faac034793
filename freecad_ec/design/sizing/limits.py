"""The `sizing` field of a project: what the search may choose from, and what it must reach."""

from __future__ import annotations

from dataclasses import dataclass, replace

from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.section import SIZE
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import FLAG, TEXT, Choice, Group, Integer, ListOf, MapOf, Quantity, param

FAMILIES = (
    "IPE", "HEA", "HEB", "HEM", "RHS", "SHS", "CHS", "RHS hot", "SHS hot", "CHS hot", "rod", "keder", "rect", "own",
)  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Choices:
    """The fields that hold for all groups, unless a group has its own."""

    families: tuple[str, ...] | None = param(
        ListOf(Choice(*FAMILIES), 1, 20, single=True), "By default that of the present section", default=None
    )
    stock: tuple[str, ...] | None = param(
        ListOf(TEXT, 1, 2000, single=True), "Names of the only sections to choose from", default=None
    )
    max_depth: float | None = param(SIZE, "Largest depth of a section", default=None)
    utilisation: float | None = param(Quantity("", 0.1, 1), "Largest utilisation of members; else 1", default=None)
    materials: tuple[Material, ...] | None = param(
        ListOf(MATERIAL, 1, 10, single=True), "To choose from; by default the present one", default=None, rare=True
    )

    def verify_stock(self) -> None:
        """To be called where the project's own catalogue is in use."""
        try:
            ListOf(SECTION).read(self.stock or ())
        except InputError as error:
            raise error.under("stock") from None


@dataclass(frozen=True, kw_only=True)
class GroupLimits(Choices):
    keep: bool = param(FLAG, "Leaves the section as it is", default=False)

    def __post_init__(self) -> None:
        given = [key for key in ("families", "stock", "max_depth", "materials") if getattr(self, key)]
        if self.keep and given:
            raise InputError("has no effect on a group that is kept", given[0])


@dataclass(frozen=True, kw_only=True)
class Limits(Choices):
    objective: str = param(Choice("mass", "cost"), "What is made least", default="mass")
    groups: dict[str, GroupLimits] = param(
        MapOf(Group(GroupLimits, lambda raw: {"keep": True} if raw == "keep" else raw)),
        "The limits of single member groups, or the word keep",
        default={},
        rare=True,
    )
    prices: dict[str, float] = param(
        MapOf(Quantity("", 1e-6, 1e6)), "Per kg, by material; a tent has its own", default={}, rare=True
    )
    analyses: int | None = param(
        Integer(3, 10_000), "Most analyses; by default fewer for a larger structure", default=None, rare=True
    )

    def verify(self) -> None:
        self.verify_stock()
        fields = [(("groups", name), group.verify_stock) for name, group in self.groups.items()]
        for path, attempt in [*fields, (("prices",), lambda: self.price_of(""))]:
            try:
                attempt()
            except InputError as error:
                raise error.under(*path) from None

    def price_of(self, material: str) -> float | None:
        return {MATERIAL.read(name).name: price for name, price in self.prices.items()}.get(material)

    def of_group(self, name: str) -> GroupLimits:
        own = self.groups.get(name, GroupLimits())
        own = replace(own, utilisation=own.utilisation or self.utilisation)
        if own.keep:
            return own
        return replace(
            own,
            families=own.families or (None if own.stock else self.families),
            stock=own.stock or self.stock,
            max_depth=own.max_depth or self.max_depth,
            materials=own.materials or self.materials,
        )
