"""The Composite floor command, the storeys and the fire view."""

import FreeCAD
import pytest

import freecad_ec
from freecad_ec.output import palette
from freecad_ec.resources import EXAMPLES
from freecad_ec.workbench import fire_view, shapes, structure

PROTECTED, UNPROTECTED = palette.css(palette.PROTECTED), palette.css(palette.UNPROTECTED)


def test_create_view_in_fire_hide_a_storey_and_reopen(user, tmp_path):
    floor = user.press("CompositeFloor")
    user.enter("4; 3.5", "storeys")
    user.ok()
    roles = {child.Role: child for child in floor.Roles}
    assert {"column", "secondary-beam", "deck", "slab", "stud", "plate", "bolt"} <= set(roles)

    user.press("FireView")
    result, shown = structure.result_of(floor), user.colours(floor)
    zone = next(element for element in result.findings.elements if element.id == "L1/zone-A1")
    assert (shown["L1/beam-A1.1"], shown["L1/beam-A1-B1"]) == ({UNPROTECTED}, {PROTECTED})
    assert shown[zone.id] == {palette.css(palette.colour(zone.status, zone.utilisation))}
    temperatures = [f"{found.theta_cr:.0f}" for found in result.findings.fire.protected.values()]
    assert floor.ViewObject.Proxy.labels.texts == temperatures

    menu = fire_view.storey_menu(floor)
    next(action for action in menu.actions() if action.text() == "Storey 2").trigger()
    assert {id[:2] for id in user.colours(floor)} == {"L1"}
    assert structure.is_rated(floor)

    path, name = str(tmp_path / "floor.FCStd"), floor.Name
    floor.Document.saveAs(path)
    FreeCAD.closeDocument(floor.Document.Name)
    floor = FreeCAD.openDocument(path).getObject(name)
    assert user.colours(floor)["L1/beam-A1.1"] == {UNPROTECTED}
    assert len(floor.ViewObject.Proxy.labels.texts) == len(temperatures) // 2

    data = structure.data_of(floor)
    data["fire"]["duration"] = "90"
    structure.change(floor, freecad_ec.Project(data))
    assert set.union(*user.colours(floor).values()) == {palette.css(palette.STALE)}
    assert floor.ViewObject.Proxy.labels.texts == []


@pytest.mark.parametrize(("b_top", "b_bottom"), [(160, 130), (140, 140), (112, 137)])
def test_the_slab_has_the_ribs_of_an_open_or_a_re_entrant_deck(b_top, b_bottom):
    data = freecad_ec.load(EXAMPLES / "composite-floor.yaml").to_dict()
    data["slab"]["deck"] = {"h_p": 50, "pitch": 200, "b_top": b_top, "b_bottom": b_bottom, "t": 1, "weight": 0.1}
    parts = freecad_ec.Project(data).structure.geometry().parts
    solids = [shapes.part_shape(part) for part in parts if part.role in ("deck", "slab")]
    assert all(solid.isValid() for solid in solids)
    hollows = 40 * 50 * (200 - (b_top + b_bottom) / 2)  # 40 pitches in 8 m; the overhangs are solid
    assert sum(solid.Volume for solid in solids) == pytest.approx(10300 * (8300 * 120 - hollows))


def test_the_steel_is_solid_and_does_not_overlap():
    parts = freecad_ec.load(EXAMPLES / "composite-floor.yaml").structure.geometry().parts
    assert all(shapes.part_shape(part).isValid() for part in parts)
    steel = [shapes.part_shape(p) for p in parts if p.role.endswith(("beam", "column", "plate"))]
    for i, one in enumerate(steel):
        for other in steel[:i]:
            if one.BoundBox.intersect(other.BoundBox):
                assert one.common(other).Volume == pytest.approx(0, abs=1)
