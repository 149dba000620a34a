"""Which numbers to change: the table of points, the marks in the source, and stepping within a problem."""

import json

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

import gml
from citygauge_app.window.inspector.text.source_view import vertex_note
from engine.read.reading import city_json, json_house
from examples import EXAMPLES
from shapes import SQUARE, UTM, box, flat, moved
from viewer import towns

WORDS = ["458000.000 5438000 1.0e0", "458010.000 5438000 1.0e0", "458010.0004 5438000 1", "458010 5438010 1.00"]
RING = gml.tag("gml:LinearRing", gml.tag("gml:posList", " ".join([*WORDS, WORDS[0]])))
DOUBLED = gml.generic(gml.tag("gml:Polygon", gml.tag("gml:exterior", RING), id="p0"))


def table(user):
    model = user.window.inspector.points.model()
    return [[model.index(r, c).data() for c in range(model.columnCount())] for r in range(model.rowCount())]


def marked(user):
    *_, culprit = user.window.inspector.source.extraSelections()
    return culprit.cursor.selectedText()


def striped(user):
    stripe, *_ = user.window.inspector.source.extraSelections()
    return stripe.cursor.block().text().strip()


def click_point(user, row):
    view = user.window.inspector.points
    view.scrollTo(index := view.model().index(row, 0))
    user.click(view.viewport(), view.visualRect(index).center())
    user.settle()


def open_text(user, name, content):
    (user.folder / name).write_bytes(content)
    user.session.open([str(user.folder / name)])
    user.settle()


@pytest.mark.parametrize(("line_end", "encoding"), [("\n", "utf-8"), ("", "utf-8"), ("\r\n", "utf-16")])
def test_table_and_source_have_the_files_own_digits_and_mark_the_culprit(user, line_end, encoding):
    open_text(user, "a.gml", gml.city(DOUBLED).replace("\n", line_end).replace("UTF-8", encoding).encode(encoding))
    user.press("J")
    assert [" ".join(row[:3]) for row in table(user)] == [*WORDS, WORDS[0]]
    assert [row[3] for row in table(user)[:3]] == ["", "10 m", "0.4 mm"]
    assert user.window.inspector.points.model().headerData(1, Qt.Orientation.Vertical) == "▸ 2"
    assert marked(user) == WORDS[1]


def test_a_row_and_its_point_select_each_other_and_copies_are_the_files_text(user):
    user.open([DOUBLED])
    user.press("J")
    click_point(user, 3)
    assert user.viewport.scene.selected_point + user.session.city.origin == pytest.approx(
        (458010, 5438010, 1), abs=1e-6, rel=0
    )
    user.press("Ctrl+C")
    assert QGuiApplication.clipboard().text() == striped(user) == WORDS[3]
    for row in (1, 2):  # they are in one spot
        user.click_scene(user.on_screen(np.subtract((458010, 5438000, 1), UTM)))
        assert [index.row() for index in user.window.inspector.points.selectionModel().selectedRows()] == [row]
    assert user.finding.code == 102
    user.window.inspector.source.selectAll()
    user.window.inspector.source.copy()
    assert DOUBLED in QGuiApplication.clipboard().text()


def test_the_distance_from_the_plane_agrees_with_the_finding(user):
    user.open([EXAMPLES[203].feature])
    user.press("J")
    distances = user.window.inspector.points.model().ring.distances
    assert np.abs(distances).max() == pytest.approx(user.finding.measured, abs=1e-7)


def test_the_position_that_is_proposed_for_a_bent_polygon_mends_it(user):
    corners = moved([(0, 0, 0), (10, 0, 0), (10.5, 9, 0.3), (0, 10, 0)], UTM)
    user.open([gml.generic(gml.polygon([corners]))])
    user.press("J")
    details = user.details()
    corners[user.finding.sources[0].position - 1] = tuple(
        map(float, details[details.index("In the plane") + 1].split())
    )
    user.open([gml.generic(gml.polygon([corners]))])
    assert user.session.city.findings == []


def test_a_sound_face_has_a_table_for_each_ring(user):
    hole = flat([(3, 3), (3, 7), (7, 7), (7, 3)])
    user.open([gml.generic(gml.polygon(moved([SQUARE, hole], UTM), "p0"))])
    user.click_scene(user.on_screen((1.5, 5, 0)))
    assert [row[3] for row in table(user)] == ["0 mm"] * 5
    user.click(user.window.inspector.place_bar.rings.on)
    user.settle()
    assert [float(word) for word in table(user)[1][:3]] == list(np.add(UTM, (3, 7, 0)))


def test_the_fault_of_a_curve_leads_to_its_points(user):
    points = moved([(0, 0, 0), (10, 10, 0), (10, 0, 0), (0, 10, 0)], UTM)
    user.open([gml.generic(gml.line(moved(points, (0, 0, 5))[:2]) + gml.line(points))])
    user.press("J")
    assert [tuple(map(float, row[:3])) for row in table(user)] == list(map(tuple, points))
    assert marked(user).split() == table(user)[user.finding.sources[0].position - 1][:3]


def test_a_shells_fault_shows_the_polygon_in_the_feature_that_it_stands_in(user):
    faces = towns.with_flipped(towns.block(), 2)
    linking = gml.house([*faces[:2], "#far", *faces[3:]], "house")
    user.open([linking, gml.generic(gml.polygon(faces[2], "far"), "other")])
    user.click_row("house")
    assert user.finding.code == 307
    assert 'gml:id="far"' in striped(user)
    assert len(table(user)) == 5


def test_a_dead_link_is_marked_and_has_no_table(user):
    user.open([gml.house(["#gone", *towns.block()[1:]])])
    user.press("J")
    assert "#gone" in striped(user)
    assert not user.window.inspector.points.isVisible()


def test_cityjson_shows_the_face_with_its_indices_and_vertices(user):
    vertices = []
    house = json_house(towns.block(), vertices)
    ring = house["geometry"][0]["boundaries"][0][4][0]
    ring.insert(2, ring[1])
    document = city_json({"b": house}, vertices)
    open_text(user, "a.json", (text := json.dumps(document)).encode())
    user.press("J")
    assert [list(map(int, row[:4])) for row in table(user)] == [[n, *document["vertices"][n]] for n in ring]
    assert "/CityObjects/b/geometry/0/boundaries/0/4/0/1" in user.details()
    source = user.window.inspector.source
    assert marked(user) == str(ring[2])
    assert vertex_note(source.quotation.rows[source.marked_row]) == f"→ {document['vertices'][ring[2]]}"
    click_point(user, 2)
    user.press("Ctrl+C")
    assert f"[{QGuiApplication.clipboard().text()}]" in text
    user.window.inspector.points.copy_ring.trigger()
    assert f"[{QGuiApplication.clipboard().text()}]" == json.dumps(ring)


def test_keys_step_through_the_places_of_a_problem(street):
    street.click_row("floorless")
    seen = []
    for _ in range(street.session.place.stop_count):
        seen.append(street.window.inspector.place_bar.name.full_text)
        street.press("Shift+J")
    assert set(seen) == set(street.finding.polygons)
    assert street.session.place.stop == 0


def test_faces_that_cut_each_other_are_stepped_through_pair_by_pair(user):
    user.open([towns.house("two", moved([*box(), *box((5, 5, 5), (15, 15, 15))], UTM))])
    user.session.set_filter(code=306)
    user.press("J")
    bar, scene, pairs = user.window.inspector.place_bar, user.viewport.scene, set()
    count = user.session.city.group_count(user.session.selection.problem)
    for number in range(count):
        user.press(".")
        assert bar.groups.text.text() == f"Pair {number + 1} of {count}"
        pairs.add(pair := tuple(scene.focus.faces[scene.focus.marked]))
        assert len(pair) == 2 and user.session.place.face in pair
    assert len(pairs) == count > 1
    user.click(bar.groups.on)
    assert bar.groups.text.text() == "All pairs"


def test_long_ordinates_push_neither_the_distances_nor_the_marked_numbers_out_of_sight(user):
    corners = np.array([(0, 0, 0), (10, 0, 0), (10, 0, 0), (5, 8, 0)]) + 1 / 3
    user.open([gml.generic(gml.polygon([list(map(tuple, (corners + UTM).tolist()))]))])
    user.window.panels.setSizes([280, user.window.width() - 620, 340])
    user.press("J")
    points, source = user.window.inspector.points, user.window.inspector.source
    assert points.columnAt(0) == 3
    assert source.horizontalScrollBar().value() > 0


def test_in_a_low_window_the_points_are_a_tab(user):
    user.window.resize(1280, 520)
    user.open([DOUBLED])
    user.press("J")
    assert user.window.inspector.tabs.currentWidget() is user.window.inspector.points
    user.window.resize(1280, 900)
    user.wait(lambda: user.window.inspector.source.isVisible() and user.window.inspector.points.isVisible())


def test_cityjson_is_told_the_vertex_that_mends_a_bent_polygon(user):
    corners = [[0, 0, 0], [10_000, 0, 0], [12_000, 5_000, 90], [10_000, 10_000, 0], [5_000, 12_000, 0], [0, 10_000, 0]]
    geometry = {"type": "MultiSurface", "lod": "2", "boundaries": [[list(range(6))]]}
    document = city_json({"b": {"type": "Building", "geometry": [geometry]}}, corners)
    open_text(user, "a.json", json.dumps(document).encode())
    user.press("J")
    details = user.details()
    assert details[details.index("As a vertex") + 1] == "12000, 5000, 0"


def test_a_polygon_with_a_crease_is_told_where_to_split(user):
    gable = [(0, 0, 0), (5, 0, 2), (10, 0, 0), (10, 8, 0), (5, 8, 2), (0, 8, 0)]
    user.open([gml.generic(gml.polygon([moved(gable, UTM)]))])
    user.press("J")
    assert any(each.endswith("Split it from position 2 to position 5.") for each in user.details())
