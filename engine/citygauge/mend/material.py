"""A checked batch as the ladder sees it: faces and shells."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, flags, owners
from citygauge.mend.wishes import Wishes
from citygauge.mend.workpiece.faces import Face, Point, RingCorner
from citygauge.mend.workpiece.trial import Flaw
from citygauge.mend.workpiece.workpiece import Shell, Terms, Use, Workpiece
from citygauge.model.batch import Batch, PolygonKind, SurfaceKind
from citygauge.model.codes import Code
from citygauge.model.faults import Fault
from citygauge.model.features import is_boundary

_OF_TINS = (Code.PINCHED_POINT, Code.SEVERAL_PIECES, Code.SURFACE_NOT_LIKE_POLYGON)


@dataclass(frozen=True)
class RawMaterial:
    """A checked batch, and what its format says about each polygon."""

    batch: Batch
    errors: Sequence[Fault]
    wishes: Wishes
    frozen: Bools
    lent: Bools
    dressed: Bools
    rounded: Callable[[int], Callable[[Floats], Floats]]  # see Workspace

    def to_file(self, polygon: int, points: Floats) -> Floats:
        polygons = self.batch.polygons
        if polygons.template[polygon]:
            points = np.linalg.solve(self.batch.shapings[polygons.shaping[polygon]], points.T).T
        else:
            points = self.batch.frames[polygons.frame[polygon]].to_file(points)
        return self.rounded(polygon)(points)

    def to_metres(self, polygon: int, ordinates: Floats) -> Floats:
        polygons = self.batch.polygons
        if polygons.template[polygon]:
            return np.asarray(ordinates @ self.batch.shapings[polygons.shaping[polygon]].T)
        return self.batch.frames[polygons.frame[polygon]].to_metres(ordinates)

    def written_rings(self, polygon: int) -> list[list[Point]]:
        polygons = self.batch.polygons
        bounds = polygons.ring_offsets[polygons.offsets[polygon] : polygons.offsets[polygon + 1] + 1].tolist()
        return [list(map(tuple, polygons.points[a:b].tolist())) for a, b in pairwise(bounds)]

    def face(self, polygon: int) -> Face:
        rings, is_open, snap = [], False, self.wishes.settings.snap
        for number, points in enumerate(self.written_rings(polygon)):
            is_closed = len(points) > 1 and (points[0] == points[-1] or math.dist(points[0], points[-1]) < snap)
            is_open |= not is_closed
            rings.append(
                tuple(RingCorner(p, p, (number, index)) for index, p in enumerate(points[: len(points) - is_closed]))
            )
        return Face(
            tuple(rings),
            polygon,
            self.surface_types.get(polygon, ""),
            is_triangle=bool(self.batch.polygons.kind[polygon] == PolygonKind.TRIANGLE),
            is_dressed=bool(self.dressed[polygon]),
            is_frozen=bool(self.frozen[polygon]),
            is_lent=bool(self.lent[polygon]),
            is_open=is_open,
            has_exteriors=self.exteriors.get(polygon, 0),
        )

    def feature_of(self, piece: Workpiece) -> int:
        """The top-level feature that a workpiece is mended for."""
        if piece.shells:
            return int(self._tops[self.batch.surfaces.holder[piece.shells[0].row]])
        own = min(piece.faces, key=lambda key: piece.faces[key].is_lent)
        return int(self._tops[self.batch.polygons.holder[own]])

    @cached_property
    def _tops(self) -> Ints:
        return self.batch.holder_tops()

    @cached_property
    def exteriors(self) -> dict[int, int]:
        faults = (each for each in self.errors if each.code == Code.SEVERAL_EXTERIORS)
        return {int(each.polygons[0]): int(each.measure.value) for each in faults}

    @cached_property
    def is_whole(self) -> Bools:
        """The polygons whose rings were all read, also where several exteriors kept them from being checked."""
        polygons = self.batch.polygons
        unread = [row for each in self.errors if each.code >= Code.NO_SRS for row in each.polygons]
        parted = flags(len(polygons), list(self.exteriors)) & ~flags(len(polygons), unread)
        return (polygons.readable | parted) & (np.diff(polygons.offsets) > 0)

    @cached_property
    def surface_types(self) -> dict[int, str]:
        batch = self.batch
        feature = batch.holders.feature[batch.uses.holder]
        typed = np.flatnonzero(batch.features.of_type(is_boundary)[feature])
        types = (batch.features.type[row] for row in feature[typed].tolist())
        return dict(zip(batch.uses.polygon[typed].tolist(), types, strict=True))

    @cached_property
    def family(self) -> Ints:
        """A number that polygons share if they are of one top-level feature and LoD, and in the same coordinates."""
        batch, polygons = self.batch, self.batch.polygons
        columns = (
            batch.holder_tops()[polygons.holder],
            batch.holders.lod[polygons.holder],
            polygons.frame,
            polygons.shaping,
        )
        return np.unique(np.column_stack(columns), axis=0, return_inverse=True)[1].ravel()

    @cached_property
    def is_loose(self) -> Bools:
        polygons = self.batch.polygons
        return self.is_whole & ~flags(len(polygons), self.batch.surfaces.polygon[self._in_usable_shell])

    @cached_property
    def _in_usable_shell(self) -> Bools:
        """For each member of a surface. Where a shell is left as it is, its polygons are still mended by themselves."""
        return flags(len(self.batch.surfaces), list(self.shells))[owners(self.batch.surfaces.offsets)]

    @cached_property
    def shells(self) -> dict[int, Shell]:
        return _shells(self)

    @cached_property
    def is_spare(self) -> Bools:
        polygons = self.batch.polygons
        return self.is_whole & ~self.frozen & ~flags(len(polygons), self.batch.surfaces.polygon)

    def terms(self, polygon: int, flaws: Iterable[Flaw]) -> Terms:
        def on_grid(points: Sequence[Point]) -> list[Point]:
            ordinates = self.to_file(polygon, np.array(points, float).reshape(-1, 3))
            return list(map(tuple, self.to_metres(polygon, ordinates).tolist()))

        codes = {flaw.code for flaw in flaws}
        left_alone = {code for code in codes if not self.wishes.asks_for(code)} | {Code.INNER_SHELL}
        return Terms(self.wishes.settings, self.wishes.max_move, on_grid, frozenset(left_alone))


def _shells(material: RawMaterial) -> dict[int, Shell]:
    """Those that may be edited. A part of a shell is left out: it follows what becomes of its polygons."""
    batch, surfaces = material.batch, material.batch.surfaces
    tops, faulty = (
        batch.holder_tops(),
        {int(batch.features.top[batch.feature_at(each.site)]) for each in material.errors},
    )
    solid_of = dict(zip(batch.solids.member[::-1].tolist(), owners(batch.solids.offsets)[::-1].tolist(), strict=True))
    composite_of = dict(zip(batch.composites.member.tolist(), owners(batch.composites.offsets).tolist(), strict=True))
    with_bad_links = {fault.site.holder for fault in material.errors if fault.code == Code.BAD_LINK}
    of_tins = {int(row) for tin in batch.tins for row in tin.patches[:1]}
    found = {}
    for row in np.flatnonzero(~surfaces.borrowed).tolist():
        members = slice(surfaces.offsets[row], surfaces.offsets[row + 1])
        rows, excused, holder = surfaces.polygon[members], surfaces.excused.get(row, ()), int(surfaces.holder[row])
        is_whole = surfaces.complete[row] or (holder in with_bad_links and batch.polygons.readable[rows].all())
        if is_whole and tops[holder] in faulty and Code.FACES_MEET not in excused and not material.frozen[rows].any():
            signs, solid = surfaces.sign[members].tolist(), solid_of.get(row)
            found[row] = Shell(
                SurfaceKind(surfaces.kind[row]),
                tuple(map(Use, rows.tolist(), signs, signs)),
                row,
                solid,
                None if solid is None else composite_of.get(solid),
                origin=row if solid is None else solid,
                excused=_OF_TINS if not of_tins.isdisjoint(rows[:1].tolist()) else excused,
                has_dead_links=not surfaces.complete[row],
            )
    return found
