"""The marks of a finding's witnesses."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Floats
from citygauge.model.findings import WitnessKind
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.focus import spread
from citygauge_viewer.scene.marks.kinds import Dots, Lines, Mark, Patch

MOST_SEGMENTS = 3000


def stroke_colour(code: int, dark: bool) -> str:
    """It stands out on a face of the code's colour."""
    return palette.mixed(palette.code_colour(code), palette.tones(dark).ink, 0.3)


def witness_marks(kind: WitnessKind, points: Floats, colour: str, view: View, size: Size) -> Iterator[Mark]:
    pixels = view.project(spread(points, MOST_SEGMENTS), size)
    pixels = pixels[np.isfinite(pixels).all(1)]
    pairs = points[: len(points) // 2 * 2].reshape(-1, 2, 3)
    chain = np.stack([points[:-1], points[1:]], axis=1)
    if kind == WitnessKind.POINTS:
        yield Dots(pixels[:200], colour, 4)
        if len(pixels) <= 8:
            yield Dots(pixels, colour, 12, hollow=True)
    elif kind == WitnessKind.NORMALS:
        roots, normals = np.moveaxis(spread(pairs, 60), 1, 0)
        lengths = 58 * view.pixel(size) * view.depths(roots) / view.distance
        shafts = view.project_segments(np.stack([roots, roots + (normals - roots) * lengths[:, None]], axis=1), size)
        yield Lines(np.concatenate([shafts, barbs(shafts, 1, 10)]), colour, 2.6)
        yield Dots(shafts[:, 0], colour, 3)
    elif kind == WitnessKind.PLANE:
        if len(pixels) == len(points):
            yield Patch(pixels, colour)
        loop = np.stack([points, np.roll(points, -1, axis=0)], axis=1)
        yield Lines(view.project_segments(loop, size), colour, 1.3, dashed=True, halo=False)
    elif kind == WitnessKind.CIRCLE:
        yield Lines(view.project_segments(chain, size), colour, 1.8, halo=False)
    else:
        segments = spread(chain if kind == WitnessKind.LINE else pairs, MOST_SEGMENTS)
        yield Lines(view.project_segments(segments, size), colour, 3.4)
        if kind == WitnessKind.DISTANCE:
            yield Dots(pixels, colour, 3.5)
        if len(pixels) and np.ptp(pixels, axis=0).max() < 18:  # too small to be noticed without a ring round it
            yield Dots(pixels.mean(0)[None], colour, 14, hollow=True)


def barbs(segments: Floats, share: float, length: float) -> Floats:
    """Arrowheads at `share` of the way along each segment."""
    start, end = (segments[:, side] @ (1, 1j) for side in (0, 1))
    long = np.abs(end - start) > 1.2 * length / share**2
    tip, way = (start + (end - start) * share)[long], (end - start)[long]
    ends = [np.column_stack([tip, tip - way / np.abs(way) * length * np.exp(turn)]) for turn in (0.45j, -0.45j)]
    strokes = np.concatenate(ends)
    return np.stack([strokes.real, strokes.imag], axis=2)
