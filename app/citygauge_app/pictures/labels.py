"""Painting the marks that have text, so that none covers another."""

import cmath
from collections.abc import Iterator, Sequence

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from citygauge_app.pictures.painting import font, pen, tint
from citygauge_viewer.scene.camera import Size
from citygauge_viewer.scene.marks.kinds import Callout, Label, Mark
from citygauge_viewer.scene.palette import Tones

_CORNERS = ((-1, -1), (1, -1), (1, 1), (-1, 1))  # the top left first: the top right leads to the inset
_CALLOUT_PLACES = [(46 * x, 46 * y * far) for far in (1, 1.7, 2.4, 3.1, 3.8, 4.5) for x, y in _CORNERS]
_TURNS = (0, 0.8, -0.8, 1.6, -1.6, 2.4, -2.4, 3.1)  # radians from a label's best direction
_CLEARANCE = 2  # pixels between two labels


def paint_labels(painter: QPainter, marks: Sequence[Mark], tones: Tones, size: Size, taken: list[QRectF]) -> None:
    """They keep clear of what is `taken`, and are added to it. Those that matter most choose first."""
    labels, picture = [mark for mark in marks if isinstance(mark, Label)], QRectF(0, 0, *size)
    callouts = [mark for mark in marks if isinstance(mark, Callout) and picture.contains(QPointF(*mark.at))]
    spots = [QRectF(mark.at[0] - 4, mark.at[1] - 4, 8, 8) for mark in marks if isinstance(mark, Label | Callout)]

    def room(boxes: Iterator[QRectF]) -> QRectF | None:
        for box in boxes:
            wide = box.adjusted(-_CLEARANCE, -_CLEARANCE, _CLEARANCE, _CLEARANCE)
            if picture.contains(box) and not any(map(wide.intersects, taken)) and not any(map(box.intersects, spots)):
                taken.append(box)
                return box
        return None

    def placed(wanted: list[Label]) -> list[tuple[Label, QRectF]]:
        return [(mark, box) for mark in wanted if (box := room(_label_boxes(painter, mark)))]

    tags = placed([mark for mark in labels if mark.colour])
    signs = [(mark, box) for mark in callouts if (box := room(_callout_boxes(painter, mark)))]
    tags += placed([mark for mark in labels if not mark.colour])
    for callout, box in signs:
        _leader(painter, callout, box, tones)
    for label, box in tags:
        _tag(painter, label, box, tones)
    for callout, box in signs:
        _sign(painter, callout, box, tones)


def _label_boxes(painter: QPainter, mark: Label) -> Iterator[QRectF]:
    painter.setFont(font(11, bold=bool(mark.colour)))
    width, height = max(painter.fontMetrics().horizontalAdvance(mark.text) + 9, 17), 17
    for away in (13, 26) if mark.colour else (9,):
        for turn in _TURNS if mark.colour else _TURNS[:3]:
            way, box = complex(*mark.outward) * cmath.rect(1, turn), QRectF(0, 0, width, height)
            box.moveCenter(QPointF(*mark.at) + QPointF(way.real * (away + width / 2), way.imag * (away + height / 2)))
            yield box


def _callout_boxes(painter: QPainter, mark: Callout) -> Iterator[QRectF]:
    painter.setFont(font(13, bold=True))
    width, height = painter.fontMetrics().horizontalAdvance(mark.text) + 18, 25
    for right, down in _CALLOUT_PLACES:
        yield QRectF(mark.at[0] + right - width * (right < 0), mark.at[1] + down - height / 2, width, height)


def _tag(painter: QPainter, mark: Label, box: QRectF, tones: Tones) -> None:
    painter.setFont(font(11, bold=bool(mark.colour)))
    painter.setPen(pen(tint(tones.ink, 0.35), 1))
    painter.setBrush(QColor(mark.colour) if mark.colour else tint(tones.paper, 0.92))
    painter.drawRoundedRect(box, 8.5, 8.5)
    painter.setPen(QColor(tones.paper if mark.colour else tones.ink))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, mark.text)


def _leader(painter: QPainter, mark: Callout, box: QRectF, tones: Tones) -> None:
    joint = QPointF(box.left() if box.left() > mark.at[0] else box.right(), box.center().y())
    for stroke in (pen(tint(tones.paper, 0.8), 3.4), pen(tones.ink, 1.2)):
        painter.setPen(stroke)
        painter.drawLine(QPointF(*mark.at), joint)


def _sign(painter: QPainter, mark: Callout, box: QRectF, tones: Tones) -> None:
    painter.setFont(font(13, bold=True))
    painter.setPen(pen(mark.colour, 2))
    painter.setBrush(QColor(tones.paper))
    painter.drawRoundedRect(box, 6, 6)
    painter.setPen(QColor(tones.ink))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, mark.text)
