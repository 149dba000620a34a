"""What a row of a tree says, and how it is painted."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QModelIndex, QObject, QPersistentModelIndex, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontInfo, QFontMetrics, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from citygauge.i18n import tr
from citygauge_app import wording
from citygauge_app.pictures.painting import pen
from citygauge_app.window import theme

INDENT, FOLD_WIDTH, EYE_WIDTH = 14, 22, 28


@dataclass(slots=True)
class TreeRow:
    text: str
    aside: str = ""  # at the right, quieter
    hint: str = ""  # after the text if there is room, quieter
    tip: str = ""
    colour: str = ""  # of the swatch
    hollow: bool = False
    aside_colour: str = ""
    heading: bool = False
    unfolded: bool | None = None  # None for a leaf
    depth: int = 0
    dark: bool = False
    count: str = ""  # of what a fold holds, before the aside
    mark: str = ""  # stands out, before the count
    mark_colour: str = ""  # the accent, if empty
    below: str = ""  # a second line, quieter
    quiet: bool = False
    is_name: bool = True  # ids differ at their ends, so the middle gives way
    hidden: bool = False  # in the scene; an eye at the right brings it back

    @property
    def words(self) -> str:
        """For a screen reader."""
        return wording.dotted(self.text, self.mark, self.count, self.aside, self.below, tr("hidden") * self.hidden)


class RowPainter(QStyledItemDelegate):
    def __init__(self, row_at: Callable[[int], TreeRow], parent: QObject) -> None:
        super().__init__(parent)
        self._row_at = row_at

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        row = self._row_at(index.row())
        colours, box = theme.DARK if row.dark else theme.LIGHT, option.rect
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if option.state & (QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_MouseOver):
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(
                QColor(colours.chosen if option.state & QStyle.StateFlag.State_Selected else colours.hover)
            )
            painter.drawRoundedRect(QRectF(box).adjusted(3, 1, -3, -1), 5, 5)
        x, lower = box.left() + row.depth * INDENT + FOLD_WIDTH, QRect(box)
        if row.below:
            box = box.adjusted(0, 0, 0, -option.fontMetrics.height())
            lower.setTop(box.bottom() - 7)
        middle = box.center().y() + 1
        if row.unfolded is not None:
            corners = ((-4, -2), (0, 2), (4, -2)) if row.unfolded else ((-2, -4), (2, 0), (-2, 4))
            painter.setPen(pen(colours.muted, 1.4))
            painter.drawPolyline([QPointF(x - 9 + right, middle + down) for right, down in corners])
        if row.colour:
            painter.setPen(pen(row.colour, 2 if row.heading else 1.5))
            painter.setBrush(Qt.BrushStyle.NoBrush if row.hollow else QColor(row.colour))
            half, rounding = (4.5, 2) if row.heading else (3.5, 3.5)
            painter.drawRoundedRect(QRectF(x + 6 - half, middle - half, 2 * half, 2 * half), rounding, rounding)
            x += 18
        free = QRect(x, box.top(), box.right() - 9 - x, box.height())
        if row.hidden:
            painter.setOpacity(0.7)
            theme.icon("hide").paint(painter, QRect(box.right() - EYE_WIDTH + 5, middle - 8, 16, 16))
            free.setRight(box.right() - EYE_WIDTH)
        plain, bold = QFont(option.font), QFont(option.font)
        bold.setBold(row.heading)
        _write(painter, QRect(x, lower.top(), free.width(), lower.height()), row.below, plain, colours.muted)
        aside = _write(painter, free, row.aside, plain, row.aside_colour or colours.muted, Qt.AlignmentFlag.AlignRight)
        free.setRight(free.right() - aside - 6 * bool(aside))
        for text, colour in ((row.count, colours.muted), (row.mark, row.mark_colour or colours.accent)):
            if text:
                free.setRight(free.right() - _badge(painter, free, text, plain, colour) - 5)
        cut = Qt.TextElideMode.ElideMiddle if row.is_name else Qt.TextElideMode.ElideRight
        ink = colours.muted if row.quiet else colours.ink
        free.setLeft(free.left() + _write(painter, free, row.text, bold, ink, cut=cut) + 7)
        if free.width() > 40:
            _write(painter, free, row.hint, plain, colours.muted)
        painter.restore()


def _badge(painter: QPainter, box: QRect, text: str, font: QFont, colour: str) -> int:
    """At the right of the box. Returns the width taken."""
    small, tint = QFont(font), QColor(colour)
    small.setPixelSize(QFontInfo(font).pixelSize() - 2)
    tint.setAlpha(36)
    metrics = QFontMetrics(small)
    shape = QRectF(0, 0, metrics.horizontalAdvance(text) + 10, metrics.height() + 2)
    shape.moveCenter(QPointF(box.right() - shape.width() / 2, QRectF(box).center().y()))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(tint)
    painter.drawRoundedRect(shape, shape.height() / 2, shape.height() / 2)
    painter.setFont(small)
    painter.setPen(QColor(colour))
    painter.drawText(shape, Qt.AlignmentFlag.AlignCenter, text)
    return int(shape.width())


def _write(
    painter: QPainter,
    box: QRect,
    text: str,
    font: QFont,
    colour: str,
    side: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft,
    cut: Qt.TextElideMode = Qt.TextElideMode.ElideRight,
) -> int:
    """Returns the width taken."""
    metrics = QFontMetrics(font)
    shown = metrics.elidedText(" ".join(text[:400].split()), cut, box.width())
    painter.setFont(font)
    painter.setPen(QColor(colour))
    painter.drawText(box, side | Qt.AlignmentFlag.AlignVCenter, shown)
    return metrics.horizontalAdvance(shown)
