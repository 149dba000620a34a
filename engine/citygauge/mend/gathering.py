"""From a batch and its faults to workpieces."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, distinct, expand, flags, groups, ints, owners
from citygauge.checks.buildings import volume_holders
from citygauge.geometry.weld import weld
from citygauge.mend.edges import Partition
from citygauge.mend.faces import Corner, Face, Point
from citygauge.mend.trial import Flaw, Trial, flaw_of
from citygauge.mend.workpiece import Shell, Terms, Use, Workpiece
from citygauge.model.batch import Batch, PolygonKind, SurfaceKind
from citygauge.model.codes import TIN_CODES, Code
from citygauge.model.faults import Fault
from citygauge.model.features import is_boundary
from citygauge.model.settings import Settings

LADDER_CODES = frozenset(code for code in Code if code < Code.PARTS_OVERLAP) - {
    *TIN_CODES,
    *(Code.NOT_A_LINESTRING, Code.SURFACE_NOT_LIKE_POLYGON, Code.INNER_SHELL),
}
_OF_TINS = (Code.PINCHED_POINT, Code.SEVERAL_PIECES, Code.SURFACE_NOT_LIKE_POLYGON)


@dataclass(frozen=True, slots=True)
class Wishes:
    """What the user asked for."""

    settings: Settings
    max_move: float = 0.05
    only: frozenset[int] | None = None
    add_solids: bool = False

    def asks_for(self, code: int) -> bool:
        return self.only is None or code in self.only


@dataclass(frozen=True)
class Material:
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
                tuple(Corner(p, p, (number, index)) for index, p in enumerate(points[: len(points) - is_closed]))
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


def welded(faces: dict[int, Face], snap: float) -> dict[int, Face]:
    """With one of the points within the snap distance of each other as the vertex of them all."""
    points = list(dict.fromkeys(corner.point for face in faces.values() for corner in face.corners()))
    if not points:
        return faces
    number = weld(np.array(points), np.zeros(len(points), np.int64), snap).vertex.tolist()
    first: dict[int, Point] = {}
    vertex = {point: first.setdefault(each, point) for point, each in zip(points, number, strict=True)}
    return {
        key: face
        if all(vertex[corner.point] == corner.vertex for corner in face.corners())
        else replace(face, rings=tuple(tuple(c._replace(vertex=vertex[c.point]) for c in ring) for ring in face.rings))
        for key, face in faces.items()
    }


def loose_workpieces(material: Material) -> Iterator[tuple[Workpiece, Trial]]:
    """Faulty polygons that are in no shell, with those that share a point with them."""
    polygons, flaws = material.batch.polygons, _flaws(material)
    flaws = [flaw for flaw in flaws if flaw.code < Code.TOO_FEW_FACES and material.is_loose[flaw.faces[0]]]
    for family, rows in groups(material.family[ints([flaw.faces[0] for flaw in flaws])]):
        own, kin = [flaws[row] for row in rows], np.flatnonzero(material.is_loose & (material.family == family))
        point, which = expand(polygons.ring_offsets[polygons.offsets], kin)
        vertex = weld(polygons.points[point], np.zeros(len(point), np.int64), 0).vertex
        is_faulty = flags(len(polygons), [flaw.faces[0] for flaw in own])[kin[which]]
        near = distinct(np.append(kin[which[np.isin(vertex, vertex[is_faulty])]], [flaw.faces[0] for flaw in own]))
        faces = {row: material.face(row) for row in near.tolist()}
        yield Workpiece(material.terms(int(near[0]), own), faces, [], len(polygons)), Trial(own)


def shell_workpieces(material: Material) -> Iterator[tuple[Workpiece, Trial]]:
    """Shells that share polygons, a solid or a CompositeSolid, if one of them has a fault."""
    shells, flaws, polygons = material.shells, _flaws(material), material.batch.polygons
    together, first_with = Partition[int](), dict[object, int]()
    for row, shell in shells.items():
        bonds = [*(("face", use.face) for use in shell.uses), ("solid", shell.solid), ("composite", shell.composite)]
        for bond in (each for each in bonds if each[1] is not None):
            together.join(first_with.setdefault(bond, row), row)
    for rows in together.groups(shells):
        own = [shells[row] for row in rows]
        keys = dict.fromkeys(use.face for shell in own for use in shell.uses)
        own_flaws = [flaw for flaw in flaws if flaw.faces[0] in keys]
        own_flaws += [Flaw(Code.BAD_LINK, (), np.zeros((0, 3))) for shell in own if shell.has_dead_links]
        if own_flaws and keys:
            first = next(iter(keys))
            may_be_open = any(
                flaw.code in (Code.TOO_FEW_FACES, Code.SHELL_NOT_CLOSED, Code.BAD_LINK) for flaw in own_flaws
            )
            kin = material.is_spare & (material.family == material.family[first]) & may_be_open
            faces = {row: material.face(row) for row in (*keys, *np.flatnonzero(kin).tolist())}
            faces = welded(faces, material.wishes.settings.snap)
            spares = {row: faces.pop(row) for row in list(faces) if row not in keys}
            yield Workpiece(material.terms(first, own_flaws), faces, own, len(polygons), spares), Trial(own_flaws)


def volume_workpieces(material: Material, fault: Fault) -> Iterator[Workpiece]:
    """The loose surfaces of a 610 as a shell. A building's own polygons may be copies of its boundary surfaces'."""
    batch, uses, holders = material.batch, material.batch.uses, material.batch.holders
    building, is_volume = volume_holders(batch)
    wanted = is_volume & (building == fault.site.feature) & (holders.lod == holders.lod[fault.site.holder])
    if not uses.complete[wanted].all() or material.frozen[uses.polygon[wanted[uses.holder]]].any():
        return
    is_own = holders.feature == building
    choices = [wanted & ~is_own, wanted, wanted & is_own] if (wanted & is_own).any() else [wanted]
    for choice in (each for each in choices if each.any()):
        rows = np.flatnonzero(choice[uses.holder])
        signs = dict(zip(uses.polygon[rows].tolist(), uses.sign[rows].tolist(), strict=True))
        faces = welded({row: material.face(row) for row in signs}, material.wishes.settings.snap)
        shell = Shell(SurfaceKind.OUTER_SHELL, tuple(Use(row, sign, sign) for row, sign in signs.items()), solid=0)
        if faces:
            yield Workpiece(material.terms(next(iter(faces)), ()), faces, [shell], len(batch.polygons))


def _flaws(material: Material) -> list[Flaw]:
    return [
        flaw_of(fault, ints(fault.polygons).tolist())
        for fault in material.errors
        if fault.code in LADDER_CODES and len(fault.polygons)
    ]


def _shells(material: Material) -> dict[int, Shell]:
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
