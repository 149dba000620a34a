"""What only a building's features can tell: parts that overlap (601) and volumes of loose surfaces (§8, 610)."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import (
    Bools,
    Ints,
    contained,
    distinct,
    each_name,
    first_of_each,
    flags,
    numbered,
    offsets_of,
    reduce_rows,
)
from citygauge.checks import witnesses
from citygauge.checks.phrases import no_volume, too_crowded
from citygauge.checks.solids.volumes import closed_solids, overlap_fault, shells_of
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.boxes import BoxTree, collect
from citygauge.geometry.faces import Faces
from citygauge.geometry.shells.skin import weld_surfaces
from citygauge.geometry.shells.topology import Topology
from citygauge.geometry.volumes.bodies import Bodies
from citygauge.i18n import length, ntr, tr
from citygauge.model.batch import Batch
from citygauge.model.codes import Code
from citygauge.model.faults import Fault, Outcome, Site, Skipped, counted
from citygauge.model.features import Features, is_boundary
from citygauge.model.settings import Settings

_BUILDINGS = {"Building", "BuildingPart"}
_NO_VOLUME = ("footprint", "roofedge", "terrainintersection")


def check_parts(batch: Batch, welded: WeldedSurfaces, settings: Settings) -> Iterator[Outcome]:
    uses, holders, features, solids = batch.uses, batch.holders, batch.features, batch.solids
    rows = np.flatnonzero((uses.solid >= 0) & (holders.placement[uses.holder] < 0))
    rows = rows[features.of_type(_BUILDINGS.__contains__)[holders.feature[uses.holder[rows]]]]
    # A solid that a part shares with its building is the part's.
    rows = rows[np.argsort(-holders.feature[uses.holder[rows]], kind="stable")]
    building = features.top[holders.feature[uses.holder[rows]]] * len(batch.lods) + holders.lod[uses.holder[rows]]
    first = first_of_each(building * len(solids) + uses.solid[rows])
    first = first[np.lexsort((first, uses.holder[rows[first]], building[first]))]
    solid, holder, building = uses.solid[rows[first]], uses.holder[rows[first]], numbered(building[first])[0]
    solid, holder, building = (column[np.bincount(building)[building] > 1] for column in (solid, holder, building))
    if not len(solid):
        return
    closed, part = closed_solids(solids, welded)[solid], holders.feature[holder]
    bodies = Bodies(
        welded.topology,
        welded.orientation.outward,
        *shells_of(solids, welded, solid),
        np.zeros(len(solid), bool),
        settings.touch,
    )
    tree = BoxTree(bodies.low, bodies.high, building)
    one, other = collect(tree.pairs(), lambda a, b: part[a] != part[b])
    for row in numbered(building)[1][np.isin(distinct(building), tree.crowded)].tolist():
        yield Skipped((Code.PARTS_OVERLAP,), Site(int(holder[row]), int(solids.address[solid[row]])), too_crowded())
    both = closed[one] & closed[other]
    unknown = np.concatenate([one[~both], other[~both]])
    for row in distinct(unknown[~closed[unknown]]).tolist():
        yield Skipped((Code.PARTS_OVERLAP,), Site(int(holder[row]), int(solids.address[solid[row]])), no_volume())
    one, other = np.minimum(one, other)[both], np.maximum(one, other)[both]
    for overlap in bodies.overlaps(one, other):
        earlier, later = one[overlap.pair], other[overlap.pair]
        name = features.id[part[earlier]] or tr("the part in line {line}", line=features.line[part[earlier]])
        message = tr("This part overlaps {other} by {depth}.", other=name, depth=length(overlap.depth))
        yield overlap_fault(
            Code.PARTS_OVERLAP,
            Site(int(holder[later]), int(solids.address[solid[later]])),
            message,
            overlap,
            welded,
            settings,
        )


def _bounded_buildings(features: Features) -> Ints:
    """For each feature the building or part that it is, or that it bounds; else -1."""
    result = np.where(features.of_type(_BUILDINGS.__contains__), np.arange(len(features)), -1)
    rows = np.flatnonzero(features.of_type(is_boundary) & (features.parent >= 0))
    while (result[rows] != result[features.parent[rows]]).any():
        result[rows] = result[features.parent[rows]]
    return result


def volume_holders(batch: Batch) -> tuple[Ints, Bools]:
    """For each holder the building or part that it bounds, or -1; and whether it gives some of that one's volume."""
    holders, features = batch.holders, batch.features
    own = np.flatnonzero(holders.feature < len(features))
    building = np.full(len(holders.feature), -1)
    building[own] = _bounded_buildings(features)[holders.feature[own]]
    is_volume = (
        each_name(lambda name: not any(word in name.lower() for word in _NO_VOLUME), holders.name)
        & (building >= 0)
        & (holders.placement < 0)
    )
    is_volume &= np.array([lod[:1] not in ("", "0") for lod in batch.lods], bool)[holders.lod]
    return building, is_volume


def check_loose_surfaces(batch: Batch, faces: Faces, settings: Settings) -> Iterator[Outcome]:
    uses, holders, features, lods = batch.uses, batch.holders, batch.features, len(batch.lods)
    building, is_volume = volume_holders(batch)
    key = building * lods + holders.lod
    has_solid = flags(len(key), uses.holder[uses.solid >= 0]) | each_name(lambda name: "Solid" in name, holders.name)
    solid_keys = key[is_volume & has_solid]
    # A building's surfaces may bound its parts' solids, and the other way round.
    above = features.top[solid_keys // lods] * lods + solid_keys % lods
    covered = contained(key, distinct(np.concatenate([solid_keys, above])))
    covered |= contained(features.top[building] * lods + holders.lod, distinct(solid_keys))
    rows = np.flatnonzero((is_volume & ~covered)[uses.holder])
    if not len(rows):
        return
    rows = rows[first_of_each(numbered(key[uses.holder[rows]])[0] * len(batch.polygons) + uses.polygon[rows])]
    rows = rows[np.argsort(key[uses.holder[rows]], kind="stable")]
    holder, polygon = uses.holder[rows], uses.polygon[rows]
    volume, first = numbered(key[holder])
    offsets = offsets_of(np.bincount(volume))
    complete = reduce_rows(np.logical_and, batch.polygons.readable[polygon] & uses.complete[holder], offsets)

    # Where both the building and its boundary surfaces have polygons, either set may be a copy of the other.
    is_own = holders.feature[holder] == building[holder]
    mixed = (reduce_rows(np.logical_or, is_own, offsets) & reduce_rows(np.logical_or, ~is_own, offsets))[volume]
    surface = np.concatenate([3 * volume, (3 * volume + 1 + is_own)[mixed]])
    order = np.argsort(surface, kind="stable")
    members = np.concatenate([rows, rows[mixed]])[order]
    skin = weld_surfaces(
        faces, 3 * len(first), surface[order], uses.polygon[members], uses.sign[members], settings.snap
    )
    topology = Topology(skin)
    sides = topology.edge_side[topology.sharing[topology.edge_side] != 2]
    side_offsets = offsets_of(np.bincount(skin.vertex_surface[skin.tail[sides]], minlength=skin.count))
    flaws = np.where(np.diff(skin.face_offsets) > 0, np.diff(side_offsets), np.iinfo(np.int64).max).reshape(-1, 3)
    for index, choice in enumerate((3 * np.arange(len(first)) + flaws.argmin(axis=1)).tolist()):
        own_sides = sides[side_offsets[choice] : side_offsets[choice + 1]]
        open_count = int((topology.sharing[own_sides] == 1).sum())
        message = tr("The volume is given as loose surfaces.") + " "
        if not complete[index] or not len(skin.faces_of(choice)):
            message += tr("Whether they would close cannot be told, since some could not be read.")
        elif open_count:
            message += ntr(
                "They would not close into a Solid: {n} edge is open.",
                "They would not close into a Solid: {n} edges are open.",
                open_count,
            )
        elif len(own_sides):
            message += ntr(
                "They leave no gap, but {n} edge has more than two faces.",
                "They leave no gap, but {n} edges have more than two faces.",
                len(own_sides),
            )
        else:
            message += tr("They would close into a Solid.")
        top_holder = int(holder[offsets[index] : offsets[index + 1]].min())
        polygons = distinct(skin.polygon[skin.face[own_sides]])
        shapes = [witnesses.segments(skin.segments(own_sides))]
        site = Site(top_holder, int(holders.address[top_holder]), feature=int(building[top_holder]))
        yield Fault(Code.LOOSE_SURFACES, site, message, polygons, shapes, counted(open_count))
