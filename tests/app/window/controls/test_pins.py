"""Pinned views are the user's own work, and are never lost without a question."""

from unittest.mock import Mock

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QPushButton

from citygauge.model.settings import Settings
from citygauge_app.window.dialogs.question import Question
from citygauge_app.window.dialogs.report import ReportDialog
from viewer import towns


@pytest.fixture
def pinned(street):
    street.pin("Mind the gap")
    return street


def other(user):
    return towns.write(user.folder / "other.gml", towns.street()[:1])


def by_dialog(user):
    user.press("Ctrl+O")
    user.name_file(other(user))


def by_recent(user):
    user.window.preferences.add_recent([other(user)])
    user.choose(user.window.bars.recent, other(user))


WAYS_OUT = {
    "dialog": by_dialog,
    "recent": by_recent,
    "drop": lambda user: user.drop(other(user)),
    "sample": lambda user: user.window.commands.sample.trigger(),
    "quit": lambda user: user.press("Ctrl+Q"),
    "close": lambda user: user.window.windowHandle().close(),
}


def still_there(user):
    return user.window.isVisible() and user.session.paths == [str(user.folder / "street.gml")]


def notes(user):
    return [pin.note for pin in user.session.pins]


def button(dialog, text):
    return next(each for each in dialog.findChildren(QPushButton) if each.text() == text)


@pytest.mark.parametrize("leave", WAYS_OUT.values(), ids=WAYS_OUT)
def test_every_way_out_asks_and_cancel_keeps_the_pins_and_discard_goes_on(pinned, leave):
    leave(pinned)
    pinned.click(button(pinned.dialog(Question), "Cancel"))
    assert still_there(pinned)
    assert notes(pinned) == ["Mind the gap"]
    leave(pinned)
    pinned.click(pinned.dialog(Question).answers["Discard"])
    pinned.settle()
    assert not still_there(pinned)
    assert notes(pinned) == []


@pytest.mark.parametrize("way", ["drop", "quit"])
def test_saving_writes_the_notes_and_then_goes_on(pinned, way):
    WAYS_OUT[way](pinned)
    pinned.click(pinned.dialog(Question).confirm)
    assert list(pinned.dialog(ReportDialog).kinds) == ["html", "pdf"]
    text = pinned.fill_in_report("out.html", pictures=0).read_text("utf-8")
    assert "Mind the gap" in text
    assert "<h1>street.gml" in text
    assert not still_there(pinned)


def test_a_save_that_is_given_up_or_fails_keeps_the_window_and_the_pins(pinned, monkeypatch):
    pinned.press("Ctrl+Q")
    pinned.click(pinned.dialog(Question).confirm)
    pinned.click(pinned.dialog(ReportDialog).confirm)
    pinned.dialog(QFileDialog).reject()
    pinned.press("Ctrl+Q")
    pinned.click(pinned.dialog(Question).confirm)
    monkeypatch.setattr("os.replace", Mock(side_effect=OSError(28, "No space left on device")))
    pinned.fill_in_report("out.html", pictures=0)
    assert "No space left" in pinned.notice
    assert still_there(pinned)
    assert [pin.note for pin in pinned.session.unsaved_pins] == ["Mind the gap"]


def test_only_a_report_that_holds_the_pins_as_they_are_counts_as_saving_them(pinned):
    pinned.report("out.csv")
    assert len(pinned.session.unsaved_pins) == 1
    pinned.report("out.pdf", pictures=0)
    assert pinned.session.unsaved_pins == []
    pinned.click_tool(pinned.window.commands.report)
    dialog = pinned.dialog(ReportDialog)
    QTest.keyClicks(next(each for each in dialog.findChildren(QLineEdit) if each.text() == "Mind the gap"), "!")
    dialog.reject()
    assert [pin.note for pin in pinned.session.unsaved_pins] == ["Mind the gap!"]
    pinned.report("out.html", pictures=0)
    pinned.press("Ctrl+Q")
    assert not pinned.window.isVisible()


def test_checking_again_adding_files_and_another_language_keep_the_pins_and_do_not_ask(pinned):
    pinned.press("F5")
    pinned.session.check_with(Settings(fold_tol=5.0))
    pinned.choose(pinned.window.bars.languages, "Deutsch")
    pinned.window.commands.add_files.trigger()
    pinned.name_file(other(pinned))
    assert QApplication.activeModalWidget() is None
    assert len(pinned.session.city.models) == 2
    assert notes(pinned) == ["Mind the gap"]


def test_pins_can_be_saved_in_mid_check_and_the_report_says_that_it_is_partial(user, held_back):
    user.session.open([towns.write(user.folder / "street.gml", towns.street()[:1])])
    user.wait(user.window.commands.pin.isEnabled)
    user.window.workflows.pins.add()
    user.click(QApplication.activeModalWidget().confirm)
    user.window.close()
    user.click(user.dialog(Question).confirm)
    text = user.fill_in_report("out.html").read_text("utf-8")
    assert "Stopped: only a part was checked" in text
    assert "<figure>" in text
    assert not user.window.isVisible()


def test_logging_out_waits_for_the_answer(pinned):
    manager = Mock()
    pinned.window.hold_logout(manager)
    manager.cancel.assert_called_once()
    pinned.dialog(Question).reject()
