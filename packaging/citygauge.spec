# The PyInstaller recipe. packaging/bundle.py runs it, and says which parts of VTK are used.
import json
import os
import re
import sys
from pathlib import Path

from PyInstaller.depend.bindepend import get_imports

root = Path(SPECPATH).parent
sources = [root / name for name in ("engine", "viewer", "app", "assets")]
modules = json.loads(Path(os.environ["CITYGAUGE_BUNDLE_MODULES"]).read_text())
data = [
    (str(path), str(path.parent.relative_to(source)))
    for source in sources
    for path in source.glob("citygauge*/**/*")
    if path.is_file() and path.suffix not in (".py", ".pyc") and ".egg-info" not in str(path)
]
analysis = Analysis(
    [str(root / "app" / "citygauge_app" / "__main__.py")],
    pathex=list(map(str, sources)),
    datas=data,
    hiddenimports=modules["used"],
    excludes=modules["unused"],
    hooksconfig={"matplotlib": {"backends": ["Agg"]}},
)

# Graphics drivers need the system's own C++ runtime, which may be newer than the one here.
unwanted = re.compile(
    r"^lib(stdc\+\+|gcc_s|drm|gbm|glapi)\.so|Qt6(Qml|Quick|Network|Pdf|Virtual|Egl)|opengl32sw"
    r"|plugins.(egldevice|generic|tls|network|platformthemes.libqgtk|platforms.libq(eglfs|linuxfb|vnc|vkk|minimalegl))"
    r"|translations.(?!qt(base)?_de)\w+\.qm|mpl-data.(sample_data|images|fonts.(afm|pdfcorefonts))"
    r"|pyvista.examples.*\.(?!py)"
)
binaries = [entry for entry in analysis.binaries if not unwanted.search(entry[0])]
if sys.platform == "linux":  # system libraries that only the parts just dropped had asked for
    of_system = [entry for entry in binaries if entry[1].startswith(("/lib", "/usr/lib")) and "python" not in entry[1]]
    needed = {name for entry in binaries if entry not in of_system for name, _ in get_imports(entry[1])}
    binaries = [entry for entry in binaries if entry not in of_system or entry[0] in needed]
datas = [entry for entry in analysis.datas if not unwanted.search(entry[0] + " " + entry[1] * (entry[2] == "SYMLINK"))]
Path(os.environ["CITYGAUGE_BUNDLE_MODULES"]).with_name("contents.json").write_text(
    json.dumps([entry[1] for entry in [*analysis.pure, *binaries] if entry[1]])
)

archive = PYZ(analysis.pure)
icon = str(root / "assets" / "citygauge_assets" / "icons" / "citygauge.ico") if sys.platform != "linux" else None
# Only Windows tells programs with a console from those without.
programs = [
    EXE(archive, analysis.scripts, exclude_binaries=True, name=name, console=console, icon=icon, upx=False)
    for name, console in [("citygauge", True), ("citygauge-window", False)][: 2 if sys.platform == "win32" else 1]
]
COLLECT(*programs, binaries, datas, name="citygauge", upx=False)
