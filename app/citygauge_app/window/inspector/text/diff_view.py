"""What a mend removes from the file's text and adds to it."""

from collections.abc import Sequence

from PySide6.QtCore import QMimeData, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPaintEvent, QResizeEvent, QSyntaxHighlighter

from citygauge_app.window import theme
from citygauge_app.window.inspector.text.quoted_text import LINE_ENDS, QuotedText, draw_right, syntax_colours
from citygauge_app.window.mending.diff.rows import DiffKind, DiffRow

_CHANGES = (DiffKind.REMOVED, DiffKind.ADDED)
_MAY_WRAP = "\u200b"  # has no width


class DiffView(QuotedText):
    """Changed rows wrap and the others are shortened, so that no change is out of sight to the right."""

    def __init__(self) -> None:
        super().__init__()
        self.rows: Sequence[DiffRow] = ()
        self._filled_width = 0
        self._emphasis = _Emphasis(self)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def show_rows(self, rows: Sequence[DiffRow], dark: bool) -> None:
        """Those of `diff_rows`. Their first difference is among the first four."""
        self.rows, self.colours = (), theme.DARK if dark else theme.LIGHT
        self.clear()
        self._fit_margin(f"{max((row.line or 0 for row in rows), default=0)}+")
        self.rows = rows
        self._fill()

    def tints(self, kind: DiffKind) -> theme.Tints | None:
        return {DiffKind.REMOVED: self.colours.removed, DiffKind.ADDED: self.colours.added}.get(kind)

    def paint_margin(self, painter: QPainter, number: int, box: QRectF) -> None:
        row, colours = self.rows[number], self.colours
        self._paint_ground(painter, row, box)
        tints = self.tints(row.kind)
        draw_right(painter, box, 2, row.kind.value, tints.sign if tints else colours.muted)
        if row.line:
            draw_right(painter, box, 14, str(row.line), colours.muted if tints else colours.faint)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            for number, box in self.visible_rows():
                self._paint_ground(painter, self.rows[number], QRectF(0, box.top(), self.width(), box.height()))
        super().paintEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if self.rows and self.width() != self._filled_width:
            scrolled = self.verticalScrollBar().value()
            self._fill()
            self.verticalScrollBar().setValue(scrolled)

    def createMimeDataFromSelection(self) -> QMimeData:
        """The mended file's own text, with what is folded away; the input's, if only removed rows are selected."""
        cursor, document, data = self.textCursor(), self.document(), QMimeData()
        first, last = (
            document.findBlock(at).blockNumber() for at in (cursor.selectionStart(), cursor.selectionEnd() - 1)
        )
        rows, selected = self.rows[first : last + 1], cursor.selectedText().replace(_MAY_WRAP, "").strip()
        if len(rows) == 1 and selected in rows[0].text:
            data.setText(selected)
        else:
            kept = [row for row in rows if row.kind is not DiffKind.REMOVED] or rows
            data.setText("".join(row.written for row in kept).strip())
        return data

    def _fill(self) -> None:
        self._filled_width = self.width()
        room = self.width() - self.viewportMargins().left() - self.verticalScrollBar().sizeHint().width() - 12
        columns = max(int(room * 100 / self.fontMetrics().horizontalAdvance("0" * 100)), 12)
        self.setPlainText("\n".join(_fitted(row, columns) for row in self.rows))

    def _paint_ground(self, painter: QPainter, row: DiffRow, box: QRectF) -> None:
        if tints := self.tints(row.kind):
            painter.fillRect(box, QColor(tints.row))
        elif row.kind is DiffKind.FOLD:
            painter.fillRect(box, QColor(self.colours.border))


def _fitted(row: DiffRow, columns: int) -> str:
    text = " " * row.indent + LINE_ENDS.sub(" ", row.text).replace("\t", " ").replace("\n", " ")
    if row.kind in _CHANGES:
        return _wrappable(text)
    if len(text) <= columns:
        return text
    tail = columns // 2 if row.kind is DiffKind.FOLD else 0  # ids differ at their ends
    return f"{text[: columns - tail - 1]}…{text[len(text) - tail :]}"


def _wrappable(text: str) -> str:
    """Else a ring of CityJSON would wrap inside a number."""
    return text.replace(",", "," + _MAY_WRAP)


class _Emphasis(QSyntaxHighlighter):
    def __init__(self, view: DiffView) -> None:
        super().__init__(view.document())
        self._view = view

    def highlightBlock(self, text: str) -> None:
        if not text:
            return
        row, colours = self._view.rows[self.currentBlock().blockNumber()], self._view.colours
        if not (tints := self._view.tints(row.kind)):
            self.setFormat(0, 2 * len(text), QColor(colours.ink if row.kind is DiffKind.FOLD else colours.muted))
            return
        for start, length, colour in syntax_colours(text, colours):
            self.setFormat(start, length, colour)
        for span in row.stressed:
            start, end = (row.indent + len(_wrappable(row.text[:at]).encode("utf-16-le")) // 2 for at in span)
            style = self.format(start)
            style.setForeground(QColor(colours.ink))
            style.setBackground(QColor(tints.words))
            style.setFontWeight(QFont.Weight.Bold)
            self.setFormat(start, end - start, style)
