"""What positions tell about their own unit and axis order."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, following, owners
from citygauge.geometry.vectors import dot, norm

_LONGEST_STEP = 0.2  # degrees: no city model has edges of 20 km
_SHORTEST_EDGE = 1e-6  # degrees: rounding turns an edge of under 10 cm too far
_SQUARE = 0.02  # the cosine of an angle that is right to about a degree
_BY_CHANCE = 0.1  # at most this share of arbitrary corners is right in just one order


class Votes(NamedTuple):
    """How many witnesses speak for each axis order."""

    east_first: int = 0
    north_first: int = 0

    @property
    def total(self) -> int:
        return self.east_first + self.north_first

    def plus(self, other: "Votes") -> "Votes":
        return Votes(self.east_first + other.east_first, self.north_first + other.north_first)

    def for_north_first(self) -> bool | None:
        """None unless one order has two thirds of the votes."""
        return self.north_first > self.east_first if max(self) >= max(2 * min(self), 1) else None


@dataclass(frozen=True, slots=True)
class Evidence:
    """What a sample of the geometry in one system shows, in the file's own coordinates."""

    positions: int
    middle: tuple[float, float, float]  # the median, which stray points do not move
    too_large_for_degrees: bool = False
    too_small_for_metres: bool = False
    corners: int = 0  # counted only if the numbers can be degrees
    right_angles: Votes = field(default_factory=Votes)  # corners that are right in just one order
    solids: Votes = field(default_factory=Votes)  # by the order in which their volume is positive
    surfaces: Votes = field(default_factory=Votes)  # by the order in which roofs and terrain face up, and grounds down

    def square_if_north_first(self) -> bool | None:
        """Buildings have right angles, and degrees in the wrong order shear them."""
        enough = max(self.right_angles) >= max(3, _BY_CHANCE * self.corners)
        return self.right_angles.for_north_first() if enough else None

    def outward_if_north_first(self) -> bool | None:
        """The wrong order mirrors a model, which turns it inside out."""
        return (self.solids if self.solids.total else self.surfaces).for_north_first()


def evidence_in(points: Floats, offsets: Ints) -> Evidence:
    """From lists of positions alone, which do not tell what is a solid or a roof."""
    x, y, z = np.sort(points, axis=0)[len(points) // 2].tolist()
    evidence = Evidence(len(points), (x, y, z))
    if max(abs(x), abs(y)) > 400:  # beyond degrees and grads
        return evidence
    steps = np.abs(np.diff(points[:, :2], axis=0)).max(axis=1, initial=0)
    steps = steps[steps > 0]
    if len(steps) >= 3 and np.median(steps) > _LONGEST_STEP:
        return replace(evidence, too_large_for_degrees=True)
    edges, after = _edges_in_plan(points, offsets)
    if_east_first, if_north_first = _is_right(edges, after, y), _is_right(edges[:, ::-1], after, x)
    return replace(
        evidence,
        too_small_for_metres=_is_needle(points, steps, abs(x), abs(y)),
        corners=len(edges),
        right_angles=Votes(int((if_east_first & ~if_north_first).sum()), int((if_north_first & ~if_east_first).sum())),
    )


def pooled(samples: Sequence[Evidence]) -> Evidence:
    """The votes of all samples, at the place of the middle one."""
    ordered = sorted(samples, key=lambda each: (each.middle, each.positions))
    counted = np.cumsum([each.positions for each in ordered])
    result = ordered.pop(int(np.searchsorted(counted, counted[-1] / 2)))
    for each in ordered:
        result = replace(
            result,
            positions=result.positions + each.positions,
            corners=result.corners + each.corners,
            right_angles=result.right_angles.plus(each.right_angles),
            solids=result.solids.plus(each.solids),
            surfaces=result.surfaces.plus(each.surfaces),
        )
    return result


def _is_needle(points: Floats, steps: Floats, x: float, y: float) -> bool:
    """Whether in metres it would be metres high, less than a millimetre wide, and away from the origin."""
    if not 1 < max(x, y) <= 180 or min(x, y) > 90 or len(steps) < 8:
        return False
    return bool(np.median(steps) < 5e-4 and np.ptp(points[:, 2]) > max(1, 10 * np.ptp(points[:, :2], 0).max()))


def _edges_in_plan(points: Floats, offsets: Ints) -> tuple[Floats, Ints]:
    """The edges that are long enough to have a direction, and for each the next one of its list."""
    edges = points[following(offsets), :2] - points[:, :2]
    kept = norm(edges) > _SHORTEST_EDGE
    return edges[kept], following(np.searchsorted(owners(offsets)[kept], np.arange(len(offsets))))


def _is_right(edges: Floats, after: Ints, latitude: float) -> Bools:
    on_ground = edges * (math.cos(math.radians(latitude)), 1)
    lengths = norm(on_ground)
    return np.abs(dot(on_ground, on_ground[after])) < _SQUARE * lengths * lengths[after]
