"""What the members of one piece refer to outside themselves. Workers find it in the raw text."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Ints, contained, ints, owners
from citygauge.read.files.encoding import to_utf8
from citygauge.read.gml.ids.hashing import hashed
from citygauge.read.gml.names import MEMBERS
from citygauge.read.gml.piece import GmlPiece
from citygauge.read.gml.raw_text import EQUALS, TAG, attribute_value, blanked, element_end, local_name
from citygauge.write.gml.editing.web import id_in

_QUOTED = rb"""(?:"([^"<]*+)"|'([^'<]*+)')"""
_HREF = re.compile(rb"href(?<=[:\s]href)%s%s" % (EQUALS, _QUOTED))
_ENTRY = re.compile(rb"<(?:[\w.-]++:)?+(?:target|textureParameterization)[\s/>]")
_NAMED = re.compile(rb"\s(?:uri|ring)%s%s|<(?:[\w.-]++:)?+(?:target|ring)\b[^<>]*+>([^<]++)" % (EQUALS, _QUOTED))
_TEMPLATE_LINKS = (b"relativeGMLGeometry", b"relativeGeometry")
_MIXER = 0x1E3779B97F4A7C15  # makes one number of an id's hash and a unit


class OwnIds(NamedTuple):
    hashes: Ints
    offsets: Ints  # unit -> hashes

    def has(self, units: Ints, hashes: Ints) -> Bools:
        return contained(hashes + units * _MIXER, np.sort(self.hashes + owners(self.offsets) * _MIXER))


class UnitLink(NamedTuple):
    unit: int
    hash: int
    name: str
    is_to_template: bool


def id_hashes(names: Sequence[bytes], codec: str) -> Ints:
    """For ids as the file spells them."""
    return hashed([attribute_value(to_utf8(name, codec)[0]).encode() if b"&" in name or not name.isascii() else name
                   for name in names])  # fmt: skip


def links_out(piece: GmlPiece, own: OwnIds, crossing: Ints) -> list[UnitLink]:
    """The links that the reader followed to another member. `crossing` is what it noted of them."""
    markup = blanked(piece.extract.read())[0]
    found = [(match.start(), name) for match in _HREF.finditer(markup) for name in _meant(match[1] or match[2] or b"")]
    hashes = id_hashes([name for _, name in found], piece.codec)
    units = _units_at(piece, ints([position for position, _ in found]))
    links = []
    for row in np.flatnonzero(contained(hashes, np.sort(crossing)) & ~own.has(units, hashes)).tolist():
        position, name = found[row]
        tag = TAG.match(markup, markup.rfind(b"<", 0, position))
        if tag and (local := local_name(tag[2])).decode("latin-1") not in MEMBERS:
            text = name.decode(piece.codec, "replace")
            links.append(UnitLink(int(units[row]), int(hashes[row]), text, local in _TEMPLATE_LINKS))
    return list(dict.fromkeys(links))


def far_entries(piece: GmlPiece, own: OwnIds) -> Ints:
    """A row for each id that an entry of an appearance names outside its member: hash, start, end."""
    raw = piece.extract.read()
    if b"target" not in raw:
        return ints().reshape(0, 3)
    markup, names, spans = blanked(raw)[0], list[bytes](), list[tuple[int, int]]()
    for start, end in _entries(markup):
        for found in _NAMED.findall(markup, start, end):
            names += (meant := _meant(b"".join(found)))
            spans += [(start, end)] * len(meant)
    hashes, bounds = id_hashes(names, piece.codec), ints(spans).reshape(-1, 2)
    is_far = ~own.has(_units_at(piece, bounds[:, 0]), hashes)
    return np.column_stack([hashes, bounds + piece.extract.start])[is_far]


def id_places(piece: GmlPiece, hashes: Ints) -> list[tuple[str, int]]:
    """Each of these ids, and where in the store the element starts that has it."""
    return [(each.id, each.place) for each in piece.occurrences(hashes)]


def _meant(reference: bytes) -> list[bytes]:
    """A "%" in a reference may be an escape, or else a part of the id."""
    if not (name := id_in(reference)):
        return []
    return [name, reference.strip().rpartition(b"#")[2]] if b"%" in reference else [name]


def _entries(markup: bytes) -> Iterator[tuple[int, int]]:
    end = 0
    while found := _ENTRY.search(markup, end):
        end = element_end(markup, found.start())
        yield found.start(), end


def _units_at(piece: GmlPiece, positions: Ints) -> Ints:
    return piece.units[:, 0].searchsorted(positions + piece.extract.start, "right") - 1
