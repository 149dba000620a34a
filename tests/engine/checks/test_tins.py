import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gml
from checking import check, check_text, codes, findings, witness
from citygauge.geometry.tins.triangulation import build_tin
from examples import KITE, LONG_WAY, SHORT_WAY
from shapes import SQUARE, flat, mapped, moved, turned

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
    faces = as_faces(triangles)
    assert codes(gml.tin(points.tolist(), faces, breaklines=[points[:2].tolist()])) == []


SIDES = [[[a, b, PYRAMID[4]]] for a, b in zip(SQUARE, [*SQUARE[1:], SQUARE[0]], strict=True)]


def as_faces(triangles):
    return [[list(map(tuple, each))] for each in triangles.tolist()]


def rounded(shape, seed):
    return mapped(turned(shape, seed, upright=True), lambda point: point.round(3))


@pytest.mark.parametrize(("lift", "expected"), [(0, []), (5, [323]), (-5, [323]), (0.01, [323])])
@pytest.mark.parametrize("seed", range(2))
def test_breakline_must_be_at_the_height_of_the_edges(lift, expected, seed):
    points, faces, line = rounded([PYRAMID, SIDES, moved([PYRAMID[0], PYRAMID[4]], (0, 0, lift))], seed)
    found = findings(gml.tin(points, faces, breaklines=[line]))
    assert [each.code for each in found] == expected
    assert all("its heights differ" in each.message for each in found)


def test_breakline_is_not_missed_where_a_stopline_took_the_triangles():
    lines = {"breaklines": [SQUARE[:2]], "stoplines": [flat([(4, 1), (6, 1)])]}
    assert codes(gml.tin(PYRAMID, SIDES[1:], **lines)) == []


def test_corners_must_be_control_points():
    for points in (SQUARE, [*SQUARE, (5, 5, 4)]):
        (found,) = findings(gml.tin(points, SIDES))
        assert (found.code, found.location, len(found.polygons)) == (321, PYRAMID[4], 4)
    assert codes(gml.tin(moved(PYRAMID, (100, 0, 0)), SIDES)) == codes(gml.tin(SQUARE[:2], SIDES)) == [321]


def test_corners_may_come_from_breaklines():
    assert codes(gml.tin(SQUARE, SIDES, breaklines=[[SQUARE[0], PYRAMID[4]]])) == []
    level = mapped(SIDES, lambda point: point * (1, 1, 0))
    assert codes(gml.tin(SQUARE, level, breaklines=[SQUARE[::2], SQUARE[1::2]])) == []


@pytest.mark.parametrize(
    ("faces", "part"),
    [(SIDES, "breakLines"), (SIDES, "controlPoint"), (SIDES, "trianglePatches"), ((), "breakLines")],
)
@pytest.mark.parametrize(("name", "expected"), [("EPSG:25833", [807]), ("EPSG:25832", [])])
def test_tin_is_in_one_system(faces, part, name, expected):
    points, faces, line = rounded([PYRAMID, list(faces), [PYRAMID[0], PYRAMID[4]]], 1)
    before, start, rest = gml.tin(points, faces, breaklines=[line]).partition(f"<gml:{part}>")
    named = rest.replace("<gml:posList>", f'<gml:posList srsName="{name}" srsDimension="3">', 1)
    report = check_text(gml.city(gml.generic(before + start + named)))
    assert [each.code for each in report.findings] == expected
    assert any(322 in each.codes for each in report.not_checked) == bool(expected)


@pytest.mark.parametrize(
    ("stopline", "expected"), [([(5, 0), (5, 10)], []), ([(5, 0), (5, 4)], [303]), ([(50, 0), (50, 4)], [303])]
)
def test_pinch_is_excused_only_if_stoplines_demand_it(stopline, expected):
    assert codes(gml.tin(PYRAMID, SIDES[1::2], stoplines=[flat(stopline)])) == expected


def strip(cells, falling=False):
    """Squares of 10 m along the x axis, each in two triangles."""
    halves = ((0, 1, 3), (1, 2, 3)) if falling else ((0, 1, 2), (0, 2, 3))
    return [moved([[SQUARE[n] for n in half]], (10 * x, 0, 0)) for x in cells for half in halves]


@pytest.mark.parametrize(("cells", "expected"), [([0, 2, 3, 4], []), ([0, 2, 4], [305]), ([0, 3, 4], [])])
@pytest.mark.parametrize("falling", [False, True])
@pytest.mark.parametrize("seed", range(3))
def test_island_is_excused_only_if_stoplines_demand_it(cells, expected, falling, seed):
    grid = flat([(10 * x, y) for x in range(6) for y in (0, 10)])
    points, faces, line = rounded([grid, strip(cells, falling), flat([(15, -1), (15, 11)])], seed)
    assert codes(gml.tin(points, faces, stoplines=[line])) == expected


@pytest.mark.parametrize(("max_length", "expected"), [(15, []), (100, [305])])
def test_island_is_excused_only_if_max_length_demands_it(max_length, expected):
    points = SQUARE + moved(SQUARE, (50, 0, 0))
    assert codes(gml.tin(points, strip([0, 5]), max_length=max_length)) == expected


@given(st.integers(0, 9999), st.booleans())
def test_built_tin_with_gaps_passes_the_checks_of_a_given_one(seed, on_grid):
    random = np.random.default_rng(seed)
    points = random.uniform(0, 100, (64, 3)) * (1, 1, 0.05)
    if on_grid:
        points[:, :2] = np.indices((8, 8)).reshape(2, -1).T * 14
    stoplines = random.uniform(0, 100, (3, 2, 3))
    triangles, _ = build_tin(points, NO_LINES, stoplines, 25, 0.001)
    given_lines = [list(map(tuple, each)) for each in stoplines.tolist()]
    faces = as_faces(random.permutation(triangles))
    points, faces, given_lines = turned([list(map(tuple, points.tolist())), faces, given_lines], seed, upright=True)
    assert codes(gml.tin(points, faces, stoplines=given_lines, max_length=25)) == []
