"""From an image file to its size and its pixels. Both raise `Unavailable`."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import numpy as np

from citygauge.arrays import Ints
from citygauge_viewer.textures.image_files import ImageFiles, Lack, Unavailable

if TYPE_CHECKING:
    from PIL.Image import Image

MOST_PIXELS = 10_000 * 10_000  # an orthophoto of a square kilometre at 10 cm
FORMATS = ("JPEG", "PNG", "TIFF", "BMP", "GIF", "WEBP", "SGI", "TGA")  # of Pillow's others, some start programs

warnings.filterwarnings("ignore", module=r"PIL\.")  # about a file's metadata, or a size that is checked here


def image_size(files: ImageFiles, model_path: str, uri: str) -> tuple[int, int]:
    """Width and height, from the header alone."""
    with _opened(files, model_path, uri) as image:
        return image.size


def pixels(files: ImageFiles, model_path: str, uri: str, size: tuple[int, int]) -> Ints:
    """Rows of RGBA from the top, scaled to `size`. Colours are multiplied by their alpha, so that they mix well."""
    from PIL.Image import Resampling, fromarray

    with _opened(files, model_path, uri) as image:
        image.draft("RGB", size)  # a JPEG can be decoded at a half, a quarter or an eighth
        if image.mode.startswith("I"):  # 16 bits of grey
            image = fromarray((np.asarray(image) >> 8).clip(0, 255).astype(np.uint8))
        if image.has_transparency_data:
            image = (image if image.mode == "RGBA" else image.convert("RGBA")).convert("RGBa")
            return np.asarray(image.resize(size, Resampling.HAMMING))
        image = image if image.mode in ("RGB", "L") else image.convert("RGB")
        return np.asarray(image.resize(size, Resampling.HAMMING).convert("RGBA"))


@contextmanager
def _opened(files: ImageFiles, model_path: str, uri: str) -> Iterator["Image"]:
    from PIL import Image  # only now, since few sessions show an image

    with files.open(model_path, uri) as file:
        try:
            with Image.open(file, formats=FORMATS) as image:
                if image.width * image.height > MOST_PIXELS:
                    raise MemoryError
                yield image
        except (MemoryError, Image.DecompressionBombError):
            raise Unavailable(Lack.OVERSIZED) from None
        except Exception:  # each decoder has its own ways to fail
            raise Unavailable(Lack.BROKEN) from None
