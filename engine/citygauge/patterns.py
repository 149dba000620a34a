"""Wildcards in paths, which cmd.exe and PowerShell leave to the program."""

import glob
import os
import re
from collections.abc import Iterable

_LONG_PATH_PREFIX = "\\\\?\\"  # Windows' spelling of a long path, whose question mark is no wildcard


def is_pattern(path: str) -> bool:
    return any(wildcard in path.removeprefix(_LONG_PATH_PREFIX) for wildcard in "*?") and not os.path.lexists(path)


def expand_patterns(paths: Iterable[str | os.PathLike[str]]) -> list[str]:
    """As a shell does it: the matches stand in order for their pattern, and a pattern without any stays."""
    given = [os.fspath(path) for path in paths]
    return [match for path in given for match in (is_pattern(path) and _matches(path)) or [path]]


def _matches(pattern: str) -> list[str]:
    drive, rest = os.path.splitdrive(pattern)
    rest = rest.replace("[", "[[]")  # brackets are common in the names of downloads
    # A last ** would give each folder and all that is in it, which would then be checked twice.
    return sorted(glob.glob(drive + re.sub(r"\*\*(?=[/\\]*$)", "*", rest), recursive=True))
