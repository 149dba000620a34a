"""Reading and checking files beside the GUI thread."""

import threading
from contextlib import closing
from importlib import import_module

import numpy as np

from citygauge.model.events import Progress
from citygauge.model.settings import Settings
from citygauge.run import pipeline
from citygauge.run.bench.bench import Bench
from citygauge_viewer.city.arriving.intake import Intake
from citygauge_viewer.city.city import City


class Loader:
    """The GUI thread asks; the loader never calls it."""

    def __init__(self, paths: list[str], settings: Settings, city: City) -> None:
        self.city = city.snapshot()  # the latest state that is safe to read
        self.bench = Bench(settings)
        self.fraction = 0.0
        self.failure: Exception | None = None
        self._stop = threading.Event()
        self._thread = threading.Thread(
            target=self._run, args=(paths, settings, city), name="citygauge loader", daemon=True
        )
        self._thread.start()

    @property
    def running(self) -> bool:
        return self._thread.is_alive()

    def cancel(self) -> None:
        self._stop.set()

    def wait(self, seconds: float) -> None:
        self._thread.join(seconds)

    def _run(self, paths: list[str], settings: Settings, city: City) -> None:
        intake = Intake(city)
        try:
            with closing(
                pipeline.run(paths, settings, jobs=None, cancelled=self._stop.is_set, keep=self.bench.keep)
            ) as events:
                for event in events:
                    if isinstance(event, Progress):
                        self.fraction = event.fraction
                    else:
                        intake.take(event)
                        self.city = city.snapshot()
            self.city.shapes.single = city.shapes.points.xyz.astype(np.float32)  # here, where it stalls nobody
            import_module("pyproj")  # the inspector needs it at the first click, and would stall the window for it
        except Exception as error:
            self.failure = error
