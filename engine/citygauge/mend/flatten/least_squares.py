"""The shortest vector that meets linear bounds."""

import numpy as np

from citygauge.arrays import Floats

_MET = 1e-7  # metres by which a bound may be missed


def shortest(rows: Floats, least: Floats) -> Floats | None:
    """The shortest x for which rows @ x >= least; None if there is none.

    This is Lawson and Hanson's reduction to least squares with factors that may not be negative.
    """
    scale = float(np.abs(least).max(initial=0)) or 1.0
    matrix, target = np.vstack([rows.T, least / scale]), np.append(np.zeros(rows.shape[1]), 1)
    miss = matrix @ _non_negative_fit(matrix, target) - target
    if miss[-1] > -1e-9:
        return None
    solution = -miss[:-1] / miss[-1] * scale
    return solution if (rows @ solution >= least - _MET - 1e-3 * scale).all() else None


def _non_negative_fit(matrix: Floats, target: Floats) -> Floats:
    factors, is_free = np.zeros(matrix.shape[1]), np.zeros(matrix.shape[1], bool)
    for _ in range(3 * len(matrix)):
        gain = np.where(is_free, 0, matrix.T @ (target - matrix @ factors))
        if gain.max(initial=0) < 1e-12:
            break
        is_free[gain.argmax()] = True
        while is_free.any():
            fit = np.zeros(len(factors))
            fit[is_free] = np.linalg.lstsq(matrix[:, is_free], target, rcond=None)[0]
            if not (blocked := is_free & (fit <= 0)).any():
                factors = fit
                break
            step = (factors[blocked] / np.maximum(factors[blocked] - fit[blocked], 1e-300)).min()
            factors += step * (fit - factors)
            is_free &= factors > 1e-14
    return factors
