"""Giving geometry its place in the scene: on the island that it belongs to, or on a new one beside the others."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, distinct, ints
from citygauge.model.events import CheckedBatch
from citygauge.model.mesh import Chart
from citygauge_viewer.city.arriving.redrawing import converted, first_faces, middle_of, with_extents_raised
from citygauge_viewer.city.city import City
from citygauge_viewer.city.maps.charts import conversion, is_known, unchanged
from citygauge_viewer.city.maps.islands import (
    SAME_MAP,
    Island,
    Middle,
    Plot,
    around,
    beside,
    bounds_of,
    collide,
    covers_middle,
)
from citygauge_viewer.city.tables.blocks import Block, prepare


class PlotRows(NamedTuple):
    """Rows of City.plots for a block."""

    of_shape: Ints
    of_finding: Ints


class _PlotKey(NamedTuple):
    model: int
    chart: Chart
    flat: bool


def place_again(plots: list[Plot], batch: CheckedBatch, model: int, earlier: int) -> tuple[Block, PlotRows]:
    """A later version, on the plots that its file has. What is on any other chart goes to the plot `earlier`."""
    known = {(plot.chart, plot.heightless): row for row, plot in enumerate(plots) if plot.model == model}
    seen: dict[tuple[Chart, bool], int] = {}
    batch, heightless = with_extents_raised(batch)
    parts = _numbered(batch, heightless, lambda chart, flat: seen.setdefault((chart, flat), len(seen)))
    rows = ints([known.get(each, earlier) for each in seen])
    for (chart, _), part in seen.items():
        plot, shapes, findings = plots[rows[part]], parts.of_shape == part, parts.of_finding == part
        convert = plot.convert if chart == plot.chart or not plot.island else conversion(chart, plot.island.chart)
        if convert and convert is not unchanged and (middle := middle_of(batch, shapes, findings)) is not None:
            batch = converted(batch, shapes, findings, convert, middle)
    found = PlotRows(rows[parts.of_shape], rows[parts.of_finding])
    return _shifted(batch, found, plots), found


def _numbered(batch: CheckedBatch, heightless: Bools, number: Callable[[Chart, bool], int]) -> PlotRows:
    """`number` is asked once for each chart in use, and again for what has no height on it."""
    mesh = batch.mesh
    # A key is twice the chart, and one more for what has no height.
    shape_keys = np.concatenate([2 * mesh.face_chart + heightless, 2 * mesh.curve_chart])
    finding_keys = np.zeros(len(batch.anchors), np.int64)
    if len(mesh.charts) > 1 or heightless.any():
        face = first_faces(batch)
        finding_keys = 2 * mesh.feature_chart[ints([anchor.feature for anchor in batch.anchors])]
        finding_keys[face >= 0] = shape_keys[face[face >= 0]]
    row_of_key = np.zeros(2 * len(mesh.charts), np.int64)
    for key in distinct(np.concatenate([shape_keys, finding_keys])).tolist():
        row_of_key[key] = number(mesh.charts[key // 2], bool(key % 2))
    return PlotRows(row_of_key[shape_keys], row_of_key[finding_keys])


def _shifted(batch: CheckedBatch, rows: PlotRows, plots: list[Plot]) -> Block:
    block = prepare(batch)
    for row in distinct(np.concatenate(rows)).tolist():
        block.shapes.move(np.flatnonzero(rows.of_shape == row), plots[row].shift)
        block.spots[rows.of_finding == row] += plots[row].shift
    return block


class Placer:
    def __init__(self, city: City) -> None:
        self._city = city
        self._islands = list(dict.fromkeys(plot.island for plot in city.plots if plot.island))
        self._open: dict[_PlotKey, int] = {}  # the plots of files that are still being read

    def place(self, batch: CheckedBatch, model: int) -> tuple[Block, PlotRows]:
        """The batch in the scene's coordinates."""
        batch, heightless = with_extents_raised(batch)
        rows = _numbered(batch, heightless, lambda chart, flat: self._open_plot(model, chart, flat))
        present = set(distinct(np.concatenate(rows)).tolist())
        for (_, chart, _), row in self._open.items():
            plot, shapes, findings = self._city.plots[row], rows.of_shape == row, rows.of_finding == row
            if row in present and (middle := middle_of(batch, shapes, findings)) is not None:
                island = plot.island or self._land(row, chart, middle)
                x, y, _ = plot.convert(middle[None])[0].tolist()
                island.middles.append(Middle(x, y, is_known(chart)))
                if plot.convert is not unchanged:
                    batch = converted(batch, shapes, findings, plot.convert, middle)
        return _shifted(batch, rows, self._city.plots), rows

    def settle(self, model: int) -> None:
        """A file is whole: part it from an earlier version of itself, and keep the islands clear of each other."""
        city = self._city
        rows = [self._open.pop(key) for key in list(self._open) if key.model == model]
        faces = np.arange(city.models[model].first_face, len(city.faces))
        for row in rows:
            city.plots[row].bounds = bounds_of(city.shapes, faces[city.faces.plot[faces] == row])
        for island in [each for each in self._islands if any(city.plots[row].island is each for row in rows)]:
            own = [row for row in rows if city.plots[row].island is island]
            if any(self._is_version(city.plots[row], city.plots[other]) for row in own for other in island.plots):
                self._arrange(self._split_off(island, own))
            else:
                self._arrange(island)
        city.models[model].moved = any(city.plots[row].island not in (None, *self._islands[:1]) for row in rows)

    def _open_plot(self, model: int, chart: Chart, flat: bool) -> int:
        row = self._open.setdefault(_PlotKey(model, chart, flat), len(self._city.plots))
        if row == len(self._city.plots):
            self._city.plots.append(Plot(model, chart, flat))
        return row

    def _land(self, row: int, chart: Chart, middle: Floats) -> Island:
        """Find a plot its island."""
        plot = self._city.plots[row]
        for island in self._islands:
            if convert := island.way_from(chart, middle):
                plot.convert = convert
                if not is_known(island.chart):
                    island.chart = chart
                break
        else:
            island = Island(chart, -(middle if self._islands else self._origin_near(middle)))
            self._islands.append(island)
        plot.island, plot.shift = island, island.shift
        island.plots.append(row)
        return island

    def _origin_near(self, middle: Floats) -> Floats:
        """After a reload it stays what it was, unless the model has gone elsewhere."""
        city = self._city
        if city.origin is None or np.abs(middle - city.origin).max() > SAME_MAP:
            city.origin = middle
        return city.origin

    def _is_version(self, plot: Plot, other: Plot) -> bool:
        """Mostly the same ids in the same place. Neighbouring tiles may well number their features alike."""
        if plot.model == other.model or plot.bounds is None or other.bounds is None:
            return False
        models = self._city.models
        return covers_middle(other.bounds, plot.bounds) and models[plot.model].has_ids_of(models[other.model])

    def _split_off(self, island: Island, rows: list[int]) -> Island:
        """A new island for some plots. It has no middles, so nothing else will land on it."""
        apart = Island(island.chart, island.shift, rows)
        island.plots = [row for row in island.plots if row not in rows]
        for row in rows:
            self._city.plots[row].island = apart
        self._islands.append(apart)
        return apart

    def _arrange(self, island: Island) -> None:
        """For an island that is new or has grown. Of two that collide, the later one gives way."""
        boxes = self._boxes(island)
        if not boxes:
            return
        self._raise_heightless(boxes)
        is_new, rank = island.bounds is None, self._islands.index(island)
        bounds = island.bounds = around(np.array(list(self._boxes(island).values())))
        in_the_way = [
            other
            for other in self._islands
            if other is not island and other.bounds is not None and collide(bounds, other.bounds)
        ]
        if (is_new and rank > 0) or any(self._islands.index(other) < rank for other in in_the_way):
            in_the_way = [island]
        for each in in_the_way:
            self._set_beside(each)

    def _boxes(self, island: Island) -> dict[int, Floats]:
        return {row: bounds for row in island.plots if (bounds := self._city.plots[row].bounds) is not None}

    def _raise_heightless(self, boxes: dict[int, Floats]) -> None:
        """To the highest point of the other plots."""
        flat = [row for row in boxes if self._city.plots[row].heightless]
        if 0 < len(flat) < len(boxes):
            summit = max(bounds[1, 2] for row, bounds in boxes.items() if row not in flat)
            for row in flat:
                if lift := summit - boxes[row][1, 2]:
                    self._move([row], np.array([0, 0, lift]))

    def _set_beside(self, island: Island) -> None:
        others = [other.bounds for other in self._islands if other is not island and other.bounds is not None]
        if others and island.bounds is not None:
            shift = beside(island.bounds, around(np.array(others)))
            self._move(island.plots, shift)
            island.shift, island.bounds = island.shift + shift, island.bounds + shift

    def _move(self, rows: list[int], shift: Floats) -> None:
        city = self._city
        first = city.models[min(city.plots[row].model for row in rows)].first_face
        city.shapes.move(first + np.flatnonzero(np.isin(city.faces.plot[first:], rows)), shift)
        city.problems.spot[np.isin(city.problems.plot, rows)] += shift
        for plot in (city.plots[row] for row in rows):
            plot.shift = plot.shift + shift
            plot.bounds = None if plot.bounds is None else plot.bounds + shift
