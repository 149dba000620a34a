"""Following the remedy of a 304 or 306 to the letter mends the fault."""

import re

import numpy as np
import pytest

import gml
from checking import codes, findings
from shapes import SQUARE, cell, flat

MOVE = re.compile(r"Move position (\d+) of p(\d+) by ([\d.]+) mm towards its position (\d+)")


def only(code, feature):
    (found,) = [each for each in findings(feature) if each.code == code]
    return found


def after_moves(faces, found):
    marked = {(int(each.polygon[1:]), each.position) for each in found.sources}
    new = {}
    for position, face, millimetres, target in MOVE.findall(found.remedy):
        start, end = (np.array(faces[int(face)][0][int(n) - 1], float) for n in (position, target))
        new[tuple(start)] = tuple(
            (start + (end - start) / np.linalg.norm(end - start) * float(millimetres) / 1000).tolist()
        )
    return [
        [[new.get(point, point) if (row, n) in marked else point for n, point in enumerate(face[0], 1)]]
        for row, face in enumerate(faces)
    ]


def outside_of(*cells):
    faces = [face for each in cells for face in cell(*each)]
    corners = [frozenset(face[0]) for face in faces]
    return [face for face, own in zip(faces, corners, strict=True) if corners.count(own) == 1]


@pytest.mark.parametrize("start", range(0, 20, 3))
def test_towers_on_one_base_are_parted(start):
    faces = outside_of((0, 0, 0), (1, 0, 0), (0, 1, 0), (1, 1, 0), (0, 0, 1), (1, 1, 1))
    faces = faces[start:] + faces[:start]
    assert codes(gml.solid(after_moves(faces, only(304, gml.solid(faces))))) == []


def test_closed_body_at_an_open_one_is_named():
    faces = cell(0, 0, 0) + outside_of((1, 1, 0), (2, 1, 0))[1:]
    assert sorted(re.findall(r"p\d+", only(304, gml.solid(faces)).remedy)) == [f"p{n}" for n in range(6)]


@pytest.mark.parametrize(
    "other",
    [
        [(2, 5, 3), (5, 5, -0.05), (8, 5, 3)],
        [(2, 5, 3), (2, 5, -0.02), (8, 5, -0.03), (8, 5, 3)],
        [(2, 5, 3), (5, 5, 0), (8, 5, 3)],
        [(5, 5, 3), (2, 5, 0), (8, 5, 0)],
    ],
)
def test_corners_are_moved_clear(other):
    faces = [[SQUARE], [other]]
    assert 306 not in codes(gml.composite_surface(after_moves(faces, only(306, gml.composite_surface(faces)))))


@pytest.mark.parametrize(
    ("other", "words"),
    [
        (flat([(2, 2), (4, 2), (4, 4)]), "Delete p1."),
        (flat([(4, 4), (4, 2), (2, 2)]), "give its ring to p0 as a hole"),
        (flat([(4, 4), (4, 0), (2, 0)]), "points of p1: position 1, position 2, position 3."),
        (
            flat([(8, 8), (12, 8), (12, 12), (8, 12)]),
            "p1 that lie on p0: position 1. Corners of p0 that lie on p1: position 3.",
        ),
        ([(5, 5, 3), (5, 5, -1), (8, 5, 3)], "1 m from position 2 towards position 1, 1.25 m from position 2 towards"),
        (flat([(8, 8), (13, 8), (8, 12)]), "cross 2 m from position 1 of p1 towards its position 2,"),
        (
            [(5, 5, 3), (2, 5, 0), (3, 5, 0), (8, 5, 0)],
            "position 2, position 3, position 4 of p1 by 5 mm straight off p0",
        ),
        ([(5, 5, 3), (0, 0, 0), (10, 10, 0)], "Cut p0 straight between these corners: position 1, position 3."),
        (flat([(0, 0), (0, -4), (4, 0)]), "Copy position 3 of p1 into p0, between position 1 and position 2."),
    ],
)
def test_where_to_cut(other, words):
    found = only(306, gml.composite_surface([[SQUARE], [other]]))
    assert words in f"{found.message} {found.remedy}"
