"""The features that were mended, the largest change first."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtWidgets import QListView

from citygauge.i18n import tr
from citygauge.model.features import State
from citygauge_app import wording
from citygauge_app.window.browser.trees.tree_rows import RowPainter, TreeRow
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.mending.offers import Offers
from citygauge_app.window.mending.sizes import main_figure
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import plain_tip
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene import palette

Index = QModelIndex | QPersistentModelIndex
_MOST_IN_A_TIP = 12  # edits


class _MendedRows(QAbstractListModel):
    def __init__(self, session: Session, mends: Mends, height: int) -> None:
        super().__init__()
        self._session, self._mends, self._height = session, mends, height
        self.features = mends.features

    def refresh(self) -> None:
        self.beginResetModel()
        self.features = self._mends.features
        self.endResetModel()

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.features)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role == Qt.ItemDataRole.SizeHintRole:
            return QSize(0, self._height)
        if role == Qt.ItemDataRole.ToolTipRole:
            return plain_tip(self.row(index.row()).tip)
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.AccessibleTextRole):
            return wording.dotted((row := self.row(index.row())).text, row.aside)
        return None

    def row(self, place: int) -> TreeRow:
        mended, city, dark = self.features[place], self._session.city, self._session.look.dark
        has_row = 0 <= mended.new_top < len(city.features)
        name = wording.feature_name(city, mended.new_top) if has_row else tr("Ids outside any feature")
        state = State(city.features.state[mended.new_top]) if has_row else State.VALID
        edits = (each.message for each in mended.repair.edits[:_MOST_IN_A_TIP])
        tip = "\n".join([wording.dotted(name, wording.state_name(state), wording.file_name(mended.path)), *edits])
        colour = palette.state_colour(state, dark)
        return TreeRow(
            name, main_figure(mended.repair), tip=tip, colour=colour, hollow=state != State.ERRORS, dark=dark
        )


class MendedList(QListView):
    def __init__(self, session: Session, mends: Mends, offers: Offers) -> None:
        super().__init__(uniformItemSizes=True)
        self.setMouseTracking(True)
        self._session, self._offers, self._is_following = session, offers, False
        self.rows = _MendedRows(session, mends, self.fontMetrics().height() + 11)
        self.setObjectName("tree")
        self.setModel(self.rows)
        self.setItemDelegate(RowPainter(self.rows.row, self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName(self.tr("Mended"))
        self.clicked.connect(self._revisit)
        self.activated.connect(self._revisit)
        mends.changed.connect(self.rows.refresh)
        for signal in (mends.changed, session.selection_changed):
            signal.connect(self._follow)

    def currentChanged(self, current: Index, previous: Index) -> None:
        super().currentChanged(current, previous)
        if previous.isValid() and not self._is_following:  # the first is only the focus coming in
            self._revisit(current)

    def keyboardSearch(self, search: str) -> None:
        """Letters are the window's keys."""

    def _revisit(self, index: Index) -> None:
        if index.isValid() and (top := self.rows.features[index.row()].new_top) >= 0:
            self._session.select(Selection(feature=top))
            self._offers.revisit()

    def _follow(self) -> None:
        city, feature = self._session.city, self._session.selection.feature
        top = city.features.top[feature] if feature >= 0 else None
        place = next((row for row, each in enumerate(self.rows.features) if each.new_top == top), -1)
        self._is_following = True
        self.setCurrentIndex(self.rows.index(place))
        self._is_following = False
