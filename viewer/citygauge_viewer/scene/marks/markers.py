"""The dots that say where faults and tiny features are, while nothing is selected."""

from collections.abc import Iterator

import numpy as np

from citygauge.arrays import Floats, Ints, groups, numbered
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.marks.kinds import Dots, Mark
from citygauge_viewer.scene.scene import Scene

MARKER_SPACING = 13
SPECK = 4  # pixels; a smaller feature is easily missed


def marker_at(scene: Scene, x: float, y: float) -> int:
    """The problem whose marker is under a pixel, or -1."""
    problems, pixels = _marker_places(scene)
    away = np.linalg.norm(pixels - (x, y), axis=1)
    return int(problems[away.argmin()]) if len(away) and away.min() <= 7 else -1


def _marker_places(scene: Scene) -> tuple[Ints, Floats]:
    """One marker per patch of the screen; an error before a warning."""
    wanted = scene.look.markers and scene.look.colouring.marks_faults and not scene.focus
    problems = scene.marked_problems[: None if wanted else 0]
    problems = problems[np.argsort(~scene.city.problems.error[problems], kind="stable")]
    pixels = scene.view.project(scene.city.problems.spot[problems], scene.size)
    inside = ((pixels >= 0) & (pixels < scene.size)).all(1)
    problems, pixels = problems[inside], pixels[inside]
    first = one_per_patch(pixels)
    return problems[first], pixels[first]


def one_per_patch(pixels: Floats, patch: float = MARKER_SPACING) -> Ints:
    return numbered((pixels // patch).astype(np.int64) @ (1, 1 << 16))[1]


def specks(scene: Scene) -> Iterator[Mark]:
    """Where all features are too small to be seen, as when few lie far apart, a ring says where each is."""
    boxes = scene.feature_boxes
    if len(boxes) and np.ptp(boxes, axis=1).max() < SPECK * scene.view.pixel(scene.size):
        pixels = scene.view.project(boxes.mean(1), scene.size)
        pixels = pixels[((pixels >= 0) & (pixels < scene.size)).all(1)]
        yield Dots(pixels[one_per_patch(pixels)], palette.tones(scene.look.dark).ink, 6, hollow=True)


def markers(scene: Scene) -> Iterator[Mark]:
    problems, pixels = _marker_places(scene)
    for key, rows in groups(scene.city.problems.error[problems] * 1000 + scene.city.problems.code[problems]):
        error, code = divmod(key, 1000)
        yield Dots(pixels[rows], palette.code_colour(code), 4 if error else 2.5)
