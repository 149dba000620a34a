"""What a reader notes down while it walks a file: rows, and a graph of aggregates with links still open."""

from dataclasses import dataclass, field
from enum import IntEnum, auto
from typing import NamedTuple

from citygauge.arrays import Floats
from citygauge.model.codes import Code
from citygauge.model.faults import Fault, Outcome, Site, Skipped
from citygauge.read.assembly.rows import CurveRows, FeatureRows, HolderRows, PolygonRows
from citygauge.read.assembly.template_shapes import TemplateShapes

# The name of a holder for semantic surfaces of the template that the holder before it places.
TEMPLATE_SURFACE = "GeometryInstance semantics"


class NodeKind(IntEnum):  # which is hashed many times faster than an Enum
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


class Wanted(IntEnum):
    ANY = auto()
    SURFACE = auto()
    SOLID = auto()
    CURVE = auto()


class Link(NamedTuple):
    href: str
    wanted: Wanted
    holder: int
    address: int


class Placement(NamedTuple):
    matrix: Floats  # (3, 4), in the file's units
    anchor: int | None  # a position list
    templates: TemplateShapes  # the draft's, since a link may lead to any of them


@dataclass(slots=True, eq=False)
class Node:
    kind: NodeKind
    members: list["Geometry"]
    holder: int
    address: int
    sign: int = 1
    placement: Placement | None = None


Geometry = int | Link | Node  # a number is a polygon's row


class SeveralExteriors(NamedTuple):
    polygon: int
    first_ring: int  # in `PolygonRows.ring_lists`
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
class Draft:
    """Holders from `own_holders` on, and all they hold, were read only because links lead there."""

    features: FeatureRows = field(default_factory=FeatureRows)
    holders: HolderRows = field(default_factory=HolderRows)
    held: list[tuple[int, Geometry]] = field(default_factory=list)  # a holder, and what it holds
    polygons: PolygonRows = field(default_factory=PolygonRows)
    curves: CurveRows = field(default_factory=CurveRows)
    tins: list[DraftTin] = field(default_factory=list)
    templates: TemplateShapes = field(default_factory=TemplateShapes)
    several_exteriors: list[SeveralExteriors] = field(default_factory=list)
    turned_lists: list[int] = field(default_factory=list)  # rings that were reversed to be read as holes
    unusable_lists: list[int] = field(default_factory=list)
    outcomes: list[Outcome] = field(default_factory=list)
    part_links: list[tuple[int, int]] = field(default_factory=list)  # see Features.links
    link_count: int = 0
    own_features: int | None = None
    own_holders: int | None = None

    def start_borrowing(self) -> None:
        self.own_features, self.own_holders = len(self.features), len(self.holders)

    def top_feature(self, holder: int) -> int:
        row, parents = self.holders.feature[holder], self.features.parent
        while row < len(parents) and parents[row] >= 0:
            row = parents[row]
        return row

    @property
    def first_borrowed(self) -> int:
        return len(self.holders) if self.own_holders is None else self.own_holders

    def site(self, holder: int, address: int) -> Site:
        return Site(holder, address, self.own_holders is not None and holder >= self.own_holders)

    def fault(self, code: Code, holder: int, address: int, message: str, polygons: tuple[int, ...] = ()) -> None:
        self.outcomes.append(Fault(code, self.site(holder, address), message, polygons))

    def skip(self, codes: tuple[Code, ...], holder: int, address: int, reason: str) -> None:
        self.outcomes.append(Skipped(codes, self.site(holder, address), reason))
