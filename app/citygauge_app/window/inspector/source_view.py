"""The lines of the file round a fault, with their numbers."""

import re

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import (
    QColor,
    QFontDatabase,
    QPainter,
    QPaintEvent,
    QResizeEvent,
    QSyntaxHighlighter,
    QTextCursor,
    QTextFormat,
)
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit, QWidget

from citygauge_app.window import theme

# A pattern, and its colour on light and on dark.
_SYNTAX = ((re.compile(r"</?[\w:.-]+|/?>"), "#1f5f9f", "#7db8f0"), (re.compile(r'"[^"]*"'), "#8a4b12", "#e5b879"))


class SourceView(QPlainTextEdit):
    def __init__(self) -> None:
        super().__init__()
        self.numbers: list[int] = []
        self.marked_line = 0
        self.colours = theme.LIGHT
        self._gutter, self._syntax = _Gutter(self), _Syntax(self)
        fixed = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
        fixed.setPixelSize(11)
        self.setFont(fixed)
        self.setObjectName("source")
        self.setReadOnly(True)
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)
        self.updateRequest.connect(lambda *_: self._gutter.update())

    def show_lines(self, lines: list[tuple[int, str]], marked: int, dark: bool) -> None:
        self.numbers, self.marked_line = [number for number, _ in lines], marked
        self.colours = theme.DARK if dark else theme.LIGHT
        self.setPlainText("\n".join(_narrowed([text for _, text in lines])))
        self.setViewportMargins(self.fontMetrics().horizontalAdvance(str(max(self.numbers, default=0))) + 14, 0, 0, 0)
        self._place_gutter()
        selections = []
        if marked in self.numbers:
            row, stripe = self.numbers.index(marked), QTextEdit.ExtraSelection()
            stripe.cursor = QTextCursor(self.document().findBlockByNumber(row))
            stripe.format.setBackground(QColor("#54481c" if dark else "#ffefb0"))
            stripe.format.setProperty(QTextFormat.Property.FullWidthSelection, True)
            selections.append(stripe)
        self.setExtraSelections(selections)
        self._scroll_to_mark()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_gutter()
        self._scroll_to_mark()

    def _scroll_to_mark(self) -> None:
        if self.marked_line in self.numbers:
            self.verticalScrollBar().setValue(self.numbers.index(self.marked_line) - 2)

    def _place_gutter(self) -> None:
        self._gutter.setGeometry(0, 0, self.viewportMargins().left(), self.viewport().height())


def _narrowed(lines: list[str]) -> list[str]:
    """One space for each level of indentation, since the panel is narrow. Only a real line end breaks a line."""
    lines = [re.sub("[\r\x85\u2028\u2029]", " ", line) for line in lines]
    depths = [len(line) - len(line.lstrip()) for line in lines]
    levels = sorted(set(depths))
    return [" " * levels.index(depth) + line.strip() for depth, line in zip(depths, lines, strict=True)]


class _Gutter(QWidget):
    def __init__(self, view: SourceView) -> None:
        super().__init__(view)
        self._view = view

    def paintEvent(self, event: QPaintEvent) -> None:
        view = self._view
        with QPainter(self) as painter:
            painter.setFont(view.font())
            for row, number in enumerate(view.numbers):
                box = view.blockBoundingGeometry(view.document().findBlockByNumber(row)).translated(
                    view.contentOffset()
                )
                painter.setPen(QColor(view.colours.ink if number == view.marked_line else view.colours.faint))
                painter.drawText(
                    QRect(0, round(box.top()), self.width() - 6, 20), Qt.AlignmentFlag.AlignRight, str(number)
                )


class _Syntax(QSyntaxHighlighter):
    def __init__(self, view: SourceView) -> None:
        super().__init__(view.document())
        self._view = view

    def highlightBlock(self, text: str) -> None:
        for pattern, light, dark in _SYNTAX:
            for found in pattern.finditer(text):
                self.setFormat(
                    found.start(), len(found[0]), QColor(dark if self._view.colours is theme.DARK else light)
                )
