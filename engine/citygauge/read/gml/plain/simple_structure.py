"""The structure of a plain piece whose links lead only to its own polygons, without a Python object for each."""

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, ints, offsets_of
from citygauge.model.batch import SurfaceKind
from citygauge.read.assembly.structure import Lists, Nodes, Structure
from citygauge.read.gml.plain.grammar import Part, one_of
from citygauge.read.gml.plain.markup import Markup
from citygauge.read.gml.plain.outline import Outline
from citygauge.read.gml.plain.reader import PlainReader

_NOT_SIMPLE = (Part.IMPLICIT, Part.COMPOSITE_SOLID, Part.SOLID_INTERIOR, Part.ORIENTED)


def is_simple(outline: Outline) -> bool:
    return not (
        outline.is_unusual.any() or one_of(outline.part, *_NOT_SIMPLE).any() or (outline.links().polygon < 0).any()
    )


def crossing_links(outline: Outline) -> Ints:
    """See Notes."""
    links = outline.links()
    return outline.markup.value_hashes(links.attribute[~links.is_near], skip=1)


def simple_structure(reader: PlainReader) -> Structure:
    """The outermost solid or composite round a face is its surface."""
    part, holder_of, holder_count = reader.outline.part, reader.holder_of, len(reader.holders)
    links = reader.outline.links()
    face = np.append(reader.polygons, reader.outline.markup.owner[links.attribute])  # polygons and links alike
    order = np.argsort(face, kind="stable")
    face, polygon = face[order], reader.polygons.searchsorted(np.append(reader.polygons, links.polygon))[order]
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
