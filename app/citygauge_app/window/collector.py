"""Keeping Python's collector of cycles in the GUI thread.

It runs in whichever thread allocates. If that is the loader, and the garbage holds a Qt object, the loader takes Qt's
lock and waits for Python's, while the GUI thread may hold Python's and wait for Qt's: the window freezes for good.
"""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from PySide6.QtCore import QTimer

_INTERVAL = 250  # milliseconds
_threads: list[threading.Thread] = []


def start_without_collector(thread: threading.Thread) -> None:
    """Until the thread has ended, young garbage is collected from here, by a timer."""
    gc.disable()
    _threads.append(thread)
    thread.start()
    QTimer.singleShot(_INTERVAL, _collect)


@contextmanager
def paused() -> Iterator[None]:
    gc.disable()
    try:
        yield
    finally:
        resume()


def resume() -> None:
    """Unless a thread is still running."""
    _threads[:] = (thread for thread in _threads if thread.is_alive())
    if not _threads:
        gc.enable()


def _collect() -> None:
    resume()
    if _threads:
        gc.collect(1)
        QTimer.singleShot(_INTERVAL, _collect)
