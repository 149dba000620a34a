"""The HTML and PDF reports of `citygauge validate`."""

import os
from contextlib import suppress

from citygauge.delivery.review import load_review
from citygauge.model.delivery import Assessment
from citygauge.model.events import CheckedBatch
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings
from citygauge.report.files import SaveError, cannot_write
from citygauge_app.cli.console import CallError, complain
from citygauge_app.reports.spool import Spool


class IllustratedReports:
    """One for all targets, which share their pictures."""

    needs_geometry = True

    def __init__(self, targets: list[str], settings: Settings, max_pictures: int) -> None:
        self._targets, self._settings, self._max_pictures = targets, settings, max_pictures
        # Beside the report, since the temporary folder may be small, or in memory.
        self._spool = Spool(os.path.dirname(os.path.realpath(targets[0])))
        self._failure: OSError | None = None

    def take(self, event: CheckedBatch | FileReport) -> None:
        if not self._failure:
            try:
                self._spool.add(event)
            except OSError as error:
                self._failure = error
                self.close()  # which makes room for the other reports

    def save(self, assessment: Assessment) -> None:
        if self._failure:
            *others, last = (cannot_write(target, self._failure) for target in self._targets)
            for refusal in others:
                complain(str(refusal))
            raise last from self._failure
        from citygauge_app import export  # loads VTK, which nothing else here needs

        views = load_review(assessment.review).pins if assessment.review else ()  # here its name is its path
        try:
            notes = export.write_illustrated(
                self._spool, self._settings, self._targets, self._max_pictures, assessment, views
            )
        except export.ExportError as error:
            raise CallError(str(error)) from None
        except SaveError as error:
            if error.target in self._targets[:-1]:  # those before it are written
                self._targets = self._targets[self._targets.index(error.target) + 1 :]
                try:
                    self.save(assessment)
                except SaveError as further:
                    complain(str(further))
            raise
        for note in notes:
            complain(note)

    def close(self) -> None:
        with suppress(OSError):  # what could not be written is still waiting in the buffer
            self._spool.close()
