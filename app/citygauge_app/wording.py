"""Phrases that the window, the pictures and the reports share."""

import os
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import takewhile
from pathlib import PurePath

import numpy as np

from citygauge.i18n import against_limit, later, length, ntr, number, quantity, tr
from citygauge.model.codes import Code
from citygauge.model.delivery import Assessment
from citygauge.model.features import State
from citygauge.model.findings import Counts, FileReport, Finding
from citygauge.model.settings import Settings, Severity
from citygauge.rules import RULES
from citygauge_app import summary
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.city.parts import path_to, tally
from citygauge_viewer.city.selection import Selection

STEP = "\N{SINGLE RIGHT-POINTING ANGLE QUOTATION MARK}"  # from a node to one that it holds
_STATES = {
    State.VALID: later("valid"),
    State.WARNINGS: later("warnings"),
    State.NOT_CHECKED: later("not checked"),
    State.ERRORS: later("errors"),
}


@dataclass(frozen=True, slots=True)
class Headline:
    state: State
    headlines: list[str]  # all equally true, the gravest first


def dotted(*parts: str | None) -> str:
    return " · ".join(part for part in parts if part)


def printable(text: str) -> str:
    """A file's name may hold bytes that are no text."""
    return text.encode("utf-8", "replace").decode()


def shortened(name: str) -> str:
    return name if len(name) <= 24 else f"{name[:11]}…{name[-12:]}"


def signed(change: float) -> str:
    change = round(change, 3)
    return ("+" if change > 0 else "\N{MINUS SIGN}" if change < 0 else "±") + number(abs(change))


def file_name(path: str) -> str:
    return printable(os.path.basename(os.path.normpath(path)))


def files_name(paths: Sequence[str]) -> str:
    if len(paths) < 2:
        return file_name(paths[0]) if paths else ""
    return ntr("{name} and {n} more file", "{name} and {n} more files", len(paths) - 1, name=file_name(paths[0]))


def model_names(city: City) -> list[str]:
    return file_names([model.path for model in city.models])


def file_names(files: Sequence[str]) -> list[str]:
    """The names of the files; where two are alike, with the folders that tell them apart."""
    names = [file_name(path) for path in files]
    if len(uses := Counter(names)) == len(names):
        return names
    paths = [PurePath(path) for path in files]
    levels = zip(*(path.parent.parts for path in paths), strict=False)
    shared = len(list(takewhile(lambda folders: len(set(folders)) == 1, levels)))
    return [
        printable(str(PurePath(*path.parts[shared:]))) if uses[name] > 1 else name
        for path, name in zip(paths, names, strict=True)
    ]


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


def culprit_line(finding: Finding) -> int | None:
    """Where the edit is to be made. A finding's own line is that of the shell or polygon as a whole."""
    return finding.sources[0].line if finding.sources else finding.line


def ring_name(ring: int) -> str:
    return tr("Hole {n}", n=ring) if ring else tr("Exterior")


def feature_name(city: City, feature: int) -> str:
    return city.ids[feature] or city.names[feature] or city.type_of(feature)


def node_name(city: City, feature: int) -> str:
    return " ".join(city.names[feature].split()) or city.type_of(feature)


def path_below_top(city: City, feature: int) -> list[str]:
    """The names on the way down from a top-level feature, without its own."""
    return [node_name(city, row) for row in path_to(city, feature)[1:]] if feature >= 0 else []


def measure(finding: Finding) -> str:
    """The measured value, if it means something without its sentence."""
    if not finding.measured or finding.unit == "count":
        return ""
    if finding.limit is None:
        return quantity(finding.measured, finding.unit)
    return against_limit(finding.measured, finding.limit, finding.unit)[0]


def verdict(city: City, complete: bool = True, triage: Triage | None = None) -> Headline:
    """As for the exit status, what is known or accepted is left out. It still keeps the verdict from being "valid"."""
    if not complete:
        return Headline(State.NOT_CHECKED, [tr("Stopped: only a part was checked")])
    counts, triage = summary.counts_of(city), triage or Triage.of(city)
    excused = city.standing & (triage.accepted | triage.known)
    if counts.errors > np.count_nonzero(excused & city.problems.error):
        return Headline(State.ERRORS, _with_errors(city, counts, triage))
    is_whole = not any(model.report is None or model.report.not_checked for model in city.models)
    if excused.any():
        headlines = _with_excuses(city, triage) + [tr("Not everything was checked")] * (not is_whole)
        return Headline(State.WARNINGS if is_whole else State.NOT_CHECKED, headlines)
    if not is_whole:
        return Headline(State.NOT_CHECKED, [tr("No errors found, but not everything was checked")])
    if counts.warnings:
        warned = ntr("No errors, but {n} warning", "No errors, but {n} warnings", counts.warnings)
        return Headline(State.WARNINGS, [warned])
    return Headline(State.VALID, [tr("Valid: no errors, no warnings")])


def _with_errors(city: City, counts: Counts, triage: Triage) -> list[str]:
    """The headlines where some errors are neither known nor accepted."""
    problems = city.problems
    errors, placed = city.standing & problems.error, problems.top >= 0
    counting = errors & ~triage.accepted & ~triage.known
    invalid = counts.invalid_features - len(np.setdiff1d(problems.top[errors & placed], problems.top[counting]))
    loose = int(np.count_nonzero(counting & ~placed & (problems.code != Code.UNREADABLE_FILE)))
    if triage.assessment.baseline is None:
        inside = (
            ntr("{n} feature has open errors", "{n} features have open errors", invalid)
            if (errors & triage.accepted).any()
            else ntr("{n} feature has errors", "{n} features have errors", invalid)
        )
        outside = ntr("{n} error outside the features", "{n} errors outside the features", loose)
    else:
        inside = (
            ntr("{n} feature has new, open errors", "{n} features have new, open errors", invalid)
            if (errors & triage.accepted & triage.new).any()
            else ntr("{n} feature has new errors", "{n} features have new errors", invalid)
        )
        outside = ntr("{n} new error outside the features", "{n} new errors outside the features", loose)
    return list(filter(None, [unreadable_files(city), inside if invalid else "", outside if loose else ""]))


def _with_excuses(city: City, triage: Triage) -> list[str]:
    """The headlines where some findings are known or accepted, and so is every error."""
    errors, waiting = city.problems.error, city.standing & ~triage.accepted
    accepted = int(np.count_nonzero(city.standing & triage.accepted))
    warnings = int(np.count_nonzero(waiting & ~errors & ~triage.known))
    if known := int(np.count_nonzero(waiting & errors)):
        first = (
            ntr("No new, open errors; {n} known error remains", "No new, open errors; {n} known errors remain", known)
            if (city.standing & errors & triage.new).any()
            else ntr("No new errors; {n} known error remains", "No new errors; {n} known errors remain", known)
        )
    elif accepted:
        first = ntr("No open errors; {n} finding is accepted", "No open errors; {n} findings are accepted", accepted)
    else:
        known = int(np.count_nonzero(city.standing & triage.known))
        first = ntr("No errors; {n} known warning remains", "No errors; {n} known warnings remain", known)
    if triage.assessment.baseline is None:
        second = ntr("{n} warning is open", "{n} warnings are open", warnings)
    else:
        second = ntr("{n} warning is new", "{n} warnings are new", warnings)
    return [first, second] if warnings else [first]


def triage_counts(assessment: Assessment) -> str:
    """Such as "3 new · 12 known · 1 gone · 4 accepted"; empty with neither a baseline nor anything accepted."""
    compared = [
        tr("{n} new", n=number(assessment.new)),
        tr("{n} known", n=number(assessment.known)),
        tr("{n} gone", n=number(len(assessment.gone))),
    ]
    return dotted(
        *(compared if assessment.baseline is not None else ()),
        tr("{n} accepted", n=number(assessment.accepted)) if assessment.accepted else "",
        tr("{n} lapsed", n=number(assessment.lapsed)) if assessment.lapsed else "",
    )


def unreadable_files(city: City) -> str:
    """Empty if all could be read."""
    reports = [city.models[model].report for model in summary.unreadable(city)]
    if not reports:
        return ""
    in_part = any(report is None or report.counts.features for report in reports)
    if len(city.models) == 1:
        return tr("The file cannot be read in full") if in_part else tr("The file cannot be read")
    count, total = len(reports), number(len(city.models))
    if in_part:
        return ntr(
            "{n} file of {total} cannot be read in full",
            "{n} files of {total} cannot be read in full",
            count,
            total=total,
        )
    return ntr("{n} file of {total} cannot be read", "{n} files of {total} cannot be read", count, total=total)


def cause(finding: Finding) -> str:
    """Why a file cannot be read, and where, if there is a line to name."""
    return dotted(line_name(finding.line), finding.message)


def tallies(counts: Counts) -> list[tuple[State, int, str]]:
    """The states that features are in. Each counts under its worst, so a zero would deny what a worse one covers."""
    states = [
        (State.ERRORS, counts.invalid_features, tr("with errors")),
        (State.NOT_CHECKED, counts.unchecked_features, tr("not fully checked")),
        (State.WARNINGS, counts.warned_features, tr("with warnings only")),
        (State.VALID, counts.valid_features, tr("valid")),
    ]
    return [(state, count, name) for state, count, name in states if count]


def beyond_tallies(city: City) -> list[str]:
    """What the lists hold and the tallies do not show."""
    sentences = []
    if both := summary.invalid_and_unchecked(city):
        sentences.append(
            ntr(
                "{n} feature with errors could not be fully checked.",
                "{n} features with errors could not be fully checked.",
                both,
            )
        )
    if loose := int(np.count_nonzero(city.standing & ~city.problems.error & (city.problems.top < 0))):
        sentences.append(ntr("{n} warning is about a whole file.", "{n} warnings are about a whole file.", loose))
    return sentences


def unchecked_name(city: City, place: summary.Unchecked, files: Sequence[str]) -> str:
    """`files` are the `model_names`."""
    if place.feature < 0:
        return files[place.model]
    name = feature_name(city, place.feature)
    return f"{name} ({files[place.model]})" if len(files) > 1 else name


def size_of(counts: Counts) -> str:
    return dotted(
        ntr("{n} feature", "{n} features", counts.features), ntr("{n} polygon", "{n} polygons", counts.polygons)
    )


def file_facts(reports: Sequence[FileReport]) -> list[tuple[str, str]]:
    checked = bool(reports) and all(report.schema_checked for report in reports)
    facts = [
        (tr("Format"), _listed(report.format for report in reports)),
        (tr("Reference system"), _listed(report.crs for report in reports) or tr("none stated")),
        (tr("Coordinates"), " ".join(dict.fromkeys(report.crs_note for report in reports if report.crs_note))),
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


def caption(city: City, selection: Selection, triage: Triage | None = None) -> tuple[str, str]:
    """A heading and a line of detail for a picture."""
    if selection.problem >= 0:
        finding, model = city.findings[selection.problem], city.models[city.problems.model[selection.problem]]
        steps = list(filter(None, [finding.feature, *path_below_top(city, selection.feature)]))
        heading = dotted(rule_title(finding.code), f" {STEP} ".join(steps))
        return heading, dotted(finding.message, file_name(model.path), line_name(culprit_line(finding)))
    if selection.feature >= 0:
        top, own = int(city.features.top[selection.feature]), tally(city, selection.feature)
        codes = dict.fromkeys(city.problems.code[own.problems].tolist())
        found = some([rule_title(code) for code in codes], 3) or state_name(own.state)
        steps = [dotted(feature_name(city, top), city.names[top]), *path_below_top(city, selection.feature)]
        heading = f" {STEP} ".join(steps) if len(steps) > 1 else dotted(*steps, city.type_of(top))
        return heading, dotted(found, file_name(city.models[city.features.model[top]].path))
    title = files_name([model.path for model in city.models])
    return title, dotted(*verdict(city, triage=triage).headlines, size_of(summary.counts_of(city)))


def opengl_remedy() -> str:
    if sys.platform in ("win32", "darwin"):
        return tr("Update the graphics driver. In a virtual machine or a remote session, turn on 3D acceleration.")
    return tr("Install Mesa; on Debian and Ubuntu: sudo apt install libgl1 libegl1 libgl1-mesa-dri")


def _listed(values: Iterable[str | None]) -> str:
    return some(list(dict.fromkeys(filter(None, values))), 3)
