"""The member groups of each project type. To make a type sizable, describe its groups here and list it in GROUPS."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.section import Section
from freecad_ec.core.entries import Path
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import params_of
from freecad_ec.core.findings import Element
from freecad_ec.design.project import Project


@dataclass(frozen=True)
class MemberGroup:
    """Members that get one section.

    `paths` lead to their entries in the project's data: mappings with a `section`, or sections alone. Groups of one
    `system` share load by their stiffness, so they are searched together; the first also answers for stability.
    `meets` is a pattern for the ids of the joints and other elements whose checks may depend on this section.
    Without `own_material` the entries cannot name a material. `held_by` is a given field that is true of the present
    section only, and so keeps it.
    """

    name: str
    paths: tuple[Path, ...]
    section: Section
    material: Material
    has: Callable[[Element], bool]
    system: str = "structure"
    meets: str = ""
    own_material: bool = True
    held_by: str = ""


def _among(ids: Collection[str]) -> Callable[[Element], bool]:
    return lambda element: element.id in ids


def _held(fields: Iterable[Any]) -> str:
    return "M_cr" if any(each.M_cr for each in fields) else ""


def _member(member: Any, annex: Annex) -> Iterator[MemberGroup]:
    held = "layers" if member.layers else _held([member.buckling])
    yield MemberGroup("member", ((),), member.section, member.material, _among({"member"}), held_by=held)


def _frame(frame: Any, annex: Annex) -> Iterator[MemberGroup]:
    """Members that are alike now stay alike. A group has the name of its role, or else of its first member."""
    alike = defaultdict(list)
    for name, member in frame.members.items():
        alike[member.role, member.behaviour, member.section, member.material].append(name)
    roles = Counter(role for role, *_ in alike)
    for (role, _, section, material), names in alike.items():
        by_role = role != "member" and roles[role] == 1 and (role in names or role not in frame.members)
        paths, held = tuple(("members", name) for name in names), _held(frame.members[n].buckling for n in names)
        held = "layers" if any(frame.members[name].layers for name in names) else held
        yield MemberGroup(role if by_role else names[0], paths, section, material, _among(set(names)), held_by=held)


def _tent(tent: Any, annex: Annex) -> Iterator[MemberGroup]:
    braced, keys = tuple(f"B{bay}/" for bay in tent.braced), params_of(type(tent.sections))

    def has(key: str, element: Element) -> bool:
        own = element.role.replace("-", "_")
        own = "end_purlin" if own == "purlin" and element.id.startswith(braced) else own
        return own in keys and (tent.profile(own) or [""])[0] == key

    for key in keys:
        if getattr(tent.sections, key):
            profile, in_frame = tent.profile(key)[1], key in ("frame", "column", "rafter", "tie", "knee_brace")
            system, meets = ("frame", "") if in_frame else (key, key.removeprefix("end_").replace("_", "-"))
            paths = (("sections", key),)
            yield MemberGroup(key, paths, profile.section, profile.material, partial(has, key), system, meets)


def _floor(floor: Any, annex: Annex) -> Iterator[MemberGroup]:
    """Edge beams and links without a section of their own go with the beams whose section they take."""
    layout = floor.building(annex).layout
    for axis, key in ((1, "secondary"), (0, "primary")):
        changes, beams = getattr(floor.beams, f"edge_{key}"), [b for b in layout.beams if b.axis == axis and not b.bay]
        for edge in (False, True) if changes.section else (False,):
            own = [beam for beam in beams if not changes.section or beam.edge == edge]
            name, fields = "edge_" * edge + key, floor.beams.of(axis, edge)
            yield MemberGroup(
                name,
                (("beams", name),),
                fields.section,
                fields.material,
                _among({beam.id for beam in own}),
                name if edge else "floor",
                # Edge beams may take one of section and material from the inner ones, but not the other.
                own_material=edge or bool(changes.section) == bool(changes.material),
                held_by=_held(beam.fields for beam in own),
            )
    columns = floor.columns
    yield MemberGroup(
        "columns",
        (("columns",),),
        columns.section,
        columns.material,
        _in_role("column"),
        "columns",
        "joint|base|holding",
    )
    for axis, key in enumerate("xy"):
        bays = [bay for bay in layout.braced if bay.axis == axis]
        for k, storey in enumerate(bays[0].storeys if bays else ()):
            ids = {part: {f"L{k + 1}/{part}-{bay.name}" for bay in bays} for part in ("beam", "link", "brace")}
            ids["brace"] = {f"{name}.{side}" for name in ids["brace"] for side in (1, 2)}
            ids["beam"] |= set() if storey.link else ids.pop("link")
            for part, own_ids in ids.items():
                name, paths = f"{part}_{key}{k + 1}", (("bracing", key, "storeys", k, part),)
                section, steel = getattr(storey, part), floor.bracing.material
                meets = "|".join(re.escape(bay.name) for bay in bays)
                yield MemberGroup(name, paths, section, steel, _among(own_ids), f"bracing {key}", meets, False)


def _in_role(role: str) -> Callable[[Element], bool]:
    return lambda element: element.role == role


def _tower(tower: Any, annex: Annex) -> Iterator[MemberGroup]:
    """The glulam frame. The core's layup is not a section, and stays."""
    frame, edges = tower.frame, tower.platform.edge_beams

    def has(key: str, element: Element) -> bool:
        if element.role != "platform":
            return element.role == key.removesuffix("s").replace("_", "-")
        top = {"beam": "main_beams", "ring": "edge_beams" if edges else "main_beams"}
        return top.get(element.id.partition("/")[0]) == key

    sections = {("frame", key): getattr(frame, key) for key in ("columns", "main_beams", "ring_beams")}
    for path, section in (sections | ({("platform", "edge_beams"): edges} if edges else {})).items():
        yield MemberGroup(path[1], (path,), section, frame.material, partial(has, path[1]), own_material=False)


GROUPS: dict[str, Callable[[Any, Annex], Iterator[MemberGroup]]] = {
    "tent": _tent,
    "composite-floor": _floor,
    "timber-tower": _tower,
    "frame": _frame,
    "member": _member,
}
# Given values that stand in for computed ones, and so do not follow a change of sections.
STAND_INS = (
    ("seismic", "period"), ("seismic", "masses"), ("fire", "temperatures"), ("bracing", "joints"),
    ("wind", "n_1"), ("wind", "m_e"), ("wind", "c_s_c_d"), ("wind", "perimeter_cf_b"),
)  # fmt: skip


def groups_of(project: Project) -> list[MemberGroup]:
    if project.type not in GROUPS:
        raise InputError(f"a {project.type} cannot be sized; these can: {', '.join(GROUPS)}", "type")
    return list(GROUPS[project.type](project.structure, project.annex))
