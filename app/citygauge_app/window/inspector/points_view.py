"""The table of a ring's points. Its current row is the selection's position."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtGui import QAction, QFontMetrics, QGuiApplication, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from citygauge_app.window import theme
from citygauge_app.window.inspector.points_model import Column, PointsModel
from citygauge_app.window.session import Session
from citygauge_viewer.city.rings import WrittenRing

_MEASURED_ROWS = 200  # for the columns' widths
_PADDING = 10


class PointsView(QTableView):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self.points = session, PointsModel(self)
        self._following = False
        self._row_in_sight = 0
        self.position = 0  # that it last followed
        self.setModel(self.points)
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

    def show_ring(self, ring: WrittenRing | None, named: frozenset[int] = frozenset(), culprit: int = -1) -> None:
        if (last := len(self.points.columns) - 1) > 0:
            self.horizontalHeader().moveSection(self.horizontalHeader().visualIndex(last), last)
        self.points.show_ring(ring, named, culprit, self._session.look.dark)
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
            how = QItemSelectionModel.SelectionFlag.Select | QItemSelectionModel.SelectionFlag.Rows
            self.selectionModel().setCurrentIndex(self.points.index(position - 1, 0), how)
            self._bring_into_sight(position - 1)
        self._following = False

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        if not self._following and self.selectionModel().hasSelection():
            rows, current = self._selected_rows(), self.currentIndex().row()
            self._row_in_sight = current if current in rows else rows[0]
            self._session.select_point(self._session.place.ring, self._row_in_sight + 1)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_distances()
        if event.size().height() != event.oldSize().height():
            self._bring_into_sight(self._row_in_sight)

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
            longest = max((model.text(row, column) for row in rows), key=len)
            heading = headings.horizontalAdvance(model.headerData(column, Qt.Orientation.Horizontal))
            self.setColumnWidth(column, max(digits.horizontalAdvance(longest), heading) + _PADDING)
        self.verticalHeader().setFixedWidth(headings.horizontalAdvance(f"▸ {count}") + _PADDING + 4)
        self._place_distances()

    def _place_distances(self) -> None:
        """They come first where long ordinates would push them out of sight."""
        if Column.DISTANCE in (columns := self.points.columns):
            header, last = self.horizontalHeader(), len(columns) - 1
            needed = self.verticalHeader().width() + header.length() + self.verticalScrollBar().sizeHint().width()
            header.moveSection(header.visualIndex(last), last if needed <= self.width() else 0)
