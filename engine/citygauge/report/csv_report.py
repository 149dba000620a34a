"""The report as a table that Excel opens correctly: a row for each finding."""

import csv
from collections.abc import Iterable
from typing import TextIO

from citygauge.i18n import language
from citygauge.model.findings import FileReport
from citygauge.model.settings import Settings
from citygauge.rules import remedy_of

COLUMNS = (
    "file", "code", "name", "severity", "feature", "part", "geometry", "lod", "polygons", "line",
    "x", "y", "z", "measured", "limit", "unit", "message", "remedy", "ring", "position",
)  # fmt: skip
_CELL_LIMIT = 32_000  # Excel breaks the row at 32,767 characters


class Table:
    """German Excel expects semicolons and decimal commas, and would take 360133.300 for 360 million."""

    def __init__(self, stream: TextIO, columns: Iterable[str]) -> None:
        self._decimal = "," if language() == "de" else "."
        stream.write("\ufeff")  # without it, Excel guesses a legacy encoding
        self._rows = csv.writer(stream, delimiter=";" if self._decimal == "," else ",")
        self._rows.writerow(columns)

    def add(self, cells: Iterable[str | float | None]) -> None:
        self._rows.writerow(map(self._cell, cells))

    def _cell(self, value: str | float | None) -> str:
        if value is None:
            return ""
        if not isinstance(value, str):
            return str(value).replace(".", self._decimal)
        text = value if len(value) <= _CELL_LIMIT else value[:_CELL_LIMIT] + "…"
        text = text.encode("utf-8", "replace").decode()
        return "'" + text if text.startswith(("\t", "\r")) or text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text


class CsvWriter:
    def __init__(self, stream: TextIO, settings: Settings) -> None:
        self._table = Table(stream, COLUMNS)

    def add(self, file: FileReport) -> None:
        for each in file.findings:
            cells = (
                file.path,
                each.code,
                each.name,
                each.severity.value,
                each.feature,
                each.part,
                each.geometry,
                each.lod,
                " ".join(each.polygons),
                each.line,
                *(each.location or (None,) * 3),
                each.measured,
                each.limit,
                each.unit,
                each.message,
                remedy_of(each),
                *((each.sources[0].ring, each.sources[0].position) if each.sources else (None, None)),
            )
            self._table.add(cells)

    def finish(self) -> None:
        """A table needs no ending."""
