"""The fields of `fin-plate`, and the geometry that follows from them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import ClassVar

from freecad_ec.catalogue.fasteners import Bolt
from freecad_ec.catalogue.materials import STEEL
from freecad_ec.catalogue.sections import PROFILE, Profile
from freecad_ec.catalogue.shapes import ISection
from freecad_ec.catalogue.steels import Steel
from freecad_ec.codes.en1993 import welds
from freecad_ec.core.fields import Choice, Group, Integer, Quantity, param
from freecad_ec.core.outline import Point2
from freecad_ec.joints.base import Joint
from freecad_ec.joints.fitting import DISTANCE, THICKNESS, own_steel, require, steel_of
from freecad_ec.joints.forces import ForceSets, forces_param
from freecad_ec.joints.hardware import leg

BEAM, SUPPORT, PLATE, WELD = "beam", "support", "fin plate", "weld"


@dataclass(frozen=True, kw_only=True)
class Support(Profile):
    face: str = param(
        Choice("beam", "flange", "web"), "The web of a beam, with the tops level; or the flange or web of a column"
    )


@dataclass(frozen=True, kw_only=True)
class Fin:
    thickness: float = param(THICKNESS, "Thickness; the height and width follow from the bolts")
    top: float = param(Quantity("mm", 0, 5000), "Below the top of the beam")
    material: Steel | None = own_steel()


@dataclass(frozen=True, kw_only=True)
class FinBolts(Bolt):
    count: int = param(Integer(2, 20), "In each vertical line")
    pitch: float = param(DISTANCE, "Between the bolts of a line")
    end: float = param(DISTANCE, "To the top and the bottom of the plate")
    edge: float = param(DISTANCE, "To the free edge of the plate")
    beam_edge: float = param(DISTANCE, "To the end of the beam")
    lines: int = param(Integer(1, 2), "Vertical lines", default=1)
    gauge: float | None = param(DISTANCE, "Between two lines", default=None)


@dataclass(frozen=True, kw_only=True)
class Notch:
    depth: float = param(DISTANCE, "From the top of the beam")
    length: float = param(DISTANCE, "From the end of the beam")
    bottom: float | None = param(DISTANCE, "Depth of a second notch, from the bottom", default=None)


@dataclass(frozen=True, kw_only=True)
class FinFields(Joint):
    kind: ClassVar[str] = "fin-plate"

    material: Steel = param(STEEL, "Default for all parts")
    beam: Profile = param(PROFILE, "The supported I section")
    support: Support = param(Group(Support), "The I section that the plate is welded to")
    plate: Fin = param(Group(Fin), "The fin plate")
    bolts: FinBolts = param(Group(FinBolts), "Through the plate and the beam's web")
    gap: float = param(Quantity("mm", 0, 500), "From the support's face to the end of the beam", default=10)
    weld: float = param(welds.WELD, "Throat of the fillets on both sides")
    notch: Notch | None = param(Group(Notch), "Cut from the beam to clear the support's flange", default=None)
    forces: ForceSets | None = forces_param("The beam's V_z, positive under gravity, and N: one set, or a list")

    def __post_init__(self) -> None:
        bolts = self.bolts
        for key, member in (("beam", self.beam), ("support", self.support)):
            require(isinstance(member.section, ISection), "a fin plate joins I sections", key)
            steel_of(member, self.material, key)
        require(bolts.gauge or bolts.lines == 1, "is missing; two lines need their distance in mm", "bolts", "gauge")
        require(not bolts.gauge or bolts.lines == 2, "needs lines: 2", "bolts", "gauge")
        for key in ("pitch", "gauge"):
            require((getattr(bolts, key) or 1e9) > bolts.d_0, "the holes run into each other", "bolts", key)
        for key in ("end", "edge", "beam_edge"):
            require(getattr(bolts, key) > bolts.d_0 / 2, "the holes break through the edge", "bolts", key)
        require(self.plate.top + self.h_p <= self.web.h, "the plate reaches below the beam", "bolts", "count")
        if self.support.face == "beam":
            fits = self.plate.top + self.h_p <= self.support.section.h
            require(fits, "the plate reaches below the support", "bolts", "count")
        for key, cut, left in zip(("depth", "bottom"), self.cuts, self.web_ends, strict=True):
            require(not cut or cut >= self.web.t_f, "does not take off the whole flange", "notch", key)
            require(not cut or left > bolts.d_0 / 2, "cuts into a bolt's hole", "notch", key)

    @property
    def web(self) -> ISection:
        """The beam's section."""
        assert isinstance(self.beam.section, ISection)
        return self.beam.section

    @property
    def p_2(self) -> float:
        return self.bolts.gauge or 0.0

    @property
    def h_p(self) -> float:
        return 2 * self.bolts.end + (self.bolts.count - 1) * self.bolts.pitch

    @property
    def z_p(self) -> float:
        """From the support's face to the first line of bolts."""
        return self.gap + self.bolts.beam_edge

    @property
    def b_p(self) -> float:
        return self.z_p + self.p_2 + self.bolts.edge

    @property
    def face(self) -> float:
        """From the node to the support's face."""
        section = self.support.section
        return (section.h if self.support.face == "flange" else section.t_w) / 2

    @property
    def chamfer(self) -> float:
        """What the web's end loses at one corner to clear the weld; 0 if it needs none, or more than half the web."""
        overlap = leg(self.weld) - self.gap
        return overlap + 1 if 0 < overlap <= self.web.t_w / 2 else 0.0

    @property
    def cuts(self) -> tuple[float, float]:
        """The depths of the upper and the lower notch."""
        return (self.notch.depth, self.notch.bottom or 0.0) if self.notch else (0.0, 0.0)

    @property
    def web_ends(self) -> tuple[float, float]:
        """From the outermost bolts to the notches, or to the top and the bottom of the beam."""
        top = self.plate.top + self.bolts.end
        return top - self.cuts[0], self.web.h - top - (self.bolts.count - 1) * self.bolts.pitch - self.cuts[1]

    @property
    def centres(self) -> dict[str, Point2]:
        """Each bolt's x and z, by its label."""
        bolts, top = self.bolts, self.web.h / 2 - self.plate.top - self.bolts.end
        return {
            str(line * bolts.count + row + 1): (self.face + self.z_p + line * self.p_2, top - row * bolts.pitch)
            for line in range(bolts.lines)
            for row in range(bolts.count)
        }
