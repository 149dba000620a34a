"""The few of a file's vertices, or texture vertices, that some objects use, and those that they add."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from citygauge.arrays import Floats, Ints
from citygauge.i18n import tr
from citygauge.read.cityjson.scan import as_dict, as_index
from citygauge.write.workspace import CannotWrite

Row = tuple[float, ...]
_MOST_DECIMALS = 12  # more are the noise of binary fractions


@dataclass(slots=True)
class Pool:
    """New rows are numbered on from the file's last, as if no other pool added any."""

    rows: dict[int, Row]  # as the file has them, before any transform
    size: int  # of the file's array
    may_grow: bool  # not if a number that leads nowhere would then lead to a new row

    def copy(self) -> "Pool":
        return replace(self, rows=dict(self.rows))

    def added(self) -> dict[int, Row]:
        return {number: row for number, row in self.rows.items() if number >= self.size}

    def number_of(self, row: Row) -> int:
        number = next((number for number, each in self.rows.items() if each == row), None)
        if number is None:
            if not self.may_grow:
                raise CannotWrite(tr("The file uses vertices that it does not have, so none can be added."))
            number = max(self.size, max(self.rows, default=0) + 1)
            self.rows[number] = row
        return number


class Grid(NamedTuple):
    """The transform."""

    scale: Sequence[float] = (1, 1, 1)
    shift: Sequence[float] = (0, 0, 0)
    is_given: bool = False

    def points(self, numbers: Floats) -> Floats:
        with np.errstate(all="ignore"):
            return numbers * self.scale + self.shift

    def numbers(self, points: Floats, decimals: Sequence[int]) -> Floats:
        exact = ((points - self.shift) / self.scale).tolist()
        return np.array([list(map(round, row, decimals)) for row in exact], float).reshape(-1, 3) + 0.0

    def decimals(self, pool: Pool, millimetre: Sequence[float]) -> list[int]:
        """For each axis: those of the pool, or of a millimetre if it has fewer and is not on a transform's grid."""
        found = [decimals_of([row[axis] for row in pool.rows.values()]) for axis in range(3)]
        if self.is_given and not any(found):
            return found
        needed = np.ceil(np.log10(np.abs(self.scale) / np.array(millimetre)).round(6))
        return [max(own, int(least)) for own, least in zip(found, needed, strict=True)]


class PooledVertices:
    """What a reader takes for all vertices of the file."""

    def __init__(self, pool: Pool, grid: Grid) -> None:
        self._pool, self._grid = pool, grid

    def __len__(self) -> int:
        return max(self._pool.size, max(self._pool.rows, default=-1) + 1)

    def __getitem__(self, numbers: Ints) -> Floats:
        rows = [self._pool.rows[number] for number in numbers.tolist()]
        return self._grid.points(np.array(rows, float).reshape(-1, 3))


def decimals_of(numbers: Sequence[float]) -> int:
    values = np.array(numbers, float)
    values = values[np.abs(values) < 2**53]
    return next((count for count in range(_MOST_DECIMALS) if (values.round(count) == values).all()), _MOST_DECIMALS)


def numbers_in(values: list[Any]) -> set[int]:
    """At any depth of arrays."""
    found: set[int | None] = set()
    while values:
        found.update(each if type(each) is int else as_index(each) for each in values if type(each) is not list)
        values = list(chain.from_iterable(each for each in values if type(each) is list))
    return {each for each in found if each is not None}


def texture_themes(geometry: Any) -> Iterator[dict[str, Any]]:
    return (theme for theme in as_dict(as_dict(geometry).get("texture")).values() if "values" in as_dict(theme))
