"""The filters by size, file and novelty."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

import citygauge
from app.window.browser.deliveries import bent, bent_row, doubled, mark, mixed, names
from app.window.driving import LEFT
from citygauge.model.delivery import FiledFinding
from citygauge.model.findings import Novelty
from citygauge_app.window.browser.filters.size_filter import parse_size
from viewer import towns

NEW, KNOWN = {"novelty": Novelty.NEW}, {"novelty": Novelty.KNOWN}


def sizes_of(user, rule):
    user.click(user.browser.filter_button)
    user.pick(user.browser.filters["code"], rule)
    user.settle()
    return user.browser.filter_panel.sizes


def enter(user, field, text):
    user.focus()
    user.click(field)
    user.type(field, text)
    user.press("Return")


def test_a_typed_threshold_leaves_what_a_check_with_that_tolerance_finds(user):
    path = user.open([*bent_row(), towns.street()[1]])
    sizes = sizes_of(user, "203 Polygon is not planar")
    enter(user, sizes.field, "4,5 cm")
    found = citygauge.validate(path, planarity_tol=0.045).files[0].findings
    assert sorted(names(user)[1:]) == [each.feature for each in found if each.code == 203] == list("bce")
    assert sizes.outcome.text() == "This limit would leave 3 of 5."
    assert user.session.about_filter == "203 Polygon is not planar · more than 45 mm"
    enter(user, sizes.field, "much")
    assert (sizes.outcome.text(), len(user.session.listed)) == ("That is no size. Type a number.", 3)
    enter(user, sizes.field, "2")
    assert "new check" in sizes.outcome.text()
    user.pick(user.browser.filters["code"], "302 Shell is not closed")
    assert (user.session.filter.size, names(user)[1:]) == (None, ["floorless"])


def test_the_threshold_is_dragged_or_keyed_and_ends_at_the_limit(user):
    user.open(bent_row())
    sizes = sizes_of(user, "203 Polygon is not planar")
    histogram = sizes.histogram
    assert histogram.spread.limit == 0.01
    QTest.mousePress(histogram, LEFT, pos=QPoint(round(histogram.x_of(0.017)), 30))
    assert sizes.outcome.text() == "This limit would leave 4 of 5."
    QTest.mouseMove(histogram, end := QPoint(round(histogram.x_of(0.07)), 30))
    QTest.mouseRelease(histogram, LEFT, pos=end)
    assert names(user)[1:] == ["b", "e"]
    assert float(sizes.field.text()) == pytest.approx(70, abs=1)
    histogram.setFocus()
    for _ in range(5):
        user.press("Right")
    assert names(user)[1:] == ["b"]
    user.click(histogram, QPoint(1, 30))
    assert (user.session.filter.size, sizes.field.text(), len(user.session.listed)) == (None, "", 5)


def test_where_smaller_is_worse_the_threshold_leaves_the_smaller(user):
    user.open([doubled("near", 0, 0.8), doubled("same", 20, 0), doubled("nearer", 40, 0.3)])
    sizes = sizes_of(user, "102 Point is repeated")
    user.click(sizes.histogram, sizes.histogram.rect().center())
    assert names(user)[1:] == ["same", "nearer"]
    assert "less than 0.5 mm" in user.session.about_filter
    user.click(user.browser.filter_button)
    assert (len(user.session.listed), user.session.about_filter) == (3, "")


@pytest.mark.parametrize(
    ("text", "unit", "size"),
    [
        ("25", "m", 0.025), (" 2,5 CM", "m", 0.025), (".5m", "m", 0.5), ("3°", "deg", 3), ("4", "count", 4),
        ("3 cm", "deg", None), ("-1", "m", None), ("nan", "m", None), ("1e999", "m", None), ("1.000,5", "m", None),
    ],
)  # fmt: skip
def test_typed_sizes(text, unit, size):
    assert parse_size(text, unit) == size


def test_the_file_filter_shows_itself_and_keeps_to_its_file_when_others_come(user):
    towns.write(user.folder / "b.gml", [bent("in_b", 0, 30)])
    towns.write(user.folder / "c.gml", [bent("in_c", 20, 30)])
    user.session.open([str(user.folder)])
    user.settle()
    box = user.browser.filters["model"]
    user.session.set_filter(model=1)
    assert (box.isVisible(), box.currentText(), names(user)[1:]) == (True, "c.gml", ["in_c"])
    user.pick(box, "b.gml")
    towns.write(user.folder / "a.gml", [bent("in_a", 40, 30)])
    user.press("F5")
    assert (box.count(), box.currentText(), names(user)[1:]) == (4, "b.gml", ["in_b"])


def test_new_and_known_are_counted_marked_and_filtered(user):
    user.open(bent_row())
    bar = user.browser.novelties
    assert not bar.isVisible()
    marks = {"a": NEW, "b": KNOWN, "c": KNOWN, "d": KNOWN, "e": NEW}
    mark(user, marks, baseline="old.json")
    assert [each.text() for each in bar.buttons.values()] == ["5\nall", "2\nnew", "3\nknown", "0\ngone"]
    assert user.rows()[:3] == ["203 Polygon is not planar · +2 · 5", "b · 200 mm", "e · new · 100 mm"]
    user.click(bar.buttons["new"])
    assert names(user)[1:] == ["e", "a"]
    mark(user, marks | {"c": KNOWN | {"lapsed": "It was small"}}, baseline="old.json")
    user.click(bar.buttons["known"])
    assert user.rows()[1:] == ["b · 200 mm", "c · lapsed · 50 mm", "d · 15 mm"]
    assert "It was small" in user.browser.problems.rows.row(2).tip
    mark(user, {})
    assert (bar.isVisible(), len(user.session.listed)) == (False, 5)


def test_what_is_gone_is_listed_and_leads_to_its_feature_if_that_is_still_there(user):
    old = citygauge.validate(towns.write(user.folder / "old.gml", mixed()[:2])).files[0]
    unknown = replace(old.findings[0], code=299, name="OF_A_LATER_VERSION", unit="furlong")
    user.open([bent("other", 60, 30), bent("slight", 0, 0)])
    mark(user, {"other": NEW}, [FiledFinding(old.path, each) for each in (*old.findings, unknown)], "old.json")
    user.click(user.browser.novelties.buttons["gone"])
    assert user.rows()[:4] == [
        "203 Polygon is not planar · 2",
        f"badly · 200 mm · {old.findings[1].message}",
        f"slight · 20 mm · {old.findings[0].message}",
        "299 OF_A_LATER_VERSION · 1",
    ]
    before = user.view
    user.click_row("slight")
    assert user.session.city.ids[user.session.selection.feature] == "slight"
    assert user.view != before
    assert user.current_row().startswith("slight · 20 mm")
    assert not len(user.browser.chosen_problems())
    user.press("Up")
    assert not user.session.selection
    assert user.current_row().startswith("badly")
    user.session.step(1)
    assert user.current_row().startswith("slight · 20 mm")
    user.type(user.browser.search, "BAD")
    user.wait(lambda: names(user)[1:] == ["badly"])


def test_the_search_field_follows_a_filter_that_is_cleared_elsewhere(user):
    user.open(mixed())
    enter(user, user.browser.search, "badly")
    user.wait(lambda: len(user.session.listed) == 1)
    user.session.set_filter(text="")
    assert user.browser.search.text() == ""
