import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import exact
import gml
from checking import check, codes, findings, witness
from citygauge.geometry.shells import contacts
from shapes import ELL, SQUARE, circle, flat, tent, turned


def test_roof_through_the_floor_shows_where_they_cut():
    (found,) = findings(gml.solid(tent((5, 5, -10))))
    assert (found.code, found.polygons) == (306, ("p0", "p5", "p6", "p7", "p8"))
    assert {(max(abs(x - 5), abs(y - 5)), z) for x, y, z in witness(found, "segments")} == {(2.5, 0)}


@pytest.mark.parametrize(("height", "expected"), [(0, [306]), (0.0008, [306]), (0.002, [])])
def test_roof_touches_the_floor_within_the_snap_distance(height, expected):
    assert codes(gml.solid(turned(tent((4, 3, height)), 2))) == expected


def test_neighbours_folded_flat_overlap():
    assert codes(gml.composite_surface([[SQUARE], [flat([(10, 0), (0, 0), (5, 5)])]])) == [306]


def test_edge_along_a_diagonal_of_another_face():
    for a, b in ((0, 2), (1, 3)):
        assert 306 in codes(gml.composite_surface([[SQUARE], [[SQUARE[a], SQUARE[b], (5, 5, 5)]]]))


def test_coplanar_face_that_fills_a_notch_only_touches():
    assert codes(gml.composite_surface(turned([[flat(ELL)], [flat([(4, 4), (10, 4), (10, 10), (4, 10)])]], 3))) == []


def test_triangle_without_area_causes_no_intersection():
    a, b, middle = (0, 0, 0), (10, 0, 0), (5, 0, 0)
    faces = [[a, b, (5, 5, 0)], [b, a, middle], [middle, a, (5, -5, 0)], [b, middle, (5, -5, 0)]]
    assert codes(gml.triangulated([[each] for each in faces])) == [105]


def test_cone_of_many_triangles_is_checked_round_its_tip():
    rim = flat(circle(3000, 200))
    sides = [[[a, b, (0, 0, 100)]] for a, b in zip(rim, [*rim[1:], rim[0]], strict=True)]
    report = check(gml.solid([[rim[::-1]], *sides]))
    assert (report.counts.errors, report.not_checked) == (0, ())
    fin = [[(0, 0, 100), (100, 0.1, 0.5), (100, 0.1, 90)]]
    assert 306 in codes(gml.composite_surface([*sides, fin]))


_TRIANGLE = st.lists(st.tuples(*[st.integers(0, 2)] * 3), min_size=3, max_size=3)


@settings(max_examples=300)
@given(_TRIANGLE, _TRIANGLE, st.integers(0, 999))
def test_two_triangles_agree_with_exact_arithmetic(first, second, seed):
    assume(any(exact.normal(first)) and any(exact.normal(second)))
    found = codes(gml.composite_surface(turned([[first], [second]], seed)))
    assert (306 in found) == exact.triangles_meet_wrongly(first, second)


@pytest.mark.parametrize("many_faces", [0, 10_000], ids=["triangles first", "faces first"])
@pytest.mark.parametrize("seed", range(4))
def test_crumpled_sheet_agrees_with_exact_arithmetic(seed, many_faces, monkeypatch):
    monkeypatch.setattr(contacts, "_MANY_FACES", many_faces)
    random = np.random.default_rng(seed)
    grid = {
        (i, j): tuple((np.array([3 * i, 3 * j, 0]) + random.integers(-2, 3, 3) * (1, 1, random.integers(2))).tolist())
        for i in range(5)
        for j in range(5)
    }
    cells = [(grid[i, j], grid[i + 1, j], grid[i + 1, j + 1], grid[i, j + 1]) for i in range(4) for j in range(4)]
    triangles = [each for a, b, c, d in cells for each in ([a, b, c], [a, c, d]) if any(exact.normal(each))]
    expected = {
        f"p{n}"
        for n, one in enumerate(triangles)
        if any(exact.triangles_meet_wrongly(one, other) for other in triangles if other is not one)
    }
    found = findings(gml.composite_surface(turned([[each] for each in triangles], seed)))
    assert expected and {name for each in found if each.code == 306 for name in each.polygons} == expected
