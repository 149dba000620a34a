"""LineStrings (§4): 111 to 114."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, distinct, flags, groups, owners, ranks
from citygauge.checks import witnesses
from citygauge.checks.diagnosis import MOST_CULPRITS, Diagnosis
from citygauge.checks.phrases import too_crowded
from citygauge.geometry.boxes import BoxTree
from citygauge.geometry.distances import between, point_to_segment, segment_to_segment
from citygauge.geometry.vectors import dot, unit
from citygauge.geometry.weld import weld
from citygauge.i18n import ntr, tr
from citygauge.model.batch import CurveKind, Curves
from citygauge.model.codes import CURVE_CODES, Code
from citygauge.model.faults import Culprit, Fault, Outcome, Skipped, counted, metres
from citygauge.model.settings import Settings


def check_curves(curves: Curves, settings: Settings) -> Iterator[Outcome]:
    if not len(curves):
        return
    size, is_line = np.diff(curves.offsets), curves.kind == CurveKind.LINE

    def positions(row: int) -> Floats:
        return curves.points[curves.offsets[row] : curves.offsets[row + 1]]

    for row, form in curves.other_form.items():
        message = tr("The curve is of the kind {form}; only LineString is allowed.", form=form)
        yield Fault(Code.NOT_A_LINESTRING, curves.site(row), message, (), [witnesses.points(positions(row))])
    for row in np.flatnonzero(is_line & ~curves.readable).tolist():
        yield Skipped(CURVE_CODES, curves.site(row), tr("The line could not be read."))
    for row in np.flatnonzero(is_line & curves.readable & (size < 2)).tolist():
        count = int(size[row])
        message = ntr(
            "The line has {n} point; it needs at least 2.", "The line has {n} points; it needs at least 2.", count
        )
        yield Fault(
            Code.LINE_TOO_SHORT,
            curves.site(row),
            message,
            (),
            [witnesses.points(positions(row))],
            counted(count, limit=2),
        )

    curve = owners(curves.offsets)
    rows = np.flatnonzero(
        (is_line & curves.readable & (size > 1) & ~_run_one_way(curves, curve, settings.touch))[curve]
    )
    curve = curve[rows]
    vertex, vertices, first = weld(curves.points[rows], curve, settings.snap)
    last = np.flatnonzero((rows == curves.offsets[curve + 1] - 1) & (size[curve] > 2))
    closing = last[vertex[last] == vertex[last - size[curve[last]] + 1]]
    twice = np.flatnonzero(np.bincount(vertex[~flags(len(rows), closing)], minlength=len(first)) > 1)
    is_repeat = (ranks(vertex) > 0) & ~flags(len(rows), closing)
    for row, which in groups(curve[first[twice]]):
        message = ntr("The line uses {n} point more than once.", "The line uses {n} points more than once.", len(which))
        shapes = [witnesses.points(vertices[twice[which]])]
        start, stop = curve.searchsorted([row, row + 1])
        uses = rows[start:stop][vertex[start:stop] == vertex[start:stop][is_repeat[start:stop]][0]]
        culprits = _culprits(curves, np.concatenate([uses[1::-1], rows[start:stop][is_repeat[start:stop]]]))
        message += " " + tr(
            "Position {n} repeats position {earlier}.", n=culprits[0].position, earlier=culprits[1].position
        )
        yield Fault(Code.LINE_POINT_TWICE, curves.site(row), message, (), shapes, counted(len(which)), culprits)
    steps = np.flatnonzero((curve[1:] == curve[:-1]) & (vertex[1:] != vertex[:-1]) & (size[curve[1:]] > 2))
    ends = np.column_stack([vertex[steps], vertex[steps + 1]])
    yield from _crossings(curves, vertices, ends, rows[steps], curve[steps], flags(len(first), twice), settings)


def _culprits(curves: Curves, points: Ints) -> list[Culprit]:
    return [curves.point_culprit(point) for point in dict.fromkeys(points[:MOST_CULPRITS].tolist())]


def _run_one_way(curves: Curves, curve: Ints, touch: float) -> Bools:
    """The curves whose every step leads towards their end, so that they cannot meet themselves."""
    points, offsets = curves.points, curves.offsets
    chord = unit(points.take(offsets[curve + 1] - 1, 0) - points.take(offsets[curve], 0))
    stalls = (dot(points[1:] - points[:-1], chord[1:]) < touch) & (curve[1:] == curve[:-1])
    return ~flags(len(curves), curve[1:][stalls])


def _crossings(
    curves: Curves, vertices: Floats, ends: Ints, start: Ints, curve: Ints, twice: Bools, settings: Settings
) -> Iterator[Outcome]:
    segments = vertices[ends]

    def nearest(one: Ints, other: Ints) -> tuple[Floats, Floats]:
        mine, theirs = segments[one], segments[other]
        distance, share = segment_to_segment(mine[:, 0], mine[:, 1], theirs[:, 0], theirs[:, 1])
        spot = between(mine[:, 0], mine[:, 1], share)
        equal = ends[one][:, :, None] == ends[other][:, None, :]
        distance[equal.any(axis=(1, 2))] = np.inf
        # Segments with a common point meet elsewhere only if one runs back over the other.
        for tips, common, base in ((mine, equal.any(axis=2), theirs), (theirs, equal.any(axis=1), mine)):
            gap = np.where(common, np.inf, point_to_segment(tips, base[:, :1], base[:, 1:])[0])
            for end in (0, 1):
                closer = gap[:, end] < distance
                distance[closer], spot[closer] = gap[closer, end], tips[closer, end]
        distance[(equal.sum(axis=(1, 2)) == 2) & ~twice[ends[one]].any(axis=1)] = 0  # there and back
        return distance, spot

    way = segments[:, 1] - segments[:, 0]

    def meet(one: Ints, other: Ints) -> Bools:
        follows = (ends[one, 1] == ends[other, 0]) | (ends[one, 0] == ends[other, 1])
        result = ~follows | (dot(way.take(one, 0), way.take(other, 0)) < 0)
        result[result] = nearest(one[result], other[result])[0] < settings.touch
        return result

    tree = BoxTree.of(segments, curve, settings.touch, in_order=True)
    one, other = tree.near(meet)
    distance, spots = nearest(one, other)
    for row, which in groups(curve[one]):
        shapes = [
            witnesses.points(spots[which]),
            witnesses.segments(segments[distinct(np.concatenate([one[which], other[which]]))]),
        ]
        pairs = np.sort(start[np.column_stack([one[which], other[which]])], axis=1)
        culprits, gap = _culprits(curves, np.unique(pairs, axis=0).ravel()), float(distance[which].min())
        message = tr(
            "The edges that start at positions {a} and {b} cross or touch.",
            a=culprits[0].position,
            b=culprits[1].position,
        )
        fault = Fault(
            Code.LINE_CROSSES_ITSELF, curves.site(row), message, (), shapes, metres(gap, settings.snap_tol), culprits
        )
        early, late = sorted((one[which[0]], other[which[0]]))
        if curves.offsets[row + 1] - curves.offsets[row] == 3 and ends[early, 0] == ends[late, 1]:
            fault = Diagnosis(
                tr("Position 3 leads back to position 1."),
                [curves.point_culprit(start[late] + 1), *culprits],
                tr("Delete position 3."),
            ).applied_to(fault)
        yield fault
    for row in tree.crowded.tolist():
        yield Skipped((Code.LINE_CROSSES_ITSELF,), curves.site(row), too_crowded())
