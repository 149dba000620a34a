"""A whole CityJSON or CityJSONSeq file, as pieces of whole features."""

import json
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain, groupby
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge.i18n import tr
from citygauge.model.settings import Settings
from citygauge.model.source import SourceText, pack
from citygauge.read.cityjson.documents import read_documents
from citygauge.read.cityjson.objects import ObjectReader, Templates
from citygauge.read.cityjson.scan import Entry, JsonDocument, as_dict, as_list, as_numbers, as_vertices, clean
from citygauge.read.crs import System
from citygauge.read.file_systems import choose_systems
from citygauge.read.placements import allot_placements
from citygauge.read.reading import FileFault, Notes, Reading, Tally, doubled_id
from citygauge.read.store import Store
from citygauge.read.tables import build_batch
from citygauge.rules import Code

BATCH_POLYGONS = 4000
Family = list[tuple[Entry, int]]  # a top-level object and its descendants, each with its parent's place


@dataclass(frozen=True, slots=True)
class JsonPiece:
    """Objects share the file's vertices, so they are read here and only checked by the workers."""

    reading: Reading
    end: int

    def read(self, settings: Settings, draw: bool) -> Reading:
        return self.reading


class _Header(NamedTuple):
    """What the first document of a file says for those that follow it."""

    version: str
    scale: list[float]
    shift: list[float]
    srs_name: str | None
    templates: Templates
    line: int


class JsonModel:
    def __init__(self, store: Store, settings: Settings, draw: bool, tick: Callable[[], None]) -> None:
        self.faults: list[FileFault] = []
        self._store, self._settings, self._draw, self._tick = store, settings, draw, tick
        self._systems: dict[str | None, System] = {}
        self._first_lines: dict[str, int] = {}
        self._doubled: dict[str, list[int]] = {}
        self._is_sequence = False
        self._read = 0

    def pieces(self) -> Iterator[JsonPiece]:
        documents = read_documents(self._store, self.faults, self._tick)
        headers = 0

        def section(document: JsonDocument) -> int:  # files that were joined have a header each
            nonlocal headers
            headers += document.members.get("type") == "CityJSON"
            return headers

        for _, following in groupby(documents, section):
            first = next(following)
            if (header := self._header(first)) is None:
                break
            yield from self._section(header, chain([first], following))  # noqa: B031  # the rest of the group
        self.faults += [doubled_id(name, lines, name) for name, lines in self._doubled.items()]

    def _header(self, document: JsonDocument) -> _Header | None:
        members, message = document.members, None
        transform, version = as_dict(members.get("transform")), clean(members.get("version"))[:10]
        scale = as_numbers(transform.get("scale", [1, 1, 1]), 3)
        shift = as_numbers(transform.get("translate", [0, 0, 0]), 3)
        if members.get("type") == "CityJSONFeature":
            message = tr("The first line of a CityJSONSeq file must be its CityJSON header.")
        elif document.error and not transform and not version.startswith(("0", "1.0")):
            return None  # the transform is lost, and vertices mean nothing without it
        elif members.get("type") != "CityJSON" and not (document.error and document.objects):
            message = tr("This JSON is not CityJSON: its “type” does not say so.")
        elif scale is None or shift is None:
            message = tr("The transform must give three numbers each to scale and translate.")
        else:
            given = as_dict(members.get("geometry-templates"))
            templates = Templates(as_list(given.get("templates")), as_vertices(given.get("vertices-templates")))
            name = clean(as_dict(members.get("metadata")).get("referenceSystem")).strip() or None
            return _Header(version, scale, shift, name, templates, document.line)
        self.faults.append(FileFault(Code.UNREADABLE_FILE, document.line, message))
        return None

    def _section(self, header: _Header, documents: Iterator[JsonDocument]) -> Iterator[JsonPiece]:
        templates, srs_name = header.templates, self._settings.crs or header.srs_name
        reader, entries = ObjectReader(templates, srs_name), list[Entry]()
        for document in documents:
            self._is_sequence |= document.line != header.line
            if document.error and "vertices" not in document.members:
                continue
            with np.errstate(all="ignore"):
                vertices: Floats = as_vertices(document.members.pop("vertices", None)) * header.scale + header.shift
            for family in self._families(document.objects):
                self._tick()
                reader.use_vertices(vertices)
                rows: list[int] = []
                for entry, parent in family:
                    rows.append(reader.read(entry, rows[parent] if rows else -1))
                    entries.append(entry)
                if len(reader.draft.polygons) + len(entries) >= BATCH_POLYGONS:
                    yield self._piece(reader, entries, header)
                    reader, entries = ObjectReader(templates, srs_name), []
        if entries:
            yield self._piece(reader, entries, header)
        for index in sorted(set(range(len(templates.geometries))) - templates.scales.keys()):
            message = tr("Template number {n} is placed nowhere, so it is not checked or drawn.", n=index)
            self.faults.append(FileFault(Code.UNSUPPORTED_GEOMETRY, header.line, message))

    def _families(self, objects: list[Entry]) -> Iterator[Family]:
        place = {entry.id: index for index, entry in enumerate(objects) if not entry.is_group}
        claimed = {name: index for index in place.values() for name in objects[index].children}
        children: dict[int, list[int]] = defaultdict(list)
        for index, entry in enumerate(objects):
            parents = (place[name] for name in entry.parents if name in place)
            children[next(parents, claimed.get(entry.id, -1))].append(index)
            if entry.id in self._first_lines:
                self._doubled.setdefault(entry.id, [self._first_lines[entry.id]]).append(entry.line)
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

    def _piece(self, reader: ObjectReader, entries: list[Entry], header: _Header) -> JsonPiece:
        runs, size = reader.finish(), sum(len(entry.text) for entry in entries)
        notes = Notes(systems=choose_systems(runs, self._settings, self._systems))
        notes.format = f"{'CityJSONSeq' if self._is_sequence else 'CityJSON'} {header.version}".strip()
        notes.system_lines = dict.fromkeys(notes.systems, header.line)
        self._systems |= notes.systems
        if header.srs_name is None:
            notes.nameless = Tally.of(runs.origin[runs.readable & (runs.scale == 0), 1])
        batch, source = build_batch(reader.draft, runs, self._systems, reader.resolve, self._settings), None
        notes.boxed = allot_placements(batch, size / self._store.size, self._draw)
        if self._draw:
            lines = min(e.line for e in entries), max(e.line + e.text.count("\n") for e in entries)
            source = SourceText("json", *lines, pack(json.dumps([entry[:3] for entry in entries]).encode()))
        self._read += size
        return JsonPiece(Reading(batch, notes, source), self._read)
