"""Which faces an edited face has become, and what became of its corners."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice

import numpy as np

GRAIN = 1e-6  # metres; corners are whole numbers of these, so that equal places are equal keys
_NEAR = 250_000  # grains; unless their place in the ring says so, corners further apart are not the same one
_MOST_AT_CORNER = 12  # faces that are tried of all that meet in one spot
_MOST_CANDIDATES = 4
_ALIGNED = 0.5  # the cosine between a face and a piece of it; a folded face is far from flat

Corner = tuple[int, int, int]


@dataclass(frozen=True)
class FaceOutline:
    rings: list[list[Corner]]  # as written
    name: str  # empty unless the file gives one
    lods: int
    is_curve: bool
    root: list[float]  # a spot inside, in grains
    normal: list[float]

    @cached_property
    def corners(self) -> Counter[Corner]:
        """Without those that only close a ring."""
        return Counter(chain.from_iterable(ring[:-1] if _is_closed(ring) else ring for ring in self.rings))

    @cached_property
    def cells(self) -> set[Corner]:
        """Roughly where its corners are. Round numbers lie well within a cell."""
        return {((x + 111_111) // _NEAR, (y + 111_111) // _NEAR, (z + 111_111) // _NEAR) for x, y, z in self.corners}


def successors(old: dict[int, FaceOutline], new: dict[int, FaceOutline]) -> dict[int, list[int]]:
    """For each old face that lives on: the new face, or the pieces. A name alone is the last resort."""
    names = _by_name(new)
    namesakes = {row: names[name] for name, row in _by_name(old).items() if name in names}
    heirs = {row: [other] for row, other in namesakes.items() if _is_alike(old[row], new[other])}
    taken = {rows[0] for rows in heirs.values()}
    for _, new_row, old_row in sorted(_candidates(old, {row: new[row] for row in new if row not in taken})):
        if new_row not in taken:
            earlier, later = old[old_row], new[new_row]
            if (old_row not in heirs and (_is_alike(earlier, later) or later.is_curve)) or _lies_on(later, earlier):
                heirs.setdefault(old_row, []).append(new_row)
                taken.add(new_row)
    # A piece that is cut out of the middle has corners in common only with other pieces.
    parents = {row: parent for parent, rows in heirs.items() for row in rows}
    pieces, rest = {row: new[row] for row in parents}, {row: new[row] for row in new if row not in taken}
    for _, new_row, piece in sorted(_candidates(pieces, rest)):
        if new_row not in taken and _lies_on(new[new_row], old[parents[piece]]):
            heirs[parents[piece]].append(new_row)
            taken.add(new_row)
    return {row: [other] for row, other in namesakes.items() if other not in taken} | heirs


def corner_changes(
    old: FaceOutline, pieces: list[FaceOutline]
) -> tuple[list[tuple[Corner, Corner]], list[Corner], list[Corner]]:
    """The corners that moved, that were inserted, and that were deleted."""
    if len(pieces) == 1:
        went, came = old.corners - pieces[0].corners, pieces[0].corners - old.corners
        if (in_step := _moves_in_step(old.rings, pieces[0].rings, went)) is not None:
            return in_step, [], []
        rings = zip(old.rings, pieces[0].rings, strict=False)
        closing = [later[0] for earlier, later in rings if _is_closed(later) and not _is_closed(earlier)]
    else:
        kept = Counter(chain.from_iterable(piece.corners for piece in pieces))
        went, came, closing = old.corners - kept, Counter(kept.keys() - old.corners.keys()), []
    moves = _nearest_pairs(list(went), sorted(came))
    starts, ends = {start for start, _ in moves}, {end for _, end in moves}
    return moves, [*sorted(came.keys() - ends), *closing], sorted(went.keys() - starts)


def _is_alike(old: FaceOutline, new: FaceOutline) -> bool:
    return 2 * len(old.cells & new.cells) > max(len(old.cells), len(new.cells))


def _is_closed(ring: list[Corner]) -> bool:
    return len(ring) > 1 and ring[0] == ring[-1]


def _by_name(faces: dict[int, FaceOutline]) -> dict[str, int]:
    """A name that several have, as a template's placements do, tells nothing."""
    counts = Counter(face.name for face in faces.values())
    return {face.name: row for row, face in faces.items() if face.name and counts[face.name] == 1}


def _candidates(old: dict[int, FaceOutline], new: dict[int, FaceOutline]) -> Iterator[tuple[float, int, int]]:
    """How unlike a new face is to an old one that has corners in the same places, and the two rows."""
    holders: dict[Corner, list[int]] = defaultdict(list)
    exact: dict[Corner, list[int]] = defaultdict(list)
    for row, face in old.items() if new else ():
        for cell in face.cells:
            holders[cell].append(row)
        for corner in face.corners:
            exact[corner].append(row)
    for new_row, face in new.items():
        lists = chain((holders.get(cell, ()) for cell in face.cells), (exact.get(each, ()) for each in face.corners))
        votes = Counter(chain.from_iterable(islice(rows, _MOST_AT_CORNER) for rows in lists))
        fitting = (row for row, _ in votes.most_common() if old[row].lods & face.lods)
        for row in islice((row for row in fitting if old[row].is_curve == face.is_curve), _MOST_CANDIDATES):
            most = max(len(each.cells) + len(each.corners) for each in (face, old[row]))
            yield -votes[row] / most, new_row, row


def _lies_on(piece: FaceOutline, face: FaceOutline) -> bool:
    """Whether the face's rings wind round the piece's inside, seen along the piece's normal."""
    cosine = sum(a * b for a, b in zip(piece.normal, face.normal, strict=True))
    if not face.corners or not any(piece.normal) or (any(face.normal) and abs(cosine) < _ALIGNED):
        return False
    heights = np.array([piece.root, *face.corners]) @ (face.normal if any(face.normal) else piece.normal)
    if not heights[1:].min() - _NEAR < heights[0] < heights[1:].max() + _NEAR:
        return False
    u, v, _ = sorted(range(3), key=lambda axis: abs(piece.normal[axis]))
    x, y = piece.root[u], piece.root[v]
    crossings = sum(
        (a[v] > y) != (b[v] > y) and x < a[u] + (b[u] - a[u]) * (y - a[v]) / (b[v] - a[v])
        for ring in face.rings
        for a, b in zip(ring, ring[1:] + ring[:1], strict=True)
    )
    return crossings % 2 == 1


def _moves_in_step(
    old: list[list[Corner]], new: list[list[Corner]], went: Counter[Corner]
) -> list[tuple[Corner, Corner]] | None:
    """Position by position, forwards or backwards; None if the rings differ in more than moves."""
    if list(map(len, old)) != list(map(len, new)):
        return None
    moves = []
    for earlier, later in zip(old, new, strict=True):
        orders = [later, later[::-1]]
        if _is_closed(later):  # reversed, it may also start with what was its last corner
            orders.append([*later[-2::-1], later[-2]])
        ways = [[(a, b) for a, b in zip(earlier, order, strict=True) if a != b] for order in orders]
        if not (fitting := [way for way in ways if all(start in went for start, _ in way)]):
            return None
        moves += min(fitting, key=lambda way: sum(math.dist(*move) for move in way))
    return moves


def _nearest_pairs(starts: list[Corner], ends: list[Corner]) -> list[tuple[Corner, Corner]]:
    if not ends:
        return []
    places, pairs = np.array(ends, float), []
    for start in starts:
        away = np.linalg.norm(places - start, axis=1)
        if away.min() < _NEAR:
            pairs.append((start, ends[away.argmin()]))
    return pairs
