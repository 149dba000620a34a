"""The spot of a fault that is too fine to be seen beside its faces, and the side from which it shows best."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge.model.codes import CURVE_CODES, Code
from citygauge.model.findings import WitnessKind
from citygauge.rules import RULES, Family
from citygauge_viewer.scene.camera import SPREAD, View
from citygauge_viewer.scene.focus import Focus, segments_of, spread

FINE = 0.1  # metres; anything wider shows at the size of a house
_GRAZING = 0.03  # metres; a corner further from where two faces meet has no part in it
_NOTHING = 1e-6  # metres; what is left of no distance by rounding
_SURROUNDINGS = 3.6  # the side of the magnified square, in widths of the fault
_CLUSTER = 30  # corners up to this many times further than the nearest are part of the same tangle
_MOST_OUTLINE = 400  # edges of a gap; they are compared pair by pair
_MOST_SPOTS = 6


class _Gap(NamedTuple):
    start: Floats
    end: Floats

    @property
    def width(self) -> float:
        return float(np.linalg.norm(self.end - self.start))


@dataclass(frozen=True, slots=True)
class Detail:
    centre: Floats
    width: float  # of the fault, in metres
    normal: Floats  # of the plane in which it shows at its true width

    def view(self, beside: View) -> View:
        """Square on, and from the side that `beside` sees."""
        x, y, z = (self.normal if self.normal @ beside.axes[2] >= 0 else -self.normal).tolist()
        azimuth = math.degrees(math.atan2(y, x)) if math.hypot(x, y) > 0.05 else beside.azimuth
        distance = self.width * _SURROUNDINGS / (2 * SPREAD)
        return View(tuple(self.centre.tolist()), distance, azimuth, math.degrees(math.asin(min(max(z, -1), 1))), True)


def detail_of(focus: Focus, code: int) -> Detail | None:
    edges = focus.shapes.edges_of(np.flatnonzero(focus.marked))
    measured = [points for kind, points in focus.witnesses if kind == WitnessKind.DISTANCE]
    if code in (Code.SHELL_NOT_CLOSED, Code.LOOSE_SURFACES):
        gap = _across_slit(segments_of(focus.witnesses))
    elif measured and _Gap(*measured[0][:2]).width > _NOTHING:
        gap = _Gap(*measured[0][:2])
    elif RULES[code].family in (Family.RING, Family.POLYGON) or code in (Code.FACES_MEET, *CURVE_CODES):
        gap = next(filter(None, (_beside(spot, edges) for spot in _spots(focus))), None)
    else:
        gap = None
    if gap is None or not _NOTHING < gap.width < (_GRAZING if code == Code.FACES_MEET else FINE):
        return None
    return _magnified(gap, edges)


def detail_of_move(move: Floats, edges: Floats) -> Detail:
    return _magnified(_Gap(*move), edges)


def _magnified(gap: _Gap, edges: Floats) -> Detail:
    centre = (gap.start + gap.end) / 2
    return Detail(centre, gap.width, _best_side(gap, edges[_away(centre, edges) < gap.width * _SURROUNDINGS]))


def _spots(focus: Focus) -> Floats:
    """The points that the witnesses single out, or else the ends of their lines."""
    single = [points for kind, points in focus.witnesses if kind == WitnessKind.POINTS]
    return spread(np.concatenate(single) if single else segments_of(focus.witnesses).reshape(-1, 3), _MOST_SPOTS)


def _feet(spots: Floats, edges: Floats) -> Floats:
    """The nearest point of each edge. Several spots need an axis of their own before the edges'."""
    start, along = edges[:, 0], edges[:, 1] - edges[:, 0]
    share = ((spots - start) * along).sum(-1) / np.maximum((along * along).sum(1), _NOTHING**2)
    return start + along * share.clip(0, 1)[..., None]


def _away(spots: Floats, edges: Floats) -> Floats:
    return np.linalg.norm(_feet(spots, edges) - spots, axis=-1)


def _beside(spot: Floats, edges: Floats) -> _Gap | None:
    """Across the tangle of corners at a spot, or else to the nearest edge that misses it."""
    away = _away(spot, edges)
    edges, away = edges[away < FINE], away[away < FINE]
    corners = edges.reshape(-1, 3)
    reach = np.linalg.norm(corners - spot, axis=1)
    if (apart := (reach > _NOTHING) & (reach < FINE)).any():
        tangle = np.vstack([spot, corners[reach < min(reach[apart].min() * _CLUSTER, FINE / 2)]])
        start = tangle[np.linalg.norm(tangle - spot, axis=1).argmax()]
        if (gap := _Gap(start, tangle[np.linalg.norm(tangle - start, axis=1).argmax()])).width > _NOTHING:
            return gap
    if (missing := away > _NOTHING).any():
        return _Gap(spot, _feet(spot, edges[missing])[away[missing].argmin()])
    return None


def _across_slit(outline: Floats) -> _Gap | None:
    """Where a gap is widest, if every edge of it has another close by: a missing face has not."""
    if not 1 < len(outline) <= _MOST_OUTLINE:
        return None
    from_middles = _away(outline.mean(1)[:, None], outline)
    np.fill_diagonal(from_middles, np.inf)
    if from_middles.min(1).max() > FINE:
        return None
    corners = outline.reshape(-1, 3)
    is_own = (np.linalg.norm(corners[:, None, None] - outline, axis=-1) < _NOTHING).any(-1)
    away = np.where(is_own, np.inf, _away(corners[:, None], outline))
    widths = away.min(1)
    corner = int(np.where(widths < FINE, widths, 0).argmax())
    return _Gap(corners[corner], _feet(corners[corner], outline)[away[corner].argmin()])


def _best_side(gap: _Gap, edges: Floats) -> Floats:
    """The normal of the plane that holds the gap, and as much of the edges' directions as it can."""
    across, ways = (gap.end - gap.start) / gap.width, edges[:, 1] - edges[:, 0]
    ways = ways / np.maximum(np.linalg.norm(ways, axis=1, keepdims=True), _NOTHING)
    ways = np.vstack([ways, np.eye(3) * 1e-3])  # so that there is a plane even if all is on one line
    along = np.linalg.svd(ways - np.outer(ways @ across, across), full_matrices=False)[2][0]
    return np.cross(across, along)
