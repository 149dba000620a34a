"""The findings of a feature or a file as a report lists them: by rule, and there the new and the worst first."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from citygauge.arrays import Ints, groups, ints
from citygauge.i18n import ntr, number, tr
from citygauge.model.findings import Finding, Novelty
from citygauge.report.digest import by_remedy_and_message, culprit_place
from citygauge.rules import RULES
from citygauge_app import wording
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.city.tables.measures import Sizes, measures_of
from citygauge_viewer.scene import palette

MOST_ENTRIES = 25  # of one rule in one feature
MOST_PARTS = 15  # named under one rule


@dataclass(frozen=True, slots=True)
class Mark:
    """What a baseline or a review says of a finding."""

    text: str
    is_urgent: bool


@dataclass(frozen=True, slots=True)
class ListedFinding:
    number: int  # as in the picture
    message: str  # "" if it is that of the entry before
    place: str
    line: str
    marks: tuple[Mark, ...] = ()
    lapse: str = ""  # why it was accepted, before it grew


@dataclass(frozen=True, slots=True)
class Advice:
    """A remedy, and the entries that it mends."""

    remedy: str
    entries: list[ListedFinding]


@dataclass(frozen=True, slots=True)
class PartCount:
    name: str
    worst: str  # its measured value
    count: str


@dataclass(slots=True)
class RuleGroup:
    code: int
    title: str
    colour: str
    severity: str
    count: str
    marks: str = ""  # how many are new, and how many accepted
    parts: list[PartCount] = field(default_factory=list)  # where there are too many findings to list
    advice: list[Advice] = field(default_factory=list)
    omitted: str = ""


@dataclass(slots=True)
class FindingSection:
    """The findings of one feature, or those of a file as a whole."""

    title: str
    detail: str
    model: int
    rules: list[RuleGroup]
    problems: list[int]  # rows of the city, in the order of the entries
    picture: bytes | None = None


class Lister:
    def __init__(self, city: City, triage: Triage) -> None:
        self._city, self._triage = city, triage
        self.urgent = triage.new.copy()  # per problem: it is new, or its acceptance has lapsed
        self.urgent[[row for row, finding in triage.marked.items() if finding.lapsed is not None]] = True

    def by_rule(self, problems: Ints) -> list[Ints]:
        """Errors first, then by code."""
        table = self._city.problems
        return [problems[rows] for _, rows in groups(table.code[problems] + 1000 * ~table.error[problems])]

    def worst_first(self, problems: Ints) -> Ints:
        """Of one rule."""
        if len(problems) == 1:
            return problems
        return problems[by_size([self._city.findings[problem] for problem in problems.tolist()])]

    def rule(self, problems: Ints) -> RuleGroup:
        first = self._city.findings[problems[0]]
        rule, severity = RULES[first.code], wording.severity_name(first.severity)
        new, accepted = int(self._triage.new[problems].sum()), int(self._triage.accepted[problems].sum())
        marks = wording.dotted(
            tr("{n} new", n=number(new)) if new else "", tr("{n} accepted", n=number(accepted)) if accepted else ""
        )
        colour = palette.code_colour(rule.code)
        return RuleGroup(rule.code, tr(rule.title), colour, severity, number(len(problems)), marks)

    def section(self, title: str, detail: str, problems: Ints) -> FindingSection:
        """A rule with urgent findings leads, since the picture is framed on the first."""
        section = FindingSection(title, detail, int(self._city.problems.model[problems[0]]), [], [])
        for of_rule in sorted(self.by_rule(problems), key=lambda rows: not self.urgent[rows].any()):
            rows = self.worst_first(of_rule)
            rule, more = self.rule(rows), len(rows) - MOST_ENTRIES
            shown = rows[np.argsort(~self.urgent[rows], kind="stable")][:MOST_ENTRIES].tolist()
            for remedy, messages in by_remedy_and_message([self._city.findings[problem] for problem in shown]).items():
                entries = []
                for indices in messages.values():
                    for index in indices:
                        section.problems.append(shown[index])
                        entries.append(self._entry(len(section.problems), shown[index], index != indices[0], more > 0))
                rule.advice.append(Advice(remedy, entries))
            if more > 0:
                rule.parts = self._parts(rows)
                rule.omitted = ntr(
                    "{n} more is listed in the CSV report.", "{n} more are listed in the CSV report.", more
                )
            section.rules.append(rule)
        return section

    def part_name(self, problem: int, with_id: bool = True) -> str:
        """Of the nested feature that holds the geometry; empty if the top-level feature does."""
        city = self._city
        part = int(city.problems.feature[problem])
        if part == city.problems.top[problem]:
            return ""
        unnamed = city.ids[part] or wording.line_name(int(city.features.line[part])) if with_id else ""
        return f"{city.type_of(part)} {city.names[part] or unnamed}".strip()

    def _parts(self, worst_first: Ints) -> list[PartCount]:
        """First the parts that have most. There are none if the feature holds them all itself."""
        city = self._city
        of_parts = sorted(
            (rows for _, rows in groups(city.problems.feature[worst_first])), key=lambda rows: (-len(rows), rows[0])
        )
        parts = []
        for rows in of_parts[:MOST_PARTS]:
            worst = int(worst_first[rows[0]])
            parts.append(PartCount(self.part_name(worst), wording.measure(city.findings[worst]), number(len(rows))))
        if not any(part.name for part in parts):
            return []
        parts = [PartCount(part.name or tr("the feature itself"), part.worst, part.count) for part in parts]
        if rest := [len(rows) for rows in of_parts[MOST_PARTS:]]:
            parts.append(PartCount(ntr("{n} more part", "{n} more parts", len(rest)), "", number(sum(rest))))
        return parts

    def _entry(self, position: int, problem: int, is_repeat: bool, is_among_many: bool) -> ListedFinding:
        finding = self._triage.finding(self._city, problem)
        culprit = culprit_place(finding) or wording.some(finding.polygons, 1)
        # Beside the culprit's id, that of a part without a name only lengthens the line.
        part = self.part_name(problem, with_id=is_among_many or not culprit) or (None if culprit else finding.part)
        return ListedFinding(
            number=position,
            message="" if is_repeat else finding.message,
            place=" › ".join(filter(None, (part, finding.geometry, culprit))),
            line=wording.line_name(finding.line),
            marks=marks_of(finding),
            lapse="" if finding.lapsed is None else tr("Accepted before it grew: {reason}", reason=finding.lapsed),
        )


def marks_of(finding: Finding) -> tuple[Mark, ...]:
    marks = []
    if finding.novelty:
        marks.append(Mark(tr("new"), True) if finding.novelty is Novelty.NEW else Mark(tr("known"), False))
    if finding.lapsed is not None:
        marks.append(Mark(tr("lapsed"), True))
    return tuple(marks)


def by_size(findings: Sequence[Finding]) -> Ints:
    """The indices of findings of one rule, in the order of the window's list: the worst first, equals by line."""
    sizes = Sizes.of(ints([finding.code for finding in findings]), **measures_of(findings))
    return np.lexsort((ints([finding.line or 0 for finding in findings]), -sizes.badness, sizes.unit))
