"""Deciding how to read coordinates: their unit and axis order, from the srsName and the numbers themselves."""

import math
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from citygauge.arrays import Floats
from citygauge.i18n import tr
from citygauge.model.frame import Frame
from citygauge.model.settings import Settings
from citygauge.read.clues import middle, outwardness, right_angles, too_large_for_degrees, too_small_for_metres
from citygauge.read.srs_names import parse_srs_name

_NEAR_AREA = 0.5  # degrees outside the area of use that still count as inside
_FAR_FROM_AREA = 10.0  # whole countries are delivered in one UTM zone, so only this far is plainly wrong
_MERCATOR = ("EPSG:3857", "EPSG:3395", "ESRI:102100")


@dataclass(frozen=True, slots=True)
class System:
    """How the coordinates under one srsName are read."""

    label: str | None
    frame: Frame
    note: str
    doubt: str | None = None  # why the srsName cannot be taken at its word


@lru_cache(maxsize=256)
def _lookup(code: str | None) -> Any:
    if code is None:
        return None
    import pyproj  # slow to import, and not needed for files without a system

    try:
        return pyproj.CRS.from_authority(*code.split(":"))
    except pyproj.exceptions.CRSError:
        return None


def _parts(name: str) -> tuple[Any, Any]:
    """The horizontal and the vertical system; None for one that is unknown."""
    parsed = parse_srs_name(name)
    first, second = _lookup(parsed.code), _lookup(parsed.height_code)
    if first is not None and first.is_compound:
        first, second = first.sub_crs_list[0], first.sub_crs_list[-1]
    if first is not None and first.is_vertical:
        first, second = second, first
    if first is not None and not (first.is_projected or first.is_geographic or first.is_geocentric):
        first = None
    return first, second if second is not None and second.is_vertical else None


def is_known(name: str) -> bool:
    return _parts(name)[0] is not None


@lru_cache(maxsize=256)
def dimension_of(name: str | None) -> int:
    """2 or 3, or 0 if the name does not tell."""
    if name is None:
        return 0
    parsed = parse_srs_name(name)
    if parsed.compound:
        return 3
    crs = _lookup(parsed.code)
    return 0 if crs is None else 3 if len(crs.axis_info) >= 3 else 2


@lru_cache(maxsize=256)
def same_system(first: str, second: str) -> bool:
    """Whether two names can mean the same; one without heights goes with any heights."""
    (planar, height), (other_planar, other_height) = _parts(first), _parts(second)
    if planar is None or other_planar is None:
        return first.strip().lower() == second.strip().lower()
    same_height = height is None or other_height is None or height.name == other_height.name
    return planar.name == other_planar.name and same_height


def decide(name: str | None, sample: Floats, settings: Settings, known: Iterable[System] = ()) -> System:
    """Choose the frame for `name`, given some of its positions in the order of the file."""
    forced = None if settings.axis_order == "auto" else settings.axis_order == "north-east"
    centre = next((system.frame.centre for system in known if system.frame.centre), None)
    system = _by_name(name, sample, forced, centre)
    in_degrees = system.frame.centre is not None
    if (name is None or system.doubt) and not in_degrees and not settings.crs and too_small_for_metres(sample):
        frame = _by_name("EPSG:4326", sample, forced, centre).frame
        return _described(system.label, frame, forced, system.doubt or tr("The coordinates can only be degrees."))
    return system


def _by_name(name: str | None, sample: Floats, forced: bool | None, centre: tuple[float, float] | None) -> System:
    metres = Frame(north_first=bool(forced))
    if name is None:
        return _described(None, metres, forced)
    planar, height = _parts(name)
    if planar is None:
        return _described(name, metres, forced, tr("The reference system “{name}” is unknown.", name=name))
    parsed = parse_srs_name(name)
    label = parsed.label
    impossible = tr("The coordinates cannot be in {label} ({title}).", label=label, title=planar.name)
    x, y, z = middle(sample)
    factor = planar.axis_info[0].unit_conversion_factor
    height_unit = height.axis_info[0].unit_conversion_factor if height is not None else None
    if planar.is_geocentric:
        if not 6.3e6 < math.hypot(x, y, z) < 6.4e6:
            return _described(label, metres, forced, impossible)
        centre = math.degrees(math.atan2(y, x)), math.degrees(math.atan2(z, math.hypot(x, y) * 0.9933056))
        return System(label, Frame(centre=centre, geocentric=True), tr("Read as geocentric metres."))
    if planar.is_geographic:
        unit = round(math.degrees(factor), 12)
        north_first, doubt = _latitude_first(planar, sample * (unit, unit, 1), forced, parsed.east_first)
        if north_first is None:
            return _described(label, metres, forced, impossible)
        longitude, latitude = (y * unit, x * unit) if north_first else (x * unit, y * unit)
        centre = centre or (round(longitude), round(latitude))  # so that neighbouring tiles mostly share a frame
        return _described(label, Frame(unit, height_unit or 1.0, north_first, centre), forced, doubt)
    frame, doubt = Frame(factor, height_unit or factor, bool(forced)), None
    if planar.axis_info[0].direction == "south" and planar.axis_info[1].direction == "west":
        return _described(label, replace(frame, north_first=forced is not False), forced)
    straight, swapped = _outside(planar, *_unproject(planar, x, y)), _outside(planar, *_unproject(planar, y, x))
    if forced is None and swapped <= _NEAR_AREA:
        if straight > 2 * _NEAR_AREA:
            frame = replace(frame, north_first=True)
        elif planar.axis_info[0].direction == "north" and outwardness(sample) < -0.5:
            frame, doubt = replace(frame, north_first=True), tr("Easting first, the whole model would be inside out.")
    if (swapped if frame.north_first else straight) > _FAR_FROM_AREA:
        return _described(label, frame, forced, impossible)
    if parsed.code in _MERCATOR:  # its metres are true only at the equator
        latitude = _unproject(planar, *((y, x) if frame.north_first else (x, y)))[1]
        scale = math.cos(math.radians(min(abs(round(latitude, 1)), 85)))
        return replace(_described(label, frame, forced), frame=replace(frame, unit=scale))
    return _described(label, frame, forced, doubt)


def _described(label: str | None, frame: Frame, forced: bool | None, doubt: str | None = None) -> System:
    if frame.centre is not None:
        unit, order = tr("degrees"), tr("latitude first") if frame.north_first else tr("longitude first")
    else:
        feet = math.isclose(frame.unit, 0.3048, rel_tol=1e-4)
        unit = tr("metres") if frame.unit == 1 else tr("feet") if feet else tr("units of {m} m", m=f"{frame.unit:g}")
        order = tr("northing first") if frame.north_first else tr("easting first")
    if forced is None:
        return System(label, frame, tr("Read as {unit}, {order}.", unit=unit, order=order), doubt)
    return System(label, frame, tr("Read as {unit}, {order}, as requested.", unit=unit, order=order), doubt)


@lru_cache(maxsize=64)
def _projection(definition: str) -> Any:
    import pyproj

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # it warns that the datum is lost, which matters little at this scale
        try:
            return pyproj.Proj(definition)
        except pyproj.exceptions.ProjError:
            return None


def _unproject(crs: Any, east: float, north: float) -> tuple[float, float]:
    projection = _projection(crs.srs)
    if projection is None:
        return math.nan, math.nan
    longitude, latitude = projection(east, north, inverse=True)
    return longitude, latitude


def _outside(crs: Any, longitude: float, latitude: float) -> float:
    """How many degrees a place is outside the system's area of use; 0 where we cannot tell."""
    if math.isinf(longitude) or math.isinf(latitude):
        return math.inf
    own = crs.to_json_dict().get("id") if crs.area_of_use is None else None
    code = f"{own['authority']}:{own['code']}" if own else None
    area = crs.area_of_use or getattr(_lookup(code), "area_of_use", None)  # parts of a compound have none
    if area is None or math.isnan(longitude):
        return 0.0
    width = (area.east - area.west) % 360 or 360
    along = (longitude - area.west) % 360
    return max(0.0, min(along - width, 360 - along), area.south - latitude, latitude - area.north)


def _latitude_first(
    crs: Any, positions: Floats, forced: bool | None, east_first: bool
) -> tuple[bool | None, str | None]:
    """None if the numbers are no degrees; and a doubt, if the choice rests on the geometry being right."""
    degrees = positions[:, :2]
    x, y = middle(degrees)
    possible = {True: abs(x) <= 90 and abs(y) <= 360, False: abs(y) <= 90 and abs(x) <= 360}
    if not any(possible.values()) or too_large_for_degrees(positions):
        return None, None
    if forced is not None:
        return forced if possible[forced] else None, None
    if not all(possible.values()):
        return possible[True], None
    inside = _outside(crs, y, x) <= _NEAR_AREA
    if inside != (_outside(crs, x, y) <= _NEAR_AREA):
        return inside, None
    # Buildings have right angles, and the wrong order shears them.
    square, square_if_swapped = right_angles(degrees[:, ::-1], x), right_angles(degrees, y)
    if max(square, square_if_swapped) >= 2 * min(square, square_if_swapped) + 3:
        return square > square_if_swapped, None
    # It also mirrors them, which turns them inside out.
    official = not east_first and crs.axis_info[0].direction == "north"
    if outwardness(positions) * (-1 if official else 1) < -0.5:
        return not official, tr("In the axis order of its reference system the whole model would be inside out.")
    return official, None
