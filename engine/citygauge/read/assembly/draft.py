"""What a reader notes down while it walks a file: rows, and a graph of aggregates with links still open."""

from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from citygauge.arrays import Bools, Floats, Ints
from citygauge.model.faults import Fault, Outcome, Site, Skipped
from citygauge.read.assembly.template_shapes import TemplateShapes
from citygauge.rules import Code

# The name of a holder for semantic surfaces of the template that the holder before it places.
TEMPLATE_SURFACE = "GeometryInstance semantics"


class NodeKind(Enum):
    MULTI_SURFACE = auto()
    MULTI_SOLID = auto()
    MULTI_OTHER = auto()
    ORIENTED = auto()
    COMPOSITE_SURFACE = auto()
    SOLID = auto()  # its members are its shells, the outer one first
    COMPOSITE_SOLID = auto()
    CURVE = auto()  # its members are rows of curves
    IMPLICIT = auto()  # its members are its template
    MISSING = auto()  # stands for geometry that could not be read


class Wanted(Enum):
    ANY = auto()
    SURFACE = auto()
    SOLID = auto()
    CURVE = auto()


class Link(NamedTuple):
    href: str
    wanted: Wanted
    holder: int
    line: int


class Placement(NamedTuple):
    matrix: Floats  # (3, 4), in the file's units
    anchor: int | None  # a position list
    templates: TemplateShapes  # the draft's, since a link may lead to any of them


@dataclass(slots=True, eq=False)
class Node:
    kind: NodeKind
    members: list["Geometry"]
    holder: int
    line: int
    sign: int = 1
    placement: Placement | None = None


Geometry = int | Link | Node  # a number is a polygon's row


class SeveralExteriors(NamedTuple):
    polygon: int
    first_ring: int  # in `Draft.ring_lists`
    exteriors: int


@dataclass(slots=True)
class DraftTin:
    node: Node
    control_points: list[int]  # position lists
    breaklines: list[int]
    stoplines: list[int]
    max_length: float
    max_length_in_metres: bool


@dataclass(slots=True)
class PosLists:
    """Every list of positions (a ring, a curve, a point), in the file's own coordinates."""

    points: Floats
    offsets: Ints
    readable: Bools
    system: Ints  # index into `names`
    names: list[str | None]
    template: Ints  # for a template's list, the number of the template in `Draft.templates`; otherwise 0
    origin: Ints  # (n, 2): holder and line


@dataclass(slots=True)
class Draft:
    """Holders from `own_holders` on, and all they hold, were read only because links lead there."""

    features: list[tuple[str, bool, str, str, int, int]] = field(default_factory=list)  # see Features
    holders: list[tuple[int, str, str, int]] = field(default_factory=list)  # feature, lod, name, line
    held: list[tuple[int, Geometry]] = field(default_factory=list)
    polygons: list[tuple[int, int, int, int]] = field(default_factory=list)  # holder, line, kind, rings
    polygon_ids: list[str] = field(default_factory=list)
    ring_lists: list[int] = field(default_factory=list)
    curves: list[tuple[int, int, int, int]] = field(default_factory=list)  # holder, line, kind, run
    odd_curves: list[tuple[int, str]] = field(default_factory=list)  # curves that are no LineString: row, kind
    tins: list[DraftTin] = field(default_factory=list)
    templates: TemplateShapes = field(default_factory=TemplateShapes)
    several_exteriors: list[SeveralExteriors] = field(default_factory=list)
    unusable_lists: list[int] = field(default_factory=list)
    outcomes: list[Outcome] = field(default_factory=list)
    link_count: int = 0
    own_features: int | None = None
    own_holders: int | None = None

    def start_borrowing(self) -> None:
        self.own_features, self.own_holders = len(self.features), len(self.holders)

    def top_feature(self, holder: int) -> int:
        row = self.holders[holder][0]
        while row < len(self.features) and self.features[row][-1] >= 0:
            row = self.features[row][-1]
        return row

    def site(self, holder: int, line: int) -> Site:
        return Site(holder, line, self.own_holders is not None and holder >= self.own_holders)

    def fault(self, code: Code, holder: int, line: int, message: str, polygons: tuple[int, ...] = ()) -> None:
        self.outcomes.append(Fault(code, self.site(holder, line), message, polygons))

    def skip(self, codes: tuple[Code, ...], holder: int, line: int, reason: str) -> None:
        self.outcomes.append(Skipped(codes, self.site(holder, line), reason))
