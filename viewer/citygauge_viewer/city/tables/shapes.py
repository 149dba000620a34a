"""Faces as flat arrays that can be drawn and hit by rays."""

from copy import copy

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, distinct, expand, numbered, offsets_of, reduce_rows, spans
from citygauge_viewer.city.tables.columns import Table, column

GROUP = 32  # neighbours in a file are neighbours in space, so runs of faces make a good enough index
_ROUNDING = 1e-6  # metres by which a ray may miss a box
_FACTS = ("low", "high", "root", "normal", "area", "wire")


class Points(Table):
    xyz = column(np.float64, 3)
    joined = column(bool)  # an edge leads to the next point


class Triangles(Table):
    corners = column(np.int32, 3)


class Boxes(Table):
    low = column(np.float64, 3)
    high = column(np.float64, 3)


class FaceBoxes(Boxes):
    first_point = column(np.int64)
    point_count = column(np.int64)
    first_triangle = column(np.int64)
    triangle_count = column(np.int64)
    root = column(np.float64, 3)  # a spot inside the face
    normal = column(np.float32, 3)  # the side that counts as the front
    area = column(np.float32)
    wire = column(bool)  # it has no triangles, and nothing else shows where it is


class GroupBoxes(Boxes):
    first_face = column(np.int64)
    face_count = column(np.int64)


class Shapes:
    """Every face owns its points, so a colour per face is a colour per point. A curve is a face without triangles."""

    def __init__(self) -> None:
        self.points = Points()
        self.triangles = Triangles()
        self.faces = FaceBoxes()
        self.groups = GroupBoxes()
        self.single: Floats | None = None  # the points in float32, if someone has worked that out beforehand

    def __len__(self) -> int:
        return len(self.faces)

    @classmethod
    def of(cls, xyz: Floats, joined: Bools, points: Ints, corners: Ints, triangles: Ints, **facts: Floats) -> "Shapes":
        """`points` and `triangles` are offsets per face; `facts` are its other columns."""
        shapes = cls()
        count = len(points) - 1
        if "low" not in facts:
            facts["low"] = reduce_rows(np.minimum, xyz, points, np.nan)
            facts["high"] = reduce_rows(np.maximum, xyz, points, np.nan)
        shapes.points.adopt(len(xyz), xyz=xyz, joined=joined)
        shapes.triangles.adopt(len(corners), corners=corners)
        shapes.faces.adopt(
            count,
            first_point=points[:-1],
            point_count=np.diff(points),
            first_triangle=triangles[:-1],
            triangle_count=np.diff(triangles),
            **facts,
        )
        runs = np.append(np.arange(0, count, GROUP), count)
        shapes.groups.adopt(
            len(runs) - 1,
            first_face=runs[:-1],
            face_count=np.diff(runs),
            low=reduce_rows(np.fmin, facts["low"], runs),
            high=reduce_rows(np.fmax, facts["high"], runs),
        )
        return shapes

    def extend(self, other: "Shapes") -> None:
        faces, groups = other.faces, other.groups
        self.groups.append(
            len(groups),
            first_face=groups.first_face + len(self),
            face_count=groups.face_count,
            low=groups.low,
            high=groups.high,
        )
        self.faces.append(
            len(faces),
            first_point=faces.first_point + len(self.points),
            first_triangle=faces.first_triangle + len(self.triangles),
            **{name: getattr(faces, name) for name in ("point_count", "triangle_count", *_FACTS)},
        )
        self.triangles.append(len(other.triangles), corners=other.triangles.corners + len(self.points))
        self.points.append(len(other.points), xyz=other.points.xyz, joined=other.points.joined)

    def snapshot(self) -> "Shapes":
        still = copy(self)
        vars(still).update({name: copy(table) for name, table in vars(self).items() if name != "single"})
        still.single = None
        return still

    def move(self, rows: Ints, shift: Floats) -> None:
        """Move some faces, each named once."""
        faces, groups = self.faces, self.groups
        if len(rows) == len(self):
            for places in (self.points.xyz, faces.root, faces.low, faces.high, groups.low, groups.high):
                places += shift
            return
        self.points.xyz[self.point_rows(rows)] += shift
        for places in (faces.root, faces.low, faces.high):
            places[rows] += shift
        touched = distinct(np.searchsorted(groups.first_face, rows, "right") - 1)
        counts = groups.face_count[touched]
        members, offsets = spans(groups.first_face[touched], counts)[0], offsets_of(counts)
        groups.low[touched] = reduce_rows(np.fmin, faces.low[members], offsets)
        groups.high[touched] = reduce_rows(np.fmax, faces.high[members], offsets)

    def point_rows(self, faces: Ints) -> Ints:
        return spans(self.faces.first_point[faces], self.faces.point_count[faces])[0]

    def triangles_of(self, faces: Ints) -> Ints:
        rows, _ = spans(self.faces.first_triangle[faces], self.faces.triangle_count[faces])
        return self.triangles.corners.take(rows, axis=0)

    def edges_of(self, faces: Ints) -> Floats:
        """The ends of the faces' edges, as (n, 2, 3)."""
        rows = self.point_rows(faces)
        rows = rows[self.points.joined[rows]]
        return self.points.xyz[np.column_stack([rows, rows + 1])]

    def faces_near(self, spot: Floats, reach: float, most_points: int) -> Ints:
        """The faces within about `reach`, the nearest for choice."""
        groups = self.groups
        away = np.linalg.norm(np.clip(spot, groups.low, groups.high) - spot, axis=1)
        near = np.flatnonzero(away < reach)
        near = near[np.argsort(away[near])]
        faces, _ = spans(groups.first_face[near], groups.face_count[near])
        return np.sort(faces[np.cumsum(self.faces.point_count[faces]) <= most_points])

    def subset(self, rows: Ints, shift: Floats | None = None) -> "Shapes":
        """Some faces, in ascending order, each moved by its row of `shift`. Only to be read: it may be a view."""
        faces = self.faces
        is_run = len(rows) > 0 and rows[-1] - rows[0] + 1 == len(rows)
        taken = slice(rows[0], rows[-1] + 1) if is_run else rows
        counts, triangle_counts = faces.point_count[taken], faces.triangle_count[taken]
        offsets, triangle_offsets = offsets_of(counts), offsets_of(triangle_counts)
        if is_run:
            first, first_triangle = int(faces.first_point[rows[0]]), faces.first_triangle[rows[0]]
            points: slice | Ints = slice(first, first + offsets[-1])
            corners = self.triangles.corners[first_triangle : first_triangle + triangle_offsets[-1]] - first
        else:
            points = self.point_rows(rows)
            corners = (
                self.triangles_of(rows) + np.repeat(offsets[:-1] - faces.first_point[rows], triangle_counts)[:, None]
            )
        xyz = self.points.xyz[points]
        facts = {name: getattr(faces, name)[taken] for name in _FACTS}
        if shift is not None:
            xyz = xyz + np.repeat(shift, counts, axis=0)
            facts |= {name: facts[name] + shift for name in ("low", "high", "root")}
        return Shapes.of(xyz, self.points.joined[points], offsets, corners, triangle_offsets, **facts)

    def cast(self, starts: Floats, ends: Floats, among: Bools) -> tuple[Ints, Ints, Floats]:
        """Every hit of the segments on the faces marked in `among`: segment, face, and the fraction of the way."""
        groups, faces, along = self.groups, self.faces, ends - starts
        if not len(starts) or not among.any():
            return np.empty(0, int), np.empty(0, int), np.empty(0)
        reach = np.concatenate([starts, ends])
        near = np.flatnonzero(_in_reach(groups.low, groups.high, reach))
        # Runs of groups first, as the groups are runs of faces.
        low, high, runs = groups.low[near], groups.high[near], np.append(np.arange(0, len(near), GROUP), len(near))
        run_low, run_high = reduce_rows(np.minimum, low, runs), reduce_rows(np.maximum, high, runs)
        ray, run = np.nonzero(_meets_box(starts[:, None], along[:, None], run_low, run_high))
        group, pair = spans(runs[run], np.diff(runs)[run])
        wanted = _meets_box(starts[ray[pair]], along[ray[pair]], low[group], high[group])
        ray, (group, first) = ray[pair[wanted]], numbered(met := near[group[wanted]])
        # Each group's faces are sifted once for all rays, since the groups of a terrain are loose.
        face, owner = spans(groups.first_face[met[first]], groups.face_count[met[first]])
        wanted = among[face] & _in_reach(faces.low.take(face, 0), faces.high.take(face, 0), reach)
        place, pair = expand(offsets_of(np.bincount(owner[wanted], minlength=len(first))), group)
        ray, face = ray[pair], face[wanted][place]
        wanted = _meets_box(starts.take(ray, 0), along.take(ray, 0), faces.low.take(face, 0), faces.high.take(face, 0))
        ray, face = ray[wanted], face[wanted]
        triangle, pair = spans(faces.first_triangle[face], faces.triangle_count[face])
        ray, face = ray[pair], face[pair]
        fraction = _meets_triangle(starts[ray], along[ray], self.points.xyz[self.triangles.corners[triangle]])
        hit = (fraction > 0) & (fraction < 1)
        return ray[hit], face[hit], fraction[hit]


def _in_reach(low: Floats, high: Floats, points: Floats) -> Bools:
    """Which boxes meet the box round the points."""
    meets = (high >= points.min(0) - _ROUNDING) & (low <= points.max(0) + _ROUNDING)
    return meets[:, 0] & meets[:, 1] & meets[:, 2]


def _meets_box(start: Floats, along: Floats, low: Floats, high: Floats) -> Bools:
    inverse = 1 / np.where(along == 0, 1e-30, along)
    first, second = (low - _ROUNDING - start) * inverse, (high + _ROUNDING - start) * inverse
    near, far = np.minimum(first, second), np.maximum(first, second)
    enter = np.maximum(np.maximum(near[..., 0], near[..., 1]), near[..., 2])
    leave = np.minimum(np.minimum(far[..., 0], far[..., 1]), far[..., 2])
    return (enter <= leave) & (leave >= 0) & (enter <= 1)


def _meets_triangle(start: Floats, along: Floats, corners: Floats) -> Floats:
    """The fraction of `along` at which each line meets its triangle, or -1."""
    first, second, offset = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0], start - corners[:, 0]
    p, q = np.cross(along, second), np.cross(offset, first)
    with np.errstate(all="ignore"):
        scale = 1 / (first * p).sum(1)
        u, v = (offset * p).sum(1) * scale, (along * q).sum(1) * scale
        return np.where((u >= -1e-9) & (v >= -1e-9) & (u + v <= 1 + 1e-9), (second * q).sum(1) * scale, -1)
