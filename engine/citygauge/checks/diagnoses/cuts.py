"""Where to split a bent polygon, in words. Only the window asks: the search would slow every check by 3 %."""

from collections.abc import Sequence
from itertools import islice, pairwise

from citygauge.arrays import distinct, ints, offsets_of
from citygauge.checks.diagnoses.bends import split_remedy
from citygauge.checks.diagnoses.chords import Chord, Patches, pieces_by_size
from citygauge.checks.diagnosis import point_culprits
from citygauge.checks.phrases import position_name
from citygauge.geometry.faces import Faces
from citygauge.i18n import number, tr
from citygauge.model.batch import Polygons
from citygauge.model.faults import Culprit, Fault
from citygauge.model.settings import Settings

_MOST_TRIANGLES = 5000  # of a polygon that is cut into patches
_MOST_SPELLED, _MOST_LISTED = 3, 100  # chords: in words, and as pairs of numbers


def cut_advice(faults: Sequence[Fault], polygons: Polygons, faces: Faces, settings: Settings) -> list[str]:
    """For each fault a sentence, which is empty unless its remedy is to split."""
    remedy = split_remedy()
    wanted = [int(each.polygons[0]) if each.remedy == remedy else -1 for each in faults]
    if not len(rows := distinct(ints([row for row in wanted if row >= 0]))):
        return [""] * len(faults)
    splits: dict[int, tuple[int, list[Chord]]] = {}
    for some, corners, pieces in pieces_by_size(faces.outlines, rows, settings):
        for index, (a, b) in pieces.best_chords().items():
            splits[int(some[index])] = 2, [(corners[index, a], corners[index, b])]
    rows = ints([row for row in rows.tolist() if row not in splits])
    count = faces.triangles.counts[rows]
    is_small = faces.sound[rows] & (count <= _MOST_TRIANGLES)
    patches = Patches(faces, faces.triangles.of(rows[is_small])[0], settings)
    for row, span in zip(rows[is_small].tolist(), pairwise(offsets_of(count[is_small]).tolist()), strict=True):
        splits[row] = patches.borders(range(*span))
    sentences = {
        row: _sentence(pieces, point_culprits(polygons, faces.outlines.rows[ints(chords).ravel()], None))
        for row, (pieces, chords) in splits.items()
        if pieces > 1
    }
    return [sentences.get(row, "") for row in wanted]


def _sentence(pieces: int, ends: list[Culprit]) -> str:
    chords = list(zip(ends[::2], ends[1::2], strict=True))
    if len(chords) <= _MOST_SPELLED:
        spelled = (tr("from {a} to {b}", a=position_name(a), b=position_name(b)) for a, b in chords)
        return tr("Split it {cuts}.", cuts=", ".join(spelled))
    names = ((position_name(end) if end.ring else str(end.position) for end in each) for each in chords)
    cuts = ", ".join("–".join(pair) for pair in islice(names, _MOST_LISTED)) + ", …" * (len(chords) > _MOST_LISTED)
    return tr("It takes {n} flat pieces. Cut between these positions: {cuts}.", n=number(pieces), cuts=cuts)
