"""Sorting city objects into top-level features and their parts, and following the ids by which they name each other."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import chain
from typing import NamedTuple

from citygauge.i18n import tr
from citygauge.model.codes import POLYGON_CODES, SHELL_CODES, Code
from citygauge.read.cityjson.documents import read_documents
from citygauge.read.cityjson.scan import JsonDocument, ObjectText
from citygauge.read.files.store import Store
from citygauge.read.reading import FileFault, doubled_id

_PART_CODES = (*POLYGON_CODES, *SHELL_CODES, Code.PARTS_OVERLAP)


class LooseTie(NamedTuple):
    """Something amiss with the ids by which an object names others."""

    member: str  # "children" or "parents"
    message: str
    code: Code | None = None  # of the finding, if it is one
    skipped: tuple[Code, ...] = ()  # the checks that it prevents


class Relative(NamedTuple):
    entry: ObjectText
    parent: int  # its place in the family, or -1
    loose_ties: list[LooseTie]


Family = list[Relative]  # a top-level object and its descendants


class _Census(NamedTuple):
    """Of all documents of a file."""

    ids: set[str]
    groups: set[str]
    listed: set[tuple[str, str]]  # a parent, and a child that it names in another document
    strays: set[str]  # objects that may be the part of one in another document


class Families:
    def __init__(self, store: Store, tick: Callable[[], None]) -> None:
        self._store, self._tick = store, tick
        self._root_lines: dict[str, int] = {}
        self._doubled: dict[str, list[int]] = {}

    def of(self, document: JsonDocument) -> Iterator[Family]:
        objects = document.objects
        self._count_ids(objects)
        families = list(_sort(objects))
        tops = {objects[index].id: objects[family[0][0]].id for family in families for index, _ in family}
        adopters: dict[str, list[str]] = defaultdict(list)
        for entry in objects:
            for name in entry.parents:
                adopters[name].append(entry.id)
        for family in families:
            relatives = [Relative(objects[index], parent, []) for index, parent in family]
            for entry, _, ties in relatives:
                if entry.children or entry.id in adopters:
                    children = list(dict.fromkeys(entry.children + adopters.get(entry.id, [])))
                    ties.extend(self._to_children(entry, children, tops, document))
                if entry.parents and not document.error:
                    ties.extend(self._to_parents(entry, tops, document))
            yield relatives

    def doubled_ids(self) -> list[FileFault]:
        return [doubled_id(name, lines, name) for name, lines in self._doubled.items()]

    def _count_ids(self, objects: list[ObjectText]) -> None:
        """The id of a part need only be unique in its own document."""
        lines: dict[str, int] = {}
        parts = {name for entry in objects for name in entry.children}
        for entry in objects:
            is_root = not entry.parents and entry.id not in parts
            first = lines.get(entry.id) or (self._root_lines.get(entry.id) if is_root else None)
            if first is not None:
                self._doubled.setdefault(entry.id, [first]).append(entry.line)
            lines.setdefault(entry.id, entry.line)
            if is_root:
                self._root_lines.setdefault(entry.id, entry.line)

    def _to_children(
        self, entry: ObjectText, children: list[str], tops: dict[str, str], document: JsonDocument
    ) -> Iterator[LooseTie]:
        for name in children:
            if name in tops:
                if tops[name] != tops[entry.id] and not entry.is_group:
                    message = tr("Its part “{id}” is checked as a part of “{other}”.", id=name, other=tops[name])
                    yield LooseTie("children", message, skipped=_PART_CODES)
            elif document.error:
                message = tr("The file breaks off before its child “{id}”.", id=name)
                yield LooseTie("children", message, skipped=_PART_CODES)
            elif not _is_line(document) or name not in (self._census.ids if entry.is_group else self._census.strays):
                message = tr("The file has no object “{id}”, which this one names as its child.", id=name)
                yield LooseTie("children", message, Code.BAD_LINK, _PART_CODES)
            elif not entry.is_group:
                message = tr(
                    "The part “{id}” stands in another CityJSONFeature. It was checked there, apart from this object.",
                    id=name,
                )
                yield LooseTie("children", message, Code.ODD_CITYJSON, _PART_CODES)

    def _to_parents(self, entry: ObjectText, tops: dict[str, str], document: JsonDocument) -> Iterator[LooseTie]:
        for name in dict.fromkeys(entry.parents):
            if name in tops:
                continue
            if not _is_line(document) or name not in self._census.ids:
                message = tr(
                    "The file has no object “{id}”, which this one names as its parent. It was checked without it.",
                    id=name,
                )
                yield LooseTie("parents", message, Code.ODD_CITYJSON)
            elif name not in self._census.groups:
                message = tr(
                    "The parent “{id}” stands in another CityJSONFeature. This part was checked apart from it.", id=name
                )
                is_reported = (name, entry.id) in self._census.listed
                yield LooseTie("parents", message, None if is_reported else Code.ODD_CITYJSON, (Code.PARTS_OVERLAP,))

    @cached_property
    def _census(self) -> _Census:
        """Takes a second pass over the file, which only a sequence whose lines name each other needs."""
        census = _Census(set(), set(), set(), set())
        for document in read_documents(self._store, [], self._tick):
            here = {entry.id for entry in document.objects}
            parts = {name for entry in document.objects for name in entry.children}
            census.ids.update(here)
            for entry in document.objects:
                if entry.is_group:
                    census.groups.add(entry.id)
                census.listed.update((entry.id, name) for name in entry.children if name not in here)
                if not here.issuperset(entry.parents) or not (entry.parents or entry.id in parts):
                    census.strays.add(entry.id)
        return census


def _is_line(document: JsonDocument) -> bool:
    return document.members.get("type") != "CityJSON"


def _sort(objects: list[ObjectText]) -> Iterator[list[tuple[int, int]]]:
    """For each family its objects, each with its parent's place. The members of a group are no parts of it."""
    place = {entry.id: index for index, entry in enumerate(objects) if not entry.is_group}
    claimed = {name: index for index in place.values() for name in objects[index].children}
    children: dict[int, list[int]] = defaultdict(list)
    for index, entry in enumerate(objects):
        parents = (place[name] for name in entry.parents if name in place)
        children[next(parents, claimed.get(entry.id, -1))].append(index)
    seen: set[int] = set()
    for top in chain(children[-1], range(len(objects))):  # the second round takes in circles of parents
        if top not in seen:
            seen.add(top)
            family = [(top, -1)]
            for position, (index, _) in enumerate(family):
                family += [(child, position) for child in children[index] if child not in seen]
                seen.update(children[index])
            yield family
