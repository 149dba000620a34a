"""Boxes turned to fit bundles of long thin shapes, such as a fan's triangles, whose upright boxes all overlap."""

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, offsets_of, reduce_rows, spans
from citygauge.geometry.vectors import ROUNDING


class TurnedBoxes:
    def __init__(self, shapes: Floats, first: Ints, stop: Ints) -> None:
        """One box for each range of `shapes`, along the principal axes of their corners."""
        corners = shapes.shape[1]
        rows, box = spans(first * corners, (stop - first) * corners)
        offsets = offsets_of((stop - first) * corners)
        points = shapes.reshape(-1, 3).take(rows, 0)
        mean = reduce_rows(np.add, points, offsets) / np.diff(offsets)[:, None]
        points -= mean.take(box, 0)
        self._axes = np.linalg.eigh(reduce_rows(np.add, points[:, :, None] * points[:, None, :], offsets))[1]
        along = np.einsum("ni,nij->nj", points, self._axes.take(box, 0))
        low, high = reduce_rows(np.minimum, along, offsets), reduce_rows(np.maximum, along, offsets)
        self._centre = mean + np.einsum("nij,nj->ni", self._axes, (low + high) / 2)
        self._half = (high - low) / 2

    def within(self, first: Ints, second: Ints, reach: float) -> Bools:
        """False where an axis of either box shows them to be further apart than `reach`."""
        axes, other_axes = self._axes.take(first, 0), self._axes.take(second, 0)
        half, other_half = self._half.take(first, 0), self._half.take(second, 0)
        turn = np.abs(axes.transpose(0, 2, 1) @ other_axes)
        offset = self._centre.take(first, 0) - self._centre.take(second, 0)
        gap = np.abs(np.einsum("ni,nij->nj", offset, axes)) - half - np.einsum("nij,nj->ni", turn, other_half)
        other_gap = (
            np.abs(np.einsum("ni,nij->nj", offset, other_axes)) - other_half - np.einsum("nij,ni->nj", turn, half)
        )
        return (np.maximum(gap, other_gap) <= reach + ROUNDING).all(axis=1)
