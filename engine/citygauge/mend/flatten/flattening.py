"""Bent and folded faces: 203, 204 and 209. Their vertices move if that is enough, and else they are split."""

from citygauge.mend.flatten.moving import flattening_moves
from citygauge.mend.flatten.splitting import planar_pieces
from citygauge.mend.workpiece.edges import Partition
from citygauge.mend.workpiece.faces import Point
from citygauge.mend.workpiece.trial import Trial
from citygauge.mend.workpiece.workpiece import Workpiece
from citygauge.model.codes import Code

FLATTENED = (Code.NOT_PLANAR, Code.FOLD, Code.NOT_PLANAR_TRIPLE)


def bent_faces(piece: Workpiece, trial: Trial) -> list[int]:
    codes = [code for code in FLATTENED if piece.terms.may_mend(code)]
    return [key for key in trial.faces_with(*codes) if not piece.faces[key].is_frozen]


def flatten_by_moving(piece: Workpiece, trial: Trial) -> None:
    """Faces that share vertices are solved together, or failing that one by one."""
    bent, folded = bent_faces(piece, trial), set(trial.faces_with(Code.FOLD, Code.NOT_PLANAR_TRIPLE))
    partition, first_at = Partition[int](), dict[Point, int]()
    for key in bent:
        for corner in piece.faces[key].corners():
            partition.join(first_at.setdefault(corner.vertex, key), key)

    def flatten(keys: list[int]) -> bool:
        keys = [key for key in keys if key in piece.faces]
        aim = None if folded.isdisjoint(keys) else piece.terms.settings.touch / 10
        if targets := flattening_moves(piece, keys, aim):
            piece.move(targets)
        return bool(targets)

    for group in partition.groups(bent):
        if not flatten(group) and len(group) > 1:
            for key in group:
                flatten([key])


def flatten_by_splitting(piece: Workpiece, trial: Trial) -> None:
    piece.replace_faces(
        {key: planar_pieces(piece.faces[key], piece.terms.settings) for key in bent_faces(piece, trial)}
    )
