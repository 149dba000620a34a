"""Painting a scene's marks."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen, QPolygonF

from citygauge.arrays import Floats
from citygauge_viewer.scene.camera import Size
from citygauge_viewer.scene.marks.kinds import Dots, Lines, Mark, Patch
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
            case Patch():
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(tint(mark.colour, 0.13))
                painter.drawPolygon(QPolygonF([QPointF(x, y) for x, y in mark.corners.tolist()]))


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
