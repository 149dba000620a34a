"""The look of every face of a city in one theme."""

from collections import Counter
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from citygauge.arrays import Bools


class Wrap(StrEnum):
    """What shows where a texture coordinate is outside 0 to 1."""

    NONE = "none"  # nothing of the image
    WRAP = "wrap"
    MIRROR = "mirror"
    CLAMP = "clamp"
    BORDER = "border"


class ImageLink(NamedTuple):
    model_path: str  # as in OpenModel.path
    uri: str  # as the file has it
    wrap: Wrap = Wrap.NONE
    border: tuple[int, int, int, int] = (0, 0, 0, 255)  # RGBA, for Wrap.BORDER


class Complaint(StrEnum):
    """Why something that a file asks for is not shown."""

    COORDINATES = "coordinates"  # faces whose texture coordinates do not fit their rings
    PLACEMENT = "placement"  # faces whose texture has no usable matrix, reference point or world file
    UNREADABLE = "unreadable"  # materials and textures that cannot be read, or that a link does not find


@dataclass(frozen=True, slots=True)
class Dressing:
    """It covers all rows of the city, retired ones too, so one serves both sides of a preview."""

    colour: NDArray[np.uint8]  # per face: RGB of its material
    has_material: Bools
    transparency: NDArray[np.float32]  # per face: 0 is opaque
    image: NDArray[np.int32]  # per face: index into `images`, or -1. It is shown in place of the material
    uv: NDArray[np.float32]  # per row of city.shapes.points; (0, 0) is the lower left corner of the image
    images: list[ImageLink]  # in a later state of the same city, those of an earlier one keep their places
    complaints: Counter[Complaint] = field(default_factory=Counter)  # retired faces do not count

    @classmethod
    def bare(cls, faces: int, points: int) -> "Dressing":
        return cls(
            np.zeros((faces, 3), np.uint8),
            np.zeros(faces, bool),
            np.zeros(faces, np.float32),
            np.full(faces, -1, np.int32),
            np.zeros((points, 2), np.float32),
            [],
        )
