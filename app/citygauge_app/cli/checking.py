"""Running the pipeline from the command line, with a progress bar where someone is watching."""

import os
import sys
import time
from collections.abc import Generator, Sequence
from contextlib import closing

from citygauge.model.events import CheckedBatch, Progress
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings
from citygauge.report.terminal import plain
from citygauge.run import pipeline
from citygauge_app.cli.console import CallError

_QUIET_START = 0.4  # seconds before a bar is worth showing
_BAR = 30


def checked(
    paths: Sequence[str], settings: Settings, jobs: int | None, draw: bool
) -> Generator[CheckedBatch | FileReport, None, None]:
    show_from, shown = time.monotonic() + _QUIET_START, 0

    def wipe() -> None:
        nonlocal shown
        if shown:
            print("\r" + " " * shown + "\r", end="", file=sys.stderr, flush=True)
            shown = 0

    try:
        with closing(pipeline.run(paths, settings, jobs=jobs, draw=draw)) as events:
            for event in events:
                if not isinstance(event, Progress):
                    if isinstance(event, FileReport):
                        wipe()
                    yield event
                elif sys.stderr.isatty() and time.monotonic() > show_from:
                    filled = round(_BAR * event.fraction)
                    text = (
                        f"[{'#' * filled:-<{_BAR}}] {event.fraction:4.0%}  {plain(os.path.basename(event.path))[-36:]}"
                    )
                    print("\r" + text.ljust(shown), end="", file=sys.stderr, flush=True)
                    shown = max(shown, len(text))
    except pipeline.WorkerError as error:
        raise CallError(str(error)) from None
    finally:
        wipe()
