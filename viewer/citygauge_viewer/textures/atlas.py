"""All images of a theme in one, so that a city needs no more actors with them than without."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Ints, ints
from citygauge_viewer.textures.decoding import image_size, pixels
from citygauge_viewer.textures.image_files import ImageFiles, Lack, Unavailable
from citygauge_viewer.textures.packing import pack

ROOM = 8192, 4096  # texels, or 128 MiB. A software renderer takes 3.3 times that while it makes the smaller levels
_MEASURING = 0.15  # the share of the work that the headers take


class ImageName(NamedTuple):
    model_path: str
    uri: str


@dataclass(frozen=True, eq=False)
class Atlas:
    texels: Ints  # rows of RGBA from the top, with the colours multiplied by their alpha
    rows: dict[ImageName, int]  # into the arrays below
    tiles: Ints  # x, y, width and height; all 0 for an image that is lacking
    levels: Ints  # how often it can be halved before it mixes with a neighbour
    is_cut_out: Bools
    lacking: dict[ImageName, Lack]


def build_atlas(images: Sequence[ImageName], tell: Callable[[float], None], room: tuple[int, int] = ROOM) -> Atlas:
    """`tell` gets the share that is done, and may raise to stop the work. One image is decoded at a time."""
    rows = {name: row for row, name in enumerate(dict.fromkeys(images))}
    lacking: dict[ImageName, Lack] = {}
    sizes: dict[ImageName, tuple[int, int]] = {}
    tiles, levels = np.zeros((len(rows), 4), np.int64), np.zeros(len(rows), np.int64)
    is_cut_out = np.zeros(len(rows), bool)
    with ImageFiles() as files:
        for name, row in rows.items():
            tell(_MEASURING * row / len(rows))
            try:
                sizes[name] = image_size(files, *name)
            except Unavailable as error:
                lacking[name] = error.lack
        packing = pack(ints(list(sizes.values())).reshape(-1, 2), room)
        texels = np.zeros((*packing.extent[::-1], 4), np.uint8)
        places = np.column_stack([packing.corners, packing.sizes, packing.cells, packing.levels]).tolist()
        for name, (x, y, width, height, cell_width, cell_height, level) in zip(sizes, places, strict=True):
            row = rows[name]
            tell(_MEASURING + (1 - _MEASURING) * row / len(rows))
            try:
                if not width:
                    raise Unavailable(Lack.OVERSIZED)
                image = pixels(files, *name, (width, height))
            except Unavailable as error:
                lacking[name] = error.lack
                continue
            _fill(texels[y : y + cell_height, x : x + cell_width], image)
            tiles[row], levels[row], is_cut_out[row] = (x, y, width, height), level, image[..., 3].min() < 128
    return Atlas(texels, rows, tiles, levels, is_cut_out, lacking)


def _fill(cell: Ints, image: Ints) -> None:
    """The last row and column go on to the end of the cell."""
    height, width, _ = image.shape
    cell[:height, :width] = image
    cell[height:, :width] = image[-1]
    cell[:, width:] = cell[:, width - 1 : width]
