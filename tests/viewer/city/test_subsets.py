"""Some faces taken out of the shapes are what they were there."""

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from viewer import towns

SHAPES = towns.city_of([towns.house(f"h{n}", towns.block(20 * (n % 20), 20 * (n // 20))) for n in range(200)]).shapes
runs = st.tuples(st.integers(0, 1100), st.integers(1, 99)).map(lambda run: range(run[0], sum(run)))


@given(runs | st.sets(st.integers(0, 1199), max_size=40), st.booleans())
def test_a_run_or_a_choice_keeps_its_triangles_and_boxes(rows, is_moved):
    rows = np.array(sorted(rows), int)
    shift = np.random.default_rng(1).normal(size=(len(rows), 3)) * is_moved
    part = SHAPES.subset(rows, shift if is_moved else None)
    expected = SHAPES.points.xyz[SHAPES.triangles_of(rows)] + np.repeat(shift, 2, axis=0)[:, None]
    assert np.array_equal(part.points.xyz[part.triangles.corners], expected)
    assert np.array_equal(part.faces.high, SHAPES.faces.high[rows] + shift)


@given(st.integers(0, 199))
def test_a_ray_from_above_meets_roof_and_floor_of_its_own_house_alone(house):
    start = SHAPES.faces.low[6 * house] + (2, 3, 50)
    _, faces, _ = SHAPES.cast(start[None], start[None] - (0, 0, 100), np.ones(len(SHAPES), bool))
    assert sorted(faces.tolist()) == [6 * house, 6 * house + 1]
