import math

import pytest

import gml
from checking import codes, findings
from examples import HOLE
from shapes import SQUARE, box, flat, flipped, moved, octahedron, prism, turned

STRIP = [moved([SQUARE], (10 * n, 0, 0)) for n in range(3)]
TORUS = prism([(0, 0), (10, 0), (10, 10), (0, 10)], holes=[HOLE])


@pytest.mark.parametrize(
    ("faces", "expected"),
    [
        (STRIP, []),
        (box()[1:], []),
        (box()[2:], []),
        ([[SQUARE, flat([(0, 5), (4, 7), (4, 3)])], moved([SQUARE], (10, 0, 0))], []),
        ([STRIP[0], moved([SQUARE], (10, 10, 0))], [303]),
        ([*STRIP[:2], box()[3]], [304]),
        ([STRIP[0], STRIP[2]], [305]),
        (box(), [309]),
        (TORUS[:2] + TORUS[3:], [309]),
    ],
    ids=["strip", "open box", "tube", "touching hole", "corner", "three on an edge", "apart", "closed", "handle"],
)
def test_composite_surface(faces, expected):
    assert codes(gml.composite_surface(turned(faces, 7))) == expected


def test_open_surface_names_the_minority():
    (found,) = findings(gml.composite_surface([flipped(STRIP[0]), *STRIP[1:]]))
    assert (found.code, found.polygons) == (307, ("p0",))


def test_moebius_strip_has_no_orientation():
    def rung(step):
        angle = 2 * math.pi * step / 12
        reach, lift = math.cos(angle / 2), math.sin(angle / 2)
        return [((10 + s * reach) * math.cos(angle), (10 + s * reach) * math.sin(angle), s * lift) for s in (-1, 1)]

    quads = [(*rung(step), *rung(step + 1)) for step in range(12)]
    (found,) = findings(
        gml.composite_surface([[list(each)] for a, b, c, d in quads for each in ((a, b, c), (c, b, d))])
    )
    assert found.code == 307 and "Möbius" in found.message


def test_multi_surface_has_no_rule_between_members():
    assert codes(gml.multi_surface([STRIP[0], STRIP[0], flipped(STRIP[2]), moved(box()[3], (-5, 0, -5))])) == []


def test_triangle_has_four_positions_and_no_hole():
    assert codes(gml.triangulated([[SQUARE, flat(HOLE)]])) == [211, 212]


def test_triangulated_surface_is_a_composite_surface():
    faces = octahedron((0, 0, 0), 5, 5)
    assert codes(gml.triangulated(faces[:4])) == []
    assert codes(gml.triangulated([flipped(faces[0]), *faces[1:4]])) == [307]
    assert codes(gml.triangulated(faces)) == [309]
