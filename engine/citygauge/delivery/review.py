"""A review: the findings that someone has accepted, and the views that they have pinned."""

import json
import os
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from citygauge.delivery.documents import DeliveryError, kind_of, read_document
from citygauge.delivery.homes import Homes, steps_of
from citygauge.delivery.ledger import Ledger
from citygauge.delivery.matching import EarlierFindings, Pairing, anywhere, pair_with
from citygauge.delivery.review_entries import (
    Acceptance,
    PinnedView,
    plain_acceptance,
    plain_pin,
    read_acceptance,
    read_pin,
)
from citygauge.delivery.traces import Trace, can_be_excused, remembered
from citygauge.i18n import tr
from citygauge.model.delivery import FiledFinding
from citygauge.model.findings import FileReport, Finding
from citygauge.report.files import replacing, try_writing

__all__ = [
    "Acceptance", "DeliveryError", "PinnedView", "Review",
    "find_again", "kind_of", "load_review", "remembered", "save_review",
]  # fmt: skip

SCHEMA = "citygauge-review/1"
_KEPT_STEPS = 2  # of a path: a colleague has the delivery elsewhere, but its tiles may differ in their folder alone


@dataclass(frozen=True, slots=True)
class Review:
    acceptances: tuple[Acceptance, ...] = ()  # kept sorted, so that the order of the work leaves no mark
    pins: tuple[PinnedView, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "acceptances", tuple(sorted(self.acceptances, key=_order)))
        object.__setattr__(self, "pins", tuple(self.pins))

    @property
    def reasons(self) -> list[str]:
        """The most used first."""
        return [reason for reason, _ in Counter(each.reason for each in self.acceptances).most_common()]

    def accepting(self, findings: Iterable[FiledFinding], reason: str) -> "Review":
        """One that is marked as accepted or lapsed gets the new reason and its present value. 901 is passed over."""
        wanted = [each for each in findings if can_be_excused(each.finding)]
        kept = self.withdrawing(each for each in wanted if _reason_of(each.finding) is not None).acceptances
        added = (
            Acceptance("/".join(steps_of(path)[-_KEPT_STEPS:]), remembered(finding), reason) for path, finding in wanted
        )
        return replace(self, acceptances=(*kept, *added))

    def withdrawing(self, findings: Iterable[FiledFinding]) -> "Review":
        by_reason: dict[str | None, dict[str, list[Finding]]] = defaultdict(lambda: defaultdict(list))
        for path, finding in findings:
            by_reason[_reason_of(finding)][path].append(finding)
        left = list(self.acceptances)
        for reason, by_file in by_reason.items():  # the mark says which of two in one place is meant
            own = [each for each in left if reason in (None, each.reason)]
            taken = _claimed(own, by_file, were_matched=reason is not None)
            left = list((Counter(left) - Counter(taken)).elements())
        return replace(self, acceptances=tuple(left))

    def merged(self, base: "Review", theirs: "Review") -> "Review":
        """With what they have changed since `base`. Where both have accepted one finding, our reason holds."""
        ours, before, others = (Counter(each.acceptances) for each in (self, base, theirs))
        added_here, added_there = ours - before, others - before
        withdrawn_there = (before - others) - (before - ours)
        twice = Counter(map(_what, added_here.elements()))
        acceptances = list((ours - withdrawn_there).elements())
        for each in added_there.elements():
            twice[_what(each)] -= 1
            if twice[_what(each)] < 0:
                acceptances.append(each)
        pins = [pin for pin in self.pins if pin in theirs.pins or pin not in base.pins]
        pins += [pin for pin in theirs.pins if pin not in base.pins and pin not in self.pins]
        return Review(tuple(acceptances), tuple(pins))


def _order(acceptance: Acceptance) -> tuple[Any, ...]:
    trace = acceptance.finding
    return acceptance.file, trace.feature or "", trace.code, trace.place or (), repr(acceptance)


def _what(acceptance: Acceptance) -> tuple[str, Trace, tuple[str, ...]]:
    """Without what two people who accept the same finding may differ in: folder, language and reason."""
    return steps_of(acceptance.file)[-1], acceptance.finding._replace(message=""), acceptance.finding.subject


def _reason_of(finding: Finding) -> str | None:
    return finding.lapsed if finding.accepted is None else finding.accepted


def ledger_of(acceptances: Sequence[Acceptance], present: Collection[str]) -> Ledger:
    files = [each.file for each in acceptances]
    return Ledger(files, [each.finding for each in acceptances], Homes(files, present))


def _claimed(acceptances: list[Acceptance], by_file: dict[str, list[Finding]], were_matched: bool) -> list[Acceptance]:
    ledger = ledger_of(acceptances, by_file)
    models = [FileReport(input=path, path=path, findings=tuple(findings)) for path, findings in by_file.items()]
    for claims in ledger.claim(models):
        if were_matched:  # perhaps in a renamed file, which the other findings in it gave away
            ledger.pool.take_unplaced(claims, anywhere)
            ledger.pool.take_unnamed(claims, anywhere)
        ledger.pool.take_spread(claims)
    return [each for each, taken in zip(acceptances, ledger.pool.taken, strict=True) if taken]


def find_again(trace: Trace | None, findings: Sequence[Finding]) -> int:
    """The index of the remembered finding, or of what it has grown into; -1 if it is not there."""
    if trace is None:
        return -1
    rows = [row for row, each in enumerate(findings) if (each.code, each.feature, each.lod) == trace.kind]
    alike = [findings[row] for row in rows]
    if alike and not can_be_excused(alike[0]):  # it is never paired, but can be looked at
        return next((row for row in rows if findings[row].line == trace.line), rows[0])
    found = pair_with([trace], alike)
    if 0 not in found:
        EarlierFindings([trace]).take_spread(claims := Pairing(alike))
        found = claims.found
    return rows[found.index(0)] if 0 in found else -1


def load_review(path: str | os.PathLike[str]) -> Review:
    """Raises DeliveryError, also for a key that it does not know and would lose on saving."""
    document = read_document(path, "review")
    document.only(("schema", "accepted", "pins"))
    acceptances = tuple(map(read_acceptance, document.children("accepted")))
    return Review(acceptances, tuple(map(read_pin, document.children("pins"))))


def save_review(review: Review, path: str | os.PathLike[str]) -> None:
    """Raises DeliveryError if anything but a sound review or an empty file is there, and SaveError if writing fails."""
    try_writing(path)
    if os.path.exists(path) and os.path.getsize(path):
        try:
            load_review(path)
        except DeliveryError as error:
            raise DeliveryError(f"{error} {tr('It is not overwritten.')}") from None
    accepted, pins = _lines(map(plain_acceptance, review.acceptances)), _lines(map(plain_pin, review.pins))
    text = f'{{"schema": "{SCHEMA}",\n "accepted": [{accepted}\n ],\n "pins": [{pins}\n ]}}\n'
    with replacing(path) as draft:
        draft.write_bytes(text.encode("utf-8", "backslashreplace"))  # half a surrogate pair becomes JSON's own escape


def _lines(entries: Iterable[dict[str, Any]]) -> str:
    return ",".join(f"\n  {json.dumps(each, ensure_ascii=False, allow_nan=False)}" for each in entries)
