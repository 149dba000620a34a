"""The filters that the funnel button brings out."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QFrame, QGridLayout

from citygauge.arrays import distinct
from citygauge.model.settings import Severity
from citygauge.rules import RULES
from citygauge_app import wording
from citygauge_app.window.browser.filters.size_filter import SizeFilter
from citygauge_app.window.session import Session
from citygauge_app.window.theme import icon
from citygauge_app.window.widgets import Elided, frame, row, tool_button
from citygauge_viewer.city import parts
from citygauge_viewer.city.listing.entries import gone_entries

_BOXES = ("severity", "code", "feature_type", "lod", "model")
_FIELDS = (*_BOXES, "feature", "size")


class FilterPanel(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.toggle = QAction(icon("filter"), self.tr("Filter by code, size, file and more"), self, checkable=True)
        self.toggle.toggled.connect(self._show)
        self.boxes = {name: QComboBox() for name in _BOXES}
        self._offered: dict[str, dict[object, str]] = {}
        self.sizes, self._feature_name = SizeFilter(session), Elided()
        release = QAction(icon("close"), self.tr("Show all features again"), self)
        release.triggered.connect(lambda: session.set_filter(feature=None))
        self.all_features = tool_button(release)
        self.all_features.setObjectName("small")
        self._feature = frame(row(self._feature_name, self.all_features, spacing=2), "well")
        self._feature.setContentsMargins(7, 0, 0, 0)
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(5)
        for place, (name, box) in enumerate(self.boxes.items()):
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            box.setMaxVisibleItems(20)
            box.view().setTextElideMode(Qt.TextElideMode.ElideMiddle)
            box.activated.connect(lambda at, name=name: session.set_filter(**{name: list(self._offered[name])[at]}))
            grid.addWidget(box, *divmod(place, 2), 1, 2 if name == "model" else 1)
        grid.addWidget(self._feature, 3, 0, 1, 2)
        grid.addWidget(self.sizes, 4, 0, 1, 2)
        self.hide()
        for signal in (session.city_changed, session.city_revised, session.filter_changed):
            signal.connect(self._refresh)

    def _show(self, shown: bool) -> None:
        """A filter that cannot be seen must not go on hiding things."""
        self.setVisible(shown)
        if not shown:
            self._session.set_filter(**dict.fromkeys(_FIELDS))

    def _refresh(self) -> None:
        session, chosen = self._session, self._session.filter
        for name, offers in self._offers().items():
            box = self.boxes[name]
            if self._offered.get(name) != offers:
                self._offered[name] = offers
                box.clear()
                box.addItems(list(offers.values()))
                box.setAccessibleName(box.itemText(0))
                box.view().setMinimumWidth(min(box.view().sizeHintForColumn(0) + 30, 600))
            box.setCurrentIndex(list(offers).index(getattr(chosen, name)))
        self.boxes["model"].setVisible(len(session.city.models) > 1 or chosen.model is not None)
        self.sizes.setVisible(not session.lists_gone or chosen.size is not None)
        self._feature.setVisible(chosen.feature is not None)
        if chosen.feature is not None:
            name = parts.name_of(session.city, chosen.feature)
            self._feature_name.show_text(self.tr("Only {name}").format(name=name))
        if any(getattr(chosen, name) is not None for name in _FIELDS):  # it may have been set from elsewhere
            self.toggle.setChecked(True)

    def _offers(self) -> dict[str, dict[object, str]]:
        city, chosen = self._session.city, self._session.filter
        gone = gone_entries(city, self._session.triage.assessment.gone)
        found = gone.code if self._session.lists_gone else city.problems.code[city.standing]
        codes = {code for code in (*distinct(found).tolist(), chosen.code or 0) if code in RULES}
        types = {*city.types, chosen.feature_type or ""} - {""}
        return {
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
            "model": {None: self.tr("Any file"), **dict(enumerate(wording.model_names(city)))},
        }
