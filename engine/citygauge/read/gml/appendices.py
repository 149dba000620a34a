"""A piece that holds only appearances makes no batch, so a neighbour with features takes its text to the viewer."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from citygauge.read.gml.piece import GmlPiece
from citygauge.read.gml.raw_text import local_name, start_tags

_HEAD_BYTES = 1000  # enough for the tag of a member and that of what it holds


def with_appendices(pieces: Iterable[GmlPiece]) -> Iterator[GmlPiece]:
    """The same pieces in the same order."""
    waiting: list[GmlPiece] = []
    host: int | None = None  # the one of them that has features
    for piece in pieces:
        if _has_features(piece):
            if host is not None:
                yield from _hosted(waiting, host)
                waiting = []
            host = len(waiting)
        waiting.append(piece)
    yield from waiting if host is None else _hosted(waiting, host)


def _hosted(pieces: list[GmlPiece], host: int) -> list[GmlPiece]:
    before, after = pieces[:host], pieces[host + 1 :]
    return [*before, replace(pieces[host], appendices=(*before, *after)), *after]


def _has_features(piece: GmlPiece) -> bool:
    """An Appearance may also stand in a featureMember, so the first and the last member are looked into."""
    rows = {piece.numbered.find(True), piece.numbered.rfind(True)} - {-1}
    return any(not _is_appearance(piece, row) for row in rows)


def _is_appearance(piece: GmlPiece, row: int) -> bool:
    start, end = piece.units[row, :2].tolist()
    head = replace(piece.extract, char_bytes=1).part(start, min(end, start + _HEAD_BYTES)).read()
    return any(local_name(tag[2]) == b"Appearance" for tag in islice(start_tags(head), 2))
