"""Planarity by a fitted plane (§2.2): 203 and 204."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, expand, groups, largest_in_rows, offsets_of, reduce_rows
from citygauge.checks import witnesses
from citygauge.checks.diagnosis import point_culprits
from citygauge.checks.phrases import beside_limit, position_name
from citygauge.geometry.faces import Faces
from citygauge.geometry.outlines import Outlines, Planes
from citygauge.geometry.vectors import ROUNDING, area_vectors, cross, dot, least_heights, norm, unit
from citygauge.i18n import tr
from citygauge.model.batch import Polygons
from citygauge.model.codes import Code
from citygauge.model.faults import Fault, degrees, metres
from citygauge.model.settings import Settings

_STEEPEST = 2000  # triangles of one polygon that are compared pair by pair


def check_distance(
    polygons: Polygons, outlines: Outlines, planes: Planes, wanted: Bools, settings: Settings
) -> Iterator[Fault]:
    limit = settings.planarity_tol
    rows = np.flatnonzero(wanted & (planes.deviation > limit + ROUNDING))
    corner, which = expand(outlines.corner_offsets, rows)
    corners, offsets = outlines.points[corner], offsets_of(np.diff(outlines.corner_offsets)[rows])
    centre, normal = planes.centre[rows], planes.normal[rows]
    height = dot(corners - centre[which], normal[which])
    worst = largest_in_rows(np.abs(height), offsets, which)
    feet, patches = corners[worst] - height[worst, None] * normal, witnesses.planes(centre, normal, corners, offsets)
    culprits = point_culprits(polygons, outlines.rows[corner[worst]], None)
    for row, point, culprit, foot, patch in zip(rows.tolist(), corners[worst], culprits, feet, patches, strict=True):
        shapes, measured = [witnesses.distance(point, foot), patch], float(planes.deviation[row])
        message = tr(
            "The corner at {position} is {value} from the polygon's plane; {limit} is allowed.",
            position=position_name(culprit),
            **beside_limit(measured, limit, "m"),
        )
        yield Fault(Code.NOT_PLANAR, polygons.site(row), message, (row,), shapes, metres(measured, limit), [culprit])


def check_overhangs(
    polygons: Polygons, outlines: Outlines, overhangs: Ints, wanted: Bools, settings: Settings
) -> Iterator[Fault]:
    """A ring that meets itself only in projection has a part that stands upright on its plane, or leans over."""
    for row, which in groups(outlines.polygon[overhangs[:, 0]]):
        if wanted[row]:
            edges = np.unique(overhangs[which])
            shapes = [witnesses.segments(outlines.points[np.column_stack([edges, outlines.next[edges]])])]
            message = tr("The polygon folds over: seen from the front, its edges cross or touch.")
            culprits = point_culprits(polygons, outlines.rows[edges])
            yield Fault(
                Code.FOLD, polygons.site(row), message, (row,), shapes, degrees(90.0, settings.fold_tol), culprits
            )


def check_folds(polygons: Polygons, faces: Faces, wanted: Bools, settings: Settings) -> Iterator[Fault]:
    limit, count = settings.fold_tol, faces.triangles.counts
    # A triangle that counts is at least the snap distance high, so it cannot tilt far in a polygon this flat.
    rows = np.flatnonzero(
        wanted & (count > 1) & (8 * faces.planes.deviation > settings.touch * np.sin(np.radians(min(limit, 90))))
    )
    triangle, which = faces.triangles.of(rows)
    corners = faces.outlines.points.take(triangle, 0)
    height, normal = least_heights(corners), unit(area_vectors(corners))
    tilt = _angles(normal, faces.planes.normal[rows[which]])
    # Where all corners are within the snap distance of the plane, a sliver that rounding alone can tilt is no fold.
    rounded = (faces.planes.deviation[rows[which]] < settings.touch) & (
        tilt < np.degrees(np.arctan2(1.75 * settings.touch, height))
    )
    keep = (height >= settings.touch) & ~rounded
    triangle, corners, normal, tilt = triangle[keep], corners[keep], normal[keep], tilt[keep]
    offsets = offsets_of(np.bincount(which[keep], minlength=len(rows)))
    for index in np.flatnonzero(2 * reduce_rows(np.maximum, tilt, offsets) > limit).tolist():
        own = np.arange(offsets[index], offsets[index + 1])
        steep = own[np.argsort(-tilt[own], kind="stable")[:_STEEPEST]]
        pair = steep[list(np.unravel_index((normal[steep] @ normal[steep].T).argmin(), (len(steep),) * 2))]
        measured, row = float(_angles(normal[pair[0]], normal[pair[1]])), int(rows[index])
        if measured > limit + 1e-6 and faces.planes.deviation[row] > ROUNDING:
            message = tr(
                "Parts of the polygon are {value} to each other; {limit} is allowed.",
                **beside_limit(measured, limit, "deg"),
            )
            shapes = [
                witnesses.segments(_crease(corners[own], normal[own])),
                witnesses.normals(corners[pair].mean(axis=1), normal[pair]),
            ]
            culprits = point_culprits(polygons, _furthest_first(faces, row, triangle[pair[tilt[pair].argmax()]]))
            message += " " + tr("The steepest part has a corner at {position}.", position=position_name(culprits[0]))
            yield Fault(Code.FOLD, polygons.site(row), message, (row,), shapes, degrees(measured, limit), culprits)


def _furthest_first(faces: Faces, row: int, corners: Ints) -> Ints:
    """The points of one of a polygon's triangles, by their distance from its plane."""
    height = (faces.outlines.points[corners] - faces.planes.centre[row]) @ faces.planes.normal[row]
    return faces.outlines.rows[corners[np.lexsort((corners, -np.abs(height).round(6)))]]


def _angles(first: Floats, second: Floats) -> Floats:
    return np.degrees(np.arctan2(norm(cross(first, second)), dot(first, second)))


def _crease(triangles: Floats, normal: Floats) -> Floats:
    """The sides across which the triangles bend most."""
    sides = np.stack([triangles, triangles[:, [1, 2, 0]]], axis=2).reshape(-1, 2, 3)
    middle = sides.sum(axis=1)
    order = np.lexsort(middle.T)
    twins = np.flatnonzero((middle[order[1:]] == middle[order[:-1]]).all(axis=1))
    if not len(twins):
        return sides[:3]
    bend = _angles(normal[order[twins] // 3], normal[order[twins + 1] // 3])
    return sides[order[twins[bend >= 0.7 * bend.max()]]]
