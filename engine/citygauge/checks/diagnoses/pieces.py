"""What the fans round a pinch (303) and the pieces of a surface (305) are."""

from itertools import islice

import numpy as np

from citygauge.arrays import Ints, contained, distinct, groups
from citygauge.checks.diagnoses.gaps import MOST_PAIRS, NEAR
from citygauge.checks.diagnosis import MOST_GROUPS, Diagnosis
from citygauge.checks.phrases import faces_name, position_name
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.vectors import norm
from citygauge.i18n import length, tr
from citygauge.model.faults import Culprit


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
    corners: list[Culprit] = []
    if not welded.is_shell[skin.surface[faces[0]]]:
        remedy = tr("Give each piece its own surface, or put them into a MultiSurface, which may lie apart.")
    elif not open_pieces:
        remedy = tr("Each piece is closed. Give each its own solid or building part.")
    elif 0 not in open_pieces:
        remedy = tr("The largest piece is closed by itself. Take the other faces out of the shell.")
    elif piece.max() not in open_pieces:
        remedy = tr("The smallest piece is closed by itself. Give it its own solid or building part.")
    elif nearest := _nearest_corners(welded, topology.open_sides[is_open], smallest):
        apart, corners = nearest
        sentence += " " + tr(
            "The smallest comes within {distance} of another's rim: at {position} of {face}, to {other_position} of "
            "{other}.",
            distance=length(apart),
            position=position_name(corners[0]),
            face=welded.batch.polygon_name(corners[0].polygon or 0),
            other_position=position_name(corners[1]),
            other=welded.batch.polygon_name(corners[1].polygon or 0),
        )
        if apart < NEAR:
            remedy = tr("Give the first point the coordinates of the second, wherever it is written.")
        else:
            remedy = tr("No other rim is near enough to join the smallest piece to. Take its faces out of the shell.")
            corners = []
    else:
        remedy = tr("Close the gaps between the pieces, so that they share edges.")
    loose = faces[np.argsort(-piece, kind="stable")[: len(faces) - len(largest)]]
    pieces = [welded.group(faces[which]) for _, which in islice(groups(piece), MOST_GROUPS)]
    return Diagnosis(sentence, [*corners, *welded.face_culprits(loose)], remedy, pieces)


def _nearest_corners(welded: WeldedSurfaces, open_sides: Ints, faces: Ints) -> tuple[float, list[Culprit]] | None:
    """The corner on the rim of these faces that is nearest to one on another rim, that one, and their distance."""
    skin = welded.skin
    is_own = contained(skin.face[open_sides], faces)
    own, others = open_sides[is_own], open_sides[~is_own]
    if not 0 < len(own) * len(others) <= MOST_PAIRS:
        return None
    distance = norm(skin.vertices[skin.tail[own], None] - skin.vertices[skin.tail[others]])
    one, other = divmod(int(distance.round(7).argmin()), len(others))
    return round(float(distance[one, other]), 8), welded.tail_culprits([own[one], others[other]])
