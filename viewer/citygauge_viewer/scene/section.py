"""A plane that cuts the city open."""

from dataclasses import dataclass, replace

import numpy as np

from citygauge.arrays import Bools, Floats, Ints
from citygauge_viewer.city.tables.shapes import Shapes

UP = (0.0, 0.0, 1.0)
_SLACK = 1e-6  # metres; what lies in the plane stays


@dataclass(frozen=True, slots=True)
class Section:
    """All is taken away that lies further than `offset` along `normal`, in the scene's coordinates."""

    normal: tuple[float, float, float] = UP
    offset: float = 0.0

    @property
    def is_level(self) -> bool:
        return self.normal[2] != 0

    def through(self, point: Floats) -> "Section":
        return replace(self, offset=float(np.dot(point, self.normal)))

    def flipped(self) -> "Section":
        x, y, z = self.normal
        return Section((-x, -y, -z), -self.offset)

    def beyond(self, points: Floats) -> Floats:
        """How far each point lies on the side that is taken away."""
        return points @ self.normal - self.offset

    def nearest(self, point: Floats) -> Floats:
        return point - self.beyond(point) * np.array(self.normal)


def kept(section: Section | None, points: Floats) -> Bools:
    return np.ones(points.shape[:-1], bool) if section is None else ~(section.beyond(points) > _SLACK)


def cast(
    shapes: Shapes, starts: Floats, ends: Floats, among: Bools, section: Section | None
) -> tuple[Ints, Ints, Floats]:
    """As `Shapes.cast`, without the hits on what is taken away."""
    rays, faces, fractions = shapes.cast(starts, ends, among)
    there = kept(section, starts[rays] + (ends - starts)[rays] * fractions[:, None])
    return rays[there], faces[there], fractions[there]


def cut_lines(shapes: Shapes, among: Bools, section: Section) -> Floats:
    """Where the plane meets the faces, as (n, 2, 3)."""
    faces = shapes.faces
    middle, reach = section.beyond((faces.low + faces.high) / 2), (faces.high - faces.low) @ np.abs(section.normal) / 2
    corners = shapes.points.xyz[shapes.triangles_of(np.flatnonzero(among & (np.abs(middle) <= reach)))]
    heights = section.beyond(corners)
    # Of a triangle's three edges, none or two lead from one side to the other.
    triangle, edge = np.nonzero((heights > 0) != np.roll(heights > 0, -1, axis=1))
    following = (edge + 1) % 3
    share = heights[triangle, edge] / (heights[triangle, edge] - heights[triangle, following])
    start, end = corners[triangle, edge], corners[triangle, following]
    return (start + (end - start) * share[:, None]).reshape(-1, 2, 3)
