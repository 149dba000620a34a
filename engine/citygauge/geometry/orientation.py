"""Which way each face of a skin should point."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, components, flags
from citygauge.geometry.topology import Topology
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


def orient(topology: Topology, may_be_open: Bools) -> Orientation:
    """`may_be_open` are the surfaces that are meant to enclose something even where they have gaps."""
    skin, (one, other) = topology.skin, topology.partners
    telling = skin.sound[skin.face[one]] & skin.sound[skin.face[other]]  # a ring that crosses itself has no one front
    one, other = one[telling], other[telling]
    count, clash = len(skin.surface), skin.tail[one] == skin.tail[other]
    # Two nodes for each face, its front and its back. Neighbours join the nodes that are on one side.
    mine, theirs = 2 * skin.face[one], 2 * skin.face[other] + clash
    label = components(2 * count, np.concatenate([mine, mine + 1]), np.concatenate([theirs, theirs ^ 1]))
    front, back = label[0::2], label[1::2]
    sheet, turn = np.minimum(front, back) // 2, np.where(front <= back, 1, -1)

    def total(values: Floats, where: Ints = sheet) -> Floats:
        return np.bincount(where, values, count)

    def mean(points: Floats, weight: Floats, where: Ints) -> Floats:
        sums = np.column_stack([total(points[:, axis] * weight, where) for axis in range(3)])
        return sums / np.maximum(total(weight, where), 1e-300)[:, None]

    rim = np.flatnonzero(~flags(len(skin.face), [one, other]))
    rim_sheet, size = sheet[skin.face[rim]], norm(skin.area)
    is_open = flags(count, rim_sheet)
    centre = skin.planes.centre - skin.planes.centre[sheet]
    ends = skin.segments(rim) - skin.planes.centre[rim_sheet, None]
    # Seen from the middle of its gaps, a sheet has the volume that it would have with lids on them.
    apex = np.where(
        is_open[:, None], mean(ends.mean(axis=1), norm(ends[:, 1] - ends[:, 0]), rim_sheet), mean(centre, size, sheet)
    )
    cones = dot(centre - apex[sheet], skin.area) * turn / 3
    volume, area = total(cones), total(size)
    has_inside = np.abs(volume) > np.where(is_open, 0.01 * area**1.5, 0)
    has_inside &= (front != back) & (~is_open | may_be_open[skin.surface])
    if len(rim):
        lids = np.cross(*(ends - apex[rim_sheet, None]).transpose(1, 0, 2)) / 2 * turn[skin.face[rim], None]
        gap = np.unique(topology.chains(rim) * count + rim_sheet, return_inverse=True)
        lid = norm(np.column_stack([np.bincount(gap[1], lids[:, axis]) for axis in range(3)]))
        has_inside &= total(lid, gap[0] % count) <= _WIDEST_GAPS * area

    upward = total(skin.area[:, 2] * turn)
    vote = np.where(has_inside, volume, total(turn))
    for tie_break in (total(size * turn), upward):
        vote = np.where(vote == 0, np.where(np.abs(tie_break) > 1e-6 * area, tie_break, 0), vote)
    plainly = np.abs(volume) > 0.3 * total(np.abs(cones))
    outward = np.where(vote[sheet] < 0, -turn, turn)
    return Orientation(sheet, outward, front == back, has_inside[sheet], plainly[sheet], one[clash])
