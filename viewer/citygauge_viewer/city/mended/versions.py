"""Later versions of features, appended to a city, and the states of it that some choice of them makes."""

from collections.abc import Collection, Mapping
from dataclasses import replace

import numpy as np

from citygauge.arrays import Ints, flags, ints, take_or
from citygauge.model.events import CheckedBatch
from citygauge.model.features import State
from citygauge.model.findings import Finding
from citygauge_viewer.city.arriving.intake import Intake
from citygauge_viewer.city.arriving.placement import place_again
from citygauge_viewer.city.city import City
from citygauge_viewer.city.mended.recounting import Recount
from citygauge_viewer.city.mended.sharing import SharedFaces


class Versions:
    """All its cities share their row numbers. Each holds the rows that had been added when it was made."""

    def __init__(self, city: City) -> None:
        """`city` is complete. It stays the state as opened."""
        self._all = every = city.snapshot()
        every.ids, every.names = list(city.ids), list(city.names)
        every.findings, every.anchors = list(city.findings), list(city.anchors)
        self._intake, self._shared, self._recount = Intake(every), SharedFaces(every), Recount(every)
        self._opened_rows = len(city.features)
        features = city.features
        tops = np.flatnonzero((features.parent < 0) & (features.key >= 0))
        names = zip(features.model[tops].tolist(), features.key[tops].tolist(), strict=True)
        self._tops = dict(zip(names, tops.tolist(), strict=True))
        self._loose = np.flatnonzero(city.problems.stretch < 0)
        self._loose_rows = {id(city.findings[row]): row for row in self._loose.tolist()}

    def top(self, model: int, key: int) -> int:
        """The row as opened."""
        return self._tops[model, key]

    def add(self, model: int, batch: CheckedBatch) -> dict[int, int]:
        """Append a batch, retired. Returns the new top-level row for each of its keys."""
        city, features = self._all, self._all.features
        first = len(features)
        rows = np.flatnonzero((batch.features.parent < 0) & (batch.keys >= 0))
        added = dict(zip(batch.keys[rows].tolist(), (rows + first).tolist(), strict=True))
        earlier = {new: self.top(model, key) for key, new in added.items()}
        self._intake.append(
            model, batch.mesh, *place_again(city.plots, batch, model, self._plot_of(model, earlier.values()))
        )
        opened = np.arange(first, len(features))
        opened[ints(list(earlier)) - first] = list(earlier.values())
        features.opened[first:] = opened[batch.features.top]
        features.rank[first:] = features.rank[features.opened[first:]]
        self._shared.add(earlier)
        return added

    def city(self, chosen: Mapping[int, int], settled: Collection[Finding] = ()) -> City:
        """The state in which each top-level row as opened gives way to the later one that is `chosen` for it.

        `settled` are findings of no batch that no longer hold. The others follow the feature that they name.
        """
        city = self._all.snapshot()
        features, problems = city.features, city.problems
        chosen = {old: new for old, new in chosen.items() if old != new}
        old, new = ints(list(chosen)), ints(list(chosen.values()))
        current = np.arange(len(features))
        current[old] = new
        features.retired = ~flags(len(features), current[: self._opened_rows])[features.top]
        problems.feature, problems.top = problems.feature.copy(), problems.top.copy()
        named = self._loose[problems.top[self._loose] >= 0]
        problems.feature[named] = problems.top[named] = current[problems.top[named]]
        gone = ints([self._loose_rows[id(finding)] for finding in settled if id(finding) in self._loose_rows])
        is_current = take_or(~features.retired, problems.top, True)
        problems.standing = is_current & ~flags(len(problems), gone)
        named = named[problems.standing[named]]
        features.state = features.own_state.copy()
        np.maximum.at(
            features.state, problems.top[named], np.where(problems.error[named], State.ERRORS, State.WARNINGS)
        )
        self._shared.settle(city)
        for number in {*features.model[old].tolist(), *problems.model[gone].tolist()}:
            own = {row: chosen[row] for row in old[features.model[old] == number].tolist()}
            city.models[number] = replace(
                city.models[number], report=self._recount.report(city, number, own), tops=_tops_by_id(city, number, own)
            )
        return city

    def _plot_of(self, model: int, tops: Collection[int]) -> int:
        """Where some features lie, or else their file."""
        city = self._all
        own = [row for row, plot in enumerate(city.plots) if plot.model == model]
        faces: Ints = city.faces_of(min(tops)) if tops and len(own) > 1 else ints()
        return int(city.faces.plot[faces[0]]) if len(faces) else own[0]


def _tops_by_id(city: City, model: int, chosen: Mapping[int, int]) -> dict[str, int]:
    """One that was renamed is still found by its earlier id, which the findings of no batch call it by."""
    tops = dict(city.models[model].tops)
    for old, new in chosen.items():
        if tops.get(city.ids[old]) == old:
            tops[city.ids[old]] = new
        tops.setdefault(city.ids[new], new)
    return tops
