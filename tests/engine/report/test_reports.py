import csv
import io
import json
import os
from importlib import resources

import jsonschema
import pytest

import citygauge
import gml
from citygauge import i18n
from citygauge.report.csv_report import MARK_COLUMNS
from citygauge.report.files import SaveError, replacing
from citygauge.report.terminal import TerminalWriter
from citygauge.report.writers import write_report
from examples import EXAMPLES
from shapes import UTM, box, moved

SCHEMA = json.loads((resources.files("citygauge_assets") / "report.schema.json").read_text("utf-8"))


def report_on(tmp_path, *ids):
    path = tmp_path / "model.gml"
    path.write_text(
        gml.city(*(gml.house(moved(box()[1:], UTM), name, f"p{n}_") for n, name in enumerate(ids))), "utf-8"
    )
    return citygauge.validate(path)


@pytest.mark.parametrize("options", [{}, {"profile": "iso19107", "planarity": "triples"}])
def test_json_follows_its_schema(tmp_path, options):
    for code, example in EXAMPLES.items():
        (tmp_path / f"{code}.gml").write_text(gml.city(example.feature), "utf-8")
    write_report(citygauge.validate([tmp_path, tmp_path / "missing.gml"], **options), tmp_path / "report.json")
    report = json.loads((tmp_path / "report.json").read_text())
    jsonschema.validate(report, SCHEMA)
    assert len(report["files"]) == len(EXAMPLES) + 1
    # The schema allows more keys for later releases, but must know all of today's.
    file = report["files"][0]
    for name, value in [("settings", report["settings"]), ("file", file), ("finding", file["findings"][0])]:
        assert list(value) == [key for key in SCHEMA["$defs"][name]["properties"] if key not in MARK_COLUMNS]


def test_json_holds_the_finding_in_the_files_coordinates(tmp_path):
    write_report(report_on(tmp_path, "Höhe"), tmp_path / "report.json")
    (finding,) = json.loads((tmp_path / "report.json").read_bytes())["files"][0]["findings"]
    assert (finding["code"], finding["feature"], finding["geometry"], finding["lod"]) == (302, "Höhe", "lod2Solid", "2")
    assert finding["location"] in [list(point) for point in moved(box()[0][0], UTM)]


def rows_of(path, **options):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file, **options))


def test_csv_has_a_row_for_each_finding_and_starts_no_formula(tmp_path):
    write_report(report_on(tmp_path, "=1+1", "@x", "-2", "Straße, 5"), tmp_path / "report.csv")
    assert (tmp_path / "report.csv").read_bytes().startswith(b"\xef\xbb\xbffile,code,")
    rows = rows_of(tmp_path / "report.csv")
    assert [row["feature"] for row in rows] == ["'=1+1", "'@x", "'-2", "Straße, 5"]
    assert (rows[0]["code"], rows[0]["line"], rows[0]["z"]) == ("302", "4", "100.0")


def test_german_csv_is_what_german_excel_expects(tmp_path):
    i18n.set_language("de")
    write_report(report_on(tmp_path, "B1"), tmp_path / "report.csv")
    (row,) = rows_of(tmp_path / "report.csv", delimiter=";")
    assert (row["z"], row["name"]) == ("100,0", "GE_S_NOT_CLOSED")


def test_text_from_a_file_cannot_steer_the_terminal(tmp_path):
    report, stream = report_on(tmp_path, "a\x9b31m&#13;b"), io.StringIO()
    TerminalWriter(stream, report.settings).add(report.files[0])
    assert "line 4, a\\x9b31m\\rb: A gap of 4 edges" in stream.getvalue()


def test_terminal_says_a_repeated_sentence_once_and_gives_each_position(tmp_path):
    path, stream = tmp_path / "model.gml", io.StringIO()
    path.write_text(gml.city(gml.generic(gml.multi_surface([[[*ring[:2], *ring[1:]]] for (ring,) in box()[:2]]))))
    report = citygauge.validate(path)
    TerminalWriter(stream, report.settings).add(report.files[0])
    said = [
        "are the same point",
        "Delete one of the two",
        "p0, exterior ring, position 2",
        "p1, exterior ring, position 2",
    ]
    assert [stream.getvalue().count(each) for each in said] == [1, 1, 1, 1]


def test_failed_save_leaves_the_old_file_and_no_draft(tmp_path):
    target = tmp_path / "report.json"
    target.write_text("old")
    with pytest.raises(SaveError, match="No space left"), replacing(target) as draft:
        draft.write_text("half")
        raise OSError(28, "No space left on device")
    assert (os.listdir(tmp_path), target.read_text()) == (["report.json"], "old")
