"""Work on the bench, beside the GUI thread."""

import threading
from collections.abc import Callable
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from citygauge.report.files import SaveError
from citygauge.run.bench.bench import Stopped, Tell
from citygauge.run.workers import WorkerError
from citygauge.write.workspace import CannotWrite


class Urgency(IntEnum):
    AWAITED = 0  # the user can do nothing else meanwhile
    WANTED = 1
    IDLE = 2


@dataclass(eq=False)
class Job:
    """`work` runs in the thread. Then `done` or `failed` runs in the GUI thread, unless the job was stopped."""

    work: Callable[[Tell], Any]
    done: Callable[[Any], object] = lambda _: None
    failed: Callable[[str], object] = lambda _: None
    urgency: Urgency = Urgency.WANTED
    title: str = ""
    cancelled: Callable[[], object] = lambda: None  # for an awaited job
    fraction: float = 0.0
    is_stopped: bool = False
    result: Any = None
    failure: Exception | None = None


class Jobs(QObject):
    """One at a time. The thread lives only while there is work, and never calls the GUI thread."""

    awaited_changed = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.awaited: Job | None = None
        self._waiting: list[Job] = []
        self._finished: list[Job] = []
        self._running: Job | None = None
        self._thread: threading.Thread | None = None
        self._is_working = self._is_closed = False
        self._lock = threading.Lock()
        self._timer = QTimer(self, interval=10)
        self._timer.timeout.connect(self._collect)

    @property
    def is_idle(self) -> bool:
        return not self._timer.isActive()

    def is_stopped(self) -> bool:
        """For the job in hand to ask."""
        return bool((job := self._running) and job.is_stopped)

    def start(self, job: Job) -> Job:
        if self._is_closed:
            return job
        with self._lock:
            self._waiting.append(job)
            if not self._is_working:
                self._is_working = True
                QTimer.singleShot(0, self, self._start_thread)  # at once, it would slow what is left of this turn
        self._timer.start()
        if job.urgency is Urgency.AWAITED:
            self.awaited = job
            self.awaited_changed.emit()
        return job

    def cancel(self) -> None:
        """The awaited job stays so until it has stopped, since it may be in the middle of a change."""
        if self.awaited:
            self.awaited.is_stopped = True

    def stop_all(self) -> None:
        with self._lock:
            for job in (*self._waiting, *self._finished, *filter(None, [self._running])):
                job.is_stopped = True

    def close(self, seconds: float) -> None:
        """Stop all, wait so long for the one in hand, and start no more."""
        self._is_closed = True
        self.stop_all()
        if self._thread:
            self._thread.join(seconds)

    def _start_thread(self) -> None:
        self._thread = threading.Thread(target=self._run, name="citygauge bench", daemon=True)
        self._thread.start()

    def _run(self) -> None:
        while job := self._next():
            try:
                job.result = None if job.is_stopped else job.work(lambda share: setattr(job, "fraction", share))
            except Exception as error:
                job.failure = error

    def _next(self) -> Job | None:
        with self._lock:
            self._finished += [self._running] if self._running else []
            self._running = min(self._waiting, key=lambda job: job.urgency, default=None)
            if self._running:
                self._waiting.remove(self._running)
            else:
                self._is_working = False
            return self._running

    def _collect(self) -> None:
        with self._lock:
            job = self._finished.pop(0) if self._finished else None
            if not (job or self._is_working):
                self._timer.stop()
        if job is None:
            return
        if job is self.awaited:
            self.awaited = None
            self.awaited_changed.emit()
        is_too_late = job.urgency is Urgency.AWAITED and job.result is not None  # to cancel: the work is done
        if isinstance(job.failure, Stopped) or (job.is_stopped and not is_too_late):
            job.cancelled()
        elif isinstance(job.failure, CannotWrite | SaveError | WorkerError):
            job.failed(str(job.failure))
        elif job.failure:
            job.failed(str(job.failure))
            raise job.failure
        else:
            job.done(job.result)
