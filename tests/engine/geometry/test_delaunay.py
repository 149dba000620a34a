import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from citygauge.arrays import following, offsets_of, owners
from citygauge.geometry import delaunay
from citygauge.geometry.delaunay import Turns, fill_regions


def star(random, least, most):
    count = random.integers(8, 30)
    angle = np.arange(count) * 2 * np.pi / count + random.uniform(0, 7)
    return np.column_stack([np.cos(angle), np.sin(angle)]) * random.uniform(least, most, (count, 1))


def regions_of(rings, region):
    offsets = offsets_of(list(map(len, rings)))
    ring, rows = owners(offsets), np.arange(offsets[-1])
    return np.concatenate(rings), np.array(region)[ring], np.column_stack([rows, following(offsets)]), Turns(ring, rows)


@given(st.lists(st.integers(0, 2), min_size=1, max_size=9), st.integers(0, 9999))
def test_the_order_of_corners_tells_the_triangles_that_the_library_keeps(hole_counts, seed):
    random, rings, region = np.random.default_rng(seed), [], []
    for row, holes in enumerate(hole_counts):
        rings += [star(random, 5, 15), *(star(random, 0.3, 1.5)[::-1] + np.array([x, 0]) for x in (-2, 2)[:holes])]
        region += [row] * (1 + holes)
    xy, region, edges, turns = regions_of(rings, region)
    inside = delaunay._inside(delaunay.constrained(xy + 40 * region[:, None], edges), region, turns)
    assert len(inside) == len(xy) + 2 * sum(hole_counts) - 2 * len(hole_counts)
    assert np.array_equal(fill_regions(xy, region, edges, turns), fill_regions(xy, region, edges))


def test_a_ring_that_runs_backward_is_left_to_the_library():
    xy, region, edges, turns = regions_of([star(np.random.default_rng(0), 5, 15)[::-1]], [0])
    assert np.array_equal(fill_regions(xy, region, edges, turns), fill_regions(xy, region, edges))
