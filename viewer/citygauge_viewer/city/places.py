"""Which polygon, ring and position a selection is about, and the others that its finding leads to."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from citygauge.arrays import Ints, ints
from citygauge.model.addresses import Span
from citygauge.model.findings import Source
from citygauge_viewer.city.city import City
from citygauge_viewer.city.selection import Selection

_NEAR = 0.01  # metres; a curve's witness lies on it, but for the snap distance


class Stops(NamedTuple):
    """Where a finding leads, in order: to its sources, and then to the other faces that it involves."""

    face: Ints  # or -1
    source: Ints  # index into Finding.sources, or -1


class CulpritPosition(NamedTuple):
    ring: int
    position: int  # from 1


class Place(NamedTuple):
    face: int = -1  # a polygon or a curve
    ring: int = 0
    source: Source | None = None
    span: Span | None = None  # the source's, in the text of the finding's batch
    culprits: frozenset[CulpritPosition] = frozenset()  # all positions of the face that the finding names
    stop: int = 0
    stop_count: int = 0

    @property
    def position(self) -> int:
        """The culprit's, if it is in the ring on show; else 0."""
        return self.source.position or 0 if self.source and (self.source.ring or 0) == self.ring else 0


def place_of(city: City, selection: Selection) -> Place:
    if selection.problem < 0:
        return Place(selection.face, max(selection.ring, 0))
    finding, anchor = city.findings[selection.problem], city.anchors[selection.problem]
    stops = stops_of(city, selection)
    fits = np.ones(len(stops.face), bool)
    if selection.source >= 0:
        fits = stops.source == selection.source
    elif selection.face >= 0:
        fits = _showing(city, stops.face, selection.face)
    if not fits.any():
        return Place(selection.face, max(selection.ring, 0))
    stop = int(fits.argmax())
    face, number = int(stops.face[stop]), int(stops.source[stop])
    source = finding.sources[number] if number >= 0 else None
    named = stops.source[_showing(city, stops.face, face) & (stops.source >= 0)].tolist() if face >= 0 else []
    return Place(
        face=selection.face if selection.face >= 0 else face,
        ring=selection.ring if selection.ring >= 0 else (source and source.ring) or 0,
        source=source,
        span=anchor.sources[number].span if anchor and number >= 0 else None,
        culprits=frozenset(
            CulpritPosition(each.ring or 0, each.position) for row in named if (each := finding.sources[row]).position
        ),
        stop=stop,
        stop_count=len(stops.face),
    )


def stops_of(city: City, selection: Selection) -> Stops:
    """Within the selected group, if there is one."""
    faces, involved = _source_faces(city, selection.problem), city.faces_about(selection.problem, selection.group)
    numbers = np.flatnonzero(np.isin(faces, involved) | (selection.group < 0))
    others = involved[~np.isin(involved, faces)]
    return Stops(np.concatenate([faces[numbers], others]), np.concatenate([numbers, np.full(len(others), -1)]))


def stepped_stop(city: City, selection: Selection, by: int) -> Selection:
    """The finding's next or previous place, and round at the ends."""
    if selection.problem < 0 or not len((stops := stops_of(city, selection)).face):
        return selection
    stop = (place_of(city, selection).stop + by) % len(stops.face)
    return replace(selection.on_face(int(stops.face[stop])), source=int(stops.source[stop]))


def stepped_group(city: City, selection: Selection, by: int) -> Selection:
    """The finding's next or previous group. Between the last and the first come all at once."""
    if selection.problem < 0 or (count := city.group_count(selection.problem)) < 2:
        return selection
    return replace(Selection.of_problem(city, selection.problem), group=(selection.group + 1 + by) % (count + 1) - 1)


def _showing(city: City, faces: Ints, face: int) -> Ints:
    """Which of the faces show the same polygon as `face`: it may be linked, or a template's."""
    same = faces >= 0
    same[same] = city.faces.source[faces[same]] == city.faces.source[face]
    return same


def _source_faces(city: City, problem: int) -> Ints:
    if (anchor := city.anchors[problem]) is None:
        return np.full(len(city.findings[problem].sources), -1)
    first = city.stretches[city.problems.stretch[problem]].first_face
    return ints(
        [each.face + first if each.face >= 0 else _curve_at(city, problem, each.span) for each in anchor.sources]
    )


def _curve_at(city: City, problem: int, span: Span) -> int:
    """The curve of the finding's feature whose text holds the span, or -1."""
    if (feature := int(city.problems.feature[problem])) < 0 or city.problems.face_count[problem]:
        return -1
    stretch, boxes, spot = city.stretch_of(feature), city.shapes.faces, city.problems.spot[problem]
    curves = city.faces_of(feature)
    curves = curves[curves >= stretch.first_face + len(stretch.face_ids)]
    for curve in curves[((boxes.low[curves] - _NEAR <= spot) & (spot <= boxes.high[curves] + _NEAR)).all(1)].tolist():
        if (own := city.element_of(curve)) and own.start <= span.start < own.end:
            return int(curve)
    return -1
