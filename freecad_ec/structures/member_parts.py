"""The solids of members, trimmed where they meet."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from string import ascii_uppercase

import numpy as np

from freecad_ec.analysis.model import BEAM, Model
from freecad_ec.catalogue.section import Section
from freecad_ec.core.solids import Axes, Part, Plane, Prism, point, unit_vector

Cuts = tuple[list[Plane], list[Plane]]


def grid_letter(index: int) -> str:
    """A, B, ..., Z, AA, AB, ..."""
    return (grid_letter(index // 26 - 1) if index >= 26 else "") + ascii_uppercase[index % 26]


def bar_axes(model: Model, bar: int) -> Axes:
    return Axes(point(model.points[model.bars[bar].start]), point(model.axes[bar, 0]), point(model.axes[bar, 1]))


def cut_prism(section: Section, axes: Axes, length: float, cuts: Cuts) -> Prism:
    """A member from x = 0 to `length`, each end drawn back or out to its cuts. A square cut needs no boolean."""
    ends, oblique = [0.0, float(length)], []
    for k, planes in enumerate(cuts):
        reaches = []
        for plane in planes:
            along, y, z = (float(np.dot(plane.normal, axis)) for axis in (axes.x, axes.y, axes.z))
            if along * (2 * k - 1) < 0.05:  # too flat to end the member
                continue
            crossing = float(np.dot(np.subtract(plane.point, axes.origin), plane.normal)) / along
            spread = (abs(y) * section.b + abs(z) * section.h) / 2 / along
            reaches.append(crossing + spread + (np.sign(along) if abs(spread) > 1e-6 else 0))
            oblique += [plane] if abs(spread) > 1e-6 else []
        if reaches:
            ends[k] = round(float(min(reaches) if k else max(reaches)), 6)
    if ends[1] - ends[0] < 0.1 * length:  # shorter than the members around it are wide
        return Prism(section.outline, axes, 0.0, float(length))
    prism = Prism(section.outline, axes, ends[0], ends[1])
    for plane in oblique:
        prism = prism.cut(plane)
    return prism


def member_part(element: str, role: str, section: Section, axes: Axes, length: float, cuts: Cuts) -> Part:
    return Part(element, role, (cut_prism(section, axes, length, cuts),), element, section.name)


def face_towards(section: Section, axes: Axes, node: np.ndarray, away: np.ndarray) -> Plane | None:
    """The face of a member through `node` that another meets, which leaves the node in the direction `away`."""
    y, z = float(np.dot(away, axes.y)), float(np.dot(away, axes.z))
    if y**2 + z**2 < 0.01:
        return None
    if section.round:
        normal, half = unit_vector(y * np.array(axes.y) + z * np.array(axes.z)), section.h / 2
    elif abs(y) / section.b > abs(z) / section.h:
        normal, half = np.sign(y) * np.array(axes.y), section.b / 2
    else:
        normal, half = np.sign(z) * np.array(axes.z), section.h / 2
    return Plane(point(node + half * normal), point(-normal))


def mitre(node: np.ndarray, away: np.ndarray, other_away: np.ndarray) -> Plane:
    """The cut of the member that leaves the node in the direction `away`."""
    return Plane(point(node), point(unit_vector(other_away - away)))


def trimmed_ends(model: Model, sections: Sequence[Section]) -> list[Cuts]:
    """At each node the two main members are mitred, or the one runs through, and the others stop at their faces."""
    meeting: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for bar, ends in enumerate(model.ends.tolist()):
        for end, node in enumerate(ends):
            meeting[node].append((bar, end))
    cuts: list[Cuts] = [([], []) for _ in model.bars]

    def is_rigid(entry: tuple[int, int]) -> bool:
        bar = model.bars[entry[0]]
        return bar.behaviour == BEAM and bar.springs[6 * entry[1] + 4] > 0

    for node, entries in meeting.items():
        at = np.array(model.points[node])
        away = {entry: model.axes[entry[0], 0] * (1 - 2 * entry[1]) for entry in entries}
        first, *rest = sorted(
            entries, key=lambda e: (is_rigid(e), round(abs(away[e][2])), sections[e[0]].A), reverse=True
        )
        rigid = [entry for entry in rest if is_rigid(entry) == is_rigid(first)]
        second = min(rigid, key=lambda entry: away[entry] @ away[first], default=None)
        main = [first]
        if second and away[second] @ away[first] < 0.9:
            main.append(second)
            for one, other in (main, main[::-1]):
                cuts[one[0]][one[1]].append(mitre(at, away[one], away[other]))
        elif rest and node not in model.supports:
            cap = max(sections[bar].h for bar, _ in rest) / 2
            cuts[first[0]][first[1]].append(Plane(point(at - cap * away[first]), point(-away[first])))
        for entry in entries:
            if entry not in main:
                bar = max(main, key=lambda other: away[other] @ away[entry])[0]
                face = face_towards(sections[bar], bar_axes(model, bar), at, away[entry])
                cuts[entry[0]][entry[1]].extend([face] if face else [])
    return cuts
