"""A batch's polygons as an edit by hand sees them: found by name, with the corners that they share."""

import math
from collections import defaultdict
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats, flags
from citygauge.i18n import tr
from citygauge.model.batch import Batch, PolygonKind
from citygauge.model.edits import Position, WrittenCorner
from citygauge.model.hand_edits import FaceName, PointName, TypedNumber
from citygauge.write.workspace import CannotWrite, Workspace


class CornerRow(NamedTuple):
    polygon: int
    ring: int
    number: int  # from 0, and never that of a closing position


def rings_of(batch: Batch, polygon: int) -> list[Floats]:
    """In metres, with their closing positions."""
    polygons = batch.polygons
    bounds = polygons.ring_offsets[polygons.offsets[polygon] : polygons.offsets[polygon + 1] + 1].tolist()
    return [polygons.points[start:end] for start, end in pairwise(bounds)]


class EditablePolygons:
    def __init__(self, workspace: Workspace, batch: Batch, snap: float) -> None:
        self.batch, self.snap, self.names = batch, snap, batch.polygon_names()
        self.keys, self._frozen = workspace.feature_keys(batch), workspace.frozen(batch)
        tops, count = batch.holder_tops(), len(batch.polygons)
        # Pairs of a top-level feature and a polygon that it holds or links to.
        self._top = np.append(tops[batch.polygons.holder], tops[batch.uses.holder])
        self._polygon = np.append(np.arange(count), batch.uses.polygon)
        self._lod = batch.holders.lod[np.append(batch.polygons.holder, batch.uses.holder)]

    def of_feature(self, key: int) -> list[int]:
        tops = [top for top, own in self.keys.items() if own == key]
        return sorted(set(self._polygon[np.isin(self._top, tops)].tolist()))

    def users(self, polygon: int) -> list[int]:
        """The keys of the features that hold it or link to it."""
        return [self.keys[top] for top in sorted(set(self._top[self._polygon == polygon].tolist())) if top in self.keys]

    def find(self, key: int, face: FaceName) -> int:
        if not face.polygon:
            raise CannotWrite(tr("Lines and points are not edited by hand, only faces."))
        rows = [row for row in self.of_feature(key) if self.names[row] == face.polygon]
        if not 0 <= face.ordinal < len(rows):
            raise CannotWrite(tr("The feature has no face {polygon} of its own.", polygon=face.polygon))
        order = np.argsort(self.batch.addresses.identities(self.batch.polygons.address[rows]), kind="stable")
        self._demand_editable(row := rows[order[face.ordinal]])
        return row

    def _demand_editable(self, row: int) -> None:
        polygons, name = self.batch.polygons, self.names[row]
        if polygons.kind[row] == PolygonKind.BUILT:
            raise CannotWrite(tr("{polygon} was built from a Tin's points, and is not in the file.", polygon=name))
        if self._frozen[row]:
            raise CannotWrite(tr("{polygon} is a template, or part of one, that other features use.", polygon=name))
        if not polygons.readable[row] or not min(map(len, rings_of(self.batch, row)), default=0):
            raise CannotWrite(tr("{polygon} could not be read in full, so it cannot be edited.", polygon=name))

    def find_corner(self, key: int, point: PointName) -> CornerRow:
        rings = rings_of(self.batch, row := self.find(key, point.face))
        words = {"polygon": point.face.polygon, "position": point.position}
        if not (0 <= point.ring < len(rings) and 0 < point.position <= len(rings[point.ring])):
            raise CannotWrite(tr("{polygon} has no position {position} in that ring.", **words))
        written = CornerRow(row, point.ring, point.position - 1)
        if point.digits and list(map(TypedNumber, point.digits)) != self.ordinates(written):
            raise CannotWrite(tr("Position {position} of {polygon} is no longer where it was.", **words))
        return written._replace(number=written.number % self._corner_count(rings[point.ring]))

    def ordinates(self, corner: CornerRow) -> list[TypedNumber]:
        positions = self.batch.addresses.positions(self._pos_list(corner.polygon, corner.ring))
        if not positions:
            raise CannotWrite(tr("Its rings are written in a form that is not edited."))
        return list(map(TypedNumber, positions[corner.number % len(positions)].digits))

    def point(self, corner: CornerRow) -> Floats:
        return np.asarray(rings_of(self.batch, corner.polygon)[corner.ring][corner.number])

    def is_open(self, ring: Floats) -> bool:
        return len(ring) < 2 or not self._is_one(ring[0], ring[-1])

    def corners(self, polygon: int) -> list[list[WrittenCorner]]:
        """As they are."""
        return [
            [
                WrittenCorner(Position(self._pos_list(polygon, ring), number), (ring, number))
                for number in range(self._corner_count(points))
            ]
            for ring, points in enumerate(rings_of(self.batch, polygon))
        ]

    def is_repeated(self, corner: CornerRow) -> bool:
        """Whether the corner before or after it is the same point."""
        ring = rings_of(self.batch, corner.polygon)[corner.ring]
        beside = ((corner.number + step) % self._corner_count(ring) for step in (-1, 1))
        return any(self._is_one(ring[corner.number], ring[number]) for number in beside)

    def sharing(self, corner: CornerRow) -> dict[int, list[CornerRow]]:
        """By polygon, its own first: the corners at the same point, in the same LoD and coordinates."""
        polygons, own = self.batch.polygons, corner.polygon
        is_alike = (polygons.frame == polygons.frame[own]) & (polygons.template == polygons.template[own])
        is_alike &= flags(len(polygons), self._polygon[np.isin(self._lod, self._lod[self._polygon == own])])
        if polygons.template[own]:
            is_alike &= (polygons.holder == polygons.holder[own]) & (polygons.shaping == polygons.shaping[own])
        distances = np.linalg.norm(polygons.points - self.point(corner), axis=1)
        found = defaultdict[int, list[CornerRow]](list, {own: []})
        for point in np.flatnonzero((distances < self.snap) | (distances == 0)).tolist():
            ring = int(polygons.ring_offsets.searchsorted(point, "right")) - 1
            row = int(polygons.offsets.searchsorted(ring, "right")) - 1
            each = CornerRow(row, ring - int(polygons.offsets[row]), point - int(polygons.ring_offsets[ring]))
            is_corner = each.number < self._corner_count(rings_of(self.batch, row)[each.ring])
            if is_corner and is_alike[row] and self.users(row):
                self._demand_editable(row)
                found[row].append(each)
        return dict(found)

    def _pos_list(self, polygon: int, ring: int) -> int:
        return int(self.batch.polygons.ring_list[self.batch.polygons.offsets[polygon] + ring])

    def _corner_count(self, ring: Floats) -> int:
        return len(ring) - (not self.is_open(ring))

    def _is_one(self, point: Floats, other: Floats) -> bool:
        return not (distance := math.dist(point, other)) or distance < self.snap
