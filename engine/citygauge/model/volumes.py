"""How much the solids of a batch hold."""

from dataclasses import dataclass, field
from enum import IntEnum

import numpy as np

from citygauge.arrays import Floats, Ints, ints


class Soundness(IntEnum):
    """Only what is sound has a volume. The worse, the higher."""

    SOUND = 0
    NOT_CHECKED = 1
    EXCUSED = 2  # it breaks a rule that a volume rests on, though the profile calls that no error
    ERRORS = 3


@dataclass(frozen=True, slots=True)
class HeldVolumes:
    """A row for each holder that has solids."""

    feature: Ints = field(default_factory=ints)
    lod: Ints = field(default_factory=ints)
    face: Ints = field(default_factory=ints)  # any of its faces in the mesh, which says on what chart it is
    solids: Ints = field(default_factory=ints)  # how many
    soundness: Ints = field(default_factory=ints)
    cubic_metres: Floats = field(default_factory=lambda: np.empty(0))  # 0 unless it is sound
