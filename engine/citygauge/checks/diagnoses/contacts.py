"""How the faces of a 306 meet, pair by pair: they cross, lie on each other, or only touch."""

from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats, Ints, groups
from citygauge.checks import witnesses
from citygauge.checks.diagnosis import MOST_GROUPS, Diagnosis
from citygauge.checks.phrases import position_name
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.distances import point_to_segment
from citygauge.geometry.shells.skin import Skin
from citygauge.geometry.vectors import norm
from citygauge.i18n import length, ntr, tr
from citygauge.model.faults import Culprit, Shape

_PARALLEL = np.cos(np.radians(1))  # rounding tilts a face of 10 cm this far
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
    if way is _Way.CROSS:
        diagnosis = _crossing(welded, first, second)
    elif way is _Way.LIE_ON:
        diagnosis = Diagnosis(
            tr("{face} and {other} lie on each other.", face=welded.name(first), other=welded.name(second)),
            welded.face_culprits([first, second]),
            tr("Cut the common area out: of both faces if they lie back to back, or else of one."),
        )
    else:
        diagnosis = _touch(welded, first, second, pair, touch)
    sentence, remedy = diagnosis.sentence, diagnosis.remedy
    at_gap = all((welded.topology.sharing[_sides(skin, face)] == 1).any() for face in pair.faces)
    if at_gap and welded.is_shell[skin.surface[first]] and way is not _Way.LIE_ON:
        remedy = tr("Both faces are at a gap. Close that first: one misplaced corner often causes both faults.")
    if more := len(pairs) - 1:
        sentence += " " + ntr("{n} more pair of faces meets.", "{n} more pairs of faces meet.", more)
    return Diagnosis(
        sentence,
        [*diagnosis.culprits, *_other_faces(welded, pair, shown)],
        remedy,
        [welded.group(np.array(each.faces), [_shape(each, touch)]) for each in shown],
    )


def _other_faces(welded: WeldedSurfaces, main: _Pair, pairs: list[_Pair]) -> list[Culprit]:
    return welded.face_culprits(list(dict.fromkeys(f for pair in pairs for f in pair.faces if f not in main.faces)))


def _shape(pair: _Pair, touch: float) -> Shape:
    long = norm(pair.contacts[:, 1] - pair.contacts[:, 0]) >= 2 * touch
    return witnesses.segments(pair.contacts[long]) if long.any() else witnesses.points(pair.contacts[:1, 0])


def _sides(skin: Skin, face: int) -> Ints:
    return np.arange(skin.side_offsets[face], skin.side_offsets[face + 1])


def _way_of_meeting(skin: Skin, pair: _Pair, touch: float) -> tuple[_Way, int, int]:
    """Faces only touch if no contact is clear of the rims of both. The face whose rim touches comes first."""
    middles = pair.contacts[:_SAMPLES].mean(axis=1, keepdims=True)
    rims = (skin.segments(_sides(skin, face)) for face in pair.faces)
    one, other = (point_to_segment(middles, rim[:, 0], rim[:, 1])[0].min(axis=1) >= touch for rim in rims)
    first, second = pair.faces
    if not (one & other).any():
        return (_Way.TOUCH, second, first) if one.any() else (_Way.TOUCH, first, second)
    parallel = abs(skin.planes.normal[first] @ skin.planes.normal[second]) > _PARALLEL
    if norm(skin.area[second]) <= norm(skin.area[first]) + touch**2:
        first, second = second, first
    return _Way.LIE_ON if parallel else _Way.CROSS, first, second


def _crossing(welded: WeldedSurfaces, first: int, second: int) -> Diagnosis:
    """The culprit is the corner that has the shortest way back through the other face's plane."""
    skin, reaches = welded.skin, []
    for face, other in ((first, second), (second, first)):
        sides = _sides(skin, face)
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
    remedy = tr(
        "Move that corner back, in every face that has it. If it is in the right place, cut the faces where they"
        " cross and remove what lies inside."
    )
    return Diagnosis(sentence, [corner, *welded.face_culprits([other])], remedy)


def _touch(welded: WeldedSurfaces, face: int, other: int, pair: _Pair, touch: float) -> Diagnosis:
    skin, names = welded.skin, {"face": welded.name(face), "other": welded.name(other)}
    if norm(pair.contacts[0, 1] - pair.contacts[0, 0]) >= 2 * touch:
        sides = _sides(skin, face)
        rim = skin.segments(sides)
        side = sides[[point_to_segment(pair.contacts[0].mean(axis=0), rim[:, 0], rim[:, 1])[0].argmin()]]
        ends = sorted([*welded.tail_culprits(side), *welded.head_culprits(side)])
        sentence = tr(
            "{face} only touches {other}, with its edge from {start} to {end}.",
            start=position_name(ends[0]),
            end=position_name(ends[1]),
            **names,
        )
        remedy = tr("Move that edge clear of the other face, in every face that has it.")
        return Diagnosis(sentence, [*ends, *welded.face_culprits([other])], remedy)
    sides = np.concatenate([_sides(skin, face), _sides(skin, other)])
    distance = norm(skin.vertices[skin.tail[sides]] - pair.contacts[0, 0])
    remedy = tr("Move the faces apart there, by more than the snap distance.")
    if distance.min() >= 2 * touch:
        sentence = tr("{face} only touches {other}, in a point.", **names)
        return Diagnosis(sentence, welded.face_culprits([face, other]), remedy)
    nearest = sides[distance.round(7).argmin()]
    if skin.face[nearest] == other:
        face, other = other, face
    (corner,) = welded.tail_culprits([nearest])
    sentence = tr(
        "{face} only touches {other}, with its {position}.",
        face=welded.name(face),
        other=welded.name(other),
        position=position_name(corner),
    )
    return Diagnosis(sentence, [corner, *welded.face_culprits([other])], remedy)
