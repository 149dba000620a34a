"""The table of files with which a report of several opens."""

from dataclasses import dataclass

from citygauge.i18n import number, tr
from citygauge_app.file_states import file_states
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.scene import palette


@dataclass(frozen=True, slots=True)
class FileRow:
    model: int
    name: str
    cause: str  # why it cannot be read
    state: str
    rank: int  # of the state; the higher, the worse
    colour: str
    counts: list[tuple[int, str]]  # each as a number and as it is written


@dataclass(frozen=True, slots=True)
class FileListing:
    columns: list[str]  # the titles of the counts
    rows: list[FileRow]


def file_table(city: City, triage: Triage) -> FileListing | None:
    """None for a single file."""
    if len(city.models) < 2:
        return None
    states = file_states(city, triage)
    columns = {
        tr("Features"): [each.features for each in states],
        tr("With errors"): [each.invalid_features for each in states],
        tr("Errors"): [each.errors for each in states],
        tr("Warnings"): [each.warnings for each in states],
    }
    if triage.assessment.baseline is not None:
        columns |= {tr("New"): [each.new for each in states], tr("Gone"): [each.gone for each in states]}
    if any(each.accepted for each in states):
        columns[tr("Accepted")] = [each.accepted for each in states]
    rows = [
        FileRow(
            model=each.model,
            name=each.name,
            cause=each.cause,
            state=each.state.words,
            rank=int(each.state),
            colour=palette.state_colour(each.state.tone),
            counts=[(count, number(count)) for count in counts],
        )
        for each, *counts in zip(states, *columns.values(), strict=True)
    ]
    return FileListing(list(columns), rows)
