"""Handing a file to the program that the desktop has for it."""

import os
import sys

from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices


def open_outside(path: str) -> None:
    """A Linux bundle puts its own libraries first, which a browser or PDF viewer must not inherit."""
    bundled = os.environ.get("LD_LIBRARY_PATH") if getattr(sys, "frozen", False) else None
    if bundled is not None:
        os.environ["LD_LIBRARY_PATH"] = os.environ.get("LD_LIBRARY_PATH_ORIG", "")
    try:
        QDesktopServices.openUrl(QUrl.fromLocalFile(path))
    finally:
        if bundled is not None:
            os.environ["LD_LIBRARY_PATH"] = bundled
