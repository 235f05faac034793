"""The deflections of a tent under the characteristic combinations."""

from __future__ import annotations

import numpy as np

from freecad_ec.codes.en1990.combinations import SLS
from freecad_ec.core.calc import Calc
from freecad_ec.structures.analysed import Analysed
from freecad_ec.structures.tent.layout import Layout

CLAUSE = "EN 1990 A1.4.3"
_POINTS = 32  # along a rafter, at least


def check_deflections(layout: Layout, analysed: Analysed) -> None:
    """Reports u_max and w_max, and adds the checks against the given limits to the columns and rafters."""
    tent, findings, along = layout.tent, analysed.findings, analysed.service()
    elements = {element.id: element for element in findings.elements}
    columns = [member for portal in layout.portals for member in portal.columns]
    rafters = [member for portal in layout.portals for member in portal.rafters]
    limited = [*(columns if tent.limits.sway else []), *(rafters if tent.limits.deflection else [])]
    for member in limited:
        elements[member.id].checks += [
            doubt for doubt in analysed.doubts(SLS) if doubt not in elements[member.id].checks
        ]
    for key, what in (("deflection", "rafters' deflection"), ("sway", "sway")):
        if not getattr(tent.limits, key):
            findings.notes.warn(f"The {what} is reported but not checked: `limits` has no {key}.")
    if not along:
        return

    pieces = np.array([member.pieces for member in rafters])
    xi = np.linspace(0, 1, 1 + -(-_POINTS // pieces.shape[1]))
    lengths = layout.model.lengths[pieces][:, :, None]
    local = lengths * xi
    x = (lengths.cumsum(axis=1) - lengths + local).reshape(len(rafters), -1, 1)
    w = along.displacements(np.repeat(pieces, len(xi)), local.ravel())[:, 2].reshape(*x.shape[:2], -1)
    eaves = layout.model.ends[[member.pieces[-1] for member in columns], 1]
    u = along.solution.displacements[eaves, :1][..., along.columns]

    summary = Calc()
    summary.given("u_max", np.abs(u).max(), "mm", "largest sway of an eaves node along X")
    summary.given("w_max", np.abs(w).max(), "mm", "largest vertical displacement of a rafter")
    findings.derivations["Deflections"] = summary.steps()
    for members, symbol, value, positions, name, length, size, ratio in (
        (columns, "u", u, None, "Sway of the eaves", "h_eaves", tent.eaves_height, tent.limits.sway),
        (rafters, "w", w, x, "Vertical deflection", "span", tent.span, tent.limits.deflection),
    ):
        if ratio:
            c = Calc()
            c.given(symbol, np.abs(value), "mm")
            c.given(length, size, "m")
            c.given("limit", ratio, "", "given")
            c.let(f"{symbol}_lim", f"{length} / limit", "mm")
            c.check(CLAUSE, name, f"{symbol} / {symbol}_lim")
            for member, checks in zip(
                members, c.results(len(members), analysed.names(along.columns), positions), strict=True
            ):
                elements[member.id].checks += checks
