"""How large findings are. Sizes can be compared only within one rule and unit."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from citygauge.arrays import Bools, Floats, Ints
from citygauge.model.codes import Code
from citygauge.model.findings import Finding

UNITS = ("count", "m", "deg")
# These demand at least so much: enough points, or enough room between them.
SMALLER_IS_WORSE = (
    Code.TOO_FEW_POSITIONS,
    Code.REPEATED_POINT,
    Code.RING_MEETS_ITSELF,
    Code.RING_ON_A_LINE,
    Code.LINE_TOO_SHORT,
    Code.LINE_CROSSES_ITSELF,
    Code.TOO_FEW_FACES,
    Code.TIN_CONTROL_POINTS,
)


def measures_of(findings: Sequence[Finding]) -> dict[str, Floats]:
    """The columns `measured` and `unit`."""
    units: dict[str | None, int] = {name: place for place, name in enumerate(UNITS)}
    return {
        "measured": np.array([each.measured for each in findings], float),
        "unit": np.array([units.get(each.unit, len(UNITS)) for each in findings], np.int8),
    }


@dataclass(frozen=True, slots=True)
class Threshold:
    """Stands in for a rule's limit: only what is beyond it passes."""

    value: float
    unit: str


@dataclass(frozen=True, slots=True)
class Sizes:
    measured: Floats  # NaN where nothing was measured
    unit: Ints  # index into UNITS, or past its end
    sign: Ints  # -1 where smaller is worse

    @classmethod
    def of(cls, codes: Ints, measured: Floats, unit: Ints) -> "Sizes":
        return cls(measured, unit, np.where(np.isin(codes, SMALLER_IS_WORSE), -1, 1))

    @property
    def badness(self) -> Floats:
        return np.where(np.isnan(self.measured), -np.inf, self.sign * self.measured)

    def beyond(self, threshold: Threshold) -> Bools:
        """What was measured in another unit, or not at all, would be left by any such limit."""
        is_comparable = (self.unit == UNITS.index(threshold.unit)) & ~np.isnan(self.measured)
        return ~is_comparable | (self.sign * self.measured > self.sign * threshold.value)
