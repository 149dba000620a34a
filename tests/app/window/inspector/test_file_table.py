"""The summary's table of files."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QPushButton

import gml
from app.window.driving import LEFT, rgb_of
from citygauge.model.features import State
from citygauge.model.findings import Novelty
from citygauge_app.window.inspector.files import file_rows
from citygauge_app.window.inspector.files.painting import fitted_name
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.scene.palette import state_colour
from viewer import towns

WORST_FIRST = ["t3.gml", "t10.gml", "t2.gml", "t1.gml"]


def deliver(user, more=0):
    (tiles := user.folder / "tiles").mkdir()
    towns.write(tiles / "t1.gml", [towns.house(f"fine{n}", towns.block(20 * n, 100)) for n in range(4)])
    towns.write(tiles / "t2.gml", [towns.house("open", towns.block(0, 200)[1:])])
    towns.write(tiles / "t10.gml", towns.street())
    (tiles / "t3.gml").write_text("no XML at all")
    for n in range(more):
        towns.write(tiles / f"u{n}.gml", [towns.house(f"u{n}", towns.block(20 * n, 300))])
    user.drop(tiles)
    user.focus()
    return user.window.inspector.files.table


@pytest.fixture
def table(user):
    return deliver(user)


def cells(table, column=file_rows.NAME):
    return [table.model().index(row, column).data() for row in range(table.model().rowCount())]


def middle_of(table, name, column=file_rows.NAME):
    return table.visualRect(table.model().index(cells(table).index(name), column)).center()


def click_file(user, table, name):
    user.click(table.viewport(), middle_of(table, name))
    user.settle()


def click_header(user, table, column):
    header = table.horizontalHeader()
    assert not header.isSectionHidden(column)
    user.click(header.viewport(), QPoint(header.sectionViewportPosition(column) + header.sectionSize(column) // 2, 12))


def marked(table):
    return [index.data() for index in table.selectionModel().selectedRows(file_rows.NAME)]


def listed(user):
    return {user.session.city.findings[row].feature for row in user.session.listed}


def test_several_files_are_listed_with_state_and_counts_the_unreadable_first(user, table):
    assert table.isVisible()
    assert cells(table) == WORST_FIRST
    assert cells(table, file_rows.STATE) == ["unreadable", "with errors", "with errors", "valid"]
    assert cells(table, file_rows.FEATURES) == ["0", "3", "1", "4"]
    assert cells(table, file_rows.ERRORS) == ["1", "2", "1", "0"]
    assert {"4 files", "1 unreadable", "2 with errors", "1 valid"} <= set(user.details())
    pixels, scale = rgb_of(table.viewport().grab().toImage()), table.devicePixelRatioF()
    for name, state in (("t10.gml", State.ERRORS), ("t1.gml", State.VALID)):
        y = round(middle_of(table, name).y() * scale)
        assert towns.like(pixels[y - 5 : y + 5, : round(22 * scale)], state_colour(state)).any()


def test_other_files_start_with_the_worst_again(user, table):
    click_header(user, table, file_rows.NAME)
    click_file(user, table, "t2.gml")
    user.session.open([str(user.folder / "tiles" / name) for name in ("t1.gml", "t2.gml", "t3.gml")])
    user.settle()
    assert (cells(table), marked(table)) == (["t3.gml", "t2.gml", "t1.gml"], [])


def test_one_file_has_no_table(user, table):
    user.open(towns.street())
    assert not table.isVisible()
    assert "4 files" not in user.details()


def test_a_click_lists_that_file_alone_and_asks_for_the_camera_and_there_is_a_way_back(user, table):
    framed, before = [], table.mapTo(user.window, QPoint())
    user.window.inspector.frame_wanted.connect(lambda model: framed.append(user.session.city.models[model].path))
    assert not user.window.inspector.files.back.isVisible()
    click_file(user, table, "t10.gml")
    assert listed(user) == {"floorless", "flipped"}
    assert framed == [str(user.folder / "tiles" / "t10.gml")]
    assert {"t10.gml", "3 features · 2 with errors", "2 errors"} <= set(user.details())
    assert table.mapTo(user.window, QPoint()) == before
    user.push("Back to all files")
    assert listed(user) == {"floorless", "flipped", "open", None}
    assert (marked(table), len(framed)) == ([], 1)


def test_an_unreadable_file_shows_its_cause(user, table):
    cause = next(each.message for each in user.session.city.findings if each.code == 901)
    click_file(user, table, "t1.gml")
    assert cause not in user.details()
    links = user.window.inspector.details.widget().findChildren(QPushButton)
    assert not next(each for each in links if each.text() == "Show the first problem").isEnabled()
    click_file(user, table, "t3.gml")
    assert {cause, "unreadable"} <= set(user.details())


def test_the_header_sorts_either_way_and_the_choice_stays(user, table):
    click_file(user, table, "t2.gml")
    for column, expected in (
        (file_rows.NAME, ["t1.gml", "t2.gml", "t3.gml", "t10.gml"]),
        (file_rows.FEATURES, ["t1.gml", "t10.gml", "t2.gml", "t3.gml"]),
        (file_rows.STATE, WORST_FIRST),
    ):
        for order in (expected, expected[::-1]):
            click_header(user, table, column)
            assert (cells(table), marked(table), listed(user)) == (order, ["t2.gml"], {"open"})


def test_the_keyboard_goes_through_the_files_into_their_problems_and_back(user, table):
    table.setFocus()
    user.press("Down")
    assert marked(table) == ["t3.gml"]
    user.press("Down")
    user.press("Return")
    assert user.finding.feature in {"floorless", "flipped"}
    user.press("Esc")
    assert (user.finding, marked(table)) == (None, ["t10.gml"])
    user.press("Down")
    assert listed(user) == {"open"}
    user.press("End")
    assert marked(table) == ["t1.gml"]
    user.press("Esc")
    assert (user.session.filter.model, marked(table)) == (None, [])


def test_a_double_click_goes_to_the_first_problem_of_the_file(user, table):
    click_file(user, table, "t2.gml")
    QTest.mouseDClick(table.viewport(), LEFT, pos=middle_of(table, "t2.gml"))
    assert user.finding.feature == "open"


def test_the_table_follows_a_file_that_was_chosen_elsewhere_without_moving_the_camera(user, table):
    framed, paths = [], [model.path for model in user.session.city.models]
    user.window.inspector.frame_wanted.connect(framed.append)
    user.press("J")
    user.session.set_filter(model=paths.index(str(user.folder / "tiles" / "t2.gml")))
    user.press("Esc")
    assert (marked(table), framed) == (["t2.gml"], [])
    user.session.set_filter(model=None)
    assert marked(table) == []


def test_order_place_and_focus_outlast_a_change_of_the_review(user):
    table = deliver(user, more=40)
    click_header(user, table, file_rows.NAME)
    table.setFocus()
    for key in ("End", "Up", "Up"):
        user.press(key)
    place = table.verticalScrollBar().value()
    accepting = {row: replace(each, accepted="agreed") for row, each in enumerate(user.session.city.findings)}
    user.session.assess = lambda city: Triage.of(city, {r: f for r, f in accepting.items() if f.feature == "open"})
    user.session.reassess()
    user.settle()
    assert cells(table, file_rows.STATE)[:2] == ["valid", "only accepted errors"]
    assert table.verticalScrollBar().value() == place > 0
    user.press("Up")
    assert marked(table) == ["u36.gml"]


def test_mends_change_the_states(user, table):
    user.press("Ctrl+M")
    user.press("Esc")
    assert cells(table, file_rows.STATE) == ["unreadable", "valid", "valid", "valid"]


def test_a_narrow_german_table_fits_and_its_menu_sorts_by_a_column_that_had_no_room(german, user):
    table = deliver(user)
    marks = {"novelty": Novelty.NEW, "accepted": "so"}
    user.session.assess = lambda city: Triage.of(city, {0: replace(city.findings[0], **marks)})
    user.session.reassess()
    user.window.panels.setSizes([280, 730, 270])
    user.settle()
    details = user.window.inspector.details
    assert details.widget().width() <= details.viewport().width()
    assert table.horizontalHeader().length() == table.viewport().width()
    assert table.isColumnHidden(file_rows.INVALID)
    user.choose(user.window.inspector.files.sorting.menu(), "Objekte mit Fehlern")
    assert not table.isColumnHidden(file_rows.INVALID)
    assert cells(table) == ["t10.gml", "t2.gml", "t3.gml", "t1.gml"]


def test_a_name_gives_up_first_what_all_names_share(qapp):
    metrics = QFontMetrics(QApplication.font())
    room = metrics.horizontalAdvance("…0_5657_05.gml") + 2
    assert fitted_name("a.gml", 0, metrics, room) == "a.gml"
    assert fitted_name("LoD2_32_280_5657_05.gml", 15, metrics, room).endswith("5657_05.gml")
    assert fitted_name("north/a_long_name_of_a_tile.gml", 0, metrics, room).startswith("north")


def test_markup_in_a_path_stays_text_in_the_tip(user):
    paths = [user.folder / name for name in ("a&amp;b.gml", "c.gml")]
    for path in paths:
        path.write_text(gml.city(towns.street()[0]))
    user.drop(*paths)
    tip = user.window.inspector.files.table.model().index(0, 0).data(Qt.ItemDataRole.ToolTipRole)
    assert "a&amp;amp;b.gml" in tip.replace("<br>", "")
