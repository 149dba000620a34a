import subprocess
import sys

SCRIPT = """
import sys
from citygauge_viewer.startup import import_pyvista
import_pyvista()
print("matplotlib.pyplot" in sys.modules, "matplotlib.backend_bases" in sys.modules)
import pyvista
print(type(pyvista.ChartMPL().figure.canvas).__name__)
"""


def test_matplotlibs_drawing_is_loaded_only_when_pyvista_uses_it():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["False", "False", "FigureCanvasAgg"]
