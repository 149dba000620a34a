"""Mending a workspace: propose, write, read, check, and keep only what is better.

Rounds go on until one finds nothing. Each starts from the text alone, so a second repair finds nothing either. If that
end is not reached, or the moves of several rounds add up to too much, everything stays as it was.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, cached_property, partial
from typing import Any

import numpy as np

from citygauge.arrays import flags
from citygauge.checks.every_check import check_batch
from citygauge.collector import collector_paused
from citygauge.i18n import tr
from citygauge.mend.faces import Point
from citygauge.mend.gathering import LADDER_CODES, Material, Wishes
from citygauge.mend.proposals import Proposal, failure, mending_proposals, solid_proposals
from citygauge.model.batch import PolygonKind
from citygauge.model.codes import Code
from citygauge.model.edits import AddPolygon, Edit, ReshapePolygon
from citygauge.model.faults import Fault
from citygauge.model.repairs import Action, Mend
from citygauge.model.settings import Settings, Severity
from citygauge.rules import severity_of
from citygauge.write.workspace import CannotWrite, Workspace

_MOST_ROUNDS = 6
_MOST_WRITINGS = 24  # trials of written text for one workspace
_SAME_PLACE = 6  # decimals of a metre to which a point read back is the point that was written


@dataclass(slots=True)
class FeatureOutcome:
    edits: list[Mend] = field(default_factory=list)
    largest_move: float = 0.0
    area_change: float = 0.0
    volume_change: float = 0.0
    reasons: list[str] = field(default_factory=list)  # why something was left


@dataclass(slots=True)
class Mended:
    workspace: Workspace | None  # None if it stays as it was
    features: dict[int, FeatureOutcome]  # by their keys


class _Checked:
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

    def key_at(self, outcome: Any) -> int:
        return self.keys.get(int(self.batch.features.top[self.batch.feature_at(outcome.site)]), -1)

    @cached_property
    def loose_volumes(self) -> list[Fault]:
        return [each for each in self.faults if each.code == Code.LOOSE_SURFACES and self.key_at(each) >= 0]

    def material(self, for_solids: bool = False) -> Material:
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
        return Material(
            batch,
            errors,
            self._wishes,
            frozen,
            lent,
            self.workspace.dressed(batch),
            cache(partial(self.workspace.rounded, batch)),
        )

    def harm(self, before: "_Checked") -> str | None:
        for key, codes in self.codes.items():
            if new := sorted(int(code) for code in codes.keys() - before.codes[key].keys()):
                return tr("The repair would bring new errors ({codes}).", codes=", ".join(map(str, new)))
            if codes.total() > before.codes[key].total():
                return tr("The repair would bring more errors.")
        if before.with_geometry - self.with_geometry:
            return tr("The repair would leave the feature without geometry.")
        if any(not before.codes[key] for key in self.unchecked - before.unchecked):
            return tr("The repair would leave geometry that cannot be checked.")
        return None

    def gains_for_each(self, before: "_Checked", proposals: Sequence[Proposal]) -> bool:
        loose, loose_before = (Counter(map(each.key_at, each.loose_volumes)) for each in (self, before))
        return all(
            self.codes[key].total() < before.codes[key].total()
            or (self._wishes.add_solids and loose[key] < loose_before[key])
            for key in (before.keys[proposal.feature] for proposal in proposals)
        )

    def gains_on(self, before: "_Checked") -> bool:
        fewer = sum(map(Counter.total, self.codes.values())) < sum(map(Counter.total, before.codes.values()))
        return fewer or (self._wishes.add_solids and len(self.loose_volumes) < len(before.loose_volumes))


class _NotTogether(Exception):
    """Features that have nothing to do with each other do not all get on, so each is mended by itself."""


@collector_paused()
def mend_workspace(workspace: Workspace, wishes: Wishes) -> list[Mended]:
    """For the workspace as a whole, or else for each of its parts. The result for a feature is the same either way."""
    parts = workspace.parts()
    try:
        return [_Mender(workspace, wishes, is_bundle=len(parts) > 1).run()]
    except Exception as error:
        if len(parts) > 1:
            return [mended for part in parts for mended in mend_workspace(part, wishes)]
        return [Mended(None, {key: FeatureOutcome(reasons=[failure(error)]) for key in workspace.keys})]


class _Mender:
    def __init__(self, workspace: Workspace, wishes: Wishes, is_bundle: bool) -> None:
        self._wishes, self._state, self._is_bundle = wishes, _Checked(workspace, wishes), is_bundle
        self._original, self._writings_left = workspace, _MOST_WRITINGS
        self._outcomes: dict[int, FeatureOutcome] = defaultdict(FeatureOutcome)
        self._without_solid: set[int] = set()  # features that could get none, and have not changed since
        self._homes: dict[Point, tuple[Point, ...]] = {}

    def run(self) -> Mended:
        if self._wishes.asks_for(Code.DUPLICATE_ID):
            self._rename()
        for _ in range(_MOST_ROUNDS):
            for key in self._outcomes.keys() - self._without_solid:
                self._outcomes[key].reasons.clear()
            if not (self._mend_errors() or self._add_solids()):
                break
        else:
            self._writings_left = -1
        if self._writings_left < 0:
            return self._undone(tr("It is too hard: the work allowed for one geometry was used up."))
        if any(outcome.largest_move > self._wishes.max_move for outcome in self._outcomes.values()):
            return self._undone(tr("The moves would add up to more than is allowed."))
        workspace = self._state.workspace
        return Mended(None if workspace is self._original else workspace, dict(self._outcomes))

    def _undone(self, reason: str) -> Mended:
        if self._is_bundle:
            raise _NotTogether
        return Mended(None, {key: FeatureOutcome(reasons=[reason]) for key in self._outcomes})

    def _rename(self) -> None:
        workspace, renamings = self._state.workspace.renamed()
        if not renamings:
            return
        if (renamed := _Checked(workspace, self._wishes)).harm(self._state):
            if self._is_bundle:
                raise _NotTogether
            return
        self._state = renamed
        for key, old, new in renamings:
            message = tr("Rename the doubled id {old} to {new}.", old=old, new=new)
            self._outcomes[key].edits.append(Mend(action=Action.RENAME, message=message))

    def _mend_errors(self) -> bool:
        mendable = LADDER_CODES | {Code.BAD_LINK}
        has_work = any(each.code in mendable and self._wishes.asks_for(each.code) for each in self._state.errors)
        return has_work and self._keep(mending_proposals(self._state.material()))

    def _add_solids(self) -> bool:
        state = self._state
        volumes = [each for each in state.loose_volumes if state.key_at(each) not in self._without_solid]
        if not self._wishes.add_solids or not volumes:
            return False
        proposals = solid_proposals(state.material(for_solids=True), volumes)
        self._without_solid.update(state.keys[each.feature] for each in proposals)
        return self._keep(proposals)

    def _keep(self, proposals: Sequence[Proposal]) -> bool:
        """All at once if that is better; else without those that are not, one by one."""
        start = self._state
        for proposal in proposals:
            self._note(start, proposal, proposal.reason)
        kept = [proposal for proposal in proposals if proposal.edits]
        result = self._written(start, kept) if kept else None
        if self._is_bundle and result and (isinstance(result, str) or not result.gains_for_each(start, kept)):
            raise _NotTogether
        if isinstance(result, str) and len(kept) == 1:
            self._note(start, kept[0], result)
        elif isinstance(result, str):
            offered, kept, result = kept, [], None
            for proposal in offered:
                if isinstance(trial := self._written(start, [*kept, proposal], result), str):
                    self._note(start, proposal, trial)
                else:
                    kept, result = [*kept, proposal], trial
        if not isinstance(result, _Checked):
            return False
        self._state = result
        for proposal in kept:
            self._without_solid.discard(key := start.keys[proposal.feature])
            self._record(self._outcomes[key], proposal)
        return True

    def _written(
        self, start: _Checked, proposals: Sequence[Proposal], so_far: _Checked | None = None
    ) -> _Checked | str:
        """The text with these edits, or why it is no better."""
        self._writings_left -= 1
        if self._writings_left < 0:
            return tr("It is too hard: the work allowed for one geometry was used up.")
        try:
            edits = [edit for proposal in proposals for edit in proposal.edits]
            result = _Checked(start.workspace.edited(start.batch, edits), self._wishes)
        except CannotWrite as error:
            return str(error)
        if len(result.batch.polygons) < len(start.batch.polygons) + sum(map(_polygons_gained, edits)):
            return tr("The repair would lose faces.")
        if harm := result.harm(so_far or start):
            return harm
        return (
            result
            if result.gains_on(so_far or start)
            else tr("Written out and rounded, the repair has no fewer errors.")
        )

    def _note(self, state: _Checked, proposal: Proposal, reason: str | None) -> None:
        reasons = self._outcomes[state.keys[proposal.feature]].reasons
        if reason and reason not in reasons:
            reasons.append(reason)

    def _record(self, outcome: FeatureOutcome, proposal: Proposal) -> None:
        outcome.edits += proposal.mends
        outcome.area_change += proposal.area_change
        outcome.volume_change += proposal.volume_change
        for place, starts in proposal.moves.items():
            homes = tuple(home for start in starts for home in self._homes.get(_rounded(start), (start,)))
            self._homes[_rounded(place)] = homes
            outcome.largest_move = max(outcome.largest_move, *(math.dist(home, place) for home in homes))


def _without_overlaps(settings: Settings) -> Settings:
    """The search for overlapping parts is dear, and as a warning it decides nothing here."""
    if severity_of(Code.PARTS_OVERLAP, settings) is Severity.ERROR:
        return settings
    return replace(settings, severities={**settings.severities, Code.PARTS_OVERLAP: None})


def _polygons_gained(edit: Edit) -> int:
    return len(edit.pieces) - 1 if isinstance(edit, ReshapePolygon) else int(isinstance(edit, AddPolygon))


def _rounded(point: Point) -> Point:
    return round(point[0], _SAME_PLACE), round(point[1], _SAME_PLACE), round(point[2], _SAME_PLACE)
