"""Places for many images in one rectangle, with the largest scaled down until all fit."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Ints

_STEP = 0.93  # by which the largest area shrinks at each try
_FEWEST_LEVELS, _MOST_LEVELS = 2, 8


class Packing(NamedTuple):
    """An image starts and ends on a grid of 2 ** level texels. Halved so often, no texel has a share of two images."""

    corners: Ints  # x and y
    sizes: Ints  # width and height; 0 for one that found no room even as a single texel
    levels: Ints
    extent: tuple[int, int]

    @property
    def cells(self) -> Ints:
        """The sizes up to the grid."""
        return _rounded_up(self.sizes, 1 << self.levels[:, None])


def pack(sizes: Ints, room: tuple[int, int]) -> Packing:
    """The sides of `room` are powers of two."""
    areas = sizes.prod(1, dtype=float)
    largest = _fair_share(areas, room[0] * room[1])
    while True:
        scales = np.minimum(np.sqrt(largest / areas), (room / sizes).min(1, initial=1))
        packing = _shelved(np.maximum(np.rint(sizes * scales[:, None]), 1).astype(np.int64), room)
        if packing.sizes.all() or largest < 1 / max(room):
            return packing
        largest *= _STEP


def _fair_share(areas: Ints, room: int) -> float:
    """The area to which the larger images must shrink, if no room were lost between them."""
    ordered = np.sort(areas)
    shares = (room - (ordered.cumsum() - ordered)) / np.arange(len(ordered), 0, -1)
    return float(shares[shares < ordered][0] if (shares < ordered).any() else ordered.max(initial=1))


def _shelved(sizes: Ints, room: tuple[int, int]) -> Packing:
    """In rows, the coarsest grid first, so that each later image is on its own grid too."""
    levels = (np.log2(sizes.min(1)).astype(np.int64) - 3).clip(_FEWEST_LEVELS, _MOST_LEVELS)
    cells = _rounded_up(sizes, 1 << levels[:, None])
    corners, order = np.zeros_like(sizes), np.lexsort((-cells[:, 1], -levels))
    x = y = right = bottom = 0
    for row, (width, height) in zip(order.tolist(), cells[order].tolist(), strict=True):
        if x + width > room[0]:
            x, y = 0, bottom
        if y + height > room[1]:
            sizes[row] = 0
            continue
        corners[row] = x, y
        x += width
        right, bottom = max(right, x), max(bottom, y + height)
    width, height = _rounded_up(np.array([right, bottom]).clip(1), 1 << levels.max(initial=0)).tolist()
    return Packing(corners, sizes, levels, (width, height))


def _rounded_up(values: Ints, grid: Ints) -> Ints:
    return -(-values // grid) * grid
