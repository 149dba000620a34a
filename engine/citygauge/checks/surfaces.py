"""Shells and composite surfaces (§9, §10, §13), welded once for all the checks that need them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, flags, ints, owners, reduce_rows
from citygauge.checks.diagnosis import MOST_CULPRITS, Diagnosis, point_culprits
from citygauge.geometry.faces import Faces
from citygauge.geometry.outlines import Outlines
from citygauge.geometry.shells.gaps import Gaps, find_gaps
from citygauge.geometry.shells.orientation import Orientation, orient
from citygauge.geometry.shells.skin import Skin, weld_surfaces
from citygauge.geometry.shells.topology import Topology
from citygauge.model.batch import Batch, PolygonKind, SurfaceKind, Surfaces
from citygauge.model.codes import Code
from citygauge.model.faults import ONE, Culprit, Fault, Group, Measure, Shape
from citygauge.model.settings import Settings

_OF_SINGLE_FACES = (Code.FACES_MEET, Code.FACE_REVERSED)  # the line to change is a polygon's, not the solid's


@dataclass(slots=True)
class WeldedSurfaces:
    """The rows are those of the batch's surfaces."""

    batch: Batch
    outlines: Outlines
    surfaces: Surfaces
    holder_tops: Ints
    skin: Skin
    topology: Topology
    orientation: Orientation
    gaps: Gaps
    is_shell: Bools
    checked: Bools  # complete and large enough
    triangulated: Bools

    @property
    def closed(self) -> Bools:
        """The shells that have an inside, whatever else is wrong with them."""
        topology, gaps = self.topology, self.gaps
        leaky = topology.surfaces_with(np.concatenate([topology.crowded_sides, gaps.sides[~gaps.is_slit[gaps.gap]]]))
        one_sided = flags(len(leaky), self.skin.surface[self.orientation.one_sided])
        return self.is_shell & self.checked & self.triangulated & ~leaky & ~one_sided

    def name(self, face: int) -> str:
        return self.batch.polygon_name(self.skin.polygon[face])

    def face_culprits(self, faces: Ints | Sequence[int]) -> list[Culprit]:
        return [Culprit(row) for row in dict.fromkeys(self.skin.polygon[faces[:MOST_CULPRITS]].tolist())]

    def tail_culprits(self, sides: Ints | Sequence[int]) -> list[Culprit]:
        """The positions at which the sides start in their surface."""
        return point_culprits(self.batch.polygons, self.end_points(ints(sides[:MOST_CULPRITS]), at_tail=True))

    def head_culprits(self, sides: Ints | Sequence[int]) -> list[Culprit]:
        return point_culprits(self.batch.polygons, self.end_points(ints(sides[:MOST_CULPRITS]), at_tail=False))

    def end_points(self, sides: Ints, at_tail: bool) -> Ints:
        """Rows of the polygons' points."""
        corner, at_start = self.skin.corner[sides], (self.skin.sign[self.skin.face[sides]] > 0) == at_tail
        return self.outlines.rows[np.where(at_start, corner, self.outlines.next[corner])]

    def group(self, faces: Ints, shapes: Sequence[Shape] = ()) -> Group:
        return Group(distinct(self.skin.polygon[faces]), shapes)

    def fault(
        self,
        code: Code,
        faces: Ints,
        message: str,
        shapes: Sequence[Shape],
        measure: Measure = ONE,
        diagnosis: Diagnosis | None = None,
    ) -> Fault:
        """A fault of the surface that the faces are in."""
        site = self.surfaces.site(int(self.skin.surface[faces[0]]))
        polygons = sorted(set(self.skin.polygon[faces].tolist()))
        if code in _OF_SINGLE_FACES:
            is_own = self.holder_tops[self.batch.polygons.holder[polygons]] == self.holder_tops[site.holder]
            if is_own.any():
                site = replace(site, address=int(self.batch.polygons.address[polygons[is_own.argmax()]]))
        fault = Fault(code, site, message, polygons, shapes, measure)
        return diagnosis.applied_to(fault) if diagnosis else fault


def weld_batch(batch: Batch, faces: Faces, settings: Settings) -> WeldedSurfaces:
    surfaces = batch.surfaces
    built = reduce_rows(np.logical_or, batch.polygons.kind[surfaces.polygon] == PolygonKind.BUILT, surfaces.offsets)
    surface = owners(surfaces.offsets)
    wanted = surfaces.complete & ~built
    member = wanted[surface]
    skin = weld_surfaces(
        faces, len(surfaces), surface[member], surfaces.polygon[member], surfaces.sign[member], settings.snap
    )
    topology, is_shell = Topology(skin), surfaces.kind <= SurfaceKind.INNER_SHELL
    checked = wanted & ~(is_shell & (np.diff(surfaces.offsets) < 4))
    triangulated = reduce_rows(np.logical_and, skin.sound, skin.face_offsets)
    return WeldedSurfaces(
        batch,
        faces.outlines,
        surfaces,
        batch.holder_tops(),
        skin,
        topology,
        orient(topology, is_shell),
        find_gaps(topology, is_shell & checked, settings.touch),
        is_shell,
        checked,
        triangulated,
    )
