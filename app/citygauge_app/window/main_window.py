"""The window: it holds the panels together."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QSessionManager
from PySide6.QtWidgets import QMainWindow, QSplitter, QStackedLayout

from citygauge.mend.wishes import Wishes
from citygauge_app import wording
from citygauge_app.window.browser.browser import Browser
from citygauge_app.window.controls.appearance_fetcher import AppearanceFetcher
from citygauge_app.window.controls.bars import Bars
from citygauge_app.window.controls.commands import Commands
from citygauge_app.window.controls.layout import restore_layout, saved_layout
from citygauge_app.window.controls.status_bar import StatusBar
from citygauge_app.window.controls.welcome import Welcome
from citygauge_app.window.controls.workflows.workflows import Workflows
from citygauge_app.window.dialogs.awaiting import AwaitingDialog
from citygauge_app.window.dialogs.help import AboutDialog, ShortcutsDialog
from citygauge_app.window.dialogs.settings import SettingsDialog
from citygauge_app.window.inspector.inspector import Inspector
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.mending.offers import Offers
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.reviews import Reviews
from citygauge_app.window.session import Session
from citygauge_app.window.theme import apply_theme, is_dark
from citygauge_app.window.view.stage import Stage
from citygauge_app.window.widgets import frame


class MainWindow(QMainWindow):
    def __init__(self, session: Session, preferences: Preferences, preferences_file: Path) -> None:
        super().__init__()
        self.session, self.preferences, self._preferences_file = session, preferences, preferences_file
        self.set_theme(preferences.theme)
        self.panels = QSplitter(self, handleWidth=1)
        self.mends = Mends(session, preferences.max_move, preferences.add_solids)
        self.reviews = Reviews(session)
        self.offers = Offers(session, self.mends)
        AwaitingDialog(self, self.mends.jobs)  # it shows itself while a job is awaited
        self.browser, self.stage = Browser(session, self.mends, self.offers, preferences), Stage(session, self.panels)
        self.inspector = Inspector(session, self.mends, self.offers)
        for place, panel in enumerate((self.browser, self.stage, self.inspector)):
            self.panels.insertWidget(place, panel)
            self.panels.setStretchFactor(place, panel is self.stage)
        self.panels.setChildrenCollapsible(False)
        self.workflows = flows = Workflows(self, session, preferences, self.stage, self.mends, self.reviews, self.say)
        self.files, self.reviewing, self.comparing = flows.files, flows.reviewing, flows.comparing
        self.welcome = Welcome(self.files.choose, self.files.open_sample, preferences.recent, self.files.open)
        self._pages = QStackedLayout()
        self.setCentralWidget(frame(self._pages))
        self._pages.addWidget(self.welcome)
        self._pages.addWidget(self.panels)
        self.commands = Commands(
            self,
            session,
            flows,
            self.mends,
            self.offers,
            self.reviews,
            self.stage,
            self.browser,
            edit_settings=self.edit_settings,
            show_shortcuts=self.show_shortcuts,
            show_about=self.show_about,
            close=self.close,
        )
        self.bars = Bars(
            self,
            self.commands,
            session,
            preferences,
            by_hand=self.inspector.hand_commands,
            open_files=self.files.open,
            visit_pin=flows.pins.visit,
            set_theme=self.set_theme,
            set_language=self.set_language,
        )
        self._place_controls()
        self.status = StatusBar(session)
        self.dressing = AppearanceFetcher(self, session, self.stage.viewport, self.bars.colours, self.say)
        self.status.addPermanentWidget(self.dressing.signs)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        self.setWindowTitle("citygauge")
        restore_layout(self, self.panels, self.inspector, preferences.layout)
        session.opened.connect(self._show_panels)
        self.mends.changed.connect(self._show_title)
        self.reviews.changed.connect(self._show_title)
        if self.stage.viewport:
            self.inspector.frame_wanted.connect(self.stage.viewport.pilot.frame_model)
        self.inspector.save_wanted.connect(flows.copies.save)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)
        session.announce()

    def say(self, text: str, lasting: bool = False, offer: tuple[str, Callable[[], object]] | None = None) -> None:
        if self.session.paths:
            self.stage.notice.latest.say(text, lasting=lasting, offer=offer)
        else:
            self.status.counts.show_text(text)

    def set_theme(self, choice: str) -> None:
        self.preferences.theme, dark = choice, is_dark(choice)
        apply_theme(self, dark)
        self.session.set_look(dark=dark)

    def set_language(self, code: str) -> None:
        self.preferences.language = code
        self.say(self.tr("The language changes the next time citygauge starts."))

    def edit_settings(self) -> None:
        dialog = SettingsDialog(self, replace(self.mends.wishes, settings=self.session.settings))
        dialog.chosen.connect(self._check_with)
        dialog.open()

    def show_shortcuts(self) -> None:
        ShortcutsDialog(self, self.commands.with_keys).open()

    def show_about(self) -> None:
        AboutDialog(self).open()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if paths := [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]:
            self.files.open(paths)

    def closeEvent(self, event: QCloseEvent) -> None:
        if self.workflows.has_unsaved_work:
            event.ignore()
            return self.workflows.settle(self.close)
        self.preferences.layout = saved_layout(self, self.panels, self.inspector)
        self.preferences.save(self._preferences_file)
        self.files.watcher.timer.stop()
        self.session.close()
        self.mends.close()
        self.dressing.close()
        if self.stage.viewport:
            self.stage.viewport.shut()

    def hold_logout(self, manager: QSessionManager) -> None:
        """Logging out ends the program without closing its window."""
        if self.workflows.has_unsaved_work and manager.allowsInteraction():
            manager.cancel()
            self.close()

    def _place_controls(self) -> None:
        do = self.commands
        for menu in self.bars.menus:
            self.menuBar().addMenu(menu)
        self.addToolBar(self.bars.tools)
        self.stage.add_tools(
            [do.fit, do.top, do.side, do.orthographic, do.section, do.measure], [do.closer, do.isolate]
        )
        if self.stage.measure:
            self.stage.measure.obey(do.measure)

    def _check_with(self, wishes: Wishes) -> None:
        """If only the wishes for repair have changed, the check still holds."""
        only_repair = wishes.settings == self.session.settings and wishes != replace(
            self.mends.wishes, settings=wishes.settings
        )
        self.preferences.remember(wishes.settings)
        self.preferences.max_move, self.preferences.add_solids = wishes.max_move, wishes.add_solids
        self.mends.set_wishes(wishes.max_move, wishes.add_solids)
        if not only_repair:
            self.session.check_with(wishes.settings)

    def _follow_system_theme(self) -> None:
        self.set_theme(self.preferences.theme)

    def _show_title(self) -> None:
        """Qt's own mark is a bare star, and it would take "[*]" out of a file's name."""
        name = wording.files_name(self.session.paths).replace("[*]", "[*][*]")
        kinds = {self.tr("unsaved mends"): self.mends.is_unsaved, self.tr("unsaved review"): self.reviews.is_unsaved}
        title = " • ".join([name, *(kind for kind, is_unsaved in kinds.items() if is_unsaved)])
        self.setWindowTitle(f"{title} – citygauge" if title else "citygauge")

    def _show_panels(self) -> None:
        self._show_title()
        self._pages.setCurrentWidget(self.panels)
        self.browser.problems.setFocus()
