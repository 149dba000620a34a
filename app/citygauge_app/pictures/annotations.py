"""All that is painted over a rendered scene: marks, inset, legend, compass and scale."""

import math
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter

from citygauge.i18n import length, number, tr
from citygauge_app.pictures.labels import paint_labels
from citygauge_app.pictures.painting import font, paint_shapes, paint_symbol, pen, tint
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.colouring import LegendEntry
from citygauge_viewer.scene.legend_size import MARGIN, ROUND_LABEL, ROUND_ROWS, ROW
from citygauge_viewer.scene.marks.inset import inset_of
from citygauge_viewer.scene.marks.kinds import Inset, Mark
from citygauge_viewer.scene.marks.overlay import marks
from citygauge_viewer.scene.preview import Side
from citygauge_viewer.scene.scene import Scene

_CONTROLS = 48  # pixels that a row or column of buttons takes
_ROOM_FOR_COMPASS = 400  # pixels of height


def annotate(
    painter: QPainter,
    scene: Scene,
    *,
    legend: bool = True,
    numbered: Sequence[int] = (),
    covered: Sequence[QRectF] = (),
    on_top: Sequence[Mark] = (),
    with_inset: bool = True,
) -> list[QRectF]:
    """Keeps clear of what is `covered` by controls. Returns the boxes of all that has text."""
    tones = palette.tones(scene.look.dark)
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.TextAntialiasing)
    (width, height), drawn = scene.size, [*marks(scene, numbered), *on_top]
    taken = list(covered)
    paint_shapes(painter, drawn, tones, scene.size)
    if scene.side:
        taken.append(_badge(painter, scene.side, tones, covered))
    if legend and scene.legend:
        taken.append(_legend(painter, scene.legend, tones, scene.size))
    if scene.city.drawable and height >= _ROOM_FOR_COMPASS:
        _compass(painter, scene.view, tones, QPointF(width - 50, height - 72))
        _scale_bar(painter, scene.view.pixel(scene.size), tones, QPointF(width - 50, height - MARGIN))
        taken.append(QRectF(width - 94, height - 110, 94, 110))
    if with_inset and (inset := inset_of(scene)):
        changed = scene.view.project(scene.side.change.points[:200], scene.size).tolist() if scene.side else []
        taken.append(box := _room_for(inset, scene.size, taken, [QPointF(x, y) for x, y in changed]))
        _inset(painter, inset, box, tones)
    paint_labels(painter, drawn, tones, scene.size, taken)
    return taken[len(covered) :]


def _badge(painter: QPainter, side: Side, tones: palette.Tones, covered: Sequence[QRectF]) -> QRectF:
    """At the top left, under what controls are there. The later side's is filled."""
    painter.setFont(font(16, bold=True))
    box = QRectF(MARGIN, MARGIN, max(painter.fontMetrics().horizontalAdvance(side.title) + 30, 104), 32)
    for control in sorted(covered, key=QRectF.top):
        if control.intersects(box):
            box.moveTop(control.bottom() + 8)
    painter.setPen(pen(tones.ink, 2))
    painter.setBrush(QColor(tones.ink if side.is_after else tones.paper))
    painter.drawRoundedRect(box, 16, 16)
    painter.setPen(QColor(tones.paper if side.is_after else tones.ink))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, side.title)
    return box


def _room_for(inset: Inset, size: Size, taken: list[QRectF], marked: list[QPointF]) -> QRectF:
    """At the picture's rim, from the top right on, where it covers neither its own spot nor anything else."""
    right, bottom = (extent - MARGIN - inset.side for extent in size)
    boxes = [
        QRectF(x, y, inset.side, inset.side)
        for y in (MARGIN, MARGIN + _CONTROLS, bottom)
        for x in (right, right - _CONTROLS, MARGIN, right - 2 * _CONTROLS)
    ]
    spot = QRectF(inset.at[0] - 30, inset.at[1] - 30, 60, 60)
    return min(
        boxes,
        key=lambda box: 2 * box.intersects(spot) + any(map(box.intersects, taken)) + any(map(box.contains, marked)) / 2,
    )


def _inset(painter: QPainter, inset: Inset, box: QRectF, tones: palette.Tones) -> None:
    x, y = inset.at.tolist()
    rim, side = QPointF(min(max(x, box.left()), box.right()), min(max(y, box.top()), box.bottom())), inset.side
    leader = pen(tint(tones.ink, 0.5), 1)
    leader.setDashPattern([2, 4])
    painter.setPen(leader)
    painter.drawLine(QPointF(x, y), rim)
    painter.fillRect(box, QColor(tones.paper))
    painter.save()
    painter.setClipRect(box)
    painter.translate(box.topLeft())
    paint_shapes(painter, inset.marks, tones, (side, side))
    _scale_bar(painter, inset.metres_per_pixel, tones, QPointF(side - 47, side - 9))
    text = tr("{factor} × larger", factor=number(float(f"{inset.magnification:.2g}")))
    heading = QRectF(4, 4, painter.fontMetrics().horizontalAdvance(text) + 10, 18)
    painter.fillRect(heading, tint(tones.paper, 0.85))
    painter.drawText(heading, Qt.AlignmentFlag.AlignCenter, text)
    paint_labels(painter, inset.marks, tones, (side, side), [heading, QRectF(side - 90, side - 28, 90, 28)])
    painter.restore()
    painter.setPen(pen(tint(tones.ink, 0.6), 1.2))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(box)


def _legend(painter: QPainter, entries: list[LegendEntry], tones: palette.Tones, size: Size) -> QRectF:
    painter.setFont(font(12))
    width = max(painter.fontMetrics().horizontalAdvance(entry.label) for entry in entries) + ROUND_LABEL
    height = ROW * len(entries) + ROUND_ROWS
    box = QRectF(MARGIN, size[1] - MARGIN - height, width, height)
    painter.setPen(pen(tint(tones.ink, 0.12), 1))
    painter.setBrush(tint(tones.paper, 0.9))
    painter.drawRoundedRect(box, 7, 7)
    for row, entry in enumerate(entries):
        top = box.top() + 6 + ROW * row
        swatch = QRectF(box.left() + 10, top + 3.5, 12, 12)
        if entry.symbol:
            paint_symbol(painter, entry.symbol, swatch.center(), entry.colour, tones, 6)
        else:
            painter.setPen(pen(tint(tones.ink, 0.25), 1))
            painter.setBrush(QColor(entry.colour))
            painter.drawRoundedRect(swatch, 3, 3)
        if entry.hatched:
            painter.setBrush(QBrush(tint("#000000", 0.6), Qt.BrushStyle.FDiagPattern))
            painter.drawRoundedRect(swatch, 3, 3)
        painter.setPen(QColor(tones.ink))
        painter.drawText(QRectF(box.left() + 30, top, width, ROW), Qt.AlignmentFlag.AlignVCenter, entry.label)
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
