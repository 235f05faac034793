"""Parts that show where an aluminium member is softened by welds, thinned by local buckling, or holed."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from freecad_ec.codes.en1999.members import give_member
from freecad_ec.codes.en1999.places import softened_spans
from freecad_ec.codes.en1999.zones import Span, Zone
from freecad_ec.codes.member import MemberFields
from freecad_ec.core.calc import Calc
from freecad_ec.core.outline import Loop, Outline, circle, points_of, rectangle
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.core.units import show

SOFTENED, THINNED, HOLE = "heat-affected-zone", "thinned-wall", "net-section"
# How far each mark stands out of the metal, in mm; where they overlap, the one that stands out most is seen.
_PROUD = {THINNED: 0.3, SOFTENED: 0.6, HOLE: 0.9}
_STRIPES = 20


def drilled(prism: Prism, fields: MemberFields) -> Prism:
    """A prism along the member, less the holes that meet it."""
    section = fields.section
    for group in fields.holes:
        if not prism.start - group.d_0 / 2 < group.at < prism.end + group.d_0 / 2:
            continue
        for half, axes in (
            *((section.b / 2, Axes((group.at, 0.0, z), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))) for z in group.z),
            *((section.h / 2, Axes((group.at, y, 0.0), (0.0, 0.0, 1.0), (1.0, 0.0, 0.0))) for y in group.y),
        ):
            prism = prism.less(Prism(Outline(circle(group.d_0)), axes, -half - 2, half + 2))
    return prism


def marks(fields: MemberFields, length: float, force: Callable[[str], np.polynomial.Polynomial]) -> list[Part]:
    """`force` gives N, M_y or M_z over x / length: a wall is shown thinned only where they compress it."""
    c, section, parts = Calc(), fields.section, list[Part]()
    _, thinning = give_member(c, fields)

    def add(role: str, outline: Outline, span: Span, description: str) -> None:
        # The ends stand out too, so that the marks can be seen in the section.
        start, end = max(span[0], -_PROUD[role]), min(span[1], length + _PROUD[role])
        prism = drilled(Prism(outline, Axes(), start, end), fields)
        parts.append(Part(f"{role}-{len(parts) + 1}", role, (prism,), description=description))

    for zone in thinning.haz:
        add(SOFTENED, _around(zone, SOFTENED), (-np.inf, np.inf), "Softened by a longitudinal weld")
    for span in softened_spans(fields):
        add(SOFTENED, _grown(section.outline, _PROUD[SOFTENED]), span, "Softened by a transverse weld")

    shown: list[tuple[Zone, Span]] = []
    for load, name, sign, across in (
        ("N", "N", -1, ""), ("y", "M_y", 1, ""), ("y", "M_y", -1, "z"), ("z", "M_z", 1, ""), ("z", "M_z", -1, "y"),
    ):  # fmt: skip
        for span in _where_positive(sign * force(name), length):
            if section.round and c["class_N"] == 4:
                shown.append((Zone((0, 0), (0, 0), "rho_c_w"), span))
            shown += [(zone.flipped(across) if across else zone, span) for zone in thinning.under[load]]
    for i, (zone, span) in enumerate(shown):
        if not any(_covers(earlier, (zone, span)) for earlier in shown[:i]):
            outline = _grown(section.outline, _PROUD[THINNED]) if section.round else _around(zone, THINNED)
            for stripe in _stripes(span, length):
                add(THINNED, outline, stripe, f"Counts with {show(c[zone.factor], '%', 3)} of its thickness")

    for group in fields.holes:
        band = (group.at - 1.5, group.at + 1.5)
        add(HOLE, _grown(section.outline, _PROUD[HOLE]), band, f"Net section at holes of {show(group.d_0, 'mm')}")
    return parts


def _where_positive(curve: np.polynomial.Polynomial, length: float) -> Iterator[Span]:
    roots = sorted(root.real for root in curve.trim().roots() if abs(root.imag) < 1e-9 and 1e-3 < root.real < 0.999)
    for start, end in pairwise([0.0, *roots, 1.0]):
        if end - start > 1e-6 and curve((start + end) / 2) > 0:
            yield start * length, end * length


def _stripes(span: Span, length: float) -> list[Span]:
    """A hatching, so that the member's own colour still shows."""
    middles = (np.arange(_STRIPES) + 0.5) * length / _STRIPES
    return [(x - length / _STRIPES / 10, x + length / _STRIPES / 10) for x in middles.tolist() if span[0] < x < span[1]]


def _covers(one: tuple[Zone, Span], other: tuple[Zone, Span]) -> bool:
    spans = zip((one[0].y, one[0].z, one[1]), (other[0].y, other[0].z, other[1]), strict=True)
    return all(outer[0] <= inner[0] and inner[1] <= outer[1] for outer, inner in spans)


def _around(zone: Zone, role: str) -> Outline:
    width, height = (high - low + 2 * _PROUD[role] for low, high in (zone.y, zone.z))
    return Outline(rectangle(width, height, centre=(sum(zone.y) / 2, sum(zone.z) / 2)))


def _grown(outline: Outline, by: float) -> Outline:
    """The outer loop moves out. The inner ones move into the metal, where they are hidden."""
    return Outline(_offset(outline.outer, by), tuple(_offset(hole, 0.1) for hole in outline.holes))


def _offset(loop: Loop, by: float) -> Loop:
    """Each edge moves outward in parallel; arcs keep their angle."""
    fine = points_of(loop) @ [1, 1j]
    after = np.roll(fine, -1) - fine
    normal = -1j * after / np.abs(after)
    before = np.roll(normal, 1)
    moved = fine + by * (normal + before) / (1 + (normal * before.conj()).real)
    corners = [moved[np.abs(fine - complex(u, v)).argmin()] for u, v, _ in loop]
    return tuple((float(p.real), float(p.imag), bulge) for p, (_, _, bulge) in zip(corners, loop, strict=True))
