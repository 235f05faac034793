"""Default buckling lengths of a frame's members, where their own length would be unsafe."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from freecad_ec.analysis.model import BEAM, CABLE, Model
from freecad_ec.core.findings import Notes
from freecad_ec.structures.member_checks import DesignMember

_ACROSS, _ALONG = np.sin(np.radians(10)), np.cos(np.radians(10))
_CORNER = np.cos(np.radians(60))
# For each buckling length, the member's axis along which a node must be held to end it.
_HELD_ALONG = {"L_y": 2, "L_z": 1, "L_LT": 1}


class _Spans:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.ends, self.lengths, self.axes = model.ends.tolist(), model.lengths.tolist(), model.axes.tolist()
        self._answers: dict[tuple[int, tuple[float, ...]], bool] = {}
        self._supported: dict[tuple[int, tuple[float, ...]], bool] = {}
        self.at: dict[int, list[int]] = defaultdict(list)
        for bar, ends in enumerate(self.ends):
            for node in ends:
                self.at[node].append(bar)

    def _aligned(self, bar: int, direction: Sequence[float]) -> float:
        x = self.axes[bar][0]
        return float(abs(x[0] * direction[0] + x[1] * direction[1] + x[2] * direction[2]))

    def _far(self, bar: int, node: int) -> int:
        return int(sum(self.ends[bar])) - node

    def _dangles(self, bar: int, node: int) -> bool:
        """Whether a member only hangs on this node, as a bracket does."""
        far = self._far(bar, node)
        return len(self.at[far]) == 1 and far not in self.model.supports

    def _line(self, node: int, direction: Sequence[float]) -> Iterator[int]:
        """The node, and those that members along a direction link with it."""
        reached, seen = [node], {node}
        for current in reached:
            yield current
            linked = {self._far(bar, current) for bar in self.at[current] if self._aligned(bar, direction) > _ALONG}
            reached += sorted(linked - seen)
            seen |= linked

    def _stands(self, bar: int, node: int) -> bool:
        """Whether a member is a column: a beam that leads straight to a support."""
        if self.model.bars[bar].behaviour != BEAM:
            return False
        direction = self.axes[bar][0]
        heading = tuple(round(c, 3) for c in direction)
        if (node, heading) not in self._supported:  # a line of purlins is walked once, not from each of its nodes
            line = list(self._line(node, direction))
            supports = {linked for linked in line if linked in self.model.supports}
            self._supported.update({(linked, heading): len(supports) > (linked in supports) for linked in line})
        return self._supported[node, heading]

    def _held(self, node: int, bar: int, axis: int) -> bool:
        """Whether a node is held along an axis of `bar`: itself, or through members that link it with one that is.

        Two beams that are linked only to each other buckle together, and a soft spring gives way.
        """
        along, direction, own = self.axes[bar][0], self.axes[bar][axis], self.model.bars[bar].stiffness
        L = self.lengths[bar]
        # A spring needs Winter's stiffness of full bracing, for the lower of the Euler load and about the squash load.
        critical = min(np.pi**2 * (own.EI_z if axis == 1 else own.EI_y) / L**2, 0.002 * own.EA)
        # The answer is the same for every node of the line, which in a long hall is asked thousands of times.
        question = (*(round(c, 3) for c in (*along, *direction)), round(critical / L))
        if (node, question) not in self._answers:
            line = list(self._line(node, direction))
            held = self._holds(line, along, direction, 4 * critical / L)
            self._answers.update({(linked, question): held for linked in line})
        return self._answers[node, question]

    def _holds(self, line: list[int], along: Sequence[float], direction: Sequence[float], stiffness: float) -> bool:
        for linked in line:
            springs = self.model.supports.get(linked, ())
            if sum(d**2 for d, spring in zip(direction, springs, strict=False) if spring >= stiffness) > 0.5:
                return True
            for other in self.at[linked]:
                share = self._aligned(other, direction)
                if share > _ALONG or self._dangles(other, linked):
                    continue
                if share > _ACROSS or (self._aligned(other, along) < _CORNER and self._stands(other, linked)):
                    return True
        return False

    def _beyond(self, current: int, node: int, bar: int, axis: int) -> int | None:
        """The member that carries the span of `bar` on through a node that is not held; `current` at a free end."""
        if self._held(node, bar, axis):
            return None
        others = [other for other in self.at[node] if other != current and self.model.bars[other].behaviour != CABLE]
        onward = max(others, key=lambda other: self._aligned(other, self.axes[current][0]), default=None)
        if onward is not None and self._aligned(onward, self.axes[current][0]) > _CORNER:
            return onward
        # At a corner the other member holds this one by bending. If that is not enough, alpha_cr shows it.
        return None if any(not self._dangles(other, node) for other in others) else current

    def span(self, bar: int, axis: int) -> tuple[float, bool, bool]:
        """The length between held nodes, whether it goes beyond this bar, and whether it has a free end."""
        seen, free = {bar}, False
        for node in self.ends[bar]:
            current = bar
            while (onward := self._beyond(current, node, bar, axis)) is not None:
                free |= onward == current
                if onward in seen:
                    break
                seen.add(onward)
                current, node = onward, self._far(onward, node)
        return sum(self.lengths[each] for each in seen), len(seen) > 1, free


def with_default_lengths(
    model: Model, members: list[DesignMember], imperfect: bool, notes: Notes
) -> list[DesignMember]:
    """A length that the user left out reaches to the next nodes that are held in that direction.

    A cantilever gets twice that: always against twisting, and against flexural buckling unless it is upright and
    its sway imperfection is in the analysis (EN 1993-1-1 5.2.2(7)).
    """
    spans, result = _Spans(model), []
    for member in members:
        (bar,), longer, continues = member.pieces, {}, False
        found = {axis: spans.span(bar, axis) for axis in (1, 2)} if model.bars[bar].behaviour == BEAM else {}
        for name, axis in _HELD_ALONG.items() if found else ():
            length, beyond, free = found[axis]
            continues |= beyond
            doubled = free and (name == "L_LT" or not (imperfect and abs(model.axes[bar, 0, 2]) > _ALONG))
            if (beyond or doubled) and getattr(member.fields.buckling, name) is None:
                longer[name] = length * (1 + doubled)
        fields = replace(member.fields, buckling=replace(member.fields.buckling, **longer)) if longer else member.fields  # type: ignore[arg-type]
        result.append(replace(member, fields=fields, continues=continues) if longer or continues else member)
    notes.assume(
        "A buckling length that is not given reaches to the next nodes that a support, a column or a brace holds in "
        "that direction, directly or through other members; such a node is taken as held against twisting too. It is "
        "doubled for a cantilever, except against the flexural buckling of an upright one with its sway imperfection."
    )
    return result
