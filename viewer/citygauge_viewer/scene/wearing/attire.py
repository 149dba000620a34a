"""What each face of a city wears in one theme, as the shader wants it."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, ints, spans, take_or
from citygauge_viewer.appearance.dressing import Complaint, Dressing, Wrap
from citygauge_viewer.city.city import City
from citygauge_viewer.textures.atlas import Atlas, ImageName

WRAPS = (Wrap.NONE, Wrap.BORDER, Wrap.CLAMP, Wrap.WRAP, Wrap.MIRROR)  # the shader knows them by their place here
_LEAST_OPACITY = 0.2  # a face that could not be seen could not be checked
_FURTHEST = 1e6  # repeats of an image


@dataclass(frozen=True, eq=False)
class Attire:
    """The arrays per face have a last row that wears nothing, for faces that came later."""

    city: City
    theme: str
    atlas: Atlas
    material: Ints  # RGB and opacity, which is 0 where there is none. It shows where the image does not
    tile: Floats  # see Atlas.tiles
    style: Ints  # index into WRAPS, Atlas.levels, Atlas.is_cut_out, and whether it is seen through
    uv: Floats  # per point
    complaints: Counter[Complaint]

    def covers(self, city: City) -> bool:
        return city.shares_rows_with(self.city) and len(city.faces) <= len(self.city.faces)

    def dresses(self, faces: Ints) -> Bools:
        rows = self._rows(faces)
        return (self.material[rows, 3] > 0) | (self.tile[rows, 2] > 0)

    def is_glass(self, faces: Ints) -> Bools:
        return self.style[self._rows(faces), 3] > 0

    def of_points(self, faces: Ints, counts: Ints) -> dict[str, Floats]:
        """The shader's attributes for some faces, which have `counts` points."""
        rows = np.repeat(self._rows(faces), counts)
        points, _ = spans(take_or(self.city.shapes.faces.first_point, faces, 0), counts)
        uv = self.uv.take(points, axis=0, mode="clip")
        material, style = self.material[rows] / np.float32(255), self.style[rows].astype(np.float32)
        return {"material": material, "tile": self.tile[rows], "style": style, "uv": uv}

    def _rows(self, faces: Ints) -> Ints:
        return np.minimum(faces, len(self.material) - 1)


def names_of(dressing: Dressing) -> list[ImageName]:
    return [ImageName(link.model_path, link.uri) for link in dressing.images]


def attire_of(city: City, theme: str, dressing: Dressing, atlas: Atlas) -> Attire:
    count = len(dressing.image) + 1
    material, style = np.zeros((count, 4), np.uint8), np.zeros((count, 4), np.uint8)
    tile = np.zeros((count, 4), np.float32)
    coloured = np.flatnonzero(dressing.has_material)
    opacity = np.clip(1 - np.nan_to_num(dressing.transparency[coloured]), _LEAST_OPACITY, 1)
    material[coloured] = np.column_stack([dressing.colour[coloured], np.rint(opacity * 255)])

    textured = np.flatnonzero(dressing.image >= 0)
    links = dressing.image[textured]
    images = ints([atlas.rows[name] for name in names_of(dressing)])[links]
    wraps = ints([WRAPS.index(link.wrap) for link in dressing.images])[links]
    tile[textured] = atlas.tiles[images]
    style[textured, :3] = np.column_stack([wraps, atlas.levels[images], atlas.is_cut_out[images]])
    borders = ints([link.border for link in dressing.images]).reshape(-1, 4)[links]
    bordered = (wraps == WRAPS.index(Wrap.BORDER)) & (borders[:, 3] >= 128)
    material[textured[bordered], :3], material[textured[bordered], 3] = borders[bordered, :3], 255
    material[textured[tile[textured, 2] == 0]] = 0  # grey tells that an image is lacking; a material would not
    style[:, 3] = (material[:, 3] > 0) & (material[:, 3] < 250)
    uv = np.nan_to_num(dressing.uv).clip(-_FURTHEST, _FURTHEST)
    return Attire(
        city, theme, atlas, material, tile, style, np.vstack([uv, np.zeros((1, 2), "f4")]), dressing.complaints
    )
