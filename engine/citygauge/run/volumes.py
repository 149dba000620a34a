"""The volume of each geometry that has solids, where the checks vouch for it."""

from collections.abc import Sequence

import numpy as np

from citygauge.arrays import Floats, Ints, numbered, offsets_of, owners, reduce_rows, take_or
from citygauge.geometry.faces import Faces
from citygauge.geometry.vectors import cross, dot
from citygauge.model.batch import Batch, SurfaceKind
from citygauge.model.codes import CAVITY_CODES, COMPOSITE_SOLID_CODES, POLYGON_CODES, SHELL_CODES, Code
from citygauge.model.faults import Fault, Outcome
from citygauge.model.settings import Settings, Severity
from citygauge.model.volumes import HeldVolumes, Soundness
from citygauge.rules import severity_of

# Whatever a profile makes of these, the sum over the faces is then not what the solid holds.
_VOLUME_RESTS_ON = frozenset(
    (*POLYGON_CODES, *SHELL_CODES, *CAVITY_CODES, Code.MEMBERS_OVERLAP, Code.MEMBERS_EQUAL, Code.PARTS_OVERLAP)
) - {Code.REPEATED_POINT, Code.NOT_PLANAR, Code.FOLD, Code.HOLE_TURNS_WRONG, Code.PINCHED_POINT}


def held_volumes(
    batch: Batch, faces: Faces, outcomes: Sequence[Outcome], settings: Settings, use_face: Ints
) -> HeldVolumes:
    """`use_face` is the mesh's."""
    uses, holders = batch.uses, batch.holders
    in_solid = np.flatnonzero(uses.solid >= 0)
    if not len(in_solid):
        return HeldVolumes()
    # One use for each solid of each holder, in the order of the holders.
    pairs = in_solid[numbered(uses.holder[in_solid] * len(batch.solids) + uses.solid[in_solid])[1]]
    row, first = numbered(uses.holder[pairs])
    holder, solid, counts = uses.holder[pairs[first]], uses.solid[pairs], np.bincount(row)
    flaws = _Flaws(batch, outcomes, settings)
    of_solids = np.maximum(flaws.of_solids()[solid], flaws.of_composites()[solid] * (counts[row] > 1))
    soundness = np.maximum(flaws.of_holders[holder], reduce_rows(np.maximum, of_solids, offsets_of(counts)))
    stretch = take_or(np.abs(np.linalg.det(batch.placements[:, :, :3])), holders.placement[holder], 1.0)
    cubic_metres = np.bincount(row, _solid_volumes(batch, faces)[solid]) * stretch
    return HeldVolumes(
        feature=holders.feature[holder],
        lod=holders.lod[holder],
        face=use_face[pairs[first]],
        solids=counts,
        soundness=soundness,
        cubic_metres=np.where(soundness == Soundness.SOUND, cubic_metres, 0.0),
    )


def _solid_volumes(batch: Batch, faces: Faces) -> Floats:
    """Each triangle spans a tetrahedron with a corner of its shell, so large coordinates cost no digits."""
    surfaces, solids = batch.surfaces, batch.solids
    triangle, member = faces.triangles.of(surfaces.polygon)
    shell = owners(surfaces.offsets)[member]
    corners = faces.outlines.points[triangle]
    corners -= corners[np.searchsorted(shell, shell), :1]
    sixfold = dot(corners[:, 0], cross(corners[:, 1], corners[:, 2])) * surfaces.sign[member]
    enclosed = np.abs(np.bincount(shell, sixfold, len(surfaces))) / 6
    signed = np.where(surfaces.kind == SurfaceKind.INNER_SHELL, -enclosed, enclosed)
    return reduce_rows(np.add, signed[solids.member], solids.offsets)


class _Flaws:
    """The Soundness of what outcomes stand at. A solid may be held in one place, and its shells and faces in others."""

    def __init__(self, batch: Batch, outcomes: Sequence[Outcome], settings: Settings) -> None:
        self._batch = batch
        holders = batch.holders
        is_vouched_for = batch.uses.complete & (severity_of(Code.FACE_REVERSED, settings) is not None)  # else not run
        self.of_holders = np.where(is_vouched_for, Soundness.SOUND, Soundness.NOT_CHECKED)
        self._of_contents, self._of_joints = np.zeros((2, len(self.of_holders)), np.int64)
        self._of_polygons = np.where(batch.polygons.readable, 0, Soundness.NOT_CHECKED)
        for each in outcomes:
            if not (flaw := _flaw(each, settings)):
                continue
            site, codes = each.site, (each.code,) if isinstance(each, Fault) else each.codes
            places = [(self.of_holders, [site.holder])]
            is_of_placement = holders.placement[site.holder] >= 0 and site.address == holders.address[site.holder]
            if site.polygon is not None:
                places.append((self._of_polygons, [site.polygon]))
            elif set(codes) <= set(COMPOSITE_SOLID_CODES):
                places.append((self._of_joints, [site.holder]))
            elif not is_of_placement:  # which says nothing about the template's other placements
                places.append((self._of_contents, [site.holder]))
            if isinstance(each, Fault) and (each.code < Code.TOO_FEW_FACES or each.code == Code.PARTS_OVERLAP):
                places.append((self._of_polygons, list(each.polygons)))
            for table, rows in places:
                table[rows] = np.maximum(table[rows], flaw)

    def of_solids(self) -> Ints:
        surfaces, solids = self._batch.surfaces, self._batch.solids
        of_faces = reduce_rows(np.maximum, self._of_polygons[surfaces.polygon], surfaces.offsets)
        of_shells = np.maximum(of_faces, self._of_contents[surfaces.holder])
        own = np.maximum(self._of_contents[solids.holder], np.where(solids.complete, 0, Soundness.NOT_CHECKED))
        return np.maximum(own, reduce_rows(np.maximum, of_shells[solids.member], solids.offsets))

    def of_composites(self) -> Ints:
        """For each solid, that of the way in which it fits to the other members of any composite."""
        composites, found = self._batch.composites, np.zeros(len(self._batch.solids), np.int64)
        np.maximum.at(found, composites.member, self._of_joints[composites.holder][owners(composites.offsets)])
        return found


def _flaw(outcome: Outcome, settings: Settings) -> Soundness:
    if not isinstance(outcome, Fault):
        matters = any(code in _VOLUME_RESTS_ON or severity_of(code, settings) for code in outcome.codes)
        return Soundness.NOT_CHECKED if matters else Soundness.SOUND
    if severity_of(outcome.code, settings) is Severity.ERROR:
        return Soundness.ERRORS
    return Soundness.EXCUSED if outcome.code in _VOLUME_RESTS_ON else Soundness.SOUND
