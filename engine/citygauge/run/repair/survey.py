"""A model's findings, feature by feature. Features go by their number in the file, since ids may be missing."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from citygauge.arrays import Ints, ints
from citygauge.model.codes import Code
from citygauge.model.findings import Counts, FileReport, Finding
from citygauge.run.file_run import FileRun
from citygauge.run.workers import Ticket, Workers


@dataclass
class Survey:
    counts: Counts
    ids: list[str]
    by_feature: dict[int, list[Finding]]
    general: list[Finding]  # of no feature
    of_file: tuple[Finding, ...]  # of no batch: the general ones, and some that name a feature

    @cached_property
    def loose(self) -> set[int]:
        """The identities of `of_file`."""
        return set(map(id, self.of_file))

    def of(self, feature: int) -> list[Finding]:
        return self.by_feature.get(feature, [])

    def findings(self) -> Iterator[Finding]:
        yield from self.general
        for findings in self.by_feature.values():
            yield from findings

    def name(self, feature: int) -> str | None:
        """None for one without an id, as in its findings."""
        return self.of(feature)[0].feature if self.of(feature) else self.ids[feature]


def survey(run: FileRun, workers: Workers, tick: Callable[[], None], tell: Callable[[float], None]) -> Survey | None:
    """None if the file turns out to be no model. `tell` hears what share is done."""
    pending: list[tuple[Ticket, int]] = []

    def take_first() -> None:
        ticket, reached = pending.pop(0)
        list(run.take(workers.result(ticket)))
        tell(reached / max(run.size, 1))

    for step in run.submit_pieces(tick):
        pending.append(step)
        if len(pending) > 2 * workers.capacity:
            take_first()
    while pending:
        take_first()
    reports = [event for event in run.finish() if isinstance(event, FileReport)]
    return survey_of(run, reports[0]) if reports else None


def survey_of(run: FileRun, report: FileReport) -> Survey:
    ids: list[str] = []
    by_feature, general = defaultdict[int, list[Finding]](list), []
    for result in run.results:
        for index, finding in zip(result.finding_features.tolist(), result.findings, strict=True):
            by_feature[len(ids) + index].append(finding)
        ids += result.ids
    of_file = report.findings[: len(report.findings) - sum(len(result.findings) for result in run.results)]
    named = {finding.feature for finding in of_file}
    numbers = {name: number for number, name in enumerate(ids) if name in named}
    for finding in of_file:
        if finding.feature in numbers and finding.code != Code.UNREADABLE_FILE:
            by_feature[numbers[finding.feature]].append(finding)
        else:
            general.append(finding)
    return Survey(report.counts, ids, dict(by_feature), general, of_file)


class Places:
    """Between features and offsets of the store, for a finished run that was asked to locate them."""

    def __init__(self, run: FileRun) -> None:
        self.offsets = np.concatenate([ints(), *(result.places for result in run.results)])
        self._member_starts = np.concatenate([ints(), *(piece.units[:, 0] for piece in run.gml_pieces)])

    @cached_property
    def _order(self) -> Ints:
        return np.argsort(self.offsets, kind="stable")

    def within(self, start: int, end: int) -> list[int]:
        """The features whose offsets are in a stretch of the store."""
        first, stop = self.offsets.searchsorted([start, end], sorter=self._order)
        return list(self._order[first:stop].tolist())

    def member_at(self, offset: int) -> int:
        """Which child of a GML file's collection it is in."""
        return int(self._member_starts.searchsorted(offset, "right"))

    def feature_at(self, offset: int) -> int | None:
        """None in a member without geometry. Of several features in one member, it is the nearest."""
        after = int(self.offsets.searchsorted(offset, sorter=self._order))
        near = [
            feature
            for feature in self._order[max(after - 1, 0) : after + 1].tolist()
            if self.offsets[feature] >= 0 and self.member_at(self.offsets[feature]) == self.member_at(offset)
        ]
        return min(near, key=lambda feature: abs(self.offsets[feature] - offset), default=None)
