"""What a document keeps of a result: enough to colour the model, and the stamp of the input that it came from."""

from __future__ import annotations

import json
from dataclasses import asdict, dataclass, field, replace
from itertools import groupby, pairwise
from typing import Any

from freecad_ec import __version__
from freecad_ec.core.check import FAIL, NOT_CHECKED, PASS, Status
from freecad_ec.core.geometry import Geometry
from freecad_ec.core.solids import Part
from freecad_ec.design.project import Project
from freecad_ec.design.result import Result
from freecad_ec.output import palette
from freecad_ec.output.palette import RGB
from freecad_ec.output.table import WORDS, ratio
from freecad_ec.workbench.storeys import fire_of

UNRATED: RGB = (0.78, 0.78, 0.8)


def stamp(project: Project) -> str:
    """Another release may find something else, so its results are out of date too."""
    return f"{__version__} {project.fingerprint}"


@dataclass(frozen=True)
class Verdicts:
    """`elements` has the status and utilisation by id. A lone member keeps `along`, and a lone joint its `parts`."""

    stamp: str = ""
    status: Status = NOT_CHECKED
    utilisation: float | None = None
    elements: dict[str, Any] = field(default_factory=dict)
    along: list[Any] = field(default_factory=list)
    parts: dict[str, Any] = field(default_factory=dict)
    chosen: dict[str, Any] = field(default_factory=dict)  # the entries that fix the joints which were proportioned
    fire: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, result: Result) -> Verdicts:
        elements = result.findings.elements
        rated = {element.id: (element.status, element.utilisation) for element in elements}
        along = list(elements[0].along) if len(elements) == 1 else []
        solids = elements[0].solids() if len(elements) == 1 and elements[0].solids else []
        own = {part.name: elements[0].about(part.name) for part in solids}
        parts = {name: (part.status, part.utilisation) if part.checks else None for name, part in own.items()}
        verdicts = cls(
            stamp(result.project), result.status, result.utilisation, rated, along, parts, fire=fire_of(result)
        )
        return replace(verdicts, chosen=result.findings.chosen)

    @classmethod
    def from_json(cls, text: str) -> Verdicts:
        return cls(**json.loads(text or "{}"))

    def to_json(self) -> str:
        return json.dumps(asdict(self))

    @property
    def headline(self) -> str:
        largest = "" if self.utilisation is None else f", largest utilisation {ratio(self.utilisation)}"
        return WORDS[self.status].upper() + largest

    def colour(self, element: str) -> RGB:
        """An element that the result does not mention was not checked."""
        return palette.colour(*self.elements.get(element, (NOT_CHECKED, None))) if element else UNRATED

    def coloured(self, geometry: Geometry) -> list[tuple[Part, RGB]]:
        return [pair for part in geometry.parts for pair in self._bands(part) or [(part, self._whole(part))]]

    def _whole(self, part: Part) -> RGB:
        if part.name not in self.parts:
            return self.colour(part.element)
        return palette.colour(*self.parts[part.name]) if self.parts[part.name] else UNRATED

    def _bands(self, part: Part) -> list[tuple[Part, RGB]]:
        """The part in pieces, each of one colour, unless buckling or a missing check makes the whole look worse."""
        if not self.along or part.element not in self.elements or len(part.prisms) > 1:
            return []
        # Between two stations the larger utilisation counts.
        spans = [(a, b, max(u, v)) for (a, u), (b, v) in pairwise(self.along)]
        if _shade(max(u for _, _, u in spans)) != self.colour(part.element):
            return []
        prism, bands = part.prisms[0], []
        for colour, alike in groupby(spans, key=lambda span: _shade(span[2])):
            run = list(alike)
            start = max(run[0][0], prism.start) if run[0] != spans[0] else prism.start
            end = min(run[-1][1], prism.end) if run[-1] != spans[-1] else prism.end
            if end > start:
                bands.append((replace(part, prisms=(replace(prism, start=start, end=end),)), colour))
        return bands


def _shade(utilisation: float) -> RGB:
    return palette.colour(PASS if utilisation <= 1 else FAIL, utilisation)
