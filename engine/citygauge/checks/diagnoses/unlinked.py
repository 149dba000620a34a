"""Polygons of a feature that its shell leaves out, and that would close a gap in it (302)."""

from collections import Counter
from functools import cached_property

import numpy as np

from citygauge.arrays import Ints, expand
from citygauge.checks.diagnosis import MOST_CULPRITS, Diagnosis
from citygauge.checks.phrases import faces_name
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.vectors import norm
from citygauge.i18n import ntr, tr
from citygauge.model.faults import Culprit

_MOST_PAIRS = 250_000  # of corners and open sides that are compared

_Edge = frozenset[int]  # two vertices


class Unlinked:
    def __init__(self, welded: WeldedSurfaces, touch: float) -> None:
        self._welded, self._touch = welded, touch

    @cached_property
    def _keys(self) -> Ints:
        """A number for each holder's feature and LoD; negative where it has no feature here."""
        batch = self._welded.batch
        return self._welded.holder_tops * len(batch.lods) + batch.holders.lod

    @cached_property
    def _polygon_keys(self) -> Ints:
        polygons = self._welded.batch.polygons
        return np.where(polygons.template, -1, self._keys[polygons.holder])

    def _spare(self, surface: int) -> Ints:
        surfaces, key = self._welded.surfaces, self._keys[self._welded.surfaces.holder[surface]]
        is_spare = (self._polygon_keys == key) & (key >= 0)
        is_spare[surfaces.polygon[surfaces.offsets[surface] : surfaces.offsets[surface + 1]]] = False
        return np.flatnonzero(is_spare)

    def closing(self, surface: int, sides: Ints, all_open: Ints) -> Diagnosis | None:
        """`sides` are the gap's, and `all_open` those of all the shell's gaps."""
        welded, skin, outlines = self._welded, self._welded.skin, self._welded.outlines
        if not len(spare := self._spare(surface)):
            return None
        rim = np.concatenate([skin.tail[all_open], skin.head[all_open]])
        corner = expand(outlines.corner_offsets, spare)[0]
        spots, points = skin.vertices[rim], outlines.points[corner]
        low, high = spots.min(axis=0) - self._touch, spots.max(axis=0) + self._touch
        corner = corner[((points > low) & (points < high)).all(axis=1)]
        if not 0 < len(corner) * len(all_open) <= _MOST_PAIRS:
            return None
        near, on_rim = np.nonzero(norm(outlines.points[corner, None] - spots) < self._touch)
        vertex = dict(zip(corner[near].tolist(), rim[on_rim].tolist(), strict=True))
        steps: dict[int, list[tuple[int, int]]] = {}  # of each polygon, from rim to rim
        for start, tail in vertex.items():
            if (head := vertex.get(int(outlines.next[start]))) is not None:
                steps.setdefault(int(outlines.polygon[start]), []).append((tail, head))
        gap = set(zip(skin.tail[sides].tolist(), skin.head[sides].tolist(), strict=True))
        open_edges = set(map(frozenset, rim.reshape(2, -1).T.tolist()))
        if not (chosen := self._filling(steps, set(map(frozenset, gap)), open_edges)):
            return None
        sentence = ntr(
            "A face is missing: the feature has {faces}, which would close the gap, but the shell leaves it out.",
            "Faces are missing: the feature has {faces}, which would close the gap, but the shell leaves them out.",
            len(chosen),
            faces=faces_name(welded.batch.polygon_name(chosen[0]), len(chosen)),
        )
        along = [step for row in chosen for step in steps[row]]
        if sum(step in gap for step in along) > sum(step[::-1] in gap for step in along):
            remedy = tr("Add what was left out to the faces of the shell, reversed.")
        else:
            remedy = tr("Add what was left out to the faces of the shell.")
        return Diagnosis(sentence, [*map(Culprit, chosen[:MOST_CULPRITS]), *welded.tail_culprits(sides)], remedy)

    def _filling(self, steps: dict[int, list[tuple[int, int]]], gap: set[_Edge], open_edges: set[_Edge]) -> list[int]:
        """Polygons that give each edge of the gap a partner, and bring no edge that stays without one."""
        offsets, chosen, used = self._welded.outlines.corner_offsets, [], Counter[_Edge]()
        for row, own in steps.items():
            edges = set(map(frozenset, own))
            is_whole = len(own) == offsets[row + 1] - offsets[row]
            if is_whole and edges & gap and not any(used[edge] for edge in edges & open_edges):
                chosen.append(row)
                used.update(edges)
        fits = gap <= used.keys() and all(count == 2 for edge, count in used.items() if edge not in open_edges)
        return chosen if fits else []
