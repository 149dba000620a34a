import runpy
import subprocess
import sys
from pathlib import Path

import pytest

import citygauge
from citygauge_app import launch
from citygauge_app.sample import sample_town

GENERATOR = runpy.run_path(str(Path(__file__).parents[2] / "packaging" / "make_sample_town.py"))
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere there is always a display")


def test_the_sample_town_has_the_planted_faults_and_no_others():
    (report,) = citygauge.validate(sample_town()).files
    planted = [(feature, code) for feature, (code, _, _) in GENERATOR["FAULTS"].items()]
    assert sorted((finding.feature, finding.code) for finding in report.findings) == sorted(planted)


def test_the_sample_town_is_what_its_generator_writes():
    assert Path(sample_town()).read_text("utf-8") == GENERATOR["town"]()


@on_linux
def test_no_display(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert launch.display_problem() == "There is no display."
    monkeypatch.setenv("DISPLAY", "no display's name")
    assert "does not answer" in launch.display_problem()


def test_a_working_display_is_found_without_loading_qt():
    script = "import sys; from citygauge_app import launch; print(launch.display_problem(), 'PySide6' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["None", "False"]
