"""Garbage that holds Qt objects is never collected in the loader's thread."""

import gc
import threading

from viewer import towns


def test_only_the_gui_thread_collects_and_it_goes_on_afterwards(user, qtbot):
    threads, thresholds = set(), gc.get_threshold()

    def note(phase, info):
        threads.add(threading.current_thread())

    gc.callbacks.append(note)
    gc.set_threshold(20)
    try:
        user.open(towns.street())
        qtbot.waitUntil(gc.isenabled)
        user.press("J")
    finally:
        gc.set_threshold(*thresholds)
        gc.callbacks.remove(note)
    assert threads == {threading.main_thread()}
