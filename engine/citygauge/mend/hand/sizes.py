"""Areas and volumes, straight from a batch, for what an edit by hand changes."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator

import numpy as np

from citygauge.arrays import Floats, owners
from citygauge.mend.hand.polygons import rings_of
from citygauge.mend.workpiece.faces import Point, area_vector
from citygauge.model.batch import Batch

_SAME_PLACE = 6  # decimals of a metre


def area_of(batch: Batch, polygon: int) -> float:
    outer, *holes = (math.hypot(*area_vector(ring.tolist())) for ring in rings_of(batch, polygon))
    return outer - sum(holes)


def shells_with(batch: Batch, polygons: Iterable[int]) -> list[int]:
    """Those of solids."""
    having = owners(batch.surfaces.offsets)[np.isin(batch.surfaces.polygon, list(polygons))]
    return list(np.intersect1d(having, batch.solids.member).tolist())


def is_watertight(batch: Batch, shell: int) -> bool:
    """Whichever way its faces look."""
    return all(count % 2 == 0 for count in Counter(map(frozenset, _edges(batch, shell))).values())


def volume_of(batch: Batch, shell: int) -> float:
    """Negative for a cavity. NaN unless it is closed and its faces agree."""
    edges, rings = Counter(_edges(batch, shell)), list(_rings(batch, shell))
    if not edges or any(count != edges[end, start] for (start, end), count in edges.items()):
        return math.nan
    apex = rings[0][0]
    volume = abs(sum(float((_middle(ring) - apex) @ area_vector(ring.tolist())) for ring in rings)) / 3
    return (
        volume
        if shell in batch.solids.member[batch.solids.offsets[:-1][np.diff(batch.solids.offsets) > 0]]
        else -volume
    )


def _middle(ring: Floats) -> Floats:
    """A bent face counts as a fan round it."""
    return np.asarray(np.unique(ring, axis=0).mean(axis=0))


def _rings(batch: Batch, shell: int) -> Iterator[Floats]:
    members = slice(*batch.surfaces.offsets[shell : shell + 2])
    for polygon, sign in zip(batch.surfaces.polygon[members], batch.surfaces.sign[members], strict=True):
        yield from (ring[::sign] for ring in rings_of(batch, polygon) if len(ring))


def _edges(batch: Batch, shell: int) -> Iterator[tuple[Point, Point]]:
    for ring in _rings(batch, shell):
        points: list[Point] = list(map(tuple, ring.round(_SAME_PLACE).tolist()))
        yield from ((start, end) for start, end in zip(points, [*points[1:], points[0]], strict=True) if start != end)
