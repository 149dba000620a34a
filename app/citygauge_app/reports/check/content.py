"""What an illustrated report says, in the order in which it says it. HTML and PDF only lay it out."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

import numpy as np

from citygauge.arrays import Bools, Ints, groups
from citygauge.delivery.review import PinnedView
from citygauge.i18n import number, tr
from citygauge.model.delivery import FiledFinding
from citygauge.model.settings import Settings
from citygauge.version import VERSION
from citygauge_app import summary, wording
from citygauge_app.reports.check import delivery
from citygauge_app.reports.check.file_table import FileListing, file_table
from citygauge_app.reports.check.sections import FindingSection, Lister, RuleGroup
from citygauge_app.reports.states import MendsInReport, shown_state
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.scene import palette

DEFAULT_PICTURES = 50
_MOST_UNCHECKED = 12  # features named under one reason


@dataclass(frozen=True, slots=True)
class Pin:
    """A view that the user put into the report."""

    picture: bytes
    heading: str
    detail: str
    state: str = ""  # what it shows, if not the files as they are
    note: str = ""
    view: PinnedView | None = None  # as a review keeps it


@dataclass(slots=True)
class Content:
    title: str
    byline: str
    headlines: list[str]
    verdict_colour: str
    size: str
    mends: MendsInReport
    notices: list[delivery.NoticeBox]
    unreadable: str  # why a single file cannot be read; of several, their table says it
    tallies: list[tuple[str, str, str]]  # colour, count, label
    beyond_tallies: str
    files: FileListing | None
    coloured: Bools  # the problems that the pictures show
    uncoloured: str  # says which they do not
    rules: list[RuleGroup]
    facts: list[tuple[str, str]]
    pins: list[Pin]
    file_sections: list[FindingSection]
    features_heading: str
    feature_sections: list[FindingSection]
    accepted: list[delivery.ReasonGroup]
    gone: list[delivery.SettledRow]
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
    gone: Sequence[FiledFinding] | None = None,
) -> Content:
    """All of the report but its pictures. `complete` is false if the check was stopped.

    `only` makes it a part, with just these problems, and `about_filter` says how they were chosen. `gone` are the
    baseline's findings that it lists: by default all that are gone, and in a part none.
    """
    triage, mends = triage or Triage.of(city), mends or MendsInReport()
    counts, verdict = summary.counts_of(city), wording.verdict(city, complete, triage)
    problems, names, lister = city.problems, wording.model_names(city), Lister(city, triage)
    listed = city.standing if only is None else city.standing & only
    is_part = only is not None and (bool(about_filter) or not np.array_equal(listed, city.standing))
    if gone is None:
        gone = () if is_part else triage.assessment.gone
    notices = list(delivery.notices(triage.assessment))
    if is_part:
        notices.insert(0, delivery.part_notice(int(listed.sum()), int(city.standing.sum()), len(gone), about_filter))
    to_mend, accepted = listed & ~triage.accepted, np.flatnonzero(listed & triage.accepted)
    placed, loose = np.flatnonzero(to_mend & (problems.top >= 0)), np.flatnonzero(to_mend & (problems.top < 0))
    unreadable = summary.unreadable(city)
    unmended = shown_state(0) if mends.are_in_place else ""
    return Content(
        title=wording.files_name([model.path for model in city.models]),
        byline=wording.dotted(tr("Geometry report"), f"citygauge {VERSION}", f"{datetime.now():%Y-%m-%d %H:%M}"),
        headlines=verdict.headlines,
        verdict_colour=palette.state_colour(verdict.state),
        size=wording.size_of(counts),
        mends=mends,
        notices=notices,
        unreadable=wording.cause(city.findings[unreadable[0]]) if unreadable and len(names) == 1 else "",
        tallies=[(palette.state_colour(each), number(count), label) for each, count, label in wording.tallies(counts)],
        beyond_tallies=" ".join(wording.beyond_tallies(city)),
        files=file_table(city, triage),
        coloured=to_mend,
        uncoloured=_uncoloured(is_part, len(accepted) > 0),
        rules=[lister.rule(rows) for rows in lister.by_rule(np.flatnonzero(listed))],
        facts=wording.file_facts(city.reports) + wording.settings_facts(settings),
        pins=[replace(pin, heading=wording.dotted(pin.heading, pin.state or unmended)) for pin in pins],
        file_sections=[lister.section(names[model], "", loose[rows]) for model, rows in groups(problems.model[loose])],
        features_heading=(
            tr("Faulty features, first those with new or grown faults")
            if lister.urgent[placed].any()
            else tr("Faulty features, worst first")
        ),
        feature_sections=[
            lister.section(wording.feature_name(city, top), _about(city, top, names), rows)
            for top, rows in _by_feature(city, placed, triage.new, lister.urgent)
        ],
        accepted=delivery.accepted_by_reason(city, triage, lister, accepted, names),
        gone=delivery.gone_rows(gone),
        not_checked=_not_checked(city, names),
    )


def _uncoloured(is_part: bool, has_accepted: bool) -> str:
    sentences = [
        tr("The pictures colour only the findings of this part.") if is_part else "",
        tr("Accepted findings have no colour in the pictures.") if has_accepted else "",
    ]
    return " ".join(filter(None, sentences))


def _by_feature(city: City, problems: Ints, new: Bools, urgent: Bools) -> list[tuple[int, Ints]]:
    """Top-level features with their problems. Only the first have pictures, so new errors lead, then the urgent."""

    def rank(feature: tuple[int, Ints]) -> tuple[int, ...]:
        top, rows = feature
        errors, urgents = city.problems.error[rows], urgent[rows]
        return (
            *(-each.sum() for each in (errors & new[rows], errors & urgents, urgents, errors)),
            -len(rows),
            *_place(city, top),
        )

    return sorted(((top, problems[rows]) for top, rows in groups(city.problems.top[problems])), key=rank)


def _place(city: City, top: int) -> tuple[int, int]:
    return city.features.model[top], city.features.line[top]


def _about(city: City, top: int, files: list[str]) -> str:
    model, line = _place(city, top)
    path = files[model] if len(files) > 1 else ""
    return wording.dotted(city.type_of(top), city.names[top], path, wording.line_name(line))


def _not_checked(city: City, files: list[str]) -> list[tuple[str, str]]:
    """Each reason, with the features that it holds for."""
    return [
        (reason, wording.some([wording.unchecked_name(city, place, files) for place in places], _MOST_UNCHECKED))
        for reason, places in summary.unchecked(city).items()
    ]
