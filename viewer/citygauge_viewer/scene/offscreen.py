"""A scene with no window."""

from collections.abc import Iterator
from contextlib import contextmanager

import pyvista
from vtkmodules.vtkCommonCore import vtkLogger

from citygauge_viewer.scene.scene import Scene


@contextmanager
def offscreen_scene() -> Iterator[Scene | None]:
    """Yields None where the machine has no usable OpenGL."""
    vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_OFF)  # VTK complains about each way it tries before one works
    try:
        plotter = pyvista.Plotter(off_screen=True)
        window = plotter.renderer.GetRenderWindow()
        window.SetMultiSamples(4)
        window.Initialize()  # rendering without a context would crash; this only fails
        usable = window.GetInitialized() and window.SupportsOpenGL()  # a context that is too old counts as initialised
    finally:
        vtkLogger.SetStderrVerbosity(vtkLogger.VERBOSITY_ERROR)
    try:
        yield Scene(plotter) if usable else None
    finally:
        plotter.close()
