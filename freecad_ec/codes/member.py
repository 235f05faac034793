"""What a member check is given, whatever the material."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.clt import LAYERS, Clt
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.section import UNITS, Section
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.codes.en1995.clt import verify_dry
from freecad_ec.codes.en1995.factors import SERVICE_CLASS
from freecad_ec.codes.member_details import Holes, PatchLoad, Web, Welds
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError, Key, Mistake
from freecad_ec.core.fields import FLAG, Choice, Group, ListOf, Quantity, param, params_of
from freecad_ec.core.findings import FORCE_UNITS, FORCES
from freecad_ec.core.units import show

LENGTH = Quantity("m", 0.001, 500, usual=(0.05, 100))
GIVEN_M_CR = Quantity("kNm", 0.01, 1e7, usual=(0, 10_000))
ROD_ENDS = Choice("threaded", "full-strength")
UNTHREADED = "Rods are checked on their full section. If they are threaded, give rod_ends: threaded."
# The analysis knows St Venant torsion only. Up to this part of the torsional resistance, warping is neglected.
SLIGHT_TORSION = 0.05
_ALUMINIUM_ONLY = ("welds", "holes", "web", "patch_loads", "exponents")


@dataclass(frozen=True, kw_only=True)
class Buckling:
    L_y: float | None = param(LENGTH, "Buckling length about y; defaults to the length", default=None)
    L_z: float | None = param(LENGTH, "Buckling length about z; defaults to the length", default=None)
    L_LT: float | None = param(LENGTH, "Distance between torsional restraints; defaults to the length", default=None)
    load_level: str = param(Choice("top", "centre", "bottom"), "Where the load behind a curved M_y acts", default="top")
    C_1: float | None = param(Quantity("", 0.5, 4), "Replaces the computed factor on M_cr", default=None, rare=True)
    k_c: float | None = param(Quantity("", 0.5, 1), "Replaces the computed k_c of Table 6.6", default=None, rare=True)
    M_cr: float | None = param(GIVEN_M_CR, "Replaces the computed M_cr", default=None, rare=True)
    LT_method: str | None = param(
        Choice("exact", "simplified", "conservative"),
        "Aluminium: how lambda_LT is found; by default exact",
        default=None,
        rare=True,
    )

    def __post_init__(self) -> None:
        if self.C_1 and self.LT_method not in (None, "exact"):
            raise InputError("applies to LT_method: exact only", "C_1")


@dataclass(frozen=True, kw_only=True)
class MemberFields:
    """The fields of a member that its check reads, in `type: member` and in frames alike."""

    section: Section = param(SECTION, "Cross-section")
    material: Material = param(MATERIAL, "Material")
    buckling: Buckling = param(Group(Buckling), "Buckling lengths and factors", default={})
    rod_ends: str | None = param(
        ROD_ENDS, "Whether a rod's threads are checked; by default not", default=None, rare=True
    )
    welds: Welds | None = param(Group(Welds), "Aluminium: welds that soften the member", default=None, rare=True)
    holes: tuple[Holes, ...] = param(
        ListOf(Group(Holes), 0, 50), "Aluminium: an entry for each section with holes", default=[], rare=True
    )
    web: Web | None = param(Group(Web), "Aluminium: end posts and stiffeners", default=None, rare=True)
    patch_loads: tuple[PatchLoad, ...] = param(
        ListOf(Group(PatchLoad), 0, 50), "Aluminium: forces on a flange, to check the web", default=[], rare=True
    )
    exponents: str | None = param(
        Choice("refined", "simple"), "Aluminium: of the interactions; by default refined", default=None, rare=True
    )

    service_class: int | None = param(SERVICE_CLASS, "Timber, which needs it: 1, 2 or 3", default=None, rare=True)
    layers: tuple[float, ...] | None = param(
        LAYERS, "Timber: makes the section a strip of CLT, with the odd layers along it", default=None, rare=True
    )
    k_h: bool | None = param(FLAG, "Timber: the size effect; by default true", default=None, rare=True)
    k_sys: float | None = param(Quantity("", 1, 1.2), "Timber: system strength factor", default=None, rare=True)

    def __post_init__(self) -> None:
        self._verify_timber()
        if self.rod_ends and self.section.shape != "rod":
            raise InputError("applies to rods only", "rod_ends")
        if isinstance(self.material, Alloy):
            self._verify_details()
            return
        given: list[tuple[Key, ...]] = [(key,) for key in _ALUMINIUM_ONLY if getattr(self, key)]
        given += [("buckling", "LT_method")] if self.buckling.LT_method else []
        if given:
            message = f"applies to aluminium only; the checks of {self.material.family} cannot allow for it"
            raise InputError(mistakes=[Mistake(message, path) for path in given])

    def _verify_timber(self) -> None:
        if not isinstance(self.material, Timber):
            for key in ("service_class", "layers", "k_h", "k_sys"):
                if getattr(self, key) is not None:
                    raise InputError("applies to timber only", key)
        elif not self.service_class:
            raise InputError("is missing; timber needs 1, 2 or 3", "service_class")
        elif self.buckling.C_1 or self.buckling.k_c:
            raise InputError("does not apply to timber; give L_LT", "buckling", "C_1" if self.buckling.C_1 else "k_c")
        elif clt := self.clt:
            verify_dry(self.service_class)
            if abs(self.section.h - clt.t) > 0.01 or self.section.b < clt.t or self.section.overrides:
                raise InputError(f"must be a plain strip as deep as its layers, such as rect 1000x{clt.t:g}", "section")
            if self.k_h or self.k_sys:
                raise InputError("does not apply to CLT", "k_h" if self.k_h else "k_sys")

    @property
    def clt(self) -> Clt | None:
        return Clt(layers=self.layers, material=self.material) if self.layers else None  # type: ignore[arg-type]

    def _verify_details(self) -> None:
        section = self.section
        for key in ("k_c", "M_cr"):
            if getattr(self.buckling, key):
                raise InputError("applies to steel only", "buckling", key)
        if self.welds and self.welds.longitudinal and section.shape not in ("I", "box"):
            raise InputError("applies to the shapes I and box only", "welds", "longitudinal")
        for key in ("web", "patch_loads"):
            if getattr(self, key) and (section.round or section.solid):
                raise InputError("applies to sections with flat webs only", key)
        for i, holes in enumerate(self.holes):
            try:
                holes.verify(section)
            except InputError as error:
                raise error.under("holes", i) from None

    @property
    def positions(self) -> dict[tuple[Key, ...], float]:
        """Each distance from the start that these fields give, by its path."""
        lists: dict[tuple[Key, ...], tuple[Any, ...]] = {
            ("welds", "transverse"): self.welds.transverse if self.welds else (),
            ("holes",): self.holes,
            ("patch_loads",): self.patch_loads,
        }
        return {(*path, i, "at"): entry.at for path, entries in lists.items() for i, entry in enumerate(entries)}

    def verify_positions(self, length: float) -> None:
        message = f"lies beyond the member's end at {show(length, 'm', 7)}"
        if beyond := [Mistake(message, path) for path, at in self.positions.items() if at > length + 0.5]:
            raise InputError(mistakes=beyond)

    @property
    def stations(self) -> tuple[float, ...]:
        """Distances from the start at which these fields call for a check of their own."""
        return tuple(sorted(set(self.positions.values())))

    def stations_within(self, length: float) -> list[float]:
        """The `stations`, and the ends of those softened zones whose length is given."""
        welds = self.welds.transverse if self.welds else ()
        ends = [weld.at + side * weld.length / 2 for weld in welds if weld.length for side in (-1, 1)]
        return [min(x, length) for x in self.stations] + [x for x in ends if 0 < x < length]


@dataclass(frozen=True)
class Batch:
    """Members with equal `fields`, but for their lengths. Arrays have the axes (member, station, combination).

    `forces` stacks FORCES. The first `even` stations are equally spaced from end to end; the rest are in no order.
    Section checks read `section_forces`, which differ where an insert relieves the section. `continues` marks
    a member that is a piece of a longer span, so that its own moment diagram says nothing about buckling.
    """

    fields: MemberFields
    annex: Annex
    x: np.ndarray
    even: int
    forces: np.ndarray
    section_forces: np.ndarray
    length: np.ndarray
    L_y: np.ndarray
    L_z: np.ndarray
    L_LT: np.ndarray
    continues: np.ndarray
    duration: Any = None  # for timber: an index into en1995.factors.DURATIONS, or one for each combination


def give_section(c: Calc, section: Section) -> None:
    """States the dimensions and gross properties."""
    for name in ("h", "b", "t_w", "t_f", "d", "t", "r", "c_w", "c_f"):
        if hasattr(section, name):
            c.given(name, getattr(section, name), "mm", {"c_w": "flat web", "c_f": "flat flange"}.get(name, ""))
    if hasattr(section, "A_m"):
        c.given("A_m", section.A_m, "cm2", "inside the walls' centre line")
    for name, value in section.properties.items():
        listed = "catalogue" if name in dict(section.listed) else ""
        c.given(name, value, UNITS[name], "given" if name in section.overrides else listed)


def give_torsion_modulus(c: Calc, section: Section) -> None:
    """Defines W_t, the torque over the largest shear stress."""
    if section.closed:
        c.let("W_t", "2 * A_m * min(t_w, t_f)", "cm3", "Bredt")
    else:
        c.let("W_t", "2 * I_t / d" if section.round else "I_t / max(t_w, t_f)", "cm3")


def refuse_warping(c: Calc, clause: str) -> None:
    """For an open section, on a sheet with T_Ed and T_Rd."""
    reason = f"Torsion above {SLIGHT_TORSION:.0%} of an open section's resistance needs a warping analysis"
    c.not_checked(clause, "Warping torsion", reason, f"T_Ed > {SLIGHT_TORSION} * T_Rd", ["T_Ed", "T_Rd"])


def give_buckling_lengths(c: Calc, batch: Batch) -> None:
    for name, value in (("L", batch.length), ("L_y", batch.L_y), ("L_z", batch.L_z), ("L_LT", batch.L_LT)):
        c.given(name, value, "m")
    c.given("continues", batch.continues, "", "1 if the member is a piece of a longer span")


def give_factors(c: Calc, factors: object) -> None:
    """States a group of the annex's parameters."""
    for name, p in params_of(type(factors)).items():
        c.given(name, getattr(factors, name), getattr(p.kind, "unit", ""))


def give_forces(c: Calc, forces: np.ndarray) -> None:
    """States N_Ed, positive in tension, and the magnitudes V_y_Ed, V_z_Ed, T_Ed, M_y_Ed and M_z_Ed."""
    for name, unit, value in zip(FORCES, FORCE_UNITS, forces, strict=True):
        # A force that is zero throughout becomes a plain number, which spares every formula that uses it an array.
        value = (value if name == "N" else np.abs(value)) if np.any(value) else 0.0
        c.given(f"{name}_Ed", value, unit, "tension positive" if name == "N" else "")
