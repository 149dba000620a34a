"""The triangles that a Tin's control points, breaklines, stoplines and longest side stand for."""

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, flags, ints, largest_in_rows, numbered, offsets_of, take_or
from citygauge.geometry.boxes import BoxTree, box_of, collect
from citygauge.geometry.delaunay import constrained, in_standard_order
from citygauge.geometry.distances import between, point_to_segment
from citygauge.geometry.vectors import ROUNDING, area_vectors, cross_z, least_heights, norm, ratio, unit
from citygauge.geometry.weld import split_edges, weld

PLAN = np.array([1.0, 1.0, 0.0])


def build_tin(
    points: Floats, breaklines: Floats, stoplines: Floats, max_length: float, touch: float
) -> tuple[Floats | None, int]:
    """The triangles, facing up, or None if there is no triangulation; and how many points others hide in plan."""
    triangles, hidden = triangulate_plan(points, breaklines, touch)
    if triangles is None:
        return None, hidden
    keep = (least_heights(triangles * PLAN) >= touch) & ~too_long(triangles, max_length).any(axis=1)
    return triangles[keep & ~flags(len(keep), crossed_by(triangles, stoplines, touch)[0])], hidden


def triangulate_plan(points: Floats, breaklines: Floats, touch: float) -> tuple[Floats | None, int]:
    """The same, before any triangle is removed."""
    given = np.concatenate([breaklines.reshape(-1, 3), points])
    order = np.lexsort(given.T[::-1])  # ties between cocircular points must not depend on the file's order
    nowhere = np.zeros(len(given), np.int64)
    vertex = weld(given[order] * PLAN, nowhere, touch).vertex
    number, first = numbered(vertex)
    vertices = given[order][first]
    hidden = len(weld(given, nowhere, touch).vertices) - len(vertices)
    ends = number[np.argsort(order)][: 2 * len(breaklines)].reshape(-1, 2)
    ends = np.unique(np.sort(ends[ends[:, 0] != ends[:, 1]], axis=1), axis=0)
    plan = (vertices - vertices[0]) * PLAN
    tail, head, _ = split_edges(plan, nowhere[: len(plan)], ends[:, 0], ends[:, 1], touch)
    hull = _hull_edges(plan)
    if not len(hull):
        return np.zeros((0, 3, 3)), hidden
    try:
        mesh = constrained(plan, np.concatenate([hull, np.column_stack([tail, head])]), resolve_crossings=True)
        mesh.erase_outer_triangles()
    except RuntimeError:
        return None, hidden
    added = mesh.vertices_array()[len(plan) :]
    crossings = np.column_stack([added["x"], added["y"], np.zeros(len(added))]) + vertices[0] * PLAN
    if len(crossings):
        crossings[:, 2] = _heights_on(breaklines, crossings, touch)
    corners = in_standard_order(ints(mesh.triangles_array()["vertices"]).reshape(-1, 3))
    return np.concatenate([vertices, crossings])[corners], hidden


def _hull_edges(plan: Floats) -> Ints:
    """Without them, the library leaves out flat triangles along the rim."""
    import shapely  # slow to import, and most files have no Tin

    hull = shapely.convex_hull(
        shapely.linestrings(np.column_stack([plan[:, :2], np.arange(len(plan))])[[*range(len(plan)), 0]])
    )
    if hull.geom_type != "Polygon":
        return ints().reshape(0, 2)
    rim = ints(shapely.get_coordinates(hull, include_z=True)[:, 2])
    return np.column_stack([rim[:-1], rim[1:]])


def _heights_on(lines: Floats, points: Floats, touch: float) -> Floats:
    """The height of the highest line that passes each point in plan."""
    plan = lines * PLAN
    tree = BoxTree(*box_of(plan), np.zeros(len(lines), np.int64), 2 * touch)
    point, line = collect(tree.query(points, points, np.zeros(len(points), np.int64)))
    order = np.argsort(point, kind="stable")
    point, line = point[order], line[order]
    distance, share = point_to_segment(points[point], plan[line, 0], plan[line, 1])
    height = between(lines[line, 0], lines[line, 1], share)[:, 2]
    best = largest_in_rows(
        np.where(distance < 2 * touch, height, -np.inf), offsets_of(np.bincount(point, minlength=len(points))), point
    )
    return take_or(height, best, 0)


def too_long(triangles: Floats, max_length: float) -> Bools:
    """For each side, which starts at the corner of the same number."""
    return norm(triangles[:, [1, 2, 0]] - triangles) > max_length + ROUNDING


def crossed_by(triangles: Floats, lines: Floats, touch: float) -> tuple[Ints, Ints]:
    """Pairs of a triangle and a segment that passes through its inside in plan, not just along its rim."""
    if not len(lines) or not len(triangles):
        return ints(), ints()
    plan, flat_lines = triangles * PLAN, lines * PLAN
    turn = np.sign(area_vectors(plan)[:, 2])

    def crosses(line: Ints, row: Ints) -> Bools:
        corners = plan[row]
        along = unit(corners[:, [1, 2, 0]] - corners) * turn[row, None, None]
        start, end = (cross_z(along, flat_lines[line, None, index] - corners) - touch / 2 for index in (0, 1))
        share = ratio(start, start - end)
        enter, leave = np.where(start < 0, share, 0).max(axis=1), np.where(end < 0, share, 1).min(axis=1)
        return (enter < leave) & ~((start <= 0) & (end <= 0)).any(axis=1)

    tree = BoxTree(*box_of(plan), np.zeros(len(plan), np.int64))
    line, row = collect(tree.query(*box_of(flat_lines), np.zeros(len(lines), np.int64)), crosses)
    return row, line
