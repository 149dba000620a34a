import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from citygauge.model.edits import Member, Position, ReshapePolygon, SetMembers, WrittenCorner
from citygauge.write.cityjson.spelling import respelled
from citygauge.write.workspace import CannotWrite
from engine.write.cityjson.json_repairing import SETTINGS, editor_of, errors, patched, repaired
from engine.write.cityjson.json_towns import TYPES, areas, box, dumped, pair_at, sequence, shown, town, volume

STYLES = [{"separators": (",", ":")}, {}, {"indent": 2}, {"indent": "\t"}]
BOX_AREAS = {"GroundSurface": 48, "RoofSurface": 48, "WallSurface": 112}


def with_fault(faces, fault, index):
    kind, ring = faces[index]
    middle = tuple((a + b) / 2 for a, b in zip(ring[0], ring[1], strict=True))
    new = {
        "reversed": [ring[:1] + ring[:0:-1]],
        "repeated": [[ring[0], *ring]],
        "junction": [[ring[0], middle, *ring[1:]]],
        "doubled": [ring, ring],
        "sliver": [ring, [ring[0], ring[1], ring[1]]],
        "missing": [],
    }[fault]
    return faces[:index] + [(kind, each) for each in new] + faces[index + 1 :]


def geometries(document, name="a"):
    return document["CityObjects"][name]["geometry"]


def assert_is_the_box(document, geometry):
    faces = shown(document, geometry)
    assert volume(faces) == pytest.approx(192)
    assert areas(faces) == pytest.approx(BOX_AREAS)
    for kind, ring, material, pairs in faces:
        if pairs:
            assert material == TYPES.index(kind)
            assert np.array(pairs) == pytest.approx(np.array(list(map(pair_at, ring))), abs=1e-4)
    assert geometry["material"]["all"] == {"value": 1}


def edited(data, edits_for):
    """The first object, with edits that are made from its batch."""
    editor = editor_of(data)
    (workspace,) = editor.workspaces([data.index(b'"geometry"')])
    batch = workspace.read(SETTINGS, False).batch
    return patched(data, editor.patches([workspace.edited(batch, edits_for(batch)).changes()]))


def cut_off_a_corner(_):
    corners = [WrittenCorner(Position(0, index), (0, index)) for index in range(4)]
    return [ReshapePolygon(0, (((*corners, WrittenCorner((400002.0, 5700000.0, 0.0))),),))]


@settings(max_examples=25)
@given(
    st.dictionaries(
        st.integers(0, 5),
        st.sampled_from(["reversed", "repeated", "junction", "doubled", "sliver"]),
        min_size=1,
        max_size=3,
    ),
    st.sampled_from(["Solid", "MultiSolid", "CompositeSolid"]),
    st.sampled_from(STYLES),
)
def test_any_mix_of_faults_gives_back_the_textured_box(faults, kind, style):
    faces = box()
    for index in sorted(faults, reverse=True):
        faces = with_fault(faces, faults[index], index)
    before = town({"a": faces, "b": box(8)}, kind)
    data = repaired(dumped(before, **style)).data
    after = json.loads(data)
    assert errors(data) == {}
    assert data == dumped(after, **style)
    assert_is_the_box(after, *geometries(after))
    assert all(pairs for *_, pairs in shown(after, *geometries(after)))
    assert after["CityObjects"]["b"] == before["CityObjects"]["b"]
    assert after["vertices"][: len(before["vertices"])] == before["vertices"]


@pytest.mark.parametrize("style", STYLES)
def test_a_turned_face_gives_the_sound_text(style):
    sound = town({"a": box()})
    faulty = json.loads(dumped(sound))
    (geometry,) = geometries(faulty)
    (ring,), (texture,) = geometry["boundaries"][0][3], geometry["texture"]["photo"]["values"][0][3]
    ring[1:], texture[2:] = ring[:0:-1], texture[:1:-1]
    assert repaired(dumped(faulty, **style)).data == dumped(sound, **style)


def test_bytes_that_are_no_utf8_and_odd_spacing_stay():
    data = dumped(town({"a": with_fault(box(), "repeated", 2)})).replace("ä".encode(), b"\xe4")
    data = data.replace(b'"lod": "2"', b'"lod"\r\n :"\\u0032"')
    result = repaired(data).data
    assert errors(result) == {}
    assert result.startswith(data[: data.index(b'"boundaries"')])


def test_a_filled_face_is_typed_and_has_no_texture():
    after = json.loads(repaired(dumped(town({"a": with_fault(box(), "missing", 3)}))).data)
    assert_is_the_box(after, *geometries(after))
    assert [(kind, m) for kind, _, m, pairs in shown(after, *geometries(after)) if not pairs] == [("WallSurface", 2)]
    assert len(geometries(after)[0]["semantics"]["surfaces"]) == 3


def test_a_null_for_a_whole_shell_stays():
    before = town({"a": with_fault(box(), "doubled", 2)})
    geometries(before)[0]["texture"]["photo"]["values"] = [None]
    geometries(before)[0]["semantics"]["values"] = None
    (geometry,) = geometries(json.loads(repaired(dumped(before)).data))
    assert len(geometry["boundaries"][0]) == 6
    assert (geometry["texture"]["photo"]["values"], geometry["semantics"]["values"]) == ([None], None)


def test_textures_that_do_not_fit_leave_the_feature_with_a_reason():
    before = town({"a": with_fault(box(), "doubled", 2)})
    geometries(before)[0]["texture"]["photo"]["values"][0].pop()
    result = repaired(dumped(before))
    assert result.data == dumped(before)
    assert "do not fit" in result.reasons[0]


@pytest.mark.parametrize("style", STYLES)
def test_new_vertices_are_appended_like_their_neighbours(style):
    before = town({"a": box()})
    data = edited(dumped(before, **style), cut_off_a_corner)
    after = json.loads(data)
    assert data == dumped(after, **style)
    assert after["vertices"] == [*before["vertices"], [2000, 0, 0]]
    assert after["appearance"]["vertices-texture"] == [*before["appearance"]["vertices-texture"], [0.02, 0.0]]
    assert_is_the_box(after, *geometries(after))


def test_no_vertex_is_added_where_a_dead_number_would_lead_to_it():
    before = town({"a": box()})
    geometries(before)[0]["boundaries"][0][5][0][0] = len(before["vertices"])
    with pytest.raises(CannotWrite, match="does not have"):
        edited(dumped(before), cut_off_a_corner)


@pytest.mark.parametrize("is_sequence", [False, True])
def test_new_vertices_are_numbered_through_their_document(is_sequence):
    def crossed(east):  # a flat bow tie, which is split at a new point
        return [("RoofSurface", [(east, 0, 0), (east + 4, 4, 0), (east + 4, 0, 0), (east, 6, 0)])]

    objects = {"a": crossed(0), "b": crossed(20)}
    data = sequence(objects) if is_sequence else dumped(town(objects))
    editor, changes = editor_of(data), []
    (bundle,) = editor.workspaces(sorted(errors(data)))
    for part, east in zip(bundle.parts(), (400002.0, 400022.0), strict=True):
        ring = (
            WrittenCorner(Position(0, 0), (0, 0)),
            WrittenCorner((east, 5700002.0, 0.0)),
            WrittenCorner(Position(0, 3)),
        )
        changes.append(part.edited(part.read(SETTINGS, False).batch, [ReshapePolygon(0, ((ring,),))]).changes())
    documents = [json.loads(line) for line in patched(data, editor.patches(changes)).splitlines()]
    for name, document, east in (("a", documents[is_sequence], 2), ("b", documents[-1], 22)):
        ((_, ring, _, pairs),) = shown(document, *geometries(document, name))
        assert (ring[1].tolist(), pairs[1]) == ([east, 2, 0], pair_at((east, 2, 0)))


def test_without_a_transform_new_points_get_millimetres():
    before = town({"a": box()})
    del before["transform"]
    before["vertices"] = [[x / 1000 + 400000, y / 1000 + 5700000, z / 1000] for x, y, z in before["vertices"]]
    data = dumped(before)
    (workspace,) = editor_of(data).workspaces([data.index(b'"geometry"')])
    rounded = workspace.rounded(workspace.read(SETTINGS, False).batch, 0)
    assert rounded(np.array([[400001.23456, 5700000.0004, 1.9996]])).tolist() == [[400001.235, 5700000, 2]]


def test_a_face_that_a_solid_gives_up_stays_with_all_that_it_has():
    overhang = ("RoofSurface", [(0, 0, 4), (0, -1, 4), (8, -1, 4), (8, 0, 4)])
    before = town({"a": [*box(), overhang]})
    geometries(before)[0]["semantics"]["surfaces"][1]["slope"] = 0
    after = json.loads(edited(dumped(before), lambda _: [SetMembers(0, tuple(map(Member, range(6))))]))
    solid, loose = geometries(after)
    assert_is_the_box(after, solid)
    assert (loose["type"], loose["lod"]) == ("MultiSurface", "2")
    assert loose["semantics"]["surfaces"] == [{"type": "RoofSurface", "slope": 0}]
    assert [(material, pairs) for *_, material, pairs in shown(after, loose)] == [(1, list(map(pair_at, overhang[1])))]


@pytest.mark.parametrize("style", STYLES)
def test_a_separate_piece_of_a_building_becomes_a_part_with_a_new_id(style):
    data = repaired(dumped(town({"a": box() + box(20), "a-part1": box(40)}), **style)).data
    after = json.loads(data)
    assert errors(data) == {}
    assert data == dumped(after, **style)
    assert after["CityObjects"]["a"]["children"] == ["a-part2"]
    part = after["CityObjects"]["a-part2"]
    assert (part["type"], part["parents"]) == ("BuildingPart", ["a"])
    assert volume(shown(after, *part["geometry"])) == volume(shown(after, *geometries(after))) == pytest.approx(192)


@pytest.mark.parametrize("style", STYLES)
def test_separate_pieces_of_other_objects_become_a_multi_solid(style):
    data = repaired(dumped(town({"a": box() + box(20)}, object_type="CityFurniture"), **style)).data
    after = json.loads(data)
    (geometry,) = geometries(after)
    assert errors(data) == {}
    assert data == dumped(after, **style)
    assert (geometry["type"], volume(shown(after, geometry))) == ("MultiSolid", pytest.approx(384))


def test_loose_surfaces_become_a_solid():
    after = json.loads(repaired(dumped(town({"a": box()}, "MultiSurface")), add_solids=True).data)
    assert after == town({"a": box()}, "Solid")


def test_a_line_loses_its_repeated_point():
    before = town({"a": box()}, object_type="Road")
    geometries(before)[:] = [{"type": "MultiLineString", "lod": "0", "boundaries": [[0, 1], [1, 2, 2, 3]]}]
    assert geometries(json.loads(repaired(dumped(before)).data))[0]["boundaries"] == [[0, 1], [1, 2, 3]]


def test_a_template_is_mended_once_for_all_placements():
    before = town({"a": with_fault(box(), "reversed", 2), "b": with_fault(box(), "reversed", 2)})
    template = geometries(before)[0]
    vertices = (np.array(before["vertices"]) / 1000).tolist()
    before["geometry-templates"] = {"templates": [template], "vertices-templates": vertices}
    instance = {"type": "GeometryInstance", "template": 0, "boundaries": [0]}
    geometries(before, "a")[:] = [{**instance, "transformationMatrix": np.eye(4).ravel().tolist()}]
    geometries(before, "b").append(geometries(before, "a")[0])
    data = repaired(dumped(before)).data
    after = json.loads(data)
    assert errors(data) == {}
    assert_is_the_box(after, *after["geometry-templates"]["templates"])
    assert after["CityObjects"]["a"] == before["CityObjects"]["a"]


def test_an_offset_outside_all_objects_comes_back_with_a_reason():
    ((offsets, reason),) = editor_of(dumped(town({"a": box()}))).workspaces([3])
    assert offsets == [3]
    assert "not found" in reason


VALUES = st.recursive(
    st.none() | st.integers(2, 5) | st.text(max_size=2),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.sampled_from("abc"), inner),
    max_leaves=10,
)


@settings(max_examples=150)
@given(VALUES, VALUES, st.sampled_from(STYLES))
def test_any_text_can_be_respelled_as_any_value(old, new, style):
    assert json.loads(respelled(json.dumps(old, **style), new)) == new
