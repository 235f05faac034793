"""The concurrent forces on the joints of a tent.

The analysis joins all members at their nodes. As built, a cleat or lug lies some way along its column or rafter. Its
force then passes through that length, and through any joint there, and its eccentricity leaves a moment at the node.
How the members share that moment is not analysed: each is checked for all of it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from freecad_ec.analysis.along import M_Y
from freecad_ec.codes.en1990.combinations import EQU, SLS, ULS
from freecad_ec.joints.base import Demand
from freecad_ec.structures.analysed import Analysed
from freecad_ec.structures.joint_forces import Forces, acting_at, arm_of, grown, in_member, in_space, larger, with_arm
from freecad_ec.structures.member_checks import DesignMember
from freecad_ec.structures.tent.arrangement import Arrangement
from freecad_ec.structures.tent.connections import Connection, axes_of

_BESIDE = 1e-3  # in mm from a node
_PINNED = np.array([1, 1, 1, 0, 0, 0])[:, None, None]


class Loading:
    """What the connections put on the frames, in one set of combinations."""

    def __init__(self, arrangement: Arrangement, forces: Forces) -> None:
        self.arrangement, self.layout, self.forces = arrangement, arrangement.layout, forces
        self.own: dict[str, np.ndarray] = {}
        self._on: dict[str, list[tuple[Connection, np.ndarray]]] = defaultdict(list)
        self._moments: dict[int, dict[str, np.ndarray]] = defaultdict(dict)
        for key, connections in arrangement.connections.items():
            self.own[key] = _PINNED * forces.at([(c.member, c.end * c.member.length) for c in connections])
            for c, own in zip(connections, self.own[key].transpose(1, 0, 2), strict=True):
                force = (1 - 2 * c.end) * in_space(own, c.line)[:3]
                self._on[c.carrier.id].append((c, force))
                node = self._node(c)
                moment = acting_at(force, np.subtract(c.bolt, self.layout.model.points[node]))
                moment[:3] = 0
                self._moments[node][c.carrier.id] = self._moments[node].get(c.carrier.id, 0) + moment

    def _node(self, c: Connection) -> int:
        return int(self.layout.model.ends[c.member.pieces[0], c.end])

    def _eccentric(self, carrier: DesignMember, node: int, others_only: bool = False) -> np.ndarray:
        """The magnitudes of the moments that the connections leave at a node, in the carrier's axes."""
        axes, moments = axes_of(self.layout, carrier), self._moments[node]
        each = [
            np.abs(in_member(moment, axes)) for id, moment in moments.items() if id != carrier.id or not others_only
        ]
        return sum(each, np.zeros((6, 1)))

    def _passing(self, carrier: DesignMember, x: float) -> np.ndarray:
        """What the connections add to the forces at x, where that lies between them and their nodes."""
        axes, added = axes_of(self.layout, carrier), np.zeros((6, 1))
        for c, force in self._on[carrier.id]:
            if abs(c.station - c.node) > _BESIDE and (x - c.node) * (c.station - x) >= -_BESIDE:
                wrench = acting_at(force, np.subtract(c.bolt, axes.at((x, 0.0, 0.0))))
                added = added + np.sign(c.station - c.node) * wrench
        return in_member(added, axes)

    def _around(self, connections: list[Connection]) -> np.ndarray:
        """As analysed, on the worse side of a node that a connection lies on."""
        steps = [(c.carrier, c.station, _BESIDE * (abs(c.station - c.node) < _BESIDE)) for c in connections]
        return larger(*(self.forces.at([(m, x + side * step) for m, x, step in steps]) for side in (-1, 1)))

    def carriers(self, connections: list[Connection]) -> np.ndarray:
        """The forces in the columns and rafters at these connections."""
        places = {(c.carrier.id, c.station): c for c in connections}
        analysed, found = self._around(list(places.values())), {}
        for (place, c), far in zip(places.items(), analysed.transpose(1, 0, 2), strict=True):
            node = self._node(c)
            near = far + self._passing(c.carrier, c.station)
            own = in_member(self._moments[node][c.carrier.id], axes_of(self.layout, c.carrier))
            sides = larger(far, far + own, far - own, near, near - np.sign(c.station - c.node) * own)
            found[place] = grown(sides, self._eccentric(c.carrier, node, others_only=True))
        return np.stack([found[c.carrier.id, c.station] for c in connections], axis=1)

    def _frame(self, member: DesignMember, x: float, arm: float, passing: bool) -> np.ndarray:
        """At a joint, with the larger of M_y there and at `arm` from it."""
        forces, beyond = self.forces.at([(member, x), (member, x + arm)]).transpose(1, 0, 2)
        if passing:
            forces = forces.copy()
            added = self._passing(member, x)
            at_node = x in (0.0, member.length)  # where the moment of the added forces is the eccentric one
            forces = with_arm(forces + (added * _PINNED[:, 0] if at_node else added), arm)
        forces[M_Y] = larger(forces[M_Y], beyond[M_Y])
        nearest = min((c for c, _ in self._on[member.id]), key=lambda c: abs(c.node - x), default=None)
        return grown(forces, self._eccentric(member, self._node(nearest))) if nearest else forces

    def frames(self, key: str, index: int) -> np.ndarray:
        """For one member of the eaves, splices or ridges: as analysed, and then with what the connections add."""
        arrangement, found = self.arrangement, []
        arm = arm_of(arrangement.joints.get(key))
        stations = [
            (member, arrangement.splice_at if key == "splice" else end * member.length, arm * (1 - 2 * end))
            for member, end in (seat.members[index] for seat in arrangement.seats[key])
        ]
        self.forces.at([(member, x + step) for member, x, arm in stations for step in (0.0, arm)])  # all in one call
        for passing in (False, True):
            found.append(np.stack([self._frame(*station, passing) for station in stations], axis=1))
        return np.concatenate(found, axis=2)


class Demands:
    """For the connections as they are placed when `renew` is called."""

    def __init__(self, arrangement: Arrangement, analysed: Analysed) -> None:
        self.arrangement, self.analysed, self.spatial = arrangement, analysed, not arrangement.tent.plane
        self._ultimate, self._ground = Forces(analysed, ULS), Forces(analysed, ULS, EQU)
        # Thin aluminium webs have no doublers, and rarely meet the limit for replaceable pins: the joint warns of it.
        self._service = Forces(analysed, SLS) if len(analysed.columns(SLS)) and not arrangement.aluminium else None
        self.renew()

    def renew(self) -> None:
        self.ultimate = Loading(self.arrangement, self._ultimate)
        self._in_service: Loading | None = None

    def of(self, key: str, kinds: Sequence[str]) -> tuple[Demand, list[str]]:
        """For a joint that may be of these kinds, with the names of its combinations."""
        arrangement, names, layout = self.arrangement, self._ultimate.names, self.arrangement.layout
        if key in arrangement.connections:
            support = self.ultimate.carriers(arrangement.connections[key])
            return Demand(self.ultimate.own[key][:, :, None], support[:, :, None], spatial=self.spatial), names
        if key in ("base", "post_foot"):
            members = [seat.members[0][0] for seat in arrangement.seats[key]]
            nodes = [layout.model.bars[member.pieces[0]].start for member in members]
            forces = self._ground.on_supports(nodes, [axes_of(layout, member) for member in members])
            return Demand(forces[:, :, None], spatial=self.spatial), self._ground.names
        first, second = (self.ultimate.frames(key, index)[:, :, None] for index in (0, 1))
        service = None
        if key != "eaves":  # their members are alike, and so are the signs of their moments
            first[M_Y] = second[M_Y] = larger(first[M_Y], second[M_Y])
        if key == "splice":
            least = np.tile(self._largest_moments / 2, 2)[:, None]
            first[M_Y] = second[M_Y] = np.copysign(np.maximum(np.abs(first[M_Y]), least), first[M_Y])
        if self._service and "pinned-plates" in kinds:
            loading = self._in_service = self._in_service or Loading(arrangement, self._service)
            service, other = (loading.frames(key, index)[:, :, None] for index in (0, 1))
            service[M_Y] = larger(service[M_Y], other[M_Y])
        return Demand(first, second, service, self.spatial), names * 2

    @cached_property
    def _largest_moments(self) -> np.ndarray:
        """Of the frame of each splice, in each combination."""
        envelopes, found = {element.id: element.envelope for element in self.analysed.findings.elements}, []
        for portal in self.arrangement.layout.portals:
            members = (*portal.columns, *portal.rafters)
            stations = [(member, member.length * k / 8) for member in members for k in range(9)]
            sampled = np.abs(self._ultimate.at(stations)[M_Y]).max(axis=0)
            peak = max(abs(value) for member in members for value in envelopes[member.id]["M_y"])
            found += [sampled * max(peak / max(sampled.max(), 1e-9), 1.0)] * 2  # a peak may lie between the stations
        return np.array(found)
