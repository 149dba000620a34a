"""Which way each face of a skin should point."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, components, contained, expand, flags
from citygauge.geometry.shells.topology import Topology
from citygauge.geometry.vectors import dot, norm

_WIDEST_GAPS = 0.9  # of a sheet's own area; with wider gaps it has no inside


class Orientation(NamedTuple):
    """A sheet is the faces that edges with just two faces join. Its number is its first face's."""

    sheet: Ints  # for each face, as are all but `clashes`
    outward: Ints  # -1 if the face should be reversed
    one_sided: Bools  # its sheet is like a Möbius strip
    has_inside: Bools  # its sheet encloses a volume, which decided `outward`; otherwise the majority did
    plainly: Bools  # and that volume is not the small difference of parts that pass through each other
    clashes: Ints  # sides whose partner runs the same way


class Rims(NamedTuple):
    """The sides at which sheets end."""

    face: Ints
    ends: Floats  # (n, 2, 3)
    gap: Ints  # the same for sides that are joined end to end


class Enclosed(NamedTuple):
    """For each sheet."""

    volume: Floats  # negative if its faces point inward
    has_inside: Bools
    plainly: Bools


def orient(topology: Topology, may_be_open: Bools) -> Orientation:
    """`may_be_open` are the surfaces that are meant to enclose something even where they have gaps."""
    skin, (one, other) = topology.skin, topology.partners
    telling = skin.sound[skin.face[one]] & skin.sound[skin.face[other]]  # a ring that crosses itself has no one front
    if len(topology.crowded_sides):
        telling &= ~_doubled(topology, skin.face[one], skin.face[other])
    one, other = one[telling], other[telling]
    count, clash = len(skin.surface), skin.tail[one] == skin.tail[other]
    # Two nodes for each face, its front and its back. Neighbours join the nodes that are on one side.
    mine, theirs = 2 * skin.face[one], 2 * skin.face[other] + clash
    label = components(2 * count, np.concatenate([mine, mine + 1]), np.concatenate([theirs, theirs ^ 1]))
    front, back = label[0::2], label[1::2]
    sheet, turn = np.minimum(front, back) // 2, np.where(front <= back, 1, -1)

    def total(values: Floats) -> Floats:
        return np.bincount(sheet, values, count)

    rim = np.flatnonzero(~flags(len(skin.face), [one, other]))
    rims = Rims(skin.face[rim], skin.segments(rim), topology.chains(rim) if len(rim) else rim)
    volume, has_inside, plainly = enclosed(sheet, turn, skin.planes.centre, skin.area, rims)
    has_inside &= (front != back) & (~flags(count, sheet[rims.face]) | may_be_open[skin.surface])

    size = norm(skin.area)
    area, upward = total(size), total(skin.area[:, 2] * turn)
    vote = np.where(has_inside, volume, total(turn))
    for tie_break in (total(size * turn), upward):
        vote = np.where(vote == 0, np.where(np.abs(tie_break) > 1e-6 * area, tie_break, 0), vote)
    outward = np.where(vote[sheet] < 0, -turn, turn)
    return Orientation(sheet, outward, front == back, has_inside[sheet], plainly[sheet], one[clash])


def _doubled(topology: Topology, one: Ints, other: Ints) -> Bools:
    """Which neighbours are one face twice. Such copies are partners where they stand at a gap."""
    skin = topology.skin
    crowding = flags(len(skin.surface), skin.face[topology.crowded_sides])
    rows = np.flatnonzero(crowding[one] & crowding[other])
    side, pair = expand(skin.side_offsets, one[rows])
    shared = contained(other[rows[pair]] * len(topology.edge_keys) + topology.edge[side], topology.side_keys)
    return flags(len(one), rows[~flags(len(rows), pair[~shared])])


def enclosed(sheet: Ints, turn: Ints, centres: Floats, areas: Floats, rims: Rims) -> Enclosed:
    """What each sheet encloses, with its faces reversed where `turn` is -1. A sheet's number is one of its faces'."""
    count = len(sheet)

    def total(values: Floats, where: Ints = sheet) -> Floats:
        return np.bincount(where, values, count)

    def mean(points: Floats, weight: Floats, where: Ints) -> Floats:
        sums = np.column_stack([total(points[:, axis] * weight, where) for axis in range(3)])
        return sums / np.maximum(total(weight, where), 1e-300)[:, None]

    rim_sheet, size = sheet[rims.face], norm(areas)
    is_open = flags(count, rim_sheet)
    centre, ends = centres - centres[sheet], rims.ends - centres[rim_sheet, None]
    # Seen from the middle of its gaps, a sheet has the volume that it would have with lids on them.
    apex = np.where(
        is_open[:, None], mean(ends.mean(axis=1), norm(ends[:, 1] - ends[:, 0]), rim_sheet), mean(centre, size, sheet)
    )
    cones = dot(centre - apex[sheet], areas) * turn / 3
    volume, area = total(cones), total(size)
    has_inside = np.abs(volume) > np.where(is_open, 0.01 * area**1.5, 0)
    if len(rim_sheet):
        lids = np.cross(*(ends - apex[rim_sheet, None]).transpose(1, 0, 2)) / 2 * turn[rims.face, None]
        keys, gap = np.unique(rims.gap * count + rim_sheet, return_inverse=True)
        lid = norm(np.column_stack([np.bincount(gap, lids[:, axis]) for axis in range(3)]))
        has_inside &= total(lid, keys % count) <= _WIDEST_GAPS * area
    return Enclosed(volume, has_inside, np.abs(volume) > 0.3 * total(np.abs(cones)))
