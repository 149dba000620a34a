import base64
import re
import shutil
import subprocess
import zipfile
from contextlib import nullcontext
from dataclasses import replace

import numpy as np
import pytest
from PySide6.QtGui import QImage

import citygauge
import gml
from app.window.driving import rgb_of
from citygauge.model.repairs import Action, Mend
from citygauge.report.files import SaveError
from citygauge_app.reports.changes.content import MOST_SENTENCES
from citygauge_app.reports.repair import saving
from citygauge_app.reports.repair.content import compose
from citygauge_app.reports.repair.saving import save_repair_report
from citygauge_viewer.scene.palette import ADDED, CHANGED, LIGHT
from viewer import towns

pytestmark = pytest.mark.usefixtures("qapp")
LONE_WALL = towns.house("hopeless", towns.block(120)[2:3])


def repaired(folder, features, **options):
    source, output = towns.write(folder / "in.gml", features), str(folder / "out.gml")
    return citygauge.repair(source, output, **options), {source: output}


def html_of(folder, report, outputs, **options):
    save_repair_report(report, folder / "a.html", outputs, **options)
    return (folder / "a.html").read_text("utf-8")


def pictures_in(text):
    return [rgb_of(QImage.fromData(base64.b64decode(data))) for data in re.findall(r'base64,([^"]*)', text)]


def outline(picture):
    """Where there is no background."""
    return np.abs(picture.astype(int) - list(bytes.fromhex(LIGHT.background[1:]))).max(2) > 8


def overlap(first, second):
    first, second = outline(first), outline(second)
    return (first & second).sum() / (first | second).sum()


def with_features(report, *features):
    return replace(report, files=(replace(report.files[0], features=features),))


@pytest.fixture(scope="module")
def street(tmp_path_factory):
    return repaired(tmp_path_factory.mktemp("street"), [*towns.street(), LONE_WALL])


def test_html_goes_from_the_summary_to_the_changes_to_what_was_left(street, tmp_path):
    text = html_of(tmp_path, *street)
    steps = ["<b>2</b>mended", "<b>0</b>partly", "<b>1</b>left", "Errors by rule", "Move allowed", "ranked by"]
    steps += ["<h3>floorless", "area +100 m²", "Fill a gap", "<h3>flipped", "What was left", "<h3>hopeless", "Why it"]
    position = 0
    for step in steps:
        position = text.index(step, position)
    assert re.search(r"307 Face points the wrong way.*>1</td>.*>0</td>", text)
    assert "<h3>sound" not in text and "capped" not in text
    assert all(address.startswith("data:") for address in re.findall(r'(?:src|href)="([^"]*)', text))


def test_the_changes_are_marked_before_and_after_from_the_same_camera(street, tmp_path):
    floorless, floored, before, after = pictures_in(html_of(tmp_path, *street))
    assert towns.like(floorless, ADDED).mean() < 0.002 and towns.like(floored, ADDED).mean() > 0.02
    assert towns.like(before, CHANGED).mean() > 0.02 and towns.like(after, CHANGED).mean() > 0.02
    assert overlap(before, after) > 0.85


@pytest.mark.parametrize("name", [None, "twin"])
def test_features_without_an_id_of_their_own_are_told_apart(name, tmp_path):
    tower, slab = towns.block(30, size=(4, 4, 12)), towns.block(60, size=(14, 9, 2))
    shapes = [towns.block(), towns.with_flipped(tower, 2), towns.with_flipped(slab, 2)]
    houses = [gml.house(faces, name, f"h{place}_") for place, faces in enumerate(shapes)]
    pictures = pictures_in(html_of(tmp_path, *repaired(tmp_path, houses)))
    pairs = zip(pictures[::2], pictures[1::2], strict=True)
    marked = [(before, after) for before, after in pairs if towns.like(before, CHANGED).mean() > 0.01]
    assert [overlap(before, after) > 0.75 for before, after in marked] == [True, True]
    assert overlap(marked[0][1], marked[1][1]) < 0.6


def test_the_entries_of_an_archive_have_pictures(tmp_path):
    with zipfile.ZipFile(tmp_path / "in.zip", "w") as archive:
        for name, house in zip("abc", towns.street(), strict=True):
            archive.writestr(f"tiles/{name}.gml", gml.city(house))
    report = citygauge.repair(tmp_path / "in.zip", tmp_path / "out.zip")
    text = html_of(tmp_path, report, {file.path: file.path.replace("in.zip", "out.zip") for file in report.files})
    assert len(pictures_in(text)) == 4
    assert re.search(r"<h3>flipped</h3>\s*<p[^<]*c\.gml", text)


def test_changes_are_ranked_as_lengths_and_rounding_does_not_count(street):
    report, _ = street
    edited = next(each for each in report.files[0].features if each.edits)
    sizes = {"move": (1e-5, 0, 0.04), "area": (None, -9, 0), "still": (2e-5, 0, 0), "volume": (-0.5, 0, 0)}
    features = [
        replace(edited, feature=name, volume_change=volume, area_change=area, largest_move=move)
        for name, (volume, area, move) in sizes.items()
    ]
    changes = compose(with_features(report, *features)).changes
    assert [change.title for change in changes] == ["area", "volume", "move", "still"]


def test_a_repeated_edit_is_said_once_and_a_long_list_is_cut_with_a_count(street):
    report, _ = street
    sentences = ["Again."] * 3 + [f"Edit {n}." for n in range(MOST_SENTENCES + 4)]
    edits = tuple(Mend(action=Action.REVERSE, message=sentence) for sentence in sentences)
    (change,) = compose(with_features(report, replace(report.files[0].features[0], edits=edits))).changes
    assert change.edits[:2] == ["Again. (3 \N{MULTIPLICATION SIGN})", "Edit 0."]
    assert change.edits[MOST_SENTENCES:] == ["and 5 more"]


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs Poppler to read the PDF")
def test_the_pdf_caps_its_pictures_and_says_so(street, tmp_path):
    report, outputs = street
    save_repair_report(report, tmp_path / "a.pdf", outputs, max_pictures=1)
    text = " ".join(subprocess.check_output(["pdftotext", "-layout", tmp_path / "a.pdf", "-"], text=True).split())
    places = [text.index(words) for words in ("capped at 1: of 2", "floorless", "flipped", "What was left", "hopeless")]
    assert places == sorted(places)
    assert (tmp_path / "a.pdf").read_bytes().count(b"/DCTDecode") == 2


def test_missing_pictures_are_explained(street, tmp_path, monkeypatch):
    report, outputs = street
    assert "no repaired file was saved" in html_of(tmp_path, report, {})
    assert "2 features could not be pictured" in html_of(tmp_path, report, dict.fromkeys(outputs, str(tmp_path / "x")))
    monkeypatch.setattr(saving, "offscreen_scene", nullcontext)
    (warning,) = save_repair_report(report, tmp_path / "a.html", outputs)
    text = (tmp_path / "a.html").read_text("utf-8")
    assert "no usable OpenGL" in warning and warning in text
    assert "<img" not in text and "Fill a gap" in text


def test_a_file_that_breaks_off_has_its_cause_in_the_summary(tmp_path):
    (tmp_path / "in.gml").write_text(gml.city(*towns.street())[:-200], "utf-8")
    report = citygauge.repair(tmp_path / "in.gml", tmp_path / "out.gml")
    content = compose(report)
    assert report.files[0].findings[0].message in content.notes[0]
    assert content.changes == []
    assert content.files[0][1].endswith("not saved")


def test_what_was_left_has_one_line_for_each_rule(street):
    report, _ = street
    left = next(each for each in report.files[0].features if each.feature == "hopeless")
    errors = tuple(replace(left.after[0], code=code, line=line) for line, code in enumerate((805, 302, 805), 1))
    (rest,) = compose(with_features(report, replace(left, after=errors))).left
    assert [line.split(" · ")[:2] for line in rest.errors] == [
        ["302 Shell is not closed", "line 2"],
        ["805 Link is broken (2 \N{MULTIPLICATION SIGN})", "line 1"],
    ]


def test_markup_from_the_file_is_escaped(tmp_path):
    report, _ = repaired(tmp_path, [towns.house("&lt;script&gt;", towns.with_flipped(towns.block(), 2))])
    text = html_of(tmp_path, report, {})
    assert "<script" not in text
    assert "<h3>&lt;script&gt;" in text and "Reverse &lt;script&gt;_2" in text


def test_a_failed_save_leaves_the_old_report_whole(street, tmp_path, monkeypatch):
    def fill_the_disk(name, file, **values):
        file.write(b"half")
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(saving, "fill_template", fill_the_disk)
    (tmp_path / "a.html").write_text("old")
    with pytest.raises(SaveError, match="No space left"):
        save_repair_report(street[0], tmp_path / "a.html", {})
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.html", "old")]
