"""What an illustrated report says, in the order in which it says it. HTML and PDF only lay it out."""

from collections.abc import Container
from dataclasses import dataclass, field, replace
from datetime import datetime

import numpy as np

from citygauge.arrays import Bools, Ints, groups
from citygauge.i18n import ntr, number, tr
from citygauge.model.findings import Finding
from citygauge.model.settings import Settings
from citygauge.report.digest import by_remedy_and_message, culprit_place
from citygauge.rules import RULES
from citygauge.version import VERSION
from citygauge_app import summary, wording
from citygauge_app.reports.states import MendsInReport, shown_state
from citygauge_viewer.city.city import City
from citygauge_viewer.city.triage import Triage
from citygauge_viewer.scene import palette

DEFAULT_PICTURES = 50
MOST_ENTRIES = 25  # of one rule in one feature
MOST_UNREADABLE = 8  # files named on the first page; all have their section
_MOST_UNCHECKED = 12  # features named under one reason


@dataclass(frozen=True, slots=True)
class Pin:
    """A view that the user put into the report."""

    picture: bytes
    heading: str
    detail: str
    state: str = ""  # what it shows, if not the files as they are
    note: str = ""


@dataclass(frozen=True, slots=True)
class Entry:
    number: int  # as in the picture
    message: str  # "" if it is that of the entry before
    place: str
    line: str


@dataclass(frozen=True, slots=True)
class Advice:
    """A remedy, and the entries that it mends."""

    remedy: str
    entries: list[Entry]


@dataclass(slots=True)
class RuleGroup:
    code: int
    title: str
    colour: str
    severity: str
    count: str
    advice: list[Advice] = field(default_factory=list)
    omitted: str = ""


@dataclass(slots=True)
class Section:
    """The findings of one feature, or those of a file as a whole."""

    title: str
    detail: str
    rules: list[RuleGroup]
    problems: list[int]  # rows of the city, in the order of the entries
    picture: bytes | None = None


@dataclass(slots=True)
class Content:
    title: str
    byline: str
    headlines: list[str]
    verdict_colour: str
    size: str
    mends: MendsInReport
    unreadable: list[tuple[str, str]]  # file, cause
    more_unreadable: str
    tallies: list[tuple[str, str, str]]  # colour, count, label
    beyond_tallies: str
    rules: list[RuleGroup]
    facts: list[tuple[str, str]]
    files: list[tuple[str, str]]
    pins: list[Pin]
    file_sections: list[Section]
    feature_sections: list[Section]
    not_checked: list[tuple[str, str]]
    overview: bytes | None = None
    picture_notes: list[str] = field(default_factory=list)


def compose(
    city: City,
    settings: Settings,
    pins: list[Pin],
    complete: bool = True,
    mends: MendsInReport | None = None,
    triage: Triage | None = None,
    only: Bools | None = None,
    about_filter: str = "",
) -> Content:
    """All of the report but its pictures. `complete` is false if the check was stopped."""
    counts, verdict, problems = summary.counts_of(city), wording.verdict(city, complete, triage), city.problems
    names, unreadable = wording.model_names(city), summary.unreadable(city)
    causes = [(names[model], wording.cause(city.findings[problem])) for model, problem in unreadable.items()]
    mends = mends or MendsInReport()
    unmended = shown_state(0) if mends.are_in_place else ""
    standing = np.flatnonzero(city.standing if only is None else city.standing & only)
    more = len(causes) - MOST_UNREADABLE
    placed, loose = standing[problems.top[standing] >= 0], standing[problems.top[standing] < 0]
    rows_of = {top: placed[rows] for top, rows in groups(problems.top[placed])}
    worst_first = sorted(
        rows_of, key=lambda top: (-problems.error[rows_of[top]].sum(), -len(rows_of[top]), *_place(city, top))
    )
    features = [(top, rows_of[top]) for top in worst_first]
    return Content(
        title=wording.files_name([model.path for model in city.models]),
        byline=wording.dotted(tr("Geometry report"), f"citygauge {VERSION}", f"{datetime.now():%Y-%m-%d %H:%M}"),
        headlines=verdict.headlines,
        verdict_colour=palette.state_colour(verdict.state),
        size=wording.size_of(counts),
        mends=mends,
        picture_notes=[about_filter] if about_filter else [],
        unreadable=causes[:MOST_UNREADABLE],
        more_unreadable=tr("and {count} more", count=number(more)) if more > 0 else "",
        tallies=[(palette.state_colour(each), number(count), label) for each, count, label in wording.tallies(counts)],
        beyond_tallies=" ".join(wording.beyond_tallies(city)),
        rules=[_rule(city, rows) for rows in _by_rule(city, standing)],
        facts=wording.file_facts(city.reports) + wording.settings_facts(settings),
        files=_files(city, names, unreadable),
        pins=[replace(pin, heading=wording.dotted(pin.heading, pin.state or unmended)) for pin in pins],
        file_sections=[_section(city, names[model], "", loose[rows]) for model, rows in groups(problems.model[loose])],
        feature_sections=[
            _section(city, wording.feature_name(city, top), _about(city, top, names), rows) for top, rows in features
        ],
        not_checked=_not_checked(city, names),
    )


def _place(city: City, top: int) -> tuple[int, int]:
    return city.features.model[top], city.features.line[top]


def _about(city: City, top: int, files: list[str]) -> str:
    model, line = _place(city, top)
    path = files[model] if len(files) > 1 else ""
    return wording.dotted(city.type_of(top), city.names[top], path, wording.line_name(line))


def _by_rule(city: City, problems: Ints) -> list[Ints]:
    """Errors first, then by code; within a rule by line."""
    problems = problems[np.argsort(city.problems.line[problems], kind="stable")]
    return [problems[rows] for _, rows in groups(city.problems.code[problems] + 1000 * ~city.problems.error[problems])]


def _rule(city: City, problems: Ints) -> RuleGroup:
    first = city.findings[problems[0]]
    rule, severity = RULES[first.code], wording.severity_name(first.severity)
    return RuleGroup(rule.code, tr(rule.title), palette.code_colour(rule.code), severity, number(len(problems)))


def _section(city: City, title: str, detail: str, problems: Ints) -> Section:
    section = Section(title, detail, [], [])
    for rows in _by_rule(city, problems):
        rule = _rule(city, rows)
        shown = rows[:MOST_ENTRIES].tolist()
        for remedy, messages in by_remedy_and_message([city.findings[problem] for problem in shown]).items():
            entries = []
            for indices in messages.values():
                for index in indices:
                    section.problems.append(shown[index])
                    entries.append(_entry(len(section.problems), city.findings[shown[index]], index != indices[0]))
            rule.advice.append(Advice(remedy, entries))
        if (more := len(rows) - MOST_ENTRIES) > 0:
            rule.omitted = ntr("{n} more is listed in the CSV report.", "{n} more are listed in the CSV report.", more)
        section.rules.append(rule)
    return section


def _entry(position: int, finding: Finding, is_repeat: bool) -> Entry:
    culprit = culprit_place(finding) or wording.some(finding.polygons, 1)
    place = " › ".join(filter(None, (finding.geometry, culprit) if culprit else (finding.part, finding.geometry)))
    return Entry(position, "" if is_repeat else finding.message, place, wording.line_name(finding.line))


def _files(city: City, names: list[str], unreadable: Container[int]) -> list[tuple[str, str]]:
    lines = []
    for row, model in enumerate(city.models):
        if (report := model.report) and len(names) > 1:
            counts = report.counts
            trouble = tr("The file cannot be read in full") if counts.features else tr("The file cannot be read")
            facts = wording.dotted(
                trouble if row in unreadable else "",
                wording.size_of(counts),
                ntr("{n} error", "{n} errors", counts.errors),
                ntr("{n} warning", "{n} warnings", counts.warnings),
                tr("not fully checked") if report.not_checked else "",
            )
            lines.append((names[row], facts))
    return lines


def _not_checked(city: City, files: list[str]) -> list[tuple[str, str]]:
    """Each reason, with the features that it holds for."""
    return [
        (reason, wording.some([wording.unchecked_name(city, place, files) for place in places], _MOST_UNCHECKED))
        for reason, places in summary.unchecked(city).items()
    ]
