"""The points of the face that the selection leads to, numbered as the file lists them."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, ints
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.focus import spread
from citygauge_viewer.scene.marks.kinds import Dots, Label, Lines, Mark
from citygauge_viewer.scene.marks.witnesses import MOST_SEGMENTS, barbs, stroke_colour
from citygauge_viewer.scene.scene import Scene

_MOST_RINGS = 40
_MOST_DOTS = 400
_MOST_NUMBERS = 40  # in one picture
_TOGETHER = 5  # pixels; nearer points share a label
_WITHIN_REACH = 9  # pixels from a click


def point_marks(scene: Scene, view: View, size: Size) -> Iterator[Mark]:
    """The selected point and the culprits are labelled first, and the ring that is on show before the others."""
    place, tones, rings = scene.place, palette.tones(scene.look.dark), scene.rings()
    budget = _MOST_NUMBERS if _order_matters(scene) else 0
    for number in sorted(range(len(rings)), key=lambda ring: ring != place.ring)[:_MOST_RINGS]:
        pixels = view.project(rings[number], size)
        in_sight = ((pixels >= 0) & (pixels < size)).all(1) & _is_written(scene, len(pixels))
        seen = np.flatnonzero(in_sight)
        if _order_matters(scene):
            chain = rings[number][: MOST_SEGMENTS + 1]
            edges = np.stack([chain[:-1], chain[1:]], axis=1)
            yield Lines(barbs(view.project_segments(edges, size), 0.55, 8), tones.ink, 1.6, halo=False)
        if not len(seen):
            continue
        dotted = spread(seen, _MOST_DOTS)
        yield Dots(pixels[dotted], tones.ink, 1.8)
        colours = {
            each.position - 1: stroke_colour(scene.city.findings[scene.selection.problem].code, scene.look.dark)
            for each in sorted(place.culprits, key=lambda each: (each.position != place.position, each))
            if each.ring == number
        }
        if number == place.ring and (selected := scene.selection.position - 1) in seen:
            colours = {selected: tones.accent} | {row: colour for row, colour in colours.items() if row != selected}
            yield Dots(pixels[[selected]], tones.accent, 7, hollow=True)
        special = ints([row for row in colours if row < len(pixels) and in_sight[row]])
        plain = spread(seen, budget)
        budget -= len(plain)
        wanted = np.concatenate([special, plain])
        yield from _labels(pixels, np.union1d(dotted, wanted), wanted.tolist(), colours)


def point_at(scene: Scene, x: float, y: float) -> tuple[int, int] | None:
    """The ring and position under a pixel. Of several in one spot, each further click gives the next."""
    hits = []
    for ring, points in enumerate(scene.rings()):
        away = np.linalg.norm(scene.view.project(points, scene.size) - (x, y), axis=1)
        rows = np.flatnonzero((away <= _WITHIN_REACH) & _is_written(scene, len(points)))
        hits += [(float(away[row]), ring, row + 1) for row in rows.tolist()]
    if not hits:
        return None
    nearest = min(hits)[0]
    spot = [(ring, position) for away, ring, position in hits if away < nearest + 1]
    current = scene.place.ring, scene.selection.position
    return spot[(spot.index(current) + 1) % len(spot)] if current in spot else spot[0]


def _order_matters(scene: Scene) -> bool:
    selection, focus = scene.selection, scene.focus
    about_ring = focus is not None and focus.about_ring and focus.marked.sum() == 1
    return bool(about_ring or selection.face >= 0 or selection.position or scene.place.culprits)


def _is_written(scene: Scene, count: int) -> Bools:
    """CityJSON leaves out the position that closes a ring."""
    face = scene.place.face
    closes_itself = scene.city.stretch_of_face(face).source.language == "json" and bool(scene.city.face_id(face))
    return np.arange(count) < count - closes_itself


def _labels(pixels: Floats, seen: Ints, wanted: list[int], colours: dict[int, str]) -> Iterator[Label]:
    done, near = np.zeros(len(pixels), bool), pixels[seen]
    for row in wanted:
        if done[row]:
            continue
        together = seen[(np.abs(near - pixels[row]) < _TOGETHER).all(1) & ~done[seen]]
        done[together] = True
        if len(together) > 3:
            together = ints([row, *(each for each in colours if each != row and each in together)][:3])
        yield Label(pixels[row], ", ".join(map(str, sorted(together + 1))), _outward(pixels, row), colours.get(row))


def _outward(pixels: Floats, row: int) -> Floats:
    """Away from the edges that meet at a point."""
    ways = np.nan_to_num(pixels[np.arange(row - 2, row + 3) % len(pixels)] - pixels[row])
    lengths = np.linalg.norm(ways, axis=1, keepdims=True)
    ways = ways / np.maximum(lengths, 1)
    before, after = ways[1 if lengths[1] > 1 else 0], ways[3 if lengths[3] > 1 else 4]
    out = -(before + after) if np.linalg.norm(before + after) > 0.1 else np.array([after[1], -after[0]])
    return out / length if (length := np.linalg.norm(out)) > 0 else np.array([0.0, -1.0])
