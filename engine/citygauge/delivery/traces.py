"""What is kept of a finding to know it again, and to tell whether it has grown."""

import re
from typing import NamedTuple

from citygauge.delivery.places import FindingPlace, place_of
from citygauge.model.codes import Code
from citygauge.model.findings import Finding, Point

_MOST_POLYGONS = 4
_ROUNDING = {"m": 0.0005, "deg": 0.1}  # what writing coordinates in millimetres does to a measured value
_QUOTED = re.compile(r"[“„]([^“”]*)[“”]")
_QUOTED_BY_LIBXML = re.compile(r"'([^']*)'")

Kind = tuple[int, str | None, str | None]


class Trace(NamedTuple):
    code: int
    feature: str | None = None
    lod: str | None = None
    place: FindingPlace | None = None  # None if it is about a whole geometry, feature or file
    measured: float | None = None
    unit: str | None = None
    # These may change from one export to the next. They choose among findings that are alike otherwise.
    part: str | None = None
    geometry: str | None = None
    polygons: tuple[str, ...] = ()
    line: int | None = None
    near: Point | None = None  # any point of the geometry, where there is no place
    message: str = ""

    @property
    def kind(self) -> Kind:
        return self.code, self.feature, self.lod

    @property
    def subject(self) -> tuple[str, ...]:
        """What the message quotes from the file, such as a dead link. It is the same in each language."""
        if self.code == Code.SCHEMA:
            return tuple(_QUOTED_BY_LIBXML.findall(self.message))
        return tuple(_QUOTED.findall(self.message)[:1])


def remembered(finding: Finding) -> Trace:
    place, near = place_of(finding), None
    if finding.code == Code.LOOSE_SURFACES and finding.feature is not None:  # a part has one, whichever edges are open
        place, near = None, place.points[0] if place else finding.location
    elif place is None and finding.location:
        # The location is a point of its polygon. If it has none, it is one of whichever polygon comes first.
        if finding.polygons or finding.feature is None:
            place = FindingPlace((finding.location,))
        else:
            near = finding.location
    polygons = finding.polygons if len(finding.polygons) < 2 else tuple(sorted(finding.polygons)[:_MOST_POLYGONS])
    return Trace(
        finding.code, finding.feature, finding.lod, place, finding.measured, finding.unit,
        finding.part, finding.geometry, polygons, finding.line, near, finding.message,
    )  # fmt: skip


def can_be_excused(finding: Finding) -> bool:
    """What could not be read was not checked, so that is never known or accepted."""
    return finding.code != Code.UNREADABLE_FILE


def has_grown(before: Trace, now: Finding) -> bool:
    """Whether the measured value is worse by more than rounding. Under its limit, as with too few faces, less is."""
    if before.measured is None or now.measured is None or before.unit != now.unit:
        return (before.measured, before.unit) != (now.measured, now.unit)
    growth = now.measured - before.measured
    if now.limit is not None and now.measured < now.limit:
        growth = -growth
    return growth > _ROUNDING.get(now.unit or "", 0)
