"""New rings for a polygon, and new positions for a line."""

from collections import Counter
from functools import cache, partial

import numpy as np

from citygauge.arrays import Floats
from citygauge.i18n import tr
from citygauge.model.edits import Position, ReshapeCurve, ReshapePolygon, Rings, WrittenCorner
from citygauge.read.gml.addresses import GmlAddresses
from citygauge.write.gml.editing.appearances import Fragment, PolygonDress
from citygauge.write.gml.editing.digits import spellings
from citygauge.write.gml.editing.members import move_into, put_beside, take_away
from citygauge.write.gml.editing.positions import LINKABLE, Digits, write_positions
from citygauge.write.gml.editing.tree import Tagged
from citygauge.write.gml.editing.web import Web, inherited, step_in
from citygauge.write.workspace import CannotWrite

_INNER_FOR = {b"exterior": b"interior", b"outerBoundaryIs": b"innerBoundaryIs"}
_BOUNDARIES = (*_INNER_FOR, *_INNER_FOR.values())


class Reshaper:
    def __init__(self, web: Web) -> None:
        book = web.batch.addresses
        assert isinstance(book, GmlAddresses)
        self._web, self._book, self._polygons = web, book, web.batch.polygons
        self._digits = cache(lambda pos_list: [each.digits for each in book.positions(pos_list)])
        self._spellings = cache(partial(spellings, web.batch))

    def polygon(self, edit: ReshapePolygon) -> list[Tagged]:
        """Returns the element of each piece."""
        web, row = self._web, edit.polygon
        polygon = web.at(int(self._polygons.address[row]))
        lent = [each for each in polygon.walk() if each.parent and each.parent.local in LINKABLE and each.get(b"id")]
        if not edit.pieces:
            self._hand_over(lent, leaving=polygon)
            take_away(web, polygon)
            return []
        if any(each.local == b"SimpleTexture" for use in self._wrappers(polygon) for each in use.walk()):
            raise CannotWrite(tr("It is textured in the manner of a TexturedSurface, which is not edited."))
        lists, rings = self._lists(row), self._rings(row)
        is_dressed = any(map(web.entries_for, (polygon, *rings)))
        turned = [each in self._book.turned for each in lists]
        wardrobe = PolygonDress(web, polygon, rings, self._old_points(row), turned) if is_dressed else None
        further = [self.written_like(row, each) for each in edit.pieces[1:]]
        self._write(polygon, row, edit.pieces[0], keeps_ids=True)
        self._hand_over(lent)
        for each in reversed(further):
            if polygon.get(b"id"):
                web.give_id(each, polygon)
            put_beside(web, polygon, each)
        pieces = [polygon, *further]
        if wardrobe:
            points = ([self._points(row, ring) for ring in own] for own in edit.pieces)
            wardrobe.dress(list(map(Fragment, pieces, map(_rings_in, pieces), edit.pieces, points)))
        return pieces

    def _hand_over(self, parts: list[Tagged], leaving: Tagged | None = None) -> None:
        """A point or line that its ring gives up moves into the first property that still links to it."""
        for part in parts:
            if heir := next((each for each in self._web.links_to(part) if leaving not in [*each.ancestors()]), None):
                context = inherited(part)
                part.detach()
                move_into(heir, part, context, step_in(heir))

    def _wrappers(self, polygon: Tagged) -> list[Tagged]:
        holders = (polygon.parent, *self._web.links_to(polygon))
        return [each.parent for each in holders if each and each.parent and each.parent.local == b"TexturedSurface"]

    def written_like(self, row: int, rings: Rings) -> Tagged:
        """A new polygon without an id, in the style of this one."""
        twin = self._web.at(int(self._polygons.address[row])).copy()
        twin.set(b"id", None)
        self._write(twin, row, rings, keeps_ids=False)
        return twin

    def _lists(self, row: int) -> list[int]:
        return list(self._polygons.ring_list[self._polygons.offsets[row] : self._polygons.offsets[row + 1]].tolist())

    def _rings(self, row: int) -> list[Tagged]:
        found = (self._web.at(int(self._book.list_address[each])) for each in self._lists(row))
        rings = [each.parent if each.local == b"posList" and each.parent else each for each in found]
        if not all(ring.local in (b"LinearRing", b"Ring") and ring.parent for ring in rings):
            raise CannotWrite(tr("Its rings are written in a form that is not edited."))
        return rings

    def _write(self, polygon: Tagged, row: int, rings: Rings, keeps_ids: bool) -> None:
        """Each ring takes the place of the one that most of its corners come from."""
        lists, old = self._lists(row), self._originals(row)
        boundaries = [each for each in polygon.elements() if each.local in _BOUNDARIES]
        outer = next((each.local for each in boundaries if each.local in _INNER_FOR), None)
        if outer is None:
            raise CannotWrite(tr("Its rings are written in a form that is not edited."))
        last, kept = boundaries[-1], []
        for number, corners in enumerate(rings):
            origins = Counter(each.was[0] for each in corners if each.was).most_common(1)
            origin = origins[0][0] if number and origins else 0
            ring, boundary = old[origin]
            twin = boundary.copy()
            twin.rename(_INNER_FOR[outer] if number else outer)
            inner = twin.elements()[boundary.elements().index(ring)]
            for each in (each for each in twin.elements() if each is not inner):
                each.detach()
            if keeps_ids and ring not in kept:
                kept.append(ring)
            else:
                self._web.renew_ids(inner, ring)
            digits = [self._spelled(row, each) for each in corners]
            write_positions(
                inner,
                [*digits, digits[0]],
                self._digits(lists[origin])[:: -1 if lists[origin] in self._book.turned else 1],
            )
            last.put_after(twin)
            self._web.learn(twin.walk())
            last = twin
        for each in boundaries:
            each.detach()
        if polygon.local == b"Rectangle" and [len(each) for each in rings] != [4]:
            polygon.rename(b"PolygonPatch")

    def _originals(self, row: int) -> list[tuple[Tagged, Tagged]]:
        """Each ring as it was read, with its property, which keeps it even after it has left its polygon."""
        return [(ring, ring.parent) for ring in self._rings(row) if ring.parent]

    def _spelled(self, row: int, corner: WrittenCorner) -> Digits:
        if isinstance(corner.at, Position):
            return self._digits(corner.at.pos_list)[corner.at.number]
        return tuple(each.of(value) for each, value in zip(self._spellings(row), corner.at, strict=True))

    def _old_points(self, row: int) -> list[Floats]:
        return [self._in_metres(row, self._digits(each)) for each in self._lists(row)]

    def _points(self, row: int, corners: tuple[WrittenCorner, ...]) -> Floats:
        return self._in_metres(row, [self._spelled(row, each) for each in corners])

    def _in_metres(self, row: int, positions: list[Digits]) -> Floats:
        points = np.array([[float(word.replace(",", ".")) for word in (*each, "0")[:3]] for each in positions]).reshape(
            -1, 3
        )
        frame = self._web.batch.frames[self._polygons.frame[row]]
        return points if self._polygons.template[row] else frame.to_metres(points)

    def curve(self, edit: ReshapeCurve) -> None:
        web, curves = self._web, self._web.batch.curves
        line, old = web.at(int(curves.address[edit.curve])), self._digits(int(curves.pos_list[edit.curve]))
        if line.local != b"LineString":
            raise CannotWrite(tr("Its rings are written in a form that is not edited."))
        if not edit.pieces:
            return take_away(web, line)
        pieces = [line, *(line.copy() for _ in edit.pieces[1:])]
        for each in pieces[:0:-1]:
            web.renew_ids(each, line)
        for each, positions in zip(pieces, edit.pieces, strict=True):
            write_positions(each, [self._digits(at.pos_list)[at.number] for at in positions], old)
        for each in pieces[:0:-1]:
            put_beside(web, line, each)


def _rings_in(polygon: Tagged) -> list[Tagged]:
    return [each.elements()[0] for each in polygon.elements() if each.local in _BOUNDARIES]
