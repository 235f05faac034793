"""Default buckling lengths of a frame's members, where their own length would be unsafe."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np

from freecad_ec.analysis.model import BEAM, CABLE, Model
from freecad_ec.core.findings import Notes
from freecad_ec.structures.member_checks import DesignMember

_STRAIGHT = np.cos(np.radians(10))
# For each buckling length, the member's axis along which a node must be held to end it.
_HELD_ALONG = {"L_y": 2, "L_z": 1, "L_LT": 1}


class _Spans:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.at: dict[int, list[int]] = defaultdict(list)
        for bar, ends in enumerate(model.ends.tolist()):
            for node in ends:
                self.at[node].append(bar)
        self.ends, self.lengths, self.axes = model.ends.tolist(), model.lengths.tolist(), model.axes.tolist()

    def _aligned(self, bar: int, direction: list[float]) -> float:
        x = self.axes[bar][0]
        return float(abs(x[0] * direction[0] + x[1] * direction[1] + x[2] * direction[2]))

    def _beyond(self, bar: int, node: int, direction: list[float]) -> int | None:
        """The bar that carries the span on through a node that nothing holds; `bar` itself at a free end."""
        others = [other for other in self.at[node] if other != bar]
        support = self.model.supports.get(node)
        if support and sum(d**2 for d, spring in zip(direction, support, strict=False) if spring) > 0.5:
            return None
        # A member that only hangs on this node, such as a bracket, holds nothing.
        others = [o for o in others if not self._dangles(o, node) or self._aligned(o, self.axes[bar][0]) > _STRAIGHT]
        onward = [other for other in others if self._aligned(other, self.axes[bar][0]) > _STRAIGHT]
        if any(self._aligned(other, direction) > 0.17 for other in others if other not in onward):
            return None
        if len(onward) == 1:
            return onward[0]
        # At a corner the other member holds this one by bending, which the analysis has.
        return None if any(self.model.bars[other].behaviour != CABLE for other in others) else bar

    def _dangles(self, bar: int, node: int) -> bool:
        far = sum(self.ends[bar]) - node
        return len(self.at[far]) == 1 and far not in self.model.supports

    def span(self, bar: int, axis: int) -> tuple[float, bool, bool]:
        """The length between held nodes, whether it goes beyond this bar, and whether it has a free end."""
        seen, free = {bar}, False
        for node in self.ends[bar]:
            current = bar
            while (onward := self._beyond(current, node, self.axes[bar][axis])) is not None:
                free |= onward == current
                if onward in seen:
                    break
                seen.add(onward)
                current, node = onward, sum(self.ends[onward]) - node
        return sum(self.lengths[each] for each in seen), len(seen) > 1, free


def with_default_lengths(
    model: Model, members: list[DesignMember], imperfect: bool, notes: Notes
) -> list[DesignMember]:
    """A length that the user left out reaches to the next nodes that are held in that direction.

    A cantilever gets twice that: always against twisting, and against flexural buckling unless its sway imperfection
    is in the analysis (EN 1993-1-1 5.2.2(7)).
    """
    spans, result = _Spans(model), []
    for member in members:
        (bar,), longer, continues = member.pieces, {}, False
        found = {axis: spans.span(bar, axis) for axis in (1, 2)} if model.bars[bar].behaviour == BEAM else {}
        for name, axis in _HELD_ALONG.items() if found else ():
            length, beyond, free = found[axis]
            continues |= beyond
            doubled = free and (name == "L_LT" or not imperfect)
            if (beyond or doubled) and getattr(member.fields.buckling, name) is None:
                longer[name] = length * (1 + doubled)
        fields = replace(member.fields, buckling=replace(member.fields.buckling, **longer)) if longer else member.fields  # type: ignore[arg-type]
        result.append(replace(member, fields=fields, continues=continues) if longer or continues else member)
    notes.assume(
        "A buckling length that is not given reaches to the next nodes at which a support or another member acts in "
        "that direction. For a cantilever it is doubled against twisting, and also against flexural buckling where "
        "imperfections are switched off."
    )
    return result
