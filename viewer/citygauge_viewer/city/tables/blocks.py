"""From a checked batch to drawable arrays."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, flags, largest_in_rows, offsets_of, reduce_rows
from citygauge.model.events import CheckedBatch
from citygauge.model.faults import Shape
from citygauge.model.mesh import Mesh
from citygauge_viewer.city.tables.shapes import Shapes

FAR = 1e9  # a mistyped coordinate must not overflow the graphics card's numbers


@dataclass(slots=True)
class Block:
    """A batch with its curves appended to its faces, not yet shifted into the scene."""

    batch: CheckedBatch
    shapes: Shapes
    face_feature: Ints
    use_face: Ints
    use_feature: Ints
    use_lod: Ints
    use_solid: Ints
    spots: Floats  # where each finding is; NaN if nowhere
    best_lod: Ints  # per feature row: the LoD to show, as an index into the batch's, or -1
    words: str  # feature ids, feature names and polygon ids, for searching


def prepare(batch: CheckedBatch) -> Block:
    mesh, features = batch.mesh, batch.features
    shapes = _shapes(mesh, features.top)
    curves = np.arange(len(mesh.face_id), len(shapes))
    use_face = np.concatenate([mesh.use_face, curves])
    use_feature = np.concatenate([mesh.use_feature, mesh.curve_feature])
    use_lod = np.concatenate([mesh.use_lod, mesh.curve_lod])
    return Block(
        batch=batch,
        shapes=shapes,
        face_feature=np.concatenate([mesh.face_feature, mesh.curve_feature]),
        use_face=use_face,
        use_feature=use_feature,
        use_lod=use_lod,
        use_solid=np.concatenate([mesh.use_solid, np.full(len(curves), -1)]),
        spots=_spots(batch, shapes),
        best_lod=_best_lods(mesh.lods, features.top, use_feature, use_lod, shapes.faces.area[use_face]),
        words=_joined([*features.id, *features.name, *mesh.face_id]).casefold(),
    )


def _joined(words: list[str]) -> str:
    text = "\0".join(words)
    return text if text.count("\0") < len(words) else "\0".join(word.replace("\0", "") for word in words)


def lod_order(label: str) -> tuple[int, ...]:
    return tuple(int(part) if part.isdecimal() else 0 for part in label.split(".")) if label else (-1,)


def _shapes(mesh: Mesh, top: Ints) -> Shapes:
    curves = len(mesh.curve_offsets) - 1
    xyz = np.clip(np.nan_to_num(np.concatenate([mesh.points, mesh.curve_points])), -FAR, FAR)
    curve_ends = mesh.curve_offsets[1:] + len(mesh.points)
    ends = np.concatenate([mesh.ring_offsets[1:], curve_ends])
    points = np.concatenate([mesh.ring_offsets[mesh.face_offsets], curve_ends])
    triangles = offsets_of(np.bincount(mesh.triangle_face, minlength=len(points) - 1))
    corners = np.where(mesh.face_sign[mesh.triangle_face, None] < 0, mesh.triangles[:, ::-1], mesh.triangles)
    root, area = _roots(xyz, points, xyz[corners], triangles, mesh.triangle_face)
    normal = np.concatenate([mesh.face_normal * mesh.face_sign[:, None], np.zeros((curves, 3))])
    joined = ~flags(len(xyz), ends[ends > 0] - 1)
    # A curve beside surfaces, such as where a building meets the terrain, is a detail like their edges.
    lods = max(len(mesh.lods), 1)
    detail = np.isin(top[mesh.curve_feature] * lods + mesh.curve_lod, top[mesh.use_feature] * lods + mesh.use_lod)
    wire = (np.diff(triangles) == 0) & ~np.pad(detail & (np.diff(mesh.curve_offsets) > 1), (len(mesh.face_id), 0))
    return Shapes.of(xyz, joined, points, corners, triangles, root=root, normal=normal, area=area, wire=wire)


def _roots(xyz: Floats, points: Ints, corners: Floats, triangles: Ints, owner: Ints) -> tuple[Floats, Floats]:
    """Each face's centroid, or the middle of its largest triangle where the centroid is off the face; and its area."""
    root = reduce_rows(np.add, xyz, points, np.nan) / np.maximum(np.diff(points), 1)[:, None]
    cross = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    areas, middles = np.linalg.norm(cross, axis=1) / 2, corners.mean(axis=1)
    area = reduce_rows(np.add, areas, triangles)
    filled = area > 0
    if filled.any():
        centroid = reduce_rows(np.add, middles * areas[:, None], triangles) / np.where(filled, area, 1)[:, None]
        inside = flags(len(area), owner[_holds(corners, cross, centroid[owner]) & (areas > 0)])
        root[filled] = np.where(inside[:, None], centroid, middles[largest_in_rows(areas, triangles, owner)])[filled]
    return root, area


def _holds(corners: Floats, cross: Floats, spot: Floats) -> Bools:
    to = corners - spot[:, None]
    sides = (np.cross(to, np.roll(to, -1, axis=1)) * cross[:, None]).sum(2)
    return (sides >= -1e-6 * (cross * cross).sum(1)[:, None]).all(1)


def spot_of(witnesses: Sequence[Shape]) -> Floats:
    """The point that witnesses are about; NaN if there are none."""
    drawn = [(kind, points) for kind, points in witnesses if len(points)]
    marks = [(kind, points) for kind, points in drawn if kind not in ("plane", "circle")] or drawn
    sharp = [points for kind, points in marks if kind == "distance"]
    sharp += [points for kind, points in marks if kind == "points" and len(points) <= 3]
    if sharp:
        return sharp[0][0]
    if not marks:
        return np.full(3, np.nan)
    kind, points = marks[0]
    points = points[::2] if kind == "normals" else points
    return (points.min(0) + points.max(0)) / 2


def _spots(batch: CheckedBatch, shapes: Shapes) -> Floats:
    spots = np.full((len(batch.anchors), 3), np.nan)
    for row, anchor in enumerate(batch.anchors):
        if any(len(points) for _, points in anchor.witnesses):
            spots[row] = spot_of(anchor.witnesses)
        elif len(faces := anchor.faces[shapes.faces.point_count[anchor.faces] > 0]):
            spots[row] = shapes.faces.root[faces].mean(0)
    return np.clip(spots, -FAR, FAR)


def _best_lods(lods: list[str], top: Ints, use_feature: Ints, use_lod: Ints, area: Floats) -> Ints:
    """Each object's highest LoD, passing over one that holds mere details, such as a balcony."""
    areas = np.zeros((len(top), max(len(lods), 1)))
    np.add.at(areas, (top[use_feature], use_lod), area + 1e-9)
    best = np.full(len(top), -1)
    enough = areas.max(axis=1) / 5
    for index in sorted(range(len(lods)), key=lambda index: lod_order(lods[index])):
        best[areas[:, index] > enough] = index
    return best[top]
