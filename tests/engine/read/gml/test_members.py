"""Members, parts and boundaries that are linked or nested, and what a server says about its answer."""

import pytest

import gml
import shapes
from checking import check_text
from citygauge.read.files import store
from engine.read.reading import CUBE, FAULTY, MODEL, assert_faulty_cube, codes, line_of, only, read
from gml import tag

pytestmark = pytest.mark.usefixtures("any_piece_size")

SOLID = tag("bldg:lod2Solid", gml.solid(CUBE))
OTHER = shapes.moved(CUBE, (4, 4, 0))


@pytest.mark.parametrize(
    "name", ["consistsOfBuildingPart", "buildingPart", "boundedBy", "boundary", "opening", "interiorRoom"]
)
def test_a_dead_link_to_a_part_is_an_error_of_its_feature(name):
    text = gml.city(gml.building(SOLID, tag(f"bldg:{name}", href="#gone")))
    report = check_text(text)
    assert (codes(report), report.counts.invalid_features) == ([805], 1)
    assert (only(report, 805).feature, only(report, 805).line) == ("f1", line_of(text, "#gone"))


@pytest.mark.parametrize("name", ["bldg:address", "generalizesTo", "bldg:function", "gml:boundedBy"])
def test_a_link_that_brings_no_geometry_is_not_judged(name):
    assert codes(read(gml.building(SOLID, tag(name, href="#gone")))) == []


def test_a_part_in_another_file_is_not_checked():
    report = read(gml.building(SOLID, tag("bldg:consistsOfBuildingPart", href="b.gml#part")))
    assert (codes(report), report.counts.unchecked_features) == ([904], 1)


def test_a_link_to_a_part_must_lead_to_a_feature():
    report = read(gml.building(SOLID, tag("bldg:boundedBy", href="#p0")))
    assert "cannot stand here" in only(report, 805).message


def test_a_linked_part_counts_as_if_it_stood_there():
    links = [tag("bldg:consistsOfBuildingPart", href=f"#{name}") for name in "ab"]
    homes = [gml.part(gml.solid(faces, prefix=name), name) for name, faces in (("a", CUBE), ("b", OTHER))]
    report = read(gml.building(*links, id="user"), *(gml.building(each, id=f"h{n}") for n, each in enumerate(homes)))
    assert (codes(report), only(report, 601).feature, report.counts.polygons) == ([601], "user", 12)


def test_a_feature_whose_linked_boundary_is_faulty_is_not_valid():
    a, b, c, d = CUBE[2][0]
    owner = gml.building(SOLID, gml.boundary("WallSurface", [[[a, c, b, d]]], "w", id="wall"), id="owner")
    user = gml.building(tag("bldg:lod2Solid", gml.solid(OTHER, prefix="q")), tag("bldg:boundedBy", href="#wall"))
    report = read(user, owner)
    assert (codes(report), only(report, 104).feature, report.counts.valid_features) == ([104], "owner", 0)


def test_parts_that_link_to_each_other_end():
    def building(own, other, faces):
        solid = tag("bldg:lod2Solid", gml.solid(faces, prefix=own))
        return gml.building(solid, tag("bldg:consistsOfBuildingPart", href=f"#{other}"), id=own)

    assert read(building("a", "b", CUBE), building("b", "a", shapes.moved(CUBE, (50, 0, 0)))).counts.valid_features == 2


def with_member(href):
    return MODEL.replace("</CityModel>", f'<cityObjectMember xlink:href="{href}"/>\n</CityModel>')


@pytest.mark.parametrize("href", ["b.gml#f1", "b.gml", "https://example.invalid/wfs?id=1", "urn:adv:oid:DE1"])
def test_a_member_in_another_file_is_not_checked(href):
    report = check_text(with_member(href))
    assert_faulty_cube(report, [904])
    assert [each.line for each in report.not_checked] == [only(report, 904).line] == [12]


@pytest.mark.parametrize(("href", "also"), [("#f1", []), ("urn:adv:oid:f1", []), ("#gone", [805])])
def test_a_link_to_a_member_must_find_it(href, also):
    assert_faulty_cube(check_text(with_member(href)), also)


def group(*members, id="group"):
    return tag("gen:CityObjectGroup", *members, id=id)


@pytest.mark.parametrize("id", ["group", None])
def test_a_group_with_a_dead_member_is_not_valid(id):
    members = (tag("gen:groupMember", href=href) for href in ("#f1", "#gone"))
    report = read(group(*members, id=id), gml.house(CUBE))
    assert (codes(report), only(report, 805).feature, report.counts.invalid_features) == ([805], id, 1)


@pytest.mark.parametrize("in_role", [False, True], ids=["2.0", "3.0"])
def test_buildings_in_a_group_are_features_of_their_own(in_role):
    members = [tag("gen:groupMember", each) for each in (gml.house(FAULTY, "a"), gml.house(OTHER, "b", "q"))]
    report = read(group(*(tag("gen:groupMember", tag("gen:Role", each)) if in_role else each for each in members)))
    assert (codes(report), only(report, 307).feature) == ([307], "a")
    assert (report.counts.features, report.counts.valid_features) == (3, 2)


def test_unnamed_buildings_in_a_group_have_names_of_their_own():
    house = gml.house(FAULTY, None, None)
    report = read(group(tag("gen:groupMember", house), tag("gen:groupMember", house)))
    assert [each.polygons for each in report.findings] == [("Building 1/polygon4",), ("Building 1.2/polygon4",)]


def collection(*members, attributes=""):
    namespaces = f'{gml.NAMESPACES} xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:ows="http://www.opengis.net/ows"'
    return f"<wfs:FeatureCollection {namespaces} {attributes}>\n{''.join(members)}</wfs:FeatureCollection>\n"


def member(faces, id, prefix="p"):
    solid = gml.solid(faces, prefix=prefix).replace(">", f' srsName="{gml.SRS}">', 1)
    return tag("gml:featureMember", gml.generic(solid, id)) + "\n"


@pytest.mark.parametrize("block", [700, store.BLOCK])
def test_collections_of_any_name_nest(block, monkeypatch):
    monkeypatch.setattr(store, "BLOCK", block)
    block = tag("gml:featureMember", tag("gen:Block", member(CUBE, "a", "a"), member(FAULTY, "b"), id="block"))
    district = tag("gml:featureMember", tag("gen:District", member(CUBE, "c", "c"), block, id="district"))
    report = check_text(collection(district, member(CUBE, "d", "d")))
    assert (codes(report), only(report, 307).feature, report.counts.polygons) == ([307], "b", 24)


def test_the_members_after_one_that_is_never_closed_are_kept():
    report = check_text(collection(member(CUBE, "a", "a")[:900].rpartition("<")[0], member(FAULTY, "b")))
    assert_faulty_cube(report, [901])


ERROR = tag(
    "ows:ExceptionReport", tag("ows:Exception", tag("ows:ExceptionText", "Too\n many & so".replace("&", "&amp;")))
)


@pytest.mark.parametrize(
    "text",
    [
        ERROR.replace(">", ' xmlns:ows="http://www.opengis.net/ows/1.1">', 1),
        tag("ServiceExceptionReport", tag("ServiceException", "<![CDATA[Too many & so]]>")),
    ],
)
def test_a_saved_error_of_a_server_is_quoted(text):
    message = only(check_text(text), 901).message
    assert message == "This is no model, but an error message from a server. It says: “Too many & so”"


@pytest.mark.parametrize(
    ("ending", "attributes", "said"),
    [
        (tag("wfs:truncatedResponse", ERROR), "", "incomplete. It says: “Too many & so”"),
        (ERROR, "", "incomplete. It says: “Too many & so”"),
        ("", 'numberMatched="900" numberReturned="1"', "1 of the 900"),
        ("", 'numberMatched="unknown" numberReturned="1" next="page2"', "another page"),
    ],
)
def test_an_answer_that_says_it_is_incomplete(ending, attributes, said):
    report = check_text(collection(member(FAULTY, "a"), ending, attributes=attributes))
    assert_faulty_cube(report, [901])
    assert said in only(report, 901).message


@pytest.mark.parametrize("matched", ["1", "unknown"])
def test_a_whole_answer_is_no_fault(matched):
    text = collection(member(FAULTY, "a"), attributes=f'numberMatched="{matched}" numberReturned="1"')
    assert_faulty_cube(check_text(text))


@pytest.mark.parametrize(
    "doctype",
    ["[<!-- see [1]> -->]", "[<!ENTITY a ']>'><?note ]> ?>]", "[<!-- it's -->] ", 'SYSTEM "a[1]>.dtd"'],
)
def test_a_doctype_ends_where_the_parser_says(doctype):
    assert_faulty_cube(check_text(MODEL.replace("<CityModel", f"<!DOCTYPE CityModel {doctype}><CityModel")))


def test_geometry_that_says_why_it_is_missing_is_not_empty():
    assert codes(read(gml.building(SOLID, tag("bldg:lod3Solid", nilReason="withheld")))) == []


def test_an_empty_count_is_not_taken_for_another_empty_attribute():
    first = gml.polygon(CUBE[0], "a").replace("<gml:LinearRing", '<gml:LinearRing srsName=""')
    second = gml.polygon(CUBE[1], "b").replace("<gml:posList", '<gml:posList count=""')
    assert only(read(gml.multi_surface([first, second])), 803).polygons == ("b",)
