"""Flowing text and pictures down the pages of a PDF. Lengths are in tenths of a millimetre."""

from dataclasses import dataclass
from functools import cache

from PySide6.QtCore import QBuffer, QMarginsF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPageSize, QPainter, QPdfWriter, QTextLayout, QTextOption

from citygauge_app.pictures.painting import font, pen

LEFT, TOP, WIDTH, BOTTOM = 160, 150, 1780, 2790
INK, MUTED, RULE = "#1d2733", "#5c6875", "#d9dee5"


@dataclass(frozen=True, slots=True)
class Style:
    size: int = 30
    bold: bool = False
    colour: str = INK
    right: bool = False


@dataclass(frozen=True, slots=True)
class Cell:
    text: str
    left: float
    width: float
    style: Style = Style()


class Pages:
    def __init__(self, title: str) -> None:
        self._buffer = QBuffer()
        self._buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        self._writer = QPdfWriter(self._buffer)
        self._writer.setPageSize(QPageSize(QPageSize.PageSizeId.A4))
        self._writer.setPageMargins(QMarginsF())
        self._writer.setResolution(254)
        self._writer.setTitle(title)
        self._writer.setCreator("citygauge")
        self._title = title
        self._font = cache(font)
        self.painter = QPainter(self._writer)
        self.number, self.y = 1, float(TOP)
        self._footer()

    def finish(self) -> bytes:
        self.painter.end()
        return bytes(self._buffer.data().data())

    def turn(self) -> None:
        self._writer.newPage()
        self.number, self.y = self.number + 1, TOP
        self._footer()

    def need(self, height: float) -> None:
        if self.y + height > BOTTOM and self.y > TOP:
            self.turn()

    def height(self, *cells: Cell) -> float:
        return max(self._laid_out(cell).boundingRect().height() for cell in cells)

    def row(self, *cells: Cell, after: float = 8) -> float:
        """Cells side by side, on one page. Returns where their top came to be."""
        layouts = [self._laid_out(cell) for cell in cells]
        height = max(layout.boundingRect().height() for layout in layouts)
        self.need(height)
        top = self.y
        for cell, layout in zip(cells, layouts, strict=True):
            self.painter.setPen(QColor(cell.style.colour))
            layout.draw(self.painter, QPointF(LEFT + cell.left, top))
        self.y += height + after
        return top

    def line(self, after: float = 20) -> None:
        self.painter.setPen(pen(RULE, 2))
        self.painter.drawLine(QPointF(LEFT, self.y), QPointF(LEFT + WIDTH, self.y))
        self.y += after

    def swatch(self, colour: str, left: float, top: float, width: float = 24, height: float = 24) -> None:
        self.painter.setPen(Qt.PenStyle.NoPen)
        self.painter.setBrush(QColor(colour))
        self.painter.drawRoundedRect(QRectF(LEFT + left, top, width, height), 5, 5)

    def picture(self, data: bytes, width: float, left: float = 0) -> float:
        """Draw it without moving down. Returns its height."""
        image = QImage.fromData(data)
        height = width * image.height() / image.width()
        self.need(height)
        self.painter.drawImage(QRectF(LEFT + left, self.y, width, height), image)
        return height

    def _footer(self) -> None:
        self.painter.setFont(self._font(24))
        self.painter.setPen(QColor(MUTED))
        box = QRectF(LEFT, BOTTOM + 50, WIDTH, 40)
        title = self.painter.fontMetrics().elidedText(self._title, Qt.TextElideMode.ElideMiddle, WIDTH - 200)
        self.painter.drawText(box, Qt.AlignmentFlag.AlignLeft, title)
        self.painter.drawText(box, Qt.AlignmentFlag.AlignRight, str(self.number))

    def _laid_out(self, cell: Cell) -> QTextLayout:
        text = cell.text.replace("\n", "\N{LINE SEPARATOR}")
        layout = QTextLayout(text, self._font(cell.style.size, cell.style.bold), self._writer)
        option = QTextOption(Qt.AlignmentFlag.AlignRight if cell.style.right else Qt.AlignmentFlag.AlignLeft)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        layout.beginLayout()
        top = 0.0
        while top < BOTTOM - TOP - 100 and (line := layout.createLine()).isValid():
            line.setLineWidth(cell.width)
            line.setPosition(QPointF(0, top))
            top += cell.style.size * 1.32
        layout.endLayout()
        return layout
