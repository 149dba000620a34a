"""What a check of a file yields. These classes are the public result types."""

from dataclasses import dataclass, field
from enum import StrEnum

from citygauge.model.settings import Settings, Severity

Point = tuple[float, float, float]
Rings = tuple[tuple[Point, ...], ...]


class WitnessKind(StrEnum):
    POINTS = "points"  # each point is a spot to look at
    SEGMENTS = "segments"  # pairs of points
    LINE = "line"  # one polyline; a loop repeats its first point
    DISTANCE = "distance"  # two points, as far apart as the measured value
    NORMALS = "normals"  # pairs: a point on a face, and that point plus the face's unit normal
    PLANE = "plane"  # the corners of a patch of a reference plane
    CIRCLE = "circle"  # a reference circle, as a closed polyline


class Novelty(StrEnum):
    NEW = "new"
    KNOWN = "known"


@dataclass(frozen=True, slots=True)
class Witness:
    """A piece of geometry that shows a fault."""

    kind: WitnessKind
    points: tuple[Point, ...]


@dataclass(frozen=True, slots=True, kw_only=True)
class Source:
    """Where a culprit stands in the file: a position, or else a whole ring, polygon, link or other element."""

    polygon: str | None = None
    ring: int | None = None  # 0 is the exterior
    position: int | None = None  # from 1
    line: int
    bytes: tuple[int, int] | None = None  # half-open, in the unpacked file and its own encoding
    pointer: str | None = None  # in CityJSON


@dataclass(frozen=True, slots=True, kw_only=True)
class Finding:
    """One fault. Coordinates are the file's own; `measured` and `limit` are in `unit`."""

    code: int
    name: str
    severity: Severity
    message: str
    feature: str | None = None  # id of the top-level city object
    part: str | None = None  # id of the nested object that holds the geometry
    geometry: str | None = None  # the property that holds it, such as lod2Solid
    lod: str | None = None
    polygons: tuple[str, ...] = ()
    line: int | None = None
    location: Point | None = None
    measured: float | None = None
    limit: float | None = None
    unit: str | None = None  # "m", "deg" or "count"
    witnesses: tuple[Witness, ...] = ()
    sources: tuple[Source, ...] = ()  # the culprit first
    remedy: str | None = None  # for this very case; None where the rule's says it all
    novelty: Novelty | None = None  # against a baseline, if there is one
    accepted: str | None = None  # the reason for which a review accepts it
    lapsed: str | None = None  # the reason for which a review accepted it, before it grew
    # Internal, and in no report: of polygons that face the wrong way, since a normal may stand anywhere on them.
    rings: tuple[Rings, ...] = field(default=(), repr=False, compare=False)

    @property
    def excused(self) -> bool:
        """Whether it is left out of the verdict, being known or accepted."""
        return self.novelty is Novelty.KNOWN or self.accepted is not None


@dataclass(frozen=True, slots=True, kw_only=True)
class NotChecked:
    """Checks that could not run on some geometry, and why."""

    codes: tuple[int, ...]
    reason: str
    feature: str | None = None
    line: int | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Counts:
    """Each top-level feature is in exactly one of the four states."""

    features: int = 0
    valid_features: int = 0
    warned_features: int = 0
    unchecked_features: int = 0
    invalid_features: int = 0
    polygons: int = 0
    solids: int = 0
    errors: int = 0
    warnings: int = 0


@dataclass(frozen=True, slots=True, kw_only=True)
class FileReport:
    """The result for one model: a file, or one entry of an archive or folder."""

    input: str
    path: str
    format: str | None = None
    crs: str | None = None
    crs_note: str | None = None  # how the coordinates were read: unit and axis order
    schema_checked: bool = False
    counts: Counts = Counts()
    findings: tuple[Finding, ...] = ()
    not_checked: tuple[NotChecked, ...] = ()


@dataclass(frozen=True, slots=True)
class Report:
    settings: Settings
    files: tuple[FileReport, ...]
    gone: tuple[tuple[str, Finding], ...] = ()  # of a baseline, each with the path that it has there
    remarks: tuple[str, ...] = ()  # what makes the comparison with it unfair

    @property
    def passed(self) -> bool:
        """True if each error is known or accepted, as for exit status 0. Some geometry may not have been checked."""
        return all(each.excused or each.severity is not Severity.ERROR for file in self.files for each in file.findings)

    @property
    def valid(self) -> bool:
        """True if everything was checked and no error was found."""
        return not any(file.counts.errors or file.not_checked for file in self.files)
