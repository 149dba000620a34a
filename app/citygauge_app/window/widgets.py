"""Small pieces that the panels and dialogs share."""

import html
import re
import textwrap
from collections.abc import Callable

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QLabel, QLayout, QPushButton, QSizePolicy, QToolButton, QWidget

from citygauge_app.wording import printable

_LONG_WORD = re.compile(r"\S{24,}")


def label(text: str = "", role: str = "", *, wrap: bool = True) -> QLabel:
    """Plain text, whatever a file put into it. `role` names a style of window.css."""
    widget = QLabel()
    widget.setTextFormat(Qt.TextFormat.PlainText)
    widget.setObjectName(role)
    widget.setWordWrap(wrap)
    widget.setText(breakable(text) if wrap else printable(text))
    return widget


def breakable(text: str) -> str:
    """Let a long id or path wrap. Such text is for reading only, since a copy would hold the invisible breaks."""
    return _LONG_WORD.sub(
        lambda word: "\N{ZERO WIDTH SPACE}".join(re.findall(".{1,6}", word[0])), printable(text[:4000])
    )


def plain_tip(text: str) -> str:
    """Qt takes a tooltip for HTML if it looks like it."""
    lines = (part for line in printable(text[:2000]).splitlines() for part in textwrap.wrap(line, 80))
    return '<p style="white-space: pre">' + "<br>".join(map(html.escape, lines)) + "</p>"


def button(text: str, pressed: Callable[[], object], role: str = "") -> QPushButton:
    widget = QPushButton(printable(text).replace("&", "&&"))
    widget.setObjectName(role)
    widget.setAutoDefault(False)
    widget.clicked.connect(lambda: pressed())
    return widget


def tool_button(action: QAction) -> QToolButton:
    widget = QToolButton()
    widget.setDefaultAction(action)
    widget.setIconSize(QSize(20, 20))
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    return widget


def row(*parts: QWidget | QLayout | None, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    """None is a gap that stretches."""
    return _box(QBoxLayout.Direction.LeftToRight, parts, spacing, margin)


def column(*parts: QWidget | QLayout | None, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, spacing, margin)


def frame(layout: QLayout, role: str = "") -> QFrame:
    widget = QFrame()
    widget.setObjectName(role)
    widget.setLayout(layout)
    return widget


class Elided(QLabel):
    """One line of plain text that gives way in the middle when there is no room."""

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.show_text(text)

    def show_text(self, text: str) -> None:
        self.full_text = printable(text)
        self.setToolTip(plain_tip(text) if text else "")
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _fit(self) -> None:
        self.setText(self.fontMetrics().elidedText(self.full_text, Qt.TextElideMode.ElideMiddle, self.width()))


def _box(
    way: QBoxLayout.Direction, parts: tuple[QWidget | QLayout | None, ...], spacing: int, margin: int
) -> QBoxLayout:
    layout = QBoxLayout(way)
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QLayout):
            layout.addLayout(part)
        else:
            layout.addWidget(part)
    return layout
