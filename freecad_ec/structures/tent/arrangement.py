"""The joints of a tent in their places, without any forces."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.solids import Axes, point
from freecad_ec.core.units import m
from freecad_ec.joints.base import Joint
from freecad_ec.structures.member_checks import DesignMember
from freecad_ec.structures.placing import Wish, steel_for
from freecad_ec.structures.tent.connections import (
    Connection,
    axes_of,
    connections_of,
    placed,
    profile_of,
    setting_of,
)
from freecad_ec.structures.tent.layout import SIDES, Layout

HOLLOW = ("eaves", "splice", "ridge")
FROM_RIDGE = 1.5 * m
_ROOM = 0.4 * m  # between a splice and a node of its rafter


@dataclass(frozen=True)
class Seat:
    """A joint of the frames or a base. `members` are in the order of its member ends, each with its own end."""

    id: str
    axes: Axes
    members: tuple[tuple[DesignMember, int], ...]


def splice_station(layout: Layout) -> float:
    """From the eaves: FROM_RIDGE short of the ridge, or midway between two nodes of the rafter if one is in the way."""
    rafter = layout.portals[0].rafters[0]
    nodes = np.cumsum([0.0, *layout.model.lengths[list(rafter.pieces)]])
    station = rafter.length - min(FROM_RIDGE, rafter.length / 2)
    after = int(np.searchsorted(nodes, station - 1e-6))
    return float(nodes[after - 1 : after + 1].mean() if np.abs(nodes - station).min() < _ROOM else station)


def seats_of(layout: Layout) -> dict[str, list[Seat]]:
    """By the key in `joints`."""
    seats, station = defaultdict(list), splice_station(layout)

    def foot(id: str, member: DesignMember) -> Seat:
        own = axes_of(layout, member)
        return Seat(id, Axes(own.origin, point(np.negative(own.z)), own.y), ((member, 0),))

    for portal in layout.portals:
        for side, column, rafter, inward in zip(SIDES, portal.columns, portal.rafters, (1.0, -1.0), strict=True):
            own, name = axes_of(layout, rafter), f"{portal.name}/{{}}-{side}"
            corner = Axes(own.origin, (inward, 0.0, 0.0), (0.0, inward, 0.0))
            seats["eaves"].append(Seat(name.format("eaves"), corner, ((rafter, 0), (column, 1))))
            cut = replace(own, origin=own.at((station, 0.0, 0.0)))
            seats["splice"].append(Seat(name.format("splice"), cut, ((rafter, 0), (rafter, 1))))
            seats["base"].append(foot(name.format("base"), column))
        apex = Axes(point(layout.model.points[portal.roof[layout.tent.panels]]))
        seats["ridge"].append(Seat(f"{portal.name}/ridge", apex, tuple((r, 1) for r in portal.rafters[::-1])))
    for portal in layout.portals:
        for k, post in portal.posts.items():
            seats["post_foot"].append(foot(f"{portal.name}/post-base-{k + 1}", post))
    return dict(seats)


class Arrangement:
    """`joints` has the design of each key, as far as it is known, and `connections` the places that follow from it."""

    def __init__(self, layout: Layout) -> None:
        self.layout, self.tent = layout, layout.tent
        self.seats, self.splice_at, self._loose = seats_of(layout), splice_station(layout), connections_of(layout)
        self.joints: dict[str, Joint] = {}
        self.connections: dict[str, list[Connection]] = {}
        self.place()
        wishes: Mapping[str, Wish | None] = vars(self.tent.joints) if self.tent.joints else {}
        self.wishes = {key: wish for key in (*self.seats, *self.connections) if (wish := wishes.get(key))}
        if "ridge" in self.wishes and not self.tent.bolted_ridge:
            self.wishes["ridge"] = replace(self.wishes["ridge"], kinds=("welded-mitre",))
        for key in ("eaves", "ridge") if self.mounted else ():
            # A sleeve would push the mounts so far from the node that the frame could not carry their moments.
            if key in self.wishes and len(self.wishes[key].kinds) > 1:
                self.wishes[key] = replace(self.wishes[key], kinds=("pinned-plates",))
        mistakes = [
            Mistake("this tent has no such joint", ("joints", key))
            for key, wish in wishes.items()
            if wish and wish.given and key not in self.wishes and not self.tent.plane
        ]
        for key, wish in self.wishes.items():
            try:
                if wish.given:
                    self.joints[key] = wish.read(self.setting(key))
            except InputError as error:
                mistakes += error.under("joints", key).mistakes
        if mistakes:
            raise InputError(mistakes=mistakes)
        if self.joints:
            self.place()

    @property
    def aluminium(self) -> bool:
        return self.layout.fields("rafter").material.family == "aluminium"

    @property
    def mounted(self) -> bool:
        """Whether cleats and lugs are screwed to the rafters."""
        return self.aluminium and not self.tent.plane

    def place(self) -> None:
        """Moves the connections to suit `joints`, and gives those the angles that result."""
        self.connections = defaultdict(list)
        for connection in placed(self.layout, self._loose, self.joints, self.splice_at):
            self.connections[connection.key].append(connection)
        self.connections = dict(self.connections)
        for key in self.connections.keys() & self.joints.keys():
            self.joints[key] = replace(self.joints[key], **self.setting(key))

    def ids(self, key: str) -> list[str]:
        return [one.id for one in self.seats.get(key) or self.connections[key]]

    def setting(self, key: str) -> dict[str, Any]:
        """The fields that the tent supplies. Raises InputError if its members admit no joint."""
        column, rafter = (self.layout.fields(role) for role in ("column", "rafter"))
        alike = (column.section, column.material) == (rafter.section, rafter.material)
        if key in ("eaves", "knee_brace") and not alike:
            raise InputError("column and rafter must have the same section and material for this joint")
        if key in self.connections:
            return setting_of(self.connections[key])
        if key in HOLLOW:
            pitch = None if key == "splice" else self.tent.pitch
            return {"material": rafter.material, "section": rafter.section, "position": key, "pitch": pitch}
        member = self.seats[key][0].members[0][0]
        return {"material": steel_for(member.fields.material), "column": profile_of(member)}

    @property
    def largest_shift(self) -> float:
        """Of a purlin from its place in the analysis."""
        purlins = (c for key in self.joints.keys() & {"purlin", "end_purlin"} for c in self.connections[key])
        return max((math.fabs(c.station - c.node) for c in purlins), default=0.0)
