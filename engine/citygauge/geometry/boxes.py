"""Finding the things that are near each other, in many separate groups at once."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, ints, offsets_of, reduce_rows, spans, take_or
from citygauge.geometry.turned_boxes import TurnedBoxes

Pairs = tuple[Ints, Ints]

_CHUNK = 20_000  # pairs in hand at a time
_BUDGET, _BUDGET_EACH = 5_000_000, 300  # overlapping pairs of nodes for a group, and more for each of its members
_THRONG = 20  # pairs for each node of a level, beyond which upright boxes are too loose


@dataclass(slots=True)
class _Level:
    bounds: Floats  # (6, n): the low corner, then the high one
    group: Ints
    label: Ints  # -1 where the node's members differ
    first: Ints  # its members are `first` up to `stop`, in the tree's order
    stop: Ints
    left: Ints
    right: Ints  # the same as `left` for an only child
    seen: int = 0
    turned: TurnedBoxes | None = None


def box_of(shapes: Floats) -> tuple[Floats, Floats]:
    """The corners of each shape's box; `shapes` is (n, corners, 3)."""
    low = high = shapes[:, 0]
    for index in range(1, shapes.shape[1]):
        low, high = np.minimum(low, shapes[:, index]), np.maximum(high, shapes[:, index])
    return low, high


class BoxTree:
    """A binary tree of boxes for each group. Members with the same label, if it is not -1, are never paired."""

    def __init__(
        self,
        low: Floats,
        high: Floats,
        group: Ints,
        reach: float = 0,
        label: Ints | None = None,
        in_order: bool = False,
    ) -> None:
        """`in_order` says that groups ascend and neighbours in a group are near each other, as along a ring."""
        counts = np.bincount(group)
        label = np.full(len(group), -1) if label is None else label
        self._order = np.arange(len(group)) if in_order else _spatial_order(low + high, group, counts, label)
        self._reach, self._thronged = reach, False
        self._shapes: Floats | None = None
        self._allowance = _BUDGET + _BUDGET_EACH * counts
        self._root_level, self._root = np.full(len(counts), -1), np.zeros(len(counts), np.int64)
        bounds = np.concatenate([low.take(self._order, 0).T, high.take(self._order, 0).T + reach])
        rows = np.arange(len(group))
        level = _Level(np.ascontiguousarray(bounds), group[self._order], label[self._order], rows, rows + 1, rows, rows)
        self._levels: list[_Level] = []
        while len(level.group):
            starts = offsets_of(counts)
            self._root_level[counts == 1], self._root[counts == 1] = len(self._levels), starts[:-1][counts == 1]
            self._levels.append(level)
            counts = (counts + 1) // 2 * (counts > 1)
            rank, owner = spans(np.zeros_like(counts), counts)
            left = starts[owner] + 2 * rank
            level = _parents(level, left, np.minimum(left + 1, starts[owner + 1] - 1))

    @classmethod
    def of(
        cls, shapes: Floats, group: Ints, reach: float = 0, label: Ints | None = None, in_order: bool = False
    ) -> "BoxTree":
        """For segments or triangles, which may be long and thin."""
        tree = cls(*box_of(shapes), group, reach, label, in_order)
        tree._shapes = shapes
        return tree

    @property
    def crowded(self) -> Ints:
        """The groups that `pairs` gave up on, because too many of their members are near each other."""
        return np.flatnonzero(self._allowance < 0)

    def pairs(self) -> Iterator[Pairs]:
        """Each pair of members of one group whose boxes are within reach, once, a chunk at a time."""
        stack = [(len(self._levels) - 1, ints(), ints(), True)] if self._levels else []
        while stack:
            depth, first, second, with_siblings = stack.pop()
            if depth == 0:
                yield self._order[first], self._order[second]
            elif len(first) > _CHUNK:
                stack.append((depth, first[_CHUNK:], second[_CHUNK:], with_siblings))
                stack.append((depth, first[:_CHUNK], second[:_CHUNK], False))
            else:
                level = self._levels[depth]
                first, second = _children(level, first, second)
                second, first = _children(level, second, first)
                if with_siblings:
                    two = level.left != level.right
                    first, second = np.concatenate([first, level.left[two]]), np.concatenate([second, level.right[two]])
                stack.append((depth - 1, *self._overlapping(self._levels[depth - 1], first, second), with_siblings))

    def _overlapping(self, level: _Level, first: Ints, second: Ints) -> Pairs:
        label = level.label[first]
        keep = _overlap(level.bounds, first, level.bounds, second) & ((label < 0) | (label != level.label[second]))
        first, second = first[keep], second[keep]
        level.seen += len(first)
        self._thronged |= level.seen > _THRONG * len(level.group) + 1000
        if self._thronged:
            if self._shapes is not None:
                if level.turned is None:
                    level.turned = TurnedBoxes(self._shapes[self._order], level.first, level.stop)
                keep = level.turned.within(first, second, self._reach)
                first, second = first[keep], second[keep]
            self._allowance -= np.bincount(level.group[first], minlength=len(self._allowance))
            keep = self._allowance[level.group[first]] >= 0
            first, second = first[keep], second[keep]
        return first, second

    def query(self, low: Floats, high: Floats, group: Ints) -> Iterator[Pairs]:
        """Pairs of a box asked for and a member of its group within reach of it, a chunk at a time."""
        bounds = np.ascontiguousarray(np.concatenate([low.T, high.T + self._reach]))
        start = take_or(self._root_level, group, -1)
        stack = [(len(self._levels), ints(), ints(), True)] if self._levels else []
        while stack:
            depth, asked, node, with_roots = stack.pop()
            if depth == 0:
                yield asked, self._order[node]
            elif len(asked) > _CHUNK:
                stack.append((depth, asked[_CHUNK:], node[_CHUNK:], with_roots))
                stack.append((depth, asked[:_CHUNK], node[:_CHUNK], False))
            else:
                if len(node):
                    node, asked = _children(self._levels[depth], node, asked)
                if with_roots:
                    new = np.flatnonzero(start == depth - 1)
                    asked, node = np.concatenate([asked, new]), np.concatenate([node, self._root[group[new]]])
                keep = _overlap(bounds, asked, self._levels[depth - 1].bounds, node)
                stack.append((depth - 1, asked[keep], node[keep], with_roots))


def collect(chunks: Iterable[Pairs], wanted: Callable[[Ints, Ints], Bools] | None = None) -> Pairs:
    firsts, seconds = [ints()], [ints()]
    for first, second in chunks:
        keep = slice(None) if wanted is None or not len(first) else wanted(first, second)
        firsts.append(first[keep])
        seconds.append(second[keep])
    return np.concatenate(firsts), np.concatenate(seconds)


def _overlap(bounds: Floats, rows: Ints, other_bounds: Floats, other_rows: Ints) -> Bools:
    one, other = bounds.take(rows, 1), other_bounds.take(other_rows, 1)
    meet = (one[:3] <= other[3:]) & (other[:3] <= one[3:])
    return meet[0] & meet[1] & meet[2]


def _children(level: _Level, node: Ints, partner: Ints) -> Pairs:
    left, right = level.left[node], level.right[node]
    two = left != right
    return np.concatenate([left, right[two]]), np.concatenate([partner, partner[two]])


def _parents(level: _Level, left: Ints, right: Ints) -> _Level:
    one, other = level.bounds.take(left, 1), level.bounds.take(right, 1)
    bounds = np.concatenate([np.minimum(one[:3], other[:3]), np.maximum(one[3:], other[3:])])
    label = np.where(level.label[left] == level.label[right], level.label[left], -1)
    return _Level(bounds, level.group[left], label, level.first[left], level.stop[right], left, right)


def _spatial_order(centre: Floats, group: Ints, counts: Ints, label: Ints) -> Ints:
    """By group, then by label, then along a Z-order curve."""
    order = np.argsort(group, kind="stable")
    if counts.max(initial=0) <= 32:
        return order
    centre, group, offsets = centre.take(order, 0), group[order], offsets_of(counts)
    low = reduce_rows(np.minimum, centre, offsets)
    size = np.maximum((reduce_rows(np.maximum, centre, offsets) - low).max(axis=1), 1e-9)
    cell = ((centre - low.take(group, 0)) * ((2**21 - 1) / size)[group, None]).astype(np.int64)
    for shift, mask in _SPREAD:
        cell = (cell | cell << shift) & mask
    return order[np.lexsort((cell[:, 0] | cell[:, 1] << 1 | cell[:, 2] << 2, label[order], group))]


# Shifts and masks that put two zeros between the bits of a 21-bit number.
_SPREAD = [(2 * run, sum(1 << bit // run * 3 * run + bit % run for bit in range(21))) for run in (16, 8, 4, 2, 1)]
