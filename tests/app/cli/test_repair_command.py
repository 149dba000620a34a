"""`citygauge repair`: its summary, reports, statuses and refusals."""

import csv
import json
import os
import sys
from pathlib import Path

import pytest

import gml
from citygauge.run import workers
from citygauge.run.repair import one_model
from citygauge_app.cli import main
from shapes import UTM, box, flipped, moved

SOUND = moved(box(), UTM)
TURNED = [flipped(SOUND[0]), *SOUND[1:]]
TOWN = gml.city(gml.house(TURNED, "=turned", "t"), gml.house(SOUND[1:], "open", "o"))


@pytest.fixture(autouse=True)
def _town(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("town.gml").write_text(TOWN, "utf-8")


def test_summary_gives_before_and_after_and_why_anything_is_left(capsys):
    assert main(["repair", "town.gml", "--only", "307"]) == 1
    lines = [" ".join(line.split()) for line in capsys.readouterr().out.splitlines()]
    assert lines[1:] == [
        "before after",
        "302 Shell is not closed 1 1",
        "307 Face points the wrong way 1 0",
        "No point was moved.",
        "Left (1×): Rule 302 is not among those to be mended (--only).",
        "open",
        "1 error is left. Mended: 1 of 2 faulty features.",
        "",
        "Written to town.repaired.gml",
    ]


def test_a_dry_run_writes_only_its_reports(capsys):
    assert main(["repair", "town.gml", "--dry-run", "--json", "--report", "r.json", "--report", "r.csv"]) == 0
    assert sorted(os.listdir()) == ["r.csv", "r.json", "town.gml"]
    report = json.loads(capsys.readouterr().out)
    assert report == json.loads(Path("r.json").read_text())
    assert (report["schema"], report["files"][0]["output"]) == ("citygauge-repair/1", None)
    rows = csv.DictReader(Path("r.csv").read_text("utf-8-sig").splitlines())
    assert [(row["feature"], row["errors_before"], row["errors_after"]) for row in rows] == [
        ("'=turned", "307", ""),
        ("open", "302", ""),
    ]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--max-move=-1"], "from 0 up"),
        (["--max-move", "nan"], "from 0 up"),
        (["--max-move", "far"], "is no number"),
        (["--only", "rings"], "no list of codes"),
        (["--only", "102,999"], "No rule has the code 999"),
        (["--only", "801"], "never mended"),
        (["-o", "town.gml"], "is an input"),
        (["-o", "no/where.gml"], "folder does not exist"),
        (["-o", "a.json", "--report", "./a.json"], "cannot be both"),
        (["--report", "a.txt"], "must end in"),
    ],
)
def test_a_wrong_call_writes_nothing(flags, words, capsys):
    assert main(["repair", "town.gml", *flags]) == 2
    assert (words in capsys.readouterr().err, os.listdir()) == (True, ["town.gml"])


def test_a_missing_file_is_refused_with_its_cause(capsys):
    assert main(["repair", "missing.gml"]) == 2
    assert ("The file does not exist." in capsys.readouterr().out, os.listdir()) == (True, ["town.gml"])


@pytest.mark.skipif(sys.platform != "linux", reason="the worker must inherit the patch")
def test_a_dead_worker_leaves_the_older_copy(monkeypatch, capsys):
    Path("out.gml").write_text("older")
    monkeypatch.setattr(workers, "_start_method", lambda: "fork")
    monkeypatch.setattr(one_model, "WORKERS_FROM_FEATURES", 0)
    monkeypatch.setattr(one_model, "mend_workspace", lambda *_: os._exit(1))
    assert main(["repair", "town.gml", "-o", "out.gml", "--jobs", "2"]) == 2
    assert "worker process ended" in capsys.readouterr().err
    assert (sorted(os.listdir()), Path("out.gml").read_text()) == (["out.gml", "town.gml"], "older")
