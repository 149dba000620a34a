"""The table of files. It shows as many of its columns as there is room for."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QItemSelection, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QHeaderView, QSizePolicy, QTableView

from citygauge.i18n import number, tr
from citygauge_app.file_states import FileState
from citygauge_app.window.inspector.files import file_rows
from citygauge_app.window.inspector.files.file_rows import COLUMNS, NAME, STATE, FileRows, count_in
from citygauge_app.window.inspector.files.painting import PADDING, ROW_HEIGHT, SIGN_WIDTH, Cells, FileTableHeader

_FEWEST_ROWS, _MOST_ROWS = 6, 20  # that are in sight at once
_NAME_ROOM = 112  # pixels that the names keep, whatever columns must go for it
_AMPLE_NAME_ROOM = 160  # and those that they keep before features are counted
_BY_IMPORTANCE = (
    file_rows.ERRORS,
    file_rows.NEW,
    file_rows.GONE,
    file_rows.ACCEPTED,
    file_rows.WARNINGS,
    file_rows.FEATURES,
    file_rows.INVALID,
)
_STYLE = """
QTableView { border: 1px solid palette(mid); border-radius: 5px; padding: 1px; outline: none }
QTableView { background: palette(base) }
QTableView:focus { border-color: palette(link) }
"""


class FileTable(QTableView):
    chosen = Signal(object)  # a model's number, or None for all
    entered = Signal()  # the user wants to go on to the chosen file's problems

    def __init__(self) -> None:
        super().__init__()
        self.rows = FileRows()
        self._cells, self._header = Cells(self.rows, self), FileTableHeader(self.rows, self)
        self._marked: int | None = None
        self._widths: dict[int, int] = {}  # of the columns that have something to say
        self._name_width = self._state_width = 0
        self._rows_in_sight = _FEWEST_ROWS
        self.setModel(self.rows)
        self.setItemDelegate(self._cells)
        self.setHorizontalHeader(self._header)
        self._header.setSectionsClickable(True)
        self._header.sectionClicked.connect(self.sort_by)
        self.verticalHeader().hide()
        self.verticalHeader().setMinimumSectionSize(ROW_HEIGHT)
        self.verticalHeader().setDefaultSectionSize(ROW_HEIGHT)
        self.verticalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setAccessibleName(tr("Files"))
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setShowGrid(False)
        self.setTabKeyNavigation(False)
        self.doubleClicked.connect(self.entered)

    def show_files(self, files: Sequence[FileState], dark: bool) -> None:
        scrolled, self._cells.dark = self.verticalScrollBar().value(), dark
        self.setStyleSheet(_STYLE)  # each time, since a sheet keeps the palette that it was set under
        self.rows.show_files(files)
        self._measure()
        self._select_marked()
        self.updateGeometry()
        self.verticalScrollBar().setValue(scrolled)

    def start_over(self) -> None:
        """Other files were opened, and their unreadable ones are to come first."""
        self._marked = None
        self.rows.show_files(())
        self.rows.arrange(STATE, False)

    def mark(self, model: int | None) -> None:
        """Show which file is chosen, wherever that was done."""
        if model != self._marked:
            self._marked = model
            self._select_marked()

    def sort_by(self, column: int) -> None:
        """Once more by the same column turns the order round."""
        self.rows.arrange(column, column == self.rows.sorted_by and not self.rows.is_reversed)
        self._measure()
        self._select_marked()
        self.scrollToTop()

    def fit_into(self, height: int) -> None:
        rows = (height - self._header.sizeHint().height()) // ROW_HEIGHT
        self._rows_in_sight = min(max(rows, _FEWEST_ROWS), _MOST_ROWS)
        self.updateGeometry()

    def sizeHint(self) -> QSize:
        rows = min(self.rows.rowCount(), self._rows_in_sight)
        return QSize(200, self._header.sizeHint().height() + rows * ROW_HEIGHT + 2 * self.frameWidth())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def selectionChanged(self, selected: QItemSelection, deselected: QItemSelection) -> None:
        super().selectionChanged(selected, deselected)
        rows = self.selectionModel().selectedRows()
        if (model := self.rows.files[rows[0].row()].model if rows else None) != self._marked:
            self._marked = model
            self.chosen.emit(model)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride and self._lets_go(event):
            event.accept()
            return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, is_return = event.key(), event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if self._lets_go(event):
            self.clearSelection()
        elif self._marked is None and (is_return or key in (Qt.Key.Key_Down, Qt.Key.Key_Up)):
            self.selectRow(max(self.currentIndex().row(), 0))
        elif is_return:
            self.entered.emit()
        elif key in (Qt.Key.Key_Home, Qt.Key.Key_End):
            self.selectRow(0 if key == Qt.Key.Key_Home else self.rows.rowCount() - 1)
        else:
            super().keyPressEvent(event)

    def keyboardSearch(self, search: str) -> None:
        """Letters are the window's shortcuts; the few that are not must not choose some file."""

    def mousePressEvent(self, event: QMouseEvent) -> None:
        """A click on the chosen file brings the camera back to it."""
        before = self._marked
        super().mousePressEvent(event)
        if before is not None and self._marked == before:
            self.chosen.emit(before)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_columns()

    def _lets_go(self, event: QKeyEvent) -> bool:
        return event.key() == Qt.Key.Key_Escape and self._marked is not None

    def _select_marked(self) -> None:
        if (row := self.rows.row_of(self._marked)) >= 0:
            self.selectRow(row)
        else:
            self.clearSelection()

    def _measure(self) -> None:
        files, width_of = self.rows.files, self.fontMetrics().horizontalAdvance
        self._widths = {}
        for column in sorted(_BY_IMPORTANCE, key=lambda column: column != self.rows.sorted_by):
            most = max((count_in(file, column) for file in files), default=0)
            if most or column == self.rows.sorted_by:
                self._widths[column] = max(width_of(number(most)), self._header.caption_width(column)) + 2 * PADDING
        self._name_width = width_of(max((file.name for file in files), key=len, default="")) + 3 * PADDING
        states = {file.state for file in files}
        self._state_width = max((width_of(state.words) for state in states), default=0) + 2 * PADDING
        self._fit_columns()

    def _fit_columns(self) -> None:
        """The counts come first, then the whole names, and then the states in words."""
        room, shown = self.viewport().width() - SIGN_WIDTH, {STATE: SIGN_WIDTH}
        for column, width in self._widths.items():
            kept = _AMPLE_NAME_ROOM if column in (file_rows.FEATURES, file_rows.INVALID) else _NAME_ROOM
            if room - width < min(kept, self._name_width) and len(shown) > 1:
                break
            shown[column], room = width, room - width
        if room >= self._name_width + self._state_width:
            shown[STATE], room = SIGN_WIDTH + self._state_width, room - self._state_width
        shown[NAME] = room
        for column in range(len(COLUMNS)):
            self.setColumnHidden(column, column not in shown)
            if column in shown:
                self.setColumnWidth(column, shown[column])
