"""Adding plain members to a draft as the general reader would, with aggregates and open links, between unusual ones."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from citygauge.arrays import flags, offsets_of
from citygauge.read.assembly.draft import Draft, Geometry, Link, Node, NodeKind, Placement, Wanted
from citygauge.read.gml.general.links import Links
from citygauge.read.gml.names import Element
from citygauge.read.gml.numbers import Texts
from citygauge.read.gml.plain.grammar import GEOMETRIES, Part, one_of
from citygauge.read.gml.plain.reader import PlainReader

_KINDS: dict[int, NodeKind] = {
    Part.MULTI_SURFACE: NodeKind.MULTI_SURFACE,
    Part.COMPOSITE: NodeKind.COMPOSITE_SURFACE,
    Part.TRIANGULATED: NodeKind.COMPOSITE_SURFACE,
    Part.ORIENTED: NodeKind.ORIENTED,
    Part.SOLID: NodeKind.SOLID,
    Part.MULTI_SOLID: NodeKind.MULTI_SOLID,
    Part.COMPOSITE_SOLID: NodeKind.COMPOSITE_SOLID,
    Part.MULTI_CURVE: NodeKind.MULTI_OTHER,
    Part.MULTI_POINT: NodeKind.MULTI_OTHER,
    Part.LINE: NodeKind.CURVE,
    Part.POINT: NodeKind.CURVE,
    Part.IMPLICIT: NodeKind.IMPLICIT,
}
_WANTED: dict[int, Wanted] = {
    **dict.fromkeys([Part.SURFACE_MEMBER, Part.SOLID_EXTERIOR, Part.SOLID_INTERIOR], Wanted.SURFACE),
    Part.SOLID_MEMBER: Wanted.SOLID,
    Part.TEMPLATE: Wanted.ANY,
}
# Faster than enum attributes.
_POLYGON, _HOLDER, _OBJECT, _IMPLICIT = map(int, (Part.POLYGON, Part.HOLDER, Part.OBJECT, Part.IMPLICIT))

# An item is a top-level feature, a holder, a geometry or a link: its part, its element, how many items stand directly
# in it, its row (or its anchor's), and its id or href. Those in it follow it.
_Item = tuple[int, int, int, int, str]


class _RowNumbers(NamedTuple):
    """A number for each table."""

    features: int
    holders: int
    polygons: int
    curves: int
    lists: int


class PlainGraph:
    def __init__(self, reader: PlainReader) -> None:
        self._reader, self._outline = reader, reader.outline
        self.lines = reader.outline.markup.lines()
        self._rings = offsets_of(reader.draft.polygons.ring_count).tolist()
        self._items, self._outermost = self._find_items()

    def _find_items(self) -> tuple[list[_Item], list[int]]:
        """The items, and the elements of those that are in no other."""
        reader, outline, markup = self._reader, self._outline, self._outline.markup
        links, count = outline.links(), len(outline.part)
        linking, is_geometry = markup.owner[links.attribute], one_of(outline.part, *GEOMETRIES)
        elements = np.flatnonzero(is_geometry | flags(count, np.concatenate([outline.tops(), reader.holders, linking])))
        around = markup.innermost(elements)
        part, parent = outline.part[elements], around[markup.parent[elements]]
        children = np.bincount(parent + 1, minlength=count + 1)[1:][elements]
        row = np.zeros(count, np.int64)
        for rows in (reader.list_places, reader.holders, reader.polygons, reader.curves):
            row[rows] = np.arange(len(rows))
        name = np.full(len(elements), "", object)
        is_node = is_geometry[elements] & (part != _POLYGON)
        name[is_node], name[part == _POLYGON] = outline.identifiers(elements[is_node]), reader.draft.polygons.id
        name[elements.searchsorted(linking[~links.is_near])] = markup.values(links.attribute[~links.is_near])
        near = linking[links.is_near]  # these stand as their polygons would, without an id
        part[elements.searchsorted(near)], row[near] = _POLYGON, row[links.polygon[links.is_near]]
        columns = [each.tolist() for each in (part, elements, children, row[elements], name)]
        return list(zip(*columns, strict=True)), elements[parent < 0].tolist()

    def between(self, unusual: Element, draft: Draft, texts: Texts, links: Links) -> Iterator[Element]:
        """Hand out the children of `unusual`, and add the plain members before and after each when its turn comes."""
        self._draft, self._texts, self._links = draft, texts, links
        draft.link_count += len(self._outline.links().attribute)
        parsed, self._pending = iter(unusual), iter(self._items)
        for first, stop, count in self._outline.runs():
            if count:
                yield from islice(parsed, count)
            else:
                self._add_rows(first, stop)
                self._add_holders(bisect_left(self._outermost, stop) - bisect_left(self._outermost, first))

    def _rows_before(self, element: int) -> _RowNumbers:
        reader = self._reader
        tables = (reader.objects, reader.holders, reader.polygons, reader.curves, reader.list_places)
        return _RowNumbers(*(int(each.searchsorted(element)) for each in tables))

    def _add_rows(self, first: int, stop: int) -> None:
        """Copy the rows of these elements. Those of unusual members before them shift their numbers."""
        draft, texts, own = self._draft, self._texts, self._reader.draft
        start, end = self._rows_before(first), self._rows_before(stop)
        sizes = len(draft.features), len(draft.holders), len(draft.polygons), len(draft.curves), len(texts.text)
        self._shift = shift = _RowNumbers(*(size - row for size, row in zip(sizes, start, strict=True)))

        def copy(source: object, target: object, rows: slice, same: str, **shifted: int) -> None:
            for column in same.split():
                getattr(target, column).extend(getattr(source, column)[rows])
            for column, by in shifted.items():
                values = getattr(source, column)[rows]
                getattr(target, column).extend([each + by if each >= 0 else -1 for each in values] if by else values)

        features, holders, polygons, curves, lists = map(slice, start, end)
        rings = slice(self._rings[start.polygons], self._rings[end.polygons])
        copy(own.features, draft.features, features, "id anonymous type name line", parent=shift.features)
        copy(own.holders, draft.holders, holders, "lod name address", feature=shift.features)
        copy(own.polygons, draft.polygons, polygons, "address kind id ring_count", holder=shift.holders)
        copy(own.polygons, draft.polygons, rings, "", ring_lists=shift.lists)
        copy(own.curves, draft.curves, curves, "address kind", holder=shift.holders, pos_list=shift.lists)
        copy(self._reader.texts, texts, lists, "text context address", holder=shift.holders, polygon=shift.polygons)

    def _add_holders(self, count: int) -> None:
        """The next items, which are holders and features."""
        for part, element, children, row, href in islice(self._pending, count):
            if part == _OBJECT:
                with self._links:
                    self._add_holders(children)
            else:
                holder = row + self._shift.holders
                self._links.enter_holder()
                held = self._geometries(1, holder)[0] if children else self._link(part, element, href, holder)
                self._draft.held.append((holder, held))

    def _geometries(self, count: int, holder: int) -> list[Geometry]:
        """The next items, which are geometries and links."""
        found: list[Geometry] = []
        geometry: Geometry
        shift, register = self._shift.polygons, self._links.register
        for part, element, children, row, name in islice(self._pending, count):
            if part == _POLYGON:
                geometry = row + shift
            elif (kind := _KINDS.get(part)) is None:
                found.append(self._link(part, element, name, holder))
                continue
            elif not children:
                geometry = Node(kind, [row + self._shift.curves], holder, element)
            else:
                geometry = Node(kind, self._geometries(children, holder), holder, element)
                geometry.sign = self._outline.signs.get(element, 1)
                if part == _IMPLICIT:
                    self._place(geometry, row + self._shift.lists)
            if name:
                register(name, geometry)
            found.append(geometry)
        return found

    def _link(self, part: int, element: int, href: str, holder: int) -> Link:
        if part == _HOLDER:
            return Link(href, self._outline.tags[self._outline.markup.tag[element]].wanted, holder, element)
        return Link(href, _WANTED[part], holder, element)

    def _place(self, implicit: Node, anchor: int) -> None:
        """The lists of a template follow its anchor, and are the last of their holder."""
        matrix, templates, texts = self._outline.matrices[implicit.address], self._draft.templates, self._texts
        implicit.placement = Placement(matrix, anchor, templates)
        if not isinstance(implicit.members[0], Link):
            number, name = templates.define(matrix), texts.context[anchor].name
            rows = slice(anchor + 1, bisect_right(texts.holder, implicit.holder, anchor))
            local = {each: each._replace(name=name, template=number) for each in set(texts.context[rows])}
            texts.context[rows] = map(local.__getitem__, texts.context[rows])
