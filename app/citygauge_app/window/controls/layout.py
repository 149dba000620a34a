"""The window's place and the sizes of its panels, from one start to the next."""

from collections.abc import Mapping

from PySide6.QtCore import QByteArray, QPoint, QRect, QSize
from PySide6.QtWidgets import QSplitter, QWidget

from citygauge_app.window.system.screen_fit import fitted, room_for

_FIRST_SIZE = QSize(1680, 980)


def saved_layout(window: QWidget, panels: QSplitter, inspector: QSplitter) -> dict[str, str]:
    states = {"window": window.saveGeometry(), "panels": panels.saveState(), "inspector_halves": inspector.saveState()}
    return {name: state.toBase64().toStdString() for name, state in states.items()}


def restore_layout(window: QWidget, panels: QSplitter, inspector: QSplitter, saved: Mapping[str, object]) -> None:
    room = room_for(window)
    first = QRect(QPoint(), _FIRST_SIZE.boundedTo(room.size()))
    first.moveCenter(room.center())
    window.setGeometry(first)
    wide = window.width() > 1500
    panels.setSizes([320, window.width() - 740, 420] if wide else [280, window.width() - 630, 350])
    restorers = {
        "window": window.restoreGeometry,
        "panels": panels.restoreState,
        "inspector_halves": inspector.restoreState,
    }
    for name, restore in restorers.items():
        if isinstance(state := saved.get(name), str):
            restore(QByteArray.fromBase64(state.encode("ascii", "ignore")))
    if not (window.isMaximized() or window.isFullScreen()):  # the last screen may have been larger
        window.setGeometry(fitted(window.geometry(), room_for(window)))
