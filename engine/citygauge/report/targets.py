"""The one guard that every output passes before any work is done for it."""

import os
import re
from collections.abc import Iterable, Iterator
from pathlib import Path

from citygauge.i18n import tr
from citygauge.model.settings import Settings
from citygauge.patterns import expand_patterns
from citygauge.report.csv_report import COLUMNS, MARK_COLUMNS
from citygauge.report.files import SaveError, try_writing
from citygauge.report.geopackage import database
from citygauge.report.repair_data import COLUMNS as REPAIR_COLUMNS

__all__ = ["SaveError", "check_target", "is_geopackage"]

_HEAD_BYTES = 8192  # our marks come after a title at most
# How each kind of output starts, less its zero bytes: PDF text is UTF-16, as is what PowerShell redirects.
_OWN_STARTS = (
    rb'\{\s*"schema":\s*"citygauge-(report|repair)/\d+",\s*"version":\s*"[^"]*",\s*"settings":',
    f"{'[,;]'.join(COLUMNS)}([,;]{'[,;]'.join(MARK_COLUMNS)})?".encode() + rb"\r?\n",
    "[,;]".join(REPAIR_COLUMNS).encode() + rb"\r?\n",
    rb"<!DOCTYPE html>\s*<html[^>]*>\s*<head>\s*(<meta[^>]*>\s*)*<title>[^<]* \xc2\xb7 citygauge</title>",
    rb"%PDF-.*?\n/Creator \((\xfe\xff)?citygauge\)",
    rb"\x89PNG\r\n.*?tEXtSoftwarecitygauge",
)
_REVIEW = rb'"schema"\s*:\s*"citygauge-review/'
_BYTE_ORDER_MARKS = b"\xef\xbb\xbf\xff\xfe"


def check_target(
    target: str | os.PathLike[str], inputs: Iterable[str | os.PathLike[str]], settings: Settings | None = None
) -> None:
    """Raise SaveError if writing `target` would replace an input or a review, or would fail.

    `inputs` are files, folders and patterns, as the user gave them; `settings` add their profile and schemas.
    Every file in a folder counts as an input, unless it is known by its content as an output of ours.
    """
    if os.path.isfile(target):
        if re.search(_REVIEW, _head(target)):
            raise SaveError(tr("{path} is a review, and is never overwritten. Choose another name.", path=target))
        paths = [*expand_patterns(inputs), *(_read_for(settings) if settings else ())]
        if any(_is_same(path, target) for path in paths):
            raise SaveError(tr("{path} is an input, and is never overwritten. Choose another name.", path=target))
        folders = [path for path in paths if os.path.isdir(path)]
        if folders and not _is_own_output(target) and any(_holds(folder, target) for folder in folders):
            message = tr(
                "{path} is among the inputs and was not written by citygauge, so it is never overwritten. "
                "Choose another name.",
                path=target,
            )
            raise SaveError(message)
    try_writing(target)
    if is_geopackage(target):
        database.refuse_if_open(target)


def is_geopackage(target: str | os.PathLike[str]) -> bool:
    return Path(target).suffix.lower() == ".gpkg"


def _read_for(settings: Settings) -> Iterator[str]:
    if os.path.isfile(settings.profile):
        yield settings.profile
    if settings.schemas:
        yield settings.schemas


def _is_same(first: str | os.PathLike[str], second: str | os.PathLike[str]) -> bool:
    try:
        one, other = os.stat(first), os.stat(second)
    except (OSError, ValueError):
        return False
    if one.st_ino and other.st_ino:
        return os.path.samestat(one, other)
    return Path(first).resolve() == Path(second).resolve()  # some network drives do not number their files


def _holds(top: str, target: str | os.PathLike[str]) -> bool:
    """Whether the target lies in this folder, or a link of any kind leads to it from there."""
    if any(_is_same(parent, top) for parent in Path(target).resolve().parents):
        return True
    seen = set()
    for folder, folders, names in os.walk(top, followlinks=True):
        if (real := os.path.realpath(folder)) in seen:  # symbolic links may go round in a circle
            folders.clear()
        elif any(_is_same(os.path.join(folder, name), target) for name in names):
            return True
        seen.add(real)
    return False


def _head(path: str | os.PathLike[str]) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(_HEAD_BYTES).lstrip(_BYTE_ORDER_MARKS).replace(b"\0", b"")
    except OSError:
        return b""


def _is_own_output(path: str | os.PathLike[str]) -> bool:
    head = _head(path)
    if head.startswith(b"SQLite format 3"):
        return database.is_ours(path)
    return any(re.match(start, head, re.DOTALL) for start in _OWN_STARTS)
