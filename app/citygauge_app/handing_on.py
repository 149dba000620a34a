"""What the window shows, as the GeoPackage that the command line would write of it."""

import os
from collections.abc import Callable
from contextlib import closing

import numpy as np

from citygauge.arrays import Bools, Ints, groups
from citygauge.geometry.shadows import Figures
from citygauge.model.features import State
from citygauge.report.files import cannot_write
from citygauge.report.geopackage.outlines import FigureUses, Footprint, outlines
from citygauge.report.geopackage.package import Package
from citygauge.report.geopackage.rows import Feature, LocatedFinding, Tile
from citygauge_viewer.city.city import City
from citygauge_viewer.city.gauging.positions import chart_of, points_on_charts
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.city.tables.records import Stretch

_GATHERING = 0.85  # its share of the time


def write_geopackage(
    city: City,
    triage: Triage,
    wanted: Bools,
    tops: Bools,
    target: str | os.PathLike[str],
    progress: Callable[[float], None],
) -> None:
    """`wanted` is per problem and `tops` per feature row. A feature's state and counts are of all its findings.

    Raises SaveError. `progress` may raise to cancel, which leaves the target as it was.
    """
    tops = tops & (city.features.parent < 0) & ~city.retired
    found: dict[int, Footprint] = {}
    for done, stretch in enumerate(city.stretches):
        progress(_GATHERING * done / len(city.stretches))
        found |= _outlines(city, stretch, tops)
    every_top, standing = city.tops, np.flatnonzero(city.standing)
    problems = {model: standing[rows] for model, rows in groups(city.problems.model[standing])}
    try:
        with closing(Package(target)) as package:
            for number, model in enumerate(city.models):
                progress(_GATHERING)
                if model.report:
                    rows = every_top[city.features.model[every_top] == number].tolist()
                    features = [_feature(city, row, found.get(row), bool(tops[row])) for row in rows]
                    entries = _entries(city, triage, problems.get(number, standing[:0]), rows, wanted)
                    package.add(Tile(model.path, features, entries, city.loose_not_checked(number)))
            package.add_gone(triage.assessment.gone)
            package.save(lambda fraction: progress(_GATHERING + (1 - _GATHERING) * fraction))
    except OSError as error:
        raise cannot_write(target, error) from error


def _outlines(city: City, stretch: Stretch, tops: Bools) -> dict[int, Footprint]:
    if not tops[stretch.first_feature : stretch.first_feature + stretch.feature_count].any():
        return {}
    faces = stretch.first_face + np.arange(len(stretch.shape_address))
    curve_sizes = city.shapes.faces.point_count[faces[len(stretch.face_ids) :]]
    figures = Figures.of(points_on_charts(city, faces), stretch.ring_offsets, stretch.face_offsets, curve_sizes)
    uses = FigureUses(stretch.uses.face - stretch.first_face, city.features.top[stretch.uses.feature])
    charts = [plot.chart for plot in city.plots]
    return outlines(figures, charts, city.faces.plot[faces], city.faces.top[faces], uses, tops)


def _feature(city: City, row: int, outline: Footprint | None, wanted: bool) -> Feature:
    line, state = int(city.features.line[row]), State(city.features.own_state[row])
    return Feature(city.ids[row], city.type_of(row), city.names[row], line, state, outline, wanted)


def _entries(city: City, triage: Triage, problems: Ints, tops: list[int], wanted: Bools) -> list[LocatedFinding]:
    """In the order of a report."""
    numbers = {row: number for number, row in enumerate(tops)}
    owners = np.where(city.problems.stretch[problems] < 0, -1, city.problems.top[problems]).tolist()
    entries = [
        LocatedFinding(triage.finding(city, row), chart_of(city, row), numbers.get(top), bool(wanted[row]))
        for row, top in zip(problems.tolist(), owners, strict=True)
    ]
    return sorted(entries, key=lambda each: -1 if each.feature is None else each.feature)
