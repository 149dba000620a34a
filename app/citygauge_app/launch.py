"""Opening the window, and finding out beforehand whether one can open. Importing this loads no Qt."""

import ctypes
import os
import sys
from collections.abc import Sequence
from importlib import util
from pathlib import Path

from citygauge.i18n import tr
from citygauge.model.settings import Settings


def open_window(
    paths: Sequence[str | os.PathLike[str]],
    settings: Settings | None = None,
    baseline: str | None = None,
    review: str | None = None,
) -> int:
    """Run the window until it is closed. Without `settings` it uses those of last time."""
    from citygauge_app.window.application import run

    return run([os.fspath(path) for path in paths], settings, baseline, review)


def display_problem() -> str | None:
    """Why no window can open. Qt would abort the process rather than say."""
    if sys.platform in ("win32", "darwin"):
        return None
    platform = os.environ.get("QT_QPA_PLATFORM", "")
    if platform and not platform.startswith(("xcb", "wayland")):
        return _missing_library("offscreen")
    if platform != "xcb" and _has_wayland():
        return _missing_library("wayland") and _x11_problem()
    return _x11_problem()


def _has_wayland() -> bool:
    name = os.environ.get("WAYLAND_DISPLAY")
    return bool(name and Path(os.environ.get("XDG_RUNTIME_DIR", ""), name).is_socket())


def _x11_problem() -> str | None:
    display = os.environ.get("DISPLAY")
    if not display:
        return tr("There is no display.")
    if missing := _missing_library("xcb"):
        return missing
    xcb = ctypes.CDLL("libxcb.so.1")
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(None, None))
    failed = xcb.xcb_connection_has_error(connection)
    xcb.xcb_disconnect(connection)
    return tr("The display {name} does not answer.", name=display) if failed else None


def _missing_library(platform: str) -> str | None:
    """Loading Qt's plug-in for a platform loads every system library that it needs."""
    package = util.find_spec("PySide6")
    folders = (package.submodule_search_locations if package else None) or []
    for plugin in (file for folder in folders for file in Path(folder).glob(f"Qt/plugins/platforms/libq{platform}.so")):
        try:
            ctypes.CDLL(str(plugin))
        except OSError as error:
            return tr("A system library is missing: {name}", name=str(error).partition(":")[0])
    return None
