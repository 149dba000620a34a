"""The context menu of problems and features."""

from collections.abc import Callable
from functools import partial

from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QMenu

from citygauge.arrays import distinct
from citygauge.delivery.traces import can_be_excused
from citygauge.rules import RULES
from citygauge_app.window.browser.filters.type_menu import TypeMenu, in_menu
from citygauge_app.window.browser.trees.chosen import Chosen
from citygauge_app.window.browser.trees.feature_tree import FeatureTree
from citygauge_app.window.browser.trees.problem_tree import ProblemTree
from citygauge_app.window.mending.mends import Mends
from citygauge_viewer.city import parts
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.successors import successor


def copy(text: Callable[[], str]) -> None:
    if words := text():
        QGuiApplication.clipboard().setText(words)


class RowMenu(QMenu):
    """Made anew for each choice of rows. Its entries keep their places, and those that do not apply are greyed."""

    def __init__(self, tree: ProblemTree | FeatureTree, mends: Mends) -> None:
        super().__init__(tree)
        self._session, self._chosen = tree.session, Chosen(tree)
        self._node = parts.common_holder(tree.session.city, self._chosen.nodes)
        self._is_one_row = tree.picked is None
        if not self._chosen.is_empty:
            for add_section in (
                self._add_viewing,
                self._add_hiding,
                partial(self._add_deciding, mends),
                self._add_narrowing,
            ):
                add_section()
                self.addSeparator()
            self._add_copying(self.addMenu(self.tr("Copy")))
            self.addSeparator()
        _add(self, self.tr("Expand all"), tree.expand_all)
        _add(self, self.tr("Collapse all"), tree.collapse_all)
        self.aboutToHide.connect(self.deleteLater)
        # What it was made for may be gone by the time that an entry is chosen.
        self._session.city_changed.connect(self.close)
        self._session.city_revised.connect(self.close)

    def _add_viewing(self) -> None:
        session, can = self._session, self._node >= 0 and self._session.city.drawable
        _add(self, self.tr("Go to"), self._go, can, "G")
        is_isolated = can and session.look.isolate and session.look.isolated == self._node
        isolate = _add(self, self.tr("Isolate"), lambda: self._go(isolate=not is_isolated), can, "I")
        isolate.setCheckable(True)
        isolate.setChecked(is_isolated)

    def _add_hiding(self) -> None:
        session, city, nodes = self._session, self._session.city, self._chosen.nodes
        is_hidden = parts.hidden_features(city, session.look.hidden, session.look.hidden_types)[nodes]
        if not is_hidden.all() or not len(nodes):
            key = "H" * (self._is_one_row and nodes.tolist() == [session.selection.feature])
            _add(self, self.tr("Hide"), partial(session.hide, nodes[~is_hidden]), city.drawable and len(nodes) > 0, key)
        if is_hidden.any():
            _add(self, self.tr("Show again"), partial(session.show_again, nodes))
        if len(kinds := distinct(city.features.type[nodes])) == 1:
            kind = city.types[kinds[0]]
            text = self.tr("Hide all {type}").format(type=in_menu(kind))
            _add(self, text, partial(session.hide_type, kind), city.drawable and kind not in session.look.hidden_types)
        self.addMenu(TypeMenu(self, session))

    def _add_deciding(self, mends: Mends) -> None:
        session, problems = self._session, self._chosen.problems
        is_accepted, is_whole = session.triage.accepted[problems], session.complete and not session.loading
        open_, accepted = problems[~is_accepted], problems[is_accepted]
        can_mend = mends.is_ready and bool((session.city.problems.top[mends.mendable(problems)] >= 0).any())
        can_accept = is_whole and any(can_be_excused(session.city.findings[row]) for row in open_.tolist())
        accept = partial(session.accept_wanted.emit, open_)
        _add(self, self.tr("Accept with a reason…"), accept, can_accept, "Ctrl+K")
        if len(accepted):
            _add(self, self.tr("Withdraw the acceptance"), partial(session.withdrawal_wanted.emit, accepted), is_whole)
        is_one = len(problems) == 1
        mend = partial(mends.accept_problems, problems)
        _add(self, self.tr("Mend this") if is_one else self.tr("Mend these"), mend, can_mend)
        export = partial(session.export_wanted.emit, problems)
        text = self.tr("Export this…") if is_one else self.tr("Export these…")
        _add(self, text, export, is_whole and len(problems) > 0)

    def _add_narrowing(self) -> None:
        session, chosen = self._session, self._chosen
        choices = [
            (self.tr("Show only this rule"), "code", [code for code in chosen.codes.tolist() if code in RULES]),
            (self.tr("Show only this feature"), "feature", session.city.features.opened[chosen.tops].tolist()),
        ]
        if self._node >= 0 and session.city.features.parent[self._node] >= 0:
            as_opened = successor(self._node, session.city, session.opened_city)
            choices.append((self.tr("Show only this part"), "feature", [as_opened]))
        if len(session.city.models) > 1:
            choices.append((self.tr("Show only this file"), "model", chosen.models.tolist()))
        for text, name, values in choices:
            value = values[0] if len(values) == 1 and values[0] >= 0 else None
            can = value is not None and value != getattr(session.filter, name)
            _add(self, text, partial(session.set_filter, **{name: value}), can)

    def _add_copying(self, menu: QMenu) -> None:
        chosen = self._chosen
        _add(menu, self.tr("As text"), partial(copy, chosen.text), True, "Ctrl+C")
        _add(menu, self.tr("Id"), partial(copy, chosen.ids), chosen.has_id)
        _add(menu, self.tr("Position"), partial(copy, chosen.positions), chosen.has_position)
        _add(
            menu, self.tr("Latitude and longitude"), partial(copy, chosen.latitudes_and_longitudes), chosen.has_latitude
        )

    def _go(self, isolate: bool | None = None) -> None:
        session = self._session
        if self._node not in (session.selection.feature, parts.part_of(session.city, session.selection)):
            session.select(Selection(feature=self._node))  # the row is a group's, or one of several
        if isolate is not None:
            session.set_look(isolate=isolate, isolated=self._node if isolate else -1)
        session.visit_wanted.emit()


def _add(menu: QMenu, text: str, run: Callable[[], object], can: bool = True, key: str = "") -> QAction:
    """The key is only named; it is the window that acts on it."""
    shown = QKeySequence(key).toString(QKeySequence.SequenceFormat.NativeText)
    action = menu.addAction(f"{text}\t{shown}" if key else text)
    action.setEnabled(can)
    action.triggered.connect(lambda: run())
    return action
