"""Why a polygon is not flat (203, 204, 209): it has a tiny step, one corner is astray, or it is several faces."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Ints, distinct, expand, groups, ints, offsets_of
from citygauge.checks.diagnoses.chords import Patches, Pieces
from citygauge.checks.diagnosis import MOST_CULPRITS, Diagnosis, point_culprits
from citygauge.checks.phrases import position_name
from citygauge.geometry.faces import Faces
from citygauge.geometry.vectors import dot, norm
from citygauge.i18n import number, tr
from citygauge.model.batch import Polygons
from citygauge.model.codes import Code
from citygauge.model.faults import Culprit, Fault, Outcome
from citygauge.model.settings import Settings

_BENDS = (Code.NOT_PLANAR, Code.FOLD, Code.NOT_PLANAR_TRIPLE)
_LONGEST_STEP = 0.03  # metres; a longer edge was drawn on purpose
_MOST_CORNERS = 40  # of a ring in which every chord is tried; the work grows with the cube
_MOST_HEIGHTS = 500_000  # that are held at once
_MOST_TRIANGLES = 5000  # of a polygon that is cut into patches
_MOST_NAMED = 4  # chords in a message
_NEARBY = 100  # positions before and after a corner, among which those of its building are expected
_STEEPEST_SLIP = 0.05  # rise of an edge over the face's diagonal; a steeper edge is meant to slope


def with_bend_diagnoses(outcomes: list[Outcome], polygons: Polygons, faces: Faces, settings: Settings) -> list[Outcome]:
    bent = [(at, each) for at, each in enumerate(outcomes) if isinstance(each, Fault) and each.code in _BENDS]
    if not bent:
        return outcomes
    bends, result = _Bends(polygons, faces, settings), list(outcomes)
    folded = [each.polygons[0] for _, each in bent if each.code is Code.FOLD]
    found = dict(bends.steps(distinct(ints(folded)))) if folded else {}
    for explain in (bends.strays_and_creases, bends.patches):
        if unexplained := {int(each.polygons[0]) for _, each in bent} - found.keys():
            found.update(explain(ints(sorted(unexplained))))
    for at, fault in bent:
        if diagnosis := found.get(int(fault.polygons[0])):
            result[at] = diagnosis.applied_to(fault)
    return result


class _Bends:
    """Each explanation takes polygons, and yields those that it fits."""

    def __init__(self, polygons: Polygons, faces: Faces, settings: Settings) -> None:
        self._polygons, self._faces, self._outlines, self._settings = polygons, faces, faces.outlines, settings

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
            sentence = tr("There is a tiny step between {a} and {b}.", **_ends(culprits))
            if len(own) > 1:
                sentence += " " + tr("This happens {n} times in the ring.", n=number(len(own)))
            yield row, Diagnosis(sentence, culprits, remedy)

    def strays_and_creases(self, rows: Ints) -> Iterator[tuple[int, Diagnosis]]:
        outlines = self._outlines
        rows = rows[outlines.offsets[rows + 1] - outlines.offsets[rows] == 1]
        strays: dict[int, int] = {}
        creases: dict[int, tuple[int, int]] = {}
        for size, which in groups(outlines.corner_offsets[rows + 1] - outlines.corner_offsets[rows]):
            if not 3 < size <= _MOST_CORNERS:
                continue
            for some in np.array_split(rows[which], 1 + len(which) * size**3 // _MOST_HEIGHTS):
                corners = outlines.corner_offsets[some, None] + np.arange(size)
                pieces = Pieces(outlines.points[corners], self._settings)
                stray = self._strays_of_four(corners, pieces) if size == 4 else self._strays(corners, pieces)
                strays.update(zip(some[stray >= 0].tolist(), stray[stray >= 0].tolist(), strict=True))
                for index, (a, b) in pieces.best_chords(stray < 0).items():
                    creases[int(some[index])] = corners[index, a], corners[index, b]
        remedy = tr("Move that corner onto the plane of the others, in every polygon that has it.")
        for row, culprit in zip(strays, self._culprits(ints(list(strays.values()))), strict=True):
            yield (
                row,
                Diagnosis(tr("Only {position} is out of place.", position=position_name(culprit)), [culprit], remedy),
            )
        ends = self._culprits(ints(list(creases.values())).ravel())
        for index, row in enumerate(creases):
            yield row, _split(2, ends[2 * index : 2 * index + 2])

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

    def patches(self, rows: Ints) -> Iterator[tuple[int, Diagnosis]]:
        count = np.diff(self._faces.triangle_offsets)[rows]
        wanted = self._faces.sound[rows] & (count <= _MOST_TRIANGLES)
        rows, offsets = rows[wanted], offsets_of(count[wanted]).tolist()
        patches = Patches(self._faces, expand(self._faces.triangle_offsets, rows)[0], self._settings)
        for index, row in enumerate(rows.tolist()):
            pieces, chords = patches.borders(range(offsets[index], offsets[index + 1]))
            if pieces > 1:
                yield row, _split(pieces, self._culprits(chords.ravel()[:MOST_CULPRITS]), len(chords))


def _ends(pair: list[Culprit]) -> dict[str, str]:
    return {"a": position_name(pair[0]), "b": position_name(pair[1])}


def _split(pieces: int, ends: list[Culprit], chords: int = 1) -> Diagnosis:
    cuts = ", ".join(tr("from {a} to {b}", **_ends(ends[2 * at :])) for at in range(min(chords, _MOST_NAMED)))
    if chords > _MOST_NAMED:
        sentence = tr("It takes {n} flat pieces; the first cuts run {cuts}.", n=number(pieces), cuts=cuts)
    else:
        sentence = tr("Split it {cuts}.", cuts=cuts)
    return Diagnosis(
        sentence, ends, tr("Write each piece as a polygon of its own, with the ends of its cuts as corners.")
    )
