from itertools import combinations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gml
from checking import check, codes, findings, witness
from citygauge.checks.polygons import triples
from examples import HOLE, STEP
from shapes import SQUARE, circle, flat, mapped, turned


def lifted(height):
    return gml.polygon([[*SQUARE[:3], (0, 10, height)]])


def test_distance_is_from_the_fitted_plane():
    assert codes(lifted(0.039)) == []
    (found,) = findings(lifted(0.08))
    assert (found.code, found.limit) == (203, 0.01)
    assert found.measured == pytest.approx(0.02, abs=1e-5)
    assert found.message.startswith("The corner at position 2 is 20 mm from the polygon's plane; 10 mm is allowed.")
    point, foot = np.array(witness(found, "distance"))
    assert np.linalg.norm(point - foot) == pytest.approx(found.measured, abs=1e-5)
    assert codes(lifted(0.08), planarity_tol=0.03) == []


def test_message_tells_a_near_miss_from_the_limit():
    assert "10.002 mm" in findings(lifted(0.040008))[0].message


def test_holes_must_be_in_the_plane_too():
    assert codes(gml.polygon([SQUARE, flat(HOLE, 0.05)])) == [203]


def test_fold_shows_its_crease():
    (found,) = findings(gml.polygon([STEP]))
    assert (found.code, round(found.measured), found.limit) == (204, 45, 20)
    assert {x for x, _, _ in witness(found, "segments")} == {5, 5.005}
    assert codes(gml.polygon([STEP]), fold_tol=50) == []


def test_fold_has_the_same_size_and_crease_whatever_else_is_in_the_file():
    others = [gml.polygon([flat(circle(count))]) for count in range(5, 30)]
    (alone,), (among,) = findings(gml.polygon([STEP])), findings(gml.polygon([STEP]), *others)
    assert among.measured == pytest.approx(alone.measured)
    assert set(witness(among, "segments")) == set(witness(alone, "segments"))


def test_upright_step_meets_itself_only_in_projection():
    assert codes(gml.polygon([turned([(round(x), y, z) for x, y, z in STEP], 4)])) == [204]


@pytest.mark.parametrize("seed", range(3))
def test_millimetre_rounding_of_a_slanted_disc_is_no_fold(seed):
    disc = mapped(turned(flat(circle(360)), seed), lambda point: point.round(3))
    assert codes(gml.polygon([disc])) == []


def test_triples_is_stricter_than_the_fit():
    (found,) = findings(lifted(0.03), planarity="triples")
    assert (found.code, len(witness(found, "points"))) == (209, 3)
    assert found.measured == pytest.approx(0.03, abs=1e-5)


def test_collinear_triples_span_no_plane():
    ring = turned(flat([(0, 0), (3, 0), (7, 0), (10, 0), (10, 10), (0, 10)]), 5)
    assert codes(gml.polygon([ring]), planarity="triples") == []


def brute_force(points, snap=0.001 * (1 - 1e-4)):
    a, b, c = np.array(list(combinations(points, 3))).transpose(1, 0, 2)
    normal = np.cross(b - a, c - a)
    size = np.linalg.norm(normal, axis=1)
    spans = size / np.linalg.norm([b - a, c - a, c - b], axis=2).max(axis=0) >= snap
    return max((np.abs(((point - a) * normal).sum(axis=1)) / size)[spans].max() for point in points)


@given(st.integers(4, 45), st.sampled_from([1e-5, 1e-4, 3e-3]), st.integers(0, 9999))
def test_pruned_triples_equal_brute_force(count, noise, seed):
    random = np.random.default_rng(seed)
    points = np.column_stack(
        [np.array(circle(count)) * random.uniform(0.9, 1, (count, 1)), random.normal(0, noise, count)]
    )
    found = findings(gml.polygon([turned(list(map(tuple, points)), seed)]), planarity="triples", planarity_tol=2e-4)
    worst = brute_force(points)
    assert [each.measured for each in found] == [pytest.approx(worst, rel=1e-3)] * int(worst > 2e-4)


def test_triples_on_a_ring_of_500_points():
    ring = [(x, y, 0.0002 * (n == 17)) for n, (x, y) in enumerate(circle(500, 50))]
    (found,) = findings(gml.polygon([ring]), planarity="triples")
    assert any(z == 0.0002 for _, _, z in witness(found, "points"))
    assert found.measured > 1


def test_ring_too_long_for_all_triples_is_not_called_valid(monkeypatch):
    monkeypatch.setattr(triples, "MOST_CORNERS", 20)
    ring = [(x, y, 1e-6 * (n % 2)) for n, (x, y) in enumerate(circle(40))]
    assert [each.codes for each in check(gml.polygon([ring]), planarity="triples").not_checked] == [(209,)]
