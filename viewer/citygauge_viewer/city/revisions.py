"""Recognising findings and features after another check of the same files, or in another state of one city."""

from collections import Counter
from dataclasses import replace
from itertools import chain

import numpy as np

from citygauge.arrays import Bools, Ints
from citygauge.delivery.matching import pair_up
from citygauge.delivery.traces import can_be_excused
from citygauge_viewer.city.city import City
from citygauge_viewer.city.selection import Selection


def changes(before: City, after: City) -> tuple[int, int]:
    """How many findings went, and how many came."""
    old, new = _standing_only_in(before, after), _standing_only_in(after, before)
    same = sum(partner >= 0 for partner in _partners(before, old, after, new))
    same += (_unreadable(before, old) & _unreadable(after, new)).total()  # a baseline never excuses these
    return len(old) - same, len(new) - same


def carried_over(selection: Selection, before: City, after: City) -> Selection:
    """The same finding; if it was mended, its feature."""
    if before.shares_rows_with(after) and _is_untouched(selection, after):
        return selection
    feature, face = same_feature(selection.feature, before, after), -1
    if feature >= 0 and selection.face >= 0 and (name := before.face_id(selection.face)):
        rows = after.faces_of(after.features.top[feature]).tolist()
        face = next((row for row in rows if after.face_id(row) == name), -1)
    if (problem := _same_problem(selection.problem, before, after, feature)) >= 0:
        found = Selection.of_problem(after, problem, face)
    else:
        found = Selection(feature=int(after.faces.feature[face]) if face >= 0 else feature, face=face)
    keeps_point = face >= 0 and np.array_equal(before.ring_sizes(selection.face), after.ring_sizes(face))
    return replace(found, ring=selection.ring, position=selection.position) if keeps_point else found


def same_feature(feature: int, before: City, after: City) -> int:
    """Its row in `after`; failing that, the row of its top-level feature, or -1."""
    if feature < 0:
        return -1
    old_top = int(before.features.top[feature])
    if not before.shares_rows_with(after):
        top = after.find(before.ids[old_top], before.models[before.features.model[feature]].path)
    elif _is_live(feature, after.retired):
        return feature
    else:
        top = after.current(int(before.features.opened[feature]))
    if top < 0 or feature == old_top:
        return top
    old, new = (_namesakes(city, row, before, feature) for city, row in ((before, old_top), (after, top)))
    return new[old.index(feature)] if len(old) == len(new) else top


def _namesakes(city: City, top: int, source: City, feature: int) -> list[int]:
    """Those without an id go by their type."""
    name, kind = source.ids[feature], source.type_of(feature)
    return [row for row in city.family(top).tolist() if city.ids[row] == name and (name or city.type_of(row) == kind)]


def _is_live(row: int, retired: Bools) -> bool:
    return row < 0 or (row < len(retired) and not retired[row])


def _is_untouched(selection: Selection, city: City) -> bool:
    return (
        _is_live(selection.feature, city.retired)
        and _is_live(selection.face, city.retired_faces)
        and _is_live(selection.problem, ~city.standing)
    )


def _same_problem(problem: int, before: City, after: City, feature: int) -> int:
    """`feature` is the problem's, in `after`."""
    if problem < 0:
        return -1
    if before.shares_rows_with(after) and _is_live(problem, ~after.standing):
        return problem
    top, code = before.problems.top[problem], before.problems.code[problem]
    if top >= 0 > feature:
        return -1
    old, new = (
        np.flatnonzero(city.standing & (city.problems.top == own) & (city.problems.code == code))
        for city, own in ((before, top), (after, after.features.top[feature] if top >= 0 else -1))
    )
    partners = dict(zip(new.tolist(), _partners(before, old, after, new), strict=True))
    # An edit may have moved the fault, and it is still the one that the user is working on.
    moved = (
        row for row, partner in partners.items() if partner < 0 and _culprits(after, row) == _culprits(before, problem)
    )
    return next(chain((row for row, partner in partners.items() if partner == problem), moved), -1)


def _standing_only_in(city: City, other: City) -> Ints:
    standing = city.standing.copy()
    if city.shares_rows_with(other):
        standing[: len(other.problems)] &= ~other.standing[: len(standing)]
    return np.flatnonzero(standing)


def _partners(before: City, old: Ints, after: City, new: Ints) -> list[int]:
    """For each of the new rows, the old one with the same finding, or -1."""
    places = pair_up([before.findings[row] for row in old], [after.findings[row] for row in new])
    return [int(old[place]) if place >= 0 else -1 for place in places]


def _culprits(city: City, problem: int) -> tuple[object, ...]:
    finding = city.findings[problem]
    return city.models[city.problems.model[problem]].path, finding.part, finding.geometry, finding.polygons


def _unreadable(city: City, rows: Ints) -> Counter[tuple[object, ...]]:
    return Counter(_culprits(city, row) for row in rows if not can_be_excused(city.findings[row]))
