"""The options of the last step, each for the flaws that call for it."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

from citygauge.mend.rebuild.bounding import keep_boundary, keep_recesses, merge_fragments
from citygauge.mend.rebuild.cutting import cut_faces
from citygauge.mend.rebuild.nudging import nudges
from citygauge.mend.rebuild.pieces import part_members, separate_pieces, settle_inner_shells, unite_members
from citygauge.mend.rebuild.pinches import fans_at, partings
from citygauge.mend.stitch.members import drop_doubles
from citygauge.mend.stitch.seams import close_t_junctions
from citygauge.mend.stitch.stitching import stitch
from citygauge.mend.workpiece.edges import Partition, shell_edges
from citygauge.mend.workpiece.faces import Point
from citygauge.mend.workpiece.trial import Trial
from citygauge.mend.workpiece.workpiece import Workpiece
from citygauge.model.codes import Code

_REACHES = (1.5, 4, 12)  # in snap distances: within these, points of a cut count as one
_LEAST_UNIT = 0.001  # metres that stand for a snap distance that is smaller
_MOST_FACES_CUT = 1500
_MOST_PARTINGS = 2
_MOST_NUDGED = 3  # flaws that one step tries to nudge away
_NUDGED = (Code.FACES_MEET, Code.RING_MEETS_ITSELF, Code.FOLD, Code.PINCHED_POINT, Code.CROWDED_EDGE)


def _shells_with(piece: Workpiece, trial: Trial, *codes: Code) -> list[int]:
    blamed = set(trial.faces_with(*(code for code in codes if piece.terms.may_mend(code))))
    return [index for index, shell in enumerate(piece.shells) if any(use.face in blamed for use in shell.uses)]


def cuts(piece: Workpiece, trial: Trial) -> Iterator[Workpiece]:
    """Cut faces where they meet, keep what bounds the volume, and merge the fragments again."""
    shells = _shells_with(piece, trial, Code.FACES_MEET, Code.CROWDED_EDGE, Code.SEVERAL_PIECES)
    meeting = trial.faces_with(Code.FACES_MEET) if piece.terms.may_mend(Code.FACES_MEET) else []
    if not shells or len(meeting) > _MOST_FACES_CUT:
        return
    for factor in _REACHES if meeting else _REACHES[:1]:
        reach = min(factor * max(piece.terms.settings.touch, _LEAST_UNIT), max(piece.terms.max_move, _LEAST_UNIT))
        rebuilt = piece.copy()
        for shell in shells:
            merge = _cut_to_boundary(rebuilt, shell, meeting, reach)
            unmerged = rebuilt.copy()
            merge(rebuilt)
        yield rebuilt
        # Where an edge only touches a face, merging brings the fault back, unless the two are parted first.
        for pinch in _pinches(unmerged, shells[-1], Trial())[:1] if meeting else ():
            for parted in islice(partings(unmerged, shells[-1], pinch), _MOST_PARTINGS):
                merge(parted)
                yield parted


def _cut_to_boundary(piece: Workpiece, shell: int, meeting: list[int], reach: float) -> Callable[[Workpiece], None]:
    """Returns what merges the fragments again."""
    own = {use.face for use in piece.shells[shell].uses}
    keys, originals = [key for key in meeting if key in own], dict(piece.faces)
    fragments, new = cut_faces(piece, keys, reach) if keys else ({}, [])
    if piece.shells[shell].has_recesses:
        keep_recesses(piece, shell)
    drop_doubles(piece, shell)
    if piece.shells[shell].is_closed_kind:
        stitch(piece, shell, 2 * reach)
        keep_boundary(piece, shell)
    return partial(merge_fragments, fragments=fragments, originals=originals, new=new)


def regrouped(piece: Workpiece, trial: Trial, only_open_members: bool = False) -> Iterator[Workpiece]:
    """Members that are too few faces to be solids must be united before anything fills their gaps."""
    if only_open_members:
        trial = Trial([flaw for flaw in trial.flaws if flaw.code == Code.TOO_FEW_FACES])
    if not trial.flaws:
        return
    changed = piece.copy()
    settle_inner_shells(changed, trial)
    if changed.shells == piece.shells:
        unite_members(changed, trial)
    if changed.shells == piece.shells:
        part_members(changed, trial)
    if changed.shells == piece.shells:
        for shell in _shells_with(piece, trial, Code.SEVERAL_PIECES):
            if piece.shells[shell].is_closed_kind or not close_t_junctions(changed, shell, piece.terms.settings.touch):
                separate_pieces(changed, shell)
    yield changed


def parted_pinches(piece: Workpiece, trial: Trial) -> Iterator[Workpiece]:
    """One pinch at a time. Failing that, pieces that hang together only there are separate."""
    shells = _shells_with(piece, trial, Code.PINCHED_POINT, Code.CROWDED_EDGE)
    for shell in shells:
        separate_pieces(separated := piece.copy(), shell)
        if separated.shells != piece.shells:
            yield separated
    yield from _in_turn([partings(piece, shell, each) for shell in shells for each in _pinches(piece, shell, trial)])


def _pinches(piece: Workpiece, shell: int, trial: Trial) -> list[list[Point]]:
    edges, chains = shell_edges(piece, shell), Partition[Point]()
    crowded = [edge for edge in edges.crowded if len(edges.sides[edge]) % 2 == 0]
    for edge in crowded:
        chains.join(*edge)
    found = chains.groups(dict.fromkeys(vertex for edge in crowded for vertex in edge))
    for flaw in (each for each in trial.flaws if each.code == Code.PINCHED_POINT):
        common = frozenset.intersection(*(piece.faces[key].vertices for key in flaw.faces))
        found += [[vertex] for vertex in sorted(common) if len(fans_at(edges, vertex, True)) > 1]
    return found


def small_moves(piece: Workpiece, trial: Trial) -> Iterator[Workpiece]:
    flaws = [flaw for flaw in trial.flaws if flaw.code in _NUDGED and piece.terms.may_mend(flaw.code)]
    yield from _in_turn([nudges(piece, flaw) for flaw in flaws[:_MOST_NUDGED]])


def _in_turn(options: list[Iterator[Workpiece]]) -> Iterator[Workpiece]:
    """The first for each flaw, then the second for each, and so on."""
    for each in options:
        if option := next(each, None):
            yield option
            options.append(each)
