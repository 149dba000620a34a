"""Overlapping boxes by a sweep along one axis. For groups the size of a house that is faster than a tree."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats, Ints, distinct

_CHUNK = 40_000  # candidates in hand at a time
_Corners = tuple[Floats, Floats]  # the low and the high ones, each (3, n)


def _candidates(first: Ints, window: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Each row with the `window` numbers from its `first` on, a chunk at a time."""
    total = window.cumsum()
    cuts = distinct(total.searchsorted(np.arange(0, total[-1], _CHUNK), "right"))
    for start, stop in pairwise([*cuts.tolist(), len(total)]):
        sizes = window[start:stop]
        one = np.arange(start, stop).repeat(sizes)
        yield one, np.arange(len(one)) + (first[start:stop] + sizes - sizes.cumsum()).repeat(sizes)


def _meeting(one: Ints, other: Ints, mine: _Corners, theirs: _Corners) -> tuple[Ints, Ints]:
    (low, high), (their_low, their_high) = mine, theirs
    for axis in (1, 2, 0):
        meet = (their_low[axis].take(other) <= high[axis].take(one)) & (
            low[axis].take(one) <= their_high[axis].take(other)
        )
        kept = meet.nonzero()[0]
        one, other = one.take(kept), other.take(kept)
    return one, other


class Windows(NamedTuple):
    """For each of some boxes, the stretch of a sweep's order in which are all that it may meet."""

    first: Ints
    size: Ints


class Sweep:
    def __init__(self, low: Floats, high: Floats, group: Ints) -> None:
        """The corners are finite, and there is at least one box."""
        self._start = min(low[:, 0].min(), high[:, 0].min())
        self._width = max(low[:, 0].max(), high[:, 0].max()) - self._start
        opens = self._along(low, group)
        self.order = order = np.argsort(opens)
        self._opens, self._closes = opens.take(order), self._along(high, group).take(order)
        self._corners = np.ascontiguousarray(low.take(order, 0).T), np.ascontiguousarray(high.take(order, 0).T)

    def _along(self, corners: Floats, group: Ints) -> Floats:
        """The groups lie side by side. Rounding keeps the order within each, so it can only add candidates."""
        return np.minimum(np.maximum(corners[:, 0] - self._start, 0), self._width) + group * (2 * self._width + 1)

    def own_windows(self) -> Windows:
        """Of its own boxes, in its order: those that follow, and open before it closes."""
        first = np.arange(1, len(self.order) + 1)
        return Windows(first, np.maximum(self._opens.searchsorted(self._closes, "right") - first, 0))

    def windows(self, low: Floats, high: Floats, group: Ints) -> Windows:
        """Of other boxes, which need not be finite."""
        first = np.maximum.accumulate(self._closes).searchsorted(self._along(low, group))
        return Windows(first, np.maximum(self._opens.searchsorted(self._along(high, group), "right") - first, 0))

    def pairs(self, windows: Windows) -> Iterator[tuple[Ints, Ints]]:
        """Each pair of one group whose boxes have a point in common, once, a chunk at a time."""
        for candidates in _candidates(*windows):
            one, other = _meeting(*candidates, self._corners, self._corners)
            yield self.order.take(one), self.order.take(other)

    def meeting(self, low: Floats, high: Floats, windows: Windows) -> Iterator[tuple[Ints, Ints]]:
        """Pairs of one of these boxes and one of its own."""
        asked = np.ascontiguousarray(low.T), np.ascontiguousarray(high.T)
        for candidates in _candidates(*windows):
            one, other = _meeting(*candidates, asked, self._corners)
            yield one, self.order.take(other)
