"""The tree of problems, or of the findings that are gone."""

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent

from citygauge.arrays import Bools, Ints, distinct, flags, ints
from citygauge_app.window.browser.trees.outline import FlatTree, TreeNode
from citygauge_app.window.browser.trees.problem_rows import describe
from citygauge_app.window.browser.trees.tree import Tree
from citygauge_app.window.browser.trees.tree_rows import TreeRow
from citygauge_app.window.session import Session
from citygauge_viewer.city import parts
from citygauge_viewer.city.listing.arranging import RowKind
from citygauge_viewer.city.listing.search import GONE, Filter
from citygauge_viewer.city.selection import Selection

_SHORT_LIST = 20  # problems; so few start unfolded


class ProblemTree(Tree):
    """An item is a row of the listing's entries."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.listing, self._nodes = session.listing, ints()  # the listing's node in each row
        self._lists_gone = False
        self.setAccessibleName(self.tr("Problems"))
        session.rearranged.connect(self._rearrange)
        session.gone_chosen.connect(self.follow)

    def outline(self) -> FlatTree:
        self.listing = listing = self.session.listing
        self._lists_gone = self.session.lists_gone
        unfolded = np.isin(listing.keys, ints([node.key for node in self.rows.unfolded]))
        self._nodes = nodes = listing.shown(unfolded)
        self.verticalHeader().setDefaultSectionSize(self.row_height + self._lists_gone * self.fontMetrics().height())
        return FlatTree(listing.kinds[nodes], listing.keys[nodes], listing.depths[nodes])

    def describe(self, place: int) -> TreeRow:
        return describe(self.session, self.listing, int(self._nodes[place]))

    def trail(self) -> list[TreeNode]:
        session, listing = self.session, self.session.listing
        node = listing.node_of(session.gone_row if session.lists_gone else session.selection.problem)
        if node < 0 or session.has_left_the_list:
            return []
        return self._as_nodes(ints([node, *listing.ancestors(node)]))

    def select_row(self, place: int, visit: bool) -> None:
        kind, key = self.rows.outline.node(place)
        if kind == RowKind.PROBLEM and self._lists_gone:
            self.session.choose_gone(key, visit)
        elif kind == RowKind.PROBLEM:
            self.session.select(Selection.of_problem(self.session.city, key), visit)

    def items_of(self, places: Ints) -> Ints:
        listing, nodes = self.listing, self._nodes[places]
        opening, closing = (
            np.bincount(each[nodes], minlength=len(listing.rows) + 1) for each in (listing.starts, listing.stops)
        )
        return listing.rows[np.cumsum(opening - closing)[:-1] > 0]

    def rows_within(self, items: Ints) -> Bools:
        listing = self.listing
        left_out = np.append(0, np.cumsum(~flags(len(listing.entries.code), items)[listing.rows]))
        return left_out[listing.starts[self._nodes]] == left_out[listing.stops[self._nodes]]

    def in_order(self, items: Ints) -> Ints:
        return self.listing.rows[np.isin(self.listing.rows, items)]

    def problems_of(self, items: Ints) -> Ints:
        return ints() if self._lists_gone else self.in_order(items)

    def tops_of(self, items: Ints) -> Ints:
        tops = self.listing.entries.top[items]
        return distinct(tops[tops >= 0])

    def nodes_of(self, items: Ints) -> Ints:
        if self._lists_gone:
            return self.tops_of(items)
        nodes = self.session.city.problems.feature[items]
        return parts.things_of(self.session.city, nodes[nodes >= 0])

    def branches(self) -> set[TreeNode]:
        return set(self._as_nodes(np.flatnonzero(self.session.listing.kinds != RowKind.PROBLEM)))

    def unfold_for_a_start(self) -> None:
        """A short list is shown whole, and a long one down to where there is a choice. What is accepted stays shut."""
        session, listing = self.session, self.session.listing
        if session.loading or not (count := len(listing.rows) - len(session.listed_accepted)):
            return
        wanted = listing.starts < count if count <= _SHORT_LIST else listing.stops - listing.starts == count
        wanted &= (listing.kinds != RowKind.PROBLEM) & (listing.starts < count)
        self.rows.unfolded.update(self._as_nodes(np.flatnonzero(wanted)))

    def is_group(self, place: int) -> bool:
        return self.rows.outline.node(place).kind != RowKind.PROBLEM

    def unfolds_with(self, place: int) -> set[TreeNode]:
        """A group that is all there is in another saves the click."""
        listing, node = self.listing, self._nodes[place]
        same = (listing.starts == listing.starts[node]) & (listing.stops == listing.stops[node])
        return set(self._as_nodes(np.flatnonzero(same & (listing.kinds != RowKind.PROBLEM))))

    def has_moved_away(self, place: int) -> bool:
        return not self.is_group(place) and self.rows.outline.node(place).key in self.session.listed_accepted

    def empty_text(self) -> str:
        if self.session.filter == Filter(novelty=GONE):
            return self.tr("No finding of the last delivery is gone.")
        if self.session.filter == Filter(novelty="new"):
            return self.tr("No finding is new since the last delivery.")
        if (text := super().empty_text()) or not self.session.complete:
            return text
        if any(report.not_checked for report in self.session.city.reports):
            return self.tr("No errors found, but not everything was checked")
        return self.tr("No problems found.")

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = {Qt.Key.Key_Down: 1, Qt.Key.Key_Up: -1}
        if event.key() in steps and self.session.has_left_the_list and not self.currentIndex().isValid():
            self.session.step(steps[Qt.Key(event.key())])
        else:
            super().keyPressEvent(event)

    def _rearrange(self) -> None:
        self.rows.unfolded.update(self.trail()[1:])
        self.start_afresh()

    def _as_nodes(self, nodes: Ints) -> list[TreeNode]:
        listing, kinds = self.session.listing, list(RowKind)
        pairs = zip(listing.kinds[nodes].tolist(), listing.keys[nodes].tolist(), strict=True)
        return [TreeNode(kinds[kind], key) for kind, key in pairs]
