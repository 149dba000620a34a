"""Putting materials and textures on the faces of one stretch, whatever format they come from."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, groups, ints, offsets_of, reduce_rows, spans
from citygauge.geometry.vectors import cross
from citygauge.model.frame import Frame
from citygauge_viewer.appearance.dressing import Complaint, ImageLink, Wrap
from citygauge_viewer.city.city import City
from citygauge_viewer.city.gauging.positions import points_on_charts
from citygauge_viewer.city.tables.records import Stretch

PLAIN_GREY = (0.8, 0.8, 0.8)  # the diffuse colour of a material that states none
_LARGEST = 1e30  # a texture coordinate must fit the graphics card's numbers
_LEAST_SPREAD = 1e-3  # of a polygon's length; a direction in which it is thinner tells nothing of the texture


class Material(NamedTuple):
    """Each from 0 to 1."""

    red: float
    green: float
    blue: float
    transparency: float


def image_link(model_path: str, uri: str, wrap: object, border: Sequence[float] | None, usual: Wrap) -> ImageLink:
    """`usual` stands in for a wrap mode that is not stated, or not known."""
    mode = next((each for each in Wrap if each == wrap), usual)
    if mode is not Wrap.BORDER or not border:
        return ImageLink(model_path, uri, mode)
    red, green, blue, alpha = (round(255 * min(max(value, 0), 1)) for value in (*border, 1)[:4])
    return ImageLink(model_path, uri, mode, (red, green, blue, alpha))


@dataclass(frozen=True, slots=True)
class StretchDressing:
    """What some faces have in one theme. Faces are rows of the city."""

    coloured: Ints
    materials: Floats  # a row like Material for each
    textured: Ints
    image: Ints  # for each, an index into `images`
    images: list[ImageLink]
    uv: Floats  # for the points of the textured faces, one face after the other
    failed: dict[Complaint, Ints]


@dataclass(slots=True)
class _Notes:
    """Of one theme. Faces count from the first of the stretch."""

    materials: dict[int, Material] = field(default_factory=dict)
    images: dict[int, ImageLink] = field(default_factory=dict)
    pairs: dict[int, Floats] = field(default_factory=dict)
    matrices: dict[int, Floats] = field(default_factory=dict)
    failed: dict[int, Complaint] = field(default_factory=dict)


class Fitting:
    """A reader tells it what each face has. Faces count from the first of the stretch."""

    def __init__(self, city: City, stretch: Stretch) -> None:
        self.count = len(stretch.face_ids)
        self._city, self._first = city, stretch.first_face
        self._rings: list[int] = stretch.face_offsets.tolist()
        self._points: list[int] = stretch.ring_offsets.tolist()
        self._offsets = ints(stretch.ring_offsets[stretch.face_offsets])
        first_point = int(city.shapes.faces.first_point[self._first]) if self.count else 0
        self._xyz = city.shapes.points.xyz[first_point : first_point + self._points[-1]]
        self._notes = defaultdict[str, _Notes](_Notes)

    def rings(self, face: int) -> range:
        """Its rings among those of the stretch. There are none if its exterior could not be read."""
        first, stop = self._rings[face], self._rings[face + 1]
        return range(first, stop) if first < stop and self._points[first] < self._points[first + 1] else range(0)

    def frame(self, face: int) -> Frame:
        return self._city.plots[self._city.faces.plot[self._first + face]].chart.frame

    def is_reversed(self, face: int) -> bool:
        """Whether the side that counts as its front is the back of its polygon."""
        points = self._ring_points(self._rings[face])
        area = cross(points[:-1] - points[0], points[1:] - points[0]).sum(axis=0)
        return bool(area @ self._city.shapes.faces.normal[self._first + face] < 0)

    def colour(self, theme: str, face: int, material: Material) -> None:
        self._notes[theme].materials[face] = material

    def fail(self, theme: str, face: int, complaint: Complaint) -> None:
        self._notes[theme].failed[face] = complaint

    def map_rings(self, theme: str, face: int, image: ImageLink, given: Sequence[Floats | None]) -> None:
        """`given` has the texture coordinates of each ring, as (n, 2). A hole without any continues the exterior."""
        fitted: list[Floats] = []
        for ring, pairs in zip(self.rings(face), given, strict=True):
            if pairs is not None:
                pairs = self._fitted(ring, pairs)
            elif fitted:
                pairs = _continued(self._ring_points(self._rings[face]), fitted[0], self._ring_points(ring))
            if pairs is None:
                self.fail(theme, face, Complaint.COORDINATES)
                return
            fitted.append(pairs)
        notes = self._notes[theme]
        notes.images[face], notes.pairs[face] = image, np.concatenate(fitted) if fitted[1:] else fitted[0]

    def project(self, theme: str, face: int, image: ImageLink, matrix: Floats) -> None:
        """The 3x4 `matrix` takes the file's coordinates to (s, t, q), of which s/q and t/q are texture coordinates."""
        notes = self._notes[theme]
        notes.images[face], notes.matrices[face] = image, matrix

    def dressings(self) -> dict[str, StretchDressing]:
        return {theme: self._dressing(notes) for theme, notes in self._notes.items()}

    def _ring_points(self, ring: int) -> Floats:
        return self._xyz[self._points[ring] : self._points[ring + 1]]

    def _fitted(self, ring: int, pairs: Floats) -> Floats | None:
        """A pair for each point. Either of the two lists may leave out the closing one."""
        first, stop = self._points[ring], self._points[ring + 1]
        surplus = len(pairs) - (stop - first)
        if not surplus:
            return pairs
        if abs(surplus) > 1 or not len(pairs) or first == stop:
            return None
        is_closed = self._xyz[first].tolist() == self._xyz[stop - 1].tolist()
        if surplus < 0:
            return np.concatenate([pairs, pairs[:1]]) if is_closed else None
        return None if is_closed else pairs[:-1]

    def _dressing(self, notes: _Notes) -> StretchDressing:
        faces = ints([*notes.pairs, *notes.matrices])
        sizes, failed = np.diff(self._offsets)[faces], dict(notes.failed)
        with np.errstate(all="ignore"):
            uv = np.concatenate([np.zeros((0, 2)), *notes.pairs.values(), self._projected(notes.matrices)])
            is_sound: Bools = reduce_rows(np.logical_and, (np.abs(uv) < _LARGEST).all(axis=1), offsets_of(sizes))
        for face in faces[~is_sound].tolist():
            failed[face] = Complaint.COORDINATES if face in notes.pairs else Complaint.PLACEMENT
        numbers: dict[ImageLink, int] = {}
        image = ints([numbers.setdefault(notes.images[face], len(numbers)) for face in faces[is_sound].tolist()])
        return StretchDressing(
            coloured=ints(list(notes.materials)) + self._first,
            materials=np.array(list(notes.materials.values())).reshape(-1, 4).clip(0, 1).astype(np.float32),
            textured=faces[is_sound] + self._first,
            image=image,
            images=list(numbers),
            uv=uv[is_sound.repeat(sizes)].astype(np.float32),
            failed={
                kind: ints([face for face, why in failed.items() if why is kind]) + self._first
                for kind in set(failed.values())
            },
        )

    def _projected(self, matrices: dict[int, Floats]) -> Floats:
        """NaN for a face that reaches through the plane of a perspective's eye."""
        if not matrices:
            return np.zeros((0, 2))
        faces = ints(list(matrices))
        sizes = np.diff(self._offsets)[faces]
        rows, owner = spans(self._offsets[faces], sizes)
        matrix = np.array(list(matrices.values()))[owner]
        mapped = np.einsum("nij,nj->ni", matrix[:, :, :3], self._in_file[rows]) + matrix[:, :, 3]
        same_side = mapped[:, 2] * mapped[offsets_of(sizes)[owner], 2] > 0
        return np.where(same_side[:, None], mapped[:, :2] / mapped[:, 2:], np.nan)

    @cached_property
    def _in_file(self) -> Floats:
        """The points of all faces in the coordinates of their file."""
        city, faces = self._city, np.arange(self._first, self._first + self.count)
        points = points_on_charts(city, faces)
        for plot, rows in groups(city.faces.plot[faces].repeat(np.diff(self._offsets))):
            points[rows] = city.plots[plot].chart.frame.to_file(points[rows])
        return points


def _continued(points: Floats, pairs: Floats, others: Floats) -> Floats | None:
    """The pairs of other points, by the affine map that fits the known ones best."""
    if not (np.abs(pairs) < _LARGEST).all():
        return None
    middle, mean = points.mean(axis=0), pairs.mean(axis=0)
    slope = np.linalg.lstsq(points - middle, pairs - mean, rcond=_LEAST_SPREAD)[0]
    return np.asarray(mean + (others - middle) @ slope)
