"""Hunks as the rows of a narrow panel. Nothing here needs Qt, so any thread may work them out."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum
from itertools import groupby
from typing import NamedTuple

from citygauge.i18n import ntr
from citygauge.write.hunks import Hunk
from citygauge_app.window.mending.diff.matching import differences
from citygauge_app.window.mending.diff.scraps import Scrap, scraps

MOST_ROWS = 600
_CONTEXT = 2  # rows on either side of a change
_MOST_INDENT = 6
_MOST_CHARACTERS = 500  # of a row
_LOOK_AHEAD = 8  # added rows among which a removed one's counterpart is sought
_WORD = re.compile(r"""[^\s,\[\]{}<>="']+""")


class DiffKind(Enum):
    SAME = " "
    REMOVED = "−"
    ADDED = "+"
    FOLD = "⋯"  # stands for what is left out, and names what follows


class DiffRow(NamedTuple):
    kind: DiffKind
    text: str
    written: str = ""  # as in the file, with the white space before it; for a fold, what it hides
    line: int | None = None  # of the input
    indent: int = 0
    stressed: tuple[tuple[int, int], ...] = ()  # the stretches of `text` that its counterpart lacks


def diff_rows(hunks: Sequence[Hunk], language: str) -> list[DiffRow]:
    """`language` is "xml" or "json". After MOST_ROWS, a last row says how much is left."""
    rows: list[DiffRow] = []
    for number, hunk in enumerate(hunks):
        old, new = (scraps(text, language, hunk.line) for text in (hunk.before, hunk.after))
        changes = list(_slid(old, new, differences([each.gist for each in old], [each.gist for each in new])))
        done = 0
        for row, done in _of_hunk(old, new, changes):
            if len(rows) == MOST_ROWS:
                left = max(len(changes) - done + len(hunks) - number - 1, 1)
                text = ntr("At least {n} more change", "At least {n} more changes", left)
                return [*_narrowed(rows), DiffRow(DiffKind.FOLD, text)]
            rows.append(row)
    return _narrowed(rows)


def _slid(old: list[Scrap], new: list[Scrap], changes: list[tuple[range, range]]) -> Iterator[tuple[range, range]]:
    """A block among its likes could start at several rows. It takes the one that makes it a whole element."""
    reached = 0
    for number, (a, b) in enumerate(changes):
        if not a or not b:
            side, block = (old, a) if a else (new, b)
            limit = changes[number + 1][0].start if number + 1 < len(changes) else len(old)
            up = down = 0
            while a.start + up > reached and side[block.start + up - 1].gist == side[block.stop + up - 1].gist:
                up -= 1
            while a.stop + down < limit and side[block.start + down].gist == side[block.stop + down].gist:
                down += 1
            firsts = {shift: side[block.start + shift] for shift in range(up, down + 1)}
            shift = min((first.closes, first.depth, abs(shift), shift) for shift, first in firsts.items())[-1]
            a, b = range(a.start + shift, a.stop + shift), range(b.start + shift, b.stop + shift)
        reached = a.stop
        yield a, b


def _of_hunk(old: list[Scrap], new: list[Scrap], changes: list[tuple[range, range]]) -> Iterator[tuple[DiffRow, int]]:
    """Each row with the number of changes that are complete before it."""
    reached, place = 0, None

    def same(first: int, last: int, shift: int) -> Iterator[DiffRow]:
        return (_row(DiffKind.SAME, new[n + shift], old[n].line) for n in range(first, last))

    for done, (a, b) in enumerate(changes):
        shift, here = b.start - a.start, (old[a.start] if a else new[b.start]).place
        tail = min(reached + _CONTEXT, a.start) if done else 0
        head = max(a.start - _CONTEXT, tail)
        rows = list(same(reached, tail, shift))
        if not done or head > tail + 1 or (head > tail and here != place):
            hidden = "".join(each.written for each in new[tail + shift : head + shift])
            rows.append(DiffRow(DiffKind.FOLD, here[:_MOST_CHARACTERS], hidden if done else "\n"))
            tail = head
        yield from ((row, done) for row in (*rows, *same(tail, a.start, shift)))
        yield from ((row, done) for row in _changed(old[a.start : a.stop], new[b.start : b.stop]))
        reached, place = a.stop, here
    if changes:
        last = same(reached, min(reached + _CONTEXT, len(old)), len(new) - len(old))
        yield from ((row, len(changes)) for row in last)


def _changed(removed: list[Scrap], added: list[Scrap]) -> Iterator[DiffRow]:
    """A row that was only altered stands right above what became of it."""
    taken = 0
    for scrap in removed:
        row = _row(DiffKind.REMOVED, scrap, scrap.line)
        near = [_row(DiffKind.ADDED, each, None) for each in added[taken : taken + _LOOK_AHEAD]]
        likeness = [_likeness(row.text, each.text) for each in near[: 1 if len(removed) == len(added) else None]]
        if max(likeness, default=0) < 0.3:
            yield row
            continue
        best = likeness.index(max(likeness))
        yield from near[:best]
        yield from _stressed(row, near[best])
        taken += best + 1
    yield from (_row(DiffKind.ADDED, each, None) for each in added[taken:])


def _likeness(first: str, second: str) -> float:
    """Fractions do not count, so that a point that moved a little is like itself."""
    one, other = ({word.partition(".")[0] for word in _WORD.findall(text)} for text in (first, second))
    return len(one & other) / max(len(one), len(other), 1)


def _stressed(*pair: DiffRow) -> Iterator[DiffRow]:
    words = [list(_WORD.finditer(row.text)) for row in pair]
    changes = differences(*([word[0] for word in each] for each in words))
    for side, row in enumerate(pair):
        yield row._replace(stressed=tuple(words[side][n].span() for change in changes for n in change[side]))


def _row(kind: DiffKind, scrap: Scrap, line: int | None) -> DiffRow:
    text = scrap.text if len(scrap.text) <= _MOST_CHARACTERS else scrap.text[:_MOST_CHARACTERS] + "…"
    return DiffRow(kind, text, scrap.written, line, scrap.depth)


def _narrowed(rows: list[DiffRow]) -> list[DiffRow]:
    """One space for each level between two folds; of many levels, only the innermost are told apart."""
    result = []
    for _, group in groupby(rows, key=lambda row: row.kind is DiffKind.FOLD):
        run = list(group)
        levels = sorted({row.indent for row in run})[-_MOST_INDENT - 1 :]
        result += [row._replace(indent=sum(level < row.indent for level in levels)) for row in run]
    return result
