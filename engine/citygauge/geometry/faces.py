"""Polygons made ready for the checks of surfaces and for drawing: outlines, planes and triangles."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from citygauge.arrays import Bools, Floats, reduce_rows
from citygauge.geometry.outlines import Outlines, Planes
from citygauge.geometry.polygon_triangles import PolygonTriangles


@dataclass
class Faces:
    outlines: Outlines
    planes: Planes
    triangles: PolygonTriangles
    sound: Bools  # its rings bound an area, and the triangles cover just that

    @cached_property
    def area(self) -> Floats:
        return reduce_rows(np.add, self.outlines.ring_area, self.outlines.offsets)
