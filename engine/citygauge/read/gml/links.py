"""Finding what an xlink leads to. Links to other files are reported and never followed."""

from urllib.parse import unquote

from citygauge.i18n import tr
from citygauge.read.draft import Geometry, Link
from citygauge.read.flatten import wrong_type
from citygauge.read.gml.document import Document
from citygauge.read.gml.names import MEMBERS, TAGS, Element, attribute


class Links:
    """Where an id is doubled, the one in the same top-level feature wins, and otherwise the first."""

    def __init__(self, documents: list[Document], file_name: str) -> None:
        self.missing: set[str] = set()  # ids that may yet be in another part of the file
        self.holder_scope: list[dict[str, Geometry]] = []
        self._documents = documents
        self._file_name = file_name
        self._scope: dict[str, Geometry] = {}
        self._everywhere: dict[str, Geometry] = {}
        self._elements: dict[str, list[Element]] | None = None

    def enter_feature(self) -> None:
        self._scope = {}

    def enter_holder(self) -> None:
        self.holder_scope.append(self._scope)

    def register(self, identifier: str, geometry: Geometry) -> None:
        self._scope.setdefault(identifier, geometry)
        self._everywhere.setdefault(identifier, geometry)

    def geometry(self, link: Link) -> Geometry | str:
        scope = self.holder_scope[link.holder]
        if link.href[:1] == "#" and (found := scope.get(link.href[1:])) is not None:
            return found
        for identifier in self._identifiers(link.href):
            found = scope.get(identifier, self._everywhere.get(identifier))
            if found is not None:
                return found
        target = self.element(None, link.href)
        return target if isinstance(target, str) else wrong_type(link.href)

    def element(self, origin: Element | None, href: str) -> Element | str:
        identifiers = self._identifiers(href)
        for identifier in identifiers:
            if found := self._index().get(identifier):
                member = _member_of(origin) if origin is not None and len(found) > 1 else None
                return next((each for each in found[:1000] if _member_of(each) is member), found[0])
        self.missing.update(identifiers)
        if not identifiers or ("#" not in href and any(mark in href for mark in "/\\")):
            return tr("The link “{href}” leads out of this file and is not followed.", href=href)
        return tr("The link “{href}” is dead: nothing in the file has that id.", href=href)

    def _identifiers(self, href: str) -> list[str]:
        """The ids that a link may mean; none if it leaves the file."""
        place, mark, fragment = href.strip().partition("#")
        if mark and place and unquote(place).removeprefix("./") != self._file_name:
            return []
        identifier = fragment if mark else place
        if identifier.startswith("xpointer(id("):
            identifier = identifier[12:].strip("()'\"")
        return list(dict.fromkeys([identifier, unquote(identifier)]))

    def _index(self) -> dict[str, list[Element]]:
        if self._elements is None:
            self._elements = {}
            for document in self._documents:
                for element in document.root.iter():
                    if (identifier := attribute(element, "id")) is not None:
                        self._elements.setdefault(identifier, []).append(element)
        return self._elements


def _member_of(element: Element) -> Element | None:
    return next((ancestor for ancestor in element.iterancestors() if TAGS[ancestor.tag].local in MEMBERS), None)
