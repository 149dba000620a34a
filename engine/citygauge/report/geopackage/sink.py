"""`--report x.gpkg`. Of a batch only outlines are kept, and only until its file is whole."""

import os
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from citygauge.geometry.shadows import Figures
from citygauge.model.delivery import Assessment
from citygauge.model.events import CheckedBatch
from citygauge.model.features import State
from citygauge.model.findings import FileReport
from citygauge.model.mesh import Chart
from citygauge.report.geopackage.outlines import FigureUses, Footprint, outlines
from citygauge.report.geopackage.package import Package
from citygauge.report.geopackage.rows import Feature, LocatedFinding, Tile
from citygauge.report.writers import FileSink


class _Extract(NamedTuple):
    features: list[Feature]
    findings: list[tuple[Chart, int]]  # the chart of each, and an index into `features`
    not_checked: int


class GeoPackageReport(FileSink):
    needs_geometry = True

    def __init__(self, target: str | os.PathLike[str]) -> None:
        super().__init__(target)
        self._extracts = defaultdict[str, dict[int, _Extract]](dict)  # by path and number
        self._package: Package | None = None
        with self._noting_failure():
            self._package = Package(target)

    def take(self, event: CheckedBatch | FileReport) -> None:
        if self._package is None:
            return
        if isinstance(event, CheckedBatch):
            self._extracts[event.path][event.number] = _extract(event)
        else:
            with self._noting_failure():
                self._package.add(_joined(event, self._extracts.pop(event.path, {})))

    def save(self, assessment: Assessment) -> None:
        if self._package:
            with self._noting_failure():
                self._package.add_gone(assessment.gone)
                self._package.save()
        self._raise_failure()

    def close(self) -> None:
        if self._package:
            self._package.close()
        self._package = None
        self._extracts.clear()


def _extract(batch: CheckedBatch) -> _Extract:
    features, mesh, found = batch.features, batch.mesh, _outlines(batch)
    tops = np.flatnonzero(features.parent < 0)
    top_number = tops.searchsorted(features.top).tolist()
    return _Extract(
        [
            Feature(features.id[row], features.type[row], features.name[row], line, State(state), found.get(row))
            for row, line, state in np.column_stack([tops, features.line[tops], batch.states[tops]]).tolist()
        ],
        [
            (
                mesh.charts[mesh.face_chart[each.faces[0]] if len(each.faces) else mesh.feature_chart[each.feature]],
                top_number[each.feature],
            )
            for each in batch.anchors
        ],
        len(batch.not_checked),
    )


def _outlines(batch: CheckedBatch) -> dict[int, Footprint]:
    mesh, top = batch.mesh, batch.features.top
    points = np.concatenate([mesh.points, mesh.curve_points])
    figures = Figures.of(points, mesh.ring_offsets, mesh.face_offsets, np.diff(mesh.curve_offsets))
    chart = np.concatenate([mesh.face_chart, mesh.curve_chart])
    holder = top[np.concatenate([mesh.face_feature, mesh.curve_feature])]
    uses = FigureUses(mesh.use_face, top[mesh.use_feature])
    return outlines(figures, mesh.charts, chart, holder, uses, np.ones(len(top), bool))


def _joined(report: FileReport, extracts: dict[int, _Extract]) -> Tile:
    """A report lists what belongs to no batch first, and then what came with each batch."""
    features, places = list[Feature](), list[tuple[Chart, int]]()
    for _, extract in sorted(extracts.items()):
        places += [(chart, number + len(features)) for chart, number in extract.findings]
        features += extract.features
    loose = len(report.findings) - len(places)
    placed = (LocatedFinding(finding, *place) for finding, place in zip(report.findings[loose:], places, strict=True))
    not_checked = report.not_checked[: len(report.not_checked) - sum(each.not_checked for each in extracts.values())]
    return Tile(report.path, features, [*map(LocatedFinding, report.findings[:loose]), *placed], not_checked)
