"""Solids as volumes, for the checks that compare them."""

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, expand, reduce_rows
from citygauge.checks import witnesses
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.volumes.bodies import Bodies, Overlap
from citygauge.model.batch import SurfaceKind, Volumes
from citygauge.model.codes import Code
from citygauge.model.faults import Fault, Site, metres
from citygauge.model.settings import Settings


def closed_solids(solids: Volumes, welded: WeldedSurfaces) -> Bools:
    return solids.complete & reduce_rows(np.logical_and, welded.closed[solids.member], solids.offsets)


def shells_of(solids: Volumes, welded: WeldedSurfaces, rows: Ints) -> tuple[Ints, Ints, Ints]:
    """The solids' shells: the position in `rows`, the surface, and -1 for an inner one."""
    member, which = expand(solids.offsets, rows)
    shell = solids.member[member]
    return which, shell, np.where(welded.surfaces.kind[shell] == SurfaceKind.OUTER_SHELL, 1, -1)


def with_outsides(welded: WeldedSurfaces, body: Ints, shell: Ints, sign: Ints, touch: float) -> Bodies:
    """The n given bodies, and as numbers n to 2n - 1 all that is outside each."""
    count = int(body.max(initial=-1)) + 1
    entries = np.concatenate([body, body + count]), np.tile(shell, 2), np.concatenate([sign, -sign])
    return Bodies(welded.topology, welded.orientation.outward, *entries, np.arange(2 * count) >= count, touch)


def are_equal(bodies: Bodies, first: Ints, second: Ints) -> Bools:
    """Whether neither reaches out of the other; `bodies` are `with_outsides`."""
    count = len(bodies.low) // 2
    equal = np.ones(len(first), bool)
    for one, other in ((first, second), (second, first)):
        rows = np.flatnonzero(equal)
        equal[rows[[each.pair for each in bodies.overlaps(one[rows], other[rows] + count)]]] = False
    return equal


def overlap_fault(
    code: Code, site: Site, message: str, overlap: Overlap, welded: WeldedSurfaces, settings: Settings
) -> Fault:
    polygons = distinct(welded.skin.polygon[overlap.faces])
    return Fault(
        code,
        site,
        message,
        polygons,
        [witnesses.segments(overlap.outline)],
        metres(overlap.depth, settings.snap_tol),
    )
