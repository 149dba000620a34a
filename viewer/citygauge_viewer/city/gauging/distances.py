"""The distance between two corners."""

import math
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge.model.mesh import Chart
from citygauge_viewer.city.city import City
from citygauge_viewer.city.gauging.digits import MOST_DECIMALS, Decimals, decimals_written, in_metres
from citygauge_viewer.city.gauging.ground import is_mercator, on_the_ground
from citygauge_viewer.city.gauging.positions import chart_of_face, points_as_read
from citygauge_viewer.city.maps.charts import conversion, is_known, unchanged
from citygauge_viewer.city.maps.islands import SAME_MAP

_CONVERTED = Decimals(2, 2)  # no way between two systems is better than a centimetre
_FOOT = 0.3048


class Corner(NamedTuple):
    face: int  # or curve
    point: int  # among those of all its rings


class Figure(NamedTuple):
    value: float
    decimals: int


class Lengths(NamedTuple):
    distance: Figure
    level: Figure
    height: Figure  # without a sign


class Caveat(Enum):
    SIDE_BY_SIDE = auto()  # the scene has them at other places than their coordinates say
    CONVERTED = auto()  # from one system to another
    SYSTEM_ASSUMED = auto()  # one names no system that is known, so both are taken to have the same
    NO_COMMON_MAP = auto()


@dataclass(frozen=True, slots=True)
class Measurement:
    metres: Lengths | None
    feet: Lengths | None = None  # where those are the file's unit
    caveats: tuple[Caveat, ...] = ()


def between(city: City, start: Corner, end: Corner) -> Measurement:
    plots = [city.plots[city.faces.plot[corner.face]] for corner in (start, end)]
    first, second = (plot.chart for plot in plots)
    caveats = [Caveat.SIDE_BY_SIDE] if plots[0].island is not plots[1].island else []
    is_converted = False
    if is_known(first) and is_known(second):
        is_converted = first.label != second.label and conversion(second, first) is not unchanged
        caveats += [Caveat.CONVERTED] * (first.label != second.label)
    elif plots[0].model != plots[1].model or first != second:
        caveats.append(Caveat.SYSTEM_ASSUMED)
    way = _way(city, start, end)
    if way is None or (is_converted and math.hypot(*way) > 2 * SAME_MAP):
        return Measurement(None, None, (Caveat.NO_COMMON_MAP,))
    written = [decimals_written(city, corner.face) for corner in (start, end)]
    limits = [in_metres(each, plot.chart.frame) for each, plot in zip(written, plots, strict=True)]
    metres = _lengths(way, _fewest(limits + [_CONVERTED] * is_converted))
    feet = None
    if first.frame == second.frame and _is_in_feet(first) and not is_converted:
        feet = _lengths(way / first.frame.unit, _fewest([*written, Decimals(MOST_DECIMALS, MOST_DECIMALS)]))
    return Measurement(metres, feet, tuple(caveats))


def _way(city: City, start: Corner, end: Corner) -> Floats | None:
    """East, north and up."""
    here, there = (points_as_read(city, corner.face)[corner.point][None] for corner in (start, end))
    chart, other = chart_of_face(city, start.face), chart_of_face(city, end.face)
    if chart != other:
        if (convert := conversion(other, chart)) is None:
            return None
        there = convert(there)
    with np.errstate(all="ignore"):
        way = on_the_ground(chart, np.concatenate([here, there]))[1]
    return way if np.isfinite(way).all() else None


def _is_in_feet(chart: Chart) -> bool:
    units = chart.frame.unit, chart.frame.height_unit
    return all(math.isclose(unit, _FOOT, rel_tol=1e-4) for unit in units) and not is_mercator(chart)


def _fewest(decimals: list[Decimals]) -> Decimals:
    return Decimals(*np.min(decimals, axis=0).tolist())


def _lengths(way: Floats, decimals: Decimals) -> Lengths:
    """The distance is as certain as its legs are, each by its share in it."""
    level, height = math.hypot(way[0], way[1]), abs(float(way[2]))
    distance, own = math.hypot(level, height), min(decimals)
    if distance:
        own = round(-math.log10(math.hypot(level / 10**decimals.level, height / 10**decimals.height) / distance))
    return Lengths(Figure(distance, own), Figure(level, decimals.level), Figure(height, decimals.height))
