"""A whole CityJSON or CityJSONSeq file, as pieces of whole features."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, groupby, islice

import lz4.block

from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.model.pos_lists import PosLists
from citygauge.model.settings import Settings
from citygauge.read.assembly.batching import build_batch
from citygauge.read.assembly.placements import allot_placements
from citygauge.read.cityjson.addresses import AppearanceText, written_vertices
from citygauge.read.cityjson.documents import read_documents
from citygauge.read.cityjson.families import Families
from citygauge.read.cityjson.header import Header, read_header
from citygauge.read.cityjson.objects import ObjectReader
from citygauge.read.cityjson.sampling import Objects, all_objects, never_north_first, sampled_systems, take_vertices
from citygauge.read.cityjson.scan import JsonDocument, ObjectText, as_dict
from citygauge.read.files.store import Store
from citygauge.read.reading import FileFault, Notes, Reading, Tally
from citygauge.read.systems.per_file import Systems, choose_systems

BATCH_POLYGONS = 4000


@dataclass(frozen=True, slots=True)
class JsonPiece:
    """Objects share the file's vertices, so they are read here and only checked by the workers."""

    reading: Reading
    end: int

    def read(self, settings: Settings, draw: bool) -> Reading:
        return self.reading


class JsonModel:
    def __init__(self, store: Store, settings: Settings, draw: bool, tick: Callable[[], None]) -> None:
        self.faults: list[FileFault] = []
        self._store, self._settings, self._draw, self._tick = store, settings, draw, tick
        self._systems: Systems = {}
        self._is_one_document = False
        self._in_hand: list[Objects] = []  # all of such a file, so that sampling need not parse it again
        self._families = Families(store, tick)
        self._is_sequence = False
        self._read = 0
        self._appearances: list[AppearanceText] = []  # for the next piece
        self._last_had_appearance = False

    def pieces(self) -> Iterator[JsonPiece]:
        documents = read_documents(self._store, self.faults, self._tick)
        leading = list(islice(documents, 2))
        self._is_one_document = len(leading) == 1
        headers = 0

        def section(document: JsonDocument) -> int:  # files that were joined have a header each
            nonlocal headers
            headers += document.members.get("type") == "CityJSON"
            return headers

        for _, following in groupby(chain(leading, documents), section):
            first = next(following)
            if header := read_header(first, self.faults):
                yield from self._section(header, chain([first], following))  # noqa: B031  # the rest of the group
        self.faults += self._families.doubled_ids()

    def _section(self, header: Header, documents: Iterator[JsonDocument]) -> Iterator[JsonPiece]:
        templates, srs_name = header.templates, self._settings.crs or header.srs_name
        reader, entries = ObjectReader(templates, srs_name), list[ObjectText]()
        for document in documents:
            self._is_sequence |= document.line != header.line
            if document.error and "vertices" not in document.members:
                continue
            if not document.objects and document.members.get("type") not in ("CityJSON", "CityJSONFeature"):
                message = tr("This JSON is no CityJSONFeature. It was passed over.")
                self.faults.append(FileFault(Code.ODD_CITYJSON, document.line, message))
            if self._draw:
                self._note_appearance(document)
            vertices = take_vertices(document, header)
            if self._is_one_document:
                self._in_hand = [Objects(header.srs_name, document.objects, vertices)]
            for family in self._families.of(document):
                self._tick()
                reader.use_vertices(vertices)
                reader.read(family)
                entries += [relative.entry for relative in family]
                if len(reader.draft.polygons) + len(entries) >= BATCH_POLYGONS:
                    yield self._piece(reader, entries, header)
                    reader, entries = ObjectReader(templates, srs_name), []
        if entries:
            yield self._piece(reader, entries, header)
        for index in templates.unplaced():
            message = tr("Template number {n} is placed nowhere, so it is not checked or drawn.", n=index)
            self.faults.append(FileFault(Code.UNSUPPORTED_GEOMETRY, header.line, message))

    def _note_appearance(self, document: JsonDocument) -> None:
        given, is_header = as_dict(document.members.get("appearance")), document.members.get("type") == "CityJSON"
        has_any = bool(given.get("materials") or given.get("textures"))
        starts = [start for start, _ in document.extents.values()] + [each.start for each in document.objects[:1]]
        if starts and (given or is_header or self._last_had_appearance):
            packed = lz4.block.compress(self._store.extract(*document.extents["appearance"]).read()) if given else b""
            self._appearances.append(AppearanceText(min(starts), is_header, has_any, packed))
            self._last_had_appearance = bool(given)

    def _systems_of(self, pos_lists: PosLists) -> Systems:
        """The first batch in a system decides how it is read, unless that takes samples from the whole file."""
        systems = choose_systems(pos_lists, self._settings, self._systems, never_north_first)
        if not all(system.settled or name in self._systems for name, system in systems.items()):
            documents = self._in_hand or all_objects(self._store, self._tick)
            self._systems |= sampled_systems(documents, self._settings, self._systems)
            systems = choose_systems(pos_lists, self._settings, self._systems, never_north_first)
        self._systems |= systems
        return systems

    def _piece(self, reader: ObjectReader, entries: list[ObjectText], header: Header) -> JsonPiece:
        pos_lists, size = reader.finish(), sum(len(entry.text) for entry in entries)
        book = reader.address_book(self._store)
        notes = Notes(systems=self._systems_of(pos_lists))
        notes.format = f"{'CityJSONSeq' if self._is_sequence else 'CityJSON'} {header.version}".strip()
        notes.system_lines = dict.fromkeys(notes.systems, header.line)
        if header.srs_name is None:
            notes.nameless = Tally.of(book.lines[pos_lists.address[pos_lists.readable & (pos_lists.template == 0)]])
        batch = build_batch(reader.draft, pos_lists, book, self._systems, reader.resolve, self._settings)
        notes.boxed = allot_placements(batch, size / self._store.size, self._draw, self._settings)
        if self._draw:
            book.vertices = written_vertices(pos_lists, header.scale, header.shift)
            book.appearances, self._appearances = tuple(self._appearances), []
        self._read += size
        return JsonPiece(Reading(batch, notes), self._read)
