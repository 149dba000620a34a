"""Separate pieces become solids or surfaces of their own, and members that overlap become one: 305 and 401 to 504."""

from dataclasses import replace

from citygauge.mend.rebuild.pinches import pairs_at
from citygauge.mend.workpiece.edges import Partition, shell_edges
from citygauge.mend.workpiece.trial import Trial
from citygauge.mend.workpiece.workpiece import Loss, Shell, Workpiece
from citygauge.model.batch import SurfaceKind
from citygauge.model.codes import Code

_UNITED = (Code.MEMBERS_OVERLAP, Code.MEMBERS_EQUAL, Code.UNION_NOT_A_SOLID, Code.TOO_FEW_FACES)


def separate_pieces(piece: Workpiece, shell: int) -> None:
    """Pieces that touch only along edges or in points count as separate. The largest stays where it was."""
    edges, own = shell_edges(piece, shell), piece.shells[shell]
    if own.is_closed_kind and (edges.open or any(len(edges.sides[edge]) % 2 for edge in edges.crowded)):
        return
    partition = Partition[int]()
    for edge in edges.sides:
        for one, other in pairs_at(edges, edge, across_inside=True):
            partition.join(one.use, other.use)
    largest, *others = sorted(partition.groups(range(len(edges.uses))), key=lambda group: -round(edges.area(group), 6))
    if not others or own.kind == SurfaceKind.INNER_SHELL:
        return
    piece.set_uses(shell, (edges.uses[use] for use in largest))
    for group in others:
        solid = None if own.solid is None else -piece.new_key()
        piece.shells.append(Shell(own.kind, tuple(edges.uses[use] for use in group), None, solid, None, own.origin))


def unite_members(piece: Workpiece, trial: Trial) -> None:
    """Members of a CompositeSolid that are at fault together get one shell. What is inside it goes later."""
    outer = [index for index, shell in enumerate(piece.shells) if shell.composite is not None and shell.uses]
    if any(piece.shells[index].kind != SurfaceKind.OUTER_SHELL for index in outer):
        return
    partition = Partition[int]()
    for flaw in trial.flaws:
        if flaw.code in _UNITED and piece.terms.may_mend(flaw.code):
            blamed = [index for index in outer if any(use.face in flaw.faces for use in piece.shells[index].uses)]
            for index in outer:
                if blamed and piece.shells[index].composite == piece.shells[blamed[0]].composite:
                    partition.join(blamed[0], index)
    for first, *others in partition.groups(outer):
        piece.set_uses(first, (use for index in (first, *others) for use in piece.shells[index].uses))
        for index in others:
            piece.set_uses(index, ())


def part_members(piece: Workpiece, trial: Trial) -> None:
    """Members that are not joined to the rest of their CompositeSolid leave it: 503."""
    for flaw in trial.flaws:
        if flaw.code == Code.MEMBERS_NOT_JOINED and piece.terms.may_mend(flaw.code):
            blamed = set(flaw.faces)
            solids = {
                shell.solid for shell in piece.shells if shell.uses and blamed.issuperset(u.face for u in shell.uses)
            }
            composite = -piece.new_key() if len(solids) > 1 else None
            for index, shell in enumerate(list(piece.shells)):
                if shell.solid in solids and shell.composite is not None and shell.uses:
                    piece.set_uses(index, ())
                    piece.shells.append(replace(shell, row=None, composite=composite))


def settle_inner_shells(piece: Workpiece, trial: Trial) -> None:
    """A doubled inner shell goes, one that lies outside is a solid of its own, and one that cuts another is filled."""
    for flaw in trial.flaws:
        if Code.SHELLS_INTERSECT <= flaw.code <= Code.SOLID_INTERIOR_SPLIT and piece.terms.may_mend(flaw.code):
            inner = [
                index
                for index, shell in enumerate(piece.shells)
                if shell.kind == SurfaceKind.INNER_SHELL and any(use.face in flaw.faces for use in shell.uses)
            ]
            if not inner:
                continue
            shell = piece.shells[index := inner[-1]]
            if flaw.code == Code.SHELLS_EQUAL:
                piece.release(index, range(len(shell.uses)), Loss.DOUBLE)
            elif flaw.code == Code.INNER_SHELL_OUTSIDE:
                piece.set_uses(index, ())
                turned = tuple(use._replace(sign=-use.sign) for use in shell.uses)
                piece.shells.append(Shell(SurfaceKind.OUTER_SHELL, turned, None, -piece.new_key(), None, shell.origin))
            else:
                _join_shells(piece, index, inner[0])


def _join_shells(piece: Workpiece, inner: int, other: int) -> None:
    """Into another cavity that it cuts, or else into the outer shell, where cutting makes it a recess."""
    shell = piece.shells[inner]
    if other == inner:
        other = next(
            i
            for i, each in enumerate(piece.shells)
            if each.solid == shell.solid and each.kind == SurfaceKind.OUTER_SHELL
        )
    piece.shells[other] = replace(
        piece.shells[other],
        uses=piece.shells[other].uses + shell.uses,
        has_recesses=piece.shells[other].kind == SurfaceKind.OUTER_SHELL,
    )
    piece.set_uses(inner, ())
