"""Finding the things that are near each other, in many separate groups at once."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, flags, ints, offsets_of, reduce_rows, spans, take_or
from citygauge.geometry.sweep import Sweep
from citygauge.geometry.turned_boxes import TurnedBoxes

Pairs = tuple[Ints, Ints]

_CHUNK = 20_000  # pairs in hand at a time
_BUDGET, _BUDGET_EACH = 5_000_000, 300  # overlapping pairs of nodes for a group, and more for each of its members
_SWEPT = 80  # candidates for each member, up to which a sweep is faster than building and walking the tree
_UNORDERED = 32  # members of the largest group, up to which their order does not matter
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
    root: Ints  # of each group: its node if it has just one here, else -1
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
        self._low, self._high, self._group, self._counts = low, high, group, np.bincount(group)
        self._label = np.full(len(group), -1) if label is None else label
        self._reach, self._in_order, self._thronged = reach, in_order, False
        self._shapes: Floats | None = None
        self._allowance = _BUDGET + _BUDGET_EACH * self._counts

    @cached_property
    def _order(self) -> Ints:
        return self._ordered(np.arange(len(self._group)))

    def _ordered(self, rows: Ints) -> Ints:
        """The members of some groups, in the tree's order."""
        if self._in_order:
            return rows
        group = self._group[rows]
        if self._counts.max(initial=0) <= _UNORDERED:
            return rows[np.argsort(group, kind="stable")]
        return rows[_spatial_order(self._low.take(rows, 0) + self._high.take(rows, 0), group, self._label[rows])]

    @cached_property
    def _levels(self) -> list[_Level]:
        """From the members up."""
        order, counts, rows = self._order, self._counts, np.arange(len(self._group))
        if not len(rows):
            return []
        bounds = np.empty((6, len(rows)))
        bounds[:3], bounds[3:] = self._low.take(order, 0).T, self._high.take(order, 0).T + self._reach
        levels = [_Level(bounds, self._group[order], self._label[order], rows, rows + 1, rows, rows, _roots(counts))]
        while counts.max() > 1:
            starts = offsets_of(counts)
            counts = (counts + 1) // 2 * (counts > 1)
            rank, owner = spans(np.zeros_like(counts), counts)
            left = starts[owner] + 2 * rank
            levels.append(_parents(levels[-1], left, np.minimum(left + 1, starts[owner + 1] - 1), _roots(counts)))
        return levels

    @cached_property
    def _sweep(self) -> Sweep | None:
        is_possible = len(self._group) and np.isfinite(self._low.sum() + self._high.sum())
        return Sweep(self._low, self._high + self._reach, self._group) if is_possible else None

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

    def near(self, wanted: Callable[[Ints, Ints], Bools] | None = None) -> Pairs:
        """The wanted ones of `pairs`, in the tree's order even if a sweep found them, since it shows in witnesses."""
        one, other = collect(self.pairs_in_any_order(), wanted)
        if not len(one):
            return one, other
        has_pairs = flags(len(self._counts), self._group[one])
        members, place = self._ordered(np.flatnonzero(has_pairs[self._group])), np.empty_like(self._group)
        place[members] = np.arange(len(members))
        earlier, later = np.minimum(place[one], place[other]), np.maximum(place[one], place[other])
        start = offsets_of(self._counts * has_pairs)[self._group[one]]
        first, second, turns = earlier - start, later - start, []
        while (apart := first != second).any():  # up the tree: which child each is, until they are siblings
            turns.append(np.where(first >> 1 == second >> 1, 4 * apart, 2 * (second & 1) + (first & 1)))
            first, second = first >> 1, second >> 1
        order = np.lexsort([earlier, *turns[::-1]])
        return members[earlier[order]], members[later[order]]

    def pairs_in_any_order(self) -> Iterator[Pairs]:
        """Those of `pairs`, and either way round. There may be more, but only of shapes that are not within reach."""
        if sweep := self._sweep:
            windows, label = sweep.own_windows(), self._label
            candidates = np.bincount(self._group[sweep.order], windows.size)  # of each group
            if candidates.sum() <= _SWEPT * len(label) and (candidates <= self._allowance).all():
                has_labels = label.max() >= 0
                for one, other in sweep.pairs(windows):
                    keep = (label[one] < 0) | (label[one] != label[other]) if has_labels else slice(None)
                    yield one[keep], other[keep]
                return
        yield from self.pairs()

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

    def query_in_any_order(self, low: Floats, high: Floats, group: Ints) -> Iterator[Pairs]:
        """Those of `query`."""
        if len(group) and (sweep := self._sweep):
            reached = high + self._reach
            windows = sweep.windows(low, reached, group)
            if windows.size.sum() <= _SWEPT * (len(group) + len(self._group)):
                return sweep.meeting(low, reached, windows)
        return self.query(low, high, group)

    def query(self, low: Floats, high: Floats, group: Ints) -> Iterator[Pairs]:
        """Pairs of a box asked for and a member of its group within reach of it, a chunk at a time."""
        bounds = np.ascontiguousarray(np.concatenate([low.T, high.T + self._reach]))
        stack = [(len(self._levels), ints(), ints(), True)] if len(group) and self._levels else []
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
                    root = take_or(self._levels[depth - 1].root, group, -1)
                    new = (root >= 0).nonzero()[0]
                    asked, node = np.concatenate([asked, new]), np.concatenate([node, root[new]])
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


def _roots(counts: Ints) -> Ints:
    return np.where(counts == 1, counts.cumsum() - 1, -1)


def _parents(level: _Level, left: Ints, right: Ints, root: Ints) -> _Level:
    one, other = level.bounds.take(left, 1), level.bounds.take(right, 1)
    bounds = np.concatenate([np.minimum(one[:3], other[:3]), np.maximum(one[3:], other[3:])])
    label = np.where(level.label[left] == level.label[right], level.label[left], -1)
    return _Level(bounds, level.group[left], label, level.first[left], level.stop[right], left, right, root)


def _spatial_order(centre: Floats, group: Ints, label: Ints) -> Ints:
    """By group, then by label, then along a Z-order curve."""
    order = np.argsort(group, kind="stable")
    centre, group, offsets = centre.take(order, 0), group[order], offsets_of(np.bincount(group))
    low = reduce_rows(np.minimum, centre, offsets)
    size = np.maximum((reduce_rows(np.maximum, centre, offsets) - low).max(axis=1), 1e-9)
    cell = ((centre - low.take(group, 0)) * ((2**21 - 1) / size)[group, None]).astype(np.int64)
    for shift, mask in _SPREAD:
        cell = (cell | cell << shift) & mask
    return order[np.lexsort((cell[:, 0] | cell[:, 1] << 1 | cell[:, 2] << 2, label[order], group))]


# Shifts and masks that put two zeros between the bits of a 21-bit number.
_SPREAD = [(2 * run, sum(1 << bit // run * 3 * run + bit % run for bit in range(21))) for run in (16, 8, 4, 2, 1)]
