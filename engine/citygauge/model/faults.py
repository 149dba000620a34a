"""What readers and checks report, in terms of a batch's rows. `citygauge.run.verdict` turns it into findings."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from citygauge.arrays import Floats, Ints
from citygauge.model.codes import Code
from citygauge.model.findings import WitnessKind

Shape = tuple[WitnessKind, Floats]

# The dataclasses here are never changed. They are not frozen, since that makes them four times as slow to create.


@dataclass(slots=True, unsafe_hash=True)
class Site:
    """Where a geometry stands."""

    holder: int
    address: int
    borrowed: bool = False  # it belongs to another batch, which reports its faults
    feature: int | None = None  # if it is not the holder's own
    excused: tuple[Code, ...] = ()  # the rules that do not apply to it, or that are applied to a whole that it is in
    polygon: int | None = field(default=None, compare=False)  # its row, if it is one
    curve: int | None = field(default=None, compare=False)


class Culprit(NamedTuple):
    """What to change in the file: a polygon, one of its rings, a position of that; or a curve, or a position of it."""

    polygon: int | None = None
    ring: int | None = None  # 0 is the exterior
    position: int | None = None  # from 1, as written, whichever way a surface uses the polygon
    curve: int | None = None


class Group(NamedTuple):
    """Polygons of a fault that belong together: a fan round a pinch, a piece of a shell, a pair that meets."""

    polygons: Sequence[int] | Ints
    shapes: Sequence[Shape] = ()


class Measure(NamedTuple):
    value: float
    limit: float
    unit: str


def counted(value: int, limit: int = 0) -> Measure:
    return Measure(value, limit, "count")


def metres(value: float, limit: float) -> Measure:
    return Measure(value, limit, "m")


def degrees(value: float, limit: float) -> Measure:
    return Measure(value, limit, "deg")


ONE = counted(1)  # where nothing else can be measured: one fault where none is allowed


@dataclass(slots=True, unsafe_hash=True)
class Fault:
    code: Code
    site: Site
    message: str
    polygons: Sequence[int] | Ints = ()
    shapes: Sequence[Shape] = ()  # the first point of the first is the location
    measure: Measure = ONE
    culprits: Sequence[Culprit] = ()  # the main one first; by default the polygons, or else the site
    remedy: str | None = None  # for this very case, in place of the rule's
    groups: Sequence[Group] = ()


@dataclass(slots=True, unsafe_hash=True)
class Skipped:
    codes: tuple[Code, ...]
    site: Site
    reason: str


Outcome = Fault | Skipped
