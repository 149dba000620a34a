"""JSON and CSV report files, which grow model by model and appear only when they are whole."""

import os
import shutil
import tempfile
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from typing import Protocol

from citygauge.model.delivery import Assessment
from citygauge.model.events import CheckedBatch
from citygauge.model.findings import FileReport, Report
from citygauge.model.settings import Settings
from citygauge.report.csv_report import CsvWriter
from citygauge.report.files import cannot_write, replacing
from citygauge.report.json_report import JsonWriter

STREAMED = (".json", ".csv")


class Writer(Protocol):
    def add(self, file: FileReport) -> None: ...

    def finish(self, assessment: Assessment) -> None: ...


class ReportSink(Protocol):
    """Only `save` raises SaveError, so that a report that fails takes neither the check nor other reports with it."""

    needs_geometry: bool  # if none does, there are no batches

    def take(self, event: CheckedBatch | FileReport) -> None:
        """The findings of a FileReport have their marks; those of a batch have none."""

    def save(self, assessment: Assessment) -> None: ...

    def close(self) -> None: ...


class FileSink(ABC):
    """One that writes as it goes, and keeps a failure to itself until it is to be saved."""

    def __init__(self, target: str | os.PathLike[str]) -> None:
        self._target = target
        self._failure: OSError | None = None

    @abstractmethod
    def close(self) -> None: ...

    @contextmanager
    def _noting_failure(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            self._failure = error
            self.close()  # which makes room for the others

    def _raise_failure(self) -> None:
        if self._failure:
            raise cannot_write(self._target, self._failure) from self._failure


class ReportFile(FileSink):
    """It grows in a file without a name, so that not even a kill leaves a draft behind."""

    needs_geometry = False

    def __init__(self, target: str | os.PathLike[str], settings: Settings) -> None:
        super().__init__(target)
        self._closing = ExitStack()
        with self._noting_failure():
            folder = os.path.dirname(os.path.realpath(target))  # the temporary folder may be small, or in memory
            self._stream = self._closing.enter_context(
                tempfile.TemporaryFile("w+", encoding="utf-8", newline="", prefix=".citygauge-", dir=folder)  # noqa: SIM115
            )
            is_json = Path(target).suffix.lower() == ".json"
            self._writer = JsonWriter(self._stream, settings) if is_json else CsvWriter(self._stream)

    def take(self, event: CheckedBatch | FileReport) -> None:
        if isinstance(event, FileReport) and not self._failure:
            with self._noting_failure():
                self._writer.add(event)

    def save(self, assessment: Assessment) -> None:
        self._raise_failure()
        with replacing(self._target) as draft, draft.open("w", encoding="utf-8", newline="") as copy:
            if isinstance(self._writer, CsvWriter):
                self._writer.write(copy, assessment)
            else:
                self._writer.finish(assessment)
                self._stream.seek(0)
                shutil.copyfileobj(self._stream, copy)

    def close(self) -> None:
        with suppress(OSError):  # what could not be written is still waiting in the buffer
            self._closing.close()


def write_report(report: Report, target: str | os.PathLike[str], assessment: Assessment | None = None) -> None:
    with closing(ReportFile(target, report.settings)) as output:
        for file in report.files:
            output.take(file)
        output.save(assessment or Assessment())
