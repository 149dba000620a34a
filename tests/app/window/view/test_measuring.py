"""Measuring between two corners."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from app.window.driving import rgb_of
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.section import Section
from citygauge_viewer.scene.snapping import drawn_at
from shapes import UTM
from viewer import towns

BESIDE = QPoint(5, -4)
FOOT, TOP, BEHIND = (0, 0, 0), (12, 9, 8), (0, 9, 0)  # the last is hidden from the south-east
FIGURES = ["17.0 m", "15.0 m", "8.0 m"]


@pytest.fixture
def house(user):
    user.open([towns.house("house", towns.block(size=TOP))])
    user.viewport.setFocus()
    user.press("-")  # clear of the buttons
    user.press("D")
    return user


def figures(user):
    return [each.text() for each in user.window.stage.measure.figures if each.isVisible()]


def hover(user, at):
    """Returns the corner that is snapped to, in metres from the town's."""
    tool = user.window.stage.measure
    for step in (QPoint(1, 0), QPoint()):
        QTest.mouseMove(user.window.windowHandle(), user.viewport.mapTo(user.window, at + step))
    user.wait(lambda: not tool.snapping.isActive())
    if tool.snapped:
        return tuple((drawn_at(user.viewport.scene, tool.snapped) + user.session.city.origin - UTM).round(6))


def measure(user, *points):
    for point in points:
        user.click_scene(user.on_screen(point) + BESIDE)


def is_inked(pixels, at, reach=3):
    near = pixels[at.y() - reach : at.y() + reach + 1, at.x() - reach : at.x() + reach + 1]
    return (np.abs(near - palette.rgb(palette.LIGHT.accent)).max(-1) < 60).any()


def test_two_clicks_near_corners_give_the_figures_and_draw_the_line_with_its_legs(house):
    on_the_lines = [house.on_screen(point) for point in ((3, 2.25, 2), (3, 2.25, 0), (12, 9, 2))]
    assert not any(is_inked(house.pixels(), at) for at in on_the_lines)
    measure(house, FOOT, TOP)
    assert figures(house) == FIGURES and not house.session.selection
    assert all(is_inked(house.pixels(), at, 5) for at in on_the_lines)
    house.click_tool(house.window.stage.measure.copy)
    assert QGuiApplication.clipboard().text() == "Distance\t17.0 m\nLevel part\t15.0 m\nHeight\t8.0 m"
    house.press("Esc")
    assert figures(house) == [] and not house.window.commands.measure.isChecked()
    assert not any(is_inked(house.pixels(), at) for at in on_the_lines)
    house.click_scene(house.on_screen((6, 4, 8)))
    assert house.session.selection


def test_the_snap_shows_while_hovering_and_the_figures_follow_it(house):
    at = house.on_screen(TOP)
    assert hover(house, at + BESIDE) == TOP and is_inked(house.pixels(), at + QPoint(8, 0), 1)
    assert hover(house, house.on_screen((6, 4, 8))) is None and not is_inked(house.pixels(), at, 10)
    measure(house, FOOT)
    hover(house, at)
    assert figures(house) == FIGURES
    hover(house, house.on_screen((12, 0, 0)))
    assert figures(house) == ["12.0 m", "12.0 m", "0.0 m"]


def test_a_click_on_no_corner_changes_nothing_and_a_third_starts_anew(house):
    measure(house, FOOT, (6, 4, 8), TOP, (6, 4, 8))
    assert figures(house) == FIGURES
    measure(house, (12, 0, 0))
    assert figures(house) == []
    measure(house, (12, 0, 8))
    assert figures(house) == ["8.0 m", "0.0 m", "8.0 m"]


@pytest.mark.parametrize("keys", ["", "O"])
def test_a_corner_behind_the_house_is_reached_by_orbiting(house, keys):
    if keys:
        house.press(keys)
    assert hover(house, house.on_screen(BEHIND)) is None
    measure(house, (12, 0, 8))
    house.drag(QPoint(60, 300), QPoint(574, 300))
    measure(house, BEHIND)
    assert figures(house) == FIGURES


def test_from_above_the_upper_of_two_corners_is_taken(house):
    house.press("T")
    house.press("O")
    assert hover(house, house.on_screen(FOOT)) == (0, 0, 8)


def test_a_section_takes_corners_away_and_lays_others_open(house):
    house.session.set_look(section=Section().through(np.add(UTM, (0, 0, 1)) - house.session.city.origin))
    assert hover(house, house.on_screen(TOP)) is None
    assert hover(house, house.on_screen(BEHIND)) == BEHIND


def test_what_is_hidden_has_no_corners_and_hides_none(user):
    user.open([towns.house("front", towns.block()), towns.house("shed", towns.block(-3, 12, (2, 2, 2)))])
    user.click_tool(user.window.commands.measure)
    shed, front = (-1, 12, 0), (10, 0, 10)
    assert [hover(user, user.on_screen(point)) for point in (shed, front)] == [None, front]
    user.session.set_look(hidden=frozenset({user.session.city.find("front")}))
    assert [hover(user, user.on_screen(point)) for point in (shed, front)] == [shed, None]


def test_exploded_faces_are_snapped_to_where_they_are_drawn_and_measured_where_they_are(house):
    house.session.select(Selection(feature=0))
    house.session.set_look(explode=0.25)  # each face moves out by 0.3 of its distance from the middle
    house.press("F")
    house.press("-")
    measure(house, (0, -1.35, 0), (12, 9, 9.2))
    assert figures(house) == FIGURES and "pulled apart" in house.window.stage.measure.note.text()
    house.press("Esc")
    assert house.session.selection


def test_a_picture_has_the_line_but_not_the_snap(house):
    def copied():
        house.press("Ctrl+Shift+C")
        return towns.like(rgb_of(QGuiApplication.clipboard().image()), palette.LIGHT.accent).sum()

    bare = copied()
    hover(house, house.on_screen(TOP))
    assert copied() == bare
    measure(house, FOOT, TOP)
    assert copied() > bare + 1000
    assert figures(house) == FIGURES


def test_a_reload_drops_the_measurement(house):
    measure(house, FOOT, TOP)
    towns.write(house.folder / "street.gml", [towns.house("house", towns.block(size=(12, 9, 20)))])
    house.press("F5")
    assert figures(house) == [] and house.window.stage.measure.hint.isVisible()


def test_versions_side_by_side_say_so(german, user):
    paths = [
        towns.write(user.folder / name, [towns.house("house", towns.block(size=TOP))]) for name in ("a.gml", "b.gml")
    ]
    user.session.open(paths)
    user.settle()
    user.choose(user.window.bars.menus[2], "Messen")
    first, second = user.session.city.plots
    measure(user, FOOT, second.shift - first.shift + TOP)
    assert figures(user) == ["17,0 m", "15,0 m", "8,0 m"]
    assert "wahre Lage" in user.window.stage.measure.note.text()
