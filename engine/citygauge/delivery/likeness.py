"""Whether a finding is one that was seen before, though its place is not the same to the last digit."""

from collections.abc import Callable
from math import dist
from typing import NamedTuple

from citygauge.delivery import places
from citygauge.delivery.places import CUT_BY_TRIANGLES, REACH, Box, FindingPlace
from citygauge.delivery.traces import Trace, has_grown
from citygauge.model.codes import FACING_CODES, Code
from citygauge.model.findings import Finding, Point, WitnessKind

_PLANE_REACH = 0.5  # metres that the plane of a bent polygon may move as it bends more or less
_PLANE_SHARE = 0.05  # or this much of its size, if that is less
_PLANE_CORNER, _PLANE_CENTRE = 5, 1.5  # how much further than the measured value these move with a lifted corner
_SHIFT = 0.25  # of a witness's size, by which its centre may move as it is drawn another way
_SAME_VALUE = 1e-6
_OF_SPOTS = {Code.REPEATED_POINT, Code.LINE_POINT_TWICE, *FACING_CODES}  # each point is a fault by itself
_OF_WHOLE_SHELLS = {Code.SHELL_INSIDE_OUT, Code.INNER_SHELL_REVERSED}


class Pair(NamedTuple):
    """Of the same code, feature and LoD."""

    old: Trace
    before: FindingPlace
    new: Trace
    now: FindingPlace
    finding: Finding  # the new one

    @property
    def change(self) -> float:
        return abs((self.new.measured or 0) - (self.old.measured or 0))


class PlaceTest(NamedTuple):
    where: Callable[[Finding, FindingPlace], Box | None]  # an earlier place can fit only if it has a point in there
    fits: Callable[[Pair], bool]
    trials: int  # how many of the likeliest places are tried, which bounds the work in a crowd


def _round_first_point(finding: Finding, place: FindingPlace) -> Box:
    reach = _PLANE_REACH if finding.code == Code.NOT_PLANAR else REACH
    (x, y, z), across = place.points[0], reach / places.scale_of(place.points)
    return (x - across, y - across, z - reach), (x + across, y + across, z + reach)


def _is_close(pair: Pair) -> bool:
    before, now = pair.before, pair.now
    if pair.new.code in _OF_SPOTS:  # fewer of them are nothing new
        return places.beyond(now, before) <= REACH
    gap = places.apart(before, now)
    if gap <= REACH or pair.new.code != Code.NOT_PLANAR:
        return gap <= REACH
    allowed = min(REACH + _PLANE_CORNER * pair.change, _PLANE_SHARE * places.size_of(before), _PLANE_REACH)
    return gap <= allowed and places.between_centres(before, now) <= REACH + _PLANE_CENTRE * pair.change


def _shown(finding: Finding) -> list[Point]:
    return [point for witness in finding.witnesses for point in witness.points]


def _round_all(finding: Finding, place: FindingPlace) -> Box:
    if finding.rings:
        return places.widened([point for rings in finding.rings for point in rings[0]], _PLANE_REACH)
    return places.widened(_shown(finding) or place.points, _SHIFT * places.size_of(place) + REACH)


def _round_what_can_be_redrawn(finding: Finding, place: FindingPlace) -> Box | None:
    return _round_all(finding, place) if finding.witnesses and finding.code in _REDRAWN else None


def _is_on_the_same_faces(pair: Pair) -> bool:
    """A normal stands on a face's largest triangle, and of two equal ones rounding chooses."""
    rings, normals = pair.finding.rings, pair.finding.witnesses[0].points
    if pair.before.summed or pair.now.summed or not rings:
        return False
    boxes = [places.widened(own[0], REACH) for own in rings]

    def share_a_face(earlier: Point, root: Point, tip: Point, faces: list[int]) -> bool:
        return any(
            places.is_within(earlier, boxes[face])
            and places.lies_on_planes([earlier], (root, tip))
            and places.lies_in(earlier, rings[face])
            for face in faces
        )

    left = list(pair.before.points)
    for root, tip in dict(zip(normals[::2], normals[1::2], strict=True)).items():
        faces = [
            face for face, box in enumerate(boxes) if places.is_within(root, box) and places.lies_in(root, rings[face])
        ]
        if (earlier := next((each for each in left if share_a_face(each, root, tip, faces)), None)) is None:
            return False
        left.remove(earlier)
    return True


def _is_the_same_shell(pair: Pair) -> bool:
    if pair.change:
        return False
    if pair.before.summed or pair.now.summed:
        return _overlaps_well(pair)
    return places.lies_on_planes(pair.before.points, pair.finding.witnesses[0].points)


def _overlaps_well(pair: Pair) -> bool:
    size = min(places.size_of(pair.before), places.size_of(pair.now))
    return pair.change <= _SAME_VALUE and places.between_centres(pair.before, pair.now) <= _SHIFT * size


def _is_the_same_plane(pair: Pair) -> bool:
    """The patch lies along the longest edge, which may be one of several."""
    corner, *others = places.in_metres(pair.now.points, places.scale_of(pair.now.points))
    width = min((dist(corner, other) for other in others), default=0)
    return (
        pair.change <= _SAME_VALUE
        and places.between_centres(pair.before, pair.now) <= _SHIFT * width
        and places.lies_on_planes(pair.before.points, pair.finding.witnesses[0].points[::-1])
    )


def _is_on_the_same_polygon(pair: Pair) -> bool:
    """Ids alone prove nothing, since they may be dealt anew."""
    return (
        pair.change <= _SAME_VALUE
        and pair.old.polygons == pair.new.polygons
        and places.nearest(pair.before.points, pair.now.points) <= REACH
    )


def _is_as_deep_in_the_circle(pair: Pair) -> bool:
    circles = [each.points for each in pair.finding.witnesses if each.kind == WitnessKind.CIRCLE]
    x, y, _ = pair.before.points[0]
    return pair.change <= _SAME_VALUE and any(
        places.is_within((x, y, circle[0][2]), places.widened(circle, REACH)) for circle in circles
    )


# The witnesses of these depend on how polygons are cut into triangles, or on which of several equals comes first.
_REDRAWN: dict[int, Callable[[Pair], bool]] = {
    **dict.fromkeys(FACING_CODES, _is_on_the_same_faces),
    **dict.fromkeys(_OF_WHOLE_SHELLS, _is_the_same_shell),
    **dict.fromkeys(CUT_BY_TRIANGLES, _overlaps_well),
    Code.NOT_PLANAR: _is_the_same_plane,
    Code.FOLD: _is_on_the_same_polygon,
    Code.NOT_PLANAR_TRIPLE: _is_on_the_same_polygon,
    Code.TIN_NOT_DELAUNAY: _is_as_deep_in_the_circle,
}


def _has_spread(pair: Pair) -> bool:
    """Whether the new one is the old, grown out of its place."""
    is_larger = places.size_of(pair.now) > places.size_of(pair.before) + REACH
    if not is_larger and not has_grown(pair.old, pair.finding):
        return False
    rings = pair.finding.rings
    return (
        places.nearest(pair.before.points, pair.now.points) <= REACH
        or places.between_centres(pair.before, pair.now) <= _SHIFT * places.size_of(pair.before)
        or any(
            places.is_within(point, places.widened(own[0], REACH)) and places.lies_in(point, own)
            for point in pair.before.points[:1]
            for own in rings
        )
    )


CLOSE = PlaceTest(_round_first_point, _is_close, trials=12)
REDRAWN = PlaceTest(_round_what_can_be_redrawn, lambda pair: _REDRAWN[pair.new.code](pair), trials=100)
SPREAD = PlaceTest(_round_all, _has_spread, trials=6)
