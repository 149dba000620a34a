"""Knowing which gml:ids a file has without keeping them: eight bytes for each."""

import re
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Ints, ints, offsets_of
from citygauge.read.gml.document import Document
from citygauge.read.gml.hashing import hashed
from citygauge.read.gml.names import MEMBERS, TAGS, attribute

# It may match too much, in a comment say. The parser has the last word.
_ID = re.compile(rb"""id(?<=[:\s]id)\s*+=\s*+["']([^"'<]*+)""")


class Occurrence(NamedTuple):
    id: str
    line: int
    feature: str | None
    is_polygon: bool


def index_ids(units: Iterable[bytes]) -> tuple[Ints, Ints]:
    """The hashes of all ids, and offsets into them for each unit."""
    found = [_ID.findall(unit) for unit in units]
    return hashed([each for unit in found for each in unit]), offsets_of([len(unit) for unit in found])


def occurrences(document: Document, hashes: Ints) -> list[Occurrence]:
    named = [(element, name) for element in document.root.iter() if (name := attribute(element, "id"))]
    found = []
    for index in np.flatnonzero(np.isin(hashed([name.encode() for _, name in named]), ints(hashes))):
        element, name = named[index]
        chain = [element, *element.iterancestors()]
        top = next((child for child, parent in pairwise(chain) if TAGS[parent.tag].local in MEMBERS), None)
        feature = None if top is None else attribute(top, "id")
        found.append(Occurrence(name, document.line(element), feature, TAGS[element.tag].gml == "Polygon"))
    return found
