"""Reading plain GML with whole arrays, several times faster than walking its elements.

It yields what the general reader would, or raises NotPlain. A test holds the two to that.
"""

from functools import cache
from typing import Any

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, flags, ints, numbered, offsets_of, owners, run_starts
from citygauge.model.batch import CurveKind, PolygonKind, SurfaceKind
from citygauge.read.assembly.draft import Draft
from citygauge.read.assembly.structure import Lists, Nodes, Structure
from citygauge.read.gml.general.features import clean_name, under_envelope
from citygauge.read.gml.general.positions import refined, whole_number
from citygauge.read.gml.names import ATTRIBUTES, TAGS, is_numbered
from citygauge.read.gml.numbers import Context, Texts
from citygauge.read.gml.plain.grammar import Part, classify, one_of
from citygauge.read.gml.plain.markup import Markup, NotPlain

_NOT_ZERO = 0x2545F4914F6CDD1D  # an empty value hashes to zero, which would hide whose value it is
_GEOMETRIES = (
    *(Part.MULTI_SOLID, Part.SOLID, Part.MULTI_SURFACE, Part.COMPOSITE, Part.TRIANGULATED, Part.POLYGON),
    *(Part.RING, Part.POSITIONS, Part.POSITION, Part.MULTI_CURVE, Part.LINE, Part.MULTI_POINT, Part.POINT),
)


class PlainReader:
    def __init__(self, markup: Markup) -> None:
        self._markup = markup
        self._tags = [TAGS[name] for name in markup.tags]
        self._ids, self._links = self._attributes("id"), self._attributes("href")
        if not run_starts(markup.owner[self._ids]).all():  # a gml:id beside a plain id
            raise NotPlain
        self._part = classify(markup, self._tags, flags(len(markup.tag), markup.owner[self._links]))
        self.id_hashes, self.crossing = markup.value_hashes(self._ids), ints()
        self._id_of = np.full(len(markup.tag), -1)
        self._id_of[markup.owner[self._ids]] = self._ids
        self._holders, self._polygons = self._all(Part.HOLDER), self._all(Part.POLYGON)
        self._lines = self._all(Part.LINE, Part.POINT)

    def _attributes(self, *meanings: str) -> Ints:
        wanted = np.array([ATTRIBUTES[name] in meanings for name in self._markup.attributes], bool)
        return np.flatnonzero(wanted[self._markup.attribute])

    def _all(self, *parts: Part) -> Ints:
        return np.flatnonzero(one_of(self._part, *parts))

    def _outermost(self, chosen: Bools) -> Ints:
        """For each element, the outermost chosen one that it is or is in; else -1."""
        result = np.append(np.where(chosen, np.arange(len(chosen)), -1), -1)
        for level in self._markup.levels[1:]:
            above = result[self._markup.parent[level]]
            result[level] = np.where(above >= 0, above, result[level])
        return result[:-1]

    def _places(self, elements: Ints) -> tuple[Ints, Ints]:
        """The holder and the line of each. Holders never nest, so it is the last one before."""
        return np.searchsorted(self._holders, elements) - 1, self._markup.lines(elements)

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
        markup, draft = self._markup, Draft()
        structure = self._structure()
        self._features(draft, first_member)
        pos_lists = self._all(Part.RING, Part.LINE, Part.POINT) + 1  # the list, or the first position
        is_ring = self._part[pos_lists - 1] == Part.RING
        polygon = np.where(is_ring, np.searchsorted(self._polygons, pos_lists) - 1, -1)
        is_triangle = self._part[markup.parent[self._polygons]] == Part.PATCHES
        kind = np.where(is_triangle, PolygonKind.TRIANGLE, PolygonKind.POLYGON)
        draft.polygons = _rows(*self._places(self._polygons), kind, markup.children[self._polygons])
        draft.polygon_ids, draft.ring_lists = self._identifiers(self._polygons), np.flatnonzero(is_ring).tolist()
        kind = np.where(self._part[self._lines] == Part.POINT, CurveKind.POINT, CurveKind.LINE)
        draft.curves = _rows(*self._places(self._lines), kind, np.flatnonzero(~is_ring))
        is_list = self._part[pos_lists] == Part.POSITIONS
        origins = _rows(*self._places(np.where(is_list, pos_lists, pos_lists - 1)), polygon)
        texts = Texts(markup.texts(pos_lists), self._contexts(context, pos_lists), origins)
        if not is_list.all():
            self._join_positions(texts, pos_lists, np.flatnonzero(~is_list))
        return draft, texts, structure

    def _join_positions(self, texts: Texts, pos_lists: Ints, rows: Ints) -> None:
        """For the lists that are given as pos elements, which must be all alike."""
        markup, positions = self._markup, self._all(Part.POSITION)
        offsets = offsets_of(markup.children[pos_lists[rows] - 1])
        words = markup.texts(positions)
        sizes, forms = ints([len(each.split()) for each in words]), markup.tag_hashes(positions)
        first = offsets[owners(offsets)]
        if ((sizes != sizes[first]) | (forms != forms[first]) | (sizes < 2) | (sizes > 3)).any():
            raise NotPlain
        evident = cache(lambda context, size: context._replace(evident=size, stated=-1))
        for row, start, stop, size in _rows(rows, offsets[:-1], offsets[1:], sizes[offsets[:-1]]):
            texts.text[row], texts.context[row] = " ".join(words[start:stop]), evident(texts.context[row], size)

    def _features(self, draft: Draft, first_member: int) -> None:
        markup, part, holders = self._markup, self._part, self._holders
        scope = np.append(np.where(part == Part.OBJECT, np.arange(len(part)), -1), -1)  # the innermost object
        for level in markup.levels[1:]:
            scope[level] = np.maximum(scope[level], scope[markup.parent[level]])
        kept = (part == Part.OBJECT) & (part[markup.parent] == Part.MEMBER)
        found = scope[holders]
        while len(found := distinct(found[found >= 0])):
            kept[found] = True
            found = scope[markup.parent[found]]
        objects, row = np.flatnonzero(kept), np.append(np.cumsum(kept) - 1, -1)
        parent = row[scope[markup.parent[objects]]]
        given, types, names = self._identifiers(objects), self._local_names(objects), [""] * len(objects)
        named = self._all(Part.NAME)
        named = named[kept[markup.parent[named]]]
        for index, text in zip(row[markup.parent[named]].tolist(), markup.texts(named), strict=True):
            names[index] = names[index] or clean_name(text)
        ids = given.copy()
        units, tops = markup.levels[0], np.flatnonzero(parent < 0)
        counted = units[np.array([is_numbered(tag.local) for tag in self._tags])[markup.tag[units]]]
        for index, number in zip(tops.tolist(), np.searchsorted(counted, objects[tops], "right").tolist(), strict=True):
            ids[index] = ids[index] or f"{types[index]} {first_member + number}"
        draft.features = list(
            zip(
                ids,
                [not each for each in given],
                types,
                names,
                markup.lines(objects).tolist(),
                parent.tolist(),
                strict=True,
            )
        )

        own = [tag.lod for tag in self._tags]
        lods = [own[index] for index in markup.tag[holders].tolist()]
        stated = self._all(Part.LOD)
        for element, text in zip(stated.tolist(), markup.texts(stated), strict=True):
            for index in range(int(np.searchsorted(holders, element)), len(holders)):
                inner = scope[holders[index]]
                while inner > markup.parent[element]:
                    inner = markup.parent[inner]
                if inner != markup.parent[element]:
                    break
                if text.strip() in ("0", "1", "2", "3", "4"):
                    lods[index] = own[markup.tag[holders[index]]] or text.strip()
        draft.holders = list(
            zip(
                row[scope[holders]].tolist(),
                lods,
                self._local_names(holders),
                markup.lines(holders).tolist(),
                strict=True,
            )
        )

    def _contexts(self, outermost: Context, pos_lists: Ints) -> list[Context]:
        markup, part = self._markup, self._part
        rows = self._attributes("srsName", "srsDimension", "dimension", "count")
        owner = markup.owner[rows]
        is_envelope = part[owner] == Part.ENVELOPE
        target = np.where(is_envelope, markup.parent[markup.parent[owner]], owner)
        matters = np.where(is_envelope, target >= 0, one_of(part[owner], *_GEOMETRIES))
        rows, target = rows[matters], target[matters]
        if (np.diff(target) < 0).any():  # an envelope after the geometry
            raise NotPlain
        starts = np.append(np.flatnonzero(run_starts(target)), len(rows))
        if (markup.owner[rows[starts[:-1]]] != markup.owner[rows[starts[1:] - 1]]).any():
            raise NotPlain
        mixed = (markup.value_hashes(rows) + _NOT_ZERO) * (2 * markup.attribute[rows] + 1)
        kind, example = numbered(
            np.add.reduceat(mixed, starts[:-1]) + (part[target[starts[:-1]]] == Part.OBJECT) if len(rows) else rows
        )
        says = np.full(len(part), -1)
        says[target[starts[:-1]]] = kind

        contexts, context = {outermost: 0}, np.zeros(len(part) + 1, np.int64)
        for level in markup.levels:
            context[level] = context[markup.parent[level]]
            level = level[says[level] >= 0]
            number, first = numbered(context[level] * len(example) + says[level])
            known, results = list(contexts), []
            for element in level[first].tolist():
                own = rows[starts[example[says[element]]] : starts[example[says[element]] + 1]]
                items = list(
                    zip((markup.attributes[index] for index in markup.attribute[own]), markup.values(own), strict=True)
                )
                if part[element] == Part.OBJECT:
                    values = {ATTRIBUTES[name]: value for name, value in reversed(items)}
                    inner = under_envelope(
                        known[context[element]],
                        values.get("srsName", "").strip(),
                        whole_number(values.get("srsDimension")),
                        0,
                    )
                else:
                    inner = refined(known[context[element]], items)[0]
                results.append(contexts.setdefault(inner, len(contexts)))
            context[level] = ints(results)[number]
        known = list(contexts)
        return [known[index] for index in context[pos_lists].tolist()]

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

    def _structure(self) -> Structure:
        markup, part = self._markup, self._part
        links = self._links[part[markup.owner[self._links]] == Part.SURFACE_MEMBER]
        leaf = np.concatenate([self._polygons, markup.owner[links]])
        order = np.argsort(leaf, kind="stable")
        if not run_starts(leaf[order]).all():
            raise NotPlain
        leaf, polygon = (
            leaf[order],
            np.concatenate([np.arange(len(self._polygons)), self._linked_polygons(links)])[order],
        )
        home = self._outermost(one_of(part, Part.SOLID, Part.COMPOSITE, Part.TRIANGULATED))[leaf]
        surfaces, solids = distinct(home[home >= 0]), self._all(Part.SOLID)
        is_shell = part[surfaces] == Part.SOLID

        def by_holder(elements: Ints, values: Ints) -> Lists:
            return Lists(offsets_of(np.bincount(self._places(elements)[0], minlength=len(self._holders))), values)

        def nodes(elements: Ints, sizes: Ints, members: Ints) -> Nodes:
            return Nodes(*self._places(elements), Lists(offsets_of(sizes), members), np.ones(len(elements), bool), {})

        loose = (home < 0) | (part[home] != Part.SOLID)
        return Structure(
            surfaces=nodes(surfaces, np.bincount(np.searchsorted(surfaces, home[home >= 0])), polygon[home >= 0]),
            surface_kind=np.where(is_shell, SurfaceKind.OUTER_SHELL, SurfaceKind.COMPOSITE),
            solids=nodes(solids, np.ones_like(solids), np.flatnonzero(is_shell)),
            composites=nodes(ints(), ints(), ints()),
            holder=np.arange(len(self._holders)),
            held_faces=by_holder(leaf[loose], polygon[loose]),
            held_solids=by_holder(solids, np.arange(len(solids))),
            held_curves=by_holder(self._lines, np.arange(len(self._lines))),
            incomplete=ints(),
        )


def _rows(*columns: Ints) -> list[Any]:
    return list(zip(*(column.tolist() for column in columns), strict=True))
