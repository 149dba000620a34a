"""Run, test or bundle citygauge from a checkout. It needs only Python 3.11 or later.

python3 packaging/dev.py run [ARGS]     start citygauge with ARGS
python3 packaging/dev.py test [ARGS]    ruff, mypy, import-linter and pytest; with ARGS, only pytest
python3 packaging/dev.py bundle         build dist/citygauge, which needs no Python
"""

from __future__ import annotations

import csv
import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import IO

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
CONSTRAINTS = ROOT / "packaging" / "constraints.txt"
SOURCES = ["engine", "viewer", "app", "assets"]
WINDOW_TESTS = "tests/app/window"

GRAPHICS = [
    *("libegl1", "libegl-mesa0", "libgl1", "libgl1-mesa-dri", "libglx-mesa0", "libopengl0"),
    *("libdbus-1-3", "libglib2.0-0", "libfontconfig1", "fonts-dejavu-core", "libxkbcommon-x11-0"),
    *("libxcb-cursor0", "libxcb-icccm4", "libxcb-image0", "libxcb-keysyms1", "libxcb-randr0"),
    *("libxcb-render-util0", "libxcb-shape0", "libxcb-xinerama0", "libxcb-xkb1"),
]
SYSTEM_PACKAGES = {"run": GRAPHICS, "test": [*GRAPHICS, "xvfb"], "bundle": [*GRAPHICS, "binutils"]}


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def tool(name: str) -> str:
    return str(VENV / "Scripts" / f"{name}.exe" if os.name == "nt" else VENV / "bin" / name)


def set_up(command: Sequence[str]) -> bool:
    """Standard output belongs to citygauge, so all talk of setting up goes to standard error."""
    environment = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    try:
        return not subprocess.call(command, stdin=subprocess.DEVNULL, stdout=sys.stderr, cwd=ROOT, env=environment)
    except OSError:
        return False


def missing_packages(wanted: Sequence[str]) -> list[str]:
    if not (shutil.which("dpkg-query") and shutil.which("apt-get")):
        return []
    query = ["dpkg-query", "--show", "--showformat=${db:Status-Status} ${Package} ${Provides}\n"]
    lines = subprocess.run(query, capture_output=True, text=True, check=False).stdout.replace(",", " ").splitlines()
    present = {name for line in lines if line.startswith("installed ") for name in line.split()}
    return [name for name in wanted if name not in present]


def install_system_packages(wanted: Sequence[str]) -> None:
    if not (missing := missing_packages(wanted)):
        return
    prefix = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if not prefix or (shutil.which("sudo") and not subprocess.call([*prefix, "true"], stderr=subprocess.DEVNULL)):
        say(f"Installing system packages: {' '.join(missing)}")
        set_up([*prefix, "apt-get", "-qq", "update"])
        if set_up([*prefix, "apt-get", "-qq", "install", "--yes", "--no-install-recommends", *missing]):
            return
    say(f"Some system packages are missing. Install them with:\n  sudo apt-get install {' '.join(missing)}")


def create_venv() -> None:
    say("Making .venv")
    create = [sys.executable, "-m", "venv", "--clear", str(VENV)]
    if not set_up(create):
        install_system_packages([f"python3.{sys.version_info.minor}-venv"])
        if not set_up(create):
            sys.exit("Python could not make a virtual environment in .venv.")


def is_whole(dist_info: Path) -> bool:
    """pip writes INSTALLER once a package is unpacked, and RECORD lists its files. Bytecode comes back by itself."""
    if not ((dist_info / "INSTALLER").exists() and (dist_info / "RECORD").exists()):
        return False
    rows = csv.reader((dist_info / "RECORD").read_text("utf-8", "replace").splitlines())
    return all((dist_info.parent / row[0]).exists() for row in rows if row and not row[0].endswith(".pyc"))


def forget_half_installed_packages() -> None:
    """pip takes a package for installed as soon as its metadata is there, and would leave it broken."""
    site_packages = "Lib/site-packages" if os.name == "nt" else "lib/*/site-packages"
    for dist_info in list(VENV.glob(f"{site_packages}/*.dist-info")):
        if not is_whole(dist_info):
            shutil.rmtree(dist_info)


def make_environment(extra: str | None) -> None:
    """A stamp says that .venv holds a recipe, with an extra. There is none while .venv is being changed."""
    recipe = CONSTRAINTS.read_bytes() + (ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)
    prefix = f"installed-{hashlib.sha256(recipe).hexdigest()[:12]}"
    if os.path.exists(tool("python")) and any(VENV.glob(f"{prefix}-{extra or '*'}")):
        return
    other_extras = list(VENV.glob(f"{prefix}-*"))
    for stamp in list(VENV.glob("installed-*")):
        stamp.unlink()
    has_pip = [tool("python"), "-c", "import importlib.util as u, sys; sys.exit(not u.find_spec('pip'))"]
    if not set_up(has_pip) or not (VENV / "pyvenv.cfg").exists():
        create_venv()
        other_extras = []
    forget_half_installed_packages()
    say("Installing the pinned dependencies; the first time takes a few minutes")
    install = [tool("python"), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if not set_up([*install, "--constraint", str(CONSTRAINTS), "--editable", f".[{extra}]" if extra else "."]):
        sys.exit("The dependencies could not be installed. The next start tries again.")
    set_up([tool("python"), "-m", "compileall", "-q", *SOURCES])
    for stamp in (*other_extras, VENV / f"{prefix}-{extra or 'run'}"):
        stamp.touch()


@contextmanager
def display() -> Iterator[dict[str, str]]:
    """An environment in which windows can open."""
    if sys.platform != "linux" or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY"):
        yield dict(os.environ)
        return
    if not shutil.which("Xvfb"):
        sys.exit("The window tests need a display or Xvfb.")
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "2560x1600x24", "-nolisten", "tcp", "-noreset"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            if not (number := server.stdout.readline().strip() if server.stdout else ""):
                sys.exit("Xvfb did not start.")
            yield {**os.environ, "DISPLAY": f":{number}", "QT_QPA_PLATFORM": "xcb"}
        finally:
            server.terminate()


def run(arguments: Sequence[str]) -> int:
    command = [tool("citygauge"), *arguments]
    if os.name != "nt":
        os.execv(command[0], command)
    return subprocess.call(command)


def test(arguments: Sequence[str]) -> int:
    """The window's tests need the keyboard to themselves, so only the others run beside them."""
    linters = [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"]]
    first = [["pytest", *arguments]] if arguments else [*linters, ["pytest", "-q", WINDOW_TESTS]]
    beside = [] if arguments else [["pytest", "-q", "-p", "no:cacheprovider", "--ignore", WINDOW_TESTS]]
    with display() as environment, tempfile.TemporaryFile() as log, ThreadPoolExecutor(1) as pool:

        def failures(commands: list[list[str]], output: IO[bytes] | None = None) -> list[str]:
            return [
                " ".join([name, *options])
                for name, *options in commands
                if subprocess.call([tool(name), *options], cwd=ROOT, env=environment, stdout=output, stderr=output)
            ]

        others = pool.submit(failures, beside, log)
        failed = failures(first) + others.result()
        log.seek(0)
        sys.stdout.buffer.write(log.read())
        sys.stdout.flush()
    say(f"Failed: {', '.join(failed)}" if failed else "All checks passed.")
    return int(bool(failed))


def bundle(arguments: Sequence[str]) -> int:
    return subprocess.call([tool("python"), str(ROOT / "packaging" / "bundle.py"), *arguments], cwd=ROOT)


def main(argv: Sequence[str]) -> int:
    commands = {"run": run, "test": test, "bundle": bundle}
    if sys.version_info < (3, 11):  # noqa: UP036  # this script is what tells users of an older one
        sys.exit("citygauge needs Python 3.11 or later.")
    if not argv or argv[0] not in commands:
        say(__doc__ or "")
        return 0 if argv and argv[0] in ("-h", "--help") else 2
    install_system_packages(SYSTEM_PACKAGES[argv[0]])
    make_environment(None if argv[0] == "run" else argv[0])
    return commands[argv[0]](argv[1:])


if __name__ == "__main__":
    try:
        sys.exit(main(sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
