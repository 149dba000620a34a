"""The report as JSON, written file by file. report.schema.json describes it."""

import json
from dataclasses import asdict, fields
from typing import Any, TextIO

from citygauge.model.delivery import Assessment
from citygauge.model.findings import FileReport, Finding, NotChecked, Source
from citygauge.model.settings import Settings
from citygauge.version import VERSION

SCHEMA = "citygauge-report/1"
_MARKS = ("novelty", "accepted", "lapsed")  # written only where they are set
_FINDING_KEYS = [field.name for field in fields(Finding) if field.repr and field.name not in _MARKS]
_SOURCE_KEYS = [field.name for field in fields(Source)]


class JsonWriter:
    """ASCII throughout, so that no console or path can spoil it; one finding to a line."""

    def __init__(self, stream: TextIO, settings: Settings) -> None:
        self._stream, self._separator = stream, ""
        values = plain_settings(settings)
        stream.write(json.dumps({"schema": SCHEMA, "version": VERSION, "settings": values})[:-1] + ',\n "files": [')

    def add(self, file: FileReport) -> None:
        head: dict[str, Any] = {field.name: getattr(file, field.name) for field in fields(file)}
        head["counts"] = asdict(file.counts)
        lists = {key: head.pop(key) for key in ("findings", "not_checked")}
        self._stream.write(f"{self._separator}\n  {json.dumps(head)[:-1]}")
        for key, entries in lists.items():
            self._stream.write(f',\n   "{key}": [')
            for index, entry in enumerate(entries):
                self._stream.write(f"{',' if index else ''}\n    {json.dumps(plain_entry(entry))}")
            self._stream.write("]")
        self._stream.write("}")
        self._separator = ","

    def finish(self, assessment: Assessment | None = None) -> None:
        self._stream.write("]")
        if assessment and assessment.is_used:
            values = {field.name: getattr(assessment, field.name) for field in fields(assessment)}
            self._stream.write(f',\n "assessment": {json.dumps(values | {"gone": len(assessment.gone)})},\n "gone": [')
            for index, (path, finding) in enumerate(assessment.gone):
                self._stream.write(f"{',' if index else ''}\n  {json.dumps({'path': path, **plain_entry(finding)})}")
            self._stream.write("]")
        self._stream.write("}\n")


def plain_settings(settings: Settings) -> dict[str, Any]:
    values = asdict(settings)
    values["severities"] = {str(code): level or "off" for code, level in sorted(settings.severities.items())}
    return values


def plain_entry(entry: Finding | NotChecked) -> dict[str, Any]:
    if isinstance(entry, NotChecked):
        return asdict(entry)
    values = {key: getattr(entry, key) for key in _FINDING_KEYS}  # asdict would copy every point
    values |= {key: mark for key in _MARKS if (mark := getattr(entry, key)) is not None}
    values["witnesses"] = [{"kind": witness.kind, "points": witness.points} for witness in entry.witnesses]
    values["sources"] = [_plain_source(source) for source in entry.sources]
    return values


def _plain_source(source: Source) -> dict[str, Any]:
    return {key: getattr(source, key) for key in _SOURCE_KEYS if key != "pointer" or source.pointer is not None}
