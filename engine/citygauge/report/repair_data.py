"""The report of a repair as JSON, which repair.schema.json describes, and as a table with a row for each feature."""

import json
import os
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any, TextIO

from citygauge.model.findings import Finding
from citygauge.model.repairs import FeatureRepair, RepairReport
from citygauge.model.settings import Severity
from citygauge.report.csv_report import CsvTable
from citygauge.report.files import replacing
from citygauge.report.json_report import plain_entry, plain_settings
from citygauge.version import VERSION

SCHEMA = "citygauge-repair/1"
COLUMNS = (
    "file", "output", "feature", "errors_before", "errors_after", "edits",
    "largest_move", "area_change", "volume_change", "reasons",
)  # fmt: skip
_DECIMALS = 6  # what lies beyond is only rounding


def write_json(report: RepairReport, stream: TextIO) -> None:
    """ASCII throughout; one feature to a line."""
    head = {"schema": SCHEMA, "version": VERSION, "settings": plain_settings(report.settings)}
    stream.write(json.dumps({**head, "max_move": report.max_move})[:-1] + ',\n "files": [')
    for number, file in enumerate(report.files):
        values = {
            "path": file.path,
            "output": file.output,
            "before": asdict(file.before),
            "after": asdict(file.after),
            "notes": file.notes,
            "findings": list(map(plain_entry, file.findings)),
        }
        stream.write(f'{"," if number else ""}\n  {json.dumps(values)[:-1]},\n   "features": [')
        for index, feature in enumerate(file.features):
            stream.write(f"{',' if index else ''}\n    {json.dumps(_plain_feature(feature))}")
        stream.write("]}")
    stream.write("]}\n")


def _measures(feature: FeatureRepair) -> dict[str, float | None]:
    names = ("largest_move", "area_change", "volume_change")
    values = {name: getattr(feature, name) for name in names}
    return {name: None if value is None else round(float(value), _DECIMALS) + 0.0 for name, value in values.items()}


def _plain_feature(feature: FeatureRepair) -> dict[str, Any]:
    return {
        "feature": feature.feature,
        "before": list(map(plain_entry, feature.before)),
        "after": list(map(plain_entry, feature.after)),
        "edits": list(map(asdict, feature.edits)),
        **_measures(feature),
        "reasons": feature.reasons,
    }


def write_csv(report: RepairReport, stream: TextIO) -> None:
    table = CsvTable(stream, COLUMNS)
    for file in report.files:
        errors = [finding for finding in file.findings if finding.severity is Severity.ERROR]
        if errors or file.notes:
            words = " ".join([*(finding.message for finding in errors), *file.notes])
            table.add([file.path, file.output, None, _codes(errors), _codes(errors), None, None, None, None, words])
        for each in file.features:
            edits = " ".join(f"{mend.polygon}: {mend.message}" if mend.polygon else mend.message for mend in each.edits)
            named = [file.path, file.output, each.feature, _codes(each.before), _codes(each.after), edits]
            table.add([*named, *_measures(each).values(), " ".join(each.reasons)])


def _codes(findings: Iterable[Finding]) -> str:
    """Parted by more than a space, or Excel may read them as one number."""
    return " / ".join(sorted({str(finding.code) for finding in findings if finding.severity is Severity.ERROR}))


def save_data(report: RepairReport, target: str | os.PathLike[str]) -> None:
    write = write_json if Path(target).suffix.lower() == ".json" else write_csv
    with replacing(target) as draft, draft.open("w", encoding="utf-8", newline="") as stream:
        write(report, stream)
