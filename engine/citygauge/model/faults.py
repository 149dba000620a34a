"""What readers and checks report, in terms of a batch's rows. `citygauge.verdict` turns it into findings."""

from collections.abc import Sequence
from dataclasses import dataclass

from citygauge.arrays import Floats, Ints
from citygauge.model.findings import WitnessKind
from citygauge.rules import Code

Shape = tuple[WitnessKind, Floats]


@dataclass(frozen=True, slots=True)
class Site:
    """Where a geometry stands."""

    holder: int
    line: int
    borrowed: bool = False  # it belongs to another batch, which reports its faults
    feature: int | None = None  # if it is not the holder's own


@dataclass(frozen=True, slots=True)
class Fault:
    code: Code
    site: Site
    message: str
    polygons: Sequence[int] | Ints = ()
    shapes: Sequence[Shape] = ()  # the first point of the first is the location
    measured: float = 1  # where nothing else can be measured, this is one fault where none is allowed
    limit: float = 0
    unit: str = "count"


@dataclass(frozen=True, slots=True)
class Skipped:
    codes: tuple[Code, ...]
    site: Site
    reason: str


Outcome = Fault | Skipped
