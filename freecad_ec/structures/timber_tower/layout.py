"""Where everything is, and the tower's joints. Needs no scipy.

Walls count anticlockwise from the south. In a wall's own axes x runs along it from its first centre-line corner,
to the right as seen from outside, and y points into the core.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.shapes import Rect
from freecad_ec.core.errors import InputError, Key
from freecad_ec.core.fields import params_of
from freecad_ec.core.outline import Point2
from freecad_ec.core.solids import Axes, point
from freecad_ec.core.units import deg, figures
from freecad_ec.joints.timber.anchorage import AnchorageDetails, CltAnchorage
from freecad_ec.joints.timber.bolted import BoltedDetails, JoinedMember, TimberBolted
from freecad_ec.joints.timber.corner import CltCorner, CornerDowels
from freecad_ec.joints.timber.screwed import TimberScrewed
from freecad_ec.joints.timber.slotted import SlottedDetails, SlottedPlate
from freecad_ec.joints.timber.splice import CltSplice, SpliceDetails
from freecad_ec.structures.timber_tower.parameters import WALLS, TowerParameters

ALONG = np.array([(1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (-1.0, 0.0, 0.0), (0.0, -1.0, 0.0)])
INWARD = np.roll(ALONG, -1, axis=0)
UP = np.array([0.0, 0.0, 1.0])
CORNERS = ("south-west", "south-east", "north-east", "north-west")  # at which each wall starts
RECESS = 32.0  # of a main beam into the wall
BOLTED_AT = 300.0  # from the corners


@dataclass(frozen=True)
class Column:
    """Three stand on each side: `place` 0 at its first corner, 1 and 2 in the planes of the walls before and after."""

    side: int
    place: int

    @property
    def name(self) -> str:
        return f"{WALLS[self.side]}-{self.place}" if self.place else CORNERS[self.side]

    @property
    def radial(self) -> np.ndarray:
        outward: np.ndarray = -INWARD[self.side] if self.place else -(INWARD[self.side] + ALONG[self.side]) / np.sqrt(2)
        return outward


COLUMNS = tuple(Column(side, place) for side in range(4) for place in range(3))
RING = tuple(pairwise((*COLUMNS, COLUMNS[0])))  # the two columns of each ring beam


def ring_name(level: int, first: Column) -> str:
    return f"ring/{WALLS[first.side]}/{level}.{first.place + 1}"


def beam_columns(wall: int) -> tuple[Column, Column]:
    """Those in a wall's plane, before its start and past its end."""
    return Column((wall - 1) % 4, 2), Column((wall + 1) % 4, 1)


def _details(holder: object, cls: type) -> dict[str, Any]:
    return {p.name: getattr(holder, p.name) for p in params_of(cls).values()}


def _rect(b: float, h: float) -> Rect:
    return Rect(b=b, h=h, label=f"rect {figures(b)}x{figures(h)}")


@contextmanager
def under(*path: Key) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise error.under(*path) from None


class Layout:
    """Raises InputError for a joint that cannot be built."""

    def __init__(self, tower: TowerParameters) -> None:
        self.tower, core, frame = tower, tower.core, tower.frame
        self.levels = np.linspace(0, tower.height, tower.storeys + 1)
        self.width, self.t = core.width, core.clt.t
        # The tower passes each combination's own duration to the checks.
        clad: dict[str, Any] = {"service_class": core.service_class, "load_duration": "short", "clt": core.clt}
        exposed: dict[str, Any] = {"service_class": frame.service_class, "load_duration": "short"}
        self.corners: dict[float, CltCorner] = {}
        for _, spacing in core.dowels.spacing:
            dowels = CornerDowels(**_details(core.dowels, CornerDowels) | {"spacing": spacing})
            with under("core"):
                self.corners[spacing] = CltCorner(
                    **clad, dowels=dowels, screws=core.screws, narrow_face=core.narrow_face
                )
        self.splices: list[list[tuple[float, CltSplice]]] = [[] for _ in WALLS]
        for k, splice in sorted(enumerate(core.splices), key=lambda entry: entry[1].at):
            with under("core", "splices", k):
                joint = CltSplice(**clad, width=core.width, **_details(splice, SpliceDetails))
            for wall in splice.walls:
                self.splices[WALLS.index(wall)].append((splice.at, joint))
        with under("core", "anchorage"):
            self.anchorage = CltAnchorage(**clad, **_details(core.anchorage, AnchorageDetails))

        def timber(b: float, h: float, angle: float = 0.0) -> JoinedMember:
            return JoinedMember(section=_rect(b, h), material=frame.material, angle=angle)

        def bolted(key: str, *members: JoinedMember, lap: bool = False) -> TimberBolted:
            given = getattr(frame.joints, key)
            fields = _details(given, BoltedDetails) | ({"bolts": None} if given.dowels else {})
            with under("frame", "joints", key):
                return TimberBolted(**exposed, members=members, lap=lap, **fields)

        beam, column = frame.main_beams, frame.columns
        self.recess = min(RECESS, self.t / 4) if frame.recess is None else frame.recess
        # A beam is housed where it would run into a column; where it would miss it, a glued packing fills the gap.
        self.housing = max(column.b / 2 - (self.t / 2 - self.recess), 0.0)
        self.packing = max(self.t / 2 - self.recess - column.b / 2, 0.0)
        if self.housing > beam.b / 2:
            raise InputError("are so wide that the main beams would be housed by over half", "frame", "columns")
        panel = JoinedMember(clt=core.clt, thickness=self.t - self.recess, service_class=core.service_class)
        self.beam_core = bolted("beam_core", timber(beam.b, beam.h, 90 * deg), panel)
        housed = timber(beam.b - self.housing, beam.h, 90 * deg)
        self.beam_column = bolted("beam_column", housed, timber(column.b + self.packing, column.h))
        self.column_splice = bolted("column_splice", *[timber(column.b / 2, column.h)] * 2, lap=True)
        with under("frame", "joints", "column_base"):
            base = _details(frame.joints.column_base, SlottedDetails)
            self.column_base = SlottedPlate(**exposed, section=column, material=frame.material, **base)
        # A ring beam ends on a column or on the side of a main beam, so the thinner of the two counts.
        held, screws = _rect(min(column.b, housed.t), column.h), frame.joints.ring_beam.screws
        with under("frame", "joints", "ring_beam"):
            self.ring_ends = {
                section: TimberScrewed(**exposed, screws=screws, section=section, column=held, material=frame.material)
                for section in (frame.ring_beams, tower.edge_beams)
            }

    def wall_axes(self, wall: int, x: float = 0.0, z: float = 0.0, y: float = 0.0) -> Axes:
        origin = ALONG[wall] * (x - self.width / 2) + INWARD[wall] * (y - self.width / 2) + UP * z
        return Axes(point(origin), point(ALONG[wall]), point(INWARD[wall]))

    def column_point(self, column: Column, z: float) -> np.ndarray:
        half = self.tower.frame_width(z) / 2
        along = (-half, -self.width / 2, self.width / 2)[column.place]
        found: np.ndarray = ALONG[column.side] * along - INWARD[column.side] * half + UP * z
        return found

    def doors(self, wall: int) -> list[tuple[float, float, float, float]]:
        """Each one's left and right, its sill and its head."""
        doors = self.tower.core.doors
        if not doors or wall % 2:
            return []
        sills = self.levels[1 + wall // 2 : -1 : 2].tolist()
        return [(doors.corner, doors.corner + doors.width, z, z + doors.height) for z in sills]

    def beam_walls(self, level: int) -> tuple[int, ...]:
        return (0, 1, 2, 3) if level == self.tower.storeys else (0, 2) if level % 2 else (1, 3)

    def beam_top(self, level: int, wall: int) -> float:
        """Under the deck the beams cross, so one pair lies beneath the other.

        The upper pair lies as low as gives its bolts their end distance in the walls and the columns.
        """
        z, h = float(self.levels[level]), self.tower.frame.main_beams.h
        if level < self.tower.storeys:
            return z
        drop = max(self.beam_core.half_length, self.beam_column.half_length, h / 2) - h / 2
        return z - drop - h * (wall % 2 == level % 2)

    def recesses(self, wall: int) -> list[Point2]:
        """The underside and the top of each main beam along a wall."""
        tops = [self.beam_top(k, wall) for k in range(1, self.tower.storeys + 1) if wall in self.beam_walls(k)]
        return [(top - self.tower.frame.main_beams.h, top) for top in tops]

    def ring_section(self, level: int) -> Section:
        return self.tower.edge_beams if level == self.tower.storeys else self.tower.frame.ring_beams

    def beam_between(self, level: int, column: Column, other: Column) -> bool:
        """Whether a main beam lies against `column` where the ring beam from `other` arrives."""
        return bool(column.place and not other.place and (column.side + 1) % 4 in self.beam_walls(level))

    @staticmethod
    def stair_sides(level: int) -> tuple[int, int]:
        """Along which the stair climbs to this level."""
        return (2, 3) if level % 2 else (0, 1)

    def stair_area(self, level: int) -> float:
        middle = self.levels[level] - self.tower.storey / 2
        return float(self.tower.frame_width(middle) ** 2 - self.tower.core.outside**2) / 2

    @property
    def bolted_at(self) -> tuple[float, float]:
        return BOLTED_AT, self.width - BOLTED_AT

    @property
    def anchorage_centres(self) -> tuple[float, float]:
        first = self.tower.core.anchorage.offset + self.anchorage.bolts.width / 2
        return first, self.width - first

    @property
    def lap_heights(self) -> list[float]:
        """At the third points; but a lap that would meet a level's beams starts above them."""
        frame, half = self.tower.frame, self.column_splice.half_length
        depth, thirds = max(frame.main_beams.h, frame.ring_beams.h), (self.tower.height * k / 3 for k in (1, 2))
        inner = self.levels[1:-1].tolist()
        return [next((level + half for level in inner if -half < level - z < depth + half), z) for z in thirds]

    def panels(self, wall: int) -> list[float]:
        """The heights between which a wall's panels lie."""
        return [0.0, *(at for at, _ in self.splices[wall]), self.tower.height]

    def panel_outlines(self, wall: int) -> list[list[Point2]]:
        """Upward, each from x = 0 to the width, with the teeth of its splices."""
        combs = [[(self.width / 2 + x, at + z) for x, z in joint.comb()] for at, joint in self.splices[wall]]
        foot, head = ([(0.0, z), (self.width, z)] for z in (0.0, self.tower.height))
        return [[*lower, *upper[::-1]] for lower, upper in pairwise([foot, *combs, head])]

    def spacing_at(self, z: Any) -> Any:
        tops, spacings = np.array(self.tower.core.dowels.spacing).T
        return spacings[np.minimum(np.searchsorted(tops, z, "right"), len(tops) - 1)]

    @property
    def dowel_heights(self) -> list[float]:
        """The smaller spacing holds where two zones meet."""
        end = max(7 * self.tower.core.dowels.d, 80.0)
        heights = [end]
        while True:
            step = float(self.spacing_at(heights[-1]))
            z = heights[-1] + min(step, float(self.spacing_at(heights[-1] + step)))
            if z > self.tower.height - end:
                return heights
            heights.append(z)
