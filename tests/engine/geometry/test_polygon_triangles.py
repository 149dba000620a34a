import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from citygauge.arrays import offsets_of
from citygauge.geometry import polygon_triangles
from citygauge.geometry.outlines import Outlines, fit_planes
from citygauge.geometry.polygon_triangles import PolygonTriangles
from citygauge.geometry.vectors import area_vectors, norm

TOUCH = 0.001


def star(random, bend=0.0):
    count = random.integers(3, 25)
    angle = np.arange(count) * 2 * np.pi / count + random.uniform(0, 7)
    plan = np.column_stack([np.cos(angle), np.sin(angle)]) * random.uniform(5, 15, (count, 1))
    return np.column_stack([plan, random.uniform(0, bend, count)]) @ np.linalg.qr(random.normal(size=(3, 3)))[0]


def staircase(random):
    """Full of corners that are on one line, or on one circle."""
    steps = int(random.integers(2, 9))
    stairs = [corner for n in range(steps) for corner in [(steps - n, n + 1), (steps - n - 1, n + 1)]]
    return np.array([(x, 0, z) for x, z in [*((n, 0) for n in range(steps + 1)), *stairs]], float)


def triangles_of(rings, fewest=0):
    points = np.concatenate(rings) + np.array([458000, 5438000, 100])
    outlines = Outlines(points, np.arange(len(points)), offsets_of(list(map(len, rings))), np.arange(len(rings) + 1))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(polygon_triangles, "_FEW_CORNERS", fewest)
        return outlines, PolygonTriangles(outlines, fit_planes(outlines), np.ones(len(rings), bool), TOUCH)


@given(st.integers(0, 9999), st.lists(st.lists(st.integers(0, 11), max_size=5), min_size=1, max_size=8))
def test_triangles_are_the_same_whenever_they_are_made(seed, demands):
    random = np.random.default_rng(seed)
    rings = [star(random, bend=0.1 * (n % 3 == 0)) for n in range(12)]
    (_, late), (_, early) = triangles_of(rings), triangles_of(rings, fewest=10**9)
    assert late.counts.tolist() == early.counts.tolist() == [len(ring) - 2 for ring in rings]
    for rows in (np.array(each, np.int64) for each in demands):
        assert all(map(np.array_equal, late.of(rows), early.of(rows)))


@given(st.integers(0, 9999))
def test_late_triangles_cover_their_polygon(seed):
    random = np.random.default_rng(seed)
    outlines, triangles = triangles_of([staircase(random) for _ in range(6)])
    rows = random.permutation(6)[:4]
    corners, which = triangles.of(rows)
    areas = norm(area_vectors(outlines.points[corners]))
    assert areas.min() > 0.4 and np.bincount(which, areas) == pytest.approx(norm(outlines.ring_area)[rows])


def test_only_what_is_bent_or_asked_for_is_triangulated(monkeypatch):
    random, sizes, fill = np.random.default_rng(0), [], polygon_triangles.fill_regions
    monkeypatch.setattr(polygon_triangles, "fill_regions", lambda xy, *rest: sizes.append(len(xy)) or fill(xy, *rest))
    rings = [staircase(random) for _ in range(3)]
    rings[1][1, 1] += 0.01
    triangles = triangles_of(rings)[1]
    triangles.of(np.array([2, 1, 2]))
    triangles.of(np.array([2]))
    assert sizes == [len(rings[1]), len(rings[2])]
