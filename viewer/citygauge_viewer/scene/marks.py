"""What is drawn flat over the picture, in pixels: witnesses, point order and markers.

Being flat, marks keep their size at any distance and nothing can hide them.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from citygauge.arrays import Floats, Ints, groups, numbered
from citygauge.i18n import against_limit
from citygauge.model.findings import WitnessKind
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.focus import Focus, spread
from citygauge_viewer.scene.look import Colouring
from citygauge_viewer.scene.scene import Scene

MOST_SEGMENTS = 3000
MOST_WITNESSED = 12  # problems of one feature in one picture
MARKER_SPACING = 13
SPECK = 4  # pixels; a smaller feature is easily missed


@dataclass(frozen=True, slots=True)
class Lines:
    segments: Floats  # (n, 2, 2)
    colour: str
    width: float
    dashed: bool = False
    halo: bool = True


@dataclass(frozen=True, slots=True)
class Dots:
    centres: Floats
    colour: str
    radius: float
    hollow: bool = False


@dataclass(frozen=True, slots=True)
class Patch:
    corners: Floats
    colour: str


@dataclass(frozen=True, slots=True)
class Label:
    """A small label centred on `at`."""

    at: Floats
    text: str


@dataclass(frozen=True, slots=True)
class Callout:
    """A label that points at a spot."""

    at: Floats
    text: str
    colour: str


Mark = Lines | Dots | Patch | Label | Callout


def marks(scene: Scene, numbered_problems: Sequence[int] = ()) -> list[Mark]:
    """All marks, lowest first. A report names the problems that it wants shown, each under its number."""
    focus, selection = scene.focus, scene.selection
    if not focus:
        return [*_specks(scene), *_markers(scene)]
    found = list(_outline(scene, focus))
    problems = list(numbered_problems) or ([selection.problem] if selection.problem >= 0 else [])
    if not problems and selection.face < 0:
        own = scene.city.problems_of(selection.feature)
        problems = own[np.isin(own, scene.marked_problems)].tolist()
    callouts: list[Mark] = []
    several = len(numbered_problems) > 1
    for number, problem in enumerate(problems[:MOST_WITNESSED], 1):
        finding, chosen = scene.city.findings[problem], problem == selection.problem
        colour = palette.code_colour(finding.code)
        stroke = palette.mixed(colour, palette.tones(scene.look.dark).ink, 0.3)  # to stand out on a face of its colour
        for kind, points in focus.witnesses if chosen else scene.city.witnesses(problem):
            found += _witness(kind, points, stroke, scene.view, scene.size)
        spot = scene.city.problems.spot[problem]
        if chosen and np.isfinite(spot).all():
            spot = focus.spot  # it moves with an exploded face
        if np.isfinite(at := scene.view.project(spot, scene.size)).all():
            text = str(finding.code)
            if chosen and finding.measured and finding.unit != "count":
                text += f" · {against_limit(finding.measured, finding.limit or 0, finding.unit)[0]}"
            callouts.append(Callout(at, f"#{number}" if several else text, colour))
    return [*found, *(() if several else _point_order(scene, focus)), *callouts]


def marker_at(scene: Scene, x: float, y: float) -> int:
    """The problem whose marker is under a pixel, or -1."""
    problems, pixels = _marker_places(scene)
    away = np.linalg.norm(pixels - (x, y), axis=1)
    return int(problems[away.argmin()]) if len(away) and away.min() <= 7 else -1


def _marker_places(scene: Scene) -> tuple[Ints, Floats]:
    """One marker per patch of the screen; an error before a warning."""
    wanted = scene.look.markers and scene.look.colouring == Colouring.FINDING and not scene.focus
    problems = scene.marked_problems[: None if wanted else 0]
    problems = problems[np.argsort(~scene.city.problems.error[problems], kind="stable")]
    pixels = scene.view.project(scene.city.problems.spot[problems], scene.size)
    inside = ((pixels >= 0) & (pixels < scene.size)).all(1)
    problems, pixels = problems[inside], pixels[inside]
    first = _one_per_patch(pixels)
    return problems[first], pixels[first]


def _one_per_patch(pixels: Floats) -> Ints:
    return numbered((pixels // MARKER_SPACING).astype(np.int64) @ (1, 1 << 16))[1]


def _specks(scene: Scene) -> Iterator[Mark]:
    """Where all features are too small to be seen, as when few lie far apart, a ring says where each is."""
    boxes = scene.feature_boxes
    if len(boxes) and np.ptp(boxes, axis=1).max() < SPECK * scene.view.pixel(scene.size):
        pixels = scene.view.project(boxes.mean(1), scene.size)
        pixels = pixels[((pixels >= 0) & (pixels < scene.size)).all(1)]
        yield Dots(pixels[_one_per_patch(pixels)], palette.tones(scene.look.dark).ink, 6, hollow=True)


def _markers(scene: Scene) -> Iterator[Mark]:
    problems, pixels = _marker_places(scene)
    for key, rows in groups(scene.city.problems.error[problems] * 1000 + scene.city.problems.code[problems]):
        error, code = divmod(key, 1000)
        yield Dots(pixels[rows], palette.code_colour(code), 4 if error else 2.5)


def _outline(scene: Scene, focus: Focus) -> Iterator[Mark]:
    """The edges of the faces meant, where they are few; all round a gap they would drown its outline."""
    problem, rows = scene.selection.problem, np.flatnonzero(focus.marked)
    if scene.selection.face >= 0 and scene.selection.face in focus.faces:
        rows = np.flatnonzero(focus.faces == scene.selection.face)
    elif len(rows) > 2 or (problem < 0 and focus.marked.all()):
        return
    edges = scene.view.project_segments(focus.shapes.edges_of(rows)[:MOST_SEGMENTS], scene.size)
    yield Lines(edges, palette.tones(scene.look.dark).ink, 1.4, halo=False)


def _witness(kind: WitnessKind, points: Floats, colour: str, view: View, size: Size) -> Iterator[Mark]:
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
        yield Lines(np.concatenate([shafts, _barbs(shafts, 1, 10)]), colour, 2.6)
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


def _barbs(segments: Floats, share: float, length: float) -> Floats:
    """Arrowheads at `share` of the way along each segment."""
    start, end = (segments[:, side] @ (1, 1j) for side in (0, 1))
    long = np.abs(end - start) > 1.2 * length / share**2
    tip, way = (start + (end - start) * share)[long], (end - start)[long]
    ends = [np.column_stack([tip, tip - way / np.abs(way) * length * np.exp(turn)]) for turn in (0.45j, -0.45j)]
    barbs = np.concatenate(ends)
    return np.stack([barbs.real, barbs.imag], axis=2)


def _point_order(scene: Scene, focus: Focus) -> Iterator[Mark]:
    """Numbers at the positions of the selected polygon's rings, as the file lists them, and arrows between them."""
    selection, rows = scene.selection, np.flatnonzero(focus.marked)
    if selection.face >= 0:
        rows = np.flatnonzero(focus.faces == selection.face)
    elif not focus.about_ring:
        return
    if len(rows) != 1:
        return
    ink, view = palette.tones(scene.look.dark).ink, scene.view
    edges = view.project_segments(focus.shapes.edges_of(rows)[:MOST_SEGMENTS], scene.size)
    yield Lines(_barbs(edges, 0.55, 8), ink, 1.6, halo=False)
    pixels = view.project(focus.shapes.points.xyz[focus.shapes.point_rows(rows)], scene.size)
    taken: list[Floats] = []
    for ring in np.split(pixels, np.cumsum(scene.city.ring_sizes(focus.faces[rows[0]]))[:-1])[:40]:
        seen = np.flatnonzero(((ring > -20) & (ring < np.add(scene.size, 20))).all(1))
        if not len(seen):
            continue
        middle = np.nanmean(ring, axis=0)
        seen = spread(seen, 120)
        yield Dots(ring[seen], ink, 1.8)
        while len(seen):
            together = np.linalg.norm(ring[seen] - ring[seen[0]], axis=1) < 7
            numbers, spot, seen = (seen[together] + 1).tolist(), ring[seen[0]], seen[~together]
            text = ", ".join(map(str, numbers)) if len(numbers) < 4 else f"{numbers[0]}…{numbers[-1]}"
            out = (spot - middle) / max(float(np.linalg.norm(spot - middle)), 1e-9)
            for side in (out, -out):
                at = spot + side * (20 + 3 * len(text), 22)
                if all((np.abs(at - other) > (24, 16)).any() for other in taken):
                    taken.append(at)
                    yield Label(at, text)
                    break
