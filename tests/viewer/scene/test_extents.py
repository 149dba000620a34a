"""A relief's extent is an outline at the relief's height."""

import numpy as np
import pytest

import gml
from citygauge_viewer.scene.palette import code_colour
from shapes import UTM, moved
from viewer.towns import block, city_of, face, house, like, problem

SQUARE = [(0, 0), (30, 0), (30, 30), (0, 30)]
BOW_TIE = [(0, 0), (30, 30), (30, 0), (0, 30)]
SLOPE = moved([[[(0, 0, 0), (30, 0, 0), (30, 30, 4)]], [[(0, 0, 0), (30, 30, 4), (0, 30, 4)]]], UTM)
TIN = gml.tag("dem:tin", gml.triangulated(SLOPE))
BREAKLINE = gml.tag("gml:MultiCurve", gml.tag("gml:curveMember", gml.line(SLOPE[0][0])))


def relief(corners, *content, kind="TINRelief"):
    outline = gml.polygon([[(x + UTM[0], y + UTM[1]) for x, y in corners]], "outline")
    extent = gml.tag("dem:extent", outline.replace("<gml:posList", '<gml:posList srsDimension="2"'))
    return gml.tag(f"dem:{kind}", gml.tag("dem:lod", "1"), extent, *content, id="relief")


def heights(city):
    return city.shapes.points.xyz[city.shapes.point_rows(np.array([face(city, "outline")])), 2] + city.origin[2]


@pytest.mark.parametrize(
    "feature",
    [
        relief(SQUARE, TIN),
        gml.tag("dem:ReliefFeature", gml.tag("dem:reliefComponent", relief(SQUARE, TIN)), id="whole"),
        relief(SQUARE, gml.tag("dem:breaklines", BREAKLINE), kind="BreaklineRelief"),
    ],
)
def test_an_extent_is_a_bare_outline_at_the_top_of_its_relief(feature):
    city = city_of([feature, house("tower", block(50, size=(10, 10, 80)))])
    outline = face(city, "outline")
    assert heights(city) == pytest.approx(UTM[2] + 4)
    assert city.shapes.faces.wire[outline]
    assert city.shapes.faces.triangle_count[outline] == 0


@pytest.mark.parametrize("files", [[[0, 1]], [[0], [1]], [[1], [0]]])
def test_the_extent_of_a_relief_without_geometry_takes_its_height_from_the_neighbours(files):
    features = relief(BOW_TIE, kind="RasterRelief"), house("a", block())
    city = city_of(*([features[row] for row in rows] for rows in files))
    assert heights(city) == pytest.approx(UTM[2] + 10)
    assert city.problems.spot[problem(city, 104).problem, 2] + city.origin[2] == pytest.approx(UTM[2] + 10)


def test_a_fault_of_the_extent_is_seen_on_its_outline(show):
    scene = show([relief(BOW_TIE, TIN)])
    city, row = scene.city, problem(scene.city, 104).problem
    assert city.problems.spot[row] + city.origin == pytest.approx(np.add(UTM, (15, 15, 4)))
    assert np.concatenate([points[:, 2] for _, points in city.witnesses(row)]) == pytest.approx(
        heights(city)[0] - city.origin[2]
    )
    assert like(scene.capture(), code_colour(104)).sum() > 500
    assert city.findings[row].location[2] == 0


def test_a_wide_extent_does_not_make_a_speck_of_its_relief(show):
    alone = show([gml.tag("dem:TINRelief", TIN)]).view.distance
    assert show([relief(np.multiply(SQUARE, 100).tolist(), TIN)]).view.distance == pytest.approx(alone)
