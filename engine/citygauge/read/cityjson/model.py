"""A whole CityJSON or CityJSONSeq file, as pieces of whole features."""

import json
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from citygauge.arrays import Floats
from citygauge.i18n import tr
from citygauge.model.settings import Settings
from citygauge.model.source import SourceText
from citygauge.read.cityjson.objects import ObjectReader, Templates
from citygauge.read.cityjson.scan import Entry, JsonDocument, as_dict, as_list, as_numbers, as_vertices, scan
from citygauge.read.crs import System
from citygauge.read.encoding import to_utf8
from citygauge.read.limits import ReadError
from citygauge.read.reading import FileFault, Notes, Reading, Vague
from citygauge.read.store import Store
from citygauge.read.tables import build_batch, choose_systems
from citygauge.rules import Code

BATCH_POLYGONS = 4000
Family = list[tuple[Entry, int]]  # a top-level object and its descendants, each with its parent's place


@dataclass(frozen=True, slots=True)
class JsonPiece:
    """Objects share the file's vertices, so they are read here and only checked by the workers."""

    reading: Reading
    end: int

    def read(self, settings: Settings, keep_text: bool) -> Reading:
        return self.reading


class JsonModel:
    def __init__(self, store: Store, settings: Settings, keep_text: bool, tick: Callable[[], None]) -> None:
        self.faults: list[FileFault] = []
        self._store, self._settings, self._keep_text, self._tick = store, settings, keep_text, tick
        self._systems: dict[str | None, System] = {}
        self._first_lines: dict[str, int] = {}
        self._format = "CityJSON"
        self._read = 0

    def pieces(self) -> Iterator[JsonPiece]:
        documents = self._documents()
        header = next(documents, None)
        if header is None:
            return
        members = header.members
        if members.get("type") != "CityJSON" and not (header.error and header.objects):
            if members.get("type") == "CityJSONFeature":
                self._unreadable(ReadError(tr("The first line of a CityJSONSeq file must be its CityJSON header."), 1))
            elif not header.error:
                self._unreadable(ReadError(tr("This JSON is not CityJSON."), 1))
            return
        transform = as_dict(members.get("transform"))
        scale = as_numbers(transform.get("scale", [1, 1, 1]), 3)
        shift = as_numbers(transform.get("translate", [0, 0, 0]), 3)
        if scale is None or shift is None:
            self._unreadable(ReadError(tr("The transform must give three numbers each to scale and translate."), 1))
            return
        given = as_dict(members.get("geometry-templates"))
        templates = Templates(as_list(given.get("templates")), as_vertices(given.get("vertices-templates")))
        name = as_dict(members.get("metadata")).get("referenceSystem")
        srs_name = name.strip() or None if isinstance(name, str) else None
        version = str(members.get("version", ""))[:10]

        reader, entries = ObjectReader(templates, self._settings.crs or srs_name), list[Entry]()
        for document in chain([header], documents):
            if document.error and "vertices" not in document.members:
                continue
            self._format = f"CityJSON{'' if document is header else 'Seq'} {version}".strip()
            with np.errstate(all="ignore"):
                vertices: Floats = as_vertices(document.members.get("vertices")) * scale + shift
            for family in self._families(document.objects):
                self._tick()
                reader.use_vertices(vertices)
                rows: list[int] = []
                for entry, parent in family:
                    rows.append(reader.read(entry, rows[parent] if rows else -1))
                    entries.append(entry)
                if len(reader.draft.polygons) + len(entries) >= BATCH_POLYGONS:
                    yield self._piece(reader, entries, srs_name)
                    reader, entries = ObjectReader(templates, self._settings.crs or srs_name), []
        if entries:
            yield self._piece(reader, entries, srs_name)
        for index in sorted(set(range(len(templates.geometries))) - templates.scales.keys()):
            message = tr("Template number {n} is placed nowhere, so it is not checked or drawn.", n=index)
            self.faults.append(FileFault(Code.UNSUPPORTED_GEOMETRY, 1, message))

    def _unreadable(self, error: ReadError) -> None:
        self.faults.append(FileFault(Code.UNREADABLE_FILE, error.line, error.message))

    def _documents(self) -> Iterator[JsonDocument]:
        """The file's one document, or one for each line."""
        is_first = True
        with self._store.open() as file:
            for line, raw in enumerate(file, 1):
                if not raw.strip():
                    continue
                document = scan(self._decoded(raw, line), line, self._tick)
                if document.error and is_first and (rest := file.read()).strip():
                    raw += rest
                    document = scan(self._decoded(raw, line), line, self._tick)
                if not document.error and raw.decode(errors="replace")[document.end :].strip(" \t\r\n\0\x1a"):
                    document.error = ReadError(
                        tr("Text follows the end of the JSON."), line + raw.count(b"\n", 0, document.end)
                    )
                if document.error:
                    self._unreadable(document.error)
                is_first = False
                yield document

    def _decoded(self, raw: bytes, line: int) -> str:
        data, misread = to_utf8(raw, "utf-8")
        if misread:
            self.faults.append(FileFault(Code.WRONG_ENCODING, line + misread[0], misread[1]))
        return data.decode()

    def _families(self, objects: list[Entry]) -> Iterator[Family]:
        place = {entry.id: index for index, entry in enumerate(objects) if not entry.is_group}
        children: dict[int, list[int]] = defaultdict(list)
        for index, entry in enumerate(objects):
            children[next((place[name] for name in entry.parents if name in place), -1)].append(index)
            if entry.id in self._first_lines:
                line = self._first_lines[entry.id]
                message = tr("The id “{id}” is used {n} times, first in line {line}.", id=entry.id, n=2, line=line)
                self.faults.append(FileFault(Code.DUPLICATE_ID, entry.line, message, entry.id, total=2))
            self._first_lines.setdefault(entry.id, entry.line)
        seen: set[int] = set()
        for top in chain(children[-1], range(len(objects))):  # the second round takes in circles of parents
            if top not in seen:
                seen.add(top)
                family = [(top, -1)]
                for position, (index, _) in enumerate(family):
                    family += [(child, position) for child in children[index] if child not in seen]
                    seen.update(children[index])
                yield [(objects[index], parent) for index, parent in family]

    def _piece(self, reader: ObjectReader, entries: list[Entry], srs_name: str | None) -> JsonPiece:
        runs = reader.finish()
        first_line, last_line = min(e.line for e in entries), max(e.line + e.text.count("\n") for e in entries)
        notes = Notes(format=self._format, systems=choose_systems(runs, self._settings, self._systems))
        notes.system_lines = dict.fromkeys(notes.systems, 1)
        self._systems |= notes.systems
        if srs_name is None and (placed := int((runs.readable & (runs.scale == 0)).sum())):
            notes.nameless = Vague(placed, first_line)
        source = None
        if self._keep_text:
            packed = zlib.compress(json.dumps([entry[:3] for entry in entries]).encode(), 1)
            source = SourceText("json", first_line, last_line, packed)
        batch = build_batch(reader.draft, runs, self._systems, reader.resolve, self._settings)
        self._read += sum(len(entry.text) for entry in entries)
        return JsonPiece(Reading(batch, notes, source), self._read)
