"""What a report says of a baseline and a review, and of being only a part."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from citygauge.arrays import Ints
from citygauge.i18n import ntr, number, tr
from citygauge.model.delivery import Assessment, FiledFinding
from citygauge.model.findings import Finding
from citygauge_app import wording
from citygauge_app.reports.check.sections import Lister, Mark, by_size, marks_of
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.scene import palette

MOST_UNFOLDED = 3  # findings of one rule in one feature; more share a row


@dataclass(frozen=True, slots=True)
class NoticeBox:
    """A box below the verdict."""

    title: str
    text: str
    is_caution: bool = False


@dataclass(frozen=True, slots=True)
class SettledRow:
    """A finding that needs no mending, or several of one rule in one feature."""

    code: int
    colour: str
    rule: str
    subject: str  # the feature, or the file
    place: str
    message: str
    marks: tuple[Mark, ...] = ()


@dataclass(frozen=True, slots=True)
class ReasonGroup:
    text: str
    count: str
    rows: list[SettledRow]


def part_notice(listed: int, total: int, gone: int, about_filter: str) -> NoticeBox:
    if gone and not listed:
        title = ntr(
            "This report is a part: it lists only {n} finding that is gone.",
            "This report is a part: it lists only {n} findings that are gone.",
            gone,
        )
    else:
        title = ntr(
            "This report is a part: it lists {listed} of {n} finding.",
            "This report is a part: it lists {listed} of {n} findings.",
            total,
            listed=number(listed),
        )
    which = tr("Chosen: {filter}", filter=about_filter) + "\n" if about_filter else ""
    return NoticeBox(title, which + tr("The verdict and all counts but those by rule are of the whole check."), True)


def notices(assessment: Assessment) -> Iterator[NoticeBox]:
    if assessment.baseline is not None:
        title = tr("Findings compared with the last delivery: {name}", name=wording.file_name(assessment.baseline))
        yield NoticeBox(title, wording.triage_counts(replace(assessment, accepted=0, lapsed=0)))
    if assessment.review is not None or assessment.accepted or assessment.lapsed:
        name = wording.file_name(assessment.review) if assessment.review else ""
        counts = wording.triage_counts(replace(assessment, baseline=None)) or tr("It accepts none of these findings.")
        meaning = tr("Accepted findings are left out of the verdict, but not of the counts: they are still faults.")
        title = tr("Review: {name}", name=name or tr("not saved"))
        yield NoticeBox(title, f"{counts}\n{meaning}" if assessment.accepted else counts)
    if assessment.remarks:
        yield NoticeBox(tr("Compare with care"), "\n".join(assessment.remarks), True)


def accepted_by_reason(
    city: City, triage: Triage, lister: Lister, problems: Ints, files: list[str]
) -> list[ReasonGroup]:
    """The reason that covers most comes first."""
    by_reason: dict[str, dict[tuple[int, int, int], list[int]]] = {}
    table = city.problems
    for problem in problems.tolist():
        key = int(table.code[problem]), int(table.model[problem]), int(table.top[problem])
        by_reason.setdefault(triage.finding(city, problem).accepted or "", {}).setdefault(key, []).append(problem)
    sizes = {reason: sum(map(len, alike.values())) for reason, alike in by_reason.items()}
    reasons = []
    for reason in sorted(by_reason, key=lambda each: -sizes[each]):
        rows: list[SettledRow] = []
        for (_, model, top), alike in sorted(by_reason[reason].items()):
            subject = wording.feature_name(city, top) if top >= 0 else files[model]
            file = files[model] if top >= 0 and len(files) > 1 else ""
            rows += _rows(
                subject,
                [
                    (wording.dotted(file, lister.part_name(row, with_id=False)), triage.finding(city, row))
                    for row in alike
                ],
            )
        reasons.append(
            ReasonGroup(reason or tr("No reason given"), ntr("{n} finding", "{n} findings", sizes[reason]), rows)
        )
    return reasons


def gone_rows(gone: Sequence[FiledFinding]) -> list[SettledRow]:
    """Files and lines are those of the baseline."""
    paths = list(dict.fromkeys(path for path, _ in gone))
    names = dict(zip(paths, wording.file_names(paths), strict=True))
    alike: dict[tuple[int, str, str], list[Finding]] = {}
    for path, finding in gone:
        unmarked = replace(finding, novelty=None, lapsed=None)  # its marks were against the delivery before that
        alike.setdefault((finding.code, names[path], finding.feature or ""), []).append(unmarked)
    return [
        row
        for (_, file, feature), findings in sorted(alike.items(), key=lambda item: item[0])
        for row in _rows(feature or file, [(file if feature else "", finding) for finding in findings])
    ]


def _rows(subject: str, placed: list[tuple[str, Finding]]) -> list[SettledRow]:
    """For the findings of one rule in one feature, each with its place."""
    rows = [
        SettledRow(
            code=finding.code,
            colour=palette.code_colour(finding.code),
            rule=wording.rule_title(finding.code),
            subject=subject,
            place=wording.dotted(place, wording.line_name(finding.line)),
            message=finding.message,
            marks=marks_of(finding),
        )
        for place, finding in (placed[index] for index in by_size([finding for _, finding in placed]))
    ]
    if len(rows) <= MOST_UNFOLDED:
        return rows
    message = tr("{count} findings, of which the worst: {message}", count=number(len(rows)), message=rows[0].message)
    return [replace(rows[0], message=message, marks=tuple(dict.fromkeys(mark for row in rows for mark in row.marks)))]
