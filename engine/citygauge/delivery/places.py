"""Where a fault is, said so that the order of polygons and points does not matter."""

from collections.abc import Sequence
from math import cos, dist, fsum, hypot, radians, sqrt
from typing import NamedTuple

from citygauge.model.codes import Code
from citygauge.model.findings import Finding, Point, Rings, WitnessKind

REACH = 0.01  # metres: what rounding to centimetres can move a point, with some to spare
_MOST_POINTS = 24  # a larger place is summed up, which keeps reviews small and comparing quick
_MOST_NORMALS = 200  # their sum says little, since each may stand anywhere on its face
_DEGREE = 111_320.0  # metres at most, so that a distance is never taken for less than it is
_LARGEST_ANGLE = 400  # grads
_LARGEST_ANGULAR_SPAN = 0.1  # no fault is 10 km across
_LINEAR_DECIMALS = 6  # findings have more only in degrees

# The first witness of these is one of several equals, such as the worst corner of a twisted rectangle.
_STEADY_WITNESS: dict[int, WitnessKind] = {
    Code.RING_MEETS_ITSELF: WitnessKind.SEGMENTS,
    Code.LINE_CROSSES_ITSELF: WitnessKind.SEGMENTS,
    Code.NOT_PLANAR: WitnessKind.PLANE,
    Code.SHELL_NOT_CLOSED: WitnessKind.SEGMENTS,
}
# Their lines are cut wherever a triangle ends, so only the box round them is steady.
CUT_BY_TRIANGLES = {Code.FACES_MEET, Code.SHELLS_INTERSECT, Code.MEMBERS_OVERLAP, Code.PARTS_OVERLAP}


Box = tuple[Point, Point]


class FindingPlace(NamedTuple):
    """In the file's own coordinates."""

    points: tuple[Point, ...]  # distinct and sorted; of a large place the lowest ordinates, the mean and the highest
    summed: int = 0  # how many points a large place has


def place_of(finding: Finding) -> FindingPlace | None:
    """None if it has no witness."""
    if not finding.witnesses:
        return None
    steady = _STEADY_WITNESS.get(finding.code)
    witness = next((each for each in finding.witnesses if each.kind == steady), finding.witnesses[0])
    points = set(witness.points[::2] if witness.kind == WitnessKind.NORMALS else witness.points)
    if finding.code == Code.NOT_PLANAR_TRIPLE:  # the corner and the triple, which may take each other's part
        points = {witness.points[0], *(finding.witnesses[1].points if len(finding.witnesses) > 1 else ())}
    if finding.code in CUT_BY_TRIANGLES:
        return FindingPlace(tuple(sorted(set(box_of(list(points))))))
    if len(points) <= (_MOST_NORMALS if witness.kind == WitnessKind.NORMALS else _MOST_POINTS):
        return FindingPlace(tuple(sorted(points)))
    (low, high), (x, y, z) = box_of(list(points)), (fsum(axis) / len(points) for axis in zip(*points, strict=True))
    decimals = _LINEAR_DECIMALS if scale_of([low, high]) == 1 else 11
    return FindingPlace((low, (round(x, decimals), round(y, decimals), round(z, _LINEAR_DECIMALS)), high), len(points))


def box_of(points: Sequence[Point]) -> Box:
    x, y, z = zip(*points, strict=True)
    return (min(x), min(y), min(z)), (max(x), max(y), max(z))


def scale_of(points: Sequence[Point]) -> float:
    """Metres in a horizontal unit, at most. Numbers that could be degrees are taken for degrees, and feet for metres.

    A finding does not say its unit. Either mistake only makes the comparison stricter.
    """
    if max(abs(points[0][0]), abs(points[0][1])) > _LARGEST_ANGLE:
        return 1.0
    low, high = box_of(points)
    if max(high[0] - low[0], high[1] - low[1]) <= _LARGEST_ANGULAR_SPAN:
        return _DEGREE
    return _DEGREE if any(round(each, _LINEAR_DECIMALS) != each for each in (*low[:2], *high[:2])) else 1.0


def in_metres(points: Sequence[Point], scale: float) -> Sequence[Point]:
    return points if scale == 1 else [(x * scale, y * scale, z) for x, y, z in points]


def _both_in_metres(one: Sequence[Point], other: Sequence[Point]) -> tuple[Sequence[Point], Sequence[Point]]:
    scale = min(scale_of(one), scale_of(other))  # one that is surely not in degrees speaks for both
    return in_metres(one, scale), in_metres(other, scale)


def size_of(place: FindingPlace) -> float:
    return dist(*box_of(in_metres(place.points, scale_of(place.points))))


def beyond(place: FindingPlace, other: FindingPlace) -> float:
    """How far a place reaches out of another, in metres. Large ones cannot be told to lie within each other."""
    own, others = _both_in_metres(place.points, other.points)
    if not place.summed and not other.summed:
        return max(min(dist(point, each) for each in others) for point in own)
    if place.summed != other.summed:
        return float("inf")
    low, mean, high = map(dist, own, others)
    return max(low, high, mean * sqrt(place.summed / _MOST_POINTS))  # rounding evens out in a mean, as a change does


def apart(one: FindingPlace, other: FindingPlace) -> float:
    return max(beyond(one, other), beyond(other, one))


def nearest(one: Sequence[Point], other: Sequence[Point]) -> float:
    own, others = _both_in_metres(one, other)
    return min(dist(point, each) for point in own for each in others)


def between_centres(one: FindingPlace, other: FindingPlace) -> float:
    boxes = map(box_of, _both_in_metres(one.points, other.points))
    return dist(*([(low + high) / 2 for low, high in zip(*box, strict=True)] for box in boxes))


def lies_on_planes(points: Sequence[Point], normals: Sequence[Point]) -> bool:
    """Whether each point is on one of the planes, given as pairs of a point on it and a point straight above that."""
    if min(scale_of(points), scale_of(normals)) == 1:
        return _on_planes(points, normals, (1.0, 1.0), slack=1e-3)
    x, y, _ = normals[0]  # either may be the latitude; the slack is for the ellipsoid
    readings = (_DEGREE, _DEGREE * cos(radians(x))), (_DEGREE * cos(radians(y)), _DEGREE)
    return any(_on_planes(points, normals, scales, slack=0.01) for scales in readings)


def _on_planes(points: Sequence[Point], normals: Sequence[Point], scales: tuple[float, float], slack: float) -> bool:
    def step(start: Point, end: Point) -> Point:
        return (end[0] - start[0]) * scales[0], (end[1] - start[1]) * scales[1], end[2] - start[2]

    def is_on(point: Point, root: Point, tip: Point) -> bool:
        way, normal = step(root, point), step(root, tip)
        height = abs(fsum(a * b for a, b in zip(way, normal, strict=True)))
        return height < (REACH + slack * hypot(*way)) * hypot(*normal)

    planes = list(zip(normals[::2], normals[1::2], strict=False))
    return all(any(is_on(point, *plane) for plane in planes) for point in points)


def lies_in(point: Point, rings: Rings) -> bool:
    """Whether a point in a polygon's plane is within it: a ray crosses the rings an odd number of times."""
    scale = scale_of(rings[0])
    ((x, y, z),) = in_metres([point], scale)
    loops = [[(a - x, b - y, c - z) for a, b, c in in_metres(ring, scale)] for ring in rings]

    def edges(loop: list[Point]) -> list[tuple[Point, Point]]:
        return list(zip(loop, loop[1:] + loop[:1], strict=True))

    u, v = max(
        ((0, 1), (1, 2), (0, 2)),
        key=lambda axes: abs(fsum(a[axes[0]] * b[axes[1]] - a[axes[1]] * b[axes[0]] for a, b in edges(loops[0]))),
    )  # the view in which it is largest
    crossings = (
        (a[v] > 0) != (b[v] > 0) and a[u] - a[v] * (b[u] - a[u]) / (b[v] - a[v]) > 0
        for loop in loops
        for a, b in edges(loop)
    )
    return sum(crossings) % 2 == 1


def widened(points: Sequence[Point], reach: float) -> Box:
    """The box round them, and `reach` metres more."""
    (low, high), across = box_of(points), reach / scale_of(points)
    return (low[0] - across, low[1] - across, low[2] - reach), (high[0] + across, high[1] + across, high[2] + reach)


def is_within(point: Point, box: Box) -> bool:
    low, high = box
    return low[0] <= point[0] <= high[0] and low[1] <= point[1] <= high[1] and low[2] <= point[2] <= high[2]
