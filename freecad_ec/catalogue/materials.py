"""Materials by name."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from freecad_ec.catalogue.alloys import Alloy
from freecad_ec.catalogue.material import Material
from freecad_ec.catalogue.steels import Steel
from freecad_ec.catalogue.timbers import Timber
from freecad_ec.core.errors import InputError, quoted, suggestion
from freecad_ec.core.fields import Group, Kind

FAMILIES: list[type[Material]] = [Steel, Alloy, Timber]


class MaterialKind(Kind):
    """A material's name, or a mapping of `name` and the properties that it overrides."""

    def __init__(self, *families: type[Material]) -> None:
        self.families = families or tuple(FAMILIES)
        self._named = lru_cache(maxsize=64)(lambda name: self._read({"name": name}))

    def names(self) -> list[str]:
        return [name for family in self.families for name in family.names()]

    def read(self, raw: Any) -> Material:
        if isinstance(raw, str):
            return self._named(raw)
        if not isinstance(raw, dict) or not isinstance(raw.get("name"), str):
            raise self.refuse(raw)
        return self._read(raw)

    def _read(self, raw: dict[str, Any]) -> Material:
        for family in self.families:
            if name := family.recognise(raw["name"]):
                return Group(family).read(raw | {"name": name})
        raise InputError(f"{quoted(raw['name'])} is not a known material{suggestion(raw['name'], self.names())}")

    def write(self, value: Material) -> Any:
        written = Group(type(value)).write(value)
        return written if len(written) > 1 else value.name

    @property
    def allowed(self) -> str:
        if self.families == (Timber,):
            return "a timber such as C24 or GL24h, or {name: GL24h, f_v_k: 2.7}"
        alloy = " or EN AW-6082 T6" if Alloy in self.families else ""
        return f"a material such as S355{alloy}, or {{name: S355, f_y: 340}}"


MATERIAL = MaterialKind()
METAL = MaterialKind(Steel, Alloy)
STEEL = MaterialKind(Steel)
TIMBER = MaterialKind(Timber)
