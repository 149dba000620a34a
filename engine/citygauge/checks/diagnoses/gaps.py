"""Why a shell has a gap (302): a face lacks a point, two points should be one, or a face is missing."""

from collections import Counter
from functools import cached_property
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats, Ints, contained, distinct, following, ints, numbered
from citygauge.checks.diagnoses.unlinked import Unlinked
from citygauge.checks.diagnosis import MOST_CULPRITS, Diagnosis, point_culprits
from citygauge.checks.phrases import beside_snap, faces_name, position_name
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.distances import point_to_segment
from citygauge.geometry.vectors import cross, dot, norm
from citygauge.i18n import ntr, tr
from citygauge.model.batch import PolygonKind
from citygauge.model.faults import Culprit
from citygauge.model.settings import Settings

NEAR = 0.05  # metres; a wider gap between points that several faces agree on is no slip of the digits
MOST_PAIRS = 250_000  # of open sides that are compared in search of two points that should be one


class _Lack(NamedTuple):
    before: Culprit  # the position after which the point belongs
    point: Culprit  # where a neighbour has it


class GapDiagnoses:
    def __init__(self, welded: WeldedSurfaces, settings: Settings) -> None:
        self._welded, self._skin, self._settings = welded, welded.skin, settings
        self._unlinked = Unlinked(welded, settings.touch)

    def of(self, gap: int, sides: Ints) -> Diagnosis:
        """The first explanation that fits the gap, whose open sides are given."""
        gaps, skin = self._welded.gaps, self._skin
        if gaps.is_slit[gap]:
            return self._lacking_point(self._slits[gap])
        surface = int(skin.surface[skin.face[sides[0]]])
        start, stop = self._open_surface.searchsorted([surface, surface + 1])
        all_open = gaps.sides[start:stop]
        return (
            self._unlinked.closing(surface, sides, all_open)
            or self._parted_points(sides, all_open)
            or self._skipped_corners(sides)
            or self._lone_face(sides, surface)
            or self._missing_faces(sides)
        )

    @cached_property
    def _open_surface(self) -> Ints:
        return self._skin.surface[self._skin.face[self._welded.gaps.sides]]

    @cached_property
    def _slits(self) -> dict[int, list[_Lack]]:
        """All at once, since some producers leave slits in most buildings. Points on one side come as written."""
        gaps, skin = self._welded.gaps, self._skin
        cuts = np.flatnonzero(gaps.is_slit[gaps.cut_gap])
        cuts = cuts[np.lexsort((cuts * skin.sign[skin.face[gaps.cut_side[cuts]]], gaps.cut_side[cuts]))]
        lacks, slits = self._lacks(gaps.cut_side[cuts], gaps.cut_vertex[cuts], gaps.sides), dict[int, list[_Lack]]()
        for gap, lack in zip(gaps.cut_gap[cuts].tolist(), lacks, strict=True):
            slits.setdefault(gap, []).append(lack)
        return slits

    def _lacks(self, lacking: Ints, vertices: Ints, rim: Ints) -> list[_Lack]:
        """Each of the `lacking` sides should pass through its vertex, which is an end of one of the `rim` sides."""
        welded, outlines, corner = self._welded, self._welded.outlines, self._skin.corner[lacking]
        ends = np.concatenate([self._skin.tail[rim], self._skin.head[rim]])
        first = numbered(ends)[1]
        end_points = np.concatenate([welded.end_points(rim, at_tail=True), welded.end_points(rim, at_tail=False)])
        point = end_points[first[ends[first].searchsorted(vertices)]]
        before, after = outlines.rows[corner], outlines.rows[outlines.next[corner]]
        start, stop = (welded.batch.polygons.ring_offsets[outlines.ring[corner] + step] for step in (0, 1))
        is_as_written = (before >= start) & (after < stop) & (after == np.where(before == stop - 2, start, before + 1))
        for index in np.flatnonzero(~is_as_written).tolist():
            before[index] = self._written_start(corner[index])
        polygons = welded.batch.polygons
        return list(map(_Lack, point_culprits(polygons, before, None), point_culprits(polygons, point, None)))

    def _name(self, culprit: Culprit) -> str:
        assert culprit.polygon is not None
        return self._welded.batch.polygon_name(culprit.polygon)

    def _lacking_point(self, lacks: list[_Lack]) -> Diagnosis:
        polygons, (before, point) = self._welded.batch.polygons, lacks[0]
        culprits = [culprit for lack in lacks[:MOST_CULPRITS] for culprit in lack]
        sentence = tr(
            "{face} lacks a point after {position}: the one that {other} has at {other_position}.",
            face=self._name(before),
            position=position_name(before),
            other=self._name(point),
            other_position=position_name(point),
        )
        if more := len(lacks) - 1:
            sentence += " " + ntr("{n} more point is lacking.", "{n} more points are lacking.", more)
        if polygons.kind[before.polygon] == PolygonKind.TRIANGLE:
            return Diagnosis(sentence, culprits, tr("Split the triangle in two at the point that it lacks."))
        return Diagnosis(sentence, culprits, tr("Copy the neighbour's point into the ring that lacks it."))

    def _written_start(self, corner: int) -> int:
        """The point before the corner's edge, where repeats were dropped, a hole was turned round or an edge cut."""
        outlines, polygons = self._welded.outlines, self._welded.batch.polygons
        start, stop = polygons.ring_offsets[outlines.ring[corner] + np.arange(2)]
        written, middle = polygons.points[start:stop], outlines.edge(corner).mean(axis=0)
        return int(start + point_to_segment(middle, written, written[following(ints([0, len(written)]))])[0].argmin())

    def _parted_points(self, sides: Ints, all_open: Ints) -> Diagnosis | None:
        """Two points of the shell's gaps that are much nearer to each other than to their neighbours on the rim."""
        skin = self._skin
        if len(sides) * len(all_open) > MOST_PAIRS:
            return None
        ends = np.concatenate([skin.tail[all_open], skin.head[all_open]])
        spots, mine = skin.vertices[ends], all_open.searchsorted(sides)
        mine = np.concatenate([mine, mine + len(all_open)])
        size = np.tile(norm(spots[: len(all_open)] - spots[len(all_open) :]), 2)
        distance, same = norm(spots[mine, None] - spots), ends[mine, None] == ends
        shortest = np.where(same, size, np.inf).min(axis=1)
        distance[same | (2 * distance >= np.minimum(shortest[:, None], size))] = np.inf
        row, column = divmod(int(distance.round(7).argmin()), len(ends))
        if (apart := float(distance[row, column])) == np.inf:
            return None
        surface = skin.vertex_surface[ends[column]]
        first, last = skin.side_offsets[skin.face_offsets[surface : surface + 2]]
        users = [first + np.flatnonzero(skin.tail[first:last] == ends[each]) for each in (mine[row], column)]
        stray, right = sorted(users, key=lambda each: (len(each), -each[0]))
        if (apart > NEAR and len(stray) > 1) or set(skin.face[stray].tolist()) & set(skin.face[right].tolist()):
            return None
        (wrong, *alike), (target,) = self._welded.tail_culprits(stray), self._welded.tail_culprits(right[:1])
        sentence = tr(
            "Two points that should be one are {distance} apart: {position} of {face} and {other_position} of {other}.",
            distance=beside_snap(round(apart, 8), self._settings),
            position=position_name(wrong),
            face=self._name(wrong),
            other_position=position_name(target),
            other=self._name(target),
        )
        remedy = tr("Give the first point the coordinates of the second, wherever it is written.")
        return Diagnosis(sentence, [wrong, target, *alike], remedy)

    def _skipped_corners(self, sides: Ints) -> Diagnosis | None:
        """A side that cuts short what its neighbours go round: closely, or past one corner in its face's plane."""
        skin = self._skin
        ends, faces = skin.segments(sides), skin.face[sides]
        longest_first = np.argsort(-norm(ends[:, 1] - ends[:, 0]).round(7), kind="stable")
        on_rim = ints(list(dict.fromkeys([*skin.tail[sides].tolist(), *skin.head[sides].tolist()])))
        for index in longest_first[: 3 if len(sides) == 3 else 1].tolist():
            side, face = sides[index], faces[index]
            own = skin.tail[skin.side_offsets[face] : skin.side_offsets[face + 1]]
            skipped = on_rim[(on_rim != skin.tail[side]) & (on_rim != skin.head[side])]
            spots = skin.vertices[skipped]
            aside, share = point_to_segment(spots, *ends[index])
            is_close = aside.max(initial=0) < NEAR and ((share > 0) & (share < 1)).all()
            if not len(skipped) or not (is_close or len(sides) == 3 < len(own)):
                continue
            height = np.abs((spots - skin.planes.centre[face]) @ skin.planes.normal[face]).max()
            if height <= self._settings.planarity_tol and set(own.tolist()).isdisjoint(skipped.tolist()):
                in_order = skipped[(share * skin.sign[face]).argsort()]
                return self._lacking_point(self._lacks(side.repeat(len(skipped)), in_order, sides))
        return None

    def _lone_face(self, sides: Ints, surface: int) -> Diagnosis | None:
        """The gap is the rim of a face that has no neighbour."""
        skin, face = self._skin, self._skin.face[sides[0]]
        if (skin.face[sides] != face).any() or (self._welded.topology.piece[skin.faces_of(surface)] == face).sum() != 1:
            return None
        return Diagnosis(
            tr("It is the rim of {face}, which shares no edge with another face.", face=self._welded.name(face)),
            self._welded.face_culprits([face]),
            tr("Take that face out of the shell, unless it belongs in another gap."),
        )

    def _missing_faces(self, sides: Ints) -> Diagnosis:
        skin, welded = self._skin, self._welded
        ring, faces = self._ring_round(sides), skin.face[sides]
        beside = faces_name(welded.name(faces[0]), len(set(faces.tolist())))
        if not ring and (loose := self._loose_ends(sides)):
            return loose
        if ring and (host := self._face_round(ring)) is not None:
            sentence = tr("Its rim stands in the middle of {face}, which has no hole for it.", face=welded.name(host))
            remedy = tr("Give that face a hole with the corners of the gap, running against its exterior ring.")
            return Diagnosis(sentence, [*welded.tail_culprits(ring), *welded.face_culprits([host])], remedy)
        if ring and _is_flat(skin.vertices[skin.tail[ring]], self._settings.planarity_tol):
            sentence = tr("A face is missing beside {faces}.", faces=beside)
            remedy = tr("Add a face whose ring runs through the corners of the gap, against its neighbours' direction.")
        else:
            sentence = tr("Faces are missing beside {faces}: the rim is not one flat ring.", faces=beside)
            remedy = tr("Fill the gap with flat faces that use the corners of its rim.")
        return Diagnosis(sentence, welded.tail_culprits(ring) if ring else welded.tail_culprits(sides), remedy)

    def _face_round(self, ring: list[int]) -> int | None:
        """A face of the shell that the gap's rim lies in, and that a lid on the gap would lie back to back with."""
        skin = self._skin
        faces, corners = skin.faces_of(int(skin.surface[skin.face[ring[0]]])), skin.vertices[skin.tail[ring]]
        local = corners - corners[0]
        lid = cross(local, np.roll(local, -1, axis=0)).sum(axis=0)
        is_level = np.abs(dot(corners[0] - skin.planes.centre[faces], skin.planes.normal[faces])) < NEAR
        for face in faces[is_level & (skin.area[faces] @ lid < 0) & ~contained(faces, distinct(skin.face[ring]))]:
            normal, edges = skin.planes.normal[face], skin.segments(skin.sides_of(ints([face])))
            heights = np.abs((corners - skin.planes.centre[face]) @ normal)
            if heights.max() <= self._settings.planarity_tol and len(corners) * len(edges) <= MOST_PAIRS:
                start, end = (edges[:, index] - corners[:, None] for index in (0, 1))
                turns = np.arctan2(np.cross(start, end) @ normal, (start * end).sum(axis=2)).sum(axis=1)
                if (np.abs(turns) > 1.9 * np.pi).all():
                    return int(face)
        return None

    def _loose_ends(self, sides: Ints) -> Diagnosis | None:
        """A rim that does not close can only end at crowded edges."""
        skin, welded = self._skin, self._welded
        if not any(count % 2 for count in Counter([*skin.tail[sides].tolist(), *skin.head[sides].tolist()]).values()):
            return None
        start, end = sorted([*welded.tail_culprits(sides[:1]), *welded.head_culprits(sides[:1])])
        sentence = tr(
            "The edge of {face} from {start} to {end} has no partner, and the rim ends where too many faces meet.",
            face=self._name(start),
            start=position_name(start),
            end=position_name(end),
        )
        remedy = tr("Mend the edges with more than two faces first: the gap may go with a surplus face.")
        return Diagnosis(sentence, [start, end, *welded.tail_culprits(sides)], remedy)

    def _ring_round(self, sides: Ints) -> list[int]:
        """The sides in the order of a ring that fills the gap; none unless they form one simple loop."""
        tails, heads = self._skin.tail[sides].tolist(), self._skin.head[sides].tolist()
        if set(Counter(tails + heads).values()) != {2}:
            return []
        if len(set(tails)) < len(tails):  # a neighbour is reversed, so the rim has no one direction
            return list(sides.tolist())
        ending_at, order = {head: index for index, head in enumerate(heads)}, [0]
        while len(order) < len(sides):
            order.append(ending_at[tails[order[-1]]])
        return list(sides[order].tolist())


def _is_flat(corners: Floats, tolerance: float) -> bool:
    local = corners - corners.mean(axis=0)
    return len(corners) < 4 or bool(np.abs(local @ np.linalg.eigh(local.T @ local)[1][:, 0]).max() <= tolerance)
