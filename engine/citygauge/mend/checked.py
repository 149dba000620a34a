"""The verdict on a workspace's text, and how it compares with an earlier one."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cache, cached_property, partial

import numpy as np

from citygauge.arrays import flags
from citygauge.checks.every_check import check_batch
from citygauge.i18n import tr
from citygauge.mend.material import RawMaterial
from citygauge.mend.proposals import Proposal
from citygauge.mend.wishes import Wishes
from citygauge.model.batch import PolygonKind
from citygauge.model.codes import Code
from citygauge.model.faults import Fault, Outcome
from citygauge.model.settings import Settings, Severity
from citygauge.rules import severity_of
from citygauge.write.workspace import CannotWrite, Workspace


class CheckedText:
    """A workspace, read and checked."""

    def __init__(self, workspace: Workspace, wishes: Wishes) -> None:
        self.workspace, self._wishes = workspace, wishes
        batch, notes = workspace.read(wishes.settings, False)
        if batch is None:
            raise CannotWrite(tr("The edited text could not be read."))
        self.batch, self.keys = batch, workspace.feature_keys(batch)
        with np.errstate(all="ignore"):
            outcomes = [
                each for each in check_batch(batch, _without_overlaps(wishes.settings))[1] if not each.site.borrowed
            ]
        self.faults = [each for each in outcomes if isinstance(each, Fault) and severity_of(each.code, wishes.settings)]
        self.errors = [each for each in self.faults if severity_of(each.code, wishes.settings) is Severity.ERROR]
        self.codes: dict[int, Counter[int]] = defaultdict(Counter)
        for fault in self.errors:
            self.codes[self.key_at(fault)][fault.code] += 1
        self.codes[-1].update(f.code for f in notes.faults if severity_of(f.code, wishes.settings) is Severity.ERROR)
        self.with_geometry = {self.keys.get(top, -1) for top in set(batch.holder_tops().tolist())} - {-1}
        self.unchecked = {self.key_at(each) for each in outcomes if not isinstance(each, Fault)}

    def key_at(self, outcome: Outcome) -> int:
        return self.keys.get(int(self.batch.features.top[self.batch.feature_at(outcome.site)]), -1)

    @cached_property
    def loose_volumes(self) -> list[Fault]:
        return [each for each in self.faults if each.code == Code.LOOSE_SURFACES and self.key_at(each) >= 0]

    def material(self, for_solids: bool = False) -> RawMaterial:
        batch, polygons = self.batch, self.batch.polygons
        errors = [each for each in self.errors if self.key_at(each) >= 0]
        owner = batch.holder_tops()[polygons.holder]
        concerned = [batch.feature_at(each.site) for each in (self.loose_volumes if for_solids else errors)]
        lent = ~flags(len(batch.features), batch.features.top[concerned])[owner]
        parted = flags(len(polygons), [e.polygons[0] for e in errors if e.code == Code.SEVERAL_EXTERIORS])
        frozen = (
            (self.workspace.frozen(batch) & ~lent)
            | ~(polygons.readable | parted)
            | (polygons.kind == PolygonKind.BUILT)
        )
        return RawMaterial(
            batch,
            errors,
            self._wishes,
            frozen,
            lent,
            self.workspace.dressed(batch),
            cache(partial(self.workspace.rounded, batch)),
        )

    def harm(self, before: "CheckedText") -> str | None:
        for key, codes in self.codes.items():
            if reason := why_worse(before.codes[key], codes):
                return reason
        if before.with_geometry - self.with_geometry:
            return tr("The repair would leave the feature without geometry.")
        if any(not before.codes[key] for key in self.unchecked - before.unchecked):
            return tr("The repair would leave geometry that cannot be checked.")
        return None

    def gains_for_each(self, before: "CheckedText", proposals: Sequence[Proposal]) -> bool:
        loose, loose_before = (Counter(map(each.key_at, each.loose_volumes)) for each in (self, before))
        return all(
            self.codes[key].total() < before.codes[key].total()
            or (self._wishes.add_solids and loose[key] < loose_before[key])
            for key in (before.keys[proposal.feature] for proposal in proposals)
        )

    def gains_on(self, before: "CheckedText") -> bool:
        fewer = sum(map(Counter.total, self.codes.values())) < sum(map(Counter.total, before.codes.values()))
        return fewer or (self._wishes.add_solids and len(self.loose_volumes) < len(before.loose_volumes))


def why_worse(before: Counter[int], after: Counter[int]) -> str | None:
    """For the errors of one feature, counted by code."""
    if new := sorted(map(int, after.keys() - before.keys())):
        return tr("The repair would bring new errors ({codes}).", codes=", ".join(map(str, new)))
    return tr("The repair would bring more errors.") if after.total() > before.total() else None


def _without_overlaps(settings: Settings) -> Settings:
    """The search for overlapping parts is dear, and as a warning it decides nothing here."""
    if severity_of(Code.PARTS_OVERLAP, settings) is Severity.ERROR:
        return settings
    return replace(settings, severities={**settings.severities, Code.PARTS_OVERLAP: None})
