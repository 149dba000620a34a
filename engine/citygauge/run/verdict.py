"""From what readers and checks report about a batch's rows to findings in the file's own terms."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial

import numpy as np

from citygauge.arrays import Ints, ints
from citygauge.checks.diagnoses.cuts import cut_advice
from citygauge.geometry.faces import Faces
from citygauge.model.batch import Batch
from citygauge.model.codes import Code
from citygauge.model.events import Anchor, AnchoredGroup, AnchoredSource
from citygauge.model.faults import Fault, Outcome, Skipped
from citygauge.model.findings import Finding, NotChecked, Source
from citygauge.model.records import Nested, Records
from citygauge.model.settings import Settings
from citygauge.read.sources import Sources
from citygauge.rules import RULES, severity_of
from citygauge.run.culprits import FoundCulprit, find_culprits
from citygauge.run.drawing import Drawing
from citygauge.run.states import feature_states, skipped_checks
from citygauge.run.witnesses import Witnesses


class Verdict:
    def __init__(self, batch: Batch, outcomes: Sequence[Outcome], settings: Settings) -> None:
        self._batch, self._settings, self._holder_tops = batch, settings, batch.holder_tops()
        self._polygon_tops: list[int] = self._holder_tops[batch.polygons.holder].tolist()  # asked one row at a time
        self._names = np.array(batch.features.id, object)
        self._names[batch.features.anonymous] = None
        self._severity_of = cache(partial(severity_of, settings=settings))
        faults = [each for each in outcomes if isinstance(each, Fault) and not each.site.borrowed]
        faults = [each for each in faults if self._severity_of(each.code)]
        faults = [self._own_polygons_first(each) if len(each.polygons) else each for each in faults]
        features, lines = batch.places_of(faults)
        order = self._order_in_file(faults, batch.features.top[features].tolist(), lines.tolist())
        self._faults, self._features = [faults[row] for row in order], features[order]
        self._culprits = [find_culprits(fault, batch) for fault in self._faults]
        self._witnesses = Witnesses(batch, self._faults)
        self.finding_tops = batch.features.top[self._features]  # the row of each finding's top-level feature
        self.findings = self._findings(lines[order])
        skipped = skipped_checks(batch, outcomes, settings)
        unchecked, lines = batch.places_of(skipped)
        self.not_checked = self._not_checked(skipped, unchecked, lines)
        self.states = feature_states(batch, self._faults, self._features, unchecked, settings)

    def _order_in_file(self, faults: list[Fault], tops: list[int], lines: list[int]) -> list[int]:
        keys = list(zip(tops, lines, map(self._rank_in_line, faults, tops), strict=True))
        return sorted(range(len(faults)), key=keys.__getitem__)

    def _own_polygons_first(self, fault: Fault) -> Fault:
        """The others go by their place in the file, since their rows depend on where the file was cut."""
        tops, top, rows = self._polygon_tops, self._holder_tops.item(fault.site.holder), ints(fault.polygons).tolist()
        if not (others := [row for row in rows if tops[row] != top]):
            return fault
        batch = self._batch
        others.sort(key=lambda row: (batch.line(batch.polygons.address.item(row)), batch.polygon_name(row)))
        return replace(fault, polygons=[row for row in rows if tops[row] == top] + others)

    def _rank_in_line(self, fault: Fault, top: int) -> tuple[int, int, str]:
        if not len(fault.polygons):
            return fault.code, -1, ""
        if self._polygon_tops[first := int(fault.polygons[0])] == top:
            return fault.code, first, ""
        return fault.code, len(self._polygon_tops), self._batch.polygon_name(first)

    def _findings(self, lines: Ints) -> Records[Finding]:
        batch, faults, tops = self._batch, self._faults, self.finding_tops
        codes, holders = [int(each.code) for each in faults], [each.site.holder for each in faults]
        name_of, parts = batch.polygon_name, self._names[self._features]
        parts[self._features == tops] = None
        return Records(
            Finding,
            code=codes,
            name=[RULES[code].name for code in codes],
            severity=list(map(self._severity_of, codes)),
            message=[each.message for each in faults],
            feature=self._names[tops].tolist(),
            part=parts.tolist(),
            geometry=[batch.holders.name[holder] for holder in holders],
            lod=[batch.lods[lod] or None for lod in batch.holders.lod[ints(holders)].tolist()],
            polygons=[
                tuple(map(name_of, ints(each.polygons).tolist())) if len(each.polygons) else () for each in faults
            ],
            line=lines.tolist(),
            location=self._witnesses.locations(),
            measured=[_tidy(each.measure.value) for each in faults],
            limit=[each.measure.limit for each in faults],
            unit=[each.measure.unit for each in faults],
            witnesses=self._witnesses.column(),
            sources=self._sources(),
            remedy=[each.remedy for each in faults],
            rings=self._witnesses.rings(),
        )

    def _sources(self) -> Nested:
        found, name_of = [each for own in self._culprits for each in own], self._batch.polygon_name
        in_file = Sources(self._batch.addresses.source).in_file
        sources = Records(
            Source,
            polygon=[None if culprit.polygon is None else name_of(culprit.polygon) for culprit, _ in found],
            ring=[culprit.ring for culprit, _ in found],
            position=[culprit.position for culprit, _ in found],
            line=[span.line for _, span in found],
            bytes=[in_file(span) for _, span in found],
            pointer=[span.pointer for _, span in found],
        )
        return Nested(sources, list(map(len, self._culprits)))

    def _not_checked(self, skipped: list[Skipped], features: Ints, lines: Ints) -> Records[NotChecked]:
        return Records(
            NotChecked,
            codes=[_as_numbers(each.codes) for each in skipped],
            reason=[each.reason for each in skipped],
            feature=self._names[self._batch.features.top[features]].tolist(),
            line=lines.tolist(),
        )

    def anchors(self, drawing: Drawing, faces: Faces) -> list[Anchor]:
        advice = cut_advice(self._faults, self._batch.polygons, faces, self._settings)
        return list(map(partial(self._anchor, drawing), self._faults, self._culprits, advice))

    def _anchor(self, drawing: Drawing, fault: Fault, culprits: list[FoundCulprit], advice: str) -> Anchor:
        def faces(polygons: Sequence[int] | Ints) -> Ints:
            rows = drawing.faces_of(ints(polygons), fault.site.holder)
            return rows[rows >= 0]

        placed = partial(self._witnesses.placed_shapes, site=fault.site)
        blamed = ints([-1 if each.culprit.polygon is None else each.culprit.polygon for each in culprits])
        blamed[blamed >= 0] = drawing.faces_of(blamed[blamed >= 0], fault.site.holder)
        return Anchor(
            self._batch.feature_at(fault.site),
            faces(fault.polygons),
            tuple(placed(fault.shapes)),
            tuple(AnchoredSource(face, each.span) for face, each in zip(blamed.tolist(), culprits, strict=True)),
            tuple(AnchoredGroup(faces(each.polygons), tuple(placed(each.shapes))) for each in fault.groups),
            advice,
        )


@cache
def _as_numbers(codes: tuple[Code, ...]) -> tuple[int, ...]:
    return tuple(map(int, codes))


def _tidy(value: float) -> float:
    """Without the digits that are only rounding."""
    return value if isinstance(value, int) else round(float(value), 8)
