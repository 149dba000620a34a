"""Headlines, counts and lists agree, in the window and in both illustrated reports."""

import html
import re
import shutil
import subprocess
from dataclasses import replace

import pytest
from PySide6.QtWidgets import QPushButton

import gml
from citygauge_app import wording
from citygauge_app.reports.check.content import compose
from citygauge_app.reports.check.saving import save
from examples import EXAMPLES
from viewer import towns

KML = '<kml xmlns="http://www.opengis.net/kml/2.2"><Document/></kml>'


def with_dead_link(name):
    """An error, which also keeps the shell from being checked."""
    return towns.house(name, towns.block()[1:]).replace(
        "<gml:surfaceMember>", '<gml:surfaceMember xlink:href="#nowhere"/><gml:surfaceMember>', 1
    )


def saved(user, suffix):
    path = user.folder / f"report.{suffix}"
    save(compose(user.session.city, user.session.checked_with, []), path, lambda _: None)
    return path


@pytest.fixture(params=["window", "html", "pdf"])
def summary(request, user):
    """The words of the right panel, or of a report's first page."""
    if request.param == "pdf" and not shutil.which("pdftotext"):
        pytest.skip("needs Poppler to read the PDF")

    def read():
        if request.param == "window":
            links = user.window.inspector.details.widget().findChildren(QPushButton)
            text = " ".join([*user.details(), *(link.text() for link in links)])
        elif request.param == "html":
            header = saved(user, "html").read_text("utf-8").partition("<header>")[2].partition("</header>")[0]
            text = html.unescape(re.sub("<[^>]*>", " ", header))
        else:
            text = subprocess.check_output(["pdftotext", "-l", "1", "-raw", saved(user, "pdf"), "-"]).decode()
        return " ".join(text.split())

    return read


def test_unreadable_tiles_are_named_with_their_cause_beside_the_other_errors(user, summary):
    (tiles := user.folder / "tiles").mkdir()
    for n in range(49):
        towns.write(tiles / f"t{n:02}.gml", [towns.house(f"h{n}", towns.block(20 * n)[n == 3 :])])
    (tiles / "x-cut.gml").write_text(gml.city(*towns.street())[:900])
    (tiles / "y-empty.gml").write_text("")
    user.drop(tiles)
    causes = [finding.message for finding in user.session.city.findings if finding.code == 901]
    text = summary()
    assert len(causes) == 2
    for words in ("2 files of 51 cannot be read", "1 feature has errors", "x-cut.gml", "y-empty.gml", *causes):
        assert words in text
    assert user.window.status.counts.full_text.startswith("2 files of 51 cannot be read")


def test_a_feature_with_errors_that_was_not_fully_checked_is_counted_and_named(user, summary):
    user.open([with_dead_link("holed")])
    text = summary()
    assert "1 feature with errors could not be fully checked." in text
    assert not re.search(r"\b0 (not|valid|with)", text)
    assert {names for _, names in compose(user.session.city, user.session.settings, []).not_checked} == {"holed"}


def test_warnings_alone_are_not_called_valid_above_no_valid_feature(user, summary):
    user.open([gml.building(gml.tag("bldg:lod2MultiSurface", gml.multi_surface(map(gml.polygon, towns.block()))))])
    text = summary()
    assert "No errors, but 1 warning" in text
    assert "with warnings only" in text
    assert "valid" not in text.lower()


def test_a_warning_about_the_file_is_accounted_for_beside_valid_features(user, summary):
    (path := user.folder / "a.gml").write_text(re.sub(' srsName="[^"]*"', "", gml.city(towns.street()[0])))
    user.drop(path)
    assert re.search(r"No errors, but \d warning.* valid .*about a whole file\.", summary())


def test_the_summary_leads_to_a_feature_that_was_not_fully_checked(user):
    user.open([towns.street()[1], with_dead_link("holed")])
    links = user.window.inspector.details.widget().findChildren(QPushButton)
    next(link for link in links if link.text() == "holed").click()
    assert user.session.city.ids[user.session.selection.feature] == "holed"


def test_a_feature_without_an_id_is_counted_too():
    city = towns.city_of([towns.street()[1], with_dead_link("holed").replace(' gml:id="holed"', "")])
    assert wording.beyond_tallies(city) == ["1 feature with errors could not be fully checked."]


def test_many_unreadable_files_of_one_name_are_told_apart_and_counted(user):
    paths = [user.folder / f"part{n}" / "tile.gml" for n in range(10)]
    for path in paths:
        path.parent.mkdir()
        path.write_text(KML)
    user.drop(*paths)
    content = compose(user.session.city, user.session.settings, [])
    assert content.headlines == ["10 files of 10 cannot be read"]
    assert [row.name for row in content.files.rows] == [str(path.relative_to(user.folder)) for path in paths]


def test_a_value_just_over_its_limit_does_not_read_as_the_limit(user):
    user.open([EXAMPLES[203].feature])
    city = user.session.city
    row = towns.problem(city, 203).problem
    city.findings[row] = replace(city.findings[row], measured=0.010004, limit=0.01)
    user.session.select(towns.problem(city, 203))
    assert {"10.004 mm", "10 mm"} <= set(user.details())
    assert wording.measure(city.findings[row]) == "10.004 mm"
