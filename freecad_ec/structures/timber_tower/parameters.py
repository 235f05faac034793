"""The fields of a timber tower."""

from __future__ import annotations

from dataclasses import dataclass, make_dataclass
from itertools import pairwise
from typing import Any

from freecad_ec.catalogue.clt import CLT, Clt
from freecad_ec.catalogue.materials import TIMBER
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import SECTION
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.codes.en1991.snow import SNOW, Snow
from freecad_ec.codes.en1991.tower_wind import TowerWind
from freecad_ec.codes.en1995.clt import verify_dry
from freecad_ec.codes.en1995.factors import SERVICE_CLASS
from freecad_ec.codes.en1998.spectrum import SeismicSite
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice, Group, Integer, Kind, ListOf, Quantity, param, params_of
from freecad_ec.core.units import m, show
from freecad_ec.joints.fitting import DISTANCE, require
from freecad_ec.joints.timber.anchorage import AnchorageDetails, WallBolts
from freecad_ec.joints.timber.bolted import BoltedDetails
from freecad_ec.joints.timber.common import Dowel, TimberBolts
from freecad_ec.joints.timber.corner import NARROW_FACE, CornerScrews
from freecad_ec.joints.timber.screwed import ScrewedDetails
from freecad_ec.joints.timber.slotted import SlottedDetails
from freecad_ec.joints.timber.splice import SpliceDetails

WALLS = ("south", "east", "north", "west")  # anticlockwise
MOST_ELEMENTS = 60_000
_HEIGHT, _SPACING = Quantity("m", 0.1, 100), Quantity("mm", 30, 2000)
_LOAD = Quantity("kN/m2", 0, 20, usual=(0.03, 20))


def preset(cls: type, **defaults: Any) -> Group[Any]:
    """Reads the fields of `cls`, with other defaults for some."""
    known = params_of(cls)
    changed: Any = [(key, Any, param(known[key].kind, known[key].help, value)) for key, value in defaults.items()]
    return Group(make_dataclass(cls.__name__, changed, bases=(cls,), frozen=True, kw_only=True))


def _bolts(cls: type, size: str, rows: int, per_row: int, a_1: int, a_2: int, **more: Any) -> Any:
    kind = preset(cls, size=size, grade="6.8", rows=rows, per_row=per_row, a_1=a_1, a_2=a_2, **more)
    return param(kind, "The bolts and their pattern", default={})


class Zones(Kind):
    """One spacing, or pairs of a height and the spacing up to it; read as such pairs."""

    allowed = "a spacing in mm, or a list of [up to m, mm]"

    def read(self, raw: Any) -> tuple[tuple[float, float], ...]:
        if not isinstance(raw, list | tuple):
            return ((float("inf"), _SPACING.read(raw)),)
        if not 0 < len(raw) <= 20 or not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in raw):
            raise self.refuse(raw)
        zones = tuple((_HEIGHT.read(top), _SPACING.read(spacing)) for top, spacing in raw)
        require(all(low[0] < high[0] for low, high in pairwise(zones)), "the heights must rise")
        return zones

    def write(self, value: tuple[tuple[float, float], ...]) -> Any:
        if value[0][0] == float("inf"):
            return _SPACING.write(value[0][1])
        return [[_HEIGHT.write(top), _SPACING.write(spacing)] for top, spacing in value]


@dataclass(frozen=True, kw_only=True)
class Doors:
    width: float = param(Quantity("m", 0.3, 5), "Width", default=0.8)
    height: float = param(Quantity("m", 0.3, 5), "Height", default=2.0)
    corner: float = param(Quantity("m", 0.15, 10), "From the centre-line corner", default=0.35)


@dataclass(frozen=True, kw_only=True)
class CoreDowels(Dowel):
    d: float = param(params_of(Dowel)["d"].kind, "Diameter", default=20)
    length: float = param(DISTANCE, "Length", default=350)
    spacing: tuple[tuple[float, float], ...] = param(Zones(), "Along the corners, by height")


@dataclass(frozen=True, kw_only=True)
class Splice(SpliceDetails):
    walls: tuple[str, ...] = param(ListOf(Choice(*WALLS), 1, 4, single=True), "The walls that are spliced here")
    at: float = param(_HEIGHT, "Height of the joint's middle")


@dataclass(frozen=True, kw_only=True)
class Anchorage(AnchorageDetails):
    bolts: WallBolts = _bolts(WallBolts, "M20", 12, 4, 200, 80, a_3=220, stagger=True)
    offset: float = param(DISTANCE, "From the centre-line corner to the first bolts", default=250)


@dataclass(frozen=True, kw_only=True)
class Core:
    width: float = param(Quantity("m", 1.2, 12), "Between the walls' centre lines")
    clt: Clt = param(CLT, "Of the walls")
    service_class: int = param(SERVICE_CLASS, "1 or 2: the core is clad", default=2)
    doors: Doors | None = param(Group(Doors), "South at odd levels, north at even ones", default=None)
    dowels: CoreDowels = param(Group(CoreDowels), "Of the corners")
    screws: CornerScrews = param(Group(CornerScrews), "Of the corners, against suction", default={}, rare=True)
    narrow_face: str = param(NARROW_FACE, "solid is unsafe: see clt-corner", default="clt", rare=True)
    splices: tuple[Splice, ...] = param(ListOf(Group(Splice), 0, 16), "Joints across the panels", default=[])
    anchorage: Anchorage = param(Group(Anchorage), "Two to a wall", default={})

    def __post_init__(self) -> None:
        verify_dry(self.service_class)
        if self.doors:
            require(self.doors.corner + self.doors.width <= self.width - 0.15 * m, "do not fit the wall", "doors")
            require(self.doors.corner > self.clt.t / 2, "lies within the next wall", "doors", "corner")
        inside = self.anchorage.offset + self.anchorage.bolts.width < self.width - self.clt.t / 2
        require(inside, "is longer than the wall; give fewer rows of bolts", "anchorage")

    @property
    def outside(self) -> float:
        return self.width + self.clt.t


@dataclass(frozen=True, kw_only=True)
class BeamCore(BoltedDetails):
    bolts: TimberBolts | None = _bolts(TimberBolts, "M16", 2, 3, 90, 100)


@dataclass(frozen=True, kw_only=True)
class BeamColumn(BoltedDetails):
    bolts: TimberBolts | None = _bolts(TimberBolts, "M12", 2, 3, 100, 100)


@dataclass(frozen=True, kw_only=True)
class ColumnSplice(BoltedDetails):
    bolts: TimberBolts | None = _bolts(TimberBolts, "M16", 2, 4, 180, 70)


@dataclass(frozen=True, kw_only=True)
class ColumnBase(SlottedDetails):
    bolts: TimberBolts = _bolts(TimberBolts, "M20", 2, 3, 150, 80, a_3=150)


@dataclass(frozen=True, kw_only=True)
class FrameJoints:
    beam_core: BeamCore = param(Group(BeamCore), "Main beams to the core", default={})
    beam_column: BeamColumn = param(Group(BeamColumn), "Main beams to the columns", default={})
    column_splice: ColumnSplice = param(Group(ColumnSplice), "Half laps at the third points", default={})
    column_base: ColumnBase = param(Group(ColumnBase), "Slotted plates", default={})
    ring_beam: ScrewedDetails = param(Group(ScrewedDetails), "Crossed screws at the ring beams' ends", default={})


def _verify_rectangles(holder: object, *keys: str) -> None:
    for key in keys:
        section = getattr(holder, key)
        require(not section or section.shape == "rect", "must be a rectangle, such as rect 180x240", key)


@dataclass(frozen=True, kw_only=True)
class OuterFrame:
    width: tuple[float, ...] = param(
        ListOf(Quantity("m", 2, 40), 1, 2, single=True), "Over the columns' axes, at the base and at the top"
    )
    material: Timber = param(TIMBER, "Of all its members", default="GL24h")
    service_class: int = param(SERVICE_CLASS, "3 where it is exposed", default=3)
    columns: Section = param(SECTION, "With h radial", default="rect 180x240")
    main_beams: Section = param(SECTION, "Along the core's walls", default="rect 180x320")
    ring_beams: Section = param(SECTION, "Between the columns", default="rect 140x200")
    recess: float | None = param(
        Quantity("mm", 0, 100), "Of the main beams into the walls; by default 32, or t / 4 if less", default=None
    )
    joints: FrameJoints = param(Group(FrameJoints), "Fields of the joints' kinds", default={})

    def __post_init__(self) -> None:
        _verify_rectangles(self, "columns", "main_beams", "ring_beams")


@dataclass(frozen=True, kw_only=True)
class Platform:
    width: float = param(Quantity("m", 2, 40), "Of the square deck")
    clt: Clt | None = param(CLT, "Of the deck; defaults to the core's", default=None, rare=True)
    edge_beams: Section | None = param(
        SECTION, "The top ring beams, which carry the deck; default to the main beams", default=None, rare=True
    )

    def __post_init__(self) -> None:
        _verify_rectangles(self, "edge_beams")


@dataclass(frozen=True, kw_only=True)
class FloorLoads:
    permanent: float = param(_LOAD, "Besides the self-weight", default=0.3)
    imposed: float = param(_LOAD, "Category C", default=5)


@dataclass(frozen=True, kw_only=True)
class TowerLoads:
    platform: FloorLoads = param(Group(FloorLoads), "On the platform", default={})
    stairs: FloorLoads = param(Group(FloorLoads), "On the stair's plan", default={})
    rooms: FloorLoads = param(preset(FloorLoads, permanent=0.4, imposed=2), "On the floors in the core", default={})
    facade: float = param(_LOAD, "Weight of the core's cladding", default=0.2)
    railing: float = param(Quantity("kN/m", 0, 5), "Weight of the railings", default=0.3)


@dataclass(frozen=True, kw_only=True)
class TowerLimits:
    sway: float = param(Quantity("", 50, 5000), "The top may sway by the height over this", default=500)
    acceleration: float | None = param(Quantity("m/s2", 0.01, 10), "Of the top, in a yearly wind", default=None)


@dataclass(frozen=True, kw_only=True)
class TowerAnalysis:
    mesh: float = param(Quantity("m", 0.05, 0.6), "Size of the wall elements", default=0.15)
    modal_slip: str = param(Choice("K_ser", "K_u"), "Of the joints, in the modes", default="K_ser")
    modal_base: str = param(Choice("springs", "fixed"), "Of the core, in the modes", default="springs")
    modes: int = param(Integer(1, 90), "Number of modes to report", default=6)


@dataclass(frozen=True, kw_only=True)
class TowerParameters:
    height: float = param(Quantity("m", 4, 80), "Of the platform")
    storeys: int = param(Integer(2, 30), "Of equal height; the top level is the platform")
    core: Core = param(Group(Core), "The square tube of CLT")
    frame: OuterFrame = param(Group(OuterFrame), "The glulam frame around the stair")
    platform: Platform = param(Group(Platform), "The open platform")
    loads: TowerLoads = param(Group(TowerLoads), "Besides the self-weight", default={})
    snow: Snow | None = param(SNOW, "On the platform and the stair; by default none", default=None)
    wind: TowerWind = param(Group(TowerWind), "Wind at the site")
    seismic: SeismicSite | None = param(Group(SeismicSite), "Earthquake; by default none", default=None)
    altitude: float | None = param(Quantity("m", -500, 9000), "Of the site; needed with a zone", default=None)
    limits: TowerLimits = param(Group(TowerLimits), "In service", default={})
    analysis: TowerAnalysis = param(Group(TowerAnalysis), "Options of the analysis", default={}, rare=True)

    def __post_init__(self) -> None:
        core, frame = self.core, self.frame
        require(
            1.5 * m <= self.storey <= 8 * m,
            f"gives storeys of {show(self.storey, 'm')}; expected 1.5 to 8 m",
            "storeys",
        )
        least = core.outside + 2 * frame.columns.h + 0.6 * m
        require(min(frame.width) >= least, f"leaves no room for a stair; at least {show(least, 'm')}", "frame", "width")
        require(self.platform.width >= frame.width[-1], "is less than the frame's at the top", "platform", "width")
        require((frame.recess or 0) <= core.clt.t / 3, "is more than a third of the wall", "frame", "recess")
        reaches = core.dowels.spacing[-1][0] >= self.height - 1
        require(reaches, f"must reach the top, at {show(self.height, 'm')}", "core", "dowels", "spacing")
        if core.doors:
            require(core.doors.height <= self.storey - 0.15 * m, "leaves no lintel", "core", "doors", "height")
        for k, splice in enumerate(core.splices):
            inside = core.anchorage.height + splice.reach < splice.at < self.height - splice.reach
            require(inside, "must lie between the anchorage and the top", "core", "splices", k, "at")
            near = [s for s in core.splices[:k] if abs(s.at - splice.at) < s.reach + splice.reach]
            walls = [*splice.walls, *{wall for other in near for wall in other.walls}]
            require(len(set(walls)) == len(walls), "a wall is spliced twice here", "core", "splices", k, "walls")
        many = 4 * core.width * self.height / self.analysis.mesh**2 > MOST_ELEMENTS
        require(not many, f"gives more than {MOST_ELEMENTS} elements", "analysis", "mesh")
        require(not self.snow or self.snow.relief != "reduced", "the relief of EN 13782 is for tents; give s_k", "snow")
        if self.seismic:
            try:
                self.seismic.verify_levels(self.storeys)
            except InputError as error:
                raise error.under("seismic") from None

    @property
    def storey(self) -> float:
        return self.height / self.storeys

    @property
    def deck(self) -> Clt:
        return self.platform.clt or self.core.clt

    @property
    def edge_beams(self) -> Section:
        return self.platform.edge_beams or self.frame.main_beams

    def frame_width(self, z: Any) -> Any:
        return self.frame.width[0] + (self.frame.width[-1] - self.frame.width[0]) * z / self.height
