"""Keeping materials and textures with their faces."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats
from citygauge.i18n import tr
from citygauge.model.batch import Batch
from citygauge.model.edits import Rings
from citygauge.write.gml.editing.digits import Spelling
from citygauge.write.gml.editing.positions import joined_like
from citygauge.write.gml.editing.tree import Tagged
from citygauge.write.gml.editing.web import Web, id_in, named_by, respelled
from citygauge.write.texturing import continued
from citygauge.write.workspace import CannotWrite

_TARGET = re.compile(rb"""target(?:\s[^<>]*?uri\s*=\s*["']([^"']*)|>([^<]+))""")


class Fragment(NamedTuple):
    polygon: Tagged
    rings: list[Tagged]
    corners: Rings
    points: list[Floats]  # of each ring, in the file's coordinates


class _RingCoordinates(NamedTuple):
    """A ring's texture coordinates. Up to CityGML 2.0 one element holds both."""

    reference: Tagged
    values: Tagged


def dressed(batch: Batch) -> Bools:
    targets = {id_in(uri or text) for uri, text in _TARGET.findall(batch.addresses.source.text())}
    codec = batch.addresses.source.codec
    return np.array([name.encode(codec, "replace") in targets for name in batch.polygons.id], bool)


def undress(web: Web, element: Tagged) -> None:
    """Delete the entries for an element that goes."""
    for reference in web.entries_for(element):
        if reference.local == b"target":
            _association(reference).detach()
        elif (listing := reference.parent) is not None:
            for each in _entry(reference):
                each.detach()
            if not listing.elements() and (target := _target_of(listing)):
                _association(target).detach()


def _association(target: Tagged) -> Tagged:
    """All that says how one surface is dressed."""
    above = target.parent
    return above.parent if above and above.parent and above.local == b"TextureAssociation" else target


def _target_of(listing: Tagged) -> Tagged | None:
    for each in listing.ancestors():
        if each.local == b"target":
            return each
        if each.local == b"TextureAssociation":
            return next((inner for inner in each.elements() if inner.local == b"target"), None)
    return None


def _entry(reference: Tagged) -> _RingCoordinates:
    if reference.local != b"ring" or reference.parent is None:
        return _RingCoordinates(reference, reference)
    rings, values = (
        [e for e in reference.parent.elements() if e.local == name] for name in (b"ring", b"textureCoordinates")
    )
    if len(rings) != len(values):
        raise CannotWrite(tr("Its texture coordinates do not fit its rings."))
    return _RingCoordinates(reference, values[rings.index(reference)])


def _point_at(reference: Tagged, name: bytes) -> None:
    written = respelled(named_by(reference) or b"#", name)
    attribute = next((each for each in (b"uri", b"ring") if reference.get(each) is not None), None)
    if attribute:
        reference.set(attribute, written)
    else:
        reference.set_text(written)


class PolygonDress:
    """All that dresses one polygon, noted before it is reshaped."""

    def __init__(
        self, web: Web, polygon: Tagged, rings: Sequence[Tagged], points: Sequence[Floats], turned: Sequence[bool]
    ) -> None:
        self._web, self._points, self._turned = web, points, turned
        self._targets = [each for each in web.entries_for(polygon) if each.local == b"target"]
        self._lists: dict[Tagged, dict[int, _RingCoordinates]] = {}
        for number, ring in enumerate(rings):
            for reference in web.entries_for(ring):
                if reference.local != b"target" and reference.parent is not None:
                    self._lists.setdefault(reference.parent, {})[number] = _entry(reference)

    def dress(self, pieces: Sequence[Fragment]) -> None:
        pairs = {listing: self._pairs(entries) for listing, entries in self._lists.items()}
        shared = [listing for listing in self._lists if _target_of(listing) not in self._targets]
        copies: dict[Tagged, dict[Tagged, Tagged]] = {}
        for target in self._targets:
            self._repeat(target, pieces, pairs, copies)
        for same in copies.values():  # another theme may link to a list, of which each piece has its own
            for listing in (each for each in self._lists if each in same):
                for link in (each for each in self._web.links_to(listing) if each in same):
                    self._web.link(same[link], same[listing])
        for listing, entries in self._lists.items():
            self._rewrite(list(entries.values()), pieces if listing in shared else pieces[:1], pairs[listing])

    def _repeat(
        self,
        target: Tagged,
        pieces: Sequence[Fragment],
        pairs: dict[Tagged, dict[int, list[list[bytes]]]],
        copies: dict[Tagged, dict[Tagged, Tagged]],
    ) -> None:
        """`copies` learns, for the polygon of each further piece, the twin of each element."""
        last = whole = _association(target)
        for piece in (each for each in pieces[1:] if each.polygon.get(b"id")):
            twin = whole.copy()
            self._web.renew_ids(twin, whole)
            same = dict(zip(whole.walk(), twin.walk(), strict=True))
            copies.setdefault(piece.polygon, {}).update(same)
            last.put_after(twin)
            _point_at(same[target], piece.polygon.get(b"id") or b"")
            for listing in (each for each in self._lists if each in same):
                entries = [_RingCoordinates(same[a], same[b]) for a, b in self._lists[listing].values()]
                self._rewrite(entries, [piece], pairs[listing])
            self._web.learn(twin.walk())
            last = twin

    def _pairs(self, entries: dict[int, _RingCoordinates]) -> dict[int, list[list[bytes]]]:
        """For each ring, in the order of its points."""
        found = {}
        for number, entry in entries.items():
            words, count = entry.values.text().split(), len(self._points[number])
            own = [words[at : at + 2] for at in range(0, len(words) - 1, 2)]
            own += own[: count - len(own) == 1]  # some files leave out the closing pair
            try:
                if len(own) < count or not np.isfinite(np.array(own, float)).all():
                    raise ValueError
            except ValueError:
                raise CannotWrite(tr("Its texture coordinates do not fit its rings.")) from None
            found[number] = own[:count][:: -1 if self._turned[number] else 1]
        return found

    def _rewrite(
        self, old: list[_RingCoordinates], pieces: Sequence[Fragment], pairs: dict[int, list[list[bytes]]]
    ) -> None:
        last = like = old[0]
        for piece in pieces:
            for ring, corners, points in zip(piece.rings, piece.corners, piece.points, strict=True):
                values = [
                    pairs[each.was[0]][each.was[1]]
                    if each.was and each.was[0] in pairs
                    else self._pair_at(point, pairs)
                    for each, point in zip(corners, points, strict=True)
                ]
                twins = {each: each.copy() for each in like}
                new = _RingCoordinates(twins[like.reference], twins[like.values])
                new.values.set_text(joined_like(like.values.text(), [*values, values[0]]))
                _point_at(new.reference, ring.get(b"id") or self._web.give_id(ring, piece.polygon))
                for before, each in dict(zip(last, new, strict=True)).items():
                    before.put_after(each)
                self._web.learn([new.reference])
                last = new
        for each in (element for entry in old for element in entry):
            each.detach()

    def _pair_at(self, point: Floats, pairs: dict[int, list[list[bytes]]]) -> list[bytes]:
        known = [(self._points[number], np.array(own, float)) for number, own in pairs.items()]
        spelling = Spelling.like([word.decode() for own in pairs.values() for pair in own for word in pair], 6, 9)
        return [spelling.of(value).encode() for value in continued(known, point)]
