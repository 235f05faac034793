"""The way from a tent's parameters to its result."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1993.imperfections import sway_imperfection
from freecad_ec.core.errors import InputError, Mistake
from freecad_ec.core.fields import params_of
from freecad_ec.core.findings import Findings, Notes
from freecad_ec.core.geometry import Geometry
from freecad_ec.core.units import kN_m2, show
from freecad_ec.structures.base import Progress
from freecad_ec.structures.framework import SWAYS, Framework, variants_of
from freecad_ec.structures.member_checks import verify_pair
from freecad_ec.structures.tent.actions import Actions
from freecad_ec.structures.tent.arrangement import Arrangement
from freecad_ec.structures.tent.cost import add_cost
from freecad_ec.structures.tent.drawing import tent_geometry
from freecad_ec.structures.tent.layout import Layout
from freecad_ec.structures.tent.parameters import LARGEST_PANEL, SHEET, Sections, TentParameters
from freecad_ec.structures.tent.wind_cases import TentWind

MOST_PURLINS = 2000


@dataclass(frozen=True, kw_only=True)
class Tent(TentParameters):
    def verify(self, annex: Annex) -> None:
        mistakes: list[Mistake] = []
        for key, attempt in (
            ("snow", lambda: self.snow.load(self.pitch, self.altitude, annex, Notes())),
            ("wind", lambda: TentWind(self, annex, Notes())),
            ("sections", self._verify_sections),
        ):
            try:
                attempt()
            except InputError as error:
                mistakes += error.under(key).mistakes
        if not self.plane and (purlins := self.bays * (2 * self.panels + 1)) > MOST_PURLINS:
            mistakes.append(Mistake(f"the tent has {purlins} purlins, and the limit is {MOST_PURLINS}", ("bays",)))
        if mistakes:
            raise InputError(mistakes=mistakes)
        if self.joints and any(wish and wish.given for wish in vars(self.joints).values()):
            Arrangement(Layout(self))  # refuses joints that do not suit their members

    def _verify_sections(self) -> None:
        for key, profile in filter(None, map(self.profile, params_of(Sections))):
            verify_pair(profile.section, profile.material or self.material, key)

    def geometry(self) -> Geometry:
        return tent_geometry(Arrangement(Layout(self)))

    def framework(self, layout: Layout, annex: Annex, findings: Findings) -> Framework:
        actions, sways, phi, bow = Actions(layout, annex, findings), [], 0.0, None
        if self.analysis.imperfections:
            sway = sway_imperfection(self.eaves_height, 2)
            findings.derivations["Sway imperfection"] = sway.steps()
            sways, phi = list(SWAYS)[: 2 if self.plane else 4], float(sway["phi"])
            bow = None if self.plane else actions.bow()
        variants = variants_of(actions.combinations(), sways)
        return Framework(actions.loads, layout.members, variants, self.analysis, phi, layout.bases, bow)

    def assess(self, annex: Annex, progress: Progress) -> Findings:
        from freecad_ec.structures.analysed import Analysed
        from freecad_ec.structures.tent.ground import anchorages
        from freecad_ec.structures.tent.joints import check_joints
        from freecad_ec.structures.tent.service import check_deflections

        layout, findings = Layout(self), Findings()
        self._note(findings.notes)
        analysed = Analysed(self.framework(layout, annex, findings), annex, findings, progress)
        check_deflections(layout, analysed)
        progress(0.9, "Checking joints")
        arrangement = Arrangement(layout)
        findings.elements += check_joints(arrangement, analysed, annex) + anchorages(arrangement, analysed, annex)
        findings.geometry = partial(tent_geometry, arrangement)
        add_cost(self, findings)
        return findings

    def _note(self, notes: Notes) -> None:
        if self.plane:
            notes.warn(
                "Only one inner frame is analysed, in its plane. Purlins, bracing, gable posts and the frames near the "
                "gables, which get stronger wind, are not checked."
            )
        if (panel := self.slope_length / self.panels * self.bay_spacing) > LARGEST_PANEL * (1 + 1e-9):
            notes.warn(f"Roof panels of {show(panel, 'm2', 3)} are over 10 m2 of unsupported fabric, which may pond.")
        if self.cladding.roof >= SHEET and self.imposed < 0.4 * kN_m2 * (1 - 1e-9):
            notes.warn("A hard roof needs imposed: 0.4 (EN 1991-1-1 Table 6.10); the lower value is for fabric.")
        if self.wind.q_p == 0:
            notes.warn("There is no wind, as wind.q_p is 0.")
        if self.self_weight_factor < 1:
            notes.warn(f"The members' weight counts only {self.self_weight_factor:g} times.")
        notes.assume(
            "Columns and rafters are joined rigidly. Purlins are pinned to the frames and hold the rafters sideways. "
            "Gable posts are pinned, and slide vertically at their tops. The cladding stiffens nothing."
        )
        notes.exclude("The fabric's strength, ponding, erection, foundations and earthquake.")
        if not self.fabric_pull:
            notes.exclude("The pull of the fabric on its edge members (fabric_pull is 0).")
