"""Taking metres from one chart to another. Heights stay as they are: joining their datums would need grids."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from citygauge.arrays import Floats
from citygauge.geometry.maps import horizontal, transformer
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
    if same_metres and (first == second or horizontal(first) == horizontal(second)):
        return unchanged
    way = transformer(first, second)
    if way is None:
        return None
    swap_before = _swaps(source, way.source_crs)
    swap_after = _swaps(target, way.target_crs)

    def convert(points: Floats) -> Floats:
        x, y, z = source.frame.to_file(points).T
        z = z if source.frame.geocentric else points[:, 2]
        x, y, new_z = way.transform(*((y, x) if swap_before else (x, y)), z)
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
