"""The symbols of what a frame's data states: supports, releases, joints and loads. They need no analysis."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any

import numpy as np

from freecad_ec.analysis.model import BEAM, DOFS, RIGID, local_axes
from freecad_ec.core.fields import Group, params_of
from freecad_ec.core.units import show
from freecad_ec.output.overlays.actions import INK
from freecad_ec.output.overlays.sketch import ACCENT, NEGATIVE, POSITIVE, Label, Sketch
from freecad_ec.output.palette import FAILING, RGB
from freecad_ec.structures.frame.editing import Data, loads_of
from freecad_ec.structures.frame.fields import SUPPORT, FrameMember, Load
from freecad_ec.structures.frame.meeting import Miss
from freecad_ec.structures.frame.tracing import places_of

__all__ = ["HINGE", "INK", "JOINT", "MISS", "NODE", "SPRING", "frame_symbols"]
NODE, HINGE, SPRING, JOINT, MISS = "node", "hinge", "spring", "joint", "miss"
_CASES: Sequence[RGB] = (ACCENT, POSITIVE, NEGATIVE, (0.8, 0.1, 0.5), (0.45, 0.3, 0.1), (0.35, 0.35, 0.4))
_STONE: RGB = (0.9, 0.88, 0.8)
_SQUARE = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)])
_MOST_ARROWS = 900
_LOAD = Group(Load)
_MEMBER = params_of(FrameMember)


def _field(member: Data, key: str) -> Any:
    return _MEMBER[key].kind.read(member.get(key, _MEMBER[key].default))


def _held(springs: Sequence[float]) -> str:
    names = [dof if k == RIGID else f"{dof}~" for dof, k in zip(DOFS, springs, strict=True) if k]
    return next((word for word, dofs in SUPPORT.words.items() if list(dofs) == names), " ".join(names) or "free")


class _Painter:
    def __init__(self, data: Data) -> None:
        self.data, self.sketch = data, Sketch(colours=None)
        self.marks: dict[str, list[Any]] = {name: [] for name in (JOINT, HINGE, SPRING, NODE, MISS)}
        self.places = {name: np.array(place) for name, place in places_of(data).items()}
        members = data["members"]
        self.ends = {name: (self.places[m["from"]], self.places[m["to"]]) for name, m in members.items()}
        spans = np.array([end - start for start, end in self.ends.values()])
        rolls = np.array([_field(member, "roll") for member in members.values()])
        self.axes = dict(zip(members, local_axes(spans, rolls), strict=True))
        self.lengths = dict(zip(members, np.linalg.norm(spans, axis=1).tolist(), strict=True))
        whole = np.linalg.norm(np.ptp(list(self.places.values()), axis=0))
        self.size = float(min(0.035 * whole, 0.08 * np.percentile(list(self.lengths.values()), 75)))
        self._stacked: dict[Any, float] = defaultdict(float)

    def _label(self, place: np.ndarray, text: str, weight: float, ground: RGB = (1, 1, 1)) -> None:
        self.sketch.labels.append(Label(place, text, weight, ground))

    def _block(self, tip: np.ndarray, axis: int, top: float, size: float) -> None:
        """A pyramid that points along an axis to `tip`, or with a `top` as wide as its base, a box."""
        along, across = np.eye(3)[axis], _SQUARE @ np.delete(np.eye(3), axis, axis=0) * 0.6 * size
        upper, lower = tip + top * across, tip - along * size * (1 - 0.4 * top) + across
        for face in [lower, *(np.array([lower[k - 1], lower[k], upper[k], upper[k - 1]]) for k in range(4))]:
            self.sketch.faces[_STONE, 1.0].append(face)
            self.sketch.lines[INK, 1.5].append(np.vstack([face, face[0]]))

    def nodes(self) -> None:
        points = np.array(list(self.places.values()))
        middle, spread = points.mean(axis=0), np.ptp(points, axis=0)[:2] > 0
        for name, place in self.places.items():
            self.marks[NODE].append(place)
            # Below and outward, where there is seldom a member or a load.
            outward = np.where(place > middle, 1, -1)[:2] * (spread if spread.any() else (1, 0))
            text, shift = name, np.array([*outward * (2.6 if name in self.data.get("joints", ()) else 1.3), -1.5])
            if name in self.data["supports"]:
                springs = SUPPORT.read(self.data["supports"][name])
                self._support(place, springs)
                text, shift = f"{name} {_held(springs)}", np.array([0, 0, -2.6])
            if joint := self.data.get("joints", {}).get(name):
                self.marks[JOINT].append(place)
                text += f" {joint['joint'] if isinstance(joint, dict) else joint}"
            self._label(place + shift * self.size, text, 2 + (text != name))

    def _support(self, place: np.ndarray, springs: Sequence[float]) -> None:
        if all(k == RIGID for k in springs[:3]):
            self._block(place, 2, float(all(k == RIGID for k in springs[3:5])), 1.4 * self.size)
            return
        for axis in np.flatnonzero(springs[:3]).tolist():
            along, across = np.eye(3)[axis] * self.size, np.eye(3)[0 if axis == 2 else 2] * self.size
            if springs[axis] == RIGID:  # a roller
                self._block(place, axis, 0, self.size)
                self.sketch.lines[INK, 2.5].append(place - 1.3 * along + 0.8 * np.outer((-1, 1), across))
            else:
                turns = np.array([0, 0, 1, -1, 1, -1, 0, 0]) * 0.3
                self.sketch.lines[INK, 2].append(
                    place - np.outer(np.linspace(0, 1.4, 8), along) + np.outer(turns, across)
                )
        if not any(springs[:3]):  # only its turning is held
            self.sketch.lines[INK, 2].append(place + np.c_[_SQUARE, [0] * 4][[0, 1, 2, 3, 0]] * 0.6 * self.size)

    def members(self) -> None:
        for name, member in self.data["members"].items():
            (start, end), releases = self.ends[name], _field(member, "releases")
            step = self.axes[name][0] * min(1.3 * self.size, 0.2 * self.lengths[name])
            for place, springs in ((start + step, releases.start), (end - step, releases.end)):
                if _field(member, "behaviour") != BEAM or any(k != RIGID for k in springs):
                    self.marks[SPRING if any(0 < k < RIGID for k in springs) else HINGE].append(place)
            beside = self.axes[name][2] * (-1 if self.axes[name][2][2] > 0.1 else 1)
            self._label(0.6 * start + 0.4 * end + 1.3 * self.size * beside, name, 1)

    def loads(self, cases: Collection[str] | None) -> None:
        """Those that act the same way on a member or at a point are stacked."""
        colours = {case: _CASES[k % len(_CASES)] for k, case in enumerate(self.data["load_cases"])}
        loads = [
            (str(path[1]), _LOAD.read(raw)) for path, raw in loads_of(self.data) if cases is None or path[1] in cases
        ]
        lines = [load for _, load in loads if load.line]
        largest = max((math.hypot(*q) for load in lines for q in (load.line, load.line_end) if q), default=0)
        step = max(1.4 * self.size, sum(self.lengths[str(load.member)] for load in lines) / _MOST_ARROWS)
        for case, load in sorted(loads, key=lambda pair: not pair[1].line):
            turn = self.axes[load.member] if load.axes == "local" else np.eye(3)
            if load.line:
                self._line(load, turn, case, colours[case], largest, step)
                continue
            name = load.member or ""
            place = self.places[load.node] if load.node else self.ends[name][0] + self.axes[name][0] * (load.at or 0)
            for vector, unit in ((load.force or load.point, "kN"), (load.moment, "kNm")):
                if vector and (size := math.hypot(*vector)):
                    back, length = -(vector @ turn) / size, 4 * self.size
                    tip = place + back * (
                        self._stacked[name, _way(back)] + self._stack(tuple(place), back, 1.5 * length)
                    )
                    self.sketch.arrow(tip + back * length, tip, colours[case], 0.8 * self.size, 3, 1 + (unit == "kNm"))
                    self._label(tip + back * 1.15 * length, f"{case} {show(size, unit, 3)}", 5, colours[case])

    def _stack(self, on: Any, back: np.ndarray, height: float) -> float:
        """Makes room for a load, and returns its distance from what it is on."""
        self._stacked[on, _way(back)] += height
        return self._stacked[on, _way(back)] - height + 0.5 * self.size

    def _line(self, load: Load, turn: np.ndarray, case: str, colour: RGB, largest: float, step: float) -> None:
        name, q = str(load.member), np.array([load.line, load.line_end or load.line]) @ turn
        sizes, (x, _, z) = np.linalg.norm(q, axis=1), self.axes[name]
        if not sizes.max():
            return
        height = self.size * (1.2 + 1.3 * sizes.max() / largest)
        back = -q[sizes.argmax()] / sizes.max()
        is_axial = abs(back @ x) > 0.95
        lift = (z if is_axial else back) * self._stack(name, z if is_axial else back, height + 0.4 * self.size)
        tips = self.ends[name][0] + np.outer([load.start or 0, load.end or self.lengths[name]], x) + lift
        tails = tips - q * min(height, 0.8 * step if is_axial else height) / sizes.max()
        if not is_axial:
            self.sketch.lines[colour, 1.5].append(tails)
        for share in np.linspace(0, 1, 1 + max(1, round(math.dist(*tips) / step))):
            weights = np.array([1 - share, share])
            self.sketch.arrow(weights @ tails, weights @ tips, colour, 0.5 * self.size, 1.5)
        values = " to ".join(dict.fromkeys(show(size, "kN/m", 3) for size in sizes)).replace(" kN/m to", " to")
        self._label(
            (tails + tips).mean(axis=0) / 2, f"{case} {values}{' of plan' * (load.axes == 'projected')}", 4, colour
        )


def _way(direction: np.ndarray) -> tuple[float, ...]:
    return tuple(direction.round() + 0.0)


def frame_symbols(
    data: Data, misses: Sequence[Miss] = (), cases: Collection[str] | None = None
) -> tuple[Sketch, dict[str, list[Any]]]:
    """The sketch, and the places of the marks that keep their size on the screen. `cases` is None for all."""
    painter = _Painter(data)
    painter.nodes()
    painter.members()
    painter.loads(cases)
    for miss in misses:
        painter.marks[MISS].append(np.add(miss.here, miss.there) / 2)
        painter.sketch.lines[FAILING, 3].append(np.array([miss.here, miss.there]))
    return painter.sketch, painter.marks
