"""Finding what an xlink leads to. Links to other files are reported and never followed."""

import re
from collections import Counter
from collections.abc import Collection, Iterable
from functools import cached_property
from urllib.parse import unquote

from citygauge.i18n import tr
from citygauge.read import limits
from citygauge.read.assembly.draft import Geometry, Link, Node, NodeKind
from citygauge.read.assembly.link_graph import wrong_type
from citygauge.read.gml.document import Document
from citygauge.read.gml.names import CURVES, TAGS, Element, attribute, top_feature

_ODD = re.compile(r"[\s%(]")
_NO_ID = re.compile(r"[/\\]|^urn:|\.(gml|xml|citygml|gz|zip)$", re.I)  # in a link without "#"
_MOST_COMPARED = 2000  # ids of a feature, for each of its dead links
_SHORTEST_STEM = 4
_OBJECT_URN = "urn:adv:oid:"  # how German survey offices link to a gml:id


def dead_link(href: str) -> str:
    return tr("The link “{href}” is dead: nothing in the file has that id.", href=href)


def _similar_id(wanted: str, ids: Collection[str]) -> str | None:
    """The only one that differs just in case, or in a prefix or suffix that a tool has added or lost."""
    if len(ids) > _MOST_COMPARED or len(wanted) < _SHORTEST_STEM:
        return None
    found = [each for each in ids if _is_alike(*sorted((each.casefold(), wanted.casefold()), key=len))]
    return found[0] if len(found) == 1 else None


def _is_alike(short: str, long: str) -> bool:
    """A suffix must be a word of its own, since wall1 is not wall10."""
    if len(short) < _SHORTEST_STEM:
        return False
    return long.endswith(short) or (long.startswith(short) and not long[len(short)].isalnum())


class Links:
    """Where an id is doubled, the one in the same top-level feature wins, and otherwise the first."""

    def __init__(self, documents: list[Document], file_name: str) -> None:
        self.missing: set[str] = set()  # ids that may yet be in another part of the file
        self.crossing: set[str] = set()  # ids found in another feature, though an earlier part may have them too
        self._documents = sorted(documents, key=lambda document: document.place)
        self._file_names = {file_name, re.sub(r"(?i)(\.gz)+$", "", file_name)}
        self._place = 0
        self._scope: dict[str, Geometry] = {}
        self._outer_scopes: list[dict[str, Geometry]] = []
        self._holder_scope: list[dict[str, Geometry]] = []
        self._everywhere: dict[str, tuple[int, Geometry]] = {}
        self._uses: Counter[Element] = Counter()
        self._contents: dict[Element, Node] = {}
        self._holder_links: dict[str, Element] = {}
        self._by_feature: dict[str, dict[Element | None, Element]] = {}

    def enter_document(self, document: Document) -> None:
        self._place, self._scope = document.place, {}

    def __enter__(self) -> None:
        """A top-level feature, whose own ids come first."""
        self._outer_scopes.append(self._scope)
        self._scope = {}

    def __exit__(self, *_: object) -> None:
        self._scope = self._outer_scopes.pop()

    def enter_holder(self) -> None:
        self._holder_scope.append(self._scope)

    def register(self, identifier: str, geometry: Geometry) -> None:
        self._scope.setdefault(identifier, geometry)
        if self._everywhere.setdefault(identifier, (self._place, geometry))[0] > self._place:
            self._everywhere[identifier] = (self._place, geometry)

    def register_holder(self, holder: Element, content: Node) -> None:
        self._contents[holder] = content

    def href_to(self, holder: Element) -> str:
        """A link to what a holder holds, which may not have been read yet. No XML can spell it."""
        href = f"\0{len(self._holder_links)}"
        self._holder_links[href] = holder
        return href

    def nodes_named(self, identifiers: Iterable[str]) -> list[Node]:
        found = (self._everywhere[name][1] for name in sorted(identifiers) if name in self._everywhere)
        return [each for each in found if isinstance(each, Node)]

    def targets_outside(self, document: Document, links: Iterable[Link]) -> set[tuple[int, str]]:
        """For those of these links between features that lead out of the document: its place, and the id."""
        names = (name for link in links for name in self.identifiers(link.href) if name in self._everywhere)
        return {(place, name) for name in names if (place := self._everywhere[name][0]) != document.place}

    def geometry(self, link: Link) -> Geometry | str:
        scope = self._holder_scope[link.holder]
        if link.href[:1] == "#" and (found := self._named(link.href[1:], scope)) is not None:
            return found
        if link.href in self._holder_links:
            content = self._contents.get(self._holder_links[link.href])
            if content is None:
                return tr("The linked feature stands where no geometry is read.")
            return content.members[0] if len(content.members) == 1 and isinstance(content.members[0], Node) else content
        for identifier in self.identifiers(link.href):
            if (found := self._named(identifier, scope)) is not None:
                return found
        target = self.element(None, link.href)
        if isinstance(target, str):
            meant = _similar_id(link.href.removeprefix("#"), scope) if target == dead_link(link.href) else None
            return target + " " + tr("Its feature has “{id}”, which may be meant.", id=meant) if meant else target
        if (kind := TAGS[target.tag].gml) == "Point" or kind in CURVES:  # a part of a ring, and checked with that
            return Node(NodeKind.CURVE, [], link.holder, link.address)
        return wrong_type(link.href)

    def _named(self, identifier: str, scope: dict[str, Geometry]) -> Geometry | None:
        if identifier in scope or identifier not in self._everywhere:
            return scope.get(identifier)
        self.crossing.add(identifier)
        return self._everywhere[identifier][1]

    def element(self, origin: Element | None, href: str) -> Element | str:
        identifiers = self.identifiers(href)
        for identifier in identifiers:
            if found := self._elements_named(identifier):
                if origin is not None and (feature := top_feature(origin)) in found:
                    return found[feature]
                self.crossing.add(identifier)
                return next(iter(found.values()))
        self.missing.update(identifiers)
        if self.leads_out(href):
            return tr("The link “{href}” leads out of this file and is not followed.", href=href)
        return dead_link(href)

    def leads_out(self, href: str) -> bool:
        """Whether a link that finds nothing in the file is meant for another one."""
        return not self.identifiers(href) or ("#" not in href and bool(_NO_ID.search(href.strip())))

    def overused(self, element: Element) -> bool:
        """Count one more visit to a curve or a feature through a link."""
        self._uses[element] += 1
        return self._uses[element] > limits.EXPANSION

    def identifiers(self, href: str) -> list[str]:
        """The ids that a link may mean; none if it leaves the file."""
        if href[:1] == "#" and not _ODD.search(href):
            return [href[1:]]
        place, mark, fragment = href.strip().partition("#")
        if mark and place and unquote(place).removeprefix("./") not in self._file_names:
            return []
        identifier = fragment if mark else place.removeprefix(_OBJECT_URN)
        if identifier.startswith("xpointer(id("):
            identifier = identifier[12:].strip("()'\"")
        return list(dict.fromkeys([identifier, unquote(identifier)]))

    def _elements_named(self, identifier: str) -> dict[Element | None, Element]:
        """The first element that has the id in each top-level feature."""
        if (found := self._by_feature.get(identifier)) is None:
            found = self._by_feature[identifier] = {}
            for element in self._elements.get(identifier, ()):
                found.setdefault(top_feature(element), element)
        return found

    @cached_property
    def _elements(self) -> dict[str, list[Element]]:
        elements: dict[str, list[Element]] = {}
        for document in self._documents:
            for element in document.root.iter():
                if (identifier := attribute(element, "id")) is not None:
                    elements.setdefault(identifier, []).append(element)
        return elements
