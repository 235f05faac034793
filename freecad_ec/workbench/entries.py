"""The plain data of a project, as typed: which fields it may have, and what they mean."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from freecad_ec.catalogue.annexes import BUILT_IN
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Kind, Param, WordOr, params_of
from freecad_ec.design.project import Header, structure_kind

FIXED = ("format", "type")


def project_fields(data: Mapping[str, Any]) -> dict[str, Param]:
    """The fields that a user can change in a project like `data`: its name, its type's own, and the annex."""
    header = {key: p for key, p in params_of(Header).items() if key not in FIXED}
    header["annex"] = replace(header["annex"], kind=WordOr({name: name for name in BUILT_IN}, header["annex"].kind))
    return {"name": header["name"]} | structure_kind(data["type"], data).params | header


def value_of(kind: Kind, raw: Any) -> Any:
    """What `raw` means, or None if it is missing or wrong."""
    with suppress(InputError):
        return None if raw is None else kind.read(raw)
    return None


def is_symbol(key: str) -> bool:
    """Whether a key is a standard's symbol, such as `s_k`, rather than words."""
    head, *rest = key.split("_")
    return len(head) == 1 or key[1:] != key[1:].lower() or (head in ("alpha", "beta", "gamma", "psi") and bool(rest))


def caption(key: str) -> str:
    """`eaves_height` and `roof-brace` as words; symbols as they are."""
    return key if is_symbol(key) else key.replace("_", " ").replace("-", " ").capitalize()
