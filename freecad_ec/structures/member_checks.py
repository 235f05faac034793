"""From members and their forces to checked elements, in any material."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.steels import Steel
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.codes.en1993 import members as steel
from freecad_ec.codes.en1995 import members as timber
from freecad_ec.codes.en1999 import members as aluminium
from freecad_ec.codes.member import Batch, MemberFields
from freecad_ec.core.calc import Calc
from freecad_ec.core.check import PASS, Check
from freecad_ec.core.errors import InputError, Key
from freecad_ec.core.fields import params_of
from freecad_ec.core.findings import FORCES, Element, Item, Notes

CHECKS: dict[str, Callable[[Batch, Notes], Calc]] = {
    "steel": steel.check_members,
    "aluminium": aluminium.check_members,
    "timber": timber.check_members,
}
# A force that causes less stress than this, in MPa, is the solver's rounding.
NOISE = 1e-4
# While sizing runs, it is shown each batch with its forces, to try other sections under them.
WATCHER: ContextVar[Callable[..., None] | None] = ContextVar("watcher of member checks", default=None)


def verify_pair(section: Section, material: Material, *path: Key) -> None:
    """Raises InputError, at `path`, if the material has no strengths for this section."""
    try:
        if isinstance(material, Alloy):
            material.of_section(section)
        elif isinstance(material, Timber) and section.shape != "rect":
            raise InputError(f"timber members are rectangular, such as rect 180x240; {section.name} is not")
        elif section.shape == "keder":
            raise InputError(f"{section.name} is extruded in aluminium; give an alloy such as EN AW-6061 T6")
        if isinstance(material, Steel):
            material.f_y(section.t_max)
            material.f_u(section.t_max)
    except InputError as error:
        raise error.under(*path) from None


def verify_member(fields: MemberFields, length: float, *path: Key) -> None:
    """`verify_pair`, and the same for a member's welds, holes and patch loads."""
    verify_pair(fields.section, fields.material, *path, "material")
    try:
        fields.verify_positions(length)
        aluminium.verify_details(fields)
    except InputError as error:
        raise error.under(*path) from None


@dataclass(frozen=True)
class DesignMember:
    """A member as it is checked. `pieces` are the analysis elements that it consists of, from its start to its end.

    Within `inserts` from the start and from the end, the section is checked with the forces at the insert's end.
    """

    id: str
    role: str
    fields: MemberFields
    length: float
    pieces: tuple[int, ...] = ()
    inserts: tuple[float, float] = (0.0, 0.0)
    continues: bool = False

    @cached_property
    def kind(self) -> tuple[object, ...]:
        """Equal for members that can be checked in one batch."""
        others = [getattr(self.fields, p.name) for key, p in params_of(MemberFields).items() if key != "buckling"]
        # Timber takes a given L_LT as the effective length itself.
        others.append(isinstance(self.fields.material, Timber) and self.fields.buckling.L_LT is None)
        return (*others, replace(self.fields.buckling, L_y=None, L_z=None, L_LT=None))

    def element(self, checks: list[Check]) -> Element:
        return Element(self.id, self.role, checks, self.fields.section.name, self.fields.material.name)

    @property
    def item(self) -> Item:
        section, material = self.fields.section, self.fields.material
        mass = section.A * self.length * material.density
        return Item(self.id, self.role, section.name, material.name, mass, self.length)


def check_batch(
    members: Sequence[DesignMember],
    x: np.ndarray,
    even: int,
    forces: np.ndarray,
    combinations: Sequence[str],
    annex: Annex,
    notes: Notes,
    duration: Any = None,
) -> list[Element]:
    """Checks members of one `kind`. The arrays are those of a `Batch`; `forces` is cleaned of noise in place."""
    fields, count = members[0].fields, len(members)
    section = fields.section
    notes.warn(*(f"{m.fields.section.name}: {section.caution}" for m in members if section.caution))
    sizes = (section.A, section.A, section.A, min(section.W_el_y, section.W_el_z), section.W_el_y, section.W_el_z)
    for force, size in zip(forces, sizes, strict=True):
        force[np.abs(force) < NOISE * size] = 0.0

    def column(values: Sequence[float]) -> np.ndarray:
        return np.array(values, dtype=float)[:, None, None]

    length = column([member.length for member in members])
    lengths = [
        column([getattr(m.fields.buckling, name) or m.length for m in members]) for name in ("L_y", "L_z", "L_LT")
    ]
    x = np.broadcast_to(x, forces.shape[1:])
    checked_x, section_forces = _outside_inserts(members, x, forces)
    continues = column([member.continues for member in members])
    batch = Batch(fields, annex, x, even, forces, section_forces, length, *lengths, continues, duration)  # type: ignore[call-arg]
    calc = CHECKS[fields.material.family](batch, notes)

    along = calc.along(count, x.shape[1])
    low, high = forces.min(axis=(2, 3)).T.tolist(), forces.max(axis=(2, 3)).T.tolist()
    # A station that moves with the combination counts for the even station nearest to it.
    nearest = np.rint(x.mean(axis=2) / length[:, 0] * (even - 1)).astype(int)
    np.maximum.at(along, (np.arange(count)[:, None], nearest), along.copy())
    elements = []
    for i, checks in enumerate(calc.results(count, combinations, checked_x)):
        if not checks and not any(low[i] + high[i]):
            checks = [Check("", "No force acts", PASS, 0.0)]
        element = members[i].element(checks)
        element.envelope = dict(zip(FORCES, zip(low[i], high[i], strict=True), strict=True))
        element.along = list(zip(x[i, :even, 0].tolist(), along[i, :even].tolist(), strict=True))
        elements.append(element)
    if watcher := WATCHER.get():
        watcher(members, elements, x, even, forces, combinations, duration)
    return elements


def _outside_inserts(
    members: Sequence[DesignMember], x: np.ndarray, forces: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Positions and forces, with each station inside an insert moved to the nearest one outside."""
    if not any(any(member.inserts) for member in members):
        return x, forces
    low, high = np.array([(m.inserts[0], m.length - m.inserts[1]) for m in members]).T[:, :, None, None]
    first = np.where(x >= low - 1e-6, x, np.inf).argmin(axis=1)[:, None]
    last = np.where(x <= high + 1e-6, x, -np.inf).argmax(axis=1)[:, None]
    source = np.select([x < low - 1e-6, x > high + 1e-6], [first, last], np.arange(x.shape[1])[:, None])
    return np.take_along_axis(x, source, axis=1), np.take_along_axis(forces, source[None], axis=2)
