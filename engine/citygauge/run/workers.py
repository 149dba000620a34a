"""Worker processes that run functions for the pipeline, and never outlive it."""

import gc
import itertools
import multiprocessing
import os
import queue
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from importlib import import_module
from multiprocessing.connection import wait
from typing import Any

from citygauge import i18n
from citygauge.i18n import tr

_MOST = 60  # Windows can wait for no more connections at once
_NICENESS = 6
_HEAP_KEPT = 30_000_000
_IN_HAND = 2  # tasks sent to each worker, so that it need not wait for the next
_TASKS_TO_A_FULL_COLLECTION = 25


class WorkerError(RuntimeError):
    """A worker process ended before its work was done."""


@dataclass(slots=True)
class Ticket:
    call: tuple[Callable[..., Any], tuple[Any, ...]] | None
    done: bool = False
    result: Any = None


@dataclass(slots=True)
class _Worker:
    process: Any
    connection: Any
    tickets: deque[Ticket] = field(default_factory=deque)


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _keep_heap() -> None:
    """Once it has freed a block this large, glibc reuses memory instead of mapping it anew."""
    bytes(_HEAP_KEPT)


def _start_method() -> str:
    """Forking saves the imports, but is safe only in a process with one thread."""
    return (
        "fork"
        if sys.platform == "linux" and threading.active_count() == 1 and "PySide6" not in sys.modules
        else "spawn"
    )


class Workers:
    """Until `start` is called, tasks run in this process. `tick` is called while waiting, and may raise."""

    def __init__(self, tick: Callable[[], None], give_way: bool) -> None:
        """Workers that `give_way` leave a core to this process whenever it wants one."""
        self._tick, self._give_way = tick, give_way
        self._workers: list[_Worker] = []
        self._waiting: deque[Ticket] = deque()

    @property
    def capacity(self) -> int:
        """How many tasks keep all workers busy."""
        return (_IN_HAND + 1) * len(self._workers)

    def start(self, count: int, preloaded: Sequence[str] = ()) -> None:
        """Each new worker imports the `preloaded` modules, while this process gets the first task ready."""
        if self._workers or count < 2 or multiprocessing.current_process().daemon:  # a daemon may have no children
            return
        _keep_heap()
        context: Any = multiprocessing.get_context(_start_method())
        for _ in range(min(count, _MOST)):
            ours, theirs = context.Pipe()
            inherited = (
                [ours, *(each.connection for each in self._workers)] if context.get_start_method() == "fork" else []
            )
            process = context.Process(target=_serve, args=(theirs, inherited, i18n.language(), preloaded), daemon=True)
            try:
                process.start()
            except OSError:  # no room for another process: go on with those there are
                break
            finally:
                theirs.close()
            self._workers.append(_Worker(process, ours))
            if self._give_way and sys.platform != "win32":  # Windows favours the window in front by itself
                with suppress(OSError):
                    os.setpriority(os.PRIO_PROCESS, process.pid, os.getpriority(os.PRIO_PROCESS, 0) + _NICENESS)

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Ticket:
        if not self._workers:
            return Ticket(None, True, function(*arguments))
        self._waiting.append(ticket := Ticket((function, arguments)))
        self.exchange(0)
        return ticket

    def result(self, ticket: Ticket) -> Any:
        while not ticket.done:
            self._tick()
            self.exchange(0.05)
        return ticket.result

    def each(self, calls: Iterable[tuple[Any, ...]]) -> Iterator[Any]:
        """The results of these calls, each a function and its arguments, in order. Few are taken ahead."""
        tickets: deque[Ticket] = deque()
        for call in calls:
            tickets.append(self.submit(*call))
            if len(tickets) > self.capacity:
                yield self.result(tickets.popleft())
        while tickets:
            yield self.result(tickets.popleft())

    def exchange(self, patience: float) -> None:
        """Take in finished results and hand out waiting tasks."""
        busy = {worker.connection: worker for worker in self._workers if worker.tickets}
        try:
            for connection in wait(list(busy), patience) if busy else ():
                ticket = busy[connection].tickets.popleft()
                failure, ticket.result = busy[connection].connection.recv()
                if failure:
                    raise failure
                ticket.done = True
            while (
                self._waiting and len((worker := min(self._workers, key=lambda w: len(w.tickets))).tickets) < _IN_HAND
            ):
                worker.tickets.append(ticket := self._waiting.popleft())
                worker.connection.send(ticket.call)
                ticket.call = None
        except (EOFError, ConnectionError):
            raise WorkerError(
                tr("A worker process ended unexpectedly, perhaps for want of memory. Try fewer jobs.")
            ) from None

    def close(self) -> None:
        for worker in self._workers:
            worker.process.kill()
        for worker in self._workers:
            worker.process.join()
            worker.connection.close()
        self._workers.clear()
        self._waiting.clear()


def _serve(connection: Any, inherited: list[Any], language: str, preloaded: Sequence[str]) -> None:
    for name in ("SIGINT", "SIGHUP", "SIGBREAK"):  # what the terminal sends to all is for the parent to handle
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    for other in inherited:
        other.close()
    i18n.set_language(language)
    _keep_heap()
    calls: queue.SimpleQueue[Any] = queue.SimpleQueue()

    def listen() -> None:
        try:
            with suppress(EOFError, OSError):
                while True:
                    calls.put(connection.recv())
        finally:
            os._exit(0)  # the parent has gone, even if it was killed

    threading.Thread(target=listen, daemon=True).start()
    for name in preloaded:
        import_module(name)
    gc.freeze()  # walking through what a fork inherits would copy its pages
    gc.disable()
    for task in itertools.count(1):
        function, arguments = calls.get()
        try:
            answer = None, function(*arguments)
        except Exception as error:
            answer = error, None  # type: ignore[assignment]
        try:
            connection.send(answer)
        except OSError:
            return
        del function, arguments, answer
        # A task leaves few cycles, but they hold large arrays. What is older is mostly modules.
        gc.collect(0 if task % _TASKS_TO_A_FULL_COLLECTION else 2)
