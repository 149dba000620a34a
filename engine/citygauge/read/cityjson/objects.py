"""Reading CityJSON city objects into a draft."""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cached_property, reduce
from itertools import accumulate, chain, islice
from operator import iadd
from typing import Any, NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, flags, ints, offsets_of, spans
from citygauge.i18n import tr
from citygauge.model.batch import CurveKind, PolygonKind
from citygauge.model.codes import POLYGON_CODES, Code
from citygauge.model.pos_lists import PosLists
from citygauge.model.source import Passage, SourceText
from citygauge.read import limits
from citygauge.read.assembly.draft import TEMPLATE_SURFACE, Draft, Geometry, Link, Node, NodeKind, Placement, Wanted
from citygauge.read.assembly.link_graph import Resolver
from citygauge.read.assembly.structure import Structure
from citygauge.read.cityjson import quick
from citygauge.read.cityjson.addresses import JsonAddresses, Path, Values, pointer_step
from citygauge.read.cityjson.families import Family, LooseTie
from citygauge.read.cityjson.lines import GeometryLines, geometry_lines
from citygauge.read.cityjson.scan import ObjectText, as_dict, as_index, as_list, as_numbers, clean, decode
from citygauge.read.cityjson.semantics import Surface, read_semantics
from citygauge.read.cityjson.structure import structure_of
from citygauge.read.cityjson.templates import DefinedTemplate, Templates, Vertices

# For each type: the kind of node at each level of its arrays, down to the polygons.
_LEVELS = {
    "MultiSurface": (NodeKind.MULTI_SURFACE,),
    "CompositeSurface": (NodeKind.COMPOSITE_SURFACE,),
    "Solid": (NodeKind.SOLID, NodeKind.COMPOSITE_SURFACE),
    "MultiSolid": (NodeKind.MULTI_SOLID, NodeKind.SOLID, NodeKind.COMPOSITE_SURFACE),
    "CompositeSolid": (NodeKind.COMPOSITE_SOLID, NodeKind.SOLID, NodeKind.COMPOSITE_SURFACE),
}
_DEPTHS = {"MultiPoint": 1, "MultiLineString": 2} | {name: len(levels) + 2 for name, levels in _LEVELS.items()}


class InFile(NamedTuple):
    """What a store knows about the file's own bytes, for a reader that does not have the store."""

    starts: Mapping[int, int | None] = {}  # of objects, by their starts in the store
    char_bytes: int = 1


class _OpenList(NamedTuple):
    """A position list that is no ring."""

    row: int
    holder: int
    address: int


class ObjectReader:
    def __init__(self, templates: Templates, srs_name: str | None) -> None:
        self.draft = Draft()
        self._templates, self._srs_name = templates, srs_name
        self._nodes: dict[str, Geometry] = {}
        self._wanted: dict[int, None] = {}  # templates that another batch owns
        self._pending: list[list[int]] = []  # vertex numbers of lists not yet looked up
        self._points: list[Floats] = [np.zeros((0, 3))]
        self._sizes: list[int] = []  # of each position list, as it is written
        self._list_templates: list[int] = []  # of those that are looked up
        self._open_lists: list[_OpenList] = []
        self._polygon_lines: Iterator[int] = iter(())
        self._holder = self._address = 0
        self._texts: list[ObjectText] = []  # the passages
        self._template_passage: int | None = None
        self._values = Values()
        self._lines: list[int] = []  # for each address
        self._template_number = 0  # in the draft, while a template is read
        self._vertices: Vertices = np.zeros((0, 3))

    def use_vertices(self, vertices: Vertices) -> None:
        if vertices is not self._vertices:
            self._look_up()
            self._vertices = vertices

    def read(self, family: Family) -> None:
        rows: list[int] = []
        for entry, parent, loose_ties in family:
            passage = len(self._texts)
            self._texts.append(entry)
            rows.append(self._object(entry, passage, rows[parent] if rows else -1))
            for tie in loose_ties:
                self._go_to(passage, (tie.member,), entry.line)
                self._report(tie, rows[-1])
        if len(family) > 2:  # a room may have both a storey and a unit as its parents
            named = {each.entry.id: row for each, row in zip(family, rows, strict=True)}
            for (entry, _, _), row in zip(family, rows, strict=True):
                self.draft.part_links += [(named[name], row) for name in entry.parents if name in named]
                self.draft.part_links += [(row, named[name]) for name in entry.children if name in named]

    def _go_to(self, passage: int, path: Path, line: int) -> None:
        self._address = self._values.add(passage, path)
        self._lines.append(line)

    def _inner(self, around: int, *steps: str | int) -> int:
        """A new address for a value within the one at `around`."""
        passage, path = self._values[around]
        self._lines.append(self._lines[around])
        return self._values.add(passage, path + steps)

    def _report(self, tie: LooseTie, feature: int) -> None:
        holder = self._new_holder(feature, "", tie.member)
        if tie.code:
            self.draft.fault(tie.code, holder, self._address, tie.message)
        if tie.skipped:
            self.draft.skip(tie.skipped, holder, self._address, tie.message)

    def _object(self, entry: ObjectText, passage: int, parent: int) -> int:
        decoded, row = decode(entry.text), len(self.draft.features)
        value = as_dict(decoded)
        name = as_dict(value.get("attributes")).get("name")
        kind = clean(value.get("type")) or "CityObject"
        self.draft.features.add(
            id=entry.id, anonymous=False, type=kind, name=clean(name)[:200], line=entry.line, parent=parent
        )
        if value is not decoded:
            self._go_to(passage, (), entry.line)
            holder = self._new_holder(row, "", "geometry")
            missing = self._missing(Code.UNREADABLE_FILE, tr("The city object is no JSON object."))
            self.draft.held.append((holder, missing))
            return row
        lines = iter(geometry_lines(entry))
        for path, geometry in geometries_of(value):
            own = next(lines, GeometryLines(entry.line))
            self._go_to(passage, path, own.first)
            self._held(as_dict(geometry), row, own)
        return row

    def finish(self) -> PosLists:
        self.draft.start_borrowing()
        for index in self._wanted:
            self._new_holder(len(self.draft.features), "", "GeometryInstance")
            self._template(index, self._templates.defined[index].matrix)
        self._look_up()
        polygon, holder, address, _ = self._list_places
        written = ints(self._sizes)
        sizes = written + ((polygon >= 0) & (written > 0))  # CityJSON does not repeat the first point of a ring
        starts, offsets = offsets_of(written)[:-1], offsets_of(sizes)
        written_at, pos_list = spans(starts, sizes)
        written_at[offsets[1:][sizes > written] - 1] = starts[sizes > written]
        points = np.concatenate(self._points).take(written_at, axis=0)
        bad = self._report_bad_points(points, pos_list)
        if bad.any():
            points, offsets = points[~bad[pos_list]], offsets_of(np.where(bad, 0, sizes))
        system, template = np.zeros(len(sizes), np.int64), ints(self._list_templates)
        return PosLists(points, offsets, ~bad, system, [self._srs_name], template, holder, address)

    @cached_property
    def _list_places(self) -> Ints:
        """Of all position lists: their polygons, holders, addresses, and which ring each is. -1 stands for no ring."""
        polygons, places = self.draft.polygons, np.full((4, len(self._sizes)), -1)
        ring, polygon = spans(np.zeros(len(polygons), np.int64), ints(polygons.ring_count))
        holder, address = ints(polygons.holder)[polygon], ints(polygons.address)[polygon]
        places[:, ints(polygons.ring_lists)] = polygon, holder, address, ring
        row, *holder_and_address = ints(self._open_lists).reshape(-1, 3).T
        places[1:3, row] = holder_and_address
        return places

    def _report_bad_points(self, points: Floats, pos_list: Ints) -> Bools:
        """Says which position lists have any."""
        polygon, holder, address, _ = self._list_places
        odd = np.flatnonzero(~(np.abs(points) < limits.ORDINATE)) // 3
        bad = flags(len(polygon), pos_list[odd])
        absent = flags(len(polygon), pos_list[odd[np.isposinf(points[odd]).all(axis=1)]])
        for index in np.flatnonzero(bad).tolist():
            rows = (int(polygon[index]),) * int(polygon[index] >= 0)
            if absent[index]:
                code, message = Code.BAD_LINK, tr("The geometry uses a vertex that the file does not have.")
            else:
                code, message = Code.NOT_A_NUMBER, tr("A vertex is not three finite numbers.")
            self.draft.fault(code, int(holder[index]), int(address[index]), message, rows)
        return bad

    def address_book(self, in_file: InFile) -> JsonAddresses:
        """After `finish`."""
        texts, own = [each.written() for each in self._texts], [e for e in self._texts if e is not self._templates.text]
        passages = [
            Passage(start, each.line, each.start, in_file.starts.get(each.start), self._pointer(each))
            for start, each in zip(accumulate(map(len, texts), initial=0), self._texts, strict=False)
        ]
        last = max(own, key=lambda each: each.start)
        lines = min(each.line for each in own), last.line + last.text.count("\n")
        source = SourceText("json", b"".join(texts), passages, *lines, char_bytes=in_file.char_bytes)
        _, _, address, ring = self._list_places
        return JsonAddresses(source, ints(self._lines), self._values, address, ring)

    def _pointer(self, text: ObjectText) -> str:
        return ("" if text is self._templates.text else "/CityObjects") + pointer_step(text.id)

    def links(self) -> Resolver | Structure:
        """For `build_batch`, after `finish`. Only the placement of a template is a link."""
        return self._resolve if self.draft.link_count else structure_of(self.draft)

    def _resolve(self, link: Link) -> Geometry | str:
        return self._nodes.get(link.href) or tr("The file has no template number {n}.", n=link.href)

    def _look_up(self) -> None:
        written: list[int] = reduce(iadd, self._pending, [])
        try:
            numbers = ints(written)
        except OverflowError:
            numbers = ints([n if 0 <= n < len(self._vertices) else -1 for n in written])
        exists = (numbers >= 0) & (numbers < len(self._vertices))
        if len(numbers) and exists.all():
            points = self._vertices[numbers]
        else:
            points = np.full((len(numbers), 3), np.inf)
            points[exists] = self._vertices[numbers[exists]]
        self._points.append(points)
        self._list_templates += [self._template_number] * len(self._pending)
        self._pending = []

    def _new_holder(self, feature: int, lod: str, name: str) -> int:
        self._holder = self.draft.holders.add(feature, lod, name, self._address)
        return self._holder

    def _held(self, geometry: dict[str, Any], feature: int, lines: GeometryLines) -> None:
        kind, first = _type(geometry), len(self.draft.polygons)
        if kind == "GeometryInstance":
            self._instance(geometry, feature)
            return
        holder = self._new_holder(feature, lod := _lod(geometry), kind)
        self._polygon_lines = iter(lines.of_arrays(len(_LEVELS[kind])) if kind in _LEVELS else ())
        self.draft.held.append((holder, self._geometry(geometry)))
        self._polygon_lines = iter(())
        rows: dict[int | None, int] = {}
        for surface in self._surfaces(geometry, first):
            rows[surface.number] = self._new_surface(surface.type, rows.get(surface.parent, feature))
            holder = self._new_holder(rows[surface.number], lod, kind)
            members: list[Geometry] = [*surface.polygons]
            self.draft.held.append((holder, Node(NodeKind.MULTI_SURFACE, members, holder, self._address)))

    def _geometry(self, geometry: dict[str, Any]) -> Node:
        kind = _type(geometry)
        if kind not in _DEPTHS:
            message = tr("Geometry of the kind {kind} is not checked or drawn.", kind=kind)
            return self._missing(Code.UNSUPPORTED_GEOMETRY, message)
        if (boundaries := vertex_numbers(geometry.get("boundaries"), _DEPTHS[kind])) is None:
            message = tr(
                "The boundaries of the {kind} are not vertex numbers in arrays {n} deep.", kind=kind, n=_DEPTHS[kind]
            )
            return self._missing(Code.ORDINATE_COUNT, message)
        if not boundaries:
            self._empty(kind, self._address)
        if kind in _LEVELS:
            return self._node(boundaries, _LEVELS[kind], self._address, ("boundaries",))
        first = len(self.draft.curves)
        for index, part in enumerate(boundaries):
            shape, numbers = (CurveKind.POINT, [part]) if kind == "MultiPoint" else (CurveKind.LINE, part)
            address = self._inner(self._address, "boundaries", index)
            self.draft.curves.add(self._holder, address, shape, self._open_list(numbers, address))
        return Node(NodeKind.CURVE, list(range(first, len(self.draft.curves))), self._holder, self._address)

    def _missing(self, code: Code, message: str) -> Node:
        self.draft.fault(code, self._holder, self._address, message)
        self.draft.skip(POLYGON_CODES, self._holder, self._address, message)
        return Node(NodeKind.MISSING, [], self._holder, self._address)

    def _empty(self, kind: str, address: int, polygons: tuple[int, ...] = ()) -> None:
        self.draft.fault(Code.EMPTY_GEOMETRY, self._holder, address, tr("{element} is empty.", element=kind), polygons)

    def _node(self, parts: Any, levels: tuple[NodeKind, ...], address: int, steps: Path = ()) -> Node:
        """`steps` lead from the `address` to the array of the `parts`."""
        if not levels[1:]:
            return Node(levels[0], list(self._polygons(parts, address, steps)), self._holder, address)
        members: list[Geometry] = [
            self._node(part, levels[1:], self._inner(address, *steps, index)) for index, part in enumerate(parts)
        ]
        if not all(parts):
            self._empty("Shell" if levels[0] is NodeKind.SOLID else "Solid", address)
        return Node(levels[0], members, self._holder, address)

    def _polygons(self, parts: list[list[list[int]]], around: int, steps: Path) -> range:
        """Add all polygons of one array at a stroke, and return their rows."""
        polygons, count, (passage, path) = self.draft.polygons, len(parts), self._values[around]
        rows, first = range(len(polygons), len(polygons) + count), self._values.add(passage, path + steps, count)
        lines = list(islice(self._polygon_lines, count))
        self._lines += lines + [self._lines[around]] * (count - len(lines))
        polygons.holder += [self._holder] * count
        polygons.address += range(first, first + count)
        polygons.kind += [int(PolygonKind.POLYGON)] * count
        polygons.id += [""] * count
        polygons.ring_count += map(len, parts)
        polygons.ring_lists += self._pos_lists(list(chain.from_iterable(parts)))
        if not all(parts):
            for index in (index for index, rings in enumerate(parts) if not rings):
                self._empty("Polygon", first + index, (rows[index],))
        return rows

    def _pos_lists(self, lists: list[list[int]]) -> range:
        self._pending += lists
        self._sizes += map(len, lists)
        return range(len(self._sizes) - len(lists), len(self._sizes))

    def _open_list(self, numbers: list[int], address: int) -> int:
        (row,) = self._pos_lists([numbers])
        self._open_lists.append(_OpenList(row, self._holder, address))
        return row

    def _surfaces(self, geometry: dict[str, Any], first: int) -> list[Surface]:
        """Of the geometry that was just read, and whose polygons start at the row `first`."""
        if len(self.draft.polygons) == first:
            return []
        depth = len(_LEVELS[_type(geometry)])
        semantics = read_semantics(geometry.get("semantics"), geometry["boundaries"], depth, first)
        for message in semantics.departures:
            self.draft.fault(Code.ODD_CITYJSON, self._holder, self._address, message)
        return semantics.surfaces

    def _new_surface(self, kind: str, parent: int) -> int:
        return self.draft.features.add(
            id="", anonymous=True, type=kind, name="", line=self._lines[self._address], parent=parent
        )

    def _instance(self, geometry: dict[str, Any], feature: int) -> None:
        given, templates = geometry.get("template"), self._templates
        index = as_index(given)
        if index is not None and not 0 <= index < len(templates.geometries):
            index = None
        lod = "" if index is None else _lod(as_dict(templates.geometries[index]))
        holder = self._new_holder(feature, lod, "GeometryInstance")
        values = as_numbers(geometry.get("transformationMatrix"), 16)
        anchor = vertex_numbers(geometry.get("boundaries"), 1)
        if values is None or anchor is None or len(anchor) != 1:
            message = tr("A GeometryInstance needs a matrix of 16 numbers and one vertex.")
            self.draft.held.append((holder, self._missing(Code.ORDINATE_COUNT, message)))
            return
        matrix = np.array(values).reshape(4, 4)[:3]
        placement = Placement(
            matrix, self._open_list(anchor, self._inner(self._address, "boundaries")), self.draft.templates
        )
        if index is None:
            self._place(json.dumps(given if clean(given) else None)[:40], placement)
            return
        self._place(str(index), placement)
        if index not in templates.defined:
            templates.defined[index] = DefinedTemplate(matrix, self._template(index, matrix))
        elif str(index) not in self._nodes:
            self._wanted[index] = None
        for kind in templates.defined[index].surface_types:
            self._new_holder(self._new_surface(kind, feature), lod, TEMPLATE_SURFACE)
            self._place(f"{index}/{kind}", placement)

    def _place(self, name: str, placement: Placement) -> None:
        holder, address = self._holder, self._address
        link = Link(name, Wanted.ANY, holder, address)
        self.draft.held.append((holder, Node(NodeKind.IMPLICIT, [link], holder, address, placement=placement)))
        self.draft.link_count += 1

    def _template(self, index: int, matrix: Floats) -> list[str]:
        """Returns the types of its semantic surfaces. Those of a type are one, since each placement repeats them."""
        vertices, geometry, first = self._vertices, as_dict(self._templates.geometries[index]), len(self.draft.polygons)
        if self._template_passage is None and self._templates.text:
            self._template_passage = len(self._texts)
            self._texts.append(self._templates.text)
        instance = self._address  # a finding has the line of the placement, and its sources that of the template
        self._go_to(self._template_passage or 0, ("templates", index), self._lines[instance])
        self.use_vertices(self._templates.vertices)
        self._template_number = self.draft.templates.define(matrix)
        self._nodes[str(index)] = self._geometry(geometry)
        self.use_vertices(vertices)
        self._template_number = 0
        members: dict[str, list[Geometry]] = defaultdict(list)
        for surface in self._surfaces(geometry, first):
            members[surface.type] += surface.polygons
        for kind, polygons in members.items():
            self._nodes[f"{index}/{kind}"] = Node(NodeKind.MULTI_SURFACE, polygons, self._holder, self._address)
        self._address = instance
        return list(members)


def geometries_of(value: dict[str, Any]) -> Iterator[tuple[Path, Any]]:
    """A city object's own, and the locations of its addresses."""
    given = value.get("geometry") or []
    if isinstance(given, list):
        yield from ((("geometry", index), each) for index, each in enumerate(given))
    else:
        yield ("geometry",), given
    if "location" in as_dict(address := value.get("address")):
        yield ("address", "location"), as_dict(address)["location"]
    for index, each in enumerate(as_list(address)):
        if "location" in as_dict(each):
            yield ("address", index, "location"), each["location"]


def _lod(geometry: dict[str, Any]) -> str:
    return clean(geometry.get("lod"))[:8]


def _type(geometry: dict[str, Any]) -> str:
    return clean(geometry.get("type"))[:80] or "?"


def vertex_numbers(value: Any, depth: int) -> list[Any] | None:
    """The value, if it is whole numbers in arrays so deep."""
    if quick.are_whole_numbers(value, depth):
        return as_list(value)
    arrays = [value]
    for _ in range(depth - 1):
        if not set(map(type, arrays)) <= {list}:
            return None
        arrays = list(chain.from_iterable(arrays))
    if not set(map(type, arrays)) <= {list}:
        return None
    if None in map(as_index, chain.from_iterable(arrays)):
        return None
    for numbers in arrays:
        numbers[:] = map(int, numbers)
    return as_list(value)
