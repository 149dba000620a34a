"""New numbers, written like their neighbours."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge.model.batch import Batch
from citygauge.model.hand_edits import TypedNumber

_LEAST, _MOST = 3, 6  # decimals: a millimetre, which a repair needs, and a micrometre, below which all is noise
_FOR_DEGREES = 6  # more


class Spelling(NamedTuple):
    decimals: int
    least: int  # decimals that are written even if they are zeros

    @classmethod
    def like(cls, words: Sequence[str], least: int = _LEAST, most: int = _MOST) -> "Spelling":
        counts = set(map(_decimals, words))
        return cls(min(max([least, *counts]), most), max(min([most, *counts]), 0))

    def of(self, value: float) -> str:
        if isinstance(value, TypedNumber):
            return value.digits
        whole, _, part = f"{round(value, self.decimals) + 0.0:.{self.decimals}f}".partition(".")
        return f"{whole}.{part.rstrip('0').ljust(self.least, '0')}".removesuffix(".")


def _decimals(word: str) -> int:
    digits, _, exponent = word.lower().replace(",", ".").partition("e")
    return len(digits.partition(".")[2]) - (int(exponent) if exponent.lstrip("+-").isdigit() else 0)


def spellings(batch: Batch, polygon: int) -> list[Spelling]:
    """For each axis of a polygon's positions."""
    polygons = batch.polygons
    written = batch.addresses.positions(int(polygons.ring_list[polygons.offsets[polygon]]))
    frame = batch.frames[polygons.frame[polygon]]
    more = _FOR_DEGREES * (frame.centre is not None and not frame.geocentric and not polygons.template[polygon])
    plan = Spelling.like([word for each in written for word in each.digits[:2]], _LEAST + more, _MOST + more)
    return [plan, plan, Spelling.like([word for each in written for word in each.digits[2:]])]


def rounding(batch: Batch, polygon: int) -> Callable[[Floats], Floats]:
    decimals = [each.decimals for each in spellings(batch, polygon)]
    return lambda points: np.column_stack([points[:, axis].round(count) for axis, count in enumerate(decimals)])
