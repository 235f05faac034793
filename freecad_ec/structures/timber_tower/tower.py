"""The way from a tower's parameters to its result."""

from __future__ import annotations

from dataclasses import dataclass

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1990 import combinations as en1990
from freecad_ec.core.findings import Findings, Notes
from freecad_ec.core.geometry import Geometry
from freecad_ec.core.units import show
from freecad_ec.structures.base import Progress
from freecad_ec.structures.timber_tower.actions import STAIR_THICKNESS
from freecad_ec.structures.timber_tower.drawing import takeoff, tower_geometry
from freecad_ec.structures.timber_tower.layout import Layout, under
from freecad_ec.structures.timber_tower.parameters import TowerParameters


@dataclass(frozen=True, kw_only=True)
class TimberTower(TowerParameters):
    def verify(self, annex: Annex) -> None:
        Layout(self)
        with under("wind"):
            self.wind.peak_pressure(self.height, self.altitude, annex, Notes())
        if self.snow and self.snow.arrangements:
            with under("snow"):
                self.snow.load(0.0, self.altitude, annex, Notes())

    def geometry(self) -> Geometry:
        return tower_geometry(Layout(self))

    def assess(self, annex: Annex, progress: Progress) -> Findings:
        from freecad_ec.structures.timber_tower.assessment import Assessment

        layout, findings = Layout(self), Findings()
        self._note(findings.notes)
        Assessment(layout, annex, findings, progress)
        findings.takeoff = takeoff(layout)
        return findings

    def _note(self, notes: Notes) -> None:
        notes.cite(en1990.EDITION)
        notes.assume(
            "The core alone carries all horizontal loads and the platform's wind, as the frame's bolts slip; its "
            "reactions are from that model. The frame and its reactions are from a second model of both.",
            "The walls are in plane stress on their centre lines, and each level is a rigid plane. Joints are springs "
            "with K_u in the ultimate limit states and K_ser in service; closed splices and bases are stiff.",
            "The landings hold the corner columns in plan, and the main beams sideways. The deck is covered, rests on "
            "the top beams and the top ring, and holds them sideways. Laps and bases pass compression by contact.",
            "Glued packings fill the gaps from the top beams to the deck, and any from a column to a main beam.",
            f"The rooms' floors weigh as much as the walls, and the stair as {show(STAIR_THICKNESS, 'mm')} of timber. "
            "The imposed loads are one action of category C, on all floors together.",
        )
        notes.exclude(
            "The stair, landings, rooms' floors and railings with their fixings; the deck's fixings and the trimming "
            "of its opening; clashes between neighbouring joints; erection."
        )
        if not (self.snow and self.snow.arrangements):
            notes.warn("No snow is given.")
        if not self.seismic:
            notes.exclude("Earthquake.")
