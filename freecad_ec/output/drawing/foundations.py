"""The plan of the supports."""

from __future__ import annotations

from collections import Counter, defaultdict
from dataclasses import replace

import numpy as np

from freecad_ec.core.check import PASS
from freecad_ec.core.findings import Findings
from freecad_ec.core.geometry import Geometry, View
from freecad_ec.output import reactions
from freecad_ec.output.drawing import dimensions, views
from freecad_ec.output.drawing.canvas import BLACK, MEDIUM, SMALL, XY, Box, Canvas, Text, shortened
from freecad_ec.output.drawing.labels import Labeller, tag
from freecad_ec.output.drawing.projection import PLAN, Projection, X, Y
from freecad_ec.output.table import Number, Table

PAD = 1.3  # half the side of a support's symbol


class FoundationPlan:
    """It lies as the structure's first plan does. A support on a crossing of the grid goes by that crossing."""

    def __init__(self, findings: Findings, geometry: Geometry) -> None:
        self.findings, self.geometry = findings, geometry
        self.view: View = next((v for v in geometry.views if abs(v.right[2]) + abs(v.up[2]) < 1e-6), PLAN)
        # The greatest uplift often belongs to EQU or to an earthquake.
        self.states = list(dict.fromkeys(o.limit_state for o in findings.combinations.values()))
        self.states = [state for state in self.states if not state.startswith("SLS")]
        crossings = {}
        for name, (x, y, _) in geometry.supports.items():
            across = [label for label, at in geometry.grid_x.items() if abs(at - x) < 1]
            along = [label for label, at in geometry.grid_y.items() if abs(at - y) < 1]
            if across and along:
                crossings[name] = f"{across[0]}/{along[0]}"
        count = Counter(crossings.values())
        self.crossings = {name: crossing for name, crossing in crossings.items() if count[crossing] == 1}

    @property
    def size(self) -> XY:
        box = Box.around(Projection(self.view).all(list(self.geometry.supports.values())))
        return max(box.width, 2000.0), box.height

    def located(self, table: Table) -> Table:
        """A table that starts with the supports' names, with their places on the grid."""
        rows = [[self.crossings.get(str(row[0]), ""), *row] for row in table.rows]
        return replace(table, columns=["Grid", *table.columns], rows=rows).without()

    def offsets(self) -> list[str]:
        """Of the posts that their joints have moved off the supports that the plan shows."""
        axes = {part.element: part.prisms[0].axes for part in reversed(self.geometry.parts) if part.prisms}
        feet = {tuple(np.round(location)): name for name, location in self.geometry.supports.items()}
        moved = defaultdict(list)
        for line in self.geometry.lines:
            foot = min(line.start, line.end, key=lambda end: end[2])
            if (
                (name := feet.get(tuple(np.round(foot))))
                and (own := axes.get(line.element))
                and abs(own.x[2]) > 0.99999
            ):
                shifts = {axis: round(own.origin[k] - foot[k]) for k, axis in enumerate("XY")}
                if words := " and ".join(f"{shift:+} mm along {axis}" for axis, shift in shifts.items() if shift):
                    moved[words].append(self.crossings.get(name, name))
        return [f"{', '.join(names)}: the post stands {words} from the point shown." for words, names in moved.items()]

    def _vertical(self) -> dict[str, str]:
        solved = reactions.by_limit_state(self.findings)
        if "ULS" not in solved or any(reactions.unsolved(self.findings, state) for state in self.states):
            return {}
        forces = np.concatenate([solved[state][1] for state in self.states])[..., 2].T.tolist()
        return {
            name: f"{Number(max(values), 1)} / {Number(min(values), 1)}"
            for name, values in zip(self.findings.supports, forces, strict=True)
        }

    def draw(self, scale: int) -> Canvas:
        c, project, vertical = Canvas(), Projection(self.view, scale), self._vertical()
        places = {name: project(location) for name, location in self.geometry.supports.items()}
        box = Box.around(places.values())
        views.annotate(c, self.geometry, project, scale, list(places.values()), box.grown(6))
        for x, y in places.values():
            c.polygon((pad := Box(x, y, x, y).grown(PAD)).corners, views.STEEL, MEDIUM)
            c.reserve(pad)
        labeller, (middle_x, middle_y) = Labeller(c), ((box.left + box.right) / 2, (box.top + box.bottom) / 2)
        for name, (x, y) in places.items():
            title = "" if name in self.crossings else shortened(name, 30, SMALL)
            words = ": ".join(filter(None, [title, vertical.get(name)]))
            # Supports in a row take their labels on the outside, those in a column on the inside.
            if min(y - box.top, box.bottom - y) < 0.1:
                usual = Text(words, x, y + (3.2 if y >= middle_y else -3.2), anchor=0.5)
            else:
                usual = Text(words, x + (2 if x < middle_x else -2), y - 1.6, anchor=float(x >= middle_x))
            if words and c.free(usual):
                tag(c, usual, PASS)
            elif words:
                labeller.beside([words, *filter(None, [title])], (x, y), PAD)
        dimensions.caption(c, "Foundation plan", f"1:{scale}", box.left)
        bottom = c.box.bottom
        if vertical:
            c.write(Text("Fz max / min in kN; negative is uplift.", box.left, bottom + 2))
            c.write(Text(f"Over {', '.join(self.states)}.", box.left, bottom + 5.2))
            solved = reactions.by_limit_state(self.findings)
            # Under a core, they lift one side although Fz presses down.
            if (moment := max(np.abs(solved[state][1][..., 3:5]).max() for state in self.states)) >= 0.05:
                c.write(
                    Text(f"With moments up to {Number(float(moment), 1)} kNm: see the tables.", box.left, bottom + 8.4)
                )
        self._axes(c, box.left + 68, bottom + 3)
        return c

    def _axes(self, c: Canvas, x: float, y: float) -> None:
        for name, axis in (("X", X), ("Y", Y)):
            dx, dy = Projection(self.view)(axis)
            barbs = [(x + 4 * dx + side * dy, y + 4 * dy - side * dx) for side in (0.6, -0.6)]
            c.line((x, y), (x + 5 * dx, y + 5 * dy), width=MEDIUM)
            c.polygon([(x + 6 * dx, y + 6 * dy), *barbs], BLACK, 0)
            c.write_first(Text(name, x + 7.6 * dx, y + 7.6 * dy, anchor=0.5))
