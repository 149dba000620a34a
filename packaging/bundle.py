"""Build dist/citygauge, a folder that needs no Python. `dev.py bundle` runs this in .venv."""

import importlib
import io
import json
import os
import pkgutil
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from pathlib import Path

from notices import gnu_licences, write_notices

from citygauge_viewer.textures.decoding import FORMATS

HERE = Path(__file__).resolve().parent
WORK, TARGET = HERE.parent / "build" / "bundle", HERE.parent / "dist" / "citygauge"
ASSETS = HERE.parent / "assets" / "citygauge_assets"
NEVER_USED = [
    *("tkinter", "readline", "IPython", "trame", "scipy", "pandas", "vtk"),
    *("setuptools", "mypy", "pytest", "hypothesis"),
    *("PySide6.QtNetwork", "PySide6.QtQml", "PySide6.QtQuick", "PySide6.QtTest", "PySide6.QtDBus", "PySide6.QtSql"),
    *("rich", "pygments", "cyclopts", "requests", "psutil", "PIL.AvifImagePlugin"),
]
# What a render window and its widget load only once they exist.
ON_DEMAND = [
    "vtkRenderingOpenGL2",
    "vtkRenderingUI",
    "vtkRenderingFreeType",
    "vtkInteractionStyle",
    "vtkInteractionWidgets",
]


@contextmanager
def trial() -> Iterator[list[str]]:
    """The arguments of a run that needs every large library. It must leave its reports."""
    with tempfile.TemporaryDirectory() as folder:
        reports = [Path(folder, name) for name in ("report.pdf", "report.gpkg")]
        options = ["--max-pictures", "2", *(f"--report={report}" for report in reports)]
        yield ["validate", str(ASSETS / "sample-town.gml"), *options]
        for report in reports:
            if not report.exists() or not report.stat().st_size:
                sys.exit(f"A trial run on the sample town wrote no {report.name}.")


def try_textures(command: list[str]) -> None:
    """Pillow loads its decoders by name, so only a run tells whether each is there."""
    from PIL import Image

    with tempfile.TemporaryDirectory() as folder:
        for kind in FORMATS:
            Image.new("RGB", (8, 8)).save(Path(folder, kind), kind)
        numbers = range(len(FORMATS))
        surface = {"type": "MultiSurface", "lod": "2", "boundaries": [[[0, 1, 2]] for _ in numbers]}
        textured = {**surface, "texture": {"trial": {"values": [[[number, 0, 1, 2]] for number in numbers]}}}
        model = {
            "type": "CityJSON",
            "version": "1.0",
            "CityObjects": {"a": {"type": "GenericCityObject", "geometry": [textured]}},
            "vertices": [[0, 0, 0], [9, 0, 0], [0, 9, 0]],
            "appearance": {
                "textures": [{"image": kind} for kind in FORMATS],
                "vertices-texture": [[0, 0], [1, 0], [0, 1]],
            },
        }
        Path(folder, "trial.json").write_text(json.dumps(model))
        arguments = ["screenshot", "trial.json", "-o", "trial.png", "--colour", "appearance"]
        run = subprocess.run([*command, *arguments], cwd=folder, capture_output=True, text=True, errors="replace")
    if (
        run.returncode or "citygauge: " in run.stderr
    ) and "OpenGL" not in run.stderr:  # the machine that builds need not be able to draw
        sys.exit(f"The bundle cannot show textures.\n{run.stderr}")


def modules_in_use() -> dict[str, list[str]]:
    """pyvista loads VTK's modules on demand, so only a run can tell which of them we need."""
    from citygauge_app.cli import main

    for name in ("citygauge", "citygauge_viewer", "citygauge_app"):
        for module in pkgutil.walk_packages(importlib.import_module(name).__path__, f"{name}."):
            importlib.import_module(module.name)
    for name in ON_DEMAND:
        importlib.import_module(f"vtkmodules.{name}")
    with trial() as arguments, redirect_stdout(io.StringIO()):
        main(arguments)
    used = sorted(name for name in sys.modules if name.startswith(("vtkmodules", "pyvista", "citygauge", "pythoncdt")))
    of_vtk = [module.name for module in pkgutil.iter_modules(sys.modules["vtkmodules"].__path__, "vtkmodules.")]
    return {"used": used, "unused": NEVER_USED + [name for name in of_vtk if name not in used]}


def main() -> None:
    gnu_licences()  # stop before there is a bundle that lacks them
    WORK.mkdir(parents=True, exist_ok=True)
    (WORK / "modules.json").write_text(json.dumps(modules_in_use()))
    command = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level", "ERROR", str(HERE / "citygauge.spec")]
    environment = {**os.environ, "CITYGAUGE_BUNDLE_MODULES": str(WORK / "modules.json")}
    subprocess.run([*command, "--workpath", str(WORK), "--distpath", str(TARGET.parent)], env=environment, check=True)
    shutil.copy(HERE.parent / "LICENSE", TARGET / "LICENSE.txt")
    write_notices(json.loads((WORK / "contents.json").read_text()), TARGET / "THIRD-PARTY-NOTICES.txt")
    if sys.platform == "linux":
        # VTK comes with its symbols. Other wheels' libraries were patched, and stripping would break them.
        subprocess.run(["strip", "--strip-unneeded", *(TARGET / "_internal" / "vtkmodules").glob("*.so")], check=True)
        for path in (*(HERE / "linux").iterdir(), ASSETS / "icons" / "citygauge.svg"):
            shutil.copy(path, TARGET)
    with trial() as arguments:  # a module or translation that was left out shows only now
        german = {**os.environ, "CITYGAUGE_LANGUAGE": "de"}
        status = subprocess.call([TARGET / "citygauge", *arguments], stdout=subprocess.DEVNULL, env=german)
        if status != 1:  # the sample has errors
            sys.exit(f"The bundle ended with status {status} on the sample town.")
    try_textures([str(TARGET / "citygauge")])
    size = sum(path.lstat().st_size for path in TARGET.rglob("*"))
    print(f"{TARGET}: {size / 2**20:.0f} MiB")


if __name__ == "__main__":
    main()
