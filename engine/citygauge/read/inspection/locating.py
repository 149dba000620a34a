"""Finding in a batch's text what has no address: a feature, or a finding that belongs to no batch."""

import re

from citygauge.model.addresses import Span
from citygauge.model.findings import Source
from citygauge.model.source import SourceText
from citygauge.read.cityjson.addresses import pointer_step
from citygauge.read.files.encoding import to_utf8


def text_between(source: SourceText, start: int, end: int) -> str:
    return to_utf8(source.text()[start:end], source.codec)[0].decode()


def span_of(source: SourceText, place: Source) -> Span | None:
    """None if the text does not hold the place, or is not spelled as the file is."""
    if place.bytes is None or source.char_bytes > 1:
        return None
    for row, passage in enumerate(source.passages):
        if passage.in_file is not None:
            (first, last), shift = source.bounds(row), passage.start - passage.in_file
            if first <= place.bytes[0] + shift < last:
                return Span(place.bytes[0] + shift, min(place.bytes[1] + shift, last), place.line, place.pointer)
    return None


def span_at(source: SourceText, line: int, near_id: str = "") -> Span:
    """An empty span in a line: at the element or object with this id, if the line has it."""
    row = json_passage(source, line, near_id) if source.language == "json" else 0
    passage, (start, end), text = source.passages[row], source.bounds(row), source.text()
    lines = text[start:end].split(b"\n", max(line - passage.line, 0))
    start = end - len(lines[-1])
    own = lines[-1].partition(b"\n")[0]
    name = re.escape(near_id.encode(source.codec, "replace"))
    named = re.search(rb"""id\s*=\s*["']%s["']""" % name, own) if near_id and source.language == "xml" else None
    start += max(own.rfind(b"<", 0, named.start()), 0) if named else len(own) - len(own.lstrip())
    return Span(start, start, passage.line + len(lines) - 1, passage.pointer or None)


def json_passage(source: SourceText, line: int, near_id: str) -> int:
    """Of the city objects in this line, that with this id, or else the first."""
    passages = source.passages
    wanted = [f"/CityObjects{pointer_step(name)}" for name in (near_id, near_id.rpartition("/")[0])]
    last_line = max((each.line for each in passages if each.line <= line), default=passages[0].line)
    rows = [row for row, each in enumerate(passages) if each.line == last_line]
    return next((row for row in reversed(rows) if passages[row].pointer in wanted), rows[0])
