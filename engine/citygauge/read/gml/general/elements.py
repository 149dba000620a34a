"""Giving addresses to the elements that the general reader meets, and finding their tags in the raw text."""

from collections.abc import Sequence

import numpy as np

from citygauge.arrays import Ints, ints
from citygauge.model.source import SourceText
from citygauge.read.gml.document import Document
from citygauge.read.gml.names import STAND_IN, Element
from citygauge.read.gml.raw_text import start_tag_offsets


class Elements:
    def __init__(self, documents: Sequence[Document], first: int = 0) -> None:
        """The addresses below `first` are the plain reader's."""
        self.lines: list[int] = []
        self._first = first
        self._documents = documents
        self._addresses: dict[Element, int] = {}

    def address(self, element: Element, document: Document | None = None) -> int:
        """Without its `document`, as for the target of a link, that is looked up."""
        if (address := self._addresses.get(element)) is None:
            if document is None:
                root = element.getroottree().getroot()
                document = next(each for each in self._documents if each.root is root)
            self._addresses[element] = address = self._first + len(self.lines)
            self.lines.append(document.line(element))
        return address

    def starts(self, source: SourceText) -> Ints:
        """A passage has a start tag for each element of its document, in the same order."""
        starts = np.full(len(self.lines), -1)
        for passage, document in enumerate(self._documents if self.lines else ()):
            first, stop = source.bounds(passage)
            tags = start_tag_offsets(source.text()[first:stop])
            tags = tags[ints(document.lost).ravel().searchsorted(tags, "right") % 2 == 0]
            elements = document.root.iter() if document.collection is None else document.collection.iterdescendants()
            if document.lost:
                elements = (each for each in elements if not each.tag.endswith(STAND_IN))
            addresses = np.array([self._addresses.get(each, -1) for each in elements], np.int64)
            if len(addresses) == len(tags):
                starts[addresses[addresses >= 0] - self._first] = first + tags[addresses >= 0]
        return starts
