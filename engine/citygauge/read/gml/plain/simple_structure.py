"""The structure of a plain piece whose links lead only to its own polygons, without a Python object for each."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, ints, offsets_of
from citygauge.model.batch import SurfaceKind
from citygauge.read.assembly.structure import Lists, Nodes, Structure
from citygauge.read.gml.plain.grammar import Part, one_of
from citygauge.read.gml.plain.markup import Markup
from citygauge.read.gml.plain.outline import Outline
from citygauge.read.gml.plain.reader import PlainReader

_NOT_SIMPLE = (Part.IMPLICIT, Part.COMPOSITE_SOLID, Part.SOLID_INTERIOR, Part.ORIENTED)


class SimpleLinks(NamedTuple):
    elements: Ints
    polygons: Ints  # the element that each leads to
    crossing: Ints  # see Notes


def simple_links(outline: Outline) -> SimpleLinks | None:
    """None if the piece is not simple."""
    markup, part, links = outline.markup, outline.part, outline.links()
    elements = markup.owner[links]
    if outline.is_unusual.any() or one_of(part, *_NOT_SIMPLE).any() or not markup.start_with(links, "#"):
        return None
    (named, hashes), wanted = outline.ids(), markup.value_hashes(links, skip=1)
    order = np.argsort(hashes)
    first, stop = hashes[order].searchsorted(wanted), hashes[order].searchsorted(wanted, "right")
    if (stop - first != 1).any():
        return None
    target = named[order[first]]
    if (part[elements] != Part.SURFACE_MEMBER).any() or (part[target] != Part.POLYGON).any():
        return None
    tops = outline.tops()
    if len(links) and (markup.parent[markup.parent[tops]] >= 0).any():  # a feature may go on after a member of its own
        return None
    return SimpleLinks(elements, target, wanted[tops.searchsorted(target) != tops.searchsorted(elements)])


def simple_structure(reader: PlainReader, links: SimpleLinks) -> Structure:
    """The outermost solid or composite round a face is its surface."""
    part, holder_of, holder_count = reader.outline.part, reader.holder_of, len(reader.holders)
    face = np.append(reader.polygons, links.elements)  # the elements that stand for one, polygons and links alike
    order = np.argsort(face, kind="stable")
    face, polygon = face[order], reader.polygons.searchsorted(np.append(reader.polygons, links.polygons))[order]
    surface = _outermost(reader.outline.markup, one_of(part, Part.SOLID, Part.COMPOSITE, Part.TRIANGULATED))[face]
    in_surface = surface >= 0
    surfaces, solids = distinct(surface[in_surface]), reader.outline.all(Part.SOLID)
    is_shell = part[surfaces] == Part.SOLID
    outside_solids = ~in_surface | (part[surface] != Part.SOLID)

    def by_holder(elements: Ints, values: Ints) -> Lists:
        return Lists(offsets_of(np.bincount(holder_of(elements), minlength=holder_count)), values)

    def nodes(elements: Ints, sizes: Ints, members: Ints) -> Nodes:
        return Nodes(holder_of(elements), elements, Lists(offsets_of(sizes), members), np.ones(len(elements), bool), {})

    return Structure(
        surfaces=nodes(surfaces, np.bincount(surfaces.searchsorted(surface[in_surface])), polygon[in_surface]),
        surface_kind=np.where(is_shell, SurfaceKind.OUTER_SHELL, SurfaceKind.COMPOSITE),
        solids=nodes(solids, np.ones_like(solids), np.flatnonzero(is_shell)),
        composites=nodes(ints(), ints(), ints()),
        holder=np.arange(holder_count),
        held_faces=by_holder(face[outside_solids], polygon[outside_solids]),
        held_solids=by_holder(solids, np.arange(len(solids))),
        held_curves=by_holder(reader.curves, np.arange(len(reader.curves))),
        incomplete=ints(),
    )


def _outermost(markup: Markup, chosen: Bools) -> Ints:
    """For each element, the outermost chosen one that it is or is in; else -1."""
    result = np.where(chosen, np.arange(len(chosen)), -1)
    for level in markup.levels[1:]:
        above = result[markup.parent[level]]
        result[level] = np.where(above >= 0, above, result[level])
    return result
