import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gml
from checking import check, codes, findings, witness
from citygauge.geometry.terrain import build_tin
from examples import KITE, LONG_WAY, SHORT_WAY
from shapes import SQUARE, flat, turned

NO_LINES = np.zeros((0, 2, 3))
PYRAMID = [*SQUARE, (5, 5, 3)]


def test_control_points_must_span_a_plane():
    assert codes(gml.tin(SQUARE[:2])) == codes(gml.tin([(0, 0, 0), (5, 5, 9), (10, 10, 0)])) == [321]


def test_point_in_a_circle():
    assert codes(gml.tin(KITE, SHORT_WAY)) == []
    (found,) = findings(gml.tin(KITE, LONG_WAY))
    assert (found.code, len(found.polygons)) == (322, 2)
    assert found.measured == pytest.approx(6)
    assert found.location in (KITE[1], KITE[3]) and witness(found, "circle")


def test_point_on_the_circle_is_not_in_it():
    a, b, c, d = turned(SQUARE, 3, upright=True)
    assert codes(gml.tin([a, b, c, d], [[[a, b, c]], [[a, c, d]]])) == []


def test_breakline_excuses_the_circle_and_must_be_kept():
    ridge = [[KITE[0], KITE[2]]]
    assert codes(gml.tin(KITE, LONG_WAY, breaklines=ridge)) == []
    (found,) = findings(gml.tin(KITE, SHORT_WAY, breaklines=ridge))
    assert (found.code, found.measured, len(found.polygons)) == (323, 20, 2)


def test_stopline_must_meet_no_triangle():
    (found,) = findings(gml.tin(KITE, SHORT_WAY, stoplines=[flat([(6, -1), (6, 1)])]))
    assert (found.code, found.polygons) == (324, ("f1/polygon1",))


def test_side_must_not_exceed_max_length():
    (found,) = findings(gml.tin(KITE, SHORT_WAY, max_length=10))
    assert (found.code, round(found.measured, 2), found.limit) == (325, 10.49, 10)


def test_patches_are_checked_as_a_surface_too():
    assert codes(gml.tin(KITE, [SHORT_WAY[0], [SHORT_WAY[1][0][::-1]]])) == [307]


@pytest.mark.parametrize(
    ("points", "options", "count"),
    [
        (PYRAMID, {}, 4),
        (PYRAMID, {"stoplines": [flat([(4, 1), (6, 1)])]}, 3),
        ([*PYRAMID, (60, 5, 0)], {"max_length": 20}, 4),
        (SQUARE, {"breaklines": [[SQUARE[0], SQUARE[2]], [SQUARE[1], SQUARE[3]]]}, 4),
    ],
    ids=["plain", "stopline", "maxLength", "crossing breaklines"],
)
def test_tin_without_patches_is_built(points, options, count):
    report = check(gml.tin(points, **options))
    assert (report.counts.polygons, report.counts.errors, report.not_checked) == (count, 0, ())


def test_order_of_control_points_does_not_matter():
    grid = np.array([(x, y, x * y % 3) for x in range(6) for y in range(6)], float)
    shuffled = np.random.default_rng(1).permutation(grid)
    first, second = (build_tin(points, NO_LINES, NO_LINES, np.inf, 0.001)[0] for points in (grid, shuffled))
    assert len(first) == 50 and np.array_equal(first, second)


@given(st.integers(0, 9999))
def test_built_tin_passes_the_checks_of_a_given_one(seed):
    points = np.random.default_rng(seed).uniform(0, 100, (25, 3)).round(1)
    triangles, _ = build_tin(points, points[None, :2], NO_LINES, np.inf, 0.001)
    faces = [[list(map(tuple, each))] for each in triangles.tolist()]
    assert codes(gml.tin(points.tolist(), faces, breaklines=[points[:2].tolist()])) == []
