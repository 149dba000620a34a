"""Overlapping boxes by a sweep along one axis. For groups the size of a house that is faster than a tree."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from citygauge.arrays import Floats, Ints, distinct

_CHUNK = 40_000  # candidates in hand at a time


class Sweep:
    def __init__(self, low: Floats, high: Floats, group: Ints) -> None:
        """The corners are finite, and there is at least one box."""
        # The groups lie side by side. Rounding keeps the order within each, so it can only add candidates.
        start = min(low[:, 0].min(), high[:, 0].min())
        shift = group * (2 * (max(low[:, 0].max(), high[:, 0].max()) - start) + 1)
        opens, closes = low[:, 0] - start + shift, high[:, 0] - start + shift
        self._order = order = np.argsort(opens)
        self._low, self._high = (np.ascontiguousarray(each.take(order, 0).T) for each in (low, high))
        # For each box in that order, how many of those that follow open before it closes.
        self._window = np.maximum(opens[order].searchsorted(closes[order], "right") - np.arange(1, len(order) + 1), 0)
        self.candidates = np.bincount(group[order], self._window)  # of each group

    def pairs(self) -> Iterator[tuple[Ints, Ints]]:
        """Each pair of one group whose boxes have a point in common, once, a chunk at a time."""
        low, high, total = self._low, self._high, self._window.cumsum()
        cuts = distinct(total.searchsorted(np.arange(0, total[-1], _CHUNK), "right"))
        for start, stop in pairwise([*cuts.tolist(), len(total)]):
            rows, window = np.arange(start, stop), self._window[start:stop]
            one = rows.repeat(window)
            other = np.arange(len(one)) + (rows + 1 + window - window.cumsum()).repeat(window)
            for axis in (1, 2, 0):
                meet = (low[axis][other] <= high[axis][one]) & (low[axis][one] <= high[axis][other])
                kept = meet.nonzero()[0]
                one, other = one[kept], other[kept]
            yield self._order[one], self._order[other]
