"""The surfaces and rings of a text: their ids, and which of them holds or links to which."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable

from citygauge.read.gml.raw_text import TAG, element_end
from citygauge_viewer.appearance.gml.spelling import HREF, ID, name_in

_NAMES = (
    b"LinearRing|Polygon|Ring|PolygonPatch|Triangle|Rectangle|Simple(?:Polygon|Rectangle|Triangle|TrianglePatch)"
    b"|(?:Multi|Composite|Orientable|Textured|Polyhedral|Triangulated)?Surface|MultiPolygon|Shell|Tin|TIN"
    b"|(?:Multi|Composite)?Solid|MultiGeometry|GeometricComplex"
)
# A tag of one of these, or any tag with a link. The groups: the slash of an end tag, and the name of the former.
_OF_GEOMETRY = re.compile(
    rb"""<(/?)(?:(?:[^\s/<>:]++:)?+(%s)(?=[\s/>])|(?=[^\s<>]++\s[^<>]*?href))(?:[^<>"']++|"[^"<]*+"|'[^'<]*+')*+>"""
    % _NAMES
)
_NEGATIVE = re.compile(rb"""\sorientation\s*=\s*["']\s*-""")
_MOST_ABOVE = 256  # far more than any real polygon is a part of

Key = tuple[int, bytes]  # a child of the collection, and an id in it


class Targets:
    """Each such element, and each link within one, is a node. They are numbered in the order of the text."""

    def __init__(self, markup: bytes, codec: str, tick: Callable[[], None]) -> None:
        self.keys: list[Key] = []  # of each node; its id may be empty
        self._starts: list[int] = []
        self._parents: list[int] = []
        self._negative: set[int] = set()
        self._links: dict[int, bytes] = {}
        self._units: list[int] = []
        position = 0
        while tag := TAG.search(markup, position):
            position = tag.end() if tag[1] else element_end(markup, tag.start())
            self._units.append(tag.start())
            self._scan(markup, tag.start(), position, codec, tick)
        self.named = {key for key in self.keys if key[1]}
        self._linkers = defaultdict[Key, list[int]](list)  # with -1 for the unit of a link that leaves its own
        for node, name in self._links.items():
            key = self.keys[node][0], name
            self._linkers[key if key in self.named else (-1, name)].append(self._parents[node])

    def unit_at(self, position: int) -> int:
        return bisect_right(self._units, position) - 1

    def node_at(self, position: int) -> int:
        """The last one that starts there or before, or -1."""
        return bisect_right(self._starts, position) - 1

    def ring_at(self, position: int) -> Key | None:
        """The ring whose tag or list of positions starts there."""
        if (node := self.node_at(position)) < 0:
            return None
        return (self.keys[node][0], self._links[node]) if node in self._links else self.keys[node]

    def above(self, polygon: int) -> dict[Key, bool]:
        """It and all that it is a part of, the nearest first, if they have an id. True where the front is its back."""
        found: dict[Key, bool] = {}
        queue, seen = [(polygon, False)], {polygon, -1}
        for node, is_flipped in queue:
            key, holders = self.keys[node], [self._parents[node]]
            if key[1]:
                found.setdefault(key, is_flipped)
                holders += self._linkers.get(key, [])[:_MOST_ABOVE] + self._linkers.get((-1, key[1]), [])[:_MOST_ABOVE]
            for holder in holders:
                if holder not in seen and len(seen) < _MOST_ABOVE:
                    seen.add(holder)
                    queue.append((holder, is_flipped != (holder in self._negative)))
        return found

    def _scan(self, markup: bytes, start: int, end: int, codec: str, tick: Callable[[], None]) -> None:
        unit, stack = len(self._units) - 1, [-1]
        for match in _OF_GEOMETRY.finditer(markup, start, end):
            tag, node = match[0], len(self.keys)
            if match[1]:
                del stack[max(len(stack) - 1, 1) :]
            elif match[2] or stack[1:]:
                tick()
                self.keys.append((unit, name_in(tag, ID, codec)))
                self._starts.append(match.start())
                self._parents.append(stack[-1])
                if not match[2]:
                    self._links[node] = name_in(tag, HREF, codec)
                elif not tag.endswith(b"/>"):
                    stack.append(node)
                    if b"orientation" in tag and _NEGATIVE.search(tag):
                        self._negative.add(node)
