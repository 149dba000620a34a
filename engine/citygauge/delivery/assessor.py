"""Marks the findings of a check as new, known, accepted or lapsed, model by model, and tells what is gone."""

import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from citygauge.collector import collector_paused
from citygauge.delivery import remarks
from citygauge.delivery.baseline import Baseline, load_baseline
from citygauge.delivery.homes import Homes
from citygauge.delivery.ledger import Ledger
from citygauge.delivery.matching import Pairing
from citygauge.delivery.review import Review, ledger_of, load_review
from citygauge.delivery.traces import can_be_excused, has_grown, remembered
from citygauge.i18n import tr
from citygauge.model.delivery import Assessment, FiledFinding
from citygauge.model.findings import FileReport, NotChecked, Novelty
from citygauge.model.settings import Settings


class Assessor:
    """For one check. `paths` are those of its files, if they are known before the last is marked."""

    def __init__(
        self,
        settings: Settings,
        baseline: Baseline | None = None,
        review: Review | None = None,
        review_name: str | None = None,
        paths: Sequence[str] = (),
    ) -> None:
        self._settings, self._baseline, self._review, self._review_name = settings, baseline, review, review_name
        self._paths = paths
        self._ledgers: tuple[Ledger | None, Ledger | None] | None = None
        self._counts: Counter[str] = Counter()
        self._unreadable: set[str] = set()
        self._skipped: list[NotChecked] = []

    @classmethod
    def from_files(
        cls,
        settings: Settings,
        baseline: str | os.PathLike[str] | None,
        review: str | os.PathLike[str] | None,
        paths: Sequence[str] = (),
    ) -> "Assessor":
        """Raises DeliveryError."""
        earlier = None if baseline is None else load_baseline(baseline)
        if review is None:
            return cls(settings, earlier, paths=paths)
        return cls(settings, earlier, load_review(review), os.fspath(review), paths)

    def marked(self, file: FileReport) -> FileReport:
        """With the same findings in the same order, and the same counts."""
        return self._marked([file])[0]

    def all_marked(self, files: Sequence[FileReport]) -> list[FileReport]:
        """For a whole check at once. Where two files have the same finding, the one that had it keeps its mark."""
        self._paths = [file.path for file in files]
        return self._marked(files)

    def _marked(self, files: Sequence[FileReport]) -> list[FileReport]:
        with collector_paused():
            earlier, accepted = self._opened()
            marks: list[list[dict[str, Any]]] = [
                [{"novelty": None, "accepted": None, "lapsed": None} for _ in file.findings] for file in files
            ]
            if earlier:
                for file, claims, own in zip(files, earlier.claim(files), marks, strict=True):
                    self._compare(earlier, file, claims, own)
            if accepted and self._review:
                for claims, own in zip(accepted.claim(files), marks, strict=True):
                    self._accept(accepted, self._review, claims, own)
            return list(map(_with_marks, files, marks))

    def _opened(self) -> tuple[Ledger | None, Ledger | None]:
        if self._ledgers is None:
            self._ledgers = (
                _ledger_of(self._baseline, self._paths) if self._baseline else None,
                ledger_of(self._review.acceptances, self._paths) if self._review else None,
            )
        return self._ledgers

    def _compare(self, ledger: Ledger, file: FileReport, claims: Pairing, marks: list[dict[str, Any]]) -> None:
        for finding, row, own in zip(file.findings, claims.found, marks, strict=True):
            own["novelty"] = Novelty.NEW if row < 0 else Novelty.KNOWN
            self._counts[own["novelty"]] += 1
            self._counts["grown"] += row >= 0 and has_grown(ledger.pool.traces[row], finding)
        if not all(map(can_be_excused, file.findings)):
            self._unreadable.add(file.path)
        self._skipped += file.not_checked

    def _accept(self, ledger: Ledger, review: Review, claims: Pairing, marks: list[dict[str, Any]]) -> None:
        in_place = list(claims.found)
        ledger.pool.take_spread(claims)
        for finding, same, row, own in zip(claims.findings, in_place, claims.found, marks, strict=True):
            if row >= 0:
                acceptance = review.acceptances[row]
                mark = "lapsed" if same < 0 or has_grown(acceptance.finding, finding) else "accepted"
                own[mark] = acceptance.reason
                self._counts[mark] += 1

    def outcome(self) -> Assessment:
        """Once all files are marked: a feature may have moved to the last."""
        outcome = Assessment(
            review=None if self._review is None else self._review_name or tr("not saved"),
            accepted=self._counts["accepted"],
            lapsed=self._counts["lapsed"],
        )
        baseline, ledger = self._baseline, self._opened()[0]
        if not baseline or not ledger:
            return outcome
        later = ledger.homes.later
        gone = tuple(
            each
            for each, taken in zip(baseline.findings, ledger.pool.taken, strict=True)
            if not taken and not self._is_still_unreadable(each, later.get(each.path))
        )
        return replace(
            outcome,
            baseline=baseline.name,
            new=self._counts[Novelty.NEW],
            known=self._counts[Novelty.KNOWN],
            gone=gone,
            remarks=(
                *remarks.on_settings(baseline.settings, self._settings),
                *remarks.on_files(baseline, gone, later, self._unreadable),
                *remarks.on_unchecked(baseline, gone, self._skipped),
                *remarks.on_growth(self._counts["grown"]),
            ),
        )

    def _is_still_unreadable(self, earlier: FiledFinding, path_now: str | None) -> bool:
        return not can_be_excused(earlier.finding) and path_now in self._unreadable


def _with_marks(file: FileReport, marks: list[dict[str, Any]]) -> FileReport:
    findings = (
        each if (each.novelty, each.accepted, each.lapsed) == tuple(own.values()) else replace(each, **own)
        for each, own in zip(file.findings, marks, strict=True)
    )
    return replace(file, findings=tuple(findings))


def _ledger_of(baseline: Baseline, present: Sequence[str]) -> Ledger:
    files = [each.path for each in baseline.findings]
    paths = list(dict.fromkeys([*(file.path for file in baseline.files), *files]))
    of_size = defaultdict(list)
    for file in baseline.files:
        if file.polygons:
            of_size[file.features, file.polygons].append(file.path)

    def look_alikes(model: FileReport) -> Iterable[str]:
        if len(paths) == 1 and len(present) <= 1:  # one file is held against one
            return paths
        return of_size.get((model.counts.features, model.counts.polygons), ())

    return Ledger(files, [remembered(each.finding) for each in baseline.findings], Homes(paths, present), look_alikes)
