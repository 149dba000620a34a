"""The cells into which faces divide space. They tell inside from outside where surplus faces confuse the edges."""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, components, expand, flags, following, numbered, offsets_of
from citygauge.geometry.shells.orientation import Orientation, Rims, enclosed
from citygauge.geometry.shells.skin import Skin
from citygauge.geometry.vectors import cross, dot, norm, unit
from citygauge.geometry.weld import split_edges

_COINCIDENT = np.radians(1)  # faces that leave an edge this close together lie on each other, but for rounding
_AS_LARGE = 0.99  # a copy of a face that is cut up differently has not quite the same area


class _Sides(NamedTuple):
    face: Ints
    tail: Ints
    head: Ints


class _Wedges(NamedTuple):
    """The spaces between faces that follow each other round an edge."""

    before: Ints  # sides
    after: Ints
    flat: Bools  # the two lie on each other


def shells_facing(skin: Skin, turn: Orientation, wanted: Bools, intersecting: Bools, touch: float) -> Ints:
    """For each surface 1 if its faces point out of what they enclose, -1 if into it, and 0 if mixed or in doubt.

    Only a face with a room on just one side has a say, so fins, inner walls and stray faces have none.
    """
    count = len(skin.surface)
    faces = np.flatnonzero(wanted[skin.surface] & skin.sound)
    sides = _cut_sides(skin, faces, touch)
    wedges = _wedges(skin, turn, sides)
    in_room = _rooms(skin, sides, wedges, intersecting)
    facing = in_room[1::2].astype(np.int64) - in_room[0::2]

    # Of two sheets that lie back to back, either may be the surplus one, unless it is the larger.
    size = norm(skin.area)
    sheet_size = np.bincount(turn.sheet, size, count)
    one, other = sides.face[wedges.before[wedges.flat]], sides.face[wedges.after[wedges.flat]]
    stack = components(count, turn.sheet[one], turn.sheet[other])
    opposed = dot(skin.area[one], skin.area[other]) < 0
    largest = np.zeros(count)
    np.maximum.at(
        largest, stack[turn.sheet[one]], np.minimum(sheet_size[turn.sheet[one]], sheet_size[turn.sheet[other]])
    )
    two_faced = flags(count, stack[turn.sheet[one[opposed]]])[stack] & (largest[stack] >= _AS_LARGE * sheet_size)
    facing[two_faced[turn.sheet]] = 0

    def area(chosen: Bools) -> Floats:
        return np.bincount(skin.surface[faces], (size * chosen)[faces], skin.count)

    # A niche among loose faces looks like a room turned inside out, but is the lesser part of its shell.
    loose = ~in_room[0::2] & ~in_room[1::2] & ~flags(count, np.concatenate([one, other]))
    outward, inward = area(facing > 0), area(facing < 0)
    return np.where(outward + inward > area(loose), (inward == 0).astype(np.int64) - (outward == 0), 0)


def _cut_sides(skin: Skin, faces: Ints, touch: float) -> _Sides:
    """The faces' sides, cut at each other's corners, so that a gap of no width parts nothing."""
    sides = skin.sides_of(faces)
    ends = np.concatenate([skin.tail[sides], skin.head[sides]])
    number, example = numbered(ends)
    vertex, (tail, head) = ends[example], number.reshape(2, -1)
    tail, head, side = split_edges(skin.vertices[vertex], skin.vertex_surface[vertex], tail, head, touch)
    return _Sides(skin.face[sides[side]], vertex[tail], vertex[head])


def _wedges(skin: Skin, turn: Orientation, sides: _Sides) -> _Wedges:
    face, tail, head = sides
    edge, first = numbered(skin.edge_keys(tail, head))
    way = np.where(tail < head, 1, -1)
    along = unit(skin.vertices[head] - skin.vertices[tail])
    into_face = cross(skin.planes.normal[face], along)
    start = into_face[first[edge]]
    angle = np.arctan2(dot(cross(start, into_face), along) * way, dot(start, into_face))
    angle = (angle + _COINCIDENT) % (2 * np.pi)
    order = np.lexsort((angle, edge))
    is_new = (np.diff(edge[order], prepend=-1) != 0) | (np.diff(angle[order], prepend=0) > _COINCIDENT)
    stack = np.empty(len(face), np.int64)
    stack[order] = np.cumsum(is_new) - 1
    # Faces that lie on each other are stacked on the front of the first sheet, and so alike at all their edges.
    rank = turn.sheet[face] * len(skin.surface) + face
    by_rank = np.lexsort((rank, stack))
    lowest = by_rank[numbered(stack[by_rank])[1]][stack]
    order = np.lexsort((rank * (way * turn.outward[face])[lowest], stack))
    sharing = np.bincount(edge)
    offsets = offsets_of(sharing)
    place = expand(offsets, np.flatnonzero(sharing > 1))[0]
    onward = following(offsets)[place]
    before, after = order[place], order[onward]
    one, other = norm(skin.area[face[before]]), norm(skin.area[face[after]])
    are_copies = np.minimum(one, other) >= _AS_LARGE * np.maximum(one, other)
    flat = (stack[before] == stack[after]) & ((sharing[edge[before]] > 2) | are_copies)
    # Copies that are alone on their edge stand at a gap, so the way round them joins nothing.
    closed = ~flat | (onward > place)
    return _Wedges(before[closed], after[closed], flat[closed])


def _rooms(skin: Skin, sides: _Sides, wedges: _Wedges, intersecting: Bools) -> Bools:
    """Whether the front (2n) and the back (2n + 1) of face n look into a cell that its walls enclose."""
    face, tail, head = sides
    backward = tail > head  # then the face's back looks onward round the edge
    onward, behind = 2 * face + backward, 2 * face + ~backward
    cell = components(2 * len(skin.surface), onward[wedges.before], behind[wedges.after])
    is_open = np.concatenate([~flags(len(face), wedges.before), ~flags(len(face), wedges.after)])
    rim_tail, rim_head = np.tile(tail, 2)[is_open], np.tile(head, 2)[is_open]
    rims = Rims(
        np.concatenate([onward, behind])[is_open],
        skin.vertices[np.column_stack([rim_tail, rim_head])],
        components(len(skin.vertices), rim_tail, rim_head)[rim_tail],
    )
    is_used = flags(len(skin.surface), face).repeat(2)  # a batch has few shells in question
    used, place = np.flatnonzero(is_used), is_used.cumsum() - 1
    centres, areas, own = skin.planes.centre.take(used // 2, 0), skin.area.take(used // 2, 0), place[cell[used]]
    space = enclosed(own, 1 - used % 2 * 2, centres, areas, rims._replace(face=place[rims.face]))
    # Between two copies of a face, rounding leaves a cell of next to no volume.
    is_flat = ~flags(len(cell), cell[onward[wedges.before[~wedges.flat & _is_bent(skin, sides, wedges)]]])
    is_room = ((space.volume < 0) & space.has_inside)[own] & ~is_flat[cell[used]]
    return flags(len(cell), used[is_room & (space.plainly[own] | ~intersecting[skin.surface[used // 2]])])


def _is_bent(skin: Skin, sides: _Sides, wedges: _Wedges) -> Bools:
    one, other = (skin.planes.normal[sides.face[each]] for each in (wedges.before, wedges.after))
    return norm(cross(one, other)) > _COINCIDENT
