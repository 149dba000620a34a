"""Where two long lists differ, with bounded work."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

_MOST_PAIRS = 40_000  # that difflib is given at once; its time grows faster than they do
_MOST_SPLITS = 4  # within each other


def differences(old: Sequence[str], new: Sequence[str]) -> list[tuple[range, range]]:
    """Ascending ranges of each, outside which both are the same."""
    return list(_within(old, new, range(len(old)), range(len(new)), _MOST_SPLITS))


def _within(old: Sequence[str], new: Sequence[str], a: range, b: range, splits: int) -> Iterator[tuple[range, range]]:
    while a and b and old[a[0]] == new[b[0]]:
        a, b = a[1:], b[1:]
    while a and b and old[a[-1]] == new[b[-1]]:
        a, b = a[:-1], b[:-1]
    if not a and not b:
        return
    left, right = old[a.start : a.stop], new[b.start : b.stop]
    if len(a) * len(b) <= _MOST_PAIRS:
        codes = SequenceMatcher(None, left, right, autojunk=False).get_opcodes()
        yield from ((a[i:j], b[k:m]) for code, i, j, k, m in codes if code != "equal")
    elif splits and (anchors := _anchors(left, right)):
        i = k = 0
        for j, m in [*anchors, (len(a), len(b))]:
            yield from _within(old, new, a[i:j], b[k:m], splits - 1)
            i, k = j + 1, m + 1
    else:
        yield a, b


def _anchors(old: Sequence[str], new: Sequence[str]) -> list[tuple[int, int]]:
    """The longest ascending run of the items that stand once in each, as in a patience diff."""
    in_old, in_new, place = Counter(old), Counter(new), {item: n for n, item in enumerate(new)}
    ends: list[int] = []
    earlier: dict[int, tuple[int, int]] = {}  # for a place in `new`: that in `old`, and the one before it in its run
    for n, item in enumerate(old):
        if in_old[item] == in_new[item] == 1:
            length = bisect_left(ends, place[item])
            earlier[place[item]] = n, ends[length - 1] if length else -1
            ends[length : length + 1] = [place[item]]
    run, at = [], ends[-1] if ends else -1
    while at >= 0:
        run.append((earlier[at][0], at))
        at = earlier[at][1]
    return run[::-1]
