"""The text of the file round a fault, with its line numbers, and the culprit's numbers marked."""

from collections.abc import Iterator

from PySide6.QtCore import QMimeData, QRectF
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QResizeEvent, QSyntaxHighlighter, QTextCursor, QTextFormat
from PySide6.QtWidgets import QPlainTextEdit, QTextEdit

from citygauge.model.addresses import Span
from citygauge.read.inspection.excerpts import Row
from citygauge_app.window import theme
from citygauge_app.window.inspector.text.quoted_text import LINE_ENDS, QuotedText, draw_right, syntax_colours
from citygauge_app.window.inspector.text.quoting import Quotation

_ROWS_ABOVE = 2  # that stay in sight over the marked one


class SourceView(QuotedText):
    def __init__(self) -> None:
        super().__init__()
        self.quotation = Quotation()
        self.marked_row = -1
        self._indents: list[int] = []
        self._syntax = _Syntax(self)
        self.setLineWrapMode(QPlainTextEdit.LineWrapMode.NoWrap)

    def show_quotation(self, quotation: Quotation, dark: bool) -> None:
        """With one space for each level of indentation, since the panel is narrow."""
        rows, target = quotation.rows, quotation.target
        self.quotation, self.colours = quotation, theme.DARK if dark else theme.LIGHT
        self.marked_row = next((n for n, row in enumerate(rows) if target and row.end > target.start), len(rows) - 1)
        levels = sorted({row.depth for row in rows})
        self._indents = [levels.index(row.depth) for row in rows]
        texts = (" " * indent + LINE_ENDS.sub(" ", row.text) for indent, row in zip(self._indents, rows, strict=True))
        self.setPlainText("\n".join(texts))
        self._fit_margin(str(rows[-1].line if rows else 0))
        self.setExtraSelections(list(self._marks()) if rows else [])
        self._scroll_to_mark()

    def paint_margin(self, painter: QPainter, number: int, box: QRectF) -> None:
        """The row's line in the file, and a bar along the polygon."""
        row, subject, colours = self.quotation.rows[number], self.quotation.subject, self.colours
        draw_right(painter, box, 8, str(row.line), colours.ink if number == self.marked_row else colours.faint)
        if subject and subject.start < row.end and row.start < subject.end:
            painter.fillRect(QRectF(box.width() - 3, box.top(), 2, box.height()), QColor(colours.accent))

    def paintEvent(self, event: QPaintEvent) -> None:
        """Beside an index of CityJSON stands its vertex, which is no part of the text here."""
        super().paintEvent(event)
        with QPainter(self.viewport()) as painter:
            painter.setPen(QColor(self.colours.muted))
            for number, box in self.visible_rows():
                if note := vertex_note(self.quotation.rows[number]):
                    text = self.document().findBlockByNumber(number).text().rstrip(",") + ",   "
                    painter.drawText(box.adjusted(self.fontMetrics().horizontalAdvance(text), 0, self.width(), 0), note)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._scroll_to_mark()

    def createMimeDataFromSelection(self) -> QMimeData:
        """The file's own text, without the breaks and indents that were made for the panel."""
        cursor, parts = self.textCursor(), []
        for number, row in enumerate(self.quotation.rows):
            block = self.document().findBlockByNumber(number)
            start, end = block.position() + self._indents[number], block.position() + block.length() - 1
            if cursor.selectionStart() < end and cursor.selectionEnd() > start:
                part = self._cursor(max(start, cursor.selectionStart()), min(end, cursor.selectionEnd()))
                parts += [row.gap, part.selectedText()]
        data = QMimeData()
        data.setText("".join(parts[1:]))
        return data

    def _marks(self) -> Iterator[QTextEdit.ExtraSelection]:
        quotation, start = self.quotation, self.document().findBlockByNumber(self.marked_row).position()
        stripe = _highlight(self._cursor(start, start), self.colours.stripe)
        stripe.format.setProperty(QTextFormat.Property.FullWidthSelection, True)
        yield stripe
        marked = (quotation.selected, self.colours.chosen), (quotation.culprit, self.colours.culprit)
        spans = [(span, self.colours.stripe) for span in quotation.accomplices]
        spans += [(span, colour) for span, colour in marked if span]
        for span, colour in spans:
            yield from (_highlight(cursor, colour) for cursor in self._cursors(span))

    def _cursors(self, span: Span) -> Iterator[QTextCursor]:
        """A position's row holds only tags and numbers, so counting from its end takes bytes for characters."""
        for number, row in enumerate(self.quotation.rows):
            if span.start < row.end and row.start < span.end:
                block = self.document().findBlockByNumber(number)
                end = block.position() + block.length() - 1
                first = max(end - (row.end - span.start), block.position() + self._indents[number])
                yield self._cursor(first, max(end - max(row.end - span.end, 0), first))

    def _scroll_to_mark(self) -> None:
        """A culprit goes to the middle, between its neighbours; an element to the top, since its content follows."""
        if self.marked_row >= 0:
            is_position = self.quotation.target in (self.quotation.culprit, self.quotation.selected)
            half = self.viewport().height() // self.fontMetrics().lineSpacing() // 2
            self.verticalScrollBar().setValue(self.marked_row - (half if is_position else min(half, _ROWS_ABOVE)))
            self.horizontalScrollBar().setValue(self._overhang() if is_position else 0)

    def _overhang(self) -> int:
        """How far to scroll for the marked numbers to show to their end, without losing their start."""
        if not self.quotation.target or not (cursor := next(self._cursors(self.quotation.target), None)):
            return 0
        self.blockBoundingRect(cursor.block())  # lays the row out; only then does the scroll bar reach that far
        text, begin = cursor.block().text(), cursor.block().position()
        start, end = (
            self.fontMetrics().horizontalAdvance(text[: at - begin])
            for at in (cursor.selectionStart(), cursor.selectionEnd())
        )
        return min(start, end + 16 - self.viewport().width())


def vertex_note(row: Row) -> str:
    return f"→ [{', '.join(row.position.digits)}]" if row.position and row.position.vertex is not None else ""


def _highlight(cursor: QTextCursor, colour: str) -> QTextEdit.ExtraSelection:
    highlight = QTextEdit.ExtraSelection()
    highlight.cursor = cursor
    highlight.format.setBackground(QColor(colour))
    return highlight


class _Syntax(QSyntaxHighlighter):
    def __init__(self, view: SourceView) -> None:
        super().__init__(view.document())
        self._view = view

    def highlightBlock(self, text: str) -> None:
        for start, length, colour in syntax_colours(text, self._view.colours):
            self.setFormat(start, length, colour)
