"""A small histogram of one rule's sizes, with a threshold to drag."""

from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontInfo, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from citygauge.arrays import Floats
from citygauge.i18n import quantity, tr
from citygauge_app.pictures.painting import pen
from citygauge_app.window import theme

_BARS = 36
_WIDE_SPREAD = 20  # from this ratio of largest to smallest, a linear axis would heap nearly all into one bar
_MARGIN, _CAPTIONS = 6, 15  # pixels


@dataclass(frozen=True, slots=True)
class Spread:
    """The measured values of one rule, along an axis from 0 to 1 that has the limit at one end."""

    values: Floats
    limit: float
    unit: str
    sign: int  # -1 where smaller is worse

    @property
    def ends(self) -> tuple[float, float]:
        low, high = min(self.limit, float(self.values.min())), max(self.limit, float(self.values.max()))
        return (min(low, 0.0) if self.sign < 0 else low), (high if high > low else low + 1)

    @property
    def _knee(self) -> float:
        """Above it the axis is logarithmic."""
        low, high = self.ends
        least = low or (1.0 if self.unit == "count" else 0.001)
        return least if self.sign > 0 and high > _WIDE_SPREAD * least else 1e6 * (high - low)

    def share(self, value: Floats | float) -> Floats:
        (low, high), knee = self.ends, self._knee
        return np.log1p((np.clip(value, low, high) - low) / knee) / np.log1p((high - low) / knee)

    def value(self, share: float) -> float:
        """A round one."""
        (low, high), knee = self.ends, self._knee
        exact = low + knee * float(np.expm1(min(max(share, 0), 1) * np.log1p((high - low) / knee)))
        return float(round(exact)) if self.unit == "count" else float(f"{exact:.{2 if high > 3 * low else 3}g}")

    def left_by(self, threshold: float | None) -> Floats:
        return self.values if threshold is None else self.values[self.sign * self.values > self.sign * threshold]


class Histogram(QWidget):
    moved = Signal(object)  # the threshold, or None when it is back at the limit
    released = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.spread: Spread | None = None
        self.threshold: float | None = None
        self.dark = False
        self.setFixedHeight(62)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setCursor(Qt.CursorShape.SizeHorCursor)
        self.setAccessibleName(self.tr("Sizes of the findings"))
        self.setToolTip(self.tr("Drag to see what another limit would leave"))

    def x_of(self, value: float) -> float:
        assert self.spread
        return _MARGIN + float(self.spread.share(value)) * (self.width() - 2 * _MARGIN)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if event.buttons() & Qt.MouseButton.LeftButton:
            self._move_to((event.position().x() - _MARGIN) / (self.width() - 2 * _MARGIN))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.released.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = {Qt.Key.Key_Left: -1 / _BARS, Qt.Key.Key_Right: 1 / _BARS}
        if not self.spread or event.key() not in steps:
            return super().keyPressEvent(event)
        start, step = self.spread.limit if self.threshold is None else self.threshold, steps[Qt.Key(event.key())]
        share = float(self.spread.share(start)) + step
        while 0 < share < 1 and self.spread.value(share) == start:  # rounding would hold it where it is
            share += step
        self._move_to(share)
        self.released.emit()

    def paintEvent(self, event: QPaintEvent) -> None:
        if not (spread := self.spread):
            return
        colours, floor = theme.DARK if self.dark else theme.LIGHT, self.height() - _CAPTIONS
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            self._paint_bars(painter, spread, floor, colours)
            painter.setPen(pen(colours.border, 1))
            painter.drawLine(QPointF(_MARGIN, floor + 0.5), QPointF(self.width() - _MARGIN, floor + 0.5))
            dashed, x = pen(colours.muted, 1), self.x_of(spread.limit)
            dashed.setStyle(Qt.PenStyle.DashLine)
            painter.setPen(dashed)
            painter.drawLine(QPointF(x, 4), QPointF(x, floor + 3))
            self._paint_captions(painter, spread, floor)
            x = x if self.threshold is None else self.x_of(self.threshold)
            painter.setPen(pen(colours.ink, 1.5))
            if self.threshold is not None:
                painter.drawLine(QPointF(x, 6), QPointF(x, floor))
            painter.setBrush(QColor(colours.accent if self.hasFocus() else colours.panel))
            painter.drawEllipse(QPointF(x, 6), 4.5, 4.5)

    def _paint_bars(self, painter: QPainter, spread: Spread, floor: int, colours: theme.Theme) -> None:
        every, left = (
            np.histogram(spread.share(values), _BARS, (0, 1))[0]
            for values in (spread.values, spread.left_by(self.threshold))
        )
        width = (self.width() - 2 * _MARGIN) / _BARS
        for counts, colour in ((every, colours.faint), (left, colours.accent)):
            for bar in np.flatnonzero(counts).tolist():
                # By the root, or the one that is far out, which matters most, could not be seen.
                height = max((floor - 12) * float(np.sqrt(counts[bar] / every.max())), 2)
                painter.fillRect(QRectF(_MARGIN + bar * width + 0.5, floor - height, width - 1, height), QColor(colour))

    def _paint_captions(self, painter: QPainter, spread: Spread, floor: int) -> None:
        font = QFont(self.font())
        font.setPixelSize(QFontInfo(font).pixelSize() - 2)
        painter.setFont(font)
        limit = tr("limit {size}", size=quantity(spread.limit, spread.unit))
        low, high = (quantity(end, spread.unit) for end in spread.ends)
        box = QRectF(2, floor + 1, self.width() - 4, _CAPTIONS - 1)
        painter.drawText(box, Qt.AlignmentFlag.AlignLeft, limit if spread.sign > 0 else low)
        painter.drawText(box, Qt.AlignmentFlag.AlignRight, high if spread.sign > 0 else limit)

    def _move_to(self, share: float) -> None:
        if spread := self.spread:
            value, at_limit = spread.value(share), share <= 0 if spread.sign > 0 else share >= 1
            self.moved.emit(None if at_limit or spread.sign * value <= spread.sign * spread.limit else value)
