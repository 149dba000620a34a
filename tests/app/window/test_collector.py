"""Garbage, which may hold Qt objects, is collected only from the event loop."""

import gc
import sys
import weakref

from viewer import towns


class Cycle:
    def __init__(self):
        self.me = self


def test_only_the_timer_collects_and_it_does(user, qtbot):
    callers, thresholds = set(), gc.get_threshold()

    def note(phase, info):
        callers.add(sys._getframe(1).f_code.co_name)

    gc.callbacks.append(note)
    gc.set_threshold(20)
    try:
        user.open(towns.street())
        garbage = [weakref.ref(Cycle()) for _ in range(20_000)]
        qtbot.waitUntil(lambda: garbage[0]() is None)
    finally:
        gc.set_threshold(*thresholds)
        gc.callbacks.remove(note)
    assert callers == {"_collect"}
