"""The points of a ring or curve: as the file spells them, and how far each is from where it should be."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from citygauge.arrays import Floats
from citygauge.model.addresses import WrittenPosition
from citygauge.model.codes import CURVE_CODES, Code
from citygauge.model.findings import Finding, Point, WitnessKind
from citygauge.model.source import SourceText
from citygauge.read.inspection.locating import text_between
from citygauge_viewer.city.city import City

_DECIMALS, _DEGREE_DECIMALS = 4, 9  # a tenth of a millimetre, in metres and in what may be degrees


class Reference(Enum):
    """What a point's distance is measured from."""

    PLANE = auto()
    PREVIOUS = auto()
    FIRST = auto()


_REFERENCES: dict[int, Reference] = {
    **dict.fromkeys((Code.NOT_PLANAR, Code.FOLD, Code.NOT_PLANAR_TRIPLE), Reference.PLANE),
    **dict.fromkeys((Code.TOO_FEW_POSITIONS, Code.REPEATED_POINT, Code.RING_MEETS_ITSELF), Reference.PREVIOUS),
    **dict.fromkeys((Code.RING_ON_A_LINE, Code.TRIANGLE_POSITIONS, *CURVE_CODES), Reference.PREVIOUS),
    Code.RING_NOT_CLOSED: Reference.FIRST,
}


@dataclass(frozen=True, slots=True)
class WrittenRing:
    source: SourceText
    positions: Sequence[WrittenPosition]  # none where the file does not spell them out
    reference: Reference | None  # None where no distance matters
    distances: Floats  # metres; signed from a plane, and NaN where there is none

    def text_of(self, rows: list[int]) -> str:
        """What a search of the file finds for some positions: of a run of them, the whole stretch."""
        chosen = [self.positions[row] for row in rows]
        spans = sorted(each.span for each in chosen)
        is_run = rows == list(range(rows[0], rows[-1] + 1))
        if chosen[0].vertex is not None and len(rows) == 1:
            return self._comma().join(chosen[0].digits)
        if is_run and self.source.passage_at(spans[0].start) == self.source.passage_at(spans[-1].start):
            return text_between(self.source, spans[0].start, spans[-1].end)
        return "\n".join(text_between(self.source, span.start, span.end) for span in spans)

    def _comma(self) -> str:
        """A JSON writer puts the same between a vertex's numbers as between a ring's."""
        first, second = (each.span for each in (self.positions[0], self.positions[1 % len(self.positions)]))
        return ", " if self.source.text()[first.end : second.start] == b", " else ","


def written_ring(city: City, face: int, ring: int, problem: int) -> WrittenRing:
    book, sizes = city.stretch_of_face(face).addresses, city.ring_sizes(face)
    if ring >= len(sizes):
        return WrittenRing(book.source, [], None, np.empty(0))
    rings = _rings(city, face)
    points, positions = rings[ring], book.positions(city.pos_list(face, ring))
    if problem >= 0:
        reference = _REFERENCES.get(int(city.problems.code[problem]))
    else:
        reference = Reference.PLANE if city.shapes.faces.normal[face].any() else Reference.PREVIOUS
    if not 0 < len(positions) <= len(points):
        reference = None
    match reference:
        case Reference.PLANE:
            distances = _from_plane(points, _plane_points(city, problem, rings), city.shapes.faces.normal[face])
        case Reference.PREVIOUS:
            distances = np.append(np.nan, np.linalg.norm(np.diff(points, axis=0), axis=1))
            if len(positions) < len(points):  # the format leaves out the closing position
                distances[0] = distances[-1]
        case Reference.FIRST:
            distances = np.linalg.norm(points - points[0], axis=1)
        case None:
            distances = np.empty(0)
    return WrittenRing(book.source, positions, reference, distances[: len(positions)])


def in_plane_of_the_rest(finding: Finding) -> Point | None:
    """Where the stray corner of a bent polygon belongs, in the file's coordinates; None if it has none."""
    ways = [each.points for each in finding.witnesses if each.kind == WitnessKind.LINE]
    if _REFERENCES.get(finding.code) != Reference.PLANE or not ways:
        return None
    x, y, z = ways[-1][-1]
    decimals = _DEGREE_DECIMALS if abs(x) <= 180 and abs(y) <= 180 else _DECIMALS
    return round(x, decimals), round(y, decimals), round(z, _DECIMALS)


def as_vertex(city: City, face: int, point: Sequence[float]) -> tuple[str, ...] | None:
    """A point in the file's coordinates as the numbers of a CityJSON vertex, where those differ."""
    if face < 0 or not len(city.ring_sizes(face)):
        return None
    return city.stretch_of_face(face).addresses.vertex_at(city.pos_list(face, 0), np.array(point))


def _rings(city: City, face: int) -> list[Floats]:
    points = city.shapes.points.xyz[city.shapes.point_rows(np.array([face]))]
    return np.split(points, np.cumsum(city.ring_sizes(face))[:-1])


def _unclosed(ring: Floats) -> Floats:
    return ring[:-1] if (ring[:1] == ring[-1:]).all() else ring


def _plane_points(city: City, problem: int, rings: list[Floats]) -> Floats:
    """The finding's own plane, so that the table agrees with its message; else each of the polygon's points once."""
    planes = [points for kind, points in city.witnesses(problem) if kind == WitnessKind.PLANE] if problem >= 0 else []
    return planes[0] if planes else np.concatenate([_unclosed(ring) for ring in rings])


def _from_plane(points: Floats, fitted: Floats, front: Floats) -> Floats:
    if len(fitted) < 3:
        return np.full(len(points), np.nan)
    middle = fitted.mean(0)
    normal = np.linalg.svd(fitted - middle, full_matrices=False)[2][2]
    return (points - middle) @ (normal if normal @ front >= 0 else -normal)
