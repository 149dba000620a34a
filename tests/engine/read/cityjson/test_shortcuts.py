"""What makes CityJSON fast changes no result: msgspec, the structure without links, the pieces and the workers."""

import json
import tempfile
from dataclasses import replace
from unittest import mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import citygauge
from citygauge.model.settings import Settings
from citygauge.read.cityjson import documents, model, objects, quick, scan, vertices
from citygauge.read.cityjson.piece import JsonPiece
from citygauge.read.files.store import Store
from citygauge.run import pipeline
from engine.read.gml.test_plain_lane import comparable
from engine.read.reading import CUBE, FAULTY, city_json, codes, draw, indexed, json_house, json_lines, only

ODD_VALUES = [
    *("NaN", "-Infinity", "1e999", "-0", "-0.0", "1.0", "1E2", "0.1", "01", "1.", "+1", "true", "null", "[]", "{}"),
    *(str(2**63), str(2**64 + 1), str(-(10**30)), "9" * 400, "9" * 4301, "0." + "3" * 5000),
    *('"{"', '"}"', '"}}{"', r'"\""', r'"\ud800"', r'"\udc00\ud800"', r'"\ud83d\ude00"', r'"\x"', r'"\u12"', '"a\nb"'),
    *('"ä"', r'"\u0000"', '{"a":1,"a":2}', "[1,]", '{"a":1,}', "[1 2]", "\ufeff1", "\f1"),
    *("[" * 200 + "]" * 200, "[" * 100_000 + "]" * 100_000),
]
SHAPES = {
    "MultiPoint": 1, "MultiLineString": 2, "MultiSurface": 3, "CompositeSurface": 3,
    "Solid": 4, "MultiSolid": 5, "CompositeSolid": 5, "Sphere": 1,
}  # fmt: skip


def outcome(text):
    report, batches = draw(text, "model.json")
    meshes = [(each.features, each.mesh) for each in batches]
    return comparable([replace(report, input="", path=""), meshes])


def without_msgspec(text):
    with mock.patch.object(quick, "decode", side_effect=quick.Declined):
        return outcome(text)


@pytest.mark.parametrize("value", ODD_VALUES, ids=lambda value: ascii(value[:12]))
@pytest.mark.parametrize("place", ["attribute", "name", "index", "ordinate"])
def test_an_odd_value_means_what_it_does_to_json(place, value):
    points = []
    odd, after = json_house(CUBE, points), json_house(FAULTY, points)
    match place:
        case "attribute":
            odd["attributes"] = {"height": "@"}
        case "name":
            odd["attributes"] = {"name": "@"}
            odd["parents"] = ["@"]
        case "index":
            odd["geometry"][0]["boundaries"][0][0][0][0] = "@"
        case "ordinate":
            points[0][0] = "@"
    text = json.dumps(city_json({"odd": odd, "after": after}, points)).replace('"@"', value)
    assert outcome(text) == without_msgspec(text)


def test_the_last_of_two_members_with_one_name_counts():
    points = []
    part = json_house(FAULTY, points) | {"parents": ["a"], "again": ["b"]}
    text = json.dumps(city_json({"a": {}, "b": {}, "part": part}, points)).replace("again", r"p\u0061rents")
    assert only(draw(text)[0], 307).feature == "b"


def test_a_brace_in_a_string_costs_one_search():
    text = '{"a":"{"},' * 1000
    skimmer = quick.Skimmer(text)
    with mock.patch.object(skimmer, "_closing", wraps=skimmer._closing) as closing:
        assert [skimmer.city_object(start) for start in range(0, len(text), 10)] == [None] * 1000
    assert closing.call_count == 1
    assert quick.Skimmer('{"type":"T","a":{"b":[1]}},{}').city_object(0) == ({"type": "T"}, 26)


@given(st.lists(st.floats(allow_nan=False, allow_infinity=False) | st.integers(), min_size=3, max_size=3))
def test_numbers_are_the_same_to_the_last_bit(row):
    text = json.dumps([row])
    assert repr(scan.decode(text)) == repr([row])
    assert scan.as_vertices(scan.WrittenRows(text)).tobytes() == scan.as_vertices([row]).tobytes()


@st.composite
def geometries(draw, points):
    kind = draw(st.sampled_from(list(SHAPES)))

    def nested(depth):
        if depth == 3 and draw(st.booleans()):
            return indexed(draw(st.sampled_from([CUBE, FAULTY])), points)
        return [nested(depth - 1) for _ in range(draw(st.integers(0, 3)))] if depth else draw(st.integers(0, 30))

    def values(part, depth):
        return [values(each, depth - 1) for each in part] if depth > 0 else draw(st.sampled_from([0, 1, 2, None]))

    boundaries, surfaces = nested(SHAPES[kind]), [{"type": "WallSurface"}, {"type": "Door", "parent": 0}]
    semantics = {"surfaces": surfaces, "values": values(boundaries, SHAPES[kind] - 2)} if draw(st.booleans()) else None
    return {"type": kind, "lod": "2", "boundaries": boundaries, "semantics": semantics}


@st.composite
def cities(draw, templates=False):
    """Parents and parts stand anywhere."""
    points, shape, names = [], [], "abcde"
    found = {name: {"type": "Building", "geometry": draw(st.lists(geometries(points), max_size=2))} for name in names}
    for name in draw(st.sets(st.sampled_from(names))):
        found[name]["parents"] = [draw(st.sampled_from(names))]
    if not templates:
        return city_json(found, points)
    for name in draw(st.lists(st.sampled_from(names), max_size=5)):
        matrix = np.diag([draw(st.sampled_from([1, 2, -1])), 1, 1, 1]).ravel().tolist()
        instance = {"type": "GeometryInstance", "template": draw(st.integers(0, 2)), "boundaries": [0]}
        found[name]["geometry"].append(instance | {"transformationMatrix": matrix})
    given = [json_house(faces, shape)["geometry"][0] for faces in (CUBE, FAULTY)]
    members = {"geometry-templates": {"templates": given, "vertices-templates": (np.array(shape) / 1000).tolist()}}
    return city_json(found, points, **members)


def batches_of(document):
    data = json.dumps(document).encode()
    pieces = model.JsonModel(Store(data, len(data)), Settings(), False, lambda: None).pieces()
    return comparable([replace(piece.read(Settings(), False).batch, addresses=None) for piece in pieces])


@given(cities())
def test_the_structure_is_the_one_that_following_links_gives(document):
    with mock.patch.object(objects.ObjectReader, "links", lambda reader: reader._resolve):
        followed = batches_of(document)
    assert batches_of(document) == followed


@given(cities(templates=True), st.sampled_from([None, 1]))
def test_findings_do_not_depend_on_the_pieces(document, indent):
    text = json.dumps(document, indent=indent).replace('"template"', r'"t\u0065mplate"', 1)
    whole = draw(text)[0]
    with mock.patch.object(model, "BATCH_POLYGONS", 1), mock.patch.object(vertices, "_MOST_SENT", 0):
        cut = draw(text)[0]
    assert (cut.findings, cut.counts, set(cut.not_checked)) == (whole.findings, whole.counts, set(whole.not_checked))


def street(is_sequence):
    points, found, lines = [], {}, []
    for name in "äbcdef":
        own = [] if is_sequence else points
        found[name] = json_house(FAULTY, own)
        lines.append({"type": "CityJSONFeature", "CityObjects": {name: found[name]}, "vertices": own})
    return json_lines(city_json({}, []), *lines) if is_sequence else json.dumps(city_json(found, points))


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(model, "BATCH_POLYGONS", 1)
    monkeypatch.setattr(vertices, "_MOST_SENT", 0)


@pytest.mark.parametrize("is_sequence", [False, True])
def test_only_the_first_piece_is_read_before_it_is_handed_out(is_sequence, small_pieces):
    data = street(is_sequence).encode()
    reader = model.JsonModel(Store(data, len(data)), Settings(), False, lambda: None)
    assert [isinstance(piece, JsonPiece) for piece in reader.pieces()] == [False, *[True] * 5]
    reader.close()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("is_sequence", [False, True])
def test_workers_find_the_vertices_and_the_bytes(is_sequence, encoding, small_pieces, monkeypatch, tmp_path):
    monkeypatch.setattr(pipeline, "WORKERS_FROM", 0)
    monkeypatch.setattr(pipeline, "_BYTES_PER_WORKER", 1)
    (path := tmp_path / "street.json").write_text(street(is_sequence), encoding)
    (report,) = citygauge.validate(path, jobs=2).files
    assert [(each.code, each.feature) for each in report.findings] == [(307, name) for name in "äbcdef"]
    for number, finding in enumerate(report.findings):
        text = path.read_bytes()[slice(*finding.sources[0].bytes)].decode(encoding)
        first = 12 + (0 if is_sequence else 24 * number)
        assert json.loads(text) == [list(range(first, first + 4))]


@pytest.mark.parametrize("block", [1, 7, 200])
@pytest.mark.parametrize("ending", ["", "\n"])
def test_lines_longer_than_a_block(block, ending, monkeypatch):
    monkeypatch.setattr(documents, "BLOCK", block)
    report = draw(street(True).replace('"c"', "c").rstrip() + ending)[0]
    assert [(each.code, each.line) for each in report.findings] == [(901, 4), *((307, n) for n in (2, 3, 5, 6, 7))]


def test_without_a_temporary_folder_the_vertices_go_with_the_pieces(small_pieces, monkeypatch):
    monkeypatch.setattr(tempfile, "mkstemp", mock.Mock(side_effect=OSError))
    assert codes(draw(street(False))[0]) == [307] * 6
    assert tempfile.mkstemp.called


def test_the_file_of_vertices_is_closed_with_the_run(small_pieces):
    close = vertices.ScratchFile.close
    with mock.patch.object(vertices.ScratchFile, "close", autospec=True, side_effect=close) as closed:
        draw(street(True))
    assert closed.call_count == 1


def test_what_is_not_checked_comes_in_the_order_of_the_features_also_in_one_line():
    points, lacking = [[0, 0, 0], [9, 9, 0], [9, 0, 0]], {"type": "MultiSurface", "boundaries": [[[0, 1, 2, 99]]]}
    geometries = {"first": lacking, "second": {"type": "Sphere", "lod": "2"}}
    city_objects = {name: {"type": "Building", "geometry": [each]} for name, each in geometries.items()}
    text = json.dumps({"type": "CityJSON", "version": "2.0", "CityObjects": city_objects, "vertices": points})
    assert [each.feature for each in draw(text, "model.json")[0].not_checked] == ["first", "second"]
