"""Keeping windows within the screen, title bar and all."""

from PySide6.QtCore import QMargins, QPoint, QRect
from PySide6.QtWidgets import QWidget

# A window's frame is not known until it shows. This holds that of Windows, macOS, GNOME and KDE.
FRAME = QMargins(8, 40, 8, 8)


def room_for(window: QWidget) -> QRect:
    """Where the inside of a window may lie."""
    return window.screen().availableGeometry().marginsRemoved(FRAME)


def fitted(wanted: QRect, room: QRect) -> QRect:
    """Shrunk and moved as little as will do."""
    size = wanted.size().boundedTo(room.size())
    left = min(max(wanted.left(), room.left()), room.left() + room.width() - size.width())
    top = min(max(wanted.top(), room.top()), room.top() + room.height() - size.height())
    return QRect(QPoint(left, top), size)
