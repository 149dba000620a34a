"""The report as a table that Excel opens correctly: a row for each finding."""

import csv
import json
from collections.abc import Iterable
from typing import TextIO

from citygauge.i18n import language
from citygauge.model.delivery import Assessment
from citygauge.model.findings import FileReport, Finding
from citygauge.rules import remedy_of

COLUMNS = (
    "file", "code", "name", "severity", "feature", "part", "geometry", "lod", "polygons", "line",
    "x", "y", "z", "measured", "limit", "unit", "message", "remedy", "ring", "position",
)  # fmt: skip
MARK_COLUMNS = ("novelty", "accepted", "lapsed")  # after those, with a baseline or a review
GONE = "gone"
_CELL_LIMIT = 32_000  # Excel breaks the row at 32,767 characters

Cell = str | float | None


class CsvTable:
    """German Excel expects semicolons and decimal commas, and would take 360133.300 for 360 million."""

    def __init__(self, stream: TextIO, columns: Iterable[str]) -> None:
        self._decimal = "," if language() == "de" else "."
        stream.write("\ufeff")  # without it, Excel guesses a legacy encoding
        self._rows = csv.writer(stream, delimiter=";" if self._decimal == "," else ",")
        self._rows.writerow(columns)

    def add(self, cells: Iterable[Cell]) -> None:
        self._rows.writerow(map(self._cell, cells))

    def _cell(self, value: Cell) -> str:
        if value is None:
            return ""
        if not isinstance(value, str):
            return str(value).replace(".", self._decimal)
        text = value if len(value) <= _CELL_LIMIT else value[:_CELL_LIMIT] + "…"
        text = text.encode("utf-8", "replace").decode()
        return "'" + text if text.startswith(("\t", "\r")) or text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text


def cells_of(path: str, finding: Finding) -> tuple[Cell, ...]:
    """One for each of COLUMNS."""
    return (
        path,
        finding.code,
        finding.name,
        finding.severity.value,
        finding.feature,
        finding.part,
        finding.geometry,
        finding.lod,
        " ".join(finding.polygons),
        finding.line,
        *(finding.location or (None,) * 3),
        finding.measured,
        finding.limit,
        finding.unit,
        finding.message,
        remedy_of(finding),
        *((finding.sources[0].ring, finding.sources[0].position) if finding.sources else (None, None)),
    )


def marks_of(finding: Finding, gone: bool = False) -> tuple[str | None, ...]:
    """One for each of MARK_COLUMNS."""
    return (GONE, None, None) if gone else (finding.novelty and finding.novelty.value, finding.accepted, finding.lapsed)


class CsvWriter:
    """Which columns the table has is known only at the end, so its rows wait in a draft, one JSON array to a line."""

    def __init__(self, draft: TextIO) -> None:
        self._draft = draft

    def add(self, file: FileReport) -> None:
        self._draft.writelines(json.dumps(cells_of(file.path, each) + marks_of(each)) + "\n" for each in file.findings)

    def write(self, stream: TextIO, assessment: Assessment) -> None:
        columns = COLUMNS + MARK_COLUMNS if assessment.is_used else COLUMNS
        table = CsvTable(stream, columns)
        self._draft.seek(0)
        for line in self._draft:
            table.add(json.loads(line)[: len(columns)])
        for path, finding in assessment.gone:
            table.add(cells_of(path, finding) + marks_of(finding, gone=True))
