"""Reading one stretch of a GML file into a batch."""

import re
import zlib
from dataclasses import dataclass, field, replace
from itertools import islice
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Ints
from citygauge.i18n import tr
from citygauge.model.settings import Settings
from citygauge.model.source import SourceText
from citygauge.read.draft import Draft
from citygauge.read.encoding import to_utf8
from citygauge.read.flatten import Resolver
from citygauge.read.gml.document import ENTITY, Document, Wrapping, is_well_formed, parse
from citygauge.read.gml.features import FeatureReader
from citygauge.read.gml.ids import Occurrence, index_ids, occurrences
from citygauge.read.gml.links import Links
from citygauge.read.gml.markup import Markup, NotPlain
from citygauge.read.gml.names import Element, is_gml, split
from citygauge.read.gml.numbers import Texts, parse_runs
from citygauge.read.gml.plain import PlainReader
from citygauge.read.limits import ReadError
from citygauge.read.reading import FileFault, KnownSystems, Notes, Reading
from citygauge.read.store import Extract
from citygauge.read.structure import Structure
from citygauge.read.tables import build_batch, choose_systems
from citygauge.rules import Code


class _Walked(NamedTuple):
    document: Document
    draft: Draft
    texts: Texts
    links: Links


@dataclass(frozen=True, slots=True)
class GmlPiece:
    extract: Extract
    units: Ints  # start, end and line of each child of the collection, in the file
    wrapping: Wrapping
    codec: str
    file_name: str
    first_member: int = 0
    systems: KnownSystems = field(default_factory=dict)
    borrowed: tuple["GmlPiece", ...] = ()  # members elsewhere in the file that links lead to

    @property
    def end(self) -> int:
        return self.extract.end

    def only(self, first: int, stop: int) -> "GmlPiece":
        """The piece that holds just these units."""
        start, end, source = int(self.units[first, 0]), int(self.units[stop - 1, 1]), self.extract.source
        if isinstance(source, bytes):
            source = source[start - self.extract.start : end - self.extract.start]
        return replace(self, extract=Extract(source, start, end), units=self.units[first:stop], borrowed=())

    def read(self, settings: Settings, keep_text: bool) -> Reading:
        notes = Notes()
        raw, line = self.extract.read(), int(self.units[0, 2])
        data, misread = to_utf8(raw, self.codec)
        if misread:
            notes.faults.append(FileFault(Code.WRONG_ENCODING, line + misread[0], misread[1]))
        read = None if settings.schemas or self.borrowed or data is not raw else self._read_plain(data, notes)
        read = read or self._read_any(raw, data, settings, notes)
        if read is None:
            return Reading(None, notes, None)
        draft, texts, links = read
        runs, notes.nameless, notes.dimensionless = parse_runs(texts, draft, settings.crs)
        notes.systems = choose_systems(runs, settings, self.systems)
        for name in notes.systems:
            notes.system_lines[name] = texts.origin[int((runs.system == runs.names.index(name)).argmax())][1]
        batch = build_batch(draft, runs, {**self.systems, **notes.systems}, links, settings)
        source = None
        if keep_text:
            wrapping = self.wrapping
            last_line = line + data.count(b"\n")
            source = SourceText("xml", line, last_line, zlib.compress(data, 1), wrapping.opening, wrapping.closing)
        return Reading(batch, notes, source)

    def _read_plain(self, data: bytes, notes: Notes) -> tuple[Draft, Texts, Structure] | None:
        if not self.wrapping.opening or not is_well_formed(data, self.wrapping):
            return None
        root = parse(b"", 1, self.wrapping).root
        *_, innermost = root.iter()
        try:
            reader = PlainReader(Markup(data, int(self.units[0, 2]), innermost.nsmap))
            read = reader.read(self.wrapping.context, self.first_member)
        except NotPlain:
            return None
        notes.id_hashes, notes.format = reader.id_hashes, _format(root, reader.top_tags())
        notes.id_offsets = np.searchsorted(reader.id_places, [*(self.units[:, 0] - self.extract.start), len(data)])
        return read

    def _read_any(
        self, raw: bytes, data: bytes, settings: Settings, notes: Notes
    ) -> tuple[Draft, Texts, Resolver] | None:
        parts = [to_utf8(part, self.codec)[0] for part in self._unit_texts(raw)]
        notes.id_hashes, notes.id_offsets = index_ids(parts)
        walked = self._walk_what_is_sound(raw, data, settings, notes.faults)
        if walked is None:
            return None
        document, draft, texts, links = walked
        notes.missing = links.missing  # it fills as the links are followed
        notes.format = _format(document.root, [element.tag for element in islice(document.root.iterfind("*/*"), 49)])
        if settings.schemas:
            from citygauge.read.gml.schema import check_schema  # most runs never need it

            check_schema(document, settings.schemas, notes)
        return draft, texts, links.geometry

    def occurrences(self, hashes: Ints) -> list[Occurrence]:
        document = self._sound_document()
        return occurrences(document, hashes) if document else []

    def _sound_document(self) -> Document | None:
        raw = self.extract.read()
        data = to_utf8(raw, self.codec)[0]
        try:
            return parse(data, int(self.units[0, 2]), self.wrapping)
        except ReadError:
            walked = replace(self, borrowed=())._walk_what_is_sound(raw, data, Settings(), [])
            return walked.document if walked else None

    def _unit_texts(self, raw: bytes) -> list[bytes]:
        return [raw[start:end] for start, end in (self.units[:, :2] - self.extract.start).tolist()]

    def _walk(self, data: bytes, line: int, settings: Settings, borrow: bool) -> _Walked:
        document = parse(data, line, self.wrapping)
        document.first_member = self.first_member
        documents = [document]
        draft, texts, links = Draft(), Texts(), Links(documents, self.file_name)
        if borrow:
            documents += filter(None, (piece._sound_document() for piece in self.borrowed))
        FeatureReader(draft, texts, links, document, not settings.crs).read()
        draft.start_borrowing()
        for other in documents[1:]:
            try:
                FeatureReader(draft, texts, links, other, not settings.crs).read()
            except ReadError:  # its own piece reports that, and the links to it are dead
                return self._walk(data, line, settings, False)
        return _Walked(document, draft, texts, links)

    def _walk_what_is_sound(
        self, raw: bytes, data: bytes, settings: Settings, faults: list[FileFault]
    ) -> _Walked | None:
        """Walk the whole piece or, where that fails, those of its members that can be read alone."""
        first_line = int(self.units[0, 2])
        try:
            return self._walk(data, first_line, settings, True)
        except ReadError as error:
            whole = error
        sound, reached, known = [], first_line, len(faults)
        for part, line in zip(self._unit_texts(raw), self.units[:, 2].tolist(), strict=True):
            text = to_utf8(part, self.codec)[0]
            if entity := ENTITY.search(text):
                message = tr(
                    "The entity &{name} is left as it stands: entities are never expanded.",
                    name=entity[1].decode()[:80],
                )
                faults.append(FileFault(Code.UNREADABLE_FILE, line + text.count(b"\n", 0, entity.start()), message))
                text = ENTITY.sub(rb"&amp;\1", text)
            try:
                if len(self.units) == 1 and not entity:
                    raise whole
                self._walk(text, line, settings, False)
            except ReadError as error:
                name = re.search(rb"""[:\s]id\s*=\s*["']([^"'<]*)""", text)
                feature = name[1].decode() if name else None
                faults.append(FileFault(Code.UNREADABLE_FILE, error.line, error.message, feature))
                if error.line == self.wrapping.line and error.line < line:  # the root is at fault
                    faults[-1] = faults[-1]._replace(feature=None)
                    return None
                continue
            sound += [b"\n" * (line - reached), text]
            reached = line + text.count(b"\n")
        if len(faults) == known:
            faults.append(FileFault(Code.UNREADABLE_FILE, whole.line, whole.message))
        return self._walk(b"".join(sound), first_line, settings, True) if sound else None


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
