"""How the faces of a 306 meet, pair by pair: they cross, lie on each other, or only touch."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats, Ints, groups
from citygauge.checks import witnesses
from citygauge.checks.diagnoses.corners import (
    MOST_NAMED,
    clearance,
    corner_names,
    edge_ends,
    listed,
    move,
    side_after,
    side_before,
    sides_of,
    ways_off_edge,
)
from citygauge.checks.diagnoses.overlaps import diagnose_overlap
from citygauge.checks.diagnosis import MOST_GROUPS, Diagnosis
from citygauge.checks.phrases import position_name
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.distances import point_to_segment
from citygauge.geometry.shells.skin import Skin
from citygauge.geometry.vectors import norm
from citygauge.i18n import length, ntr, tr
from citygauge.model.faults import Culprit, Shape

_PARALLEL = np.cos(np.radians(1))  # rounding tilts a face of 10 cm this far
_SHALLOW = 0.1  # metres; a corner that is further through a face has not merely slipped
_SAMPLES = 32  # contacts of one pair that are looked at, the longest ones


class _Way(Enum):
    CROSS = auto()
    LIE_ON = auto()
    TOUCH = auto()


class _Pair(NamedTuple):
    faces: tuple[int, int]
    contacts: Floats  # the longest first
    size: float


def diagnose_contacts(welded: WeldedSurfaces, faces: Ints, contacts: Floats, touch: float) -> Diagnosis:
    """`faces` has a pair for each contact. The largest pair that does more than touch is the culprit."""
    skin, size = welded.skin, norm(contacts[:, 1] - contacts[:, 0])
    order, count = np.argsort(-size, kind="stable"), len(skin.surface)
    pairs = [
        _Pair(divmod(key, count), contacts[order[which]], round(float(size[order[which]].sum()), 6))
        for key, which in groups((faces.min(axis=1) * count + faces.max(axis=1))[order])
    ]
    shown = sorted(pairs, key=lambda pair: -pair.size)[:MOST_GROUPS]
    for pair in shown:
        way, first, second = _way_of_meeting(skin, pair, touch)
        if way is not _Way.TOUCH:
            break
    else:
        pair = shown[0]
        way, first, second = _way_of_meeting(skin, pair, touch)
    at_gap = way is not _Way.LIE_ON and _are_at_gap(welded, pair)
    if way is _Way.CROSS:
        diagnosis = _crossing(welded, first, second, touch)
    elif way is _Way.LIE_ON:
        diagnosis = diagnose_overlap(welded, first, second, touch)
    else:
        diagnosis = _touch(welded, first, second, pair, touch, at_gap)
    sentence, remedy = diagnosis.sentence, diagnosis.remedy
    if at_gap:
        remedy = tr("Both faces are at a gap. Close that first: one misplaced corner often causes both faults.")
    elif way is _Way.TOUCH and _is_a_rim(welded, first, pair.contacts[0], touch):
        remedy = tr("What touches is the rim of a gap. Mend that first (302).")
    if more := len(pairs) - 1:
        sentence += " " + ntr("{n} more pair of faces meets.", "{n} more pairs of faces meet.", more)
    if len(pairs) > len(shown):
        sentence += " " + tr("The largest {n} are shown.", n=len(shown))
    return Diagnosis(
        sentence,
        [*diagnosis.culprits, *_other_faces(welded, pair, shown)],
        remedy,
        [welded.group(np.array(each.faces), [_shape(each, touch)]) for each in shown],
    )


def _are_at_gap(welded: WeldedSurfaces, pair: _Pair) -> bool:
    skin = welded.skin
    has_free_edge = ((welded.topology.sharing[sides_of(skin, face)] == 1).any() for face in pair.faces)
    return bool(welded.is_shell[skin.surface[pair.faces[0]]]) and all(has_free_edge)


def _is_a_rim(welded: WeldedSurfaces, face: int, contact: Floats, touch: float) -> bool:
    skin, sides = welded.skin, sides_of(welded.skin, face)
    free = skin.segments(sides[welded.topology.sharing[sides] == 1])
    is_on_it = point_to_segment(contact.mean(axis=0), free[:, 0], free[:, 1])[0] < 2 * touch
    return bool(welded.is_shell[skin.surface[face]] and is_on_it.any())


def _other_faces(welded: WeldedSurfaces, main: _Pair, pairs: list[_Pair]) -> list[Culprit]:
    return welded.face_culprits(list(dict.fromkeys(f for pair in pairs for f in pair.faces if f not in main.faces)))


def _shape(pair: _Pair, touch: float) -> Shape:
    long = norm(pair.contacts[:, 1] - pair.contacts[:, 0]) >= 2 * touch
    return witnesses.segments(pair.contacts[long]) if long.any() else witnesses.points(pair.contacts[:1, 0])


def _way_of_meeting(skin: Skin, pair: _Pair, touch: float) -> tuple[_Way, int, int]:
    """Faces only touch if no contact is clear of the rims of both. The face whose rim touches comes first."""
    middles = pair.contacts[:_SAMPLES].mean(axis=1, keepdims=True)
    rims = (skin.segments(sides_of(skin, face)) for face in pair.faces)
    one, other = (point_to_segment(middles, rim[:, 0], rim[:, 1])[0].min(axis=1) >= touch for rim in rims)
    first, second = pair.faces
    if not (one & other).any():
        return (_Way.TOUCH, second, first) if one.any() else (_Way.TOUCH, first, second)
    parallel = abs(skin.planes.normal[first] @ skin.planes.normal[second]) > _PARALLEL
    if norm(skin.area[second]) <= norm(skin.area[first]) + touch**2:
        first, second = second, first
    return _Way.LIE_ON if parallel else _Way.CROSS, first, second


def _crossing(welded: WeldedSurfaces, first: int, second: int, touch: float) -> Diagnosis:
    """The culprit is the corner that has the shortest way back through the other face's plane."""
    skin, reaches = welded.skin, []
    for face, other in ((first, second), (second, first)):
        sides = sides_of(skin, face)
        height = (skin.vertices[skin.tail[sides]] - skin.planes.centre[other]) @ skin.planes.normal[other]
        for depth in (height.round(6), -height.round(6)):
            reaches.append((float(depth.max()), int(sides[depth.argmax()]), face, other))
    reach, side, face, other = min(reaches, key=lambda each: each[0] if each[0] > 0 else np.inf)
    (corner,) = welded.tail_culprits([side])
    sentence = tr(
        "{face} cuts through {other}: its {position} is {depth} beyond that face's plane.",
        face=welded.name(face),
        other=welded.name(other),
        position=position_name(corner),
        depth=length(reach),
    )
    sides = sides_of(skin, face)
    height = (skin.segments(sides) - skin.planes.centre[other]) @ skin.planes.normal[other]
    height *= np.sign(height[side - sides[0], 0])
    beyond = height > 0
    through = np.flatnonzero(beyond[:, 0] != beyond[:, 1])
    outer, inner = height[through].max(axis=1), height[through].min(axis=1)
    runs = norm(np.diff(skin.segments(sides[through]), axis=1)[:, 0]) / (outer - inner)  # per metre of height
    edges = [
        (each, side_after(skin, each))[:: 1 if starts_beyond else -1]
        for each, starts_beyond in zip(sides[through].tolist(), beyond[through, 0].tolist(), strict=True)
    ]
    corners = sides[beyond[:, 0]]
    ways_back = {}  # of each corner, the shortest
    for row in np.argsort(-runs.round(6), kind="stable").tolist():
        if -inner[row] > clearance(touch):
            start, end = edges[row]
            ways_back[start] = (start, end, float((outer[row] + clearance(touch)) * runs[row]))
    if reach <= _SHALLOW and len(ways_back) == len(corners) <= MOST_NAMED:
        remedy = _moves(welded, list(ways_back.values()))
    else:
        cuts = [
            tr(
                "{distance} from {start} towards {end}",
                distance=length(distance, 4),
                start=corner_names(welded, [start]),
                end=corner_names(welded, [end]),
            )
            for (start, end), distance in zip(edges[: MOST_NAMED + 1], (outer * runs).tolist(), strict=False)
        ]
        remedy = tr(
            "Cut {face} at these points: {cuts}. Drop the part inside the body, and give {other} the same edge.",
            face=welded.name(face),
            other=welded.name(other),
            cuts=listed(cuts),
        )
    return Diagnosis(sentence, [corner, *welded.tail_culprits(corners), *welded.face_culprits([other])], remedy)


def _moves(welded: WeldedSurfaces, ways: list[tuple[int, int, float]]) -> str:
    """Each way is a corner, the corner to move it towards, and how far."""
    return " ".join([*(move(welded, *way) for way in ways), tr("Do the same in every face that has such a point.")])


def _lift(welded: WeldedSurfaces, side: int, other: int, touch: float) -> tuple[list[int], str]:
    """The corners to move so that a side leaves the other face, and how. Sides in line with it have to go too."""
    skin, face = welded.skin, welded.skin.face[side]
    sides, ways = sides_of(skin, face), ways_off_edge(skin, side)
    heights = abs((skin.vertices[skin.tail[sides]] - skin.planes.centre[other]) @ skin.planes.normal[other])
    low = set(sides[heights < 2 * touch].tolist())
    corners, rim = [corner for corner, _ in ways], sides_of(skin, other)
    shared = rim[(skin.tail[rim] == skin.tail[side]) | (skin.tail[rim] == skin.head[side])]
    if len(shared) == len(corners):  # moving these points would take the other face along
        remedy = tr(
            "Cut {other} straight between these corners: {positions}. Drop the part that is not the outside.",
            other=welded.name(other),
            positions=corner_names(welded, shared),
        )
        return shared.tolist(), remedy
    if len(low) == len(sides) or not any(towards in low for _, towards in ways):
        return corners, _moves(welded, [(*way, clearance(touch)) for way in ways])
    for (_, onward), step in zip(ways, (side_before, side_after), strict=True):
        corner = onward
        while corner in low and corner not in corners:
            corners.append(corner)
            corner = step(skin, corner)
    remedy = tr(
        "Move {positions} of {face} by {distance} straight off {other}, to the side of its {target}.",
        positions=corner_names(welded, corners),
        face=welded.name(face),
        distance=length(clearance(touch)),
        other=welded.name(other),
        target=corner_names(welded, [int(sides[heights.round(6).argmax()])]),
    )
    return corners, f"{remedy} {tr('Do the same in every face that has such a point.')}"


def _nearest_side(skin: Skin, face: int, spot: Floats) -> int:
    sides = sides_of(skin, face)
    rim = skin.segments(sides)
    distance = point_to_segment(spot, rim[:, 0], rim[:, 1])[0]
    return int(sides[distance.argmin()])


def _lacking_point(welded: WeldedSurfaces, one: int, other: int, touch: float) -> tuple[int, int] | None:
    """Of two free sides that run along each other, a corner of one, and the side that has it in its middle."""
    skin = welded.skin
    if (welded.topology.sharing[[one, other]] > 1).any():
        return None
    for side, host in ((one, other), (other, one)):
        start, end = skin.vertices[[skin.tail[host], skin.head[host]]]
        for corner in (side, side_after(skin, side)):
            is_shared = skin.tail[corner] in (skin.tail[host], skin.head[host])
            if not is_shared and point_to_segment(skin.vertices[skin.tail[corner]], start, end)[0] < touch:
                return corner, host
    return None


def _touch(welded: WeldedSurfaces, face: int, other: int, pair: _Pair, touch: float, at_gap: bool) -> Diagnosis:
    skin, names = welded.skin, {"face": welded.name(face), "other": welded.name(other)}
    if norm(pair.contacts[0, 1] - pair.contacts[0, 0]) >= 2 * touch:
        middle = pair.contacts[0].mean(axis=0)
        side = _nearest_side(skin, face, middle)
        ends = sorted([*welded.tail_culprits([side]), *welded.head_culprits([side])])
        sentence = tr(
            "{face} only touches {other}, with its edge from {start} to {end}.",
            start=position_name(ends[0]),
            end=position_name(ends[1]),
            **names,
        )
        if at_gap:
            return Diagnosis(sentence, [*ends, *welded.face_culprits([other])])
        if lacking := _lacking_point(welded, side, _nearest_side(skin, other, middle), touch):
            point, host = lacking
            remedy = tr(
                "Copy {position} of {face} into {other}, between {start} and {end}.",
                position=corner_names(welded, [point]),
                face=welded.name(skin.face[point]),
                other=welded.name(skin.face[host]),
                **edge_ends(welded, host),
            )
            return Diagnosis(sentence, welded.tail_culprits([point, host, side_after(skin, host)]), remedy)
        corners, remedy = _lift(welded, side, other, touch)
        return Diagnosis(sentence, [*ends, *welded.tail_culprits(corners), *welded.face_culprits([other])], remedy)
    sides = np.concatenate([sides_of(skin, face), sides_of(skin, other)])
    distance = norm(skin.vertices[skin.tail[sides]] - pair.contacts[0, 0])
    if distance.min() >= 2 * touch:
        side = _nearest_side(skin, face, pair.contacts[0, 0])
        remedy = _moves(welded, [(*way, clearance(touch)) for way in ways_off_edge(skin, side)])
        sentence = tr("{face} only touches {other}, in a point.", **names)
        return Diagnosis(
            sentence, [*welded.tail_culprits([side, side_after(skin, side)]), *welded.face_culprits([other])], remedy
        )
    nearest = sides[distance.round(7).argmin()]
    if skin.face[nearest] == other:
        face, other = other, face
    (corner,) = welded.tail_culprits([nearest])
    neighbours = [side_before(skin, nearest), side_after(skin, nearest)]
    height = (skin.vertices[skin.tail[neighbours]] - skin.planes.centre[other]) @ skin.planes.normal[other]
    remedy = _moves(welded, [(nearest, neighbours[abs(height).round(6).argmax()], clearance(touch))])
    sentence = tr(
        "{face} only touches {other}, with its {position}.",
        face=welded.name(face),
        other=welded.name(other),
        position=position_name(corner),
    )
    return Diagnosis(sentence, [corner, *welded.face_culprits([other])], remedy)
