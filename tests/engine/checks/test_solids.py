from itertools import product

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import exact
import gml
from checking import check, codes, findings, witness
from examples import CAVITY
from shapes import ELL, box, cell, inside_out, mapped, moved, octahedron, prism, tent, turned

BLOCK = list(product(range(3), repeat=3))


def composite(solids, seed=1, digits=9):
    return gml.composite_solid(mapped(turned(solids, seed), lambda point: point.round(digits)))


def verdict(geometry, **options):
    report = check(geometry, **options)
    return sorted({each.code for each in report.findings if each.severity == "error"}), bool(report.not_checked)


def test_cavity_is_refused_by_the_guide_and_allowed_by_iso():
    assert codes(gml.solid(box(), CAVITY)) == [406]
    assert verdict(gml.solid(box(), CAVITY), profile="iso19107") == ([], False)


@pytest.mark.parametrize(
    ("cavities", "expected"),
    [
        ([inside_out(octahedron((5, 5, 5), 5, 5))], []),
        ([inside_out(box((1, 1, 1), (5, 5, 5))), inside_out(box((5, 5, 1), (9, 9, 5)))], []),
        ([moved(CAVITY, (0, 0, 3))], [401]),
        ([CAVITY, moved(CAVITY, (1, 1, 1))], [401]),
        ([CAVITY, inside_out(box((4, 4, 4), (6, 6, 6)))], [401]),
        ([inside_out(box())], [402]),
        ([moved(CAVITY, (7, 0, 0))], [403]),
        ([CAVITY[1:]], [302]),
    ],
    ids=["touches in points", "touch along a line", "face to face", "overlap", "nested", "fills it", "outside", "open"],
)
@pytest.mark.parametrize("seed", range(2))
def test_cavities_under_iso(cavities, expected, seed):
    assert codes(gml.solid(*turned([box(), *cavities], seed)), profile="iso19107") == expected


@pytest.mark.parametrize(
    ("solids", "expected"),
    [
        ([box(), cell(1, 0, 0)], []),
        ([box(), box((10, 4, 3), (15, 14, 16))], []),
        ([box(), box((3, 3, 10), (6, 6, 12))], []),
        ([box((0, 4, 0), (10, 6, 2)), box((4, 0, 2), (6, 10, 4))], []),
        ([prism(ELL), box((4, 4, 0), (10, 10, 10))], []),
        ([cell(x, y, 0) for x, y in product(range(3), repeat=2) if (x, y) != (1, 1)], []),
        ([box(), box((5, 0, 0), (15, 10, 10))], [501]),
        ([box(), box((3, 3, 3), (6, 6, 6))], [501]),
        ([box((0, 4, 0), (10, 6, 2)), box((4, 0, 0), (6, 10, 2))], [501]),
        ([box(), tent((5, 5, 10))], [502]),
        ([box(), cell(1, 1, 0)], [503]),
        ([box(), cell(1, 1, 1)], [503]),
        ([box(), box((10.01, 0, 0), (20, 10, 10))], [503]),
        ([cell(*each) for each in BLOCK if each != (1, 1, 1)], [504]),
        ([tent((5, 5, 6)), cell(0, 0, 1)], [503]),
        ([tent((5, 5, 15)), box((10, 0, 0), (12, 10, 15)), box((0, 0, 15), (12, 10, 17))], [504]),
    ],
    ids=[
        *("whole face", "part of a face", "on the roof", "crosswise", "in a notch", "courtyard", "flush overlap"),
        *("contained", "flush cross", "same with other faces", "line", "point", "apart", "hollow", "lid on a rim"),
        "tip against a ceiling",
    ],
)
@pytest.mark.parametrize(("seed", "digits"), [(1, 9), (2, 9), (3, 4), (4, 4)])
def test_composite_solid(solids, expected, seed, digits):
    assert verdict(composite(solids, seed, digits)) == (expected, expected in ([501], [502]))


@pytest.mark.parametrize(("depth", "expected"), [(-0.0006, []), (0.0006, []), (0.002, [501]), (-0.002, [503])])
@pytest.mark.parametrize("seed", range(3))
def test_contact_is_within_the_snap_distance(depth, expected, seed):
    assert codes(composite([box(), box((10 - depth, 2, 2), (20, 8, 8))], seed)) == expected


def test_overlap_is_measured_and_outlined():
    (found,) = findings(gml.composite_solid([box(), box((9.75, 2, 2), (20, 8, 8))]))
    outline = np.array(witness(found, "segments"))
    assert found.measured == pytest.approx(0.25, abs=0.002)
    assert np.allclose([outline.min(axis=0), outline.max(axis=0)], [(9.75, 2, 2), (10, 8, 8)], atol=0.002)


def test_hollow_is_measured():
    (found,) = findings(gml.composite_solid([cell(*each) for each in BLOCK if each != (1, 1, 1)]))
    assert found.message == "The members enclose a hollow of 1,000 m³."


def test_open_member_leaves_the_composite_not_checked():
    report = check(gml.composite_solid([box(), cell(1, 0, 0)[1:]]))
    assert [each.codes for each in report.not_checked] == [(501, 502, 503, 504)]


def test_multi_solid_has_no_rule_between_members():
    assert codes(gml.composite_solid([box(), box()], kind="MultiSolid")) == []


@settings(max_examples=60)
@given(st.sets(st.sampled_from(BLOCK), min_size=1, max_size=14), st.integers(0, 999))
def test_union_of_cells_agrees_with_counting_cells(removed, seed):
    cells = [each for each in BLOCK if each not in removed]
    found, skipped = verdict(composite([cell(*each) for each in cells], seed))
    assert not skipped
    if exact.pieces_of(cells) > 1:
        assert 503 in found
    else:
        assert found == ([] if exact.cells_make_a_solid(cells) else [504])


_SPAN = st.lists(st.integers(0, 4), min_size=2, max_size=2, unique=True).map(sorted)


@settings(max_examples=100)
@given(st.lists(st.tuples(_SPAN, _SPAN, _SPAN), min_size=2, max_size=2), st.integers(0, 999))
def test_two_boxes_agree_with_their_intervals(boxes, seed):
    assume(boxes[0] != boxes[1])
    common = sorted(min(a[1], b[1]) - max(a[0], b[0]) for a, b in zip(*boxes, strict=True))
    expected = [501] if common[0] > 0 else [] if common[0] == 0 < common[1] else [503]
    assert codes(composite([box(*zip(*spans, strict=True)) for spans in boxes], seed)) == expected


@pytest.mark.parametrize(
    "solids",
    [
        [box(high=(10, 10, 4)), box((10, 3, 0), (20, 13, 8))],
        [box(), box((3, 3, 10), (6, 6, 12))],
        [box(), box((10, 2, 0), (20, 8, 8)), box((4, 10, 0), (9, 15, 5))],
    ],
    ids=["offset", "on the roof", "three"],
)
@pytest.mark.parametrize("upright", [True, False])
def test_rounding_to_millimetres_parts_no_members(solids, upright):
    rounded = [mapped(turned(solids, seed, upright), lambda point: point.round(3)) for seed in range(150)]
    report = check(*(gml.composite_solid(each).replace('"s', f'"c{n}s') for n, each in enumerate(rounded)))
    assert [each.code for each in report.findings if each.code in (503, 504)] == []


@pytest.mark.parametrize(
    ("near", "far", "expected"), [(0, 0.0014, []), (0.0012, 0.0018, [503]), (0.001, 0.001, [503]), (0, 0.05, [503])]
)
def test_contact_in_a_thin_wedge(near, far, expected):
    wedged = prism([(10 + near, 2), (20, 2), (20, 8), (10 + far, 8)], 2, 8)
    assert verdict(gml.composite_solid([box(), wedged])) == (expected, False)


AROUND = [(1, 2, 2), (3, 2, 2), (2, 1, 2), (2, 3, 2), (2, 2, 3), (2, 2, 1)]


@pytest.mark.parametrize(
    ("cavities", "expected"),
    [
        ([cell(*each, size=2) for each in AROUND[:5]], []),
        ([cell(*each, size=2) for each in AROUND], [404]),
        ([tent((5, 5, 6)), cell(0, 0, 1)], [404]),
    ],
    ids=["a cell open below", "a cell shut in", "lid on a rim"],
)
@pytest.mark.parametrize("seed", range(2))
def test_cavities_split_the_interior_only_if_they_shut_a_part_in(cavities, expected, seed):
    shells = turned([box((-5, -5, -5), (25, 25, 25)), *map(inside_out, cavities)], seed)
    assert verdict(gml.solid(*shells), profile="iso19107") == (expected, False)


_BLACK = [each for each in product(range(1, 5), range(1, 4), range(1, 4)) if sum(each) % 2]


@settings(max_examples=30)
@given(st.sets(st.sampled_from(_BLACK), max_size=6), st.integers(0, 999))
def test_cavities_on_a_chessboard_agree_with_counting_cells(filled, seed):
    cavities = [each for each in _BLACK if each not in filled]
    interior = [each for each in product(range(6), range(5), range(5)) if each not in cavities]
    shells = turned([box(high=(60, 50, 50)), *(inside_out(cell(*each)) for each in cavities)], seed)
    expected = [404] if exact.pieces_of(interior) > 1 else []
    assert verdict(gml.solid(*shells), profile="iso19107") == (expected, False)
