"""What the layers say about the findings and the features of one file."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from math import isfinite
from typing import NamedTuple

import numpy as np

from citygauge.geometry.maps import map_system, on_map
from citygauge.model.codes import Code
from citygauge.model.delivery import FiledFinding
from citygauge.model.features import State
from citygauge.model.findings import Finding, NotChecked, Novelty
from citygauge.model.mesh import Chart
from citygauge.model.settings import Severity
from citygauge.report.csv_report import COLUMNS, MARK_COLUMNS, cells_of, marks_of
from citygauge.report.geopackage.database import MapRow, Value, point
from citygauge.report.geopackage.outlines import Footprint

_NUMBERS = {
    **dict.fromkeys(("code", "ring", "position"), "MEDIUMINT"),
    **dict.fromkeys(("x", "y", "z", "measured", "limit"), "DOUBLE"),
    "line": "INTEGER",
}
FINDING_FIELDS = {name: _NUMBERS.get(name, "TEXT") for name in (*COLUMNS, *MARK_COLUMNS)}
FEATURE_FIELDS = {
    **{name: _NUMBERS.get(name, "TEXT") for name in ("file", "feature", "type", "name", "line", "state", "codes")},
    **dict.fromkeys(("errors", "warnings", "new", "accepted"), "MEDIUMINT"),
}


class Feature(NamedTuple):
    """A top-level one."""

    id: str
    type: str | None = None
    name: str | None = None
    line: int | None = None
    state: State = State.VALID  # but for the findings that belong to no batch
    outline: Footprint | None = None
    wanted: bool = True


class LocatedFinding(NamedTuple):
    finding: Finding  # with its marks
    chart: Chart | None = None  # of its coordinates
    feature: int | None = None  # an index into the file's features; None for a finding of no batch
    wanted: bool = True  # it counts for its feature either way


class Tile(NamedTuple):
    path: str
    features: Sequence[Feature]
    entries: Sequence[LocatedFinding]
    not_checked: Sequence[NotChecked]  # only what came with no batch


class PlacedRow(NamedTuple):
    system: str | None  # says nothing if the row has no shape
    row: MapRow


def finding_rows(tile: Tile) -> list[PlacedRow]:
    entries = [each for each in tile.entries if each.wanted]
    by_chart, places = defaultdict[Chart, list[int]](list), dict[int, Footprint]()
    for number, each in enumerate(entries):
        if each.chart and each.finding.location:
            by_chart[each.chart].append(number)
    for chart, numbers in by_chart.items():
        system, points = map_system(chart), on_map(chart, np.array([entries[n].finding.location for n in numbers]))
        for number, (x, y) in zip(numbers, points.tolist(), strict=True):
            if isfinite(x) and isfinite(y):
                places[number] = Footprint(system, point(x, y))
    return [
        _row(places.get(number), (*cells_of(tile.path, each.finding), *marks_of(each.finding)))
        for number, each in enumerate(entries)
    ]


def gone_rows(gone: Sequence[FiledFinding]) -> list[PlacedRow]:
    """They have no points, since a report does not say in which system each finding's coordinates are."""
    return [_row(None, (*cells_of(path, finding), *marks_of(finding, gone=True))) for path, finding in gone]


def feature_rows(tile: Tile) -> Iterator[PlacedRow]:
    """The states are those that the report counts: of namesakes it blames the last, and the unreadable count too."""
    features, findings = list(tile.features), defaultdict[int, list[Finding]](list)
    by_id = {feature.id: number for number, feature in enumerate(features)}
    for each in tile.entries:
        name, number = each.finding.feature, each.feature
        if number is None and name:
            if name not in by_id and each.finding.code == Code.UNREADABLE_FILE:
                by_id[name] = len(features)
                features.append(Feature(name, line=each.finding.line, state=State.ERRORS, wanted=each.wanted))
            number = by_id.get(name)
        if number is not None:
            findings[number].append(each.finding)
    left_out = {by_id.get(each.feature) for each in tile.not_checked if each.feature}
    for number, feature in enumerate(features):
        if feature.wanted:
            state = max(feature.state, State.NOT_CHECKED if number in left_out else State.VALID)
            yield _row(feature.outline, _feature_values(tile.path, feature, state, findings.get(number, [])))


def _feature_values(path: str, feature: Feature, state: State, findings: list[Finding]) -> list[Value]:
    errors = sum(each.severity is Severity.ERROR for each in findings)
    return [
        path,
        feature.id,
        feature.type,
        feature.name,
        feature.line,
        max([state, *(State.of(each.severity) for each in findings)]).name.lower(),
        " ".join(map(str, sorted({each.code for each in findings}))),
        errors,
        len(findings) - errors,
        sum(each.novelty is Novelty.NEW for each in findings),
        sum(each.accepted is not None for each in findings),
    ]


def _row(place: Footprint | None, values: Sequence[Value]) -> PlacedRow:
    values = [None if value == "" else value for value in values]
    return PlacedRow(place.system, MapRow(place.shape, values)) if place else PlacedRow(None, MapRow(None, values))
