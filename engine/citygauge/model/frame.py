"""The way from a file's coordinates to metres, and back."""

from dataclasses import dataclass
from functools import cache
from typing import Any

import numpy as np

from citygauge.arrays import Floats


@dataclass(frozen=True, slots=True)
class Frame:
    unit: float = 1.0  # metres, or degrees if `centre` is set, in one horizontal unit
    height_unit: float = 1.0
    north_first: bool = False
    centre: tuple[float, float] | None = None  # longitude and latitude of the local frame
    geocentric: bool = False
    signs: tuple[int, int, int] = (1, 1, 1)  # -1 for a westing, a southing and a depth

    def to_metres(self, points: Floats) -> Floats:
        if self.geocentric:
            return points @ self._horizon().T
        result = points @ self._axes().T
        if self.centre is not None:
            result[:, 0], result[:, 1] = _local_projection(self.centre)(result[:, 0], result[:, 1])
        return result

    def to_file(self, points: Floats) -> Floats:
        if self.geocentric:
            return points @ self._horizon()
        if self.centre is not None:
            east, north = _local_projection(self.centre)(points[:, 0], points[:, 1], inverse=True)
            points = np.column_stack([east, north, points[:, 2]])
        result = points / self._scales()
        return result[:, [1, 0, 2]] if self.north_first else result

    def template_axes(self) -> Floats:
        """Takes an offset from a template's anchor to metres. Under degrees it is in metres already."""
        if self.geocentric:
            return self._horizon()
        return self._axes() if self.centre is None else np.eye(3)

    @property
    def decimals(self) -> int:
        """Enough to state a position to a micrometre."""
        return 6 if self.centre is None or self.geocentric else 11

    def _scales(self) -> Floats:
        return np.multiply((self.unit, self.unit, self.height_unit), self.signs)

    def _axes(self) -> Floats:
        axes = np.diag(self._scales())
        return axes[[1, 0, 2]] if self.north_first else axes

    def _horizon(self) -> Floats:
        longitude, latitude = np.radians(self.centre or (0, 0))
        east = np.array([-np.sin(longitude), np.cos(longitude), 0])
        up = np.array([np.cos(longitude) * np.cos(latitude), np.sin(longitude) * np.cos(latitude), np.sin(latitude)])
        return np.array([east, np.cross(up, east), up])


@cache
def _local_projection(centre: tuple[float, float]) -> Any:
    import pyproj  # slow to import, and most files are not in degrees

    return pyproj.Proj(proj="sterea", lon_0=centre[0], lat_0=centre[1], ellps="GRS80")
