"""The member groups of each project type. To make a type sizable, describe its groups here and list it in GROUPS."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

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
    `system` share load by their stiffness, so they are searched together. The first system also answers for joints,
    anchorage and stability. Without `own_material` the entries cannot name a material.
    """

    name: str
    paths: tuple[Path, ...]
    section: Section
    material: Material
    has: Callable[[Element], bool]
    system: str = "structure"
    own_material: bool = True


def _member(member: Any) -> Iterator[MemberGroup]:
    yield MemberGroup("member", ((),), member.section, member.material, lambda element: element.id == "member")


def _among(ids: frozenset[str], element: Element) -> bool:
    return element.id in ids


def _frame(frame: Any) -> Iterator[MemberGroup]:
    """Members that are alike now stay alike. A group has the name of its role, or else of its first member."""
    alike = defaultdict(list)
    for name, member in frame.members.items():
        alike[member.role, member.behaviour, member.section, member.material].append(name)
    roles = Counter(role for role, *_ in alike)
    for (role, _, section, material), names in alike.items():
        by_role = role != "member" and roles[role] == 1 and (role in names or role not in frame.members)
        paths = tuple(("members", name) for name in names)
        yield MemberGroup(role if by_role else names[0], paths, section, material, partial(_among, frozenset(names)))


def _tent(tent: Any) -> Iterator[MemberGroup]:
    braced = tuple(f"B{bay}/" for bay in tent.braced)

    def has(key: str, element: Element) -> bool:
        own = element.role.replace("-", "_")
        own = "end_purlin" if own == "purlin" and element.id.startswith(braced) else own
        return own in keys and (tent.profile(own) or [""])[0] == key

    keys = params_of(type(tent.sections))
    for key in keys:
        if getattr(tent.sections, key):
            profile = tent.profile(key)[1]
            system = "frame" if key in ("frame", "column", "rafter", "tie", "knee_brace") else key
            yield MemberGroup(key, (("sections", key),), profile.section, profile.material, partial(has, key), system)


GROUPS: dict[str, Callable[[Any], Iterator[MemberGroup]]] = {"tent": _tent, "frame": _frame, "member": _member}


def groups_of(project: Project) -> list[MemberGroup]:
    if project.type not in GROUPS:
        raise InputError(f"a {project.type} cannot be sized; these can: {', '.join(GROUPS)}", "type")
    return list(GROUPS[project.type](project.structure))
