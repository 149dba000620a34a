"""The right panel: what is wrong, how to mend it, and where it stands in the file."""

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QScrollArea, QSplitter, QStackedWidget, QTabWidget, QWidget

from citygauge.model.source import SourceText
from citygauge_app.window.inspector.files.files_box import FilesBox
from citygauge_app.window.inspector.pages.feature import feature_page
from citygauge_app.window.inspector.pages.finding import finding_page
from citygauge_app.window.inspector.pages.gone_box import GoneBox
from citygauge_app.window.inspector.pages.mend_box import MendBox, overall_box
from citygauge_app.window.inspector.pages.summary import summary_page
from citygauge_app.window.inspector.parts import Part
from citygauge_app.window.inspector.points.place_bar import PlaceBar
from citygauge_app.window.inspector.points.points_view import PointsView
from citygauge_app.window.inspector.text.attributes_view import AttributesView
from citygauge_app.window.inspector.text.change_view import ChangeView
from citygauge_app.window.inspector.text.quoting import Quotation, quote
from citygauge_app.window.inspector.text.source_view import SourceView
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.mending.offers import Offers
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import column, frame
from citygauge_viewer.city.rings import WrittenRing, written_ring

_ROOM_FOR_BOTH = 600  # pixels of height; in less, points and source take turns

_HUGE_TEXT = 2_000_000  # bytes, as packed


class Inspector(QSplitter):
    save_wanted = Signal()
    frame_wanted = Signal(int)  # the camera is to show this model

    def __init__(self, session: Session, mends: Mends, offers: Offers) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._session, self._mends, self._offers = session, mends, offers
        self._in_details: object = None
        self._in_table: object = None
        self._subject = -1, -1
        self._ring: WrittenRing | None = None  # kept between places, since a long one takes a moment to read
        self._ring_of: object = None
        self.details = QScrollArea(widgetResizable=True)
        self.details.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._wings = QWidget(self.details, visible=False)  # where the table waits while another page is shown
        self._left_the_table = False  # with the focus, which it gets back
        self.files = FilesBox(session)
        self.files.setParent(self._wings)
        self.files.frame_wanted.connect(self.frame_wanted)
        self.place_bar, self.points = PlaceBar(session), PointsView(session)
        self.source, self.attributes, self.tabs = SourceView(), AttributesView(), QTabWidget()
        self._unpacked: SourceText | None = None
        self.unpacking = QTimer(self, interval=40, singleShot=True)  # the file's text follows the picture
        self.unpacking.timeout.connect(self._unpack)
        self.tabs.setObjectName("panel")
        self.tabs.addTab(self.source, self.tr("Source"))
        self.tabs.addTab(self.attributes, self.tr("Attributes"))
        self.tabs.currentChanged.connect(self._fill_tab)
        self._texts = QSplitter(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        self._texts.addWidget(self.points)
        self._texts.addWidget(self.tabs)
        self._texts.setSizes([400, 600])
        lower = column(self.place_bar, self._texts, spacing=0)
        lower.setStretch(1, 1)
        self.change = ChangeView()
        self._lower = QStackedWidget()
        self._lower.addWidget(frame(lower))
        self._lower.addWidget(self.change)
        self.hand_commands = self.points.reverse_face, self.points.delete_face, self.points.delete_point
        self.points.edit_wanted.connect(mends.edit_by_hand)
        self.addWidget(self.details)
        self.addWidget(self._lower)
        self.setHandleWidth(1)
        self.setChildrenCollapsible(False)
        self.setSizes([500, 500])
        self.setMinimumWidth(270)
        for signal in (session.city_changed, session.selection_changed, session.loading_changed, session.look_changed):
            signal.connect(self._fill)
        for signal in (mends.changed, mends.wishes_changed, mends.jobs.awaited_changed):
            signal.connect(self._fill)
        session.triage_changed.connect(self._show_triage)
        for signal in (offers.changed, session.look_changed):
            signal.connect(self._show_change)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.files.fit_into(self.height())
        is_tab = self.tabs.indexOf(self.points) >= 0
        if self.height() < _ROOM_FOR_BOTH and not is_tab:
            self.tabs.insertTab(0, self.points, self.tr("Points"))
            self.tabs.setCurrentIndex(0)
            self._show_points_if_any()
        elif self.height() >= _ROOM_FOR_BOTH and is_tab:
            self._texts.insertWidget(0, self.points)
            self._texts.setSizes([400, 600])
            self._show_points_if_any()

    def _fill(self) -> None:
        session, mends = self._session, self._mends
        overall = (
            None if session.selection else (mends.is_ready, mends.is_unsaved, mends.has_tried_all, mends.add_solids)
        )
        self.points.set_editable(mends.is_ready)
        state = session.city, session.selection.without_point, session.loading, session.look.dark, overall
        if state != self._in_details:
            self._in_details = state
            self._fill_details()
            self._lower.setVisible(bool(session.selection))
            self.source.show_quotation(Quotation(), session.look.dark)
            self.attributes.setRowCount(0)
        elif self._table_state() == self._in_table and session.selection.position == self.points.position:
            return
        if self._table_state() != self._in_table:
            self._in_table = None
            self.points.show_ring(None)
        self.place_bar.refresh()
        self.unpacking.start()

    def _show_triage(self) -> None:
        """The points and the source stay as they are."""
        if self._in_details is not None:
            self._fill_details()

    def _show_change(self) -> None:
        offer = self._offers.offer if self._offers.is_previewing else None
        self.change.show_offer(offer, self._session.look.dark)
        self._lower.setCurrentIndex(offer is not None)

    def _table_state(self) -> object:
        session = self._session
        return session.city, session.selection.problem, session.place, session.look.dark

    def _fill_details(self) -> None:
        subject = self._session.selection.problem, self._session.selection.feature
        scrolled = self.details.verticalScrollBar().value() * (subject == self._subject)
        self._subject = subject
        had_focus = self.files.table.hasFocus() or (self.details.hasFocus() and self._left_the_table)
        if had_focus:
            self.details.setFocus()  # or it would fall to whatever comes next
        self.files.setParent(self._wings)  # out of the page that goes
        if old := self.details.takeWidget():
            old.setParent(self.details)  # one of its buttons may be in the middle of its click
            old.hide()
            old.deleteLater()
        self.details.setWidget(
            frame(column(GoneBox(self._session), *self._page(), None, spacing=9, margin=14), "panel")
        )
        self.details.verticalScrollBar().setValue(scrolled)
        self._left_the_table = had_focus and not self.files.isVisible()
        if had_focus and self.files.isVisible():
            self.files.table.setFocus()

    def _page(self) -> list[Part]:
        session, mends = self._session, self._mends
        if session.selection:
            page = finding_page if session.selection.problem >= 0 else feature_page
            return page(session, MendBox(session, mends, self._offers))
        if has_several := len(session.city.models) > 1:
            self.files.refresh()
        return summary_page(
            session, overall_box(session, mends, self.save_wanted.emit), self.files if has_several else None
        )

    def _unpack(self) -> None:
        """A huge feature's text takes a turn of the event loop to itself."""
        city, feature = self._session.city, self._session.selection.feature
        source = city.stretch_of(feature).source if feature >= 0 else None
        if source and source is not self._unpacked and len(source.content) > _HUGE_TEXT:
            self._unpacked = source
            source.text()
            self.unpacking.start()
        else:
            self._fill_from_text()

    def _fill_from_text(self) -> None:
        city, selection, place = self._session.city, self._session.selection, self._session.place
        if (state := self._table_state()) != self._in_table:
            self._in_table = state
            if (wanted := (city, place.face, place.ring, selection.problem)) != self._ring_of:
                self._ring_of, self._ring = wanted, written_ring(*wanted) if place.face >= 0 else None
            count = max(len(self._ring.positions) if self._ring else 0, 1)
            named = frozenset((each.position - 1) % count for each in place.culprits if each.ring == place.ring)
            self.points.show_ring(self._ring, named, (place.position - 1) % count if place.position else -1)
            self._show_points_if_any()
        self.points.follow(selection.position)
        self._fill_tab()

    def _show_points_if_any(self) -> None:
        has_points = self.points.points.rowCount() > 0
        if (tab := self.tabs.indexOf(self.points)) < 0:
            self.points.setVisible(has_points)
        elif has_points != self.tabs.isTabVisible(tab):
            self.tabs.setTabVisible(tab, has_points)
            self.tabs.setCurrentWidget(self.points if has_points else self.source)

    def _fill_tab(self) -> None:
        """Attributes only when they are in front: they take a parse of the batch."""
        session = self._session
        if not session.selection or self._in_table is None:
            return
        if self.tabs.currentWidget() is self.attributes:
            return self.attributes.show_feature(session.city, session.selection.feature)
        quotation = quote(session.city, session.selection, session.place, self._ring)
        self.source.setPlaceholderText("" if quotation.rows else self.tr("There is no text to show for this finding."))
        self.source.show_quotation(quotation, session.look.dark)
