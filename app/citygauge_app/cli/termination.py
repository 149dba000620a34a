"""Making every request to end the process act like Ctrl+C, so that workers and temporary files go with it."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
_CTRL_CLOSE_EVENT = 2
_CLOSING_TIME = 4.5  # seconds; Windows allows five


@contextmanager
def ending_tidily() -> Iterator[None]:
    requested = False

    def interrupt(*_: object) -> None:
        nonlocal requested
        if not requested:  # a second request must not break off the tidying
            requested = True
            raise KeyboardInterrupt

    with ExitStack() as stack:
        if threading.current_thread() is threading.main_thread():  # no other may set handlers
            for number in _SIGNALS:
                if signal.getsignal(number) not in (signal.SIG_IGN, None):  # nohup means it
                    stack.callback(signal.signal, number, signal.signal(number, interrupt))
            if sys.platform == "win32":
                stack.enter_context(_delaying_console_close())
        yield


if sys.platform == "win32":
    import ctypes

    @contextmanager
    def _delaying_console_close() -> Iterator[None]:
        """Windows ends the process as soon as its handler returns, which Python's own does at once."""
        tidy = threading.Event()

        def on_event(event: int) -> bool:
            if event != _CTRL_CLOSE_EVENT:
                return False
            signal.raise_signal(signal.SIGBREAK)
            tidy.wait(_CLOSING_TIME)
            return True

        handler = ctypes.WINFUNCTYPE(ctypes.c_int, ctypes.c_uint)(on_event)
        ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, True)
        try:
            yield
        finally:
            tidy.set()
            ctypes.windll.kernel32.SetConsoleCtrlHandler(handler, False)
