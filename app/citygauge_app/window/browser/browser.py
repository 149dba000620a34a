"""The left panel: search, filters and the two trees."""

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QFrame, QGridLayout, QLineEdit

from citygauge.arrays import Ints, distinct, ints
from citygauge.model.settings import Severity
from citygauge_app import wording
from citygauge_app.window.browser.counted_tabs import CountedTabs
from citygauge_app.window.browser.mended_list import MendedList
from citygauge_app.window.browser.trees import FeatureTree, ProblemTree
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.mending.offers import Offers
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.theme import icon
from citygauge_app.window.widgets import column, frame, row, tool_button


class Browser(QFrame):
    def __init__(self, session: Session, mends: Mends, offers: Offers, preferences: Preferences | None = None) -> None:
        super().__init__()
        self._session, self._mends = session, mends
        self._preferences = preferences or Preferences()
        self.search = QLineEdit(placeholderText=self.tr("Search id or name"), clearButtonEnabled=True)
        self.search.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.setAccessibleName(self.search.placeholderText())
        self._typing = QTimer(self, interval=140, singleShot=True)
        self._typing.timeout.connect(self._search)
        self.search.textChanged.connect(lambda: self._typing.start())
        self.search.returnPressed.connect(self._go_to_first)
        self.filters = {name: QComboBox() for name in ("severity", "code", "feature_type", "lod")}
        self._values: dict[str, list[object]] = {}
        grid = QGridLayout()
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(5)
        for place, (name, box) in enumerate(self.filters.items()):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setMaxVisibleItems(20)
            box.activated.connect(lambda chosen, name=name: session.set_filter(**{name: self._values[name][chosen]}))
            grid.addWidget(box, *divmod(place, 2))
        self._filter_panel = frame(grid)
        self._filter_panel.hide()
        self._filtering = QAction(
            icon("filter"), self.tr("Filter by severity, code, feature type and LoD"), self, checkable=True
        )
        self._filtering.toggled.connect(self._show_filters)
        self.filter_button = tool_button(self._filtering)
        self.problems, self.features, self.tabs = ProblemTree(session), FeatureTree(session), CountedTabs()
        self.mended = MendedList(session, mends, offers)
        self.tabs.add(self.problems, self.tr("Problems"))
        self.tabs.add(self.features, self.tr("Features"))
        self.tabs.add(self.mended, self.tr("Mended"))
        self.setObjectName("panel")
        self.setMinimumWidth(200)
        top = column(row(self.search, self.filter_button, spacing=4), self._filter_panel, spacing=6)
        top.setContentsMargins(8, 8, 8, 2)
        self.setLayout(column(top, self.tabs, spacing=0))
        session.opened.connect(self._start_over)
        session.city_changed.connect(self._offer_filters)
        session.city_changed.connect(self._count)
        session.city_revised.connect(self._offer_filters)
        session.filter_changed.connect(self._count)
        mends.changed.connect(self._count)
        session.selection_changed.connect(self._turn_to_selection)

    def chosen_problems(self) -> Ints:
        problem = self._session.selection.problem
        return ints([problem] if problem >= 0 else [])

    def start_search(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _start_over(self) -> None:
        self.search.clear()
        self.tabs.setCurrentWidget(self.problems)

    def _search(self) -> None:
        session = self._session
        session.set_filter(text=self.search.text())
        if session.filter.text and not len(session.listed) and session.matches.tops.any():
            self.tabs.setCurrentWidget(self.features)

    def _go_to_first(self) -> None:
        self._search()
        tree = self.problems if self.tabs.currentWidget() is self.problems else self.features
        tree.setFocus()
        tree.choose_first()

    def _show_filters(self, shown: bool) -> None:
        """A filter that cannot be seen must not go on hiding things."""
        self._filter_panel.setVisible(shown)
        if not shown:
            self._session.set_filter(**dict.fromkeys(self.filters))
            self._offer_filters()

    def _offer_filters(self) -> None:
        city, chosen = self._session.city, self._session.filter
        codes = {*distinct(city.problems.code[city.standing]).tolist(), chosen.code or 0} - {0}
        types = {*city.types, chosen.feature_type or ""} - {""}
        offers: dict[str, dict[object, str]] = {
            "severity": {
                None: self.tr("Any severity"),
                Severity.ERROR: self.tr("Errors"),
                Severity.WARNING: self.tr("Warnings"),
            },
            "code": {None: self.tr("Any code"), **{code: wording.rule_title(code) for code in sorted(codes)}},
            "feature_type": {None: self.tr("Any type"), **{name: name for name in sorted(types)}},
            "lod": {
                None: self.tr("Any LoD"),
                **{lod: wording.lod_name(lod) for lod in sorted({*city.lods, chosen.lod or ""}) if lod},
            },
        }
        for name, box in self.filters.items():
            if self._values.get(name) != list(offers[name]):
                self._values[name] = list(offers[name])
                box.clear()
                box.addItems(list(offers[name].values()))
                box.setAccessibleName(box.itemText(0))
                box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 30)
            box.setCurrentIndex(self._values[name].index(getattr(chosen, name)))

    def _count(self) -> None:
        session = self._session
        self.tabs.set_count(self.problems, len(session.listed))
        self.tabs.set_count(self.features, int(session.matches.tops.sum()))
        self.tabs.set_count(self.mended, len(self._mends.features), is_shown=bool(self._mends.features))

    def _turn_to_selection(self) -> None:
        selection, is_revisiting = self._session.selection, self.mended.currentIndex().isValid()
        if selection and not (is_revisiting and selection.problem < 0 and self.tabs.currentWidget() is self.mended):
            self.tabs.setCurrentWidget(self.problems if selection.problem >= 0 else self.features)
