"""Reading CityJSON city objects into a draft."""

import json
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain
from typing import Any

import numpy as np

from citygauge.arrays import Floats, flags, ints, offsets_of, owners
from citygauge.i18n import tr
from citygauge.model.batch import CurveKind, PolygonKind
from citygauge.read import limits
from citygauge.read.cityjson.families import Family, LooseTie
from citygauge.read.cityjson.lines import GeometryLines, geometry_lines
from citygauge.read.cityjson.scan import Entry, as_dict, as_list, as_numbers, clean, decode
from citygauge.read.cityjson.templates import Templates
from citygauge.read.draft import Draft, Geometry, Kind, Link, Node, Placement, Runs, Wanted, template_scale
from citygauge.rules import POLYGON_CODES, Code

# For each type: the kind of node at each level of its arrays, down to the polygons.
_LEVELS = {
    "MultiSurface": (Kind.MULTI_SURFACE,),
    "CompositeSurface": (Kind.COMPOSITE_SURFACE,),
    "Solid": (Kind.SOLID, Kind.COMPOSITE_SURFACE),
    "MultiSolid": (Kind.MULTI_SOLID, Kind.SOLID, Kind.COMPOSITE_SURFACE),
    "CompositeSolid": (Kind.COMPOSITE_SOLID, Kind.SOLID, Kind.COMPOSITE_SURFACE),
}
_DEPTHS = {"MultiPoint": 1, "MultiLineString": 2} | {name: len(levels) + 2 for name, levels in _LEVELS.items()}


class ObjectReader:
    def __init__(self, templates: Templates, srs_name: str | None) -> None:
        self.draft = Draft()
        self._templates, self._srs_name = templates, srs_name
        self._nodes: dict[str, Geometry] = {}
        self._wanted: dict[int, None] = {}  # templates that another batch owns
        self._pending: list[list[int]] = []  # vertex numbers of runs not yet looked up
        self._points: list[Floats] = [np.zeros((0, 3))]
        self._runs: list[tuple[int, int, float]] = []  # size, polygon, scale
        self._origins: list[tuple[int, int]] = []  # holder and line of each run
        self._polygon_lines: Iterator[int] = iter(())
        self._holder = self._line = 0
        self._scale = 0.0
        self._vertices = np.zeros((0, 3))

    def use_vertices(self, vertices: Floats) -> None:
        if vertices is not self._vertices:
            self._look_up()
            self._vertices = vertices

    def read(self, family: Family) -> None:
        rows: list[int] = []
        for entry, parent, loose_ties in family:
            rows.append(self._object(entry, rows[parent] if rows else -1))
            for tie in loose_ties:
                self._report(tie, rows[-1], entry.line)

    def _report(self, tie: LooseTie, feature: int, line: int) -> None:
        self._line = line
        holder = self._new_holder(feature, "", tie.member)
        if tie.code:
            self.draft.fault(tie.code, holder, line, tie.message)
        if tie.skipped:
            self.draft.skip(tie.skipped, holder, line, tie.message)

    def _object(self, entry: Entry, parent: int) -> int:
        decoded, row = decode(entry.text), len(self.draft.features)
        value = as_dict(decoded)
        name = as_dict(value.get("attributes")).get("name")
        kind = clean(value.get("type")) or "CityObject"
        self.draft.features.append((entry.id, False, kind, clean(name)[:200], entry.line, parent))
        if value is not decoded:
            self._line = entry.line
            holder = self._new_holder(row, "", "geometry")
            missing = self._missing(Code.UNREADABLE_FILE, tr("The city object is no JSON object."))
            self.draft.held.append((holder, missing))
            return row
        addresses = as_list(value.get("address")) or [value.get("address")]
        locations = [address["location"] for address in addresses if "location" in as_dict(address)]
        given = value.get("geometry") or []
        lines = iter(geometry_lines(entry))
        for geometry in [*(given if isinstance(given, list) else [given]), *locations]:
            self._held(as_dict(geometry), row, next(lines, GeometryLines(entry.line)))
        return row

    def finish(self) -> Runs:
        self.draft.start_borrowing()
        for index in self._wanted:
            self._new_holder(len(self.draft.features), "", "GeometryInstance")
            self._template(index)
        self._look_up()
        size, polygon, scale = np.array(self._runs, float).reshape(-1, 3).T
        points, sizes = np.concatenate(self._points), size.astype(np.int64)
        run = owners(offsets_of(sizes))
        bad = flags(len(sizes), run[~(np.abs(points) < limits.ORDINATE).all(axis=1)])
        absent = flags(len(sizes), run[np.isposinf(points).all(axis=1)])
        for index in np.flatnonzero(bad).tolist():
            (holder, line), rows = self._origins[index], (int(polygon[index]),) * int(polygon[index] >= 0)
            if absent[index]:
                code, message = Code.BAD_LINK, tr("The geometry uses a vertex that the file does not have.")
            else:
                code, message = Code.NOT_A_NUMBER, tr("A vertex is not three finite numbers.")
            self.draft.fault(code, holder, line, message, rows)
        offsets = offsets_of(np.where(bad, 0, sizes))
        system, origin = np.zeros(len(sizes), np.int64), ints(self._origins).reshape(-1, 2)
        return Runs(points[~bad[run]], offsets, ~bad, system, [self._srs_name], scale, origin)

    def resolve(self, link: Link) -> Geometry | str:
        return self._nodes.get(link.href) or tr("The file has no template number {n}.", n=link.href)

    def _look_up(self) -> None:
        try:
            numbers = ints(list(chain.from_iterable(self._pending)))
        except OverflowError:
            numbers = ints([n if 0 <= n < len(self._vertices) else -1 for n in chain.from_iterable(self._pending)])
        exists = (numbers >= 0) & (numbers < len(self._vertices))
        points = np.full((len(numbers), 3), np.inf)
        points[exists] = self._vertices[numbers[exists]]
        self._points.append(points)
        self._pending = []

    def _new_holder(self, feature: int, lod: str, name: str) -> int:
        self._holder = len(self.draft.holders)
        self.draft.holders.append((feature, lod, name, self._line))
        return self._holder

    def _held(self, geometry: dict[str, Any], feature: int, lines: GeometryLines) -> None:
        kind, first, self._line = _type(geometry), len(self.draft.polygons), lines.first
        if kind == "GeometryInstance":
            self._instance(geometry, feature)
            return
        holder = self._new_holder(feature, _lod(geometry), kind)
        self._polygon_lines = iter(lines.of_arrays(len(_LEVELS[kind])) if kind in _LEVELS else ())
        self.draft.held.append((holder, self._geometry(geometry)))
        self._polygon_lines = iter(())
        if len(self.draft.polygons) > first:
            self._semantics(geometry, feature, first, len(_LEVELS[kind]))

    def _geometry(self, geometry: dict[str, Any]) -> Node:
        kind, boundaries = _type(geometry), geometry.get("boundaries")
        if kind not in _DEPTHS:
            message = tr("Geometry of the kind {kind} is not checked or drawn.", kind=kind)
            return self._missing(Code.UNSUPPORTED_GEOMETRY, message)
        if not _is_nested(boundaries, _DEPTHS[kind]):
            message = tr(
                "The boundaries of the {kind} are not vertex numbers in arrays {n} deep.", kind=kind, n=_DEPTHS[kind]
            )
            return self._missing(Code.ORDINATE_COUNT, message)
        if not boundaries:
            self._empty(kind)
        if kind in _LEVELS:
            return self._node(boundaries, _LEVELS[kind])
        first = len(self.draft.curves)
        for part in boundaries or ():
            shape = (CurveKind.POINT, [part]) if kind == "MultiPoint" else (CurveKind.LINE, part)
            self.draft.curves.append((self._holder, self._line, shape[0], self._run(shape[1], -1, self._line)))
        return Node(Kind.CURVE, list(range(first, len(self.draft.curves))), self._holder, self._line)

    def _missing(self, code: Code, message: str) -> Node:
        self.draft.fault(code, self._holder, self._line, message)
        self.draft.skip(POLYGON_CODES, self._holder, self._line, message)
        return Node(Kind.MISSING, [], self._holder, self._line)

    def _empty(self, kind: str, polygons: tuple[int, ...] = ()) -> None:
        self.draft.fault(
            Code.EMPTY_GEOMETRY, self._holder, self._line, tr("{element} is empty.", element=kind), polygons
        )

    def _node(self, parts: Any, levels: tuple[Kind, ...]) -> Node:
        members: list[Geometry] = [self._node(p, levels[1:]) if levels[1:] else self._polygon(p) for p in parts]
        if levels[1:] and not all(parts):
            self._empty("Shell" if levels[0] is Kind.SOLID else "Solid")
        return Node(levels[0], members, self._holder, self._line)

    def _polygon(self, rings: list[list[int]]) -> int:
        draft, row, line = self.draft, len(self.draft.polygons), next(self._polygon_lines, self._line)
        draft.ring_runs += [self._run(ring + ring[:1], row, line) for ring in rings]
        draft.polygons.append((self._holder, line, PolygonKind.POLYGON, len(rings)))
        draft.polygon_ids.append("")
        if not rings:
            self._empty("Polygon", (row,))
        return row

    def _run(self, numbers: list[int], polygon: int, line: int) -> int:
        self._pending.append(numbers)
        self._runs.append((len(numbers), polygon, self._scale))
        self._origins.append((self._holder, line))
        return len(self._runs) - 1

    def _semantics(self, geometry: dict[str, Any], feature: int, first: int, depth: int) -> None:
        semantics = as_dict(geometry.get("semantics"))
        surfaces = as_list(semantics.get("surfaces"))
        members: dict[int, list[Geometry]] = defaultdict(list)
        for row, value in enumerate(_per_polygon(geometry["boundaries"], semantics.get("values"), depth), first):
            if type(value) is int and 0 <= value < len(surfaces):
                members[value].append(row)
        rows: dict[int, int] = {}
        for index in sorted(members, key=lambda each: ("parent" in as_dict(surfaces[each]), each)):
            surface = as_dict(surfaces[index])
            parent = rows.get(surface["parent"], feature) if type(surface.get("parent")) is int else feature
            rows[index] = len(self.draft.features)
            self.draft.features.append(("", True, clean(surface.get("type")) or "Surface", "", self._line, parent))
            holder = self._new_holder(rows[index], _lod(geometry), geometry["type"])
            self.draft.held.append((holder, Node(Kind.MULTI_SURFACE, members[index], holder, self._line)))

    def _instance(self, geometry: dict[str, Any], feature: int) -> None:
        given, templates = geometry.get("template"), self._templates
        index = given if type(given) is int and 0 <= given < len(templates.geometries) else None
        lod = "" if index is None else _lod(as_dict(templates.geometries[index]))
        holder = self._new_holder(feature, lod, "GeometryInstance")
        values, anchor = as_numbers(geometry.get("transformationMatrix"), 16), as_list(geometry.get("boundaries"))
        if values is None or not _is_nested(anchor, 1) or len(anchor) != 1:
            message = tr("A GeometryInstance needs a matrix of 16 numbers and one vertex.")
            self.draft.held.append((holder, self._missing(Code.ORDINATE_COUNT, message)))
            return
        placement = Placement(np.array(values).reshape(4, 4)[:3], self._run(anchor, -1, self._line))
        link = Link(json.dumps(given if clean(given) else None)[:40], Wanted.ANY, holder, self._line)
        self.draft.held.append((holder, Node(Kind.IMPLICIT, [link], holder, self._line, placement=placement)))
        self.draft.link_count += 1
        if index is not None and index not in templates.scales:
            templates.scales[index] = template_scale(placement.matrix)
            self._template(index)
        elif index is not None and str(index) not in self._nodes:
            self._wanted[index] = None

    def _template(self, index: int) -> None:
        vertices, self._scale = self._vertices, self._templates.scales[index]
        self.use_vertices(self._templates.vertices)
        self._nodes[str(index)] = self._geometry(as_dict(self._templates.geometries[index]))
        self.use_vertices(vertices)
        self._scale = 0.0


def _lod(geometry: dict[str, Any]) -> str:
    return clean(geometry.get("lod"))[:8]


def _type(geometry: dict[str, Any]) -> str:
    return clean(geometry.get("type"))[:80] or "?"


def _is_nested(value: Any, depth: int) -> bool:
    level = [value]
    for _ in range(depth):
        if not set(map(type, level)) <= {list}:
            return False
        level = list(chain.from_iterable(level))
    return set(map(type, level)) <= {int}


def _per_polygon(boundaries: list[Any], values: Any, depth: int) -> Iterator[Any]:
    """The semantic value of each polygon; a null may stand for a whole shell or solid."""
    values = as_list(values)
    for index, part in enumerate(boundaries):
        value = values[index] if index < len(values) else None
        yield from _per_polygon(part, value, depth - 1) if depth > 1 else (value,)
