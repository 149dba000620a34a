"""Shells and composite surfaces (§9, §10, §13), welded once for all the checks that need them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from citygauge.arrays import Bools, Ints, flags, owners, reduce_rows
from citygauge.geometry.faces import Faces
from citygauge.geometry.shells.gaps import Gaps, find_gaps
from citygauge.geometry.shells.orientation import Orientation, orient
from citygauge.geometry.shells.skin import Skin, weld_surfaces
from citygauge.geometry.shells.topology import Topology
from citygauge.model.batch import Batch, PolygonKind, Polygons, SurfaceKind, Surfaces
from citygauge.model.codes import Code
from citygauge.model.faults import ONE, Fault, Measure, Shape
from citygauge.model.settings import Settings

_OF_SINGLE_FACES = (Code.FACES_MEET, Code.FACE_REVERSED)  # the line to change is a polygon's, not the solid's


@dataclass(slots=True)
class WeldedSurfaces:
    """The rows are those of the batch's surfaces."""

    polygons: Polygons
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

    def fault(self, code: Code, faces: Ints, message: str, shapes: Sequence[Shape], measure: Measure = ONE) -> Fault:
        """A fault of the surface that the faces are in."""
        site = self.surfaces.site(int(self.skin.surface[faces[0]]))
        polygons = sorted(set(self.skin.polygon[faces].tolist()))
        if code in _OF_SINGLE_FACES:
            is_own = self.holder_tops[self.polygons.holder[polygons]] == self.holder_tops[site.holder]
            if is_own.any():
                site = replace(site, address=int(self.polygons.address[polygons[is_own.argmax()]]))
        return Fault(code, site, message, polygons, shapes, measure)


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
        batch.polygons,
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
