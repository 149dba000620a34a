"""Between a free point of the scene and the coordinates of the file that lies there."""

import numpy as np

from citygauge.arrays import Floats
from citygauge_viewer.city.city import City
from citygauge_viewer.city.maps.charts import conversion, unchanged
from citygauge_viewer.city.maps.islands import Plot


def plots_of(city: City, model: int) -> list[Plot]:
    """Those of all models for -1."""
    return [plot for plot in city.plots if plot.island and model in (plot.model, -1)]


def distance_from(plot: Plot, point: Floats) -> float:
    """In plan. A file that is still being read has no bounds yet, and may reach anywhere."""
    return 0.0 if plot.bounds is None else float(np.linalg.norm((np.clip(point, *plot.bounds) - point)[:2]))


def in_file(plot: Plot, point: Floats) -> Floats:
    back = conversion(plot.island.chart, plot.chart) if plot.island and plot.convert is not unchanged else None
    frame = plot.chart.frame
    return frame.to_file((back or unchanged)((point - plot.shift)[None]))[0].round(frame.decimals)


def in_scene(plot: Plot, position: Floats) -> Floats:
    with np.errstate(all="ignore"):
        return plot.convert(plot.chart.frame.to_metres(position[None]))[0] + plot.shift


def height_in_file(city: City, point: Floats) -> float:
    plot = min(plots_of(city, -1), key=lambda each: distance_from(each, point), default=None)
    return float((point - plot.shift)[2] / plot.chart.frame.height_unit if plot else point[2])
