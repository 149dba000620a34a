"""A progress bar, where someone is watching."""

import os
import sys
import time

from citygauge.model.events import Progress
from citygauge.report.terminal import plain

_QUIET_START = 0.4  # seconds before a bar is worth showing
_BAR = 30


class ProgressBar:
    def __init__(self) -> None:
        self._show_from, self._shown = time.monotonic() + _QUIET_START, 0

    def show(self, event: Progress) -> None:
        if sys.stderr.isatty() and time.monotonic() > self._show_from:
            filled = round(_BAR * event.fraction)
            text = f"[{'#' * filled:-<{_BAR}}] {event.fraction:4.0%}  {plain(os.path.basename(event.path))[-36:]}"
            print("\r" + text.ljust(self._shown), end="", file=sys.stderr, flush=True)
            self._shown = max(self._shown, len(text))

    def wipe(self) -> None:
        if self._shown:
            print("\r" + " " * self._shown + "\r", end="", file=sys.stderr, flush=True)
            self._shown = 0
