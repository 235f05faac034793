"""The factors of the elastic critical moment for the shape of the moment diagram, in any material."""

from __future__ import annotations

import numpy as np

from freecad_ec.codes.diagram import Diagram
from freecad_ec.codes.member import Buckling
from freecad_ec.core.calc import Calc

# A diagram within this part of its peak from a straight line or a parabola counts as one.
CLOSE = 0.02
OTHER_SPAN = "abs(span_ratio - 1) > 0.01"


def give_load_factors(
    c: Calc, diagram: Diagram, buckling: Buckling, C_1_psi: np.ndarray, C_2_uniform: float, source: str
) -> Calc:
    """Defines C_1, C_2 and z_g for fork supports L_LT apart, on a sheet whose M_y_Ed is the diagram's peak.

    `source` has C_1 for end moments and C_2 for a uniform load. The scope returned knows `shape` and `psi`.
    """
    part = c.scope("diagram")
    straight = diagram.curved <= CLOSE
    parabola = diagram.irregular <= CLOSE
    simple = parabola & (np.abs(diagram.larger_end) <= CLOSE * diagram.peak)
    part.given("shape", np.select([straight, simple], [1, 2], 3), "", "1 end moments, 2 uniform load, 3 other")
    part.given("psi", diagram.psi, "", "ratio of the end moments")
    part.given("C_1_psi", C_1_psi, "", f"{source}, end moments")
    for name, value in (("M_a", diagram.quarter), ("M_b", diagram.middle), ("M_c", diagram.three_quarters)):
        part.given(name, value, "kNm", "at a quarter point")
    part.let("span_ratio", "L_LT / L")
    # Wong and Driver's formula, less the 3 % by which it can exceed a Ritz solution.
    general = "min(max(0.97 * 4 * M_y_Ed / sqrt(M_y_Ed**2 + 4 * M_a**2 + 7 * M_b**2 + 4 * M_c**2), 1), 2.5)"
    text = f"1 if {OTHER_SPAN} else C_1_psi if shape == 1 else 1.127 if shape == 2 else {general}"
    part.let("C_1", text, "", f"{source}; other shapes after Wong and Driver")

    # Over a shorter span a uniform load's share falls with the square of the length, a point load's with the length.
    ratio = part["span_ratio"]
    share = np.where(parabola, ratio**2, np.maximum(ratio, ratio**2))
    part.given("w", np.minimum(np.abs(diagram.load_work) * share, 0.8), "", "C_2 / C_1 from the diagram's curvature")
    part.let("C_2", f"{C_2_uniform} if shape == 2 and abs(span_ratio - 1) <= 0.01 else C_1 * w", "", source)
    # A load at the top is taken as destabilising whichever way it acts; one at the bottom is so when it acts upward.
    side = {"top": 1.0, "centre": 0.0, "bottom": np.where(diagram.load_work < 0, 1.0, -1.0)}[buckling.load_level]
    c.given("z_g", side * c["h"] / 2, "mm", f"load level: {buckling.load_level}")
    c.take("C_2", part)
    if buckling.C_1:
        c.given("C_1", buckling.C_1, "", "given")
    else:
        c.take("C_1", part)
    return part
