"""Where on earth the image of a GeoreferencedTexture lies."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from citygauge.arrays import Floats
from citygauge_viewer.appearance.gml.declarations import SurfaceData
from citygauge_viewer.textures.decoding import image_size
from citygauge_viewer.textures.image_files import ImageFiles, Unavailable

_WORLD_FILE_BYTES = 10_000
_PIXEL_SCALE, _TIE_POINTS, _TRANSFORMATION, _GEO_KEYS = 33550, 33922, 34264, 34735  # GeoTIFF's tags
_RASTER_TYPE, _PIXEL_IS_POINT = 1025, 2
_ANYWHERE = np.array([[0.0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 1]])


def world_to_texture(data: SurfaceData, north_first: bool, files: ImageFiles, model_path: str) -> Floats | None:
    """A 3x4 matrix, as that of a TexCoordGen. None if the image has no usable place."""
    uri, stated = data.properties[b"imageURI"], _stated(data, north_first)
    with np.errstate(all="ignore"):
        if stated is not None and np.linalg.det(stated[:, :2]) > 0:
            # By the standard this would mirror the image. It is how the example of CityGML 1.0 has it: the point is
            # the image's lower left corner, and the matrix leads from there to texture coordinates.
            return _as_3x4(stated[:, :2], -stated[:, :2] @ stated[:, 2], north_first)
        try:
            width, height = image_size(files, model_path, uri)
        except Unavailable:
            return _ANYWHERE  # so that it is counted among the images that cannot be shown
        order = (_world_file, _geotiff) if data.flag(b"preferWorldFile") else (_geotiff, _world_file)
        places = [stated] if stated is not None else (read(files, model_path, uri) for read in order)
        place = next((each for each in places if each is not None), None)
        if place is None or not np.isfinite(place).all() or not np.linalg.det(place[:, :2]):
            return None
        linear = np.diag([1 / width, -1 / height]) @ np.linalg.inv(place[:, :2])
        return _as_3x4(linear, (0.5 / width, 1 - 0.5 / height) - linear @ place[:, 2], north_first)


def _as_3x4(linear: Floats, shift: Floats, north_first: bool) -> Floats:
    matrix = _ANYWHERE.copy()
    matrix[:2, :2], matrix[:2, 3] = linear[:, ::-1] if north_first else linear, shift
    return matrix


def _stated(data: SurfaceData, north_first: bool) -> Floats | None:
    """This and the next two give the 2x3 matrix from a pixel's column and row to the east and north of its centre."""
    point, values = data.numbers(b"referencePoint", 2, 3), data.numbers(b"orientation", 4)
    if point is None or values is None:
        return None
    linear = np.reshape(values, (2, 2))
    # Where north comes first, so it does in the point. The matrix may follow suit, or be copied from a world file.
    if north_first and abs(values[1] * values[2]) > abs(values[0] * values[3]):
        linear = linear[::-1]
    return np.column_stack([linear, point[1::-1] if north_first else point[:2]])


def _world_file(files: ImageFiles, model_path: str, uri: str) -> Floats | None:
    for name in _world_file_names(uri):
        with suppress(Unavailable, ValueError):
            text = files.read(model_path, name, _WORLD_FILE_BYTES).decode("utf-8-sig")
            return np.reshape([float(word) for word in text.replace(",", ".").split()[:6]], (3, 2)).T
    return None


def _world_file_names(uri: str) -> Iterator[str]:
    """For roof.png: roof.pgw, roof.pngw and roof.wld."""
    if ending := re.search(r"\.(\w+)\Z", uri):
        yield f"{uri[: ending.start()]}.{ending[1][0]}{ending[1][-1]}w"
    yield f"{uri}w"
    yield f"{uri[: ending.start()] if ending else uri}.wld"


def _geotiff(files: ImageFiles, model_path: str, uri: str) -> Floats | None:
    from PIL import Image  # only now, since few sessions show an image

    # Most images are no TIFFs, and a tag may hold anything.
    with suppress(Exception), files.open(model_path, uri) as file, Image.open(file, formats=["TIFF"]) as image:
        tags = image.getexif()
        if _TRANSFORMATION in tags:
            place = np.array(tags[_TRANSFORMATION], float).reshape(4, 4)[:2, [0, 1, 3]]
        else:
            (across, down, *_), (column, row, _, east, north, *_) = tags[_PIXEL_SCALE], tags[_TIE_POINTS]
            place = np.array([[across, 0, east - column * across], [0, -down, north + row * down]], float)
        if not _is_of_centres(tags.get(_GEO_KEYS, ())):
            place[:, 2] += place[:, :2].sum(axis=1) / 2
        return place
    return None


def _is_of_centres(keys: Sequence[int]) -> bool:
    """After a head of four numbers each key has four: its id first, and its value last."""
    return (_RASTER_TYPE, _PIXEL_IS_POINT) in zip(keys[4::4], keys[7::4], strict=False)
