"""Forces for the joints of an analysed structure. Arrays have the axes (force, ..., combination)."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache, reduce

import numpy as np

from freecad_ec.analysis.along import M_Y, V_Z, Along
from freecad_ec.core.solids import Axes
from freecad_ec.joints.base import Joint
from freecad_ec.joints.pinned_plates import PinnedPlates
from freecad_ec.structures.analysed import Analysed
from freecad_ec.structures.member_checks import DesignMember

# Between a member's FORCES and the force and moment, in its axes, that its far part puts on its near part.
_SIGNS = np.array([1, -1, -1, 1, -1, 1])[:, None]
_NOISE = np.array([1e-2, 1e-2, 1e-2, 10, 10, 10])[:, None, None]  # in N and Nmm: the solver's rounding


class Forces:
    """In the combinations of some limit states that have a result."""

    def __init__(self, analysed: Analysed, *limit_states: str) -> None:
        assert analysed.solution
        self.solution, self.columns = analysed.solution, analysed.columns(*limit_states)
        self.names, self._along = analysed.names(self.columns), Along(self.solution, self.columns)
        self._known: dict[tuple[str, float], np.ndarray] = {}

    def at(self, stations: Sequence[tuple[DesignMember, float]]) -> np.ndarray:
        """In members, each at a distance from its start."""
        lengths = self.solution.model.lengths
        if new := {(member.id, x): member for member, x in stations if (member.id, x) not in self._known}:
            bars, places = [], []
            for (_, x), member in new.items():
                for bar in member.pieces:
                    if x <= lengths[bar] or bar == member.pieces[-1]:
                        break
                    x -= lengths[bar]
                bars.append(bar)
                places.append(min(max(x, 0.0), lengths[bar]))
            found = _cleaned(self._along.forces(np.array(bars), np.array(places))[:6])
            self._known.update(zip(new, found.transpose(1, 0, 2), strict=True))
        return np.stack([self._known[member.id, x] for member, x in stations], axis=1)

    def on_supports(self, nodes: Sequence[int], axes: Sequence[Axes]) -> np.ndarray:
        """As the FORCES at the foot of columns with these axes, but with all that meets them there."""
        reactions = self.solution.reactions[list(nodes)][..., self.columns]
        return _cleaned(np.stack([in_member(-r, own) for r, own in zip(reactions, axes, strict=True)], axis=1))


def _cleaned(forces: np.ndarray) -> np.ndarray:
    return np.where(np.abs(forces) < _NOISE, 0.0, forces)


@lru_cache(maxsize=1024)
def _turning(axes: Axes) -> np.ndarray:
    turning = np.zeros((6, 6))
    turning[:3, :3] = turning[3:, 3:] = axes.x, axes.y, axes.z
    return turning


def in_member(wrench: np.ndarray, axes: Axes) -> np.ndarray:
    """The FORCES in a member from a global force and moment on the part that lies beyond the section."""
    return np.asarray((_SIGNS * _turning(axes)) @ wrench)


def in_space(forces: np.ndarray, axes: Axes) -> np.ndarray:
    """The reverse of `in_member`."""
    return np.asarray((_SIGNS * _turning(axes)).T @ forces)


def acting_at(force: np.ndarray, lever: np.ndarray) -> np.ndarray:
    """A global force, with its moment about a point from which it lies at `lever`."""
    x, y, z = lever
    return np.asarray(np.array([[1, 0, 0], [0, 1, 0], [0, 0, 1], [0, -z, y], [z, 0, -x], [-y, x, 0]]) @ force)


def larger(*forces: np.ndarray) -> np.ndarray:
    """Of each force in each combination, the value that is farthest from zero."""
    return reduce(lambda a, b: np.where(np.abs(b) > np.abs(a), b, a), forces)


def grown(forces: np.ndarray, by: np.ndarray) -> np.ndarray:
    """With magnitudes added, where the sign of what is added is not known."""
    return np.asarray(forces + np.copysign(by, forces))


def with_arm(forces: np.ndarray, arm: float) -> np.ndarray:
    """With the larger of M_y here and M_y at `arm` along the member."""
    moved = forces.copy()
    moved[M_Y] = larger(forces[M_Y], forces[M_Y] + forces[V_Z] * arm)
    return moved


@lru_cache(maxsize=64)
def arm_of(joint: Joint | None) -> float:
    """How far from the node a joint between hollow sections takes the moment."""
    if isinstance(joint, PinnedPlates):
        return joint.pins.first + joint.pins.spacing / 2
    return max(end.reach for end in joint.member_ends().values()) if joint else 0.0
