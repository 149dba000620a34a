import base64
import os
import re
import shutil
import subprocess
import sys

import pytest
from PySide6.QtGui import QImage

import gml
from app.reports.reading import spooled
from app.window.driving import rgb_of
from citygauge.model.settings import Settings
from citygauge.report.files import SaveError
from citygauge.report.targets import check_target
from citygauge_app import export
from citygauge_app.reports.check import html_report, saving
from citygauge_app.reports.check.content import compose
from citygauge_app.reports.check.sections import MOST_ENTRIES
from citygauge_viewer.scene.palette import code_colour
from viewer import towns

pytestmark = pytest.mark.usefixtures("qapp")
TWICE_BROKEN = towns.house("worst", towns.with_flipped(towns.block(90), 2)[1:])
NO_DISPLAY = {name: value for name, value in os.environ.items() if "DISPLAY" not in name and name != "QT_QPA_PLATFORM"}


def citygauge(*arguments, wrapper=(), **environment):
    command = [
        *wrapper,
        sys.executable,
        "-c",
        "from citygauge_app.cli import main; raise SystemExit(main())",
        *map(str, arguments),
    ]
    return subprocess.run(command, env=NO_DISPLAY | environment, capture_output=True, text=True, timeout=120)


@pytest.fixture(scope="module")
def events():
    return towns.events_of([*towns.street(), TWICE_BROKEN])


def test_html_is_self_contained_and_goes_from_the_verdict_to_the_worst_feature(events, tmp_path):
    assert export.write_illustrated(spooled(events), Settings(), [tmp_path / "a.html"], 50) == []
    text = (tmp_path / "a.html").read_text("utf-8")
    steps = [
        "3 features have errors",
        "<img",
        "Findings by rule",
        "Snap distance",
        "<h3>worst",
        "<h3>floorless",
        "line 12",
        "How to mend it",
    ]
    position = 0
    for step in steps:
        position = text.index(step, position)
    assert "capped" not in text
    assert all(address.startswith(("data:", "#")) for address in re.findall(r'(?:src|href)="([^"]*)', text))
    pictures = [rgb_of(QImage.fromData(base64.b64decode(data))) for data in re.findall(r'base64,([^"]*)', text)]
    assert len(pictures) == 4
    assert towns.like(pictures[2], code_colour(302)).mean() > 0.02
    assert towns.like(pictures[3], code_colour(307)).mean() > 0.02


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler to read the PDF")
def test_the_pdf_has_the_summary_on_its_first_page_and_every_finding_after_it(events, tmp_path):
    export.write_illustrated(spooled(events), Settings(), [tmp_path / "a.pdf"], 2)
    pages = subprocess.check_output(["pdftotext", "-layout", tmp_path / "a.pdf", "-"], text=True).split("\f")
    first, rest = " ".join(pages[0].split()), " ".join("".join(pages[1:]).split())
    assert all(
        words in first for words in ("3 features have errors", "302 Shell is not closed", "sig3d", "capped at 2")
    )
    assert rest.index("worst ") < rest.index("floorless") < rest.index("flipped")
    assert rest.count("How to mend it") == 4
    assert (tmp_path / "a.pdf").read_bytes().count(b"/DCTDecode") == 3


def test_markup_from_the_file_is_escaped(tmp_path):
    events = towns.events_of([towns.house("&lt;script&gt;x&quot;", towns.block()[1:])])
    export.write_illustrated(spooled(events), Settings(), [tmp_path / "a.html"], 1)
    text = (tmp_path / "a.html").read_text("utf-8")
    assert "<script" not in text
    assert "&lt;script&gt;x&#34;" in text


def test_a_flood_of_findings_in_one_feature_is_cut_short_and_says_so():
    rings = [gml.polygon(towns.block(20 * n)[1], close=False) for n in range(MOST_ENTRIES + 3)]
    (section,) = compose(towns.city_of([gml.generic(gml.multi_surface(rings))]), Settings(), []).feature_sections
    assert len(section.rules[0].advice[0].entries) == MOST_ENTRIES
    assert section.rules[0].omitted == "3 more are listed in the CSV report."


def test_a_repeated_sentence_is_said_once_and_each_finding_has_its_position():
    rings = [gml.polygon(towns.block(20 * n)[1], f"p{n}", close=False) for n in range(2)]
    (section,) = compose(towns.city_of([gml.generic(gml.multi_surface(rings))]), Settings(), []).feature_sections
    ((first, second),) = [advice.entries for advice in section.rules[0].advice]
    assert first.message.startswith("The ring ends") and second.message == ""
    assert second.place.endswith("› p1, exterior ring, position 4")


def test_a_failed_save_leaves_the_old_report_whole(events, tmp_path, monkeypatch):
    def fill_the_disk(content, file):
        html_report.write_html(content, file)
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(saving, "write_html", fill_the_disk)
    (tmp_path / "a.html").write_text("old")
    with pytest.raises(SaveError, match="No space left"):
        export.write_illustrated(spooled(events), Settings(), [tmp_path / "a.html"], 0)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.html", "old")]


def test_a_screenshot_may_replace_an_earlier_one_among_the_tiles_but_no_texture(events, tmp_path):
    export.write_screenshot(events, tmp_path / "a.png", size=(320, 200))
    QImage(8, 8, QImage.Format.Format_RGB32).save(str(tmp_path / "texture.png"))
    check_target(tmp_path / "a.png", [tmp_path])
    with pytest.raises(SaveError):
        check_target(tmp_path / "texture.png", [tmp_path])


def test_a_screenshot_of_a_feature_shows_its_fault(events, tmp_path):
    export.write_screenshot(events, tmp_path / "a.png", feature="flipped", size=(640, 480))
    picture = rgb_of(QImage(str(tmp_path / "a.png")))
    assert picture.shape == (480, 640, 3)
    assert towns.like(picture, code_colour(307)).mean() > 0.08


@pytest.mark.parametrize(
    ("options", "words"), [({"feature": "nobody"}, "no feature"), ({"size": (99_999, 500)}, "8192")]
)
def test_a_screenshot_that_cannot_be_made_says_why(events, tmp_path, options, words):
    with pytest.raises(export.ExportError, match=words):
        export.write_screenshot(events, tmp_path / "a.png", **options)
    assert not list(tmp_path.iterdir())


def test_pictures_of_single_findings(events, tmp_path):
    with export.finding_pictures((300, 200)) as draw:
        for code in (302, 307):
            draw(events, code, tmp_path / "a.png")
            assert towns.like(rgb_of(QImage(str(tmp_path / "a.png"))), code_colour(code)).mean() > 0.03


@pytest.mark.skipif(sys.platform != "linux", reason="takes away the display and Mesa's drivers")
@pytest.mark.parametrize("opengl", [True, False])
def test_with_no_display_the_report_has_pictures_and_with_no_opengl_it_says_so(tmp_path, opengl):
    path = towns.write(tmp_path / "a.gml", towns.street())
    environment = (
        {}
        if opengl
        else {"__EGL_VENDOR_LIBRARY_FILENAMES": "/nonexistent", "VTK_DEFAULT_OPENGL_WINDOW": "vtkEGLRenderWindow"}
    )
    done = citygauge("validate", path, "--report", tmp_path / "a.html", "--report", tmp_path / "a.pdf", **environment)
    assert done.returncode == 1, done.stderr
    text = (tmp_path / "a.html").read_text("utf-8")
    assert (text.count("<img"), "no usable OpenGL" in text) == ((3, False) if opengl else (0, True))
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    assert "\x1b" not in done.stderr


@pytest.mark.skipif(not shutil.which("xvfb-run"), reason="needs a display of its own, and Mesa")
@pytest.mark.parametrize("version", ["2.1", "3.1"])
def test_with_too_old_an_opengl_reports_have_no_pictures_and_a_screenshot_says_why(tmp_path, version):
    path, report = towns.write(tmp_path / "a.gml", towns.street()), tmp_path / "a.html"
    old = {"wrapper": ["xvfb-run", "-a"], "MESA_GL_VERSION_OVERRIDE": version}
    done = citygauge("validate", path, "--report", report, "--report", tmp_path / "a.pdf", **old)
    assert done.returncode == 1, done.stderr
    text = report.read_text("utf-8")
    assert (text.count("<img"), "no usable OpenGL" in text) == (0, True)
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    done = citygauge("screenshot", path, "-o", tmp_path / "a.png", **old)
    assert (done.returncode, "No usable OpenGL" in done.stdout + done.stderr) == (2, True)
    assert not (tmp_path / "a.png").exists()


@pytest.mark.parametrize("metres", [30, 400_000])
def test_two_houses_are_both_seen_in_a_screenshot_however_far_apart(tmp_path, metres):
    events = towns.events_of([towns.house("a", towns.block()), towns.house("b", towns.block(metres))])
    export.write_screenshot(events, tmp_path / "a.png", size=(900, 440))
    picture = rgb_of(QImage(str(tmp_path / "a.png"))).astype(int)[:380]  # above the caption
    drawn = abs(picture - picture[0, 0]).max(2) > 40
    drawn[310:, :200] = False  # the legend
    assert min(drawn[:, :450].sum(), drawn[:, 450:].sum()) > 50
