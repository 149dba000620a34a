"""The editor of CityJSON and CityJSONSeq."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from contextlib import closing
from itertools import chain, groupby

from citygauge.i18n import tr
from citygauge.model.settings import Settings
from citygauge.read.cityjson.documents import read_documents
from citygauge.read.cityjson.families import Families, Family
from citygauge.read.cityjson.header import read_header
from citygauge.read.cityjson.model import JsonModel
from citygauge.read.files.store import Store
from citygauge.read.systems.per_file import Systems
from citygauge.write.cityjson.extracting import Preamble, family_sheets
from citygauge.write.cityjson.patching import Patcher
from citygauge.write.cityjson.sheets import PART_MARK, Sheet
from citygauge.write.cityjson.workspace import JsonWorkspace
from citygauge.write.workspace import TextPatch

# One read and check costs as much as 20 houses, whatever it holds.
_BUNDLE_FAMILIES = 40
_BUNDLE_BYTES = 400_000


def _no_tick() -> None:
    """Progress is counted in workspaces."""


class JsonEditor:
    def __init__(self, store: Store, settings: Settings) -> None:
        """Objects share the file's vertices, so they are taken out in this process alone."""
        self._store, self._settings = store, settings
        self._systems: dict[str | None, Systems] = {}
        self._part_ids: set[str] = set()  # those of the file that a new part might get

    def workspaces(self, wanted: Sequence[int]) -> Iterator[JsonWorkspace | tuple[list[int], str]]:
        missed = set(wanted)
        for section, pairs in groupby(self._sheets(wanted), lambda pair: pair[0]):
            for bundle in _bundles(section, (sheet for _, sheet in pairs)):
                workspace = self._workspace(section, bundle)
                missed.difference_update(workspace.keys)
                yield workspace
        if missed:
            yield sorted(missed), tr("Its text was not found among the city objects of the file.")

    def patches(self, changes: Sequence[list[Sheet]]) -> list[TextPatch]:
        return Patcher(self._store, self._part_ids).patches(list(chain.from_iterable(changes)))

    def _sheets(self, wanted: Sequence[int]) -> Iterator[tuple[Preamble, Sheet]]:
        section, families = None, Families(self._store, _no_tick)
        for document in read_documents(self._store, [], _no_tick):
            if document.members.get("type") == "CityJSON":
                header = read_header(document, [])
                section = Preamble(header, document) if header else None
            self._part_ids.update(entry.id for entry in document.objects if PART_MARK in entry.id)
            if section is None:
                continue
            chosen = []
            for family in families.of(document):
                if section.has_unplaced:
                    section.note_placements(family)
                if keys := _offsets_in(family, wanted):
                    chosen.append((family, keys))
            if chosen:
                yield from ((section, sheet) for sheet in family_sheets(document, section.grid, chosen))

    def _workspace(self, section: Preamble, families: list[Sheet]) -> JsonWorkspace:
        templates, srs_name = section.header.templates, self._settings.crs or section.header.srs_name
        placed = section.placed_by(item.entry.text for family in families for item in family.items)
        foreign = {
            number: defined
            for number, defined in templates.defined.items()
            if number in placed and section.owners[number] != families[0].items[0].entry.start
        }
        sheet, count = section.templates(placed), len(templates.geometries)
        return JsonWorkspace(tuple(families), sheet, count, foreign, srs_name, self._systems_of(srs_name))

    def _systems_of(self, name: str | None) -> Systems:
        """Reads as validation does, until that has decided."""
        if name not in self._systems:
            with closing(JsonModel(self._store, self._settings, False, _no_tick)) as model:
                found = (piece.read(self._settings, False).notes.systems for piece in model.pieces())
                self._systems[name] = next((systems for systems in found if name in systems), {})
        return self._systems[name]


def _offsets_in(family: Family, wanted: Sequence[int]) -> list[int]:
    spans = sorted((each.entry.start, each.entry.start + len(each.entry.written())) for each in family)
    return [offset for start, end in spans for offset in wanted[bisect_left(wanted, start) : bisect_left(wanted, end)]]


def _bundles(section: Preamble, sheets: Iterator[Sheet]) -> Iterator[list[Sheet]]:
    """A family that may edit a template is alone, since the others must see that as it is in the file."""
    bundle, size = list[Sheet](), 0
    for sheet in sheets:
        is_alone = sheet.items[0].entry.start in section.owners.values()
        if bundle and (is_alone or len(bundle) >= _BUNDLE_FAMILIES or size >= _BUNDLE_BYTES):
            yield bundle
            bundle, size = [], 0
        bundle.append(sheet)
        size += _BUNDLE_BYTES if is_alone else sum(len(item.entry.text) for item in sheet.items)
    if bundle:
        yield bundle
