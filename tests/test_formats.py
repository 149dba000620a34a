"""What users have stored keeps working. formats/ has a file of each released version of each format."""

import csv
import json
from importlib.resources import files
from pathlib import Path

import jsonschema

import citygauge
from citygauge.delivery.review import find_again, load_review, save_review
from citygauge.profiles import make_settings
from citygauge.report.repair_data import save_data
from citygauge.report.writers import write_report
from citygauge_app.window.preferences import Preferences

FORMATS = Path(__file__).parent / "formats"
WORDING = ("version", "message", "remedy", "input", "path", "file", "reasons", "notes")


def assert_all_kept(old, new):
    if isinstance(old, dict):
        for key in old.keys() - WORDING:
            assert_all_kept(old[key], new[key])
        assert old.keys() <= new.keys()
    elif isinstance(old, list):
        for one, other in zip(old, new, strict=True):
            assert_all_kept(one, other)
    else:
        assert new == old


def test_a_json_report_of_version_1_fits_the_schema_and_a_new_one_has_all_its_values(tmp_path):
    old = json.loads((FORMATS / "report-1.json").read_text())
    jsonschema.validate(old, json.loads((files("citygauge_assets") / "report.schema.json").read_text()))
    write_report(citygauge.validate(FORMATS / "model.gml"), tmp_path / "new.json")
    assert_all_kept(old, json.loads((tmp_path / "new.json").read_text()))


def test_a_repair_s_report_of_version_1_fits_the_schema_and_a_new_one_has_all_its_values(tmp_path):
    repair, report = (
        json.loads((files("citygauge_assets") / f"{n}.schema.json").read_text()) for n in ("repair", "report")
    )
    repair["$defs"]["bundled"] = {"$id": "report.schema.json", **report}
    save_data(citygauge.repair(FORMATS / "model.gml", dry_run=True), tmp_path / "new.json")
    old, new = (json.loads(path.read_text()) for path in (FORMATS / "repair-1.json", tmp_path / "new.json"))
    for each in (old, new):
        jsonschema.validate(each, repair)
    assert_all_kept(old, new)


def test_new_columns_of_the_csv_come_last(tmp_path):
    write_report(citygauge.validate(FORMATS / "model.gml"), tmp_path / "new.csv")
    old, new = (
        list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))
        for path in (FORMATS / "report-1.csv", tmp_path / "new.csv")
    )
    assert list(new[0]) == [*old[0], "ring", "position"]
    assert_all_kept(old, new)


def test_a_json_report_of_version_1_serves_as_a_baseline():
    report = citygauge.validate(FORMATS / "model.gml", baseline=FORMATS / "report-1.json")
    assert ([each.novelty for each in report.files[0].findings], report.gone, report.remarks) == (["known"], (), ())


def test_a_review_of_version_1_still_accepts_and_is_saved_with_all_its_values(tmp_path):
    (file,) = citygauge.validate(FORMATS / "model.gml", review=FORMATS / "review-1.json").files
    review = load_review(FORMATS / "review-1.json")
    assert [each.accepted for each in file.findings] == ["Der Boden fehlt laut Auftrag."]
    assert find_again(review.pins[0].finding, file.findings) == 0
    save_review(review, tmp_path / "new.json")
    assert_all_kept(*(json.loads(path.read_bytes()) for path in (FORMATS / "review-1.json", tmp_path / "new.json")))


def test_a_profile_of_version_1_is_read_whole():
    found = make_settings(FORMATS / "profile-1.toml")
    assert (found.snap_tol, found.planarity_tol, found.fold_tol, found.planarity) == (0.005, 0.02, 30, "triples")
    assert found.severities == {309: None, 406: None, 610: None, 601: "error", 302: "warning", 801: None}


def test_the_window_s_settings_of_version_1_are_read_whole():
    stored, found = json.loads((FORMATS / "window-1.json").read_text()), Preferences.load(FORMATS / "window-1.json")
    assert {key: getattr(found, key) for key in stored if key != "format"} | {"format": 1} == stored
    assert (found.settings().profile, found.settings().snap_tol) == ("iso19107", 0.002)
