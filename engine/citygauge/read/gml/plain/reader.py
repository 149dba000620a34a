"""Reading the rows of plain GML with whole arrays, several times faster than walking its elements.

It yields what the general reader would. A test holds the two to that.
"""

from bisect import bisect
from collections import Counter
from functools import cache

import numpy as np

from citygauge.arrays import Ints, contained, distinct, flags
from citygauge.model.batch import CurveKind, PolygonKind
from citygauge.read.assembly.draft import Draft
from citygauge.read.assembly.rows import CurveRows, FeatureRows, HolderRows, PolygonRows
from citygauge.read.gml.general.features import clean_name, made_up_id
from citygauge.read.gml.names import LODS
from citygauge.read.gml.numbers import Context, Texts
from citygauge.read.gml.plain.contexts import contexts_of
from citygauge.read.gml.plain.grammar import Part
from citygauge.read.gml.plain.outline import Outline


class PlainReader:
    """The rows of the members that are plain. An element's number in the markup is its address."""

    def __init__(self, outline: Outline, context: Context, first_member: int) -> None:
        self.outline, self._markup, self._part = outline, outline.markup, outline.part
        markup, part, scope = self._markup, self._part, self._markup.innermost(outline.all(Part.OBJECT))
        self.holders, self.polygons = outline.all(Part.HOLDER), outline.all(Part.POLYGON)
        self.curves, self.objects = outline.all(Part.LINE, Part.POINT), self._objects_with_a_row(scope)
        feature_row = np.full(len(scope), -1)
        feature_row[self.objects] = np.arange(len(self.objects))
        above = markup.parent[self.objects]

        # An anchor comes before its template, wherever it is written.
        with_list = outline.all(Part.RING, Part.LINE, Part.POINT, Part.ANCHOR)
        places = np.where(part[with_list] == Part.ANCHOR, markup.parent[markup.parent[with_list]], with_list)
        order = np.argsort(places, kind="stable")
        with_list, self.list_places = with_list[order], places[order]
        is_ring, is_anchor = part[with_list] == Part.RING, part[with_list] == Part.ANCHOR
        is_triangle = part[markup.parent[self.polygons]] == Part.PATCHES
        self.draft = Draft(
            features=self._features(np.where(part[above] == Part.MEMBER, -1, feature_row[scope[above]]), first_member),
            holders=HolderRows(
                feature=feature_row[scope[self.holders]].tolist(),
                lod=self._lods(scope),
                name=outline.local_names(self.holders),
                address=self.holders.tolist(),
            ),
            polygons=PolygonRows(
                holder=self.holder_of(self.polygons).tolist(),
                address=self.polygons.tolist(),
                kind=np.where(is_triangle, PolygonKind.TRIANGLE, PolygonKind.POLYGON).tolist(),
                id=outline.identifiers(self.polygons),
                ring_count=np.diff(with_list[is_ring].searchsorted(self.polygons), append=is_ring.sum()).tolist(),
                ring_lists=np.flatnonzero(is_ring).tolist(),
            ),
            curves=CurveRows(
                holder=self.holder_of(self.curves).tolist(),
                address=self.curves.tolist(),
                kind=np.where(part[self.curves] == Part.POINT, CurveKind.POINT, CurveKind.LINE).tolist(),
                pos_list=np.flatnonzero(~is_ring & ~is_anchor).tolist(),
            ),
        )
        lists = with_list + 1  # the posList, or the first pos
        is_pos_list = part[lists] == Part.POSITIONS
        self.texts = Texts(
            text=markup.texts(lists),
            context=contexts_of(lists, markup, part, context),
            holder=self.holder_of(lists).tolist(),
            address=np.where(is_pos_list, lists, with_list).tolist(),
            polygon=np.where(is_ring, np.searchsorted(self.polygons, lists) - 1, -1).tolist(),
        )
        self._join_positions(with_list, np.flatnonzero(~is_pos_list))

    def holder_of(self, elements: Ints) -> Ints:
        """Holders never nest, so it is the last one that does not start later."""
        return np.searchsorted(self.holders, elements, "right") - 1

    def _join_positions(self, with_list: Ints, rows: Ints) -> None:
        """For the lists that are given as pos elements."""
        texts, (positions, (text, offsets, sizes)) = self.texts, self.outline.positions
        first = positions.searchsorted(with_list[rows])
        columns = rows, offsets[first], offsets[first + self._markup.children[with_list[rows]]], sizes[first]
        evident = cache(lambda context, size: context._replace(evident=size, stated=-1))
        for row, start, end, size in zip(*(each.tolist() for each in columns), strict=True):
            texts.text[row], texts.context[row] = text[start:end], evident(texts.context[row], size)

    def _objects_with_a_row(self, scope: Ints) -> Ints:
        """The members' own, and those in which, or under which, there is geometry."""
        parent = self._markup.parent
        has_row, found = flags(len(parent), self.outline.tops()), scope[self.holders]
        while len(found := distinct(found[found >= 0])):
            has_row[found] = True
            found = scope[parent[found]]
        return np.flatnonzero(has_row)

    def _features(self, parent: Ints, first_member: int) -> FeatureRows:
        markup, outline, objects = self._markup, self.outline, self.objects
        given, types = outline.identifiers(objects), outline.local_names(objects)

        names, named = [""] * len(objects), outline.all(Part.NAME)
        named = named[contained(markup.parent[named], objects)]
        for row, text in zip(objects.searchsorted(markup.parent[named]).tolist(), markup.texts(named), strict=True):
            names[row] = names[row] or clean_name(text)

        ids, tops, unnamed = given.copy(), np.flatnonzero(parent < 0), Counter[int]()
        for row, number in zip(tops.tolist(), outline.numbers[outline.unit_of(objects[tops])].tolist(), strict=True):
            if not ids[row]:
                unnamed[number] += 1
                ids[row] = made_up_id(types[row], first_member + number, unnamed[number])
        anonymous = [not each for each in given]
        return FeatureRows(ids, anonymous, types, names, markup.lines(objects).tolist(), parent.tolist())

    def _lods(self, scope: Ints) -> list[str]:
        """A holder's name gives its LoD, or else the last `lod` element before it in an object round it."""
        markup, holders = self._markup, self.holders
        by_tag = [tag.lod for tag in self.outline.tags]
        lods, stated = [by_tag[tag] for tag in markup.tag[holders].tolist()], self.outline.all(Part.LOD)
        if not len(stated):
            return lods
        in_object: dict[int, list[tuple[int, str]]] = {}
        for element, owner, text in zip(stated.tolist(), scope[stated].tolist(), markup.texts(stated), strict=True):
            if text.strip() in LODS:
                in_object.setdefault(owner, []).append((element, text.strip()))
        for row, holder in enumerate(holders.tolist()):
            around = scope.item(holder)
            while not lods[row] and around >= 0:
                if before := bisect(statements := in_object.get(around, []), (holder,)):
                    lods[row] = statements[before - 1][1]
                above = markup.parent.item(around)
                around = -1 if self._part.item(above) == Part.MEMBER else scope.item(above)
        return lods
