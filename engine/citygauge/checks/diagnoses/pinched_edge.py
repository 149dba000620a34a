"""Which corners to move, and which way, to part a surface that touches itself along an edge (304)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from citygauge.checks.diagnoses.corners import clearance, listed, move, ways_off_edge
from citygauge.checks.diagnosis import Diagnosis
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.vectors import cross, unit
from citygauge.i18n import tr


class _Fan(NamedTuple):
    """The corners at one point that sound edges join."""

    corners: list[int]
    last_side: int  # at which it ends


class _Choice(NamedTuple):
    side: int
    ends: list[tuple[tuple[int, int], _Fan]]  # a corner with the one to move it towards, and all that move with it
    merit: tuple[bool, float]  # the faces move away from the other two; how squarely the corners leave the edge


def part_edge(welded: WeldedSurfaces, sides: list[int], touch: float) -> tuple[int, Diagnosis]:
    """`sides` are the four on the edge. Also tells the side of the face in which the move is described."""
    skin = welded.skin
    side, ends, _ = max((each for side in sides for each in _choices(welded, sides, side)), key=lambda each: each.merit)
    steps = []
    for way, fan in ends:
        steps.append(move(welded, *way, clearance(touch)))
        if others := [welded.name(skin.face[corner]) for corner in fan.corners[1:]]:
            steps.append(tr("Give the marked position of {faces} the same numbers.", faces=listed(others)))
    steps.append(tr("Leave the other faces as they are."))
    corners = [corner for _, fan in ends for corner in fan.corners]
    return side, Diagnosis(culprits=welded.tail_culprits(corners), remedy=" ".join(steps))


def _choices(welded: WeldedSurfaces, sides: list[int], side: int) -> Iterator[_Choice]:
    """Moves within this side's face. Where the edge's ends pair the faces differently, moving one end parts them."""
    skin = welded.skin
    ends = [(way, _fan(welded, side, int(skin.tail[way[0]]))) for way in ways_off_edge(skin, side)]
    partners = {fan.last_side for _, fan in ends} & set(sides)
    along = skin.vertices[skin.head[sides]] - skin.vertices[skin.tail[sides]]
    inward = dict(zip(sides, unit(cross(skin.planes.normal[skin.face[sides]], along)), strict=True))
    for moved in [[end] for end in ends] if len(partners) == 2 else [ends]:
        pair = {side} | ({fan.last_side for _, fan in moved} & partners)
        middle = np.sum([inward[each] for each in pair], axis=0)
        is_clear = all((inward[side] - inward[each]) @ middle > 0 for each in sides if each not in pair)
        steps = np.diff(skin.vertices[skin.tail[np.array([way for way, _ in moved])]], axis=1)[:, 0]
        squareness = round(float((unit(steps) @ inward[side]).min()), 3)
        yield _Choice(side, moved, (is_clear and squareness > 0, squareness))


def _fan(welded: WeldedSurfaces, side: int, vertex: int) -> _Fan:
    skin, topology = welded.skin, welded.topology
    surface = skin.surface[skin.face[side]]
    low, high = skin.side_offsets[skin.face_offsets[surface : surface + 2]]
    near = (low + ((skin.tail[low:high] == vertex) | (skin.head[low:high] == vertex)).nonzero()[0]).tolist()
    corners = []
    while True:
        near.remove(side)
        far_end = skin.head if skin.tail[side] == vertex else skin.tail
        onward = [each for each in near if skin.face[each] == skin.face[side] and far_end[each] == vertex]
        if not onward:
            break
        corners.append(side if skin.tail[side] == vertex else onward[0])
        near.remove(side := onward[0])
        across = [each for each in near if topology.edge[each] == topology.edge[side]]
        if topology.sharing[side] != 2 or not across:
            break
        side = across[0]
    return _Fan(corners, side)
