"""The left panel: search, filters and the two trees."""

from functools import partial

from PySide6.QtCore import QPoint, QTimer, Signal
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QLineEdit, QSizePolicy

from citygauge.arrays import Ints, ints
from citygauge.i18n import number, tr
from citygauge_app.window.browser.counted_tabs import CountedTabs
from citygauge_app.window.browser.filters.arrange_menu import ArrangeMenu
from citygauge_app.window.browser.filters.filter_panel import FilterPanel
from citygauge_app.window.browser.filters.hidden_bar import HiddenBar
from citygauge_app.window.browser.filters.novelty_bar import NoveltyBar
from citygauge_app.window.browser.mended_list import MendedList
from citygauge_app.window.browser.row_menu import RowMenu, copy
from citygauge_app.window.browser.trees.chosen import Chosen
from citygauge_app.window.browser.trees.feature_tree import FeatureTree
from citygauge_app.window.browser.trees.problem_tree import ProblemTree
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.mending.offers import Offers
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.theme import icon
from citygauge_app.window.widgets import Elided, button, column, frame, row, tool_button


class Browser(QFrame):
    chosen_changed = Signal()  # `chosen_problems` may give others now

    def __init__(self, session: Session, mends: Mends, offers: Offers, preferences: Preferences | None = None) -> None:
        super().__init__()
        self._session, self._mends = session, mends
        self.search = QLineEdit(placeholderText=self.tr("Search id, name or type"), clearButtonEnabled=True)
        self.search.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.setAccessibleName(self.search.placeholderText())
        self._typing = QTimer(self, interval=140, singleShot=True)
        self._typing.timeout.connect(self._search)
        self.search.textChanged.connect(lambda: self._typing.start())
        self.search.returnPressed.connect(self._go_to_first)
        self.filter_panel, self.novelties = FilterPanel(session), NoveltyBar(session)
        self.filters, self.filter_button = self.filter_panel.boxes, tool_button(self.filter_panel.toggle)
        self.arrange_menu = ArrangeMenu(self, session, preferences or Preferences())
        arranging = QAction(icon("sort"), self.arrange_menu.title(), self)
        arranging.triggered.connect(self._offer_arrangements)
        self.arrange_button = tool_button(arranging)
        self.problems, self.features, self.tabs = ProblemTree(session), FeatureTree(session), CountedTabs()
        self.mended = MendedList(session, mends, offers)
        self.tabs.add(self.problems, self.tr("Problems"))
        self.tabs.add(self.features, self.tr("Features"))
        self.tabs.add(self.mended, self.tr("Mended"))
        self.chosen_count, self._actions = Elided(), button(self.tr("Actions…"), self._offer_actions, "link")
        self._footer = frame(row(self.chosen_count, self._actions), "well")
        self._footer.setContentsMargins(12, 2, 4, 2)
        self._actions.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self._footer.hide()
        self.hidden_bar = HiddenBar(session)
        self.setObjectName("panel")
        self.setMinimumWidth(200)
        tools = row(self.search, self.arrange_button, self.filter_button, spacing=2)
        top = column(tools, self.filter_panel, self.novelties, spacing=6)
        top.setContentsMargins(8, 8, 8, 2)
        self.setLayout(column(top, self.tabs, self._footer, self.hidden_bar, spacing=0))
        for tree in (self.problems, self.features):
            tree.menu_wanted.connect(self._show_menu)
            tree.copy_wanted.connect(self._copy)
            tree.chosen_changed.connect(partial(self._note_chosen, tree))
        self.tabs.currentChanged.connect(self._count_chosen)
        self.arrange_menu.triggered.connect(lambda: self.tabs.setCurrentWidget(self.problems))
        session.opened.connect(self._start_over)
        session.city_changed.connect(self._count)
        session.filter_changed.connect(self._count)
        session.filter_changed.connect(self._show_text)
        mends.changed.connect(self._count)
        session.selection_changed.connect(self._turn_to_selection)

    def chosen_problems(self) -> Ints:
        """Those of the chosen rows, with all that a chosen group or feature holds; or else the selected one."""
        tree, problem = self._tree, self._session.selection.problem
        if tree and (len(tree.chosen) or tree.picked is not None):
            return tree.problems_of(tree.chosen)
        return ints([problem] if problem >= 0 else [])

    def start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    @property
    def _tree(self) -> ProblemTree | FeatureTree | None:
        """None too while it has yet to hear of a new city or list."""
        page = self.tabs.currentWidget()
        return page if isinstance(page, ProblemTree | FeatureTree) and page.is_up_to_date else None

    def _start_over(self) -> None:
        self.search.clear()
        self.tabs.setCurrentWidget(self.problems)

    def _search(self) -> None:
        session = self._session
        session.set_filter(text=self.search.text())
        if session.filter.text and not len(session.listing.rows) and session.matches.tops.any():
            self.tabs.setCurrentWidget(self.features)

    def _show_text(self) -> None:
        """The filter may have been cleared from elsewhere."""
        if not self._typing.isActive() and self.search.text() != self._session.filter.text:
            self.search.setText(self._session.filter.text)
            self._typing.stop()  # nobody has typed, and by then the filter may be another

    def _go_to_first(self) -> None:
        self._search()
        session = self._session
        if session.filter.text.strip() and not session.lists_gone and (first := self.features.first_match()):
            self.tabs.setCurrentWidget(self.features)
            self.features.setFocus()
            session.select(first, visit=True)
            return self.features.follow()
        tree = self._tree or self.features
        tree.setFocus()
        tree.choose_first()

    def _offer_arrangements(self) -> None:
        self.arrange_menu.popup(self.arrange_button.mapToGlobal(self.arrange_button.rect().bottomLeft()))

    def _offer_actions(self) -> None:
        self._show_menu(self._actions.mapToGlobal(self._actions.rect().topRight()))

    def _show_menu(self, at: QPoint) -> None:
        if (tree := self._tree) and len(tree.rows.outline):
            RowMenu(tree, self._mends).popup(at)

    def _copy(self) -> None:
        if tree := self._tree:
            copy(Chosen(tree).text)

    def _count(self) -> None:
        session = self._session
        self.tabs.set_count(self.problems, len(session.listing.rows) - len(session.listed_accepted))
        self.tabs.set_count(self.features, self.features.count())
        self.tabs.set_count(self.mended, len(self._mends.features), is_shown=bool(self._mends.features))

    def _note_chosen(self, tree: ProblemTree | FeatureTree) -> None:
        if tree is self._tree:
            self._count_chosen()

    def _count_chosen(self) -> None:
        """Folding may hide some of them, so their number is spelled out."""
        tree = self._tree
        count = len(tree.picked) if tree and tree.picked is not None else 0
        self._footer.setVisible(count > 0)
        self.chosen_count.show_text(tr("{n} chosen", n=number(count)))
        self.chosen_changed.emit()

    def _turn_to_selection(self) -> None:
        selection, page = self._session.selection, self.tabs.currentWidget()
        is_revisiting = page is self.mended and self.mended.currentIndex().isValid()
        if selection.problem >= 0:
            self.tabs.setCurrentWidget(self.problems)
        elif selection and not is_revisiting and not (page is self.problems and self._session.lists_gone):
            self.tabs.setCurrentWidget(self.features)
