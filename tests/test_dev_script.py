import importlib.util
import os
import re
import subprocess
from pathlib import Path

import pytest

PACKAGING = Path(__file__).parents[1] / "packaging"


@pytest.fixture
def dev():
    spec = importlib.util.spec_from_file_location("dev", PACKAGING / "dev.py")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def test_pins_are_names_and_versions_only():
    pins = [line for line in (PACKAGING / "constraints.txt").read_text().splitlines() if not line.startswith("#")]
    assert pins and all(re.fullmatch(r"[\w.-]+==[\w.]+", pin) for pin in pins)


def test_package_counts_as_present_under_a_name_it_provides(dev, monkeypatch):
    listing = "installed libglib2.0-0t64 libglib2.0-0 (= 2.80)\nconfig-files xvfb xserver\ninstalled libegl1 \n"
    monkeypatch.setattr(dev.shutil, "which", str)
    monkeypatch.setattr(dev.subprocess, "run", lambda command, **_: subprocess.CompletedProcess(command, 0, listing))
    assert dev.missing_packages(["libglib2.0-0", "xvfb", "libegl1", "libgl1"]) == ["xvfb", "libgl1"]


@pytest.mark.skipif(os.name == "nt", reason="there is no apt")
def test_without_the_right_it_prints_the_command(dev, monkeypatch, capsys):
    monkeypatch.setattr(dev, "missing_packages", list)
    monkeypatch.setattr(dev.os, "geteuid", lambda: 1000)
    monkeypatch.setattr(dev.shutil, "which", lambda _: None)
    dev.install_system_packages(["libegl1", "xvfb"])
    captured = capsys.readouterr()
    assert captured.err.endswith("sudo apt-get install libegl1 xvfb\n") and not captured.out
