"""A whole GML file: its pieces, and what only all of them together can settle."""

import html
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from citygauge.arrays import Ints, contained, distinct, ints, run_starts
from citygauge.i18n import number, tr
from citygauge.model.settings import Settings
from citygauge.read.encoding import to_utf8
from citygauge.read.gml.document import Wrapping
from citygauge.read.gml.hashing import hashed
from citygauge.read.gml.ids import Occurrence
from citygauge.read.gml.numbers import Context
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.gml.positions import whole_number
from citygauge.read.gml.split import TAG, Chunk, Container, Splitter, blanked
from citygauge.read.reading import FileFault, KnownSystems, Notes
from citygauge.read.store import Extract, Store
from citygauge.rules import Code

_SAMPLE_BYTES = 200_000
_ENVELOPE = re.compile(r"<(?:[\w.-]+:)?(?:Envelope\w*|Box)\s[^>]*")


class GmlModel:
    def __init__(self, store: Store, codec: str, file_name: str, settings: Settings, tick: Callable[[], None]) -> None:
        self.faults: list[FileFault] = []
        self._store, self._codec, self._file_name = store, codec, file_name
        self._settings, self._tick = settings, tick
        self._wrappings: dict[tuple[Container, ...], Wrapping] = {}

    def pieces(self) -> Iterator[GmlPiece]:
        chunks = Splitter(self._store.blocks(), self.faults, self._tick).chunks()
        first = list(islice(chunks, 2))
        if first and not (len(first[0].containers) == 1 and first[0].containers[0].bounds):
            first += chunks  # the envelope may come last
        systems: KnownSystems = {}
        for chunk in chain(first, chunks):
            piece = self._piece(chunk)
            if not systems and len(first) > 1:
                systems = self._survey(piece)
            yield replace(piece, systems=systems)

    def _survey(self, piece: GmlPiece) -> KnownSystems:
        """Decide from the first geometry how coordinates are read, so that all pieces agree."""
        enough = int(np.searchsorted(piece.units[:, 1], piece.extract.start + _SAMPLE_BYTES)) + 1
        settings = replace(self._settings, schemas=None)
        sample = piece.only(0, min(enough, len(piece.units)))
        if sample.extract.end - sample.extract.start > 5 * _SAMPLE_BYTES:
            start = sample.extract.start
            head = _closed_off(self._store.extract(start, start + 2 * _SAMPLE_BYTES).read())
            sample = replace(
                sample, extract=Extract(head, 0, len(head)), units=ints([[0, len(head), piece.units[0, 2]]])
            )
        return sample.read(settings, False).notes.systems or piece.read(settings, False).notes.systems

    def _piece(self, chunk: Chunk) -> GmlPiece:
        if chunk.containers not in self._wrappings:
            self._wrappings[chunk.containers] = self._wrapping(chunk.containers)
        extract, wrapping = self._store.extract(chunk.start, chunk.end), self._wrappings[chunk.containers]
        return GmlPiece(extract, ints(chunk.units), wrapping, self._codec, self._file_name, chunk.first_member)

    def _wrapping(self, containers: tuple[Container, ...]) -> Wrapping:
        context = Context()
        for container in containers:
            if container.bounds:
                start, end = container.bounds
                text = blanked(self._store.extract(start, min(end, start + 65536)).read())[0]
                envelope = _ENVELOPE.search(to_utf8(text, self._codec)[0].decode())
                values = {
                    key: value
                    for key, _, value in re.findall(r"""(\w+)\s*=\s*(["'])(.*?)\2""", envelope[0] if envelope else "")
                }
                name = html.unescape(values.get("srsName", "")).strip()
                dimension = whole_number(values.get("srsDimension"))
                if name or dimension:
                    context = Context(name or context.name, envelope_dimension=dimension)
        opening = b"".join(container.tag for container in containers).replace(b"\n", b" ").replace(b"\r", b" ")
        closing = b"".join(b"</%s>" % container.name for container in reversed(containers))
        line = containers[0].line if containers else 1
        return Wrapping(to_utf8(opening, self._codec)[0], to_utf8(closing, self._codec)[0], line, context)


def _closed_off(text: bytes) -> bytes:
    """The start of some XML, cut after its last whole tag, with the elements that are still open closed."""
    names: list[bytes] = []
    end = 0
    for tag in TAG.finditer(blanked(text)[0]):
        end = tag.end()
        if tag[1]:
            del names[-1:]
        elif not tag[0].endswith(b"/>"):
            names.append(tag[2])
    return text[:end] + b"".join(b"</%s>" % name for name in reversed(names))


class IdIndex:
    """Which member of which piece has an id."""

    def __init__(self, pieces: Sequence[GmlPiece], notes: Sequence[Notes]) -> None:
        self._pieces, self._notes = pieces, list(notes)
        self._starts = np.cumsum([0, *(len(each.id_hashes) for each in notes)])
        hashes = np.concatenate([ints(), *(each.id_hashes for each in notes)])
        self._order = np.argsort(hashes, kind="stable")
        self._sorted = hashes[self._order]

    def lend(self, row: int, piece: GmlPiece, ids: Iterable[str]) -> GmlPiece:
        """`piece`, which is number `row`, with the members elsewhere that have these ids."""
        wanted = hashed([name.encode() for name in ids])
        first, stop = np.searchsorted(self._sorted, wanted), np.searchsorted(self._sorted, wanted, "right")
        # The first may stand in a comment, so the second comes too.
        places = distinct(self._order[np.concatenate([first[stop > first], first[stop > first + 1] + 1])])
        borrowed = {other.extract.start: other for other in piece.borrowed}
        for place, home in zip(
            places.tolist(), (np.searchsorted(self._starts, places, "right") - 1).tolist(), strict=True
        ):
            unit = int(np.searchsorted(self._notes[home].id_offsets, place - self._starts[home], "right")) - 1
            if home != row and (start := int(self._pieces[home].units[unit, 0])) not in borrowed:
                borrowed[start] = self._pieces[home].only(unit, unit + 1)
        return replace(piece, borrowed=tuple(borrowed[start] for start in sorted(borrowed)))

    def suspects(self) -> Iterator[tuple[GmlPiece, Ints]]:
        """The pieces that seem to have a doubled id, each with the hashes in question."""
        doubled = distinct(self._sorted[~run_starts(self._sorted)])
        for piece, notes in zip(self._pieces, self._notes, strict=True):
            if len(hashes := notes.id_hashes[contained(notes.id_hashes, doubled)]):
                yield piece, hashes


def doubled_ids(found: Iterable[Occurrence]) -> Iterator[FileFault]:
    by_id: dict[str, list[Occurrence]] = defaultdict(list)
    for occurrence in found:
        by_id[occurrence.id].append(occurrence)
    for name, (first, *later) in by_id.items():
        if later:
            total = len(later) + 1
            message = tr(
                "The id “{id}” is used {n} times, first in line {line}.",
                id=name,
                n=number(total),
                line=first.line,
            )
            polygons = (name,) if first.is_polygon or later[0].is_polygon else ()
            yield FileFault(Code.DUPLICATE_ID, later[0].line, message, later[0].feature, polygons, total)
