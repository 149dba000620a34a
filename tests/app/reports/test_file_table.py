"""The table with which the report of several files opens."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

from app.reports.reading import assert_in_order, pages_of, words_of
from citygauge.model.settings import Settings
from citygauge.run import pipeline
from citygauge_app.reports.check.content import compose
from citygauge_app.reports.check.saving import save
from citygauge_viewer.city.arriving.intake import city_of
from viewer import towns

pytestmark = pytest.mark.usefixtures("qapp")
BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)


def tiles(folder, broken_houses):
    """A file for each entry, with so many houses that have no floor, and a sound one; None is no model at all."""
    (folder := folder / "tiles").mkdir()
    for name, count in broken_houses.items():
        if count is None:
            (folder / name).write_text("")
        else:
            houses = [towns.house(f"h{n}", towns.block(20 * n)[n > 0 :]) for n in range(count + 1)]
            towns.write(folder / name, houses)
    return compose(city_of(pipeline.run([folder], Settings())), Settings(), [])


def saved(content, path):
    save(content, path, lambda _: None)
    return path


@pytest.mark.parametrize("suffix", ["html", "pdf"])
def test_unreadable_files_lead_and_then_the_worst(tmp_path, suffix):
    content = tiles(tmp_path, {"a.gml": 0, "b.gml": 1, "c&d.gml": 3, "z.gml": None})
    assert_in_order(
        words_of(saved(content, tmp_path / f"r.{suffix}")),
        "1 file of 4 cannot be read",
        "File State Features With errors Errors Warnings",
        "z.gml",
        "c&d.gml with errors 4 3 3 0",
        "b.gml with errors 2 1 1 0",
        "a.gml valid 1 0 0 0",
        "Findings by rule",
    )
    assert "empty" in content.files.rows[0].cause


def test_one_file_has_no_table_and_no_script_and_says_why_it_is_unreadable(tmp_path):
    text = saved(tiles(tmp_path, {"a.gml": None}), tmp_path / "r.html").read_text("utf-8")
    assert "<script" not in text and "script-src" not in text and "<thead" not in text
    assert "empty" in text.partition("</header>")[0].partition('<p class="unreadable"')[2]


def test_every_link_leads_somewhere_and_a_file_to_its_worst_feature(tmp_path):
    text = saved(tiles(tmp_path, {"a.gml": 0, "b.gml": 1, "c.gml": 2}), tmp_path / "r.html").read_text("utf-8")
    assert sorted(re.findall(r'href="#([^"]*)', text)) == ["file-1", "file-2", "rule-302"]
    assert sorted(re.findall(r' id="([^"]*)', text)) == ["file-1", "file-2", "files", "rule-302"]
    assert "c.gml" in text.partition('id="file-2"')[2].partition("</p>")[0]


def test_in_a_pdf_each_page_of_the_table_has_its_titles_and_each_file_one_row(tmp_path):
    names = [f"t{n:03}.gml" for n in range(100)]
    pages = pages_of(saved(tiles(tmp_path, dict.fromkeys(names, 0)), tmp_path / "r.pdf"))
    rows = [re.findall(r"(t\d+\.gml) valid 1 0 0 0", page) for page in pages]
    assert rows[0] + rows[1] == names and rows[1]
    assert all("File State Features" in page for page in pages[:2])


@pytest.mark.skipif(not BROWSER, reason="needs Chromium")
def test_a_browser_sorts_the_table_under_the_pages_own_policy(tmp_path):
    report = saved(tiles(tmp_path, {"t2.gml": 10, "t9.gml": 0, "t10.gml": 9, "u.gml": None}), tmp_path / "r.html")
    (tmp_path / "user.html").write_text("""<iframe src="r.html"></iframe><script>onload = () => {
        const page = frames[0].document, buttons = page.querySelectorAll("th button");
        document.body.textContent = JSON.stringify([0, 0, 2, 2, 1].map(column => {
            buttons[column].focus();
            page.activeElement.click();
            const sorted = [...page.querySelectorAll("[aria-sort]")].map(each => each.cellIndex + each.ariaSort);
            return [...sorted, ...[...page.querySelectorAll("[data-name]")].map(each => each.dataset.name)].join(" ");
        }));
    }</script>""")
    quiet = ["gpu", "quic", "background-networking", "component-update", "sync"]
    options = [
        "--headless",
        "--no-first-run",
        *(f"--disable-{each}" for each in quiet),
        "--allow-file-access-from-files",
    ]
    options += [
        f"--user-data-dir={tmp_path / 'profile'}",
        *["--no-sandbox"] * (os.name == "posix" and not os.geteuid()),
    ]
    command = [BROWSER, *options, "--dump-dom", report.with_name("user.html").as_uri()]
    page = subprocess.run(command, capture_output=True, text=True, timeout=120).stdout
    assert json.loads(html.unescape(re.sub("<[^>]*>", "", page)).replace(".gml", "")) == [
        "0ascending t2 t9 t10 u",
        "0descending u t10 t9 t2",
        "2descending t2 t10 t9 u",
        "2ascending u t9 t10 t2",
        "1descending u t2 t10 t9",
    ]
