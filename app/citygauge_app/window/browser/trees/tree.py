"""What the trees of problems and of features share: folding, the keys, and choosing one row or several."""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

import numpy as np
from PySide6.QtCore import (
    QAbstractListModel,
    QEvent,
    QItemSelection,
    QItemSelectionModel,
    QModelIndex,
    QPersistentModelIndex,
    QPoint,
    Qt,
    Signal,
)
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QKeySequence, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from citygauge.arrays import Bools, Ints, distinct, ints
from citygauge_app.window.browser.trees.outline import FlatTree, TreeNode
from citygauge_app.window.browser.trees.tree_rows import EYE_WIDTH, FOLD_WIDTH, INDENT, RowPainter, TreeRow
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import plain_tip
from citygauge_viewer.city.listing.arranging import RowKind
from citygauge_viewer.city.listing.search import Filter

Index = QModelIndex | QPersistentModelIndex
_LEAVES = (RowKind.PROBLEM, RowKind.FACE)
_ROLES = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole)
_IN_ROWS = attrgetter("dark", "lod", "hidden", "hidden_types")
_SHIFT, _CTRL = Qt.KeyboardModifier.ShiftModifier, Qt.KeyboardModifier.ControlModifier
_MOVES = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown, Qt.Key.Key_Home, Qt.Key.Key_End)


class FlatTreeModel(QAbstractListModel):
    """Text is made only for the rows that Qt asks about, which are those on screen."""

    def __init__(self, session: Session, describe: Callable[[int], TreeRow]) -> None:
        super().__init__()
        self.unfolded: set[TreeNode] = set()
        self.outline = FlatTree(ints(), ints(), ints())
        self._session, self._describe = session, describe
        self._described: dict[int, TreeRow] = {}

    def show(self, rows: FlatTree) -> None:
        self.beginResetModel()
        self.outline, self._described = rows, {}
        self.endResetModel()

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.outline)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role not in _ROLES or not index.isValid():
            return None
        row = self.row(index.row())
        return plain_tip(row.tip) if role == Qt.ItemDataRole.ToolTipRole else row.words

    def row(self, place: int) -> TreeRow:
        if place not in self._described:
            node = self.outline.node(place)
            row = self._described[place] = self._describe(place)
            row.depth, row.dark = self.outline.depth(place), self._session.look.dark
            row.unfolded = None if node.kind in _LEAVES else node in self.unfolded
        return self._described[place]


class Tree(QTableView):
    """A table that acts as a tree: Qt's own tree view visits every row of an unfolded branch.

    Several rows are chosen by their *items*, numbers that outlast folding, which Qt's selection does not.
    """

    chosen_changed = Signal()
    menu_wanted = Signal(QPoint)
    copy_wanted = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.rows = session, FlatTreeModel(session, self.describe)
        self.picked: Ints | None = None  # the items, once Shift or Ctrl has had a say
        self.row_height = self.fontMetrics().height() + 11
        self._anchor: TreeNode | None = None  # where a range starts
        self.shown_city, self._shown_filter = session.city, session.filter  # what the nodes are rows of
        self._shown_matches, self._shown_look = session.matches, session.look
        self.setObjectName("tree")
        self.setModel(self.rows)
        self.setItemDelegate(RowPainter(self.rows.row, self))
        self.setShowGrid(False)
        self.setMouseTracking(True)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.ExtendedSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.horizontalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.row_height)
        self._edition = session.edition
        session.opened.connect(self._start_over)
        session.city_changed.connect(self._refill)
        session.city_revised.connect(self._revise)
        session.filter_changed.connect(self._refilter)
        session.look_changed.connect(self._follow_look)
        session.selection_changed.connect(self.follow)

    def outline(self) -> FlatTree:
        raise NotImplementedError

    def describe(self, place: int) -> TreeRow:
        raise NotImplementedError

    def trail(self) -> list[TreeNode]:
        """The selection's node and its ancestors."""
        raise NotImplementedError

    def select_row(self, place: int, visit: bool) -> None:
        """Make what the row stands for the session's selection."""
        raise NotImplementedError

    def items_of(self, places: Ints) -> Ints:
        raise NotImplementedError

    def rows_within(self, items: Ints) -> Bools:
        """The rows that have no other items than these."""
        raise NotImplementedError

    def problems_of(self, items: Ints) -> Ints:
        raise NotImplementedError

    def tops_of(self, items: Ints) -> Ints:
        """Their top-level features."""
        raise NotImplementedError

    def nodes_of(self, items: Ints) -> Ints:
        """What going to them, isolating and hiding them is meant for."""
        raise NotImplementedError

    def branches(self) -> set[TreeNode]:
        """What "Expand all" unfolds."""
        raise NotImplementedError

    def unfold_for_a_start(self) -> None:
        raise NotImplementedError

    def is_group(self, place: int) -> bool:
        """A click on such a row folds or unfolds it, since it has nothing of its own to show."""
        raise NotImplementedError

    def unfolds_with(self, place: int) -> set[TreeNode]:
        return {self.rows.outline.node(place)}

    def carried(self, node: TreeNode) -> TreeNode:
        """The same node after the city was revised."""
        return node

    def empty_text(self) -> str:
        return self.tr("Nothing matches the search and filters.") if self.session.filter != Filter() else ""

    def has_moved_away(self, place: int) -> bool:
        """The row is still there, but far from those that it stood among."""
        return False

    @property
    def is_up_to_date(self) -> bool:
        return self._shown_matches is self.session.matches

    @property
    def chosen(self) -> Ints:
        """The items that a command is meant for."""
        place = self.currentIndex().row()
        return self.items_of(ints([place] if place >= 0 else [])) if self.picked is None else self.picked

    def choose_first(self) -> None:
        place = 0
        while place < len(self.rows.outline) and self.is_group(place):
            if not self.rows.row(place).unfolded:
                self._toggle(place)
            place += 1
        if place < len(self.rows.outline):
            self.scrollToTop()
            self._choose(place)

    def expand_all(self) -> None:
        self.rows.unfolded |= self.branches()
        self._rebuild_in_place()

    def collapse_all(self) -> None:
        self.rows.unfolded.clear()
        self._redraw()

    def follow(self) -> None:
        """Show the session's selection, and nothing else as chosen."""
        self.picked = None
        if not self.rows.unfolded.issuperset(above := self.trail()[1:]):
            self.rows.unfolded.update(above)
            self._rebuild()
        self._mark(self._selected_place())

    def start_afresh(self) -> None:
        """The list is another one: show its top, or the selection if that is in it."""
        self.picked = None
        self.unfold_for_a_start()
        self._rebuild()
        self.scrollToTop()
        self._mark(self._selected_place())

    def selectAll(self) -> None:
        if len(self.rows.outline):
            self._pick(self.items_of(np.arange(len(self.rows.outline))), self.currentIndex().row())

    def selectionCommand(self, index: Index, event: QEvent | None = None) -> QItemSelectionModel.SelectionFlag:
        return QItemSelectionModel.SelectionFlag.NoUpdate

    def keyboardSearch(self, search: str) -> None:
        """Letters are the window's keys."""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not len(self.rows.outline):
            with QPainter(self.viewport()) as painter:
                painter.setPen(self.palette().placeholderText().color())
                box = self.viewport().rect().adjusted(16, 28, -16, 0)
                painter.drawText(box, Qt.AlignmentFlag.AlignHCenter | Qt.TextFlag.TextWordWrap, self.empty_text())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        place = self.indexAt(event.position().toPoint()).row()
        if place < 0 or event.button() != Qt.MouseButton.LeftButton:
            return
        on_fold = event.position().x() < self.rows.outline.depth(place) * INDENT + FOLD_WIDTH
        if on_fold and self.rows.row(place).unfolded is not None:
            self._toggle(place)
        elif self._is_on_eye(place, event):
            self.session.show_again(self.nodes_of(self.items_of(ints([place]))))
        elif event.modifiers() & _SHIFT:
            self._pick_range(place, adding=bool(event.modifiers() & _CTRL))
        elif event.modifiers() & _CTRL:
            self._pick_or_drop(place)
        elif self.is_group(place):
            self._toggle(place)
        else:
            self._choose(place)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not event.buttons():
            super().mouseMoveEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        place = self.indexAt(event.position().toPoint()).row()
        if event.modifiers() & (_SHIFT | _CTRL):
            self.mousePressEvent(event)
        elif place >= 0 and not self.is_group(place) and self.rows.row(place).unfolded is not None:
            self._toggle(place)

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        if event.reason() != QContextMenuEvent.Reason.Mouse:
            return self._ask_for_menu()
        index = self.indexAt(event.pos())
        if index.isValid() and not self.selectionModel().isSelected(index):
            self._choose(index.row(), visit=False)
        self.menu_wanted.emit(event.globalPos())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        place, key, held = self.currentIndex().row(), event.key(), event.modifiers()
        if event.matches(QKeySequence.StandardKey.SelectAll):
            self.selectAll()
        elif event.matches(QKeySequence.StandardKey.Copy):
            self.copy_wanted.emit()
        elif key == Qt.Key.Key_Menu or (key == Qt.Key.Key_F10 and held & _SHIFT):
            self._ask_for_menu()
        elif key == Qt.Key.Key_Escape:
            self.follow()
        elif key in _MOVES:
            self._move(event)
        elif place >= 0 and key == Qt.Key.Key_Space:
            self._pick_or_drop(place)
        elif place >= 0 and key in (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._fold_or_choose(place, is_left=key == Qt.Key.Key_Left)
        else:
            event.ignore()

    def _is_on_eye(self, place: int, event: QMouseEvent) -> bool:
        return self.rows.row(place).hidden and event.position().x() >= self.viewport().width() - EYE_WIDTH

    def _move(self, event: QKeyEvent) -> None:
        before, ends = self.currentIndex().row(), {Qt.Key.Key_Home: 0, Qt.Key.Key_End: len(self.rows.outline) - 1}
        if event.modifiers() & _CTRL:
            self.picked = self.chosen  # only the cursor moves
        if event.key() in ends:
            self.setCurrentIndex(self.rows.index(ends[Qt.Key(event.key())]))
        else:
            super().keyPressEvent(event)
        if (place := self.currentIndex().row()) < 0 or event.modifiers() & _CTRL:
            return
        if event.modifiers() & _SHIFT:
            self._pick_range(place, adding=False)
        elif place != before:
            self._choose(place)

    def _fold_or_choose(self, place: int, is_left: bool) -> None:
        unfolded = self.rows.row(place).unfolded
        if is_left and not unfolded:
            self.picked = None
            self._mark(self.rows.outline.parent(place) if self.rows.outline.depth(place) else place)
        elif is_left or unfolded is False:
            self._toggle(place)
        else:
            self._choose(place)

    def _ask_for_menu(self) -> None:
        self.scrollTo(self.currentIndex())
        corner = self.visualRect(self.currentIndex()).bottomLeft() + QPoint(2 * FOLD_WIDTH, 0)
        self.menu_wanted.emit(self.viewport().mapToGlobal(corner))

    def _choose(self, place: int, visit: bool = True) -> None:
        node, self.picked = self.rows.outline.node(place), None
        self.select_row(place, visit)
        self._mark(self.rows.outline.find(node))

    def _pick_or_drop(self, place: int) -> None:
        own, chosen = self.items_of(ints([place])), self.chosen
        self._anchor = self.rows.outline.node(place)
        self._pick(np.setdiff1d(chosen, own) if np.isin(own, chosen).all() else np.append(chosen, own), place)

    def _pick_range(self, place: int, adding: bool) -> None:
        start = self.rows.outline.find(self._anchor) if self._anchor else -1
        first, last = sorted((start if start >= 0 else place, place))
        places = np.arange(first, last + 1)
        # An unfolded group on the way would bring along its rows beyond the end of the range.
        is_passed = self.rows.outline.branches[places] & (places < last)
        self._pick(np.append(self.chosen if adding else ints(), self.items_of(places[~is_passed])), place)

    def _pick(self, items: Ints, place: int) -> None:
        self.picked = distinct(items)
        self._mark(place)

    def _toggle(self, place: int) -> None:
        if (node := self.rows.outline.node(place)) in self.rows.unfolded:
            self.rows.unfolded.remove(node)
        else:
            self.rows.unfolded |= self.unfolds_with(place)
        self._redraw()

    def _start_over(self) -> None:
        self.rows.unfolded.clear()
        self.scrollToTop()

    def _refill(self) -> None:
        self.picked = None
        if self._edition != self.session.edition:
            self._edition, of_rows = self.session.edition, (RowKind.FEATURE, RowKind.PART)
            self.rows.unfolded = {node for node in self.rows.unfolded if node.kind not in of_rows}
            self.rows.unfolded.update(self.trail()[1:])
        self.unfold_for_a_start()
        self._rebuild()

    def _refilter(self) -> None:
        if self._shown_filter != self.session.filter:
            self.start_afresh()
        else:  # it is the review that has changed
            self.picked = None
            self._rebuild_in_place()

    def _revise(self) -> None:
        self.picked, self.rows.unfolded = None, set(map(self.carried, self.rows.unfolded))
        self._rebuild_in_place()

    def _rebuild_in_place(self) -> None:
        """The first row in view that is still there stays where it is."""
        first, last = self.verticalScrollBar().value(), self.rowAt(self.viewport().height() - 1)
        places = range(first, last + 1 if last >= 0 else len(self.rows.outline))
        in_view = [self.carried(self.rows.outline.node(place)) for place in places]
        self._rebuild()
        for below, node in enumerate(in_view):
            if (place := self.rows.outline.find(node)) >= 0 and not self.has_moved_away(place):
                self.verticalScrollBar().setValue(place - below)
                break

    def _follow_look(self) -> None:
        """Most of a look is nothing to a row, and some of it changes with each move of the mouse."""
        if _IN_ROWS(self._shown_look) != _IN_ROWS(self.session.look):
            self._redraw()

    def _redraw(self) -> None:
        """The rows mean what they did, so the cursor stays on its own, if that is not folded away."""
        place = self.currentIndex().row()
        self._rebuild(self.rows.outline.node(place) if place >= 0 else None)

    def _rebuild(self, cursor: TreeNode | None = None) -> None:
        self.shown_city, self._shown_filter = self.session.city, self.session.filter
        scrolled, self._shown_matches = self.verticalScrollBar().value(), self.session.matches
        self._shown_look = self.session.look
        self.rows.show(self.outline())
        self._mark(self.rows.outline.find(cursor) if cursor else self._selected_place())
        self.updateGeometries()
        self.verticalScrollBar().setValue(scrolled)

    def _selected_place(self) -> int:
        return next((self.rows.outline.find(node) for node in self.trail()[:1]), -1)

    def _mark(self, place: int) -> None:
        self.setCurrentIndex(self.rows.index(place))
        if self.picked is None:
            self._anchor = self.rows.outline.node(place) if place >= 0 else None
            edges = [place, place + 1] if place >= 0 else []
        else:
            edges = np.flatnonzero(np.diff(self.rows_within(self.picked), prepend=False, append=False)).tolist()
        selection = QItemSelection()
        for first, end in zip(edges[::2], edges[1::2], strict=True):
            selection.select(self.rows.index(first), self.rows.index(end - 1))
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if place >= 0:
            self.scrollTo(self.currentIndex())
        self.chosen_changed.emit()
