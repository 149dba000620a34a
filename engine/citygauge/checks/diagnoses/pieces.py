"""What the fans round a pinch (303) and the pieces of a surface (305) are."""

from itertools import islice

import numpy as np

from citygauge.arrays import Ints, contained, distinct, groups
from citygauge.checks.diagnosis import MOST_GROUPS, Diagnosis
from citygauge.checks.phrases import faces_name, position_name
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.i18n import tr


def diagnose_pinch(welded: WeldedSurfaces, sides: Ints) -> Diagnosis:
    """`sides` are those that start at the pinch. The smallest fan is the culprit."""
    skin, topology = welded.skin, welded.topology
    fans = sorted((sides[which] for _, which in groups(topology.fans(sides))), key=len, reverse=True)
    faces = [distinct(skin.face[fan]) for fan in fans]
    culprits = welded.tail_culprits(np.concatenate(fans[::-1]))
    sentence = tr(
        "One is {faces}, where the point is {position}; another is {others}.",
        faces=faces_name(welded.name(faces[-1][0]), len(faces[-1])),
        position=position_name(culprits[0]),
        others=faces_name(welded.name(faces[0][0]), len(faces[0])),
    )
    piece = topology.piece[faces[-1][0]]
    if not welded.is_shell[skin.surface[piece]]:
        remedy = tr("Fill a gap beside the point with a face, or split the surface there.")
    elif piece == topology.piece[faces[0][0]]:
        remedy = tr("The body touches itself. Move the point in all faces of one fan, so that the fans part.")
    elif (topology.sharing[fans[-1]] == 1).any():
        remedy = tr("Take the faces that hang on by this point alone out of the shell.")
    else:
        remedy = tr("Two bodies touch in this point. Give each its own solid.")
    return Diagnosis(sentence, culprits, remedy, [welded.group(each) for each in faces[:MOST_GROUPS]])


def diagnose_pieces(welded: WeldedSurfaces, faces: Ints, piece: Ints) -> Diagnosis:
    """`piece` numbers the piece of each face, from the largest to the smallest, which is the culprit."""
    skin, topology = welded.skin, welded.topology
    smallest, largest = faces[piece == piece.max()], faces[piece == 0]
    sentence = tr(
        "The smallest is {faces}; the largest is {others}.",
        faces=faces_name(welded.name(smallest[0]), len(smallest)),
        others=faces_name(welded.name(largest[0]), len(largest)),
    )
    is_open = contained(skin.face[topology.open_sides], faces)
    open_pieces = distinct(piece[faces.searchsorted(skin.face[topology.open_sides[is_open]])]).tolist()
    if not welded.is_shell[skin.surface[faces[0]]]:
        remedy = tr("Give each piece its own surface, or put them into a MultiSurface, which may lie apart.")
    elif not open_pieces:
        remedy = tr("Each piece is closed. Give each its own solid or building part.")
    elif 0 not in open_pieces:
        remedy = tr("The largest piece is closed by itself. Take the other faces out of the shell.")
    else:
        remedy = tr("Close the gaps between the pieces, so that they share edges.")
    loose = faces[np.argsort(-piece, kind="stable")[: len(faces) - len(largest)]]
    pieces = [welded.group(faces[which]) for _, which in islice(groups(piece), MOST_GROUPS)]
    return Diagnosis(sentence, welded.face_culprits(loose), remedy, pieces)
