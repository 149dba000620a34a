"""Starting Qt and running the window."""

import gc
import signal
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QStandardPaths, Qt, QTimer
from PySide6.QtWidgets import QApplication

from citygauge import i18n
from citygauge.model.settings import Settings
from citygauge.profiles import SettingsError
from citygauge.version import VERSION
from citygauge_app.window.collector import collect_by_timer
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.system.crashes import CrashReporter
from citygauge_app.window.system.opengl import ask_for_opengl
from citygauge_app.window.system.translator import install_translators
from citygauge_app.window.theme import application_icon

if TYPE_CHECKING:
    from citygauge_app.window.main_window import MainWindow


def start_qt() -> QApplication:
    ask_for_opengl()
    running = QApplication.instance()
    application = running if isinstance(running, QApplication) else QApplication(["citygauge"])
    QApplication.setApplicationName("citygauge")
    QApplication.setApplicationVersion(VERSION)
    QApplication.setDesktopFileName("citygauge")
    QApplication.setStyle("Fusion")
    QApplication.setWindowIcon(application_icon())
    collect_by_timer(application)
    return application


def make_window(session: Session, preferences: Preferences, preferences_file: Path) -> "MainWindow":
    """VTK loads only here, so that the session's files are being read meanwhile."""
    sys.setswitchinterval(0.001)  # the loader and this thread wait for each other at every call into numpy or Qt
    from citygauge_app.window.main_window import MainWindow

    window = MainWindow(session, preferences, preferences_file)
    gc.freeze()  # or each full collection stalls the window to walk through VTK's and Qt's modules
    return window


def run(paths: list[str], settings: Settings | None, baseline: str | None = None, review: str | None = None) -> int:
    application = start_qt()
    folder = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.AppConfigLocation))
    preferences, complaint = Preferences.load(folder / "window.json"), ""
    if preferences.language:
        i18n.set_language(preferences.language)
    install_translators(application)
    try:
        settings = settings or preferences.settings()
    except SettingsError as error:
        settings, complaint = Settings(), i18n.tr("The default settings are in use. {reason}", reason=error)
    session = Session(settings)
    if paths:
        session.open(paths)
    with CrashReporter(folder / "citygauge.log"):
        window = make_window(session, preferences, folder / "window.json")
        application.commitDataRequest.connect(window.hold_logout, Qt.ConnectionType.DirectConnection)
        window.show()
        if review:
            window.reviewing.open(review)
        if baseline:
            window.comparing.open(baseline)
        if complaint:
            window.say(complaint, lasting=True)
        signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, QApplication.closeAllWindows))
        return application.exec()
