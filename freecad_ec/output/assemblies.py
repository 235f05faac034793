"""A joint as the workshop needs it: its parts in its own axes, with equal ones counted under one number."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from dataclasses import dataclass, replace

import numpy as np

from freecad_ec.core.check import largest, worst_status
from freecad_ec.core.findings import Findings
from freecad_ec.core.outline import Outline, circle, points_of
from freecad_ec.core.solids import Axes, Part, Prism
from freecad_ec.core.units import kg
from freecad_ec.joints.hardware import mass_of
from freecad_ec.output.schedules import Family, families, shared_words
from freecad_ec.output.table import Cell, Number, Rating, Table, bracket_note


def is_plate(part: Part) -> bool:
    """Whether it is cut from a sheet. Pads and stiffeners are, under roles of their own."""
    return len(part.prisms) == 1 and (part.role == "plate" or part.description.startswith("Plate "))


@dataclass(frozen=True)
class Position:
    """Equal parts."""

    number: int
    parts: tuple[Part, ...]

    @property
    def part(self) -> Part:
        return self.parts[0]

    @property
    def name(self) -> str:
        """What the names of its parts have in common: `flange weld` for the top and the bottom one."""
        return " ".join(shared_words(part.name for part in self.parts)) or self.part.role

    @property
    def flat(self) -> bool:
        return is_plate(self.part)

    @property
    def material(self) -> str:
        return getattr(self.part, "material", "")


@dataclass(frozen=True)
class Assembly:
    family: Family
    positions: tuple[Position, ...]

    @property
    def title(self) -> str:
        return f"{self.family.mark}: {self.family.kind}"

    def pads_on(self, position: Position) -> tuple[Prism, ...]:
        """Those that lie along an insert."""
        along = position.part.prisms[0].axes.x
        pads = (part.prisms[0] for other in self.positions for part in other.parts if part.role == "pad")
        return tuple(pad for pad in pads if position.part.role == "insert" and abs(np.dot(pad.axes.y, along)) > 0.9999)

    def parts_list(self) -> Table:
        """A part's utilisation is the largest of the checks that are about it, in any joint of the family."""
        rows: list[list[Cell]] = []
        for position in self.positions:
            names = {part.name for part in position.parts}
            checks = [c for element in self.family.elements for c in element.checks if names.intersection(c.parts)]
            rating = Rating(worst_status(c.status for c in checks), largest(c.utilisation for c in checks))
            part, mass = position.part, Number(mass_of(position.parts) / kg or None, 2)
            name, count = position.name, Number(len(position.parts))
            rows.append(
                [str(position.number), count, name, part.description, position.material, mass, rating if checks else ""]
            )
        columns = ["Item", "No.", "Part", "Description", "Material", "Mass [kg]", "Utilisation"]
        return Table("Parts of one joint", columns, rows, bracket_note(rows)).without()


def _pieces(part: Part) -> list[Part]:
    """Plates that are checked as one part, such as the stiffeners `2 x Plate ...`, are cut one by one."""
    listed = re.findall(r"(\d+) x (Plate [^;]+)", part.description)
    sizes = [size for count, size in listed for _ in range(int(count))]
    if len(sizes) != len(part.prisms):
        return [part]
    # The prisms need not stand in the order of their descriptions.
    sizes.sort(key=lambda size: math.prod(map(float, re.findall(r"[\d.]+", size))))
    prisms = sorted(part.prisms, key=lambda p: (p.end - p.start) * np.ptp(points_of(p.outline.outer), axis=0).prod())
    return [replace(part, prisms=(prism,), description=size) for prism, size in zip(prisms, sizes, strict=True)]


def _before_tapping(part: Part) -> Part:
    if not (size := getattr(part, "tapping", 0)):
        return part
    (prism,) = part.prisms
    centres = (np.mean(hole, axis=0)[:2].tolist() for hole in prism.outline.holes)
    outline = Outline(prism.outline.outer, tuple(circle(size, (u, v)) for u, v in centres))
    return replace(part, prisms=(replace(prism, outline=outline),))


def _likeness(part: Part) -> tuple[object, ...]:
    """Plates and members are equal only if their holes and cuts are."""
    shaped = is_plate(part) or part.role == "member" or any(prism.voids for prism in part.prisms)
    shape = [replace(prism, axes=Axes()) for prism in part.prisms] if shaped else []
    return part.role, part.description, getattr(part, "material", ""), *shape


def assemblies(findings: Findings) -> list[Assembly]:
    """One for each family of joints."""
    found = []
    for family in families(findings):
        if family.worst.solids:
            alike = defaultdict(list)
            for part in family.worst.solids():
                for piece in _pieces(_before_tapping(part)):
                    alike[_likeness(piece)].append(piece)
            positions = (Position(number, tuple(parts)) for number, parts in enumerate(alike.values(), 1))
            found.append(Assembly(family, tuple(positions)))
    return found
