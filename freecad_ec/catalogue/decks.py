"""Profiled steel decks for composite slabs: the catalogue's, and the user's own."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

from freecad_ec.catalogue.tables import table
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import Choice, Group, Quantity, param

_WIDTH, _MOMENT = Quantity("mm", 10, 1500), Quantity("kNm/m", 0.01, 500)


@dataclass(frozen=True, kw_only=True)
class Deck:
    """`name` is that of a catalogue deck. A check that lacks its data is not made."""

    name: str = ""
    h_p: float = param(Quantity("mm", 10, 250), "Depth of the profile")
    pitch: float = param(_WIDTH, "From one rib to the next")
    b_top: float = param(_WIDTH, "Width of the concrete rib at its top")
    b_bottom: float = param(_WIDTH, "Width of the concrete rib at its bottom")
    t: float = param(Quantity("mm", 0.5, 3), "Thickness of the sheet")
    weight: float = param(Quantity("kN/m2", 0.01, 1), "Weight of the deck")
    f_yp: float | None = param(Quantity("MPa", 100, 700), "Yield strength", default=None)
    A_p: float | None = param(Quantity("mm2/m", 100, 10_000), "Effective area", default=None)
    e: float | None = param(Quantity("mm", 1, 250), "Centroid above the soffit", default=None)
    m: float | None = param(Quantity("MPa", 0, 1000), "Slope of the m-k line", default=None)
    k: float | None = param(Quantity("MPa", -1, 2), "Intercept of the m-k line", default=None)
    tau_u_Rd: float | None = param(Quantity("MPa", 0.001, 2), "Design bond, in place of m and k", default=None)
    M_pa: float | None = param(_MOMENT, "Plastic moment of the deck alone", default=None)
    I_eff: float | None = param(Quantity("cm4/m", 1, 5000), "Stiffness while casting", default=None)
    M_Rd: float | None = param(_MOMENT, "Sagging resistance while casting", default=None)
    M_Rd_support: float | None = param(_MOMENT, "Hogging resistance while casting", default=None)
    R_w_Rd: float | None = param(Quantity("kN/m", 0.1, 1000), "Web crippling at an inner support", default=None)

    def __post_init__(self) -> None:
        for key in ("b_top", "b_bottom"):
            if getattr(self, key) + 4 * self.t >= self.pitch:
                raise InputError("must be less than the pitch", key)
        if self.e and self.e >= self.h_p:
            raise InputError("must lie within the profile's depth h_p", "e")
        if (self.m is None) != (self.k is None):
            raise InputError("is missing; m and k go together", "m" if self.m is None else "k")
        if self.m is not None and self.tau_u_Rd:
            raise InputError("give either m and k, or tau_u_Rd", "tau_u_Rd")

    @property
    def b_0(self) -> float:
        """The mean width of a rib; of a re-entrant one the least (EN 1994-1-1 Figure 9.2)."""
        return min((self.b_top + self.b_bottom) / 2, self.b_top)

    @property
    def spans(self) -> Any:
        """The maker's tables of allowed spans, if it is checked by them."""
        return table("decks")[self.name].get("spans") if self.name else None


class DeckKind(Group[Deck]):
    """A deck's name, or a mapping of its own fields."""

    @property
    def options(self) -> list[str]:
        return list(table("decks"))

    def read(self, raw: Any) -> Deck:
        if not isinstance(raw, str):
            return super().read(raw)
        name = Choice(*self.options).read(raw)
        return replace(super().read(table("decks")[name]["fields"]), name=name)

    def write(self, value: Deck) -> Any:
        return value.name or super().write(value)

    @property
    def allowed(self) -> str:
        return f"{' | '.join(self.options)}, or {super().allowed}"


DECK = DeckKind(Deck)
