"""The state and the counts of each file of a delivery, for the tables of the window and the reports."""

from collections import Counter
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from citygauge.arrays import Bools
from citygauge.i18n import later, tr
from citygauge.model.features import State
from citygauge.model.findings import Counts, FileReport
from citygauge_app import summary, wording
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.entries import gone_entries
from citygauge_viewer.city.listing.triage import Triage


class Condition(IntEnum):
    """A file's state: the highest that is true of it."""

    VALID = 0
    WARNINGS = 1
    ACCEPTED = 2  # it has errors, and a review accepts them all
    NOT_CHECKED = 3
    ERRORS = 4
    UNREADABLE = 5  # as a whole or in part

    @property
    def words(self) -> str:
        return tr(_WORDS[self])

    @property
    def tone(self) -> State:
        """The state whose colour it has."""
        return _TONES[self]


_WORDS = {
    Condition.VALID: later("valid"),
    Condition.WARNINGS: later("warnings"),
    Condition.ACCEPTED: later("only accepted errors"),
    Condition.NOT_CHECKED: later("not fully checked"),
    Condition.ERRORS: later("with errors"),
    Condition.UNREADABLE: later("unreadable"),
}
_TONES = {
    Condition.VALID: State.VALID,
    Condition.WARNINGS: State.WARNINGS,
    Condition.ACCEPTED: State.WARNINGS,
    Condition.NOT_CHECKED: State.NOT_CHECKED,
    Condition.ERRORS: State.ERRORS,
    Condition.UNREADABLE: State.ERRORS,
}


@dataclass(frozen=True, slots=True, kw_only=True)
class FileState:
    """The counts are as checked: `errors` and `warnings` include the accepted."""

    model: int
    name: str  # with as much of its path as tells it from the others
    path: str
    state: Condition
    cause: str  # why it cannot be read; else empty
    features: int
    invalid_features: int
    errors: int
    warnings: int
    new: int
    gone: int
    accepted: int
    open_errors: int  # those that are not accepted


def file_states(city: City, triage: Triage | None = None) -> list[FileState]:
    """Unreadable files first, then the worst first; equals in the order in which they were read."""
    triage, problems = triage or Triage.of(city), city.problems

    def per_model(rows: Bools) -> list[int]:
        return np.bincount(problems.model[rows & city.standing], minlength=len(city.models)).tolist()

    new, accepted, accepted_errors = map(per_model, (triage.new, triage.accepted, triage.accepted & problems.error))
    gone, unreadable = Counter(gone_entries(city, triage.assessment.gone).model.tolist()), summary.unreadable(city)
    states = []
    for row, (model, name) in enumerate(zip(city.models, wording.model_names(city), strict=True)):
        counts = summary.counts_in(city, row)
        open_errors = counts.errors - accepted_errors[row]
        states.append(
            FileState(
                model=row,
                name=name,
                path=model.path,
                state=Condition.UNREADABLE if row in unreadable else _condition(model.report, counts, open_errors),
                cause=wording.cause(city.findings[unreadable[row]]) if row in unreadable else "",
                features=counts.features,
                invalid_features=counts.invalid_features,
                errors=counts.errors,
                warnings=counts.warnings,
                new=new[row],
                gone=gone[row],
                accepted=accepted[row],
                open_errors=open_errors,
            )
        )
    return sorted(states, key=lambda each: (-each.state, -each.open_errors, -each.errors, -each.warnings))


def _condition(report: FileReport | None, counts: Counts, open_errors: int) -> Condition:
    """A file has no report while it is being read, or if the check was stopped there."""
    if open_errors:
        return Condition.ERRORS
    if report is None or report.not_checked:
        return Condition.NOT_CHECKED
    if counts.errors:
        return Condition.ACCEPTED
    return Condition.WARNINGS if counts.warnings else Condition.VALID
