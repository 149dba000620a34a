"""Faces that must be mended together, with the shells that use them."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import NamedTuple

from citygauge.mend.workpiece.faces import Face, Point, RingCorner, round_trip, without_repeats
from citygauge.model.batch import SurfaceKind
from citygauge.model.codes import Code
from citygauge.model.settings import Settings


class Use(NamedTuple):
    face: int
    sign: int = 1
    written_sign: int = 1  # what the file says for it


@dataclass(frozen=True, slots=True)
class Shell:
    """Also a composite surface."""

    kind: SurfaceKind
    uses: tuple[Use, ...]
    row: int | None = None  # in the batch; None for one that was split off, or that --add-solids makes
    solid: int | None = None  # a number that the shells of one solid share
    composite: int | None = None  # and one for the solids of a CompositeSolid
    origin: int | None = None  # the row of the solid, or else of the surface, that it is or was split from
    excused: tuple[Code, ...] = ()
    has_dead_links: bool = False
    has_recesses: bool = False  # it has taken in a cavity, so its faces tell by their sides where the solid is

    @property
    def is_closed_kind(self) -> bool:
        return self.kind != SurfaceKind.COMPOSITE


class Loss(Enum):
    """Why a face went."""

    NO_AREA = auto()
    DOUBLE = auto()
    HIDDEN = auto()


class Terms(NamedTuple):
    """What a workpiece is mended under."""

    settings: Settings
    max_move: float
    on_grid: Callable[[Sequence[Point]], list[Point]]  # the nearest points that can be written
    left_alone: frozenset[int] = frozenset()  # codes that it has, and that the user did not ask to mend

    def may_mend(self, *codes: int) -> bool:
        return not self.left_alone.intersection(codes)


@dataclass(slots=True)
class Workpiece:
    terms: Terms
    faces: dict[int, Face]
    shells: list[Shell]
    next_key: int
    spares: dict[int, Face] = field(default_factory=dict)  # loose faces of the feature that a shell might take in
    homes: dict[Point, tuple[Point, ...]] = field(default_factory=dict)  # where each moved vertex came from
    losses: dict[int, Loss] = field(default_factory=dict)  # by polygon

    def copy(self) -> "Workpiece":
        copies = dict(self.faces), list(self.shells), self.next_key, dict(self.spares), dict(self.homes)
        return Workpiece(self.terms, *copies, dict(self.losses))

    def signature(self) -> int:
        """The same for workpieces of the same shape."""
        shapes = {key: face.signature for key, face in self.faces.items()}
        shells = tuple(
            (shell.composite, shell.has_dead_links, tuple(sorted((shapes[use.face], use.sign) for use in shell.uses)))
            for shell in self.shells
        )
        return hash((tuple(sorted(shapes.values())), shells))

    def new_key(self) -> int:
        self.next_key += 1
        return self.next_key - 1

    def set_uses(self, shell: int, uses: Iterable[Use]) -> None:
        self.shells[shell] = replace(self.shells[shell], uses=tuple(uses))

    def replace_faces(self, pieces: Mapping[int, Sequence[Face]], loss: Loss = Loss.NO_AREA) -> dict[int, list[int]]:
        """Each face gives way to its pieces, in every shell. Returns their keys."""
        keys = {key: [key, *(self.new_key() for _ in new[1:])][: len(new)] for key, new in pieces.items()}
        for key, new in pieces.items():
            if not new and (polygon := self.faces.pop(key).polygon) is not None:
                self.losses[polygon] = loss
            self.faces.update(zip(keys[key], new, strict=True))
        if changed := {key: new for key, new in keys.items() if len(new) != 1}:
            for index, shell in enumerate(self.shells):
                if any(use.face in changed for use in shell.uses):
                    uses = (use._replace(face=key) for use in shell.uses for key in changed.get(use.face, [use.face]))
                    self.set_uses(index, uses)
        return keys

    def release(self, shell: int, uses: Iterable[int], loss: Loss | None) -> None:
        """Take these of its uses out of a shell. With a `loss` their faces go too, unless they are used elsewhere."""
        leaving, own = set(uses), self.shells[shell].uses
        self.set_uses(shell, (use for index, use in enumerate(own) if index not in leaving))
        used = {use.face for each in self.shells for use in each.uses}
        unused = [key for key in dict.fromkeys(own[index].face for index in sorted(leaving)) if key not in used]
        gone = [key for key in unused if loss or self.faces[key].polygon is None]
        self.replace_faces(dict.fromkeys(gone, ()), loss or Loss.NO_AREA)

    def may_move(self, vertex: Point, target: Point) -> bool:
        return all(math.dist(home, target) <= self.terms.max_move for home in self.homes.get(vertex, (vertex,)))

    def move(self, targets: Mapping[Point, Point], within: Iterable[int] | None = None) -> None:
        """Move vertices in all faces, or in those `within`. One that lands on another is welded to it."""
        snap, changed = self.terms.settings.snap, {}
        for key in self.faces if within is None else within:
            if not (face := self.faces[key]).vertices.isdisjoint(targets):
                rings = [without_repeats([_moved(corner, targets) for corner in ring], snap) for ring in face.rings]
                changed[key] = [face.with_rings(ring for ring in rings if len(ring) > 2)] if len(rings[0]) > 2 else []
        self.replace_faces(changed)
        homes = {vertex: self.homes.get(vertex, (vertex,)) for vertex in targets}
        for vertex, target in targets.items():
            self.homes[target] = tuple(dict.fromkeys((*self.homes.get(target, (target,)), *homes[vertex])))

    def insert(
        self, between: Mapping[tuple[Point, Point], Sequence[Point]], within: Iterable[int] | None = None
    ) -> None:
        """Put vertices into edges, whichever way a face runs along them. Each list starts at its edge's first end."""
        ends = {vertex for edge in between for vertex in edge}
        for key in list(self.faces) if within is None else within:
            if not (face := self.faces[key]).vertices.isdisjoint(ends):
                rings = [tuple(_with_inserted(ring, between)) for ring in face.rings]
                if tuple(rings) != face.rings:
                    self.faces[key] = face.with_rings(rings)

    def faces_at(self) -> dict[Point, list[int]]:
        found: dict[Point, list[int]] = {}
        for key, face in self.faces.items():
            for vertex in dict.fromkeys(corner.vertex for corner in face.corners()):
                found.setdefault(vertex, []).append(key)
        return found


def _moved(corner: RingCorner, targets: Mapping[Point, Point]) -> RingCorner:
    target = targets.get(corner.vertex)
    return corner if target is None else RingCorner(target, target, corner.was)


def _with_inserted(
    ring: Sequence[RingCorner], between: Mapping[tuple[Point, Point], Sequence[Point]]
) -> Iterable[RingCorner]:
    for start, end in round_trip(ring):
        yield start
        inner = between.get((start.vertex, end.vertex)) or between.get((end.vertex, start.vertex), ())[::-1]
        yield from map(RingCorner.at, inner)
