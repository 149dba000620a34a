"""From a checked batch to proposals: sets of edits that can be kept or left one by one."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from citygauge.i18n import ntr, number, tr
from citygauge.mend.difference.measuring import area_change, moves_of, volume_change
from citygauge.mend.difference.to_edits import Difference
from citygauge.mend.difference.wording import mends_of
from citygauge.mend.gathering import loose_workpieces, shell_workpieces, volume_workpieces
from citygauge.mend.ladder import Ascent, Climb, climb
from citygauge.mend.material import RawMaterial
from citygauge.mend.tidy.lines import simple_stretches
from citygauge.mend.workpiece.faces import Point
from citygauge.mend.workpiece.trial import try_out
from citygauge.mend.workpiece.workpiece import Workpiece
from citygauge.model.codes import CURVE_CODES
from citygauge.model.edits import AddPolygon, Edit, GiveSolid, Position, ReshapeCurve
from citygauge.model.faults import Fault
from citygauge.model.repairs import Action, Mend


@dataclass(slots=True)
class Proposal:
    feature: int  # the row of the top-level feature that it is for
    edits: list[Edit] = field(default_factory=list)
    mends: list[Mend] = field(default_factory=list)
    moves: dict[Point, tuple[Point, ...]] = field(default_factory=dict)  # a new place, and the points that came there
    area_change: float = 0.0
    volume_change: float = 0.0  # NaN if there was no volume before
    reason: str | None = None  # why it leaves something


def mending_proposals(material: RawMaterial) -> list[Proposal]:
    """A loose polygon that a shell might take in waits for the next round if it needs mending itself."""
    proposals, busy, added = list(_for_lines(material)), set[int](), 0
    ascents = [
        Ascent(piece, trial)
        for piece, trial in (*loose_workpieces(material), *shell_workpieces(material))
        if any(piece.terms.may_mend(flaw.code) for flaw in trial.flaws)
    ]
    for (piece, _, _), result in zip(ascents, climb(ascents), strict=True):
        proposals.append(proposal := Proposal(material.feature_of(piece), reason=_why_left(result)))
        if isinstance(result, Climb) and result.piece:
            taken_in = result.piece.faces.keys() & piece.spares.keys()
            if busy.isdisjoint(taken_in):
                busy.update(_fill_in(proposal, material, piece, result.piece, added).reshaped, taken_in)
                added += sum(isinstance(edit, AddPolygon) for edit in proposal.edits)
    return proposals


def _fill_in(proposal: Proposal, material: RawMaterial, before: Workpiece, after: Workpiece, added: int) -> Difference:
    difference = Difference(material, before, after, added)
    proposal.edits, proposal.mends = difference.edits(), list(dict.fromkeys(mends_of(difference)))
    proposal.moves = moves_of(difference)
    proposal.area_change, proposal.volume_change = area_change(difference), volume_change(difference)
    return difference


def _why_left(result: Climb | Exception) -> str | None:
    if isinstance(result, Exception):
        return failure(result)
    if not result.trial.flaws:
        return None
    if result.is_unlike:
        return tr("The only repair that was found would change how it looks.")
    if result.ran_out:
        return tr("It is too hard: the work allowed for one geometry was used up.")
    return tr("No edit within the largest move was found that mends it without a new fault.")


def failure(error: Exception) -> str:
    return tr("Mending it failed through a fault of the program: {cause}", cause=f"{type(error).__name__}: {error}")


def _for_lines(material: RawMaterial) -> Iterator[Proposal]:
    batch, curves = material.batch, material.batch.curves
    wanted = (each for each in material.errors if each.code in CURVE_CODES and material.wishes.asks_for(each.code))
    for row, site in {each.site.curve: each.site for each in wanted}.items():
        if row is None or row in curves.other_form or not curves.readable[row]:
            continue
        points = curves.points[curves.offsets[row] : curves.offsets[row + 1]]
        stretches = simple_stretches(points, material.wishes.settings)
        if not stretches:
            message = tr("Delete a line that has no length.")
        elif len(stretches) > 1:
            message = tr("Split a line into {n} where it meets itself.", n=number(len(stretches)))
        else:
            message = ntr(
                "Delete {n} repeated point of a line.",
                "Delete {n} repeated points of a line.",
                len(points) - len(stretches[0]),
            )
        pieces = tuple(tuple(Position(int(curves.pos_list[row]), index) for index in each) for each in stretches)
        feature = int(batch.features.top[batch.feature_at(site)])
        yield Proposal(feature, [ReshapeCurve(row, pieces)], [Mend(action=Action.CHANGE_LINE, message=message)])


def solid_proposals(material: RawMaterial, loose_volumes: list[Fault]) -> list[Proposal]:
    """For buildings of loose surfaces (610): a solid, if these close or can be made to."""
    batch, unread = material.batch, tr("Some of its surfaces could not be read.")
    proposals = [
        Proposal(int(batch.features.top[batch.feature_at(each.site)]), reason=unread) for each in loose_volumes
    ]
    choices = {index: volume_workpieces(material, fault) for index, fault in enumerate(loose_volumes)}
    busy, added = set[int](), 0
    while pieces := {index: piece for index, own in choices.items() if (piece := next(own, None))}:
        ascents = [Ascent(*pair, True) for pair in zip(pieces.values(), try_out(list(pieces.values())), strict=True)]
        for index, (piece, trial, _), result in zip(pieces, ascents, climb(ascents), strict=True):
            proposal = proposals[index]
            if isinstance(result, Exception):
                proposal.reason = failure(result)
            elif result.piece and busy.isdisjoint(piece.faces):
                _give_solid(proposal, _fill_in(proposal, material, piece, result.piece, added), loose_volumes[index])
                busy.update(piece.faces)
                added += sum(isinstance(edit, AddPolygon) for edit in proposal.edits)
                del choices[index]
            else:
                codes = ", ".join(map(str, sorted(int(code) for code in trial.codes)))
                proposal.reason = tr("Its surfaces do not close into a valid solid ({codes}).", codes=codes)
    return proposals


def _give_solid(proposal: Proposal, difference: Difference, fault: Fault) -> None:
    batch = difference.material.batch
    lod = batch.lods[batch.holders.lod[fault.site.holder]]
    solids = tuple(difference.members(shell) for shell in difference.after.shells if shell.uses)
    proposal.edits.append(GiveSolid(batch.feature_at(fault.site), lod, solids))
    proposal.mends.append(Mend(action=Action.ADD_SOLID, message=tr("Add a solid in LoD {lod}.", lod=lod)))
    proposal.volume_change, proposal.reason = math.nan, None
