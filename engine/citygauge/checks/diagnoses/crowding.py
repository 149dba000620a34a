"""Why more than two faces share an edge (304): which faces are surplus, or that two volumes are pinched there."""

from collections import Counter, defaultdict
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Ints, contained, distinct
from citygauge.checks.diagnoses.corners import MOST_NAMED, edge_ends, listed
from citygauge.checks.diagnoses.pinched_edge import part_edge
from citygauge.checks.diagnosis import Diagnosis
from citygauge.checks.phrases import faces_name
from citygauge.checks.surfaces import WeldedSurfaces
from citygauge.geometry.vectors import dot, norm
from citygauge.i18n import ntr, tr

_MOST_SHEETS = 50  # at one chain of crowded edges; beyond that, no one of them is the cause


class _Sheet(NamedTuple):
    """Faces that sound edges join, as far as the crowded ones."""

    faces: list[int]  # those at the crowded edges first
    sides: list[int]  # its sides on them
    area: float
    is_open: bool


def diagnose_crowding(welded: WeldedSurfaces, sides: Ints, touch: float) -> Diagnosis:
    """`sides` are all that lie on one chain of crowded edges."""
    return _Crowd(welded, sides, touch).diagnosis()


class _Crowd:
    def __init__(self, welded: WeldedSurfaces, sides: Ints, touch: float) -> None:
        self._welded, self._sides, self._touch = welded, sides, touch
        skin, edge = welded.skin, welded.topology.edge
        self._crowded_sides: dict[int, list[int]] = defaultdict(list)  # of each face
        for face, side in zip(skin.face[sides].tolist(), sides.tolist(), strict=True):
            self._crowded_sides[face].append(side)
        self._edge = dict(zip(sides.tolist(), edge[sides].tolist(), strict=True))
        self._sharing = Counter(self._edge.values())

    def diagnosis(self) -> Diagnosis:
        if found := self._copies():
            return found
        sheets = self._sheets()
        return self._fin(sheets) or self._inner_wall(sheets) or self._bodies(sheets) or self._pinch() or self._rest()

    def _is_mended_without(self, faces: list[int]) -> bool:
        gone = Counter(self._edge[side] for face in faces for side in self._crowded_sides.get(face, ()))
        return all(count - gone[edge] in (0, 2) for edge, count in self._sharing.items())

    def _name(self, faces: list[int]) -> str:
        return faces_name(self._welded.name(faces[0]), len(faces))

    def _surplus(self, sentence: str, faces: list[int], remedy: str | None) -> Diagnosis:
        """The faces, and then the positions at which their crowded edges start."""
        sides = [side for face in faces for side in self._crowded_sides.get(face, ())]
        return Diagnosis(sentence, self._welded.face_culprits(faces) + self._welded.tail_culprits(sides), remedy)

    def _copies(self) -> Diagnosis | None:
        welded, skin = self._welded, self._welded.skin
        alike: dict[frozenset[int], list[int]] = defaultdict(list)
        for face in self._crowded_sides:
            edges = welded.topology.edge[skin.side_offsets[face] : skin.side_offsets[face + 1]]
            alike[frozenset(edges.tolist())].append(face)
        if not (sets := [faces for faces in alike.values() if len(faces) > 1]):
            return None
        first, second, *_ = sets[0]
        every = [face for faces in sets for face in faces]
        if all(len(faces) == 2 and self._are_opposed(*faces) for faces in sets) and self._is_mended_without(every):
            return self._back_to_back([first], [second], every)
        sets = [self._fitting_first(faces) for faces in sets]
        (kept, copy, *_), surplus = sets[0], [face for faces in sets for face in faces[1:]]
        if skin.polygon[kept] == skin.polygon[copy]:
            sentence = tr("{face} is listed more than once.", face=welded.name(copy))
        elif self._are_opposed(kept, copy):
            sentence = tr(
                "{face} is surplus: a reversed copy of {other}.", face=welded.name(copy), other=welded.name(kept)
            )
        else:
            sentence = tr("{face} is surplus: a copy of {other}.", face=welded.name(copy), other=welded.name(kept))
        if more := len(surplus) - 1:
            sentence += " " + ntr("There is {n} more copy of a face.", "There are {n} more copies of faces.", more)
        return self._surplus(sentence, surplus, tr("Take the copy out, so that each face is listed once."))

    def _are_opposed(self, one: int, other: int) -> bool:
        return bool(self._welded.skin.area[one] @ self._welded.skin.area[other] < 0)

    def _fitting_first(self, copies: list[int]) -> list[int]:
        """Of copies that point different ways, that which runs against its neighbours is the one to keep."""
        if not any(self._are_opposed(copies[0], face) for face in copies[1:]):
            return copies
        skin = self._welded.skin
        others = [side for face, sides in self._crowded_sides.items() if face not in copies for side in sides]
        steps = set(zip(skin.tail[others].tolist(), skin.head[others].tolist(), strict=True))
        return sorted(
            copies, key=lambda face: sum((skin.tail[s], skin.head[s]) in steps for s in self._crowded_sides[face])
        )

    def _back_to_back(self, one: list[int], other: list[int], faces: list[int]) -> Diagnosis:
        sentence = tr("{faces} and {others} lie back to back.", faces=self._name(one), others=self._name(other))
        if more := len(faces) - len(one) - len(other):
            sentence += " " + ntr("So does {n} more face.", "So do {n} more faces.", more)
        return self._surplus(sentence, faces, tr("Take out both sides: faces that lie back to back bound nothing."))

    def _sheets(self) -> list[_Sheet]:
        """The smallest first."""
        skin, sheet = self._welded.skin, self._welded.orientation.sheet
        at_edges: dict[int, list[int]] = defaultdict(list)
        for face in self._crowded_sides:
            at_edges[int(sheet[face])].append(face)
        if len(at_edges) > _MOST_SHEETS:
            return []
        around, found = skin.faces_of(skin.surface[skin.face[self._sides[0]]]), []
        for label, near in at_edges.items():
            faces = around[sheet[around] == label]
            sides = [side for face in near for side in self._crowded_sides[face]]
            is_open = bool((self._welded.topology.sharing[skin.sides_of(faces)] == 1).any())
            area = round(float(norm(skin.area[faces]).sum()), 6)
            found.append(_Sheet(list(dict.fromkeys(near + faces.tolist())), sides, area, is_open))
        return sorted(found, key=lambda each: (each.area, -each.faces[0]))

    def _fin(self, sheets: list[_Sheet]) -> Diagnosis | None:
        """Sheets with a free rim, without which the edges would be sound. The largest is the surface itself."""
        fins = [each for each in sheets[:-1] if each.is_open]
        for chosen in [*([each] for each in fins), fins]:
            if self._is_mended_without(faces := [face for each in chosen for face in each.faces]):
                sentence = tr("{faces} is surplus: a fin, whose other edges are free.", faces=self._name(faces))
                return self._surplus(
                    sentence, faces, tr("Take the fin out. If it is wanted, make it a surface of its own.")
                )
        return None

    def _inner_wall(self, sheets: list[_Sheet]) -> Diagnosis | None:
        """Of sheets that span one rim, the two that enclose most are the outside, and the rest lies between them."""
        spanning = all(not each.is_open and len(each.sides) == len(self._sharing) for each in sheets)
        if len(sheets) not in (3, 4) or not spanning:
            return None
        volumes = sorted((round(self._volume(each), 6), each.faces[0], each) for each in sheets)
        order, steps = [each for *_, each in volumes], np.diff([volume for volume, *_ in volumes])
        thin = steps < self._touch * sheets[0].area
        if len(order) == 4:
            one, other = sorted(each.faces for each in order[1:3])
            return self._back_to_back(one, other, one + other) if thin[1] else None
        if thin.any():
            kept, copy = sorted(each.faces for each in (order[:2] if thin[0] else order[1:]))
            sentence = tr(
                "{faces} is surplus: it covers the same area as {others}.",
                faces=self._name(copy),
                others=self._name(kept),
            )
            return self._surplus(sentence, copy, tr("Take the copy out, so that each face is listed once."))
        sentence = tr("{faces} is surplus: an inner wall or floor.", faces=self._name(order[1].faces))
        return self._surplus(sentence, order[1].faces, tr("Take the inner faces out. A shell has only the outside."))

    def _volume(self, sheet: _Sheet) -> float:
        """Seen from a point of the rim, with the sheet turned so that all run one way along the rim's first edge."""
        skin, outward, first = self._welded.skin, self._welded.orientation.outward, int(self._sides[0])
        side = next((each for each in sheet.sides if self._edge[each] == self._edge[first]), first)
        turn = outward[skin.face[side]] * (1 if skin.tail[side] == skin.tail[first] else -1)
        cones = dot(skin.planes.centre[sheet.faces] - skin.vertices[skin.tail[first]], skin.area[sheet.faces])
        return float(turn * cones @ outward[sheet.faces]) / 3

    def _pinched_sentence(self, side: int) -> str:
        return tr(
            "No face is surplus: two volumes are pinched along the edge of {face} from {start} to {end}.",
            face=self._welded.name(self._welded.skin.face[side]),
            **edge_ends(self._welded, side),
        )

    def _bodies(self, sheets: list[_Sheet]) -> Diagnosis | None:
        """The smallest sheet that is closed in itself, whether or not the rest is."""
        welded = self._welded
        for body in sheets if len(sheets) > 1 else ():
            if body.is_open or any(count % 2 for count in Counter(map(self._edge.get, body.sides)).values()):
                continue
            side = body.sides[0]
            ends = sorted(welded.tail_culprits([side]) + welded.head_culprits([side]))
            unnamed = welded.face_culprits(body.faces) if len(body.faces) > MOST_NAMED else []
            remedy = tr(
                "These {n} faces are a closed body: {faces}. Take them out of this surface and give them their"
                " own solid.",
                n=len(body.faces),
                faces=listed([welded.name(face) for face in body.faces[: MOST_NAMED + 1]]),
            )
            return Diagnosis(self._pinched_sentence(side), [*ends, *unnamed, *welded.tail_culprits(body.sides)], remedy)
        return None

    def _pinch(self) -> Diagnosis | None:
        """Four faces at each edge: nothing is surplus."""
        if set(self._sharing.values()) != {4}:
            return None
        side, diagnosis = part_edge(self._welded, self._fullest_edge(), self._touch)
        return diagnosis._replace(sentence=self._pinched_sentence(side))

    def _fullest_edge(self) -> list[int]:
        edge = self._sharing.most_common(1)[0][0]
        return [side for side, each in self._edge.items() if each == edge]

    def _rest(self) -> Diagnosis:
        """A free edge that starts here shows a face that lacks its neighbour; or else the smallest face is a guess."""
        welded, skin = self._welded, self._welded.skin
        surface = skin.surface[skin.face[self._sides[0]]]
        around = skin.sides_of(skin.faces_of(surface))
        free = around[welded.topology.sharing[around] == 1]
        points = distinct(np.concatenate([skin.tail[self._sides], skin.head[self._sides]]))
        ends_here = contained(skin.tail[free], points).astype(int) + contained(skin.head[free], points)
        if welded.is_shell[surface] and ends_here.any():
            side = int(free[ends_here.argmax()])
            sentence = tr(
                "A gap starts here: the edge of {face} from {start} to {end} has no neighbour.",
                face=welded.name(skin.face[side]),
                **edge_ends(welded, side),
            )
            remedy = tr("That face sticks out here. Cut it back to its neighbours, so that it loses the crowded edge.")
        else:
            sides = self._fullest_edge()
            side = sides[int(norm(skin.area[skin.face[sides]]).round(6).argmin())]
            sentence = tr(
                "They are {faces}. The smallest is {face}, with its edge from {start} to {end}.",
                faces=listed([welded.name(face) for face in skin.face[sides[: MOST_NAMED + 1]]]),
                face=welded.name(skin.face[side]),
                **edge_ends(welded, side),
            )
            remedy = tr("Keep the two that are the outside here, and make the others a surface of their own.")
        ends = sorted(welded.tail_culprits([side]) + welded.head_culprits([side]))
        return Diagnosis(sentence, [*ends, *welded.tail_culprits(self._sides)], remedy)
