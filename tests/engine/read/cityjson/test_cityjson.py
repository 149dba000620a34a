"""CityJSON and CityJSONSeq."""

import json
from dataclasses import replace

import numpy as np
import pytest

import shapes
from checking import check_text
from citygauge.read.cityjson import model, scan
from engine.read.reading import CUBE, FAULTY, city_json, codes, draw, indexed, json_house, json_lines, line_of, only

IDENTITY = np.eye(4).ravel().tolist()


def one_house(faces=FAULTY, **members):
    vertices = []
    return city_json({"b": json_house(faces, vertices)}, vertices, **members)


def feature(name, faces):
    vertices = []
    return {"type": "CityJSONFeature", "CityObjects": {name: json_house(faces, vertices)}, "vertices": vertices}


def check(document, **options):
    return check_text(json.dumps(document, **options), "model.json")


@pytest.mark.parametrize("version", ["1.1", "2.0"])
@pytest.mark.parametrize("options", [{}, {"indent": 1}, {"sort_keys": True}])
def test_a_faulty_cube(version, options):
    report = check(one_house(version=version), **options)
    finding = only(report, 307)
    assert (codes(report), report.format, report.crs) == ([307], f"CityJSON {version}", "EPSG:25832")
    assert (finding.feature, finding.polygons, finding.lod) == ("b", ("b/polygon4",), "2.2")
    assert finding.location[0] == 458_010 and report.counts.polygons == 6


def test_version_1_0_needs_no_transform():
    document = one_house(version="1.0")
    document["vertices"] = (np.array(document["vertices"]) / 1000 + shapes.UTM).tolist()
    del document["transform"]
    assert only(check(document), 307).location[0] == 458_010


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_encodings(encoding):
    assert codes(check_text(json.dumps(one_house()).encode(encoding))) == [307]


@pytest.mark.parametrize(
    ("kind", "wrap", "expected"),
    [
        ("MultiSurface", lambda faces: faces, []),
        ("CompositeSurface", lambda faces: faces[1:], [307]),
        ("MultiSolid", lambda faces: [[faces]], [307]),
        ("CompositeSolid", lambda faces: [[faces]], [307]),
        ("MultiLineString", lambda faces: [faces[0][0], faces[1][0][:1]], [111]),
        ("MultiPoint", lambda faces: faces[0][0], []),
        ("Solid", lambda faces: faces, [803]),
        ("Solid", lambda faces: [], [902]),
        ("Sphere", lambda faces: faces, [904]),
        ("MultiSurface", lambda faces: [[[0, 1, 99]]], [805]),
        ("MultiSurface", lambda faces: [[[0, 1, -1]], [[0, 1, 10**30]]], [805, 805]),
    ],
)
def test_geometry_types(kind, wrap, expected):
    vertices = []
    geometry = {"type": kind, "lod": "1", "boundaries": wrap(indexed(FAULTY, vertices))}
    assert codes(check(city_json({"a": {"type": "+Thing", "geometry": [geometry]}}, vertices))) == expected


@pytest.mark.parametrize("vertex", [[1, 2], [1, 2, "3"], [1, 2, float("nan")], None])
@pytest.mark.parametrize("stretch", [20, scan._STRETCH])
def test_a_bad_vertex_costs_only_its_polygon(vertex, stretch, monkeypatch):
    monkeypatch.setattr(scan, "_STRETCH", stretch)
    document = one_house(CUBE)
    document["vertices"][5] = vertex
    report = check(document)
    assert (codes(report), only(report, 804).polygons) == ([804], ("b/polygon2",))


@pytest.mark.parametrize("indent", [None, 1])
@pytest.mark.parametrize("stretch", [1, 20, 100])
def test_many_vertices_are_read_in_stretches(indent, stretch, monkeypatch):
    monkeypatch.setattr(scan, "_STRETCH", stretch)
    _, (batch,) = draw(json.dumps(one_house(), indent=indent))
    assert np.allclose(batch.mesh.points, [point for (ring,) in FAULTY for point in [*ring, ring[0]]], rtol=0)


def test_semantic_surfaces_become_features_and_are_checked():
    vertices = []
    surfaces = [{"type": "GroundSurface"}, {"type": "WallSurface"}, {"type": "Window", "parent": 1}]
    house = json_house(CUBE, vertices, semantics={"surfaces": surfaces, "values": [[0, 1, 1, 2, None, None]]})
    report, (batch,) = draw(json.dumps(city_json({"b": house}, vertices)))
    assert (codes(report), only(report, 613).polygons) == ([613], ("b/polygon2",))
    types = [batch.features.type[row] for row in batch.mesh.face_feature]
    assert types == ["GroundSurface", "WallSurface", "WallSurface", "Window", "Building", "Building"]
    assert batch.features.parent.tolist() == [-1, 0, 0, 2]


@pytest.mark.parametrize(("up", "down"), [(["b"], ["wing"]), (["b"], []), ([], ["wing"])])
def test_parts_belong_to_their_building_and_not_to_a_group(up, down):
    vertices = []
    objects = {
        "wing": json_house(FAULTY, vertices) | {"type": "BuildingPart", "parents": up},
        "group": {"type": "CityObjectGroup", "children": ["b"]},
        "b": {"type": "Building", "children": down, "parents": ["group"]},
    }
    report = check(city_json(objects, vertices))
    assert (only(report, 307).feature, only(report, 307).part, report.counts.features) == ("b", "wing", 2)


def test_a_circle_of_parents_loses_nothing():
    vertices = []
    objects = {name: json_house(FAULTY, vertices) | {"parents": [other]} for name, other in ("ab", "ba")}
    assert check(city_json(objects, vertices)).counts.polygons == 12


def placed(template=0, count=3, matrix=IDENTITY):
    vertices = []
    shape = json_house(FAULTY, vertices)["geometry"][0]
    instance = {"type": "GeometryInstance", "template": template, "transformationMatrix": matrix}
    objects = {f"t{n}": {"type": "CityFurniture", "geometry": [instance | {"boundaries": [n]}]} for n in range(count)}
    templates = {"templates": [shape], "vertices-templates": (np.array(vertices) / 1000).tolist()}
    return city_json(objects, [[100_000 * n, 0, 0] for n in range(count)], **{"geometry-templates": templates})


@pytest.mark.parametrize("size", [1, model.BATCH_POLYGONS])
def test_a_template_is_checked_once_and_drawn_at_every_placement(size, monkeypatch):
    monkeypatch.setattr(model, "BATCH_POLYGONS", size)
    report, batches = draw(json.dumps(placed()))
    assert (codes(report), report.counts.polygons, report.counts.unchecked_features) == ([307], 6, 2)
    eastings = np.concatenate([batch.mesh.points[:, 0] for batch in batches]) - 458_000
    assert sorted(set(eastings)) == [0, 10, 100, 110, 200, 210]


@pytest.mark.parametrize(
    ("document", "code"),
    [(placed(5, 1), 805), (placed("0", 1), 805), (placed(0, 1, [1]), 803), (placed(0, 1, [float("inf")] * 16), 803)],
)
def test_a_bad_instance_and_a_template_that_is_never_placed(document, code):
    assert codes(check(document)) == [code, 904]


def test_findings_name_the_line_of_the_polygon():
    text = json.dumps(one_house(CUBE), indent=1).replace(" 9,\n", " 999,\n")
    assert only(check_text(text), 805).line == line_of(text, " 999,") - 3


def test_a_sequence_names_lines_and_survives_a_broken_one():
    text = json_lines(city_json({}, []), feature("a", CUBE), feature("b", CUBE), feature("c", FAULTY))
    report = check_text(text.replace('{"b"', "{b"))
    assert (report.format, codes(report), report.counts.polygons) == ("CityJSONSeq 2.0", [307, 901], 12)
    assert (only(report, 901).line, only(report, 307).line, only(report, 307).feature) == (3, 4, "c")


def test_an_indented_sequence():
    text = "\n".join(json.dumps(each, indent=1) for each in (city_json({}, []), feature("c", FAULTY)))
    assert text.split("\n")[only(check_text(text), 307).line + 1].strip() == "12,"  # the fourth face's first vertex


def test_joined_sequences_keep_their_own_transforms():
    shifted = city_json({}, [], transform={"scale": [0.001] * 3, "translate": [459_000, 5_438_000, 0]})
    report = check_text(json_lines(city_json({}, []), feature("a", FAULTY), shifted, feature("b", FAULTY)))
    assert [each.location[0] for each in report.findings] == [458_010, 459_010]


def test_a_sequence_needs_its_header():
    assert "header" in only(check_text(json_lines(feature("a", CUBE))), 901).message


def test_a_doubled_id():
    report = check_text(json_lines(city_json({}, []), *[feature("a", CUBE)] * 3))
    assert (only(report, 806).line, only(report, 806).measured) == (3, 3)


def test_a_file_that_breaks_off_keeps_its_objects_if_vertices_and_transform_came_first():
    document = one_house()
    document["CityObjects"] = document.pop("CityObjects") | {"cut": {}}
    assert codes(check_text(json.dumps(document)[:-4])) == [307, 901]
    document["transform"] = document.pop("transform")
    assert codes(check_text(json.dumps(document)[:-4])) == [901]


def test_one_bad_object_costs_no_other():
    document = one_house()
    document["CityObjects"] |= {"five": 5, "\ud800": {"type": "Building", "geometry": [None]}}
    report = check(document)
    assert [(each.code, each.feature) for each in report.findings] == [(307, "b"), (901, "five"), (904, "?")]


def test_without_a_reference_system():
    assert codes(check(one_house(metadata={}))) == [307, 801]


def line(**objects):
    """A CityJSONFeature. Each object is given by its members, and has a sound cube unless it has children."""
    vertices = []
    objects = {
        name: ({"type": "Building"} if "children" in members else json_house(CUBE, vertices)) | members
        for name, members in objects.items()
    }
    return {"type": "CityJSONFeature", "CityObjects": objects, "vertices": vertices}


def whole(**objects):
    document = line(**objects)
    return city_json(document["CityObjects"], document["vertices"])


def sequence(*lines):
    return check_text(json_lines(city_json({}, []), *lines))


@pytest.mark.parametrize("transform", [None, {}, [1, 1, 1], {"scale": [1, 1, 1]}, {"translate": [0, 0, 0]}])
def test_a_transform_that_is_missing_or_half_there(transform):
    document = one_house(CUBE, transform=transform)
    document["vertices"] = (np.array(document["vertices"]) // 1000 + shapes.UTM).tolist()
    report = check(document)
    assert (codes(report), report.counts.polygons) == ([905], 6) and "transform" in only(report, 905).message


@pytest.mark.parametrize(("scale", "axes"), [([0, 0, 0], "x, y, z"), ([0.001, 0.001, 0.0], "z")])
def test_a_scale_of_zero_is_one_finding(scale, axes):
    report = check(one_house(transform={"scale": scale, "translate": [0, 0, 0]}))
    assert codes(report) == [901] and f"is 0 in {axes}," in only(report, 901).message


def test_version_1_0_is_not_read_unscaled_if_its_transform_is_cut_off():
    document = one_house(version="1.0")
    document["transform"] = document.pop("transform")
    report = check_text(json.dumps(document)[:-4])
    assert (codes(report), report.counts.polygons) == ([901], 0)


def test_a_bad_header_costs_only_its_own_sequence():
    bad = city_json({}, [], transform={"scale": [0, 0, 0], "translate": [0, 0, 0]})
    report = check_text(json_lines(bad, feature("a", FAULTY), city_json({}, []), feature("b", FAULTY)))
    assert (codes(report), only(report, 307).feature) == ([307, 901], "b")


def test_a_line_that_is_no_feature():
    assert only(sequence(feature("a", CUBE), {"type": "Feature", "geometry": {}}), 905).line == 3


def test_the_id_of_a_part_is_unique_within_its_feature():
    lines = [line(**{name: {"children": ["part"]}, "part": {"parents": [name]}}) for name in "ab"]
    report = sequence(*lines)
    assert (codes(report), report.counts.valid_features) == ([], 2)
    assert codes(check_text(json.dumps(whole(a={}, b={})).replace('"b"', '"a"'))) == [806]


@pytest.mark.parametrize(
    "members", [{"children": ["gone"]}, {"children": "gone"}, {"type": "CityObjectGroup", "members": ["gone"]}]
)
def test_a_dead_link_to_a_child(members):
    objects = {"a": members, "b": {}}
    for report in (check(whole(**objects)), sequence(line(**objects))):
        assert (codes(report), only(report, 805).feature, report.counts.valid_features) == ([805], "a", 1)
        assert "gone" in only(report, 805).message


def test_a_namesake_in_another_feature_is_not_the_missing_part():
    report = sequence(line(a={"children": ["part"]}), line(b={"children": ["part"]}, part={"parents": ["b"]}))
    assert (codes(report), only(report, 805).feature) == ([805], "a")


def test_a_dead_link_to_a_parent():
    report = check(whole(part={"parents": ["gone"]}))
    assert (codes(report), only(report, 905).feature, report.counts.polygons) == ([905], "part", 6)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("down", "up"), [(["part"], ["a"]), (["part"], []), ([], ["a"])])
def test_a_part_on_a_line_of_its_own(down, up, order):
    report = sequence(*[line(a={"children": down}), line(part={"parents": up})][::order])
    assert (codes(report), only(report, 905).feature, report.counts.polygons) == ([905], "a" if down else "part", 6)
    assert any(601 in each.codes for each in report.not_checked)


def test_the_members_of_a_group_may_have_lines_of_their_own():
    report = sequence(line(group={"type": "CityObjectGroup", "children": ["a"]}), line(a={"parents": ["group"]}))
    assert (codes(report), report.not_checked, report.counts.features) == ([], (), 2)


@pytest.mark.parametrize("listed", [["part"], []])
def test_the_second_parent_of_a_part_is_not_valid_unseen(listed):
    report = check(whole(a={"children": ["part"]}, b={"children": listed}, part={"parents": ["a", "b"]}))
    assert (codes(report), [each.feature for each in report.not_checked], report.counts.polygons) == ([], ["b"], 6)


def test_a_part_that_is_lost_to_a_break_is_no_dead_link():
    document = whole(b={}, a={"children": ["part"]}, part={})
    document["CityObjects"] = document.pop("CityObjects")
    report = check_text(json.dumps(document)[:-20])
    assert (codes(report), [each.feature for each in report.not_checked]) == ([901], ["a"])


def test_whole_numbers_may_be_written_as_floats():
    surfaces = [{"type": "WallSurface"}, {"type": "Window", "parent": 0}]
    document = placed()
    document["CityObjects"]["b"] = json_house(
        FAULTY, document["vertices"], semantics={"surfaces": surfaces, "values": [[None, 0, 0, 1, 0, 0]]}
    )
    floats = json.dumps(json.loads(json.dumps(document), parse_int=float))
    (report, (batch,)), (expected, (expected_batch,)) = draw(floats), draw(json.dumps(document))
    found, wanted = ([replace(each, sources=()) for each in one.findings] for one in (report, expected))
    assert found == wanted and codes(report) == [307, 307, 613]
    assert batch.features.parent.tolist() == expected_batch.features.parent.tolist()


def test_half_a_vertex_number():
    document = one_house()
    document["CityObjects"]["b"]["geometry"][0]["boundaries"][0][0][0][0] = 0.5
    assert codes(check(document)) == [803]


SURFACES = [{"type": "GroundSurface"}, {"type": "RoofSurface"}, {"type": "WallSurface"}]


@pytest.mark.parametrize(
    ("values", "initials", "words"),
    [
        ([[0, 1, 2, 2, 2, None]], "GRWWWB", None),
        ([None], "BBBBBB", None),
        (None, "BBBBBB", None),
        ([0, 1, 2, 2, 2, 2], "GRWWWW", "not nested like"),
        ([[[0, 1, 2, 2, 2, 2]]], "GRWWWW", "not nested like"),
        ([[[0], [1], [2], [2], [2], None]], "GRWWWB", "not nested like"),
        ([[0, 1, 2]], "GRWBBB", "3 for 6"),
        ([0, 1], "GRBBBB", "2 for 6"),
        ([[0, 1, 2, 2, 2, 2, 2]], "GRWWWW", "7 for 6"),
        ([[0, 1, 3, -1, "2", 2]], "GRBBBW", "for 3 of the polygons, first for number 3"),
    ],
)
def test_semantics_are_read_as_well_as_can_be(values, initials, words):
    vertices = []
    house = json_house(CUBE, vertices, semantics={"surfaces": SURFACES, "values": values})
    report, (batch,) = draw(json.dumps(city_json({"b": house}, vertices)))
    assert "".join(batch.features.type[row][0] for row in batch.mesh.face_feature) == initials
    assert [(each.code, words in each.message) for each in report.findings] == ([(905, True)] if words else [])


@pytest.mark.parametrize("size", [1, model.BATCH_POLYGONS])
def test_each_placement_has_the_semantic_surfaces_of_its_template(size, monkeypatch):
    monkeypatch.setattr(model, "BATCH_POLYGONS", size)
    document = placed()
    document["geometry-templates"]["templates"][0]["semantics"] = {"surfaces": SURFACES, "values": [0, 1, 2, 2, 2, 2]}
    report, batches = draw(json.dumps(document))
    assert (codes(report), only(report, 905).feature) == ([307, 905], "t0")
    initials = [batch.features.type[row][0] for batch in batches for row in batch.mesh.face_feature]
    assert "".join(initials) == "GRWWWW" * 3


@pytest.mark.parametrize("size", [1, model.BATCH_POLYGONS])
def test_a_template_keeps_the_shape_of_its_first_placement_in_every_batch(size, monkeypatch):
    monkeypatch.setattr(model, "BATCH_POLYGONS", size)
    document = placed()
    for name, scales in (("t0", [1, 2, 3, 1]), ("t2", [1, 1, -1, 1])):
        document["CityObjects"][name]["geometry"][0]["transformationMatrix"] = np.diag(scales).ravel().tolist()
    report, batches = draw(json.dumps(document))
    assert (codes(report), only(report, 812).feature) == ([307, 812], "t2")
    points = np.concatenate([batch.mesh.points for batch in batches]).reshape(3, -1, 3)
    assert np.ptp(points, axis=1) == pytest.approx(np.array([[10, 20, 30], [10, 10, 10], [10, 10, 10]]))


@pytest.mark.parametrize("size", [1, model.BATCH_POLYGONS])
def test_the_semantic_surfaces_of_a_template_are_checked_as_placed(size, monkeypatch):
    monkeypatch.setattr(model, "BATCH_POLYGONS", size)
    vertices, document = [], placed(count=4)
    shape = json_house(CUBE, vertices, semantics={"surfaces": SURFACES, "values": [[0, 1, 2, 2, 2, 2]]})["geometry"]
    document["geometry-templates"] = {"templates": shape, "vertices-templates": (np.array(vertices) / 1000).tolist()}
    for name, scales in (("t0", [1, -1, -1, 1]), ("t2", [-1, 1, 1, 1]), ("t3", [-1, 1, -1, 1])):
        document["CityObjects"][name]["geometry"][0]["transformationMatrix"] = np.diag(scales).ravel().tolist()
    report = check(document)
    found = [(each.feature, each.code) for each in report.findings]
    assert found == [("t0", 611), ("t0", 612), ("t2", 812), ("t3", 611), ("t3", 612)]
    assert 458_290 < report.findings[-1].location[0] < 458_300
    assert draw(json.dumps(document))[0].findings == report.findings
