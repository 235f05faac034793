"""Welds, EN 1993-1-8:2005 section 4. The sheet must know the steel's partial factors (`give_factors`)."""

from __future__ import annotations

from collections.abc import Sequence

from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993.bolts import CODE
from freecad_ec.core.calc import Calc
from freecad_ec.core.fields import Quantity, WordOr

# A full-penetration butt weld is as strong as the weaker part (4.7.1), and has no fillet that takes up room.
BUTT = 0.0
THROAT = Quantity("mm", 1, 40)
WELD = WordOr({"butt": BUTT}, THROAT)
LEAST_THROAT = 3.0

# A part that is welded: its steel and its thickness.
Welded = tuple[Steel, float]


def fillet(c: Calc, throat: float, part: Welded, base: Welded, label: str = "", single: bool = False) -> Calc:
    """A scope for the fillets that join `part` to `base`, on both faces unless `single`.

    It has the throat a, the part's t and f_y, the design shear strength f_vw_d, and a_min, the throat at which the
    fillets are as strong as the part in tension.
    """
    weld, (steel, t) = c.scope(label), part
    weaker, t_weaker = min(part, base, key=lambda joined: joined[0].f_u(joined[1]) / joined[0].beta_w)
    weld.given("a", throat, "mm", "throat")
    weld.given("t", t, "mm")
    weld.given("f_y", steel.f_y(t), "MPa", steel.name)
    weld.given("f_u", weaker.f_u(t_weaker), "MPa", f"{weaker.name}, the weaker part")
    weld.given("beta_w", weaker.beta_w, "", "Table 4.1")
    weld.let("f_vw_d", "f_u / (sqrt(3) * beta_w * gamma_M2)", "MPa", "(4.4)")
    full = "t * f_y * beta_w * gamma_M2 / (sqrt(2) * f_u * gamma_M0)"
    weld.let("a_min", f"2 * {full}" if single else full, "mm", "full strength, from (4.1)")
    return weld


def check_least_size(weld: Calc, name: str, parts: Sequence[str], length: float | None = None) -> None:
    """4.5.2(2) and 4.5.1(2). Listed only where it fails, as the least size is a usual one and is not "fully used"."""
    reason = f"A fillet that carries load needs a throat of {LEAST_THROAT:g} mm"
    ratio = f"{LEAST_THROAT:g} * mm / a"
    weld.check(f"{CODE} 4.5.2", f"{name}, least throat", ratio, f"{ratio} > 1", parts=parts, reason=reason)
    if length is not None:
        weld.given("l_w", length, "mm", "length of the weld")
        reason, ratio = "A fillet that carries load is at least 30 mm and 6 a long", "max(30 * mm, 6 * a) / l_w"
        weld.check(f"{CODE} 4.5.1", f"{name}, least length", ratio, f"{ratio} > 1", parts=parts, reason=reason)


def check_full_strength(weld: Calc, name: str, parts: Sequence[str], clause: str = f"{CODE} 4.5.3") -> None:
    weld.check(clause, name, "a_min / a", parts=parts, reason="The weld is weaker than the part that it holds")


def required_throat(weld: Calc, normal: str, along: str = "0") -> None:
    """Defines a_req by the directional method (4.1), for the forces per length of one fillet.

    `normal` pulls the part off its base or pushes it across it, and `along` acts along the weld.
    """
    weld.let("f_n", normal, "kN/m", "across one fillet")
    weld.let("f_l", along, "kN/m", "along one fillet")
    weld.let("a_req", "sqrt(2 * f_n**2 + 3 * f_l**2) * beta_w * gamma_M2 / f_u", "mm", "(4.1)")
