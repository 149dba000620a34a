"""A batch's polygons and curves as a mesh, with each template drawn at its placements."""

import numpy as np

from citygauge.arrays import (
    Bools,
    Floats,
    Ints,
    each_name,
    expand,
    flags,
    numbered,
    offsets_of,
    ranks,
    take_or,
)
from citygauge.geometry.faces import Faces
from citygauge.geometry.vectors import cross, unit
from citygauge.model.batch import Batch
from citygauge.model.features import is_boundary
from citygauge.model.mesh import Chart, Mesh

_BUILT_BITS = 26  # leaves 37 for the byte at which a polygon starts


def place(batch: Batch, points: Floats, placement: Ints) -> Floats:
    """`placement` is given for each point; -1 leaves it where it is."""
    if len(moved := np.flatnonzero(placement >= 0)):
        matrix, points = batch.placements[placement[moved]], points.copy()
        points[moved] = np.einsum("nij,nj->ni", matrix[:, :, :3], points[moved]) + matrix[:, :, 3]
    return points


class Drawing:
    def __init__(self, batch: Batch) -> None:
        self._batch = batch
        polygons, uses = batch.polygons, batch.uses
        self._stride = len(polygons)
        use_placement = batch.holders.placement[uses.holder]
        unused = np.flatnonzero(~polygons.borrowed & ~flags(len(polygons), uses.polygon) & ~polygons.template)
        keys = np.concatenate([(use_placement + 1) * self._stride + uses.polygon, unused])
        number, first = numbered(keys)
        self._use_face, self._keys = number[: len(uses.polygon)], keys[first]
        placement, self._polygon = np.divmod(self._keys, max(self._stride, 1))
        self._placement = placement - 1
        self._first_face = np.full(len(polygons), -1)
        self._first_face[self._polygon[::-1]] = np.arange(len(first))[::-1]

    def faces_of(self, polygons: Ints, holder: int) -> Ints:
        """The face that shows each polygon, as the holder places it if it does; -1 for one that is not drawn."""
        keys = (self._batch.holders.placement[holder] + 1) * self._stride + polygons
        at = np.searchsorted(self._keys, keys)
        return np.where(take_or(self._keys, at, -1) == keys, at, self._first_face[polygons])

    def mesh(self, faces: Faces) -> Mesh:
        batch, polygon = self._batch, self._polygon
        polygons, uses, holders, names = batch.polygons, batch.uses, batch.holders, batch.polygon_names()
        ring, ring_face = expand(polygons.offsets, polygon)
        point, point_ring = expand(polygons.ring_offsets, ring)
        ring_offsets, face_offsets = (
            offsets_of(np.diff(polygons.ring_offsets)[ring]),
            offsets_of(np.diff(polygons.offsets)[polygon]),
        )
        points = place(batch, polygons.points[point], self._placement[ring_face[point_ring]])
        is_extent = self._extents()
        filled = np.flatnonzero(~is_extent)
        triangle, among_filled = faces.triangles.of(polygon[filled])
        triangle_face = filled[among_filled]
        shift = ring_offsets[face_offsets[:-1]] - polygons.ring_offsets[polygons.offsets[polygon]]
        triangles = faces.outlines.rows[triangle] + shift[triangle_face, None]

        use_feature = holders.feature[uses.holder]
        feature, sign = (
            np.minimum(holders.feature[polygons.holder[polygon]], len(batch.features) - 1),
            np.ones(len(polygon), np.int64),
        )
        is_surface = batch.features.of_type(is_boundary)
        order = np.lexsort((uses.holder == polygons.holder[uses.polygon], is_surface[use_feature]))  # the last one wins
        feature[self._use_face[order]] = use_feature[order]
        order = np.argsort(uses.solid >= 0, kind="stable")
        sign[self._use_face[order]] = uses.sign[order]
        address = polygons.address[polygon]
        among_built = ranks(polygons.address)[polygon]  # the triangles that were built for a Tin share its address
        key = batch.addresses.identities(address) << _BUILT_BITS | among_built
        curve_point, curve = expand(batch.curves.offsets, uses.curve)
        return Mesh(
            points=points,
            ring_offsets=ring_offsets,
            face_offsets=face_offsets,
            triangles=triangles,
            triangle_face=triangle_face,
            face_id=[names[row] for row in polygon.tolist()],
            face_line=batch.addresses.lines[address],
            face_address=address,
            ring_list=polygons.ring_list[ring],
            face_feature=feature,
            face_sign=sign,
            face_normal=self._normals(faces) * ~is_extent[:, None],
            face_source=self._first_face[polygon],
            face_borrowed=polygons.borrowed[polygon] & (self._placement < 0),
            face_key=key,
            face_chart=self._face_charts(),
            face_is_extent=is_extent,
            use_face=self._use_face,
            use_feature=use_feature,
            use_lod=holders.lod[uses.holder],
            use_solid=self._solids(),
            curve_points=place(batch, batch.curves.points[curve_point], holders.placement[uses.curve_holder[curve]]),
            curve_offsets=offsets_of(np.diff(batch.curves.offsets)[uses.curve]),
            curve_feature=holders.feature[uses.curve_holder],
            curve_lod=holders.lod[uses.curve_holder],
            curve_chart=holders.frame[uses.curve_holder],
            curve_address=batch.curves.address[uses.curve],
            curve_list=batch.curves.pos_list[uses.curve],
            feature_chart=self._feature_charts(),
            charts=[Chart(label, frame) for label, frame in zip(batch.frame_labels, batch.frames, strict=True)],
            lods=batch.lods,
        )

    def _extents(self) -> Bools:
        """The faces that serve as nothing but the `extent` of a relief."""
        batch, count = self._batch, len(self._polygon)
        holders, holder = batch.holders, batch.uses.holder
        if "extent" not in holders.name:
            return np.zeros(count, bool)
        as_extent = each_name(lambda name: name == "extent", holders.name)[holder]
        as_extent &= batch.features.of_type(lambda name: "Relief" in name)[holders.feature[holder]]
        return flags(count, self._use_face[as_extent]) & ~flags(count, self._use_face[~as_extent])

    def _face_charts(self) -> Ints:
        """The polygon's own, or that of the holder that places it."""
        batch, uses = self._batch, self._batch.uses
        chart, is_placed = batch.polygons.frame[self._polygon], batch.holders.placement[uses.holder] >= 0
        chart[self._use_face[is_placed]] = batch.holders.frame[uses.holder[is_placed]]
        return chart

    def _feature_charts(self) -> Ints:
        """Curves have the last word, since it is mostly their findings that name no face."""
        holders, uses, count = self._batch.holders, self._batch.uses, len(self._batch.features)
        chart = np.zeros(count, np.int64)
        if len(self._batch.frames) > 1:
            for rows in (np.flatnonzero(holders.feature < count), uses.holder, uses.curve_holder):
                chart[holders.feature[rows]] = holders.frame[rows]
        return chart

    def _normals(self, faces: Faces) -> Floats:
        has_area = np.diff(faces.outlines.corner_offsets) > 0
        normal = (faces.planes.normal * has_area[:, None])[self._polygon]
        moved = np.flatnonzero(self._placement >= 0)
        columns = self._batch.placements[self._placement[moved], :, :3].transpose(0, 2, 1)
        cofactors = cross(columns[:, [1, 2, 0]], columns[:, [2, 0, 1]])
        normal[moved] = unit(np.einsum("nij,ni->nj", cofactors, normal[moved]))
        return normal

    def _solids(self) -> Ints:
        """Each placement of a template's solid is a solid of its own."""
        uses, count = self._batch.uses, len(self._batch.solids)
        number = numbered((self._batch.holders.placement[uses.holder] + 1) * (count + 1) + uses.solid)[0]
        return np.where(uses.solid >= 0, number, -1)
