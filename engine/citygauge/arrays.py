"""Helpers for ragged arrays, kept as flat values plus offsets."""

import struct
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

# The names tell the reader what an array holds; numpy's own stubs lose the type at most operations.
Floats = NDArray[Any]
Ints = NDArray[Any]
Bools = NDArray[Any]

_PACKED_FROM = 200  # values
_HASHED_FROM = 2000  # keys
_TICKED_FROM = 2000  # values
_DENSE = 8  # numbers for each value, up to which ticking the values off is faster than sorting them
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)  # 2 ** 64 over the golden ratio, whose multiples spread evenly


def ints(values: ArrayLike = ()) -> Ints:
    if type(values) is list and len(values) >= _PACKED_FROM and type(values[0]) is int:
        with suppress(struct.error):  # numpy decides about all that is no 64-bit integer
            return _packed(values, "q").view(np.int64)
    return np.asarray(values, dtype=np.int64)


def floats(values: list[float]) -> Floats:
    return _packed(values, "d")


def _packed(values: list[Any], code: str) -> NDArray[Any]:
    """For many, this is up to three times as fast as numpy's own ways."""
    return np.frombuffer(struct.Struct(f"{len(values)}{code}").pack(*values), code).copy()


def offsets_of(sizes: ArrayLike) -> Ints:
    counts = ints(sizes)
    offsets = np.zeros(len(counts) + 1, np.int64)
    counts.cumsum(out=offsets[1:])
    return offsets


def owners(offsets: Ints) -> Ints:
    """The row of each value."""
    return np.arange(len(offsets) - 1).repeat(offsets[1:] - offsets[:-1])


def spans(starts: Ints, sizes: Ints) -> tuple[Ints, Ints]:
    """All indices of the given ranges, and the range that each belongs to."""
    which = np.arange(len(sizes)).repeat(sizes)
    return np.arange(len(which)) + (starts + sizes - sizes.cumsum())[which], which


def expand(offsets: Ints, rows: Ints) -> tuple[Ints, Ints]:
    """The value indices of `rows`, and for each its position in `rows`."""
    starts = offsets[rows]
    return spans(starts, offsets[rows + 1] - starts)


def following(offsets: Ints) -> Ints:
    """The index of each value's successor, going round within its row."""
    after = np.arange(1, offsets[-1] + 1)
    filled = offsets[1:] > offsets[:-1]
    after[offsets[1:][filled] - 1] = offsets[:-1][filled]
    return after


def reduce_rows(operation: np.ufunc, values: NDArray[Any], offsets: Ints, empty: float = 0) -> NDArray[Any]:
    """`operation` over the values of each row; a row without values gets `empty`."""
    filled = offsets[1:] > offsets[:-1]
    if len(filled) and filled.all():
        return operation.reduceat(values, offsets[:-1], axis=0, dtype=values.dtype)
    result = np.full((len(filled), *values.shape[1:]), empty, values.dtype)
    if filled.any():
        result[filled] = operation.reduceat(values, offsets[:-1][filled], axis=0)
    return result


def row_boxes(points: Floats, row: Ints, count: int) -> tuple[Floats, Floats]:
    """The low and the high corner of each row's points. For short rows this is twice as fast as `reduce_rows`."""
    low, high = np.full((3, count), np.inf), np.full((3, count), -np.inf)
    for axis, values in enumerate(np.ascontiguousarray(points.T)):
        np.minimum.at(low[axis], row, values)
        np.maximum.at(high[axis], row, values)
    return low.T, high.T


def largest_in_rows(values: Floats, offsets: Ints, row: Ints) -> Ints:
    """The index of each row's largest value; `row` is `owners(offsets)`. Empty rows get 0."""
    best = np.flatnonzero(values == reduce_rows(np.maximum, values, offsets)[row])
    result = np.zeros(len(offsets) - 1, np.int64)
    result[row[best[::-1]]] = best[::-1]
    return result


def take_or(values: NDArray[Any], index: Ints, default: float) -> NDArray[Any]:
    """`values[index]`, and `default` where the index stands for none: -1, or past the last."""
    return np.append(values, default)[np.minimum(index, len(values))]


def flags(count: int, rows: ArrayLike) -> Bools:
    result = np.zeros(count, bool)
    result[ints(rows)] = True
    return result


def each_name(test: Callable[[str], bool], names: Sequence[str]) -> Bools:
    """`test` for a long list of few different names."""
    answers = {name: test(name) for name in set(names)}
    return np.fromiter(map(answers.__getitem__, names), bool, len(names))


def distinct(values: Ints) -> Ints:
    """Sorted distinct values; for integers sorting beats the hashing of `np.unique`."""
    if values.size >= _TICKED_FROM and values.min() >= 0 and (largest := int(values.max())) < _DENSE * values.size:
        return flags(largest + 1, values).nonzero()[0].astype(values.dtype, copy=False)
    ordered = np.sort(values, axis=None)
    return ordered[run_starts(ordered)]


def run_starts(ordered: NDArray[Any]) -> Bools:
    first = np.empty(len(ordered), bool)
    first[:1] = True
    first[1:] = ordered[1:] != ordered[:-1]
    return first


def numbered(keys: Ints, stable: bool = True) -> tuple[Ints, Ints]:
    """A number from 0 for each distinct key, ascending, and the first index that has each (any, if not `stable`)."""
    order = np.argsort(keys, kind="stable" if stable else None)
    first = run_starts(keys[order])
    number = np.empty(len(keys), np.int64)
    number[order] = np.cumsum(first) - 1
    return number, order[first]


def first_of_each(keys: Ints) -> Ints:
    """The first index that has each distinct key, ascending."""
    return np.sort(numbered(keys)[1])


def ranks(keys: Ints) -> Ints:
    """For each key, how many before it are the same."""
    order = np.argsort(keys, kind="stable")
    rank = np.empty(len(keys), np.int64)
    rank[order] = np.arange(len(keys)) - keys[order].searchsorted(keys[order])
    return rank


def contained(keys: Ints, ordered: Ints) -> Bools:
    """Which keys are in the sorted array."""
    if not len(ordered):
        return np.zeros(keys.shape, bool)
    if keys.size < max(_HASHED_FROM, len(ordered) // 2) or not keys.dtype == ordered.dtype == np.int64:
        return _found_by_halving(keys, ordered)
    # For many keys a table of hashes is several times as fast. The few whose slot has two values are searched.
    bits = (6 * len(ordered)).bit_length()
    table, slots = np.zeros(1 << bits, np.int32), _slots(ordered, bits)
    table[slots] = np.arange(len(ordered), dtype=np.int32)
    table[slots[ordered.take(table.take(slots)) != ordered]] = -1
    index = table.take(_slots(keys, bits))
    found, unsure = ordered.take(index) == keys, (index < 0).nonzero()
    found[unsure] = _found_by_halving(keys[unsure], ordered)
    return found


def _found_by_halving(keys: Ints, ordered: Ints) -> Bools:
    return ordered.take(ordered.searchsorted(keys), mode="clip") == keys


def _slots(keys: Ints, bits: int) -> Ints:
    return (keys.view(np.uint64) * _GOLDEN >> np.uint64(64 - bits)).view(np.int64)


def groups(keys: Ints) -> Iterator[tuple[int, Ints]]:
    """Each distinct key, ascending, with the indices that have it."""
    order = np.argsort(keys, kind="stable")
    bounds = [*np.flatnonzero(run_starts(keys[order])).tolist(), len(keys)]
    for key, start, stop in zip(keys[order[bounds[:-1]]].tolist(), bounds, bounds[1:], strict=False):
        yield int(key), order[start:stop]


def components(count: int, first: Ints, second: Ints) -> Ints:
    """Label each of `count` nodes with the lowest node that the edges connect it to."""
    label = np.arange(count)
    while len(first):
        np.minimum.at(label, np.maximum(first, second), np.minimum(first, second))
        while ((jumped := label[label]) != label).any():
            label = jumped
        first, second = label[first], label[second]
        apart = first != second
        first, second = first[apart], second[apart]
    return label
