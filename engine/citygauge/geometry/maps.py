"""From a file's coordinates to those of a map: two ordinates, in the order in which a GIS expects them."""

from functools import lru_cache
from typing import Any

import numpy as np

from citygauge.arrays import Floats
from citygauge.model.mesh import Chart

WGS84 = "EPSG:4326"


def map_system(chart: Chart) -> str | None:
    """The code of the chart's system without its heights, such as EPSG:25832; None if it is not known."""
    if chart.frame.geocentric:  # which is no map
        return WGS84
    if chart.label is None:  # degrees of any datum are near those of WGS 84
        return None if chart.frame.centre is None else WGS84
    return _code_in_plan(chart.label)


def on_map(chart: Chart, points: Floats) -> Floats:
    """`points` are as the file has them. Their numbers stay the same, unless they are geocentric."""
    if chart.frame.geocentric:
        return np.column_stack(transformer(chart.label or "EPSG:4978", WGS84).transform(*points.T)[:2])
    system = map_system(chart)
    swaps = chart.frame.north_first != (system is not None and _keeps_north_first(system))
    return points[:, [1, 0] if swaps else [0, 1]]


def in_degrees(chart: Chart, points: Floats) -> Floats | None:
    """Longitude and latitude in WGS 84, not finite for what is nowhere on earth. None if there is no way."""
    system = map_system(chart)
    if system is None or (way := transformer(system, WGS84)) is None:
        return None
    return np.column_stack(way.transform(*on_map(chart, points).T))


@lru_cache(maxsize=64)
def horizontal(label: str) -> Any:
    """The pyproj.CRS of a chart's label, without a system for heights."""
    import pyproj  # slow to import, and not needed for files without a system

    first, *others = label.split("+")
    crs = pyproj.CRS(first)
    if crs.is_compound:
        return crs.sub_crs_list[0]
    return pyproj.CRS.from_epsg(others[0]) if crs.is_vertical and others else crs


@lru_cache(maxsize=64)
def transformer(source: str, target: str) -> Any:
    """A pyproj.Transformer between two labels, in the order of a GIS; None if there is none."""
    import pyproj.network

    pyproj.network.set_network_enabled(False)  # or PROJ_NETWORK in the environment would have it fetch grids
    pair = [horizontal(source), horizontal(target)]
    if any(crs.is_geocentric for crs in pair):
        pair = [crs.to_3d() for crs in pair]
    try:
        return pyproj.Transformer.from_crs(pair[0], pair[1], always_xy=True)
    except pyproj.exceptions.ProjError:
        return None


@lru_cache(maxsize=64)
def _code_in_plan(label: str) -> str | None:
    crs = horizontal(label)
    if crs.is_geocentric:  # and yet the coordinates were not read as that
        return None
    for each in (crs.to_2d(), crs):
        if own := each.to_json_dict().get("id"):
            return f"{own['authority']}:{own['code']}"
    return label


@lru_cache(maxsize=64)
def _keeps_north_first(system: str) -> bool:
    """A GIS puts the easting first, but leaves a system with a southing or a westing in its own order."""
    first, second = (axis.direction for axis in horizontal(system).axis_info[:2])
    return first in ("north", "south") and second in ("east", "west") and (first, second) != ("north", "east")
