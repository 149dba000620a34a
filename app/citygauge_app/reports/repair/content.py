"""What the report of a repair says, in the order in which it says it. HTML and PDF only lay it out."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from citygauge.i18n import length, ntr, number, tr
from citygauge.model.codes import Code
from citygauge.model.features import State
from citygauge.model.findings import Counts, Finding
from citygauge.model.repairs import FeatureRepair, FileRepair, RepairReport
from citygauge.model.settings import Severity
from citygauge.report.repair_digest import errors_by_rule, errors_in
from citygauge.version import VERSION
from citygauge_app import wording
from citygauge_viewer.scene import palette

MOST_SENTENCES = 12  # in one list
_DECIMALS = 3  # of m² and m³; a smaller change comes from rounding, and must not decide the order


class Fault(NamedTuple):
    colour: str
    text: str


@dataclass(slots=True)
class Side:
    """A feature before or after."""

    faults: list[Fault]
    picture: bytes | None = None


@dataclass(frozen=True, slots=True)
class Change:
    file: FileRepair
    repair: FeatureRepair
    title: str
    detail: str
    before: Side
    after: Side
    edits: list[str]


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
    return {
        "rules": tr("Errors by rule"),
        "none": tr("No errors"),
        "settings": tr("Input and settings"),
        "files": tr("Files"),
        "before": tr("Before"),
        "after": tr("After"),
        "changes": tr("Changed features, largest change first"),
        "ranking": tr(
            "They are ranked by the largest of the move and the side lengths of the changes in area and volume."
        ),
        "edits": tr("Edits"),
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
    changes = [_change(*feature) for feature in features if feature[2].edits]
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
        size=wording.dotted(wording.size_of(size), _move(move) if changes else tr("nothing was changed")),
        tallies=_tallies(repairs),
        notes=_listed(f"{name}: {note}" for file, name in files for note in _notes(file)),
        rules=_rules(report.files),
        facts=[(tr("Move allowed"), length(report.max_move)), *wording.settings_facts(report.settings)],
        files=[(name, wording.dotted(_errors_before_and_after([file]), _output(file))) for file, name in files],
        changes=sorted(changes, key=lambda change: _extent(change.repair), reverse=True),
        left=[Rest(name, "", lines, []) for file, name in files if (lines := _error_lines(file.findings))]
        + [_rest(name, repair) for _, name, repair in features if repair.reasons or errors_in(repair.after)],
    )


def faults_of(findings: Sequence[Finding], numbered: Sequence[int] = ()) -> list[Fault]:
    """One line for each rule. `numbered` has the code of each label in the picture; those of a rule are together."""
    faults = []
    for code, count in Counter(finding.code for finding in sorted(findings, key=_gravity)).items():
        labels = [f"#{place}" for place, each in enumerate(numbered, 1) if each == code]
        span = "\N{EN DASH}".join(dict.fromkeys(labels[:1] + labels[-1:]))
        faults.append(Fault(palette.code_colour(code), wording.dotted(_times(wording.rule_title(code), count), span)))
    return faults


def _gravity(finding: Finding) -> tuple[bool, int]:
    return finding.severity != Severity.ERROR, finding.code


def _extent(repair: FeatureRepair) -> float:
    volume, area = (abs(round(change or 0, _DECIMALS)) for change in (repair.volume_change, repair.area_change))
    return max(float(volume ** (1 / 3)), float(area**0.5), repair.largest_move)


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


def _change(file: FileRepair, file_name: str, repair: FeatureRepair) -> Change:
    detail = wording.dotted(
        tr("partly mended") if errors_in(repair.after) else "",
        "" if repair.volume_change is None else tr("volume {change} m³", change=_signed(repair.volume_change)),
        tr("area {change} m²", change=_signed(repair.area_change)),
        _move(repair.largest_move),
        file_name,
        _first_line(repair),
    )
    no_fault = [Fault(palette.state_colour(State.VALID), tr("No findings."))]
    before, after = (Side(faults_of(findings) or no_fault) for findings in (repair.before, repair.after))
    return Change(file, repair, _name(repair), detail, before, after, _listed(edit.message for edit in repair.edits))


def _rest(file_name: str, repair: FeatureRepair) -> Rest:
    detail = wording.dotted(tr("partly mended") if repair.edits and errors_in(repair.after) else "", file_name)
    return Rest(_name(repair), detail, _error_lines(repair.after), _listed(repair.reasons))


def _error_lines(findings: Iterable[Finding]) -> list[str]:
    """One for each rule, with the first of its errors as the example."""
    errors = errors_in(findings)
    first = {each.code: each for each in reversed(errors)}
    return [
        wording.dotted(_times(wording.rule_title(code), count), wording.cause(first[code]))
        for code, count in sorted(Counter(each.code for each in errors).items())
    ]


def _name(repair: FeatureRepair) -> str:
    return repair.feature or tr("Feature without an id")


def _first_line(repair: FeatureRepair) -> str:
    """It tells apart the features that lack an id, or share one."""
    line = min((finding.line for finding in repair.before if finding.line), default=None)
    return wording.line_name(line).replace(" ", "\N{NO-BREAK SPACE}")


def _move(metres: float) -> str:
    return tr("largest move {distance}", distance=length(metres)) if metres else tr("no point moved")


def _signed(change: float) -> str:
    change = round(change, _DECIMALS)
    return ("+" if change > 0 else "\N{MINUS SIGN}" if change < 0 else "±") + number(abs(change))


def _times(text: str, count: int) -> str:
    return text if count == 1 else f"{text} ({number(count)} \N{MULTIPLICATION SIGN})"


def _listed(sentences: Iterable[str]) -> list[str]:
    """Each sentence once, and no more than can be read."""
    counted = list(Counter(sentences).items())
    more = sum(count for _, count in counted[MOST_SENTENCES:])
    shown = [_times(sentence, count) for sentence, count in counted[:MOST_SENTENCES]]
    return shown + [tr("and {count} more", count=number(more))] * bool(more)
