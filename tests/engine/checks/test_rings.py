import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import exact
import gml
from checking import check, codes, findings, witness
from shapes import SQUARE, circle, flat, turned


def ring(points, close=True):
    return gml.polygon([points], "p0", close)


def test_three_positions_are_too_few():
    (found,) = findings(ring(SQUARE[:2]))
    assert (found.code, found.measured, found.limit) == (101, 3, 4)


def test_open_ring_states_its_gap():
    (found,) = findings(ring([*SQUARE, (0, 0.25, 0)], close=False))
    assert (found.code, found.measured, found.polygons) == (103, 0.25, ("p0",))
    assert witness(found, "distance") == ((0, 0.25, 0), (0, 0, 0))


def test_repeated_points_give_one_finding_for_the_ring():
    (found,) = findings(ring([SQUARE[0], SQUARE[1], SQUARE[1], SQUARE[2], (10, 10.0004, 0), SQUARE[3]]))
    assert found.code == 102
    assert witness(found, "points") == ((10, 0, 0), (10, 10, 0))


@pytest.mark.parametrize("east", [0, 458000.123, 5438000.007, 32458000.999])
def test_points_one_millimetre_apart_stay_two(east):
    corners = [(0, 0), (10, 0), (10, 5), (9.999, 5), (9.999, 10), (0, 10)]
    assert codes(ring([(round(east + x, 3), y, 0) for x, y in corners])) == []


def test_sharp_corner_at_a_millimetre_edge_is_no_contact():
    assert codes(ring([(0, 0, 0), (0, 0.001, 0), (0.4, -0.006, 0), (0.4, -0.238, 0)])) == []


def test_bow_tie_shows_the_crossing_and_both_edges():
    (found,) = findings(ring(flat([(0, 0), (10, 0), (0, 10), (10, 10)])))
    assert (found.code, found.location) == (104, (5, 5, 0))
    assert len(witness(found, "segments")) == 4


@pytest.mark.parametrize(
    "corners",
    [
        [(0, 0), (10, 0), (5, 5), (10, 10), (0, 10), (5, 5)],
        [(0, 0), (10, 0), (10, 10), (10, 5), (0, 10)],
        [(0, 0), (10, 0), (10, 10), (5, 0.0005), (0, 10)],
    ],
    ids=["point twice", "spike", "within the snap distance"],
)
def test_ring_touches_itself(corners):
    assert codes(ring(flat(corners))) == [104]


def test_ring_that_meets_itself_is_recorded_as_not_checked_for_folds():
    (skipped,) = check(ring(flat([(0, 0), (10, 0), (0, 10), (10, 10)]))).not_checked
    assert skipped.codes == (204,)


def test_collinear_ring_is_one_fault():
    assert codes(ring(turned(flat([(0, 0), (3, 0), (7, 0), (10, 0)]), 1))) == [105]


def test_collinear_points_along_one_side_are_allowed():
    assert codes(ring(turned(flat([(0, 0), (3, 0), (7, 0), (10, 0), (5, 5)]), 2))) == []


def test_star_of_long_spikes_is_checked_to_the_end():
    star = [(x * (1 + 49 * (n % 2)), y * (1 + 49 * (n % 2))) for n, (x, y) in enumerate(circle(6000, 20))]
    report = check(ring(flat(star)))
    assert (report.counts.errors, report.not_checked) == (0, ())
    star[1], star[3] = star[3], star[1]
    assert codes(ring(flat(star))) == [104]


@settings(max_examples=150)
@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), min_size=4, max_size=7), st.integers(0, 999))
def test_self_contact_agrees_with_exact_arithmetic(corners, seed):
    assume(all(a != b for a, b in zip(corners, [*corners[1:], corners[0]], strict=True)))
    assume(any(any(exact.normal(flat([*corners[:2], other]))) for other in corners))
    assert codes(ring(turned(flat(corners), seed))) == [104] * exact.ring_meets_itself(corners)
