"""The fields of a frame's members, supports, loads and combinations."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from freecad_ec.analysis.model import BEAM, CABLE, DOFS, JOINED, RIGID, TRUSS, is_loose
from freecad_ec.catalogue.annexes import VARIABLE_ACTIONS
from freecad_ec.codes.en1990.combinations import PERMANENT, SLS, ULS
from freecad_ec.codes.member import MemberFields
from freecad_ec.core.errors import InputError
from freecad_ec.core.fields import (
    FLAG,
    TEXT,
    Choice,
    Group,
    Integer,
    Kind,
    ListOf,
    MapOf,
    Quantity,
    WordOr,
    param,
    vector,
)
from freecad_ec.structures.framework import AnalysisOptions

Vector = tuple[float, float, float]
COORDINATES = vector("m", 1e4)
_DISTANCE = Quantity("m", 0, 500)
_DOF = Choice(*DOFS)
SPRINGS = [WordOr({"fixed": RIGID, "free": 0.0}, Quantity(unit, 0)) for unit in ["kN/m"] * 3 + ["kNm/rad"] * 3]


class Restraint(Kind):
    """Six stiffnesses, from a word, a list of dofs, or a mapping from dofs to `fixed`, `free` or a spring.

    A listed dof gets the stiffness `listed`, and one that is not named the opposite.
    """

    def __init__(self, listed: float, words: dict[str, tuple[str, ...]]) -> None:
        self.listed, self.unnamed, self.words = listed, 0.0 if listed else RIGID, words

    def read(self, raw: Any) -> tuple[float, ...]:
        if isinstance(raw, dict):
            stiffness = {}
            for dof, entry in MapOf(TEXT, key=_DOF).read(raw).items():
                try:
                    stiffness[dof] = SPRINGS[DOFS.index(dof)].read(entry)
                except InputError as error:
                    raise error.under(dof) from None
        else:
            try:
                raw = self.words[Choice(*self.words).read(raw)] if isinstance(raw, str) else raw
            except InputError:
                raise self.refuse(raw) from None
            stiffness = dict.fromkeys(ListOf(_DOF, 0, 6).read(raw), self.listed)
        return tuple(stiffness.get(dof, self.unnamed) for dof in DOFS)

    def write(self, value: tuple[float, ...]) -> Any:
        named = [k for k in range(6) if value[k] != self.unnamed]
        if all(value[k] == self.listed for k in named):
            return [DOFS[k] for k in named]
        return {DOFS[k]: SPRINGS[k].write(value[k]) for k in named}

    @property
    def allowed(self) -> str:
        return f"{' | '.join(self.words)}, a list from {', '.join(DOFS)}, or those mapped to fixed, free or a spring"


SUPPORT = Restraint(RIGID, {"fixed": DOFS, "pinned": DOFS[:3]})
_RELEASE = Restraint(0.0, {"pinned": DOFS[4:]})


@dataclass(frozen=True, kw_only=True)
class Releases:
    start: tuple[float, ...] = param(_RELEASE, "Released or sprung at the start, in the member's axes", default=[])
    end: tuple[float, ...] = param(_RELEASE, "Released or sprung at the end, in the member's axes", default=[])

    def __post_init__(self) -> None:
        if is_loose(self.start + self.end):
            raise InputError("these releases leave the member unstable, free to slide or swing between its nodes")


_RATIO = WordOr({"none": 0.0}, Quantity("", 10, 2000))


@dataclass(frozen=True, kw_only=True)
class FrameLimits:
    deflection: float | None = param(_RATIO, "A beam may deflect by its span over this", default=None)
    final: float | None = param(_RATIO, "The same with the creep of timber; defaults to deflection", default=None)
    sway: float | None = param(_RATIO, "A column may sway by its storey's height over this", default=None)


@dataclass(frozen=True, kw_only=True)
class FrameMember(MemberFields):
    start: str = param(TEXT, "Node at which x starts", key="from")
    end: str = param(TEXT, "Node at which x ends", key="to")
    behaviour: str = param(Choice(BEAM, TRUSS, CABLE), "A truss member is pinned at both ends", default=BEAM)
    roll: float = param(
        Quantity("deg", -360, 360, usual=(2, 360)), "Turns the section about x, right-handed", default=0
    )
    releases: Releases = param(Group(Releases), "Hinges and springs at the ends", default={})
    limits: FrameLimits = param(Group(FrameLimits), "In place of the frame's", default={}, rare=True)
    role: str = param(TEXT, "A word that groups members in the model and the tables", default="member", rare=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        springs = self.releases.start + self.releases.end
        if self.behaviour != BEAM and any(s != RIGID and (s or k % 6 < 3) for k, s in enumerate(springs)):
            raise InputError(f"a {self.behaviour} member is pinned, and takes no springs or sliding ends", "releases")

    @property
    def springs(self) -> tuple[float, ...]:
        return self.releases.start + self.releases.end if self.behaviour == BEAM else JOINED


@dataclass(frozen=True, kw_only=True)
class Load:
    node: str | None = param(TEXT, "The loaded node", default=None)
    member: str | None = param(TEXT, "The loaded member", default=None)
    force: Vector | None = param(vector("kN", 1e6), "Force on a node", default=None)
    moment: Vector | None = param(vector("kNm", 1e6), "Moment on a node, or on a member `at` a point", default=None)
    point: Vector | None = param(vector("kN", 1e6), "Force on a member `at` a point", default=None)
    at: float | None = param(_DISTANCE, "Distance of the point from the member's start", default=None)
    line: Vector | None = param(vector("kN/m", 1e5), "Line load, or its value at `start`", default=None)
    line_end: Vector | None = param(vector("kN/m", 1e5), "Value of the line load at `end`", default=None)
    start: float | None = param(_DISTANCE, "Where the line load begins; defaults to the start", default=None)
    end: float | None = param(_DISTANCE, "Where the line load ends; defaults to the end", default=None)
    axes: str = param(Choice("global", "local", "projected"), "projected is per metre of plan", default="global")

    def __post_init__(self) -> None:
        if (self.node is None) == (self.member is None):
            raise InputError("a load needs either `node` or `member`")
        if self.node is not None:
            kind, needed, allowed = "a load on a node", self.force or self.moment, {"node", "force", "moment"}
        elif self.line:
            kind, needed, allowed = "a line load", self.line, {"member", "line", "line_end", "start", "end"}
        else:
            kind, needed, allowed = "a point load", self.point or self.moment, {"member", "point", "moment", "at"}
        if not needed:
            raise InputError("a load needs `force` or `moment` on a node; `line`, `point` or `moment` on a member")
        for name, value in vars(self).items():
            if value is not None and name not in allowed and name != "axes":
                raise InputError(f"does not go with {kind}, which takes {', '.join(sorted(allowed))}", name)
        if "at" in allowed and self.at is None:
            raise InputError("is missing; expected the distance from the member's start in m", "at")
        if self.axes != "global" and (self.node is not None or (self.axes == "projected" and not self.line)):
            raise InputError(f"{self.axes} does not go with {kind}", "axes")


@dataclass(frozen=True, kw_only=True)
class LoadCase:
    action: str = param(Choice(PERMANENT, *VARIABLE_ACTIONS), "Decides the partial and combination factors")
    self_weight: bool = param(FLAG, "Adds the weight of the members", default=False)
    loads: tuple[Load, ...] = param(ListOf(Group(Load)), "Loads on nodes and members", default=[])
    group: str | None = param(TEXT, "Cases of one group are alternatives in the combinations", default=None, rare=True)

    def __post_init__(self) -> None:
        if self.group and self.action == PERMANENT:
            raise InputError("permanent cases always act, so they cannot be alternatives", "group")


@dataclass(frozen=True, kw_only=True)
class GivenCombination:
    limit_state: str = param(Choice(ULS, SLS), "Members are checked in the ULS combinations")
    factors: dict[str, float] = param(MapOf(Quantity("", -100, 100), 1), "The factor on each load case")


@dataclass(frozen=True, kw_only=True)
class FrameAnalysis(AnalysisOptions):
    columns_in_row: int = param(
        Integer(1, 1000), "m of EN 1993-1-1 5.3.2(3); 1 is on the safe side", default=1, rare=True
    )
