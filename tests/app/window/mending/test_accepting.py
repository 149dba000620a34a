"""Seeing what repair would do, accepting it and taking it back."""

import json
import threading

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

import citygauge
import gml
from app.window.inspector.test_points import click_point
from app.window.mending.helping import by_command_line, codes, name_the_copy, saved, town
from citygauge import i18n
from citygauge.run.bench import bench
from citygauge_app.sample import sample_town
from citygauge_app.window.dialogs.awaiting import AwaitingDialog
from citygauge_app.window.dialogs.settings import SettingsDialog
from citygauge_app.window.mending.diff.rows import DiffKind
from citygauge_viewer.scene import palette
from shapes import UTM
from viewer import towns


@pytest.fixture
def path(user):
    return user.open(town())


def test_the_remedy_is_the_edit_and_is_worked_out_beside_the_gui_thread(user, monkeypatch):
    threads, real = set(), bench.mend_parts
    monkeypatch.setattr(bench, "mend_parts", lambda *given: threads.add(threading.current_thread()) or real(*given))
    user.open(town())
    user.click_row("flipped")
    assert {"Reverse flipped_2.", "No point moves · Volume ±0 m³", "How to mend it"} <= set(user.details())
    user.click_row("floorless")
    assert "Fill a gap with a new face of 100 m²." in user.details()
    assert threads and threading.main_thread() not in threads
    assert (codes(user), user.window.mends.is_unsaved) == ([203, 302, 307, 307], False)


def test_where_repair_cannot_it_says_why_and_the_advice_stays(user):
    arc = gml.tag("gml:Arc", gml.pos_list(towns.block()[0][0][:3]))
    loose = gml.building(gml.boundary("WallSurface", towns.block(30)), id="loose")
    user.open([gml.generic(gml.tag("gml:Curve", gml.tag("gml:segments", arc)), "arc"), loose])
    user.click_row("arc")
    assert {"Repair leaves this", "Arcs and other curves are left as they are (114).", "How to mend it"} <= set(
        user.details()
    )
    assert not user.window.commands.mending.accept.isEnabled()
    user.click_row("loose")
    assert "It adds solids only if that is ticked in Settings." in user.details()


def test_one_key_flips_between_before_and_after_and_the_camera_stays(user, path):
    user.click_row("bent")
    view, change, seen = user.view, user.window.inspector.change, []
    for _ in range(3):
        user.press("B")
        seen.append((user.session.shows_after, user.view, user.pixels()))
    assert [each[:2] for each in seen] == [(True, view), (False, view), (True, view)]
    assert (seen[0][2] == seen[2][2]).all() and (seen[0][2] != seen[1][2]).any()
    assert towns.like(seen[0][2], palette.MOVED).sum() > 100
    assert change.isVisible() and change.figures.text().replace("\xa0", " ").startswith(
        "Largest move 7 mm · Volume −0.2 m³"
    )
    added = {row.text.strip() for row in change.diff.rows if row.kind is DiffKind.ADDED}
    assert len(added) == 4 and all(position.encode() in by_command_line(path) for position in added)
    assert codes(user) == [203, 302, 307, 307]
    user.press("Esc")
    assert (user.session.comparison, change.isVisible(), user.finding.code) == (None, False, 203)


def test_the_third_click_mends_and_only_that_part_of_the_scene_is_new(user, path):
    user.click_row("flipped")
    view, drawn = user.view, user.viewport.scene.city_layer.solid.GetMapper().GetInputDataObject(0, 0)
    user.push("Accept")
    assert (codes(user), user.view) == ([203, 302, 307], view)
    assert user.viewport.scene.city_layer.solid.GetMapper().GetInputDataObject(0, 0) is drawn
    assert {"valid", "Mended", "Reverse flipped_2."} <= set(user.details())
    assert "3 with errors" in user.window.status.counts.full_text
    assert user.window.windowTitle() == "street.gml • unsaved mends – citygauge"
    user.press("J")
    assert user.finding.feature == "turned"
    user.press("A")
    assert saved(user) == by_command_line(path, only=[307])
    assert user.window.windowTitle() == "street.gml – citygauge"


def test_a_rule_the_filter_and_everything_give_the_bytes_of_the_command_line(user, path):
    user.click_row("flipped")
    user.choose(user.window.bars.mend, "Mend all of rule 307")
    assert user.notice == "Mended 2 features. 2 errors are left."
    assert saved(user) == by_command_line(path, only=[307])
    user.type(user.browser.search, "floorless")
    user.wait(lambda: codes(user) == [302])
    user.choose(user.window.bars.mend, "Mend what the filter shows")
    assert saved(user) == by_command_line(path, only=[302, 307])
    user.press("Ctrl+M")
    assert saved(user) == by_command_line(path)
    assert not citygauge.validate(user.folder / "copy.gml").files[0].findings


def test_undo_and_redo_and_the_list_of_the_mended(user, path):
    user.click_row("flipped")
    user.press("A")
    user.press("Ctrl+M")
    user.click_tab(user.browser.tabs, 2)
    assert [row.split(" · ")[0] for row in user.rows()] == ["floorless", "bent", "flipped", "turned"]
    assert user.rows()[0] == "floorless · +100 m²"
    user.click(user.browser.mended.viewport(), QPoint(60, 8))
    user.settle()
    assert (len(user.session.comparison.added), user.session.shows_after) == (1, True)
    assert user.browser.tabs.currentWidget() is user.browser.mended
    user.press("Down")
    assert len(user.session.comparison.moved.xyz) == 4

    assert user.window.commands.mending.undo.text() == "Undo: Mend everything"
    user.press("Ctrl+Z")
    assert (codes(user), user.session.comparison) == ([203, 302, 307], None)
    user.press("Ctrl+Z")
    assert (codes(user), user.browser.tabs.isTabVisible(2)) == ([203, 302, 307, 307], False)
    assert not user.window.mends.is_unsaved
    user.press("Ctrl+Shift+Z")
    user.press("Ctrl+Y")
    assert saved(user) == by_command_line(path)


def test_cancel_leaves_everything_as_it_was(user, path, monkeypatch):
    gate, real = threading.Event(), bench.mend_parts
    monkeypatch.setattr(bench, "mend_parts", lambda *given: gate.wait(60) and real(*given))
    user.focus()
    QTest.keySequence(user.window, "Ctrl+M")
    dialog = user.dialog(AwaitingDialog)
    assert dialog.bar.isVisible()
    user.click(dialog.cancel)
    gate.set()
    user.settle()
    assert (codes(user), user.notice) == ([203, 302, 307, 307], "Cancelled. Nothing was changed.")
    assert not dialog.isVisible() and not user.window.mends.undo_stack.count()


def test_the_largest_move_and_added_solids_are_settings_that_are_remembered(start):
    user = start()
    path = user.open([*town(), gml.building(gml.boundary("WallSurface", towns.block(150)), id="loose")])
    user.click_row("bent")
    edition = user.session.edition
    user.click_tool(user.window.commands.settings)
    dialog = user.dialog(SettingsDialog)
    user.type(dialog.max_move, "1")
    user.click(dialog.add_solids, QPoint(8, 8))
    user.push("Apply", dialog)
    assert user.session.edition == edition and "Split bent_1 into 2 polygons." in user.details()
    user.press("Ctrl+M")
    assert saved(user) == by_command_line(path, max_move=0.001, add_solids=True)
    user.window.close()
    assert (mends := start().window.mends).max_move == 0.001 and mends.add_solids


def test_edits_by_hand_are_checked_again_and_saved(user, path):
    user.click_row("flipped")
    user.choose(user.window.bars.mend, "Reverse the face")
    assert (codes(user), user.notice) == ([203, 302, 307], "Edited and checked again. Errors before: 1. Now: 0.")
    user.click_row("turned")
    user.choose(user.window.bars.mend, "Reverse the face")
    assert saved(user) == by_command_line(path, only=[307])

    user.click_row("bent")
    user.focus()
    points = user.window.inspector.points
    click_point(user, next(row for row in range(4) if points.model().index(row, 2).data() == f"{UTM[2] + 10.06}"))
    points.setCurrentIndex(points.currentIndex().siblingAtColumn(2))
    user.press("F2")
    QTest.keyClicks(QApplication.focusWidget(), f"{UTM[2] + 10}")
    user.press("Return")
    assert codes(user) == [302]
    assert b".06" not in saved(user)

    user.press("Del")  # the point is still selected; this harms, and that is the user's will
    harmed = codes(user)
    assert len(harmed) > 1
    saved(user)
    assert sorted(each.code for each in citygauge.validate(user.folder / "copy.gml").files[0].findings) == harmed
    user.press("Ctrl+Z")
    user.choose(user.window.bars.mend, "Delete the face")
    assert codes(user) == [302, 302]
    user.press("Ctrl+M")
    assert codes(user) == []


def test_cityjson_is_mended_like_the_command_line(user):
    faces = towns.with_flipped(towns.block(), 2)[1:]
    vertices = list(dict.fromkeys(tuple(map(float, point)) for face in faces for point in face[0]))
    shell = [[[vertices.index(tuple(point)) for point in face[0]]] for face in faces]
    house = {"type": "Building", "geometry": [{"type": "Solid", "lod": "1", "boundaries": [shell]}]}
    path = user.folder / "town.city.json"
    path.write_text(
        json.dumps({"type": "CityJSON", "version": "2.0", "CityObjects": {"a": house}, "vertices": vertices})
    )
    user.drop(path)
    user.click_row("a")
    user.press("A")
    assert saved(user, "copy.city.json") == by_command_line(path) != path.read_bytes()


@pytest.mark.parametrize(
    ("language", "buttons"),
    [
        ("en", ["Try the sample town", "Mend everything that can be mended", "Save a repaired copy…"]),
        (
            "de",
            [
                i18n.catalogue("de")["Try the sample town"],
                "Alles Reparierbare reparieren",
                "Reparierte Kopie speichern…",
            ],
        ),
    ],
)
def test_a_newcomer_mends_the_sample_town_with_the_buttons_on_show(
    start, request, monkeypatch, tmp_path, language, buttons
):
    monkeypatch.setenv("HOME", str(tmp_path))
    if language == "de":
        request.getfixturevalue("german")
    user = start()
    for text in buttons:
        user.push(text)
    assert user.dialog(QFileDialog).selectedFiles() == [str(tmp_path / "sample-town.repaired.gml")]
    name_the_copy(user, tmp_path / "sample-town.repaired.gml")
    citygauge.repair(sample_town(), tmp_path / "wanted.gml")
    assert (tmp_path / "sample-town.repaired.gml").read_bytes() == (tmp_path / "wanted.gml").read_bytes()
    assert codes(user) == [601, 610, 613]


def test_the_tabs_fit_a_narrow_panel_once_there_is_a_third(german, user, path):
    user.press("Ctrl+M")
    user.window.panels.setSizes([250, 700, 330])
    user.click_tab(tabs := user.browser.tabs, 2)
    assert [tabs.tabText(tab) for tab in range(3)] == ["Probleme", "Objekte", "Repariert  4"]
    assert tabs.tabBar().sizeHint().width() <= tabs.width()


def test_a_closed_window_starts_no_more_work(user, path):
    user.window.close()
    user.session.step(1)
    assert user.window.mends.jobs.is_idle
