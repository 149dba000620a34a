"""Carrying out an edit by hand. It may bring new errors, but it changes nothing that it does not name."""

import math
from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from citygauge.i18n import length, tr
from citygauge.mend.difference.wording import deleted_positions, ring_name
from citygauge.mend.hand.polygons import CornerRow, EditablePolygons, rings_of
from citygauge.mend.hand.sizes import area_of, is_watertight, shells_with, volume_of
from citygauge.mend.mending import FeatureOutcome, Mended
from citygauge.model.batch import Batch, SurfaceKind
from citygauge.model.edits import ReshapePolygon, WrittenCorner
from citygauge.model.hand_edits import DeleteFace, DeletePoint, HandEdit, MovePoint, ReverseFace, TypedNumber
from citygauge.model.repairs import Action, Mend
from citygauge.model.settings import Settings
from citygauge.write.workspace import CannotWrite, Workspace

_FARTHEST = 100_000  # metres from its face; a point beyond is a slip of the finger


@dataclass(slots=True)
class _Change:
    """What becomes of one polygon."""

    rings: list[list[WrittenCorner]]  # none if it goes
    words: list[tuple[Action, str]] = field(default_factory=list)
    moved: list[CornerRow] = field(default_factory=list)

    def as_edit(self, polygon: int) -> ReshapePolygon:
        return ReshapePolygon(polygon, (tuple(map(tuple, self.rings)),) if self.rings else ())


def edit_by_hand(workspace: Workspace, key: int, edit: HandEdit, settings: Settings) -> Mended:
    """`key` is that of a feature that has the face. Raises CannotWrite."""
    before = _read(workspace, settings)
    polygons = EditablePolygons(workspace, before, settings.snap)
    changes = _changes(polygons, key, edit)
    edited = workspace.edited(before, [change.as_edit(row) for row, change in changes.items()])
    after = _read(edited, settings)
    _demand_the_rest(before, after, deleted=isinstance(edit, DeleteFace))
    outcomes, changed = defaultdict[int, FeatureOutcome](FeatureOutcome), defaultdict[int, list[int]](list)
    for row, change in changes.items():
        outcome = _outcome(polygons, after, row, change)
        for user in polygons.users(row):
            outcomes[user].edits += outcome.edits
            outcomes[user].largest_move = max(outcomes[user].largest_move, outcome.largest_move)
            outcomes[user].area_change += outcome.area_change
            changed[user].append(row)
    tops = before.holder_tops()[before.surfaces.holder]
    for user, rows in changed.items():
        shells = [shell for shell in shells_with(before, rows) if polygons.keys.get(int(tops[shell])) == user]
        outcomes[user].volume_change = sum((_volume_change(before, after, shell, edit) for shell in shells), 0.0)
    return Mended(edited, dict(outcomes))


def _read(workspace: Workspace, settings: Settings) -> Batch:
    """As for drawing, since only then does CityJSON keep the numbers of its vertices."""
    if (batch := workspace.read(settings, True).batch) is None:
        raise CannotWrite(tr("The edited text could not be read."))
    return batch


def _changes(polygons: EditablePolygons, key: int, edit: HandEdit) -> dict[int, _Change]:
    try:
        match edit:
            case ReverseFace():
                return _reversal(polygons, polygons.find(key, edit.face))
            case DeleteFace():
                return _deletion(polygons, polygons.find(key, edit.face))
            case DeletePoint():
                return _without_point(polygons, polygons.find_corner(key, edit.point), edit.in_all_faces)
            case MovePoint():
                return _with_point_moved(polygons, polygons.find_corner(key, edit.point), edit)
    except ValueError as no_number:
        raise CannotWrite(str(no_number)) from None


def _reversal(polygons: EditablePolygons, row: int) -> dict[int, _Change]:
    rings = [[*ring[:1], *ring[:0:-1]] for ring in polygons.corners(row)]
    return {row: _Change(rings, [(Action.REVERSE, tr("Reverse {polygon}.", polygon=polygons.names[row]))])}


def _deletion(polygons: EditablePolygons, row: int) -> dict[int, _Change]:
    surfaces, name = polygons.batch.surfaces, polygons.names[row]
    if any(polygons.of_feature(user) == [row] for user in polygons.users(row)):
        raise CannotWrite(tr("{polygon} is the last face of its feature.", polygon=name))
    for shell in shells_with(polygons.batch, [row]):
        members = surfaces.polygon[surfaces.offsets[shell] : surfaces.offsets[shell + 1]]
        if surfaces.kind[shell] == SurfaceKind.OUTER_SHELL and (members == row).all():
            raise CannotWrite(tr("{polygon} is the last face of its solid.", polygon=name))
    return {row: _Change([], [(Action.DELETE_POLYGON, tr("Delete {polygon}.", polygon=name))])}


def _without_point(polygons: EditablePolygons, corner: CornerRow, in_all_faces: bool) -> dict[int, _Change]:
    """A face that repeats the point keeps the corner, so its neighbours must keep it too."""
    is_shared = in_all_faces and not polygons.is_repeated(corner)
    changes = {}
    for row, corners in (polygons.sharing(corner) if is_shared else {corner.polygon: [corner]}).items():
        changes[row] = change = _Change(polygons.corners(row))
        for ring in sorted({each.ring for each in corners}):
            numbers, where = (
                [each.number for each in corners if each.ring == ring],
                ring_name(polygons.names[row], ring),
            )
            change.rings[ring] = [each for number, each in enumerate(change.rings[ring]) if number not in numbers]
            if len(change.rings[ring]) < 3:
                raise CannotWrite(tr("That would leave {ring} with fewer than 3 points.", ring=where))
            change.words.append((Action.DELETE_POINTS, deleted_positions([each + 1 for each in numbers], where)))
    return changes


def _with_point_moved(polygons: EditablePolygons, corner: CornerRow, edit: MovePoint) -> dict[int, _Change]:
    old, new = polygons.ordinates(corner), list(map(TypedNumber, edit.ordinates))
    if len(new) != len(old):
        raise CannotWrite(tr("This point has {n} ordinates.", n=len(old)))
    if new == old:
        raise CannotWrite(tr("The point is there already."))
    x, y, z = [*new, TypedNumber("0")][:3]
    changes = {}
    for row, corners in (polygons.sharing(corner) if edit.in_all_faces else {corner.polygon: [corner]}).items():
        changes[row] = change = _Change(polygons.corners(row), moved=corners)
        for _, ring, number in corners:
            change.rings[ring][number] = WrittenCorner((x, y, z), (ring, number))
        for ring in {each.ring for each in corners}:
            ends = [CornerRow(row, ring, number) for number in (0, len(change.rings[ring]) - 1)]
            first, last = (new if end in corners else polygons.ordinates(end) for end in ends)
            if polygons.is_open(rings_of(polygons.batch, row)[ring]) and first == last and ends[0] != ends[1]:
                change.rings[ring].pop()  # it has become the closing position, which the writer adds
    return changes


def _demand_the_rest(before: Batch, after: Batch, deleted: bool) -> None:
    """In GML, other geometry may link to a point or a line inside a ring."""
    lost = before.polygons.readable.sum() - deleted - after.polygons.readable.sum()
    if lost > 0 or after.curves.readable.sum() < before.curves.readable.sum():
        raise CannotWrite(tr("After this edit, some of the geometry could no longer be read."))


def _outcome(polygons: EditablePolygons, after: Batch, row: int, change: _Change) -> FeatureOutcome:
    """Unless a polygon goes, the rows are the same before and after."""
    name, old, words = polygons.names[row], rings_of(polygons.batch, row), list(change.words)
    outcome = FeatureOutcome(area_change=(area_of(after, row) if change.rings else 0) - area_of(polygons.batch, row))
    for corner in change.moved:
        place = rings_of(after, row)[corner.ring][corner.number]
        if not np.linalg.norm(np.concatenate(old) - place, axis=1).min() <= _FARTHEST:
            raise CannotWrite(tr("The point would lie more than {distance} from its face.", distance=length(_FARTHEST)))
        outcome.largest_move = max(outcome.largest_move, move := math.dist(polygons.point(corner), place))
        words.append((Action.MOVE_POINTS, tr(
            "Move position {position} of {ring} by {distance}.",
            position=corner.number + 1, ring=ring_name(name, corner.ring), distance=length(move),
        )))  # fmt: skip
    if change.rings and any(map(polygons.is_open, old)):
        words.append((Action.CLOSE_RING, tr("Close the ring of {polygon}.", polygon=name)))
    outcome.edits = [Mend(action=action, message=message, polygon=name) for action, message in words]
    return outcome


def _volume_change(before: Batch, after: Batch, shell: int, edit: HandEdit) -> float:
    match edit:
        case ReverseFace():
            return 0.0 if is_watertight(before, shell) else math.nan
        case DeleteFace():
            return math.nan  # the shell was not closed before, or is not afterwards
        case _:
            return volume_of(after, shell) - volume_of(before, shell)
