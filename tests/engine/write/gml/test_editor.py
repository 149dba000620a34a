import pickle
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import gml
import shapes
from citygauge import validate
from citygauge.mend.mending import mend_workspace
from citygauge.mend.wishes import Wishes
from citygauge.model.codes import Code
from citygauge.model.edits import ReshapePolygon
from citygauge.model.settings import Settings
from citygauge.read.files.encoding import normalise
from citygauge.read.files.store import Store
from citygauge.read.gml import split
from citygauge.read.gml.id_index import IdIndex
from citygauge.read.gml.model import GmlModel
from citygauge.write.gml import editor
from citygauge.write.gml.stretches import TextStretch
from citygauge.write.workspace import CannotWrite, TextPatch
from gml import tag

CUBE = shapes.moved(shapes.box(), shapes.UTM)
TURNED = [shapes.flipped(CUBE[0]), *CUBE[1:]]
BENT = shapes.moved([[(0, 0, 0), (10, 0, 0), (10, 10, 2), (0, 10, 0)]], shapes.UTM)  # only a split mends it
PAIRS = "0 0 1 0 1 1 0 1 0 0"
APP = 'xmlns:app="http://www.opengis.net/citygml/appearance/2.0"'


@pytest.fixture(params=[1, split.CHUNK_BYTES], ids=["one-member-pieces", "one-piece"])
def any_piece_size(request, monkeypatch):
    monkeypatch.setattr(split, "CHUNK_BYTES", request.param)


def opened(data):
    store, encoding = normalise(Store(data, len(data)))
    pieces = list(GmlModel(store, encoding.codec, "model.gml", Settings(), lambda: None).pieces())
    notes = [piece.read(Settings(), False).notes for piece in pieces]
    index = IdIndex(pieces, notes)
    notes = [index.lend(row, piece, notes[row]).read(Settings(), False).notes for row, piece in enumerate(pieces)]
    return editor.GmlEditor(store, pieces, notes, lambda calls: (call(*arguments) for call, *arguments in calls))


def offsets(data, *features):
    return [data.index(b'id="%s"' % name.encode()) for name in features]


def workspaces(text, *features):
    data = text.encode()
    return list(opened(data).workspaces(offsets(data, *features)))


def patched(data, patches):
    for start, end, text in reversed(patches):
        data = data[:start] + text + data[end:]
    return data


def repaired(text, *features, codec="utf-8"):
    data = text.encode(codec)
    own = opened(data)
    sent = [pickle.loads(pickle.dumps(each)) for each in own.workspaces(offsets(data, *features))]
    results = [mended for each in sent for mended in mend_workspace(each, Wishes(Settings()))]
    return patched(data, own.patches([each.workspace.changes() for each in results if each.workspace])).decode(codec)


@pytest.fixture
def errors(tmp_path):
    def found(text):
        (path := tmp_path / "model.gml").write_text(text)
        (report,) = validate(path, jobs=1).files
        return [(each.code, each.feature) for each in report.findings if each.severity.value == "error"]

    return found


def sheet(face, name, feature):
    polygon = gml.polygon(face, name).replace("<gml:LinearRing>", f'<gml:LinearRing gml:id="{name}-ring">')
    return gml.generic(gml.multi_surface([polygon]), feature)


def target_2(name, mark="#"):
    coordinates = tag("app:textureCoordinates", PAIRS, ring=f"{mark}{name}-ring")
    return "\n  " + tag("app:target", tag("app:TexCoordList", coordinates), uri=mark + name)


def target_3(name, mark="#"):
    listing = tag("app:TexCoordList", tag("app:textureCoordinates", PAIRS), tag("app:ring", f"{mark}{name}-ring"))
    inner = tag("app:target", mark + name), tag("app:textureParameterization", listing)
    return "\n  " + tag("app:textureParameterization", tag("app:TextureAssociation", *inner))


def appearance(holder, names, target=target_2, mark="#"):
    texture = tag("app:ParameterizedTexture", *(target(name, mark) for name in names))
    material = tag("app:X3DMaterial", *("\n  " + tag("app:target", mark + name) for name in names))
    data = "".join(tag("app:surfaceDataMember", each) for each in (texture, material))
    return f"<app:{holder} {APP}><app:Appearance>{data}</app:Appearance></app:{holder}>"


def ending_with(text, more):
    return text.replace("</CityModel>", more + "\n</CityModel>")


def ids(text, local):
    return re.findall(rf'<gml:{local} gml:id="([^"]*)"', text)


def named(text):
    """What the materials name, what the textures name, and the rings."""
    root = etree.fromstring(text.encode())

    def under(kind, local, attribute):
        found = root.iterfind(f".//{{*}}{kind}//{{*}}{local}")
        return sorted(name.lstrip("#") for each in found if (name := each.get(attribute, each.text))[0] in "#pq")

    rings = under("TexCoordList", "textureCoordinates", "ring") + under("TexCoordList", "ring", "ring")
    return under("X3DMaterial", "target", "uri"), under("ParameterizedTexture", "target", "uri"), rings


def is_all_dressed(text):
    polygons = sorted(ids(text, "Polygon"))
    return named(text) == (polygons, polygons, sorted(ids(text, "LinearRing")))


@pytest.mark.parametrize("mark", ["#", ""])
@pytest.mark.parametrize("target", [target_2, target_3])
def test_far_appearances_name_all_pieces(any_piece_size, errors, target, mark):
    text = gml.city(sheet(BENT, "p", "a"), sheet(CUBE[0], "pp", "sound"), sheet(BENT, "q", "b"))
    text = ending_with(text, appearance("appearanceMember", ["p", "q", "pp"], target, mark))
    result = repaired(text, "a", "b")
    assert errors(result) == []
    assert len(ids(result, "Polygon")) == 5
    assert is_all_dressed(result)
    assert target("pp", mark) in result


def test_a_polygon_that_goes_takes_its_far_entries_and_their_lines_along():
    sliver = gml.polygon([[CUBE[0][0][0], CUBE[0][0][1], CUBE[0][0][0]]], "q")
    text = gml.city(gml.generic(gml.multi_surface([CUBE[0], sliver])))
    material = "<appearanceMember><Appearance><X3DMaterial>\n <target>#p0</target>{}\n</X3DMaterial></Appearance>"
    result = repaired(ending_with(text, material.format("\n <target>#q</target>") + "</appearanceMember>"), "f1")
    assert material.format("") in result


def test_an_appearance_in_a_feature_that_is_mended_too(any_piece_size, errors):
    host = sheet(BENT, "q", "b").replace("<gen:lod2", appearance("appearance", ["p", "q"]) + "<gen:lod2", 1)
    result = repaired(gml.city(sheet(BENT, "p", "a"), host), "a", "b")
    assert errors(result) == []
    assert is_all_dressed(result)


@pytest.mark.parametrize("wanted", [["a"], ["a", "user"]])
def test_a_feature_that_links_to_a_split_polygon_links_to_its_pieces(any_piece_size, errors, wanted):
    features = sheet(BENT, "p", "a"), gml.house(CUBE, "between", "c"), gml.generic(gml.multi_surface(["#p"]), "user")
    result = repaired(gml.city(*features), *wanted)
    assert errors(result) == []
    assert re.findall('href="#([^"]*)"', result) == ids(result, "Polygon")[:2]
    assert features[1] in result


def test_a_solid_is_read_with_the_polygon_that_it_borrows(any_piece_size, errors):
    text = gml.city(sheet(CUBE[1], "roof", "lender"), gml.house([TURNED[0], "#roof", *CUBE[2:]], "a"))
    assert errors(text) == [(307, "a")]
    assert errors(repaired(text, "a")) == []


def placing(content, feature):
    template = tag("relativeGMLGeometry", href=content) if content[0] == "#" else tag("relativeGMLGeometry", content)
    matrix = tag("transformationMatrix", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1")
    point = tag("referencePoint", tag("gml:Point", tag("gml:pos", "458000 5438000 100")))
    return tag(
        "gen:GenericCityObject",
        tag("gen:lod2ImplicitRepresentation", tag("ImplicitGeometry", matrix, template, point)),
        id=feature,
    )


def test_a_template_is_edited_only_with_the_feature_that_defines_it(any_piece_size):
    text = gml.city(placing(gml.solid(shapes.box(), id="tree"), "a"), placing("#tree", "b"), placing("#tree", "c"))
    owner, users = workspaces(text, "a", "b", "c")
    batch = owner.read(Settings(), False).batch
    assert not owner.frozen(batch).any()
    batch = users.read(Settings(), False).batch
    assert list(users.feature_keys(batch).values()) == offsets(text.encode(), "b", "c")
    assert users.frozen(batch).tolist() == [True] * 6
    with pytest.raises(CannotWrite, match="only lends"):
        users.edited(batch, [ReshapePolygon(0, ())])


def test_a_template_that_others_place_does_not_go():
    template = tag("gml:MultiSurface", gml.members(shapes.box()[:1]), id="tree")
    (owner,) = workspaces(gml.city(placing(template, "a"), placing("#tree", "b")), "a")
    with pytest.raises(CannotWrite, match="template"):
        owner.edited(owner.read(Settings(), False).batch, [ReshapePolygon(0, ())])


def test_each_feature_gets_its_own_ids_for_its_own_links_and_appearances(any_piece_size, errors):
    def copy(feature):
        more = appearance("appearance", ["p"]) + tag("gen:lod1Geometry", gml.multi_surface(["#p"]))
        return sheet(CUBE[0], "p", feature).replace("<gen:lod2", more + "<gen:lod2", 1)

    user = gml.generic(gml.multi_surface(["#p"]), "user")
    text = gml.city(copy("a"), copy("b"), copy("c"), user)
    assert sorted(errors(text)) == [(806, "b"), (806, "b"), (806, "c"), (806, "c")]
    result = repaired(text, "b", "c")
    assert errors(result) == []
    assert copy("a") in result
    assert is_all_dressed(result)
    assert re.findall('href="#([^"]*)"', result) == [*ids(result, "Polygon"), "p"]
    assert repaired(result, "b", "c") == result


def test_a_polygon_written_twice_in_a_feature_stays_dressed(errors):
    twice = tag("gen:lod1Geometry", re.search("<gml:MultiS.*MultiSurface>", sheet(CUBE[0], "p", "a"), re.S)[0])
    text = gml.city(sheet(CUBE[0], "p", "a").replace("<gen:lod2", twice + "<gen:lod2", 1))
    for target in (target_2, target_3):
        result = repaired(ending_with(text, appearance("appearanceMember", ["p"], target)), "a")
        assert errors(result) == []
        assert is_all_dressed(result)


def test_a_polygon_written_in_two_features_stays_dressed(any_piece_size, errors):
    text = gml.city(sheet(CUBE[0], "p", "a"), sheet(CUBE[0], "p", "b"))
    result = repaired(ending_with(text, appearance("appearanceMember", ["p"])), "b")
    assert errors(result) == []
    assert is_all_dressed(result)
    assert sheet(CUBE[0], "p", "a") in result


def test_a_namesake_of_another_shape_gets_no_texture(errors):
    text = gml.city(sheet(CUBE[0], "p", "a"), sheet([CUBE[0][0][:3]], "p", "b"))
    result = repaired(ending_with(text, appearance("appearanceMember", ["p"])), "b")
    assert errors(result) == []
    assert named(result)[1:] == (["p"], ["p-ring"])


def test_links_follow_a_polygon_that_has_the_id_of_its_wall(errors):
    walls = gml.boundary("WallSurface", CUBE, id="p0")
    text = gml.city(gml.building(tag("bldg:lod2Solid", gml.solid([f"#p{n}" for n in range(6)])), walls))
    result = repaired(text, "f1")
    assert errors(result) == []
    assert '<bldg:WallSurface gml:id="p0">' in result


def test_a_top_level_feature_keeps_its_doubled_id():
    text = gml.city(gml.house(CUBE, "twin", "a"), gml.house(CUBE, "twin", "b"))
    (workspace,) = workspaces(text, "b0")
    assert workspace.renamed() == (workspace, [])


def test_bundles_do_not_depend_on_pieces_and_come_apart(any_piece_size, monkeypatch):
    monkeypatch.setattr(editor, "BUNDLE_UNITS", 3)
    names = list("abcde")
    text = gml.city(*(gml.house(TURNED, name, name) for name in names))
    keys, bundles = offsets(text.encode(), *names), workspaces(text, *names)
    assert [each.keys for each in bundles] == [keys[:3], keys[3:]]
    assert [part.keys for each in bundles for part in each.parts()] == [[key] for key in keys]
    together = repaired(text, *names)
    monkeypatch.setattr(editor, "BUNDLE_UNITS", 1)
    assert text != together == repaired(text, *names)


def test_features_in_one_line_and_in_one_group_have_their_own_keys():
    group = tag("Group", *(tag("groupMember", gml.house(TURNED, name, name)) for name in "bc"), id="group")
    text = gml.city(gml.house(TURNED, "a", "a"), group).replace("\n", " ")
    (workspace,) = workspaces(text, *"abc")
    batch = workspace.read(Settings(), False).batch
    keys = {batch.features.id[row]: key for row, key in workspace.feature_keys(batch).items()}
    assert keys == dict(zip("abc", offsets(text.encode(), *"abc"), strict=True))


def test_a_feature_without_an_id_has_the_name_that_it_has_in_the_file(any_piece_size):
    (workspace,) = workspaces(gml.city(*(gml.house(CUBE, None, prefix) for prefix in "abc")), "c0")
    assert workspace.read(Settings(), False).batch.features.id == ["Building 3"]


def test_too_large_a_group_is_left_with_a_reason(monkeypatch):
    monkeypatch.setattr(editor, "GROUP_BYTES", 1500)
    text = gml.city(sheet(BENT, "q", "a"), gml.house(TURNED, "b"), sheet(BENT, "r", "c"))
    first, (keys, reason), last = workspaces(text, *"abc")
    assert [*first.keys, *keys, *last.keys] == offsets(text.encode(), *"abc")
    assert "larger than the limit" in reason


@pytest.mark.parametrize("codec", ["shift_jis", "gb2312", "utf-8"])
def test_ids_in_other_encodings(any_piece_size, codec):
    text = gml.city(sheet(BENT, "p表", "a"), gml.generic(gml.multi_surface(["#p表"]), "user"))
    text = ending_with(text, appearance("appearanceMember", ["p表"]))
    result = repaired(text.replace("UTF-8", codec), "a", codec=codec).replace(codec, "UTF-8")
    assert is_all_dressed(result)
    assert result.count("href=") == 2


def test_the_schema_judges_the_members_and_not_the_made_up_appearance(tmp_path):
    (tmp_path / "city.xsd").write_text(
        '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:city" elementFormDefault="qualified">'
        '<element name="CityModel"><complexType><sequence>'
        '<element name="cityObjectMember" maxOccurs="9"><complexType><sequence>'
        '<element name="House"><complexType><attribute name="id"/></complexType></element>'
        "</sequence></complexType></element></sequence></complexType></element></schema>"
    )
    members = '<cityObjectMember><House id="a"/></cityObjectMember><cityObjectMember><Hut id="b"/></cityObjectMember>'
    text = f'<CityModel xmlns="urn:city">{members}<appearanceMember><target>#a</target></appearanceMember></CityModel>'
    (workspace,) = workspaces(text, "a", "b")
    notes = workspace.read(Settings(schemas=str(tmp_path)), False).notes
    assert [(each.code, each.feature) for each in notes.faults] == [(Code.SCHEMA, "b")]


@given(st.binary(max_size=20), st.data())
def test_rounds_of_patches_add_up_to_patches_of_the_store(text, data):
    stretch, expected = TextStretch.of(text, 3), text
    for _ in range(3):
        cuts = sorted(data.draw(st.lists(st.integers(0, len(expected)), max_size=6)))
        patches = [
            TextPatch(*span, data.draw(st.binary(max_size=4))) for span in zip(cuts[::2], cuts[1::2], strict=False)
        ]
        stretch, expected = stretch.patched(patches), patched(expected, patches)
    assert stretch.text == expected
    assert patched(b"<<<" + text + b">", list(stretch.changes())) == b"<<<" + expected + b">"
