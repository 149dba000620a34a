"""The window: it holds the panels together."""

from pathlib import Path

from PySide6.QtCore import QByteArray, QPoint, QRect, QSize
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication, QSessionManager
from PySide6.QtWidgets import QMainWindow, QSplitter, QStackedLayout

from citygauge.model.settings import Settings
from citygauge_app import wording
from citygauge_app.window.browser.browser import Browser
from citygauge_app.window.controls.bars import Bars
from citygauge_app.window.controls.commands import Commands
from citygauge_app.window.controls.files import Files
from citygauge_app.window.controls.outputs import Outputs
from citygauge_app.window.controls.status_bar import StatusBar
from citygauge_app.window.controls.welcome import Welcome
from citygauge_app.window.dialogs.help import AboutDialog, ShortcutsDialog
from citygauge_app.window.dialogs.settings import SettingsDialog
from citygauge_app.window.inspector.inspector import Inspector
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.system.screen_fit import fitted, room_for
from citygauge_app.window.theme import apply_theme, is_dark
from citygauge_app.window.view.stage import Stage
from citygauge_app.window.widgets import frame

_FIRST_SIZE = QSize(1680, 980)


class MainWindow(QMainWindow):
    def __init__(self, session: Session, preferences: Preferences, preferences_file: Path) -> None:
        super().__init__()
        self.session, self.preferences, self._preferences_file = session, preferences, preferences_file
        self.set_theme(preferences.theme)
        self.panels = QSplitter(self, handleWidth=1)
        self.browser, self.stage, self.inspector = Browser(session), Stage(session, self.panels), Inspector(session)
        for place, panel in enumerate((self.browser, self.stage, self.inspector)):
            self.panels.insertWidget(place, panel)
            self.panels.setStretchFactor(place, panel is self.stage)
        self.panels.setChildrenCollapsible(False)
        self.outputs = Outputs(self, session, preferences, self.stage)
        self.files = Files(self, session, preferences, self.stage.notice, self.outputs)
        self.welcome = Welcome(self.files.choose, self.files.open_sample, preferences.recent, self.files.open)
        self._pages = QStackedLayout()
        self.setCentralWidget(frame(self._pages))
        self._pages.addWidget(self.welcome)
        self._pages.addWidget(self.panels)
        self.commands = Commands(
            self,
            session,
            self.files,
            self.outputs,
            self.stage.viewport.pilot if self.stage.viewport else None,
            edit_settings=self.edit_settings,
            start_search=self.browser.start_search,
            show_shortcuts=self.show_shortcuts,
            show_about=self.show_about,
            close=self.close,
        )
        self.bars = Bars(
            self,
            self.commands,
            session,
            preferences,
            open_files=self.files.open,
            set_theme=self.set_theme,
            set_language=self.set_language,
        )
        self._place_controls()
        self.status = StatusBar(session)
        self.setStatusBar(self.status)
        self.setAcceptDrops(True)
        self.setWindowTitle("citygauge")
        self._restore_layout()
        session.opened.connect(self._show_panels)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)
        session.announce()

    def say(self, text: str, lasting: bool = False) -> None:
        if self.session.paths:
            self.stage.notice.latest.say(text, lasting=lasting)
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
        dialog = SettingsDialog(self, self.session.settings, bool(self.session.paths))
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
        if self.session.unsaved_pins:
            event.ignore()
            return self.outputs.settle_pins(self.close)
        states = {
            "window": self.saveGeometry(),
            "panels": self.panels.saveState(),
            "inspector_halves": self.inspector.saveState(),
        }
        self.preferences.layout = {name: state.toBase64().toStdString() for name, state in states.items()}
        self.preferences.save(self._preferences_file)
        self.files.watcher.timer.stop()
        self.session.close()
        if self.stage.viewport:
            self.stage.viewport.shut()

    def hold_logout(self, manager: QSessionManager) -> None:
        """Logging out ends the program without closing its window."""
        if self.session.unsaved_pins and manager.allowsInteraction():
            manager.cancel()
            self.close()

    def _place_controls(self) -> None:
        do = self.commands
        for menu in self.bars.menus:
            self.menuBar().addMenu(menu)
        self.addToolBar(self.bars.tools)
        self.stage.add_tools([do.fit, do.top, do.side, do.orthographic], [do.closer, do.isolate])

    def _check_with(self, settings: Settings) -> None:
        self.preferences.remember(settings)
        self.session.check_with(settings)

    def _follow_system_theme(self) -> None:
        self.set_theme(self.preferences.theme)

    def _show_panels(self) -> None:
        self.setWindowTitle(f"{wording.files_name(self.session.paths)} – citygauge")
        self._pages.setCurrentWidget(self.panels)
        self.browser.problems.setFocus()

    def _restore_layout(self) -> None:
        room = room_for(self)
        first = QRect(QPoint(), _FIRST_SIZE.boundedTo(room.size()))
        first.moveCenter(room.center())
        self.setGeometry(first)
        wide = self.width() > 1500
        self.panels.setSizes([320, self.width() - 740, 420] if wide else [280, self.width() - 630, 350])
        restorers = {
            "window": self.restoreGeometry,
            "panels": self.panels.restoreState,
            "inspector_halves": self.inspector.restoreState,
        }
        for name, restore in restorers.items():
            if isinstance(state := self.preferences.layout.get(name), str):
                restore(QByteArray.fromBase64(state.encode("ascii", "ignore")))
        if not (self.isMaximized() or self.isFullScreen()):  # the last screen may have been larger
            self.setGeometry(fitted(self.geometry(), room_for(self)))
