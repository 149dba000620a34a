"""The standard streams."""

import io
import os
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import TextIO

from citygauge.report.files import SaveError
from citygauge.report.terminal import plain

WRONG_CALL = 2


class CallError(Exception):
    """The command cannot do what it was asked; the message says why."""


def prepare_streams() -> None:
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # a windowed program on Windows has none
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            # Redirected, Windows would write its legacy code page.
            stream.reconfigure(encoding=stream.encoding if stream.isatty() else "utf-8", errors="backslashreplace")


def complain(message: str) -> None:
    with suppress(OSError):  # the terminal may have been closed
        print(f"citygauge: {plain(message)}", file=sys.stderr)


def succeeds(save: Callable[[], object]) -> bool:
    """A report that cannot be saved is complained of, and stops no other."""
    try:
        save()
    except SaveError as error:
        complain(str(error))
        return False
    return True


def shows_colour(stream: TextIO) -> bool:
    if not stream.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    return os.name != "nt" or "WT_SESSION" in os.environ  # the old Windows console shows the codes as text
