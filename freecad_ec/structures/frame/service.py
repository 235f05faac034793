"""The deflections and the sway of a frame under the characteristic combinations."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

import numpy as np

from freecad_ec.analysis.along import V_Z, Along
from freecad_ec.analysis.model import BEAM, CABLE, RIGID, TRUSS, Model
from freecad_ec.codes.en1990.combinations import SLS
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import NOT_CHECKED, Check
from freecad_ec.core.findings import Element
from freecad_ec.structures.analysed import Analysed
from freecad_ec.structures.frame.creep import crept
from freecad_ec.structures.frame.fields import FrameLimits, FrameMember

CLAUSE, FINAL = "EN 1990 A1.4.3", "EN 1995-1-1 7.2"
_POINTS = 33  # along a member: a peak between two is missed by 0.2 % at most
_PLUMB, _STEEP, _SHALLOW = (math.sin(math.radians(angle)) for angle in (85, 60, 30))
_MOST_STOPS = 24  # within a span that does not reach from column to column
_KINK = math.cos(math.radians(60))
_NOISE = 1.0  # N


@dataclass(frozen=True)
class _Run:
    """Members that carry on from one another, and their nodes, in order."""

    bars: list[int]
    nodes: list[int]


@dataclass(frozen=True)
class _Found:
    """The displacement `w`, by combination, that is largest beside the `length` between two nodes."""

    w: np.ndarray
    length: float
    nodes: tuple[int, int]

    @property
    def slope(self) -> float:
        return float(self.w.max()) / self.length


class _Layout:
    def __init__(self, model: Model) -> None:
        self.model, self.ends, self.points = model, model.ends.tolist(), np.array(model.points, dtype=float)
        self.stiff = [k for k, bar in enumerate(model.bars) if bar.behaviour != CABLE]
        self.upright = np.abs(model.axes[:, 0, 2]) > _STEEP
        self.at: dict[int, list[int]] = defaultdict(list)
        for bar, ends in enumerate(self.ends):
            for node in ends:
                self.at[node].append(bar)
        # The nodes that a support holds up, itself or through columns. A steep diagonal is none.
        plumb = np.abs(model.axes[:, 0, 2]) > _PLUMB
        waiting = [node for node, springs in model.supports.items() if springs[2] == RIGID]
        self.held = set(waiting)
        for node in waiting:
            above = {self._far(bar, node) for bar in self.at[node] if plumb[bar] and self._is_stiff(bar)}
            waiting += above - self.held
            self.held |= above

    def _is_stiff(self, bar: int) -> bool:
        return self.model.bars[bar].behaviour != CABLE

    def _far(self, bar: int, node: int) -> int:
        return int(sum(self.ends[bar])) - node

    def _onward(self, bar: int, node: int) -> int | None:
        def straightness(other: int) -> float:
            away = [self.points[self._far(each, node)] - self.points[node] for each in (bar, other)]
            return float(-away[0] @ away[1] / self.model.lengths[[bar, other]].prod())

        alike = [b for b in self.at[node] if b != bar and self._is_stiff(b) and self.upright[b] == self.upright[bar]]
        best = max(alike, key=straightness, default=None)
        return best if best is not None and straightness(best) > _KINK else None

    def runs(self) -> list[_Run]:
        found, seen = [], set[int]()
        for first in self.stiff:
            if first in seen:
                continue
            seen.add(first)
            bars, nodes = [first], list(self.ends[first])
            for _ in range(2):
                while (bar := self._onward(bars[-1], nodes[-1])) is not None:
                    if bar in seen or self._onward(bar, nodes[-1]) != bars[-1]:
                        break
                    seen.add(bar)
                    bars, nodes = [*bars, bar], [*nodes, self._far(bar, nodes[-1])]
                bars, nodes = bars[::-1], nodes[::-1]
            found.append(_Run(bars, nodes))
        return found

    def stops(self, run: _Run) -> list[int]:
        """The places in `run.nodes` of its ends, and of the nodes with a support or another member."""
        inner = [k for k, n in enumerate(run.nodes[1:-1], 1) if len(self.at[n]) > 2 or n in self.model.supports]
        return [0, *inner, len(run.bars)]

    def chords(self, run: _Run) -> Iterator[tuple[int, int]]:
        """The pairs of stops that may be the ends of a span."""
        stops = self.stops(run)
        borne = [n for n, k in enumerate(stops) if run.nodes[k] in self.held or k in (0, len(run.bars))]
        for first, last in pairwise(borne):
            for i, j in combinations(range(first, last + 1), 2):
                if j - i <= _MOST_STOPS or (i, j) == (first, last):
                    yield stops[i], stops[j]


class _Service:
    def __init__(self, layout: _Layout, along: Along) -> None:
        self.layout, self.along, self.model = layout, along, layout.model
        self.nodal = along.solution.displacements[:, :3][..., along.columns]
        self.slopes = along.solution.equilibrium.slopes(along.solution.state.columns(along.columns))
        bars = np.repeat(np.arange(len(layout.ends)), 2)
        shears = along.forces(bars, self.model.lengths[bars] * np.tile([0, 1], len(layout.ends)))[V_Z]
        self.shears = shears.reshape(len(layout.ends), 2, -1) * self.model.axes[:, 2, 2, None, None]

    def _chord(self, first: int, last: int) -> tuple[np.ndarray, float]:
        span = self.layout.points[last] - self.layout.points[first]
        return span / max(length := float(np.linalg.norm(span)), 1e-9), length

    def sags(self, run: _Run) -> dict[int, _Found]:
        """From the chord between any two stops that have no column between them.

        A part of a span sags less for its length than the whole, and so do several spans over girders. So the worst
        chord is that of the real span, and it need not be known which beam bears which.
        """
        bars = np.repeat(run.bars, _POINTS)
        x = self.model.lengths[bars] * np.tile(np.linspace(0, 1, _POINTS), len(run.bars))
        places = self.layout.points[self.model.ends[bars, 0]] + self.model.axes[bars, 0] * x[:, None]
        moved, found = self.along.shape(bars, x, self.nodal, self.slopes), dict[int, _Found]()
        for i, j in self.layout.chords(run):
            first, last = run.nodes[i], run.nodes[j]
            if first == last:  # a ring
                continue
            (unit, length), within = self._chord(first, last), slice(i * _POINTS, j * _POINTS)
            share = ((places[within] - self.layout.points[first]) @ unit / length)[:, None, None]
            w = _across(moved[within] - self.nodal[first] * (1 - share) - self.nodal[last] * share, unit)
            _keep(found, run.bars[i:j], _Found(w.max(axis=0), length, (first, last)))
        return found

    def _bears(self, run: _Run, k: int) -> bool:
        """Whether the shear changes sign at a node, as it does over a girder."""
        node, sides = run.nodes[k], []
        for bar in run.bars[k - 1 : k + 1]:
            end = self.layout.ends[bar].index(node)
            sides.append(self.shears[bar, end] * (1 - 2 * end))
        return bool(((sides[0] * sides[1] > 0) & (np.minimum(*np.abs(sides)) > _NOISE)).any())

    def tips(self, run: _Run) -> dict[int, _Found]:
        """An end that nothing holds up, against the node that bears it."""
        layout, found = self.layout, dict[int, _Found]()
        for way in (run, _Run(run.bars[::-1], run.nodes[::-1])):
            tip, is_free = way.nodes[0], len(layout.at[way.nodes[0]]) == 1
            # The diagonals of a truss only turn with it.
            if tip in layout.held or (not is_free and abs(self.model.axes[way.bars[0], 0, 2]) > _SHALLOW):
                continue
            *inner, last = layout.stops(way)[1:]
            k = next((k for k in inner if way.nodes[k] in layout.held or self._bears(way, k)), last)
            root = way.nodes[k]
            if root != tip and (len(layout.at[root]) > 1 or root in layout.held):
                unit, length = self._chord(root, tip)
                w = _across((self.nodal[tip] - self.nodal[root])[None], unit)[0]
                if not is_free:  # sideways, it is part of a floor that sways
                    w = np.abs(self.nodal[tip, 2] - self.nodal[root, 2])
                _keep(found, way.bars[:k], _Found(w, length, (root, tip)))
        return found

    def drifts(self, run: _Run) -> dict[int, _Found]:
        found: dict[int, _Found] = {}
        for i, j in pairwise(self.layout.stops(run)):
            first, last = run.nodes[i], run.nodes[j]
            u = np.linalg.norm((self.nodal[last] - self.nodal[first])[:2], axis=0)
            height = abs(self.layout.points[last, 2] - self.layout.points[first, 2])
            found |= dict.fromkeys(run.bars[i:j], _Found(u, height, (first, last)))
        return found


def _across(moved: np.ndarray, unit: np.ndarray) -> np.ndarray:
    """The size of displacements, with the axes (station, component, combination), square to a direction."""
    size: np.ndarray = np.linalg.norm(np.cross(moved, unit, axisa=1), axis=-1)
    return size


def _keep(found: dict[int, _Found], bars: list[int], new: _Found) -> None:
    found |= {bar: new for bar in bars if bar not in found or new.slope > found[bar].slope}


# The name of each check, the symbols of its displacement and its length, and the limit's formula.
_SAG = ("Deflection", "w", "L", "L / limit")
_TIP = ("Deflection of the end", "w", "L", "2 * L / limit")
_SWAY = ("Sway", "u", "h", "h / limit")


def check_service(
    analysed: Analysed,
    members: Mapping[str, FrameMember],
    limits: FrameLimits,
    loaded: Collection[str | None],
    psi_2: Mapping[str, float],
) -> None:
    """Adds the checks against the given limits to the members. `loaded` are those with loads between their ends."""
    model, notes, layout = analysed.model, analysed.findings.notes, _Layout(analysed.model)
    elements = {element.id: element for element in analysed.findings.elements}
    ratios, unlimited = {}, set()
    for bar in layout.stiff:
        key, member = "sway" if layout.upright[bar] else "deflection", members[model.bars[bar].name]
        if key == "sway" and member.behaviour != BEAM and not layout.held.issuperset(layout.ends[bar]):
            continue  # the post of a truss
        stated = [getattr(each, key) for each in (member.limits, limits)]
        if key == "deflection" and member.material.family == "timber":
            stated += [member.limits.final, limits.final]  # which the lesser, instantaneous one then meets too
        ratio = next((r for r in stated if r is not None), None)
        if ratio:
            ratios[bar] = ratio
        elif ratio is None:
            unlimited.add(key)
    if unlimited:
        keys = " or ".join(sorted(unlimited))
        what = {"deflection": "Deflections are", "sway": "Sway is"}.get(keys, "Deflections and sway are")
        notes.warn(f"{what} not checked: `limits` has no {keys}. `check --full` gives the nodes' displacements.")
    if limits.sway and not layout.upright[layout.stiff].any():
        notes.warn("Sway is not checked, since no member is steeper than 60°.")
    if not ratios:
        return
    notes.assume(
        "Deflections are those of all loads in the characteristic combinations, without precamber: a span's from its "
        "chord, and a cantilever's from its root against twice its length. Sway is between the nodes at which other "
        "members meet a column. The sag of a truss member under its own weight is left out."
    )
    for bar in ratios:
        member, checks = members[model.bars[bar].name], elements[model.bars[bar].name].checks
        checks += [doubt for doubt in analysed.doubts(SLS) if doubt not in checks]
        if member.behaviour == TRUSS and model.bars[bar].name in loaded and not layout.upright[bar]:
            reason = "The sag of a truss member under a load between its ends is not analysed; make it a pinned beam"
            checks.append(Check(CLAUSE, "Deflection", NOT_CHECKED, reason=reason))
    if not (along := analysed.service()):
        return
    names, timber = analysed.names(along.columns), _final_ratios(layout, members, limits, ratios)
    _compare(_Service(layout, along), ratios, names, elements, CLAUSE)
    if timber and (final := crept(analysed, along.columns, psi_2)):
        _compare(_Service(layout, final), timber, names, elements, FINAL, ", final")
    elif timber:
        doubt = Check(FINAL, "Deflection, final", NOT_CHECKED, reason="The frame is unstable once it has crept")
        for bar in timber:
            elements[model.bars[bar].name].checks.append(doubt)


def _final_ratios(
    layout: _Layout, members: Mapping[str, FrameMember], limits: FrameLimits, ratios: Mapping[int, float]
) -> dict[int, float]:
    """Of the timber bars. A member's own limit for all loads also holds after creep, unless it has one for that."""
    found = {}
    for bar in ratios:
        own = members[layout.model.bars[bar].name]
        stated = () if layout.upright[bar] else (own.limits.final, own.limits.deflection, limits.final)
        if own.material.family == "timber" and (ratio := next(r for r in (*stated, ratios[bar]) if r is not None)):
            found[bar] = ratio
    return found


def _compare(
    service: _Service,
    ratios: Mapping[int, float],
    names: Sequence[str],
    elements: Mapping[str, Element],
    clause: str,
    suffix: str = "",
) -> None:
    layout, model = service.layout, service.model
    for run in (run for run in layout.runs() if ratios.keys() & run.bars):
        is_column = layout.upright[run.bars[0]]
        rules = {_SWAY: service.drifts(run)} if is_column else {_SAG: service.sags(run), _TIP: service.tips(run)}
        for (name, w, L, formula), results in rules.items():
            for bar in ratios.keys() & results.keys():
                c, found = Calc(), results[bar]
                c.given(w, found.w[None, None], "mm")
                c.given(L, found.length, "m", " to ".join(model.nodes[node] for node in found.nodes))
                c.given("limit", ratios[bar], "", "given")
                c.let(f"{w}_lim", formula, "mm")
                c.check(clause, name + suffix, f"{w} / {w}_lim")
                elements[model.bars[bar].name].checks += c.results(1, names)[0]
