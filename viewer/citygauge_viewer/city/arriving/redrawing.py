"""Changing where a batch's geometry is, its witnesses with it. The batch itself stays as it was."""

from dataclasses import replace
from functools import partial

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, ints, owners, reduce_rows
from citygauge.geometry.vectors import unit
from citygauge.model.events import Anchor, CheckedBatch
from citygauge.model.faults import Shape
from citygauge.model.mesh import Mesh
from citygauge_viewer.city.maps.charts import Conversion

_SAMPLE = 500  # points; enough to tell where the middle is


def first_faces(batch: CheckedBatch) -> Ints:
    """The face that each finding names first, or -1."""
    return ints([anchor.faces[0] if len(anchor.faces) else -1 for anchor in batch.anchors])


def with_extents_raised(batch: CheckedBatch) -> tuple[CheckedBatch, Bools]:
    """A 2D extent goes to the height of its relief's highest point, where no hill hides it.

    Also returns the faces that stay at 0, because their relief has no height to give.
    """
    mesh, top = batch.mesh, batch.features.top
    if not mesh.face_is_extent.any():
        return batch, mesh.face_is_extent
    offsets, heights = _point_offsets(mesh), mesh.points[:, 2]
    flat = mesh.face_is_extent & reduce_rows(np.logical_and, heights == 0, offsets)
    summit = np.full(len(top), -np.inf)
    face_tops = reduce_rows(np.maximum, heights, offsets, -np.inf)
    real = ~flat[mesh.use_face]
    np.fmax.at(summit, top[mesh.use_feature[real]], face_tops[mesh.use_face[real]])
    np.fmax.at(summit, top[mesh.curve_feature[owners(mesh.curve_offsets)]], mesh.curve_points[:, 2])
    height = summit[top[mesh.face_feature]]
    lift = np.where(flat & np.isfinite(height), height, 0)[:, None] * (0, 0, 1)
    anchors = [
        _moved(anchor, partial(np.add, lift[face])) if face >= 0 and flat[face] else anchor
        for anchor, face in zip(batch.anchors, first_faces(batch).tolist(), strict=True)
    ]
    raised = replace(mesh, points=mesh.points + lift[owners(offsets)])
    return replace(batch, mesh=raised, anchors=anchors), flat & ~np.isfinite(height)


def middle_of(batch: CheckedBatch, shapes: Bools, findings: Bools) -> Floats | None:
    """Of some faces and curves, or if they have no points, of the witnesses of some findings."""
    mesh = batch.mesh
    if shapes.all() and len(mesh.points):
        points = mesh.points
    else:
        in_faces, in_curves = _points_of(mesh, shapes)
        points = np.concatenate([mesh.points[in_faces], mesh.curve_points[in_curves]])
    if not len(points):
        witnesses = (points for row in np.flatnonzero(findings) for _, points in batch.anchors[row].witnesses)
        points = np.concatenate([points, *witnesses])
    sample = points[:: len(points) // _SAMPLE + 1]
    sample = sample[np.isfinite(sample).all(1)]
    return np.median(sample, axis=0) if len(sample) else None


def converted(batch: CheckedBatch, shapes: Bools, findings: Bools, convert: Conversion, middle: Floats) -> CheckedBatch:
    """With some faces and curves, and the witnesses of some findings, on another chart."""
    mesh, shift = batch.mesh, convert(middle[None]) - middle

    def move(points: Floats) -> Floats:
        """A mistyped point that is nowhere on earth keeps its distance from the rest."""
        result = convert(points)
        return np.where(np.isfinite(result).all(1, keepdims=True), result, points + shift)

    in_faces, in_curves = _points_of(mesh, shapes)
    points, curve_points, normals = mesh.points.copy(), mesh.curve_points.copy(), mesh.face_normal.copy()
    points[in_faces], curve_points[in_curves] = move(points[in_faces]), move(curve_points[in_curves])
    facing = np.flatnonzero(shapes[: len(normals)] & normals.any(1))
    corner = _point_offsets(mesh)[facing]
    normals[facing] = unit(move(mesh.points[corner] + normals[facing]) - points[corner])
    anchors = [
        _moved(anchor, move) if moves else anchor
        for anchor, moves in zip(batch.anchors, findings.tolist(), strict=True)
    ]
    mesh = replace(mesh, points=points, curve_points=curve_points, face_normal=normals)
    return replace(batch, mesh=mesh, anchors=anchors)


def _moved(anchor: Anchor, move: Conversion) -> Anchor:
    def moved(witnesses: tuple[Shape, ...]) -> tuple[Shape, ...]:
        return tuple((kind, move(points)) for kind, points in witnesses)

    groups = tuple(group._replace(witnesses=moved(group.witnesses)) for group in anchor.groups)
    return replace(anchor, witnesses=moved(anchor.witnesses), groups=groups)


def _point_offsets(mesh: Mesh) -> Ints:
    return mesh.ring_offsets[mesh.face_offsets]


def _points_of(mesh: Mesh, shapes: Bools) -> tuple[Bools, Bools]:
    """`shapes` has a flag for each face and then for each curve."""
    faces, curves = np.split(shapes, [len(mesh.face_id)])
    return np.repeat(faces, np.diff(_point_offsets(mesh))), np.repeat(curves, np.diff(mesh.curve_offsets))
