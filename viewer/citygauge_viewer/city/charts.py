"""Taking metres from one chart to another. Heights stay as they are: joining their datums would need grids."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from citygauge.arrays import Floats
from citygauge.model.mesh import Chart

Conversion = Callable[[Floats], Floats]

_ANY_DEGREES = "EPSG:4326"  # for degrees whose system is missing or in doubt; most datums are within metres of it


def unchanged(points: Floats) -> Floats:
    return points


def is_known(chart: Chart) -> bool:
    return _label(chart) is not None


@lru_cache(maxsize=256)
def conversion(source: Chart, target: Chart) -> Conversion | None:
    """None if there is no way. A point that the target cannot express comes out not finite."""
    first, second = _label(source), _label(target)
    both_plane = source.frame.centre is None and target.frame.centre is None
    if first is None or second is None:  # their numbers may still be on one map
        return unchanged if both_plane else None
    same_metres = (source.frame.unit, source.frame.centre) == (target.frame.unit, target.frame.centre)
    if same_metres and (first == second or _horizontal(first) == _horizontal(second)):
        return unchanged
    transformer = _transformer(first, second)
    if transformer is None:
        return None
    swap_before = _swaps(source, transformer.source_crs)
    swap_after = _swaps(target, transformer.target_crs)

    def convert(points: Floats) -> Floats:
        x, y, z = source.frame.to_file(points).T
        z = z if source.frame.geocentric else points[:, 2]
        x, y, new_z = transformer.transform(*((y, x) if swap_before else (x, y)), z)
        with np.errstate(all="ignore"):
            result = target.frame.to_metres(np.column_stack([y, x, new_z] if swap_after else [x, y, new_z]))
        if not target.frame.geocentric:
            result[:, 2] = new_z if source.frame.geocentric else z
        return result

    return convert


def _label(chart: Chart) -> str | None:
    return chart.label or (None if chart.frame.centre is None else _ANY_DEGREES)


def _swaps(chart: Chart, crs: Any) -> bool:
    """Whether the file's axis order is not the transformer's, which leaves southing before westing as it is."""
    first, second = (axis.direction for axis in crs.axis_info[:2])
    return chart.frame.north_first != (first in ("north", "south") and second in ("east", "west"))


@lru_cache(maxsize=64)
def _horizontal(label: str) -> Any:
    import pyproj  # slow to import, and most scenes have one system

    first, *others = label.split("+")
    crs = pyproj.CRS(first)
    if crs.is_compound:
        return crs.sub_crs_list[0]
    return pyproj.CRS.from_epsg(others[0]) if crs.is_vertical and others else crs


@lru_cache(maxsize=64)
def _transformer(source: str, target: str) -> Any:
    import pyproj.network

    pyproj.network.set_network_enabled(False)  # or PROJ_NETWORK in the environment would have it fetch grids
    pair = [_horizontal(source), _horizontal(target)]
    if any(crs.is_geocentric for crs in pair):
        pair = [crs.to_3d() for crs in pair]
    try:
        return pyproj.Transformer.from_crs(pair[0], pair[1], always_xy=True)
    except pyproj.exceptions.ProjError:
        return None
