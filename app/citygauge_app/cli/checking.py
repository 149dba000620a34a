"""Running the pipeline from the command line, with a progress bar where someone is watching."""

import os
import sys
import time
from collections.abc import Generator, Sequence
from contextlib import closing

from citygauge import pipeline
from citygauge.i18n import tr
from citygauge.model.events import CheckedBatch, Progress
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings
from citygauge.report.terminal import plain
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


def refuse_overwriting(target: str, paths: Sequence[str]) -> None:
    """An output must not take the place of an input, named or in a folder."""
    if not os.path.isfile(target):
        return
    for path in paths:
        if os.path.exists(path) and (os.path.samefile(path, target) or _is_model_in(path, target)):
            raise CallError(tr("{path} is an input, and is never overwritten.", path=target))


def _is_model_in(folder: str, target: str) -> bool:
    if not os.path.realpath(target).startswith(os.path.join(os.path.realpath(folder), "")):
        return False
    with open(target, "rb") as file:
        head = file.read(65536)
    return b'"citygauge-report/' not in head[:100] and (b'"CityObjects"' in head or b'"CityJSON' in head)
