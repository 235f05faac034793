"""Reading and changing single entries of plain data."""

from __future__ import annotations

from typing import Any

from freecad_ec.core.errors import Key

Path = tuple[Key, ...]


def entry_at(data: Any, path: Path) -> Any:
    """None where nothing is given."""
    for key in path:
        if isinstance(data, dict):
            data = data.get(key)
        elif isinstance(data, list) and isinstance(key, int) and key < len(data):
            data = data[key]
        else:
            return None
    return data


def set_entry(data: dict[str, Any], path: Path, raw: Any) -> None:
    """None takes the entry out. Mappings on the way are made as needed."""
    holder: Any = data
    for key in path[:-1]:
        if not isinstance(entry_at(holder, (key,)), dict | list):
            holder[key] = {}
        holder = holder[key]
    if raw is not None:
        holder[path[-1]] = raw
    elif entry_at(holder, path[-1:]) is not None:
        del holder[path[-1]]
