import subprocess
import sys

SCRIPT = """
import sys
from citygauge_viewer.startup import import_pyvista
import_pyvista()
print("matplotlib.pyplot" in sys.modules)
from pyvista.plotting import colors
print(getattr(colors, "plt", None) is None or callable(colors.plt.subplots))
"""


def test_pyplot_is_loaded_only_when_pyvista_uses_it():
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=True)
    assert done.stdout.split() == ["False", "True"]
