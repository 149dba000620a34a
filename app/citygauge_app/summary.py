"""What the summaries of the window and the reports rest on: the counts, and what was not read or not checked."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from citygauge.model.codes import Code
from citygauge.model.features import State
from citygauge.model.findings import Counts
from citygauge_viewer.city.city import City


@dataclass(frozen=True, slots=True)
class Unchecked:
    """A top-level feature, or a model as a whole, on which some check could not run."""

    model: int
    feature: int = -1


def counts_of(city: City) -> Counts:
    """The sum over all models."""
    parts = [counts_in(city, model) for model in range(len(city.models))]
    return Counts(**{name: sum(getattr(part, name) for part in parts) for name in Counts.__slots__})


def counts_in(city: City, model: int) -> Counts:
    """Of one that is still being read, what has arrived."""
    report = city.models[model].report
    return report.counts if report else _counts_so_far(city, model)


def unreadable(city: City) -> dict[int, int]:
    """For each model that could not be read, or not in full, the first problem that says why."""
    first: dict[int, int] = {}
    for problem in np.flatnonzero((city.problems.code == Code.UNREADABLE_FILE) & city.standing).tolist():
        first.setdefault(int(city.problems.model[problem]), problem)
    return first


def unchecked(city: City) -> dict[str, list[Unchecked]]:
    """Each reason why a check could not run, with what it holds for."""
    found: dict[str, dict[Unchecked, None]] = {}
    tops_of = cache(partial(_tops_by_line, city))
    for row, model in enumerate(city.models):
        for entry in city.loose_not_checked(row):
            feature = model.tops.get(entry.feature, -1) if entry.feature else -1
            if not entry.feature and entry.line:  # a feature without an id is known by where it stands
                before = bisect_right(tops_of(row), entry.line, key=lambda top: city.features.line[top])
                feature = tops_of(row)[before - 1] if before else -1
            found.setdefault(entry.reason, {})[Unchecked(row, feature)] = None
        for top, entry in city.not_checked_in(row) if model.report and model.report.not_checked else ():
            found.setdefault(entry.reason, {})[Unchecked(row, top)] = None
    return {reason: list(places) for reason, places in found.items()}


def invalid_and_unchecked(city: City) -> int:
    """How many features count as having errors, though they were not fully checked either."""
    features = {place.feature for places in unchecked(city).values() for place in places} - {-1}
    return int(np.count_nonzero(city.features.state[list(features)] == State.ERRORS))


def _tops_by_line(city: City, model: int) -> list[int]:
    tops = city.tops
    return tops[city.features.model[tops] == model].tolist()


def _counts_so_far(city: City, model: int) -> Counts:
    features, errors = city.features, city.problems.error[city.problems.model == model]
    states = np.bincount(features.state[(features.parent < 0) & (features.model == model)], minlength=4).tolist()
    return Counts(
        features=sum(states),
        valid_features=states[State.VALID],
        warned_features=states[State.WARNINGS],
        unchecked_features=states[State.NOT_CHECKED],
        invalid_features=states[State.ERRORS],
        polygons=sum(len(stretch.face_ids) for stretch in city.stretches if stretch.model == model),
        errors=int(errors.sum()),
        warnings=int((~errors).sum()),
    )
