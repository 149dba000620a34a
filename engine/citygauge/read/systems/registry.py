"""What the registry of reference systems says about an srsName: axes, units and area of use."""

import math
import re
import warnings
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from typing import Any, NamedTuple

from citygauge.read.systems.srs_names import parse_srs_name

_LAST_LATITUDE = 85  # Mercator's scale has no bound towards the poles


class SystemKind(Enum):
    PROJECTED = auto()
    GEOGRAPHIC = auto()
    GEOCENTRIC = auto()


class Area(NamedTuple):
    west: float
    south: float
    east: float
    north: float


@dataclass(frozen=True, slots=True)
class Horizontal:
    """A system without its heights."""

    title: str
    kind: SystemKind
    unit: float  # in metres, or degrees
    north_first: bool  # its own order
    signs: tuple[int, int]  # -1 for a westing and for a southing
    meridian: float  # where its longitudes start, in degrees east of Greenwich
    area: Area | None
    projection: str | None  # for PROJ, with x east and y north; None if it has none or PROJ lacks the method

    @property
    def identity(self) -> tuple[str, SystemKind]:
        """The same for all spellings, and for the system's 2D, 3D and compound forms."""
        return self.title, self.kind

    @property
    def is_mercator(self) -> bool:
        return bool(re.match(r"\+proj=(web)?merc\b", self.projection or ""))

    def degrees_outside(self, easting: float, northing: float) -> float:
        """How far a place, in the system's unit, is outside the area of use; 0 where we cannot tell."""
        longitude, latitude = self._on_globe(easting, northing)
        if math.isinf(longitude) or math.isinf(latitude):
            return math.inf
        if self.area is None or math.isnan(longitude):
            return 0.0
        width = (self.area.east - self.area.west) % 360 or 360
        along = (longitude - self.area.west) % 360
        return max(0.0, min(along - width, 360 - along), self.area.south - latitude, latitude - self.area.north)

    def true_unit(self, easting: float, northing: float) -> float:
        """The metres on the ground in one unit of a Mercator system. In steps, so that neighbours mostly agree."""
        longitude, latitude = self._on_globe(easting, northing)
        factors = _projection(self.projection).get_factors(longitude, min(abs(round(latitude, 1)), _LAST_LATITUDE))
        return round(self.unit / float(factors.parallel_scale), 8)

    def _on_globe(self, easting: float, northing: float) -> tuple[float, float]:
        if self.kind is SystemKind.GEOGRAPHIC:
            return easting * self.unit + self.meridian, northing * self.unit
        if (projection := _projection(self.projection)) is None:
            return math.nan, math.nan
        longitude, latitude = projection(easting * self.signs[0], northing * self.signs[1], inverse=True)
        return longitude, latitude


class Vertical(NamedTuple):
    title: str
    unit: float
    sign: int  # -1 for a depth


class SystemDefinition(NamedTuple):
    horizontal: Horizontal | None
    vertical: Vertical | None
    unknown_height: str | None = None  # a code that stands for the heights and does not exist

    @property
    def height_unit(self) -> float:
        """Without a height system, a projected system's own unit."""
        if self.vertical:
            return self.vertical.unit
        return self.horizontal.unit if self.horizontal and self.horizontal.kind is SystemKind.PROJECTED else 1.0

    @property
    def height_sign(self) -> int:
        return self.vertical.sign if self.vertical else 1


@lru_cache(maxsize=256)
def definition_of(name: str | None) -> SystemDefinition:
    if name is None:
        return SystemDefinition(None, None)
    parsed = parse_srs_name(name)
    first, second = _lookup(parsed.code), _lookup(parsed.height_code)
    unknown_height = parsed.height_code if second is None else None
    if first is not None and first.is_compound:
        first, second = first.sub_crs_list[0], first.sub_crs_list[-1]
    if first is not None and first.is_vertical:
        first, second = second, first
    return SystemDefinition(_horizontal(first), _vertical(second), unknown_height)


def axis_count(code: str | None) -> int:
    """0 for an unknown code."""
    return 0 if (crs := _lookup(code)) is None else len(crs.axis_info)


@lru_cache(maxsize=256)
def _lookup(code: str | None) -> Any:
    if code is None:
        return None
    import pyproj  # slow to import, and not needed for files without a system

    try:
        return pyproj.CRS.from_authority(*code.split(":"))
    except pyproj.exceptions.CRSError:
        return None


def _vertical(crs: Any) -> Vertical | None:
    if crs is None or not crs.is_vertical:
        return None
    axis = crs.axis_info[-1]
    return Vertical(crs.name, axis.unit_conversion_factor, -1 if axis.direction == "down" else 1)


def _horizontal(crs: Any) -> Horizontal | None:
    if crs is None or not (crs.is_projected or crs.is_geographic or crs.is_geocentric):
        return None
    first, second = crs.axis_info[:2]
    kind, unit = SystemKind.PROJECTED if crs.is_projected else SystemKind.GEOCENTRIC, first.unit_conversion_factor
    if crs.is_geographic:
        kind, unit = SystemKind.GEOGRAPHIC, round(math.degrees(unit), 12)
    if first.direction == second.direction:  # round a pole both run along meridians, and only their names differ
        north_first, signs = first.name.lower().startswith("north"), (1, 1)
    else:
        directions = first.direction, second.direction
        north_first = first.direction in ("north", "south")
        signs = -1 if "west" in directions else 1, -1 if "south" in directions else 1
    meridian = math.degrees(crs.prime_meridian.longitude * crs.prime_meridian.unit_conversion_factor)
    projection = _proj_string(crs) if crs.is_projected else None
    return Horizontal(crs.name, kind, unit, north_first, signs, meridian, _area(crs), projection)


def _area(crs: Any) -> Area | None:
    area = crs.area_of_use
    if area is None and (own := crs.to_json_dict().get("id")):  # parts of a compound have none
        area = getattr(_lookup(f"{own['authority']}:{own['code']}"), "area_of_use", None)
    return None if area is None else Area(*area.bounds)


def _proj_string(crs: Any) -> str | None:
    import pyproj

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # it warns that the datum is lost, which matters little at this scale
        try:
            return re.sub(r" \+axis=\w+", "", crs.to_proj4() or "") or None
        except pyproj.exceptions.CRSError:
            return None


@lru_cache(maxsize=64)
def _projection(definition: str | None) -> Any:
    import pyproj

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            return pyproj.Proj(definition) if definition else None
        except pyproj.exceptions.ProjError:
            return None
