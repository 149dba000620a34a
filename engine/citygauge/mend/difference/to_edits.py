"""What differs between a workpiece and what became of it, as edits."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from citygauge.mend.material import RawMaterial
from citygauge.mend.stitch.filling import surface_type_of
from citygauge.mend.workpiece.faces import Face, Point, RingCorner, reversed_ring
from citygauge.mend.workpiece.workpiece import Shell, Workpiece
from citygauge.model.edits import (
    AddPolygon,
    AddSolids,
    AddSurface,
    Edit,
    Member,
    Position,
    ReshapePolygon,
    Rings,
    SetMembers,
    Shells,
    WrittenCorner,
)


def with_faces_turned(piece: Workpiece) -> Workpiece:
    """The ladder turns uses. Where all uses of a face were turned, it is the polygon that was wrong."""
    uses: dict[int, list[tuple[int, int]]] = {}
    for shell in piece.shells:
        for use in shell.uses:
            uses.setdefault(use.face, []).append((use.sign, use.written_sign))
    wrong = {
        key
        for key, signs in uses.items()
        if all(now != written for now, written in signs)
        and any(written > 0 for _, written in signs)
        and not piece.faces[key].is_lent
    }
    turned = piece.copy()
    turned.replace_faces(
        {key: [piece.faces[key].with_rings(map(reversed_ring, piece.faces[key].rings))] for key in wrong}
    )
    for index, shell in enumerate(piece.shells):
        turned.set_uses(index, (use._replace(sign=-use.sign) if use.face in wrong else use for use in shell.uses))
    return turned


class Difference:
    def __init__(self, material: RawMaterial, before: Workpiece, after: Workpiece, first_number: int) -> None:
        """Added polygons are numbered from `first_number`."""
        self.material, self.before, self.after = material, before, with_faces_turned(after)
        self.old = {**before.faces, **{key: face for key, face in before.spares.items() if key not in after.spares}}
        self.pieces: dict[int, list[int]] = {polygon: [] for polygon in self.old}  # the largest first
        self.added: list[int] = []
        for key, face in sorted(self.after.faces.items(), key=lambda item: (-round(item[1].area, 6), item[0])):
            is_copy = face.is_lent and face.polygon is not None and not self._is_as_written(face)
            (self.added if face.polygon is None or is_copy else self.pieces[face.polygon]).append(key)
        used = {use.face for shell in self.after.shells for use in shell.uses}
        self.added = sorted(key for key in self.added if key in used)
        self._names = {key: Member(None, first_number + index) for index, key in enumerate(self.added)}
        self._names |= {key: Member(row, index) for row, keys in self.pieces.items() for index, key in enumerate(keys)}

    def _is_as_written(self, face: Face) -> bool:
        old = self.old[face.polygon or 0]
        return not old.is_open and _points(face) == _points(old)

    @cached_property
    def reshaped(self) -> list[int]:
        return [
            polygon
            for polygon, keys in self.pieces.items()
            if not self.old[polygon].is_lent
            and (len(keys) != 1 or not self._is_unchanged(self.after.faces[keys[0]], self.old[polygon]))
        ]

    @staticmethod
    def _is_unchanged(face: Face, old: Face) -> bool:
        return (face.is_open, face.has_exteriors, _points(face)) == (old.is_open, old.has_exteriors, _points(old))

    def edits(self) -> list[Edit]:
        faces = self.after.faces
        return [
            *(ReshapePolygon(row, tuple(self._rings(faces[key]) for key in self.pieces[row])) for row in self.reshaped),
            *(self._addition(key) for key in self.added),
            *(SetMembers(shell.row, self.members(shell)) for shell in self.regrouped() if shell.row is not None),
            *self._split_off(),
        ]

    def members(self, shell: Shell) -> tuple[Member, ...]:
        return tuple(self._names[use.face]._replace(sign=use.sign) for use in shell.uses)

    def regrouped(self) -> Iterator[Shell]:
        """The shells whose members are not just what became of their polygons."""
        for old, new in zip(self.before.shells, self.after.shells, strict=False):
            following = Counter(
                Member(use.face, index, use.sign)
                for use in old.uses
                for index in range(len(self.pieces[use.face]) if use.face in self.reshaped_set else 1)
            )
            if following != Counter(self.members(new)) or old.has_dead_links != new.has_dead_links:
                yield new

    @cached_property
    def reshaped_set(self) -> set[int]:
        return set(self.reshaped)

    def new_shells(self) -> list[Shell]:
        return [shell for shell in self.after.shells[len(self.before.shells) :] if shell.uses]

    def _split_off(self) -> Iterator[Edit]:
        volumes: dict[tuple[int, object], dict[int, Shells]] = {}
        for shell in self.new_shells():
            if shell.origin is not None and shell.solid is None:
                yield AddSurface(shell.origin, self.members(shell))
            elif shell.origin is not None and shell.solid is not None:
                group = shell.composite if shell.composite is not None else ("alone", shell.solid)
                key = next((each for each in volumes if each[1] == group), (shell.origin, group))
                solids = volumes.setdefault(key, {})
                solids[shell.solid] = (*solids.get(shell.solid, ()), self.members(shell))
        for (beside, _), solids in volumes.items():
            yield AddSolids(beside, tuple(solids.values()))

    def _addition(self, key: int) -> AddPolygon:
        face, shell = self.after.faces[key], next(s for s in self.after.shells if any(u.face == key for u in s.uses))
        others = [self.after.faces[use.face] for use in shell.uses]
        rows = [other.polygon for other in others if other.polygon is not None and not other.is_lent]
        touching = [o.polygon for o in others if o.polygon in rows and not o.vertices.isdisjoint(face.vertices)]
        neighbour = next(iter(touching or rows), None)
        surface_type = (
            (surface_type_of(face) if face.polygon is None else face.surface_type) if face.surface_type else None
        )
        rings = self._rings(
            replace(face, rings=tuple(tuple(RingCorner.at(c.point) for c in ring) for ring in face.rings))
        )
        return AddPolygon(
            self._names[key].piece, rings, next(iter(self.old)) if neighbour is None else neighbour, surface_type
        )

    def _rings(self, face: Face) -> Rings:
        return tuple(tuple(self._written(corner, face) for corner in ring) for ring in face.rings)

    def _written(self, corner: RingCorner, face: Face) -> WrittenCorner:
        if corner.was and face.polygon is not None:
            ring, index = corner.was
            if self.old[face.polygon].rings[ring][index].point == corner.point:
                return WrittenCorner(self._position(face.polygon, ring, index), corner.was)
        if position := self._positions.get(corner.point):
            return WrittenCorner(position, corner.was)
        x, y, z = self.material.to_file(next(iter(self.old)), np.array([corner.point]))[0].tolist()
        return WrittenCorner((x, y, z), corner.was)

    def _position(self, polygon: int, ring: int, index: int) -> Position:
        polygons = self.material.batch.polygons
        return Position(int(polygons.ring_list[polygons.offsets[polygon] + ring]), index)

    @cached_property
    def _positions(self) -> dict[Point, Position]:
        return {
            corner.point: self._position(polygon, *corner.was)
            for polygon, face in reversed(self.old.items())
            for corner in face.corners()
            if corner.was
        }


def _points(face: Face) -> list[list[Point]]:
    return [[corner.point for corner in ring] for ring in face.rings]
