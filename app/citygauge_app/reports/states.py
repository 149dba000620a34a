"""Saying whether a report or a picture shows the files as they are, or with mends."""

from collections.abc import Sequence
from dataclasses import dataclass

from citygauge.i18n import ntr, tr
from citygauge_app.reports.changes.content import Change


@dataclass(frozen=True, slots=True)
class MendsInReport:
    """The accepted mends, and the part that they have in a report."""

    count: int = 0  # of features
    are_saved: bool = False
    are_in_place: bool = False  # in the state that the report shows
    changes: Sequence[Change] = ()  # if it is to list them

    @property
    def state(self) -> str:
        if not self.are_in_place:
            return tr("This report shows the files as they were checked.")
        return ntr(
            "This report shows the model with {n} mended feature.",
            "This report shows the model with {n} mended features.",
            self.count,
        )

    @property
    def remarks(self) -> str:
        saved = tr("The mends are saved in a repaired copy.") if self.are_saved else tr("The mends are not saved.")
        if self.are_in_place:
            lines = tr("Line numbers are those of the input; within a mended feature they count on from its start.")
            return " ".join([tr("The input files are unchanged."), saved, lines])
        if self.changes:
            return " ".join([tr("The mends at its end are not in these files, and are not counted."), saved])
        return ""


def shown_state(mended: int) -> str:
    """`mended` counts the features whose mends are in place."""
    return ntr("With {n} mended feature", "With {n} mended features", mended) if mended else tr("As in the files")
