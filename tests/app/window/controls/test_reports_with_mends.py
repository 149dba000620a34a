"""Reports, pins and screenshots while mends are in place."""

import csv
import json

import pytest
from PySide6.QtCore import QPoint, QTimer
from PySide6.QtWidgets import QApplication

from app.reports.test_repair_reports import LONE_WALL, pictures_in
from citygauge_app.window.dialogs.progress import ProgressDialog
from citygauge_app.window.dialogs.report import ReportDialog
from citygauge_app.window.dialogs.screenshot import ScreenshotDialog
from citygauge_viewer.scene.palette import ADDED
from viewer import towns


@pytest.fixture
def mended(user):
    """Two features are mended, and one cannot be."""
    user.open([*towns.street(), LONE_WALL])
    user.pin("As it came")
    user.window.commands.mending.accept_all.trigger()
    user.wait(lambda: user.session.city.reports[0].counts.invalid_features == 1)
    user.focus()
    return user


def report(user, name, *clicked, pictures=None):
    user.click_tool(user.window.commands.report)
    dialog = user.dialog(ReportDialog)
    for control in clicked:
        user.click(getattr(dialog, control), QPoint(8, 8))
    return user.fill_in_report(name, pictures).read_text("utf-8-sig")


def test_html_shows_the_chosen_state_and_says_which(mended):
    view, pixels = mended.view, mended.pixels()
    text = report(mended, "mended.html", pictures=1)
    steps = ["1 feature has errors", "with 2 mended features", "input files are unchanged", "mends are not saved"]
    steps += ["capped at 1: of 2 changed", "As in the files", "As it came", "<h3>hopeless", "Changed features"]
    position = 0
    for step in [*steps, "<h3>floorless", "area +100 m²", "Fill a gap", "<h3>flipped", "Reverse flipped_2"]:
        position = text.index(step, position)
    assert text.count("<h3>floorless") == 1 and 'href="#rule-307"' not in text
    _, _, _, before, after = pictures_in(text)
    assert towns.like(before, ADDED).mean() < 0.002 and towns.like(after, ADDED).mean() > 0.02

    text = report(mended, "files.html", "unmended", "changes", pictures=0)
    assert "3 features have errors" in text and "the files as they were checked" in text
    assert 'href="#rule-307"' in text and "Changed features" not in text and "mends are" not in text
    assert mended.view == view and (mended.pixels() == pixels).all()


def test_csv_and_json_are_the_check_of_the_files_or_the_repair(mended):
    checked = json.loads(report(mended, "files.json", "unmended"))
    assert checked["files"][0]["counts"]["invalid_features"] == 3
    repaired = json.loads(report(mended, "mends.json"))
    assert repaired["schema"] == "citygauge-repair/1"
    rows = csv.DictReader(report(mended, "mends.csv").splitlines())
    assert {row["feature"]: row["errors_before"] for row in rows} == {"floorless": "302", "flipped": "307"}


def test_pictures_say_that_mends_are_in_place_and_cancel_restores_the_view(mended):
    mended.pin("Now")
    assert [pin.state for pin in mended.session.pins] == ["", "With 2 mended features"]
    mended.click_tool(mended.window.commands.screenshot)
    dialog = mended.dialog(ScreenshotDialog)
    assert dialog.lines[0].text() == "street.gml · With 2 mended features"
    dialog.reject()

    def cancel():
        if isinstance(progress := QApplication.activeModalWidget(), ProgressDialog) and mended.viewport.scene.side:
            mended.click(progress.cancel)

    pixels, impatience = mended.pixels(), QTimer(interval=0)
    impatience.timeout.connect(cancel)
    impatience.start()
    assert not mended.report("out.pdf").exists()
    impatience.stop()
    assert mended.notice == "Cancelled. Nothing was written."
    assert (mended.pixels() == pixels).all()
