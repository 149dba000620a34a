"""The ways to spell geometry in GML."""

import re
from itertools import pairwise

import numpy as np
import pytest

import gml
import shapes
from checking import check_text
from engine.read.reading import CUBE, FAULTY, assert_faulty_cube, codes, draw, drawn_points, only, point, read, words
from gml import tag


def ring(*content):
    return tag("gml:LinearRing", *content)


def tuples(points, between=",", after=" "):
    return after.join(between.join(map(str, each)) for each in points)


def curves(lines):
    return tag("gml:Ring", *(tag("gml:curveMember", each) for each in lines))


def segmented(points):
    segments = (tag("gml:LineStringSegment", gml.pos_list(pair)) for pair in pairwise(points))
    return tag("gml:Curve", tag("gml:segments", *segments))


RINGS = {
    "pos": lambda p: ring(*(tag("gml:pos", words(each)) for each in p)),
    "coordinates": lambda p: ring(tag("gml:coordinates", tuples(p))),
    "coordinates with spaces": lambda p: ring(tag("gml:coordinates", "\n " + tuples(p, ", ", "\n\t"))),
    "cs and ts": lambda p: ring(tag("gml:coordinates", tuples(p, " ", ","), cs=" ", ts=",")),
    "spaces only": lambda p: ring(tag("gml:coordinates", tuples(p, " "), cs=" ", ts=" ")),
    "decimal": lambda p: ring(
        tag("gml:coordinates", tuples(p, ";", "|").replace(".", ","), cs=";", ts="|", decimal=",")
    ),
    "coord": lambda p: ring(*(tag("gml:coord", *map(tag, ("gml:X", "gml:Y", "gml:Z"), map(str, each))) for each in p)),
    "pointProperty": lambda p: ring(*(tag("gml:pointProperty", point(each)) for each in p)),
    "pointRep and pos": lambda p: ring(tag("gml:pointRep", point(p[0])), *(tag("gml:pos", words(q)) for q in p[1:])),
    "exponents": lambda p: ring(tag("gml:posList", "\t".join(f"{value:+.9E}" for each in p for value in each))),
    "comment in a number": lambda p: ring(gml.pos_list(p).replace("458", "45<!-- <a> -->8")),
    "CDATA": lambda p: ring(tag("gml:posList", f"<![CDATA[{tuples(p, ' ')}]]>")),
    "Ring of lines": lambda p: curves(map(gml.line, pairwise(p))),
    "Ring of segments": lambda p: curves([segmented(p)]),
    "Ring of a CompositeCurve": lambda p: curves(
        [curves(map(gml.line, pairwise(p))).replace("gml:Ring", "gml:CompositeCurve")]
    ),
    "Ring of a reversed line": lambda p: curves(
        [tag("gml:OrientableCurve", tag("gml:baseCurve", gml.line(p[::-1])), orientation="-")]
    ),
}


@pytest.mark.parametrize("form", RINGS)
def test_each_spelling_of_a_ring(form):
    closed = [[*face[0], face[0][0]] for face in FAULTY]
    faces = [tag("gml:Polygon", tag("gml:exterior", RINGS[form](each)), id=f"p{n}") for n, each in enumerate(closed)]
    report, (batch,) = draw(gml.city(gml.house(faces)))
    assert_faulty_cube(report)
    assert np.array_equal(batch.mesh.points, np.concatenate(closed))


def surface(face, id, kind):
    return tag("gml:Surface", tag("gml:patches", gml.polygon(face, kind=kind)), id=id)


FACES = {
    "PolygonPatch": lambda face, id: surface(face, id, "PolygonPatch"),
    "Rectangle": lambda face, id: surface(face, id, "Rectangle"),
    "outerBoundaryIs": lambda face, id: gml.polygon(face, id).replace("exterior", "outerBoundaryIs"),
    "TexturedSurface": lambda face, id: (
        gml.oriented(gml.polygon(shapes.flipped(face), id))
        .replace("gml:OrientableSurface", "TexturedSurface")
        .replace("</gml:baseSurface>", "</gml:baseSurface><appearance><Material/></appearance>")
    ),
    "nested": lambda face, id: gml.composite_surface([gml.polygon(face, id)]),
    "SimplePolygon": lambda face, id: tag("gml:SimplePolygon", gml.pos_list(face[0]), id=id),
    "named": lambda face, id: gml.polygon(face, id).replace(">", "><gml:name>wall</gml:name>", 1),
}


@pytest.mark.parametrize("form", FACES)
def test_each_spelling_of_a_face(form):
    assert_faulty_cube(read(gml.solid([FACES[form](face, f"p{n}") for n, face in enumerate(FAULTY)])))


SOLID = gml.solid(FAULTY)
SOLIDS = {
    "Shell": SOLID.replace("CompositeSurface", "Shell"),
    "surfaceMembers": re.sub(r"</gml:surfaceMember>\s*<gml:surfaceMember>", "", SOLID).replace("Member>", "Members>"),
    "solidMembers": tag("gml:MultiSolid", tag("gml:solidMembers", SOLID)),
    "MultiGeometry": tag("gml:MultiGeometry", tag("gml:geometryMembers", point(shapes.UTM), SOLID)),
    "GeometricComplex": tag("gml:GeometricComplex", tag("gml:element", SOLID)),
    "ADE": tag("a:Thing", tag("a:hull", SOLID), **{"xmlns:a": "urn:ade"}),
    "ADE with an odd namespace": tag("a:Thing", tag("a:hull", SOLID), **{"xmlns:a": "my own ade"}),
}


@pytest.mark.parametrize("form", SOLIDS)
def test_each_spelling_of_a_solid(form):
    assert_faulty_cube(read(SOLIDS[form]))


def test_a_hole_may_come_before_the_exterior():
    hole = shapes.moved(shapes.flat([(2, 2), (2, 4), (4, 4)], 10), shapes.UTM)
    text = re.sub("(<gml:exterior>.*?)(<gml:interior>.*</gml:interior>)", r"\2\1", gml.polygon([*CUBE[1], hole]))
    report, (batch,) = draw(gml.city(gml.generic(text)))
    assert codes(report) == [] and np.diff(batch.mesh.ring_offsets).tolist() == [5, 4]


@pytest.mark.parametrize("dimension", ["", ' srsDimension="2"'])
@pytest.mark.parametrize("corners", [shapes.ELL, shapes.ELL[:2] + shapes.ELL[3:]])
def test_flat_geometry_lies_at_height_zero(dimension, corners):
    outline = [(x + 458_000, y + 5_438_000) for x, y in corners]
    text = gml.city(gml.generic(gml.polygon([outline])), srs="EPSG:25832").replace(' srsDimension="3"', dimension)
    assert codes(check_text(text)) == []
    assert np.array_equal(drawn_points(text), shapes.flat([*outline, outline[0]]))


def test_the_curves_of_a_ring_must_join():
    a, b, c, d = CUBE[1][0]
    face = tag("gml:Polygon", tag("gml:exterior", curves([gml.line([a, b]), gml.line([c, d, a])])))
    assert codes(read(face)) == [103]


def test_a_ring_with_an_arc_is_reported_and_not_called_valid():
    a, b, c, _ = CUBE[1][0]
    arc = tag("gml:Curve", tag("gml:segments", tag("gml:Arc", gml.pos_list([a, b, c]))))
    report = read(tag("gml:Polygon", tag("gml:exterior", curves([arc, gml.line([c, a])]))))
    assert codes(report) == [904] and "Arc" in only(report, 904).message
    assert (report.counts.unchecked_features, report.counts.polygons) == (1, 1)


@pytest.mark.parametrize(
    "geometry",
    [
        tag("gml:Surface", tag("gml:patches", tag("gml:Sphere"))),
        tag("gml:RectifiedGridCoverage"),
        tag("a:Mesh", "1 2 3", **{"xmlns:a": "urn:ade"}),
    ],
)
def test_geometry_of_other_kinds_is_reported(geometry):
    report = read(gml.generic(geometry))
    assert codes(report) == [904] and report.counts.unchecked_features == 1


@pytest.mark.parametrize("name", ["MultiSurface", "Solid", "Polygon", "Point", "CompositeSurface", "MultiCurve", None])
def test_empty_geometry_is_a_warning(name):
    report = read(gml.generic(tag(f"gml:{name}") if name else "", "empty"), gml.house(FAULTY))
    assert codes(report) == [307, 902]
    assert (only(report, 902).feature, only(report, 902).line) == ("empty", 4)


def test_a_solid_with_only_an_inner_shell_is_not_valid():
    solid = tag("gml:Solid", tag("gml:interior", gml.composite_surface(shapes.inside_out(CUBE))))
    report = read(solid)
    assert 902 in codes(report) and 308 not in codes(report)
    assert report.counts.valid_features == report.counts.warned_features == 0


def test_a_texture_s_reference_point_is_no_geometry():
    texture = tag("Appearance", tag("GeoreferencedTexture", tag("referencePoint", point((1, 2)))))
    report, (batch,) = draw(gml.city(gml.house(FAULTY).replace(">", f">{tag('appearance', texture)}", 1)))
    assert_faulty_cube(report)
    assert len(batch.mesh.curve_points) == 0


def test_findings_name_the_feature_the_part_and_the_lod():
    report, (batch,) = draw(gml.city(gml.building(tag("gml:name", " Town\nhall "), gml.part(SOLID, "wing", 3))))
    finding = only(report, 307)
    assert (finding.feature, finding.part, finding.geometry, finding.lod) == ("f1", "wing", "lod3Solid", "3")
    assert (batch.features.type, batch.features.name[0]) == (["Building", "BuildingPart"], "Town hall")
