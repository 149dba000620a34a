"""The licences of everything in a bundle, gathered from the packages that it was built from."""

import hashlib
import os
import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator, Sequence
from importlib import metadata
from pathlib import Path

PREFACE = """citygauge includes the software below, each under its own licence.

Qt, PySide6 and GEOS are used under the GNU LGPL. They are unchanged, and are separate libraries in the folder
_internal, where you may replace them. Their sources are at https://download.qt.io and https://libgeos.org. The
LGPL 3, and the GPL 3 that it incorporates, are at the end of this file. GEOS's LGPL 2.1 stands under shapely."""
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice", re.I)
# Qt's wheels do not carry these, and of the systems only Linux does. They must be verbatim, hence their SHA-256.
_GNU_FOLDER = Path(__file__).resolve().parent / "licences"
_GNU_DIGESTS = {
    "LGPL-3": "e3a994d82e644b03a792a930f574002658412f62407f5fee083f2555c5f23118",
    "GPL-3": "3972dc9744f6499f0f9b2dbf76696f2ae7ad8af9b23dde66d6af86c9dfb36986",
}


def write_notices(contents: Sequence[str], target: Path) -> None:
    """`contents` are the paths of the files that went into the bundle."""
    included = {os.path.normpath(path) for path in contents}
    entries = [*_python(), *_distributions(included), *_system_libraries(included), *gnu_licences().items()]
    sections = [f"{'=' * 78}\n{title}\n{'=' * 78}\n{text.rstrip()}" for title, text in entries]
    target.write_text("\n\n".join([PREFACE, *sections]) + "\n", "utf-8")


def gnu_licences() -> dict[str, str]:
    """The texts by their names. It ends the build if one is missing or changed."""
    texts = {}
    for name, digest in _GNU_DIGESTS.items():
        path = _GNU_FOLDER / f"{name}.txt"
        texts[name] = _read(path) if path.is_file() else ""
        if hashlib.sha256(texts[name].encode()).hexdigest() != digest:
            sys.exit(f"{path} is missing or changed. A bundle must carry the {name} verbatim.")
    return texts


def _read(path: Path) -> str:
    return path.read_text("utf-8", "replace")


def _python() -> Iterator[tuple[str, str]]:
    places = (Path(folder, "LICENSE.txt") for folder in (sysconfig.get_path("stdlib"), sys.base_prefix))
    text = next((_read(path) for path in places if path.exists()), "https://docs.python.org/3/license.html")
    yield f"Python {sys.version.split()[0]}", text


def _distributions(included: set[str]) -> Iterator[tuple[str, str]]:
    for distribution in sorted(metadata.distributions(), key=lambda each: each.name.lower()):
        files = {file: os.path.normpath(str(file.locate())) for file in distribution.files or ()}
        if distribution.name != "citygauge" and not included.isdisjoint(files.values()):
            named = (
                distribution.metadata.get_all("License-Expression") or distribution.metadata.get_all("License") or []
            )
            licences = [
                path for file, path in files.items() if _LICENCE_FILE.search(str(file)) and ".py" not in file.suffix
            ]
            yield f"{distribution.name} {distribution.version}", "\n\n".join([*named, *map(_read, map(Path, licences))])


def _system_libraries(included: set[str]) -> Iterator[tuple[str, str]]:
    patterns = [
        f"*/{os.path.basename(path)}" for path in included if path.startswith(("/lib", "/usr/lib")) and ".so" in path
    ]
    if patterns and shutil.which("dpkg-query"):
        found = subprocess.run(
            ["dpkg-query", "--search", *patterns], capture_output=True, text=True, check=False
        ).stdout
        for package in sorted({line.partition(":")[0] for line in found.splitlines()}):
            if (path := Path("/usr/share/doc", package, "copyright")).exists():
                yield package, _read(path)
