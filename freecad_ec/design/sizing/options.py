"""The sections and materials that a group may take, and what they weigh and cost."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.materials import MATERIAL
from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import SECTION, section_names, using
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.core.entries import entry_at, set_entry
from freecad_ec.core.errors import InputError
from freecad_ec.core.units import kg
from freecad_ec.design.project import Project
from freecad_ec.design.sizing.groups import MemberGroup
from freecad_ec.design.sizing.limits import FAMILIES
from freecad_ec.structures.member_checks import verify_pair
from freecad_ec.structures.tent.cost import price_of

# Widths and depths in mm. Glulam comes in laminations of 40 mm.
_GLULAM = range(80, 281, 20), range(120, 1281, 40)
_SAWN = (40, 50, 60, 80, 100, 120, 140, 160, 180, 200), range(80, 301, 20)


@dataclass(frozen=True, eq=False)
class Option:
    """`rate` is the objective for each mm of member. The present section is not `allowed` if it breaks a limit."""

    section: Section
    material: Material
    rate: float
    allowed: bool = True

    def rigidity(self, name: str) -> float:
        return self.material.E * self.section.properties[name]


def price(project: Project, material: str) -> float | None:
    """Per kg."""
    structure: Any = project.structure
    return price_of(structure, material) if project.type == "tent" else project.sizing.price_of(material)


def family_of(section: Section, project: Project) -> str:
    """One of FAMILIES, or nothing for a section that was given by its dimensions."""
    if any(section.label == own.label for own in project.catalogue.values()):
        return "own"
    family = section.label.partition(" ")[0] + (" hot" if section.label.endswith(" hot") else "")
    return family if family in FAMILIES else ""


def _catalogue(project: Project, families: tuple[str, ...], material: Material) -> list[str]:
    names = [section.label for section in project.catalogue.values()] if "own" in families else []
    # The names say enough: working out the outline of every section would take longer than an analysis.
    with using({}):
        names += [n for n in section_names() if n.split()[0] + (" hot" if n.endswith(" hot") else "") in families]
    if "rect" in families and isinstance(material, Timber):
        widths, depths = _GLULAM if material.glued else _SAWN
        names += [f"rect {b}x{h}" for b in widths for h in depths if b <= h <= 8 * b]
    return names


def options_of(group: MemberGroup, project: Project) -> tuple[Option, list[Option]]:
    """The present option, and all that are allowed, the lightest or cheapest first."""
    limits, own_family = project.sizing.of_group(group.name), family_of(group.section, project)
    path = ("sizing", "groups", group.name) if group.name in project.sizing.groups else ("sizing",)

    def option(section: Section, material: Material) -> Option:
        per_kg = price(project, material.name) if project.sizing.objective == "cost" else 1.0
        if per_kg is None:
            place = ("prices",) if project.type == "tent" else ("sizing", "prices")
            raise InputError(f"has no price per kg for {material.name}, which objective: cost needs", *place)
        return Option(section, material, section.A * material.density / kg * per_kg)

    present = option(group.section, group.material)
    if limits.keep or group.held_by:
        return present, [present]
    families = limits.families or (() if limits.stock else (own_family,))
    # Given properties belong to the user's own profile: its catalogue neighbours are not its like.
    unlisted = not (limits.families or limits.stock) and (not own_family or bool(group.section.overrides))
    options = []
    for material in (limits.materials if group.own_material else None) or (group.material,):
        names = () if unlisted else limits.stock or _catalogue(project, families, material)
        with using(project.catalogue):
            sections = [*([] if limits.stock else [group.section]), *map(SECTION.read, names)]
        for section in dict.fromkeys(sections):
            if section.h > (limits.max_depth or section.h) + 1e-9:
                continue
            if families and family_of(section, project) not in families:
                continue
            with suppress(InputError):
                verify_pair(section, material)
                options.append((section, material))
    if not options:
        raise InputError(
            f"leaves no section for the group {group.name}: none meets the families, stock and depth in its material",
            *path,
        )
    made = [present if pair == (group.section, group.material) else option(*pair) for pair in options]
    # Of equal weights the stiffer comes first.
    made.sort(key=lambda o: (round(o.rate, 12), -o.section.I_y))
    return present if present in made else replace(present, allowed=False), made


def write_option(data: dict[str, Any], group: MemberGroup, option: Option) -> None:
    """Puts an option into the project's plain data. What stays the same stays as it was typed."""
    changed = {} if option.section == group.section else {"section": option.section.name}
    changed |= {} if option.material == group.material else {"material": MATERIAL.write(option.material)}
    for path in group.paths if changed else ():
        entry = entry_at(data, path)
        if isinstance(entry, dict) and "section" in entry:
            entry.update(changed)
            if option.section.shape != "rod":
                entry.pop("rod_ends", None)
        else:
            set_entry(data, path, {"section": entry} | changed if "material" in changed else changed["section"])
