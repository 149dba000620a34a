"""From paths to a stream of events. The pieces, and so the results, are the same for any number of jobs."""

import os
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from citygauge.model.events import Event, Progress
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings
from citygauge.patterns import expand_patterns
from citygauge.read.files.inputs import Input, ModelFile, list_inputs, models_in, no_models
from citygauge.run.file_run import FileRun
from citygauge.run.workers import Ticket, WorkerError, Workers, usable_cores

__all__ = ["WorkerError", "run"]

WORKERS_FROM = 8_000_000  # bytes of input; below this, starting them costs more than they save
_BYTES_PER_WORKER = 3_000_000
_PRELOADED = ("citygauge.run.tasks", "msgspec.json", "pythoncdt")  # what nearly every large file needs
_BETWEEN_EXCHANGES = 0.005  # seconds; asking the workers costs more than a reader does between two ticks


class _Cancelled(Exception):
    pass


class _Step(NamedTuple):
    argument: str
    file: FileRun | None  # None ends the argument
    ticket: Ticket | None  # None ends the file
    fraction: float
    on_disk: Input | None = None


Keep = Callable[[Input | None, FileRun, FileReport], None]


def run(
    paths: Sequence[str | os.PathLike[str]],
    settings: Settings,
    *,
    jobs: int | None = 1,
    draw: bool = True,
    cancelled: Callable[[], bool] = lambda: False,
    keep: Keep = lambda *_: None,
) -> Generator[Event, None, None]:
    """Check the files. `jobs=None` uses every core; without `draw` there are no CheckedBatch events.

    `keep` is called before each FileReport is yielded, for what a later repair needs of the check.
    """
    pipeline = _Pipeline(settings, jobs or usable_cores(), draw, cancelled, keep)
    try:
        with suppress(_Cancelled):
            yield from pipeline.events(paths)
    finally:
        pipeline.close()


class _Pipeline:
    def __init__(self, settings: Settings, jobs: int, draw: bool, cancelled: Callable[[], bool], keep: Keep) -> None:
        self._settings, self._jobs, self._draw, self._cancelled = settings, jobs, draw, cancelled
        self._keep = keep
        self._workers = Workers(self._stop_if_cancelled, give_way=draw)
        self._open_files: deque[FileRun] = deque()
        self._next_exchange = 0.0
        self._reported = False  # a file of the argument in hand

    def _stop_if_cancelled(self) -> None:
        if self._cancelled():
            raise _Cancelled

    def _tick(self) -> None:
        self._stop_if_cancelled()
        if (now := time.monotonic()) >= self._next_exchange:
            self._next_exchange = now + _BETWEEN_EXCHANGES
            self._workers.exchange(0)

    def events(self, paths: Sequence[str | os.PathLike[str]]) -> Iterator[Event]:
        pending: deque[_Step] = deque()
        for step in self._steps(paths):
            pending.append(step)
            while pending and (
                len(pending) > 2 * self._workers.capacity or not pending[0].ticket or pending[0].ticket.done
            ):
                yield from self._complete(pending.popleft())
        while pending:
            yield from self._complete(pending.popleft())

    def _steps(self, paths: Sequence[str | os.PathLike[str]]) -> Iterator[_Step]:
        inputs = [(path, list_inputs([path])) for path in expand_patterns(paths)]
        total = max(1, sum(file.size for _, files in inputs for file in files))
        done = unpacked = 0
        fraction = 0.0
        for argument, files in inputs:
            for file in files:
                for model in models_in(file, self._tick):
                    file_run = FileRun(argument, model, self._settings, self._draw, self._workers)
                    self._open_files.append(file_run)
                    unpacked += file_run.size
                    if (size := max(total, unpacked)) >= WORKERS_FROM:
                        count = min(self._jobs, size // _BYTES_PER_WORKER + 1) if size == total else self._jobs
                        self._workers.start(count, _PRELOADED)
                    for ticket, reached in file_run.submit_pieces(self._tick):
                        share = model.progress(reached / max(file_run.size, 1))
                        fraction = max(fraction, (done + file.size * share) / total)
                        yield _Step(argument, file_run, ticket, fraction)
                    yield _Step(argument, file_run, None, fraction, file)
                done += file.size
            yield _Step(argument, None, None, fraction)

    def _complete(self, step: _Step) -> Iterator[Event]:
        self._stop_if_cancelled()
        if step.file is None:
            if not self._reported:
                nothing = ModelFile(step.argument, None, no_models(step.argument))
                yield from self._finish(FileRun(step.argument, nothing, self._settings, False, self._workers), None)
            self._reported = False
        elif step.ticket is not None:
            yield from step.file.take(self._workers.result(step.ticket))
            yield Progress(step.file.model.path, step.fraction)
        else:
            yield from self._finish(step.file, step.on_disk)
            self._open_files.popleft().close()

    def _finish(self, file: FileRun, on_disk: Input | None) -> Iterator[Event]:
        for event in file.finish():
            self._stop_if_cancelled()
            if isinstance(event, FileReport):
                self._reported = True
                self._keep(on_disk, file, event)
            yield event

    def close(self) -> None:
        self._workers.close()
        for file in self._open_files:
            file.close()
