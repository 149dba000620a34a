"""Which children of a collection are plain, and what each of their elements is. The others are left to be walked."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import lru_cache
from itertools import chain, groupby
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, contained, distinct, flags, ints, offsets_of, run_starts, take_or
from citygauge.read import limits
from citygauge.read.files.encoding import to_utf8
from citygauge.read.gml.document import Wrapping, is_well_formed, parse
from citygauge.read.gml.ids.hashing import hashed
from citygauge.read.gml.ids.occurrences import index_ids
from citygauge.read.gml.names import TAGS, Element, Role, is_numbered
from citygauge.read.gml.numbers import Context
from citygauge.read.gml.plain.contexts import STATEMENTS, changes_context
from citygauge.read.gml.plain.grammar import GEOMETRIES, LINKING, Part, classify, misfits, one_of
from citygauge.read.gml.plain.markup import Markup, NotPlain, Words
from citygauge.read.gml.raw_text import AttributeSearch, line_breaks

_HREFS = AttributeSearch(b"href")
_LONGEST_CHAIN = 16  # of unusual members that each link to a plain one
_SAMPLED = (0.5, 0.25, 0.75, 0.99)  # where in a piece the members stand that are tried before the whole is
_LARGEST_SAMPLE = 0.03  # of the piece
# Parts of the names that make whole files unusual. A member without any is not worth trying.
_SUSPECT = (b"coordinates", b"coord>", b"BoundaryIs", b"Members>", b"Patch", b"Segment", b":Ring", b":Tin", b"Rep>")


class PlainLinks(NamedTuple):
    """The links to geometry."""

    attribute: Ints
    polygon: Ints  # the element that it leads to, if it stands for a face and no other has the id; else -1
    is_near: Bools  # that is in its own top-level feature, so nothing elsewhere can change what it means


class Outline:
    """A unit is a child of the collection. All elements of an unusual one count as IGNORED."""

    def __init__(self, data: bytes, markup: Markup, context: Context) -> None:
        self.markup, self._data, self._context = markup, data, context
        self.tags = [TAGS[name] for name in markup.tags]
        self.part = classify(markup, self.tags)
        self._first = np.append(markup.levels[0], len(self.part))  # the first element of each unit
        self._offsets = np.append(markup.start[markup.levels[0]], len(data)).tolist()
        names = self.local_names(markup.levels[0])
        self.numbers = np.cumsum(list(map(is_numbered, names)))  # see Document
        self._bounds = np.flatnonzero([name == "boundedBy" for name in names])
        self.is_unusual = np.zeros(len(names), bool)

        ids, hrefs = markup.attributes_meaning("id"), markup.attributes_meaning("href")
        self._leave_out(np.flatnonzero(markup.odd | misfits(markup, self.tags, self.part, markup.owner[hrefs])))
        links = hrefs[one_of(self.part[markup.owner[hrefs]], *LINKING)]
        read = np.concatenate([ids, links, markup.attributes_meaning(*STATEMENTS)])
        repeated = [each[~run_starts(markup.owner[each])] for each in (ids, links)]  # as a gml:id beside a plain id
        self._leave_out(markup.owner[np.concatenate([read[~markup.are_literal(read)], *repeated])])
        self.positions, self.matrices, self.signs = self._positions(), self._matrices(), self._signs()

        self._ids, self._id_hashes = ids, markup.value_hashes(ids)
        self._links = self._with_polygons(links)
        self._id_of = np.full(len(self.part), -1)
        self._id_of[markup.owner[ids]] = ids

    def all(self, *parts: Part) -> Ints:
        return np.flatnonzero(self.part == int(parts[0]) if len(parts) == 1 else one_of(self.part, *parts))

    def tops(self) -> Ints:
        """The features that are members."""
        objects = self.all(Part.OBJECT)
        return objects[self.part[self.markup.parent[objects]] == Part.MEMBER]

    def unit_of(self, elements: Ints) -> Ints:
        return self._first.searchsorted(elements, "right") - 1

    def local_names(self, elements: Ints) -> list[str]:
        return list(map([tag.local for tag in self.tags].__getitem__, self.markup.tag[elements].tolist()))

    def identifiers(self, elements: Ints) -> list[str]:
        attribute = self._id_of[elements]
        values = self.markup.values(attribute[attribute >= 0])
        if len(values) == len(elements):
            return values
        found = np.full(len(elements), "", object)
        found[attribute >= 0] = values
        return list(found)

    def ids(self) -> tuple[Ints, Ints]:
        """The elements of plain units that have an id, and its hash."""
        elements = self.markup.owner[self._ids]
        is_plain = ~self.is_unusual[self.unit_of(elements)]
        return elements[is_plain], self._id_hashes[is_plain]

    def links(self) -> PlainLinks:
        """Those of plain units."""
        is_plain = self.part[self.markup.owner[self._links.attribute]] != Part.IGNORED
        return PlainLinks(*(column[is_plain] for column in self._links))

    def id_index(self) -> tuple[Ints, Ints]:
        """The hashes of all ids, and offsets into them for each unit."""
        (elements, hashes), unusual = self.ids(), np.flatnonzero(self.is_unusual)
        others, offsets = index_ids(map(self._text_of, unusual.tolist()))
        unit = np.append(self.unit_of(elements), unusual.repeat(np.diff(offsets)))
        sizes = np.bincount(unit, minlength=len(self.is_unusual))
        return np.append(hashes, others)[np.argsort(unit, kind="stable")], offsets_of(sizes)

    def unmet_links(self) -> list[str]:
        """The hrefs that, taken literally, name nothing here. None are known if a unit is unusual."""
        attributes = self._links.attribute[~self._links.is_near]
        if not len(attributes) or self.is_unusual.any():
            return []
        is_met = contained(self.markup.value_hashes(attributes, skip=1), np.sort(self._id_hashes))
        return self.markup.values(attributes[~is_met])

    def runs(self) -> Iterator[tuple[int, int, int]]:
        """Neighbouring units of one kind: their first element, the one after their last, and how many are unusual."""
        unit = 0
        for is_unusual, run in groupby(self.is_unusual.tolist()):
            count = len(list(run))
            yield int(self._first[unit]), int(self._first[unit + count]), count * is_unusual
            unit += count

    def unusual_text(self) -> bytes:
        """The unusual units, each in its own line."""
        parts, end = [], 0
        for unit in np.flatnonzero(self.is_unusual).tolist():
            parts += [b"\n" * line_breaks(self._data, end, self._offsets[unit]), self._text_of(unit)]
            end = self._offsets[unit + 1]
        return b"".join(parts)

    def top_tags(self, unusual: Element) -> Iterator[str]:
        """The names of what the units hold. `unusual` has those that are, as a parser reads them."""
        markup, parsed = self.markup, iter(unusual)
        tops = markup.levels[1] if len(markup.levels) > 1 else ints()
        for first, stop, count in self.runs():
            if count:
                yield from (child.tag for _ in range(count) for child in next(parsed))
            else:
                yield from (markup.tags[tag] for tag in markup.tag[tops[slice(*tops.searchsorted([first, stop]))]])

    def check_bounds(self) -> None:
        """The collection's envelope speaks for all units, so it must say what they inherit anyway."""
        if len(self._bounds) > 1 or self.is_unusual[self._bounds].any():
            raise NotPlain
        for bounds in self._first[self._bounds].tolist():
            if self.part[bounds] == Part.BOUNDS and changes_context(bounds + 1, self.markup, self._context):
                raise NotPlain

    def leave_out_targets(self, borrowed: list[bytes], identifiers: Callable[[str], list[str]]) -> None:
        """Before links are followed: a unit is unusual too if the general reader may look for an element in it.

        It may do so for any link in what it reads, and for a plain link that finds no geometry. It also gets what the
        collection says of itself. `identifiers` gives the ids that a link may mean.
        """

        def meant(hrefs: set[str]) -> Ints:
            return np.sort(hashed([name.encode() for href in hrefs for name in identifiers(href)]))

        units = self._first[:-1]
        self._leave_out(units[~one_of(self.part[units], Part.MEMBER, Part.IGNORED)])
        (elements, hashes), links = self.ids(), self.links()
        is_other, far = ~one_of(self.part[elements], *GEOMETRIES), links.attribute[~links.is_near]
        if is_other.any():
            named = self.markup.value_hashes(far, skip=1)
            is_met = self.markup.start_with(far, "#") & contained(named, np.sort(hashes[~is_other]))
            # A link that names geometry as it stands has no other meaning, which spares spelling them all out.
            wanted = np.sort(np.append(named[is_met], meant(set(self.markup.values(far[~is_met])))))
            self._leave_out(elements[is_other & contained(hashes, wanted)])
        fresh = np.flatnonzero(self.is_unusual)
        for _ in range(_LONGEST_CHAIN):
            texts, borrowed = chain(borrowed, map(self._text_of, fresh.tolist())), []
            wanted = meant({href.decode() for text in texts for href in _HREFS.values(text)})
            fresh = distinct(self.unit_of(elements[contained(hashes, wanted)]))
            if not len(fresh := fresh[~self.is_unusual[fresh]]):
                return
            self._leave_out(self._first[fresh])
        raise NotPlain

    def _text_of(self, unit: int) -> bytes:
        return self._data[self._offsets[unit] : self._offsets[unit + 1]]

    def _leave_out(self, elements: Ints) -> None:
        if len(elements):
            self.is_unusual |= flags(len(self.is_unusual), self.unit_of(elements))
            self.part[self.is_unusual.repeat(np.diff(self._first))] = Part.IGNORED

    def _with_polygons(self, links: Ints) -> PlainLinks:
        if not len(links):
            return PlainLinks(links, links, np.zeros(0, bool))
        markup, (named, hashes) = self.markup, self.ids()
        order, wanted, elements = np.argsort(hashes), markup.value_hashes(links, skip=1), markup.owner[links]
        first, stop = hashes[order].searchsorted(wanted), hashes[order].searchsorted(wanted, "right")
        target, top = take_or(named[order], first, 0), markup.innermost(self.tops())
        found = (stop - first == 1) & markup.start_with(links, "#")
        found &= (self.part[elements] == Part.SURFACE_MEMBER) & (self.part[target] == Part.POLYGON)
        return PlainLinks(links, np.where(found, target, -1), found & (top[target] == top[elements]))

    def _positions(self) -> tuple[Ints, Words]:
        """The pos elements. Those of one ring or line must be all alike."""
        elements = self.all(Part.POSITION)
        words = self.markup.words(elements)
        sizes = words.counts
        before = np.arange(len(elements)) - ~run_starts(self.markup.parent[elements])
        fits = self.markup.are_alike(elements, before) & (sizes == sizes[before]) & (sizes >= 2) & (sizes <= 3)
        self._leave_out(elements[~fits])
        return elements, words

    def _matrices(self) -> dict[int, Floats]:
        """For each ImplicitGeometry."""
        elements = self.all(Part.MATRIX)
        found = dict(zip(self.markup.parent[elements].tolist(), map(_matrix, self.markup.texts(elements)), strict=True))
        self._leave_out(ints([implicit for implicit, matrix in found.items() if matrix is None]))
        return {implicit: matrix for implicit, matrix in found.items() if matrix is not None}

    def _signs(self) -> dict[int, int]:
        """For each OrientableSurface that states one."""
        markup = self.markup
        stated = markup.attributes_named("orientation")
        stated = stated[self.part[markup.owner[stated]] == Part.ORIENTED]
        signs = ints([{"+": 1, "-": -1}.get(value, 0) for value in markup.values(stated)])
        self._leave_out(markup.owner[stated[signs == 0]])
        return dict(zip(markup.owner[stated].tolist(), signs.tolist(), strict=True))


def _matrix(text: str) -> Floats | None:
    try:
        values = list(map(float, text.split()))
    except ValueError:
        return None
    is_sound = len(values) == 16 and all(abs(value) < limits.ORDINATE for value in values)
    return np.array(values[:12]).reshape(3, 4) if is_sound else None


@lru_cache(maxsize=8)
def _namespaces(wrapping: Wrapping) -> dict[str | None, str] | None:
    """None if the units are no children of a collection."""
    if not wrapping.opening or not is_well_formed(b"", wrapping):
        return None
    *_, innermost = parse(b"", 1, wrapping).root.iter()
    return None if TAGS[innermost.tag].role is Role.MEMBER else dict(innermost.nsmap)


def outline_of(data: bytes, first_line: int, wrapping: Wrapping, units: int) -> Outline:
    """Raises NotPlain if none of the units is plain, or none can be read without the others."""
    if (namespaces := _namespaces(wrapping)) is None or not is_well_formed(data, wrapping):
        raise NotPlain
    markup = Markup(data, first_line, namespaces)
    if len(markup.levels[0]) != units:
        raise NotPlain
    outline = Outline(data, markup, wrapping.context)
    outline.check_bounds()
    if outline.is_unusual.all():
        raise NotPlain
    return outline


def seems_unusual(raw: bytes, units: Ints, codec: str, wrapping: Wrapping) -> bool:
    """Whether a few units suggest that none is plain. That spares looking at all, and changes no result."""
    for share in _SAMPLED:
        start, end = units[int(share * len(units))].tolist()
        if end - start > _LARGEST_SAMPLE * len(raw) or all(raw.find(part, start, end) < 0 for part in _SUSPECT):
            return False
        with suppress(NotPlain):
            outline_of(to_utf8(raw[start:end], codec)[0], 1, wrapping, 1)
            return False
    return True
