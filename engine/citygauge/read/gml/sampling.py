"""Samples of a GML file's members, to decide its reference systems from."""

import re
import zlib
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from citygauge.arrays import ints, offsets_of
from citygauge.model.settings import Settings
from citygauge.read.files.encoding import to_utf8
from citygauge.read.files.store import Extract
from citygauge.read.gml.document import Wrapping
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.gml.raw_text import TAG, AttributeSearch, blanked, is_empty
from citygauge.read.limits import ReadError
from citygauge.read.reading import KnownSystems, Reading
from citygauge.read.systems import survey
from citygauge.read.systems.deciding import promises_north_first
from citygauge.read.systems.per_file import Sample, Systems

_FIRST_BYTES = 200_000  # enough for a median that a stray geometry does not move
_LARGEST_MEMBER = 4_000_000  # of a larger one only the start is sampled
_POSITIONS = re.compile(rb"o(?:s(?<=[<:]pos)|ord(?<=[<:]coord))")  # a literal first letter is found much faster
_SRS_NAMES = AttributeSearch(b"srsName")
_Result = TypeVar("_Result")


class _Member(NamedTuple):
    rank: tuple[int, int]  # from its text alone, so that neither its place in the file nor a cut matters
    piece: GmlPiece
    start: int
    end: int

    def text(self, most: int) -> bytes:
        """All of it, or if it is longer than `most` and has positions early on, its start."""
        if self.end - self.start > most and _POSITIONS.search(head := _closed_off(self._read(most // 4))):
            return head
        return self._read(self.end - self.start)

    def _read(self, size: int) -> bytes:
        extract = self.piece.extract
        if isinstance(extract.source, bytes):
            return extract.source[self.start - extract.start : self.start - extract.start + size]
        return Extract(extract.source, self.start, self.start + size).read()


@dataclass(frozen=True, slots=True)
class OnlyPiece(GmlPiece):
    """A file of one piece, whose worker does the sampling, and only if the first reading leaves a question."""

    def read(self, settings: Settings, draw: bool) -> Reading:
        reading = GmlPiece.read(self, settings, draw)
        first = reading.notes.systems
        if all(system.settled for system in first.values()):
            return reading
        if self._is_its_own_sample():
            samples = survey.samples_in(reading.batch, first)
            systems = survey.survey([samples], settings, {}, promises_north_first)
        else:
            systems = sampled_systems([self], settings, {})
        if all(name in systems and systems[name].reads_like(system) for name, system in first.items()):
            return reading
        return GmlPiece.read(replace(self, systems=systems), settings, draw)

    def _is_its_own_sample(self) -> bool:
        """Whether sampling would only read its one member again, all of it."""
        if self.numbered.count(True) != 1:
            return False
        start, end, _ = self.units[self.numbered.index(True)].tolist()
        return len(_Member((0, 0), self, start, end).text(_LARGEST_MEMBER)) == end - start


def srs_names(piece: GmlPiece, text: bytes) -> frozenset[str]:
    """The names that some text of the piece gives or inherits."""
    found = set(_SRS_NAMES.values(text)) if piece.codec == "utf-8" else None
    if found is None or not b"".join(found).isascii():
        found = set(_SRS_NAMES.values(to_utf8(text, piece.codec)[0]))
    names = {name.decode().strip() for name in found}
    return frozenset(filter(None, [*names, piece.wrapping.context.name]))


def first_systems(piece: GmlPiece, settings: Settings) -> Systems:
    """What the piece's first geometry suggests; nothing if it has none."""
    if not _POSITIONS.search(text := piece.extract.read()):
        return {}
    enough = int(np.searchsorted(piece.units[:, 1], piece.extract.start + _FIRST_BYTES)) + 1
    head = [_Member((0, 0), piece, start, end) for start, end, _ in piece.units[:enough].tolist()]
    first = piece.extract.start
    samples = [member.text(5 * _FIRST_BYTES) for member in head]
    if systems := _tried(GmlPiece.suggested_systems, piece, samples, settings):
        return systems
    whole = [text[start - first : end - first] for start, end, _ in piece.units.tolist()]
    return {} if whole == samples else _tried(GmlPiece.suggested_systems, piece, whole, settings) or {}


def sampled_systems(pieces: Iterable[GmlPiece], settings: Settings, known: KnownSystems) -> Systems:
    """Decide the systems that are not yet known, from members all over the file."""
    by_names: dict[frozenset[str], list[_Member]] = defaultdict(list)  # so that a rare name is sampled too
    for piece in pieces:
        raw, first = piece.extract.read(), piece.extract.start
        for start, end, _ in piece.units.tolist():
            if _POSITIONS.search(text := raw[start - first : end - first]):
                rank = survey.rank(text), zlib.crc32(text)
                by_names[srs_names(piece, text)].append(_Member(rank, piece, start, end))
    queues = [deque(sorted(members, key=lambda member: member.rank)) for members in by_names.values()]
    return survey.survey(_rounds(queues, settings), settings, known, promises_north_first)


def _rounds(queues: list[deque[_Member]], settings: Settings) -> Iterator[list[Sample]]:
    while any(queues):
        taken: dict[Wrapping, list[_Member]] = defaultdict(list)
        for queue in queues:
            size = 0
            while queue and size < survey.ROUND_BYTES:
                member = queue.popleft()
                taken[member.piece.wrapping].append(member)
                size += member.end - member.start
        samples: list[Sample] = []
        for members in taken.values():
            members.sort(key=lambda member: member.rank)
            texts = [each.text(_LARGEST_MEMBER) for each in members]
            if reading := _tried(partial(GmlPiece.read, draw=False), members[0].piece, texts, settings):
                samples += survey.samples_in(reading.batch, reading.notes.systems)
        yield samples


def _tried(
    read: Callable[[GmlPiece, Settings], _Result], like: GmlPiece, members: list[bytes], settings: Settings
) -> _Result | None:
    """Read these members as if they stood side by side in the collection of the given piece."""
    offsets = offsets_of([len(member) for member in members])
    lines = 1 + offsets_of([member.count(b"\n") for member in members])
    units = ints(np.column_stack([offsets[:-1], offsets[1:], lines[:-1]]))
    piece = replace(like, extract=Extract(b"".join(members), 0, int(offsets[-1])), units=units, systems={})
    try:
        return read(piece, replace(settings, schemas=None))
    except ReadError:  # the piece that has the fault reports it when its turn comes
        return None


def _closed_off(text: bytes) -> bytes:
    """The start of some XML, cut after its last whole tag, with the elements that are still open closed."""
    names: list[bytes] = []
    end = 0
    for tag in TAG.finditer(blanked(text)[0]):
        end = tag.end()
        if tag[1]:
            del names[-1:]
        elif not is_empty(tag):
            names.append(tag[2])
    return text[:end] + b"".join(b"</%s>" % name for name in reversed(names))
