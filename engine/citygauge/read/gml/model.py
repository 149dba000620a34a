"""A whole GML file: its pieces, and what only all of them together can settle."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from citygauge.arrays import ints
from citygauge.model.settings import Settings
from citygauge.read.encoding import to_utf8
from citygauge.read.gml.document import Wrapping
from citygauge.read.gml.markup import unescaped
from citygauge.read.gml.numbers import Context
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.gml.positions import whole_number
from citygauge.read.gml.raw_text import TAG, blanked
from citygauge.read.gml.split import Chunk, Container, Splitter
from citygauge.read.limits import ReadError
from citygauge.read.reading import FileFault, KnownSystems
from citygauge.read.store import Extract, Store

_SAMPLE_BYTES = 200_000
_POSITIONS = re.compile(rb"pos|coord")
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
        try:
            systems = sample.read(settings, False).notes.systems
            if not systems and _POSITIONS.search(piece.text()):
                systems = piece.read(settings, False).notes.systems
            return systems
        except ReadError:  # the piece reports it when its turn comes
            return {}

    def _piece(self, chunk: Chunk) -> GmlPiece:
        if chunk.containers not in self._wrappings:
            self._wrappings[chunk.containers] = self._wrapping(chunk.containers)
        extract, wrapping = self._store.extract(chunk.start, chunk.end), self._wrappings[chunk.containers]
        return GmlPiece(
            extract, ints(chunk.units), wrapping, self._codec, self._file_name, self._store.size, chunk.first_member
        )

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
                name = unescaped(values.get("srsName", "")).strip()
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
