"""Tolerances and choices that decide a verdict."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"


PLANARITY_METHODS = ("fit", "triples")
AXIS_ORDERS = ("auto", "east-north", "north-east")


@dataclass(frozen=True, slots=True, kw_only=True)
class Settings:
    """The settings of a run. Lengths are metres and angles degrees, whatever the file's units."""

    profile: str = "sig3d"
    snap_tol: float = 0.001
    planarity_tol: float = 0.01
    fold_tol: float = 20.0
    planarity: str = "fit"
    severities: Mapping[int, Severity | None] = field(default_factory=dict)  # changes to the catalogue; None is off
    crs: str | None = None
    axis_order: str = "auto"
    schemas: str | None = None

    @property
    def snap(self) -> float:
        """Points closer than this are one. A hair under `snap_tol`, so that rounding cannot decide a tie."""
        return self.snap_tol * (1 - 1e-4)

    @property
    def touch(self) -> float:
        """Things closer than this touch. Never zero: a point on a slanted edge is on it only up to rounding."""
        return max(self.snap, 1e-8)
