"""Patterns, redirection, outputs that fail, and runs that are ended from outside."""

import gzip
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import gml
from citygauge.report.targets import check_target
from citygauge_app import launch
from citygauge_app.cli import main
from shapes import UTM, box, moved

OPEN = gml.city(gml.house(moved(box(), UTM)[1:]))
COMMAND = [sys.executable, "-m", "citygauge_app"]
linux = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux signals, or draws without a display")


@pytest.fixture(autouse=True)
def tiles(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("tiles/deep").mkdir(parents=True)
    for name in ("a1.gml", "a[1].gml", "b1.gml", "deep/東京.gml"):
        Path("tiles", name).write_text(OPEN, "utf-8")


@pytest.mark.parametrize(
    ("pattern", "names"),
    [
        ("tiles/?1.gml", ["a1", "b1"]),
        ("tiles/a[1]*", ["a[1]"]),
        ("t*/d*", ["東京"]),
        ("**/*.gml", ["a1", "a[1]", "b1", "東京"]),
        ("tiles/**", ["a1", "a[1]", "b1", "東京"]),
    ],
)
def test_patterns(pattern, names, capsys):
    assert main(["validate", pattern, "--json"]) == 1
    assert [Path(file["path"]).stem for file in json.loads(capsys.readouterr().out)["files"]] == names


@linux
def test_a_file_with_a_wildcard_in_its_name_is_no_pattern(capsys):
    Path("tiles/*.gml").write_text(OPEN)
    main(["validate", "tiles/*.gml", "--json"])
    assert [file["path"] for file in json.loads(capsys.readouterr().out)["files"]] == ["tiles/*.gml"]


@pytest.mark.parametrize("command", [["validate"], ["screenshot", "-o", "a.png"]])
def test_a_pattern_without_a_match_says_so(command, capsys):
    assert main([*command, "tiles/*.xml"]) == 2
    assert "No file matches this pattern." in "".join(capsys.readouterr())


def test_the_window_is_given_the_matches(monkeypatch):
    opened = []
    monkeypatch.setattr(launch, "display_problem", lambda: None)
    monkeypatch.setattr(launch, "open_window", lambda paths, *_: opened.extend(map(Path, paths)))
    main(["tiles/?1.gml"])
    assert opened == [Path("tiles/a1.gml"), Path("tiles/b1.gml")]


def test_redirected_text_is_utf8():
    options = {"capture_output": True, "env": os.environ | {"PYTHONIOENCODING": "cp1252"}, "encoding": "utf-8"}
    assert "東京.gml" in subprocess.run([*COMMAND, "validate", "tiles"], check=False, **options).stdout
    assert "東京" in subprocess.run([*COMMAND, "rules", "東京"], check=False, **options).stderr


def test_output_redirected_into_the_checked_folder_is_no_tile():
    with open("tiles/out.json", "wb") as out:
        assert subprocess.run([*COMMAND, "validate", "tiles"], stdout=out, check=False).returncode == 1


def test_the_profile_is_not_replaced():
    Path("profile.csv").write_text("fold_tol = 5")
    assert main(["validate", "tiles", "--profile", "profile.csv", "--report", "profile.csv"]) == 2
    assert Path("profile.csv").read_text() == "fold_tol = 5"


def lock(monkeypatch, owner, function, *names):
    """Fail on these files as Windows does while another program has them open."""
    real = getattr(owner, function)

    def refusing(*arguments, **options):
        if any(isinstance(each, Path) and each.name in names for each in arguments):
            raise PermissionError(13, "Permission denied")
        return real(*arguments, **options)

    for name in names:
        Path(name).write_text("old")
    monkeypatch.setattr(owner, function, refusing)


def test_a_report_that_is_open_elsewhere_fails_before_the_check(monkeypatch, capsys):
    lock(monkeypatch, Path, "open", "r.csv")
    assert main(["validate", "tiles", "--report", "r.json", "--report", "r.csv"]) == 2
    out, err = capsys.readouterr()
    assert not out and "r.csv: it is probably open in another program, such as Excel" in err
    assert sorted(os.listdir()) == ["r.csv", "tiles"]


@linux
def test_a_report_that_fails_at_the_end_leaves_the_others():
    script = """if True:
        import os, pathlib, sys
        from citygauge_app.cli import main
        def replace(draft, final, real=os.replace):
            if pathlib.Path(final).stem == "locked":
                raise PermissionError(13, "Permission denied")
            real(draft, final)
        os.replace = replace
        sys.exit(main())
    """
    kept = ["tiles/r.json", "tiles/r.html", "tiles/r.pdf", "tiles/r.csv"]
    Path("locked.csv").write_text("old")
    reports = [f"--report={name}" for name in (kept[0], "locked.csv", kept[1], "locked.pdf", *kept[2:])]
    command = [sys.executable, "-c", script, "validate", "tiles/a1.gml", "--max-pictures=0", *reports]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 2 and "locked.csv: it is probably open" in done.stderr and "locked.pdf" in done.stderr
    assert sorted(os.listdir()) == ["locked.csv", "tiles"] and Path("locked.csv").read_text() == "old"
    for name in kept:
        assert Path(name).stat().st_size > 300
        check_target(name, ["tiles"])  # each is known as ours


@linux
@pytest.mark.parametrize(("name", "status"), [("SIGTERM", 130), ("SIGHUP", 130), ("SIGKILL", -9)])
def test_a_terminated_run_leaves_no_file(name, status, tmp_path):
    remarks = "".join(f"<!-- {n} {'x' * 300} -->\n" for n in range(60000))  # too much to be kept in memory
    Path("a.gz").write_bytes(gzip.compress((OPEN + remarks).encode(), 1))
    os.mkdir("scratch")
    with subprocess.Popen(
        [*COMMAND, "validate", *["a.gz"] * 200, "--jobs=2", "--report=r.csv"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"TMPDIR": str(tmp_path / "scratch"), "PYTHONUNBUFFERED": "1"},
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),
    ) as process:
        next(line for line in process.stdout if "error 302" in line)
        os.killpg(process.pid, getattr(signal, name))
        complaint = process.communicate()[1]
    assert process.returncode == status and "Traceback" not in complaint
    assert sorted(os.listdir()) == ["a.gz", "scratch", "tiles"] and not os.listdir("scratch")
