"""A whole CityJSON or CityJSONSeq file, cut into pieces of whole features."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import chain, groupby, islice

import lz4.block

from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.model.pos_lists import PosLists
from citygauge.model.settings import Settings
from citygauge.read.cityjson.addresses import AppearanceText
from citygauge.read.cityjson.documents import read_documents
from citygauge.read.cityjson.families import Families, Family
from citygauge.read.cityjson.header import Header, read_header
from citygauge.read.cityjson.objects import InFile, ObjectReader, geometries_of
from citygauge.read.cityjson.piece import JsonPiece, ReadPiece
from citygauge.read.cityjson.sampling import Objects, all_objects, never_north_first, sampled_systems, take_vertices
from citygauge.read.cityjson.scan import JsonDocument, as_dict, as_index, decode
from citygauge.read.cityjson.templates import DefinedTemplate, Templates, Vertices
from citygauge.read.cityjson.vertices import SharedVertices
from citygauge.read.files.store import Store
from citygauge.read.reading import FileFault, Piece, piece_scale
from citygauge.read.systems.per_file import Systems, choose_systems

BATCH_POLYGONS = 9000


@dataclass(slots=True)
class _Cut:
    """A piece while it grows."""

    defined_before: dict[int, DefinedTemplate]
    families: list[tuple[Family, Vertices]] = field(default_factory=list)
    placed: set[int] = field(default_factory=set)  # templates
    polygons: int = 0  # an estimate, in which an object counts as one

    def add(self, family: Family, vertices: Vertices, templates: Templates) -> None:
        self.families.append((family, vertices))
        self.polygons += sum(1 + each.entry.text.count("[") // 2 for each in family)  # one for it, one for its ring
        placed = _placed_by(family, len(templates.geometries))
        self.placed |= placed
        if not placed <= templates.defined.keys():  # later pieces must know what the first placement settles
            reader = ObjectReader(templates, None)
            reader.read(family)
            self.polygons += len(reader.draft.polygons)


def _placed_by(family: Family, count: int) -> set[int]:
    texts = (each.entry.text for each in family if count)
    values = (as_dict(decode(text)) for text in texts if "template" in text or "\\u" in text)
    numbers = (as_index(as_dict(each).get("template")) for value in values for _, each in geometries_of(value))
    return {number for number in numbers if number is not None and 0 <= number < count}


class JsonModel:
    def __init__(self, store: Store, settings: Settings, draw: bool, tick: Callable[[], None]) -> None:
        self.faults: list[FileFault] = []
        self._store, self._settings, self._draw, self._tick = store, settings, draw, tick
        self._systems: Systems = {}
        self._is_one_document = False
        self._in_hand: list[Objects] = []  # all of such a file, so that sampling need not parse it again
        self._families = Families(store, tick)
        self._shared = SharedVertices()
        self._is_sequence = False
        self._read = 0
        self._appearances: list[AppearanceText] = []  # for the next piece
        self._last_had_appearance = False

    def close(self) -> None:
        """Once the pieces have been read."""
        self._shared.close()

    def pieces(self) -> Iterator[Piece]:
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

    def _section(self, header: Header, documents: Iterator[JsonDocument]) -> Iterator[Piece]:
        templates, cut = header.templates, _Cut({})
        for document in documents:
            self._is_sequence |= document.line != header.line
            if document.error and "vertices" not in document.members:
                continue
            if not document.objects and document.members.get("type") not in ("CityJSON", "CityJSONFeature"):
                message = tr("This JSON is no CityJSONFeature. It was passed over.")
                self.faults.append(FileFault(Code.ODD_CITYJSON, document.line, message))
            if self._draw:
                self._note_appearance(document)
            vertices = self._shared.share(take_vertices(document, header))
            if self._is_one_document:
                self._in_hand = [Objects(header.srs_name, document.objects, vertices)]
            end = document.objects[-1].start if self._is_one_document and document.objects else self._store.size
            for family in self._families.of(document):
                self._tick()
                cut.add(family, vertices, templates)
                if cut.polygons >= BATCH_POLYGONS * piece_scale(self._read, end, is_awaited=not self._read):
                    yield self._piece(cut, header)
                    cut = _Cut(dict(templates.defined))
        if cut.families:
            yield self._piece(cut, header)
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

    def _piece(self, cut: _Cut, header: Header) -> Piece:
        store, templates = self._store, header.templates.only(cut.placed, cut.defined_before)
        entries = [each.entry for family, _ in cut.families for each in family]
        size = sum(len(entry.text) for entry in entries)
        self._read += size
        starts = {each.start: store.in_file(each.start) for each in (*entries, templates.text) if each}
        appearances, self._appearances = tuple(self._appearances), []
        piece = JsonPiece(
            header._replace(templates=templates),
            cut.families,
            InFile(starts, store.char_bytes),
            f"{'CityJSONSeq' if self._is_sequence else 'CityJSON'} {header.version}".strip(),
            appearances,
            size / store.size,
            self._read,
            dict(self._systems),
        )
        if (self._settings.crs or header.srs_name) in self._systems:
            return piece
        return ReadPiece(piece.read(self._settings, self._draw, self._systems_of), piece.end)
