"""Which way the solids, roofs, grounds and terrain of a batch face, as votes for an axis order."""

from dataclasses import replace

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, expand, following, numbered, offsets_of, owners, reduce_rows
from citygauge.geometry.vectors import cross, dot, norm, ratio
from citygauge.model.batch import Batch, PolygonKind, Polygons, SurfaceKind
from citygauge.read.systems.deciding import System
from citygauge.read.systems.evidence import Evidence, Votes

_FACING_UP = ("RoofSurface", "TINRelief", "ReliefFeature")
_CLOSED = 1e-4  # the share of its area by which the faces of a closed shell may fail to cancel
_AGREEING = 0.5  # an open or disordered shell counts if its volume is this share of what its faces could give
_THINNEST = 1e-4  # metres; what is thinner has no side that rounding could not change
_UPRIGHT = 0.01  # the height of a unit normal that points neither up nor down


def with_facing(evidence: Evidence, batch: Batch, system: System) -> Evidence:
    """Add the votes of what the batch holds in this system, which it was read with."""
    frames = zip(batch.frames, batch.frame_labels, strict=True)
    in_system = np.array([frame == system.frame and label in (None, system.label) for frame, label in frames])
    polygons = batch.polygons
    usable = in_system[batch.holders.frame[polygons.holder]] & polygons.readable & ~polygons.template
    usable &= polygons.kind != PolygonKind.BUILT  # we made these face up
    area, centre = _areas_and_centres(polygons)

    def votes(facing: Floats) -> Votes:
        right, wrong = int((facing > 0).sum()), int((facing < 0).sum())
        return Votes(wrong, right) if system.frame.north_first else Votes(right, wrong)

    solids, surfaces = _shell_signs(batch, usable, area, centre), _surface_signs(batch, usable, area)
    return replace(evidence, solids=votes(solids), surfaces=votes(surfaces))


def _areas_and_centres(polygons: Polygons) -> tuple[Floats, Floats]:
    offsets = polygons.ring_offsets[polygons.offsets]
    centre = _means(polygons.points, offsets)
    spokes = polygons.points - centre[owners(offsets)]
    return reduce_rows(np.add, cross(spokes, spokes[following(polygons.ring_offsets)]), offsets) / 2, centre


def _means(points: Floats, offsets: Ints) -> Floats:
    return ratio(reduce_rows(np.add, points, offsets), np.diff(offsets)[:, None])


def _shell_signs(batch: Batch, usable: Bools, area: Floats, centre: Floats) -> Floats:
    """The sign of each outer shell's volume, summed over the cones from its middle to its faces; 0 if it has none."""
    surfaces = batch.surfaces
    whole = surfaces.complete & reduce_rows(np.logical_and, usable[surfaces.polygon], surfaces.offsets)
    shells = np.flatnonzero(whole & (surfaces.kind == SurfaceKind.OUTER_SHELL))
    member, shell = expand(surfaces.offsets, shells)
    offsets, polygon = offsets_of(np.diff(surfaces.offsets)[shells]), surfaces.polygon[member]
    outward = area[polygon] * surfaces.sign[member, None]
    cones = dot(outward, centre[polygon] - _means(centre[polygon], offsets)[shell]) / 3
    volume, most, extent = (reduce_rows(np.add, each, offsets) for each in (cones, np.abs(cones), norm(outward)))
    closed = norm(reduce_rows(np.add, outward, offsets)) <= _CLOSED * extent
    clear = (closed | (np.abs(volume) >= _AGREEING * most)) & (np.abs(volume) > _THINNEST * extent)
    return np.sign(volume) * clear


def _surface_signs(batch: Batch, usable: Bools, area: Floats) -> Floats:
    """For each polygon of a roof, ground or terrain: 1 if it faces as it should, -1 if not, 0 if it is upright."""
    uses, features = batch.uses, batch.features
    wanted = features.of_type(_FACING_UP.__contains__).astype(int) - features.of_type("GroundSurface".__eq__)
    wanted = wanted[batch.holders.feature[uses.holder]]
    rows = np.flatnonzero((wanted != 0) & usable[uses.polygon])
    rows = rows[numbered(uses.polygon[rows])[1]]
    areas = area[uses.polygon[rows]]
    rise = ratio(areas[:, 2], norm(areas)) * uses.sign[rows] * wanted[rows]
    return np.sign(rise) * (np.abs(rise) > _UPRIGHT)
