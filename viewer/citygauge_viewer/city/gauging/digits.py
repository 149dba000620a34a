"""How many decimals a file gives its coordinates.

Writers drop the zeros at the end of a number, so one position does not tell. Rings from all over its batch are read.
"""

import math
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge.model.frame import Frame
from citygauge_viewer.city.city import City
from citygauge_viewer.city.gauging.positions import chart_of_face, points_as_read

MOST_DECIMALS = 6  # of a metre; beyond that, large coordinates hold only the rounding of floats
_COMPUTED_DECIMALS = 3  # for positions that the file does not spell out, such as those of a placed template
_ROUND_NUMBERS = 1  # decimals, as in 12 or 12.0
_SAMPLED_FACES = 24
_LONGEST_RING = 500  # positions; a longer one takes a moment to read
_FLOAT_DIGITS = 15  # what a writer prints beyond these is not the modeller's
_METRES_PER_DEGREE = 111_000


class Decimals(NamedTuple):
    level: int
    height: int


class _Sample(NamedTuple):
    decimals: Decimals  # in the file's units
    is_spelled_out: bool


def decimals_written(city: City, face: int) -> Decimals:
    """In the file's own units, round a face or curve."""
    stretch = city.stretch_of_face(face)
    if len(city.ring_sizes(face)) and (grid := stretch.addresses.grid(city.pos_list(face, 0))):
        return _per_axis([decimals_of_step(abs(step)) for step in grid], chart_of_face(city, face).frame)
    own, *others = (_sample(city, each) for each in (face, *_sampled(city, face)))
    alike = [own.decimals, *(each.decimals for each in others if each.is_spelled_out == own.is_spelled_out)]
    level, height = np.max(alike, axis=0).tolist()
    # A plan in round numbers was drawn so. Its heights then tell how exactly the file is written.
    return Decimals(max(level, height) if level <= _ROUND_NUMBERS else level, height)


def in_metres(written: Decimals, frame: Frame) -> Decimals:
    """The decimals of a metre that it takes to show one step of the last digit."""
    unit = frame.unit * (_METRES_PER_DEGREE if frame.centre and not frame.geocentric else 1)
    steps = unit * 10.0**-written.level, frame.height_unit * 10.0**-written.height
    return Decimals(*(min(max(round(-math.log10(step)), 0), MOST_DECIMALS) for step in steps))


def decimals_of_step(step: float) -> int:
    return max(math.ceil(-math.log10(step) - 1e-6), 0) if step > 0 else 0


def _sampled(city: City, face: int) -> Iterator[int]:
    first, count = (stretch := city.stretch_of_face(face)).first_face, len(stretch.shape_address)
    rows = np.arange(first, first + count)
    sizes = city.shapes.faces.point_count[rows]
    rows = rows[(city.faces.plot[rows] == city.faces.plot[face]) & (sizes > 0) & (sizes <= _LONGEST_RING)]
    # Even steps could meet nothing but floors.
    yield from np.random.default_rng(0).permutation(rows)[:_SAMPLED_FACES].tolist()


def _sample(city: City, face: int) -> _Sample:
    frame, size, pos_list = chart_of_face(city, face).frame, city.ring_sizes(face)[0], city.pos_list(face, 0)
    points = frame.to_file(points_as_read(city, face)[: min(size, _LONGEST_RING)])
    if size > _LONGEST_RING:
        return _Sample(_needed(points, frame, frame.decimals), True)
    positions = city.stretch_of_face(face).addresses.positions(pos_list) if pos_list >= 0 else []
    try:
        numbers = [[Decimal(word) for word in (*each.digits, "0")[:3]] for each in positions[: len(points)]]
        if numbers and np.allclose(np.array(numbers, float), points[: len(numbers)], rtol=0, atol=1e-6):
            return _Sample(_per_axis([max(map(_decimals, axis)) for axis in zip(*numbers, strict=True)], frame), True)
    except (InvalidOperation, ValueError):  # the reader has reported it
        pass
    return _Sample(
        _needed(points, frame, frame.decimals - MOST_DECIMALS + _COMPUTED_DECIMALS, _COMPUTED_DECIMALS), False
    )


def _decimals(number: Decimal) -> int:
    if (meant := Decimal(f"{float(number):.{_FLOAT_DIGITS}g}")) != number:
        number = meant
    return min(max(-int(number.as_tuple().exponent), 0), _FLOAT_DIGITS)


def _needed(points: Floats, frame: Frame, most: int, most_in_height: int = MOST_DECIMALS) -> Decimals:
    """The fewest with which these positions could have been written."""

    def fewest(values: Floats, most: int, slack: float) -> int:
        return next((n for n in range(most) if np.abs(values - values.round(n)).max(initial=0) < slack), most)

    level = [fewest(points[:, axis], most, 10.0 ** -(frame.decimals + 1)) for axis in (0, 1)]
    return _per_axis([*level, fewest(points[:, 2], most_in_height, 10.0 ** -(MOST_DECIMALS + 1))], frame)


def _per_axis(decimals: list[int], frame: Frame) -> Decimals:
    return Decimals(max(decimals), max(decimals)) if frame.geocentric else Decimals(max(decimals[:2]), decimals[2])
