"""What the views that quote a file share: the font, the margin, and the colours of tags and strings."""

import re
from collections.abc import Iterator

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent, QTextCursor
from PySide6.QtWidgets import QPlainTextEdit, QWidget

from citygauge_app.window import theme

# A pattern, and its colour on light and on dark.
_SYNTAX = ((re.compile(r"</?[\w:.-]+|/?>"), "#1f5f9f", "#7db8f0"), (re.compile(r'"[^"]*"'), "#8a4b12", "#e5b879"))
LINE_ENDS = re.compile("[\r\x85\u2028\u2029\ufdd0\ufdd1]")  # to Qt, but not to the file


class QuotedText(QPlainTextEdit):
    def __init__(self) -> None:
        super().__init__()
        self.colours = theme.LIGHT
        self._gutter = _Gutter(self)
        self.setFont(theme.fixed_font())
        self.setObjectName("source")
        self.setReadOnly(True)
        self.updateRequest.connect(lambda *_: self._gutter.update())

    def visible_rows(self) -> Iterator[tuple[int, QRectF]]:
        block = self.firstVisibleBlock()
        while block.isValid() and not self.document().isEmpty():
            box = self.blockBoundingGeometry(block).translated(self.contentOffset())
            if box.top() > self.viewport().height():
                return
            yield block.blockNumber(), box
            block = block.next()

    def paint_margin(self, painter: QPainter, number: int, box: QRectF) -> None:
        """Beside one row."""
        raise NotImplementedError

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_gutter()

    def _fit_margin(self, widest: str) -> None:
        self.setViewportMargins(self.fontMetrics().horizontalAdvance(widest) + 16, 0, 0, 0)
        self._place_gutter()

    def _place_gutter(self) -> None:
        self._gutter.setGeometry(0, 0, self.viewportMargins().left(), self.viewport().height())

    def _cursor(self, start: int, end: int) -> QTextCursor:
        cursor = QTextCursor(self.document())
        cursor.setPosition(start)
        cursor.setPosition(end, QTextCursor.MoveMode.KeepAnchor)
        return cursor


def syntax_colours(text: str, colours: theme.Theme) -> Iterator[tuple[int, int, QColor]]:
    """Start, length and colour."""
    for pattern, light, dark in _SYNTAX:
        for found in pattern.finditer(text):
            yield found.start(), len(found[0]), QColor(dark if colours is theme.DARK else light)


def draw_right(painter: QPainter, box: QRectF, inset: float, text: str, colour: str) -> None:
    painter.setPen(QColor(colour))
    painter.drawText(QRectF(0, box.top(), box.width() - inset, 20), Qt.AlignmentFlag.AlignRight, text)


class _Gutter(QWidget):
    def __init__(self, view: QuotedText) -> None:
        super().__init__(view)
        self._view = view

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setFont(self._view.font())
            for number, box in self._view.visible_rows():
                self._view.paint_margin(painter, number, QRectF(0, box.top(), self.width(), box.height()))
