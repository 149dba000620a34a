"""Choosing several rows, and the context menu."""

import numpy as np
import pytest
from pyproj import Transformer
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu

import gml
from app.window.browser.deliveries import bent, bent_row, chosen, mark, mixed, names, open_files
from app.window.mending.helping import town
from citygauge_app.window.dialogs.reason import ReasonDialog
from shapes import UTM
from viewer import towns

SHIFT, CTRL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier


def highlighted(user):
    tree = user.browser.tabs.currentWidget()
    return [names(user)[row] for row in sorted(each.row() for each in tree.selectionModel().selectedIndexes())]


def enabled(menu):
    return {action.text().partition("\t")[0] for action in menu.actions() if action.isEnabled()}


def asked(user, name):
    """The features of the problems that the signal names. The window's own answer, a dialog, is left out."""
    seen, signal = [], getattr(user.session, name)
    signal.connect(print)  # disconnecting nothing would be an error
    signal.disconnect()
    signal.connect(lambda rows: seen.append([user.session.city.findings[row].feature for row in rows]))
    return seen


def copied(user, start, entry):
    user.right_click_row(start)
    user.click_entry("Copy", entry)
    return QGuiApplication.clipboard().text()


def test_shift_and_ctrl_choose_several_rows(user):
    user.open(bent_row())
    user.click_row("e ·")
    user.click_row("a ·", held=SHIFT)
    assert chosen(user) == highlighted(user) == list("eca")
    user.click_row("c ·", held=CTRL)
    user.click_row("b ·", held=CTRL)
    assert chosen(user) == highlighted(user) == list("bea")
    assert (user.browser.chosen_count.full_text, user.finding.feature) == ("3 chosen", "e")
    user.click_row("203", x=10)
    user.click_row("203", x=10)
    assert chosen(user) == highlighted(user) == list("bea")
    user.press("J")
    assert chosen(user) == highlighted(user) == ["c"]
    assert not user.browser.chosen_count.isVisible()


def test_the_keys_choose_several_rows(user):
    user.open(bent_row())
    for key in ("J", "Shift+Down", "Ctrl+Down", "Ctrl+Down", "Ctrl+Space"):
        user.press(key)
    assert chosen(user) == list("bea")
    user.press("Ctrl+A")
    assert chosen(user) == list("becad")
    user.press("Esc")
    assert chosen(user) == highlighted(user) == []


def test_a_group_brings_all_it_holds_but_not_when_a_range_only_passes_it(user):
    user.open(mixed())
    user.click_row("slight")
    user.click_row("twice", held=SHIFT)
    assert chosen(user) == ["slight", "twice"]
    user.click_row("302")
    user.click_row("302", held=CTRL)
    assert chosen(user) == ["slight", "twice", "twice"]
    user.click_row("badly")
    user.press("Up")
    assert chosen(user) == ["badly", "slight"]


def test_nothing_stays_chosen_that_a_filter_hides(user):
    user.open(mixed())
    user.press("Ctrl+A")
    user.type(user.browser.search, "slight")
    user.wait(lambda: len(user.session.listed) == 1)
    assert chosen(user) == []


def test_the_menu_acts_on_the_chosen_rows_or_else_on_the_one_under_the_mouse(user):
    user.open(bent_row())
    mark(user, {"d": {"accepted": "Small"}})
    accepts, withdrawals, exports = (asked(user, f"{name}_wanted") for name in ("accept", "withdrawal", "export"))
    view = user.view
    assert "Withdraw the acceptance" not in enabled(user.right_click_row("c ·"))
    user.click_entry("Accept with a reason…")
    assert (accepts, user.finding.feature, user.view) == ([["c"]], "c", view)
    user.press("Ctrl+A")
    user.right_click_row("e ·")
    user.click_entry("Accept with a reason…")
    user.press("Menu")
    user.click_entry("Withdraw the acceptance")
    user.push("Actions…")
    user.click_entry("Export these…")
    assert (accepts[1], withdrawals, exports) == (list("beca"), [["d"]], [list("becad")])


def test_go_to_and_isolate(street):
    street.right_click_row("floorless")
    street.click_entry("Go to")
    assert street.view.target + street.session.city.origin == pytest.approx(np.add(UTM, (35, 5, 0)))
    for is_isolated in (True, False):
        street.right_click_row("flipped")
        street.click_entry("Isolate")
        assert (street.finding.feature, street.session.look.isolate) == ("flipped", is_isolated)


def test_mend_these_leaves_the_others(user):
    user.open(town())
    user.click_row("turned")
    user.click_row("floorless", held=CTRL)
    user.right_click_row("turned")
    user.click_entry("Mend these")
    assert [user.session.city.findings[row].feature for row in user.session.listed] == ["bent", "flipped"]
    user.press("Ctrl+Z")
    assert len(user.session.listed) == 4


def test_show_only_this_rule_feature_or_file(user):
    open_files(user, a=[bent("h1", 0, 30), bent("h10", 20, 20)], b=[towns.house("tube", towns.block(40)[1:])])
    for entry, left in (("rule", ["h1", "h10"]), ("file", ["h1", "h10"]), ("feature", ["h1"])):
        if user.browser.filter_button.isChecked():
            user.click(user.browser.filter_button)
        user.right_click_row("h1 ")
        user.click_entry(f"Show only this {entry}")
        assert names(user)[1:] == left
    towns.write(user.folder / "a.gml", [bent("h10", 20, 20), bent("h1", 0, 30)])
    user.press("F5")
    assert names(user)[1:] == ["h1"]
    user.click(user.browser.filter_panel.all_features)
    assert len(user.session.listed) == 3


def test_copying(user):
    user.open(mixed())
    assert copied(user, "203", "Id") == "badly\nslight"
    text, finding = copied(user, "badly", "As text"), user.finding
    assert text == f"203 Polygon is not planar · badly · street.gml · line {finding.sources[0].line}: {finding.message}"
    assert tuple(map(float, copied(user, "badly", "Position").split())) == pytest.approx(finding.location, abs=1e-6)
    expected = Transformer.from_crs(25832, 4326).transform(*finding.location[:2])
    found = tuple(map(float, copied(user, "badly", "Latitude and longitude").split(", ")))
    assert found == pytest.approx(expected, abs=1e-6)
    user.press("Ctrl+A")
    user.press("Ctrl+C")
    assert [line[:3] for line in QGuiApplication.clipboard().text().splitlines()] == ["203", "203", "302", "302"]


def test_without_a_reference_system_there_is_no_latitude(user):
    (user.folder / "a.gml").write_text(gml.city(bent("lost", 0, 30), srs=None))
    user.session.open([str(user.folder / "a.gml")])
    user.settle()
    menu = user.right_click_row("lost")
    assert enabled(next(each for each in menu.findChildren(QMenu) if each.title() == "Copy")) == {
        "As text",
        "Id",
        "Position",
    }
    menu.close()


def test_expand_and_collapse_all(user):
    user.open(mixed())
    user.right_click_row("badly")
    user.click_entry("Collapse all")
    assert [name[:3] for name in names(user)] == ["203", "302"]
    user.press("Shift+F10")
    user.click_entry("Expand all")
    assert len(user.rows()) == 6


def test_features_have_the_menu_too(user):
    user.open([*mixed(), towns.house("sound", towns.block(80))])
    accepts = asked(user, "accept_wanted")
    user.click_tab(user.browser.tabs, 1)
    assert not {"Accept with a reason…", "Mend these", "Export these…"} & enabled(user.right_click_row("sound"))
    user.click_entry("Expand all")
    assert names(user)[4:] == [f"sound_{n}" for n in range(6)]
    user.click_row("badly")
    user.click_row("twice", held=CTRL)
    assert copied(user, "twice", "Id") == "badly\ntwice"
    user.press("Menu")
    user.click_entry("Accept with a reason…")
    assert accepts == [chosen(user)] == [["badly", "twice", "twice"]]


def test_accepting_the_chosen_rows_and_going_on(user):
    user.open(bent_row())
    for key in ("J", "J", "Shift+Down", "Ctrl+K"):
        user.press(key)
    dialog = user.dialog(ReasonDialog)
    user.type(dialog.reason.lineEdit(), "Agreed")
    user.click(dialog.confirm)
    user.press("J")
    assert (names(user)[1:], user.finding.feature) == ([*"bad", "Accepted"], "a")
    user.right_click_row("Accepted")
    user.click_entry("Withdraw the acceptance")
    assert names(user)[1:] == list("becad")


def test_a_search_that_was_set_and_lifted_from_elsewhere_does_not_come_back(street):
    street.session.set_filter(text="floorless")
    street.session.set_filter(text="")
    street.qtbot.wait(300)
    assert (street.session.filter.text, street.browser.search.text()) == ("", "")
