import csv
import json
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest

import citygauge
import gml
from citygauge.delivery.review import Review, save_review
from citygauge.model.delivery import FiledFinding
from citygauge.report.csv_report import COLUMNS
from citygauge_app import launch
from citygauge_app.cli import main
from deliveries import lifted
from shapes import UTM, box, moved


def house(id, faces):
    return gml.house(moved(moved(faces, UTM), (20 * ord(id), 0, 0)), id, id)


def write(name, *features):
    Path(name).write_text(gml.city(*features), "utf-8")


def accept(model, review, reason="as built"):
    (file,) = citygauge.validate(model).files
    save_review(Review().accepting([FiledFinding(model, each) for each in file.findings], reason), review)


def validate(arguments):
    return main(["validate", "--jobs", "1", *arguments.split()])


@pytest.fixture(autouse=True)
def deliveries(tmp_path, monkeypatch, capsys):
    """Since old.gml, a is the same, b is mended, c is bent further, and d is newly open."""
    monkeypatch.chdir(tmp_path)
    write("old.gml", house("a", box()[1:]), house("b", box()[1:]), house("c", lifted(0.1)))
    write("new.gml", house("d", box()[1:]), house("c", lifted(0.3)), house("b", box()), house("a", box()[1:]))
    write("d.gml", house("d", box()[1:]))
    write("warned.gml", gml.building(gml.boundary("WallSurface", moved(box(), UTM)[2:])))
    validate("old.gml --report old.json")
    accept("old.gml", "review.json")
    accept("d.gml", "d.json")
    capsys.readouterr()


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("old.gml --baseline old.json --strict", 0),
        ("new.gml --baseline old.json", 1),
        ("old.gml warned.gml --baseline old.json", 0),
        ("old.gml warned.gml --baseline old.json --strict", 1),
        ("old.gml --review review.json --strict", 0),
        ("new.gml --review d.json", 1),
        ("new.gml --review d.json --baseline old.json", 0),
        ("old.gml missing.gml --baseline old.json", 2),
    ],
)
def test_only_what_is_neither_known_nor_accepted_decides_the_status(arguments, status):
    assert validate(arguments) == status


def test_a_lapsed_acceptance_fails_the_check(capsys):
    write("old.gml", house("c", lifted(0.3)))
    assert validate("old.gml --review review.json") == 1
    text = capsys.readouterr().out
    assert "Grown since it was accepted: as built  1×" in text and "1 error is not accepted." in text


def test_the_summary_has_the_counts_and_lists_only_what_needs_a_look(capsys):
    validate("new.gml --baseline old.json --review review.json")
    text = capsys.readouterr().out
    assert "error 302  Shell is not closed  2× (1 new, 1 known, 1 accepted)" in text
    assert ", d: A gap" in text and ", a: A gap" not in text and "Accepted: as built  1×" in text
    assert "Against old.json  1 new, 2 known, 1 gone.\n  gone 302  Shell is not closed  1×" in text
    assert "1 accepted, 1 lapsed.\n1 error is new and not accepted." in text
    assert "4 features (3 with errors, 1 valid)" in text
    validate("new.gml --baseline old.json --all")
    text = capsys.readouterr().out
    assert ", a: A gap" in text and "old.gml, line 11, b: A gap" in text


def test_a_new_error_in_a_late_file_is_shown_in_full(capsys):
    for number in range(7):
        write(f"sound{number}.gml", house("s", box()))
    validate("sound*.gml d.gml --baseline old.json")
    assert ", d: A gap" in capsys.readouterr().out


def test_geometry_that_a_known_error_keeps_from_being_checked_is_still_reported(capsys):
    write("link.gml", gml.house([*moved(box(), UTM)[1:], "#floor"]))
    validate("link.gml --report link.json")
    capsys.readouterr()
    assert validate("link.gml --baseline link.json") == 0
    assert "No error is new. Not all was checked (1×)." in capsys.readouterr().out
    assert validate("link.gml --baseline link.json --strict") == 1


def test_json_and_csv_carry_marks_counts_and_what_is_gone(capsys):
    validate("new.gml --baseline old.json --review review.json --json --report out.json --report out.csv")
    report = json.loads(capsys.readouterr().out)
    assert report == json.loads(Path("out.json").read_text())
    jsonschema.validate(report, json.loads((files("citygauge_assets") / "report.schema.json").read_text()))
    assert report["assessment"] == {
        "baseline": "old.json", "review": "review.json", "new": 1, "known": 2, "gone": 1, "accepted": 1, "lapsed": 1,
        "remarks": ["1 known finding has grown."],
    }  # fmt: skip
    keys = ("feature", "novelty", "accepted", "lapsed")
    expected = [["d", "new", "", ""], ["c", "known", "", "as built"], ["a", "known", "as built", ""]]
    assert [[each.get(key, "") for key in keys] for each in report["files"][0]["findings"]] == expected
    assert [(each["path"], each["feature"]) for each in report["gone"]] == [("old.gml", "b")]
    rows = csv.DictReader(Path("out.csv").read_text("utf-8-sig").splitlines())
    assert [[row[key] for key in keys] for row in rows] == [*expected, ["b", "gone", "", ""]]


def test_a_marked_report_serves_as_the_next_baseline_without_its_marks(capsys):
    validate("new.gml --baseline old.json --review review.json --report out.json")
    capsys.readouterr()
    assert validate("new.gml --baseline out.json --json") == 0
    report = json.loads(capsys.readouterr().out)
    assert (report["gone"], report["assessment"]["known"], "as built" in str(report)) == ([], 3, False)


def test_without_the_flags_reports_are_as_before():
    validate("new.gml --report out.json --report out.csv")
    assert list(json.loads(Path("out.json").read_text())) == ["schema", "version", "settings", "files"]
    assert {len(row) for row in csv.reader(Path("out.csv").read_text("utf-8-sig").splitlines())} == {len(COLUMNS)}


def test_a_reason_steers_neither_the_terminal_nor_excel(capsys):
    accept("d.gml", "d.json", "=1+1\x1b[2J")
    validate("d.gml --review d.json --report out.csv")
    assert "Accepted: =1+1\\x1b[2J" in capsys.readouterr().out
    assert ",'=1+1" in Path("out.csv").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--baseline review.json", "review.json:1: This is a review, not a JSON report"),
        ("--review old.json", "old.json:1: This is a JSON report"),
        ("--review none.json", "none.json: There is no such file."),
        ("--baseline old.json --report ./old.json", "is an input, and is never overwritten"),
        ("--review review.json --report review.json", "is a review, and is never overwritten"),
        ("--report d.json", "is a review, and is never overwritten"),
    ],
)
def test_a_wrong_call_is_refused_before_any_checking_and_changes_nothing(arguments, cause, capsys):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    assert validate(f"new.gml {arguments}") == 2
    out, err = capsys.readouterr()
    assert (out, cause in err) == ("", True)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_the_window_gets_both_files_but_does_not_open_for_a_bad_one(monkeypatch):
    opened = []
    monkeypatch.setattr(launch, "display_problem", lambda: None)
    monkeypatch.setattr(launch, "open_window", lambda *arguments: opened.append(arguments) or 0)
    assert main(["new.gml", "--baseline", "old.json", "--review", "review.json"]) == 0
    assert main(["new.gml", "--baseline", "review.json"]) == main(["new.gml", "--review", "old.json"]) == 2
    assert opened == [(["new.gml"], None, "old.json", "review.json")]


def test_without_a_display_the_flags_hold_in_the_terminal(monkeypatch):
    monkeypatch.setattr(launch, "display_problem", lambda: "There is no display.")
    assert (main(["old.gml", "--baseline", "old.json"]), main(["old.gml"])) == (0, 1)


def test_a_csv_with_marks_in_the_checked_folder_is_known_as_our_own_next_time():
    Path("tiles").mkdir()
    write("tiles/new.gml", house("a", box()[1:]))
    assert [validate("tiles --baseline old.json --report tiles/out.csv") for _ in range(2)] == [0, 0]


def test_the_report_of_a_repair_never_replaces_a_review(capsys):
    before = Path("d.json").read_bytes()
    assert main(["repair", "--jobs", "1", "old.gml", "--report", "d.json"]) == 2
    assert "is a review" in capsys.readouterr().err
    assert Path("d.json").read_bytes() == before
