"""Walking a document for its city objects and the properties in which they hold geometry."""

from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from citygauge.i18n import tr
from citygauge.read import limits
from citygauge.read.draft import Draft, Geometry
from citygauge.read.gml.document import Document
from citygauge.read.gml.geometry import GeometryReader
from citygauge.read.gml.links import Links
from citygauge.read.gml.names import (
    ENVELOPES,
    STAND_IN,
    TAGS,
    Element,
    Role,
    Tag,
    attribute,
    is_collection,
    is_numbered,
)
from citygauge.read.gml.numbers import Context, Texts
from citygauge.read.gml.positions import whole_number

_IGNORED, _PROPERTY, _OBJECT = Role.IGNORED, Role.PROPERTY, Role.OBJECT  # globals are faster than enum attributes
_GEOMETRY_PROPERTY = Role.GEOMETRY_PROPERTY


@dataclass(slots=True)
class _Object:
    """An object on the way down. It gets a row when it turns out to hold geometry."""

    element: Element
    type: str
    parent: "_Object | None"
    lod: str = ""
    name: str = ""
    row: int = -1
    is_collection: bool = False


class FeatureReader:
    def __init__(self, draft: Draft, texts: Texts, links: Links, document: Document, mixing_matters: bool) -> None:
        self._draft = draft
        self._texts = texts
        self._links = links
        self._document = document
        self._geometry = GeometryReader(draft, texts, links, document, mixing_matters)

    def read(self) -> None:
        self._links.enter_document(self._document)
        is_wrapped, context = self._document.collection is not None, self._document.context
        start: Element = self._document.collection if is_wrapped else self._document.root
        tag = TAGS[start.tag]
        scope = _Object(start, tag.local, None, is_collection=is_wrapped or tag.role is Role.GEOMETRY)
        if tag.role is Role.GEOMETRY and not is_wrapped:
            self._hold(start, tag, scope, context, 0, start)
        elif tag.role is Role.MEMBER:
            self._members(start, tag, scope, context, 0)
        else:
            self._walk(start, scope, context, 0)

    def _walk(self, element: Element, scope: _Object, context: Context, depth: int) -> None:
        if depth > limits.NESTING:
            raise limits.too_deep(self._document.line(element))
        first_run = len(self._texts.text)
        for child in element:
            tag = TAGS[child.tag]
            role = tag.role
            if role is _IGNORED:
                continue
            if role is _PROPERTY:
                if len(child):
                    self._walk(child, scope, context, depth + 1)
            elif role is _OBJECT:
                if len(child):
                    parent = None if scope.is_collection else scope
                    if parent is None:
                        self._links.enter_feature()
                    inner = _Object(child, tag.local, parent, scope.lod, is_collection=tag.local == "CityModel")
                    self._walk(child, inner, context, depth + 1)
            elif role is _GEOMETRY_PROPERTY:
                self._geometry_property(child, tag, scope, context, depth + 1)
            elif role is Role.GEOMETRY:
                self._hold(element, TAGS[element.tag], scope, context, depth, child)
            elif role is Role.MEMBER:
                self._members(child, tag, scope, context, depth + 1)
            elif role is Role.BOUNDS:
                context = self._bounds(child, scope, context, depth, first_run)
            elif role is Role.NAME:
                if element is scope.element and not scope.name:
                    self._name(scope, clean_name(child.text or ""))
            elif len(child):
                self._walk(child, scope, context, depth + 1)
            elif (lod := (child.text or "").strip()) in ("0", "1", "2", "3", "4"):
                scope.lod = lod

    def _members(self, member: Element, member_tag: Tag, scope: _Object, context: Context, depth: int) -> None:
        if scope.row >= 0 and not scope.is_collection and member_tag.local == "member":
            self._walk(member, scope, context, depth)
            return
        for child in member:
            tag = TAGS[child.tag]
            if tag.role is _IGNORED or tag.local == STAND_IN:
                continue
            self._links.enter_feature()
            top = _Object(child, tag.local, None, is_collection=is_collection(tag.local))
            if tag.role is Role.GEOMETRY:
                self._hold(member, member_tag, top, context, depth, child)
            else:
                if not top.is_collection:
                    self._row(top)
                self._walk(child, top, context, depth + 1)

    def _bounds(self, bounds: Element, scope: _Object, context: Context, depth: int, first_run: int) -> Context:
        for envelope in bounds:
            if TAGS[envelope.tag].local not in ENVELOPES:
                self._walk(bounds, scope, context, depth + 1)  # without namespaces, a boundary surface
                break
            name = (attribute(envelope, "srsName") or "").strip()
            dimension = whole_number(attribute(envelope, "srsDimension"))
            context = under_envelope(context, name, dimension, depth)
            earlier = self._texts.context
            for run in range(first_run, len(earlier)):  # an envelope counts even if it comes last
                if earlier[run].depth < depth:
                    earlier[run] = under_envelope(earlier[run], name, dimension, depth)
        return context

    def _geometry_property(self, element: Element, tag: Tag, scope: _Object, context: Context, depth: int) -> None:
        if len(element):
            if tag.lod or TAGS[element[0].tag].role is Role.GEOMETRY:
                self._hold(element, tag, scope, context, depth)
            else:
                self._walk(element, scope, context, depth)
        elif (
            attribute(element, "href") is not None
            or tag.local == "pointFile"
            or (not (element.text or "").strip() and attribute(element, "nil") is None)
        ):
            self._hold(element, tag, scope, context, depth)

    def _hold(
        self, holder: Element, tag: Tag, scope: _Object, context: Context, depth: int, only: Element | None = None
    ) -> None:
        if only is None and len(holder) > 1 and any(TAGS[child.tag].gml == "ImplicitGeometry" for child in holder):
            for child in holder:  # a holder has one placement
                self._hold(holder, tag, scope, context, depth, child)
            return
        if scope.is_collection:  # geometry in no feature stands for itself, in whichever piece it is
            scope = _Object(holder if only is None else only, scope.type, None, scope.lod, is_collection=True)
        draft, reader = self._draft, self._geometry
        reader.holder = row = len(draft.holders)
        feature = scope.row if scope.row >= 0 else self._row(scope)
        draft.holders.append((feature, tag.lod or scope.lod, tag.local, self._document.line(holder)))
        self._links.enter_holder()
        found: list[Geometry]
        if only is not None:
            found = [reader.read(only, TAGS[only.tag].gml or TAGS[only.tag].local, context, depth + 1)]
        elif tag.local == "pointFile":
            found = [reader.unsupported(holder, tr("The points are in another file, which is not opened."))]
        elif not (found := reader.members(holder, tag.wanted, context, depth)):
            reader.empty(holder)
        for geometry in found:
            draft.held.append((row, geometry))

    def _row(self, scope: _Object) -> int:
        if scope.row < 0:
            parent = -1 if scope.parent is None else self._row(scope.parent)
            identifier = None if scope.is_collection else attribute(scope.element, "id")
            line = self._document.line(scope.element)
            made_up = f"{scope.type} {self._number(scope.element)}" if parent < 0 and not identifier else ""
            scope.row = len(self._draft.features)
            self._draft.features.append((identifier or made_up, not identifier, scope.type, scope.name, line, parent))
        return scope.row

    @cached_property
    def _numbers(self) -> dict[Element, int]:
        units = [] if self._document.collection is None else list(self._document.collection)
        return dict(zip(units, accumulate(int(is_numbered(TAGS[unit.tag].local)) for unit in units), strict=True))

    def _number(self, element: Element) -> int:
        """The place in the file of the member that it is in."""
        numbers = (self._numbers[each] for each in (element, *element.iterancestors()) if each in self._numbers)
        return self._document.first_member + next(numbers, 1)

    def _name(self, scope: _Object, name: str) -> None:
        scope.name = name
        if scope.row >= 0:
            row = self._draft.features[scope.row]
            self._draft.features[scope.row] = (*row[:3], name, *row[4:])


def clean_name(text: str) -> str:
    return " ".join(text.split(None, 200)[:200])[:200]


def under_envelope(context: Context, name: str, dimension: int, depth: int) -> Context:
    if name:
        return context._replace(name=name, depth=depth, envelope_dimension=dimension)
    return context._replace(envelope_dimension=dimension) if dimension else context
