"""The program as a whole: start, end, language, and what it does when something goes wrong."""

import json
import os
import subprocess
import sys

import numpy as np
import pytest
from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QApplication, QMessageBox

from citygauge.model.settings import Settings
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.system.crashes import CrashReporter
from viewer import towns

# Runs the real entry point, clicks a wall, reports what the window shows, and quits by key.
SCRIPT = """
import json, pathlib, sys
from PySide6.QtCore import QStandardPaths, QTimer
from PySide6.QtWidgets import QApplication
from citygauge_app import launch
from citygauge_app.window.system.opengl import ask_for_opengl

def use():
    from pytestqt.qt_compat import qt_api
    from pytestqt.qtbot import QtBot
    from app.window.driving import User
    qt_api.set_qt_api("pyside6")
    (window,) = (each for each in QApplication.topLevelWidgets() if each.inherits("QMainWindow"))
    user = User(QtBot(None), window, None)
    user.settle()
    seen = {"title": window.windowTitle(), "open": window.commands.open.text(), "drawn": bool(user.viewport)}
    if user.viewport:
        user.click_scene(user.on_screen((69, 0, 9)))
        seen |= {"row": user.current_row(), "colour": user.colour_at((69, 0, 9)).tolist()}
    print(json.dumps(seen | {"ratio": window.devicePixelRatioF()}))
    user.press("Ctrl+Q")

ask_for_opengl()
application = QApplication([])
QStandardPaths.writableLocation = lambda _: sys.argv[2]
sys.excepthook = lambda *_: application.exit(3)
QTimer.singleShot(0, use)
sys.exit(launch.open_window([sys.argv[1]]))
"""


def run(tmp_path, **environment):
    path = towns.write(tmp_path / "street.gml", towns.street())
    done = subprocess.run(
        [sys.executable, "-c", SCRIPT, path, str(tmp_path)],
        env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)} | environment,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert done.returncode == 0, done.stderr
    assert not (tmp_path / "citygauge.log").exists()
    return json.loads(done.stdout)


def test_at_a_scale_of_one_and_a_half_a_click_hits_what_is_drawn_and_ctrl_q_ends_well(tmp_path):
    seen = run(tmp_path, QT_SCALE_FACTOR="1.5")
    assert seen["ratio"] % 1.5 == 0
    assert seen["title"].startswith("street.gml")
    assert seen["row"].startswith("flipped")
    assert towns.like(np.array(seen["colour"]), "#0072b2")


@pytest.mark.skipif(sys.platform != "linux", reason="turns OpenGL off in Qt's X11 plug-in")
def test_it_starts_with_no_opengl_and_in_the_remembered_language(tmp_path):
    Preferences(language="de").save(tmp_path / "window.json")
    seen = run(tmp_path, QT_XCB_GL_INTEGRATION="none")
    assert (seen["drawn"], seen["open"]) == (False, "Öffnen…")


def test_german_reaches_the_widgets_qts_own_words_and_the_legend(german, street):
    assert street.browser.search.placeholderText() == "ID, Name oder Typ suchen"
    assert "2 Objekte haben Fehler" in street.details()
    assert street.viewport.scene.legend[-1].label == "Rückseite"
    assert QCoreApplication.translate("QPlatformTheme", "&Yes") == "&Ja"
    assert QCoreApplication.translate("Nowhere", "Not in any catalogue") == "Not in any catalogue"


def test_the_language_can_be_chosen(street):
    street.choose(street.window.bars.languages, "Deutsch")
    assert street.window.preferences.language == "de"
    assert "next time" in street.notice


@pytest.mark.qt_no_exception_capture
def test_an_unexpected_exception_is_shown_once_and_logged_and_the_window_stays(street):
    street.window.commands.fit.triggered.connect(lambda: {}["<b>odd</b>"])
    with CrashReporter(street.folder / "log" / "citygauge.log"):
        street.press("F")
        dialog = street.dialog(QMessageBox)
        assert "KeyError: '<b>odd</b>'" in dialog.text()
        street.click(dialog.button(QMessageBox.StandardButton.Ok))
        street.press("F")
        assert QApplication.activeModalWidget() is None
    assert (street.folder / "log" / "citygauge.log").read_text().count("Traceback") == 1
    street.press("J")
    assert street.finding.code == 302


@pytest.mark.parametrize(
    "text",
    ["", "[1]", '{"format": 2, "theme": "dark"}', '{"format": 1, "theme": 3, "recent": [4], "pictures": "many"}'],
)
def test_damaged_or_foreign_preferences_give_the_defaults(tmp_path, text):
    (tmp_path / "window.json").write_text(text)
    assert Preferences.load(tmp_path / "window.json") == Preferences()


def test_only_departures_from_the_profile_are_remembered():
    preferences = Preferences()
    preferences.remember(Settings(fold_tol=5.0, axis_order="north-east"))
    assert preferences.checking == {"profile": "sig3d", "fold_tol": 5.0}
    assert preferences.settings() == Settings(fold_tol=5.0)
