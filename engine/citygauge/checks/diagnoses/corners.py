"""Corners of faces, each known by the side that starts there: their names, and advice to move them."""

from collections.abc import Sequence

import numpy as np

from citygauge.arrays import Ints
from citygauge.checks.phrases import position_name
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.shells.skin import Skin
from citygauge.i18n import length, tr

MOST_NAMED = 8  # faces or positions in one sentence; the culprits have the rest
_CLEARANCE = 5  # times the touching distance: clear of it after rounding, and within the default for flatness
_LEAST_CLEARANCE = 0.003  # files are commonly written in millimetres


def clearance(touch: float) -> float:
    return max(round(_CLEARANCE * touch, 3), _LEAST_CLEARANCE)


def sides_of(skin: Skin, face: int) -> Ints:
    return np.arange(skin.side_offsets[face], skin.side_offsets[face + 1])


def side_after(skin: Skin, side: int) -> int:
    sides = sides_of(skin, skin.face[side])
    return int(sides[(skin.tail[sides] == skin.head[side]).argmax()])


def side_before(skin: Skin, side: int) -> int:
    sides = sides_of(skin, skin.face[side])
    return int(sides[(skin.head[sides] == skin.tail[side]).argmax()])


def listed(names: Sequence[str]) -> str:
    return ", ".join([*names[:MOST_NAMED], *["…"] * (len(names) > MOST_NAMED)])


def corner_names(welded: WeldedSurfaces, corners: Ints | Sequence[int]) -> str:
    return listed([position_name(each) for each in sorted(welded.tail_culprits(corners))])


def edge_ends(welded: WeldedSurfaces, side: int) -> dict[str, str]:
    """The fields {start} and {end} of a message."""
    start, end = sorted([*welded.tail_culprits([side]), *welded.head_culprits([side])])
    return {"start": position_name(start), "end": position_name(end)}


def move(welded: WeldedSurfaces, corner: int, towards: int, distance: float) -> str:
    """Both corners are of one face."""
    start, end = welded.tail_culprits([corner, towards])
    return tr(
        "Move {position} of {face} by {distance} towards its {target}.",
        position=position_name(start),
        face=welded.name(welded.skin.face[corner]),
        distance=length(distance),
        target=position_name(end),
    )


def ways_off_edge(skin: Skin, side: int) -> list[tuple[int, int]]:
    """Each end of the side, with its other neighbour in the ring."""
    after = side_after(skin, side)
    return [(side, side_before(skin, side)), (after, side_after(skin, after))]
