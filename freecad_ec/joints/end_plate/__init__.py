"""`joint: end-plate`: an I-beam bolted to a column's flange, by the component method of EN 1993-1-8 section 6."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, ClassVar

from freecad_ec.catalogue.annexes import Annex
from freecad_ec.core.calc import Calc
from freecad_ec.core.errors import InputError
from freecad_ec.core.findings import Notes
from freecad_ec.core.solids import Part
from freecad_ec.joints.base import Demand, Joint, MemberEnd
from freecad_ec.joints.end_plate.candidates import proposals, stock_joints
from freecad_ec.joints.end_plate.checks import check_end_plate
from freecad_ec.joints.end_plate.fields import EndPlateFields
from freecad_ec.joints.end_plate.layout import Layout
from freecad_ec.joints.end_plate.solids import Solids
from freecad_ec.joints.forces import ForceSet, stacked, stated_demand


@dataclass(frozen=True, kw_only=True)
class EndPlate(EndPlateFields):
    kind: ClassVar[str] = "end-plate"

    def __post_init__(self) -> None:
        _ = self.layout  # refuses a geometry that cannot be made

    @cached_property
    def layout(self) -> Layout:
        return Layout(self)

    def demand(self) -> Demand:
        if not (self.forces or self.seismic):
            raise InputError("is missing; an end plate needs `forces`, `seismic` or both", "forces")
        demand = Demand(stacked(self.forces or [ForceSet()])) if self.seismic else stated_demand(self.forces)
        return replace(demand, support=stacked([ForceSet(N=self.column.N, M_y=self.column.M_y)]))

    def check(self, demand: Demand, annex: Annex, notes: Notes) -> Calc:
        return check_end_plate(self.layout, demand, annex, notes)

    def parts(self) -> list[Part]:
        return Solids(self.layout).parts()

    def member_ends(self) -> dict[str, MemberEnd]:
        return Solids(self.layout).member_ends()

    @classmethod
    def candidates(cls, setting: Mapping[str, Any], demand: Demand, annex: Annex) -> Iterator[Joint]:
        return stock_joints(cls.kind, proposals(setting, demand, annex), setting)
