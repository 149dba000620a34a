"""Planarity by definition 1 of §2.2: no point is further than ε from the plane of any non-collinear triple (209)."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, groups, ints, reduce_rows
from citygauge.checks import witnesses
from citygauge.checks.diagnosis import point_culprits
from citygauge.checks.phrases import beside_limit, position_name
from citygauge.geometry.distances import unit_normals
from citygauge.geometry.outlines import Outlines, Planes
from citygauge.geometry.vectors import ROUNDING, dot, least_heights, norm
from citygauge.i18n import number, tr
from citygauge.model.batch import Polygons
from citygauge.model.codes import Code
from citygauge.model.faults import Fault, Outcome, Skipped, metres
from citygauge.model.settings import Settings

MOST_CORNERS = 1000  # the work grows with the cube
_FEW_CORNERS = 14


class Worst(NamedTuple):
    distance: float
    triple: tuple[int, ...] = ()
    point: int = 0


def check_triples(
    polygons: Polygons, outlines: Outlines, planes: Planes, wanted: Bools, settings: Settings
) -> Iterator[Outcome]:
    limit, touch, offsets = settings.planarity_tol, settings.touch, outlines.corner_offsets
    local = outlines.points - planes.centre[outlines.polygon]
    radius = reduce_rows(np.maximum, norm(local), offsets)
    # The most that a triple no lower than the snap distance can lever a point out of its plane.
    bound = planes.deviation * (2 + 8 * radius / touch)
    rows = np.flatnonzero(wanted & (np.diff(offsets) > 3) & (bound > limit) & (planes.deviation > 1e-12))
    for size, which in groups(np.diff(offsets)[rows]):
        corners = local[offsets[rows[which], None] + np.arange(size)]
        if size <= _FEW_CORNERS:
            results = [
                each for at in range(0, len(which), 200) for each in _worst_of_few(corners[at : at + 200], touch)
            ]
        else:
            results = [worst_triple(each, limit, touch) for each in corners]
        for row, worst in zip(rows[which].tolist(), results, strict=True):
            if worst.distance > limit + ROUNDING:
                yield _fault(polygons, row, outlines.rows[offsets[row] : offsets[row + 1]], worst, limit)
            elif size > MOST_CORNERS:
                reason = tr(
                    "The polygon has more than {n} corners, too many to try every triple.", n=number(MOST_CORNERS)
                )
                yield Skipped((Code.NOT_PLANAR_TRIPLE,), polygons.site(row), reason)


def _fault(polygons: Polygons, row: int, points: Ints, worst: Worst, limit: float) -> Fault:
    corners, culprits = polygons.points[points], point_culprits(polygons, points[[worst.point, *worst.triple]])
    triple, point = corners[list(worst.triple)], corners[worst.point]
    normal = unit_normals(triple)
    foot = point - ((point - triple[0]) @ normal) * normal
    shapes = [
        witnesses.distance(point, foot),
        witnesses.points(triple),
        *witnesses.planes(triple[:1], normal[None], corners, ints([0, len(corners)])),
    ]
    message = tr(
        "The corner at {position} is {value} from the plane of three others; {limit} is allowed.",
        position=position_name(culprits[0]),
        **beside_limit(worst.distance, limit, "m"),
    )
    return Fault(
        Code.NOT_PLANAR_TRIPLE, polygons.site(row), message, (row,), shapes, metres(worst.distance, limit), culprits
    )


@cache
def _all_triples(size: int) -> Ints:
    return ints(list(combinations(range(size), 3)))


def _worst_of_few(corners: Floats, touch: float) -> list[Worst]:
    """Every triple against every point, for many polygons of one size."""
    count, size, _ = corners.shape
    triples = corners[:, _all_triples(size)]
    spans = (least_heights(triples.reshape(-1, 3, 3)) >= touch).reshape(count, -1, 1)
    normal = unit_normals(triples) * spans
    distance = np.abs(normal @ corners.transpose(0, 2, 1) - dot(normal, triples[:, :, 0])[:, :, None]).reshape(
        count, -1
    )
    best = distance.argmax(axis=1)
    return [
        Worst(float(distance[row, index]), tuple(_all_triples(size)[index // size]), index % size)
        for row, index in enumerate(best.tolist())
    ]


def worst_triple(corners: Floats, floor: float, touch: float) -> Worst:
    """The greatest distance above `floor`. Past MOST_CORNERS it tries only triples of near neighbours."""
    local = corners - corners.mean(axis=0)
    local = local @ np.linalg.eigh(local.T @ local)[1]
    local -= (local.min(axis=0) + local.max(axis=0)) / 2
    half, size = local.max(axis=0), len(local)
    worst = Worst(floor)
    for first in range(0, size - 2, 1 if size <= MOST_CORNERS else size // MOST_CORNERS):
        later = local[first + 1 : size if size <= MOST_CORNERS else first + 30] - local[first]
        x, y, z = (np.ascontiguousarray(column) for column in later.T)
        second, third = np.triu_indices(len(later), 1)
        normal = [np.outer(a, b) for a, b in ((y, z), (z, x), (x, y))]
        normal = [(each - each.T)[second, third] for each in normal]
        area = np.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2)
        # No point is further from the plane than the furthest corner of their box.
        reach = np.abs(sum(n * at for n, at in zip(normal, local[first], strict=True)))
        reach += sum(np.abs(n) * extent for n, extent in zip(normal, half, strict=True))
        rows = np.flatnonzero(reach > worst.distance * area)
        triples = np.column_stack([np.full(len(rows), first), first + 1 + second[rows], first + 1 + third[rows]])
        spans = least_heights(local[triples]) >= touch
        worst = _try(local, triples[spans], reach[rows[spans]] / area[rows[spans]], worst)
    return worst


def _try(points: Floats, triples: Ints, bound: Floats, worst: Worst) -> Worst:
    order = np.argsort(-bound)
    step = max(1, 200_000 // len(points))
    for start in range(0, len(order), step):
        if bound[order[start]] <= worst.distance:
            break
        some = triples[order[start : start + step]]
        normal = unit_normals(points[some])
        distance = np.abs(normal @ points.T - dot(normal, points[some[:, 0]])[:, None])
        row, point = np.unravel_index(distance.argmax(), distance.shape)
        if distance[row, point] > worst.distance:
            worst = Worst(float(distance[row, point]), tuple(some[row]), int(point))
    return worst
