"""Makes the manual's pictures of floors and of aluminium: `scripts/in-freecad scripts/floor_pictures.py [FOLDER]`."""

from pathlib import Path
from typing import Any

import FreeCAD

import freecad_ec
from freecad_ec.core.solids import Point
from freecad_ec.resources import EXAMPLES
from freecad_ec.workbench import fire_view, pictures, structure
from freecad_ec.workbench.qt import settle

IMAGES = Path(__file__).parents[1] / "docs" / "images"


def analysed(example: str) -> Any:
    obj = structure.create(FreeCAD.newDocument("Picture"), freecad_ec.load(EXAMPLES / example))
    structure.analyse(obj)
    return obj


def shoot(obj: Any, path: Path, size: tuple[int, int], eye: Point = pictures.EYE) -> None:
    settle()
    view = pictures.view_of(obj.Document)
    pictures.look_from(view, eye)
    pictures.frame(view, [child.Shape for child in obj.Roles], size[0] / size[1])
    view.saveImage(str(path), *size, "White")


def main(folder: str = str(IMAGES)) -> None:
    member = analysed("aluminium-member.yaml")
    shoot(member, Path(folder, "aluminium-member.png"), (1200, 640), (-1.1, -1.0, 0.5))
    bay = analysed("composite-floor.yaml")
    shoot(bay, Path(folder, "floor-bay.png"), (1500, 740))
    fire_view.set_fire_view(bay, True)
    shoot(bay, Path(folder, "floor-fire.png"), (1500, 740))
