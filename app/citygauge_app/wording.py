"""Phrases that the window, the pictures and the reports share."""

import os
import sys
from collections.abc import Iterable, Sequence
from dataclasses import astuple

import numpy as np

from citygauge.i18n import later, length, ntr, quantity, tr
from citygauge.model.features import State
from citygauge.model.findings import Counts, FileReport, Finding
from citygauge.model.settings import Settings, Severity
from citygauge.rules import RULES
from citygauge_viewer.choices import Selection
from citygauge_viewer.city import City

_STATES = {
    State.VALID: later("valid"),
    State.WARNINGS: later("warnings"),
    State.NOT_CHECKED: later("not checked"),
    State.ERRORS: later("errors"),
}


def dotted(*parts: str | None) -> str:
    return " · ".join(part for part in parts if part)


def printable(text: str) -> str:
    """A file's name may hold bytes that are no text."""
    return text.encode("utf-8", "replace").decode()


def file_name(path: str) -> str:
    return printable(os.path.basename(os.path.normpath(path)))


def files_name(paths: Sequence[str]) -> str:
    if len(paths) < 2:
        return file_name(paths[0]) if paths else ""
    return ntr("{name} and {n} more file", "{name} and {n} more files", len(paths) - 1, name=file_name(paths[0]))


def some(names: Sequence[str], most: int) -> str:
    listed = ", ".join(names[:most])
    return listed if len(names) <= most else tr("{names} and {count} more", names=listed, count=len(names) - most)


def state_name(state: int) -> str:
    return tr(_STATES[State(state)])


def severity_name(severity: Severity) -> str:
    return tr("Error") if severity == Severity.ERROR else tr("Warning")


def rule_title(code: int) -> str:
    return f"{code} {tr(RULES[code].title)}"


def lod_name(label: str | None) -> str:
    return f"LoD{label}" if label else ""


def line_name(line: int | None) -> str:
    return tr("line {line}", line=line) if line else ""


def feature_name(city: City, feature: int) -> str:
    return city.ids[feature] or city.names[feature] or city.type_of(feature)


def measure(finding: Finding) -> str:
    """The measured value, if it means something without its sentence."""
    return quantity(finding.measured, finding.unit) if finding.measured and finding.unit != "count" else ""


def counts_of(city: City) -> Counts:
    """The sum over all models; of one that is still being read, what has arrived."""
    parts = [
        model.report.counts if model.report else _counts_so_far(city, row) for row, model in enumerate(city.models)
    ]
    sums = map(sum, zip(astuple(Counts()), *map(astuple, parts), strict=True))
    return Counts(**dict(zip(Counts.__slots__, sums, strict=True)))


def verdict(city: City) -> tuple[State, str]:
    counts = counts_of(city)
    if counts.invalid_features:
        many = ntr("{n} feature has errors", "{n} features have errors", counts.invalid_features)
        return State.ERRORS, many
    if counts.errors and not counts.features and len(city.models) == 1:
        return State.ERRORS, tr("The file cannot be read")
    if counts.errors:
        return State.ERRORS, ntr("{n} error outside the features", "{n} errors outside the features", counts.errors)
    if any(model.report is None or model.report.not_checked for model in city.models):
        return State.NOT_CHECKED, tr("No errors found, but not everything was checked")
    if counts.warnings:
        return State.WARNINGS, ntr("Valid, with {n} warning", "Valid, with {n} warnings", counts.warnings)
    return State.VALID, tr("Valid: no errors, no warnings")


def tallies(counts: Counts) -> list[tuple[State, int, str]]:
    return [
        (State.ERRORS, counts.invalid_features, tr("with errors")),
        (State.WARNINGS, counts.warned_features, tr("with warnings")),
        (State.NOT_CHECKED, counts.unchecked_features, tr("not checked")),
        (State.VALID, counts.valid_features, tr("valid")),
    ]


def size_of(counts: Counts) -> str:
    return dotted(
        ntr("{n} feature", "{n} features", counts.features), ntr("{n} polygon", "{n} polygons", counts.polygons)
    )


def file_facts(reports: Sequence[FileReport]) -> list[tuple[str, str]]:
    checked = bool(reports) and all(report.schema_checked for report in reports)
    facts = [
        (tr("Format"), _listed(report.format for report in reports)),
        (tr("Reference system"), _listed(report.crs for report in reports) or tr("none stated")),
        (tr("Coordinates"), _listed(report.crs_note for report in reports)),
        (tr("XML schema"), tr("checked") if checked else tr("not checked")),
    ]
    return [(name, value) for name, value in facts if value and reports]


def settings_facts(settings: Settings) -> list[tuple[str, str]]:
    changed = [f"{code} {severity_name(level) if level else tr('off')}" for code, level in settings.severities.items()]
    facts = [
        (tr("Profile"), file_name(settings.profile)),
        (tr("Snap distance"), length(settings.snap_tol)),
        (tr("Planarity"), f"{length(settings.planarity_tol)} ({settings.planarity})"),
        (tr("Fold angle"), quantity(settings.fold_tol, "deg")),
        (tr("Changed rules"), ", ".join(changed)),
        (tr("System set to"), settings.crs or ""),
        (tr("Axes set to"), "" if settings.axis_order == "auto" else settings.axis_order),
    ]
    return [(name, value) for name, value in facts if value]


def caption(city: City, selection: Selection) -> tuple[str, str]:
    """A heading and a line of detail for a picture."""
    if selection.problem >= 0:
        finding, model = city.findings[selection.problem], city.models[city.problems.model[selection.problem]]
        heading = dotted(rule_title(finding.code), finding.feature)
        return heading, dotted(finding.message, file_name(model.path), line_name(finding.line))
    if selection.feature >= 0:
        top = int(city.features.top[selection.feature])
        codes = dict.fromkeys(city.problems.code[city.problems_of(top)].tolist())
        found = some([rule_title(code) for code in codes], 3) or state_name(city.features.state[top])
        path = city.models[city.features.model[top]].path
        return dotted(feature_name(city, top), city.names[top], city.type_of(top)), dotted(found, file_name(path))
    return files_name([model.path for model in city.models]), dotted(verdict(city)[1], size_of(counts_of(city)))


def opengl_remedy() -> str:
    if sys.platform in ("win32", "darwin"):
        return tr("Update the graphics driver. In a virtual machine or a remote session, turn on 3D acceleration.")
    return tr("Install Mesa; on Debian and Ubuntu: sudo apt install libgl1 libegl1 libgl1-mesa-dri")


def _listed(values: Iterable[str | None]) -> str:
    return some(list(dict.fromkeys(filter(None, values))), 3)


def _counts_so_far(city: City, model: int) -> Counts:
    features, errors = city.features, city.problems.error[city.problems.model == model]
    states = np.bincount(features.state[(features.parent < 0) & (features.model == model)], minlength=4).tolist()
    return Counts(
        features=sum(states),
        valid_features=states[State.VALID],
        warned_features=states[State.WARNINGS],
        unchecked_features=states[State.NOT_CHECKED],
        invalid_features=states[State.ERRORS],
        polygons=sum(len(stretch.face_ids) for stretch in city.stretches if stretch.model == model),
        errors=int(errors.sum()),
        warnings=int((~errors).sum()),
    )
