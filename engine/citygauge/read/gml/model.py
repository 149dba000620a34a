"""A whole GML file: its pieces, and what only all of them together can settle."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, islice

from citygauge.arrays import ints
from citygauge.model.settings import Settings
from citygauge.read.files.encoding import to_utf8
from citygauge.read.files.store import Store
from citygauge.read.gml.appendices import with_appendices
from citygauge.read.gml.document import Wrapping
from citygauge.read.gml.general.positions import whole_number
from citygauge.read.gml.names import ENVELOPES
from citygauge.read.gml.numbers import Context
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.gml.raw_text import attributes_of, local_name, start_tags
from citygauge.read.gml.sampling import OnlyPiece, first_systems, sampled_systems, srs_names
from citygauge.read.gml.split import Chunk, Container, Splitter
from citygauge.read.reading import FileFault
from citygauge.read.systems.per_file import Systems, other_spellings


class GmlModel:
    def __init__(self, store: Store, codec: str, file_name: str, settings: Settings, tick: Callable[[], None]) -> None:
        self.faults: list[FileFault] = []
        self._store, self._codec, self._file_name = store, codec, file_name
        self._settings, self._tick = settings, tick
        self._wrappings: dict[tuple[Container, ...], Wrapping] = {}
        self._systems: Systems = {}
        self._sampled = False

    def pieces(self) -> Iterator[GmlPiece]:
        chunks = Splitter(self._store, self.faults, self._tick).chunks()
        first = list(islice(chunks, 2))
        if len(first) == 1:
            yield self._piece(first[0], OnlyPiece)
            return
        if first and not (len(first[0].containers) == 1 and first[0].containers[0].bounds):
            first += chunks  # the envelope may come last
        for piece in with_appendices(map(self._piece, chain(first, chunks))):
            self._settle_systems(piece)
            # All share one table, so a piece that is read again for its links knows the systems of later ones.
            yield replace(piece, systems=self._systems)

    def _settle_systems(self, piece: GmlPiece) -> None:
        """Decide how the piece's coordinates are read before any worker sees it, so that all pieces agree."""
        systems, settings = self._systems, self._settings
        if not systems and not self._sampled:
            first = first_systems(piece, settings)
            if not first:
                return
            if all(system.settled for system in first.values()):
                systems.update(first)
            else:
                self._sample()
        if not settings.crs:
            names = srs_names(piece, piece.extract.read())
            systems.update(other_spellings(names, settings, systems))
            if not self._sampled and not names <= systems.keys():
                self._sample()

    def _sample(self) -> None:
        chunks = list(Splitter(self._store, [], self._tick).chunks())  # first, for envelopes that come last
        self._systems.update(sampled_systems(self._ticking(chunks), self._settings, self._systems))
        self._sampled = True

    def _ticking(self, chunks: list[Chunk]) -> Iterator[GmlPiece]:
        for chunk in chunks:
            self._tick()
            yield self._piece(chunk)

    def _piece(self, chunk: Chunk, kind: type[GmlPiece] = GmlPiece) -> GmlPiece:
        if chunk.containers not in self._wrappings:
            self._wrappings[chunk.containers] = self._wrapping(chunk.containers)
        extract, wrapping = self._store.extract(chunk.start, chunk.end), self._wrappings[chunk.containers]
        return kind(
            extract,
            ints(chunk.units),
            wrapping,
            self._codec,
            self._file_name,
            self._store.size,
            chunk.first_member,
            numbered=bytes(chunk.numbered),
        )

    def _wrapping(self, containers: tuple[Container, ...]) -> Wrapping:
        context = Context()
        for container in containers:
            if container.bounds:
                start, end = container.bounds
                text = to_utf8(self._store.extract(start, min(end, start + 65536)).read(), self._codec)[0]
                envelopes = (tag[0] for tag in start_tags(text) if local_name(tag[2]).decode() in ENVELOPES)
                values = attributes_of(next(envelopes, b""))
                name = values.get("srsName", "").strip()
                dimension = whole_number(values.get("srsDimension"))
                if name or dimension:
                    context = Context(name or context.name, envelope_dimension=dimension)
        opening = b"".join(container.tag for container in containers).replace(b"\n", b" ").replace(b"\r", b" ")
        closing = b"".join(b"</%s>" % container.name for container in reversed(containers))
        line = containers[0].line if containers else 1
        return Wrapping(to_utf8(opening, self._codec)[0], to_utf8(closing, self._codec)[0], line, context)
