"""The results of a check, set aside on disk until its report is made, so that they can be had a file at a time."""

import pickle
import tempfile
from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate
from typing import Any, NamedTuple

import lz4.block

from citygauge.model.events import CheckedBatch
from citygauge.model.findings import FileReport

_IN_MEMORY = 32 * 2**20  # bytes; a small check never touches the disk


class _Record(NamedTuple):
    start: int
    size: int


class _Batch(NamedTuple):
    record: _Record
    number: int
    findings: int
    points: int


class _Model(NamedTuple):
    report: _Record
    batches: list[_Batch]


class Spool:
    """Its file has no name, so nobody else can write to it and not even a kill leaves it behind."""

    def __init__(self, folder: str | None = None) -> None:
        self._file = tempfile.SpooledTemporaryFile(_IN_MEMORY, prefix=".citygauge-", dir=folder)  # noqa: SIM115
        self._size = 0
        self._unfinished: dict[str, list[_Batch]] = {}
        self._models: list[_Model] = []

    def __len__(self) -> int:
        return len(self._models)

    def add(self, event: CheckedBatch | FileReport) -> None:
        if isinstance(event, FileReport):
            self._models.append(_Model(self._write(event), self._unfinished.pop(event.path, [])))
            return
        record = self._write(replace(event, findings=[]))  # the file's report has them again, and with their marks
        points = len(event.mesh.points) + len(event.mesh.curve_points)
        self._unfinished.setdefault(event.path, []).append(_Batch(record, event.number, len(event.findings), points))

    def points(self, model: int) -> int:
        return sum(batch.points for batch in self._models[model].batches)

    def report(self, model: int) -> FileReport:
        report: FileReport = self._read(self._models[model].report)
        return report

    def events(self, model: int, report: FileReport | None = None) -> Iterator[CheckedBatch | FileReport]:
        """A model's batches in the order of its file, and then its report, from which they take their findings."""
        report = report or self.report(model)
        batches = sorted(self._models[model].batches, key=lambda batch: batch.number)
        counts = [batch.findings for batch in batches]
        starts = accumulate(counts, initial=len(report.findings) - sum(counts))  # those of no batch come first
        for batch, start in zip(batches, starts, strict=False):
            yield replace(self._read(batch.record), findings=list(report.findings[start : start + batch.findings]))
        yield report

    def close(self) -> None:
        self._file.close()

    def _write(self, event: CheckedBatch | FileReport) -> _Record:
        packed = lz4.block.compress(pickle.dumps(event, pickle.HIGHEST_PROTOCOL))
        record = _Record(self._size, len(packed))
        self._file.seek(record.start)
        self._file.write(packed)
        self._file.flush()  # a full disk is to show now
        self._size += record.size
        return record

    def _read(self, record: _Record) -> Any:
        self._file.seek(record.start)
        return pickle.loads(lz4.block.decompress(self._file.read(record.size)))
