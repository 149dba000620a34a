"""Where a bent polygon can be cut into flat pieces, along chords from corner to corner."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, groups
from citygauge.geometry.distances import segment_to_segment
from citygauge.geometry.faces import Faces
from citygauge.geometry.outlines import Outlines
from citygauge.geometry.vectors import area_vectors, cross, dot, least_heights, norm, unit
from citygauge.model.settings import Settings

Chord = tuple[int, int]
_MOST_CORNERS = 40  # of a ring in which every chord is tried; the work grows with the cube
_MOST_HEIGHTS = 500_000  # that are held at once
_MARGIN = 0.8  # of the tolerance, since a piece is judged by a plane that is not quite the fitted one


class _Layout(NamedTuple):
    start: Ints  # a piece runs from here round the ring to `end`; the first are those that leave out one corner
    end: Ints
    holds: Floats  # (pieces, corners), 1 or 0
    edges: Floats  # the same for the edges that start at the corners


@cache
def _layout(size: int) -> _Layout:
    steps, start = np.arange(size - 2, 1, -1).repeat(size), np.tile(np.arange(size), size - 3)
    along = (np.arange(size) - start[:, None]) % size
    return _Layout(start, (start + steps) % size, 1.0 * (along <= steps[:, None]), 1.0 * (along < steps[:, None]))


def noise(settings: Settings) -> float:
    """A polygon this close to a plane is sound whatever its shape. Triples lever the least unevenness."""
    return settings.touch * (0.6 if settings.planarity == "fit" else 0.001)


class Pieces:
    """Every piece that one chord cuts from rings of one size, which are given as (rings, corners, 3)."""

    def __init__(self, corners: Floats, settings: Settings) -> None:
        self._size, self._touch = corners.shape[1], settings.touch
        self._layout = start, end, holds, edges = _layout(self._size)
        self._local = local = corners - corners[:, :1]
        self._next, before = np.arange(1 - self._size, 1), np.arange(-1, self._size - 1)
        onward = local.take(self._next, 1)
        swept = cross(local, onward)
        self._front, area = unit(swept.sum(axis=1)), edges @ swept + cross(local[:, end], local[:, start])
        self.normal = unit(area)
        height = self.normal @ local.transpose(0, 2, 1)
        height -= (dot(height, holds) / holds.sum(axis=1))[..., None]
        self.deviation = np.abs(height * holds).max(axis=2)
        self._length = norm(local[:, end] - local[:, start])
        ears = unit(cross(local - local.take(before, 1), onward - local))
        is_steep = np.abs(self.normal @ ears.transpose(0, 2, 1)) < np.cos(np.radians(settings.fold_tol / 2))
        is_steep &= (edges * edges.take(before, 1) > 0) & (norm(ears) > 0)[:, None]
        self.is_flat: Bools = self.deviation <= min(noise(settings), settings.planarity_tol)
        if settings.planarity == "fit":
            self.is_flat |= (self.deviation <= _MARGIN * settings.planarity_tol) & ~is_steep.any(axis=2)
        self.is_flat &= dot(area, self._front[:, None]) > 2 * settings.touch * self._length

    def best_chords(self) -> dict[int, Chord]:
        """For each ring that has one, the chord inside that leaves the flattest pieces; then the shortest."""
        start, end, size = self._layout.start, self._layout.end, self._size
        rest = (size - 4 - np.arange(len(start)) // size) * size + end
        ring, piece = np.nonzero(self.is_flat & self.is_flat[:, rest] & (start < end))
        if not len(ring):
            return {}
        front, local = self._front[ring, None], self._local[ring]
        flat = local - dot(local, front)[..., None] * front
        ends = np.column_stack([start[piece], end[piece]])
        tips = np.broadcast_to(flat[np.arange(len(ring))[:, None], ends][:, :, None], (len(ring), 2, size, 3))
        gap = segment_to_segment(tips[:, 0], tips[:, 1], flat, flat.take(self._next, 1))[0]
        is_beside = ((ends[:, :, None] - np.arange(size)) % size < 2).any(axis=1)
        inside = np.flatnonzero((is_beside | (gap > self._touch)).all(axis=1))
        unevenness = np.maximum(self.deviation[ring, piece], self.deviation[ring, rest[piece]]) // self._touch
        best_last = inside[np.lexsort((-self._length[ring, piece][inside], -unevenness[inside]))]
        return {row: (a, b) for row, (a, b) in zip(ring[best_last].tolist(), ends[best_last].tolist(), strict=True)}


def pieces_by_size(outlines: Outlines, rows: Ints, settings: Settings) -> Iterator[tuple[Ints, Ints, Pieces]]:
    """Of these polygons those with one short ring, some at a time: their rows, their corners and their pieces."""
    rows = rows[outlines.offsets[rows + 1] - outlines.offsets[rows] == 1]
    for size, which in groups(outlines.corner_offsets[rows + 1] - outlines.corner_offsets[rows]):
        if 3 < size <= _MOST_CORNERS:
            for some in np.array_split(rows[which], 1 + len(which) * size**3 // _MOST_HEIGHTS):
                corners = outlines.corner_offsets[some, None] + np.arange(size)
                yield some, corners, Pieces(outlines.points[corners], settings)


class Patches:
    """Flat patches grown from the triangles of the given polygons, the largest triangle first."""

    def __init__(self, faces: Faces, triangles: Ints, settings: Settings) -> None:
        corners = faces.outlines.points[triangles]
        area = area_vectors(corners)
        self._corners: list[list[int]] = triangles.tolist()
        self._spots, self._normal, self._area = corners.tolist(), unit(area).tolist(), norm(area).tolist()
        self._is_sliver = (least_heights(corners) < settings.touch).tolist()
        self._reach = _MARGIN * settings.planarity_tol if settings.planarity == "fit" else noise(settings)
        self._least_cosine = float(np.cos(np.radians(settings.fold_tol / 2)))

    def borders(self, own: range) -> tuple[int, list[Chord]]:
        """How many patches one polygon's triangles form, and the pairs of the outlines' corners between them."""
        left_of = {(self._corners[each][k - 1], self._corners[each][k]): each for each in own for k in range(3)}
        patch: dict[int, int] = {}
        for seed in sorted(own, key=self._area.__getitem__, reverse=True):
            grown = [] if seed in patch else [seed]
            patch.setdefault(seed, seed)
            for each in grown:
                a, b, c = self._corners[each]
                for side in ((b, a), (c, b), (a, c)):
                    if (other := left_of.get(side, seed)) not in patch and self._fits(other, seed):
                        patch[other] = seed
                        grown.append(other)
        chords = [
            (a, b) for (a, b), each in left_of.items() if a < b and patch[left_of.get((b, a), each)] != patch[each]
        ]
        return len(set(patch.values())), sorted(chords)

    def _fits(self, triangle: int, seed: int) -> bool:
        if self._is_sliver[triangle]:  # on its own it would be a face without area
            return True
        (a, b, c), (u, v, w), (x0, y0, z0) = self._normal[seed], self._normal[triangle], self._spots[seed][0]
        return a * u + b * v + c * w >= self._least_cosine and all(
            abs(a * (x - x0) + b * (y - y0) + c * (z - z0)) <= self._reach for x, y, z in self._spots[triangle]
        )
