"""Every check of a batch."""

from collections.abc import Iterator

from citygauge.checks.boundary_surfaces import check_boundary_surfaces
from citygauge.checks.curves import check_curves
from citygauge.checks.polygons.polygons import check_polygons
from citygauge.checks.shells.intersections import check_intersections
from citygauge.checks.shells.orientation import check_orientation
from citygauge.checks.shells.shells import check_shells
from citygauge.checks.solids.buildings import check_loose_surfaces, check_parts
from citygauge.checks.solids.cavities import check_cavities
from citygauge.checks.solids.composite_solids import check_composite_solids
from citygauge.checks.surfaces import weld_batch
from citygauge.checks.tins.tin_breaks import demanded_breaks
from citygauge.checks.tins.tins import check_tin
from citygauge.geometry.faces import Faces
from citygauge.model.batch import Batch
from citygauge.model.codes import Code
from citygauge.model.faults import Fault, Outcome, Skipped
from citygauge.model.settings import Settings
from citygauge.rules import severity_of


def check_batch(batch: Batch, settings: Settings) -> tuple[Faces, list[Outcome]]:
    """The faults and the skipped checks, and the faces that were prepared on the way."""
    faces, outcomes = check_polygons(batch.polygons, settings)
    outcomes += check_curves(batch.curves, settings)
    misdirected: list[Fault] = []
    if len(batch.surfaces):
        welded = weld_batch(batch, faces, settings)
        outcomes += check_shells(welded, demanded_breaks(batch.tins, welded, settings.touch), settings)
        intersecting, found = check_intersections(welded, settings)
        outcomes += found
        misdirected = [
            each
            for each in check_orientation(welded, intersecting, settings)
            if severity_of(each.code, settings) and each.code not in each.site.excused
        ]
        outcomes += misdirected
        outcomes += check_cavities(batch.solids, welded, settings)
        outcomes += check_composite_solids(batch, welded, intersecting, settings)
        if severity_of(Code.PARTS_OVERLAP, settings):
            outcomes += check_parts(batch, welded, settings)
    for tin in batch.tins:
        outcomes += check_tin(tin, batch.polygons, faces, settings)
    if len(batch.uses.polygon):
        outcomes += check_boundary_surfaces(batch, faces, misdirected, settings)
        if severity_of(Code.LOOSE_SURFACES, settings):
            outcomes += check_loose_surfaces(batch, faces, settings)
    return faces, batch.outcomes + list(_unexcused(outcomes, batch))


def _unexcused(outcomes: list[Outcome], batch: Batch) -> Iterator[Outcome]:
    """Without what is excused. A surface that is also part of a shell may have the shell's pinch, which counts once."""
    tops, pinches = batch.holder_tops(), set[tuple[int, bytes]]()
    for each in outcomes:
        if isinstance(each, Skipped):
            if not each.site.excused or not set(each.codes) <= set(each.site.excused):
                yield each
        elif each.code is Code.PINCHED_POINT and not each.site.borrowed:
            pinch = int(tops[each.site.holder]), each.shapes[0][1].tobytes()
            if Code.FACES_MEET not in each.site.excused or pinch not in pinches:
                pinches.add(pinch)
                yield each
        elif each.code not in each.site.excused:
            yield each
