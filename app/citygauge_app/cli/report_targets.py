"""The files that --report names."""

import os
from collections.abc import Iterator, Sequence

from citygauge.i18n import tr
from citygauge.model.settings import Settings
from citygauge.report.targets import check_target, is_geopackage
from citygauge.report.writers import STREAMED, ReportFile, ReportSink
from citygauge_app.cli.console import CallError


def _suffix(path: str) -> str:
    return os.path.splitext(path)[1].lower()


def is_illustrated(target: str) -> bool:
    return _suffix(target) in (".html", ".htm", ".pdf")


def check_reports(targets: Sequence[str], inputs: Sequence[str], settings: Settings) -> None:
    for target in targets:
        if _suffix(target) not in STREAMED and not is_illustrated(target) and not is_geopackage(target):
            raise CallError(tr("The report {path} must end in .json, .csv, .gpkg, .html or .pdf.", path=target))
        check_target(target, inputs, settings)


def check_repair_reports(targets: Sequence[str], path: str, settings: Settings) -> None:
    for target in targets:
        if is_geopackage(target):
            message = tr(
                "A repair has no GeoPackage report. For a map of what is left, validate the repaired copy with "
                "--report {path}.",
                path=target,
            )
            raise CallError(message)
        if _suffix(target) not in STREAMED and not is_illustrated(target):
            raise CallError(tr("The report {path} must end in .json, .csv, .html or .pdf.", path=target))
        check_target(target, [path], settings)


def open_reports(targets: Sequence[str], settings: Settings, max_pictures: int) -> Iterator[ReportSink]:
    """The quick ones first."""
    yield from (ReportFile(target, settings) for target in targets if _suffix(target) in STREAMED)
    if maps := list(filter(is_geopackage, targets)):
        from citygauge.report.geopackage.sink import GeoPackageReport  # loads shapely

        yield from map(GeoPackageReport, maps)
    if illustrated := list(filter(is_illustrated, targets)):
        from citygauge_app.cli.illustrated import IllustratedReports

        yield IllustratedReports(illustrated, settings, max_pictures)
