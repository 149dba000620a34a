import json
import os
import plistlib
import signal
import subprocess
import sys

import psutil
import pytest

import citygauge
import gml
from citygauge.rules import RULES
from citygauge_app.cli import main
from citygauge_app.cli.language import system_language
from shapes import UTM, box, moved

FACES = moved(box(), UTM)
COMMAND = [sys.executable, "-m", "citygauge_app"]
posix = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux signals, limits or displays")


@pytest.fixture(autouse=True)
def models(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    warned = gml.building(gml.boundary("WallSurface", FACES[2:]))
    for name, feature in {"valid": gml.house(FACES), "open": gml.house(FACES[1:]), "warned": warned}.items():
        (tmp_path / f"{name}.gml").write_text(gml.city(feature), "utf-8")


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("valid.gml", 0),
        ("warned.gml", 0),
        ("warned.gml --strict", 1),
        ("valid.gml --strict open.gml", 1),
        ("missing.gml open.gml", 2),
    ],
)
def test_exit_status(arguments, status):
    assert main(["validate", *arguments.split()]) == status


def test_summary_names_rule_line_and_feature(capsys):
    main(["validate", "open.gml"])
    text = capsys.readouterr().out
    assert "error 302  Shell is not closed  1×\n      line 4, f1: A gap of 4 edges, 40 m round." in text
    assert "The XML schema was not checked." in text


def test_folder_ends_in_one_summary(capsys):
    main(["validate", "."])
    assert "3 features (1 with errors, 1 with warnings only, 1 valid), 15 polygons." in capsys.readouterr().out


def test_json_is_all_of_standard_output_and_one_bad_file_stops_no_other(capsys, tmp_path):
    main(
        [
            "validate",
            "--json",
            "missing.gml",
            "open.gml",
            "--snap-tol",
            "0,002",
            "--report",
            "r.json",
            "--report",
            "r.csv",
        ]
    )
    report = json.loads(capsys.readouterr().out)
    assert [(each["input"], each["findings"][0]["code"]) for each in report["files"]] == [
        ("missing.gml", 901),
        ("open.gml", 302),
    ]
    assert report["settings"]["snap_tol"] == 0.002
    assert json.loads((tmp_path / "r.json").read_text()) == report
    assert len((tmp_path / "r.csv").read_text("utf-8").splitlines()) == 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("validate", "PATH"),
        ("validate open.gml --jobs 0", "no whole number from 1 up"),
        ("validate open.gml --snap-tol -1", "must be a number from 0"),
        ("validate open.gml --snap", "unrecognized"),
        ("validate open.gml --profile nope", "no profile “nope”"),
        ("validate open.gml --report r.txt", "must end in .json"),
        ("validate open.gml --report nowhere/r.json", "its folder does not exist"),
        ("screenshot open.gml -o a.png --size big", "no size"),
        ("screenshot missing.gml -o a.png", "missing.gml: The file does not exist."),
        ("rules 999", "no rule 999"),
    ],
)
def test_wrong_call_gets_a_message_and_status_2(arguments, message, capsys):
    assert main(arguments.split()) == 2
    captured = capsys.readouterr()
    assert message in captured.err and not captured.out


@pytest.mark.parametrize("argument", ["a.city.json", "."])
def test_report_never_replaces_an_input(argument, tmp_path):
    text = '{"type": "CityJSON", "version": "2.0", "CityObjects": {}, "vertices": []}'
    (tmp_path / "a.city.json").write_text(text)
    assert main(["validate", argument, "--report", "a.city.json"]) == 2
    assert (tmp_path / "a.city.json").read_text() == text


def test_rules_lists_and_explains(capsys):
    main(["rules"])
    assert [int(line[:3]) for line in capsys.readouterr().out.splitlines()] == list(RULES)
    main(["rules", "302"])
    text = " ".join(capsys.readouterr().out.split())
    assert RULES[302].remedy in text and "§ 10 ii" in text


def test_language_follows_the_system(capsys, monkeypatch):
    for name in ("CITYGAUGE_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("LANG", "de_DE.UTF-8")
    main(["validate", "open.gml", "--json"])
    (finding,) = json.loads(capsys.readouterr().out)["files"][0]["findings"]
    assert (finding["name"], finding["severity"]) == ("GE_S_NOT_CLOSED", "error")
    assert finding["message"].startswith("Eine Lücke mit 4 Kanten und 40 m Umfang.")


@pytest.mark.parametrize(
    ("stored", "expected"),
    [(plistlib.dumps({"AppleLanguages": ["de-DE", "en"]}, fmt=plistlib.FMT_BINARY), "de"), (b"<plist><di", "")],
)
def test_language_of_a_mac_comes_from_its_preferences(tmp_path, monkeypatch, stored, expected):
    (tmp_path / "Library/Preferences").mkdir(parents=True)
    (tmp_path / "Library/Preferences/.GlobalPreferences.plist").write_bytes(stored)
    monkeypatch.setattr(os, "environ", {"HOME": str(tmp_path), "USERPROFILE": str(tmp_path)})
    monkeypatch.setattr(sys, "platform", "darwin")
    assert system_language() == expected


def run(*arguments, **options):
    environment = {key: value for key, value in os.environ.items() if "DISPLAY" not in key and key != "QT_QPA_PLATFORM"}
    environment["PYTHONUTF8"] = "1"
    return subprocess.run([*arguments], capture_output=True, encoding="utf-8", env=environment, check=False, **options)


def test_version():
    assert run(*COMMAND, "--version").stdout == f"citygauge {citygauge.__version__}\n"


def test_validate_imports_neither_qt_nor_vtk():
    script = (
        "import sys, citygauge_app.cli as c; c.main(['validate', 'open.gml', '--report', 'r.csv']); print(*sys.modules)"
    )
    loaded = run(sys.executable, "-c", script).stdout.splitlines()[-1].split()
    assert "lxml" in loaded and not {"PySide6", "vtkmodules", "pyvista"} & set(loaded)


@posix
def test_without_a_display_it_checks_in_the_terminal():
    done = run(*COMMAND, "open.gml")
    assert done.returncode == 1 and "There is no display." in done.stderr and "error 302" in done.stdout
    sample = run(*COMMAND)
    assert sample.returncode == 0 and "sample-town.gml" in sample.stdout


@posix
def test_pictures_need_no_display(tmp_path):
    assert (
        run(*COMMAND, "screenshot", "open.gml", "-o", "a.png", "--feature", "f1", "--size", "320x200").returncode == 0
    )
    assert (tmp_path / "a.png").read_bytes()[16:24] == (320).to_bytes(4) + (200).to_bytes(4)
    assert run(*COMMAND, "validate", "open.gml", "--report", "r.html", "--report", "r.pdf").returncode == 1
    assert "data:image/" in (tmp_path / "r.html").read_text("utf-8")
    assert b"/Image" in (tmp_path / "r.pdf").read_bytes()


@posix
def test_full_disk_leaves_the_old_report(tmp_path):
    import resource

    (tmp_path / "r.json").write_text("old")
    limit = lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500))  # noqa: E731
    done = run(
        sys.executable, "-B", *COMMAND[1:], "validate", *["open.gml"] * 20, "--report", "r.json", preexec_fn=limit
    )
    assert (done.returncode, done.stderr) == (2, "citygauge: Cannot write r.json: File too large\n")
    assert (tmp_path / "r.json").read_text() == "old" and not list(tmp_path.glob(".*"))


@posix
@pytest.mark.parametrize("how", ["Ctrl+C", "worker killed", "parent killed"])
def test_broken_off_run_leaves_no_process_and_no_report(how, tmp_path):
    (tmp_path / "big.gml").write_text(gml.city(*(gml.house(FACES, f"B{n}", None) for n in range(500))), "utf-8")
    command = [*COMMAND, "validate", *["big.gml"] * 500, "--jobs", "2", "--report", "r.json"]
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "start_new_session": True}
    with psutil.Popen(command, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL), **options) as process:
        process.stdout.readline()
        workers = process.children()
        if how == "Ctrl+C":
            os.killpg(process.pid, signal.SIGINT)
        else:
            (workers[0] if how == "worker killed" else process).kill()
        complaint = process.communicate()[1]  # ends only when the workers, which share the pipes, have too
    assert len(workers) == 2 and not (tmp_path / "r.json").exists()
    expected = {"Ctrl+C": (130, "Interrupted"), "worker killed": (2, "ended unexpectedly"), "parent killed": (-9, "")}[
        how
    ]
    assert process.returncode == expected[0] and expected[1] in complaint and "Traceback" not in complaint
    assert not list(tmp_path.glob(".*"))
