import importlib.util
import os
import re
import shutil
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


class Checkout:
    """A checkout whose set-up commands are noted instead of run."""

    def __init__(self, dev, root, monkeypatch):
        self.dev, self.installed, self.pip = dev, [], lambda: True
        for name, path in {"ROOT": root, "VENV": root / ".venv", "CONSTRAINTS": root / "constraints.txt"}.items():
            monkeypatch.setattr(dev, name, path)
        monkeypatch.setattr(dev, "set_up", self.set_up)
        self.python = Path(dev.tool("python"))
        self.site_packages = dev.VENV / ("Lib" if os.name == "nt" else "lib/python3.11") / "site-packages"
        (root / "pyproject.toml").touch()
        dev.CONSTRAINTS.write_text("numpy==1")

    def set_up(self, command):
        if command[1:3] == ["-m", "venv"]:
            shutil.rmtree(self.dev.VENV, ignore_errors=True)
            self.python.parent.mkdir(parents=True)
            self.python.touch()
            (self.dev.VENV / "pyvenv.cfg").touch()
        if command[1:4] == ["-m", "pip", "install"]:
            self.installed.append(command[-1])
            return self.pip()
        return self.python.exists()

    def start(self, *extras):
        """What pip is asked to install when the script is started once for each of the extras."""
        self.installed = []
        for extra in extras:
            self.dev.make_environment(extra)
        return self.installed


@pytest.fixture
def checkout(dev, tmp_path, monkeypatch):
    return Checkout(dev, tmp_path, monkeypatch)


def interrupt():
    raise KeyboardInterrupt


def test_each_extra_is_installed_once(checkout):
    assert checkout.start(None, None, "test", "bundle", "test", None, "bundle") == [".", ".[test]", ".[bundle]"]


def test_new_pins_outdate_every_extra(checkout, dev):
    checkout.start("test")
    dev.CONSTRAINTS.write_text("numpy==2")
    assert checkout.start(None, "test") == [".", ".[test]"]


def test_a_venv_that_is_made_anew_has_lost_its_extras(checkout):
    checkout.start("test")
    checkout.python.unlink()
    assert checkout.start(None, "test") == [".", ".[test]"]


@pytest.mark.parametrize(("pip", "ending"), [(lambda: False, SystemExit), (interrupt, KeyboardInterrupt)])
@pytest.mark.parametrize(("extra", "pins"), [("test", "numpy==1"), (None, "numpy==2")], ids=["extra", "other pins"])
def test_run_repairs_what_an_unfinished_installation_left(checkout, dev, pip, ending, extra, pins):
    checkout.start(None)
    dev.CONSTRAINTS.write_text(pins)
    checkout.pip = pip
    with pytest.raises(ending):
        checkout.start(extra)
    dev.CONSTRAINTS.write_text("numpy==1")
    checkout.pip = lambda: True
    assert checkout.start(None, None) == ["."]


@pytest.mark.parametrize(
    ("absent", "counts"),
    [("a,b.pyc", True), ("a,b.py", False), ("a-1.dist-info/RECORD", False), ("a-1.dist-info/INSTALLER", False)],
)
def test_pip_does_not_find_a_half_installed_package(checkout, absent, counts):
    checkout.start(None)
    dist_info = checkout.site_packages / "a-1.dist-info"
    dist_info.mkdir(parents=True)
    for name in ("a,b.py", "a,b.pyc", "a-1.dist-info/INSTALLER"):
        (checkout.site_packages / name).touch()
    (dist_info / "RECORD").write_text('"a,b.py",sha256=0,0\n"a,b.pyc",,\n')
    (checkout.site_packages / absent).unlink()
    found = []
    checkout.pip = lambda: found.append(dist_info.exists()) or True
    checkout.start("test")
    assert found == [counts]
