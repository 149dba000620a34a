"""The text round a place, cut into rows that a narrow panel can show: a tag or a position to each."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from citygauge.model.addresses import Span, WrittenPosition
from citygauge.model.source import SourceText
from citygauge.read.inspection.locating import text_between

REACH = 5000  # bytes on either side: some screens to scroll, however long the ring or the line
_SEAMS = {"xml": re.compile(rb"\n|>(?=[ \t]*<)"), "json": re.compile(rb'\n|[\]}],|,(?=[ \t]*"[^"\n]*"[ \t]*:)')}
_LONG_RUN = re.compile(rb"[^\n]{160}[^ ,\n]*[ ,]")
_AFTER_INDEX = re.compile(rb"[ \t]*,?")


class Row(NamedTuple):
    line: int
    start: int  # of `text`, in the source's
    end: int
    gap: str  # the white space before it in the file
    text: str
    depth: int  # of its line's indentation; the positions of a list are one deeper than the row before them
    position: WrittenPosition | None  # the one that starts in it


def excerpt(source: SourceText, at: int, positions: Sequence[WrittenPosition] = ()) -> list[Row]:
    """The rows round the offset `at`. Joined with their gaps, they are the file's text."""
    passage, text = source.passage_at(at), source.text()
    first, last = source.bounds(passage)
    start, end = max(first, at - REACH), min(last, at + REACH)
    if (
        len(positions) > REACH and positions[0].span.start < positions[-1].span.start
    ):  # a huge ring, in the file's order
        low, high = (bisect_left(positions, each, key=lambda position: position.span.start) for each in (start, end))
        positions = positions[low:high]
    near = sorted((each for each in positions if start <= each.span.start < end), key=lambda each: each.span.start)
    listed = set(_list_cuts(source, [each.span for each in near]))
    seams = {seam.end() for seam in _SEAMS[source.language].finditer(text, start, end)}
    cuts = sorted({start, end} | {cut for cut in seams | listed if start < cut < end})
    cuts = sorted({*cuts, *(run.end() for pair in pairwise(cuts) for run in _LONG_RUN.finditer(text, *pair))})
    if start > first and cuts[1] <= at:  # the first and the last piece are torn from their rows
        del cuts[0]
    if end < last and cuts[-2] > at:
        del cuts[-1]

    line = source.passages[passage].line + text.count(b"\n", first, cuts[0])
    waiting = [each for each in reversed(near) if each.span.start >= cuts[0]]
    rows: list[Row] = []
    gap, depth, outer, reached = "", 0, 0, 0  # `reached` is where the last position ends
    for left, right in pairwise(cuts):
        piece = text[left:right]
        begin, words = right - len(piece.lstrip()), piece.strip()
        if left == first or text[left - 1] == ord("\n"):
            depth = begin - left
        gap += text[left:begin].decode()
        if words:
            finish, position = begin + len(words), None
            while waiting and waiting[-1].span.start < finish:
                position = waiting.pop()
                reached = position.span.end
            is_listed = rows and reached > begin and not words.startswith(b"<")
            outer = outer if is_listed else depth
            words_text = text_between(source, begin, finish)
            rows.append(Row(line, begin, finish, gap, words_text, outer + bool(is_listed), position))
            gap = text[finish:right].decode()
        line += piece.endswith(b"\n")
    return rows


def _list_cuts(source: SourceText, spans: list[Span]) -> Iterator[int]:
    """Round each position that shares its list with others. One in a tag of its own stays with that tag."""
    text = source.text()
    for pair in pairwise(spans):
        if text.find(b"<", pair[0].end, pair[1].start) < 0:
            for span in pair:
                yield span.start
                comma = _AFTER_INDEX.match(text, span.end)
                yield comma.end() if comma else span.end
