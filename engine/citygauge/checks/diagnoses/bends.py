"""Why a polygon is not flat (203, 204, 209): it has a tiny step, one corner is astray, or it is several faces."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, contained, distinct, expand, flags, groups, ints
from citygauge.checks.diagnoses.chords import Pieces, pieces_by_size
from citygauge.checks.diagnosis import Diagnosis, point_culprits
from citygauge.checks.phrases import position_name
from citygauge.geometry.faces import Faces
from citygauge.geometry.outlines import Outlines
from citygauge.geometry.vectors import dot, norm
from citygauge.i18n import number, tr
from citygauge.model.batch import Polygons
from citygauge.model.codes import Code
from citygauge.model.faults import Culprit, Fault, Outcome
from citygauge.model.findings import WitnessKind
from citygauge.model.settings import Settings

_BENDS = (Code.NOT_PLANAR, Code.FOLD, Code.NOT_PLANAR_TRIPLE)
_LONGEST_STEP = 0.03  # metres; a longer edge was drawn on purpose
_MIXING = np.sqrt([2.0, 3.0])  # makes one number of a point
_NEARBY = 100  # positions before and after a corner, among which those of its building are expected
_STEEPEST_SLIP = 0.05  # rise of an edge over the face's diagonal; a steeper edge is meant to slope


def with_bend_diagnoses(outcomes: list[Outcome], polygons: Polygons, faces: Faces, settings: Settings) -> list[Outcome]:
    bent = [(at, each) for at, each in enumerate(outcomes) if isinstance(each, Fault) and each.code in _BENDS]
    if not bent:
        return outcomes
    rows = distinct(ints([each.polygons[0] for _, each in bent]))
    bends, result = _Bends(polygons, faces, rows, settings), list(outcomes)
    found = dict(bends.strays(rows[bends.may_have_a_stray]))
    if folded := [each.polygons[0] for _, each in bent if each.code is Code.FOLD]:
        found.update(bends.steps(distinct(ints(folded))))
    split = Diagnosis(remedy=split_remedy())
    for at, fault in bent:
        result[at] = found.get(int(fault.polygons[0]), split).applied_to(fault)
    return result


def split_remedy() -> str:
    return tr("Split it from corner to corner into flat pieces, and write each as a polygon of its own.")


class _Bends:
    """Each explanation takes polygons, and yields those that it fits."""

    def __init__(self, polygons: Polygons, faces: Faces, bent: Ints, settings: Settings) -> None:
        self._polygons, self._faces, self._outlines, self._settings = polygons, faces, faces.outlines, settings
        corner, which = expand(faces.outlines.corner_offsets, bent)
        self._is_free = flags(len(faces.outlines.points), corner[~_is_held(faces.outlines, bent, corner)])
        planes, rows = faces.planes, bent[which]
        height = np.abs(dot(faces.outlines.points[corner] - planes.centre[rows], planes.normal[rows]))
        self.may_have_a_stray = flags(len(bent), which[self._is_free[corner] & (2 * height > planes.deviation[rows])])

    def _culprits(self, corners: Ints) -> list[Culprit]:
        return point_culprits(self._polygons, self._outlines.rows[corners], None)

    def steps(self, rows: Ints) -> Iterator[tuple[int, Diagnosis]]:
        outlines = self._outlines
        corner, which = expand(outlines.corner_offsets, rows)
        edge = outlines.points[outlines.next[corner]] - outlines.points[corner]
        rise = np.abs(dot(edge, self._faces.planes.normal[rows[which]]))
        is_step = (norm(edge) < _LONGEST_STEP) & (rise > norm(edge) * np.sin(np.radians(self._settings.fold_tol)))
        corner = corner[is_step]
        ends = self._culprits(np.sort(np.column_stack([corner, outlines.next[corner]]))[:, ::-1].ravel())
        remedy = tr(
            "Merge the two: delete the first named, and put the other in its place in every polygon that has it."
        )
        for row, own in groups(rows[which[is_step]]):
            culprits = ends[2 * own[0] : 2 * own[-1] + 2]
            sentence = tr(
                "There is a tiny step between {a} and {b}.", a=position_name(culprits[0]), b=position_name(culprits[1])
            )
            if len(own) > 1:
                sentence += " " + tr("This happens {n} times in the ring.", n=number(len(own)))
            yield row, Diagnosis(sentence, culprits, remedy)

    def strays(self, rows: Ints) -> Iterator[tuple[int, Diagnosis]]:
        remedy = tr("Move that corner onto the plane of the others, in every polygon that has it.")
        for some, corners, pieces in pieces_by_size(self._outlines, rows, self._settings):
            stray = self._strays_of_four(corners, pieces) if corners.shape[1] == 4 else self._strays(corners, pieces)
            is_found = (stray >= 0) & self._is_free[stray]
            for index, culprit in zip(np.flatnonzero(is_found), self._culprits(stray[is_found]), strict=True):
                sentence = tr("Only {position} is out of place.", position=position_name(culprit))
                way = _way_to_plane(self._outlines.points, stray[index], corners[index])
                yield int(some[index]), Diagnosis(sentence, [culprit], remedy, shapes=[(WitnessKind.LINE, way)])

    def _strays(self, corners: Ints, pieces: Pieces) -> Ints:
        """Each ring's one corner without which it is flat, or -1."""
        size = corners.shape[1]
        deviation = np.where(pieces.is_flat[:, :size], pieces.deviation[:, :size], np.inf)
        best, second = np.sort(deviation, axis=1)[:, :2].T
        stands_out = second > 4 * best + self._settings.touch
        return np.where(stands_out, corners[np.arange(len(corners)), deviation.argmin(axis=1) - 1], -1)

    def _strays_of_four(self, corners: Ints, pieces: Pieces) -> Ints:
        """Any three corners are flat, so the stray is the one that spoils a level or upright face, or a level edge."""
        touch, points = self._settings.touch, self._outlines.points[corners]
        normal, extent = np.roll(pieces.normal, -1, 1), norm(points[:, 2] - points[:, 0])[:, None]
        is_flat = np.roll(pieces.is_flat, -1, 1)
        suspect = is_flat & (np.minimum(np.abs(normal[..., 2]), norm(normal[..., :2])) * extent < touch)
        is_level = np.abs(points[..., 2] - np.roll(points[..., 2], -1, 1)) < touch
        askew = np.roll(is_level, 2, 1) & ~is_level & ~suspect.any(axis=1, keepdims=True)
        for ring, start in np.argwhere(askew).tolist():
            # Of the ends of an askew ridge or eaves, the right one has a height that more positions share.
            ends, at = [start, (start + 1) % 4], self._outlines.rows[corners[ring, start]]
            heights = self._polygons.points[max(at - _NEARBY, 0) : at + _NEARBY, 2]
            shared = (np.abs(heights - points[ring, ends, 2, None]) < touch).sum(axis=1)
            if abs(np.subtract(*points[ring, ends, 2])) < _STEEPEST_SLIP * extent[ring, 0]:
                suspect[ring, ends] = 2 * shared <= shared.max()
        return np.where(suspect.sum(axis=1) == 1, corners[np.arange(len(corners)), suspect.argmax(axis=1)], -1)


def _way_to_plane(points: Floats, stray: int, ring: Ints) -> Floats:
    """The corner, and its foot on the plane of the others. The fitted plane would give way when it moves."""
    others = points[ring[ring != stray]]
    middle = others.mean(axis=0)
    normal = np.linalg.eigh((others - middle).T @ (others - middle))[1][:, 0]
    return np.array([points[stray], points[stray] - (points[stray] - middle) @ normal * normal])


def _is_held(outlines: Outlines, bent: Ints, corners: Ints) -> Bools:
    """Whether a flat polygon of more than three corners has the point too, and so would be bent by moving it."""
    keys = outlines.points[:, 0] * _MIXING[0] + outlines.points[:, 1] * _MIXING[1] + outlines.points[:, 2]
    order = keys[corners].argsort()
    wanted = keys[corners[order]]
    at = wanted.searchsorted(keys).clip(max=len(wanted) - 1)
    alike = np.flatnonzero(wanted[at] == keys)
    owner = outlines.polygon[alike]
    holds = ~contained(owner, bent) & (outlines.corner_offsets[owner + 1] - outlines.corner_offsets[owner] > 3)
    return contained(keys[corners], np.sort(keys[alike[holds]]))
