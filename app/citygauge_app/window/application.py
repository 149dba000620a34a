"""Starting Qt and running the window."""

import gc
import signal
from pathlib import Path

from PySide6.QtCore import QStandardPaths, QTimer
from PySide6.QtWidgets import QApplication

from citygauge import i18n
from citygauge.model.settings import Settings
from citygauge.profiles import SettingsError
from citygauge.version import VERSION
from citygauge_app.window.crashes import CrashReporter
from citygauge_app.window.opengl import ask_for_opengl
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.theme import application_icon
from citygauge_app.window.translator import install_translators


def run(paths: list[str], settings: Settings | None) -> int:
    ask_for_opengl()
    application = QApplication.instance() or QApplication(["citygauge"])
    QApplication.setApplicationName("citygauge")
    QApplication.setApplicationVersion(VERSION)
    QApplication.setDesktopFileName("citygauge")
    QApplication.setStyle("Fusion")
    QApplication.setWindowIcon(application_icon())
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
        from citygauge_app.window.main_window import MainWindow  # VTK loads while the files are being read

        window = MainWindow(session, preferences, folder / "window.json")
        window.show()
        if complaint:
            window.say(complaint, lasting=True)
        gc.freeze()  # or each full collection stalls the window to walk through VTK's and Qt's modules
        signal.signal(signal.SIGINT, lambda *_: QTimer.singleShot(0, QApplication.closeAllWindows))
        return application.exec()
