"""The geometry that shows faults, where it stands in the city and in the file's own coordinates."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from citygauge.arrays import Floats, expand, groups, ints, offsets_of
from citygauge.model.batch import Batch
from citygauge.model.codes import FACING_CODES
from citygauge.model.faults import Fault, Shape, Site
from citygauge.model.findings import Point, Rings, Witness, WitnessKind
from citygauge.model.records import Nested, Records
from citygauge.run.drawing import place

MOST_WITNESS_POINTS = 4000  # even, so that pairs stay whole


class Witnesses:
    """All points of a frame are converted in one call."""

    def __init__(self, batch: Batch, faults: Sequence[Fault]) -> None:
        self._batch, self._faults = batch, faults

    def placed_shapes(self, shapes: Sequence[Shape], site: Site) -> list[Shape]:
        return [(kind, self._placed(points[:MOST_WITNESS_POINTS], site)) for kind, points in shapes if len(points)]

    @cached_property
    def _shapes(self) -> list[list[tuple[WitnessKind, tuple[Point, ...]]]]:
        """Of each fault, in the file's coordinates."""
        placed = [self.placed_shapes(fault.shapes, fault.site) if fault.shapes else [] for fault in self._faults]
        found: list[Any] = placed.copy()
        for frame, rows in self._by_frame([row for row, own in enumerate(placed) if own]):
            converted = self._in_file(frame, np.concatenate([points for row in rows for _, points in placed[row]]))
            for row in rows:
                found[row] = [(kind, tuple(islice(converted, len(own)))) for kind, own in placed[row]]
        return found

    def column(self) -> Nested:
        shapes = [shape for own in self._shapes for shape in own]
        witnesses = Records(Witness, kind=[kind for kind, _ in shapes], points=[points for _, points in shapes])
        return Nested(witnesses, list(map(len, self._shapes)))

    def locations(self) -> list[Point | None]:
        """Each fault's first witness, or else the first point of its polygon, or of its holder."""
        found = [own[0][1][0] if own else None for own in self._shapes]
        uses, polygons = self._batch.uses, self._batch.polygons
        first_polygons = np.full(len(self._batch.holders.feature), -1)
        first_polygons[uses.holder[::-1]] = uses.polygon[::-1]
        first_points, points = polygons.ring_offsets[polygons.offsets], {}
        for row, fault in enumerate(self._faults):
            if found[row] is None:
                polygon = fault.polygons[0] if len(fault.polygons) else first_polygons.item(fault.site.holder)
                if polygon >= 0 and (start := first_points[polygon]) < first_points[polygon + 1]:
                    points[row] = self._placed(polygons.points[start : start + 1], fault.site)
        for frame, rows in self._by_frame(list(points)):
            for row, point in zip(
                rows, self._in_file(frame, np.concatenate([points[row] for row in rows])), strict=True
            ):
                found[row] = point
        return found

    def rings(self) -> list[tuple[Rings, ...]]:
        """Of each fault's polygons, where it is about the way they face."""
        polygons = self._batch.polygons
        found: list[tuple[Rings, ...]] = [()] * len(self._faults)
        for frame, rows in self._by_frame([row for row, each in enumerate(self._faults) if each.code in FACING_CODES]):
            faults = [self._faults[row] for row in rows]
            members = np.concatenate([ints(fault.polygons) for fault in faults])
            rings, first_points = expand(polygons.offsets, members)[0], polygons.ring_offsets[polygons.offsets]
            points = polygons.points.take(expand(polygons.ring_offsets, rings)[0], 0)
            bounds = offsets_of(np.diff(first_points)[members])[offsets_of([len(each.polygons) for each in faults])]
            parts = [
                self._placed(part, each.site) for each, part in zip(faults, np.split(points, bounds[1:-1]), strict=True)
            ]
            converted = self._in_file(frame, np.concatenate(parts))
            loops = Nested(converted, np.diff(polygons.ring_offsets)[rings].tolist()).tuples()
            shapes = Nested(loops, np.diff(polygons.offsets)[members].tolist()).tuples()
            for row, fault in zip(rows, faults, strict=True):
                found[row] = tuple(islice(shapes, len(fault.polygons)))
        return found

    def _placed(self, points: Floats, site: Site) -> Floats:
        placement = self._batch.holders.placement[site.holder]
        return points if placement < 0 else place(self._batch, points, np.full(len(points), placement))

    def _by_frame(self, rows: list[int]) -> Iterator[tuple[int, list[int]]]:
        for frame, which in groups(ints([self._frame(self._faults[row]) for row in rows])):
            yield frame, ints(rows)[which].tolist()

    def _frame(self, fault: Fault) -> int:
        batch, holder = self._batch, fault.site.holder
        if len(fault.polygons) and batch.holders.placement[holder] < 0 and batch.polygons.readable[fault.polygons[0]]:
            return int(batch.polygons.frame[fault.polygons[0]])
        return int(batch.holders.frame[holder])

    def _in_file(self, frame: int, points: Floats) -> Iterator[Point]:
        own = self._batch.frames[frame]
        return zip(*(own.to_file(points).round(own.decimals) + 0.0).T.tolist(), strict=True)
