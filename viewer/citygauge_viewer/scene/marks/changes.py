"""The marks of a preview: what a mend will do, or has done."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Floats, Ints
from citygauge.i18n import length
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.colouring import Symbol
from citygauge_viewer.scene.focus import spread
from citygauge_viewer.scene.marks.kinds import Label, Lines, Mark, Symbols
from citygauge_viewer.scene.marks.markers import one_per_patch
from citygauge_viewer.scene.marks.witnesses import MOST_SEGMENTS, barbs, stroke_colour, witness_marks
from citygauge_viewer.scene.preview import Side

MOST_DISTANCES = 8  # labels in one picture
_SYMBOL_PATCH, _LABEL_PATCH = 9, 56  # pixels; each has one symbol of a kind, or one label
_MOST_SYMBOLS = 600
_UP_RIGHT = np.array([0.8, -0.6])


def face_outlines(side: Side, dark: bool, view: View, size: Size) -> Iterator[Mark]:
    """No face hides them, so a sliver or a face inside the house is seen too."""

    def projected(edges: Floats) -> Floats:
        return view.project_segments(spread(edges, MOST_SEGMENTS), size)

    change, shapes = side.change, side.city.shapes
    changed = change.new_changed if side.is_after else change.old_changed
    yield Lines(projected(shapes.edges_of(changed)), palette.CHANGED_EDGE, 1.3, halo=False)
    gone, colour = projected(change.before.shapes.edges_of(change.removed)), palette.REMOVED
    yield Lines(gone, palette.change_stroke(colour, dark), 2, dashed=side.is_after, halo=False)
    if side.is_after:
        yield Lines(projected(shapes.edges_of(change.added)), palette.change_stroke(palette.ADDED, dark), 2, halo=False)


def fault_marks(side: Side, dark: bool, view: View, size: Size) -> Iterator[Mark]:
    """The witnesses of the selected problem, on the side that has it."""
    for kind, points in side.focus.witnesses:
        code = side.city.findings[side.selection.problem].code
        yield from witness_marks(kind, points, stroke_colour(code, dark), view, size)


def point_changes(side: Side, dark: bool, view: View, size: Size) -> Iterator[Mark]:
    """Of the same size however short the way. Where they crowd, the longest ways are marked."""
    change, after = side.change, side.is_after
    moved, added, removed = (palette.change_stroke(each, dark) for each in palette.POINT_CHANGES)

    def symbols(points: Floats, colour: str, symbol: Symbol) -> Symbols:
        pixels = view.project(points, size)
        return Symbols(pixels[_in_sight(pixels, size, _SYMBOL_PATCH)[:_MOST_SYMBOLS]], colour, symbol)

    moves = change.moved.xyz
    ways = view.project_segments(moves[:_MOST_SYMBOLS], size)
    ways = ways[np.linalg.norm(ways[:, 1] - ways[:, 0], axis=1) > 2 * _SYMBOL_PATCH]
    yield Lines(np.concatenate([ways, barbs(ways, 0.65, 8)]), moved, 2)
    yield symbols(change.deleted.xyz, removed, Symbol.DASHED_RING if after else Symbol.CROSS)
    if after:
        yield symbols(change.inserted.xyz, added, Symbol.PLUS)
    yield symbols(moves[:, int(after)], moved, Symbol.TARGET if after else Symbol.RING)
    middles = view.project(moves.mean(1), size)  # so that a label keeps its place through a flip
    for row in _in_sight(middles, size, _LABEL_PATCH)[:MOST_DISTANCES]:
        yield Label(middles[row], length(float(np.linalg.norm(moves[row, 1] - moves[row, 0])), 2), _UP_RIGHT, moved)


def _in_sight(pixels: Floats, size: Size, patch: float) -> Ints:
    rows = np.flatnonzero(((pixels >= 0) & (pixels < size)).all(1))
    return rows[np.sort(one_per_patch(pixels[rows], patch))]
