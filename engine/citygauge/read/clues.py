"""What positions tell about their own unit and axis order."""

import math

import numpy as np

from citygauge.arrays import Floats
from citygauge.geometry.vectors import cross_z


def middle(positions: Floats) -> list[float]:
    """The median, which stray points do not move."""
    return list(np.sort(positions, axis=0)[len(positions) // 2].tolist())


def _steps(positions: Floats) -> Floats:
    steps = np.abs(np.diff(positions[:, :2], axis=0)).max(axis=1, initial=0)
    return steps[steps > 0]


def too_large_for_degrees(positions: Floats) -> bool:
    """No city model has edges of 20 km."""
    return len(steps := _steps(positions)) >= 3 and bool(np.median(steps) > 0.2)


def too_small_for_metres(positions: Floats) -> bool:
    """In metres it would be a needle: metres high, less than a millimetre wide, and away from the origin."""
    x, y, _ = map(abs, middle(positions))
    if not 1 < max(x, y) <= 180 or min(x, y) > 90 or len(steps := _steps(positions)) < 8:
        return False
    return bool(np.median(steps) < 5e-4 and np.ptp(positions[:, 2]) > max(1, 10 * np.ptp(positions[:, :2], 0).max()))


def outwardness(positions: Floats) -> float:
    """From 1, if the higher rings face up and the lower down with x east and y north, to -1 for the opposite."""
    rings, start, rows = [], 0, positions[:20_000].tolist()
    for index, row in enumerate(rows):
        if index >= start + 3 and row == rows[start]:
            rings.append(positions[start : index + 1] - (*row[:2], 0))
            start = index + 1
    area = np.array([cross_z(ring[:-1], ring[1:]).sum() for ring in rings])
    if (np.abs(area) > 0.01 * np.abs(area).max(initial=0)).sum() < 3:  # one box may well be inside out
        return 0.0
    height = np.array([ring[:, 2].mean() for ring in rings])
    volumes = area * (height - np.average(height, weights=np.abs(area)))
    return float(volumes.sum() / np.abs(volumes).sum()) if np.ptp(height) > 1 and volumes.any() else 0.0


def right_angles(positions: Floats, latitude: float) -> int:
    edges = np.diff(positions[:50_000], axis=0) * (math.cos(math.radians(latitude)), 1)
    lengths = np.hypot(*edges.T)
    edges = edges[lengths > 1e-6] / lengths[lengths > 1e-6, None]
    return int((np.abs((edges[1:] * edges[:-1]).sum(axis=1)) < 0.02).sum())
