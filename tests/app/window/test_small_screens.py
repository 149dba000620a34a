"""The window and its dialogs on a small screen, and controls that must be seen in either theme."""

import pytest
from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QScreen
from PySide6.QtWidgets import QCheckBox, QDialog, QRadioButton, QStyle, QStyleOptionButton

from app.window.driving import rgb_of
from citygauge_app.window.main_window import MainWindow
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.system.screen_fit import fitted
from viewer import towns

TITLE_BAR = 31  # on Windows
ABOVE_THE_TASK_BAR = {"100 %": QRect(0, 0, 1366, 728), "125 %": QRect(0, 0, 1093, 574), "150 %": QRect(0, 0, 911, 472)}


def shrink_screen(monkeypatch, screen):
    monkeypatch.setattr(QScreen, "availableGeometry", lambda _: screen)


@pytest.mark.parametrize("screen", ABOVE_THE_TASK_BAR.values(), ids=ABOVE_THE_TASK_BAR)
def test_the_first_window_and_a_remembered_one_fit_with_their_title_bar(user, monkeypatch, screen):
    user.window.setGeometry(200, 150, 1700, 1000)
    user.window.close()
    recent = [towns.write(user.folder / f"{n}.gml", []) for n in range(5)]
    shrink_screen(monkeypatch, screen)
    for layout in ({}, user.window.preferences.layout):
        window = MainWindow(user.session, Preferences(recent=recent, layout=layout), user.folder / "window.json")
        inside = QRect(window.geometry().topLeft(), window.size().expandedTo(window.minimumSizeHint()))
        window.close()
        window.deleteLater()
        assert screen.contains(inside.adjusted(0, -TITLE_BAR, 0, 0))


def test_a_window_that_fits_stays_where_it_is_and_another_moves_no_more_than_it_must():
    room = QRect(-1000, 40, 1000, 700)
    assert fitted(QRect(-900, 50, 800, 600), room) == QRect(-900, 50, 800, 600)
    assert fitted(QRect(-100, 500, 800, 900), room) == QRect(-800, 40, 800, 700)


@pytest.mark.parametrize("screen", [ABOVE_THE_TASK_BAR["150 %"], QRect(0, 0, 600, 340)])
def test_dialogs_keep_their_buttons_on_the_screen(street, monkeypatch, screen):
    for note in "abc":
        street.pin(note)
    shrink_screen(monkeypatch, screen)
    do = street.window.commands
    for command in (do.screenshot, do.pin, do.report, do.settings, do.shortcuts):
        command.trigger()
        dialog = street.dialog(QDialog)
        size, confirm = dialog.size(), dialog.confirm.geometry()
        dialog.reject()
        assert size.height() + TITLE_BAR <= screen.height(), command.text()
        assert QRect(QPoint(), size.boundedTo(screen.size())).contains(confirm), command.text()


def test_a_narrow_window_keeps_every_tool(street):
    street.window.resize(890, 440)
    tools = street.window.bars.tools
    street.wait(lambda: tools.width() == 890)
    street.settle()
    assert [action.text() for action in tools.actions() if not tools.widgetForAction(action).isVisible()] == []


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("kind", [QRadioButton, QCheckBox])
def test_an_indicator_stands_out_and_shows_its_state(user, theme, kind):
    user.window.set_theme(theme)
    control, option, pictures = kind("", user.window), QStyleOptionButton(), []
    control.adjustSize()
    control.initStyleOption(option)
    part = QStyle.SubElement.SE_RadioButtonIndicator if kind is QRadioButton else QStyle.SubElement.SE_CheckBoxIndicator
    for checked in (False, True):
        control.setChecked(checked)
        pictures.append(rgb_of(control.grab(control.style().subElementRect(part, option, control)).toImage()).mean(2))
    off, on = pictures
    assert (abs(off - user.window.palette().window().color().lightness()) > 80).mean() > 0.08
    assert (abs(on - off) > 80).mean() > 0.3
