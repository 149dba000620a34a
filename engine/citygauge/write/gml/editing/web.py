"""A tree of members together with what refers to what: links, and the entries of appearances."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from urllib.parse import unquote_to_bytes

from citygauge.i18n import tr
from citygauge.model.batch import Batch
from citygauge.read.gml.names import MEMBERS
from citygauge.write.gml.editing.tree import Tagged, new_element, parse_tree
from citygauge.write.workspace import CannotWrite

_XLINK = b"http://www.w3.org/1999/xlink"
_MEMBERS = {name.encode() for name in MEMBERS}
_ENTRIES = frozenset({b"target", b"textureCoordinates", b"ring"})
_INHERITED = (b"srsName", b"srsDimension")


def id_in(reference: bytes) -> bytes:
    name = unquote_to_bytes(reference.strip().rpartition(b"#")[2]).removeprefix(b"urn:adv:oid:")
    return name[12:].strip(b"()'\"") if name.startswith(b"xpointer(id(") else name


def named_by(entry: Tagged) -> bytes | None:
    """What an entry of an appearance refers to: a surface or a ring."""
    if entry.local == b"target":
        return entry.get(b"uri") or entry.text().strip() or None
    if entry.local == b"textureCoordinates":
        return entry.get(b"ring")
    return entry.text().strip() if entry.local == b"ring" else None


def is_object(element: Tagged) -> bool:
    return element.local[:1].isupper()


def top_of(element: Tagged) -> Tagged:
    """The top-level feature that it is in."""
    chain = [element, *element.ancestors()]
    members = [inner for inner, outer in pairwise(chain) if outer.local in _MEMBERS]
    return members[-1] if members else chain[max(len(chain) - 2, 0)]


class Web:
    def __init__(self, batch: Batch, stretches: Sequence[tuple[int, int]]) -> None:
        self.batch, source = batch, batch.addresses.source
        self.text = source.text()
        self.root, self._starts = parse_tree(self.text, stretches)
        self._declarations = source.opening or self.text[:20_000]
        self.is_version_3 = bool(
            re.search(rb"opengis\.net/citygml/(\w+/)?3\.", self._declarations + self.text[:20_000])
        )
        self.awaiting_members: set[Tagged] = set()  # shells that stay even if all their polygons go
        self._ids: dict[bytes, list[Tagged]] = defaultdict(list)
        self._links: dict[bytes, list[Tagged]] = defaultdict(list)
        self._entries: dict[bytes, list[Tagged]] = defaultdict(list)
        self.learn(self._starts.values())

    def learn(self, elements: Iterable[Tagged]) -> None:
        for each in elements:
            if b"=" in each.opening.data:
                if name := each.get(b"id"):
                    self._ids[name.strip()].append(each)
                if href := each.get(b"href"):
                    self._links[id_in(href)].append(each)
            if each.local in _ENTRIES and (reference := named_by(each)):
                self._entries[id_in(reference)].append(each)

    def untie(self) -> None:
        """Without its cycles the tree is freed at once. The collector is left with the few round new elements."""
        for each in self._starts.values():
            each.parent = None

    def at(self, address: int) -> Tagged:
        span = self.batch.addresses.element(address)
        if span is None or span.start not in self._starts:
            raise CannotWrite(tr("Its place in the text cannot be told."))
        return self._starts[span.start]

    def is_attached(self, element: Tagged) -> bool:
        return self.root in element.ancestors()

    def resolve(self, reference: bytes, origin: Tagged) -> Tagged | None:
        """Of a doubled id, the one in the same feature, and else the first."""
        name = id_in(reference)
        found = [each for each in self._ids.get(name, ()) if (each.get(b"id") or b"").strip() == name]
        if len(found) > 1:
            found = [each for each in found if self.is_attached(each)] or found
            return next((each for each in found if top_of(each) is top_of(origin)), found[0])
        return found[0] if found else None

    def content(self, holder: Tagged) -> Tagged | None:
        """What a property holds or links to."""
        if inner := holder.elements():
            return inner[0]
        return self.resolve(href, holder) if (href := holder.get(b"href")) else None

    def links_to(self, element: Tagged) -> list[Tagged]:
        return self._referring(self._links, element, lambda each: each.get(b"href"))

    def entries_for(self, element: Tagged) -> list[Tagged]:
        return self._referring(self._entries, element, named_by)

    def _referring(
        self, index: dict[bytes, list[Tagged]], element: Tagged, reference_of: Callable[[Tagged], bytes | None]
    ) -> list[Tagged]:
        return [
            each
            for each in dict.fromkeys(index.get((element.get(b"id") or b"").strip(), ()))
            if (reference := reference_of(each)) and self.is_attached(each) and self.resolve(reference, each) is element
        ]

    def give_id(self, element: Tagged, like: Tagged) -> bytes:
        """A hash makes it unique in the whole file, of which this is only a part."""
        stem = (like.get(b"id") or like.local).strip()
        seed = (top_of(like).get(b"id") or b"") + b"".join(run.data.strip() for run in like.runs())[:4000] + stem
        while (name := b"%s_%s" % (stem, hashlib.sha256(seed).hexdigest()[:8].encode())) in self._ids:
            seed += b"+"
        gml = next((each.prefix for each in like.walk() if each.local in (b"Polygon", b"LinearRing")), like.prefix)
        element.set((gml or self._prefix_for(rb"[^\"']*opengis\.net/gml[^\"']*") or b"") + b"id", name)
        self._ids[name].append(element)
        return name

    def renew_ids(self, twin: Tagged, original: Tagged) -> None:
        """For a copy: each id in it gives way to a new one."""
        for each, was in zip(twin.walk(), original.walk(), strict=True):
            if each.get(b"id"):
                self.give_id(each, was)

    def link(self, holder: Tagged, target: Tagged) -> None:
        """Make an empty property a link. One that is a link keeps its way of spelling it."""
        name = (target.get(b"id") or self.give_id(target, target)).strip()
        if (old := holder.get(b"href")) is not None:
            holder.set(b"href", respelled(old, name))
        else:
            if (prefix := self._prefix_for(re.escape(_XLINK))) is None:
                holder.set(b"xmlns:xlink", _XLINK)
            holder.set((prefix or b"xlink:") + b"href", b"#" + name)
        self._links[name].append(holder)

    def _prefix_for(self, namespace: bytes) -> bytes | None:
        found = re.search(rb"""xmlns:([\w.-]+)\s*=\s*["']%s["']""" % namespace, self._declarations)
        return found[1] + b":" if found else None


def respelled(reference: bytes, name: bytes) -> bytes:
    """A reference to `name`, with or without a "#" as this one has."""
    old = id_in(reference)
    before, found, after = reference.rpartition(old)
    return before + name + after if found else b"#" + name


def step_in(element: Tagged) -> bytes:
    """One level of indentation, as it is round this element."""
    for each in (*element.elements()[:1], element, *element.ancestors()):
        if each.parent is not None and each.indent.startswith(outer := each.parent.indent) and outer:
            return each.indent[len(outer) :]
    return b""


def inherited(element: Tagged) -> dict[bytes, bytes]:
    """What the geometry round an element says about its coordinates."""
    around = [element, *element.ancestors()][::-1]
    return {name: value for each in around for name in _INHERITED if (value := each.get(name))}


def keep_context(element: Tagged, context: dict[bytes, bytes]) -> None:
    """For geometry in a new place: say what it inherited in the old one, unless it still does."""
    now = inherited(element)
    for name, value in context.items():
        if now.get(name) != value and element.get(name) is None:
            element.set(name, value)


def nest(holder: Tagged, names: Iterable[bytes], step: bytes) -> Tagged:
    """New elements, one in the other, at the end of `holder`. Returns the innermost."""
    for name in names:
        holder.append(inner := new_element(name), step)
        holder = inner
    return holder
