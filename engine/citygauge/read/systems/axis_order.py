"""Whether the first ordinate is the northing: by request, by the area of use, by the geometry, or as spelled."""

from collections.abc import Collection
from enum import Enum, auto
from typing import NamedTuple

from citygauge.read.systems.evidence import Evidence
from citygauge.read.systems.registry import Horizontal, SystemKind

# In degrees outside the area of use.
_NEAR_AREA = 0.5  # models do reach over the edge of their zone
_OFF_AREA = 1.0  # but an order that puts them this far out loses against one that is near
_FAR_FROM_AREA = 10.0  # whole countries are delivered in one UTM zone, so only this far is plainly wrong


class Reason(Enum):
    REQUEST = auto()
    PLACE = auto()  # the geometry's shape has no say
    SHAPE = auto()  # right angles, or facing that agrees with a spelling
    FACING_ALONE = auto()  # against the spelling, so the model may be inside out instead
    DEFAULT = auto()  # the geometry would have a say, but is not clear


class Order(NamedTuple):
    north_first: bool
    reason: Reason
    possible: bool = True  # the coordinates can be in the system

    @property
    def rests_on_geometry(self) -> bool:
        return self.reason not in (Reason.REQUEST, Reason.PLACE)


def choose_order(system: Horizontal, evidence: Evidence, requested: bool | None, spelled: Collection[bool]) -> Order:
    """Orders are given as whether northing is first. `spelled` has that of each of the file's names for the system."""
    x, y, _ = evidence.middle
    outside = {False: system.degrees_outside(x, y), True: system.degrees_outside(y, x)}
    if system.kind is SystemKind.GEOGRAPHIC:
        possible = {False: _can_be_degrees(system, evidence, x, y), True: _can_be_degrees(system, evidence, y, x)}
    else:
        possible = {order: distance <= _FAR_FROM_AREA for order, distance in outside.items()}
    if requested is not None:
        return Order(requested, Reason.REQUEST, possible[requested])
    if system.kind is SystemKind.GEOGRAPHIC and not all(possible.values()):
        return Order(possible[True], Reason.PLACE, any(possible.values()))
    north_first, reason = _likelier_order(system, evidence, outside, spelled)
    return Order(north_first, reason, possible[north_first])


def _can_be_degrees(system: Horizontal, evidence: Evidence, longitude: float, latitude: float) -> bool:
    in_range = abs(latitude * system.unit) <= 90 and abs(longitude * system.unit) <= 360
    return in_range and not evidence.too_large_for_degrees


def _likelier_order(
    system: Horizontal, evidence: Evidence, outside: dict[bool, float], spelled: Collection[bool]
) -> tuple[bool, Reason]:
    default = any(spelled)  # of two spellings, the URN is the more deliberate
    nearer = default if outside[True] == outside[False] else outside[True] < outside[False]
    near, far = outside[nearer], outside[not nearer]
    only_inside = near == 0 < far
    if (near <= _NEAR_AREA and far > _OFF_AREA) or (only_inside and set(spelled) == {nearer}):
        return nearer, Reason.PLACE
    if not system.north_first:
        return False, Reason.PLACE
    if only_inside or near <= _FAR_FROM_AREA < far:  # a hint, which the geometry may still outweigh
        default = nearer
    if system.kind is SystemKind.GEOGRAPHIC and (square := evidence.square_if_north_first()) is not None:
        return square, Reason.SHAPE
    if (outward := evidence.outward_if_north_first()) is not None:
        return outward, Reason.SHAPE if outward == default or outward in spelled else Reason.FACING_ALONE
    return default, Reason.DEFAULT
