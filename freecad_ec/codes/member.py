"""What a member check is given, whatever the material."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.section import UNITS, Section
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice, Group, Quantity, param, params_of
from freecad_ec.core.findings import FORCE_UNITS, FORCES

LENGTH = Quantity("m", 0.001, 500)
ROD_ENDS = Choice("threaded", "full-strength")


@dataclass(frozen=True, kw_only=True)
class Buckling:
    L_y: float | None = param(LENGTH, "Buckling length about y; defaults to the length", default=None)
    L_z: float | None = param(LENGTH, "Buckling length about z; defaults to the length", default=None)
    L_LT: float | None = param(LENGTH, "Distance between torsional restraints; defaults to the length", default=None)
    load_level: str = param(Choice("top", "centre", "bottom"), "Where the load behind a curved M_y acts", default="top")
    C_1: float | None = param(Quantity("", 0.5, 4), "Replaces the computed factor on M_cr", default=None, rare=True)
    k_c: float | None = param(Quantity("", 0.5, 1), "Replaces the computed k_c of Table 6.6", default=None, rare=True)


@dataclass(frozen=True, kw_only=True)
class MemberFields:
    """The fields of a member that its check reads, in `type: member` and in frames alike."""

    section: Section = param(SECTION, "Cross-section")
    material: Material = param(MATERIAL, "Material")
    buckling: Buckling = param(Group(Buckling), "Buckling lengths and factors", default={})
    rod_ends: str | None = param(
        ROD_ENDS, "Whether a rod's threads are checked; by default not", default=None, rare=True
    )

    def __post_init__(self) -> None:
        if self.rod_ends and self.section.shape != "rod":
            raise InputError("applies to rods only", "rod_ends")

    @property
    def stations(self) -> tuple[float, ...]:
        """Distances from the start at which these fields call for a check of their own."""
        return ()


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


def give_section(c: Calc, section: Section) -> None:
    """States the dimensions and gross properties."""
    for name in ("h", "b", "t_w", "t_f", "d", "t", "r", "c_w", "c_f"):
        if hasattr(section, name):
            c.given(name, getattr(section, name), "mm", {"c_w": "flat web", "c_f": "flat flange"}.get(name, ""))
    if hasattr(section, "A_m"):
        c.given("A_m", section.A_m, "cm2", "inside the walls' centre line")
    for name, value in section.properties.items():
        c.given(name, value, UNITS[name], "given" if name in section.overrides else "")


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
