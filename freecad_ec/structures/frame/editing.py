"""Changes to the plain data of a frame that reach beyond one entry. All are made in place."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from itertools import count
from typing import Any

from freecad_ec.core.entries import Path, entry_at
from freecad_ec.core.errors import Key

Data = dict[str, Any]
# What a node can carry, beside loads.
ON_NODES = {"supports": "support", "joints": "joint", "masses": "mass"}


def _entries(data: Any, *path: Key) -> list[tuple[Any, Data]]:
    """The mappings in a table. A panel's data may be unfinished, so nothing is taken for granted."""
    table = entry_at(data, path)
    pairs = table.items() if isinstance(table, dict) else enumerate(table if isinstance(table, list) else ())
    return [(key, entry) for key, entry in pairs if isinstance(entry, dict)]


def loads_of(data: Data) -> Iterator[tuple[Path, Data]]:
    for case, _ in _entries(data, "load_cases"):
        for k, load in _entries(data, "load_cases", case, "loads"):
            yield ("load_cases", case, "loads", k), load


def unused_name(stem: str, taken: Collection[str]) -> str:
    """`stem` itself, or with the first number that makes it new."""
    return stem if stem not in taken else next(name for n in count(2) if (name := f"{stem}-{n}") not in taken)


def _rekey(holder: Any, key: str, names: Mapping[str, str]) -> None:
    if isinstance(table := entry_at(holder, (key,)), dict):
        holder[key] = {names.get(name, name): entry for name, entry in table.items()}


def _replace(entry: Data, key: str, names: Mapping[str, str]) -> None:
    if isinstance(entry.get(key), str):
        entry[key] = names.get(entry[key], entry[key])


def rename_uses(data: Data, table: Key, names: Mapping[str, str]) -> None:
    """Makes all that refers to entries of `nodes`, `members` or `load_cases` use their new names."""
    if table == "nodes":
        for key in ON_NODES:
            _rekey(data, key, names)
        for _, member in _entries(data, "members"):
            _replace(member, "from", names)
            _replace(member, "to", names)
    if table in ("nodes", "members"):
        for _, load in loads_of(data):
            _replace(load, str(table)[:-1], names)
    if table == "members":  # a group for sizing is named after its role, or else after its first member
        roles = [member.get("role") for _, member in _entries(data, "members")]
        _rekey(data.get("sizing"), "groups", {old: new for old, new in names.items() if old not in roles})
    if table == "load_cases":
        for _, combination in _entries(data, "combinations"):
            _rekey(combination, "factors", names)


def carried(data: Data, nodes: Collection[str], members: Collection[str] = ()) -> dict[Path, str]:
    """The supports, joints, masses and loads on these nodes and members, in words by their paths."""
    found: dict[Path, str] = {
        (key, name): f"the {word} at {name}"
        for key, word in ON_NODES.items()
        for name in data.get(key, ())
        if name in nodes
    }
    for path, load in loads_of(data):
        if load.get("node") in nodes or load.get("member") in members:
            found[path] = f"a load of {path[1]} on {load.get('node') or load['member']}"
    return found


def left_bare(data: Data, members: Collection[str]) -> list[str]:
    """The nodes that only these members meet."""
    used = {member[end] for name, member in data["members"].items() if name not in members for end in ("from", "to")}
    return [name for name in data["nodes"] if name not in used]


def remove(data: Data, paths: Collection[Path]) -> None:
    """Takes entries out. A member takes its loads along, and the nodes that it leaves bare with all that is on them."""
    members = {str(path[1]) for path in paths if path[0] == "members" and len(path) == 2}
    nodes = left_bare(data, members)
    doomed = {*paths, *carried(data, set(nodes), members), *(("nodes", name) for name in nodes)}
    # Inner entries first, and later loads before earlier ones, so that each path still holds.
    for path in sorted(doomed, key=lambda path: (-len(path), -path[-1] if isinstance(path[-1], int) else 0)):
        holder = entry_at(data, path[:-1])
        del holder[path[-1]]
        if not holder and path[-2] in ("releases", "loads", "joints", "masses"):
            del entry_at(data, path[:-2])[path[-2]]
