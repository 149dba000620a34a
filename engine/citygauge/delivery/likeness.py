"""Whether a finding is one that was seen before, though its place is not the same to the last digit."""

from citygauge.delivery.places import REACH, Place, apart, between_centres, beyond, lies_on_planes, nearest, size_of
from citygauge.delivery.traces import Trace, has_grown
from citygauge.model.codes import Code
from citygauge.model.findings import Finding, WitnessKind

_PLANE_REACH = 0.5  # metres that the plane of a bent polygon may move as it bends more or less
_PLANE_SHARE = 0.05  # or this much of its size, if that is less
_PLANE_CORNER, _PLANE_CENTRE = 5, 1.5  # how much further than the measured value these move with a lifted corner
# Each of their points is a fault by itself, so some of them are nothing new.
_OF_SPOTS = {
    Code.REPEATED_POINT, Code.LINE_POINT_TWICE, Code.FACE_REVERSED,
    Code.GROUND_NOT_DOWN, Code.ROOF_NOT_UP, Code.WALL_NOT_UPRIGHT,
}  # fmt: skip


def reach_of(code: int) -> float:
    """Beyond this, in metres, `distance` finds no likeness."""
    return _PLANE_REACH if code == Code.NOT_PLANAR else REACH


def distance(old: Trace, before: Place, new: Trace, now: Place) -> float | None:
    """None if they are not in the same place; otherwise the less, the more alike."""
    gap = apart(before, now)
    if gap <= REACH:
        return gap
    if new.code in _OF_SPOTS:
        return gap if beyond(now, before) <= REACH else None
    if new.code == Code.NOT_PLANAR:
        change = abs((new.measured or 0) - (old.measured or 0))
        allowed = min(REACH + _PLANE_CORNER * change, _PLANE_SHARE * size_of(before), _PLANE_REACH)
        if gap <= allowed and between_centres(before, now) <= REACH + _PLANE_CENTRE * change:
            return gap
    return None


def is_shown_otherwise(old: Trace, new: Trace, finding: Finding) -> bool:
    """For two on polygons of the same ids: whether they differ only as a ring that starts elsewhere makes them.

    It is cut into other triangles, and a normal stands on one of them. Ids alone prove nothing: they are dealt anew.
    """
    if old.place is None or new.place is None or not finding.witnesses:
        return False
    first = finding.witnesses[0]
    if first.kind == WitnessKind.NORMALS:
        if old.place.summed or new.place.summed:
            return False
        return len(old.place.points) == len(new.place.points) and lies_on_planes(old.place.points, first.points)
    if new.code == Code.NOT_PLANAR:
        return old.measured == new.measured and lies_on_planes(old.place.points, first.points[::-1])
    if new.code in (Code.FOLD, Code.NOT_PLANAR_TRIPLE):
        return old.measured == new.measured and nearest(old.place.points, new.place.points) <= REACH
    return False


def has_spread(old: Trace, new: Trace, finding: Finding) -> bool:
    """For two that share a point or their polygons: whether the new one is the old, grown out of its place."""
    if old.place is None or new.place is None:
        return False
    return has_grown(old, finding) or size_of(new.place) > size_of(old.place) + REACH
