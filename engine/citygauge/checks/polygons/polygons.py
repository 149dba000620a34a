"""All checks of single polygons, in the order in which each prepares the next; and Triangles (§12): 211 and 212."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import flags, reduce_rows
from citygauge.checks import witnesses
from citygauge.checks.diagnoses.bends import with_bend_diagnoses
from citygauge.checks.polygons.holes import check_holes
from citygauge.checks.polygons.planarity import check_distance, check_folds, check_overhangs
from citygauge.checks.polygons.rings import check_collinear, check_self_contact, trace_rings
from citygauge.checks.polygons.triples import check_triples
from citygauge.geometry.faces import Faces
from citygauge.geometry.outlines import fit_planes
from citygauge.geometry.polygon_triangles import PolygonTriangles
from citygauge.i18n import number, tr
from citygauge.model.batch import PolygonKind, Polygons
from citygauge.model.codes import HOLE_CODES, POLYGON_CODES, Code
from citygauge.model.faults import Culprit, Fault, Outcome, Skipped, counted
from citygauge.model.settings import Settings
from citygauge.rules import severity_of


def check_polygons(polygons: Polygons, settings: Settings) -> tuple[Faces, list[Outcome]]:
    outlines, outcomes = trace_rings(polygons, settings)
    on_line, found = check_collinear(polygons, outlines, settings)
    outcomes += [*found, *_check_triangles(polygons)]
    planes = fit_planes(outlines)
    present = np.diff(outlines.ring_offsets) > 0
    touching, overhangs, found = check_self_contact(polygons, outlines, planes, present & ~on_line, settings)
    outcomes += found
    simple = present & ~on_line & ~touching & ~flags(len(present), outlines.ring[overhangs[:, 0]])

    spread = reduce_rows(np.logical_or, present & ~on_line, outlines.offsets)
    by_fit = settings.planarity == "fit"
    bent = list((check_distance if by_fit else check_triples)(polygons, outlines, planes, spread, settings))
    rows = [
        each.polygons[0]
        for each in bent
        if isinstance(each, Fault) and severity_of(each.code, settings) == severity_of(Code.FOLD, settings)
    ]
    flat = ~flags(len(polygons), rows)  # a fold in a bent polygon is the same fault
    outcomes += [*bent, *check_overhangs(polygons, outlines, overhangs, flat, settings)]

    outlines, broken, found = check_holes(polygons, outlines, planes, simple, settings)
    outcomes += found
    whole = reduce_rows(np.logical_and, simple | ~(present | outlines.is_exterior), outlines.offsets)
    usable = simple & (outlines.is_exterior | (whole & ~broken)[outlines.ring_polygon])
    triangles = PolygonTriangles(outlines, planes, usable, settings.touch)
    faces = Faces(outlines, planes, triangles, whole & ~broken & (triangles.counts > 0))
    if by_fit:
        outcomes += check_folds(polygons, faces, faces.sound & flat, settings)

    for row in np.flatnonzero(~faces.sound).tolist():
        has_holes = polygons.offsets[row + 1] - polygons.offsets[row] > 1
        codes = (HOLE_CODES if has_holes and not whole[row] else ()) + ((Code.FOLD,) if by_fit and spread[row] else ())
        if not polygons.readable[row]:
            outcomes.append(Skipped(POLYGON_CODES, polygons.site(row), tr("The polygon could not be read.")))
        elif codes:
            outcomes.append(Skipped(codes, polygons.site(row), tr("The polygon's rings allow no triangulation.")))
    return faces, with_bend_diagnoses(outcomes, polygons, faces, settings)


def _check_triangles(polygons: Polygons) -> Iterator[Fault]:
    rings = np.diff(polygons.offsets)
    rows = np.flatnonzero((polygons.kind == PolygonKind.TRIANGLE) & polygons.readable & (rings > 0))
    sizes = np.diff(polygons.ring_offsets)
    for row in rows[(sizes[polygons.offsets[rows]] > 4) | (rings[rows] > 1)].tolist():
        first, site = polygons.offsets[row], polygons.site(row)
        loops = [
            witnesses.line(polygons.points[polygons.ring_offsets[ring] : polygons.ring_offsets[ring + 1]])
            for ring in range(first, polygons.offsets[row + 1])
        ]
        if (size := int(sizes[first])) > 4:
            message = tr("The Triangle has {n} positions; it must have 4.", n=number(size))
            yield Fault(
                Code.TRIANGLE_POSITIONS, site, message, (row,), loops[:1], counted(size, limit=4), [Culprit(row, 0)]
            )
        if holes := [Culprit(row, ring) for ring in range(1, len(loops))]:
            yield Fault(
                Code.TRIANGLE_HOLE,
                site,
                tr("The Triangle has a hole."),
                (row,),
                loops[1:],
                counted(len(loops) - 1),
                holes,
            )
