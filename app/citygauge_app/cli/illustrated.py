"""The HTML and PDF reports of `citygauge validate`."""

from citygauge.model.delivery import Assessment
from citygauge.model.events import CheckedBatch
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings
from citygauge.report.files import SaveError
from citygauge_app.cli.console import CallError, complain


class IllustratedReports:
    """One for all targets, which share their pictures."""

    needs_geometry = True

    def __init__(self, targets: list[str], settings: Settings, max_pictures: int, jobs: int | None) -> None:
        self._targets, self._settings, self._max_pictures, self._jobs = targets, settings, max_pictures, jobs
        self._events: list[CheckedBatch | FileReport] = []

    def take(self, event: CheckedBatch | FileReport) -> None:
        self._events.append(event)

    def save(self, assessment: Assessment) -> None:
        from citygauge_app import export  # loads VTK, which nothing else here needs

        try:
            notes = export.write_illustrated(self._events, self._settings, self._targets, self._max_pictures)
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
        self._events = []
