"""All that is painted over a rendered scene: marks, legend, compass and scale."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from citygauge.i18n import length, tr
from citygauge_app.pictures.painting import font, paint_marks, pen, tint
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.colouring import LegendEntry
from citygauge_viewer.scene.marks import Callout, marks
from citygauge_viewer.scene.scene import Scene

_MARGIN, _ROW = 12, 19
_ROOM_FOR_COMPASS = 400  # pixels of height


def annotate(painter: QPainter, scene: Scene, *, legend: bool = True, numbered: Sequence[int] = ()) -> None:
    tones = palette.tones(scene.look.dark)
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    (width, height), drawn = scene.size, marks(scene, numbered)
    taken: list[QRectF] = []
    paint_marks(painter, (mark for mark in drawn if not isinstance(mark, Callout)), tones, scene.size, taken)
    if legend and scene.legend:
        taken.append(_legend(painter, scene.legend, tones, scene.size))
    if scene.city.drawable and height >= _ROOM_FOR_COMPASS:
        _compass(painter, scene.view, tones, QPointF(width - 50, height - 72))
        _scale_bar(painter, scene.view.pixel(scene.size), tones, QPointF(width - 50, height - _MARGIN))
        taken.append(QRectF(width - 94, height - 110, 94, 110))
    paint_marks(painter, (mark for mark in drawn if isinstance(mark, Callout)), tones, scene.size, taken)


def _legend(painter: QPainter, entries: list[LegendEntry], tones: palette.Tones, size: Size) -> QRectF:
    painter.setFont(font(12))
    width = max(painter.fontMetrics().horizontalAdvance(entry.label) for entry in entries) + 41
    height = _ROW * len(entries) + 12
    box = QRectF(_MARGIN, size[1] - _MARGIN - height, width, height)
    painter.setPen(pen(tint(tones.ink, 0.12), 1))
    painter.setBrush(tint(tones.paper, 0.9))
    painter.drawRoundedRect(box, 7, 7)
    for row, entry in enumerate(entries):
        top = box.top() + 6 + _ROW * row
        swatch = QRectF(box.left() + 10, top + 3.5, 12, 12)
        painter.setPen(pen(tint(tones.ink, 0.25), 1))
        painter.setBrush(QColor(entry.colour))
        painter.drawRoundedRect(swatch, 3, 3)
        if entry.hatched:
            painter.setBrush(QBrush(tint("#000000", 0.6), Qt.BrushStyle.FDiagPattern))
            painter.drawRoundedRect(swatch, 3, 3)
        painter.setPen(QColor(tones.ink))
        painter.drawText(QRectF(box.left() + 30, top, width, _ROW), Qt.AlignmentFlag.AlignVCenter, entry.label)
    return box


def _compass(painter: QPainter, view: View, tones: palette.Tones, centre: QPointF) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(tint(tones.paper, 0.75))
    painter.drawEllipse(centre, 36, 36)
    painter.setFont(font(11, bold=True))
    for (right, up, _), name, strength in zip(
        view.axes.T.tolist(), (tr("E"), tr("N"), "Z"), (0.55, 1, 0.55), strict=True
    ):
        way, shown = QPointF(right, -up), math.hypot(right, up)
        if shown > 0.2:
            painter.setPen(pen(tint(tones.ink, strength), 1.6))
            painter.drawLine(centre, centre + way * 20)
            at = centre + way * (20 + 8 / shown)
            painter.drawText(QRectF(at.x() - 9, at.y() - 9, 18, 18), Qt.AlignmentFlag.AlignCenter, name)


def _scale_bar(painter: QPainter, metres_per_pixel: float, tones: palette.Tones, foot: QPointF) -> None:
    """True at the centre of orbit."""
    longest = 76 * metres_per_pixel
    power = 10.0 ** math.floor(math.log10(longest))
    metres = max(step * power for step in (0.5, 1, 2, 5) if step * power <= longest)
    half, x, y = metres / metres_per_pixel / 2, foot.x(), foot.y()
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(tint(tones.paper, 0.75))
    painter.drawRoundedRect(QRectF(x - 43, y - 19, 86, 24), 5, 5)
    painter.setPen(pen(tint(tones.ink, 0.8), 1.2))
    painter.drawLines([QLineF(x - half, y, x + half, y), *(QLineF(end, y, end, y - 3) for end in (x - half, x + half))])
    painter.setFont(font(11))
    painter.drawText(QRectF(x - 43, y - 18, 86, 15), Qt.AlignmentFlag.AlignCenter, length(metres))
