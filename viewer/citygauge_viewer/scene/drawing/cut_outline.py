"""The lines along which a section cuts the faces, which make a floor plan of a level one."""

import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData
from vtkmodules.vtkRenderingCore import vtkActor, vtkPolyDataMapper, vtkRenderer

from citygauge.arrays import Floats
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.drawing.layers import cells

_MOST_BOLD = 10_000  # segments; a wide line costs five thin ones


class CutOutline:
    def __init__(self, renderer: vtkRenderer) -> None:
        self.segments: Floats = np.empty((0, 2, 3))
        self.actor = vtkActor()
        self.actor.SetMapper(vtkPolyDataMapper())
        self.actor.GetProperty().LightingOff()
        self.actor.VisibilityOff()
        renderer.AddActor(self.actor)

    def draw(self, segments: Floats, origin: Floats, dark: bool) -> None:
        self.segments = segments
        self.actor.SetVisibility(len(segments) > 0)
        if len(segments):
            points, data = vtkPoints(), vtkPolyData()
            points.SetData(numpy_to_vtk((segments.reshape(-1, 3) - origin).astype(np.float32), deep=True))
            data.SetPoints(points)
            data.SetLines(cells(np.arange(2 * len(segments)).reshape(-1, 2)))
            self.actor.GetMapper().SetInputDataObject(data)
            self.actor.SetPosition(*origin)
            self.actor.GetProperty().SetColor(*np.array(palette.rgb(palette.tones(dark).ink)) / 255)
            self.actor.GetProperty().SetLineWidth(2 if len(segments) <= _MOST_BOLD else 1)
