"""End plates in stock sizes for a demand. Upper bounds weed out the hopeless ones; the checks decide."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.catalogue.fasteners import BOLT_SIZES, PLATE_THICKNESSES, Bolt
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993.bolts import give_bolt
from freecad_ec.codes.en1993.welds import LEAST_THROAT, fillet
from freecad_ec.codes.member import give_factors
from freecad_ec.core.calc import Calc
from freecad_ec.core.findings import FORCES
from freecad_ec.joints.base import Demand, Joint
from freecad_ec.joints.end_plate.assembly import SHEAR_ROWS
from freecad_ec.joints.end_plate.layout import ROOT_2, i_section
from freecad_ec.joints.fitting import round_up
from freecad_ec.joints.registry import read_joint

# The sizes that fabricators keep.
SIZES = tuple(size for size in BOLT_SIZES if size not in ("M22", "M27"))
# Each takes some hundredths of a second to check: so many of the lightest are tried, and a spread of the rest.
LIGHTEST, HEAVIER = 7, 7


@dataclass(frozen=True)
class Proposal:
    """`promise` is an upper bound of the resistance over the demand, and `volume` stands for the cost."""

    fields: dict[str, Any]
    promise: float
    volume: float


def stock_joints(kind: str, proposals: Iterable[Proposal], setting: Mapping[str, Any]) -> Iterator[Joint]:
    """The promising ones, lightest first. The two strongest come in any case, to show what stops them."""
    ranked = sorted(proposals, key=lambda one: (one.promise, one.volume))
    hopeful = sorted((one for one in ranked[:-2] if one.promise >= 1), key=lambda one: one.volume)
    heavier = hopeful[LIGHTEST:]
    spread = heavier[:: -max(math.ceil(len(heavier) / HEAVIER), 1)]
    for one in sorted([*hopeful[:LIGHTEST], *spread, *ranked[-2:]], key=lambda one: one.volume):
        yield read_joint(kind, one.fields, setting)


def up_to(value: float, step: float = 5) -> float:
    return float(round_up(value, step))


def thicknesses(least: float, count: int = 1) -> tuple[float, ...]:
    """The first `count` of the stock plates that are at least this thick."""
    return tuple(t for t in PLATE_THICKNESSES if t >= least)[:count] or PLATE_THICKNESSES[-1:]


def moments(demand: Demand) -> tuple[float, float]:
    """The largest hogging and sagging moment, neither quite zero."""
    M_y = demand.forces[FORCES.index("M_y")]
    return max(-float(M_y.min()), 1.0), max(float(M_y.max()), 1.0)


def bolt_moment(bolt: Bolt, arms: Sequence[float], annex: Annex, limit: float = math.inf) -> float:
    """What rows at the lever arms `arms` resist if nothing but the bolts, and `limit` on their sum, counts."""
    c, moment = Calc(), 0.0
    give_factors(c, annex.steel)
    give_bolt(c, bolt)
    for arm in sorted(arms, reverse=True):
        force = min(2 * c["F_t_Rd"], limit) * (arm >= SHEAR_ROWS * max(arms))
        moment, limit = moment + force * arm, limit - force
    return moment


def _throat(part: tuple[Steel, float], base: Steel, annex: Annex) -> float:
    """Full strength, in whole millimetres."""
    c = Calc()
    give_factors(c, annex.steel)
    return max(up_to(fillet(c, 0.0, part, (base, 0.0))["a_min"], 1), LEAST_THROAT)


class _Members:
    """What the proposals for one beam and column have in common."""

    def __init__(self, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> None:
        self.annex, (self.hog, self.sag) = annex, moments(demand)
        self.beam, self.column = beam, column = (
            i_section(setting["beam"], "beam"),
            i_section(setting["column"], "column"),
        )
        steel = setting["material"]
        of_beam, of_column = (setting[name].material or steel for name in ("beam", "column"))
        self.a_f, self.a_w = (_throat((of_beam, t), steel, annex) for t in (beam.t_f, beam.t_w))
        self.t_st = thicknesses(max(beam.t_f, column.b / 2 / (14 * math.sqrt(235 / steel.f_y(0)))))[0]
        self.a_st = _throat((steel, self.t_st), of_column, annex)
        self.t_s = thicknesses(max(column.t_w, column.c_w / (40 * math.sqrt(235 / of_column.f_y(0)))))[0]
        self.web_plate = {"thickness": self.t_s, **({"material": of_column.name} if of_column != steel else {})}
        self.t_h, self.t_hw = thicknesses(beam.t_f)[0], thicknesses(beam.t_w)[0]
        self.a_h = _throat((steel, self.t_h), of_beam, annex)
        above = getattr(setting["column"], "above", None)
        self.headroom = math.inf if above is None else above
        beta = setting.get("beta")
        beta = setting.get("sides", 1) if beta is None else beta
        # The web panel without a web plate, with a generous allowance for stiffeners.
        self.panel = 0.65 * (column.A - 1.7 * column.b * column.t_f) * of_column.f_y(0) / max(beta, 1e-6)

    def proposal(self, bolt: Bolt, shape: str, reinforcement: int, t_p: float) -> Proposal | None:
        """`reinforcement` is 0 for a bare column, 1 with stiffeners, and 2 with a web plate as well."""
        beam, column, room = self.beam, self.column, max(bolt.spanner_diameter, bolt.washer_diameter) / 2 + 1
        web = max(column.t_w / 2 + max(column.r, self.t_s * (reinforcement == 2)), self.t_hw / 2 + ROOT_2 * self.a_h)
        gauge, edge = up_to(max(2 * (web + room), 2.7 * bolt.d_0), 10), up_to(1.35 * bolt.d_0)
        if column.b < gauge + 2.4 * bolt.d_0:
            return None
        seat = max(ROOT_2 * self.a_f, (self.t_st - beam.t_f) / 2 + ROOT_2 * self.a_st if reinforcement else 0.0)
        clear, pitch = up_to(max(seat + room, 1.3 * bolt.d_0)), up_to(max(2.5 * bolt.d_0, 2 * room), 10)
        flush, inner = up_to(ROOT_2 * self.a_f + 5), up_to(beam.t_f + clear)
        if beam.h - 2 * inner < pitch:
            return None
        rows, above, below, fields = [inner, beam.h - inner], flush, flush, dict[str, Any]()
        extended = shape != "flush" and self.hog >= 0.5 * self.sag and self.headroom >= clear + edge
        if extended:
            rows, above = [-clear, *rows], clear + edge
        if shape != "flush" and not extended and self.hog >= self.sag and beam.h - 2 * inner >= 2 * pitch:
            rows.insert(1, inner + pitch)
        bottom = beam.h - beam.t_f / 2
        volume = reinforcement and 2 * self.t_st * column.b * column.h
        if shape == "haunch":
            depth = up_to(0.8 * beam.h, 10)
            fields["haunch"] = {
                "depth": depth, "length": 2 * depth, "flange": self.t_h, "web": self.t_hw, "weld": self.a_h,
                "stiffener": thicknesses(beam.b / 20)[0],
            }  # fmt: skip
            # The haunch's flange slopes towards the bolts' heads.
            rows.append(beam.h + depth - up_to(1.2 * self.t_h + 2 * self.a_h + room + bolt.d))
            if rows[-1] < beam.h + max(clear, ROOT_2 * self.a_h + room) or rows[-1] - rows[-2] < pitch:
                return None
            below, bottom = depth + up_to(2 * self.a_h + 5), beam.h + depth
            # Fitting and welding it costs as much as its steel twice over.
            volume += 3 * depth * (2.2 * beam.b * self.t_h + depth * self.t_hw)
        elif shape == "extended" and self.sag >= 0.5 * self.hog:
            rows, below = [*rows, beam.h + clear], clear + edge
        width = up_to(max(beam.b + 10, gauge + 2 * edge), 10)
        fields |= {
            "plate": {"width": width, "thickness": t_p, "above": above, "below": below},
            "bolts": {"size": bolt.size, "grade": bolt.grade, "gauge": gauge, "rows": rows},
            "welds": {"flange": self.a_f, "web": self.a_w},
            **({"stiffeners": {"thickness": self.t_st, "weld": self.a_st}} if reinforcement else {}),
            **({"web_plate": self.web_plate} if reinforcement == 2 else {}),
        }
        height, limit = beam.h + above + below, self.panel * (2 if reinforcement == 2 else 1)
        volume += (
            width * height * t_p + len(rows) * 25 * bolt.d**3 + (reinforcement == 2) * self.t_s * column.c_w * height
        )
        hog = bolt_moment(bolt, [bottom - y for y in rows], self.annex, limit) / self.hog
        return Proposal(fields, min(hog, bolt_moment(bolt, rows, self.annex, limit) / self.sag), volume)


def proposals(setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Proposal]:
    """Flush, extended and haunched plates, on a bare or reinforced column, with the first bolts that may do."""
    members = _Members(setting, demand, annex)
    # M12 is for small members only.
    sizes = SIZES[1:] if members.beam.h > 200 and members.column.b > 140 else SIZES
    for shape, reinforcement in product(("flush", "extended", "haunch"), range(3)):
        hopeful = 0
        for size, grade in product(sizes, ("8.8", "10.9")):
            bolt = Bolt(size=size, grade=grade)
            one = members.proposal(bolt, shape, reinforcement, thicknesses(bolt.d * (0.9 if grade == "8.8" else 1))[0])
            if one and hopeful < 4:
                hopeful += one.promise >= 1
                yield one
