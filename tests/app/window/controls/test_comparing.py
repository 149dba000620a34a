"""New, known and gone in the window, and exports of what the filter shows."""

import csv
import json

import pyogrio.raw
import pytest
from PySide6.QtCore import QPoint

import gml
from citygauge_app.window.dialogs.report import ReportDialog, Scope
from viewer import towns


def next_week():
    """The floorless house is as it was, under other polygon ids; the flipped one is mended; another has no roof."""
    floor, _, *walls = towns.block(90)
    floorless = gml.house(towns.block(30)[:0:-1], "floorless", "export2_")
    return [towns.house("roofless", [floor, *walls]), towns.house("flipped", towns.block(60)), floorless]


def listed(user):
    return [user.session.city.findings[row].feature for row in user.session.listed]


def counts(user):
    assessment = user.session.triage.assessment
    return assessment.new, assessment.known, [each.finding.feature for each in assessment.gone]


def take_offer(user):
    user.click(user.window.stage.notice.latest.offer)
    user.settle()


def rows_of(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


@pytest.fixture
def compared(street):
    old = street.report("old.json")
    street.open(next_week(), "week2.gml")
    street.press("Ctrl+D")
    street.name_file(old)
    return street


def test_the_last_report_tells_new_from_known_and_gone(compared):
    assert counts(compared) == (1, 1, ["flipped"])
    assert "1 new" in compared.window.status.counts.full_text
    take_offer(compared)
    assert listed(compared) == ["roofless"]
    compared.window.commands.reviewing.stop_comparing.trigger()
    assert (counts(compared), sorted(listed(compared))) == ((0, 0, []), ["floorless", "roofless"])


def test_a_report_can_be_dropped_with_the_models_and_ends_with_them(street):
    old = street.report("old.json")
    street.drop(old, towns.write(street.folder / "week2.gml", next_week()))
    assert counts(street) == (1, 1, ["flipped"])
    street.open(towns.street(), "third.gml")
    assert street.session.triage.assessment.baseline is None


def test_a_file_that_is_no_report_is_refused_with_its_name(street):
    street.press("Ctrl+D")
    street.name_file(street.folder / "street.gml")
    assert "street.gml" in street.notice
    assert street.window.reviews.baseline is None


def test_a_reload_matches_alike_and_shows_what_came_and_went(street):
    street.press("J")
    towns.write(street.folder / "street.gml", next_week())
    street.press("F5")
    assert street.finding.feature == "floorless"
    assert street.notice == "Checked again. Findings gone: 1. New: 1. In all: 2."
    take_offer(street)
    assert (listed(street), counts(street)) == (["roofless"], (1, 1, ["flipped"]))
    street.press("F5")
    assert street.window.reviews.baseline is None
    assert len(listed(street)) == 2


def test_showing_a_reload_leads_back_to_the_last_delivery(compared):
    towns.write(compared.folder / "week2.gml", next_week()[1:])
    compared.press("F5")
    take_offer(compared)
    assert counts(compared) == (0, 1, ["roofless"])
    take_offer(compared)
    assert counts(compared) == (0, 1, ["flipped"])


def test_each_kind_of_export_holds_what_the_filter_shows(compared):
    def export(name):
        compared.press("Ctrl+E")
        return compared.fill_in_report(name)

    take_offer(compared)
    assert [(row["feature"], row["novelty"]) for row in rows_of(export("new.csv"))] == [("roofless", "new")]
    files = json.loads(export("new.json").read_text("utf-8"))["files"]
    assert [each["feature"] for each in files[0]["findings"]] == ["roofless"]
    for layer, field in (("findings", "feature"), ("features", "feature")):
        _, _, _, (names,) = pyogrio.raw.read(export(f"{layer}.gpkg"), layer=layer, columns=[field])
        assert names.tolist() == ["roofless"]
    page = export("new.html").read_text("utf-8")
    assert "roofless" in page and "floorless" not in page


def test_a_report_holds_all_findings_unless_a_part_is_chosen(street):
    street.session.set_filter(code=302)
    assert len(rows_of(street.report("all.csv"))) == 2
    street.press("Ctrl+P")
    street.click(street.dialog(ReportDialog).scopes[Scope.LISTED], QPoint(8, 8))
    assert [row["code"] for row in rows_of(street.fill_in_report("part.csv"))] == ["302"]


def test_selected_findings_are_exported_alone(street):
    street.session.export_wanted.emit(street.session.listed[1:])
    assert [row["feature"] for row in rows_of(street.fill_in_report("one.csv"))] == ["flipped"]


def test_a_file_that_stays_unreadable_is_neither_gone_nor_new_after_a_reload(user):
    (path := user.folder / "broken.gml").write_text("<CityModel")
    user.drop(path)
    user.press("F5")
    assert user.notice == "Checked again. Findings gone: 0. New: 0. In all: 1."


def test_the_camera_frames_the_tile_that_is_chosen_in_the_table(user):
    user.drop(*(towns.write(user.folder / f"t{x}.gml", [towns.house(f"h{x}", towns.block(x))]) for x in (0, 900)))
    user.window.inspector.frame_wanted.emit(1)
    user.settle()
    assert user.view.distance < 60
    assert user.viewport.rect().contains(user.on_screen((905, 5, 5)))


def test_what_is_gone_is_exported_too(compared):
    compared.session.set_filter(novelty="gone")
    compared.press("Ctrl+E")
    assert [(row["feature"], row["novelty"]) for row in rows_of(compared.fill_in_report("a.csv"))] == [
        ("flipped", "gone")
    ]
    compared.press("Ctrl+E")
    _, _, _, (names,) = pyogrio.raw.read(compared.fill_in_report("a.gpkg"), layer="findings", columns=["feature"])
    assert names.tolist() == ["flipped"]
    compared.press("Ctrl+E")
    assert "flipped" in compared.fill_in_report("a.html").read_text("utf-8")
