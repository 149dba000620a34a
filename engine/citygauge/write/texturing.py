"""Continuing a polygon's texture to a point that it did not have."""

from collections.abc import Sequence

import numpy as np

from citygauge.arrays import Floats
from citygauge.geometry.distances import point_to_segment

_ON_AN_EDGE = 0.002  # metres
_LEAST_SPREAD = 1e-3  # of the polygon's length; a direction in which it is thinner tells nothing of the texture


def continued(rings: Sequence[tuple[Floats, Floats]], point: Floats) -> tuple[float, float]:
    """Each ring is its points in metres and their texture coordinates.

    On an edge the result lies between its ends' coordinates. Elsewhere the affine map that fits all points is used,
    and corrected by what it misses on the nearest edge.
    """
    points, pairs = (np.concatenate(each) for each in zip(*rings, strict=True))
    ends, end_pairs = (np.concatenate([np.roll(own, -1, 0) for own in each]) for each in zip(*rings, strict=True))
    distance, share = point_to_segment(point, points, ends)
    edge = distance.argmin()
    foot, pair = (a[edge] + share[edge] * (b[edge] - a[edge]) for a, b in ((points, ends), (pairs, end_pairs)))
    if distance[edge] > _ON_AN_EDGE:
        slope = np.linalg.lstsq(points - points.mean(axis=0), pairs - pairs.mean(axis=0), rcond=_LEAST_SPREAD)[0]
        pair = pair + (point - foot) @ slope
    return float(pair[0]), float(pair[1])
