import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import exact
import gml
from checking import codes, findings, witness
from shapes import SQUARE, flat, turned


def holed(*holes, seed=0):
    return gml.polygon(turned([SQUARE, *map(flat, holes)], seed), "p0")


@pytest.mark.parametrize(
    ("holes", "expected"),
    [
        ([[(2, 2), (2, 4), (4, 2)], [(6, 6), (6, 8), (8, 6)]], []),
        ([[(0, 5), (4, 7), (4, 3)]], []),
        ([[(0, 0), (2, 4), (4, 2)]], []),
        ([[(2, 2), (2, 5), (5, 5)], [(5, 5), (8, 8), (8, 5)], [(5, 5), (6, 2), (4, 2)]], []),
        ([[(0, 3), (0, 7), (4, 5)]], [201]),
        ([[(2, 2), (2, 6), (6, 6), (6, 2)], [(4, 4), (4, 8), (8, 8), (8, 4)]], [201]),
        ([[(0, 3), (-2, 5), (0, 7), (2, 5)]], [201]),
        ([[(0, 0), (0, 10), (10, 10), (10, 0)]], [202]),
        ([[(0, 5), (5, 5), (3, 3)], [(5, 5), (10, 5), (7, 3)]], [205]),
        ([[(10, 5), (14, 7), (14, 3)]], [206]),
        ([[(-1, -1), (-1, 11), (11, 11), (11, -1)]], [206]),
        ([[(4, 4), (4, 6), (6, 4)], [(2, 2), (2, 8), (8, 8), (8, 2)]], [207]),
        ([[(2, 2), (4, 2), (2, 4)], [(12, 2), (12, 4), (14, 2)]], [206, 208]),
        ([[(2, 2), (2, 6), (6, 2), (6, 6)]], [104]),
    ],
    ids=[
        *("two holes", "touches an edge", "touches a corner", "three in a point", "along an edge", "overlapping"),
        *("crosses at its corners", "same as the exterior", "chain across", "outside and touching"),
        *("round the exterior", "nested", "two faults", "bow-tie"),
    ],
)
@pytest.mark.parametrize("seed", range(3))
def test_rings_of_a_polygon(holes, expected, seed):
    assert codes(holed(*holes, seed=seed)) == expected


def test_split_interior_shows_the_touching_points():
    (found,) = findings(gml.polygon([SQUARE, flat([(0, 5), (5, 7), (10, 5), (5, 3)])]))
    assert sorted(witness(found, "points")) == [(0, 5, 0), (10, 5, 0)]


def test_message_says_which_hole():
    (found,) = findings(holed([(2, 2), (2, 4), (4, 2)], [(6, 6), (8, 6), (6, 8)]))
    assert found.message == "Hole 2: It turns the same way as the exterior ring."


_POINT = st.tuples(st.sampled_from([0, 2, 4, 6, 8, 10, 12]), st.sampled_from([0, 2, 4, 6, 8, 10]))


@settings(max_examples=150)
@given(st.lists(st.lists(_POINT, min_size=3, max_size=3), min_size=1, max_size=3), st.integers(0, 999))
def test_validity_agrees_with_geos(holes, seed):
    turns = [exact.normal(flat(hole))[2] for hole in holes]
    assume(all(turns))
    holes = [hole if turn < 0 else hole[::-1] for hole, turn in zip(holes, turns, strict=True)]
    assert (codes(holed(*holes, seed=seed)) == []) == shapely.Polygon([p[:2] for p in SQUARE], holes).is_valid
