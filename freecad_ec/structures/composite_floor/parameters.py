"""The fields of `composite-floor`."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

from freecad_ec.catalogue.concrete import CONCRETE_CLASS
from freecad_ec.catalogue.materials import STEEL
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.catalogue.shapes import ISection
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1991.fire import CURVE, TEMPERATURE, Curve, Tabulated
from freecad_ec.codes.en1991.wind import WindSite
from freecad_ec.codes.en1994.slabs import Slab
from freecad_ec.codes.en1994.studs import Studs
from freecad_ec.codes.en1998.spectrum import SeismicSite
from freecad_ec.codes.member import GIVEN_M_CR
from freecad_ec.core.errors import InputError, Key
from freecad_ec.core.fields import FLAG, TEXT, Choice, Group, Integer, ListOf, Quantity, WordOr, param, params_of
from freecad_ec.joints.base_plate.fields import BaseFields, Foundation
from freecad_ec.joints.fin_plate.fields import FinFields
from freecad_ec.structures.member_checks import verify_pair

MOST_BEAMS = 5000
_BAYS = ListOf(Quantity("m", 2, 30), 1, 30, single=True)
_LOAD, _RESISTANCE = Quantity("kN/m2", 0, 50, usual=(0.05, 50)), Quantity("kN", 1, 1e6, usual=(0, 30_000))


def _verify_steel(section: Section, steel: Steel, *path: Key, I_only: bool = True) -> None:
    if I_only and not isinstance(section, ISection):
        raise InputError("must be an I or H section", *path)
    verify_pair(section, steel, *path)


@dataclass(frozen=True, kw_only=True)
class Grid:
    x: tuple[float, ...] = param(_BAYS, "Bays along x, which the primary beams span")
    y: tuple[float, ...] = param(_BAYS, "Bays along y, which the secondary beams span")
    continuous: tuple[str, ...] = param(
        ListOf(Choice("west", "east", "south", "north"), 0, 4, single=True),
        "Sides past which the floor goes on, with a mirrored bay",
        default=[],
        rare=True,
    )


@dataclass(frozen=True, kw_only=True)
class BeamFields:
    """All are optional here, as they are for edge beams."""

    section: Section = param(SECTION, "I or H section", default=None)
    material: Steel = param(STEEL, "Steel", default=None)
    composite: bool | None = param(FLAG, "Has studs; by default inner beams do and edge beams do not", default=None)
    stud_spacing: float | None = param(
        Quantity("mm", 20, 2000), "By default every rib, or 150 on primary beams", default=None
    )
    stud_rows: int | None = param(Integer(1, 2), "Studs side by side; by default 1", default=None, rare=True)
    eta: float | None = param(Quantity("", 0.05, 1), "Degree of connection, in place of the spacing", default=None)
    propped: bool | None = param(FLAG, "Is propped while casting; by default not", default=None)
    restraints: float | None = param(
        WordOr({"continuous": math.inf}, Integer(0, 50)), "Evenly spaced lateral supports of the steel", default=None
    )
    M_cr: float | None = param(GIVEN_M_CR, "Replaces the computed one", default=None, rare=True)

    def __post_init__(self) -> None:
        if self.eta and self.stud_spacing:
            raise InputError("give either eta or stud_spacing", "eta")

    def at_edge(self, changes: BeamFields) -> BeamFields:
        own = {name: getattr(self, name) for name in params_of(BeamFields)} | {"composite": False}
        own |= {"M_cr": None} if changes.section or changes.restraints is not None else {}
        own |= {"eta": None, "stud_spacing": None} if changes.eta or changes.stud_spacing else {}
        return BeamFields(**own | {name: value for name, value in vars(changes).items() if value is not None})


@dataclass(frozen=True, kw_only=True)
class Primary(BeamFields):
    section: Section = param(SECTION, "I or H section")
    material: Steel = param(STEEL, "Steel")


@dataclass(frozen=True, kw_only=True)
class Secondary(Primary):
    spaces: int = param(Integer(1, 12), "Deck spans in a bay")


@dataclass(frozen=True, kw_only=True)
class Beams:
    secondary: Secondary = param(Group(Secondary), "Along y, across the deck's ribs")
    primary: Primary = param(Group(Primary), "Along x")
    edge_secondary: BeamFields = param(Group(BeamFields), "What differs on the west and east edges", default={})
    edge_primary: BeamFields = param(Group(BeamFields), "What differs on the south and north edges", default={})
    partial_connection: str = param(
        Choice("plastic", "interpolation"), "Method for the bending resistance", default="plastic", rare=True
    )

    def __post_init__(self) -> None:
        for edge in (False, True):
            for axis, key in enumerate(("primary", "secondary")):
                fields = self.of(axis, edge)
                _verify_steel(fields.section, fields.material, "edge_" * edge + key, "section")

    def of(self, axis: int, edge: bool) -> BeamFields:
        """The fields of the beams along x (0) or y (1)."""
        inner, changes = (self.secondary, self.edge_secondary) if axis else (self.primary, self.edge_primary)
        return inner.at_edge(changes) if edge else replace(inner, composite=inner.composite is not False)


@dataclass(frozen=True, kw_only=True)
class Columns:
    section: Section = param(SECTION, "I or H section")
    material: Steel = param(STEEL, "Steel")

    def __post_init__(self) -> None:
        _verify_steel(self.section, self.material, "section")


@dataclass(frozen=True, kw_only=True)
class Roof:
    imposed: float = param(_LOAD, "Imposed load of category H", default=0.4)
    snow: float = param(_LOAD, "Snow on the roof, with its shape coefficient", default=0)
    finishes: float | None = param(_LOAD, "Defaults to the floors'", default=None)


@dataclass(frozen=True, kw_only=True)
class Wind(WindSite):
    pressure: float | None = param(_LOAD, "Net pressure on the face, in place of the site", default=None)
    altitude: float | None = param(Quantity("m", -500, 9000), "Of the site, for a zone", default=None, rare=True)

    def __post_init__(self) -> None:
        if self.pressure is None:
            self.verify_site()
        elif self.terrain_fields() or (self.v_b_0, self.zone, self.q_p, self.altitude) != (None,) * 4:
            raise InputError("give either the net pressure or the site", "pressure")


@dataclass(frozen=True, kw_only=True)
class FloorLoads:
    finishes: float = param(_LOAD, "Finishes, ceiling and services")
    imposed: float = param(_LOAD, "Imposed load")
    category: str = param(Choice(*"ABCDEFG"), "Of the imposed load", default="B")
    partitions: float = param(_LOAD, "Added to the imposed load", default=0)
    facade: float = param(_LOAD, "Times the storey's height, on the edge beams above it", default=0)
    roof: Roof | None = param(Group(Roof), "Without it the top level is a floor like the others", default=None)
    wind: Wind | None = param(
        Group(Wind, lambda raw: raw if isinstance(raw, dict) else {"pressure": raw}),
        "Net pressure on the building's face, or the site",
        default=None,
    )


@dataclass(frozen=True, kw_only=True)
class Limits:
    deflection: float = param(Quantity("", 50, 2000), "The span over this is the limit", default=250)
    frequency: float = param(Quantity("Hz", 0, 30), "Least natural frequency of the floor", default=3)


@dataclass(frozen=True, kw_only=True)
class Temperatures:
    beam: float = param(TEMPERATURE, "Unprotected beams")
    mesh: float = param(TEMPERATURE, "Mesh")
    top: float = param(TEMPERATURE, "Top of the slab")
    bottom: float = param(TEMPERATURE, "Exposed face of the slab")


@dataclass(frozen=True, kw_only=True)
class Fire:
    duration: float = param(
        Quantity("min", 1, 600, usual=(10, 600)), "A natural fire must be followed past its worst moment"
    )
    curve: Curve = param(CURVE, "Gas temperature", default="ISO 834")
    psi: float | None = param(Quantity("", 0, 1), "On the imposed load; by default from the annex", default=None)
    load: float | None = param(Quantity("kN/m2", 0.1, 50), "The whole q_fi_Ed, in place of psi", default=None)
    protected_to: float | None = param(
        Quantity("degC", 100, 1000), "What the protection of beams and columns guarantees", default=None
    )
    temperatures: Temperatures | None = param(
        Group(Temperatures), "In place of the heat transfer", default=None, rare=True
    )

    def __post_init__(self) -> None:
        if self.psi is not None and self.load is not None:
            raise InputError("give either psi or load", "load")
        if isinstance(self.curve, Tabulated) and (end := self.curve.points[-1][0]) < self.duration - 1e-6:
            raise InputError(f"ends at {end / 60:g} min, before the duration does", "curve")


@dataclass(frozen=True, kw_only=True)
class BracedStorey:
    beam: Section = param(SECTION, "The beam outside the link")
    link: Section | None = param(SECTION, "Defaults to the beam", default=None)
    brace: Section = param(SECTION, "Both braces")
    e: float = param(Quantity("m", 0.2, 10), "Length of the link")

    @property
    def link_section(self) -> Section:
        return self.link or self.beam


@dataclass(frozen=True, kw_only=True)
class BracedBays:
    bays: tuple[str, ...] = param(ListOf(TEXT, 1, 60, single=True), "Each by its columns, such as C1-D1")
    storeys: tuple[BracedStorey, ...] = param(ListOf(Group(BracedStorey), 1, 30), "From the ground up")


@dataclass(frozen=True, kw_only=True)
class BracingJoints:
    """Design resistances of what is designed elsewhere. A force without one is not checked."""

    brace: float | None = param(_RESISTANCE, "Of a brace's ends, to its axial force", default=None)
    beam: float | None = param(_RESISTANCE, "Of a braced beam's ends, to its axial force", default=None)
    uplift: float | None = param(_RESISTANCE, "Of the holding-down at a braced bay's base", default=None)
    shear: float | None = param(_RESISTANCE, "Of the shear key at a braced bay's base", default=None)


@dataclass(frozen=True, kw_only=True)
class Bracing:
    material: Steel = param(STEEL, "Of links, braces and the beams in braced bays")
    x: BracedBays | None = param(Group(BracedBays), "Eccentrically braced bays along x", default=None)
    y: BracedBays | None = param(Group(BracedBays), "Eccentrically braced bays along y", default=None)
    joints: BracingJoints = param(Group(BracingJoints), "Resistances of gussets and holding-down", default={})

    def __post_init__(self) -> None:
        if not (self.x or self.y):
            raise InputError("names no braced bay; give x and y, or leave `bracing` out")
        for axis, bays in (("x", self.x), ("y", self.y)):
            for i, storey in enumerate(bays.storeys if bays else ()):
                for key, section in (("beam", storey.beam), ("link", storey.link_section), ("brace", storey.brace)):
                    _verify_steel(section, self.material, axis, "storeys", i, key, I_only=key != "brace")


@dataclass(frozen=True, kw_only=True)
class Seismic(SeismicSite):
    delta: float | None = param(Quantity("", 1, 3), "For torsion; by default 1 + 1.2 x/L_e", default=None, rare=True)
    drift_limit: float = param(Quantity("", 0.001, 0.02), "Of 0.5 d_r over the storey's height", default=0.005)
    gamma_ov: float = param(Quantity("", 1, 2), "Overstrength of the links' steel", default=1.25, rare=True)


def _as_in(joint: type, key: str) -> Any:
    p = params_of(joint)[key]
    return param(p.kind, p.help, p.default)


@dataclass(frozen=True, kw_only=True)
class GivenFin:
    plate: Any = _as_in(FinFields, "plate")
    bolts: Any = _as_in(FinFields, "bolts")
    gap: Any = _as_in(FinFields, "gap")
    weld: Any = _as_in(FinFields, "weld")
    notch: Any = _as_in(FinFields, "notch")


@dataclass(frozen=True, kw_only=True)
class GivenBase:
    plate: Any = _as_in(BaseFields, "plate")
    weld: Any = _as_in(BaseFields, "weld")
    grout: Any = _as_in(BaseFields, "grout")
    anchors: Any = _as_in(BaseFields, "anchors")


@dataclass(frozen=True, kw_only=True)
class Joints:
    """A joint that is not given is proportioned. A given fin plate is for the beams with the inner beams' section."""

    material: Steel = param(STEEL, "Of fin plates and base plates", default="S235")
    concrete: str = param(CONCRETE_CLASS, "Of the foundations", default="C25/30")
    foundation: Foundation | None = param(
        Group(Foundation), "Under each column; its size raises the strength", default=None
    )
    secondary: GivenFin | None = param(Group(GivenFin), "Of a secondary beam on a primary one", default=None)
    secondary_at_column: GivenFin | None = param(Group(GivenFin), "Of a secondary beam on a column", default=None)
    primary: GivenFin | None = param(Group(GivenFin), "Of a primary beam on a column", default=None)
    base: GivenBase | None = param(Group(GivenBase), "Of every column", default=None)


@dataclass(frozen=True, kw_only=True)
class FloorParameters:
    grid: Grid = param(Group(Grid), "Grid lines A, B, ... follow each other along x, and 1, 2, ... along y")
    storeys: tuple[float, ...] = param(ListOf(Quantity("m", 2, 15), 1, 30, single=True), "Heights, from the ground up")
    slab: Slab = param(Group(Slab), "The composite slab")
    studs: Studs = param(Group(Studs), "Headed studs", default={})
    beams: Beams = param(Group(Beams), "All are simply supported")
    columns: Columns = param(Group(Columns), "Continuous, with pinned bases")
    loads: FloorLoads = param(Group(FloorLoads), "Characteristic loads")
    limits: Limits = param(Group(Limits), "In service", default={})
    fire: Fire | None = param(Group(Fire), "Membrane action, with the inner secondary beams unprotected", default=None)
    bracing: Bracing | None = param(Group(Bracing), "Without it, stability is provided elsewhere", default=None)
    seismic: Seismic | None = param(Group(Seismic), "Earthquake", default=None)
    joints: Joints = param(Group(Joints), "Fin plates and base plates", default={}, rare=True)

    def __post_init__(self) -> None:
        levels, grid, spaces = len(self.storeys), self.grid, self.beams.secondary.spaces
        if (count := levels * (len(grid.x) * (spaces + 1) + 1) * (len(grid.y) + 1)) > MOST_BEAMS:
            raise InputError(f"the building has about {count} beams, and the limit is {MOST_BEAMS}", "grid")
        if min(grid.x) / spaces < 500:
            raise InputError("puts the beams less than 0.5 m apart", "beams", "secondary", "spaces")
        if self.bracing and grid.continuous:
            raise InputError("needs the whole building; leave out grid.continuous", "bracing")
        for axis in "xy":
            if (bays := getattr(self.bracing, axis, None)) and len(bays.storeys) != levels:
                message = f"has {len(bays.storeys)} entries; expected one for each of the {levels} storeys"
                raise InputError(message, "bracing", axis, "storeys")
        try:
            if self.seismic:
                self.seismic.verify_levels(levels)
        except InputError as error:
            raise error.under("seismic") from None
