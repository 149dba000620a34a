"""Rings (§5): 101 to 105."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from citygauge.arrays import (
    Bools,
    Floats,
    Ints,
    distinct,
    flags,
    following,
    groups,
    offsets_of,
    owners,
    reduce_rows,
)
from citygauge.checks import witnesses
from citygauge.checks.diagnoses.self_contact import diagnose_self_contact
from citygauge.checks.diagnoses.slivers import diagnose_sliver
from citygauge.checks.diagnosis import point_culprits
from citygauge.checks.phrases import beside_limit, beside_snap, too_crowded
from citygauge.geometry.boxes import BoxTree
from citygauge.geometry.distances import between, coincide, segment_to_segment
from citygauge.geometry.outlines import Outlines, Planes, spread_from_line
from citygauge.geometry.vectors import ROUNDING, norm
from citygauge.i18n import ntr, number, tr
from citygauge.model.batch import PolygonKind, Polygons
from citygauge.model.codes import Code
from citygauge.model.faults import ONE, Culprit, Fault, Measure, Outcome, Shape, Skipped, counted, metres
from citygauge.model.settings import Settings


def ring_fault(
    polygons: Polygons,
    ring: int,
    code: Code,
    message: str,
    shapes: list[Shape],
    measure: Measure = ONE,
    points: Ints | Sequence[int] = (),
) -> Fault:
    """Its culprits are `points`, rows of the polygons' points, or else the ring."""
    row = int(np.searchsorted(polygons.offsets, ring, "right")) - 1
    if hole := int(ring - polygons.offsets[row]):
        message = tr("Hole {n}: {message}", n=hole, message=message)
    return Fault(
        code,
        polygons.site(row),
        message,
        (row,),
        shapes,
        measure,
        point_culprits(polygons, points) or [Culprit(row, hole)],
    )


def _deletion(polygons: Polygons, ring: int) -> str:
    """What to do about a ring that encloses nothing."""
    is_exterior = polygons.offsets[np.searchsorted(polygons.offsets, ring, "right") - 1] == ring
    return tr("Delete the polygon.") if is_exterior else tr("Delete this hole, and keep the polygon.")


def trace_rings(polygons: Polygons, settings: Settings) -> tuple[Outlines, list[Outcome]]:
    """The rings' distinct corners, and the faults of their lists of positions."""
    points, offsets = polygons.points, polygons.ring_offsets
    size, polygon = np.diff(offsets), owners(polygons.offsets)
    live = polygons.readable[polygon]
    filled = np.flatnonzero(live & (size > 1))
    start, end = points.take(offsets[filled], 0), points.take(offsets[filled + 1] - 1, 0)
    closed = flags(len(size), filled[coincide(start, end, settings.snap)])
    ring = owners(offsets)
    rows = np.flatnonzero(live[ring] & ~flags(len(ring), offsets[1:][closed] - 1))
    ring, corners = ring[rows], points.take(rows, 0)
    onward = following(offsets_of(np.bincount(ring, minlength=len(size))))
    repeats = np.flatnonzero(coincide(corners, corners.take(onward, 0), settings.snap))
    keep = ~flags(len(rows), onward[repeats])
    remaining = np.bincount(ring[keep], minlength=len(size))
    keep &= remaining[ring] >= 3
    outlines = Outlines(points, rows[keep], offsets_of(np.where(remaining >= 3, remaining, 0)), polygons.offsets)

    found: list[Outcome] = []
    for row in np.flatnonzero(live & ((size < 4) | ~closed)).tolist():
        written = points[offsets[row] : offsets[row + 1]]
        if len(written) < 4:
            message = ntr(
                "The ring has {n} position; it needs at least 4.",
                "The ring has {n} positions; it needs at least 4.",
                len(written),
            )
            if remaining[row] >= 3:
                message += " " + tr("Repeat the first position at the end.")
            else:
                if closed[row]:  # CityJSON does not write that position
                    message += " " + tr("That counts its return to the start.")
                message += " " + _deletion(polygons, row)
            found.append(
                ring_fault(
                    polygons,
                    row,
                    Code.TOO_FEW_POSITIONS,
                    message,
                    [witnesses.points(written)],
                    counted(len(written), limit=4),
                )
            )
        else:
            gap = float(norm(written[-1] - written[0]))
            message = tr("The ring ends {gap} from where it starts.", gap=beside_snap(gap, settings))
            if gap < 2 * settings.snap_tol:
                message += " " + tr(
                    "Only points closer than {limit} are one.", **beside_limit(gap, settings.snap_tol, "m")
                )
            shapes, ends = [witnesses.distance(written[-1], written[0])], [offsets[row + 1] - 1, offsets[row]]
            found.append(
                ring_fault(polygons, row, Code.RING_NOT_CLOSED, message, shapes, metres(gap, settings.snap_tol), ends)
            )
    repeats = repeats[size[ring[repeats]] >= 4]
    for row, which in groups(ring[repeats]):
        gap = float(norm(corners[repeats[which]] - corners[onward[repeats[which]]]).min())
        position = number(int(rows[repeats[which[0]]] - offsets[row]) + 1)
        if gap:
            message = tr(
                "Position {n} and the next are only {gap} apart, so they are one point.",
                n=position,
                gap=beside_snap(gap, settings),
            )
        else:
            message = tr("Position {n} and the next are the same point.", n=position)
        if len(which) > 1:
            message += " " + tr("This happens {n} times in the ring.", n=number(len(which)))
        if remaining[row] < 3:
            message += " " + tr("Fewer than three corners are left.") + " " + _deletion(polygons, row)
        shapes = [witnesses.points(corners[repeats[which]])]
        twins = (rows[repeats[which], None] + (0, 1)).ravel()
        twins[twins == offsets[row + 1]] = offsets[row]
        fault = ring_fault(polygons, row, Code.REPEATED_POINT, message, shapes, metres(gap, settings.snap_tol), twins)
        if remaining[row] < 3:
            found.append(replace(fault, remedy=_deletion(polygons, row)))
        else:
            found.append(
                replace(
                    fault, remedy=tr("Delete one of the two, but not the ring's first position, nor in GML its last.")
                )
            )
    return outlines, found


def check_collinear(polygons: Polygons, outlines: Outlines, settings: Settings) -> tuple[Bools, list[Outcome]]:
    """Which rings lie on a line."""
    corners = outlines.points
    perimeter = reduce_rows(np.add, outlines.edge_length, outlines.ring_offsets)
    thin = (norm(outlines.ring_area) <= settings.touch * perimeter) & (perimeter > 0)
    thin &= polygons.kind[outlines.ring_polygon] != PolygonKind.BUILT
    if not thin.any():
        return thin, []
    width, ends = spread_from_line(corners[thin[outlines.ring]], offsets_of(np.diff(outlines.ring_offsets)[thin]))
    rings, flat = np.flatnonzero(thin), width < settings.touch
    message = tr("All points of the ring are on one line, so it encloses nothing.")
    found: list[Outcome] = []
    for ring, spread, line in zip(rings[flat].tolist(), width[flat].tolist(), ends[flat], strict=True):
        text, measure = message + " " + _deletion(polygons, ring), metres(spread, settings.snap_tol)
        fault = ring_fault(polygons, ring, Code.RING_ON_A_LINE, text, [witnesses.line(line)], measure)
        if outlines.is_exterior[ring]:
            fault = diagnose_sliver(polygons, outlines, ring, line, settings.touch).applied_to(fault)
        found.append(fault)
    return flags(len(thin), rings[flat]), found


class SelfContacts(NamedTuple):
    touching: Bools  # rings that meet themselves, or that could not be tested
    overhangs: Ints  # (n, 2) corners at which edges start that meet only in projection
    outcomes: list[Outcome]


def check_self_contact(
    polygons: Polygons, outlines: Outlines, planes: Planes, wanted: Bools, settings: Settings
) -> SelfContacts:
    size, touch, onward = np.diff(outlines.ring_offsets), settings.touch, outlines.next
    corners = np.flatnonzero((wanted & (size > 3))[outlines.ring])
    flat = planes.flattened(outlines.points, outlines.polygon)
    corners = corners[~_plainly_convex(flat, outlines, corners, touch)]

    def gap(points: Floats, one: Ints, other: Ints) -> tuple[Floats, Floats]:
        return segment_to_segment(*(points.take(rows, 0) for rows in (one, onward[one], other, onward[other])))

    def are_close(first: Ints, second: Ints) -> Bools:
        one, other = corners[first], corners[second]
        close = (onward[one] != other) & (onward[other] != one)
        close[close] = gap(flat, one[close], other[close])[0] < touch
        return close

    tree = BoxTree.of(
        flat.take(np.column_stack([corners, onward[corners]]), 0), outlines.ring[corners], touch, in_order=True
    )
    one, other = (corners[rows] for rows in tree.near(are_close))
    if not len(one) and not len(tree.crowded):
        return SelfContacts(np.zeros(len(size), bool), np.column_stack([one, other]), [])
    distance, share = gap(outlines.points, one, other)
    meet = distance < touch
    # The two ends of a very short edge are distinct points, so the edges beside it may come nearly as close.
    for before, after in ((one, other), (other, one)):
        is_short = norm(outlines.points[onward[before]] - outlines.points[after]) < 2 * touch
        meet &= ~((onward[onward[before]] == after) & is_short & (distance > touch / 3))
    touching = flags(len(size), np.concatenate([outlines.ring[one[meet]], tree.crowded]))
    over = ~touching[outlines.ring[one]] & (gap(flat, one, other)[0] < ROUNDING)
    spots = between(outlines.points[one], outlines.points[onward[one]], share)
    outcomes = list(_contact_faults(polygons, outlines, one[meet], other[meet], spots[meet], distance[meet], settings))
    for row in distinct(outlines.ring_polygon[tree.crowded]).tolist():
        outcomes.append(Skipped((Code.RING_MEETS_ITSELF,), polygons.site(row), too_crowded()))
    return SelfContacts(touching, np.column_stack([one[over], other[over]]), outcomes)


def _plainly_convex(flat: Floats, outlines: Outlines, corners: Ints, touch: float) -> Bools:
    """Which corners belong to quadrilaterals in which each edge has both other corners well to its left."""
    four = np.diff(outlines.ring_offsets)[outlines.ring[corners]] == 4
    quads = corners[four].reshape(-1, 4).T
    x, y = flat[:, 0][quads], flat[:, 1][quads]
    onward, back = [1, 2, 3, 0], [3, 0, 1, 2]
    run, rise = x[onward] - x, y[onward] - y
    turn = run[back] * rise - rise[back] * run  # at each corner; over the length of one edge, the other's height
    least = touch * np.sqrt(run * run + rise * rise)
    four[four] = ((turn > least) & (turn > least[back])).all(axis=0).repeat(4)
    return four


def _contact_faults(
    polygons: Polygons, outlines: Outlines, one: Ints, other: Ints, spots: Floats, distance: Floats, settings: Settings
) -> Iterator[Outcome]:
    for ring, which in groups(outlines.ring[one]):
        which = which[np.lexsort((np.minimum(one, other)[which], distance[which].round(7)))]
        first, gap = which[0], float(distance[which[0]])
        a, b = sorted(
            int(outlines.rows[corner] - polygons.ring_offsets[ring]) + 1 for corner in (one[first], other[first])
        )
        if gap > 1e-6:
            message = tr(
                "The edges that start at positions {a} and {b} come within {gap} of each other.",
                a=a,
                b=b,
                gap=beside_snap(gap, settings),
            )
        else:
            message = tr("The edges that start at positions {a} and {b} cross or touch.", a=a, b=b)
        edges = distinct(np.concatenate([one[which], other[which]]))
        shapes = [
            witnesses.points(spots[which]),
            witnesses.segments(outlines.points[np.column_stack([edges, outlines.next[edges]])]),
        ]
        fault = ring_fault(polygons, ring, Code.RING_MEETS_ITSELF, message, shapes, metres(gap, settings.snap_tol))
        yield diagnose_self_contact(polygons, outlines, one[which], other[which], settings.touch).applied_to(fault)
