"""Features seen from above."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from citygauge.arrays import ints, offsets_of
from citygauge.geometry.shadows import Figures, shadows
from shapes import UTM, box, flat, inside_out, moved, prism

SQUARE = [(0, 0), (10, 0), (10, 10), (0, 10)]


def shadow(faces=(), curves=()):
    rings = [ring for face in faces for ring in face]
    points = np.array([point for each in (*rings, *curves) for point in each], float).reshape(-1, 3)
    sizes = offsets_of(list(map(len, rings))), offsets_of(list(map(len, faces))), ints(list(map(len, curves)))
    return shadows(Figures.of(points + UTM, *sizes), np.zeros(len(faces) + len(curves), int)).get(0)


def local(shape):
    return shapely.transform(shape, lambda points: points - UTM[:2])


@pytest.mark.parametrize("faces", [box(), box()[1:], box()[:1], inside_out(box()), box() + box((2, 2, 0), (5, 5, 30))])
def test_a_box_covers_its_square_whatever_is_wrong_with_it(faces):
    assert local(shadow(faces)).equals(shapely.Polygon(SQUARE))


def test_a_courtyard_stays_open():
    assert shadow(prism(SQUARE, holes=[[(3, 3), (3, 6), (6, 6), (6, 3)]])).area == pytest.approx(91)


def test_both_halves_of_a_bow_tie_count():
    assert shadow([[flat([(0, 0), (10, 10), (10, 0), (0, 10)])]]).area == pytest.approx(50)


def test_walls_lines_and_points_are_widened_unless_they_are_covered():
    assert shadow(box()[2:]).area == pytest.approx(8, abs=0.1)
    assert local(shadow(curves=[[(5, 5, 0)]])).bounds == pytest.approx((4.9, 4.9, 5.1, 5.1))
    assert shadow(box(), [[(1, 1, 0), (9, 9, 0)]]).area == pytest.approx(100)
    assert shadow(box() + moved(box()[2:3], (0, -5, 0))).area == pytest.approx(102, abs=0.1)


@pytest.mark.parametrize("twice", [0, 1, 30])
def test_a_terrain_keeps_its_hole_even_if_triangles_lie_on_each_other(twice):
    cells = [(x, y) for x in range(10) for y in range(10) if not (3 <= x < 7 and 3 <= y < 7)]
    halves = [(0, 0), (1, 0), (1, 1)], [(0, 0), (1, 1), (0, 1)]
    faces = [[flat(np.add(half, cell).tolist())] for cell in cells for half in halves]
    assert local(shadow(faces + faces[:twice])).equals(shapely.Polygon(SQUARE) - shapely.box(3, 3, 7, 7))


def test_what_has_no_real_point_has_no_shadow():
    assert shadow([[], [[]], [flat([(0, 0), (1e17, 0), (0, 1)])]]) is None


_RING = st.lists(st.tuples(*[st.integers(0, 6)] * 3), max_size=7)


@settings(max_examples=150)
@given(st.lists(st.lists(_RING, max_size=2), max_size=20), st.lists(_RING, max_size=2))
def test_any_tangle_gives_a_valid_area_within_its_bounds(faces, curves):
    points = [point[:2] for ring in (*(ring for face in faces for ring in face), *curves) for point in ring]
    if (found := shadow(faces, curves)) is None:
        assert not points
    else:
        assert found.is_valid and found.area > 0 and found.geom_type in ("Polygon", "MultiPolygon")
        assert shapely.MultiPoint(points).convex_hull.buffer(0.15).covers(local(found))
