"""Screenshots, pins and reports."""

import csv

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtGui import QGuiApplication, QImage
from PySide6.QtWidgets import QApplication, QPushButton

from app.window.driving import rgb_of
from citygauge_app.window.controls.workflows import reporting
from citygauge_app.window.dialogs.progress import ProgressDialog
from citygauge_app.window.dialogs.report import ReportDialog
from citygauge_app.window.dialogs.screenshot import ScreenshotDialog
from citygauge_app.window.view import stage
from citygauge_viewer.scene.palette import code_colour
from viewer import towns


def test_a_screenshot_at_a_chosen_size_leaves_the_view_as_it_was(street):
    street.click_row("flipped")
    view, before = street.view, street.pixels()
    street.click_tool(street.window.commands.screenshot)
    dialog = street.dialog(ScreenshotDialog)
    assert dialog.lines[0].text() == "307 Face points the wrong way · flipped"
    street.pick(dialog.presets, "Full HD")
    street.click(dialog.confirm)
    street.name_file(street.folder / "shot")
    picture = rgb_of(QImage(str(street.folder / "shot.png")))
    assert picture.shape == (1080, 1920, 3)
    assert towns.like(picture[400:460, 880:940], code_colour(307)).mean() > 0.7
    assert towns.like(picture[700:1000, :60], code_colour(302)).sum() > 100  # the legend
    assert (picture[1010:].max(2) < 90).sum() > 500  # the caption
    assert street.view == view
    assert (street.pixels() == before).all()


def test_the_view_goes_to_the_clipboard(street):
    street.press("Ctrl+Shift+C")
    image = QGuiApplication.clipboard().image()
    assert image.size() == street.viewport.size() * street.viewport.devicePixelRatioF()
    assert towns.like(rgb_of(image), code_colour(302)).mean() > 0.005


def test_a_report_holds_the_pinned_views_and_says_that_pictures_are_capped(street):
    street.click_row("floorless")
    view, selection = street.view, street.session.selection
    street.pin("Ask <Anna> about this")
    street.pin("A second thought")
    street.click_tool(street.window.commands.report)
    dialog = street.dialog(ReportDialog)
    street.click([each for each in dialog.findChildren(QPushButton) if each.text() == "Remove"][1])
    dialog.reject()
    text = street.report("out.html", pictures=1).read_text("utf-8")
    assert "Ask &lt;Anna&gt; about this" in text
    assert "A second thought" not in text
    assert text.count("<img") == 3
    assert "Pictures are capped at 1" in text
    assert street.notice == "Saved out.html."
    assert (street.view, street.viewport.scene.selection) == (view, selection)


def test_pdf_and_csv(street):
    assert street.report("out.pdf").read_bytes().startswith(b"%PDF")
    with street.report("out.csv").open(encoding="utf-8-sig", newline="") as file:
        assert len(list(csv.reader(file))) == 3


def test_a_cancelled_report_writes_nothing(street):
    def cancel():
        if isinstance(dialog := QApplication.activeModalWidget(), ProgressDialog):
            street.click(dialog.cancel)

    impatience = QTimer(interval=0)
    impatience.timeout.connect(cancel)
    impatience.start()
    street.report("out.pdf")
    impatience.stop()
    assert street.notice == "Cancelled. Nothing was written."
    assert [path.name for path in street.folder.iterdir()] == ["street.gml"]
    assert not street.viewport.scene.selection


def test_a_failed_save_names_the_cause(street, monkeypatch):
    def refuse(*_):
        raise OSError(5, "Input/output error")

    monkeypatch.setattr("os.replace", refuse)
    assert not street.report("out.html").exists()
    assert street.notice.startswith("Cannot write")
    assert street.notice.endswith("Input/output error")


def test_an_open_model_is_never_overwritten(user):
    user.open(towns.street(), "model.json")
    before = (user.folder / "model.json").read_bytes()
    user.report("model.json")
    assert "is an input" in user.notice
    assert (user.folder / "model.json").read_bytes() == before


@pytest.fixture
def no_opengl(monkeypatch):
    monkeypatch.setattr(stage, "has_opengl", lambda: False)


def test_without_opengl_the_remedy_shows_and_tree_and_reports_work(no_opengl, street):
    assert street.window.stage.headline.text() == "The 3D view cannot be shown"
    assert street.window.stage.explanation.isVisible()
    assert not street.window.commands.screenshot.isEnabled()
    street.click_row("flipped")
    assert street.finding.message in street.details()
    text = street.report("out.html").read_text("utf-8")
    assert "<img" not in text
    assert "no usable OpenGL" in text
    assert street.finding.message in text


@pytest.mark.parametrize("name", ["notes.json", "notes.csv", "notes.html", "notes.pdf"])
def test_no_file_in_an_open_folder_is_overwritten_and_no_picture_is_taken_for_it(user, monkeypatch, name):
    towns.write(user.folder / "street.gml", towns.street())
    (user.folder / name).write_text("mine")
    user.drop(user.folder)
    monkeypatch.setattr(reporting, "illustrate", lambda *_: pytest.fail("The work has started."))
    assert user.report(name).read_text() == "mine"
    assert "never overwritten" in user.notice
