import pytest

import gml
from checking import codes, findings
from examples import ARC
from shapes import SQUARE, flat, turned


@pytest.mark.parametrize(
    ("points", "expected"),
    [
        (SQUARE, []),
        ([*SQUARE, SQUARE[0]], []),
        ([(0, 0, 0), (10, 10, 0), (10, 0, 1), (0, 10, 1)], []),
        (SQUARE[:1], [111]),
        ([SQUARE[0], SQUARE[0]], [112]),
        ([SQUARE[0], SQUARE[1], SQUARE[1], SQUARE[2]], [112]),
        ([*SQUARE, SQUARE[0], (-5, 0, 0)], [112]),
        ([(0, 0, 0), (10, 10, 2), (10, 0, 1), (0, 10, 1)], [113]),
        (flat([(0, 0), (10, 0), (5, 0)]), [113]),
        (flat([(0, 0), (10, 0), (0, 0)]), [113]),
        (flat([(0, 0), (10, 0), (5, 5), (5, 0)]), [113]),
    ],
    ids=[
        *("open", "closed", "passes over", "one point", "no length", "repeats", "goes on past its start"),
        *("crosses in space", "runs back", "there and back", "ends on itself"),
    ],
)
def test_line(points, expected):
    assert codes(gml.line(turned(points, 3))) == expected


def test_crossing_is_located():
    assert findings(gml.line([(0, 0, 0), (10, 10, 2), (10, 0, 1), (0, 10, 1)]))[0].location == (5, 5, 1)


def test_only_linestrings_are_allowed():
    assert codes(ARC) == [114]
