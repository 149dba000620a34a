"""Running Python's collector of cycles from the event loop, and from nowhere else.

By itself it runs wherever something is allocated, and destroying a Qt object takes one of Qt's locks. In the loader's
thread, or in a call from Qt that holds that lock already, the window would freeze for good.
"""

import gc

from PySide6.QtCore import QObject, QTimer

_INTERVAL = 250  # milliseconds
_NAME = "collector"
_THRESHOLDS = (700, 10, 50)  # as gc's own, but a full collection is rarer, since it stalls the window


def collect_by_timer(application: QObject) -> None:
    gc.disable()
    if application.findChild(QTimer, _NAME) is None:
        timer = QTimer(application, interval=_INTERVAL)
        timer.setObjectName(_NAME)
        timer.timeout.connect(_collect)
        timer.start()


def _collect() -> None:
    if due := [age for age, count in enumerate(gc.get_count()) if count > _THRESHOLDS[age]]:
        gc.collect(due[-1])
