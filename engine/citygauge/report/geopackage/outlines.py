"""The outlines of features, in the coordinates of a map."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import shapely

from citygauge.arrays import Bools, Floats, Ints, distinct, flags, groups, ints, owners
from citygauge.geometry.maps import map_system, on_map, transformer
from citygauge.geometry.shadows import Figures, mended, shadows
from citygauge.model.mesh import Chart
from citygauge.report.geopackage.database import MapShape


class Footprint(NamedTuple):
    system: str | None  # None if it is missing or in doubt
    shape: MapShape


class FigureUses(NamedTuple):
    """Figures with the top-level features that hold them or link to them."""

    figure: Ints
    top: Ints


def outlines(
    figures: Figures, charts: Sequence[Chart], chart: Ints, holder: Ints, uses: FigureUses, wanted: Bools
) -> dict[int, Footprint]:
    """For each `wanted` top-level row. `chart` and `holder` are per figure; a holder gets what no feature uses."""
    count = max(len(holder), 1)
    unused = np.flatnonzero(~flags(len(holder), uses.figure))
    top, figure = np.divmod(distinct(np.r_[ints(uses.top), holder[unused]] * count + np.r_[uses.figure, unused]), count)
    top, figure = top[wanted[top]], figure[wanted[top]]
    found: dict[int, tuple[str | None, Any]] = {}
    first_alike = {each: number for number, each in reversed(list(enumerate(charts)))}
    for number, rows in groups(ints([first_alike[each] for each in charts])[chart[figure]]):
        system = map_system(charts[number])
        for row, shadow in _on_map(figures.take(figure[rows]), top[rows], charts[number]).items():
            found[row] = _joined(*found[row], system, shadow) if row in found else (system, shadow)
    shapes = _as_multipolygons([shadow for _, shadow in found.values()])
    return {row: Footprint(system, shape) for (row, (system, _)), shape in zip(found.items(), shapes, strict=True)}


def _on_map(figures: Figures, top: Ints, chart: Chart) -> dict[int, Any]:
    # Rounded, so that it makes no difference whether the points have been shifted and shifted back.
    flat = shadows(figures._replace(points=figures.points.round(6)), top)
    if not flat:
        return {}
    heights = np.full(top.max() + 1, np.inf)  # which geocentric coordinates need
    np.fmin.at(heights, top[owners(figures.point_offsets)], figures.points[:, 2])
    shapes = np.array(list(flat.values()), object)
    height = heights[list(flat)].repeat(shapely.get_num_coordinates(shapes))
    shapes = _moved(shapes, lambda points: on_map(chart, chart.frame.to_file(np.column_stack([points, height]))))
    return {row: shape for row, shape in zip(flat, shapes, strict=True) if not shape.is_empty}


def _moved(shapes: Any, move: Callable[[Floats], Floats]) -> Any:
    """Those that end nowhere on the map come out empty."""
    shapes = shapely.transform(shapes, move)
    points, owner = shapely.get_coordinates(shapes, return_index=True)
    shapes[owner[~np.isfinite(points).all(1)]] = shapely.Polygon()
    broken = ~shapely.is_valid(shapes)
    shapes[broken] = mended(shapes[broken])
    return shapes


def _joined(system: str | None, shadow: Any, other_system: str | None, other: Any) -> tuple[str | None, Any]:
    """Of a feature that is written in two systems. What is in a known one has the say."""
    if system != other_system:
        if system is None:
            return other_system, other
        if other_system is None or (way := transformer(other_system, system)) is None:
            return system, shadow
        other = _moved(np.array([other], object), partial(_through, way))[0]
    return system, shapely.union(shadow, other)


def _through(way: Any, points: Floats) -> Floats:
    return np.column_stack(way.transform(*points.T))


def _as_multipolygons(shapes: list[Any]) -> list[MapShape]:
    if not shapes:
        return []
    parts, owner = shapely.get_parts(shapes, return_index=True)
    multiple = shapely.multipolygons(parts, indices=owner)
    return list(map(MapShape, shapely.to_wkb(multiple, byte_order=1), map(tuple, shapely.bounds(multiple).tolist())))
