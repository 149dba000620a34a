"""Following the advice on a bent polygon, crossing rings, a face without area or a line leaves a valid model."""

import re

import pytest

import gml
from checking import codes, findings
from engine.read.reading import draw
from shapes import SQUARE, flat

A, B, C, D = SQUARE
GABLE = [(0, 0, 0), (5, 0, 2), (10, 0, 0), (10, 8, 0), (5, 8, 2), (0, 8, 0)]
WAVE = [(3 * n, 0, n % 2) for n in range(8)] + [(3 * n, 4, n % 2) for n in reversed(range(8))]


def advice(*rings, **options):
    (found,) = findings(gml.multi_surface([list(rings)]), **options)
    return found


def cuts(ring, **options):
    _, (batch,) = draw(gml.city(gml.generic(gml.multi_surface([[ring]]))), **options)
    return batch.anchors[0].advice


def positions(finding):
    return [each.position for each in finding.sources]


@pytest.mark.parametrize("planarity", ["fit", "triples"])
@pytest.mark.parametrize("start", range(6))
def test_split_leaves_flat_pieces(start, planarity):
    ring = GABLE[start:] + GABLE[:start]
    said = re.fullmatch(r"Split it from position (\d) to position (\d)\.", cuts(ring, planarity=planarity))
    a, b = map(int, said.groups())
    assert codes(gml.multi_surface([[ring[a - 1 : b]], [ring[b - 1 :] + ring[:a]]]), planarity=planarity) == []


def test_many_pieces_are_counted_and_their_cuts_listed():
    assert cuts(WAVE) == "It takes 7 flat pieces. Cut between these positions: 2–15, 3–14, 4–13, 5–12, 6–11, 7–10."


@pytest.mark.parametrize("start", range(4))
def test_corner_that_spoils_a_level_face_is_the_culprit(start):
    ring = [(0, 0, 0), (10, 0, 0), (10, 8, 0.2), (0, 8, 0)]
    ring = ring[start:] + ring[:start]
    assert [ring[n - 1] for n in positions(advice(ring))] == [(10, 8, 0.2)]


def test_twisted_face_of_four_corners_is_split():
    assert advice([(0, 0, 0), (10, 0, 1), (10, 8, 3), (0, 8, 1.5)]).remedy.startswith("Split it")


def test_tiny_step_is_merged():
    ring = [(0, 0, 0), (10, 0, 0), (10, 8, 0), (9.995, 8.003, 0.008), (0, 8, 0)]
    found = advice(ring)
    assert (found.code, positions(found)) == (204, [4, 3])
    assert codes(gml.multi_surface([[ring[:3] + ring[4:]]])) == []


def test_corner_in_another_hole_is_named():
    found = advice(SQUARE, flat([(1, 1), (1, 4), (4, 4), (4, 1)]), flat([(6, 2), (3, 3), (6, 4)]))
    assert "Inside hole 1: position 2 of hole 2." in found.message


def test_neighbour_of_a_face_without_area_gets_its_middle_point():
    (found,) = findings(gml.multi_surface([[SQUARE], [[B, A, (5, 0, 0)]]]))
    assert "copy its position 3 into p0, between position 1 and position 2." in found.message


def test_line_there_and_back_loses_its_end():
    (found,) = findings(gml.line([A, B, A]))
    assert (found.remedy, positions(found)[0]) == ("Delete position 3.", 3)


@pytest.mark.parametrize(("tip", "words"), [(3, "Make the hole a notch"), (-3, "It is no hole")])
def test_hole_along_the_exterior_is_told_by_its_side(tip, words):
    assert advice(
        SQUARE, flat([(2, 0), (3, tip), (4, 0)] if tip > 0 else [(4, 0), (3, tip), (2, 0)])
    ).remedy.startswith(words)


def test_a_corner_that_a_flat_neighbour_has_is_not_to_be_moved():
    ring = [(0, 0, 0), (10, 0, 0), (10, 8, 0.2), (0, 8, 0)]
    wall = [(10, 0, 0), (10, 0, -3), (10, 8, -3), (10, 8, 0.2)]
    (found,) = findings(gml.multi_surface([[ring], [wall]]))
    assert found.remedy.startswith("Split it")


def test_a_polygon_that_is_to_be_split_still_names_its_worst_corner():
    assert positions(advice(GABLE)) in ([2], [5])
