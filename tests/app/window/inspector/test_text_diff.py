import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from citygauge.write.hunks import Hunk
from citygauge_app.window.inspector.text.diff_view import DiffView
from citygauge_app.window.mending.diff.matching import differences
from citygauge_app.window.mending.diff.rows import MOST_ROWS, DiffKind, diff_rows


def polygon(points, name="W7"):
    return f'<member>\n <Polygon id="{name}">\n  <posList>{" ".join(points)}</posList>\n </Polygon>\n</member>\n'


def changes(before, after, language="xml"):
    rows = diff_rows([Hunk(10, before, after)], language)
    return [
        (row.kind.value + row.text, row.line, *(row.text[a:b] for a, b in row.stressed))
        for row in rows
        if row.kind is not DiffKind.SAME
    ]


POINTS = [f"{n}.5 {n + 100}.5 7.25" for n in range(30)]


def test_a_moved_point_stands_over_what_became_of_it():
    assert changes(polygon(POINTS), polygon([*POINTS[:9], "9.501 109.5 7.25", *POINTS[10:]])) == [
        ("⋯Polygon W7", None),
        ("−9.5 109.5 7.25", 12, "9.5"),
        ("+9.501 109.5 7.25", None, "9.501"),
    ]


def test_a_removed_member_is_shown_from_its_opening_tag_to_its_closing_one():
    a, b, c = (polygon(POINTS[:1], name) for name in "abc")
    removed = changes(a + b + c, a + c)[1:]
    assert (removed[0], removed[-1], len(removed)) == (("−<member>", 15), ("−</member>", 19), 7)


@pytest.mark.parametrize("indent", [None, 2])
def test_of_a_city_object_only_the_ring_that_differs_is_shown(indent):
    def house(ring):
        rings = [[[n, n + 1, n + 2]] for n in range(20)]
        value = {"B1": {"geometry": [{"boundaries": [*rings, [ring], *rings]}]}}
        return json.dumps(value, indent=indent, separators=(",", ":"))

    found = changes(house([5, 8, 9]), house([5, 77, 8, 9]), "json")
    assert [(text, *rest) for text, _, *rest in found] == [
        ("⋯B1 › boundaries",),
        ("−[[5,8,9]],",),
        ("+[[5,77,8,9]],", "77"),
    ]


def test_an_appended_vertex_is_one_added_row():
    assert changes("[1,2,3],[4,5,6]]}", "[1,2,3],[4,5,6],[7,8,9]]}", "json") == [
        ("⋯Vertices", None),
        ("+[7,8,9]", None),
    ]


def test_changes_far_apart_in_a_long_list_are_found_singly():
    points = [f"{n} 0 0" for n in range(5000)]
    found = changes(polygon(points), polygon(points[:9] + points[10:4990] + points[4991:]))
    assert [each[0] for each in found] == ["⋯Polygon W7", "−9 0 0", "⋯Polygon W7", "−4990 0 0"]


def test_the_last_row_counts_what_is_not_shown():
    rows = diff_rows([Hunk(n, "<a/>", "") for n in range(1, 2001)], "xml")
    assert (len(rows), rows[-1].text) == (MOST_ROWS + 1, "At least 1,700 more changes")


@given(*[st.lists(st.lists(st.integers(0, 900).map(str), max_size=9), min_size=n, max_size=90) for n in (0, 60)])
@settings(max_examples=25, derandomize=True, deadline=None)
def test_the_differences_turn_one_list_into_the_other(first, second):
    old, new = ([item for part in parts for item in part] for parts in (first + second, second + first))
    result = list(old)
    for a, b in reversed(differences(old, new)):
        result[a.start : a.stop] = new[b.start : b.stop]
    assert result == new


@given(*[st.lists(st.sampled_from([*'[]{},:"<>/ \n1', "<a>", "</a>", "<pos>"]), max_size=30).map("".join)] * 2)
@settings(max_examples=200, derandomize=True, deadline=None)
def test_every_changed_row_is_text_of_its_own_side(before, after):
    for language in ("xml", "json"):
        for row in diff_rows([Hunk(1, before, after)], language):
            assert row.written in {DiffKind.REMOVED: before, DiffKind.FOLD: after + "\n"}.get(row.kind, after)


def test_the_view_opens_at_the_first_change_and_copies_the_mended_text(qtbot):
    after = polygon(["0.4 100.5 7.25", *POINTS[1:-1]])
    view = DiffView()
    qtbot.addWidget(view)
    view.resize(270, 120)
    view.show()
    rows = diff_rows([Hunk(1, polygon(POINTS), after)], "xml")
    view.show_rows(rows, dark=False)
    view.verticalScrollBar().setValue(99)
    view.show_rows(rows, dark=True)
    assert {DiffKind.REMOVED, DiffKind.ADDED} <= {rows[number].kind for number, _ in view.visible_rows()}
    for key in (Qt.Key.Key_A, Qt.Key.Key_C):
        qtbot.keyClick(view, key, Qt.KeyboardModifier.ControlModifier)
    assert QApplication.clipboard().text() == after.removeprefix("<member>\n ").removesuffix("\n</member>\n")
