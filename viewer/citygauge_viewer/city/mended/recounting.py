"""A file's report as it would be with later versions of some of its features."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Ints, distinct, ints, take_or
from citygauge.model.features import State
from citygauge.model.findings import FileReport
from citygauge_viewer.city.city import City


class _Size(NamedTuple):
    """Of all that a top-level feature holds, links to or places."""

    polygons: frozenset[int]  # their keys; equal for features that only place the same template
    solids: int


class _Blame(NamedTuple):
    """The top-level rows, as opened, whose state in a report rests on something that came with no batch."""

    problems: Ints
    of_problem: Ints
    not_checked: Ints


class Recount:
    def __init__(self, city: City) -> None:
        """`city` is the one that grows; so far it is as opened."""
        self._city, self._opened = city, city.snapshot()
        self._size, self._blame = cache(self._size_of), cache(self._blame_in)

    def report(self, state: City, model: int, chosen: Mapping[int, int]) -> FileReport | None:
        if (report := self._opened.models[model].report) is None:
            return None
        problems, counts = state.problems, report.counts
        rows = np.flatnonzero(problems.standing & (problems.model == model))
        ranks = np.where(problems.stretch[rows] < 0, -1, take_or(state.features.rank, problems.top[rows], -1))
        rows = rows[np.argsort(ranks, kind="stable")]
        errors = int(problems.error[rows].sum())
        states = (self._tally(state, model, chosen) - self._tally(self._opened, model, {})).tolist()
        sizes = {self._size(old): self._size(new) for old, new in chosen.items()}
        counts = replace(
            counts,
            valid_features=counts.valid_features + states[State.VALID],
            warned_features=counts.warned_features + states[State.WARNINGS],
            unchecked_features=counts.unchecked_features + states[State.NOT_CHECKED],
            invalid_features=counts.invalid_features + states[State.ERRORS],
            polygons=counts.polygons + self._polygons_gained(chosen),
            solids=counts.solids + sum(new.solids - old.solids for old, new in sizes.items()),
            errors=errors,
            warnings=len(rows) - errors,
        )
        findings = tuple(map(state.findings.__getitem__, rows.tolist()))
        not_checked = (*state.loose_not_checked(model), *(entry for _, entry in state.not_checked_in(model)))
        return replace(report, counts=counts, findings=findings, not_checked=not_checked)

    def _polygons_gained(self, chosen: Mapping[int, int]) -> int:
        """Features that share a changed polygon get their versions in one stretch, and there it counts once."""
        before, after = defaultdict[int, set[int]](set), defaultdict[int, set[int]](set)
        for old, new in chosen.items():
            stretch = self._city.stretch_of(new).first_feature
            before[stretch] |= self._size(old).polygons
            after[stretch] |= self._size(new).polygons
        return sum(map(len, after.values())) - sum(map(len, before.values()))

    def _tally(self, state: City, model: int, chosen: Mapping[int, int]) -> Ints:
        """How many features are in each state, leaving out those that could not be read."""
        blame, features = self._blame(model), self._opened.features
        states = features.own_state.copy()
        states[ints(list(chosen))] = state.features.own_state[ints(list(chosen.values()))]
        standing = state.standing[blame.problems]
        errors = state.problems.error[blame.problems[standing]]
        np.maximum.at(states, blame.of_problem[standing], np.where(errors, State.ERRORS, State.WARNINGS))
        np.maximum.at(states, blame.not_checked, State.NOT_CHECKED)
        return np.bincount(states[(features.parent < 0) & (features.model == model)], minlength=len(State))

    def _blame_in(self, model: int) -> _Blame:
        """Of namesakes, a report blames the last."""
        city = self._opened
        tops = city.tops
        by_id = {city.ids[top]: top for top in tops[city.features.model[tops] == model].tolist()}
        rows = np.flatnonzero((city.problems.stretch < 0) & (city.problems.model == model) & (city.problems.top >= 0))
        unchecked = [by_id[each.feature] for each in city.loose_not_checked(model) if each.feature in by_id]
        return _Blame(rows, ints([by_id[city.ids[top]] for top in city.problems.top[rows].tolist()]), ints(unchecked))

    def _size_of(self, top: int) -> _Size:
        city = self._city
        uses = city.stretch_of(top).uses
        own = city.features.top[uses.feature] == top
        keys, solids = distinct(city.faces.key[uses.face[own]]), distinct(uses.solid[own])
        return _Size(frozenset(keys[keys >= 0].tolist()), int((solids >= 0).sum()))
