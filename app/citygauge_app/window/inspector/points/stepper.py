"""A line of text between buttons for the one before and the next."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QToolButton, QWidget

from citygauge_app.window.theme import icon
from citygauge_app.window.widgets import label, row


class Stepper(QWidget):
    def __init__(self, step: Callable[[int], object], back_tip: str, on_tip: str) -> None:
        super().__init__()
        self.text = label(wrap=False)
        self.back, self.on = _arrow("left", back_tip, partial(step, -1)), _arrow("right", on_tip, partial(step, 1))
        self.setLayout(row(self.back, self.text, self.on, spacing=2))

    def show_text(self, text: str) -> None:
        """With no text there is nothing to step through."""
        self.text.setText(text)
        self.setVisible(bool(text))


def _arrow(picture: str, tip: str, pressed: Callable[[], object]) -> QToolButton:
    arrow = QToolButton()
    arrow.setObjectName("small")
    arrow.setIcon(icon(picture))
    arrow.setIconSize(QSize(16, 16))
    arrow.setToolTip(tip)
    arrow.setAccessibleName(tip)
    arrow.clicked.connect(lambda: pressed())
    return arrow
