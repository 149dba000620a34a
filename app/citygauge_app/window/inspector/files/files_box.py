"""The summary's part on several files: how many are in each state, their table, and the one that is chosen."""

from collections import Counter
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QActionGroup, QMoveEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QLayout, QMenu, QToolButton, QWidget

from citygauge.i18n import ntr, number, tr
from citygauge_app.file_states import Condition, FileState, file_states
from citygauge_app.window.inspector.files.file_rows import COLUMNS, counts_in_words
from citygauge_app.window.inspector.files.file_table import FileTable
from citygauge_app.window.inspector.files.painting import Sign
from citygauge_app.window.inspector.files.unreadable import unreadable_box
from citygauge_app.window.inspector.parts import Part, Slot, coloured
from citygauge_app.window.session import Session
from citygauge_app.window.theme import icon
from citygauge_app.window.widgets import Elided, button, column, frame, label, plain_tip, row
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.scene.palette import state_colour

_TALLY_WIDTH = 310  # pixels, in the panel as it first is
_ROOM_BELOW = 170  # for the chosen file, and the button that leads to its problems


class FilesBox(QFrame):
    """It outlives the pages that it stands on, and so keeps its order and its place in the list."""

    frame_wanted = Signal(int)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._triage: Triage | None = None
        self._dark, self._page_height = False, 0
        self.table = FileTable()
        self.table.chosen.connect(self._choose)
        self.table.entered.connect(partial(session.step, 1))
        self.back = button(tr("Back to all files"), self._go_back, "link")
        self.back.setIcon(icon("left"))
        self.back.setToolTip(tr("List the problems of every file again (Esc)"))
        self.sorting = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        self.sorting.setText(tr("Sort"))
        self.sorting.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.sorting.setMenu(self._sort_menu())
        self._title, self._tally, self._below = label("", "strong", wrap=False), Slot(), Slot()
        heading = row(self._title, self.back, None, self.sorting, spacing=4)
        heading.addStrut(self.back.sizeHint().height())  # so that the table stays under the pointer
        self.setLayout(column(heading, self._tally, self.table, self._below, spacing=5))
        session.filter_changed.connect(self._follow_filter)
        session.opened.connect(self.table.start_over)

    def refresh(self) -> None:
        session, dark = self._session, self._session.look.dark
        if session.triage is not self._triage or dark != self._dark:  # each city has a triage of its own
            self._triage, self._dark = session.triage, dark
            files = file_states(session.city, session.triage)
            self.table.mark(session.filter.model)
            self.table.show_files(files, dark)
            self._title.setText(ntr("{n} file", "{n} files", len(files)))
            self._tally.hold(_tally(files, dark))
        self._show_choice()

    def fit_into(self, page_height: int) -> None:
        """The table takes as much as leaves its first neighbours in sight."""
        self._page_height = page_height
        self.table.fit_into(page_height - self.y() - self.table.y() - _ROOM_BELOW)

    def moveEvent(self, event: QMoveEvent) -> None:
        self.fit_into(self._page_height)

    def _follow_filter(self) -> None:
        if self.isVisible():
            self._show_choice()

    def _show_choice(self) -> None:
        session, rows = self._session, self.table.rows
        place = rows.row_of(session.filter.model)
        self.table.mark(session.filter.model)
        self._title.setVisible(session.filter.model is None)
        self.back.setVisible(session.filter.model is not None)
        self._below.hold(_card(rows.files[place], session.look.dark) if place >= 0 else unreadable_box(session))

    def _choose(self, model: int | None) -> None:
        self._session.set_filter(model=model)
        if model is not None:
            self.frame_wanted.emit(model)

    def _go_back(self) -> None:
        self.table.setFocus()
        self._choose(None)

    def _sort_menu(self) -> QMenu:
        """For the keyboard, and for the columns that have no room."""
        menu = QMenu(self)
        group = QActionGroup(menu)
        for place, each in enumerate(COLUMNS):
            action = group.addAction(menu.addAction(tr(each.title)))
            action.setCheckable(True)
            action.triggered.connect(lambda _=False, place=place: self.table.sort_by(place))
        menu.aboutToShow.connect(lambda: group.actions()[self.table.rows.sorted_by].setChecked(True))
        return menu


def _tally(files: list[FileState], dark: bool) -> QWidget:
    """It is also the key to the table's signs."""
    # After a number, the usual words would read as a count of findings.
    counted = {Condition.WARNINGS: tr("with warnings only"), Condition.ACCEPTED: tr("with accepted errors only")}
    lines, width = list[QBoxLayout](), _TALLY_WIDTH
    for state, count in Counter(file.state for file in files).items():
        words = label(f"{number(count)} {counted.get(state) or state.words}")
        needed = words.fontMetrics().horizontalAdvance(words.text()) + 28
        if (width := width + needed) > _TALLY_WIDTH:
            lines.append(row(spacing=6))
            width = needed
        lines[-1].addLayout(_signed(state, dark, words), needed)
    return frame(column(*lines, spacing=2))


def _card(file: FileState, dark: bool) -> QWidget:
    name = Elided(file.name)
    name.setObjectName("strong")
    name.setToolTip(plain_tip(file.path))
    state = coloured(file.state.words, "", state_colour(file.state.tone, dark))
    parts: list[Part] = [name, _signed(file.state, dark, state)]
    parts += [label(file.cause)] if file.cause else []
    parts += [label(line, "muted") for line in counts_in_words(file)]
    return frame(column(*parts, spacing=2, margin=9), "well")


def _signed(state: Condition, dark: bool, words: QWidget) -> QLayout:
    line = row(Sign(state, dark), words, spacing=4)
    line.setStretch(1, 1)
    return line
