"""Finding the places that have a point in a box, without looking at all of them."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from operator import itemgetter

from citygauge.delivery.places import Box, FindingPlace, is_within
from citygauge.model.findings import Point

_SLANT = 0.618  # of the direction in which points are sorted; no wall is likely to run straight across it


def _along(point: Point) -> float:
    return point[0] + _SLANT * point[1]


class PlaceIndex:
    def __init__(self, places: Iterable[FindingPlace]) -> None:
        self._points = sorted(
            ((_along(point), point, place) for place in places for point in place.points), key=itemgetter(0)
        )

    def within(self, box: Box) -> list[FindingPlace]:
        start = bisect_left(self._points, _along(box[0]), key=itemgetter(0))
        stop = bisect_right(self._points, _along(box[1]), key=itemgetter(0))
        return list(dict.fromkeys(place for _, point, place in self._points[start:stop] if is_within(point, box)))
