"""What a report says of each changed feature."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from citygauge.i18n import length, number, tr
from citygauge.model.features import State
from citygauge.model.findings import Finding
from citygauge.model.repairs import FeatureRepair
from citygauge.model.settings import Severity
from citygauge.report.repair_digest import errors_in, extent_of
from citygauge_app import wording
from citygauge_viewer.scene import palette

MOST_SENTENCES = 12  # in one list
_DECIMALS = 3  # of m² and m³; a smaller change comes from rounding


class FaultCount(NamedTuple):
    colour: str
    text: str


@dataclass(slots=True)
class FeatureCondition:
    """A feature before or after."""

    faults: list[FaultCount]
    picture: bytes | None = None


@dataclass(frozen=True, slots=True)
class Change:
    path: str  # of the model
    repair: FeatureRepair
    title: str
    detail: str
    before: FeatureCondition
    after: FeatureCondition
    edits: list[str]


def change_headings() -> dict[str, str]:
    return {
        "before": tr("Before"),
        "after": tr("After"),
        "changes": tr("Changed features, largest change first"),
        "ranking": tr(
            "They are ranked by the largest of the move and the side lengths of the changes in area and volume."
        ),
        "edits": tr("Edits"),
    }


def changes_of(repairs: Iterable[tuple[str, FeatureRepair]], paths: Sequence[str]) -> list[Change]:
    """Those with edits, largest first. Each comes with its model's path; `paths` are those of all models."""
    names = dict(zip(paths, wording.file_names(paths), strict=True))
    changes = [_change(path, names[path] if len(paths) > 1 else "", each) for path, each in repairs if each.edits]
    return sorted(changes, key=lambda change: extent_of(change.repair), reverse=True)


def _change(path: str, file_name: str, repair: FeatureRepair) -> Change:
    detail = wording.dotted(
        tr("partly mended") if errors_in(repair.after) else "",
        "" if repair.volume_change is None else tr("volume {change} m³", change=wording.signed(repair.volume_change)),
        tr("area {change} m²", change=wording.signed(repair.area_change)),
        move_in_words(repair.largest_move),
        file_name,
        _first_line(repair),
    )
    before, after = (FeatureCondition(_faults(findings)) for findings in (repair.before, repair.after))
    return Change(path, repair, name_of(repair), detail, before, after, listed(edit.message for edit in repair.edits))


def _faults(findings: Sequence[Finding]) -> list[FaultCount]:
    """One line for each rule."""
    counts = Counter(finding.code for finding in sorted(findings, key=_gravity))
    faults = [FaultCount(palette.code_colour(code), times(wording.rule_title(code), n)) for code, n in counts.items()]
    return faults or [FaultCount(palette.state_colour(State.VALID), tr("No findings."))]


def _gravity(finding: Finding) -> tuple[bool, int]:
    return finding.severity != Severity.ERROR, finding.code


def name_of(repair: FeatureRepair) -> str:
    return repair.feature or tr("Feature without an id")


def _first_line(repair: FeatureRepair) -> str:
    """It tells apart the features that lack an id, or share one."""
    line = min((finding.line for finding in repair.before if finding.line), default=None)
    return wording.line_name(line).replace(" ", "\N{NO-BREAK SPACE}")


def move_in_words(metres: float) -> str:
    return tr("largest move {distance}", distance=length(metres)) if metres else tr("no point moved")


def times(text: str, count: int) -> str:
    return text if count == 1 else f"{text} ({number(count)} \N{MULTIPLICATION SIGN})"


def listed(sentences: Iterable[str]) -> list[str]:
    """Each sentence once, and no more than can be read."""
    counted = list(Counter(sentences).items())
    more = sum(count for _, count in counted[MOST_SENTENCES:])
    shown = [times(sentence, count) for sentence, count in counted[:MOST_SENTENCES]]
    return shown + [tr("and {count} more", count=number(more))] * bool(more)
