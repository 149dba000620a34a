"""What the report of a repair says, in the order in which it says it. HTML and PDF only lay it out."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime

from citygauge.i18n import length, ntr, number, tr
from citygauge.model.codes import Code
from citygauge.model.features import State
from citygauge.model.findings import Counts, Finding
from citygauge.model.repairs import FeatureRepair, FileRepair, RepairReport
from citygauge.report.repair_digest import errors_by_rule, errors_in
from citygauge.version import VERSION
from citygauge_app import wording
from citygauge_app.reports.changes.content import (
    Change,
    change_headings,
    changes_of,
    listed,
    move_in_words,
    name_of,
    times,
)
from citygauge_viewer.scene import palette


@dataclass(frozen=True, slots=True)
class Rest:
    """What was left of a feature's errors, or of a file's own."""

    title: str
    detail: str
    errors: list[str]
    reasons: list[str]


@dataclass(frozen=True, slots=True)
class RuleRow:
    colour: str
    title: str
    before: str
    after: str


@dataclass(slots=True)
class RepairContent:
    title: str
    byline: str
    headlines: list[str]
    verdict_colour: str
    size: str
    tallies: list[tuple[str, str, str]]  # colour, count, label
    notes: list[str]
    rules: list[RuleRow]
    facts: list[tuple[str, str]]
    files: list[tuple[str, str]]
    changes: list[Change]
    left: list[Rest]


def headings() -> dict[str, str]:
    return change_headings() | {
        "rules": tr("Errors by rule"),
        "none": tr("No errors"),
        "settings": tr("Input and settings"),
        "files": tr("Files"),
        "left": tr("What was left, and why"),
        "lines": tr("These line numbers are those of the repaired file."),
        "errors": tr("What is still wrong"),
        "why": tr("Why it was left"),
    }


def compose(report: RepairReport) -> RepairContent:
    """All of the report but its pictures."""
    files = list(zip(report.files, wording.file_names([file.path for file in report.files]), strict=True))
    features = [(file, name if len(files) > 1 else "", each) for file, name in files for each in file.features]
    repairs = [repair for *_, repair in features]
    changes = changes_of([(file.path, each) for file, _, each in features], [file.path for file in report.files])
    unchecked = sum(file.after.unchecked_features for file in report.files)
    state = State.ERRORS if report.errors_left else State.NOT_CHECKED if unchecked else State.VALID
    size = Counts(
        features=sum(file.before.features for file in report.files),
        polygons=sum(file.before.polygons for file in report.files),
    )
    move = max((repair.largest_move for repair in repairs), default=0.0)
    return RepairContent(
        title=wording.files_name([file.path for file in report.files]),
        byline=wording.dotted(tr("Repair report"), f"citygauge {VERSION}", f"{datetime.now():%Y-%m-%d %H:%M}"),
        headlines=[_errors_before_and_after(report.files)]
        + [ntr("{n} feature was not fully checked", "{n} features were not fully checked", unchecked)]
        * bool(unchecked),
        verdict_colour=palette.state_colour(state),
        size=wording.dotted(wording.size_of(size), move_in_words(move) if changes else tr("nothing was changed")),
        tallies=_tallies(repairs),
        notes=listed(f"{name}: {note}" for file, name in files for note in _notes(file)),
        rules=_rules(report.files),
        facts=[(tr("Move allowed"), length(report.max_move)), *wording.settings_facts(report.settings)],
        files=[(name, wording.dotted(_errors_before_and_after([file]), _output(file))) for file, name in files],
        changes=changes,
        left=[Rest(name, "", lines, []) for file, name in files if (lines := _error_lines(file.findings))]
        + [_rest(name, repair) for _, name, repair in features if repair.reasons or errors_in(repair.after)],
    )


def _errors_before_and_after(files: Sequence[FileRepair]) -> str:
    before, after = sum(file.before.errors for file in files), sum(file.after.errors for file in files)
    return ntr("{n} error before, {after} after", "{n} errors before, {after} after", before, after=number(after))


def _notes(file: FileRepair) -> list[str]:
    return [wording.cause(finding) for finding in file.findings if finding.code == Code.UNREADABLE_FILE] + [*file.notes]


def _output(file: FileRepair) -> str:
    return tr("saved as {name}", name=wording.file_name(file.output)) if file.output else tr("not saved")


def _tallies(repairs: Sequence[FeatureRepair]) -> list[tuple[str, str, str]]:
    faulty = [repair for repair in repairs if errors_in(repair.after)]
    partly = sum(bool(repair.edits) for repair in faulty)
    sound = [repair for repair in repairs if not errors_in(repair.after)]
    tallies = [
        (State.VALID, sum(bool(errors_in(repair.before)) for repair in sound), tr("mended")),
        (State.WARNINGS, partly, tr("partly mended")),
        (State.ERRORS, len(faulty) - partly, tr("left as they were")),
    ]
    if others := sum(bool(repair.edits) and not errors_in(repair.before) for repair in sound):
        tallies.append((State.NOT_CHECKED, others, tr("changed, had no error")))
    return [(palette.state_colour(state), number(count), label) for state, count, label in tallies]


def _rules(files: Sequence[FileRepair]) -> list[RuleRow]:
    """Errors only: a repair leaves warnings alone, and knows only those of the features that it lists."""
    counts = errors_by_rule(files)
    return [
        RuleRow(palette.code_colour(code), wording.rule_title(code), number(before), number(after))
        for code, (before, after) in counts.items()
    ]


def _rest(file_name: str, repair: FeatureRepair) -> Rest:
    detail = wording.dotted(tr("partly mended") if repair.edits and errors_in(repair.after) else "", file_name)
    return Rest(name_of(repair), detail, _error_lines(repair.after), listed(repair.reasons))


def _error_lines(findings: Iterable[Finding]) -> list[str]:
    """One for each rule, with the first of its errors as the example."""
    errors = errors_in(findings)
    first = {each.code: each for each in reversed(errors)}
    return [
        wording.dotted(times(wording.rule_title(code), count), wording.cause(first[code]))
        for code, count in sorted(Counter(each.code for each in errors).items())
    ]
