"""Where on earth problems and faces are, whatever place the scene has given them."""

import numpy as np

from citygauge.arrays import Floats, Ints, groups
from citygauge.geometry.maps import in_degrees
from citygauge.model.mesh import Chart
from citygauge_viewer.city.city import City
from citygauge_viewer.city.maps.charts import conversion, unchanged


def chart_of(city: City, problem: int) -> Chart | None:
    """That of its finding's coordinates. None for a finding of no batch."""
    plot = city.problems.plot[problem]
    return city.plots[plot].chart if plot >= 0 else None


def latitude_longitude(city: City, problem: int) -> tuple[float, float] | None:
    """In WGS 84. None if the finding has no position, or its system is missing or in doubt."""
    location, chart = city.findings[problem].location, chart_of(city, problem)
    if location is None or chart is None or (degrees := in_degrees(chart, np.array([location]))) is None:
        return None
    longitude, latitude = degrees[0].tolist()
    return (latitude, (longitude + 180) % 360 - 180) if abs(latitude) <= 90 and abs(longitude) <= 360 else None


def points_on_charts(city: City, faces: Ints) -> Floats:
    """The points of some faces as their batch had them: in metres, each on the chart of its own plot."""
    points = city.shapes.points.xyz[city.shapes.point_rows(faces)]
    for number, rows in groups(city.faces.plot[faces].repeat(city.shapes.faces.point_count[faces])):
        plot = city.plots[number]
        points[rows] -= plot.shift
        if plot.island and plot.convert is not unchanged and (back := conversion(plot.island.chart, plot.chart)):
            points[rows] = back(points[rows])
    return points


def points_as_read(city: City, face: int) -> Floats:
    """Those of one face or curve on its own chart. They have not been through a conversion and back."""
    stretch, shapes = city.stretch_of_face(face), city.shapes
    rows = shapes.point_rows(np.array([face]))
    if stretch.points_as_read is None:
        return shapes.points.xyz[rows] - city.plots[city.faces.plot[face]].shift
    return stretch.points_as_read[rows - shapes.faces.first_point[stretch.first_face]]


def chart_of_face(city: City, face: int) -> Chart:
    return city.plots[city.faces.plot[face]].chart
