"""JSON and CSV report files, which grow model by model and appear only when they are whole."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Protocol

from citygauge.model.findings import FileReport, Report
from citygauge.model.settings import Settings
from citygauge.report.csv_report import CsvWriter
from citygauge.report.files import replacing
from citygauge.report.json_report import JsonWriter

STREAMED = (".json", ".csv")


class Writer(Protocol):
    def add(self, file: FileReport) -> None: ...

    def finish(self) -> None: ...


@contextmanager
def report_file(target: str | os.PathLike[str], settings: Settings) -> Iterator[Writer]:
    with replacing(target) as draft, draft.open("w", encoding="utf-8", newline="") as stream:
        writer: Writer = (JsonWriter if Path(target).suffix.lower() == ".json" else CsvWriter)(stream, settings)
        yield writer
        writer.finish()


def write_report(report: Report, target: str | os.PathLike[str]) -> None:
    with report_file(target, report.settings) as writer:
        for file in report.files:
            writer.add(file)
