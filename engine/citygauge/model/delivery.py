"""What comes of holding a check against a baseline and a review."""

from dataclasses import dataclass
from typing import NamedTuple

from citygauge.model.findings import Finding


class FiledFinding(NamedTuple):
    path: str
    finding: Finding


@dataclass(frozen=True, slots=True, kw_only=True)
class Assessment:
    baseline: str | None = None  # its name; None where there is none, as for the next
    review: str | None = None
    new: int = 0
    known: int = 0
    gone: tuple[FiledFinding, ...] = ()  # as the baseline has them
    accepted: int = 0
    lapsed: int = 0
    remarks: tuple[str, ...] = ()  # what makes the comparison unfair, such as other settings

    @property
    def is_used(self) -> bool:
        return self.baseline is not None or self.review is not None
