"""Whether the members' buckling lengths do justice to the way in which the whole structure buckles."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from freecad_ec.analysis.model import BEAM
from freecad_ec.analysis.static import SENSITIVE, Solution
from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.steels import Steel
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.codes.en1993.stability import reduction_factor
from freecad_ec.codes.member import MemberFields
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import NOT_CHECKED, Check
from freecad_ec.core.findings import Notes
from freecad_ec.structures.member_checks import DesignMember


def _strength(fields: MemberFields, annex: Annex) -> tuple[float, float]:
    """The characteristic strength in compression, and what to divide a buckling resistance by."""
    material, section = fields.material, fields.section
    if isinstance(material, Steel):
        return material.f_y(section.t_max), annex.steel.gamma_M1
    if isinstance(material, Alloy):
        return material.of_section(section).f_o, annex.aluminium.gamma_M1
    assert isinstance(material, Timber)
    return material["f_c_0_k"], 2.0  # about gamma_M / k_mod, with the lower modulus E_0_05


class GlobalBuckling:
    """For the combinations `columns` of a solution, of which only those sensitive to second order matter."""

    def __init__(self, solution: Solution, members: Sequence[DesignMember], columns: np.ndarray) -> None:
        self.solution, self.members, self.bars = solution, members, solution.model.bars
        self.columns = columns[solution.alpha_cr[columns] < SENSITIVE]
        axial = solution.state.N[:, self.columns]
        self.compression = np.array([-axial[list(member.pieces)].min(axis=0, initial=0) for member in members])

    def _euler(self, member: DesignMember) -> float:
        """The critical force for the lengths that the member is checked with."""
        bar, lengths = self.bars[member.pieces[0]], member.fields.buckling
        about = ((bar.stiffness.EI_y, lengths.L_y), (bar.stiffness.EI_z, lengths.L_z))
        return min(np.pi**2 * EI / (L or member.length) ** 2 for EI, L in about) if bar.behaviour == BEAM else np.inf

    @cached_property
    def _unexplained(self) -> np.ndarray:
        explained = (self.compression / np.array([self._euler(m) for m in self.members])[:, None]).max(axis=0)
        found: np.ndarray = self.solution.alpha_cr[self.columns] * explained < 0.9
        return found

    def timber_doubts(self, member: DesignMember, checks: Sequence[Check], annex: Annex) -> list[Check]:
        """EN 1995-1-1 2.2.2(1) wants E / gamma_M in second order, which would amplify the sway by so much more."""
        material = member.fields.material
        if not isinstance(material, Timber) or not self._unexplained.any():
            return []
        alpha_cr = self.solution.alpha_cr[self.columns][self._unexplained].min()
        gamma_M = annex.timber.gamma_M_glulam if material.glued else annex.timber.gamma_M_solid
        if max((check.utilisation or 0 for check in checks), default=0) * (alpha_cr - 1) < alpha_cr - gamma_M:
            return []
        reason = (
            f"The structure sways with alpha_cr = {alpha_cr:.3g} at the mean stiffness. At the design stiffness, "
            "E / gamma_M, this member may fail. Stiffen the structure, or give L_y and L_z for its real mode"
        )
        return [Check("EN 1995-1-1 2.2.2", "Second order at the design stiffness", NOT_CHECKED, reason=reason)]

    def doubts(self, names: Sequence[str], annex: Annex) -> list[list[Check]]:
        """For each member, a check that is not made if it would fail at the slenderness which alpha_cr implies.

        That is asked only where the structure buckles sooner than any member's own lengths explain: by sway, or as its
        restraints give way. A sway imperfection need not excite that mode, and no member's check covers it.
        """
        alpha_cr = self.solution.alpha_cr[self.columns]
        strength, gamma = np.array([_strength(m.fields, annex) for m in self.members]).T[:, :, None, None]
        c = Calc()
        c.given("N_Ed", (self.compression * self._unexplained)[:, None], "kN", "compression")
        c.given("N_Rk", strength * np.array([m.fields.section.A for m in self.members])[:, None, None], "kN")
        c.given("gamma_M", gamma)
        c.given("alpha_cr", alpha_cr)
        c.let("lambda_op", "sqrt(N_Rk / (alpha_cr * max(N_Ed, 1 * newton)))", "", "5.2.2(8)")
        reduction_factor(c, "op", "c")
        c.let("N_b_Rd", "chi_op * N_Rk / gamma_M", "kN")
        reason = (
            "The structure buckles as a whole sooner than the buckling lengths imply, and at that slenderness this "
            "member would fail. Stiffen the structure, or give L_y and L_z for its real mode"
        )
        c.not_checked("EN 1993-1-1 5.2.2", "Buckling as a whole", reason, "N_Ed > N_b_Rd", ["N_b_Rd"])
        return c.results(len(self.members), names)

    def warn_of_bow(self, notes: Notes) -> None:
        """EN 1993-1-1 5.3.2(6): N_Ed above a quarter of the pin-ended critical force, with a moment-resisting end."""
        slender = []
        for member, compression in zip(self.members, self.compression.max(axis=1), strict=True):
            first, last = (self.bars[member.pieces[k]] for k in (0, -1))
            length = min(member.fields.buckling.L_y or member.length, member.length)
            clamped = first.behaviour == BEAM and (first.springs[4] or last.springs[10])
            if clamped and compression > np.pi**2 * first.stiffness.EI_y / length**2 / 4:
                slender.append(member.id)
        if slender:
            notes.warn(
                f"EN 1993-1-1 5.3.2(6) asks for bow imperfections in the global analysis of {', '.join(slender[:3])}"
                f"{' and others' if len(slender) > 3 else ''}. They are allowed for in the buckling checks only."
            )
