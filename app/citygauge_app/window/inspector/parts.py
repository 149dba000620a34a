"""What the inspector's pages are made of."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QLayout, QToolButton, QWidget

from citygauge.i18n import number, tr
from citygauge_app import wording
from citygauge_app.window.session import Session
from citygauge_app.window.theme import icon
from citygauge_app.window.widgets import Elided, breakable, button, column, frame, label, plain_tip, row
from citygauge_viewer.city.selection import Selection

Part = QWidget | QLayout
MOST_LINKS = 8
MOST_NAMED = 4  # unreadable files, and features under one reason: the summary is to stay short


class Slot(QFrame):
    """A place whose content changes while the page stays."""

    def __init__(self) -> None:
        super().__init__()
        self._column = column(spacing=0)
        self._content: QWidget | None = None
        self.setLayout(self._column)

    def hold(self, content: QWidget | None) -> None:
        if self._content:
            self._column.removeWidget(self._content)
            self._content.hide()
            self._content.deleteLater()  # one of its buttons may be in the middle of its click
        self._content = content
        if content:
            self._column.addWidget(content)
            content.show()
        if content is None or self.parent():  # shown without one, it would be a window
            self.setVisible(content is not None)


def link_to(session: Session, text: str, target: Selection, tip: str) -> QWidget:
    visit = target.problem < 0 or target.problem != session.selection.problem
    link = button(text[:80], partial(session.select, target, visit), "link")
    link.setProperty("chosen", target == session.selection.on_face(session.place.face))
    link.setToolTip(plain_tip(tip))
    link.setMinimumWidth(100)
    return link


def listing(title: str, links: list[QWidget], count: int) -> list[Part]:
    return [column(label(title, "strong"), *links, *more(count - len(links)), spacing=1)] if links else []


def more(count: int) -> list[QWidget]:
    return [indented(tr("and {count} more", count=number(count)), "muted")] if count else []


def indented(text: str, role: str = "") -> QLabel:
    """In line with the text of a link."""
    widget = label(text, role)
    widget.setIndent(7)
    return widget


def paragraph(title: str, text: str) -> list[Part]:
    return [column(label(title, "strong"), label(text, "muted"), spacing=2)] if text else []


def muted_line(text: str) -> QWidget:
    line = Elided(text)
    line.setObjectName("muted")
    return line


def barred(colour: str, *parts: Part) -> QLayout:
    bar = QFrame()
    bar.setFixedWidth(5)
    bar.setStyleSheet(f"background: {colour}; border-radius: 2px")
    return row(bar, column(*parts, spacing=2), spacing=10)


def alert(colour: str, *parts: Part) -> QWidget:
    box = frame(column(*parts, spacing=5, margin=6), "alert")
    box.setStyleSheet(f"#alert {{ border: 1px solid {colour}; border-radius: 6px }}")
    return box


def coloured(text: str, role: str, colour: str) -> QLabel:
    widget = label(text, role)
    widget.setStyleSheet(f"color: {colour}")
    return widget


def copyable(*facts: tuple[str, str | Sequence[str]]) -> QLayout:
    grid = QGridLayout()
    grid.setColumnStretch(1, 1)
    grid.setHorizontalSpacing(10)
    grid.setVerticalSpacing(0)
    for place, (name, value) in enumerate((name, value) for name, value in facts if value):
        values = [value] if isinstance(value, str) else value
        copy = QToolButton()
        copy.setObjectName("small")
        copy.setIcon(icon("copy"))
        copy.setIconSize(QSize(14, 14))
        copy.setToolTip(tr("Copy"))
        copy.setAccessibleName(f"{tr('Copy')}: {name}")
        copy.clicked.connect(lambda _=False, values=values: QGuiApplication.clipboard().setText("\n".join(values)))
        grid.addWidget(label(name, "muted", wrap=False), place, 0)
        text = wording.some(values, 12)
        grid.addWidget(label(text) if len(values) == 1 and text == breakable(text) else Elided(text), place, 1)
        grid.addWidget(copy, place, 2)
    return grid
