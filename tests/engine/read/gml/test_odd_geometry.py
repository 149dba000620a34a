"""GML geometry that is rare or departs from the schema: several exteriors, rings left open, units and nil."""

import numpy as np
import pytest

import gml
import shapes
from citygauge.read.gml.general.units import metres_in
from engine.read.reading import CUBE, codes, drawn_points, only, read
from gml import tag
from shapes import flat

((SQUARE, INSIDE, BESIDE),) = shapes.moved(
    [[shapes.SQUARE, flat([(3, 3), (3, 7), (7, 7), (7, 3)]), flat([(13, 3), (17, 3), (17, 7), (13, 7)])]], shapes.UTM
)


def all_exterior(*rings):
    return gml.polygon(list(rings), "odd").replace("gml:interior", "gml:exterior")


@pytest.mark.parametrize(
    ("rings", "is_checked"),
    [
        ((SQUARE, INSIDE), True),
        ((SQUARE, INSIDE[::-1]), True),
        ((INSIDE, SQUARE), True),
        ((SQUARE, BESIDE), False),
        ((SQUARE, SQUARE), False),
        ((SQUARE, INSIDE, BESIDE), False),
    ],
)
def test_several_exteriors_are_one_finding(rings, is_checked):
    report = read(all_exterior(*rings))
    finding = only(report, 213)
    assert (codes(report), finding.polygons, finding.measured) == ([213], ("odd",), len(rings))
    assert sorted(each.points[:-1] for each in finding.witnesses) == sorted(tuple(map(tuple, ring)) for ring in rings)
    assert bool(report.not_checked) != is_checked


def test_a_shell_is_checked_with_a_hole_that_is_written_as_an_exterior():
    ground, *others = CUBE
    faces = [all_exterior(INSIDE[::-1], *ground), *others]
    assert codes(read(gml.solid([*faces, [INSIDE]]))) == [213]
    assert codes(read(gml.solid(faces))) == [213, 302]


@pytest.mark.parametrize("dimension", [2, 3])
@pytest.mark.parametrize("corners", [3, 4, 5, 6])
@pytest.mark.parametrize("counted", [False, True])
def test_a_simple_polygon_is_closed_in_its_own_dimension(dimension, corners, counted):
    ring = np.add(flat([(0, 0), (9, 0), (12, 5), (9, 9), (0, 9), (-3, 5)][:corners]), shapes.UTM)
    ring[:, dimension:] = 0
    numbers = " ".join(map(str, ring[:, :dimension].ravel()))
    polygon = tag("gml:SimplePolygon", tag("gml:posList", numbers, count=corners if counted else None))
    text = gml.city(gml.generic(polygon), srs="EPSG:25832").replace('srsDimension="3"', 'srsDimension="2"')
    assert drawn_points(text).tolist() == [*ring.tolist(), ring[0].tolist()]


@pytest.mark.parametrize(
    ("uom", "metres"),
    [
        ("#m", 1),
        ("Meters", 1),
        ("urn:adv:uom:m", 1),
        ("units.xml#xpointer(id('km'))", 1000),
        ("urn:ogc:def:uom:EPSG::9002", 0.3048),
        ("urn:ogc:def:uom:EPSG:6.3:9036", 1000),
        ("http://www.opengis.net/def/uom/EPSG/0/9003", 1200 / 3937),
        ("EPSG:9005", 0.3047972654),
        ("[ft_i]", 0.3048),
        ("US survey foot", 1200 / 3937),
        ("us-ft", 1200 / 3937),
        ("ftUS", 1200 / 3937),
        ("urn:ogc:def:uom:EPSG::9102", None),
        ("cubit", None),
    ],
)
def test_units_of_length(uom, metres):
    assert metres_in(uom) == (metres and pytest.approx(metres, rel=1e-9))


@pytest.mark.parametrize(
    ("uom", "found", "skipped"), [("m", [], []), ("EPSG:9002", [325], []), ("cubit", [], [(325,)])]
)
def test_the_unit_of_max_length(uom, found, skipped):
    tin = gml.tin(SQUARE[:3], [[SQUARE[:3]]], max_length=20).replace('uom="m"', f'uom="{uom}"')
    report = read(tin)
    assert (codes(report), [each.codes for each in report.not_checked]) == (found, skipped)


@pytest.mark.parametrize(
    ("attribute", "found"), [('nilReason="missing"', []), ('nil="true"', []), ('nil="false"', [902]), ("", [902])]
)
@pytest.mark.parametrize(
    ("before", "name"),
    [("</gml:CompositeSurface>", "surfaceMember"), ("</gml:Polygon>", "interior"), ("</gml:Solid>", "interior")],
)
def test_a_property_that_says_it_has_no_value_is_not_empty(attribute, found, before, name):
    assert codes(read(gml.solid(CUBE).replace(before, f"<gml:{name} {attribute}/>{before}", 1))) == found
