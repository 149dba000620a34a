"""Constrained Delaunay triangulations of many plane regions at once."""

from typing import Any, NamedTuple

import numpy as np

from citygauge.arrays import Floats, Ints, ints, numbered, offsets_of, reduce_rows
from citygauge.geometry.vectors import cross_z, dot, ratio

NO_TRIANGLES = ints().reshape(0, 3)


class Turns(NamedTuple):
    """For each point of simple rings that do not touch and have their region to the left."""

    ring: Ints
    place: Ints  # ascends along the ring


def constrained(xy: Floats, edges: Ints, resolve_crossings: bool = False) -> Any:
    """The library's triangulation, still inside its enclosing triangle. Raises RuntimeError where there is none."""
    import pythoncdt as cdt  # models of triangles and quadrilaterals never need it

    crossings = cdt.IntersectingConstraintEdges
    mesh: Any = cdt.Triangulation(
        cdt.VertexInsertionOrder.AUTO, crossings.TRY_RESOLVE if resolve_crossings else crossings.NOT_ALLOWED, 0.0
    )
    mesh.insert_vertices(np.ascontiguousarray(xy[:, :2], np.float64))
    if len(edges):
        mesh.insert_edges(np.ascontiguousarray(edges, np.uintc))
    return mesh


def in_standard_order(triangles: Ints) -> Ints:
    """The library's order depends on what else it was given, and would show in the witnesses."""
    a, b, c = triangles.T
    lowest = np.minimum(np.minimum(a, b), c)
    second = np.where(a == lowest, b, np.where(b == lowest, c, a))
    order = np.argsort(lowest * (triangles.max(initial=0) + 1) + second)  # no two have the same side the same way
    return np.column_stack([lowest, second, a + b + c - lowest - second]).take(order, 0)


def fill_quadrilaterals(xy: Floats) -> Ints:
    """(n, 2, 3) corner numbers for simple counter-clockwise quadrilaterals, given as (n, 4, 2 or 3)."""
    onward, back = xy.take([1, 2, 3, 0], 1) - xy, xy.take([3, 0, 1, 2], 1) - xy
    angle = np.arctan2(cross_z(onward, back), dot(onward, back)) % (2 * np.pi)
    # The Delaunay diagonal joins the opposite corners whose angles have the larger sum.
    from_first = angle[:, 0] + angle[:, 2] >= np.pi
    return np.where(from_first[:, None, None], [[0, 1, 2], [0, 2, 3]], [[1, 2, 3], [1, 3, 0]])


def fill_regions(xy: Floats, region: Ints, edges: Ints, turns: Turns | None = None) -> Ints:
    """Counter-clockwise triangles inside each region's edges. `region` ascends; one that allows none gets none."""
    if not len(xy):
        return NO_TRIANGLES
    region, first = numbered(region)
    offsets = offsets_of(np.bincount(region))
    low = reduce_rows(np.minimum, xy[:, :2], offsets)
    size = (reduce_rows(np.maximum, xy[:, :2], offsets) - low).max(axis=1)
    # Side by side in the cells of a grid, they all take one call.
    cell = np.column_stack(np.divmod(region, int(np.sqrt(len(first))) + 1))
    placed = ratio(xy[:, :2] - low.take(region, 0), size[region, None]) + 1.5 * cell
    edges = edges.take(np.argsort(region[edges[:, 0]], kind="stable"), 0)
    edge_offsets = offsets_of(np.bincount(region[edges[:, 0]], minlength=len(first)))

    def fill(start: int, stop: int) -> Ints:
        base = offsets[start]
        try:
            mesh = constrained(placed[base : offsets[stop]], edges[edge_offsets[start] : edge_offsets[stop]] - base)
            if turns and (start, stop) == (0, len(first)) and (inside := _inside(mesh, region, turns)) is not None:
                return inside
            mesh.erase_outer_triangles_and_holes()
        except RuntimeError:
            middle = (start + stop) // 2
            return NO_TRIANGLES if middle == start else np.concatenate([fill(start, middle), fill(middle, stop)])
        return ints(mesh.triangles_array()["vertices"]).reshape(-1, 3) + base

    return in_standard_order(fill(0, len(first)))


def _inside(mesh: Any, region: Ints, turns: Turns) -> Ints | None:
    """The triangles in the regions, found faster than the library does. None unless each has as many as it must.

    A triangle outside a region is in a hole or a bay, so it has its corners on one ring, and meets them backward.
    """
    corners = ints(mesh.triangles_array()["vertices"]).reshape(-1, 3).T - 3  # the enclosing triangle's come first
    corners = corners.compress((corners >= 0).all(axis=0), 1)
    owner, ring, (a, b, c) = region[corners], turns.ring[corners], turns.place[corners]
    forward = (a < b) ^ (b < c) ^ (a < c)  # true for a < b < c and its two rotations
    inside = (owner == owner[0]).all(axis=0) & (forward | (ring != ring[0]).any(axis=0))
    rings = np.bincount(region[numbered(turns.ring)[1]])
    is_whole = np.array_equal(np.bincount(owner[0][inside]), np.bincount(region) + 2 * rings - 4)
    return corners.compress(inside, 1).T if is_whole else None
