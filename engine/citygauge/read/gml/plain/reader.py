"""Reading plain GML with whole arrays, several times faster than walking its elements.

It yields what the general reader would, or raises NotPlain. A test holds the two to that.
"""

from functools import cache

import numpy as np

from citygauge.arrays import Bools, Ints, contained, distinct, flags, ints, offsets_of, owners, run_starts
from citygauge.model.batch import CurveKind, PolygonKind, SurfaceKind
from citygauge.read.assembly.draft import Draft
from citygauge.read.assembly.rows import CurveRows, FeatureRows, HolderRows, PolygonRows
from citygauge.read.assembly.structure import Lists, Nodes, Structure
from citygauge.read.gml.general.features import clean_name
from citygauge.read.gml.names import LODS, TAGS, is_numbered
from citygauge.read.gml.numbers import Context, Texts
from citygauge.read.gml.plain.contexts import contexts_of
from citygauge.read.gml.plain.grammar import Part, classify, one_of
from citygauge.read.gml.plain.markup import Markup, NotPlain


class PlainReader:
    """An element's number in the markup is its address."""

    def __init__(self, markup: Markup) -> None:
        self._markup = markup
        self._tags = [TAGS[name] for name in markup.tags]
        self._ids, self._links = markup.attributes_meaning("id"), markup.attributes_meaning("href")
        if not run_starts(markup.owner[self._ids]).all():  # a gml:id beside a plain id
            raise NotPlain
        self._part = classify(markup, self._tags, flags(len(markup.tag), markup.owner[self._links]))
        self.id_hashes, self.crossing = markup.value_hashes(self._ids), ints()
        self._id_of = np.full(len(markup.tag), -1)
        self._id_of[markup.owner[self._ids]] = self._ids
        self._holders, self._polygons = self._all(Part.HOLDER), self._all(Part.POLYGON)
        self._curves = self._all(Part.LINE, Part.POINT)

    def _all(self, *parts: Part) -> Ints:
        return np.flatnonzero(one_of(self._part, *parts))

    def _outermost(self, chosen: Bools) -> Ints:
        """For each element, the outermost chosen one that it is or is in; else -1."""
        result = np.append(np.where(chosen, np.arange(len(chosen)), -1), -1)
        for level in self._markup.levels[1:]:
            above = result[self._markup.parent[level]]
            result[level] = np.where(above >= 0, above, result[level])
        return result[:-1]

    def _holder_of(self, elements: Ints) -> Ints:
        """Holders never nest, so it is the last one before."""
        return np.searchsorted(self._holders, elements) - 1

    def _identifiers(self, elements: Ints) -> list[str]:
        attribute = self._id_of[elements]
        values = iter(self._markup.values(attribute[attribute >= 0]))
        return (
            list(values)
            if (attribute >= 0).all()
            else [next(values) if has else "" for has in (attribute >= 0).tolist()]
        )

    def _local_names(self, elements: Ints) -> list[str]:
        names = [tag.local for tag in self._tags]
        return [names[index] for index in self._markup.tag[elements].tolist()]

    def id_offsets(self) -> Ints:
        """For each child of the collection, where its ids start in `id_hashes`."""
        return np.searchsorted(self._markup.owner[self._ids], [*self._markup.levels[0], len(self._part)])

    def top_tags(self) -> list[str]:
        return (
            [self._markup.tags[index] for index in self._markup.tag[self._markup.levels[1][:49]]]
            if len(self._markup.levels) > 1
            else []
        )

    def read(self, context: Context, first_member: int) -> tuple[Draft, Texts, Structure]:
        markup, structure = self._markup, self._structure()
        scope = self._innermost_objects()
        objects = self._objects_with_a_row(scope)
        feature_row = np.full(len(scope), -1)
        feature_row[objects] = np.arange(len(objects))

        lists = self._all(Part.RING, Part.LINE, Part.POINT) + 1  # the posList, or the first pos
        is_ring = self._part[lists - 1] == Part.RING
        is_triangle = self._part[markup.parent[self._polygons]] == Part.PATCHES
        draft = Draft(
            features=self._features(objects, feature_row[scope[markup.parent[objects]]], first_member),
            holders=HolderRows(
                feature=feature_row[scope[self._holders]].tolist(),
                lod=self._lods(scope),
                name=self._local_names(self._holders),
                address=self._holders.tolist(),
            ),
            polygons=PolygonRows(
                holder=self._holder_of(self._polygons).tolist(),
                address=self._polygons.tolist(),
                kind=np.where(is_triangle, PolygonKind.TRIANGLE, PolygonKind.POLYGON).tolist(),
                id=self._identifiers(self._polygons),
                ring_count=markup.children[self._polygons].tolist(),
                ring_lists=np.flatnonzero(is_ring).tolist(),
            ),
            curves=CurveRows(
                holder=self._holder_of(self._curves).tolist(),
                address=self._curves.tolist(),
                kind=np.where(self._part[self._curves] == Part.POINT, CurveKind.POINT, CurveKind.LINE).tolist(),
                pos_list=np.flatnonzero(~is_ring).tolist(),
            ),
        )
        return draft, self._texts(lists, is_ring, context), structure

    def _texts(self, lists: Ints, is_ring: Bools, context: Context) -> Texts:
        markup, is_pos_list = self._markup, self._part[lists] == Part.POSITIONS
        texts = Texts(
            text=markup.texts(lists),
            context=contexts_of(lists, markup, self._part, context),
            holder=self._holder_of(lists).tolist(),
            address=np.where(is_pos_list, lists, lists - 1).tolist(),
            polygon=np.where(is_ring, np.searchsorted(self._polygons, lists) - 1, -1).tolist(),
        )
        if not is_pos_list.all():
            self._join_positions(texts, lists, np.flatnonzero(~is_pos_list))
        return texts

    def _join_positions(self, texts: Texts, lists: Ints, rows: Ints) -> None:
        """For the lists that are given as pos elements, which must be all alike."""
        markup, positions = self._markup, self._all(Part.POSITION)
        offsets = offsets_of(markup.children[lists[rows] - 1])
        words = markup.texts(positions)
        sizes, forms = ints([len(each.split()) for each in words]), markup.tag_hashes(positions)
        first = offsets[owners(offsets)]
        if ((sizes != sizes[first]) | (forms != forms[first]) | (sizes < 2) | (sizes > 3)).any():
            raise NotPlain
        evident = cache(lambda context, size: context._replace(evident=size, stated=-1))
        for row, start, stop, size in np.column_stack([rows, offsets[:-1], offsets[1:], sizes[offsets[:-1]]]).tolist():
            texts.text[row], texts.context[row] = " ".join(words[start:stop]), evident(texts.context[row], size)

    def _innermost_objects(self) -> Ints:
        """For each element, the object that it is or is in; else -1. The last entry is for the parent -1."""
        scope = np.append(np.where(self._part == Part.OBJECT, np.arange(len(self._part)), -1), -1)
        for level in self._markup.levels[1:]:
            scope[level] = np.maximum(scope[level], scope[self._markup.parent[level]])
        return scope

    def _objects_with_a_row(self, scope: Ints) -> Ints:
        """The members' own, and those in which, or under which, there is geometry."""
        parent = self._markup.parent
        has_row = (self._part == Part.OBJECT) & (self._part[parent] == Part.MEMBER)
        found = scope[self._holders]
        while len(found := distinct(found[found >= 0])):
            has_row[found] = True
            found = scope[parent[found]]
        return np.flatnonzero(has_row)

    def _features(self, objects: Ints, parent: Ints, first_member: int) -> FeatureRows:
        markup, given, types = self._markup, self._identifiers(objects), self._local_names(objects)

        names, named = [""] * len(objects), self._all(Part.NAME)
        named = named[contained(markup.parent[named], objects)]
        for row, text in zip(objects.searchsorted(markup.parent[named]).tolist(), markup.texts(named), strict=True):
            names[row] = names[row] or clean_name(text)

        ids, tops, units = given.copy(), np.flatnonzero(parent < 0), markup.levels[0]
        members = units[np.array([is_numbered(tag.local) for tag in self._tags])[markup.tag[units]]]
        for row, number in zip(tops.tolist(), members.searchsorted(objects[tops], "right").tolist(), strict=True):
            ids[row] = ids[row] or f"{types[row]} {first_member + number}"
        anonymous = [not each for each in given]
        return FeatureRows(ids, anonymous, types, names, markup.lines(objects).tolist(), parent.tolist())

    def _lods(self, scope: Ints) -> list[str]:
        """A holder's name gives its LoD, or else the last `lod` element before it in an object round it."""
        markup, holders = self._markup, self._holders
        by_tag = [tag.lod for tag in self._tags]
        in_name = [by_tag[tag] for tag in markup.tag[holders].tolist()]
        lods, stated = in_name.copy(), self._all(Part.LOD)
        for element, text in zip(stated.tolist(), markup.texts(stated), strict=True):
            owner = markup.parent[element]
            for row in range(int(np.searchsorted(holders, element)), len(holders)):
                around = scope[holders[row]]
                while around > owner:
                    around = markup.parent[around]
                if around != owner:
                    break
                if text.strip() in LODS:
                    lods[row] = in_name[row] or text.strip()
        return lods

    def _linked_polygons(self, links: Ints) -> Ints:
        """The row of the polygon that each link leads to."""
        markup = self._markup
        if not len(links):
            return links
        order = np.argsort(self.id_hashes)
        ordered, wanted = np.append(self.id_hashes[order], [0, 0]), markup.value_hashes(links, skip=1)
        at = np.searchsorted(ordered[:-2], wanted)
        if markup.first_characters(links) != {"#"} or ((ordered[at] != wanted) | (ordered[at + 1] == wanted)).any():
            raise NotPlain
        target = markup.owner[self._ids[order[at]]]
        if (self._part[target] != Part.POLYGON).any():
            raise NotPlain
        tops = markup.levels[1]
        self.crossing = wanted[np.searchsorted(tops, target) != np.searchsorted(tops, markup.owner[links])]
        return np.searchsorted(self._polygons, target)

    def _faces(self) -> tuple[Ints, Ints]:
        """The elements that stand for a face, polygons and links alike, in order, and the polygon of each."""
        markup = self._markup
        links = self._links[self._part[markup.owner[self._links]] == Part.SURFACE_MEMBER]
        element = np.concatenate([self._polygons, markup.owner[links]])
        order = np.argsort(element, kind="stable")
        if not run_starts(element[order]).all():  # two links in one element
            raise NotPlain
        return element[order], np.concatenate([np.arange(len(self._polygons)), self._linked_polygons(links)])[order]

    def _structure(self) -> Structure:
        """Links lead only to polygons here, so the outermost solid or composite round a face is its surface."""
        part, (face, polygon) = self._part, self._faces()
        surface = self._outermost(one_of(part, Part.SOLID, Part.COMPOSITE, Part.TRIANGULATED))[face]
        in_surface = surface >= 0
        surfaces, solids = distinct(surface[in_surface]), self._all(Part.SOLID)
        is_shell = part[surfaces] == Part.SOLID
        outside_solids = ~in_surface | (part[surface] != Part.SOLID)

        def by_holder(elements: Ints, values: Ints) -> Lists:
            return Lists(offsets_of(np.bincount(self._holder_of(elements), minlength=len(self._holders))), values)

        def nodes(elements: Ints, sizes: Ints, members: Ints) -> Nodes:
            lists, complete = Lists(offsets_of(sizes), members), np.ones(len(elements), bool)
            return Nodes(self._holder_of(elements), elements, lists, complete, {})

        return Structure(
            surfaces=nodes(surfaces, np.bincount(surfaces.searchsorted(surface[in_surface])), polygon[in_surface]),
            surface_kind=np.where(is_shell, SurfaceKind.OUTER_SHELL, SurfaceKind.COMPOSITE),
            solids=nodes(solids, np.ones_like(solids), np.flatnonzero(is_shell)),
            composites=nodes(ints(), ints(), ints()),
            holder=np.arange(len(self._holders)),
            held_faces=by_holder(face[outside_solids], polygon[outside_solids]),
            held_solids=by_holder(solids, np.arange(len(solids))),
            held_curves=by_holder(self._curves, np.arange(len(self._curves))),
            incomplete=ints(),
        )
