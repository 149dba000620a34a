"""Faces of one surface that meet elsewhere than in points and edges of both (§9 i, §10 i): 306."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, components, contained, distinct, expand, flags, groups, ranks
from citygauge.checks import witnesses
from citygauge.checks.diagnoses.contacts import diagnose_contacts
from citygauge.checks.phrases import too_crowded
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.boxes import BoxTree, box_of, collect
from citygauge.geometry.distances import point_to_segment
from citygauge.geometry.shells.contacts import find_contacts
from citygauge.geometry.vectors import norm
from citygauge.i18n import tr
from citygauge.model.codes import Code
from citygauge.model.faults import Outcome, Skipped, counted
from citygauge.model.settings import Settings


def check_intersections(welded: WeldedSurfaces, settings: Settings) -> tuple[Bools, list[Outcome]]:
    """Also tells which surfaces have such faces."""
    skin = welded.skin
    wanted = welded.checked & (np.diff(skin.face_offsets) > 1)
    wanted[[row for row, codes in welded.surfaces.excused.items() if Code.FACES_MEET in codes]] = False
    is_copy = ranks(skin.surface * len(welded.batch.polygons) + skin.polygon) > 1  # a third use meets nothing new
    pairs, contacts, given_up = find_contacts(welded.topology, wanted[skin.surface] & ~is_copy, settings.touch)
    keep = ~_along_gaps(welded, pairs, contacts, settings.touch) & ~_doubled(welded, pairs)
    pairs, contacts = pairs[keep], contacts[keep]
    outcomes = list(_faults(welded, pairs, contacts, settings))
    for row in np.flatnonzero(wanted & (~welded.triangulated | flags(skin.count, given_up))).tolist():
        reason = (
            too_crowded()
            if welded.triangulated[row]
            else tr("A face has no triangulation, so it is not compared with the others.")
        )
        outcomes.append(Skipped((Code.FACES_MEET,), welded.surfaces.site(row), reason))
    return flags(skin.count, np.concatenate([skin.surface[pairs[:, 0]], given_up])), outcomes


def _faults(welded: WeldedSurfaces, pairs: Ints, contacts: Floats, settings: Settings) -> Iterator[Outcome]:
    cluster = components(len(welded.skin.surface), pairs[:, 0], pairs[:, 1])[pairs[:, 0]]
    for _, which in groups(cluster):
        faces, ends = distinct(pairs[which]), contacts[which]
        size = norm(ends[:, 1] - ends[:, 0])
        long = size >= 2 * settings.touch
        if long.any():
            shapes = [witnesses.segments(ends[np.argsort(-size, kind="stable")[: long.sum()]])]
        else:
            shapes = [witnesses.points(np.unique(ends[:, 0], axis=0))]
        diagnosis = diagnose_contacts(welded, pairs[which], ends, settings.touch)
        yield welded.fault(Code.FACES_MEET, faces, "", shapes, counted(len(faces)), diagnosis)


def _along_gaps(welded: WeldedSurfaces, pairs: Ints, contacts: Floats, touch: float) -> Bools:
    """Contacts of rim with rim where a shell is open or a face has no area. That fault's finding covers them."""
    skin, topology = welded.skin, welded.topology
    seams = np.flatnonzero(
        ((topology.sharing == 1) & welded.is_shell[skin.surface[skin.face]]) | ~skin.sound[skin.face]
    )
    rows = np.flatnonzero(topology.surfaces_with(seams)[skin.surface[pairs[:, 0]]])
    if not len(rows):
        return np.zeros(len(pairs), bool)
    spots = np.concatenate([contacts[rows], contacts[rows].mean(axis=1, keepdims=True)], axis=1).reshape(-1, 3)
    faces = pairs[rows].repeat(3, axis=0)
    sides = distinct(np.concatenate([skin.sides_of(distinct(faces)), seams]))
    ends, owner = skin.segments(sides), skin.face[sides]
    spot, row = collect(
        BoxTree(*box_of(ends), skin.surface[owner], 2 * touch).query_in_any_order(
            spots, spots, skin.surface[faces[:, 0]]
        ),
        lambda spot, row: point_to_segment(spots.take(spot, 0), *ends.take(row, 0).transpose(1, 0, 2))[0] < 2 * touch,
    )
    excused = flags(len(spots), spot[contained(sides[row], seams)])
    for face in faces.T:
        excused &= flags(len(spots), spot[owner[row] == face[spot]])
    return flags(len(pairs), rows[excused.reshape(-1, 3).all(axis=1)])


def _doubled(welded: WeldedSurfaces, pairs: Ints) -> Bools:
    """Pairs that are one face twice, where that crowds its edges. The finding for those covers them."""
    skin, topology = welded.skin, welded.topology
    size = np.diff(skin.side_offsets)
    crowding = flags(len(size), skin.face[topology.crowded_sides])
    rows = np.flatnonzero(crowding[pairs[:, 0]] & (size[pairs[:, 0]] == size[pairs[:, 1]]))
    keys, inverse = np.unique(pairs[rows], axis=0, return_inverse=True)
    side, pair = expand(skin.side_offsets, keys[:, 0])
    differ = flags(
        len(keys), pair[~contained(keys[pair, 1] * len(topology.edge_keys) + topology.edge[side], topology.side_keys)]
    )
    return flags(len(pairs), rows[~differ[inverse.ravel()]])
