"""The trees of problems and of features."""

from typing import Any

from PySide6.QtCore import QAbstractListModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTableView

from citygauge_app import wording
from citygauge_app.window.browser import outline
from citygauge_app.window.browser.outline import Node, Outline, RowKind
from citygauge_app.window.browser.tree_rows import FOLD_WIDTH, INDENT, Row, RowPainter, describe
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import plain_tip
from citygauge_viewer.city.revisions import same_feature
from citygauge_viewer.city.search import Filter
from citygauge_viewer.city.selection import Selection

Index = QModelIndex | QPersistentModelIndex
_LEAVES = (RowKind.PROBLEM, RowKind.FACE)
_SHORT_LIST = 20  # problems; so few start unfolded
_ROLES = (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.ToolTipRole)


class OutlineModel(QAbstractListModel):
    """Text is made only for the rows that Qt asks about, which are those on screen."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.unfolded: set[Node] = set()
        self.outline = outline.problem_outline(session.city, session.listed[:0], set())
        self._session = session
        self._described: dict[int, Row] = {}

    def show(self, rows: Outline) -> None:
        self.beginResetModel()
        self.outline, self._described = rows, {}
        self.endResetModel()

    def rowCount(self, parent: Index = QModelIndex()) -> int:  # noqa: B008
        return 0 if parent.isValid() else len(self.outline)

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role not in _ROLES or not index.isValid():
            return None
        row = self.row(index.row())
        if role == Qt.ItemDataRole.ToolTipRole:
            return plain_tip(row.tip)
        return wording.dotted(row.text, row.aside)

    def row(self, place: int) -> Row:
        if place not in self._described:
            node = self.outline.node(place)
            row = self._described[place] = describe(self._session, node)
            row.depth, row.dark = self.outline.depth(place), self._session.look.dark
            row.unfolded = None if node.kind in _LEAVES else node in self.unfolded
        return self._described[place]


class Tree(QTableView):
    """A table that acts as a tree: Qt's own tree view visits every row of an unfolded branch."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.rows = session, OutlineModel(session)
        self._edition, self._city = session.edition, session.city  # what the nodes are rows of
        self.setObjectName("tree")
        self.setModel(self.rows)
        self.setItemDelegate(RowPainter(self.rows.row, self))
        self.setShowGrid(False)
        self.setMouseTracking(True)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.horizontalHeader().hide()
        self.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 11)
        session.opened.connect(self._fold_all)
        session.city_changed.connect(self._refill)
        session.city_revised.connect(self._revise)
        session.filter_changed.connect(self._refill)
        session.look_changed.connect(self._rebuild)
        session.selection_changed.connect(self._follow)

    def outline(self) -> Outline:
        raise NotImplementedError

    def trail(self) -> list[Node]:
        """The selection's node and its ancestors."""
        raise NotImplementedError

    def unfold_for_a_start(self) -> None:
        raise NotImplementedError

    def empty_text(self) -> str:
        return self.tr("Nothing matches the search and filters.") if self.session.filter != Filter() else ""

    def choose_first(self) -> None:
        if len(self.rows.outline):
            heading = self.rows.row(0).heading
            if heading and not self.rows.row(0).unfolded:
                self._toggle(0)
            self._choose(int(heading))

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
        kind, _ = self.rows.outline.node(place)
        on_fold = event.position().x() < self.rows.outline.depth(place) * INDENT + FOLD_WIDTH
        if kind in (RowKind.RULE, RowKind.MODEL) or (kind == RowKind.FEATURE and on_fold):
            self._toggle(place)
        else:
            self._choose(place)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not event.buttons():
            super().mouseMoveEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        place = self.indexAt(event.position().toPoint()).row()
        if place >= 0 and self.rows.outline.node(place).kind == RowKind.FEATURE:
            self._toggle(place)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        place, key = self.currentIndex().row(), event.key()
        unfolded = self.rows.row(place).unfolded if place >= 0 else None
        if place < 0 or key not in (Qt.Key.Key_Left, Qt.Key.Key_Right, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            before = self.currentIndex()
            super().keyPressEvent(event)
            if self.currentIndex() != before:
                self._choose(self.currentIndex().row())
        elif key == Qt.Key.Key_Left and not unfolded:
            self._mark(max(self.rows.outline.parent(place), 0) if self.rows.outline.depth(place) else place)
        elif key == Qt.Key.Key_Left or unfolded is False:
            self._toggle(place)
            self._mark(place)
        else:
            self._choose(place)

    def _choose(self, place: int) -> None:
        city, (kind, key) = self.session.city, self.rows.outline.node(place)
        if kind == RowKind.PROBLEM:
            self.session.select(Selection.of_problem(city, key), visit=True)
        elif kind == RowKind.FEATURE:
            self.session.select(Selection(feature=key), visit=True)
        elif kind == RowKind.FACE:
            self.session.select(Selection(feature=int(city.faces.feature[key]), face=key), visit=True)
        self._mark(place)

    def _toggle(self, place: int) -> None:
        self.rows.unfolded ^= {self.rows.outline.node(place)}
        self._rebuild()

    def _fold_all(self) -> None:
        self.rows.unfolded.clear()
        self.scrollToTop()

    def _revise(self) -> None:
        """What was unfolded stays so, and the first row in view that is still there stays where it is."""
        before, self._city = self._city, self.session.city
        first, last = self.verticalScrollBar().value(), self.rowAt(self.viewport().height() - 1)
        in_view = list(map(self.rows.outline.node, range(first, last + 1 if last >= 0 else len(self.rows.outline))))

        def now(node: Node) -> Node:
            is_feature = node.kind == RowKind.FEATURE
            return node._replace(key=same_feature(node.key, before, self._city)) if is_feature else node

        self.rows.unfolded = set(map(now, self.rows.unfolded))
        self._rebuild()
        for below, node in enumerate(in_view):
            if (place := self.rows.outline.find(now(node))) >= 0:
                self.verticalScrollBar().setValue(place - below)
                break

    def _refill(self) -> None:
        self._city = self.session.city
        if self._edition != self.session.edition:
            self._edition = self.session.edition
            self.rows.unfolded = {node for node in self.rows.unfolded if node.kind != RowKind.FEATURE}
            self.rows.unfolded.update(self.trail()[1:])
        self.unfold_for_a_start()
        self._rebuild()

    def _rebuild(self) -> None:
        scrolled = self.verticalScrollBar().value()
        self.rows.show(self.outline())
        self._mark(self._selected_place())
        self.updateGeometries()
        self.verticalScrollBar().setValue(scrolled)

    def _follow(self) -> None:
        if not self.rows.unfolded.issuperset(above := self.trail()[1:]):
            self.rows.unfolded.update(above)
            self._rebuild()
        self._mark(self._selected_place())

    def _selected_place(self) -> int:
        return next((self.rows.outline.find(node) for node in self.trail()[:1]), -1)

    def _mark(self, place: int) -> None:
        self.setCurrentIndex(self.rows.index(place))
        if place >= 0:
            self.scrollTo(self.currentIndex())
        else:
            self.clearSelection()


class ProblemTree(Tree):
    def outline(self) -> Outline:
        return outline.problem_outline(self.session.city, self.session.listed, self.rows.unfolded)

    def trail(self) -> list[Node]:
        return outline.trail_in_problems(self.session.city, self.session.selection)

    def unfold_for_a_start(self) -> None:
        codes = self.session.city.problems.code[self.session.listed]
        if not self.session.loading and len(codes) and (len(codes) <= _SHORT_LIST or codes.min() == codes.max()):
            self.rows.unfolded.update(Node(RowKind.RULE, code) for code in set(codes.tolist()))

    def empty_text(self) -> str:
        if (text := super().empty_text()) or not self.session.complete:
            return text
        if any(report.not_checked for report in self.session.city.reports):
            return self.tr("No errors found, but not everything was checked")
        return self.tr("No problems found.")


class FeatureTree(Tree):
    def outline(self) -> Outline:
        return outline.feature_outline(self.session.city, self.session.matches.tops, self.rows.unfolded)

    def trail(self) -> list[Node]:
        return outline.trail_in_features(self.session.city, self.session.selection)

    def unfold_for_a_start(self) -> None:
        if self.session.filter != Filter():
            self.rows.unfolded.update(Node(RowKind.MODEL, model) for model in range(len(self.session.city.models)))
