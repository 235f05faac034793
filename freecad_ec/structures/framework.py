"""A structure of members, as the project types describe it for analysis. Needs no scipy."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from freecad_ec.analysis.model import Loads, Stiffness
from freecad_ec.catalogue.clt import Clt
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.section import Section
from freecad_ec.codes.en1990.combinations import ULS, Combination
from freecad_ec.codes.en1995.clt import G_ROLLING
from freecad_ec.core.fields import FLAG, Choice, Integer, param
from freecad_ec.structures.member_checks import DesignMember

ORDER = Choice("first", "second", "auto")
SWAYS = {"+X": (1, 0), "-X": (-1, 0), "+Y": (0, 1), "-Y": (0, -1)}


@dataclass(frozen=True, kw_only=True)
class AnalysisOptions:
    order: str = param(ORDER, "auto takes second order wherever alpha_cr < 10", default="auto")
    imperfections: bool = param(FLAG, "Sway imperfections in the ULS combinations", default=True)
    shear_deformation: bool = param(FLAG, "Members deform in shear", default=True, rare=True)
    modes: int = param(Integer(0, 200), "Number of natural modes", default=0, rare=True)


def stiffness_of(section: Section, material: Material, options: AnalysisOptions) -> Stiffness:
    E, G = material.E, material.G
    A_y, A_z = section.shear_stiffness_areas() if options.shear_deformation else (math.inf, math.inf)
    return Stiffness(
        E * section.A, G * section.I_t, E * section.I_y, E * section.I_z, G * A_y, G * A_z, material.density * section.A
    )


def strip_stiffness(clt: Clt, section: Section, options: AnalysisOptions) -> Stiffness:
    """Of a strip of CLT: the layers along it bend, and those across it shear by rolling."""
    gross, layup, E = stiffness_of(section, clt.material, options), clt.vertical, clt.material.E
    GA_z = section.b * layup.shear_stiffness(clt.material.G, G_ROLLING) if options.shear_deformation else math.inf
    share = layup.t / clt.t
    return replace(gross, EA=gross.EA * share, EI_y=E * section.b * layup.I, EI_z=gross.EI_z * share, GA_z=GA_z)


@dataclass(frozen=True)
class Variant:
    """A combination as it is solved: perfect, or with the sway imperfection towards one of SWAYS."""

    combination: Combination
    sway: str = ""

    @property
    def name(self) -> str:
        return f"{self.combination.name} {self.sway}".rstrip()


def variants_of(combinations: Sequence[Combination], sways: Sequence[str]) -> list[Variant]:
    """Each combination as it is, and each ULS one also tilted in each of `sways`, one direction at a time."""
    return [Variant(c, sway) for c in combinations for sway in ("", *(sways if c.limit_state == ULS else ()))]


@dataclass(frozen=True)
class Bow:
    """A load case along +Y that stands for the bow of braced members. It acts with the sway towards +Y or -Y.

    `factor` gives its factor in each column from the bars' end forces, which have the axes (bar, force, column).
    """

    case: str
    factor: Callable[[np.ndarray], np.ndarray]


@dataclass(frozen=True)
class Framework:
    """`reported` are the nodes whose reactions the result lists; by default all that are supported."""

    loads: Loads
    members: Sequence[DesignMember]
    variants: Sequence[Variant]
    options: AnalysisOptions
    phi: float = 0.0
    reported: Sequence[int] = ()
    bow: Bow | None = None
    actions: Mapping[str, str] = field(default_factory=dict)  # by load case; timber takes its k_mod from them
