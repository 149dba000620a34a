"""The geometry of some whole features, as flat tables: points -> rings -> polygons -> surfaces -> solids.

Coordinates are metres, x east and y north. Offsets have one entry more than their table has rows.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, ints, ranks, take_or
from citygauge.model.addresses import AddressBook
from citygauge.model.codes import Code
from citygauge.model.faults import Culprit, Outcome, Site
from citygauge.model.features import Features, made_up_polygon_name
from citygauge.model.frame import Frame


class PolygonKind(IntEnum):
    POLYGON = 0
    TRIANGLE = 1
    BUILT = 2  # a triangle that we built for a Tin


class SurfaceKind(IntEnum):
    OUTER_SHELL = 0
    INNER_SHELL = 1
    COMPOSITE = 2  # a CompositeSurface or TriangulatedSurface on its own


class CurveKind(IntEnum):
    LINE = 0
    POINT = 1
    SKETCH = 2  # control points of a curve that cannot be checked


@dataclass(slots=True)
class Holders:
    """The properties, such as lod2Solid, through which features hold geometry."""

    feature: Ints
    lod: Ints  # index into Batch.lods
    name: list[str]
    address: Ints
    frame: Ints  # index into Batch.frames
    placement: Ints  # index into Batch.placements, or -1


@dataclass(slots=True)
class Located:
    holder: Ints
    address: Ints
    borrowed: Bools

    def __len__(self) -> int:
        return len(self.holder)

    def _place(self, row: int) -> tuple[int, int, bool]:
        return self.holder.item(row), self.address.item(row), self.borrowed.item(row)


@dataclass(slots=True)
class Polygons(Located):
    points: Floats
    ring_offsets: Ints
    offsets: Ints  # polygon -> rings, the exterior first
    ring_list: Ints  # each ring's position list in the address book
    id: list[str]  # "" where the file gives none
    kind: Ints
    readable: Bools  # if not, the reader has said why, and the rings are fit only for drawing
    template: Bools  # its coordinates are a template's, and it is drawn only where it is placed
    frame: Ints  # index into Batch.frames
    shaping: Ints  # index into Batch.shapings; 0 unless it is a template's

    def site(self, row: int) -> Site:
        return Site(*self._place(row), polygon=row)

    def ring_culprit(self, ring: int) -> Culprit:
        """`ring` is a row of the rings."""
        polygon = int(self.offsets.searchsorted(ring, "right")) - 1
        return Culprit(polygon, int(ring - self.offsets[polygon]))

    def point_culprit(self, point: int) -> Culprit:
        """`point` is a row of `points`."""
        ring = int(self.ring_offsets.searchsorted(point, "right")) - 1
        return self.ring_culprit(ring)._replace(position=int(point - self.ring_offsets[ring]) + 1)


@dataclass(slots=True)
class Curves(Located):
    points: Floats
    offsets: Ints
    pos_list: Ints  # in the address book
    kind: Ints
    other_form: dict[int, str]  # the element's name, for each row that is no LineString or Point
    readable: Bools
    template: Bools

    def site(self, row: int) -> Site:
        return Site(*self._place(row), curve=row)

    def point_culprit(self, point: int) -> Culprit:
        """`point` is a row of `points`."""
        curve = int(self.offsets.searchsorted(point, "right")) - 1
        return Culprit(curve=curve, position=int(point - self.offsets[curve]) + 1)


@dataclass(slots=True)
class Surfaces(Located):
    offsets: Ints  # surface -> polygon, sign
    polygon: Ints
    sign: Ints
    kind: Ints
    complete: Bools  # no member is missing or unreadable
    excused: dict[int, tuple[Code, ...]]  # see Site

    def site(self, row: int) -> Site:
        return Site(*self._place(row), excused=self.excused.get(row, ()))


@dataclass(slots=True)
class Volumes(Located):
    """Solids, whose members are surfaces with the outer shell first, or CompositeSolids of solids."""

    offsets: Ints
    member: Ints
    complete: Bools
    excused: dict[int, tuple[Code, ...]]  # see Site

    def site(self, row: int) -> Site:
        return Site(*self._place(row), excused=self.excused.get(row, ()))

    def members(self, row: int) -> Ints:
        return self.member[self.offsets[row] : self.offsets[row + 1]]


@dataclass(slots=True)
class Uses:
    """What each holder reaches, inline or through links."""

    holder: Ints
    polygon: Ints
    sign: Ints
    solid: Ints  # -1 for a polygon outside any solid
    curve_holder: Ints
    curve: Ints
    complete: Bools  # per holder
    # Pairs: a holder that places a template whose polygons are not listed for it, and one for which they are.
    repeats: Ints
    proxies: Ints  # pairs: a holder, and the proxy under which an aggregate that it links to was checked
    foreign_tins: Ints  # pairs: a holder, and that of another feature's Tin that it links to


@dataclass(slots=True)
class Tin:
    site: Site
    control_points: Floats
    breaklines: Floats  # (n, 2, 3) segments
    stoplines: Floats
    max_length: float
    patches: Ints  # the polygons given in the file; none if we built them


@dataclass(slots=True)
class Batch:
    features: Features
    holders: Holders
    polygons: Polygons
    curves: Curves
    surfaces: Surfaces
    solids: Volumes
    composites: Volumes
    uses: Uses
    tins: list[Tin]
    placements: Floats  # (n, 3, 4): from a template's coordinates to the city's
    shapings: Floats  # (n, 3, 3): from a template's coordinates in the file to those that are checked
    frames: list[Frame]
    frame_labels: list[str | None]  # such as EPSG:25832+5783; None if the system is missing, unknown or impossible
    lods: list[str]
    addresses: AddressBook
    outcomes: list[Outcome]  # what the reader found
    _polygon_names: list[str] | None = None
    _polygon_places: tuple[list[int], list[int]] | None = None  # each one's top-level feature, and its rank there

    def line(self, address: int) -> int:
        line: int = self.addresses.lines.item(address)
        return line

    def polygon_name(self, row: int) -> str:
        """Its id, or else a name from its place in its feature."""
        if name := self.polygons.id[row]:
            return name
        if self._polygon_places is None:
            top = self.holder_tops()[self.polygons.holder]
            self._polygon_places = top.tolist(), ranks(top).tolist()
        tops, places = self._polygon_places
        if tops[row] < 0:
            return f"line{self.line(self.polygons.address.item(row))}/polygon"
        return made_up_polygon_name(self.features.id[tops[row]], places[row] + 1)

    def polygon_names(self) -> list[str]:
        if self._polygon_names is None:
            ids = self.polygons.id
            self._polygon_names = ids if all(ids) else list(map(self.polygon_name, range(len(ids))))
        return self._polygon_names

    def feature_at(self, site: Site) -> int:
        return self.holders.feature.item(site.holder) if site.feature is None else site.feature

    def places_of(self, outcomes: Sequence[Outcome]) -> tuple[Ints, Ints]:
        """The feature and the line of each."""
        sites = [each.site for each in outcomes]
        stated = ints([-1 if site.feature is None else site.feature for site in sites])
        features = np.where(stated < 0, self.holders.feature[ints([site.holder for site in sites])], stated)
        return features, self.addresses.lines[ints([site.address for site in sites])]

    def holder_tops(self) -> Ints:
        """Each holder's top-level feature; -1 for a proxy, and for one borrowed from another batch."""
        return take_or(self.features.top, self.holders.feature, -1)
