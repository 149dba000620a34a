"""Placements that give their template another shape than the one that is checked: 812, or checks that do not hold."""

import math
from collections.abc import Iterator
from functools import cached_property, lru_cache

import numpy as np

from citygauge.arrays import Floats, Ints, distinct, expand, groups, offsets_of, reduce_rows
from citygauge.geometry.outlines import Outlines, fit_planes
from citygauge.geometry.vectors import norm, ratio
from citygauge.geometry.weld import split_edges, weld
from citygauge.i18n import number, tr
from citygauge.model.batch import Batch
from citygauge.model.codes import CURVE_CODES, POLYGON_CODES, SHELL_CODES, TIN_CODES, Code
from citygauge.model.faults import Fault, Outcome, Shape, Site, Skipped
from citygauge.model.findings import WitnessKind
from citygauge.model.settings import Settings

_SAME_SCALE = 1e-3  # what a rotation written with four digits is off by, with room to spare
_SQUASHED = 0.01  # a placement that scales by more than this shrinks a thin template, and does not flatten it
_NO_SCALE = 1e-9
_PLANAR = 1e-6  # metres; what writing a planar polygon with six decimals leaves
_SCALE_STEPS = 4  # for each doubling; scales are rounded to these, so that a forest needs few trials
_MOST_REMEMBERED_POINTS = 5000
_MOST_WITNESS_EDGES = 200  # each placement has its own witness


def check_distortions(batch: Batch, holders: Ints, examples: Ints, settings: Settings) -> Iterator[Outcome]:
    """`holders` place a template, whose content is listed for their `examples`."""
    matrices = batch.placements[batch.holders.placement[holders], :, :3]
    scales, mirrors = np.linalg.svd(matrices, compute_uv=False), np.linalg.det(matrices) < 0
    reshapes = np.abs(scales - 1).max(axis=1) > _SAME_SCALE
    odd = np.flatnonzero(mirrors | reshapes)
    for example, rows in groups(examples[odd]):
        template = _Template(batch, example, settings)
        template.try_scales(scales[odd[rows]][reshapes[odd[rows]]])
        for row in odd[rows].tolist() if len(template.points) else ():
            site = Site(int(holders[row]), int(batch.holders.address[holders[row]]))
            most, _, least = scales[row].tolist()
            if least < _SQUASHED and template.is_flattened_by(matrices[row]):
                message = tr("The matrix flattens the template. The template was checked without that.")
                yield Fault(Code.DISTORTING_PLACEMENT, site, message, (), template.witness)
                continue
            if mirrors[row] and least > _NO_SCALE:
                message = tr("The matrix mirrors the template, which turns its faces inside out.")
                yield Fault(Code.DISTORTING_PLACEMENT, site, message, (), template.witness)
            if reshapes[row]:
                least = template.least_scale(matrices[row]) if least < _SQUASHED else least
                if codes := template.in_doubt(least, max(least, most)):
                    reason = tr(
                        "It places its template at {least} to {most} times the size that was checked, "
                        "which may change the verdict.",
                        least=number(least),
                        most=number(most),
                    )
                    yield Skipped(codes, site, reason)


def _steps(least: float, most: float) -> tuple[int, int]:
    return math.floor(math.log2(least) * _SCALE_STEPS), math.ceil(math.log2(most) * _SCALE_STEPS)


def _count_contacts(point_bytes: bytes, tail_bytes: bytes, snap: float, touch: float) -> tuple[int, int]:
    """The number of vertices, and of edges once they are cut at the vertices that touch them."""
    points, tails = np.frombuffer(point_bytes).reshape(-1, 3), np.frombuffer(tail_bytes, np.intp)
    vertex, vertices, _ = weld(points, np.zeros(len(points), np.int64), snap)
    group = np.zeros(len(vertices), np.int64)
    parts = len(split_edges(vertices, group, vertex[tails], vertex[tails + 1], touch)[0]) if len(tails) else 0
    return len(vertices), parts


_remembered_contacts = lru_cache(maxsize=128)(_count_contacts)  # the same few templates come in piece after piece


class _Template:
    """Scaling keeps what meets what. So only a verdict that rests on a tolerance can change."""

    def __init__(self, batch: Batch, example: int, settings: Settings) -> None:
        uses, polygons, curves = batch.uses, batch.polygons, batch.curves
        self._batch, self._settings = batch, settings
        self._polygons = distinct(uses.polygon[uses.holder == example])
        self._rings, lines = expand(polygons.offsets, self._polygons)[0], uses.curve[uses.curve_holder == example]
        corner, ring = expand(polygons.ring_offsets, self._rings)
        knot, line = expand(curves.offsets, lines)
        self.points = np.concatenate([polygons.points[corner], curves.points[knot]])
        pos_list = np.concatenate([ring, line + len(self._rings)])
        self._tails = np.flatnonzero(pos_list[1:] == pos_list[:-1])
        self._contacts: dict[int, tuple[int, int]] = {}

    @cached_property
    def witness(self) -> list[Shape]:
        if not len(self._tails):
            return [(WitnessKind.POINTS, self.points[:_MOST_WITNESS_EDGES])]
        tails = self._tails[:: math.ceil(len(self._tails) / _MOST_WITNESS_EDGES)]
        return [(WitnessKind.SEGMENTS, self.points[np.column_stack([tails, tails + 1]).ravel()])]

    @cached_property
    def _extents(self) -> Floats:
        """A column for each direction in which the template extends, as long as it does."""
        local = self.points - self.points.mean(axis=0)
        directions = np.linalg.eigh(local.T @ local)[1]
        extent = np.ptp(local @ directions, axis=0)
        return (directions * extent)[:, extent >= self._settings.touch]

    def is_flattened_by(self, matrix: Floats) -> bool:
        placed = np.linalg.svd(matrix @ self._extents, compute_uv=False)
        return bool((placed < self._settings.touch).any()) and self.least_scale(matrix) < _SQUASHED

    def least_scale(self, matrix: Floats) -> float:
        """A flat template loses nothing to a scale of 0 across it."""
        scales = np.linalg.svd(matrix @ (self._extents / norm(self._extents.T)), compute_uv=False)
        return float(scales.min()) if len(scales) else 1.0

    def try_scales(self, scales: Floats) -> None:
        """A wider tolerance only adds contacts. So if the extreme scales change none, neither do those between."""
        if len(scales := scales[scales >= _SQUASHED]) and len(self.points):
            first, last = _steps(scales.min(initial=1), scales.max(initial=1))
            if self._contacts_at(first) == self._contacts_at(last):
                self._contacts.update(dict.fromkeys(range(first, last), self._contacts_at(last)))

    def in_doubt(self, least: float, most: float) -> tuple[Code, ...]:
        """The checks whose verdict may be another at these scales."""
        settings, (deviation, slope) = self._settings, self._unevenness
        codes: tuple[Code, ...] = TIN_CODES if self._is_tin else ()
        if any(self._contacts_at(step) != self._contacts_at(0) for step in _steps(least, most)):
            return codes + (POLYGON_CODES + SHELL_CODES if len(self._polygons) else CURVE_CODES)
        if deviation > _PLANAR:
            is_even = most / least < 1 + _SAME_SCALE
            if settings.planarity != "fit":
                return codes + (() if is_even and most < 1 else (Code.NOT_PLANAR_TRIPLE,))
            if deviation <= settings.planarity_tol < deviation * most:
                codes += (Code.NOT_PLANAR,)
            if not is_even and math.degrees(math.atan(slope * most / least)) > settings.fold_tol:
                codes += (Code.FOLD,)
        return codes

    @cached_property
    def _is_tin(self) -> bool:
        tins = [tin.site.holder for tin in self._batch.tins]
        return bool(np.isin(self._batch.polygons.holder[self._polygons], tins).any())

    def _contacts_at(self, step: int) -> tuple[int, int]:
        if step not in self._contacts:
            scale, settings = 2 ** (step / _SCALE_STEPS), self._settings
            count = _remembered_contacts if len(self.points) <= _MOST_REMEMBERED_POINTS else _count_contacts
            shape = self.points.tobytes(), self._tails.tobytes()
            self._contacts[step] = count(*shape, settings.snap / scale, settings.touch / scale)
        return self._contacts[step]

    @cached_property
    def _unevenness(self) -> tuple[float, float]:
        """The largest distance of a corner from its polygon's plane, and the steepest fold that it may make."""
        polygons = self._batch.polygons
        if not len(self._rings):
            return 0.0, 0.0
        rows, ring = expand(polygons.ring_offsets, self._rings)
        is_corner = np.append(ring[1:] == ring[:-1], False)[: len(ring)]
        ring_offsets = offsets_of(np.bincount(ring[is_corner], minlength=len(self._rings)))
        offsets = offsets_of(np.diff(polygons.offsets)[self._polygons])
        outlines = Outlines(polygons.points, rows[is_corner], ring_offsets, offsets)
        deviation = fit_planes(outlines).deviation
        sides = norm(outlines.points - outlines.points[outlines.next])
        shortest = reduce_rows(np.minimum, sides, outlines.corner_offsets)
        # A quadrilateral's corner is four times as far from the plane of the other three as from the fitted one.
        return float(deviation.max()), float(ratio(4 * deviation, shortest).max())
