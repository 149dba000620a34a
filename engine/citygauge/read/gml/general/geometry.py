"""Reading one GML geometry element into a draft."""

import math
from collections.abc import Callable
from functools import lru_cache, partial

import numpy as np

from citygauge.i18n import tr
from citygauge.model.batch import CurveKind, PolygonKind
from citygauge.model.codes import CURVE_CODES, POLYGON_CODES, Code
from citygauge.read import limits
from citygauge.read.assembly.batching import mixed_systems
from citygauge.read.assembly.draft import (
    Draft,
    DraftTin,
    Geometry,
    Link,
    Node,
    NodeKind,
    Placement,
    SeveralExteriors,
    Wanted,
)
from citygauge.read.gml.document import Document
from citygauge.read.gml.general.elements import Elements
from citygauge.read.gml.general.links import Links
from citygauge.read.gml.general.positions import Path, refined
from citygauge.read.gml.general.units import metres_in
from citygauge.read.gml.names import CURVES, TAGS, Element, Role, attribute, split
from citygauge.read.gml.numbers import Context, Texts

_AGGREGATES = {
    **dict.fromkeys(["MultiSurface", "MultiPolygon", "Surface", "PolyhedralSurface"], NodeKind.MULTI_SURFACE),
    **dict.fromkeys(["CompositeSurface", "Shell", "TriangulatedSurface", "Tin", "TIN"], NodeKind.COMPOSITE_SURFACE),
    **dict.fromkeys(["MultiPoint", "MultiCurve", "MultiLineString", "CompositeCurve"], NodeKind.MULTI_OTHER),
    **dict.fromkeys(["MultiGeometry", "GeometricComplex"], NodeKind.MULTI_OTHER),
    **dict.fromkeys(["OrientableSurface", "TexturedSurface"], NodeKind.ORIENTED),
    "MultiSolid": NodeKind.MULTI_SOLID,
    "CompositeSolid": NodeKind.COMPOSITE_SOLID,
    "Solid": NodeKind.SOLID,
}
_POLYGONS = {
    **dict.fromkeys(["Polygon", "PolygonPatch", "Rectangle", "LinearRing", "Ring"], PolygonKind.POLYGON),
    **dict.fromkeys(["SimplePolygon", "SimpleRectangle", "SimpleTriangle"], PolygonKind.POLYGON),
    "Triangle": PolygonKind.TRIANGLE,
    "SimpleTrianglePatch": PolygonKind.TRIANGLE,
}
_NO_MEMBERS = frozenset({
    "name", "description", "descriptionReference", "identifier", "metaDataProperty", "appearance",
    "stopLines", "breakLines", "maxLength", "controlPoint",
})  # fmt: skip


@lru_cache(maxsize=1024)
def _refined_cached(context: Context, items: tuple[tuple[str, str], ...]) -> Context:
    return refined(context, list(items))[0]


class GeometryReader:
    def __init__(
        self, draft: Draft, texts: Texts, links: Links, elements: Elements, document: Document, mixing_matters: bool
    ) -> None:
        self.holder = 0
        self._draft = draft
        self._texts = texts
        self._links = links
        self._document = document
        self._elements = elements
        self._address: Callable[[Element], int] = partial(elements.address, document=document)
        self._mixing_matters = mixing_matters

    def read(self, element: Element, name: str, context: Context, depth: int, lent_id: str = "") -> Geometry:
        identifier = ""
        if items := element.items():
            context, identifier = refined(context, items)
        geometry: Geometry
        if name in _POLYGONS:
            geometry = self._polygon(element, name, context, identifier or lent_id)
        elif depth > limits.NESTING:
            raise limits.too_deep(self._document.line(element))
        elif name in _AGGREGATES:
            geometry = self._aggregate(element, name, context, depth, identifier)
        elif name in CURVES or name == "Point":
            geometry = self._curve(element, name, context)
        elif name == "ImplicitGeometry":
            geometry = self._implicit(element, context, depth)
        else:
            geometry = self.unsupported(element, tr("Geometry of the kind {kind} is not checked or drawn.", kind=name))
        if identifier:
            self._links.register(identifier, geometry)
        return geometry

    def members(
        self, holder: Element, wanted: Wanted, context: Context, depth: int, lent_id: str = ""
    ) -> list[Geometry]:
        """What a property holds or links to."""
        found: list[Geometry] = []
        for child in holder:
            tag = TAGS[child.tag]
            if tag.role is Role.GEOMETRY:
                found.append(self.read(child, tag.gml, context, depth + 2, lent_id))
            else:
                message = tr(
                    "{kind} of the namespace “{namespace}” is not a GML geometry.",
                    kind=tag.local,
                    namespace=split(child.tag)[0],
                )
                found.append(self.unsupported(child, message))
                nested = (inner for inner in child.iter() if TAGS[inner.tag].gml in ("Polygon", "Triangle"))
                found += [self.read(inner, TAGS[inner.tag].gml, context, depth + 2) for inner in nested]
        if found:
            return found
        if (href := attribute(holder, "href")) is not None:
            self._draft.link_count += 1
            return [Link(href, wanted, self.holder, self._address(holder))]
        return found

    def empty(self, element: Element, polygons: tuple[int, ...] = ()) -> None:
        message = tr("{element} is empty.", element=TAGS[element.tag].local)
        self._draft.fault(Code.EMPTY_GEOMETRY, self.holder, self._address(element), message, polygons)

    def unsupported(self, element: Element, message: str) -> Node:
        self._draft.fault(Code.UNSUPPORTED_GEOMETRY, self.holder, self._address(element), message)
        self._draft.skip(POLYGON_CODES, self.holder, self._address(element), message)
        return Node(NodeKind.MISSING, [], self.holder, self._address(element))

    def _polygon(self, element: Element, name: str, context: Context, identifier: str) -> int:
        draft = self._draft
        row = len(draft.polygons)
        pos_lists: list[int] = []
        outer = 0
        if name in ("LinearRing", "Ring") or name.startswith("Simple"):
            pos_lists, outer = [self._pos_list(element, context, row)], 1
        else:
            for boundary in element:
                side = TAGS[boundary.tag].gml
                if side == "exterior" or side == "outerBoundaryIs":
                    for ring in boundary if len(boundary) else _if_link(boundary):
                        pos_lists.insert(outer, self._ring(ring, context, row))
                        outer += 1
                elif side == "interior" or side == "innerBoundaryIs":
                    rings = list(boundary) or _if_link(boundary)
                    pos_lists += [self._ring(ring, context, row) for ring in rings]
                    if not rings and not is_nil(boundary):
                        self.empty(boundary, (row,))
        if not outer:
            self.empty(element, (row,))
            draft.unusable_lists += pos_lists
        elif outer > 1:
            draft.several_exteriors.append(SeveralExteriors(row, len(draft.polygons.ring_lists), outer))
        return draft.polygons.add(self.holder, self._address(element), _POLYGONS[name], identifier, pos_lists)

    def _ring(self, ring: Element, context: Context, polygon: int) -> int:
        if TAGS[ring.tag].gml not in ("LinearRing", "LineString", "Point"):
            return self._pos_list(ring, context, polygon)
        if len(ring) == 1 and TAGS[(positions := ring[0]).tag].gml == "posList":
            if items := ring.items():
                context = refined(context, items)[0]
            if items := positions.items():
                context = _refined_cached(context, tuple(items))
            return self._texts.add(positions.text or "", context, self.holder, self._address(positions), polygon)
        if listed := _position_list(ring, context):
            return self._texts.add(*listed, self.holder, self._address(ring), polygon)
        return self._pos_list(ring, context, polygon)

    def _pos_list(self, element: Element, context: Context, polygon: int = -1) -> int:
        pos_list, curved = self._path(element, context, polygon)
        if curved:
            message = tr("The ring has a segment of the kind {kind}; only its control points are drawn.", kind=curved)
            self._draft.fault(Code.UNSUPPORTED_GEOMETRY, self.holder, self._address(element), message, _rows(polygon))
            self._draft.unusable_lists.append(pos_list)
        return pos_list

    def _path(self, element: Element, context: Context, polygon: int = -1) -> tuple[int, str | None]:
        path = Path(self._links, self._elements, self._document.context)
        path.read(element, context)
        mixed = self._mixing_matters and mixed_systems(list(dict.fromkeys(part.context.name for part in path.parts)))
        problem = path.problem or ((Code.MIXED_SYSTEMS, element, mixed) if mixed else None)
        if path.has_gap and polygon >= 0 and not problem and not path.curved:
            message = tr("A curve of the ring does not start where the one before it ends.")
            self._draft.fault(Code.RING_NOT_CLOSED, self.holder, self._address(element), message, (polygon,))
            self._draft.unusable_lists.append(len(self._texts.text))
        text, context = ("", context) if problem else path.joined(context)
        if TAGS[element.tag].gml.startswith("Simple"):
            context = context._replace(unclosed=True)
        pos_list = self._texts.add(text, context, self.holder, self._address(element), polygon)
        self._texts.leaves[pos_list] = [part.leaf for part in path.parts]
        if problem:
            self._draft.fault(problem[0], self.holder, self._address(element), problem[2], _rows(polygon))
            self._draft.unusable_lists.append(pos_list)
        return pos_list, path.curved

    def _curve(self, element: Element, name: str, context: Context) -> Node:
        draft, address = self._draft, self._address(element)
        is_simple = name in ("Point", "LineString")
        pos_list, curved = (self._ring(element, context, -1), None) if is_simple else self._path(element, context)
        kind = CurveKind.POINT if name == "Point" else CurveKind.SKETCH if curved else CurveKind.LINE
        if name == "Point" and not len(element):
            self.empty(element)
        if not is_simple and not (name == "OrientableCurve" and not curved):
            draft.curves.other_form[len(draft.curves)] = curved or name
        if curved:
            draft.skip(CURVE_CODES, self.holder, address, tr("A curve of the kind {kind} is not checked.", kind=curved))
        return Node(NodeKind.CURVE, [draft.curves.add(self.holder, address, kind, pos_list)], self.holder, address)

    def _aggregate(self, element: Element, name: str, context: Context, depth: int, identifier: str) -> Node:
        kind = _AGGREGATES[name]
        node = Node(kind, [], self.holder, self._address(element))
        is_tin = name == "Tin" or name == "TIN"
        outer = 0
        for child in element:
            tag = TAGS[child.tag]
            if tag.local in _NO_MEMBERS:
                continue
            if tag.role is Role.GEOMETRY:  # a member without its property
                node.members.append(self.read(child, tag.gml, context, depth + 1))
                continue
            lent_id = identifier if name == "Surface" and len(child) == 1 else ""
            wanted = Wanted.SURFACE if kind is NodeKind.SOLID else tag.wanted
            found = self.members(child, wanted, context, depth, lent_id)
            if kind is NodeKind.SOLID and tag.local == "exterior":
                node.members[outer:outer] = found
                outer += len(found)
            else:
                node.members += found
            if not found and len(element) > 1 and not is_tin and kind is not NodeKind.ORIENTED and not is_nil(child):
                self.empty(child)
        if kind is NodeKind.ORIENTED:
            self._orient(element, node)
        elif is_tin:
            self._tin(element, node, context)
        elif not node.members:
            self.empty(element)
        elif kind is NodeKind.SOLID and not outer and any(TAGS[child.tag].local == "interior" for child in element):
            message = tr("The solid has inner shells, but no outer one.")
            self._draft.fault(Code.EMPTY_GEOMETRY, self.holder, node.address, message)
            node.members.insert(0, Node(NodeKind.MISSING, [], self.holder, node.address))
        return node

    def _orient(self, element: Element, node: Node) -> None:
        sign = element.get("orientation", "+")
        node.sign = {"+": 1, "-": -1}.get(sign.strip(), 0)
        if not node.sign:
            message = tr("The orientation is “{sign}”; it must be + or -.", sign=sign)
        elif len(node.members) != 1:
            node.sign = 0
            message = tr("The OrientableSurface has {n} base surfaces; it must have one.", n=len(node.members))
        else:
            return
        polygons = tuple(member for member in node.members if isinstance(member, int))
        self._draft.fault(Code.BAD_ORIENTABLE_SURFACE, self.holder, node.address, message, polygons)

    def _tin(self, element: Element, node: Node, context: Context) -> None:
        tin = DraftTin(node, [], [], [], math.inf, True)
        if not node.members:
            node.kind = NodeKind.MULTI_SURFACE  # we build its triangles, and gaps in them are intended
        for child in element:
            name = TAGS[child.tag].local
            if name == "controlPoint":
                tin.control_points.append(self._pos_list(child, context))
            elif name in ("breakLines", "stopLines"):
                (tin.breaklines if name == "breakLines" else tin.stoplines).extend(
                    self._pos_list(s, context) for s in child
                )
            elif name == "maxLength":
                self._max_length(child, tin)
        self._draft.tins.append(tin)

    def _max_length(self, element: Element, tin: DraftTin) -> None:
        """Without a unit, it is in that of the coordinates."""
        values, uom = None if is_nil(element) else self._numbers(element, 1), element.get("uom", "").strip()
        if not values or math.isinf(values[0]):
            return
        if not uom:
            tin.max_length, tin.max_length_in_metres = values[0], False
        elif metres := metres_in(uom):
            tin.max_length = values[0] * metres
        else:
            reason = tr(
                "The unit “{unit}” of maxLength is no known length, so sides may have any length.", unit=uom[:80]
            )
            self._draft.skip((Code.TIN_SIDE_TOO_LONG,), self.holder, self._address(element), reason)

    def _numbers(self, element: Element, count: int) -> list[float] | None:
        name, words = TAGS[element.tag].local, (element.text or "").split()
        try:
            values = [float(word) for word in words]
        except ValueError:
            values = [math.nan]
        if not all(abs(value) < limits.ORDINATE or (count == 1 and value > 0) for value in values):
            code, message = Code.NOT_A_NUMBER, tr("{element} holds something that is no finite number.", element=name)
        elif len(values) != count:
            code = Code.ORDINATE_COUNT
            message = tr("{element} holds {n} numbers instead of {count}.", element=name, n=len(values), count=count)
        else:
            return values
        self._draft.fault(code, self.holder, self._address(element), message)
        return None

    def _implicit(self, element: Element, context: Context, depth: int) -> Geometry:
        address = self._address(element)
        parts = {TAGS[child.tag].local: child for child in element}
        if not parts and (href := attribute(element, "href")) is not None:
            return Link(href, Wanted.ANY, self.holder, address)
        values = self._numbers(parts["transformationMatrix"], 16) if "transformationMatrix" in parts else None
        matrix = np.array(values).reshape(4, 4)[:3] if values else np.eye(3, 4)
        anchor = self._anchor(parts["referencePoint"], context) if "referencePoint" in parts else None
        template = parts.get("relativeGMLGeometry", parts.get("relativeGeometry"))
        if template is not None:
            name = context.name if anchor is None else self._texts.context[anchor].name
            templates = self._draft.templates
            number = templates.define(matrix) if len(template) else 0
            local = Context(name, context.depth, envelope_dimension=3, template=number)
            if members := self.members(template, Wanted.ANY, local, depth):
                return Node(
                    NodeKind.IMPLICIT, members, self.holder, address, placement=Placement(matrix, anchor, templates)
                )
        node = Node(NodeKind.MULTI_OTHER, [], self.holder, address)
        if "libraryObject" in parts:
            name = (parts["libraryObject"].text or "").strip()
            message = tr("The shape is the library object “{name}”, which is not opened.", name=name)
            node.members = [self.unsupported(element, message)]
            if anchor is not None:
                point = self._draft.curves.add(self.holder, address, CurveKind.POINT, anchor)
                node.members.append(Node(NodeKind.CURVE, [point], self.holder, address))
        else:
            self.empty(element)
        return node

    def _anchor(self, holder: Element, context: Context) -> int | None:
        if len(holder) and len(holder[0]):
            return self._ring(holder[0], context, -1)
        if attribute(holder, "href") is None:
            self.empty(holder)
            return None
        return self._pos_list(holder, context)


def _position_list(ring: Element, context: Context) -> tuple[str, Context] | None:
    """A short cut for a ring of pos elements that are all alike."""
    children = list(ring)
    forms = {(child.tag, *child.items()) for child in children}
    texts = [child.text or "" for child in children]
    sizes = {len(text.split()) for text in texts}
    if len(forms) != 1 or TAGS[children[0].tag].gml != "pos" or sizes not in ({2}, {3}):
        return None
    context = _refined_cached(refined(context, ring.items())[0], tuple(children[0].items()))
    return " ".join(texts), context._replace(evident=sizes.pop(), stated=-1)


def is_nil(holder: Element) -> bool:
    """The property says that it has no value."""
    return attribute(holder, "nilReason") is not None or (attribute(holder, "nil") or "").strip() in ("true", "1")


def _if_link(holder: Element) -> list[Element]:
    return [holder] if attribute(holder, "href") is not None else []


def _rows(polygon: int) -> tuple[int, ...]:
    return (polygon,) if polygon >= 0 else ()
