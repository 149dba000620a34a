"""VTK's camera, and the picture that it takes."""

from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray
from vtkmodules.vtkRenderingCore import vtkCamera, vtkRenderWindow

from citygauge.arrays import Ints
from citygauge_viewer.scene.camera import FIELD_OF_VIEW, SPREAD, Size, View


def aim(camera: vtkCamera, view: View, size: Size, reach: float) -> float:
    """Returns the lift of edges: about three pixels' worth towards the eye, so that their faces do not cover them."""
    far = reach * 1.05
    near = -far if view.orthographic else view.near
    camera.SetFocalPoint(*view.target)
    camera.SetPosition(*view.eye)
    camera.SetViewUp(*view.axes[1])
    camera.SetViewAngle(FIELD_OF_VIEW)
    camera.SetParallelProjection(view.orthographic)
    camera.SetParallelScale(view.distance * SPREAD)
    camera.SetClippingRange(near, far)
    share = 3 * view.pixel(size) / view.distance
    return max(share * view.distance / far, 1e-6) if view.orthographic else 2 * near * share


def rendered(window: vtkRenderWindow, width: int, height: int) -> Ints:
    before = window.GetSize()
    window.SetSize(width, height)
    window.Render()
    pixels = vtkUnsignedCharArray()
    window.GetPixelData(0, 0, width - 1, height - 1, 1, pixels, 0)
    if window.IsA("vtkGenericOpenGLRenderWindow"):
        window.SetSize(*before)
    return vtk_to_numpy(pixels).reshape(height, width, 3)[::-1].copy()
