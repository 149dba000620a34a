"""The cities from which the command line makes a report: one of all files, and for close pictures those of a few."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from citygauge.arrays import Floats
from citygauge.model.events import CheckedBatch
from citygauge.model.findings import FileReport
from citygauge_app.reports.spool import Spool
from citygauge_viewer.city.arriving.intake import city_of
from citygauge_viewer.city.arriving.sketches import sketch
from citygauge_viewer.city.city import City
from citygauge_viewer.scene.camera import View

MOST_POINTS = 400_000  # in a city of several files; with all that goes with them, about 150 MiB


class Cities:
    """`whole` has every feature and finding. If the files are too large to hold together, it is only a sketch."""

    def __init__(self, spool: Spool) -> None:
        self._spool = spool
        models = range(len(spool))
        points = sum(map(spool.points, models))
        self.is_sketch = len(spool) > 1 and points > MOST_POINTS
        self.whole = city_of(self._sketched(MOST_POINTS / points)) if self.is_sketch else self._of(models)

    def of_model(self, model: int) -> City:
        """In full. Its problems are that model's in `whole`, in the same order."""
        return self._of([model])

    def around(self, spot: Floats, reach: float) -> City:
        """The files near a spot of `whole`, in full; or `whole`, if these are still too large together."""
        near = {
            plot.model
            for plot in self.whole.plots
            if plot.bounds is not None and np.linalg.norm(np.clip(spot, *plot.bounds) - spot) <= reach
        }
        fits = len(near) == 1 or 0 < sum(map(self._spool.points, near)) <= MOST_POINTS
        return self._of(sorted(near)) if self.is_sketch and fits else self.whole

    def _of(self, models: Iterable[int]) -> City:
        return city_of(event for model in models for event in self._spool.events(model))

    def _sketched(self, share: float) -> Iterator[CheckedBatch | FileReport]:
        for model in range(len(self._spool)):
            report = self._spool.report(model)
            listed = tuple(replace(each, witnesses=(), sources=each.sources[:1]) for each in report.findings)
            for event in self._spool.events(model, replace(report, findings=listed)):
                yield sketch(event, share, View().axes[2]) if isinstance(event, CheckedBatch) else event
