"""The layer that holds the whole city: it takes on later versions cheaply, and drops detail where it must."""

import numpy as np
from vtkmodules.vtkRenderingCore import vtkRenderer, vtkTexture

from citygauge.arrays import Ints
from citygauge_viewer.city.city import City
from citygauge_viewer.city.tables.records import Stretch
from citygauge_viewer.city.tables.shapes import Shapes
from citygauge_viewer.scene.camera import Size, View
from citygauge_viewer.scene.drawing.layers import RAISED, SOLID, Layer
from citygauge_viewer.scene.wearing.attire import Attire

MOVING_TRIANGLES = 150_000  # of a city that is too slow to draw whole
MOST_EDGES = 200_000
MOST_APPENDED = 40_000  # faces; with more, each further mend would cost as much as it is meant to save
EDGE_PIXEL = 1.0  # metres; where a pixel covers more, a large city has no edges


class CityLayer(Layer):
    """Its own actors hold the rows that were loaded; those that came since are in `appended`."""

    def __init__(self, renderer: vtkRenderer) -> None:
        super().__init__(renderer)
        self.appended = Layer(renderer)
        self.radius = 1.0  # no point is further from the origin
        self._stretches: list[Stretch] = []

    def hold(self, city: City) -> None:
        self.load(city.shapes, np.zeros(3))
        self.appended.load(Shapes(), np.zeros(3))
        self._note(city)

    def catch_up(self, city: City) -> None:
        """With another snapshot of the same versions, which may have fewer rows. Any other city is loaded whole."""
        common = min(len(city.stretches), len(self._stretches)) - 1
        if common < 0 or city.stretches[common] is not self._stretches[common]:
            self.hold(city)
        elif len(city.stretches) > len(self._stretches):
            rows = np.arange(len(self.shapes), len(city.shapes))
            if len(rows) > MOST_APPENDED:
                return self.hold(city)
            self.appended.load(city.shapes.subset(rows), np.zeros(3))
            self.appended.draw_edges_of(np.arange(len(rows)))
            self._note(city)

    def dress(self, attire: Attire | None, texture: vtkTexture | None) -> None:
        first = len(self.shapes)
        self.wear(attire, texture, np.arange(first if attire else 0))
        self.appended.wear(attire, texture, first + np.arange(len(self.appended.shapes)))

    def paint(self, colours: Ints, alphas: Ints) -> None:
        """Rows beyond those given are hidden."""
        first, spare = len(self.shapes), (0, len(self.shapes) + len(self.appended.shapes) - len(alphas))
        if any(spare):
            colours, alphas = np.pad(colours, spare), np.pad(alphas, spare)
        super().paint(colours[:first], alphas[:first])
        self.appended.paint(colours[first:], alphas[first:])

    def draw_edges_near(self, view: View, size: Size) -> None:
        """Of a large city, only those near enough to be told apart."""
        shapes, reach = self.shapes, view.distance / view.pixel(size) * EDGE_PIXEL
        if len(shapes.points) <= MOST_EDGES:
            self.draw_edges_of(np.arange(len(shapes)))
        elif view.orthographic:
            self.draw_edges_of(shapes.faces_near(np.array(view.target), reach * (view.distance < reach), MOST_EDGES))
        else:
            self.draw_edges_of(shapes.faces_near(view.eye, reach, MOST_EDGES))

    def show_from(self, view: View, *, visible: bool, edges: bool, hurried: bool) -> None:
        coarse = hurried and len(self.shapes.triangles) > 1.5 * MOVING_TRIANGLES
        if coarse and not self.coarse.GetVisibility():
            self.thin_out(self._prominent_faces(view))
        self.show(visible=visible, edges=edges and not hurried, coarse=coarse)
        self.appended.show(visible=visible, edges=edges and not hurried)

    def _note(self, city: City) -> None:
        groups, self._stretches = city.shapes.groups, list(city.stretches)
        self.radius = float(np.nan_to_num(np.abs([groups.low, groups.high])).max(initial=1.0)) * 1.75

    def _prominent_faces(self, view: View) -> Ints:
        alphas = self.alphas
        faces, rows = self.shapes.faces, np.flatnonzero(alphas >= SOLID)
        away = faces.root.take(rows, axis=0) - view.eye
        worth = faces.area[rows] / np.einsum("ij,ij->i", away, away) * np.where(alphas[rows] == RAISED, 8, 1)
        count = int(len(self.shapes) * MOVING_TRIANGLES / len(self.shapes.triangles))
        return np.sort(rows[np.argpartition(-worth, count)[:count]]) if count < len(rows) else rows
