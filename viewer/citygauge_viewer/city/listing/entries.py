"""Findings as columns by which a list can be sorted and grouped: a city's own, and those that are gone."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from citygauge.arrays import Bools, Ints, ints, take_or
from citygauge.model.codes import Code
from citygauge.model.delivery import FiledFinding
from citygauge.model.findings import Finding
from citygauge.model.settings import Severity
from citygauge_viewer.city.city import City
from citygauge_viewer.city.tables.measures import Sizes, measures_of

_WARNING = 1000  # more than any code


@dataclass(frozen=True)
class Entries:
    """`file`, `feature` and `part` are only alike where these are the same; they are no rows of anything."""

    findings: Sequence[Finding]
    code: Ints
    error: Bools
    file: Ints
    feature: Ints  # a finding about a whole file has one of that file's own
    part: Ints  # within the feature; 0 is the feature itself
    by_place: Ints  # all rows, in the order of the files
    model: Ints  # rows of the city, or -1
    top: Ints
    sizes: Sizes

    @cached_property
    def rule_rank(self) -> Ints:
        """Unreadable files, then errors, then warnings, each by code."""
        return np.where(self.code == Code.UNREADABLE_FILE, 0, self.code + _WARNING * ~self.error)

    @cached_property
    def by_size(self) -> Ints:
        """All rows, by rule, and within each the worst first."""
        rows, sizes = self.by_place, self.sizes
        return rows[np.lexsort((-sizes.badness[rows], sizes.unit[rows], self.rule_rank[rows]))]


_own = WeakKeyDictionary[City, Entries]()
_gone = WeakKeyDictionary[City, tuple[Sequence[FiledFinding], Entries]]()


def entries_of(city: City) -> Entries:
    """A row for each of the city's problems."""
    problems, features = city.problems, city.features
    if city not in _own or len(_own[city].code) != len(problems):
        ranks = take_or(features.rank, problems.top, -1)  # a whole file may be one line
        _own[city] = Entries(
            findings=city.findings[: len(problems)],
            code=problems.code,
            error=problems.error,
            file=problems.model,
            feature=np.where(problems.top < 0, -1 - problems.model, take_or(features.opened, problems.top, -1)),
            part=problems.feature - problems.top,
            by_place=np.lexsort((ranks, problems.line, problems.model)),
            model=problems.model,
            top=problems.top,
            sizes=Sizes.of(problems.code, problems.measured, problems.unit),
        )
    return _own[city]


def gone_entries(city: City, gone: Sequence[FiledFinding]) -> Entries:
    """A row for each finding of the last delivery that this one lacks, with its feature if that is still here."""
    if city not in _gone or _gone[city][0] is not gone:
        findings = [each.finding for each in gone]
        files = _numbers([each.path for each in gone])
        models, tops = _homes(city, gone)
        parts = _numbers([None, *(each.part for each in findings)])[1:]
        codes = ints([each.code for each in findings])
        entries = Entries(
            findings=findings,
            code=codes,
            error=np.array([each.severity == Severity.ERROR for each in findings], bool),
            file=files,
            feature=_numbers([(each.path, each.finding.feature) for each in gone]),
            part=parts,
            by_place=np.lexsort((np.array([each.line or 0 for each in findings], float), files)),
            model=models,
            top=tops,
            sizes=Sizes.of(codes, **measures_of(findings)),
        )
        _gone[city] = gone, entries
    return _gone[city][1]


def _numbers(values: Sequence[object]) -> Ints:
    seen: dict[object, int] = {}
    return ints([seen.setdefault(value, len(seen)) for value in values])


def _homes(city: City, gone: Sequence[FiledFinding]) -> tuple[Ints, Ints]:
    """A feature is looked for in the file of the same name, and then in all, since tiles get renamed and recut."""
    if not gone:
        return ints(), ints()
    named = {os.path.basename(model.path): row for row, model in enumerate(city.models)}
    anywhere = {key: top for model in reversed(city.models) for key, top in model.tops.items()}
    models, tops = [], []
    for path, finding in gone:
        model = named.get(path.replace("\\", "/").rpartition("/")[2], -1)
        own = city.models[model].tops if model >= 0 else anywhere
        top = own.get(finding.feature, anywhere.get(finding.feature, -1)) if finding.feature else -1
        top = top if top < len(city.features) else -1  # the model may still be growing
        models.append(city.features.model[top] if top >= 0 else model)
        tops.append(top)
    return ints(models), ints(tops)
