"""Mending a workspace: propose, write, read, check, and keep only what is better.

Rounds go on until one finds nothing. Each starts from the text alone, so a second repair finds nothing either. If that
end is not reached, or the moves of several rounds add up to too much, everything stays as it was.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from citygauge.collector import collector_paused
from citygauge.i18n import tr
from citygauge.mend.checked import CheckedText
from citygauge.mend.proposals import Proposal, failure, mending_proposals, solid_proposals
from citygauge.mend.wishes import LADDER_CODES, Wishes
from citygauge.mend.workpiece.faces import Point
from citygauge.model.codes import Code
from citygauge.model.edits import AddPolygon, Edit, ReshapePolygon
from citygauge.model.repairs import Action, Mend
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
        self._wishes, self._state, self._is_bundle = wishes, CheckedText(workspace, wishes), is_bundle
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
        if (renamed := CheckedText(workspace, self._wishes)).harm(self._state):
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
        if not isinstance(result, CheckedText):
            return False
        self._state = result
        for proposal in kept:
            self._without_solid.discard(key := start.keys[proposal.feature])
            self._record(self._outcomes[key], proposal)
        return True

    def _written(
        self, start: CheckedText, proposals: Sequence[Proposal], so_far: CheckedText | None = None
    ) -> CheckedText | str:
        """The text with these edits, or why it is no better."""
        self._writings_left -= 1
        if self._writings_left < 0:
            return tr("It is too hard: the work allowed for one geometry was used up.")
        try:
            edits = [edit for proposal in proposals for edit in proposal.edits]
            result = CheckedText(start.workspace.edited(start.batch, edits), self._wishes)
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

    def _note(self, state: CheckedText, proposal: Proposal, reason: str | None) -> None:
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


def _polygons_gained(edit: Edit) -> int:
    return len(edit.pieces) - 1 if isinstance(edit, ReshapePolygon) else int(isinstance(edit, AddPolygon))


def _rounded(point: Point) -> Point:
    return round(point[0], _SAME_PLACE), round(point[1], _SAME_PLACE), round(point[2], _SAME_PLACE)
