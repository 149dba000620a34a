"""From the lists to the fault, and what the inspector says there."""

import numpy as np
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLabel, QPushButton, QToolButton

import gml
from citygauge.rules import remedy_of
from citygauge_app.window.browser.trees import problem_tree
from citygauge_app.window.view import pilot
from citygauge_viewer.scene.palette import code_colour
from examples import EXAMPLES
from shapes import UTM
from viewer import towns


def marked_source(user):
    source = user.window.inspector.source
    stripe, *_ = source.extraSelections()
    return source.quotation.rows[source.marked_row].line, stripe.cursor.block().text()


def test_a_click_on_a_problem_flies_to_it_and_draws_its_witness(street, monkeypatch):
    monkeypatch.setattr(pilot, "FLIGHT_SECONDS", 1.0)
    views = {street.view}
    street.viewport.pilot.moved.connect(lambda: views.add(street.view))
    street.click_row("floorless")
    assert len(views) > 2
    assert street.view.elevation < 0
    assert street.view.target + street.session.city.origin == pytest.approx(np.add(UTM, (35, 5, 0)))
    street.drag(QPoint(300, 100), QPoint(300, 300))
    assert street.view.elevation > 10
    assert towns.like(street.colour_at((35, 10, 0)), code_colour(302))


def test_next_and_previous_go_round_and_the_tree_follows(street):
    codes = []
    for key in ("J", "F8", "J", "K"):
        street.press(key)
        codes.append(street.finding.code)
    assert codes == [302, 307, 302, 307]
    assert street.current_row().startswith("flipped")
    street.press("Esc")
    assert not street.session.selection


def test_arrow_keys_walk_and_fold_the_tree(street):
    street.click_row("floorless")
    street.press("Left")
    street.press("Left")
    assert [text[:3] for text in street.rows()] == ["302", "307", "fli"]
    street.press("Down")
    street.press("Down")
    assert street.finding.code == 307


def test_a_click_on_a_face_selects_it_in_the_tree(street):
    before = street.view
    street.click_scene(street.on_screen((5, 0, 5)))
    assert street.current_row().startswith("sound_2")
    assert 'gml:id="sound_2"' in marked_source(street)[1]
    street.click_scene(street.on_screen((62, 0, 2)))
    assert street.finding.code == 307
    assert street.current_row().startswith("flipped")
    assert street.view == before
    street.click_scene(QPoint(300, street.viewport.height() - 20))
    assert not street.session.selection


def test_a_click_on_a_marker_goes_to_a_fault_that_is_out_of_sight(street):
    street.click_scene(street.on_screen((35, 5, 0)))
    assert street.finding.code == 302
    assert street.view.elevation < 0


def test_features_show_their_states_and_unfold_down_to_polygons(user):
    _, roof, *walls = towns.block(90)
    loose = gml.building(gml.boundary("RoofSurface", [roof], "r", id="top"), gml.boundary("WallSurface", walls, "w"))
    user.open([*towns.street()[:2], loose])
    user.click_tab(user.browser.tabs, 1)
    assert user.rows() == ["sound · valid", "floorless · 1 error", "f1 · 1 warning"]
    assert not towns.like(user.colour_at((5, 0, 5)), code_colour(302))
    user.browser.features.grab()  # painting a feature's row once raised
    user.click_row("f1", x=10)
    user.click_row("RoofSurface", x=24)
    user.click_row("r0")
    assert [text.split(" · ")[0] for text in user.rows()[2:]] == ["f1", "RoofSurface", "r0", "WallSurface"]
    assert user.view.target + user.session.city.origin == pytest.approx(np.add(UTM, (95, 5, 10)))


def test_search_narrows_the_list_and_return_goes_to_the_first_match(street):
    street.press("Ctrl+F")
    QTest.keyClicks(street.browser.search, "Sound")
    street.press("Return")
    assert street.rows() == ["sound · valid"]
    assert street.session.city.ids[street.session.selection.feature] == "sound"
    assert not street.session.look.normals  # the n went into the field


@pytest.mark.parametrize(
    ("name", "choice", "left"),
    [
        ("severity", "Warnings", [801]),
        ("code", "307 Face points the wrong way", [307]),
        ("feature_type", "GenericCityObject", [103]),
        ("lod", "LoD1", [302]),
    ],
)
def test_filters_narrow_the_list_until_they_are_put_away(user, name, choice, left):
    ring = gml.generic(gml.polygon(towns.block(90)[1], close=False))
    (user.folder / "a.gml").write_text(gml.city(towns.street()[2], towns.two_lods(), ring, srs=None))
    user.session.open([str(user.folder / "a.gml")])
    user.settle()
    user.click(user.browser.filter_button)
    user.pick(user.browser.filters[name], choice)
    assert [int(text[:3]) for text in user.rows() if text[0].isdigit()] == left
    assert towns.like(user.colour_at((62, 0, 2)), code_colour(307)) == (left == [307])
    user.click(user.browser.filter_button)
    assert len(user.session.listed) == 4


def test_the_tree_makes_text_only_for_the_rows_on_screen(user, monkeypatch):
    described = []
    monkeypatch.setattr(
        problem_tree, "describe", lambda *a, real=problem_tree.describe: described.append(a) or real(*a)
    )
    user.open([gml.generic(gml.polygon(towns.block(n)[1], close=False), f"f{n}") for n in range(1500)])
    user.press("K")
    assert user.current_row().startswith("f1499")
    assert len(described) < 300


def test_several_gaps_of_one_shell_can_be_told_apart(user):
    user.open([towns.house("tube", towns.block()[2:])])
    assert user.rows()[1:] == ["tube · 4 edges · 1/2", "tube · 4 edges · 2/2"]


def test_the_tree_says_when_a_fault_is_in_another_lod(user):
    user.open([towns.two_lods()])
    assert user.rows()[1] == "both · 4 edges · LoD1 hidden"
    user.click_row("both")
    assert {user.session.city.face_id(row)[:5] for row in user.viewport.scene.focus.faces} == {"rough"}
    user.choose(user.window.bars.lods, "LoD1")
    assert "hidden" not in user.rows()[1]


def test_the_inspector_gives_measure_remedy_place_and_source_beyond_line_65535(user):
    user.open(["\n" * 70_000 + EXAMPLES[203].feature])
    user.click_row("f1")
    finding, details = user.finding, user.details()
    culprit = finding.sources[0]
    assert {finding.message, "measured", "10 mm", remedy_of(finding), "f1", "p0", "Exterior"} <= set(details)
    assert details[details.index("Position") + 1] == str(culprit.position)
    line, text = marked_source(user)
    assert line == culprit.line > 70_000
    assert [float(word) for word in text.split()] == pytest.approx(finding.witnesses[-1].points[0], abs=1e-6, rel=0)
    for name, expected in (("Line", str(line)), ("Polygon", "p0")):
        buttons = user.window.inspector.details.widget().findChildren(QToolButton)
        user.click(next(each for each in buttons if each.accessibleName() == f"Copy: {name}"))
        assert QGuiApplication.clipboard().text() == expected


def test_the_polygons_round_a_gap_lead_to_their_own_lines(street):
    street.click_row("floorless")
    links = street.window.inspector.details.widget().findChildren(QPushButton)
    street.click(next(link for link in links if link.text().endswith("floorless_2")))
    street.settle()
    quotation = street.window.inspector.source.quotation
    assert 'gml:id="floorless_2"' in next(row.text for row in quotation.rows if row.start == quotation.subject.start)
    assert quotation.subject.start <= quotation.target.start < quotation.subject.end
    assert street.finding.code == 302


def test_attributes_and_markup_from_the_file_stay_plain_text(user):
    name = gml.tag("gml:name", "&lt;b&gt;Mill&lt;/b&gt;")
    solid = gml.tag("bldg:lod2Solid", gml.solid(towns.block()[1:]))
    user.open([gml.building(name, gml.tag("bldg:yearOfConstruction", "1921"), solid, id="&lt;i&gt;x")])
    user.press("J")
    assert "<b>Mill</b>" in user.details()
    labels = user.window.inspector.details.widget().findChildren(QLabel)
    assert {each.textFormat() for each in labels} == {Qt.TextFormat.PlainText}
    assert "<i>" not in user.browser.problems.currentIndex().data(Qt.ItemDataRole.ToolTipRole)
    user.click_tab(user.window.inspector.tabs, 1)
    table = user.window.inspector.attributes
    shown = {table.item(row, 0).text(): table.item(row, 1).text() for row in range(table.rowCount())}
    assert shown == {"Building": "<i>x", "name": "<b>Mill</b>", "yearOfConstruction": "1921"}
