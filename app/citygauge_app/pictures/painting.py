"""Painting a scene's marks."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen, QPolygonF

from citygauge.arrays import Floats
from citygauge_viewer.scene.camera import Size
from citygauge_viewer.scene.marks import Callout, Dots, Label, Lines, Mark, Patch
from citygauge_viewer.scene.palette import Tones

_CALLOUT_PLACES = [(x * far, y * far) for far in (1, 1.9, 2.8) for x, y in ((1, -1), (-1, -1), (1, 1), (-1, 1))]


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


def paint_marks(painter: QPainter, marks: Iterable[Mark], tones: Tones, size: Size, taken: list[QRectF]) -> None:
    """Callouts keep clear of what is `taken`, and of each other."""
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
            case Label():
                taken.append(_tag(painter, mark, tones))
            case Callout():
                taken.append(_callout(painter, mark, tones, size, taken))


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


def _tag(painter: QPainter, mark: Label, tones: Tones) -> QRectF:
    painter.setFont(font(11))
    box = QRectF(0, 0, max(painter.fontMetrics().horizontalAdvance(mark.text) + 9, 17), 17)
    box.moveCenter(QPointF(*mark.at))
    painter.setPen(pen(tint(tones.ink, 0.35), 1))
    painter.setBrush(tint(tones.paper, 0.92))
    painter.drawRoundedRect(box, 8.5, 8.5)
    painter.setPen(QColor(tones.ink))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, mark.text)
    return box


def _callout(painter: QPainter, mark: Callout, tones: Tones, size: Size, taken: list[QRectF]) -> QRectF:
    spot, picture = QPointF(*mark.at), QRectF(0, 0, *size)
    if not picture.contains(spot):
        return QRectF()
    painter.setFont(font(13, bold=True))
    width, height = painter.fontMetrics().horizontalAdvance(mark.text) + 18, 25
    boxes, joints = [], []
    for right, down in _CALLOUT_PLACES:
        joint = spot + QPointF(46 * right, 46 * down)
        joints.append(joint)
        boxes.append(QRectF(joint.x() - width * (right < 0), joint.y() - height / 2, width, height))
    clashes = [2 * (not picture.contains(box)) + any(map(box.intersects, taken)) for box in boxes]
    best = clashes.index(min(clashes))
    joint, box = joints[best], boxes[best]
    for stroke in (pen(tint(tones.paper, 0.8), 3.4), pen(tones.ink, 1.2)):
        painter.setPen(stroke)
        painter.drawLine(spot, joint)
    painter.setPen(pen(mark.colour, 2))
    painter.setBrush(QColor(tones.paper))
    painter.drawRoundedRect(box, 6, 6)
    painter.setPen(QColor(tones.ink))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, mark.text)
    return box
