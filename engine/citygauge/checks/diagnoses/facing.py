"""Whether a ground, roof or wall that faces the wrong way (611 to 613) is reversed, or is of another type."""

from functools import lru_cache

import numpy as np

from citygauge.arrays import Floats, Ints, contained, distinct, flags
from citygauge.geometry.faces import Faces
from citygauge.i18n import tr
from citygauge.model.batch import Batch
from citygauge.model.codes import Code

_CLEAR = 0.01  # metres by which one face must be above another to count as higher
_LEAST_RISE = 0.1  # of the normal of a face that covers what is below it
_MOST_TESTS = 5_000_000  # of a face against a triangle, in one batch


class Surroundings:
    def __init__(self, batch: Batch, faces: Faces, polygons: Ints) -> None:
        """For remedies of these polygons."""
        self._faces, self._tests_left = faces, _MOST_TESTS
        holder, uses, self._tops = batch.polygons.holder, batch.uses, batch.holder_tops()
        self._home = self._tops[holder]
        self._family = self._home * len(batch.lods) + batch.holders.lod[holder]
        # A solid's face points outward, or else a 307 or 308 would stand in place of the finding.
        in_own_solid = (uses.solid >= 0) & (self._tops[uses.holder] == self._home[uses.polygon])
        self._is_in_solid = flags(len(holder), uses.polygon[in_own_solid])
        is_kin = faces.sound & contained(self._family, distinct(self._family[polygons]))
        corners, which = faces.triangles.of(
            rising := np.flatnonzero(is_kin & (faces.planes.normal[:, 2] > _LEAST_RISE))
        )
        self._covers, self._cover_family = faces.outlines.points.take(corners, 0), self._family[rising[which]]
        self._lowest_and_covers = lru_cache(maxsize=1)(self._survey)

    def remedy(self, code: Code, holder: int, polygon: int, tilt: float) -> str | None:
        """`tilt` is the angle in degrees between the normal and straight up."""
        is_wall, middle = code == Code.WALL_NOT_UPRIGHT, self._faces.planes.centre[polygon]
        if not is_wall and abs(tilt - 90) <= 45:
            return tr("It is about upright. Make it a WallSurface.")
        if self._tops[holder] != self._home[polygon]:  # what surrounds it there may be in another piece
            return None
        lowest, covers = self._lowest_and_covers(int(self._family[polygon]))
        self._tests_left -= len(covers)
        if self._tests_left < 0:
            return None
        is_lowest, is_covered = middle[2] <= lowest + _CLEAR, _is_below(middle, covers)
        is_where_it_belongs = is_lowest if code == Code.GROUND_NOT_DOWN else not is_covered
        if not is_wall and is_where_it_belongs and not self._is_in_solid[polygon]:
            return tr("It is reversed. Reverse all its rings.")
        if tilt > 90 and is_lowest:
            return tr("It is the underside of the building. Make it a GroundSurface.")
        if tilt > 90:
            return tr("It is an underside. Make it an OuterCeilingSurface.")
        if is_covered or code == Code.GROUND_NOT_DOWN:
            return tr("It is a top side, but no roof. Make it an OuterFloorSurface.")
        return tr("It is a top side under the open sky. Make it a RoofSurface.")

    def _survey(self, family: int) -> tuple[float, Floats]:
        """Of one feature in one LoD: the height of its lowest face, and its triangles that face up."""
        lowest = self._faces.planes.centre[(self._family == family) & self._faces.sound, 2].min()
        return float(lowest), self._covers.compress(self._cover_family == family, 0)


def _is_below(point: Floats, triangles: Floats) -> bool:
    x, y, z = (triangles - point).transpose(2, 0, 1)
    back, onward = [2, 0, 1], [1, 2, 0]
    weights = x.take(back, 1) * y.take(onward, 1) - x.take(onward, 1) * y.take(back, 1)  # barycentric, in plan
    total = weights.sum(axis=1, keepdims=True)
    weights = weights / np.where(total == 0, np.nan, total)
    return bool(((weights >= 0).all(axis=1) & ((weights * z).sum(axis=1) > _CLEAR)).any())
