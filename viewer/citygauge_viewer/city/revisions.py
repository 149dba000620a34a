"""Recognising findings and features after another check of the same files, or in another state of one city."""

from collections import Counter
from dataclasses import replace

import numpy as np

from citygauge.arrays import Bools, Ints
from citygauge_viewer.city.city import City
from citygauge_viewer.city.selection import Selection


def changes(before: City, after: City) -> tuple[int, int]:
    """How many findings went, and how many came."""
    old, new = (
        Counter(_identity(city, row) for row in _standing_only_in(city, other).tolist())
        for city, other in ((before, after), (after, before))
    )
    return (old - new).total(), (new - old).total()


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
    old, new = before.standing, after.standing
    if before.shares_rows_with(after):
        if _is_live(problem, ~after.standing):
            return problem
        if feature < 0:
            return -1
        old = old & (before.problems.top == before.problems.top[problem])
        new = new & (after.problems.top == after.features.top[feature])
    alike, found = _lookalikes(before, old, before, problem), _lookalikes(after, new, before, problem)
    return found[min(alike.index(problem), len(found) - 1)] if problem in alike and found else -1


def _standing_only_in(city: City, other: City) -> Ints:
    standing = city.standing.copy()
    if city.shares_rows_with(other):
        standing[: len(other.problems)] &= ~other.standing[: len(standing)]
    return np.flatnonzero(standing)


def _identity(city: City, problem: int) -> tuple[object, ...]:
    """Lines and measures are no part of it: any edit shifts them."""
    finding, path = city.findings[problem], city.models[city.problems.model[problem]].path
    return path, finding.code, finding.feature, finding.part, finding.geometry, finding.polygons


def _lookalikes(city: City, among: Bools, source: City, problem: int) -> list[int]:
    wanted = _identity(source, problem)
    rows = np.flatnonzero(among & (city.problems.code == source.problems.code[problem])).tolist()
    return [row for row in rows if _identity(city, row) == wanted]
