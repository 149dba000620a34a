"""Making one vertex of points that are closer than the snap distance, and splitting edges at vertices."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats, Ints, components, numbered, offsets_of, run_starts, spans
from citygauge.geometry.boxes import BoxTree, box_of, collect
from citygauge.geometry.distances import coincide, point_to_segment
from citygauge.geometry.vectors import ROUNDING

_SKEW = np.array([0.7427813527082074, 0.5570860145311556, 0.3713906763541037]) * (1, 0.9876543, 0.9123457)
_SWEEP_WINDOW = 8  # candidates for each point, beyond which a tree is faster


class WeldedPoints(NamedTuple):
    vertex: Ints  # of each point; numbers ascend with the group
    vertices: Floats
    first: Ints  # a point of each vertex


def weld(points: Floats, group: Ints, snap: float) -> WeldedPoints:
    """Points of a group that a chain of short steps joins become one vertex, at their mean."""
    offset = points - points[:1]
    along = offset[:, 0] * _SKEW[0] + offset[:, 1] * _SKEW[1] + offset[:, 2] * _SKEW[2]  # the same for equal points
    key = along + group * (float(np.ptp(along)) + 2 * snap + 1 if len(points) else 0)
    order = np.argsort(key)
    ordered = points.take(order, 0)
    is_new = (
        run_starts(group[order]) | run_starts(ordered[:, 0]) | run_starts(ordered[:, 1]) | run_starts(ordered[:, 2])
    )
    kept = order[is_new]
    spots, key = ordered.compress(is_new, 0), key[kept]
    slack = ROUNDING + 4 * float(np.spacing(np.abs(key).max(initial=0)))
    window = np.searchsorted(key, key + snap + slack, "right") - np.arange(1, len(key) + 1)
    if window.sum() <= _SWEEP_WINDOW * len(key):
        chunks = iter([spans(np.arange(1, len(key) + 1), window)])
    else:
        chunks = BoxTree(spots, spots, group[kept], snap).pairs()
    pairs = collect(chunks, lambda a, b: coincide(spots[a], spots[b], snap) & (group[kept[a]] == group[kept[b]]))
    vertex = np.empty(len(points), np.int64)
    if not len(pairs[0]):
        vertex[order] = np.cumsum(is_new) - 1
        return WeldedPoints(vertex, spots, kept)
    cluster, first = numbered(components(len(spots), *pairs))
    shift = np.zeros((len(first), 3))
    np.add.at(shift, cluster, spots - spots[first[cluster]])
    vertex[order] = cluster[np.cumsum(is_new) - 1]
    return WeldedPoints(vertex, spots[first] + shift / np.bincount(cluster)[:, None], kept[first])


def split_edges(vertices: Floats, group: Ints, tail: Ints, head: Ints, touch: float) -> tuple[Ints, Ints, Ints]:
    """Cut edges at the vertices of their group that touch them: the parts' tails and heads, and the edge of each."""
    if not len(tail):
        return tail, head, np.arange(0)
    low, high = np.minimum(tail, head), np.maximum(tail, head)  # so that both directions are cut alike
    segments = np.stack([vertices[low], vertices[high]], axis=1)

    def touches(edge: Ints, vertex: Ints) -> Ints:
        distance, share = point_to_segment(vertices.take(vertex, 0), *segments.take(edge, 0).transpose(1, 0, 2))
        return (distance < touch) & (share > 0) & (share < 1) & (vertex != low[edge]) & (vertex != high[edge])

    edge, vertex = collect(
        BoxTree(vertices, vertices, group, touch).query_in_any_order(*box_of(segments), group[tail]), touches
    )
    share = point_to_segment(vertices[vertex], segments[edge, 0], segments[edge, 1])[1]
    share = np.concatenate([np.full(len(tail), -2), np.where(tail[edge] == low[edge], share, -share)])
    edge = np.concatenate([np.arange(len(tail)), edge])
    order = np.lexsort((np.concatenate([tail, vertex]), share, edge))
    tails = np.concatenate([tail, vertex])[order]
    heads = np.roll(tails, -1)
    heads[offsets_of(np.bincount(edge, minlength=len(tail)))[1:] - 1] = head
    return tails, heads, edge[order]
