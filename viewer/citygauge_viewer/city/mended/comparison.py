"""What differs between two versions of some features, told from their geometry alone."""

import re
import struct
from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, distinct, ints, offsets_of
from citygauge_viewer.city.city import City
from citygauge_viewer.city.mended.outlines import GRAIN, Corner, FaceOutline, corner_changes, successors

_MADE_UP = re.compile(r"/polygon\d+$")  # such a name tells a face's place in its feature, which edits shift
_ROUNDING = 0.002  # metres that the digits of a file may add to a move
_ASKEW = np.array([0.31, 0.57, 0.76])  # tells a normal from its opposite


class PointChanges(NamedTuple):
    xyz: Floats
    lods: Ints  # a bit for each entry of City.lods in which the point changes

    def in_lods(self, bits: np.uint64) -> "PointChanges":
        return self.where(self.lods & bits > 0)

    def near(self, spot: Floats, reach: float) -> "PointChanges":
        return self.where((np.abs(self.xyz - spot) < reach).all(tuple(range(1, self.xyz.ndim))))

    def joined(self, other: "PointChanges") -> "PointChanges":
        xyz, lods = np.concatenate([self.xyz, other.xyz]), np.append(self.lods, other.lods)
        once = np.sort(np.unique(np.column_stack([xyz, lods]), axis=0, return_index=True)[1])
        return PointChanges(xyz[once], lods[once])

    def where(self, wanted: Bools) -> "PointChanges":
        return PointChanges(self.xyz[wanted], self.lods[wanted])


@dataclass(frozen=True, eq=False)
class Comparison:
    """Faces are ascending rows of the two cities, and points are in the scene's coordinates."""

    before: City
    after: City
    old_tops: tuple[int, ...]
    new_tops: tuple[int, ...]
    removed: Ints
    added: Ints
    old_changed: Ints  # reshaped, reversed, split, or linked into or taken out of a solid
    new_changed: Ints  # what has become of those
    moved: PointChanges  # (n, 2, 3): from and to, the longest way first
    inserted: PointChanges
    deleted: PointChanges

    @property
    def lods(self) -> np.uint64:
        """A bit for each entry of City.lods in which something differs."""
        old, new = np.append(self.removed, self.old_changed), np.append(self.added, self.new_changed)
        return np.uint64(np.bitwise_or.reduce(np.append(self.before.faces.lods[old], self.after.faces.lods[new])))

    @property
    def points(self) -> Floats:
        """Where points move from and to, come and go."""
        return np.concatenate([self.moved.xyz.reshape(-1, 3), self.inserted.xyz, self.deleted.xyz])

    def with_points_near(self, spot: Floats, reach: float) -> "Comparison":
        moved, inserted, deleted = (each.near(spot, reach) for each in (self.moved, self.inserted, self.deleted))
        return replace(self, moved=moved, inserted=inserted, deleted=deleted)

    def with_moves_up_to(self, largest_move: float) -> "Comparison":
        """Geometry alone cannot tell a corner that was cut back from one that moved, but the edits can."""
        lengths = np.linalg.norm(self.moved.xyz[:, 1] - self.moved.xyz[:, 0], axis=1)
        is_move = lengths <= largest_move + _ROUNDING
        cut = self.moved.where(~is_move)
        deleted, inserted = (
            own.joined(PointChanges(cut.xyz[:, end], cut.lods)) for end, own in enumerate((self.deleted, self.inserted))
        )
        return replace(self, moved=self.moved.where(is_move), inserted=inserted, deleted=deleted)

    def in_lods(self, bits: np.uint64) -> "Comparison":
        def within(city: City, faces: Ints) -> Ints:
            return faces[city.faces.lods[faces] & bits > 0]

        return replace(
            self,
            removed=within(self.before, self.removed),
            added=within(self.after, self.added),
            old_changed=within(self.before, self.old_changed),
            new_changed=within(self.after, self.new_changed),
            moved=self.moved.in_lods(bits),
            inserted=self.inserted.in_lods(bits),
            deleted=self.deleted.in_lods(bits),
        )


def compare(before: City, after: City, old_tops: Sequence[int], new_tops: Sequence[int]) -> Comparison:
    """Each of `new_tops` is a later version of the top-level feature at the same place in `old_tops`."""
    removed: list[int] = []
    added: list[int] = []
    old_changed: list[int] = []
    new_changed: list[int] = []
    moved: dict[tuple[Corner, Corner], int] = defaultdict(int)
    inserted: dict[Corner, int] = defaultdict(int)
    deleted: dict[Corner, int] = defaultdict(int)
    for old_top, new_top in zip(old_tops, new_tops, strict=True):
        old, new = _faces_of(before, old_top), _faces_of(after, new_top)
        _pair_off(old, new, "shape", "role", "name")  # of two equal faces, the one that goes is told by its name
        _pair_off(old, new, "shape", "role")
        for old_row, new_row in _pair_off(old, new, "shape"):
            old_changed.append(old_row)
            new_changed.append(new_row)
        olds, news = _outlines(before, old), _outlines(after, new)
        heirs = successors(olds, news)
        for old_row, rows in heirs.items():
            moves, came, went = corner_changes(olds[old_row], [news[row] for row in rows])
            lods = olds[old_row].lods
            for move in moves:
                moved[move] |= lods
            for corners, found in ((came, inserted), (went, deleted)):
                for corner in corners:
                    found[corner] |= lods
        pieces = {row for rows in heirs.values() for row in rows}
        old_changed += heirs
        new_changed += pieces
        removed += old.keys() - heirs.keys()
        added += new.keys() - pieces
    for (start, _), lods in moved.items():
        if start in deleted:  # a face that holds both ends of the move loses one of them
            deleted[start] &= ~lods
    ways = _point_changes(moved, 2, 3)
    order = np.argsort(-np.linalg.norm(ways.xyz[:, 1] - ways.xyz[:, 0], axis=1), kind="stable")
    return Comparison(
        before=before,
        after=after,
        old_tops=tuple(map(int, old_tops)),
        new_tops=tuple(map(int, new_tops)),
        removed=distinct(ints(removed)),
        added=distinct(ints(added)),
        old_changed=distinct(ints(old_changed)),
        new_changed=distinct(ints(new_changed)),
        moved=PointChanges(ways.xyz[order], ways.lods[order]),
        inserted=_point_changes(inserted, 3),
        deleted=_point_changes(deleted, 3),
    )


class _FaceKey(NamedTuple):
    shape: bytes  # four integers a point: its place in grains, and whether an edge leads on
    role: tuple[int, int, bool]  # its LoDs, how many solids hold it, and which side is its front
    name: str


def _faces_of(city: City, top: int) -> dict[int, _FaceKey]:
    uses, shapes = city.uses_of(top), city.shapes
    faces = distinct(uses.face)
    points = shapes.point_rows(faces)
    grains = np.column_stack([np.rint(shapes.points.xyz[points] / GRAIN), shapes.points.joined[points]])
    packed, ends = grains.astype(np.int64).tobytes(), (32 * offsets_of(shapes.faces.point_count[faces])).tolist()
    which, lods = np.searchsorted(faces, uses.face), np.zeros(len(faces), np.uint64)
    np.bitwise_or.at(lods, which, np.uint64(1) << uses.lod.astype(np.uint64))
    solids = np.bincount(which[uses.solid >= 0], minlength=len(faces))
    roles = zip(lods.tolist(), solids.tolist(), (shapes.faces.normal[faces] @ _ASKEW > 0).tolist(), strict=True)
    stretch = city.stretch_of(top)
    names, first = stretch.face_ids, stretch.first_face
    return {
        face: _FaceKey(packed[start:end], role, names[face - first] if face - first < len(names) else "")
        for face, start, end, role in zip(faces.tolist(), ends, ends[1:], roles, strict=False)
    }


def _pair_off(old: dict[int, _FaceKey], new: dict[int, _FaceKey], *fields: str) -> list[tuple[int, int]]:
    """Take the faces out of both that agree in the fields."""
    key = attrgetter(*fields)
    waiting: dict[Hashable, list[int]] = defaultdict(list)
    for row, face in reversed(old.items()):
        waiting[key(face)].append(row)
    pairs = [(rows.pop(), row) for row, face in new.items() if (rows := waiting.get(key(face)))]
    for old_row, new_row in pairs:
        del old[old_row], new[new_row]
    return pairs


def _outlines(city: City, faces: dict[int, _FaceKey]) -> dict[int, FaceOutline]:
    found, rows = {}, list(faces)
    roots, normals = (city.shapes.faces.root[rows] / GRAIN).tolist(), city.shapes.faces.normal[rows].tolist()
    for (row, face), root, normal in zip(faces.items(), roots, normals, strict=True):
        rings: list[list[Corner]] = [[]]
        for x, y, z, joined in struct.iter_unpack("4q", face.shape):
            rings[-1].append((x, y, z))
            if not joined:
                rings.append([])
        name = "" if _MADE_UP.search(face.name) else face.name
        found[row] = FaceOutline(rings[:-1], name, face.role[0], not face.name, root, normal)
    return found


def _point_changes(found: Mapping[Any, int], *shape: int) -> PointChanges:
    kept = {place: lods for place, lods in found.items() if lods}
    return PointChanges(np.array(list(kept), float).reshape(-1, *shape) * GRAIN, np.array(list(kept.values()), "u8"))
