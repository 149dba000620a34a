"""How fast the window opens a model and answers. Needs a display.

Usage: python tests/benchmarks/window.py [FILE] [--size 1366x768] [--frames 12] [--no-mending]
Without FILE it selects huge features of its own.
"""

import argparse
import itertools
import os
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

STARTED = time.perf_counter()
VALIDATE = "from citygauge_app.cli import main; raise SystemExit(main())"


class Memory(threading.Thread):
    """The peak of this process and its workers together."""

    def __init__(self):
        super().__init__(daemon=True)
        self.peak, self.stopped = 0, threading.Event()
        self.start()

    def run(self):
        import psutil  # not at the top, where each worker would load it too

        me = psutil.Process()
        while not self.stopped.wait(0.5):
            try:
                self.peak = max(self.peak, sum(each.memory_info().rss for each in [me, *me.children()]))
            except psutil.Error:
                continue


def timed(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def run_until(done):
    from PySide6.QtCore import QCoreApplication, QEventLoop, QTimer

    alarm = QTimer(interval=10)
    alarm.start()
    while not done():
        QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def open_window(path, size, folder):
    """In the order of the real start: the files are read while VTK loads."""
    from citygauge.model.settings import Settings
    from citygauge_app.window.application import make_window, start_qt
    from citygauge_app.window.preferences import Preferences
    from citygauge_app.window.session import Session

    start_qt()
    session = Session(Settings())
    session.open([path])
    window = make_window(session, Preferences(), Path(folder, "window.json"))
    window.resize(*size)
    window.show()
    return window


def watch_loading(window):
    """Seconds to the first and the last picture, and the longest stall of the event loop that was not drawing."""
    from PySide6.QtCore import QEvent, QObject

    session, canvas = window.session, window.stage.viewport.canvas
    frames, stalls = [], [0.0]

    class Drawing(QObject):
        seconds = 0.0

        def eventFilter(self, watched, event):
            if event.type() != QEvent.Type.UpdateRequest:
                return False
            self.seconds += timed(lambda: watched.event(event))
            return True

    scene = window.stage.viewport.scene
    canvas.frameSwapped.connect(
        lambda: frames.append(
            (time.perf_counter(), len(scene.city.shapes), session.loading or scene.city is not session.city)
        )
    )
    run_until(lambda: window.windowHandle().isExposed())
    window.installEventFilter(drawing := Drawing())
    last = time.perf_counter()

    def done():
        nonlocal last
        now = time.perf_counter()
        stalls.append(now - last - drawing.seconds)
        last, drawing.seconds = now, 0.0
        return frames and not frames[-1][2]

    run_until(done)
    window.removeEventFilter(drawing)
    first = next(frame for frame in frames if frame[1])
    return first[0] - STARTED, first[1] / len(session.city.shapes), frames[-1][0] - STARTED, max(stalls)


def frame_time(render_window, move, count):
    def frame():
        move()
        render_window.Render()
        render_window.WaitForCompletion()

    frame()
    return statistics.median(timed(frame) for _ in range(count))


def orbit(window, count, hurried):
    """The scene and the marks over it."""
    from PySide6.QtGui import QImage, QPainter

    from citygauge_app.pictures.annotations import annotate

    scene = window.stage.viewport.scene
    sheet = QImage(window.stage.viewport.size(), QImage.Format.Format_ARGB32_Premultiplied)

    def move():
        scene.look_from(scene.view.orbited(2, 0), moving=True, hurried=hurried)
        with QPainter(sheet) as painter:
            annotate(painter, scene)

    return frame_time(scene.window, move, count)


def orbit_bare(window, count):
    import pyvista
    from pyvistaqt import QtInteractor

    scene, plotter = window.stage.viewport.scene, QtInteractor(auto_update=False)
    shapes = scene.city.shapes
    plotter.add_mesh(pyvista.PolyData.from_regular_faces(shapes.points.xyz, shapes.triangles.corners))
    plotter.resize(window.stage.viewport.size())
    plotter.show()
    run_until(lambda: plotter.isValid())
    plotter.camera.DeepCopy(scene.renderer.GetActiveCamera())
    seconds = frame_time(plotter.render_window, lambda: plotter.camera.Azimuth(2), count)
    plotter.close()
    return seconds


def responses(window):
    """What each action adds to the frame that shows it, by the same frame drawn again: the median of five."""
    from citygauge_viewer.city.selection import Selection
    from citygauge_viewer.scene.look import Colouring

    session, viewport = window.session, window.stage.viewport
    problems = itertools.cycle(session.listed[:: max(len(session.listed) // 10, 1)].tolist())
    codes = itertools.cycle([*session.city.problems.code[:1].tolist(), None])
    words = itertools.cycle([session.city.ids[0][-4:], ""])
    colourings = itertools.cycle([Colouring.SURFACE, Colouring.ORIENTATION, Colouring.FINDING])
    actions = {
        "filter": lambda: session.set_filter(code=next(codes)),
        "search": lambda: session.set_filter(text=next(words)),
        "recolour": lambda: session.set_look(colouring=next(colourings)),
        "toggle normals": lambda: session.set_look(normals=not session.look.normals),
    }
    if len(session.listed):
        actions["select"] = lambda: session.select(Selection.of_problem(session.city, next(problems)), visit=True)

    def frame():
        viewport.scene.window.Render()
        viewport.scene.window.WaitForCompletion()

    for name, action in actions.items():
        times = []
        for _ in range(10):
            times.append(timed(action) + timed(frame) - timed(frame))
            viewport.pilot.stop()
        yield name, max(statistics.median(times[0::2]), statistics.median(times[1::2]))


def mending(window):
    """Seconds for each step, drawing aside: nine features from all over the city, and then the rest."""
    from citygauge_viewer.city.selection import Selection

    session, mends, offers = window.session, window.mends, window.offers
    yield "ready to mend", timed(lambda: run_until(lambda: mends.jobs.is_idle))
    window.setUpdatesEnabled(False)
    problems, times = mends.mendable(session.listed), {"offer": [], "preview": [], "accept one": [], "undo": []}
    for problem in problems[:: -max(len(problems) // 9, 1)][:9].tolist():
        session.select(Selection.of_problem(session.city, problem))
        times["offer"].append(timed(lambda: run_until(lambda: not offers.offer.is_pending)))
        times["preview"].append(timed(offers.flip))
        times["accept one"].append(timed(offers.accept))
        times["undo"].append(timed(mends.undo_stack.undo))
        run_until(lambda: mends.jobs.is_idle)
    for name, seconds in times.items():
        yield f"{name}, median", statistics.median(seconds)
        yield f"{name}, slowest", max(seconds)
    yield "accept everything", timed(lambda: (mends.accept_all(), run_until(lambda: mends.jobs.is_idle)))
    mends.discard()
    window.setUpdatesEnabled(True)


def selecting(window):
    """The longest turn of the event loop, drawing aside, from selecting a feature or a face until its text is shown."""
    from PySide6.QtCore import QCoreApplication

    from citygauge_viewer.city.selection import Selection

    session, turns = window.session, []
    run_until(lambda: not session.loading and window.mends.jobs.is_idle)
    window.setUpdatesEnabled(False)
    face = len(session.city.faces) // 2
    for selection in (Selection(feature=0), Selection(feature=int(session.city.faces.feature[face]), face=face)):
        turns.append(timed(lambda selection=selection: session.select(selection, visit=True)))
        while window.inspector.unpacking.isActive() or window.stage.viewport.pilot.moving:
            turns.append(timed(QCoreApplication.processEvents))
    window.setUpdatesEnabled(True)
    return max(turns)


def huge_features(size, folder):
    sys.path.insert(0, str(Path(__file__).parents[1]))
    import models

    window = None
    for name, (make, count) in models.HUGE.items():
        models.write_huge(path := Path(folder, f"{make.__name__}.gml"), make, count)
        window.session.open([str(path)]) if window else (window := open_window(str(path), size, folder))
        print(f"{name:20} {selecting(window) * 1000:6.0f} ms, the longest stall on selecting it")
    window.close()


def cancelling(window, path):
    session = window.session
    session.open([path])
    run_until(lambda: len(session.city.shapes) or not session.loading)
    return timed(lambda: (session.cancel(), session.close()))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file", nargs="?")
    parser.add_argument("--size", default="1366x768")
    parser.add_argument("--frames", type=int, default=12)
    parser.add_argument("--no-mending", action="store_true")
    arguments = parser.parse_args()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does
    memory = Memory()
    with tempfile.TemporaryDirectory() as folder:
        size = [int(side) for side in arguments.size.split("x")]
        if not arguments.file:
            return huge_features(size, folder)
        window = open_window(arguments.file, size, folder)
        first, share, whole, stall = watch_loading(window)
        memory.stopped.set()
        command = timed(
            lambda: subprocess.run([sys.executable, "-c", VALIDATE, "validate", arguments.file], capture_output=True)
        )
        scene, city = window.stage.viewport.scene, window.session.city
        print(f"{len(city.faces):,} faces, {len(city.shapes.triangles):,} triangles, {len(city.problems):,} findings")
        print(f"first buildings      {first:6.2f} s, with {share:.0%} of the faces")
        print(f"complete             {whole:6.2f} s = {whole / command:.2f} x the command line's {command:.2f} s")
        print(f"longest stall        {stall * 1000:6.0f} ms, drawing aside")
        print(f"peak memory          {memory.peak / 2**20:6.0f} MiB, all processes")
        moving, still = orbit(window, arguments.frames, True), orbit(window, arguments.frames, False)
        bare = orbit_bare(window, arguments.frames)
        print(f"bare pyvista frame   {bare * 1000:6.0f} ms")
        actors = scene.renderer.GetActors().GetNumberOfItems()
        print(f"orbiting frame       {moving * 1000:6.0f} ms = {moving / bare:.2f} x bare, {actors} actors")
        print(f"frame at rest        {still * 1000:6.0f} ms = {still / bare:.2f} x bare, with edges")
        for name, seconds in responses(window):
            print(f"{name:20} {seconds * 1000:6.0f} ms beyond one frame")
        is_mending = not arguments.no_mending and len(window.mends.mendable(window.session.listed))
        for name, seconds in mending(window) if is_mending else ():
            print(f"{name:20} {seconds * 1000:6.0f} ms")
        print(f"cancel               {cancelling(window, arguments.file) * 1000:6.0f} ms until the workers are gone")
        window.close()


if __name__ == "__main__":
    main()
