"""Accepting findings and keeping them in a review, as the command line and a colleague then see it."""

import json
import subprocess
import sys

import numpy as np
import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog

from citygauge.delivery.review import load_review
from citygauge_app.window.dialogs.question import Question
from citygauge_app.window.dialogs.reason import ReasonDialog
from citygauge_viewer.scene.look import Colouring
from shapes import UTM, mapped
from viewer import towns


def accept(user, reason):
    user.press("Ctrl+K")
    dialog = user.dialog(ReasonDialog)
    QTest.keyClicks(dialog.reason, reason)
    QTest.keyClick(dialog.reason, Qt.Key.Key_Return)
    user.settle()


def accept_next(user, reason):
    user.press("J")
    accept(user, reason)


def save(user, name="street.review.json"):
    user.window.commands.reviewing.save.trigger()
    user.dialog(QFileDialog).setOption(QFileDialog.Option.DontConfirmOverwrite)
    user.name_file(user.folder / name)
    return user.folder / name


def accepted(user):
    session = user.session
    findings = [session.triage.finding(session.city, row) for row in session.listed_accepted]
    return {each.feature: each.accepted for each in findings}


def take_offer(user):
    user.click(user.window.stage.notice.latest.offer)
    user.settle()


def exit_code(*arguments):
    command = [sys.executable, "-m", "citygauge_app", "validate", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, check=False).returncode


def bent(by):
    corner = np.add(UTM, (10, 10, 10))
    return towns.house("bent", mapped(towns.block(), lambda p: np.add(p, (0, 0, by * np.allclose(p, corner, 0)))))


def test_the_command_line_gives_the_verdict_of_the_review_that_the_window_saved(street):
    accept_next(street, "Stands on a slope")
    assert street.window.windowTitle() == "street.gml • unsaved review – citygauge"
    street.press("Ctrl+S")
    street.name_file(review := street.folder / "street.review.json")
    assert street.window.windowTitle() == "street.gml – citygauge"
    assert accepted(street) == {"floorless": "Stands on a slope"}
    assert exit_code(street.folder / "street.gml", "--review", review) == 1
    accept_next(street, "Agreed with the supplier")
    assert exit_code(street.folder / "street.gml", "--review", review) == 0
    assert not len(street.session.listed)


def test_a_reason_is_needed_and_the_last_one_is_proposed(street):
    street.press("J")
    street.press("Ctrl+K")
    dialog = street.dialog(ReasonDialog)
    QTest.keyClicks(dialog.reason, "  ")
    assert not dialog.confirm.isEnabled()
    dialog.reject()
    accept(street, "Known")
    accept_next(street, "")
    assert accepted(street) == {"floorless": "Known", "flipped": "Known"}


def test_accepting_and_withdrawing_can_be_undone(street):
    accept_next(street, "Known")
    take_offer(street)
    assert (accepted(street), street.window.reviews.is_unsaved) == ({}, False)
    accept(street, "Known")
    street.press("Ctrl+Shift+K")
    assert accepted(street) == {}
    take_offer(street)
    assert accepted(street) == {"floorless": "Known"}


def test_an_unreadable_file_cannot_be_accepted(user):
    (path := user.folder / "broken.gml").write_text("<CityModel")
    user.drop(path)
    user.press("Ctrl+K")
    assert QApplication.activeModalWidget() is None
    assert user.notice == "What could not be read cannot be accepted."


def test_an_acceptance_lapses_when_the_fault_grows(user):
    user.open([bent(0.2)])
    accept_next(user, "Small")
    towns.write(user.folder / "street.gml", [bent(0.6)])
    user.press("F5")
    assert accepted(user) == {}
    assert user.session.triage.finding(user.session.city, user.session.listed[0]).lapsed == "Small"


@pytest.mark.parametrize("way", ["quit", "drop"])
def test_unsaved_acceptances_are_asked_about(street, way):
    def leave():
        other = towns.write(street.folder / "other.gml", towns.street())
        street.press("Ctrl+Q") if way == "quit" else street.drop(other)
        return street.dialog(Question)

    accept_next(street, "Known")
    leave().reject()
    assert street.window.isVisible() and accepted(street) == {"floorless": "Known"}
    street.click(leave().confirm)
    street.name_file(path := street.folder / "kept.json")
    assert load_review(path).reasons == ["Known"]
    assert not street.window.isVisible() if way == "quit" else accepted(street) == {}


def test_the_review_of_the_last_delivery_is_offered_for_the_next(street):
    accept_next(street, "Known")
    save(street)
    street.open(towns.street()[::-1], "next-week.gml")
    assert street.notice == "Use the review street.review.json for these files?"
    take_offer(street)
    assert accepted(street) == {"floorless": "Known"}


def test_a_colleague_sees_what_was_pinned_also_beside_other_files_and_under_another_name(street, start):
    street.press("J")
    street.press("2")
    street.press("N")
    street.viewport.setFocus()
    street.press("Left")
    street.pin("<b>Mind</b> the gap")
    street.press("Ctrl+Q")
    street.click(street.dialog(Question).answers["Save in a review…"])
    view, target = street.view, street.view.target + street.session.city.origin
    street.name_file(review := street.folder / "street.review.json")

    colleague = start()
    first = towns.write(colleague.folder / "a.gml", [towns.house("far", towns.block(900, 400))])
    colleague.drop(first, towns.write(colleague.folder / "renamed.gml", towns.street()[::-1]), review)
    colleague.choose(colleague.window.bars.pins, "<b>Mind</b> the gap")
    assert (colleague.finding.feature, colleague.finding.code) == ("floorless", 302)
    assert (colleague.session.look.colouring, colleague.session.look.normals) == (Colouring.SURFACE, True)
    assert colleague.view.target + colleague.session.city.origin == pytest.approx(target, abs=1e-5)
    assert (colleague.view.azimuth, colleague.view.elevation) == pytest.approx((view.azimuth, view.elevation), abs=0.01)
    assert colleague.notice == "<b>Mind</b> the gap"
    page = colleague.report("out.html", pictures=0).read_text("utf-8")
    assert "&lt;b&gt;Mind&lt;/b&gt; the gap" in page
    assert page.count("data:image/jpeg") == 2
    assert not colleague.session.unsaved_pins


def test_two_windows_on_one_review_lose_nothing(street, start):
    review = save(street)
    colleague = start()
    colleague.drop(street.folder / "street.gml", review)
    colleague.press("J")
    accept_next(colleague, "Theirs")
    accept_next(street, "Mine")
    assert accepted(street) == {"floorless": "Mine", "flipped": "Theirs"}
    assert sorted(load_review(review).reasons) == ["Mine", "Theirs"]


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: text[:-9], "review.json:5: The JSON breaks off"),
        (lambda text: text.replace("review/1", "review/2"), "citygauge-review/2"),
    ],
    ids=["damaged", "newer"],
)
def test_a_damaged_or_newer_review_is_refused_and_never_overwritten(street, spoil, cause):
    accept_next(street, "First")
    review = save(street)
    review.write_text(spoilt := spoil(review.read_text("utf-8")), "utf-8")
    accept_next(street, "Second")
    assert street.notice.startswith("The review is not saved.") and cause in street.notice
    assert "unsaved review" in street.window.windowTitle()
    save(street)
    street.drop(review)
    assert cause in street.notice
    assert review.read_text("utf-8") == spoilt
    new = save(street, "new.json")
    assert street.notice.startswith("Saved new.json.")
    assert sorted(load_review(new).reasons) == ["First", "Second"]


def test_opening_a_review_can_take_along_what_is_unsaved(street):
    accept_next(street, "First")
    review = save(street)
    street.window.commands.reviewing.close.trigger()
    assert accepted(street) == {}
    accept_next(street, "Second")
    street.drop(review)
    street.click(street.dialog(Question).answers["Add them"])
    assert accepted(street) == {"floorless": "First", "flipped": "Second"}
    assert len(load_review(review).acceptances) == 2


def test_a_report_never_replaces_the_review(street):
    review = save(street)
    street.report(review.name)
    assert json.loads(review.read_text("utf-8"))["schema"] == "citygauge-review/1"
    assert "never overwritten" in street.notice


def test_accepting_a_mixed_selection_leaves_earlier_reasons_alone(street):
    accept_next(street, "First")
    street.browser.problems.setFocus()
    street.press("Ctrl+A")
    accept(street, "The rest")
    assert accepted(street) == {"floorless": "First", "flipped": "The rest"}
