"""Polygons with several exterior rings: 213."""

from dataclasses import replace

import numpy as np

from citygauge.arrays import Floats
from citygauge.geometry.vectors import cross, norm, plane_axes, unit
from citygauge.i18n import number, tr
from citygauge.model.batch import PolygonKind
from citygauge.model.codes import Code
from citygauge.model.faults import Culprit, Fault, counted
from citygauge.model.findings import WitnessKind
from citygauge.model.pos_lists import PosLists
from citygauge.read.assembly.draft import Draft


class _FaultWithRings(Fault):
    """A draft's outcomes are compared, and arrays cannot be."""

    __slots__ = ()
    __eq__ = object.__eq__
    __hash__ = object.__hash__


def settle_exteriors(pos_lists: PosLists, draft: Draft) -> PosLists:
    """Report each such polygon. If one ring holds the others, they become its holes; if not, it cannot be checked."""
    pos_lists = replace(pos_lists, points=pos_lists.points.copy(), readable=pos_lists.readable.copy())
    for row, first, exteriors in draft.several_exteriors:
        polygons = draft.polygons
        kind, count = polygons.kind[row], polygons.ring_count[row]
        own = draft.polygons.ring_lists[first : first + count]
        rings = [pos_lists.points[pos_lists.offsets[pos_list] : pos_lists.offsets[pos_list + 1]] for pos_list in own]
        shapes = [(WitnessKind.LINE, ring.copy()) for ring in [*rings[1:exteriors], rings[0]]]
        areas = np.array([_area(ring) for ring in rings[:exteriors]])
        outer = int(norm(areas).argmax())
        if (
            kind == PolygonKind.POLYGON
            and pos_lists.readable[own].all()
            and _holds_the_others(rings, outer, areas[outer])
        ):
            for index in np.flatnonzero(areas @ areas[outer] > 0).tolist():
                if index != outer:
                    rings[index][:] = rings[index][::-1].copy()
                    draft.turned_lists.append(own[index])
            draft.polygons.ring_lists[first], draft.polygons.ring_lists[first + outer] = own[outer], own[0]
            message = tr(
                "The polygon has {n} exterior rings. One holds the others, which were read as its holes.",
                n=number(exteriors),
            )
        else:
            pos_lists.readable[own] = False
            message = tr("The polygon has {n} exterior rings; it must have one.", n=number(exteriors))
        site, measure = draft.site(polygons.holder[row], polygons.address[row]), counted(exteriors, limit=1)
        culprits = [Culprit(row, ring) for ring in (*range(1, exteriors), 0)]
        draft.outcomes.append(_FaultWithRings(Code.SEVERAL_EXTERIORS, site, message, (row,), shapes, measure, culprits))
    return pos_lists


def _area(ring: Floats) -> Floats:
    local = ring - ring[:1]
    return cross(local, np.roll(local, -1, axis=0)).sum(axis=0) / 2


def _holds_the_others(rings: list[Floats], outer: int, area: Floats) -> bool:
    import shapely  # slow to import, and few files have such a polygon

    if min(map(len, rings)) < 4 or not area.any():
        return False
    axes = np.column_stack(plane_axes(unit(area)))
    flat = [(ring - rings[outer][0]) @ axes for ring in rings]
    return bool(shapely.Polygon(flat[outer], flat[:outer] + flat[outer + 1 :]).is_valid)
