"""Finding what an xlink leads to. Links to other files are reported and never followed."""

import re
from collections import Counter
from functools import cached_property
from urllib.parse import unquote

from citygauge.i18n import tr
from citygauge.read import limits
from citygauge.read.draft import Geometry, Kind, Link, Node
from citygauge.read.flatten import wrong_type
from citygauge.read.gml.document import Document
from citygauge.read.gml.names import CURVES, TAGS, Element, attribute, top_feature

_ODD = re.compile(r"[\s%(]")


class Links:
    """Where an id is doubled, the one in the same top-level feature wins, and otherwise the first."""

    def __init__(self, documents: list[Document], file_name: str) -> None:
        self.missing: set[str] = set()  # ids that may yet be in another part of the file
        self.crossing: set[str] = set()  # ids found in another feature, though an earlier part may have them too
        self._documents = sorted(documents, key=lambda document: document.place)
        self._file_name = file_name
        self._place = 0
        self._scope: dict[str, Geometry] = {}
        self._holder_scope: list[dict[str, Geometry]] = []
        self._everywhere: dict[str, tuple[int, Geometry]] = {}
        self._uses: Counter[Element] = Counter()

    def enter_document(self, document: Document) -> None:
        self._place, self._scope = document.place, {}

    def enter_feature(self) -> None:
        self._scope = {}

    def enter_holder(self) -> None:
        self._holder_scope.append(self._scope)

    def register(self, identifier: str, geometry: Geometry) -> None:
        self._scope.setdefault(identifier, geometry)
        if self._everywhere.setdefault(identifier, (self._place, geometry))[0] > self._place:
            self._everywhere[identifier] = (self._place, geometry)

    def geometry(self, link: Link) -> Geometry | str:
        scope = self._holder_scope[link.holder]
        if link.href[:1] == "#" and (found := scope.get(link.href[1:])) is not None:
            return found
        for identifier in self._identifiers(link.href):
            if identifier in scope:
                return scope[identifier]
            if identifier in self._everywhere:
                self.crossing.add(identifier)
                return self._everywhere[identifier][1]
        target = self.element(None, link.href)
        if isinstance(target, str):
            return target
        if (kind := TAGS[target.tag].gml) == "Point" or kind in CURVES:  # a part of a ring, and checked with that
            return Node(Kind.CURVE, [], link.holder, link.line)
        return wrong_type(link.href)

    def element(self, origin: Element | None, href: str) -> Element | str:
        identifiers = self._identifiers(href)
        for identifier in identifiers:
            if found := self._elements.get(identifier):
                if origin is not None and (feature := top_feature(origin)) in found:
                    return found[feature]
                self.crossing.add(identifier)
                return next(iter(found.values()))
        self.missing.update(identifiers)
        if not identifiers or ("#" not in href and any(mark in href for mark in "/\\")):
            return tr("The link “{href}” leads out of this file and is not followed.", href=href)
        return tr("The link “{href}” is dead: nothing in the file has that id.", href=href)

    def overused(self, element: Element) -> bool:
        """Count one more visit to a curve through a link."""
        self._uses[element] += 1
        return self._uses[element] > limits.EXPANSION

    def _identifiers(self, href: str) -> list[str]:
        """The ids that a link may mean; none if it leaves the file."""
        if href[:1] == "#" and not _ODD.search(href):
            return [href[1:]]
        place, mark, fragment = href.strip().partition("#")
        if mark and place and unquote(place).removeprefix("./") != self._file_name:
            return []
        identifier = fragment if mark else place
        if identifier.startswith("xpointer(id("):
            identifier = identifier[12:].strip("()'\"")
        return list(dict.fromkeys([identifier, unquote(identifier)]))

    @cached_property
    def _elements(self) -> dict[str, dict[Element | None, Element]]:
        """For each id, the first element that has it in each top-level feature."""
        elements: dict[str, dict[Element | None, Element]] = {}
        for document in self._documents:
            for element in document.root.iter():
                if (identifier := attribute(element, "id")) is not None:
                    elements.setdefault(identifier, {}).setdefault(top_feature(element), element)
        return elements
