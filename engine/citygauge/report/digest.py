"""Findings as reports for people give them: with their culprit's place, and with each repeated sentence once."""

from collections import Counter
from collections.abc import Iterable, Sequence

from citygauge.i18n import number, tr
from citygauge.model.findings import Finding, Novelty
from citygauge.rules import remedy_of


def culprit_place(finding: Finding) -> str:
    """Polygon, ring and position of the main culprit, with its line if that is not the finding's; "" if it has none."""
    if not finding.sources:
        return ""
    source = finding.sources[0]
    if source.ring is None and finding.remedy is None and len(finding.polygons) > 1:  # none of them stands out
        return tr("{names} and {count} more", names=finding.polygons[0], count=len(finding.polygons) - 1)
    steps = [source.polygon] if source.polygon else []
    if source.ring is not None:
        steps.append(tr("hole {number}", number=source.ring) if source.ring else tr("exterior ring"))
    if source.position is not None:
        steps.append(tr("position {n}", n=source.position))
    place = ", ".join(steps)
    return (
        tr("{place} in line {line}", place=place, line=source.line) if place and source.line != finding.line else place
    )


def by_remedy_and_message(findings: Sequence[Finding]) -> dict[str, dict[str, list[int]]]:
    """The findings' indices under each remedy and message, which keep the order in which they first come."""
    digest: dict[str, dict[str, list[int]]] = {}
    for index, finding in enumerate(findings):
        digest.setdefault(remedy_of(finding), {}).setdefault(finding.message, []).append(index)
    return digest


def count_marks(findings: Iterable[Finding]) -> Counter[str]:
    """How many are "new", "known", "accepted" and "lapsed". A finding may be one of each pair."""
    counts: Counter[str] = Counter()
    for each in findings:
        if each.novelty:
            counts[each.novelty] += 1
        if each.accepted is not None or each.lapsed is not None:
            counts["lapsed" if each.accepted is None else "accepted"] += 1
    return counts


def marks_in_words(counts: Counter[str]) -> str:
    words = {
        Novelty.NEW: tr("{n} new", n=number(counts[Novelty.NEW])),
        Novelty.KNOWN: tr("{n} known", n=number(counts[Novelty.KNOWN])),
        "accepted": tr("{n} accepted", n=number(counts["accepted"])),
        "lapsed": tr("{n} lapsed", n=number(counts["lapsed"])),
    }
    return ", ".join(text for mark, text in words.items() if counts[mark])
