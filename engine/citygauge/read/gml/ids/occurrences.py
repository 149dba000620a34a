"""Knowing which gml:ids a file has without keeping them: eight bytes for each."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Ints, ints, offsets_of
from citygauge.model.findings import Source
from citygauge.model.source import SourceText
from citygauge.read.gml.addresses import GmlAddresses
from citygauge.read.gml.document import Document
from citygauge.read.gml.general.elements import Elements
from citygauge.read.gml.ids.hashing import hashed
from citygauge.read.gml.names import ATTRIBUTES, TAGS, Element, Role, attribute, top_feature
from citygauge.read.gml.raw_text import AttributeSearch
from citygauge.read.reading import FileFault, doubled_id
from citygauge.read.sources import Sources

_IDS = AttributeSearch(b"id")  # it may find too much, in another namespace say; the parser has the last word
_MOST_SOURCES = 20


class Occurrence(NamedTuple):
    id: str
    line: int
    feature: str | None
    is_polygon: bool
    home: tuple[int, int] | None  # tells apart the top-level features that it may be in; None if it is one itself
    place: int = -1  # where its element starts in the store, if that can be told
    source: Source | None = None


def index_ids(units: Iterable[bytes]) -> tuple[Ints, Ints]:
    """The hashes of all ids, and offsets into them for each unit."""
    found = [_IDS.values(unit) for unit in units]
    return hashed([each for unit in found for each in unit]), offsets_of([len(unit) for unit in found])


def occurrences(document: Document, text: SourceText, hashes: Ints) -> list[Occurrence]:
    elements = document.root.iter() if document.collection is None else document.collection.iterdescendants()
    named = [(element, name) for element in elements if (name := attribute(element, "id")) and _is_gml_id(element)]
    found, addressed, tops = [], Elements([document]), dict[Element | None, int]()
    for index in np.flatnonzero(np.isin(hashed([name.encode() for _, name in named]), ints(hashes))):
        element, name = named[index]
        feature = None if (top := top_feature(element)) is None else attribute(top, "id")
        home = None if top is element else (document.place, tops.setdefault(top, len(tops)))
        found.append(Occurrence(name, document.line(element), feature, TAGS[element.tag].gml == "Polygon", home))
        addressed.address(element, document)
    book, sources = GmlAddresses(text, ints(addressed.lines), partial(addressed.starts, text)), Sources(text)
    return [
        each._replace(place=document.place + span.start, source=sources.of(span, each.id if each.is_polygon else None))
        if span
        else each
        for each, span in zip(found, map(book.element, range(len(found))), strict=True)
    ]


def _is_gml_id(element: Element) -> bool:
    """An `id` without a namespace stands for one only on features and geometry: other data has its own."""
    has_namespace = any(name != "id" and ATTRIBUTES[name] == "id" for name in element.attrib)
    return has_namespace or TAGS[element.tag].role is Role.GEOMETRY or top_feature(element) is element


def doubled_ids(found: Iterable[Occurrence]) -> Iterator[FileFault]:
    """One for each id and each top-level feature in which it comes again. Features that are namesakes share one."""
    by_id: dict[str, list[Occurrence]] = defaultdict(list)
    for occurrence in found:
        by_id[occurrence.id].append(occurrence)
    for name, (first, *later) in by_id.items():
        by_feature: dict[tuple[int, int] | None, list[Occurrence]] = defaultdict(list)
        for occurrence in later:
            by_feature[occurrence.home].append(occurrence)
        lines = [each.line for each in (first, *later)]
        for own in by_feature.values():
            polygons = (name,) if first.is_polygon or own[0].is_polygon else ()
            sources = tuple(each.source for each in (*own[:_MOST_SOURCES], first) if each.source)
            yield doubled_id(name, lines, own[0].feature, polygons)._replace(line=own[0].line, sources=sources)
