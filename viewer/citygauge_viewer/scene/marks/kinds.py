"""The kinds of mark that a painter must know."""

from dataclasses import dataclass

from citygauge.arrays import Floats
from citygauge_viewer.scene.colouring import Symbol


@dataclass(frozen=True, slots=True)
class Lines:
    segments: Floats  # (n, 2, 2)
    colour: str
    width: float
    dashed: bool = False
    halo: bool = True


@dataclass(frozen=True, slots=True)
class Dots:
    centres: Floats
    colour: str
    radius: float
    hollow: bool = False


@dataclass(frozen=True, slots=True)
class Symbols:
    centres: Floats
    colour: str
    symbol: Symbol


@dataclass(frozen=True, slots=True)
class Patch:
    corners: Floats
    colour: str


@dataclass(frozen=True, slots=True)
class Label:
    """A small label beside a point. Where there is no room it is left out, the plain ones first."""

    at: Floats
    text: str
    outward: Floats  # the unit direction in which it would best stand
    colour: str | None = None  # of one that matters


@dataclass(frozen=True, slots=True)
class Callout:
    """A label that points at a spot."""

    at: Floats
    text: str
    colour: str


Mark = Lines | Dots | Symbols | Patch | Label | Callout


@dataclass(frozen=True, slots=True)
class Inset:
    """A square picture of its own, which magnifies the spot `at`."""

    at: Floats
    side: float
    metres_per_pixel: float
    magnification: float
    marks: list[Mark]
