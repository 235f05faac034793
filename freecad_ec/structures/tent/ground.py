"""The anchorage of a tent's bases."""

from __future__ import annotations

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.codes.en1990.combinations import EQU, ULS
from freecad_ec.codes.en13782.anchorage import check_anchorage
from freecad_ec.core.check import Check
from freecad_ec.core.findings import Element
from freecad_ec.structures.analysed import Analysed
from freecad_ec.structures.tent.arrangement import Arrangement


def anchorages(arrangement: Arrangement, analysed: Analysed, annex: Annex) -> list[Element]:
    """One element for each base, under 0.9 G + 1.5 W and the ULS combinations.

    Without `anchorage`, a base on concrete has none: its joint decides.
    """
    layout = arrangement.layout
    cast = [key for key, joint in arrangement.joints.items() if getattr(joint, "on_concrete", False)]
    decided = (
        []
        if layout.tent.anchorage
        else [id.replace("base", "anchorage") for key in cast for id in arrangement.ids(key)]
    )
    columns, doubts = analysed.columns(ULS, EQU), analysed.doubts(ULS, EQU)
    checks: list[list[Check]] = [[] for _ in layout.bases]
    if analysed.solution and len(columns):
        reactions = analysed.solution.reactions[layout.bases][..., columns].transpose(1, 0, 2)[:, :, None]
        calc = check_anchorage(layout.tent.anchorage, reactions, annex, analysed.findings.notes)
        checks = calc.results(len(layout.bases), analysed.names(columns))
    names = [layout.model.nodes[node].replace("base", "anchorage") for node in layout.bases]
    size = layout.tent.anchorage.description if layout.tent.anchorage else ""
    return [
        Element(name, "anchorage", own + doubts, size)
        for name, own in zip(names, checks, strict=True)
        if name not in decided
    ]
