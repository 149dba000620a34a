"""Walking a document for its city objects and the properties in which they hold geometry."""

from collections import Counter
from collections.abc import Iterable
from contextlib import nullcontext
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate

from citygauge.i18n import tr
from citygauge.model.codes import POLYGON_CODES, Code
from citygauge.read import limits
from citygauge.read.assembly.draft import Draft, Geometry, Link, Node, NodeKind, Wanted
from citygauge.read.assembly.link_graph import wrong_type
from citygauge.read.gml.document import Document
from citygauge.read.gml.general.elements import Elements
from citygauge.read.gml.general.geometry import GeometryReader, is_nil
from citygauge.read.gml.general.links import Links, dead_link
from citygauge.read.gml.general.positions import whole_number
from citygauge.read.gml.names import (
    ENVELOPES,
    LODS,
    STAND_IN,
    TAGS,
    Element,
    Role,
    Tag,
    attribute,
    is_collection,
    is_numbered,
    top_feature,
)
from citygauge.read.gml.numbers import Context, Texts
from citygauge.read.gml.servers import complaint
from citygauge.read.reading import FileFault, MemberLink, Notes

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
    def __init__(
        self,
        draft: Draft,
        texts: Texts,
        links: Links,
        elements: Elements,
        document: Document,
        mixing_matters: bool,
        notes: Notes | None,
    ) -> None:
        """A borrowed document has no `notes`: it is read only for the geometry that links lead to."""
        self._draft = draft
        self._texts = texts
        self._links = links
        self._elements = elements
        self._document = document
        self._notes = notes
        self._geometry = GeometryReader(draft, texts, links, elements, document, mixing_matters)
        self._part_link: Element | None = None  # while another feature's part is walked as if it stood at this link
        self._linked_parts: set[tuple[Element | None, Element]] = set()  # each with the feature that links to it
        self._unnamed: Counter[int] = Counter()  # features without an id, by the number of their member
        self._rows: dict[Element, int] = {}
        self._inner_links: list[tuple[int, Element]] = []  # a part's row, and another part of its feature

    def read(self, units: Iterable[Element] | None = None) -> None:
        """`units` hands out the children of the collection, and may add to the draft between them."""
        self._links.enter_document(self._document)
        is_wrapped, context = self._document.collection is not None, self._document.context
        start: Element = self._document.collection if is_wrapped else self._document.root
        tag = TAGS[start.tag]
        scope = _Object(start, tag.local, None, is_collection=is_wrapped or tag.role is Role.GEOMETRY)
        if tag.role is Role.GEOMETRY and not is_wrapped:
            self._hold(start, tag, scope, context, 0, start)
        elif tag.role is Role.MEMBER:
            self._members(start, tag, scope, context, 0)
        elif tag.role is Role.SERVER_REPORT:
            self._server_report(start)
        else:
            self._walk(start, scope, context, 0, units)
        self._draft.part_links += [(row, self._rows[part]) for row, part in self._inner_links if part in self._rows]

    def _address(self, element: Element) -> int:
        return self._elements.address(element if self._part_link is None else self._part_link, self._document)

    def _line(self, element: Element) -> int:
        return self._document.line(element if self._part_link is None else self._part_link)

    def _walk(
        self, element: Element, scope: _Object, context: Context, depth: int, children: Iterable[Element] | None = None
    ) -> None:
        if depth > limits.NESTING:
            raise limits.too_deep(self._line(element))
        first_list = len(self._texts.text)
        for child in element if children is None else children:
            tag = TAGS[child.tag]
            role = tag.role
            if role is _IGNORED:
                continue
            if role is _PROPERTY:
                if len(child):
                    self._walk(child, scope, context, depth + 1)
                elif tag.takes_parts:
                    self._linked_part(child, tag, scope, context, depth + 1)
            elif role is _OBJECT:
                if len(child):
                    parent = None if scope.is_collection else scope
                    inner = _Object(child, tag.local, parent, scope.lod, is_collection=tag.local == "CityModel")
                    with self._links if parent is None else nullcontext():
                        self._walk(child, inner, context, depth + 1)
            elif role is _GEOMETRY_PROPERTY:
                self._geometry_property(child, tag, scope, context, depth + 1)
            elif role is Role.GEOMETRY:
                self._hold(element, TAGS[element.tag], scope, context, depth, child)
            elif role is Role.MEMBER:
                self._members(child, tag, scope, context, depth + 1)
            elif role is Role.BOUNDS:
                context = self._bounds(child, scope, context, depth, first_list)
                if tag.takes_parts and not len(child):  # without namespaces, a boundary surface
                    self._linked_part(child, tag, scope, context, depth + 1)
            elif role is Role.SERVER_REPORT:
                self._server_report(child)
            elif role is Role.NAME:
                if element is scope.element and not scope.name:
                    self._name(scope, clean_name(child.text or ""))
            elif len(child):
                self._walk(child, scope, context, depth + 1)
            elif (lod := (child.text or "").strip()) in LODS:
                scope.lod = lod

    def _server_report(self, report: Element) -> None:
        if self._notes is not None:
            self._notes.faults.append(FileFault(Code.UNREADABLE_FILE, self._line(report), complaint(report)))

    def _members(self, member: Element, member_tag: Tag, scope: _Object, context: Context, depth: int) -> None:
        if scope.row >= 0 and not scope.is_collection and member_tag.local == "member" and len(member):
            self._walk(member, scope, context, depth)
            return
        if self._part_link is not None:
            return
        if not len(member):
            self._linked_member(member, scope)
        for child in member:
            tag = TAGS[child.tag]
            if tag.role is _IGNORED or tag.local == STAND_IN:
                continue
            if tag.local == "Role" and member_tag.local == "groupMember":  # CityGML 3.0 has it between the two
                self._walk(child, scope, context, depth + 1)
                continue
            top = _Object(child, tag.local, None, is_collection=is_collection(tag.local))
            with self._links:
                if tag.role is Role.GEOMETRY:
                    self._hold(member, member_tag, top, context, depth, child)
                elif tag.role is Role.SERVER_REPORT:
                    self._server_report(child)
                else:
                    if not top.is_collection:
                        self._row(top)
                    self._walk(child, top, context, depth + 1)

    def _linked_member(self, link: Element, scope: _Object) -> None:
        """A member is checked where it stands, so all that matters is whether the file has it."""
        if self._notes is None or (href := attribute(link, "href")) is None:
            return
        while scope.parent is not None:
            scope = scope.parent
        rows = self._draft.features
        name, is_anonymous = (rows.id[scope.row], rows.anonymous[scope.row]) if scope.row >= 0 else (None, False)
        if self._links.leads_out(href):
            message = tr("The member “{href}” is in another file, which is not opened.", href=href)
            fault = FileFault(Code.UNSUPPORTED_GEOMETRY, self._line(link), message, name, leaves_out=True)
        else:
            fault = FileFault(Code.BAD_LINK, self._line(link), dead_link(href), name)
        self._notes.member_links.append(
            MemberLink(self._links.identifiers(href), self._address(link), fault._replace(is_anonymous=is_anonymous))
        )

    def _linked_part(self, link: Element, tag: Tag, scope: _Object, context: Context, depth: int) -> None:
        """A part of another feature becomes a part of this one too, whose holders link to the other's geometry."""
        if self._notes is None or (href := attribute(link, "href")) is None:
            return
        feature = top_feature(link if self._part_link is None else self._part_link)
        target = self._links.element(link, href)
        if isinstance(target, str) and self._links.leads_out(href):
            message = tr("The part “{href}” is in another file, which is not opened.", href=href)
            self._missing_part(link, tag, scope, Code.UNSUPPORTED_GEOMETRY, message)
        elif isinstance(target, str) or TAGS[target.tag].role is not _OBJECT:
            self._missing_part(link, tag, scope, Code.BAD_LINK, target if isinstance(target, str) else wrong_type(href))
        elif top_feature(target) is feature:
            # A unit names the storeys that it is on, and does not hold them.
            if self._part_link is None and not scope.is_collection and tag.local != "storey":
                self._inner_links.append((self._row(scope), target))
        elif (feature, target) not in self._linked_parts:
            self._linked_parts.add((feature, target))
            if depth > limits.NESTING // 2 or self._links.overused(target):
                message = tr("The part “{href}” is linked to too often, or through too many others.", href=href)
                self._missing_part(link, tag, scope, Code.UNSUPPORTED_GEOMETRY, message)
                return
            around, self._part_link = self._part_link, link if self._part_link is None else self._part_link
            self._walk(target, _Object(target, TAGS[target.tag].local, scope, scope.lod), context, depth + 1)
            self._part_link = around

    def _missing_part(self, link: Element, tag: Tag, scope: _Object, code: Code, message: str) -> None:
        holder, address = self._new_holder(link, tag, scope), self._address(link)
        if code is Code.UNSUPPORTED_GEOMETRY or self._part_link is None:  # else its own feature reports it
            self._draft.fault(code, holder, address, message)
        self._draft.skip(POLYGON_CODES, holder, address, message)
        self._draft.held.append((holder, Node(NodeKind.MISSING, [], holder, address)))

    def _bounds(self, bounds: Element, scope: _Object, context: Context, depth: int, first_list: int) -> Context:
        for envelope in bounds:
            if TAGS[envelope.tag].local not in ENVELOPES:
                self._walk(bounds, scope, context, depth + 1)  # without namespaces, a boundary surface
                break
            name = (attribute(envelope, "srsName") or "").strip()
            dimension = whole_number(attribute(envelope, "srsDimension"))
            context = under_envelope(context, name, dimension, depth)
            earlier = self._texts.context
            for pos_list in range(first_list, len(earlier)):  # an envelope counts even if it comes last
                if earlier[pos_list].depth < depth:
                    earlier[pos_list] = under_envelope(earlier[pos_list], name, dimension, depth)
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
            or (not (element.text or "").strip() and not is_nil(element))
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
        draft, reader, key = self._draft, self._geometry, holder if only is None else only
        reader.holder = row = self._new_holder(holder, tag, scope)
        if self._part_link is not None:
            draft.link_count += 1
            draft.held.append((row, Link(self._links.href_to(key), Wanted.ANY, row, self._address(holder))))
            return
        found: list[Geometry]
        if only is not None:
            found = [reader.read(only, TAGS[only.tag].gml or TAGS[only.tag].local, context, depth + 1)]
        elif tag.local == "pointFile":
            found = [reader.unsupported(holder, tr("The points are in another file, which is not opened."))]
        elif not (found := reader.members(holder, tag.wanted, context, depth)):
            reader.empty(holder)
        for geometry in found:
            draft.held.append((row, geometry))
        self._links.register_holder(key, Node(NodeKind.MULTI_OTHER, found, row, draft.holders.address[row]))

    def _new_holder(self, element: Element, tag: Tag, scope: _Object) -> int:
        feature = scope.row if scope.row >= 0 else self._row(scope)
        self._links.enter_holder()
        return self._draft.holders.add(feature, tag.lod or scope.lod, tag.local, self._address(element))

    def _row(self, scope: _Object) -> int:
        if scope.row < 0:
            parent = -1 if scope.parent is None else self._row(scope.parent)
            identifier = None if scope.is_collection else attribute(scope.element, "id")
            line = self._line(scope.element)
            made_up = self._made_up_id(scope) if parent < 0 and not identifier else ""
            scope.row = self._draft.features.add(
                id=identifier or made_up,
                anonymous=not identifier,
                type=scope.type,
                name=scope.name,
                line=line,
                parent=parent,
            )
            if self._part_link is None:
                self._rows[scope.element] = scope.row
        return scope.row

    def _made_up_id(self, scope: _Object) -> str:
        number = self._number(scope.element)
        self._unnamed[number] += 1
        return made_up_id(scope.type, number, self._unnamed[number])

    @cached_property
    def _numbers(self) -> dict[Element, int]:
        units = [] if self._document.collection is None else list(self._document.collection)
        numbers = self._document.numbers or accumulate(int(is_numbered(TAGS[unit.tag].local)) for unit in units)
        return dict(zip(units, numbers, strict=True))

    def _number(self, element: Element) -> int:
        """The place in the file of the member that it is in."""
        numbers = (self._numbers[each] for each in (element, *element.iterancestors()) if each in self._numbers)
        return self._document.first_member + next(numbers, 1)

    def _name(self, scope: _Object, name: str) -> None:
        scope.name = name
        if scope.row >= 0:
            self._draft.features.name[scope.row] = name


def made_up_id(kind: str, member: int, place_in_member: int) -> str:
    return f"{kind} {member}" + (f".{place_in_member}" if place_in_member > 1 else "")


def clean_name(text: str) -> str:
    return " ".join(text.split(None, 200)[:200])[:200]


def under_envelope(context: Context, name: str, dimension: int, depth: int) -> Context:
    if name:
        return context._replace(name=name, depth=depth, envelope_dimension=dimension)
    return context._replace(envelope_dimension=dimension) if dimension else context
