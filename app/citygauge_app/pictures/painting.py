"""Painting a scene's marks."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen, QPolygonF

from citygauge.arrays import Floats
from citygauge_viewer.scene.camera import Size
from citygauge_viewer.scene.colouring import Symbol
from citygauge_viewer.scene.marks.kinds import Dots, Lines, Mark, Patch, Symbols
from citygauge_viewer.scene.palette import Tones


def font(pixels: int, bold: bool = False) -> QFont:
    result = QFont()
    result.setPixelSize(pixels)
    result.setBold(bold)
    result.setFeature(QFont.Tag("liga"), 0)  # or an id with "fl" in it cannot be searched for in a PDF
    return result


def tint(colour: str, opacity: float) -> QColor:
    result = QColor(colour)
    result.setAlphaF(opacity)
    return result


def pen(colour: QColor | str, width: float) -> QPen:
    return QPen(QColor(colour), width, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap, Qt.PenJoinStyle.RoundJoin)


def paint_shapes(painter: QPainter, marks: Iterable[Mark], tones: Tones, size: Size) -> None:
    """All but the marks with text, which must find room first."""
    for mark in marks:
        match mark:
            case Lines():
                _lines(painter, mark, tones, size)
            case Dots():
                _dots(painter, mark, tones)
            case Symbols():
                for x, y in mark.centres.tolist():
                    paint_symbol(painter, mark.symbol, QPointF(x, y), mark.colour, tones)
            case Patch():
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(tint(mark.colour, 0.13))
                painter.drawPolygon(QPolygonF([QPointF(x, y) for x, y in mark.corners.tolist()]))


def paint_symbol(
    painter: QPainter, symbol: Symbol, at: QPointF, colour: str, tones: Tones, radius: float = 7.5
) -> None:
    """Each has a shape of its own, so that colour is not all that tells them apart."""
    box, arm = QRectF(at.x() - radius, at.y() - radius, 2 * radius, 2 * radius), radius / 2
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if symbol in (Symbol.PLUS, Symbol.CROSS):
        painter.setPen(pen(tones.paper, 1.5))
        painter.setBrush(QColor(colour))
        painter.drawEllipse(box.adjusted(-1, -1, 1, 1))
        painter.setPen(pen(tones.paper, 2))
        way = QPointF(arm, 0) if symbol == Symbol.PLUS else QPointF(arm, arm) * 0.75
        painter.drawLines([QLineF(at - each, at + each) for each in (way, QPointF(-way.y(), way.x()))])
        return
    is_dashed = symbol in (Symbol.DASHES, Symbol.DASHED_RING)
    stroke = pen(colour, 1.8 if is_dashed else 2.4)
    if is_dashed:
        stroke.setDashPattern([1.4, 2.2])
    for each in (pen(tones.paper, stroke.widthF() + 2.5), stroke):
        painter.setPen(each)
        painter.drawRect(box) if symbol == Symbol.DASHES else painter.drawEllipse(box)
    if symbol == Symbol.TARGET:
        painter.setPen(pen(tones.paper, 1))
        painter.setBrush(QColor(colour))
        painter.drawEllipse(at, arm + 0.5, arm + 0.5)


def _clipped(segments: Floats, size: Size) -> Floats:
    """Seen from close by, an edge is millions of pixels long, and Qt would draw every dash of it."""
    start, way = segments[:, 0], segments[:, 1] - segments[:, 0]
    safe = np.where(way == 0, 1e-12, way)
    first, second = (-20 - start) / safe, (np.add(size, 20) - start) / safe
    enter, leave = np.minimum(first, second).max(1).clip(min=0), np.maximum(first, second).min(1).clip(max=1)
    return np.hstack([start + way * enter[:, None], start + way * leave[:, None]])[enter <= leave]


def _lines(painter: QPainter, mark: Lines, tones: Tones, size: Size) -> None:
    lines = [QLineF(*ends) for ends in _clipped(mark.segments, size).tolist()]
    if not lines:
        return
    if mark.halo:
        painter.setPen(pen(tones.paper, mark.width + 3))
        painter.drawLines(lines)
    stroke = pen(mark.colour, mark.width)
    if mark.dashed:
        stroke.setDashPattern([4, 4])
    painter.setPen(stroke)
    painter.drawLines(lines)


def _dots(painter: QPainter, mark: Dots, tones: Tones) -> None:
    strokes = [pen(tones.paper, 5), pen(mark.colour, 2.4)] if mark.hollow else [pen(tones.paper, 1.2)]
    painter.setBrush(Qt.BrushStyle.NoBrush if mark.hollow else QColor(mark.colour))
    for stroke in strokes:
        painter.setPen(stroke)
        for x, y in mark.centres.tolist():
            painter.drawEllipse(QPointF(x, y), mark.radius + 0.6, mark.radius + 0.6)
