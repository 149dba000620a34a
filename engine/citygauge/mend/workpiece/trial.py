"""Trying workpieces with the checks of `validate`, without the way through text."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

import numpy as np

from citygauge.arrays import Floats, Ints, ints, offsets_of
from citygauge.checks.every_check import check_batch
from citygauge.mend.workpiece.workpiece import Workpiece
from citygauge.model.addresses import WrittenPosition
from citygauge.model.batch import Batch, PolygonKind
from citygauge.model.codes import Code
from citygauge.model.faults import Fault, Skipped
from citygauge.model.pos_lists import PosLists
from citygauge.model.settings import Settings, Severity
from citygauge.model.source import SourceText
from citygauge.read.assembly.batching import build_batch
from citygauge.read.assembly.draft import Draft
from citygauge.read.assembly.structure import Lists, Nodes, Structure
from citygauge.rules import severity_of


class Flaw(NamedTuple):
    code: Code
    faces: tuple[int, ...]
    spots: Floats  # the points of its first witness


@dataclass(slots=True)
class Trial:
    """The errors of a workpiece."""

    flaws: list[Flaw] = field(default_factory=list)
    unchecked: int = 0

    @property
    def codes(self) -> Counter[int]:
        return Counter(flaw.code for flaw in self.flaws)

    @property
    def is_sound(self) -> bool:
        return not self.flaws and not self.unchecked

    def faces_with(self, *codes: Code) -> list[int]:
        return list(dict.fromkeys(face for flaw in self.flaws if flaw.code in codes for face in flaw.faces))


def flaw_of(fault: Fault, faces: Sequence[int]) -> Flaw:
    return Flaw(fault.code, tuple(faces), fault.shapes[0][1] if fault.shapes else np.zeros((0, 3)))


def try_out(pieces: Sequence[Workpiece]) -> list[Trial]:
    settings = pieces[0].terms.settings
    settings = replace(
        settings, severities={**settings.severities, Code.PARTS_OVERLAP: None, Code.LOOSE_SURFACES: None}
    )
    batch, keys = _batch_of(pieces, settings)
    with np.errstate(all="ignore"):
        outcomes = check_batch(batch, settings)[1]
    trials = [Trial() for _ in pieces]
    for each in outcomes:
        if isinstance(each, Skipped):
            trials[each.site.holder].unchecked += 1
        elif severity_of(each.code, settings) is Severity.ERROR:
            trials[each.site.holder].flaws.append(flaw_of(each, [keys[row] for row in each.polygons]))
    for piece, trial in zip(pieces, trials, strict=True):
        dead = sum(shell.has_dead_links for shell in piece.shells)
        trial.flaws += [Flaw(Code.BAD_LINK, (), np.zeros((0, 3)))] * dead
    return trials


class _Rows:
    """Rows of surfaces, solids or CompositeSolids while they are gathered."""

    def __init__(self) -> None:
        self._holders: list[int] = []
        self._members: list[list[int]] = []
        self._complete: list[bool] = []
        self._excused: dict[int, tuple[Code, ...]] = {}

    def add(self, holder: int, members: list[int], complete: bool = True, excused: tuple[Code, ...] = ()) -> int:
        if excused:
            self._excused[len(self._holders)] = excused
        self._holders.append(holder)
        self._members.append(members)
        self._complete.append(complete)
        return len(self._holders) - 1

    def nodes(self) -> Nodes:
        holder, complete = ints(self._holders), np.array(self._complete, bool)
        return Nodes(holder, np.zeros_like(holder), Lists.of(self._members), complete, self._excused)


def _batch_of(pieces: Sequence[Workpiece], settings: Settings) -> tuple[Batch, list[int]]:
    """A feature for each workpiece; and the key of each polygon's face."""
    draft, keys, kinds = Draft(), list[int](), []
    surfaces, solids, composites = _Rows(), _Rows(), _Rows()
    rings: list[list[tuple[float, float, float]]] = []
    for holder, piece in enumerate(pieces):
        draft.features.add(id="", anonymous=True, type="", name="", line=0, parent=-1)
        draft.holders.add(holder, "", "", 0)
        row_of = {key: len(keys) + index for index, key in enumerate(piece.faces)}
        keys += piece.faces
        for face in piece.faces.values():
            kind = PolygonKind.TRIANGLE if face.is_triangle else PolygonKind.POLYGON
            draft.polygons.add(holder, 0, kind, "?", list(range(len(rings), len(rings) + len(face.rings))))
            rings += ([corner.point for corner in (*ring, *ring[: not face.is_open])] for ring in face.rings)
        by_solid: dict[tuple[int | None, int], list[int]] = {}
        for shell in piece.shells:
            if shell.uses:
                faces = [row_of[use.face] if use.sign > 0 else ~row_of[use.face] for use in shell.uses]
                row = surfaces.add(holder, faces, not shell.has_dead_links, shell.excused)
                kinds.append(shell.kind)
                if shell.solid is not None:
                    by_solid.setdefault((shell.composite, shell.solid), []).append(row)
        by_composite: dict[int, list[int]] = {}
        for (composite, _), shells in by_solid.items():
            row = solids.add(holder, shells)
            if composite is not None:
                by_composite.setdefault(composite, []).append(row)
        for members in by_composite.values():
            composites.add(holder, members)
    nothing, zeros = Lists.of([]), np.zeros(len(rings), np.int64)
    structure = Structure(
        surfaces.nodes(), ints(kinds), solids.nodes(), composites.nodes(), ints(), nothing, nothing, nothing, ints()
    )
    points = np.array([point for ring in rings for point in ring], float).reshape(-1, 3)
    pos_lists = PosLists(points, offsets_of(list(map(len, rings))), zeros == 0, zeros, [None], zeros, zeros, zeros)
    return build_batch(draft, pos_lists, _Unwritten(), {}, structure, settings), keys


class _Unwritten:
    """The address book of geometry that has no text."""

    source = SourceText("xml", b"", [], 0, 0)
    lines = ints([0])

    def identities(self, addresses: Ints) -> Ints:
        return addresses

    def element(self, address: int) -> None:
        return None

    def ring(self, pos_list: int) -> None:
        return None

    def position(self, pos_list: int, index: int) -> None:
        return None

    def bad_number(self, address: int) -> None:
        return None

    def positions(self, pos_list: int) -> list[WrittenPosition]:
        return []

    def grid(self, pos_list: int) -> None:
        return None

    def vertex_at(self, pos_list: int, point: Floats) -> None:
        return None

    def packed(self) -> Self:
        return self
