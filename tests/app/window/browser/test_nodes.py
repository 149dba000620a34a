"""Finding, hiding, isolating and going to the nodes of the feature tree."""

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

import gml
from app.window.browser.deliveries import names
from citygauge_viewer.city import parts
from shapes import UTM, tent
from viewer import towns
from viewer.furnished import at, estate, furniture, node, room, rooms, villa

CTRL = Qt.KeyboardModifier.ControlModifier
OVER_THE_TABLE, OVER_THE_DESK = (3, 5, 3), (17, 5, 3)


@pytest.fixture
def user(user):
    user.open(estate())
    user.click_tab(user.browser.tabs, 1)
    user.unfold_row("Villa")
    return user


def way_to(city, row):
    return "/".join(parts.name_of(city, each) for each in parts.path_to(city, row)[1:])


def selected(user):
    return way_to(user.session.city, user.session.selection.feature)


def hidden_rows(user):
    return [row.split(" · ")[0] for row in user.rows() if row.endswith(" · hidden")]


def choose(user, row, *entries):
    user.right_click_row(row)
    user.click_entry(*entries)


def search(user, text):
    user.focus()
    user.click(user.browser.search)
    user.type(user.browser.search, text)
    user.wait(lambda: user.session.filter.text == text)


def seen_from_above(user, *points):
    """What the pointer would meet there."""
    user.press("T")
    user.press("F")
    faces = [user.viewport.scene.hit(*user.on_screen(point).toTuple()).face for point in points]
    return [way_to(user.session.city, user.session.city.faces.feature[face]) if face >= 0 else None for face in faces]


def test_rows_give_name_type_and_their_own_count(user):
    user.unfold_row("Study")
    assert user.rows()[:3] == ["Villa · 6 errors", "GroundSurface · valid", "RoofSurface · valid"]
    assert user.rows()[7:] == [
        *("Kitchen · 1 error", "Study · 5 errors", "FloorSurface · valid", "Chair · 2 errors", "Desk · 3 errors"),
        "barn · 1 error",
    ]
    hints = [user.browser.features.rows.row(place).hint for place in (0, 8, 10)]
    assert hints == ["Building · UUID_4711", "Room", "BuildingFurniture"]
    user.click_row("Study")
    assert len(user.browser.chosen_problems()) == 5


def test_a_search_shows_the_way_to_its_matches_and_return_goes_to_the_first(user):
    before = user.rows()
    search(user, "chair")
    assert names(user) == ["Villa", "Kitchen", "Chair", "Study", "Chair"]
    assert [user.browser.tabs.tabText(tab) for tab in (0, 1)] == ["Problems  3", "Features  2"]
    user.press("Ctrl+A")
    user.press("Backspace")
    user.wait(lambda: user.rows() == before)
    user.click_tab(user.browser.tabs, 0)
    search(user, "desk")
    user.press("Return")
    assert (selected(user), user.session.selection.problem, user.current_row()) == ("Study/Desk", -1, "Desk · 3 errors")
    assert user.view.target + user.session.city.origin == pytest.approx(np.add(UTM, (17, 5, 2)), abs=0.5)
    search(user, "seat4")
    user.press("Return")
    assert (names(user), user.current_row()[:5]) == (["Villa", "Study", "Chair", "seat4"], "seat4")


def test_the_type_filter_and_only_this_part_last_through_a_mend_and_a_reload(user):
    choose(user, "Study", "Show only this part")
    assert (names(user), len(user.session.listed)) == (["Villa", "Study"], 5)
    user.pick(user.browser.filters["feature_type"], "BuildingFurniture")
    assert names(user) == ["Villa", "Study", "Chair", "Desk"]
    towns.write(user.folder / "street.gml", [villa(rooms()[::-1])])
    user.press("F5")
    assert (names(user), len(user.session.listed)) == (["Villa", "Study", "Chair", "Desk"], 5)
    user.press("Ctrl+M")
    assert user.rows(user.browser.features)[1:] == ["Study · valid", "Chair · valid", "Desk · valid"]


def test_hiding_rows_and_bringing_them_back(user):
    bar = user.browser.hidden_bar
    assert (seen_from_above(user, OVER_THE_TABLE), bar.isVisible()) == (["RoofSurface"], False)
    with_roof = user.colour_at(OVER_THE_DESK)
    choose(user, "RoofSurface", "Hide")
    assert seen_from_above(user, OVER_THE_TABLE, OVER_THE_DESK) == ["Kitchen/Table", "Study/Desk"]
    assert np.abs(user.colour_at((17.6, 5.6, 3)) - with_roof).max() > 20
    user.unfold_row("Kitchen")
    user.click_row("Table")
    user.click_row("Study", held=CTRL)
    choose(user, "Study", "Hide")
    assert seen_from_above(user, OVER_THE_TABLE, OVER_THE_DESK) == ["Kitchen/FloorSurface", "GroundSurface"]
    assert (hidden_rows(user), bar.text.full_text) == (["RoofSurface", "Table", "Study"], "3 hidden")

    user.unfold_row("Study")
    user.click_row("Desk", x=user.browser.features.viewport().width() - 14)
    assert (hidden_rows(user), bool(user.session.selection)) == (["RoofSurface", "Table"], False)
    choose(user, "Table", "Show again")
    assert hidden_rows(user) == ["RoofSurface"]
    user.press("Esc")
    user.push("Show all")
    assert (seen_from_above(user, OVER_THE_TABLE), hidden_rows(user), bar.isVisible()) == (["RoofSurface"], [], False)


def test_hiding_types(user):
    choose(user, "RoofSurface", "Hide all RoofSurface")
    assert seen_from_above(user, OVER_THE_TABLE) == ["Kitchen/Table"]
    choose(user, "barn", "Show types", "BuildingFurniture")
    menu = user.menu()
    ticks = {action.text(): action.isChecked() for action in menu.actions()}
    assert [text for text, is_shown in ticks.items() if not is_shown] == ["BuildingFurniture\t4", "RoofSurface\t1"]
    assert ticks["WallSurface\t4"] and user.browser.hidden_bar.text.full_text == "5 hidden"
    menu.setActiveAction(next(each for each in menu.actions() if each.data() == "Room"))
    QTest.keyClick(menu, Qt.Key.Key_Return)
    assert user.session.look.hidden_types == {"BuildingFurniture", "RoofSurface", "Room"}
    choose(user, "Kitchen", "Show again")
    user.press("Esc")
    assert seen_from_above(user, OVER_THE_TABLE) == ["Kitchen/FloorSurface"]


def test_what_is_hidden_stays_so_through_mends_and_reloads(user):
    def hidden():
        return sorted(way_to(user.session.city, row) for row in user.session.look.hidden)

    choose(user, "RoofSurface", "Hide")
    user.unfold_row("Study")
    choose(user, "Desk", "Hide")
    choose(user, "Kitchen", "Hide")
    for key, left in (("Ctrl+M", 0), ("Ctrl+Z", 7)):
        user.press(key)
        assert (len(user.session.listed), hidden()) == (left, ["Kitchen", "RoofSurface", "Study/Desk"])
        assert seen_from_above(user, OVER_THE_DESK) == ["Study/FloorSurface"]
    towns.write(user.folder / "street.gml", [villa([room("Hall", 1, furniture("Desk", 2)), rooms()[1]])])
    user.press("F5")
    assert hidden() == ["RoofSurface", "Study/Desk"]
    assert seen_from_above(user, OVER_THE_TABLE, OVER_THE_DESK) == ["Hall/Desk", "Study/FloorSurface"]


def test_isolating_a_node_or_the_one_that_holds_several(user):
    points = OVER_THE_TABLE, (7, 5, 3), OVER_THE_DESK
    user.unfold_row("Kitchen")
    choose(user, "Table", "Isolate")
    assert seen_from_above(user, *points) == ["Kitchen/Table", None, None]
    user.click_row("Chair", held=CTRL)
    choose(user, "Chair", "Isolate")
    assert seen_from_above(user, *points) == ["Kitchen/Table", "Kitchen/Chair", None]
    choose(user, "Chair", "Hide")
    assert (selected(user), seen_from_above(user, *points)[1]) == ("Kitchen", "Kitchen/FloorSurface")


def test_the_menu_of_a_problem_is_for_the_part_that_it_is_on(user):
    user.click_tab(user.browser.tabs, 0)
    choose(user, "Desk", "Go to")
    assert selected(user) == "Study/Desk"
    user.click_tab(user.browser.tabs, 0)
    choose(user, "Desk", "Hide")
    assert user.session.look.hidden == {at(user.session.city, "Villa", "Study", "Desk")}


def test_a_click_in_the_scene_reveals_the_node(user):
    choose(user, "RoofSurface", "Hide")
    choose(user, "Villa", "Collapse all")
    user.press("Esc")
    seen_from_above(user)
    user.click_scene(user.on_screen(OVER_THE_TABLE))
    rows = names(user)
    assert rows[rows.index("Table") + 2] == user.current_row().split(" · ")[0]


def test_a_part_of_many_faces_is_not_buried_under_them(user):
    faces = [
        [[np.sum([UTM, point, (20 * n, 0, 0)], axis=0) for point in ring]]
        for n in range(9)
        for (ring,) in tent((5, 5, 12))
    ]
    geometry = gml.tag("bldg:lod2Geometry", gml.multi_surface(faces))
    user.open([gml.building(node("outerBuildingInstallation", "BuildingInstallation", "Tents", geometry))], "b.gml")
    user.press("T")
    user.click_scene(user.on_screen((165, 2, 11)))
    assert (names(user), user.current_row()) == (["f1", "Tents"], "Tents · valid")
