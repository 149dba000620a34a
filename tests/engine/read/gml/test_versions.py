"""Versions, namespaces and the elements round the features."""

import pytest

import gml
from checking import check_text
from engine.read.reading import CUBE, FAULTY, MODEL, assert_faulty_cube, codes, draw, only
from gml import tag

CORE, GML = "http://www.opengis.net/citygml/2.0", 'http://www.opengis.net/gml"'
BARE = MODEL.replace(f" {gml.NAMESPACES}", "")


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (MODEL, "CityGML 2.0"),
        (MODEL.replace("/2.0", "/1.0"), "CityGML 1.0"),
        (MODEL.replace(CORE, "http://www.citygml.org/citygml/1/0/0").replace("bldg:", ""), "CityGML 0.4"),
        (MODEL.replace("/2.0", "/3.0").replace(GML, 'http://www.opengis.net/gml/3.2"'), "CityGML 3.0"),
        (MODEL.replace("building/2.0", "building/1.0"), "CityGML 2.0"),
        (MODEL.replace(f'xmlns="{CORE}"', ""), "CityGML 2.0"),
        (MODEL.replace(CORE, "my city model"), "CityGML 2.0"),
        (MODEL.replace("gml:", "g:").replace("xmlns:gml", "xmlns:g"), "CityGML 2.0"),
        (BARE, "CityGML"),
        (BARE.replace("gml:", "").replace("bldg:", ""), "CityGML"),
    ],
    ids=["2.0", "1.0", "0.4", "3.0", "mixed", "no-default", "no-uri", "prefix", "undeclared", "no-namespaces"],
)
def test_versions_and_namespaces(text, name):
    report = check_text(text)
    assert_faulty_cube(report)
    assert (report.format, report.crs, only(report, 307).feature) == (name, "EPSG:25832+5783", "f1")


@pytest.mark.parametrize(("version", "name"), [("", "GML 3.1"), ("/3.2", "GML 3.2")])
def test_a_geometry_alone(version, name):
    attributes = f' xmlns:gml="http://www.opengis.net/gml{version}" srsName="EPSG:5555">'
    report = check_text(gml.solid(FAULTY).replace(">", attributes, 1))
    assert_faulty_cube(report)
    assert (report.format, only(report, 307).feature, only(report, 307).line) == (name, None, 5)


@pytest.mark.parametrize("root", ["Export", "gml:Polygon", "appearance"])
def test_members_are_found_under_any_root(root):
    assert_faulty_cube(
        check_text(MODEL.replace("CityModel", root).replace("<bldg:lod2Solid>", "<![CDATA[]]><bldg:lod2Solid>"))
    )


HOUSES = [gml.house(FAULTY), gml.house(CUBE, "f2", "q")]
MEMBERS = "".join(tag("member", house) for house in HOUSES)


@pytest.mark.parametrize(
    "body",
    [
        "".join(tag("gml:featureMember", house) for house in HOUSES),
        tag("gml:featureMembers", *HOUSES),
        MEMBERS,
        tag("member", tag("FeatureCollection", MEMBERS)),
        tag("cityObjectMember", tag("CityModel", *(tag("cityObjectMember", house) for house in HOUSES))),
        tag("additionalObjects", tag("SimpleFeatureCollection", MEMBERS)),
        "".join(HOUSES),
    ],
    ids=["featureMember", "featureMembers", "wfs", "wfs-nested", "model-in-model", "additional", "no-members"],
)
def test_collections(body, any_piece_size):
    envelope = tag("gml:boundedBy", tag("gml:Envelope", srsName=gml.SRS))
    report = check_text(f"<FeatureCollection {gml.NAMESPACES}>{envelope}{body}</FeatureCollection>")
    assert (codes(report), only(report, 307).feature) == ([307], "f1")
    assert (report.counts.features, report.counts.valid_features, report.counts.polygons) == (2, 1, 12)


def test_features_without_an_id_are_named_by_their_member(any_piece_size):
    nameless = gml.house(FAULTY, None, None)
    report, batches = draw(gml.city(nameless, "", "<broken>", nameless))
    assert [name for batch in batches for name in batch.features.id] == ["Building 1", "Building 4"]
    assert [(each.feature, each.polygons) for each in report.findings if each.code == 307] == [
        (None, ("Building 1/polygon4",)),
        (None, ("Building 4/polygon4",)),
    ]


def test_geometry_in_a_namespace_that_is_not_gml_s_is_not_passed_over():
    report = check_text(MODEL.replace(GML, 'http://www.opengis.net/gmll"'))
    assert "http://www.opengis.net/gmll" in only(report, 904).message and report.counts.valid_features == 0
