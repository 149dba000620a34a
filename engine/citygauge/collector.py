"""Holding back Python's collector of cycles."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def collector_paused() -> Iterator[None]:
    """For work that makes many small objects, which the collector would walk through again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def collector_slowed() -> Iterator[None]:
    """For a long run, which must not pause it, and whose modules and findings are many and stay."""
    usual = gc.get_threshold()
    gc.set_threshold(5_000)  # much more, and the cycles that each piece leaves would pile up
    try:
        yield
    finally:
        gc.set_threshold(*usual)
