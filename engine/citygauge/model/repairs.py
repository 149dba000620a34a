"""What a repair yields. These classes are public result types."""

from dataclasses import dataclass
from enum import StrEnum

from citygauge.model.codes import Code
from citygauge.model.findings import Counts, Finding
from citygauge.model.settings import Settings


class Action(StrEnum):
    CLOSE_RING = "close_ring"
    DELETE_POINTS = "delete_points"
    INSERT_POINTS = "insert_points"
    MOVE_POINTS = "move_points"
    REORDER = "reorder"
    REVERSE = "reverse"
    CHANGE_HOLES = "change_holes"
    SPLIT = "split"
    DELETE_POLYGON = "delete_polygon"
    ADD_POLYGON = "add_polygon"
    LINK = "link"
    UNLINK = "unlink"
    REGROUP = "regroup"
    CHANGE_LINE = "change_line"
    ADD_SOLID = "add_solid"
    RENAME = "rename"


@dataclass(frozen=True, slots=True, kw_only=True)
class Mend:
    """One edit, in words."""

    action: Action
    message: str
    polygon: str | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class FeatureRepair:
    """A top-level feature that had an error, or that was changed."""

    feature: str | None
    before: tuple[Finding, ...] = ()  # in the input
    after: tuple[Finding, ...] = ()  # in the output
    edits: tuple[Mend, ...] = ()
    largest_move: float = 0.0  # metres
    area_change: float = 0.0  # square metres
    volume_change: float | None = 0.0  # cubic metres; None if a shell had no volume before
    reasons: tuple[str, ...] = ()  # why anything was left


@dataclass(frozen=True, slots=True, kw_only=True)
class FileRepair:
    """The result for one model: a file, or one entry of an archive or folder."""

    path: str
    output: str | None = None  # None if nothing was written
    before: Counts
    after: Counts
    features: tuple[FeatureRepair, ...] = ()
    findings: tuple[Finding, ...] = ()  # those of no feature, such as 801 or 901, as they remain
    notes: tuple[str, ...] = ()

    @property
    def refused(self) -> bool:
        """True if it could not be read to its end, and so was not repaired."""
        return any(finding.code == Code.UNREADABLE_FILE for finding in self.findings)


@dataclass(frozen=True, slots=True)
class RepairReport:
    settings: Settings
    max_move: float
    files: tuple[FileRepair, ...]

    @property
    def errors_left(self) -> int:
        return sum(file.after.errors for file in self.files)
