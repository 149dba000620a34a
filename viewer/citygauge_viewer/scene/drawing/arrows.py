"""Normal arrows, as one actor."""

import numpy as np
import pyvista
from vtkmodules.vtkRenderingCore import vtkActor, vtkPolyDataMapper, vtkRenderer

from citygauge.arrays import Bools, Floats, Ints
from citygauge_viewer.city.tables.shapes import FaceBoxes, Shapes
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.drawing.layers import cells

MOST = 2000  # more than these are a fur, not information; of neighbours the largest is kept
SHORTEST, LONGEST = 12, 52  # pixels
_MARGIN = 0.7  # of the picture's size, from its middle

_TURN = np.exp(2j * np.pi * np.arange(6) / 6)
# Across, across, along: the root, the tip, the far end of a three-sided shaft, the rim of a six-sided head.
_SHAPE = np.array(
    [(0, 0, 0), (0, 0, 1)]
    + [(0.034 * turn.real, 0.034 * turn.imag, along) for along in (0, 0.7) for turn in _TURN[::2]]
    + [(0.125 * turn.real, 0.125 * turn.imag, 0.66) for turn in _TURN]
)
_TRIANGLES = np.array(
    [(2 + i, 2 + (i + 1) % 3, 5 + i) for i in range(3)]
    + [(5 + i, 2 + (i + 1) % 3, 5 + (i + 1) % 3) for i in range(3)]
    + [(8 + i, 8 + (i + 1) % 6, 1) for i in range(6)]
)


def candidates(shapes: Shapes, wanted: Bools, view: View, size: Size) -> Ints:
    """The wanted faces, less whole groups outside the picture; of a group smaller than an arrow, only the largest."""
    if np.count_nonzero(wanted) <= MOST:
        return np.flatnonzero(wanted)
    groups = shapes.groups
    centre, radius = (groups.low + groups.high) / 2, np.linalg.norm(groups.high - groups.low, axis=1) / 2
    depth, pixel = view.depths(centre), view.pixel(size) / view.distance  # metres per pixel and metre of depth
    aside = np.abs((centre - view.target) @ view.axes[:2].T) - radius[:, None]
    seen = (aside < _MARGIN * np.outer((depth + radius) * pixel, size)).all(1)
    speck = 2 * radius < SHORTEST * (depth - radius) * pixel
    area = np.where(wanted, shapes.faces.area, 0)
    least = np.where(speck, np.maximum.reduceat(area, groups.first_face), 0)
    return np.flatnonzero((area > 0) & (area >= np.where(seen, least, np.inf).repeat(groups.face_count)))


class Arrows:
    def __init__(self, renderer: vtkRenderer) -> None:
        self.roots: Floats = np.empty((0, 3))
        self.tips: Floats = np.empty((0, 3))
        self.actor = vtkActor()
        self.actor.SetMapper(vtkPolyDataMapper())
        self.actor.GetProperty().SetAmbient(0.6)
        self.actor.GetProperty().SetDiffuse(0.5)
        self.actor.VisibilityOff()
        renderer.AddActor(self.actor)

    def clear(self) -> None:
        self.roots = self.tips = np.empty((0, 3))
        self.actor.VisibilityOff()

    def stand_on(self, parts: list[tuple[FaceBoxes, Ints]], dark: bool, view: View, size: Size) -> None:
        roots, normals, areas = (
            np.concatenate([getattr(faces, name).take(rows, axis=0) for faces, rows in parts])
            for name in ("root", "normal", "area")
        )
        colour = palette.mixed(palette.ARROW, "#ffffff", 0.45 if dark else 0)
        self.actor.GetProperty().SetColor(*(np.array(palette.rgb(colour)) / 255))
        self.place(roots, normals, areas, view, size)

    def place(self, roots: Floats, normals: Floats, areas: Floats, view: View, size: Size) -> None:
        """An arrow on each face in or near the picture, as long as suits the face but always readable."""
        pixel = view.pixel(size) * view.depths(roots) / view.distance
        places = view.project(roots, size)
        near = (np.abs(places / size - 0.5) < _MARGIN).all(1)
        rows = np.flatnonzero(near & (areas > 0) & normals.any(1))
        if not len(rows):
            return self.clear()
        apparent = np.sqrt(areas[rows]) / pixel[rows]
        if len(rows) > MOST:
            cell = (places[rows] / SHORTEST).astype(np.int64) @ (1, int(2 * size[0] / SHORTEST))
            cell -= cell.min()
            largest = np.zeros(cell.max() + 1)
            np.maximum.at(largest, cell, apparent)
            kept = np.flatnonzero(apparent == largest[cell])
            kept = kept[np.argsort(-apparent[kept])[:MOST]]
            rows, apparent = rows[kept], apparent[kept]
        lengths = np.clip(apparent * 0.5, SHORTEST, LONGEST) * pixel[rows]
        along = normals[rows].astype(float)
        across = np.cross(along, np.where(np.abs(along[:, 2:]) < 0.9, (0, 0, 1), (1, 0, 0)))
        across /= np.linalg.norm(across, axis=1, keepdims=True)
        frames = np.stack([across, np.cross(along, across), along], axis=1) * lengths[:, None, None]
        self.roots, self.tips = roots[rows], roots[rows] + frames[:, 2]
        data = pyvista.PolyData()
        data.points = (_SHAPE @ frames + (self.roots - view.target)[:, None]).reshape(-1, 3).astype(np.float32)
        data.SetPolys(cells((_TRIANGLES + len(_SHAPE) * np.arange(len(rows))[:, None, None]).reshape(-1, 3)))
        self.actor.GetMapper().SetInputDataObject(data)
        self.actor.SetPosition(*view.target)
        self.actor.VisibilityOn()
