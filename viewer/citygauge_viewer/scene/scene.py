"""The city as pictured: what is shown, what is selected, and where the camera stands."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from pyvista.plotting import BasePlotter
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray

from citygauge.arrays import Bools, Floats, Ints, flags, ints
from citygauge.model.codes import Code
from citygauge.rules import RULES
from citygauge_viewer.city.city import City
from citygauge_viewer.city.places import Place, place_of
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.shapes import Shapes
from citygauge_viewer.scene import colouring, framing, palette
from citygauge_viewer.scene.arrows import Arrows, candidates
from citygauge_viewer.scene.camera import FIELD_OF_VIEW, SPREAD, Size, View
from citygauge_viewer.scene.detail import Detail, detail_of
from citygauge_viewer.scene.focus import Focus, focus_on, spread
from citygauge_viewer.scene.layers import FADED, HIDDEN, RAISED, SOLID, TINTED, Layer
from citygauge_viewer.scene.look import Colouring, Look, NormalScope

MOVING_TRIANGLES = 150_000  # of a city that is too slow to draw whole
WASH = 0.55  # how much of the background's colour the city takes on, so that the selection stands out
MOST_EDGES = 200_000
EDGE_PIXEL = 1.0  # metres; where a pixel covers more, a large city has no edges


class Hit(NamedTuple):
    face: int  # or -1
    point: Floats


class Scene:
    """Sizes are in logical pixels; `scale` device pixels make one."""

    def __init__(self, plotter: BasePlotter) -> None:
        self.renderer = plotter.renderer
        self.window = self.renderer.GetRenderWindow()
        self.renderer.SetUseOIT(False)
        self.city_layer, self.focus_layer = Layer(self.renderer), Layer(self.renderer)
        self.arrows = Arrows(self.renderer)
        self.city, self.look, self.selection, self.view = City(), Look(), Selection(), View()
        self.passing: Bools = np.zeros(0, bool)
        self.place = Place()
        self.focus: Focus | None = None
        self.detail: Detail | None = None
        self.size: Size = (800.0, 600.0)
        self.scale = 1.0
        self.hurried = False
        self.legend: list[colouring.LegendEntry] = []
        self.feature_boxes: Floats = np.empty((0, 2, 3))  # of a small city only
        self.marked_problems = ints()  # those that get a marker
        self.load(self.city, self.passing, self.look, self.selection)

    def load(self, city: City, passing: Bools, look: Look, selection: Selection) -> None:
        """Hand a new or grown city to the card."""
        self.city = city
        self.city_layer.load(city.shapes, np.zeros(3))
        groups = city.shapes.groups
        self._radius = float(np.nan_to_num(np.abs([groups.low, groups.high])).max(initial=1.0)) * 1.75
        self._present(passing, look, selection, anew=True)

    def present(self, passing: Bools, look: Look, selection: Selection) -> None:
        """Show the same city another way. Only colours change in its mesh."""
        self._present(passing, look, selection, anew=False)

    def look_from(self, view: View, *, moving: bool = False, hurried: bool = False) -> None:
        """Move the camera. What depends on it follows once it is no longer `moving`; `hurried` drops detail."""
        self.view, self.hurried = view, hurried
        if not moving:
            self._fade()
            self._paint()
            self._place_arrows()
            self.city_layer.draw_edges_of(self._edged_faces())
        coarse = hurried and len(self.city.shapes.triangles) > 1.5 * MOVING_TRIANGLES
        if coarse and not self.city_layer.coarse.GetVisibility():
            self.city_layer.thin_out(self._prominent_faces())
        ink = float(np.clip(1.25 - view.pixel(self.size) * 1.6, 0, 1))  # from afar, edges would blacken the town
        self.city_layer.show(visible=not self._isolating, edges=self.look.edges and not hurried, coarse=coarse)
        self.focus_layer.show(edges=self.look.edges and not (hurried and len(self.focus_layer.shapes) > 5000))
        self._aim(ink)

    def overview(self, view: View | None = None) -> View:
        view = view or self.view
        if self._isolating and self.focus and len(self.focus.points):
            return view.centred(spread(self.focus.points, 20_000), self.size, 0.8)
        # A relief's extent may be that of a whole delivery, so it counts only if it is faulty, or all there is.
        wanted = self._shown & (~self.city.faces.is_extent | (self._faults >= colouring.WARNING))
        return framing.overview(self.city.shapes, wanted if wanted.any() else self._shown, view, self.size)

    def best_view(self) -> View:
        """The view that shows the selection and orbits round it; the present one if it has no place."""
        return self._framed(None)

    def portrait(self, problems: Sequence[int]) -> View:
        """From the selection's best side, with the other problems of its feature in the picture too."""
        spots = self.city.problems.spot[list(problems)]
        return self._framed(spots[np.isfinite(spots).all(1)])

    def close_up(self, view: View) -> View:
        """Towards the selected point, or else the fault."""
        if (point := self.selected_point) is not None:
            return view.aimed(point).zoomed(0.25, point)
        return framing.close_up(self.focus, view, self.size) if self.focus else view

    def rings(self) -> list[Floats]:
        """The points of the face that the selection leads to, where they are drawn."""
        if not self.focus or not len(rows := np.flatnonzero(self.focus.faces == self.place.face)):
            return []
        shapes = self.focus.shapes
        first, count = shapes.faces.first_point[rows[0]], shapes.faces.point_count[rows[0]]
        return np.split(shapes.points.xyz[first : first + count], np.cumsum(self.city.ring_sizes(self.place.face))[:-1])

    @property
    def shows_groups(self) -> bool:
        """Whether the fans or pieces of the selected problem have their tints."""
        return bool((self._focus_paints >= colouring.GROUP).any())

    @property
    def selected_point(self) -> Floats | None:
        return self._point(self.selection.position)

    @property
    def point_of_interest(self) -> Floats | None:
        """The selected point; else the culprit's, or the first of its ring."""
        return self._point(self.selection.position or self.place.position or 1)

    def zoom_centre(self, x: float, y: float) -> Floats:
        """What is under a pixel. A selected fault near it takes its place, so that it stays the centre of orbit."""
        spot = self.focus.spot if self.focus else None
        if spot is not None and np.linalg.norm(self.view.project(spot, self.size) - (x, y)) < 40:
            return spot
        return self.hit(x, y).point

    def hit(self, x: float, y: float) -> Hit:
        """The face under a pixel, and the point there. A faded face counts only if no other is behind it."""
        through = self.view.unproject(x, y, self.size)[None]
        start = self.view.eyes(through, self._reach)
        along = (through - start) * (2 * self._reach / np.linalg.norm(through - start))
        layers = [(self.city.shapes, self._alphas, np.arange(len(self._alphas)))]
        if self.focus:
            layers.append((self.focus.shapes, self._focus_alphas, self.focus.faces))
        hits = []
        for shapes, alphas, rows in layers:
            _, faces, fractions = shapes.cast(start, start + along, alphas > HIDDEN)
            biased = fractions * np.where(alphas[faces] == RAISED, 1 - 1e-6, 1)
            hits += list(zip(alphas[faces] < TINTED, biased, rows[faces], strict=True))
        wires = [self._wire_at(shapes, alphas, rows, x, y) for shapes, alphas, rows in layers]
        _, fraction, face = min(hits, default=(True, 0.0, -1))
        point = (start + along * fraction)[0] if face >= 0 else through[0]
        for wire, spot in filter(None, wires):
            if face < 0 or (spot - point) @ self.view.axes[2] > -20 * self.view.pixel(self.size):
                return Hit(wire, spot)
        return Hit(int(face), point)

    def capture(self) -> Ints:
        """Render at the scene's size, whatever the window's, and return rows of RGB from the top."""
        width, height = (max(round(side * self.scale), 1) for side in self.size)
        before = self.window.GetSize()
        self.window.SetSize(width, height)
        self.window.Render()
        pixels = vtkUnsignedCharArray()
        self.window.GetPixelData(0, 0, width - 1, height - 1, 1, pixels, 0)
        if self.window.IsA("vtkGenericOpenGLRenderWindow"):
            self.window.SetSize(*before)
        return vtk_to_numpy(pixels).reshape(height, width, 3)[::-1].copy()

    @property
    def _isolating(self) -> bool:
        return self.look.isolate and self.focus is not None

    @property
    def _reach(self) -> float:
        """No point of the city is further than this from the eye."""
        return self._radius * (1 + self.look.explode) + float(np.linalg.norm(self.view.target)) + self.view.distance

    def _point(self, position: int) -> Floats | None:
        ring, rings = self.place.ring, self.rings() if position else []
        return rings[ring][position - 1] if ring < len(rings) and position <= len(rings[ring]) else None

    def _framed(self, company: Floats | None) -> View:
        if not self.focus:
            return self.view
        return framing.best_view(self.focus, self.city.shapes, self._others, self.view, self.size, company)

    def _present(self, passing: Bools, look: Look, selection: Selection, anew: bool) -> None:
        city, before = self.city, self.look
        refiltered = anew or passing is not self.passing
        reselected = selection.without_point != self.selection.without_point
        refocused = anew or reselected or (look.lod, look.explode) != (before.lod, before.explode)
        self.passing, self.look, self.selection = passing, look, selection
        if anew or look.lod != before.lod:
            self._shown = colouring.shown_faces(city, look.lod)
            self.feature_boxes = framing.feature_boxes(city.shapes, self._shown, city.faces.top)
        if refiltered:
            self._faults = colouring.fault_paints(city, passing)
        if refiltered or look.colouring != before.colouring:
            self._paints = colouring.face_paints(city, look.colouring, self._faults)
        self.place = place_of(city, selection)
        if refocused:
            focus = self.focus = focus_on(city, selection, self.place, look)
            self.detail = None
            if focus and selection.problem >= 0 and not (look.explode and focus.marked.sum() > 1):
                self.detail = detail_of(focus, int(city.problems.code[selection.problem]))
            centre = focus.spot if focus and focus.spot is not None else np.zeros(3)
            self.focus_layer.load(focus.shapes if focus else Shapes(), centre)
            self.focus_layer.draw_edges_of(np.arange(len(self.focus_layer.shapes)))
        self._others = self._shown & (not self._isolating)
        self._focus_paints = np.zeros(0, np.uint8)
        if self.focus:
            self._others &= city.faces.top != self.focus.top
            self._others[city.faces.twin[self.focus.faces]] = False
            self._focus_paints = self._paints_in_focus(self.focus)
        placed = np.flatnonzero(passing & ~np.isnan(city.problems.spot[:, 0]))
        self.marked_problems = placed[colouring.in_shown_lod(city, placed, look.lod)]
        tinted = self._focus_paints >= colouring.GROUP
        used = [self._paints[self._others], self._focus_paints]
        if look.colouring == Colouring.FINDING:
            own = ints([selection.problem]) if selection.problem >= 0 and not tinted.any() else ints()
            used.append(colouring.problem_paints(city, own if self.focus else self.marked_problems))
        self.legend = colouring.legend(np.concatenate(used), look)
        if self.focus and tinted.any():
            self.legend[:0] = colouring.group_legend(self.focus.group[tinted], city.problems.code[selection.problem])
        self.renderer.SetBackground(*(np.array(palette.rgb(palette.tones(look.dark).background)) / 255))
        self.look_from(self.view)

    def _paints_in_focus(self, focus: Focus) -> Ints:
        paints, problem = self._paints[focus.faces], self.selection.problem
        if self.look.colouring != Colouring.FINDING:
            return paints
        if problem < 0:
            return np.where(focus.marked & (paints == colouring.SOUND), colouring.SELECTED, paints)
        # One fault at a time, in a tint on which its witness stands out.
        family = colouring.FAMILIES.index(RULES[int(self.city.problems.code[problem])].family)
        paints = np.where(focus.marked | ~focus.marked.any(), colouring.WARNING + family, colouring.SELECTED)
        tinted = (focus.group >= 0) & (focus.marked | (self.selection.group < 0))
        return np.where(tinted, colouring.group_paints(focus.group), paints)

    def _fade(self) -> None:
        """Decide how solid each face is: what stands between the eye and the selection fades."""
        faulty = self._faults >= colouring.WARNING
        sound = np.uint8(FADED if self.look.xray else SOLID)
        self._alphas = np.where(faulty, np.uint8(RAISED), sound) * self._others
        self._focus_alphas = np.zeros(0, np.uint8)
        if not (focus := self.focus):
            return
        on_problem = self.selection.problem >= 0
        standing = focus.marked if on_problem else faulty[focus.faces]
        self._focus_alphas = np.where(standing, np.uint8(RAISED), sound)
        samples = focus.samples
        if self.selection.face < 0:
            samples = np.concatenate([samples, spread(focus.marked_points, 12)])
        _, faces = framing.blockers(self.city.shapes, self._others, samples, self.view, self._reach)
        if len(faces):
            tops = self.city.faces.top
            self._alphas[flags(len(self.city.features), tops[faces])[tops] & self._others] = FADED
        if focus.marked.any() and (on_problem or not focus.marked.all()):
            hidden, _ = framing.blockers(focus.shapes, ~focus.marked, focus.samples, self.view, self._reach)
            if hidden > 0.15 or focus.inside:
                self._focus_alphas[~focus.marked] = FADED
            if focus.inside:
                self._focus_alphas[focus.marked] = TINTED
            elif on_problem and self.city.problems.code[self.selection.problem] == Code.SHELL_NOT_CLOSED:
                hidden, faces = framing.blockers(focus.shapes, focus.marked, focus.samples, self.view, self._reach)
                self._focus_alphas[faces if hidden > 0.3 else faces[:0]] = TINTED

    def _paint(self) -> None:
        colours = np.array([int.from_bytes(palette.rgb(c), "little") for c in colouring.paints(self.look.dark)], "u4")
        self.city_layer.paint(colours[self._paints], self._alphas)
        self.focus_layer.paint(colours[self._focus_paints], self._focus_alphas)

    def _place_arrows(self) -> None:
        if not self.look.normals:
            return self.arrows.clear()
        scope, faulty = self.look.normal_scope, self._faults >= colouring.WARNING
        wanted = self._others & (faulty if scope == NormalScope.FAULTY else scope == NormalScope.ALL)
        wanted &= (self._alphas >= SOLID) | self.look.xray
        parts = [(self.city.shapes.faces, candidates(self.city.shapes, wanted, self.view, self.size))]
        if focus := self.focus:
            own = {NormalScope.FAULTY: faulty[focus.faces], NormalScope.SELECTION: focus.marked}
            parts.append((focus.shapes.faces, np.flatnonzero(own.get(scope, np.ones(len(focus.faces), bool)))))
        roots, normals, areas = (
            np.concatenate([getattr(faces, name).take(rows, axis=0) for faces, rows in parts])
            for name in ("root", "normal", "area")
        )
        colour = palette.mixed(palette.ARROW, "#ffffff", 0.45 if self.look.dark else 0)
        self.arrows.actor.GetProperty().SetColor(*(np.array(palette.rgb(colour)) / 255))
        self.arrows.place(roots, normals, areas, self.view, self.size)

    def _edged_faces(self) -> Ints:
        """Of a large city, only those near enough for their edges to be told apart."""
        shapes, view = self.city.shapes, self.view
        if len(shapes.points) <= MOST_EDGES:
            return np.arange(len(shapes))
        reach = view.distance / view.pixel(self.size) * EDGE_PIXEL
        if view.orthographic:
            return shapes.faces_near(np.array(view.target), reach * (view.distance < reach), MOST_EDGES)
        return shapes.faces_near(view.eye, reach, MOST_EDGES)

    def _prominent_faces(self) -> Ints:
        faces, rows = self.city.shapes.faces, np.flatnonzero(self._alphas >= SOLID)
        away = faces.root.take(rows, axis=0) - self.view.eye
        worth = faces.area[rows] / np.einsum("ij,ij->i", away, away) * np.where(self._alphas[rows] == RAISED, 8, 1)
        count = int(len(self.city.shapes) * MOVING_TRIANGLES / len(self.city.shapes.triangles))
        return np.sort(rows[np.argpartition(-worth, count)[:count]]) if count < len(rows) else rows

    def _wire_at(self, shapes: Shapes, alphas: Ints, rows: Ints, x: float, y: float) -> tuple[int, Floats] | None:
        """The curve or bare ring that passes within a few pixels."""
        bare = np.flatnonzero(shapes.faces.wire & (alphas > HIDDEN))
        points = shapes.point_rows(bare)
        ends = shapes.points.xyz[np.column_stack([points, points + shapes.points.joined[points]])]
        start, end = np.moveaxis(self.view.project(ends, self.size), 1, 0)
        along = end - start
        share = np.clip((((x, y) - start) * along).sum(1) / np.maximum((along * along).sum(1), 1e-9), 0, 1)
        away = np.nan_to_num(np.linalg.norm(start + along * share[:, None] - (x, y), axis=1), nan=np.inf)
        if not len(away) or away.min() > 4:
            return None
        best = int(away.argmin())
        face = np.repeat(bare, shapes.faces.point_count[bare])[best]
        return int(rows[face]), ends[best, 0] + (ends[best, 1] - ends[best, 0]) * share[best]

    def _aim(self, ink: float) -> None:
        view, camera = self.view, self.renderer.GetActiveCamera()
        far = self._reach * 1.05
        near = -far if view.orthographic else view.near
        camera.SetFocalPoint(*view.target)
        camera.SetPosition(*view.eye)
        camera.SetViewUp(*view.axes[1])
        camera.SetViewAngle(FIELD_OF_VIEW)
        camera.SetParallelProjection(view.orthographic)
        camera.SetParallelScale(view.distance * SPREAD)
        camera.SetClippingRange(near, far)
        # Edges come towards the eye by about three pixels' worth, so that their own faces do not cover them.
        share = 3 * view.pixel(self.size) / view.distance
        lift = max(share * view.distance / far, 1e-6) if view.orthographic else 2 * near * share
        back = [*palette.rgb(palette.BACK), 255 * (self.look.colouring == Colouring.ORIENTATION)]
        paper = np.array(self.renderer.GetBackground())
        for layer, strength, wash in ((self.city_layer, ink, WASH * bool(self.focus)), (self.focus_layer, 1.0, 0.0)):
            layer.tune(lift=lift, ink=strength, wash=wash, hatch=9 * self.scale, back=np.array(back) / 255, paper=paper)
