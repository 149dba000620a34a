"""The camera and the ways of looking."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel

import gml
from citygauge_app.window.dialogs.help import ShortcutsDialog
from citygauge_viewer.scene import palette
from viewer import towns
from viewer.towns import like


def is_background(colour):
    return np.abs(colour - palette.rgb(palette.LIGHT.background)).max() <= 2


def test_marks_and_picking_use_the_size_that_is_drawn(street):
    assert street.viewport.scene.size == (street.viewport.width(), street.viewport.height())


def test_orbit_pan_zoom_and_fit(street):
    home = street.view
    street.drag(QPoint(300, 300), QPoint(400, 320))
    assert street.view.target == home.target
    assert street.view.azimuth < home.azimuth
    assert street.viewport.scene.renderer.GetActiveCamera().GetViewUp()[2] > 0
    assert not street.session.selection
    street.drag(QPoint(300, 300), QPoint(340, 300), Qt.MouseButton.RightButton)
    assert street.view.target != home.target
    at, distance = street.on_screen((35, 0, 5)), street.view.distance
    none = Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase, False
    QApplication.sendEvent(street.viewport, QWheelEvent(QPointF(at), QPointF(at), QPoint(), QPoint(0, 600), *none))
    street.settle()
    assert street.view.distance < distance / 2
    assert (street.on_screen((35, 0, 5)) - at).manhattanLength() <= 4
    street.press("F")
    assert all(street.viewport.rect().contains(street.on_screen(corner)) for corner in ((0, 0, 0), (70, 10, 10)))


def test_top_side_and_orthographic(street):
    street.press("T")
    assert street.on_screen((0, 0, 10)).x() != street.on_screen((0, 0, 0)).x()
    street.click_tool(street.window.commands.orthographic)
    assert street.on_screen((0, 0, 10)) == street.on_screen((0, 0, 0))
    assert street.on_screen((5, 10, 0)).y() < street.on_screen((5, 0, 0)).y()
    assert not is_background(street.colour_at((0.5, 0.5, 0)))
    assert is_background(street.colour_at((-0.5, -0.5, 0)))
    street.press("S")
    street.press("S")
    assert (street.view.azimuth, street.view.elevation, street.view.orthographic) == (0, 0, True)


def test_closer_approaches_the_fault(street):
    street.press("J")
    before = street.view
    street.press("Z")
    assert street.view.target == before.target
    assert street.view.distance <= before.distance / 4


def test_n_toggles_the_normals_and_the_menu_narrows_them(street):
    def arrows():
        return like(street.pixels(), palette.ARROW).sum()

    assert arrows() < 20
    street.press("N")
    everywhere = arrows()
    street.choose(street.window.bars.normals, "On faulty faces")
    assert 20 < arrows() < everywhere
    street.press("N")
    assert arrows() < 20


def test_edges_can_be_turned_off(street):
    before = street.pixels()
    street.click_tool(street.window.commands.edges)
    assert (street.pixels().sum(2) > before.sum(2) + 60).sum() > 200


def test_markers_and_legend_can_be_put_away(user):
    user.open([towns.house("a", towns.with_flipped(towns.block(), 0))])
    blue = []
    for key in ("F", "M", "L"):
        user.press(key)
        blue.append(like(user.pixels(), palette.code_colour(307)).sum())
    assert blue[0] > blue[1] + 30 > blue[2] + 130


def test_x_ray_shows_a_fault_through_sound_walls(user):
    user.open([towns.house("a", towns.with_flipped(towns.block(), 4))])
    assert not like(user.colour_at((3, 10, 3)), palette.code_colour(307))
    user.press("X")
    assert like(user.colour_at((3, 10, 3)), palette.code_colour(307))


def test_isolate_hides_all_other_features_until_nothing_is_selected(street):
    street.click_scene(street.on_screen((5, 0, 5)))
    street.press("I")
    assert is_background(street.colour_at((62, 0, 2)))
    assert not is_background(street.colour_at((5, 0, 5)))
    street.press("Esc")
    assert not is_background(street.colour_at((62, 0, 2)))


def test_colour_by_surface_type_and_by_orientation(user):
    _, roof, *walls = towns.with_flipped(towns.block(), 2)
    user.open([gml.building(gml.boundary("RoofSurface", [roof], "r"), gml.boundary("WallSurface", walls, "w"))])
    user.choose(user.window.bars.colours, "By surface type")
    assert like(user.colour_at((5, 5, 10)), palette.SURFACES[0][1])
    assert [entry.label for entry in user.viewport.scene.legend][:2] == ["Roof", "Wall"]
    user.press("3")
    assert like(user.colour_at((5, 5, 10)), palette.FRONT)
    assert like(user.colour_at((5, 0, 5)), palette.BACK)


def test_the_explode_slider_pulls_the_faces_apart_and_the_camera_follows(street):
    street.click_row("flipped")
    scene, slider = street.viewport.scene, street.window.stage.explode
    before, width = street.pixels(), np.ptp(scene.focus.shapes.points.xyz[:, 0])
    QTest.keyClick(slider, Qt.Key.Key_End)
    assert np.ptp(scene.focus.shapes.points.xyz[:, 0]) > 2 * width
    assert street.view.target == pytest.approx(scene.focus.spot)
    assert (street.pixels() != before).any(2).mean() > 0.2
    street.press("J")
    assert slider.value() == 0


def test_help_lists_every_shortcut_and_none_is_taken_twice(user):
    user.press("F1")
    dialog = user.dialog(ShortcutsDialog)
    keys = [keys.toString() for action in user.window.commands.with_keys for keys in action.shortcuts()]
    keys.remove("Ctrl+S")  # Report has it only while there is no copy to save
    assert len(keys) == len(set(keys)) and not user.window.commands.mending.save.isEnabled()
    assert {"N", "Normals", "J, F8", "Next problem"} <= {each.text() for each in dialog.findChildren(QLabel)}
    user.click(dialog.confirm)
