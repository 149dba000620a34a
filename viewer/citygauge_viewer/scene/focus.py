"""The selected feature, taken out of the city so that it can be exploded and drawn at full precision."""

from dataclasses import dataclass

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, distinct, ints
from citygauge.model.codes import Code
from citygauge.model.findings import WitnessKind
from citygauge.rules import RULES, Family
from citygauge_viewer.city.city import City
from citygauge_viewer.city.parts import concerns, part_of
from citygauge_viewer.city.places import Place
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.tables.blocks import lod_order, spot_of
from citygauge_viewer.city.tables.records import FaceUses
from citygauge_viewer.city.tables.shapes import Shapes
from citygauge_viewer.scene.colouring import lod_bits
from citygauge_viewer.scene.look import Look

SAMPLES = 8
_MOST_FACES = 5000
DETAILED = 250  # faces; a feature with more has so many layers that fading them makes fog
_APART = {Code.SEVERAL_PIECES, Code.INNER_SHELL_OUTSIDE, Code.INNER_SHELL, Code.MEMBERS_NOT_JOINED}
_ABOUT_RING = {code for code, rule in RULES.items() if rule.family in (Family.RING, Family.POLYGON, Family.ORIENTATION)}
_HIDDEN_INSIDE = {Code.CROWDED_EDGE, Code.SOLID_INTERIOR_SPLIT, Code.UNION_NOT_A_SOLID}
_HIDDEN_INSIDE |= {Code(code) for code, rule in RULES.items() if rule.family == Family.INTERSECTION}


@dataclass(slots=True)
class Focus:
    tops: Ints
    faces: Ints  # rows of the city, ascending
    shapes: Shapes  # those faces, in that order, where they are drawn
    marked: Bools  # what the selection is about
    group: Ints  # the fan or piece that each face is in, or -1
    witnesses: list[tuple[WitnessKind, Floats]]
    spot: Floats | None  # the centre of orbit
    samples: Floats  # spots that must be in sight
    facing: Floats  # normals of what should be seen from the front or the back, not edge-on
    apart: bool  # the fault is how the marked faces stand to the rest, so all must be seen
    about_ring: bool  # the order of the marked face's points matters
    inside: bool  # the marked faces would hide what is wrong with them, as when solids overlap
    node: int = -1  # the feature row that the selection is on
    part: Bools | None = None  # the faces of that, unless it is the whole feature

    @property
    def cuts_away(self) -> bool:
        return self.part is not None or len(self.faces) > DETAILED

    @property
    def part_points(self) -> Floats:
        return self.points if self.part is None else self._points_of(self.part)

    def _points_of(self, faces: Bools) -> Floats:
        """With those of the witnesses. Of a great many faces, an even choice."""
        rows = self.shapes.point_rows(spread(np.flatnonzero(faces), _MOST_FACES))
        return np.concatenate([self.shapes.points.xyz[rows], self._witness_points])

    def spots_on(self, faces: Bools, count: int) -> Floats:
        """Spread evenly over their area, and the same each time."""
        corners = self.shapes.points.xyz[self.shapes.triangles_of(np.flatnonzero(faces))]
        if not len(corners):
            return np.empty((0, 3))
        areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]), axis=1).cumsum()
        chosen = corners[np.searchsorted(areas, (np.arange(count) + 0.5) / count * areas[-1])]
        return np.einsum("ij,ijk->ik", np.random.default_rng(0).dirichlet((1, 1, 1), count), chosen)

    @property
    def points(self) -> Floats:
        circles = [points for kind, points in self.witnesses if kind == WitnessKind.CIRCLE]
        return np.concatenate([self._points_of(np.ones(len(self.faces), bool)), *circles])

    @property
    def _witness_points(self) -> Floats:
        """Without circles: that of a slim triangle is far larger than the fault."""
        parts = [
            points[::2] if kind == WitnessKind.NORMALS else points
            for kind, points in self.witnesses
            if kind != WitnessKind.CIRCLE
        ]
        return np.concatenate([np.empty((0, 3)), *parts])

    @property
    def marked_points(self) -> Floats:
        return self._points_of(self.marked)

    @property
    def fault_points(self) -> Floats:
        """A ring must be seen whole. A gap or a cut is where its witness is, however large the faces."""
        kinds = {kind for kind, _ in self.witnesses}
        sharp = kinds - {WitnessKind.NORMALS} and WitnessKind.CIRCLE not in kinds
        return self._witness_points if sharp and not self.about_ring else self.marked_points


def focus_on(city: City, selection: Selection, place: Place, look: Look, hidden: Bools | None = None) -> Focus | None:
    """`hidden` is per face. What is selected is shown all the same, unless something of it is left to show."""
    if selection.feature < 0:
        return None
    top = int(city.features.top[selection.feature])
    uses = city.uses_of(top)
    uses = uses.where(_lods_in_focus(city, selection, look) >> uses.lod.astype(np.uint64) & np.uint64(1) > 0)
    if selection.problem >= 0:
        about = city.faces_about(selection.problem, selection.group)
        if not len(about) and place.face >= 0:  # a curve
            about = ints([place.face])
    elif selection.face >= 0:
        about = ints([selection.face])
    else:
        about = uses.face[np.isin(uses.feature, city.family(selection.feature))]
    own, node = uses.face, part_of(city, selection)
    if look.isolate:
        isolated = look.isolated if concerns(city, selection, look.isolated) else node
        own = own[np.isin(uses.feature, city.family(isolated))]
    if hidden is not None:
        own = own[~hidden[own]]
        if max(selection.problem, selection.face) < 0 and not hidden[about].all():
            about = about[~hidden[about]]
    faces = distinct(np.concatenate([own, about, ints([place.face] if place.face >= 0 else [])]))
    faces = faces[city.shapes.faces.point_count[faces] > 0]
    marked = np.isin(faces, about)
    shift = _explosion(city.shapes, faces, uses, about) * look.explode if look.explode else None
    shapes = city.shapes.subset(faces, shift)
    witnesses = city.witnesses(selection.problem, selection.group) if selection.problem >= 0 else []
    spot = city.problems.spot[selection.problem] if selection.problem >= 0 else np.full(3, np.nan)
    if selection.group >= 0:
        spot = spot_of(witnesses)
    if shift is not None and marked.sum() == 1:
        witnesses, spot = [(kind, points + shift[marked]) for kind, points in witnesses], spot + shift[marked][0]
    if np.isnan(spot).any() and len(faces):
        is_all = marked.all() or not marked.any()
        low, high = (
            (shapes.groups.low, shapes.groups.high) if is_all else (shapes.faces.low[marked], shapes.faces.high[marked])
        )
        spot = (low.min(0) + high.max(0)) / 2
    samples, facing = _sights(city, selection.problem, shapes, marked, witnesses, spot)
    code = city.findings[selection.problem].code if selection.problem >= 0 else 0
    inside = code in _HIDDEN_INSIDE and marked.sum() > 1
    return Focus(
        tops=ints([top]),
        faces=faces,
        shapes=shapes,
        marked=marked,
        group=_groups(city, selection.problem, faces),
        witnesses=witnesses,
        spot=None if np.isnan(spot).any() else spot,
        samples=samples,
        facing=facing,
        apart=code in _APART,
        about_ring=code in _ABOUT_RING,
        inside=inside,
        node=node,
        part=_part(city, node, uses, faces, marked, selection.problem >= 0 or selection.face >= 0),
    )


def _part(city: City, node: int, uses: FaceUses, faces: Ints, marked: Bools, is_on_it: bool) -> Bools | None:
    """A fault of a building part is one of the building: it is seen from outside, among the other parts."""
    if city.features.parent[node] < 0 or (is_on_it and city.type_of(node).endswith("Part")):
        return None
    part = marked | np.isin(faces, uses.face[np.isin(uses.feature, city.family(node))])
    return part if part.any() else None


def segments_of(witnesses: list[tuple[WitnessKind, Floats]]) -> Floats:
    """The witnesses' lines, as (n, 2, 3)."""
    chains = [np.stack([points[:-1], points[1:]], axis=1) for kind, points in witnesses if kind == WitnessKind.LINE]
    pairs = [points.reshape(-1, 2, 3) for kind, points in witnesses if kind == WitnessKind.SEGMENTS]
    return np.concatenate([np.empty((0, 2, 3)), *chains, *pairs])


def spread(values: Floats, count: int) -> Floats:
    """At most `count` rows, evenly spaced."""
    return values[np.linspace(0, len(values) - 1, count).astype(int)] if len(values) > count else values


def _groups(city: City, problem: int, faces: Ints) -> Ints:
    """Pairs of faces that meet are no such groups: a face may be in many."""
    found = np.full(len(faces), -1)
    if problem >= 0 and city.problems.code[problem] != Code.FACES_MEET and len(faces):
        for group in range(city.group_count(problem)):
            own = city.faces_about(problem, group)
            rows = np.searchsorted(faces, own).clip(max=len(faces) - 1)
            found[rows[faces[rows] == own]] = group
    return found


def _lods_in_focus(city: City, selection: Selection, look: Look) -> np.uint64:
    """The LoD on show, unless what is selected exists only in another."""
    shown = lod_bits(city, city.features.top[[selection.feature]], look.lod)[0]
    if selection.problem >= 0 and city.problems.lod[selection.problem]:
        own = [int(city.problems.lod[selection.problem])]
    else:
        uses = city.uses_of(selection.feature)
        of_face = uses.lod[uses.face == selection.face]
        own = distinct(of_face if len(of_face) else uses.lod).tolist()
    if not own or any(int(shown) >> lod & 1 for lod in own):
        return shown
    return np.uint64(1 << max(own, key=lambda lod: lod_order(city.lods[lod])) | 1)


def _explosion(shapes: Shapes, faces: Ints, uses: FaceUses, about: Ints) -> Floats:
    """How far each face moves when the selected solid, or else the whole feature, is pulled fully apart."""
    solids = uses.solid[np.isin(uses.face, about) & (uses.solid >= 0)]
    moving = np.isin(faces, uses.face[np.isin(uses.solid, solids)]) if len(solids) else np.ones(len(faces), bool)
    if not moving.any():
        return np.zeros((len(faces), 3))
    centre = (shapes.faces.low[faces[moving]].min(0) + shapes.faces.high[faces[moving]].max(0)) / 2
    return (shapes.faces.root[faces] - centre) * moving[:, None] * 1.2


def _sights(
    city: City, problem: int, shapes: Shapes, marked: Bools, witnesses: list[tuple[WitnessKind, Floats]], spot: Floats
) -> tuple[Floats, Floats]:
    family = RULES[int(city.problems.code[problem])].family if problem >= 0 else None
    lines = [points for kind, points in witnesses if kind in (WitnessKind.LINE, WitnessKind.SEGMENTS)]
    if lines and (family == Family.GAP or city.problems.code[problem] == Code.LOOSE_SURFACES):
        # The faces round a gap are sound; what must be seen is the hole between them.
        outline = spread(np.concatenate(lines), 200)
        _, extents, directions = np.linalg.svd(outline - outline.mean(0), full_matrices=False)
        samples = _along(witnesses)
        if len(extents) == 3 and extents[2] < 0.2 * extents[1] and extents[1] > 0.02 * extents[0]:
            return (samples + outline.mean(0)) / 2, directions[2:]
        pinpoint = np.repeat(_pinpoint(witnesses), SAMPLES, axis=0)
        return np.concatenate([samples, pinpoint]), largest_normals(shapes, np.flatnonzero(marked))
    rows = np.flatnonzero(marked if marked.any() else ~marked)
    rows = _largest(shapes, rows)
    samples = shapes.faces.root[rows]
    if witnesses and family != Family.ORIENTATION and len(rows):
        samples = np.concatenate([samples, spread(spot + (samples - spot) * 0.03, 4)])
    elif witnesses and not len(rows):
        _, points = witnesses[0]
        samples = spread(points, SAMPLES)
    flat = largest_normals(shapes, np.flatnonzero(marked if marked.any() else ~marked))
    return samples, flat if len(flat) else _plane_of(np.concatenate([shapes.points.xyz, samples]))


def _along(witnesses: list[tuple[WitnessKind, Floats]]) -> Floats:
    """Spots at even steps along the witnesses' lines. Their corners alone may peep out from behind a wall."""
    start, end = np.moveaxis(segments_of(witnesses), 1, 0)
    lengths = np.linalg.norm(end - start, axis=1) + 1e-12
    reached = np.cumsum(lengths)
    steps = (np.arange(SAMPLES) + 0.3) / SAMPLES * reached[-1]
    row = np.searchsorted(reached, steps)
    return end[row] + (start - end)[row] * ((reached[row] - steps) / lengths[row])[:, None]


def _pinpoint(witnesses: list[tuple[WitnessKind, Floats]]) -> Floats:
    """The one point that is to be mended, such as a T-junction; no rows if there is none."""
    return next((points[:1] for kind, points in witnesses if kind == WitnessKind.POINTS), np.empty((0, 3)))


def largest_normals(shapes: Shapes, faces: Ints) -> Floats:
    rows = _largest(shapes, faces, 4 * SAMPLES)
    rows = rows[shapes.faces.normal[rows].any(1) & (shapes.faces.area[rows] > 0)][:SAMPLES]
    if not len(rows) and 0 < len(faces) < 3:
        return _plane_of(shapes.points.xyz[shapes.point_rows(faces)])
    return shapes.faces.normal[rows].astype(float)


def _largest(shapes: Shapes, faces: Ints, count: int = SAMPLES) -> Ints:
    if len(faces) > count:
        areas = shapes.faces.area[faces]
        faces = faces[~(areas < np.partition(areas, -count)[-count])]
    return faces[np.argsort(-shapes.faces.area[faces], kind="stable")[:count]]


def _plane_of(points: Floats) -> Floats:
    points = spread(points, 200)
    if len(points) < 3:
        return np.empty((0, 3))
    normal = np.linalg.svd(points - points.mean(0), full_matrices=False)[2][2:]
    return normal if normal[0, 2] >= 0 else -normal
