"""The hierarchy of city objects in a batch."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import IntEnum

from citygauge.arrays import Bools, Ints, each_name, ints
from citygauge.model.settings import Severity


class State(IntEnum):
    """A feature's verdict; the higher value wins."""

    VALID = 0
    WARNINGS = 1
    NOT_CHECKED = 2
    ERRORS = 3

    @classmethod
    def of(cls, severity: Severity | None) -> "State":
        """What a finding makes of its feature."""
        return cls.VALID if severity is None else cls.ERRORS if severity is Severity.ERROR else cls.WARNINGS


@dataclass(slots=True)
class Features:
    """One row per top-level object, part, boundary surface or opening that holds geometry or parts, parents first."""

    id: list[str]  # made up where a top-level object has none; "" for a nested one
    anonymous: Bools  # the file gives it no id, so findings name none
    type: list[str]  # the element's local name, such as Building or RoofSurface
    name: list[str]
    line: Ints
    parent: Ints  # -1 at the top
    top: Ints  # row of the top-level ancestor, or the row itself
    # Pairs of rows: a part, and another of its feature that it holds by a link.
    links: Ints = field(default_factory=lambda: ints().reshape(0, 2))

    def __len__(self) -> int:
        return len(self.id)

    def of_type(self, test: Callable[[str], bool]) -> Bools:
        return each_name(test, self.type)


def is_boundary(feature_type: str) -> bool:
    return feature_type.endswith("Surface") or feature_type in ("Window", "Door")


def made_up_polygon_name(feature: str, place: int) -> str:
    """It counts within the feature, so that edits elsewhere in the file do not change it."""
    return f"{feature}/polygon{place}"
