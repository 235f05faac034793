"""National annexes: the built-in ones, the user's own file, and single overridden parameters."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from freecad_ec.catalogue.tables import DATA
from freecad_ec.core import sources, yamltext
from freecad_ec.core.errors import InputError, Mistake, quoted, suggestion
from freecad_ec.core.fields import TEXT, Choice, Group, Integer, ListOf, MapOf, Quantity, param, params_of, squeeze

BUILT_IN = ("EN", "SI")
VARIABLE_ACTIONS = (*(f"imposed-{category}" for category in "ABCDEFGH"), "snow", "wind")
SNOW_AT_ALTITUDE = "snow-above-1000-m"
_GAMMA = Quantity("", 1, 3)
_PSI = Quantity("", 0, 1)


@dataclass(frozen=True, kw_only=True)
class ActionFactors:
    gamma_G_sup: float = param(_GAMMA, "Unfavourable permanent actions")
    gamma_G_inf: float = param(Quantity("", 0.5, 1.2), "Favourable permanent actions")
    gamma_Q: float = param(_GAMMA, "Variable actions")
    gamma_G_stb: float = param(Quantity("", 0.5, 1), "Stabilising permanent actions (EQU)")
    rho_air: float = param(Quantity("kg/m3", 0.9, 1.5), "Density of air")


@dataclass(frozen=True, kw_only=True)
class SteelFactors:
    gamma_M0: float = param(_GAMMA, "Cross-sections")
    gamma_M1: float = param(_GAMMA, "Instability")
    gamma_M2: float = param(_GAMMA, "Fracture, bolts, pins and welds")
    gamma_M3: float = param(_GAMMA, "Slip")
    gamma_M6_ser: float = param(_GAMMA, "Pins in service")
    eta: float = param(Quantity("", 1, 1.2), "Strain hardening in shear, EN 1993-1-5 5.1")
    lambda_LT_0: float = param(Quantity("", 0.2, 0.4), "Plateau of lateral-torsional buckling, EN 1993-1-1 6.3.2.3")
    beta_LT: float = param(Quantity("", 0.75, 1), "Factor beta of EN 1993-1-1 6.3.2.3")


@dataclass(frozen=True, kw_only=True)
class AluminiumFactors:
    gamma_M1: float = param(_GAMMA, "Cross-sections and instability")
    gamma_M2: float = param(_GAMMA, "Fracture, bolts and pins")


@dataclass(frozen=True, kw_only=True)
class ConcreteFactors:
    gamma_c: float = param(_GAMMA, "Concrete")
    alpha_cc: float = param(Quantity("", 0.8, 1), "Long-term effects on the compressive strength")


@dataclass(frozen=True, kw_only=True)
class TimberFactors:
    gamma_M_solid: float = param(_GAMMA, "Solid timber")
    gamma_M_glulam: float = param(_GAMMA, "Glulam")
    gamma_M_clt: float = param(_GAMMA, "Cross-laminated timber")
    gamma_M_plywood: float = param(_GAMMA, "Plywood")
    gamma_M_joint: float = param(_GAMMA, "Joints")
    k_cr: float = param(Quantity("", 0.3, 1), "Cracks, EN 1995-1-1 6.1.7")


@dataclass(frozen=True, kw_only=True)
class CompositeFactors:
    gamma_V: float = param(_GAMMA, "Studs")
    gamma_Vs: float = param(_GAMMA, "Longitudinal shear in composite slabs")
    gamma_s: float = param(_GAMMA, "Reinforcement")
    psi_fire: float = param(Integer(1, 2), "Whether psi_1 or psi_2 applies in fire, EN 1991-1-2 4.3.1")


@dataclass(frozen=True, kw_only=True)
class SnowZone:
    """s_k = factor (1 + (altitude / scale)²)."""

    factor: float = param(Quantity("kN/m2", 0.01, 20), "s_k at sea level")
    scale: float = param(Quantity("m", 50, 1e6), "The altitude at which s_k has doubled")
    least: float = param(Quantity("kN/m2", 0, 20), "Lower limit of s_k", default=0)
    highest: float = param(Quantity("m", 0, 9000), "Greatest altitude that the rule covers", default=1500)


@dataclass(frozen=True, kw_only=True)
class WindBand:
    altitude: float = param(Quantity("m", 0, 9000), "The band starts at this altitude")
    v_b_0: float = param(Quantity("m/s", 10, 80), "Fundamental basic wind velocity")


@dataclass(frozen=True, kw_only=True)
class Annex:
    name: str = param(TEXT, "Short name")
    title: str = param(TEXT, "Description for the report", default="")
    based_on: str = param(Choice(*BUILT_IN), "Supplies every value that this file leaves out", default="EN")
    caution: str = param(TEXT, "A warning for projects that use its zones", default="")
    actions: ActionFactors = param(Group(ActionFactors), "Partial factors of EN 1990")
    steel: SteelFactors = param(Group(SteelFactors), "Parameters of EN 1993")
    aluminium: AluminiumFactors = param(Group(AluminiumFactors), "Parameters of EN 1999")
    concrete: ConcreteFactors = param(Group(ConcreteFactors), "Parameters of EN 1992")
    timber: TimberFactors = param(Group(TimberFactors), "Parameters of EN 1995")
    composite: CompositeFactors = param(Group(CompositeFactors), "Parameters of EN 1994")
    psi: dict[str, tuple[float, float, float]] = param(
        MapOf(ListOf(_PSI, 3, 3), key=Choice(*VARIABLE_ACTIONS, SNOW_AT_ALTITUDE)), "psi_0, psi_1, psi_2 by action"
    )
    snow_zones: dict[str, SnowZone] = param(MapOf(Group(SnowZone)), "Ground snow by zone", default={})
    wind_zones: dict[str, tuple[WindBand, ...]] = param(MapOf(ListOf(Group(WindBand), 1)), "Wind by zone", default={})

    @property
    def factor_groups(self) -> dict[str, Any]:
        """Each dataclass of factors, by its key."""
        return {key: getattr(self, key) for key, p in params_of(Annex).items() if isinstance(p.kind, Group)}

    def overridden(self, parameters: Mapping[str, Any]) -> Annex:
        """With single values replaced. A name such as gamma_M1 counts for every material that has it."""
        groups, psi, mistakes = self.factor_groups, dict(self.psi), list[Mistake]()
        psi_names = {f"psi_{i}_{action}": (action, i) for action in psi for i in range(3)}
        for name, raw in parameters.items():
            holders = [key for key, group in groups.items() if name in params_of(type(group))]
            try:
                if name in psi_names:
                    action, i = psi_names[name]
                    psi[action] = (*psi[action][:i], _PSI.read(raw), *psi[action][i + 1 :])  # type: ignore[assignment]
                elif not holders:
                    known = [name for group in groups.values() for name in params_of(type(group))]
                    raise InputError(f"unknown parameter{suggestion(name, [*known, 'psi_0_snow', 'psi_0_wind'])}")
                for key in holders:
                    groups[key] = replace(groups[key], **{name: params_of(type(groups[key]))[name].kind.read(raw)})
            except InputError as error:
                mistakes += error.under(name).mistakes
        if mistakes:
            raise InputError(mistakes=mistakes)
        return replace(self, psi=psi, **groups)


def _over_its_base(raw: Any, name: str) -> Annex:
    group = Group(Annex)
    if not isinstance(raw, dict):
        raise group.refuse(raw)
    try:
        base = group.write(load_annex(group.params["based_on"].kind.read(raw.get("based_on", "EN"))))
    except InputError as error:
        raise error.under("based_on") from None
    base |= {"name": name, "title": ""}
    for key, entries in raw.items():
        if isinstance(entries, dict) and isinstance(base.get(key), dict):
            # Names of actions and zones may be in any letter case, so `Wind` replaces the base's `wind`.
            replaced = set(map(squeeze, entries)) if isinstance(group.params[key].kind, MapOf) else set()
            entries = {k: v for k, v in base[key].items() if squeeze(k) not in replaced} | entries
        base[key] = entries
    return group.read(base)


def load_annex(name: str, folder: Path = Path()) -> Annex:
    """A built-in annex by its name, or the user's own by its path from `folder`."""
    short = name.strip().upper()
    path = DATA / "annexes" / f"{short}.yaml" if short in BUILT_IN else sources.find(name, folder)
    if not path:
        raise InputError(f"{quoted(name)} is not {' or '.join(BUILT_IN)}, nor the path of an annex file")
    return yamltext.read_file(path, Group(Annex).read if short == "EN" else lambda raw: _over_its_base(raw, path.stem))
