"""Findings as reports for people give them: with their culprit's place, and with each repeated sentence once."""

from collections.abc import Sequence

from citygauge.i18n import tr
from citygauge.model.findings import Finding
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
