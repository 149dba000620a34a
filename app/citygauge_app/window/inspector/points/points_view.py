"""The table of a ring's points. Its current row is the selection's position, and it asks for the edits by hand."""

from collections.abc import Callable

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtGui import QAction, QFontMetrics, QGuiApplication, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from citygauge.model.hand_edits import DeleteFace, DeletePoint, FaceName, MovePoint, PointName, ReverseFace
from citygauge_app.window import theme
from citygauge_app.window.inspector.points.edit_strip import EditStrip
from citygauge_app.window.inspector.points.ordinate_editor import RETURN_KEYS, OrdinateEditor
from citygauge_app.window.inspector.points.points_model import PointColumn, PointsModel
from citygauge_app.window.session import Session
from citygauge_viewer.city.mended.naming import face_name
from citygauge_viewer.city.rings import WrittenRing

_MEASURED_ROWS = 200  # for the columns' widths
_PADDING = 10


class PointsView(QTableView):
    edit_wanted = Signal(object)  # a HandEdit, for the face of the session's place
    _typed = Signal(object)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.points = session, PointsModel(self)
        self._following = False
        self._row_in_sight = 0
        self._may_edit, self._typed_column = False, 0
        self.position = 0  # that it last followed
        self.setObjectName("points")
        self.setAccessibleName(self.tr("Points"))
        self.setFont(theme.fixed_font())
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setCornerButtonEnabled(False)
        self.setSelectionBehavior(QAbstractItemView.SelectionBehavior.SelectRows)
        self.setHorizontalScrollMode(QAbstractItemView.ScrollMode.ScrollPerPixel)
        self.horizontalHeader().setSectionsClickable(False)
        self.horizontalHeader().setMinimumSectionSize(_PADDING)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.verticalHeader().setMinimumSectionSize(_PADDING)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.copy, self.copy_ring = QAction(self.tr("Copy"), self), QAction(self.tr("Copy all positions"), self)
        self.copy.setShortcut(QKeySequence.StandardKey.Copy)
        self.copy.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.copy.triggered.connect(lambda: self._copy(self._selected_rows()))
        self.copy_ring.triggered.connect(lambda: self._copy(list(range(self.points.rowCount()))))
        self.addActions([self.copy, self.copy_ring])
        self._offer_edits()
        self.setModel(self.points)
        self._refresh_edits()

    def _offer_edits(self) -> None:
        self.type_ordinate = self._command(self.tr("Type the ordinate"), self._start_typing, "F2")
        self.delete_point = self._command(self.tr("Delete the point"), self._delete_point, "Del")
        self.reverse_face = self._command(
            self.tr("Reverse the face"), lambda: self.edit_wanted.emit(ReverseFace(self._face()))
        )
        self.delete_face = self._command(
            self.tr("Delete the face"), lambda: self.edit_wanted.emit(DeleteFace(self._face()))
        )
        commands, separator = (
            [self.type_ordinate, self.delete_point, self.reverse_face, self.delete_face],
            QAction(self),
        )
        separator.setSeparator(True)
        self.addActions([separator, *commands])
        self.strip, editor = EditStrip(commands, self), OrdinateEditor(self)
        self.setItemDelegate(editor)
        self.setEditTriggers(QAbstractItemView.EditTrigger.DoubleClicked)
        # Queued, since the answer may reset the table while Qt is still closing its editor.
        self._typed.connect(self.edit_wanted, Qt.ConnectionType.QueuedConnection)
        editor.typed.connect(self._move_point)
        editor.complained.connect(self._complain)
        for signal in (self._session.city_changed, self._session.selection_changed):
            signal.connect(self._refresh_edits)

    def set_editable(self, editable: bool) -> None:
        self._may_edit = editable
        self._refresh_edits()

    def show_ring(self, ring: WrittenRing | None, named: frozenset[int] = frozenset(), culprit: int = -1) -> None:
        if (last := len(self.points.columns) - 1) > 0:
            self.horizontalHeader().moveSection(self.horizontalHeader().visualIndex(last), last)
        self.points.show_ring(ring, named, culprit, self._session.look.dark)
        self.strip.complain("")
        self._refresh_edits()
        self._fit_columns()
        self._bring_into_sight(culprit if culprit >= 0 else min(named, default=0))

    def follow(self, position: int) -> None:
        """Select the row of a position that was picked elsewhere."""
        self.position = position
        if position - 1 in self._selected_rows():
            return
        self._following = True
        self.clearSelection()
        if 0 < position <= self.points.rowCount():
            column = min(self._typed_column, self.points.columnCount() - 1)
            how = QItemSelectionModel.SelectionFlag.Select | QItemSelectionModel.SelectionFlag.Rows
            self.selectionModel().setCurrentIndex(self.points.index(position - 1, column), how)
            self._bring_into_sight(position - 1)
        self._following = False

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._following and self.selectionModel().hasSelection():
            rows, current = self._selected_rows(), self.currentIndex().row()
            self._row_in_sight = current if current in rows else rows[0]
            self._session.select_point(self._session.place.ring, self._row_in_sight + 1)
        self._refresh_edits()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in RETURN_KEYS and self.type_ordinate.isEnabled():
            self._start_typing()
        else:
            super().keyPressEvent(event)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_distances()
        self._place_strip()
        if event.size().height() != event.oldSize().height():
            self._bring_into_sight(self._row_in_sight)

    def _command(self, text: str, run: Callable[[], None], key: str = "") -> QAction:
        action = QAction(text, self)
        action.setShortcut(QKeySequence(key))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: run())
        return action

    def _refresh_edits(self) -> None:
        face = self._session.place.face if self._may_edit else -1
        self.points.is_editable = on_face = face >= 0 and bool(self._session.city.face_id(face))
        for action in (self.reverse_face, self.delete_face):
            action.setEnabled(on_face)
        for action in (self.type_ordinate, self.delete_point):
            action.setEnabled(on_face and len(self._selected_rows()) == 1)
        self.strip.setVisible(on_face)
        self._place_strip()

    def _complain(self, text: str) -> None:
        self.strip.complain(text)
        self._place_strip()

    def _place_strip(self) -> None:
        """It stands in the table's padding, and so goes wherever the table is put."""
        height = 0 if self.strip.isHidden() else self.strip.height_at(self.width())
        self.strip.setGeometry(0, self.height() - height, self.width(), height)
        if (style := f"QTableView#points {{ padding-bottom: {height}px; }}") != self.styleSheet():
            self.setStyleSheet(style)

    def _face(self) -> FaceName:
        return face_name(self._session.city, self._session.place.face)

    def _point(self, row: int) -> PointName:
        assert self.points.ring
        return PointName(self._face(), self._session.place.ring, row + 1, self.points.ring.positions[row].digits)

    def _delete_point(self) -> None:
        self.edit_wanted.emit(DeletePoint(self._point(self._selected_rows()[0]), self.strip.in_all_faces.isChecked()))

    def _start_typing(self) -> None:
        columns, column = self.points.columns, self.currentIndex().column()
        column = (
            column if column >= 0 and columns[column] == PointColumn.ORDINATE else columns.index(PointColumn.ORDINATE)
        )
        self.setCurrentIndex(index := self.points.index(self._selected_rows()[0], column))
        self.edit(index)

    def _move_point(self, row: int, column: int, typed: str) -> None:
        if self.points.is_editable:
            self._typed_column, ordinates = column, self.points.digits_with(row, column, typed)
            self._typed.emit(MovePoint(self._point(row), ordinates, self.strip.in_all_faces.isChecked()))

    def _bring_into_sight(self, row: int) -> None:
        self._row_in_sight = row
        self.scrollTo(self.points.index(row, max(self.columnAt(0), 0)), QAbstractItemView.ScrollHint.PositionAtCenter)

    def _selected_rows(self) -> list[int]:
        selection = self.selectionModel().selection()
        ranges = map(selection.at, range(selection.count()))
        return sorted({row for each in ranges for row in range(each.top(), each.bottom() + 1)})

    def _copy(self, rows: list[int]) -> None:
        if rows and self.points.ring:
            QGuiApplication.clipboard().setText(self.points.ring.text_of(rows))

    def _fit_columns(self) -> None:
        """From a sample of the rows, since there may be very many."""
        model, digits = self.points, QFontMetrics(theme.fixed_font())
        count, headings = model.rowCount(), self.horizontalHeader().fontMetrics()
        rows = {*range(0, count, count // _MEASURED_ROWS + 1), *(row for row in model.named if row < count)}
        for column in range(model.columnCount()):
            longest = max((model.text(row, column) for row in sorted(rows)), key=len)
            heading = headings.horizontalAdvance(model.headerData(column, Qt.Orientation.Horizontal))
            self.setColumnWidth(column, max(digits.horizontalAdvance(longest), heading) + _PADDING)
        self.verticalHeader().setFixedWidth(headings.horizontalAdvance(f"▸ {count}") + _PADDING + 4)
        self._place_distances()

    def _place_distances(self) -> None:
        """They come first where long ordinates would push them out of sight."""
        if PointColumn.DISTANCE in (columns := self.points.columns):
            header, last = self.horizontalHeader(), len(columns) - 1
            needed = self.verticalHeader().width() + header.length() + self.verticalScrollBar().sizeHint().width()
            header.moveSection(header.visualIndex(last), last if needed <= self.width() else 0)
