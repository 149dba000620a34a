"""One side of a comparison, made ready to be drawn. Whatever can be is the same on both sides."""

from dataclasses import dataclass, replace

import numpy as np

from citygauge.arrays import Floats, Ints, distinct, ints
from citygauge.i18n import tr
from citygauge.model.findings import WitnessKind
from citygauge_viewer.city.city import City
from citygauge_viewer.city.mended.comparison import Comparison
from citygauge_viewer.city.places import place_of
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.tables.blocks import lod_order
from citygauge_viewer.city.tables.records import EVERY_LOD
from citygauge_viewer.scene import colouring, palette
from citygauge_viewer.scene.colouring import LegendEntry, Symbol
from citygauge_viewer.scene.detail import Detail, detail_of, detail_of_move
from citygauge_viewer.scene.focus import Focus, focus_on, largest_normals, spread
from citygauge_viewer.scene.look import ALL_LODS, Look

_MOST_SAMPLES = 24  # changed faces that are kept in sight, for each side


@dataclass(frozen=True, slots=True)
class Side:
    change: Comparison  # within the LoD on show
    is_after: bool
    lod: str  # the one on show, where others have changes too; else empty
    selection: Selection  # of a problem that this side has, or of nothing
    focus: Focus  # the faces that differ are marked
    paints: Ints  # of the faces in focus
    extent: Floats  # the points of the faces that differ, on either side
    detail: Detail | None

    @property
    def whole_faces(self) -> Floats:
        """Spots on the faces that come or go."""
        change = self.change
        return np.concatenate([_roots(change.before, change.removed), _roots(change.after, change.added)])

    @property
    def city(self) -> City:
        return self.change.after if self.is_after else self.change.before

    @property
    def title(self) -> str:
        name = tr("After") if self.is_after else tr("Before")
        return f"{name} · LoD {self.lod}" if self.lod else name

    def subject(self) -> Focus:
        """The focus as it is to be framed: with the change in place of a witness."""
        return replace(self.focus, witnesses=[(WitnessKind.POINTS, self.extent)] if len(self.extent) else [])

    def legend(self, dark: bool) -> list[LegendEntry]:
        change, after, colours = self.change, self.is_after, colouring.paints(dark)
        moved, added, removed = (palette.change_stroke(each, dark) for each in palette.POINT_CHANGES)
        if after:
            entries = [
                (change.added, LegendEntry(palette.ADDED, tr("Face added"))),
                (change.removed, LegendEntry(removed, tr("Face removed"), symbol=Symbol.DASHES)),
                (change.new_changed, LegendEntry(palette.CHANGED, tr("Face changed"))),
                (change.moved.xyz, LegendEntry(moved, tr("Point moved"), symbol=Symbol.TARGET)),
                (change.inserted.xyz, LegendEntry(added, tr("Point inserted"), symbol=Symbol.PLUS)),
                (change.deleted.xyz, LegendEntry(removed, tr("Point deleted"), symbol=Symbol.DASHED_RING)),
            ]
        else:
            entries = [
                (change.removed, LegendEntry(palette.REMOVED, tr("Face to be removed"))),
                (change.old_changed, LegendEntry(palette.CHANGED, tr("Face to be changed"))),
                (change.moved.xyz, LegendEntry(moved, tr("Point to be moved"), symbol=Symbol.RING)),
                (change.deleted.xyz, LegendEntry(removed, tr("Point to be deleted"), symbol=Symbol.CROSS)),
            ]
        entries.append((np.flatnonzero(~self.focus.marked), LegendEntry(colours[colouring.SELECTED], tr("Unchanged"))))
        return [entry for rows, entry in entries if len(rows)]


def side_of(comparison: Comparison, is_after: bool, look: Look, selection: Selection) -> Side:
    before, after = comparison.before, comparison.after
    on_before, on_after = _owns(before, comparison.old_tops, selection), _owns(after, comparison.new_tops, selection)
    faulty = before if on_before else after if on_after else None
    bits, lod = _lod_to_show(comparison, look, int(faulty.problems.lod[selection.problem]) if faulty else 0)
    change = comparison.in_lods(bits)
    if is_after:
        city, tops, whole, changed, paint = after, change.new_tops, change.added, change.new_changed, colouring.ADDED
    else:
        city, tops, whole, changed = before, change.old_tops, change.removed, change.old_changed
        paint = colouring.REMOVED
    faces = distinct(np.concatenate([ints(), *map(city.faces_of, tops)]))
    faces = faces[(city.faces.lods[faces] & bits > 0) & (city.shapes.faces.point_count[faces] > 0)]
    shapes = city.shapes.subset(faces)
    paints = np.select([np.isin(faces, whole), np.isin(faces, changed)], [paint, colouring.CHANGED], colouring.SELECTED)
    own = selection.without_point if (on_after if is_after else on_before) else Selection()
    extent = np.concatenate([each.shapes.points.xyz[each.shapes.point_rows(rows)] for each, rows in _differing(change)])
    points = extent if len(extent) else shapes.points.xyz
    focus = Focus(
        tops=ints(tops),
        faces=faces,
        shapes=shapes,
        marked=paints != colouring.SELECTED,
        group=np.full(len(faces), -1),
        witnesses=city.witnesses(own.problem, own.group) if own else [],
        spot=(points.min(0) + points.max(0)) / 2 if len(points) else None,
        samples=np.concatenate([_roots(each, rows) for each, rows in _differing(change)]),
        facing=np.concatenate([largest_normals(each.shapes, rows) for each, rows in _differing(change)]),
        apart=False,
        about_ring=False,
        inside=False,
    )
    return Side(change, is_after, lod, own, focus, paints, extent, _detail(change, faulty, selection, look))


def _owns(city: City, tops: tuple[int, ...], selection: Selection) -> bool:
    problem = selection.problem
    return 0 <= problem < len(city.problems) and bool(city.standing[problem]) and city.problems.top[problem] in tops


def _lod_to_show(comparison: Comparison, look: Look, of_problem: int) -> tuple[np.uint64, str]:
    """One with a change: the selected problem's, else the one on show, else the highest."""
    if look.lod == ALL_LODS:
        return EVERY_LOD, ""
    city, bits = comparison.before, int(comparison.lods)
    shown = np.bitwise_or.reduce(colouring.lod_bits(city, ints(comparison.old_tops), look.lod))
    if not (changed := [lod for lod in range(1, len(city.lods)) if bits >> lod & 1]):
        return shown, ""
    ranks = {lod: (lod == of_problem, int(shown) >> lod & 1, lod_order(city.lods[lod])) for lod in changed}
    best = max(changed, key=ranks.__getitem__)
    return np.uint64(1 << best | 1), city.lods[best] if len(changed) > 1 else ""


def _differing(change: Comparison) -> list[tuple[City, Ints]]:
    return [
        (change.before, np.append(change.removed, change.old_changed)),
        (change.after, np.append(change.added, change.new_changed)),
    ]


def _roots(city: City, faces: Ints) -> Floats:
    roots = city.shapes.faces.root[spread(faces, _MOST_SAMPLES)]
    return roots[np.isfinite(roots).all(1)]


def _detail(change: Comparison, faulty: City | None, selection: Selection, look: Look) -> Detail | None:
    """The move nearest the selected fault, or the largest; failing that, a fine fault where points come or go."""
    if len(moves := change.moved.xyz):
        spot = faulty.problems.spot[selection.problem] if faulty else np.full(3, np.nan)
        nearest = np.nan_to_num(np.linalg.norm(moves[:, 0] - spot, axis=1)).argmin()
        return detail_of_move(moves[nearest], change.before.shapes.edges_of(change.old_changed))
    if faulty and (focus := focus_on(faulty, selection, place_of(faulty, selection), replace(look, explode=0.0))):
        detail = detail_of(focus, int(faulty.problems.code[selection.problem]))
        if detail and len(change.with_points_near(detail.centre, detail.width).points):
            return detail
    return None
