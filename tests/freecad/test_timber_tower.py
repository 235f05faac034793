"""The timber joints' solids, and a tower with its contours and modes."""

import math

import FreeCADGui
import pytest

import freecad_ec
from freecad_ec.output import palette
from freecad_ec.workbench import commands, contours, structure
from tests.freecad.joint_solids import Solids
from tests.joints.timber_samples import SAMPLES
from tests.structures.small_tower import SMALL


@pytest.mark.parametrize("name", SAMPLES)
def test_solids_are_valid_and_only_screws_overlap(name):
    joint = Solids(SAMPLES[name])
    assert [part for part, shape in joint.shapes.items() if not (shape.isValid() and shape.Volume > 0)] == []
    assert [pair for pair in joint.overlaps() if sum(part.startswith("screw") for part in pair) != 1] == []
    assert all(set(check.parts) <= set(joint.parts) for check in joint.checks)


def test_the_anchorage_is_the_one_checked():
    joint = Solids(SAMPLES["anchorage"])
    centres = [(x, z + 100 * (x == 0)) for x in (-80, 0, 80) for z in (220, 420)]
    assert joint.holes("wall", 21) == sorted((x, y, z) for x, z in centres for y in (-91, 91))
    assert joint.plies("bolt 2.1") == {"wall", "plate 1", "plate 2"}
    assert joint.shapes["base 1"].Volume == pytest.approx(12 * (240 * 108 - 2 * math.pi * 9**2))
    assert [joint.checked(symbol) for symbol in ("t_p", "t_2", "l_a")] == [{8}, {182}, {240}]


def test_a_tower_colours_each_dowel_and_shows_contours_and_modes_until_it_changes(user, document):
    assert "Eurocode_TimberTower" in commands.NEW
    tower = structure.create(document, freecad_ec.Project(SMALL))
    assert {"Core panels", "Columns", "Stairs", "Railing", "Dowels"} <= {child.Label for child in tower.Roles}
    user.press("Contours")
    user.wait(lambda: contours.current)
    viewer, legend, shown = contours.current, tower.ViewObject.Proxy.legend, user.colours(tower)
    dowels = [e for e in viewer.findings.elements if e.role == "clt-corner"]
    assert [shown[e.id] for e in dowels] == [{palette.css(palette.colour(e.status, e.utilisation))} for e in dowels]
    assert legend.rows[0] == ("Utilisation", None)

    columns = next(child for child in tower.Roles if child.Role == "column").ViewObject.SwitchNode
    viewer.choice.setCurrentRow(6)
    assert legend.rows[0][0].startswith("Mode 1") and columns.whichChild.getValue() == -1
    tower.Height = "8.7 m"
    document.recompute()
    user.wait(lambda: contours.current is None)
    assert not FreeCADGui.Control.activeDialog()
    assert legend.rows == [(structure.OUT_OF_DATE, None)] and columns.whichChild.getValue() >= 0
