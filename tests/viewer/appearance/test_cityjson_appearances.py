import gzip
import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from citygauge.read.cityjson import model, scan
from citygauge_viewer.appearance.dressing import Complaint, Wrap
from citygauge_viewer.appearance.hints import has_appearances
from shapes import SQUARE
from viewer.appearance.dressed import BLUE, CLOSED, PAIRS, RED, cityjson, seen

FACE = [[0, 1, 2, 3]]
MAPPED = [[0, 0, 1, 2, 3]]
LISTS = {
    "materials": [{"name": "r", "diffuseColor": [1, 0, 0], "transparency": 0.5}, {"diffuseColor": [0, 0, 1.0]}, {}],
    "textures": [
        {"type": "PNG", "image": "a.png"},
        {"type": "PNG", "image": "bü.png", "wrapMode": "border", "borderColor": [0, 0.2, 1, 0]},
    ],
    "vertices-texture": PAIRS,
}


def geometry(boundaries, kind="MultiSurface", **more):
    return {"type": kind, "lod": "2", "boundaries": boundaries} | more


def thing(*geometries):
    return {"type": "GenericCityObject", "geometry": list(geometries)}


def one(folder, shape, lists=LISTS):
    return seen(folder, cityjson({"a": thing(shape)}, SQUARE, lists))


def textured(*values):
    return geometry([FACE] * len(values), texture={"photo": {"values": list(values)}})


def line(name, shape, lists=None):
    objects = cityjson({name: thing(shape)}, SQUARE, lists)
    return {key: value for key, value in objects.items() if key not in ("version", "transform")} | {
        "type": "CityJSONFeature",
        "id": name,
    }


def test_materials_by_face_and_for_a_whole_geometry(tmp_path):
    themes = {"each": {"values": [1, None, 0, 2]}, "all": {"value": 1}}
    result = one(tmp_path, geometry([FACE] * 4, material=themes))
    assert (has_appearances(result.city), result.themes) == (True, ["all", "each"])
    assert [result.colour(row) for row in range(4)] == [BLUE] * 4
    result = result.under("each")
    assert [result.colour(row) for row in range(4)] == [BLUE, None, RED, [204] * 3]
    assert (result.dressing.transparency.tolist(), result.complaints) == ([0, 0, 0.5, 0], {})


def test_textures(tmp_path):
    result = one(tmp_path, textured(MAPPED, [[None]], None, [[1, 3, 2, 1, 0]]))
    assert ([result.image(row) for row in range(4)], result.complaints) == (["a.png", None, None, "bü.png"], {})
    assert result.has(0, CLOSED)
    assert result.has(3, [*PAIRS[::-1], PAIRS[3]])
    assert result.link(3)[2:] == (Wrap.BORDER, (0, 51, 255, 0))


def test_a_null_may_stand_for_a_whole_solid(tmp_path):
    looks = {"material": {"t": {"values": [None, [[0, 1]]]}}, "texture": {"t": {"values": [[[None, MAPPED]], None]}}}
    result = one(tmp_path, geometry([[[FACE, FACE]]] * 2, "MultiSolid", **looks))
    assert [(result.colour(row), result.image(row)) for row in range(4)] == [
        (None, None), (None, "a.png"), (RED, None), (BLUE, None),
    ]  # fmt: skip


def test_holes(tmp_path):
    vertices, unit = [*SQUARE, (2, 2, 0), (2, 4, 0), (4, 4, 0)], [(0, 0), (1, 0), (1, 1), (0, 1)]
    values = [[*MAPPED, [0, 3, 2, 1]], [*MAPPED, [None]]]
    shape = geometry([[*FACE, [4, 5, 6]]] * 2, texture={"t": {"values": values}})
    result = seen(tmp_path, cityjson({"a": thing(shape)}, vertices, LISTS | {"vertices-texture": unit}))
    assert result.has(0, [unit[n] for n in (0, 1, 2, 3, 0, 3, 2, 1, 3)])
    assert result.has(1, [*unit, unit[0], (0.2, 0.2), (0.2, 0.4), (0.4, 0.4), (0.2, 0.2)])


@pytest.mark.parametrize(
    ("values", "complaint"),
    [
        ([[0, 0, 1, 2]], Complaint.COORDINATES),
        ([[0]], Complaint.COORDINATES),
        ([[0, 0, 1, 2, 4]], Complaint.COORDINATES),
        ([[0, 0, 1, 2, -1]], Complaint.COORDINATES),
        ([[0, 0, 1, "2", [3]]], Complaint.COORDINATES),
        ([0, 0, 1, 2, 3], Complaint.COORDINATES),
        ([[2, 0, 1, 2, 3]], Complaint.UNREADABLE),
    ],
)
def test_numbers_that_do_not_fit_are_counted(tmp_path, values, complaint):
    result = one(tmp_path, textured(values, MAPPED))
    assert (result.image(0), result.complaints) == (None, {complaint: 1})
    assert result.has(1, CLOSED)


@pytest.mark.parametrize(
    ("defaults", "themes"),
    [
        ({}, ["two", "one", "red", "blue"]),
        ({"default-theme-texture": "absent"}, ["two", "one", "red", "blue"]),
        ({"default-theme-material": "blue"}, ["blue", "two", "one", "red"]),
        ({"default-theme-material": "blue", "default-theme-texture": "one"}, ["one", "blue", "two", "red"]),
    ],
)
def test_the_default_theme(tmp_path, defaults, themes):
    materials = {"blue": {"values": [1]}, "red": {"value": 0}}
    textures = {"one": {"values": [MAPPED]}, "two": {"values": [MAPPED] * 2}}
    assert one(tmp_path, geometry([FACE] * 3, material=materials, texture=textures), LISTS | defaults).themes == themes


def test_a_file_without_any(tmp_path):
    result = one(tmp_path, geometry([FACE]), {"materials": []})
    assert (has_appearances(result.city), result.themes) == (False, [])


@pytest.mark.parametrize("batch_polygons", [1, 4000])
def test_each_line_of_a_sequence_has_its_own_lists_and_templates_have_the_header_s(
    tmp_path, monkeypatch, batch_polygons
):
    monkeypatch.setattr(model, "BATCH_POLYGONS", batch_polygons)
    templates = {"geometry-templates": {"templates": [textured(MAPPED)], "vertices-templates": SQUARE}}
    instance = {"type": "GeometryInstance", "template": 0, "boundaries": [1]}
    instance["transformationMatrix"] = np.eye(4).ravel().tolist()

    def own(name):
        return {"textures": [{"image": name}], "vertices-texture": PAIRS[::-1]}

    lines = [
        line("first", textured(MAPPED), own("first.png")),
        line("bare", textured(MAPPED)),
        line("tree", instance, own("unused.png")),
        line("other tree", instance),
        line("last", textured(MAPPED), own("last.png")),
    ]
    result = seen(tmp_path, [cityjson({}, [], LISTS, **templates), *lines], "model.city.jsonl")
    rows = [result.city.faces_of(top)[0] for top in result.city.tops]
    assert [result.image(row) for row in rows] == ["first.png", "a.png", "a.png", "a.png", "last.png"]
    assert result.has(rows[0], [*PAIRS[::-1], PAIRS[3]])
    assert result.has(rows[3], CLOSED)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_an_indented_packed_file_whose_appearance_comes_first(tmp_path, monkeypatch, encoding):
    monkeypatch.setattr(model, "BATCH_POLYGONS", 1)
    monkeypatch.setattr(scan, "_STRETCH", 20)
    objects = {name: thing(textured([[1, 0, 1, 2, 3]])) for name in ("Süd", "Öst")}
    text = json.dumps({"appearance": LISTS} | cityjson(objects, SQUARE), indent=1, ensure_ascii=False)
    result = seen(tmp_path, gzip.compress(text.encode(encoding)), "model.json.gz")
    assert all(result.image(row) == "bü.png" and result.has(row, CLOSED) for row in range(2))


ANYTHING = st.recursive(
    st.none() | st.booleans() | st.integers(-1, 4) | st.sampled_from([0.5, 1e308, 10**30, "", "x"]),
    lambda inner: (
        st.lists(inner, max_size=5)
        | st.dictionaries(st.sampled_from(["values", "value", "image", "diffuseColor", "wrapMode"]), inner)
    ),
)


@settings(max_examples=80, deadline=None, derandomize=True)
@given(ANYTHING, ANYTHING, st.sampled_from(["materials", "textures", "vertices-texture"]), ANYTHING)
def test_nonsense_spoils_no_other_face(tmp_path_factory, material, values, name, item):
    odd = geometry([FACE], material={"photo": material}, texture={"photo": {"values": [values]}, "other": material})
    objects = {"sound": thing(textured(MAPPED)), "odd": thing(odd)}
    lists = LISTS | {name: [*LISTS[name], item]}
    result = seen(tmp_path_factory.mktemp("model"), cityjson(objects, SQUARE, lists)).under("photo")
    assert result.has(0, CLOSED)
    assert np.isfinite(result.dressing.uv).all()
