"""The city as pictured: what is shown, what is selected, and where the camera stands."""

from collections.abc import Callable, Sequence

import numpy as np
from pyvista.plotting import BasePlotter

from citygauge.arrays import Bools, Floats, Ints, flags, ints, take_or
from citygauge_viewer.city.city import City
from citygauge_viewer.city.mended.comparison import Comparison
from citygauge_viewer.city.parts import hidden_features
from citygauge_viewer.city.places import Place, place_of
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.tables.shapes import Shapes
from citygauge_viewer.scene import colouring, framing, palette
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.detail import Detail, detail_of
from citygauge_viewer.scene.drawing import fading, picking
from citygauge_viewer.scene.drawing.arrows import Arrows, candidates
from citygauge_viewer.scene.drawing.atlas_texture import AtlasTexture
from citygauge_viewer.scene.drawing.city_layer import CityLayer
from citygauge_viewer.scene.drawing.cut_outline import CutOutline
from citygauge_viewer.scene.drawing.cutaway import cut_away
from citygauge_viewer.scene.drawing.layers import FADED, HIDDEN, RAISED, SOLID, Layer
from citygauge_viewer.scene.drawing.rendering import aim, rendered
from citygauge_viewer.scene.focus import Focus, focus_on, spread
from citygauge_viewer.scene.legend_size import legend_size
from citygauge_viewer.scene.look import Colouring, Look, NormalScope
from citygauge_viewer.scene.preview import Side, side_of
from citygauge_viewer.scene.section import cut_lines, kept
from citygauge_viewer.scene.wearing.attire import Attire
from citygauge_viewer.scene.wearing.wardrobe import Wardrobe

WASH = 0.55  # how much of the background's colour the city takes on, so that the selection stands out


class Scene:
    """Sizes are in logical pixels; `scale` device pixels make one."""

    def __init__(self, plotter: BasePlotter) -> None:
        self.renderer = plotter.renderer
        self.window = self.renderer.GetRenderWindow()
        self.renderer.SetUseOIT(False)
        self.city_layer, self.focus_layer = CityLayer(self.renderer), Layer(self.renderer)
        self.arrows, self.cut_outline = Arrows(self.renderer), CutOutline(self.renderer)
        self.city, self.look, self.selection, self.view = City(), Look(), Selection(), View()
        self.home = self.city  # the one last loaded or revised; `city` is another while a side is on show
        self.wardrobe, self._atlas = Wardrobe(), AtlasTexture()
        self.fetch_attire: Callable[[City, str | None], object] = self.wardrobe.fetch  # for a picture that must have it
        self.attire: Attire | None = None  # the one on show
        self.passing: Bools = np.zeros(0, bool)
        self.place = Place()
        self.focus: Focus | None = None
        self.detail: Detail | None = None
        self.side: Side | None = None  # of a comparison, while one is on show
        self.size: Size = (800.0, 600.0)
        self.scale = 1.0
        self.hurried = False
        self.legend: list[colouring.LegendEntry] = []
        self.feature_boxes: Floats = np.empty((0, 2, 3))  # of a small city only
        self._outer: Floats | None = None
        self._faults: Ints = ints()
        self.marked_problems = ints()  # those that get a marker
        self.load(self.city, self.passing, self.look, self.selection)

    def load(self, city: City, passing: Bools, look: Look, selection: Selection) -> None:
        """Hand a new or grown city to the card."""
        self.city_layer.hold(city)
        self.home = self.city = city
        self._present(city, passing, look, selection, anew=True)

    def revise(self, city: City, passing: Bools, look: Look, selection: Selection) -> None:
        """Show another snapshot of the same versions. Only the rows that are new go to the card."""
        self.home = city
        self._present(city, passing, look, selection)

    def present(self, passing: Bools, look: Look, selection: Selection) -> None:
        """Show the city that was last loaded or revised another way. Only colours change in its mesh."""
        self._present(self.home, passing, look, selection)

    def show_side(
        self, comparison: Comparison, is_after: bool, passing: Bools, look: Look, selection: Selection
    ) -> None:
        """Until the next `present`. `passing` is for that side's city; a selected problem shows if the side has it."""
        side = side_of(comparison, is_after, look, selection)
        self._present(side.city, passing, look, side.selection, side=side)

    def look_from(self, view: View, *, moving: bool = False, hurried: bool = False) -> None:
        """Move the camera. What depends on it follows once it is no longer `moving`; `hurried` drops detail."""
        self.view, self.hurried = view, hurried
        if not moving:
            self._fade()
            self._paint()
            self._place_arrows()
            self._outline_the_cut()
            self.city_layer.draw_edges_near(view, self.size)
        self.city_layer.show_from(view, visible=not self._isolating, edges=self.look.edges, hurried=hurried)
        self.focus_layer.show(edges=self.look.edges and not (hurried and len(self.focus_layer.shapes) > 5000))
        self._aim()

    def outer_points(self) -> Floats:
        """Enough to tell how far what is shown reaches."""
        if self._outer is None:
            # A relief's extent may be that of a whole delivery, so it counts only if it is faulty, or all there is.
            wanted = self._shown & (~self.city.faces.is_extent | (self._faults >= colouring.WARNING))
            self._outer = framing.outer_points(self.city.shapes, wanted if wanted.any() else self._shown)
        return self._outer

    def overview(self, view: View | None = None) -> View:
        is_alone = self._isolating and self.focus and len(self.focus.points)
        points = spread(self.focus.points, 20_000) if self.focus and is_alone else self.outer_points()
        return framing.overview(points, view or self.view, self.size, self._legend_room)

    def view_of_model(self, model: int, view: View) -> View:
        """One file; `view` itself if that shows nothing."""
        own = self._shown & (self.city.features.model[self.city.faces.top] == model)
        return framing.overview(framing.outer_points(self.city.shapes, own), view, self.size, self._legend_room)

    def best_view(self) -> View:
        """The view that shows the selection and orbits round it; the present one if it has no place."""
        return self.view_of_change() if self.side else self._framed(None)

    def view_of_change(self) -> View:
        """The change from its best side, with enough of the feature round it; the present view if none is on show."""
        if not self.side:
            return self.view
        subject = self.side.subject()
        company = spread(subject.fault_points, 5000)
        return framing.best_view(
            subject, self.city.shapes, self._others, self.view, self.size, company, self.look.section
        )

    def portrait(self, problems: Sequence[int]) -> View:
        """From the selection's best side, with the other problems of its feature in the picture too."""
        spots = self.city.problems.spot[list(problems)]
        return self._framed(spots[np.isfinite(spots).all(1)])

    def close_up(self, view: View) -> View:
        """Towards the selected point, or else the fault."""
        if (point := self.selected_point) is not None:
            return view.aimed(point).zoomed(0.25, point)
        if self.side and self.detail:
            return view.aimed(self.detail.centre).zoomed(0.25, self.detail.centre)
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
        spot = self.detail.centre if self.side and self.detail else self.focus.spot if self.focus else None
        if spot is not None and np.linalg.norm(self.view.project(spot, self.size) - (x, y)) < 40:
            return spot
        return self.hit(x, y).point

    @property
    def drawn(self) -> list[picking.Drawn]:
        layers = [picking.Drawn(self.city.shapes, self._alphas, np.arange(len(self._alphas)))]
        return layers + ([picking.Drawn(self.focus.shapes, self._focus_alphas, self.focus.faces)] if self.focus else [])

    def hit(self, x: float, y: float) -> picking.Hit:
        """The face under a pixel, and the point there."""
        return picking.hit(self.drawn, self.view, self.size, self._reach, x, y, self.look.section)

    def capture(self) -> Ints:
        """Render at the scene's size, whatever the window's, and return rows of RGB from the top."""
        return rendered(self.window, *(max(round(side * self.scale), 1) for side in self.size))

    @property
    def _isolating(self) -> bool:
        return self.look.isolate and self.focus is not None

    @property
    def _legend_room(self) -> Size:
        return legend_size(self.legend) if self.look.legend and self.legend else (0.0, 0.0)

    @property
    def _code(self) -> int:
        """Of the selected problem, or 0."""
        return int(self.city.problems.code[self.selection.problem]) if self.selection.problem >= 0 else 0

    @property
    def _reach(self) -> float:
        """No point of the city is further than this from the eye."""
        radius = self.city_layer.radius * (1 + self.look.explode)
        return radius + float(np.linalg.norm(self.view.target)) + self.view.distance

    def _point(self, position: int) -> Floats | None:
        ring, rings = self.place.ring, self.rings() if position else []
        return rings[ring][position - 1] if ring < len(rings) and position <= len(rings[ring]) else None

    def _framed(self, company: Floats | None) -> View:
        if not self.focus:
            return self.view
        return framing.best_view(
            self.focus, self.city.shapes, self._others, self.view, self.size, company, self.look.section
        )

    def _present(
        self, city: City, passing: Bools, look: Look, selection: Selection, anew: bool = False, side: Side | None = None
    ) -> None:
        before, anew = self.look, anew or city is not self.city
        if city is not self.city:
            self.city_layer.catch_up(city)
        refiltered = anew or passing is not self.passing
        reselected = selection.without_point != self.selection.without_point or side is not self.side
        self.city, self.passing, self.look, self.selection, self.side = city, passing, look, selection, side
        passing = passing & city.standing
        reshown = anew or (look.lod, look.hidden, look.hidden_types) != (before.lod, before.hidden, before.hidden_types)
        if reshown:
            self._hidden = hidden_features(city, look.hidden, look.hidden_types)
            self._hidden_faces = _hidden_faces(city, self._hidden, look)
            self._shown = colouring.shown_faces(city, look.lod) & ~self._hidden_faces
            self.feature_boxes = framing.feature_boxes(city.shapes, self._shown, city.faces.top)
        if reshown or refiltered:
            self._outer = None
        recoloured = look.colouring != before.colouring
        if refiltered or (recoloured and Colouring.APPEARANCE in (look.colouring, before.colouring)):
            self._faults = colouring.fault_paints(city, passing & colouring.staining(city, look.colouring))
        if refiltered or recoloured:
            self._paints = colouring.face_paints(city, look.colouring, self._faults)
        self.place = Place() if side else place_of(city, selection)
        reisolated = (look.isolate, look.isolated) != (before.isolate, before.isolated)
        if reshown or reselected or reisolated or look.explode != before.explode:
            self._refocus()
        self._others = self._shown & (not self._isolating)
        self._focus_paints = np.zeros(0, np.uint8)
        if focus := self.focus:
            self._others &= (~flags(len(city.features), focus.tops)).take(city.faces.top)
            self._others[city.faces.twin[focus.faces]] = False
            self._focus_paints = paints = side.paints if side else self._paints[focus.faces]
            if not side and look.colouring.marks_faults:
                self._focus_paints = colouring.focus_paints(city, paints, focus.marked, focus.group, selection)
        self._dress()
        placed = np.flatnonzero(passing & ~np.isnan(city.problems.spot[:, 0]))
        placed = placed[kept(look.section, city.problems.spot[placed])]
        placed = placed[~take_or(self._hidden, city.problems.feature[placed], False)]
        self.marked_problems = placed[colouring.in_shown_lod(city, placed, look.lod)]
        self.legend = [*side.legend(look.dark), colouring.back_entry(look)] if side else self._legend()
        self.renderer.SetBackground(*(np.array(palette.rgb(palette.tones(look.dark).background)) / 255))
        self.look_from(self.view)

    def _refocus(self) -> None:
        if self.side:
            self.focus, self.detail = self.side.focus, self.side.detail
        else:
            self.focus, self.detail = (
                focus_on(self.city, self.selection, self.place, self.look, self._hidden_faces),
                None,
            )
            if self.focus and self._code and not (self.look.explode and self.focus.marked.sum() > 1):
                self.detail = detail_of(self.focus, self._code)
        centre = self.focus.spot if self.focus and self.focus.spot is not None else np.zeros(3)
        self.focus_layer.load(self.focus.shapes if self.focus else Shapes(), centre)
        self.focus_layer.draw_edges_of(np.arange(len(self.focus_layer.shapes)))

    def _dress(self) -> None:
        """In what the wardrobe has ready. Until that is there, faces have the colours of their findings."""
        is_wanted = self.look.colouring == Colouring.APPEARANCE
        self.attire = self.wardrobe.ready(self.city, self.look.theme) if is_wanted else None
        held = self.attire if is_wanted else self.wardrobe.attire
        self._atlas.hold(held.atlas if held and held.city.shares_rows_with(self.city) else None)
        self.city_layer.dress(self.attire, self._atlas.texture)
        self.focus_layer.wear(self.attire, self._atlas.texture, self.focus.faces if self.focus else ints())

    def _legend(self) -> list[colouring.LegendEntry]:
        tinted = self._focus_paints >= colouring.GROUP
        used = [self._paints[self._others], self._focus_paints]
        if attire := self.attire:
            faces = np.flatnonzero(self._others), self.focus.faces if self.focus else ints()
            used = [
                own[(own >= colouring.WARNING) | ~attire.dresses(rows)] for own, rows in zip(used, faces, strict=True)
            ]
        if self.look.colouring.marks_faults:
            own = ints([self.selection.problem] if self._code and not tinted.any() else [])
            used.append(colouring.problem_paints(self.city, own if self.focus else self.marked_problems))
        groups = colouring.group_legend(self.focus.group[tinted], self._code) if self.focus and tinted.any() else []
        return groups + colouring.legend(np.concatenate(used), self.look, self.attire is not None)

    def _fade(self) -> None:
        """Decide how solid each face is."""
        faulty = (self._faults >= colouring.WARNING) & (self.side is None)
        sound = np.uint8(FADED if self.look.xray else SOLID)
        self._alphas = np.maximum(faulty * np.uint8(RAISED), sound) * self._others
        self._focus_alphas = np.zeros(0, np.uint8)
        if not (focus := self.focus):
            return
        raised = focus.marked if self._code or self.side else faulty[focus.faces]
        self._focus_alphas = np.where(raised, np.uint8(RAISED), sound)
        samples = focus.samples
        if self.side:
            samples = np.concatenate([samples, spread(self.side.change.points, 12)])
        elif self.selection.face < 0:
            samples = np.concatenate([samples, spread(focus.marked_points, 12)])
        sight, is_fault = (
            framing.Sightlines(self.view, self._reach, self.look.section),
            max(self.selection.problem, self.selection.face) >= 0,
        )
        fading.fade_neighbours(self._alphas, self.city, self._others, samples, sight)
        if focus.cuts_away and not self.look.xray:
            cut_away(self._focus_alphas, self.city, focus, focus.samples if is_fault or self.side else None, sight)
        if self.side:
            fading.fade_round_change(self._focus_alphas, focus, self.side.whole_faces, sight)
        elif not focus.cuts_away:
            fading.fade_round_selection(self._focus_alphas, focus, self._code, sight)
        self._let_the_rest_step_back(focus)

    def _let_the_rest_step_back(self, focus: Focus) -> None:
        """What is round a selected part is drawn with the city, which is pale."""
        if focus.part is not None and not (self._isolating or self.look.explode):
            self._alphas[focus.faces[~focus.part]] = self._focus_alphas[~focus.part]
            self._focus_alphas[~focus.part] = HIDDEN

    def _outline_the_cut(self) -> None:
        segments = [np.empty((0, 2, 3))]
        if section := self.look.section:
            segments += [cut_lines(each.shapes, each.alphas > FADED, section) for each in self.drawn]
        self.cut_outline.draw(np.concatenate(segments), np.array(self.view.target), self.look.dark)

    def _paint(self) -> None:
        colours = np.array([int.from_bytes(palette.rgb(c), "little") for c in colouring.paints(self.look.dark)], "u4")
        paints = np.full_like(self._paints, colouring.SOUND) if self.side else self._paints  # only a change has colour
        if self.focus and self.focus.part is not None and self.look.colouring.marks_faults:
            paints = paints.copy()
            paints[self.focus.faces] = colouring.SOUND  # one part at a time
        self.city_layer.paint(colours.take(paints), self._alphas)
        self.focus_layer.paint(colours[self._focus_paints], self._focus_alphas)

    def _place_arrows(self) -> None:
        if not self.look.normals:
            return self.arrows.clear()
        scope, faulty = self.look.normal_scope, self._faults >= colouring.WARNING
        wanted = (self._alphas > HIDDEN) & (faulty if scope == NormalScope.FAULTY else scope == NormalScope.ALL)
        wanted &= (self._alphas >= SOLID) | self.look.xray
        if section := self.look.section:
            wanted &= kept(section, self.city.shapes.faces.root)
        parts = [(self.city.shapes.faces, candidates(self.city.shapes, wanted, self.view, self.size))]
        if focus := self.focus:
            own = {NormalScope.FAULTY: faulty[focus.faces], NormalScope.SELECTION: focus.marked}
            there = (self._focus_alphas > HIDDEN) & kept(section, focus.shapes.faces.root)
            parts.append((focus.shapes.faces, np.flatnonzero(own.get(scope, there) & there)))
        self.arrows.stand_on(parts, self.look.dark, self.view, self.size)

    def _aim(self) -> None:
        lift = aim(self.renderer.GetActiveCamera(), self.view, self.size, self._reach)
        ink = float(np.clip(1.25 - self.view.pixel(self.size) * 1.6, 0, 1))  # from afar, edges would blacken the town
        back = np.array([*palette.rgb(palette.BACK), 255 * (self.look.colouring == Colouring.ORIENTATION)]) / 255
        paper, wash, hatch = np.array(self.renderer.GetBackground()), WASH * bool(self.focus), 9 * self.scale
        for layer in (self.city_layer, self.city_layer.appended):
            layer.cut(self.look.section)
            layer.tune(lift=lift, ink=ink, wash=wash, hatch=hatch, back=back, paper=paper)
        self.focus_layer.cut(self.look.section)
        self.focus_layer.tune(lift=lift, ink=1.0, wash=0.0, hatch=hatch, back=back, paper=paper)


def _hidden_faces(city: City, hidden: Bools, look: Look) -> Bools:
    """A part may hold its faces by links alone."""
    faces = hidden[city.faces.feature]
    for row in look.hidden:
        if row < len(hidden) and city.features.parent[row] >= 0:
            faces[city.faces_of(row)] = True
    return faces
