"""The right panel: what is wrong, how to mend it, and where it stands in the file."""

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QAbstractItemView, QScrollArea, QSplitter, QTableWidget, QTableWidgetItem, QTabWidget

from citygauge.read.inspection import attributes, excerpt
from citygauge_app.window.inspector.details import page
from citygauge_app.window.inspector.source_view import SourceView
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import plain_tip

_CONTEXT = 24  # lines on either side


class Inspector(QSplitter):
    def __init__(self, session: Session) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._session = session
        self._shown: object = None
        self._subject = -1, -1
        self.details = QScrollArea(widgetResizable=True)
        self.details.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.source, self.attributes, self.tabs = SourceView(), QTableWidget(0, 2), QTabWidget()
        self.unpacking = QTimer(self, interval=40, singleShot=True)  # the file's text follows the picture
        self.unpacking.timeout.connect(self._fill_tab)
        self.attributes.setObjectName("attributes")
        self.attributes.setShowGrid(False)
        self.attributes.setWordWrap(False)
        self.attributes.setTabKeyNavigation(False)
        self.attributes.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.attributes.horizontalHeader().hide()
        self.attributes.horizontalHeader().setStretchLastSection(True)
        self.attributes.verticalHeader().hide()
        self.attributes.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.tabs.setObjectName("panel")
        self.tabs.addTab(self.source, self.tr("Source"))
        self.tabs.addTab(self.attributes, self.tr("Attributes"))
        self.tabs.currentChanged.connect(self._fill_tab)
        self.addWidget(self.details)
        self.addWidget(self.tabs)
        self.setHandleWidth(1)
        self.setChildrenCollapsible(False)
        self.setSizes([660, 340])
        self.setMinimumWidth(270)
        for signal in (session.city_changed, session.selection_changed, session.loading_changed, session.look_changed):
            signal.connect(self._fill)

    def _fill(self) -> None:
        session = self._session
        if (state := (session.city, session.selection, session.loading, session.look.dark)) == self._shown:
            return
        self._shown = state
        subject = self._session.selection.problem, self._session.selection.feature
        scrolled = self.details.verticalScrollBar().value() * (subject == self._subject)
        self._subject = subject
        if old := self.details.takeWidget():
            old.setParent(self.details)  # one of its buttons may be in the middle of its click
            old.hide()
            old.deleteLater()
        self.details.setWidget(page(self._session))
        self.details.verticalScrollBar().setValue(scrolled)
        self.tabs.setVisible(bool(self._session.selection))
        self.source.show_lines([], 0, session.look.dark)
        self.attributes.setRowCount(0)
        self.unpacking.start()

    def _fill_tab(self) -> None:
        """Only the one in front: attributes take a parse of the batch."""
        if self._session.selection:
            self._fill_source() if self.tabs.currentWidget() is self.source else self._fill_attributes()

    def _fill_source(self) -> None:
        city, selection = self._session.city, self._session.selection
        if selection.problem >= 0:
            finding, model = city.findings[selection.problem], city.problems.model[selection.problem]
            line, name = finding.line or 0, next(iter(finding.polygons), finding.feature or "")
        else:
            model = city.features.model[selection.feature]
            line, name = int(city.features.line[selection.feature]), city.ids[selection.feature]
        if selection.face >= 0 and city.faces.line[selection.face]:
            line, name = int(city.faces.line[selection.face]), city.face_id(selection.face)
        source = city.source_at(model, line, selection.feature) if line else None
        self.source.setPlaceholderText("" if source else self.tr("There is no text to show for this finding."))
        self.source.show_lines(excerpt(source, line, name, _CONTEXT) if source else [], line, self._session.look.dark)

    def _fill_attributes(self) -> None:
        city, feature, pairs = self._session.city, self._session.selection.feature, []
        while feature >= 0:
            own = attributes(city.stretch_of(feature).source, city.ids[feature], int(city.features.line[feature]))
            if own or city.features.parent[feature] < 0:
                pairs += [
                    (city.type_of(feature), city.ids[feature], True),
                    *((name, value, False) for name, value in own),
                ]
            feature = int(city.features.parent[feature])
        self.attributes.setRowCount(len(pairs))
        for place, (name, value, heading) in enumerate(pairs):
            for side, text in enumerate((name, value)):
                item, font = QTableWidgetItem(text), self.font()
                font.setBold(heading)
                item.setFont(font)
                item.setToolTip(plain_tip(text))
                self.attributes.setItem(place, side, item)
        self.attributes.setColumnWidth(0, min(self.attributes.sizeHintForColumn(0) + 10, self.width() // 2))
