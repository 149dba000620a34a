"""Surplus faces and gaps neither hide a 308 nor feign one."""

import numpy as np
import pytest

import gml
from checking import codes
from shapes import ELL, SQUARE, box, cell, flat, flipped, inside_out, mapped, moved, prism, turned

LOW = box(high=(30, 30, 3))
ROOF = box()[1]
LEFT, RIGHT = cell(0, 0, 0), cell(1, 0, 0)
TWO_ROOMS = [*LEFT[:3], *LEFT[4:], *RIGHT[:5]]
PIT = flat([(3, 3), (7, 3), (7, 7), (3, 7)], 10)
PIT_FLOOR, _, *PIT_WALLS = inside_out(box((3, 3, 6), (7, 7, 10)))
WITH_PIT = [box()[0], [ROOF[0], PIT[::-1]], *box()[2:], PIT_FLOOR, *PIT_WALLS]
FIN = [[(10, 0, 10), (13, 0, 10), (13, 10, 10), (10, 10, 10)]]
EAVES = [flat([(-1, -1), (11, -1), (11, 11), (-1, 11)], 10), ROOF[0][::-1]]
HALVES = [[[ROOF[0][n] for n in corners]] for corners in ((0, 1, 2), (0, 2, 3))]
NICKED = [(0, 0), (15, 0), (30, 0), (30, 15), (30, 30), (15, 30), (0, 30), (0, 15)]

# A body whose faces point outward, and faces that are added to it.
SHELLS = {
    "doubled face": (box(), [ROOF]),
    "tripled face": (box(), [ROOF, ROOF]),
    "roof again in triangles": (box(), HALVES),
    "roof and floor doubled": (LOW, LOW[:2]),
    "doubled concave wall": (prism(ELL), [prism(ELL)[4]]),
    "doubled pit": (WITH_PIT, [PIT_FLOOR, *PIT_WALLS]),
    "inner wall": (TWO_ROOMS, [LEFT[3]]),
    "inner wall twice": (TWO_ROOMS, [LEFT[3], RIGHT[5]]),
    "diagonal wall": (box(), [[[(0, 0, 0), (10, 10, 0), (10, 10, 10), (0, 0, 10)]]]),
    "fin": (box(), [FIN]),
    "eaves": (box(), [EAVES]),
    "stray face": (box(), [moved([SQUARE], (100, 0, 50))]),
    "gap and doubled face": (box()[1:], [ROOF]),
    "gap beside a doubled face": (box()[1:], [box()[2]]),
    "gap and fin": (box()[1:], [FIN]),
    "lifted roof": ([box()[0], moved(ROOF, (0, 0, 0.01)), *box()[2:]], []),
    "slits all round": ([*LOW[:2], *prism(NICKED, high=3)[2:]], []),
    "two bodies on an edge": (cell(0, 0, 0) + cell(1, 1, 0), []),
}


def has_308(faces, seed):
    shuffled = [faces[n] for n in np.random.default_rng(seed).permutation(len(faces))]
    return 308 in codes(gml.solid(mapped(turned(shuffled, seed), lambda point: point.round(4))))


@pytest.mark.parametrize("name", SHELLS)
@pytest.mark.parametrize("seed", range(3))
def test_only_the_body_decides(name, seed):
    body, surplus = SHELLS[name]
    for added in (surplus, inside_out(surplus)):
        assert has_308(inside_out(body) + added, seed)
        assert not has_308(body + added, seed)


@pytest.mark.parametrize("seed", range(3))
def test_every_face_twice(seed):
    assert has_308(inside_out(box() + box()), seed)
    assert not has_308(box() + box(), seed)
    assert not has_308(box() + inside_out(box()), seed)


@pytest.mark.parametrize(
    "faces",
    [
        inside_out(box()) + box((10, 10, 0), (12, 12, 10)),
        [*inside_out([box()[0], *box()[2:]]), ROOF, ROOF],
        [*inside_out([*LEFT[:3], *LEFT[4:]]), *RIGHT[:5], LEFT[3]],
        [*(moved(face, (0.01 * n, 0.01 * n, 0.01 * n)) for n, face in enumerate(WITH_PIT[:6], 1)), *WITH_PIT[6:]],
    ],
    ids=["one of two bodies", "all but a doubled roof", "one of two rooms", "a pit among loose faces"],
)
def test_a_part_that_looks_inward_is_not_the_whole(faces):
    assert not has_308(faces, 1)


def test_doubled_face_does_not_hide_a_reversed_cavity():
    cavity = box((3, 3, 3), (6, 6, 6))
    assert codes(gml.solid(box(), [*cavity, cavity[0]]), profile="iso19107") == [304, 405]
    assert codes(gml.solid(box(), [*inside_out(cavity), flipped(cavity[0])]), profile="iso19107") == [304]
