import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gml
import shapes
from citygauge.mend.hand.by_hand import edit_by_hand
from citygauge.model.hand_edits import DeleteFace, DeletePoint, FaceName, MovePoint, PointName, ReverseFace
from citygauge.model.settings import Settings
from citygauge.read.files.encoding import normalise
from citygauge.read.files.store import Store
from citygauge.read.gml.model import GmlModel
from citygauge.write.cityjson.editor import JsonEditor
from citygauge.write.gml.editor import GmlEditor
from citygauge.write.workspace import CannotWrite
from gml import tag
from repairing import Model, points_of

SETTINGS = Settings()
CUBE = shapes.box()
SQUARE = "0 0 0 10 0 0 10 10 0 0 10 0 0 0 0"
APP = 'xmlns:app="http://www.opengis.net/citygml/appearance/2.0"'


def in_turn(calls):
    return (call(*arguments) for call, *arguments in calls)


def editor_of(data):
    store, encoding = normalise(Store(data, len(data)))
    if data.lstrip().startswith(b"{"):
        return JsonEditor(store, SETTINGS)
    pieces = list(GmlModel(store, encoding.codec, "model.gml", SETTINGS, lambda: None).pieces())
    return GmlEditor(store, pieces, [piece.read(SETTINGS, False).notes for piece in pieces], in_turn)


def by_hand(text, *edits):
    """The new text, and the last edit's outcome for the feature f1."""
    data = text.encode()
    editor, key = editor_of(data), data.index(b'"f1"') + 8
    (workspace,) = editor.workspaces([key])
    for edit in edits:
        mended = edit_by_hand(workspace, key, edit, SETTINGS)
        workspace = mended.workspace
    for start, end, new in reversed(editor.patches([workspace.changes()])):
        data = data[:start] + new + data[end:]
    return data.decode(), mended.features[key]


def at(polygon, position, ring=0):
    return PointName(FaceName(polygon), ring, position)


def polygon(name, ring, ring_id=None):
    ring = ring if ring.startswith("<") else f"<gml:posList>{ring}</gml:posList>"
    ring = f'<gml:LinearRing gml:id="{ring_id or name + "r"}">{ring}</gml:LinearRing>'
    return f'<gml:Polygon gml:id="{name}"><gml:exterior>{ring}</gml:exterior></gml:Polygon>'


def surfaces(*polygons, after=""):
    members = "".join(f"<gml:surfaceMember>{each}</gml:surfaceMember>" for each in polygons)
    return gml.city(gml.generic(f"<gml:MultiSurface>{members}</gml:MultiSurface>")).replace(
        "</core:CityModel>", after + "</core:CityModel>"
    )


def textured(*polygons):
    appearance = (
        f"<app:appearanceMember {APP}><app:Appearance><app:surfaceDataMember><app:ParameterizedTexture>"
        '<app:imageURI>a.png</app:imageURI><app:target uri="#a"><app:TexCoordList>'
        '<app:textureCoordinates ring="#ar">0 0 1 0 1 1 0 1 0 0</app:textureCoordinates>'
        "</app:TexCoordList></app:target></app:ParameterizedTexture></app:surfaceDataMember>"
        "</app:Appearance></app:appearanceMember>"
    )
    return surfaces(polygon("a", SQUARE), *polygons, after=appearance)


def json_city(**more):
    geometry = {
        "type": "MultiSurface",
        "lod": "2",
        "boundaries": [[[0, 1, 2, 3]], [[1, 4, 5, 2]]],
        "semantics": {"surfaces": [{"type": "RoofSurface"}, {"type": "WallSurface"}], "values": [0, 1]},
        "texture": {"t": {"values": [[[0, 0, 1, 2, 3]], [[0, 3, 2, 1, 0]]]}},
    }
    return json.dumps(
        {
            "type": "CityJSON",
            "version": "2.0",
            "CityObjects": {"f1": {"type": "Building", "geometry": [geometry]}},
            "vertices": [[0, 0, 0], [900, 0, 0], [900, 900, 0], [0, 900, 0], [1800, 0, 0], [1800, 900, 0]],
            "appearance": {
                "textures": [{"type": "PNG", "image": "a.png"}],
                "vertices-texture": [[0, 0], [1, 0], [1, 1], [0, 1]],
            },
            **more,
        }
    )


JSON = json_city(transform={"scale": [0.01] * 3, "translate": [1000, 2000, 0]})
FIRST = "f1/polygon1"
HOUSE = gml.city(gml.house(CUBE))
NAMES = [Model(HOUSE).polygons[n].get("{http://www.opengis.net/gml}id") for n in range(6)]


def geometry_of(text):
    return json.loads(text)["CityObjects"]["f1"]["geometry"][0]


@pytest.mark.parametrize(
    ("edit", "points", "pairs", "words"),
    [
        (ReverseFace(FaceName("a")), "0 0 0 0 10 0 10 10 0 10 0 0 0 0 0", "0 0 0 1 1 1 1 0 0 0", "Reverse a."),
        (DeletePoint(at("a", 2)), "0 0 0 10 10 0 0 10 0 0 0 0", "0 0 1 1 0 1 0 0", "Delete position 2 of a."),
        (DeletePoint(at("a", 5)), "10 0 0 10 10 0 0 10 0 10 0 0", "1 0 1 1 0 1 1 0", "Delete position 1 of a."),
        (
            MovePoint(at("a", 5), ("0", "0", "0,250000001")),
            "0 0 0.250000001 10 0 0 10 10 0 0 10 0 0 0 0.250000001",
            "0 0 1 0 1 1 0 1 0 0",
            "Move position 1 of a by 250 mm.",
        ),
    ],
)
def test_only_the_ring_and_its_texture_change(edit, points, pairs, words):
    text, outcome = by_hand(textured(), edit)
    assert text == textured().replace(SQUARE, points).replace("0 0 1 0 1 1 0 1 0 0", pairs)
    assert [each.message for each in outcome.edits] == [words]


def test_a_deleted_face_takes_its_target_and_its_link_along():
    text, outcome = by_hand(textured(polygon("b", SQUARE)), DeleteFace(FaceName("a")))
    assert (Model(text).targets(), len(Model(text).polygons), outcome.area_change) == ([], 1, -100)
    text, outcome = by_hand(HOUSE, DeleteFace(FaceName(NAMES[2])))
    assert (NAMES[2] + '"' in text, len(Model(text).polygons), math.isnan(outcome.volume_change)) == (False, 5, True)


@pytest.mark.parametrize(("in_all", "faces", "volume"), [(True, 3, 25), (False, 1, math.nan)])
def test_a_corner_is_raised_in_one_face_or_in_all(in_all, faces, volume):
    row = next(row for row, face in enumerate(Model(HOUSE).polygons) if points_of(face)[:, 2].min() == 10)
    x, y, _ = points_of(Model(HOUSE).polygons[row])[1]
    text, outcome = by_hand(HOUSE, MovePoint(at(NAMES[row], 2), (f"{x:g}", f"{y:g}", "11"), in_all))
    assert sum(points_of(each)[:, 2].max() == 11 for each in Model(text).polygons) == len(outcome.edits) == faces
    assert (outcome.largest_move, outcome.volume_change) == pytest.approx((1, volume), nan_ok=True)


def test_deleting_a_repeated_point_leaves_the_corner_to_the_neighbours():
    beside = polygon("b", "10 0 0 20 0 0 20 10 0 10 10 0 10 0 0")
    doubled = surfaces(polygon("a", SQUARE.replace("10 0 0", "10 0 0 10 0 0", 1)), beside)
    assert by_hand(doubled, DeletePoint(at("a", 3), True))[0] == surfaces(polygon("a", SQUARE), beside)


def test_another_lod_does_not_share_a_point():
    solids = (tag(f"bldg:lod{lod}Solid", gml.solid(CUBE, prefix=f"l{lod}-")) for lod in (1, 2))
    text = gml.city(gml.building(*solids))
    name = Model(text).polygons[-1].get("{http://www.opengis.net/gml}id")
    assert [each.polygon[:2] for each in by_hand(text, DeletePoint(at(name, 1), True))[1].edits] == ["l2"] * 3


def test_typing_the_first_point_at_the_end_closes_an_open_ring():
    text, _ = by_hand(surfaces(polygon("a", SQUARE[:-1] + "1")), MovePoint(at("a", 5), ("0", "0", "0"), True))
    assert text == surfaces(polygon("a", SQUARE))


def test_a_flat_list_stays_flat():
    flat = '<gml:posList srsDimension="2">0 0 10 0 10 10 0 0</gml:posList>'
    text, _ = by_hand(surfaces(polygon("a", flat)), MovePoint(at("a", 2), ("12.50", "0")))
    assert text == surfaces(polygon("a", flat.replace("0 0 10 0", "0 0 12.50 0")))


def test_the_ordinal_tells_doubled_ids_apart():
    text, _ = by_hand(surfaces(polygon("a", SQUARE), polygon("a", SQUARE, "s")), DeleteFace(FaceName("a", 1)))
    assert text == surfaces(polygon("a", SQUARE))


def with_linked_point():
    def positions(*words):
        return "".join(each if each.startswith("<") else f"<gml:pos>{each}</gml:pos>" for each in words)

    point = '<gml:pointProperty><gml:Point gml:id="q"><gml:pos>10 0 0</gml:pos></gml:Point></gml:pointProperty>'
    link = '<gml:pointProperty xlink:href="#q"/>'
    return surfaces(
        polygon("a", positions("0 0 0", point, "10 10 0", "0 10 0", "0 0 0")),
        polygon("b", positions(link, "20 0 0", "20 10 0", "10 10 0", link)),
    )


@pytest.mark.parametrize(
    ("edit", "moved", "unmoved"),
    [
        (MovePoint(at("b", 1), ("10", "0", "1")), 2, 1),
        (MovePoint(at("a", 2), ("10", "0", "1"), True), 3, 0),
        (MovePoint(at("a", 2), ("10", "0", "1")), 1, 1),
        (DeletePoint(at("a", 2)), 0, 1),
        (DeleteFace(FaceName("a")), 0, 1),
    ],
)
def test_a_linked_point_stays_for_the_faces_that_are_not_edited(edit, moved, unmoved):
    text, _ = by_hand(with_linked_point(), edit)
    assert (text.count(">10 0 1<"), text.count(">10 0 0<"), text.count('id="q"')) == (moved, unmoved, unmoved)


@pytest.mark.parametrize(
    ("edit", "boundaries", "textures"),
    [
        (ReverseFace(FaceName(FIRST)), [[0, 3, 2, 1], [1, 4, 5, 2]], [[0, 0, 3, 2, 1], [0, 3, 2, 1, 0]]),
        (DeleteFace(FaceName(FIRST)), [[1, 4, 5, 2]], [[0, 3, 2, 1, 0]]),
        (DeletePoint(at(FIRST, 2), True), [[0, 2, 3], [4, 5, 2]], [[0, 0, 2, 3], [0, 2, 1, 0]]),
        (MovePoint(at(FIRST, 2), ("900", "0", "7")), [[0, 6, 2, 3], [1, 4, 5, 2]], [[0, 0, 1, 2, 3], [0, 3, 2, 1, 0]]),
    ],
)
def test_textures_follow_in_cityjson(edit, boundaries, textures):
    geometry = geometry_of(by_hand(JSON, edit)[0])
    assert [face[0] for face in geometry["boundaries"]] == boundaries
    assert [face[0] for face in geometry["texture"]["t"]["values"]] == textures
    assert geometry["semantics"]["values"] == [0, 1][-len(boundaries) :]


@pytest.mark.parametrize(("text", "typed", "metres"), [(JSON, "7", 0.07), (json_city(), "0.1234567", 0.1234567)])
def test_a_typed_vertex_is_appended_as_typed(text, typed, metres):
    new, outcome = by_hand(text, MovePoint(at(FIRST, 2), ("900", "0", typed), True))
    assert json.loads(new)["vertices"] == [*json.loads(text)["vertices"], [900, 0, float(typed)]]
    assert geometry_of(new)["boundaries"] == [[[0, 6, 2, 3]], [[6, 4, 5, 2]]]
    assert outcome.largest_move == pytest.approx(metres)


def test_a_template_is_edited_in_its_own_numbers():
    city = json.loads(JSON)
    template = {"type": "MultiSurface", "lod": "2", "boundaries": [[[0, 1, 2]]]}
    city["geometry-templates"] = {"templates": [template], "vertices-templates": [[0, 0, 0], [1, 0, 0], [0, 1, 0]]}
    matrix = np.diag([2, 2, 2, 1]).ravel().tolist()
    placed = {"type": "GeometryInstance", "template": 0, "boundaries": [1], "transformationMatrix": matrix}
    city["CityObjects"]["f1"]["geometry"] = [placed]
    text, _ = by_hand(json.dumps(city), MovePoint(at(FIRST, 2), ("1.25", "0", "0"), True))
    templates = json.loads(text)["geometry-templates"]
    assert templates["vertices-templates"][templates["templates"][0]["boundaries"][0][0][1]] == [1.25, 0, 0]


ONE_FACED = gml.city(
    gml.building(tag("bldg:lod1Solid", gml.solid([polygon("a", SQUARE)])), gml.boundary("WallSurface", CUBE[:1]))
)


@pytest.mark.parametrize(
    ("text", "edits", "reason"),
    [
        (textured(), [ReverseFace(FaceName("z"))], "has no face z"),
        (textured(), [ReverseFace(FaceName("a", 1))], "has no face a"),
        (textured(), [ReverseFace(FaceName(""))], "only faces"),
        (textured(), [DeleteFace(FaceName("a"))], "last face of its feature"),
        (ONE_FACED, [DeleteFace(FaceName("a"))], "last face of its solid"),
        (textured(), [DeletePoint(at("a", 6))], "no position 6"),
        (textured(), [DeletePoint(at("a", 1, ring=1))], "no position 1"),
        (textured(), [DeletePoint(at("a", 1))] * 2, "fewer than 3 points"),
        (textured(), [DeletePoint(at("a", 2)._replace(digits=("9", "0", "0")))], "no longer where it was"),
        (textured(), [MovePoint(at("a", 1), ("0.0", "0", "0"))], "there already"),
        (textured(), [MovePoint(at("a", 1), ("1", "0"))], "has 3 ordinates"),
        (textured(), [MovePoint(at("a", 1), ("1e9", "0", "0"))], "from its face"),
        (textured(), [MovePoint(at("a", 1), ("1e999", "0", "0"))], "too large"),
        *((textured(), [MovePoint(at("a", 1), (bad, "0", "0"))], "not a number") for bad in ("nan", "", "1_0", "1 2")),
        (surfaces(polygon("a", SQUARE.replace("10", "x", 1))), [ReverseFace(FaceName("a"))], "not be read in full"),
        (JSON, [MovePoint(at(FIRST, 1), ("0.5", "0", "0"))], "must be whole"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_a_refusal_says_why(text, edits, reason):
    with pytest.raises(CannotWrite, match=reason):
        by_hand(text, *edits)


@settings(max_examples=15, deadline=None, derandomize=True)
@given(st.sampled_from(range(6)), st.integers(1, 5), st.decimals("0.5", "4", places=8), st.booleans())
def test_edits_and_their_opposites_give_the_text_back(row, position, height, in_all):
    words = next(Model(HOUSE).polygons[row].iter("{*}posList")).text.split()
    old, point = tuple(words[3 * position - 3 : 3 * position]), at(NAMES[row], position)
    there, back = (MovePoint(point, each, in_all) for each in ((*old[:2], str(height)), old))
    turn = ReverseFace(point.face)
    assert str(height) in by_hand(HOUSE, there)[0]
    assert by_hand(HOUSE, there, turn, turn, back)[0] == HOUSE
