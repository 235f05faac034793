"""The mass and cost of a tent."""

from __future__ import annotations

from dataclasses import replace

from freecad_ec.catalogue.steels import Steel
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import Findings
from freecad_ec.core.units import kg
from freecad_ec.structures.tent.parameters import PRICES, TentParameters

_FRAME = ("column", "rafter", "tie", "knee-brace")


def price_of(tent: TentParameters, material: str) -> float | None:
    """Per kg; steel is galvanised."""
    prices = PRICES | tent.prices
    if material.startswith("EN AW"):
        return prices["aluminium"]
    # Bolts and pins have no grade of structural steel, and go at the price of the dearest.
    price = prices.get(material) if material in Steel.names() else max(prices.get(name, 0) for name in Steel.names())
    return None if price is None else price + prices["galvanising"]


def add_cost(tent: TentParameters, findings: Findings) -> None:
    prices = {item.material: price_of(tent, item.material) for item in findings.takeoff}
    findings.takeoff = [
        item if (price := prices[item.material]) is None else replace(item, cost=price * item.mass / kg)
        for item in findings.takeoff
    ]
    c = Calc()
    c.given("mass", sum(item.mass for item in findings.takeoff), "kg", "members on their centre lines, and joints")
    c.given("plan_area", tent.span * (tent.bay_spacing if tent.plane else tent.length), "m2")
    c.let("mass_per_area", "mass / plan_area", "kg/m2")
    frames = sum(item.mass for item in findings.takeoff if item.role in _FRAME)
    c.given("frames", frames * (tent.bays + 1 if tent.plane else 1), "kg", "all frames with their ties, without joints")
    c.given("tent_area", tent.span * tent.length, "m2")
    c.let("frames_per_area", "frames / tent_area", "kg/m2")
    if missing := [material for material, price in prices.items() if price is None]:
        findings.notes.warn(f"There is no cost, as `prices` has none for {', '.join(missing)}.")
    else:
        c.given(
            "cost", sum(item.cost or 0 for item in findings.takeoff), "", "mass times price, with galvanising on steel"
        )
    findings.derivations["Mass and cost"] = c.steps()
