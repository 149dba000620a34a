import gc
import multiprocessing
import threading

import pytest
from PySide6.QtCore import QCoreApplication, QEvent, QLocale, Qt

from app.window.driving import User
from citygauge import i18n
from citygauge.model.events import CheckedBatch
from citygauge.model.settings import Settings
from citygauge.run import pipeline
from citygauge_app.window.application import start_qt
from citygauge_app.window.main_window import MainWindow
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.system.translator import install_translators
from citygauge_app.window.view import pilot
from viewer import towns


@pytest.fixture
def start(qtbot, tmp_path, monkeypatch):
    """Starts a window, as often as it is called. The test fails if a thread or process outlives them."""
    start_qt()
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    monkeypatch.setattr(pilot, "FLIGHT_SECONDS", 0.05)
    threads, children, windows = set(threading.enumerate()), set(multiprocessing.active_children()), []

    def start():
        file = tmp_path / "settings" / "window.json"
        preferences = Preferences.load(file)
        windows.append(window := MainWindow(Session(Settings()), preferences, file))
        if not preferences.layout:
            window.resize(1280, 700)
        with qtbot.waitExposed(window):
            window.show()
        return User(qtbot, window, tmp_path)

    yield start
    for window in windows:
        window.session.drop_pins()
        window.mends.discard()
        window.reviews.discard()
        window.close()
        window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect(1)
    gc.enable()  # for the tests that have no event loop
    assert set(threading.enumerate()) <= threads
    assert set(multiprocessing.active_children()) <= children


@pytest.fixture
def german(qapp):
    i18n.set_language("de")
    translators = install_translators(qapp)
    yield
    for translator in translators:
        qapp.removeTranslator(translator)
    QLocale.setDefault(QLocale("en"))


@pytest.fixture
def user(start):
    return start()


@pytest.fixture
def street(user):
    user.open(towns.street())
    return user


@pytest.fixture
def held_back(monkeypatch):
    """The real pipeline, which waits after its first batch until it is cancelled or the gate opens."""
    gate, real = threading.Event(), pipeline.run

    def run(*arguments, cancelled, **options):
        for event in real(*arguments, cancelled=cancelled, **options):
            yield event
            while isinstance(event, CheckedBatch) and not cancelled() and not gate.wait(0.01):
                pass

    monkeypatch.setattr(pipeline, "run", run)
    return gate
