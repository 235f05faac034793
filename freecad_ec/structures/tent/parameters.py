"""The fields of a tent."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import METAL
from freecad_ec.catalogue.sections import PROFILE, Profile
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1991.snow import SNOW, Snow
from freecad_ec.codes.en1991.wind import WindSite
from freecad_ec.codes.en13782.anchorage import Anchorage
from freecad_ec.codes.member import ROD_ENDS
from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.fields import Choice, Group, Integer, ListOf, MapOf, Quantity, WordOr, param
from freecad_ec.core.units import kN_m2, m, show
from freecad_ec.structures.framework import ORDER, AnalysisOptions
from freecad_ec.structures.placing import JointChoice, Wish

LARGEST_PANEL = 10 * m**2  # the tent makers' rule against sagging and ponding
SHEET = 0.075 * kN_m2
PRICES = {"S235": 0.70, "S355": 0.78, "aluminium": 2.10, "galvanising": 0.35}  # Prevc 2013
_CLADDING = WordOr({"fabric": 0.007 * kN_m2, "sheet": SHEET, "sandwich": 0.20 * kN_m2}, Quantity("kN/m2", 0, 5))
_C_P = Quantity("", -5, 5)
_C_PI = (0.2, -0.3)


@dataclass(frozen=True, kw_only=True)
class Sections:
    frame: Profile | None = param(PROFILE, "Columns and rafters", default=None)
    column: Profile | None = param(PROFILE, "Columns, in place of frame", default=None, rare=True)
    rafter: Profile | None = param(PROFILE, "Rafters, in place of frame", default=None, rare=True)
    tie: Profile | None = param(PROFILE, "Tension-only tie from eaves to eaves, if there is one", default=None)
    knee_brace: Profile | None = param(PROFILE, "Strut from column to rafter; goes with knee_braces", default=None)
    purlin: Profile | None = param(PROFILE, "Purlins", default=None)
    end_purlin: Profile | None = param(PROFILE, "Purlins of the braced bays, if they differ", default=None, rare=True)
    roof_brace: Profile | None = param(PROFILE, "Tension-only crosses in the roof", default=None)
    wall_brace: Profile | None = param(PROFILE, "Tension-only crosses in the walls", default=None)
    gable_post: Profile | None = param(PROFILE, "Posts of the gables", default=None)

    def __post_init__(self) -> None:
        if not self.frame and not (self.column and self.rafter):
            raise InputError(f"is missing; expected {PROFILE.allowed}, or both column and rafter", "frame")
        if self.frame and self.column and self.rafter:
            raise InputError("is not used, as both column and rafter are given", "frame")
        if self.end_purlin and not self.purlin:
            raise InputError("needs `purlin` for the other bays", "end_purlin")


@dataclass(frozen=True, kw_only=True)
class NetPattern:
    D: float = param(_C_P, "Windward wall")
    E: float = param(_C_P, "Leeward wall")
    G: float = param(_C_P, "Strip at the windward eaves")
    H: float = param(_C_P, "Rest of the windward slope")
    J: float = param(_C_P, "Strip behind the ridge")
    I: float = param(_C_P, "Rest of the leeward slope")


@dataclass(frozen=True, kw_only=True)
class Wind(WindSite):
    method: str = param(Choice("EN 1991-1-4", "EN 13782"), "Source of the pressures", default="EN 1991-1-4")
    c_pi: tuple[float, ...] = param(
        ListOf(Quantity("", -2, 2), 1, 4, single=True),
        "Internal pressure coefficients, for EN 1991-1-4 only",
        default=list(_C_PI),
        rare=True,
    )
    c_p_net: tuple[NetPattern, ...] | None = param(
        ListOf(Group(NetPattern), 1, 20, single=True), "Own net patterns, for model: frame", default=None, rare=True
    )

    def __post_init__(self) -> None:
        if self.method == "EN 1991-1-4":
            self.verify_site()
        elif self.v_b_0 and self.zone:
            raise InputError("give v_b_0 or zone, not both")

    @property
    def unused(self) -> list[str]:
        """The fields that are given, but that the method or the user's patterns set aside."""
        simplified = self.method == "EN 13782"
        own_c_pi = ["c_pi"] if self.c_pi != _C_PI and (simplified or self.c_p_net) else []
        return (self.terrain_fields() if simplified else []) + own_c_pi


@dataclass(frozen=True, kw_only=True)
class KneeBraces:
    down: float = param(Quantity("m", 0.1, 20), "From the eaves node down the column")
    along: float = param(Quantity("m", 0.1, 20), "From the eaves node along the rafter")


@dataclass(frozen=True, kw_only=True)
class Cladding:
    roof: float = param(_CLADDING, "Weight of the roof's cladding, per surface", default="fabric")
    walls: float = param(_CLADDING, "Weight of the walls' and gables' cladding", default="fabric")


@dataclass(frozen=True, kw_only=True)
class Limits:
    deflection: float | None = param(Quantity("", 10, 2000), "The rafters may deflect by span over this", default=None)
    sway: float | None = param(Quantity("", 10, 2000), "The eaves may sway by their height over this", default=None)


_DEMOUNTABLE = JointChoice("pinned-plates", "sleeve", "hollow-end-plate")
_BASE = JointChoice("ground-plate", "base-plate", "ground-foot", "foot", automatic=("ground-plate", "ground-foot"))
_CLEAT, _LUG = JointChoice("cleat"), JointChoice("lug")


@dataclass(frozen=True, kw_only=True)
class Joints:
    """Each is `auto`, a kind's name, or that kind's fields."""

    eaves: Wish | None = param(_DEMOUNTABLE, "Of column and rafter", default=None)
    splice: Wish | None = param(_DEMOUNTABLE, "In each rafter, near the ridge", default=None)
    base: Wish | None = param(_BASE, "Of the columns", default=None)
    ridge: Wish = param(
        JointChoice("welded-mitre", "pinned-plates", "sleeve"), "Of the two rafters", default="auto", rare=True
    )
    purlin: Wish = param(_CLEAT, "Ends of the purlins", default="auto", rare=True)
    end_purlin: Wish = param(_CLEAT, "Ends of those in sections.end_purlin", default="auto", rare=True)
    tie: Wish = param(_LUG, "Ends of the ties", default="auto", rare=True)
    knee_brace: Wish = param(_LUG, "Ends of the knee braces", default="auto", rare=True)
    roof_brace: Wish = param(_LUG, "Ends of the roof's braces", default="auto", rare=True)
    wall_brace: Wish = param(_LUG, "Ends of the walls' braces", default="auto", rare=True)
    post_head: Wish = param(_LUG, "Tops of the gable posts", default="auto", rare=True)
    post_foot: Wish = param(_BASE, "Bases of the gable posts", default="auto", rare=True)


_ALL_AUTO = dict.fromkeys(("eaves", "splice", "base"), "auto")


class _JointsKind(WordOr):
    """`auto` is read anew each time, so that its joints know the project's own sections."""

    def read(self, raw: Any) -> Any:
        return self.other.read(_ALL_AUTO) if (value := super().read(raw)) is self.words["auto"] else value


_JOINTS = _JointsKind({"auto": Group(Joints).read(_ALL_AUTO)}, Group(Joints))


@dataclass(frozen=True, kw_only=True)
class TentAnalysis(AnalysisOptions):
    model: str = param(Choice("tent", "frame"), "The whole tent, or one inner frame in its plane", default="tent")
    order: str = param(ORDER, "auto takes second order wherever alpha_cr < 10", default="second")


@dataclass(frozen=True, kw_only=True)
class TentParameters:
    span: float = param(Quantity("m", 2, 100), "Distance between the columns' axes")
    eaves_height: float = param(Quantity("m", 1.5, 20), "Height of the node where column and rafter meet")
    pitch: float = param(Quantity("deg", 5, 45), "Slope of the roof")
    bay_spacing: float = param(Quantity("m", 1, 12), "Distance between the frames")
    bays: int = param(Integer(2, 100), "Number of bays")
    material: Material = param(METAL, "Of all members that name none of their own")
    sections: Sections = param(Group(Sections), "Each a section, or {section: ..., material: ...}")
    snow: Snow = param(SNOW, "Snow at the site, or the word reduced or none")
    wind: Wind = param(Group(Wind), "Wind at the site")
    altitude: float | None = param(Quantity("m", -500, 9000), "Of the site; needed with a zone", default=None)
    bases: str = param(Choice("pinned", "fixed"), "Of the columns", default="pinned")
    knee_braces: KneeBraces | None = param(Group(KneeBraces), "Position of the knee braces", default=None, rare=True)
    roof_panels: int | None = param(
        Integer(1, 30), "In a slope; by default none is over 10 m2", default=None, rare=True
    )
    braced_bays: tuple[int, ...] | None = param(
        ListOf(Integer(1, 100), 0, 100, single=True), "By default the first and the last", default=None, rare=True
    )
    cladding: Cladding = param(Group(Cladding), "Weight of the cladding", default={})
    self_weight_factor: float = param(Quantity("", 0, 5), "On the members' weight, not on mass", default=1, rare=True)
    imposed: float = param(
        Quantity("kN/m2", 0, 10), "On the roof's plan, never with snow or wind", default=0.1, rare=True
    )
    fabric_pull: float = param(
        Quantity("kN/m", 0, 50), "On the cladding's edges, with snow or wind", default=0, rare=True
    )
    insert_length: float = param(Quantity("m", 0, 5), "Length that the eaves joint strengthens", default=0, rare=True)
    rod_ends: str = param(ROD_ENDS, "Of ties and braces that are rods", default="threaded", rare=True)
    combinations: str = param(
        Choice("EN 1990", "EN 13782"), "EN 13782 adds 1.35 (G + S + W)", default="EN 1990", rare=True
    )
    limits: Limits = param(Group(Limits), "Deflections are checked only against these", default={})
    joints: Joints | None = param(_JOINTS, "auto proportions them all; without, none is checked", default=None)
    anchorage: Anchorage | None = param(Group(Anchorage), "Ballast or rod anchors at each base", default=None)
    prices: dict[str, float] = param(
        MapOf(Quantity("", 0, 1e6), key=Choice(*Steel.names(), "aluminium", "galvanising")),
        "Per kg; those left out keep their default",
        default=PRICES,
        rare=True,
    )
    analysis: TentAnalysis = param(Group(TentAnalysis), "Options of the analysis", default={})

    def __post_init__(self) -> None:
        wrong: list[tuple[object, str, tuple[str, ...]]] = []
        if not self.plane:
            for key in ("purlin", "roof_brace", "wall_brace", "gable_post"):
                text = "is missing; the whole tent needs it, unlike analysis: {model: frame}"
                wrong.append((not getattr(self.sections, key), text, ("sections", key)))
            wrong.append((self.wind.c_p_net, "applies to analysis: {model: frame} only", ("wind", "c_p_net")))
        knees, room = self.knee_braces, 0.1 * m
        braced, half = self.braced_bays or (), min(self.eaves_height, self.slope_length) / 2
        wrong += [
            (
                knees and not self.sections.knee_brace,
                "is missing, and knee_braces needs it",
                ("sections", "knee_brace"),
            ),
            (
                self.sections.knee_brace and not knees,
                "is missing; expected {down: ..., along: ...} in m",
                ("knee_braces",),
            ),
            (knees and knees.down > self.eaves_height - room, "must end above the base", ("knee_braces", "down")),
            (knees and knees.along > self.slope_length - room, "must end below the ridge", ("knee_braces", "along")),
            (max(braced, default=0) > self.bays, f"the bays are numbered 1 to {self.bays}", ("braced_bays",)),
            (len(set(braced)) < len(braced), "names a bay twice", ("braced_bays",)),
            (self.insert_length > half, f"may be {show(half, 'm')} at most, half a member", ("insert_length",)),
        ]
        if mistakes := [Mistake(text, path) for found, text, path in wrong if found]:
            raise InputError(mistakes=mistakes)

    @property
    def plane(self) -> bool:
        return self.analysis.model == "frame"

    @property
    def bolted_ridge(self) -> bool:
        """Whether the rafters are not welded together. The ridge purlin then lies on the left one."""
        rafter = self.sections.rafter or self.sections.frame
        weldable = isinstance((rafter and rafter.material) or self.material, Steel)
        return bool(self.joints and not (weldable and self.joints.ridge.kinds[0] == "welded-mitre"))

    @property
    def length(self) -> float:
        return self.bays * self.bay_spacing

    @property
    def slope_length(self) -> float:
        return self.span / 2 / math.cos(self.pitch)

    @property
    def ridge_height(self) -> float:
        return self.height_at(self.span / 2)

    def height_at(self, x: float) -> float:
        return self.eaves_height + min(x, self.span - x) * math.tan(self.pitch)

    @cached_property
    def panels(self) -> int:
        """In one slope."""
        return self.roof_panels or math.ceil(self.slope_length * self.bay_spacing / LARGEST_PANEL - 1e-9)

    @property
    def braced(self) -> tuple[int, ...]:
        return (1, self.bays) if self.braced_bays is None else self.braced_bays

    def profile(self, key: str) -> tuple[str, Profile] | None:
        """The key of `sections` that supplies a kind of member, and its profile with the material filled in."""
        fallback = {"column": "frame", "rafter": "frame", "end_purlin": "purlin"}
        key = key if getattr(self.sections, key) else fallback.get(key, key)
        given: Profile | None = getattr(self.sections, key)
        return (key, Profile(section=given.section, material=given.material or self.material)) if given else None
