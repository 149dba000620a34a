"""From a batch and its faults to workpieces."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from citygauge.arrays import distinct, expand, flags, groups, ints
from citygauge.checks.solids.buildings import volume_holders
from citygauge.geometry.weld import weld
from citygauge.mend.material import RawMaterial
from citygauge.mend.wishes import LADDER_CODES
from citygauge.mend.workpiece.edges import Partition
from citygauge.mend.workpiece.faces import Face, Point
from citygauge.mend.workpiece.trial import Flaw, Trial, flaw_of
from citygauge.mend.workpiece.workpiece import Shell, Use, Workpiece
from citygauge.model.batch import SurfaceKind
from citygauge.model.codes import Code
from citygauge.model.faults import Fault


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


def loose_workpieces(material: RawMaterial) -> Iterator[tuple[Workpiece, Trial]]:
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


def shell_workpieces(material: RawMaterial) -> Iterator[tuple[Workpiece, Trial]]:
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


def volume_workpieces(material: RawMaterial, fault: Fault) -> Iterator[Workpiece]:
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


def _flaws(material: RawMaterial) -> list[Flaw]:
    return [
        flaw_of(fault, ints(fault.polygons).tolist())
        for fault in material.errors
        if fault.code in LADDER_CODES and len(fault.polygons)
    ]
