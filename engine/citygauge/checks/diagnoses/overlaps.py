"""What to take out where two faces lie on each other (306).

Points of the common plane are complex numbers: for faces of a few corners, that is much quicker than arrays.
"""

from collections.abc import Iterable, Iterator
from enum import Enum, auto
from itertools import islice
from typing import NamedTuple

import numpy as np

from citygauge.checks.diagnoses.corners import listed
from citygauge.checks.diagnosis import Diagnosis, point_culprits
from citygauge.checks.phrases import position_name
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.i18n import length, tr
from citygauge.model.faults import Culprit

_MOST_CROSSINGS = 2  # a plain overlap has no more, and each takes a sentence
_MOST_COMPARED = 10_000  # corners of one face times those of the other: bounds the time


class _Place(Enum):
    INSIDE = auto()
    ON_RIM = auto()
    OUTSIDE = auto()


class _Edge(NamedTuple):
    start: complex
    end: complex
    tail: Culprit
    head: Culprit


def diagnose_overlap(welded: WeldedSurfaces, small: int, large: int, touch: float) -> Diagnosis:
    skin, names = welded.skin, {"face": welded.name(small), "other": welded.name(large)}
    sentences, faces = [tr("{face} and {other} lie on each other.", **names)], welded.face_culprits([small, large])
    opposed = bool(skin.area[small] @ skin.area[large] < 0)
    if opposed:
        remedy = tr("They lie back to back: cut the common area out of both.")
    else:
        remedy = tr("Cut the common area out of {face}, so that it ends at the rim of {other}.", **names)
    sides = [range(skin.side_offsets[face], skin.side_offsets[face + 1]) for face in (small, large)]
    if len(sides[0]) * len(sides[1]) > _MOST_COMPARED:
        return Diagnosis(sentences[0], faces, remedy)
    edges = _flattened(welded, [*sides[0], *sides[1]], large)
    own, others = edges[: len(sides[0])], edges[len(sides[0]) :]
    corners, covered = _corner_places(own, others, touch), _corner_places(others, own, touch)
    crossings = list(islice(_crossings(own, others, touch), _MOST_CROSSINGS))
    if not crossings and _Place.OUTSIDE not in corners.values() and _Place.INSIDE not in covered.values():
        middles = {edge: _place((edge.start + edge.end) / 2, others, touch) for edge in own}
        if _Place.OUTSIDE not in middles.values():
            sentences.append(tr("{face} lies wholly within {other}.", **names))
            remedy, marked = (
                _cut_out(corners, middles, covered, names, touch)
                if opposed
                else (tr("Delete {face}.", face=names["face"]), [])
            )
            return Diagnosis(" ".join(sentences), [faces[0], *marked, *faces[1:]], remedy)
    culprits: list[Culprit] = []
    for face, other, places in ((small, large, corners), (large, small, covered)):
        if within := [edge.tail for edge, place in places.items() if place is not _Place.OUTSIDE]:
            sentences.append(
                tr(
                    "Corners of {face} that lie on {other}: {positions}.",
                    face=welded.name(face),
                    other=welded.name(other),
                    positions=_positions(within),
                )
            )
            culprits += within
    for edge, crossed, distance in crossings:
        start, end = map(position_name, sorted([crossed.tail, crossed.head]))
        sentences.append(
            tr(
                "The rims cross {distance} from {corner} of {face} towards its {target},"
                " between {start} and {end} of {other}.",
                distance=length(distance, 4),
                corner=position_name(edge.tail),
                target=position_name(edge.head),
                start=start,
                end=end,
                **names,
            )
        )
        culprits += [edge.tail, edge.head, crossed.tail, crossed.head]
    return Diagnosis(" ".join(sentences), [*culprits, *faces], remedy)


def _cut_out(
    corners: dict[_Edge, _Place],
    middles: dict[_Edge, _Place],
    covered: dict[_Edge, _Place],
    names: dict[str, str],
    touch: float,
) -> tuple[str, list[Culprit]]:
    """The remedy for a face that lies with its back on a larger one, and the positions that it names."""
    if _Place.ON_RIM not in corners.values():
        return tr("Delete {face}, and give its ring to {other} as a hole.", **names), []
    path = [edge for edge, place in middles.items() if place is _Place.INSIDE]
    if not path:
        return tr("Delete both faces."), []
    turns = {edge.tail: edge.start for edge in path} | {edge.head: edge.end for edge in path}
    dropped = [
        edge.tail
        for edge, place in covered.items()
        if place is _Place.ON_RIM and all(abs(edge.start - turn) >= touch for turn in turns.values())
    ]
    remedy = tr(
        "Delete {face}, and cut its outline out of {other}: lead that ring through these points of {face}:"
        " {positions}.",
        positions=_positions(turns),
        **names,
    )
    if dropped:
        remedy += " " + tr("Drop from {other}: {positions}.", other=names["other"], positions=_positions(dropped))
    return remedy, [*turns, *dropped]


def _positions(culprits: Iterable[Culprit]) -> str:
    return listed([position_name(each) for each in sorted(culprits)])


def _flattened(welded: WeldedSurfaces, sides: list[int], face: int) -> list[_Edge]:
    """The sides, seen square to the face."""
    skin, rows = welded.skin, np.array(sides)
    x, y, z = skin.planes.normal[face].tolist()
    axes = (
        [(-y, x, 0), (-x * z, -y * z, x * x + y * y)]
        if abs(z) < abs(x) + abs(y)
        else [(0, -z, y), (y * y + z * z, -x * y, -x * z)]
    )
    first, second = np.array(axes) / np.hypot.reduce(axes[0])
    vertices = np.concatenate([skin.tail[rows], skin.head[rows]])
    spots = ((skin.vertices[vertices] - skin.planes.centre[face]) @ (first + 1j * second)).tolist()
    points = np.concatenate([welded.end_points(rows, at_tail=True), welded.end_points(rows, at_tail=False)])
    culprits = point_culprits(welded.batch.polygons, points, most=None)
    return list(map(_Edge, spots[: len(sides)], spots[len(sides) :], culprits, culprits[len(sides) :]))


def _along(spot: complex, edge: _Edge) -> complex:
    """How far along the edge the spot is, and how far to its left."""
    step = edge.end - edge.start
    return (spot - edge.start) * step.conjugate() / abs(step) if step else complex(0, abs(spot - edge.start))


def _corner_places(edges: list[_Edge], rim: list[_Edge], touch: float) -> dict[_Edge, _Place]:
    return {edge: _place(edge.start, rim, touch) for edge in edges}


def _place(spot: complex, rim: list[_Edge], touch: float) -> _Place:
    inside = False
    for edge in rim:
        offset = _along(spot, edge)
        if abs(offset.imag) < touch and -touch < offset.real < abs(edge.end - edge.start) + touch:
            return _Place.ON_RIM
        if (edge.start.imag > spot.imag) != (rises := edge.end.imag > spot.imag):
            inside ^= rises == (offset.imag > 0)
    return _Place.INSIDE if inside else _Place.OUTSIDE


def _crossings(edges: list[_Edge], others: list[_Edge], touch: float) -> Iterator[tuple[_Edge, _Edge, float]]:
    """Edges that cross clear of their ends, and how far along the first."""
    for edge in edges:
        for other in others:
            start, end = _along(other.start, edge), _along(other.end, edge)
            if min(start.imag, end.imag) <= -touch and max(start.imag, end.imag) >= touch:
                distance = start.real + (end.real - start.real) * start.imag / (start.imag - end.imag)
                if touch <= distance <= abs(edge.end - edge.start) - touch:
                    yield edge, other, distance
