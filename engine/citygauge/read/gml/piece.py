"""Reading one stretch of a GML file into a batch."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import accumulate, compress, islice
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Ints, contained, ints
from citygauge.model.codes import Code
from citygauge.model.pos_lists import PosLists
from citygauge.model.settings import Settings
from citygauge.model.source import Passage, SourceText
from citygauge.read.assembly.batching import build_batch
from citygauge.read.assembly.draft import Draft
from citygauge.read.assembly.flatten import ShellLinks
from citygauge.read.assembly.placements import allot_placements
from citygauge.read.assembly.structure import Structure
from citygauge.read.files.encoding import to_utf8
from citygauge.read.files.store import Extract
from citygauge.read.gml.addresses import GmlAddresses
from citygauge.read.gml.document import Document, Wrapping, parse
from citygauge.read.gml.general.elements import Elements
from citygauge.read.gml.general.features import FeatureReader
from citygauge.read.gml.general.links import Links
from citygauge.read.gml.ids.hashing import hashed
from citygauge.read.gml.ids.occurrences import Occurrence, index_ids, occurrences
from citygauge.read.gml.names import Element, is_gml, split
from citygauge.read.gml.numbers import Texts, parse_pos_lists
from citygauge.read.gml.plain.graph import PlainGraph
from citygauge.read.gml.plain.markup import NotPlain
from citygauge.read.gml.plain.outline import Outline, outline_of, seems_unusual
from citygauge.read.gml.plain.reader import PlainReader
from citygauge.read.gml.plain.simple_structure import crossing_links, is_simple, simple_structure
from citygauge.read.gml.raw_text import start_tag_offsets
from citygauge.read.gml.salvage import sound_text
from citygauge.read.limits import ReadError
from citygauge.read.reading import FileFault, KnownSystems, MemberLink, Notes, Reading
from citygauge.read.sources import Sources
from citygauge.read.systems.per_file import Systems, choose_systems

Borrowed = list[tuple["GmlPiece", Document]]

_SURFACE_DATA = b"surfaceData"  # the property that holds a material or texture starts so in all versions
_TELLING_TAGS = 49  # the first so many features tell the format


class _Walked(NamedTuple):
    document: Document
    draft: Draft
    texts: Texts
    addresses: GmlAddresses
    links: Links
    notes: Notes


class _Waiting(Exception):
    """The notes say which ids the piece lacks."""


class _Simple(NamedTuple):
    """A piece that is plain throughout, and whose links need no following."""

    draft: Draft
    texts: Texts
    structure: Structure
    addresses: GmlAddresses


@dataclass(frozen=True, slots=True)
class GmlPiece:
    extract: Extract
    units: Ints  # start, end and line of each child of the collection, in the file
    wrapping: Wrapping
    codec: str
    file_name: str
    file_size: int
    first_member: int = 0
    systems: KnownSystems = field(default_factory=dict)
    borrowed: tuple["GmlPiece", ...] = ()  # members elsewhere in the file that links lead to
    numbered: bytes = b""  # for each unit, whether it counts in made-up names
    shell_ids: frozenset[str] = frozenset()  # of what the solids of other pieces link to
    appendices: tuple["GmlPiece", ...] = ()  # neighbours without features, whose appearances its batch takes along
    may_wait: bool = False  # if its links lead elsewhere it will be read again, so it can stop at the first

    @property
    def end(self) -> int:
        return self.extract.end

    @property
    def line(self) -> int:
        return int(self.units[0, 2])

    def only(self, first: int, stop: int) -> "GmlPiece":
        """The piece that holds just these units."""
        extract = self.extract.part(int(self.units[first, 0]), int(self.units[stop - 1, 1]))
        first_member = self.first_member + self.numbered.count(True, 0, first)
        return replace(
            self,
            extract=extract,
            units=self.units[first:stop],
            first_member=first_member,
            numbered=self.numbered[first:stop],
            borrowed=(),
            appendices=(),
        )

    def text(self) -> bytes:
        return to_utf8(self.extract.read(), self.codec)[0]

    def _numbers(self, raw: bytes, settings: Settings, notes: Notes) -> tuple[_Simple | _Walked, PosLists] | None:
        """The first half of reading: up to the positions and their systems."""
        data, misread = to_utf8(raw, self.codec)
        if misread:
            notes.faults.append(FileFault(Code.WRONG_ENCODING, self.line + misread[0], misread[1]))
        borrowed = _parsed(self.borrowed)
        try:
            read = None if settings.schemas else self._read_plain(raw, data, borrowed, settings, notes)
        except _Waiting:
            return None
        if (content := read or self._read_any(raw, data, borrowed, settings, notes)) is None:
            return None
        pos_lists, notes.nameless, notes.dimensionless = parse_pos_lists(
            content.texts, content.draft, content.addresses, settings.crs, self.systems
        )
        notes.systems = choose_systems(pos_lists, settings, self.systems)
        return content, pos_lists

    def suggested_systems(self, settings: Settings) -> Systems:
        self._numbers(self.extract.read(), settings, notes := Notes())
        return notes.systems

    def read(self, settings: Settings, draw: bool) -> Reading:
        notes, raw = Notes(), self.extract.read()
        if (parsed := self._numbers(raw, settings, notes)) is None:
            return Reading(None, notes)
        content, pos_lists = parsed
        draft, book = content.draft, content.addresses
        for name in notes.systems:
            notes.system_lines[name] = int(
                book.lines[pos_lists.address[pos_lists.system == pos_lists.names.index(name)]].min()
            )
        systems = {**self.systems, **notes.systems}
        if isinstance(content, _Simple):
            batch = build_batch(draft, pos_lists, book, systems, content.structure, settings)
        else:
            shell_links = ShellLinks(content.links.nodes_named(self.shell_ids))
            batch = build_batch(draft, pos_lists, book, systems, content.links.geometry, settings, shell_links)
            notes.shell_targets = content.links.targets_outside(content.document, shell_links.outgoing)
            notes.faults += content.notes.faults
            notes.member_links = [_with_source(link, book) for link in content.notes.member_links]
            notes.missing = content.links.missing
            notes.crossing = hashed([name.encode() for name in content.links.crossing])
            if settings.schemas:
                from citygauge.read.gml.schema import check_schema  # most runs never need it

                book.starts()  # while the tree is whole
                check_schema(content.document, settings.schemas, notes)
        notes.boxed = allot_placements(batch, len(raw) / self.file_size, draw, settings)
        if draw:
            book.appendices = tuple(text for piece in self.appendices if (text := piece._appearances()))
            book.has_appearances = bool(book.appendices) or _SURFACE_DATA in raw
        return Reading(batch, notes)

    def _appearances(self) -> SourceText | None:
        raw = self.extract.read()
        return self._source([self], [raw]).packed() if _SURFACE_DATA in raw else None

    def _source(self, pieces: Sequence["GmlPiece"], texts: Sequence[bytes]) -> SourceText:
        starts = accumulate(map(len, texts), initial=0)
        passages = [
            Passage(start, piece.line, piece.extract.start, piece.extract.in_file)
            for start, piece in zip(starts, pieces, strict=False)
        ]
        last_unit = texts[0][int(self.units[-1, 0]) - self.extract.start :]
        lines, tags = (self.line, int(self.units[-1, 2]) + last_unit.count(b"\n")), self.wrapping
        content = b"".join(texts)
        return SourceText(
            "xml", content, passages, *lines, self.codec, self.extract.char_bytes, tags.opening, tags.closing
        )

    def _read_plain(
        self, raw: bytes, data: bytes, borrowed: Borrowed, settings: Settings, notes: Notes
    ) -> _Simple | _Walked | None:
        """The plain members with whole arrays, and the others by walking them. None if all must be walked."""
        try:
            if seems_unusual(raw, self.units[:, :2] - self.extract.start, self.codec, self.wrapping):
                return None
            outline = outline_of(data, self.line, self.wrapping, len(self.units))
            if self.may_wait:
                self._wait_for_others(outline, notes)
            markup, simple = outline.markup, not borrowed and not self.shell_ids and is_simple(outline)
            if not simple:
                lent = [piece.text() for piece, _ in borrowed]
                outline.leave_out_targets(lent, Links([], self.file_name).identifiers)
            reader = PlainReader(outline, self.wrapping.context, self.first_member)
            starts = markup.start.copy if data is raw else partial(start_tag_offsets, raw)
            document = self._parse(outline.unusual_text())
            content: _Simple | _Walked
            if not simple:
                document.lost = (self.units[~outline.is_unusual, :2] - self.extract.start).tolist()
                document.numbers = outline.numbers[outline.is_unusual].tolist()
                content = self._walk(raw, document, borrowed, settings, (PlainGraph(reader), starts))
            else:
                book = GmlAddresses(self._source([self], [raw]), markup.lines(), starts)
                content = _Simple(reader.draft, reader.texts, simple_structure(reader), book)
                notes.crossing = crossing_links(outline)
        except (NotPlain, ReadError):
            return None
        notes.id_hashes, notes.id_offsets = outline.id_index()
        notes.format = _format(document.root, list(islice(outline.top_tags(document.collection), _TELLING_TAGS)))
        return content

    def _wait_for_others(self, outline: Outline, notes: Notes) -> None:
        meant = Links([], self.file_name).identifiers
        if names := list({name for href in outline.unmet_links() for name in meant(href)}):
            hashes = hashed([name.encode() for name in names])
            notes.id_hashes, notes.id_offsets = outline.id_index()
            is_here = contained(hashes, np.sort(notes.id_hashes))  # if it is only spelled oddly
            if not is_here.all():
                notes.missing = set(compress(names, ~is_here))
                raise _Waiting

    def _read_any(
        self, raw: bytes, data: bytes, borrowed: Borrowed, settings: Settings, notes: Notes
    ) -> _Walked | None:
        units = self.unit_texts(raw)
        notes.id_hashes, notes.id_offsets = index_ids(text for text, _ in units)
        try:
            walked = self._walk(raw, self._parse(data), borrowed, settings)
        except ReadError as error:
            if (salvaged := self._salvaged(units, error, notes.faults)) is None:
                return None
            walked = self._walk(raw, salvaged, borrowed, settings)
        document = walked.document
        collection = document.root if document.collection is None else document.collection
        notes.format = _format(document.root, [each.tag for each in islice(collection.iterfind("*/*"), _TELLING_TAGS)])
        return walked

    def occurrences(self, hashes: Ints) -> list[Occurrence]:
        document = self._sound_document()
        return occurrences(document, self._source([self], [self.extract.read()]), hashes) if document else []

    def _sound_document(self) -> Document | None:
        """What can be parsed of it. Its own reading reports the rest."""
        try:
            try:
                return self._parse(self.text())
            except ReadError as error:
                return self._salvaged(self.unit_texts(), error, [])
        except (ReadError, OSError):
            return None

    def _salvaged(self, units: list[tuple[bytes, int]], error: ReadError, faults: list[FileFault]) -> Document | None:
        if (sound := sound_text(units, error, self._try, self.wrapping.line, faults)) is None:
            return None
        text, lost = sound
        return replace(self._parse(text), lost=(self.units[lost, :2] - self.extract.start).tolist())

    def unit_texts(self, raw: bytes | None = None) -> list[tuple[bytes, int]]:
        """Each with its line."""
        raw = self.extract.read() if raw is None else raw
        rows = (self.units - (self.extract.start, self.extract.start, 0)).tolist()
        return [(to_utf8(raw[start:end], self.codec)[0], line) for start, end, line in rows]

    def _parse(self, data: bytes) -> Document:
        return replace(parse(data, self.line, self.wrapping), first_member=self.first_member, place=self.extract.start)

    def _try(self, text: bytes, line: int) -> None:
        self._walk(text, parse(text, line, self.wrapping), [], Settings())

    def _walk(
        self,
        raw: bytes,
        document: Document,
        borrowed: Borrowed,
        settings: Settings,
        plain: tuple[PlainGraph, Callable[[], Ints]] | None = None,
    ) -> _Walked:
        """`plain` adds the members that the document lacks, and finds where their elements start."""
        documents = [document, *(other for _, other in borrowed)]
        draft, texts, notes = Draft(), Texts(), Notes()
        lines, starts = (plain[0].lines, plain[1]) if plain else (ints(), ints)
        links, elements = Links(documents, self.file_name), Elements(documents, len(lines))
        units = plain[0].between(document.collection, draft, texts, links) if plain else None
        FeatureReader(draft, texts, links, elements, document, not settings.crs, notes).read(units)
        draft.start_borrowing()
        sound, has_failed = [], False
        for piece, other in borrowed:
            try:
                FeatureReader(draft, texts, links, elements, other, not settings.crs, None).read()
                sound.append((piece, other))
            except ReadError:  # its own piece reports that. The links to it are dead, but not those to its neighbours
                has_failed = True
                if len(piece.units) > 1:
                    sound += _parsed([piece.only(unit, unit + 1) for unit in range(len(piece.units))])
        if has_failed:
            return self._walk(raw, document, sound, settings, plain)
        lent = [piece for piece, _ in borrowed]
        source = self._source([self, *lent], [raw, *(piece.extract.read() for piece in lent)])
        lines = np.append(lines, ints(elements.lines))
        book = GmlAddresses(source, lines, lambda: np.append(starts(), elements.starts(source)))
        return _Walked(document, draft, texts, book, links, notes)


def _parsed(pieces: Sequence[GmlPiece]) -> Borrowed:
    return [(piece, document) for piece in pieces if (document := piece._sound_document())]


def _with_source(link: MemberLink, book: GmlAddresses) -> MemberLink:
    span = book.element(link.address)
    return link._replace(fault=link.fault._replace(sources=(Sources(book.source).of(span),))) if span else link


def _format(root: Element, member_tags: list[str]) -> str:
    names = [split(tag)[0] for tag in [root.tag, *member_tags]] + list(root.nsmap.values())
    for name in names:
        if "citygml.org/citygml/1/0/0" in name:
            return "CityGML 0.4"
        if version := re.search(r"opengis\.net/citygml/(?:\w+/)?(\d)(\.\d)?$", name):
            return f"CityGML {version[1]}{version[2] or '.0'}"
    if split(root.tag)[1] == "CityModel":
        return "CityGML"
    return "GML 3.2" if any(is_gml(name) and "3." in name for name in names) else "GML 3.1"
