"""A batch reduced to what is seen from afar, so that a whole delivery fits into one city.

A sketch has all top-level features and all findings in their places, but few faces, no witnesses and no text.
"""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from citygauge.arrays import Floats, Ints, distinct, expand, first_of_each, flags, ints, offsets_of, take_or
from citygauge.model.addresses import WrittenPosition
from citygauge.model.events import Anchor, CheckedBatch
from citygauge.model.features import Features
from citygauge.model.findings import WitnessKind
from citygauge.model.mesh import Mesh
from citygauge.model.source import SourceText
from citygauge.model.volumes import HeldVolumes
from citygauge_viewer.city.arriving.redrawing import first_faces
from citygauge_viewer.city.tables.blocks import Block, prepare

_FROM_BEHIND = 0.1  # the worth of a face that is turned away; only a faulty shell shows one


@dataclass(frozen=True, slots=True)
class _EmptyBook:
    """Its one address leads nowhere."""

    @property
    def source(self) -> SourceText:
        return SourceText("xml", b"", [], 0, -1)

    @property
    def lines(self) -> Ints:
        return ints([0])

    def identities(self, addresses: Ints) -> Ints:
        return addresses

    def _nothing(self, *_: object) -> None:
        return None

    element = ring = position = bad_number = vertex_at = grid = _nothing

    def positions(self, pos_list: int) -> list[WrittenPosition]:
        return []

    def packed(self) -> Self:
        return self


def sketch(batch: CheckedBatch, share: float, towards_eye: Floats) -> CheckedBatch:
    """With about `share` of the points: those of the faces that look largest from that side."""
    block, features, blamed = prepare(batch), batch.features, first_faces(batch)
    # The first face of a finding gives it a colour, and says on which chart it lies.
    faces = distinct(np.concatenate([_prominent(block, share, towards_eye), blamed[blamed >= 0]]))
    curves = np.arange(0, len(batch.mesh.curve_feature), round(1 / share))
    at_fault = ints([anchor.feature for anchor in batch.anchors])
    kept = distinct(np.concatenate([features.top, at_fault[at_fault >= 0]]))
    new_top = np.searchsorted(kept, features.top)
    anchors = [
        Anchor(
            feature=int(np.searchsorted(kept, feature)) if feature >= 0 else -1,
            faces=np.searchsorted(faces, [face] if face >= 0 else []),
            witnesses=((WitnessKind.POINTS, spot[None]),) if np.isfinite(spot).all() else (),
        )
        for feature, face, spot in zip(at_fault.tolist(), blamed.tolist(), block.spots, strict=True)
    ]
    return replace(
        batch,
        features=_some_features(features, kept, new_top),
        states=batch.states[kept],
        keys=batch.keys[kept],
        anchors=anchors,
        mesh=replace(_some_shapes(batch.mesh, faces, curves, new_top), feature_chart=batch.mesh.feature_chart[kept]),
        addresses=_EmptyBook(),
        volumes=HeldVolumes(),
    )


def _prominent(block: Block, share: float, towards_eye: Floats) -> Ints:
    """Each feature's largest face comes before any second one, so that small houses do not vanish beside large."""
    mesh, shapes = block.batch.mesh, block.shapes.faces
    has_no_lod = take_or(np.array([not label for label in mesh.lods], bool), mesh.use_lod, True)
    shown = flags(len(mesh.face_id), mesh.use_face[has_no_lod | (mesh.use_lod == block.best_lod[mesh.use_feature])])
    rows = np.flatnonzero(shown)
    facing = shapes.normal[rows] @ towards_eye
    rows = rows[np.argsort(-shapes.area[rows] * np.maximum(facing, -_FROM_BEHIND * facing), kind="stable")]
    is_largest = flags(len(rows), first_of_each(block.batch.features.top[mesh.face_feature[rows]]))
    rows = np.concatenate([rows[is_largest], rows[~is_largest]])
    points_before = offsets_of(shapes.point_count[rows])[:-1]
    return rows[points_before < share * len(mesh.points)]


def _some_features(features: Features, kept: Ints, new_top: Ints) -> Features:
    """Those that are nested hang directly from their top-level feature."""
    rows = kept.tolist()
    return Features(
        id=[features.id[row] for row in rows],
        anonymous=features.anonymous[kept],
        type=[features.type[row] for row in rows],
        name=[features.name[row] for row in rows],
        line=features.line[kept],
        parent=np.where(features.parent[kept] < 0, -1, new_top[kept]),
        top=new_top[kept],
    )


def _some_shapes(mesh: Mesh, faces: Ints, curves: Ints, new_top: Ints) -> Mesh:
    """`faces` ascend. All that is kept now belongs to the top-level features."""
    rings, _ = expand(mesh.face_offsets, faces)
    points, _ = expand(mesh.ring_offsets, rings)
    is_kept = flags(len(mesh.face_id), faces)
    triangles, uses = is_kept[mesh.triangle_face], is_kept[mesh.use_face]
    return replace(
        mesh,
        points=mesh.points[points],
        ring_offsets=offsets_of(np.diff(mesh.ring_offsets)[rings]),
        face_offsets=offsets_of(np.diff(mesh.face_offsets)[faces]),
        triangles=np.searchsorted(points, mesh.triangles[triangles]),
        triangle_face=np.searchsorted(faces, mesh.triangle_face[triangles]),
        face_id=[""] * len(faces),
        face_line=mesh.face_line[faces],
        face_address=np.zeros(len(faces), np.int64),
        ring_list=np.zeros(len(rings), np.int64),
        face_feature=new_top[mesh.face_feature[faces]],
        face_sign=mesh.face_sign[faces],
        face_normal=mesh.face_normal[faces],
        face_source=np.arange(len(faces)),
        face_borrowed=mesh.face_borrowed[faces],
        face_key=mesh.face_key[faces],
        face_chart=mesh.face_chart[faces],
        face_is_extent=mesh.face_is_extent[faces],
        use_face=np.searchsorted(faces, mesh.use_face[uses]),
        use_feature=new_top[mesh.use_feature[uses]],
        use_lod=mesh.use_lod[uses],
        use_solid=mesh.use_solid[uses],
        curve_points=mesh.curve_points[expand(mesh.curve_offsets, curves)[0]],
        curve_offsets=offsets_of(np.diff(mesh.curve_offsets)[curves]),
        curve_feature=new_top[mesh.curve_feature[curves]],
        curve_lod=mesh.curve_lod[curves],
        curve_chart=mesh.curve_chart[curves],
        curve_address=np.zeros(len(curves), np.int64),
        curve_list=np.zeros(len(curves), np.int64),
    )
