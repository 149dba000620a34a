"""Drawing the table of files: the signs for states, the cells and the header."""

from collections.abc import Sequence
from itertools import takewhile

from PySide6.QtCore import QPointF, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QHeaderView, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from citygauge.i18n import tr
from citygauge.model.features import State
from citygauge_app.file_states import Condition, FileState
from citygauge_app.window.inspector.files import file_rows
from citygauge_app.window.inspector.files.file_rows import COLUMNS, NAME, STATE, FileRows, Index, count_in
from citygauge_viewer.scene.palette import state_colour

ROW_HEIGHT = 22
SIGN_WIDTH = 22
PADDING = 4
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class Sign(QWidget):
    """A state's sign beside its words."""

    def __init__(self, state: Condition, dark: bool) -> None:
        super().__init__()
        self._state, self._dark = state, dark
        self.setFixedSize(14, 16)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            _draw_sign(painter, QRectF(self.rect()).center(), self._state, self._dark)


class Cells(QStyledItemDelegate):
    def __init__(self, rows: FileRows, parent: QWidget) -> None:
        super().__init__(parent)
        self._rows, self._shared, self.dark = rows, 0, False
        rows.modelReset.connect(self._compare_names)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        file, column, text = self._rows.files[index.row()], index.column(), index.data()
        room, colours = option.rect.adjusted(PADDING, 0, -PADDING, 0), option.palette
        painter.save()
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, colours.highlight())
        if column == STATE:
            centre = QPointF(option.rect.left() + SIGN_WIDTH / 2 + 1, QRectF(room).center().y())
            _draw_sign(painter, centre, file.state, self.dark)
            if option.rect.width() > SIGN_WIDTH:
                painter.setPen(QColor(state_colour(file.state.tone, self.dark)))
                painter.drawText(option.rect.adjusted(SIGN_WIDTH, 0, 0, 0), _LEFT, text)
        elif column == NAME:
            painter.setPen(colours.text().color())
            painter.drawText(room, _LEFT, fitted_name(text, self._shared, option.fontMetrics, room.width()))
        elif not count_in(file, column):
            painter.setPen(colours.dark().color())
            painter.drawText(room, _RIGHT, "·")
        else:
            tone = _tone(file, column)
            painter.setPen(QColor(state_colour(tone, self.dark)) if tone else colours.text().color())
            painter.drawText(room, _RIGHT, text)
        painter.restore()

    def _compare_names(self) -> None:
        columns = zip(*(file.name for file in self._rows.files), strict=False)
        self._shared = len(list(takewhile(lambda letters: len(set(letters)) == 1, columns)))


class FileTableHeader(QHeaderView):
    """Its arrow stands over the caption, where it takes no width."""

    def __init__(self, rows: FileRows, parent: QWidget) -> None:
        super().__init__(Qt.Orientation.Horizontal, parent)
        self._rows = rows
        self.setMinimumSectionSize(SIGN_WIDTH)
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)

    def sizeHint(self) -> QSize:
        return QSize(0, ROW_HEIGHT + 3)

    def caption_width(self, column: int) -> int:
        return QFontMetrics(self._small_font()).horizontalAdvance(tr(COLUMNS[column].caption))

    def paintSection(self, painter: QPainter, rect: QRect, column: int) -> None:
        colours, is_sorted = self.palette(), column == self._rows.sorted_by
        ink = (colours.text() if is_sorted else colours.dark()).color()
        room, is_left = rect.adjusted(PADDING, 6, -PADDING, -1), column <= NAME
        caption = COLUMNS[column].title if column == STATE and rect.width() > SIGN_WIDTH else COLUMNS[column].caption
        painter.save()
        painter.fillRect(rect, colours.base())
        painter.fillRect(rect.adjusted(0, rect.height() - 1, 0, 0), colours.mid())
        painter.setFont(self._small_font())
        painter.setPen(ink)
        painter.drawText(room, _LEFT if is_left else _RIGHT, tr(caption))
        if is_sorted:
            half = painter.fontMetrics().horizontalAdvance(tr(caption)) / 2 if caption else 8
            centre = QPointF(room.left() + half if is_left else room.right() - half, 5 if caption else 14)
            down = -2 if self._rows.is_reversed != (column == NAME) else 2
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(ink)
            painter.drawPolygon(_round(centre, [(-3.5, -down), (3.5, -down), (0, down)]))
        painter.restore()

    def _small_font(self) -> QFont:
        font = QFont(self.font())
        font.setPixelSize(11)
        return font


def fitted_name(name: str, shared: int, metrics: QFontMetrics, width: int) -> str:
    """The first `shared` letters are those of every file, so they are the first to go."""
    own = f"…{name[shared:]}" if shared else name
    if metrics.horizontalAdvance(own) > width and metrics.horizontalAdvance(name) > width:
        return metrics.elidedText(own, Qt.TextElideMode.ElideMiddle, width)
    return metrics.elidedText(name, Qt.TextElideMode.ElideLeft, width)


def _tone(file: FileState, column: int) -> State | None:
    if column == file_rows.ERRORS and file.open_errors:
        return State.ERRORS
    return State.WARNINGS if column == file_rows.WARNINGS else None


def _draw_sign(painter: QPainter, centre: QPointF, state: Condition, dark: bool) -> None:
    """Each has a shape of its own, since two share each of two colours, and not everyone sees colours."""
    colour = QColor(state_colour(state.tone, dark))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(colour, 1.8, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
    painter.setBrush(colour if state in (Condition.ERRORS, Condition.WARNINGS) else Qt.BrushStyle.NoBrush)
    if state == Condition.UNREADABLE:
        painter.drawLines(_round(centre, [(-4, -4), (4, 4), (-4, 4), (4, -4)]))
    elif state == Condition.VALID:
        painter.drawPolyline(_round(centre, [(-4.5, 0.5), (-1.5, 3.5), (4.5, -3.5)]))
    elif state == Condition.WARNINGS:
        painter.drawPolygon(_round(centre, [(-4, 3.5), (4, 3.5), (0, -3.5)]))
    elif state == Condition.NOT_CHECKED:
        painter.drawPolygon(_round(centre, [(-4.5, 0), (0, 4.5), (4.5, 0), (0, -4.5)]))
    else:
        painter.drawEllipse(centre, 4, 4)


def _round(centre: QPointF, offsets: Sequence[tuple[float, float]]) -> list[QPointF]:
    return [centre + QPointF(*offset) for offset in offsets]
