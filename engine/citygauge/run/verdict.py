"""From what readers and checks report about a batch's rows to findings in the file's own terms."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import islice
from typing import TypeVar

import numpy as np

from citygauge.arrays import Floats, Ints, expand, groups, ints, offsets_of
from citygauge.checks.diagnoses.cuts import cut_advice
from citygauge.geometry.faces import Faces
from citygauge.model.batch import Batch
from citygauge.model.codes import FACING_CODES, Code
from citygauge.model.events import Anchor, AnchoredGroup, AnchoredSource
from citygauge.model.faults import Fault, Outcome, Shape, Site, Skipped
from citygauge.model.findings import Finding, NotChecked, Point, Rings, Source, Witness
from citygauge.model.pickling import Records
from citygauge.model.settings import Settings, Severity
from citygauge.read.sources import Sources
from citygauge.rules import RULES, severity_of
from citygauge.run.culprits import FoundCulprit, find_culprits
from citygauge.run.drawing import Drawing, place
from citygauge.run.states import feature_states, skipped_checks

MOST_WITNESS_POINTS = 4000  # even, so that pairs stay whole
_Item = TypeVar("_Item")


class Verdict:
    def __init__(self, batch: Batch, outcomes: Sequence[Outcome], settings: Settings) -> None:
        self._batch, self._settings, self._holder_tops = batch, settings, batch.holder_tops()
        # Lists, since these are asked for one row at a time.
        self._polygon_tops: list[int] = self._holder_tops[batch.polygons.holder].tolist()
        self._tops: list[int] = batch.features.top.tolist()
        self._names = [
            None if made_up else name
            for name, made_up in zip(batch.features.id, batch.features.anonymous.tolist(), strict=True)
        ]
        faults = [each for each in outcomes if isinstance(each, Fault) and severity_of(each.code, settings)]
        self._faults = sorted(
            (self._own_polygons_first(each) for each in faults if not each.site.borrowed), key=self._place_in_file
        )
        self._culprits = [find_culprits(fault, batch) for fault in self._faults]
        self._sources = Sources(batch.addresses.source)
        self.findings = Records(map(self._finding, self._faults, self._culprits, self._witnesses(), self._rings()))
        skipped = skipped_checks(batch, outcomes, settings)
        self.not_checked = Records(map(self._not_checked, skipped))
        self.states = feature_states(batch, [*self._faults, *skipped], settings)

    def finding_tops(self) -> Ints:
        """The row of each finding's top-level feature."""
        return self._batch.features.top[ints([self._batch.feature_at(fault.site) for fault in self._faults])]

    def _not_checked(self, skipped: Skipped) -> NotChecked:
        feature, codes = self._names[self._tops[self._batch.feature_at(skipped.site)]], _as_numbers(skipped.codes)
        return NotChecked(
            codes=codes, reason=skipped.reason, feature=feature, line=self._batch.line(skipped.site.address)
        )

    def _own_polygons_first(self, fault: Fault) -> Fault:
        """The others go by their place in the file, since their rows depend on where the file was cut."""
        if not len(fault.polygons):
            return fault
        tops, top, rows = self._polygon_tops, self._holder_tops.item(fault.site.holder), ints(fault.polygons).tolist()
        if not (others := [row for row in rows if tops[row] != top]):
            return fault
        batch = self._batch
        others.sort(key=lambda row: (batch.line(batch.polygons.address.item(row)), batch.polygon_name(row)))
        return replace(fault, polygons=[row for row in rows if tops[row] == top] + others)

    def _place_in_file(self, fault: Fault) -> tuple[int, int, int, int, str]:
        top = self._tops[self._batch.feature_at(fault.site)]
        if not len(fault.polygons):
            return top, self._batch.line(fault.site.address), fault.code, -1, ""
        polygons, first = self._batch.polygons, int(fault.polygons[0])
        if self._polygon_tops[first] == top:
            return top, self._batch.line(fault.site.address), fault.code, first, ""
        return top, self._batch.line(fault.site.address), fault.code, len(polygons), self._batch.polygon_name(first)

    def _placed(self, points: Floats, site: Site) -> Floats:
        placement = self._batch.holders.placement[site.holder]
        return points if placement < 0 else place(self._batch, points, np.full(len(points), placement))

    def _shapes(self, shapes: Sequence[Shape], site: Site) -> list[Shape]:
        return [(kind, self._placed(points[:MOST_WITNESS_POINTS], site)) for kind, points in shapes if len(points)]

    @cached_property
    def _first_polygons(self) -> Ints:
        uses, result = self._batch.uses, np.full(len(self._holder_tops), -1)
        result[uses.holder[::-1]] = uses.polygon[::-1]
        return result

    def _any_point(self, fault: Fault) -> Point | None:
        polygons = self._batch.polygons
        if (row := fault.polygons[0] if len(fault.polygons) else self._first_polygons[fault.site.holder]) < 0:
            return None
        start, stop = polygons.ring_offsets[polygons.offsets[row : row + 2]]
        if start == stop:
            return None
        return next(self._in_file(self._frame(fault), self._placed(polygons.points[start : start + 1], fault.site)))

    def _frame(self, fault: Fault) -> int:
        batch, holder = self._batch, fault.site.holder
        if len(fault.polygons) and batch.holders.placement[holder] < 0 and batch.polygons.readable[fault.polygons[0]]:
            return int(batch.polygons.frame[fault.polygons[0]])
        return int(batch.holders.frame[holder])

    def _in_file(self, frame: int, points: Floats) -> Iterator[Point]:
        own = self._batch.frames[frame]
        return zip(*(own.to_file(points).round(own.decimals) + 0.0).T.tolist(), strict=True)

    def _witnesses(self) -> list[tuple[Witness, ...]]:
        """Of each fault. All points of a frame are converted in one call."""
        shapes = [self._shapes(fault.shapes, fault.site) if fault.shapes else [] for fault in self._faults]
        found: list[tuple[Witness, ...]] = [()] * len(shapes)
        shown = ints([row for row, own in enumerate(shapes) if own])
        for frame, which in groups(ints([self._frame(self._faults[row]) for row in shown.tolist()])):
            rows = shown[which].tolist()
            converted = self._in_file(frame, np.concatenate([points for row in rows for _, points in shapes[row]]))
            for row in rows:
                found[row] = tuple(Witness(kind, tuple(islice(converted, len(own)))) for kind, own in shapes[row])
        return found

    def _rings(self) -> list[tuple[Rings, ...]]:
        """Of each fault's polygons, where it is about the way they face."""
        polygons = self._batch.polygons
        found: list[tuple[Rings, ...]] = [()] * len(self._faults)
        wanted = ints([row for row, each in enumerate(self._faults) if each.code in FACING_CODES])
        for frame, which in groups(ints([self._frame(self._faults[row]) for row in wanted.tolist()])):
            faults = [self._faults[row] for row in wanted[which].tolist()]
            members = np.concatenate([ints(fault.polygons) for fault in faults])
            rings, first_points = expand(polygons.offsets, members)[0], polygons.ring_offsets[polygons.offsets]
            points = polygons.points.take(expand(polygons.ring_offsets, rings)[0], 0)
            bounds = offsets_of(np.diff(first_points)[members])[offsets_of([len(each.polygons) for each in faults])]
            parts = [
                self._placed(part, each.site) for each, part in zip(faults, np.split(points, bounds[1:-1]), strict=True)
            ]
            loops = _in_runs(self._in_file(frame, np.concatenate(parts)), np.diff(polygons.ring_offsets)[rings])
            shapes = _in_runs(loops, np.diff(polygons.offsets)[members])
            for row, fault in zip(wanted[which].tolist(), faults, strict=True):
                found[row] = tuple(islice(shapes, len(fault.polygons)))
        return found

    def _finding(
        self, fault: Fault, culprits: list[FoundCulprit], witnesses: tuple[Witness, ...], rings: tuple[Rings, ...]
    ) -> Finding:
        batch, holder, row = self._batch, fault.site.holder, self._batch.feature_at(fault.site)
        top = self._tops[row]
        return Finding(
            code=int(fault.code),
            name=RULES[fault.code].name,
            severity=severity_of(fault.code, self._settings) or Severity.ERROR,
            message=fault.message,
            feature=self._names[top],
            part=self._names[row] if row != top else None,
            geometry=batch.holders.name[holder],
            lod=batch.lods[batch.holders.lod[holder]] or None,
            polygons=tuple(map(batch.polygon_name, ints(fault.polygons).tolist())) if len(fault.polygons) else (),
            line=self._batch.line(fault.site.address),
            location=witnesses[0].points[0] if witnesses else self._any_point(fault),
            measured=_tidy(fault.measure.value),
            limit=fault.measure.limit,
            unit=fault.measure.unit,
            witnesses=witnesses,
            sources=tuple(map(self._source, culprits)),
            remedy=fault.remedy,
            rings=rings,
        )

    def _source(self, found: FoundCulprit) -> Source:
        culprit = found.culprit
        name = None if culprit.polygon is None else self._batch.polygon_name(culprit.polygon)
        return self._sources.of(found.span, name, culprit.ring, culprit.position)

    def anchors(self, drawing: Drawing, faces: Faces) -> list[Anchor]:
        advice = cut_advice(self._faults, self._batch.polygons, faces, self._settings)
        return list(map(partial(self._anchor, drawing), self._faults, self._culprits, advice))

    def _anchor(self, drawing: Drawing, fault: Fault, culprits: list[FoundCulprit], advice: str) -> Anchor:
        def faces(polygons: Sequence[int] | Ints) -> Ints:
            rows = drawing.faces_of(ints(polygons), fault.site.holder)
            return rows[rows >= 0]

        blamed = ints([-1 if each.culprit.polygon is None else each.culprit.polygon for each in culprits])
        blamed[blamed >= 0] = drawing.faces_of(blamed[blamed >= 0], fault.site.holder)
        return Anchor(
            self._batch.feature_at(fault.site),
            faces(fault.polygons),
            tuple(self._shapes(fault.shapes, fault.site)),
            tuple(AnchoredSource(face, each.span) for face, each in zip(blamed.tolist(), culprits, strict=True)),
            tuple(
                AnchoredGroup(faces(each.polygons), tuple(self._shapes(each.shapes, fault.site)))
                for each in fault.groups
            ),
            advice,
        )


@cache
def _as_numbers(codes: tuple[Code, ...]) -> tuple[int, ...]:
    return tuple(map(int, codes))


def _in_runs(items: Iterator[_Item], sizes: Ints) -> Iterator[tuple[_Item, ...]]:
    return (tuple(islice(items, size)) for size in sizes.tolist())


def _tidy(value: float) -> float:
    """Without the digits that are only rounding."""
    return value if isinstance(value, int) else round(float(value), 8)
