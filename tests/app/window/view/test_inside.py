"""Seeing into a detailed house: the cut-away, isolating and hiding parts, the section, and the opening view."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtTest import QTest

import gml
from app.window.driving import rgb_of
from citygauge_app.pictures.annotations import annotate
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette, sectioning
from citygauge_viewer.scene.drawing.layers import HIDDEN, SOLID
from shapes import UTM, box, moved
from viewer import towns

SURFACES = ("GroundSurface", "RoofSurface", *["WallSurface"] * 4)


def placed(low, high):
    return moved(box(low, high), UTM)


def surfaces(kinds, faces, prefix):
    pairs = enumerate(zip(kinds, faces, strict=True))
    shells = ((n, kind, gml.multi_surface([face], f"{prefix}{n}_")) for n, (kind, face) in pairs)
    return [
        gml.tag("bldg:boundedBy", gml.tag(f"bldg:{kind}", gml.tag("bldg:lod4MultiSurface", shell), id=f"{prefix}{n}"))
        for n, kind, shell in shells
    ]


def furniture(name, faces):
    piece = gml.tag("bldg:BuildingFurniture", gml.tag("bldg:lod4Geometry", gml.solid(faces, prefix=name)), id=name)
    return gml.tag("bldg:interiorFurniture", piece)


def house():
    """A chair whose south face points inward stands in a room, beside a table."""
    chair = towns.with_flipped(placed((4, 4, 1), (4.6, 4.6, 2)), 2)
    inner = ("FloorSurface", "CeilingSurface", *["InteriorWallSurface"] * 4)
    contents = [furniture("chair", chair), furniture("table", placed((2, 6.5, 1), (3, 7.5, 1.8)))]
    room = gml.tag("bldg:Room", *surfaces(inner, placed((1, 3, 1), (6, 8, 4)), "inner"), *contents, id="room")
    outer = surfaces(SURFACES, placed((0, 0, 0), (10, 10, 6)), "outer")
    return gml.building(*outer, gml.tag("bldg:interiorRoom", room), id="house")


@pytest.fixture
def inside(user):
    user.open([house()])
    return user


def select(user, name):
    user.session.select(Selection(feature=user.session.city.find(name)), visit=True)
    user.settle()


def go_to_the_chair(user):
    city = user.session.city
    user.session.select(towns.problem(city, 307), visit=True)
    user.settle()


def drawn(user):
    """The least alpha above HIDDEN, and the ids of the nodes of which something is drawn."""
    city, layers = user.session.city, user.viewport.scene.drawn
    faces = np.concatenate([each.rows[each.alphas > HIDDEN] for each in layers])
    least = min(each.alphas[each.alphas > HIDDEN].min(initial=255) for each in layers)
    return least, {city.ids[row] for row in city.faces.feature[faces]}


def under(user, point):
    at, city = user.on_screen(point), user.session.city
    face = user.viewport.scene.hit(at.x(), at.y()).face
    return city.ids[city.faces.feature[face]] if face >= 0 else None


def is_background(colour):
    return np.abs(colour - palette.rgb(palette.tones(False).background)).max() < 3


def test_a_fault_on_a_chair_frames_the_chair_opaque_and_cuts_away_only_what_is_in_front(inside):
    go_to_the_chair(inside)
    least, nodes = drawn(inside)
    assert least >= SOLID
    assert {"chair", "inner0", "outer0", "outer4"} <= nodes
    corners = [inside.on_screen((x, y, z)) for x in (4, 4.6) for y in (4, 4.6) for z in (1, 2)]
    assert all(map(inside.viewport.rect().contains, corners))
    assert np.ptp([each.y() for each in corners]) > 0.4 * inside.viewport.height()
    assert under(inside, (4.15, 4, 1.2)) == "chair"
    assert towns.like(inside.colour_at((4.15, 4, 1.2)), palette.code_colour(307))
    inside.viewport.setFocus()
    for _ in range(12):
        inside.press("-")
    assert under(inside, (4.15, 4, 1.2)) == "chair"
    assert drawn(inside)[0] >= SOLID and "inner2" not in drawn(inside)[1]


def test_a_selected_room_is_framed_and_opened(inside):
    select(inside, "room")
    assert inside.view.target + inside.session.city.origin - UTM == pytest.approx((3.5, 5.5, 2.5))
    assert under(inside, (4.3, 4.3, 2)) == "chair"
    assert "inner0" in drawn(inside)[1] and not {"inner1", "outer1"} & drawn(inside)[1]


def test_isolating_keeps_the_room_alone_while_one_goes_on_to_its_chair(inside):
    select(inside, "room")
    inside.press("I")
    assert not any(name.startswith("outer") for name in drawn(inside)[1])
    assert is_background(inside.colour_at((6.6, 3, 1)))
    go_to_the_chair(inside)
    assert "inner0" in drawn(inside)[1] and "outer0" not in drawn(inside)[1]
    inside.press("I")
    inside.press("I")
    assert drawn(inside)[1] == {"chair"}


def test_a_hidden_node_takes_its_contents_and_markers_along_and_comes_back(inside):
    markers = inside.viewport.scene.marked_problems.tolist()
    select(inside, "room")
    inside.press("H")
    assert drawn(inside)[1] == {f"outer{n}" for n in range(6)}
    assert towns.problem(inside.session.city, 307).problem not in inside.viewport.scene.marked_problems
    inside.press("Shift+H")
    assert {"chair", "table", "inner1"} <= drawn(inside)[1]
    assert inside.viewport.scene.marked_problems.tolist() == markers


def test_hidden_types_stay_hidden_when_their_house_is_selected(inside):
    menu = inside.window.bars.types
    for kind in ("RoofSurface", "CeilingSurface"):
        menu.aboutToShow.emit()
        inside.choose(menu, next(each.text() for each in menu.actions() if each.text().startswith(kind)))
    menu.close()
    inside.press("T")
    assert under(inside, (2.5, 7, 1.8)) == "table"
    select(inside, "house")
    assert not {"outer1", "inner1"} & drawn(inside)[1]


def height_of_section(user):
    return user.session.look.section.offset + user.session.city.origin[2] - UTM[2]


def test_picking_markers_normals_and_screenshots_respect_a_level_section(inside):
    inside.press("N")
    inside.press("C")
    scene, base = inside.viewport.scene, inside.session.city.origin[2] - UTM[2]
    assert height_of_section(inside) == pytest.approx(3)
    assert is_background(inside.colour_at((0.2, 9.8, 5.8)))
    assert (scene.arrows.roots[:, 2] + base).max() == pytest.approx(3)
    assert scene.cut_outline.segments[..., 2] + base == pytest.approx(3)
    assert np.linalg.norm(np.diff(scene.cut_outline.segments, axis=1), axis=2).sum() == pytest.approx(40 + 20)
    at = inside.on_screen((0.2, 9.8, 5.8))
    assert is_background(
        rgb_of(inside.window.workflows.screenshots.photograph(scene.size, None, False, 1))[at.y(), at.x()]
    )
    inside.press("T")
    assert under(inside, (2.5, 7, 1.8)) == "table"
    chair = towns.problem(inside.session.city, 307).problem
    assert chair in scene.marked_problems
    QTest.keyClick(inside.window.stage.section.slider, Qt.Key.Key_Home)
    assert chair not in scene.marked_problems
    inside.press("C")
    assert under(inside, (2.5, 7, 1.8)) == "outer1"


def test_the_handle_drags_the_plane_with_the_pointer_and_leaves_the_camera_alone(inside):
    inside.press("S")
    inside.press("O")
    inside.press("C")
    view, handle = inside.view, sectioning.handle_of(inside.viewport.scene)
    start = QPoint(*handle.centre.round().astype(int).tolist())
    inside.drag(start, start + inside.on_screen((0, 0, 4.5)) - inside.on_screen((0, 0, 3)))
    assert height_of_section(inside) == pytest.approx(4.5, abs=0.05)
    assert inside.view == view
    assert is_background(inside.colour_at((5, 0, 5))) and not is_background(inside.colour_at((5, 0, 4)))
    inside.click_tool(inside.window.stage.section.flip)
    assert is_background(inside.colour_at((5, 0, 4))) and not is_background(inside.colour_at((5, 0, 5)))


def test_an_upright_section_is_square_with_the_walls_and_makes_way_for_a_fault(inside):
    inside.press("C")
    inside.click_tool(inside.window.stage.section.upright)
    assert inside.session.look.section.normal == pytest.approx((0, -1, 0), abs=1e-6)
    assert under(inside, (2.5, 6.5, 1.4)) == "table"
    go_to_the_chair(inside)
    assert under(inside, (4.15, 4, 1.2)) == "chair"


def test_a_pin_keeps_the_section_and_what_is_hidden(inside, start):
    select(inside, "table")
    inside.press("H")
    inside.session.set_look(hidden_types=frozenset({"RoofSurface"}))
    inside.press("C")
    inside.pin("Floor plan")
    inside.window.commands.reviewing.save.trigger()
    inside.name_file(review := inside.folder / "review.json")
    colleague = start()
    far = towns.write(inside.folder / "a.gml", [towns.house("far", moved(towns.block(700), (0, 0, 55)))])
    colleague.drop(far, inside.folder / "street.gml", review)
    colleague.choose(colleague.window.bars.pins, "Floor plan")
    assert height_of_section(colleague) == pytest.approx(3)
    assert drawn(colleague)[1] - {"far"} == drawn(inside)[1]
    assert not {"table", "outer1"} & drawn(colleague)[1]


def test_the_opening_view_keeps_the_model_clear_of_the_legend(user):
    user.open([*towns.street(), towns.house("hall", towns.block(-10, -70, (80, 60, 3)))])
    image = QImage(user.viewport.size(), QImage.Format.Format_RGB32)
    for azimuth in range(-180, 180, 45):
        scene = user.viewport.scene
        scene.look_from(scene.overview(scene.view.orbited(azimuth - scene.view.azimuth, 0)))
        with QPainter(image) as painter:
            box = annotate(painter, scene)[0].toRect() & QRect(QPoint(), image.size())
        pixels = scene.capture().astype(int)
        assert is_background(pixels[box.top() : box.bottom(), box.left() : box.right()])
        model = np.abs(pixels - pixels[0, 0]).max(2) > 3
        assert max(model.any(0).mean(), model.any(1).mean()) > 0.55
        assert not (model[[0, -1]].any() or model[:, [0, -1]].any())


def test_a_polygon_of_a_lod_that_is_not_on_show_comes_with_its_own_lod_alone(user):
    user.open([towns.two_lods()])
    city = user.session.city
    user.session.select(Selection(feature=city.find("both"), face=towns.face(city, "rough1")))
    assert {city.face_id(row)[:-1] for row in user.viewport.scene.focus.faces} == {"rough"}
