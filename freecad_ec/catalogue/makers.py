"""A maker's own catalogue file of sections.

caution: Nominal dimensions of 2024.     # optional: a warning for each section that is used
sections:
  Acme 220: {shape: keder, h: 220, b: 100, t_w: 4, t_f: 4, A: 29.1 cm2, I_y: 1900 cm4}
"""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from freecad_ec.catalogue.section import Section
from freecad_ec.catalogue.sections import SECTION, Catalogue, catalogue_of, is_built_in, using
from freecad_ec.core import sources, yamltext
from freecad_ec.core.errors import InputError, quoted
from freecad_ec.core.fields import TEXT, Group, MapOf, param


@dataclass(frozen=True, kw_only=True)
class CatalogueFile:
    caution: str = param(TEXT, "A warning for projects that use one of these sections", default="")
    sections: dict[str, Section] = param(MapOf(SECTION, 1, 2000), "Sections by name, with the maker's properties")

    def __post_init__(self) -> None:
        # Otherwise a project that lost its `catalogue` key would quietly get another section.
        if taken := next(filter(is_built_in, self.sections), None):
            raise InputError("is the name of a built-in section; choose another", "sections", taken)


def _catalogue(raw: Any) -> Catalogue:
    file = Group(CatalogueFile).read(raw)
    try:
        return catalogue_of(file.sections, file.caution)
    except InputError as error:
        raise error.under("sections") from None


def load_catalogue(name: str, folder: Path = Path()) -> Catalogue:
    """The sections of the file at the path `name` from `folder`; none if the name is empty."""
    if not name:
        return {}
    if not (path := sources.find(name, folder)):
        raise InputError(f"there is no catalogue file at {quoted(name)}, counted from the project's folder")
    with using({}):
        return yamltext.read_file(path, _catalogue)
