"""Recognising findings and features in a later version of the same files."""

from collections import Counter

import numpy as np

from citygauge_viewer.city.city import City
from citygauge_viewer.city.selection import Selection


def changes(before: City, after: City) -> tuple[int, int]:
    """How many findings went, and how many came."""
    old, new = (Counter(_identity(city, row) for row in range(len(city.problems))) for city in (before, after))
    return (old - new).total(), (new - old).total()


def carried_over(selection: Selection, before: City, after: City) -> Selection:
    """The same finding; if it was mended, its feature."""
    top = feature = face = -1
    if selection.feature >= 0:
        path = before.models[before.features.model[selection.feature]].path
        top = after.find(before.ids[before.features.top[selection.feature]], path)
    if top >= 0:
        name = before.ids[selection.feature]
        feature = next((row for row in after.family(top).tolist() if name and after.ids[row] == name), top)
        name = before.face_id(selection.face) if selection.face >= 0 else ""
        face = next((row for row in after.faces_of(top).tolist() if name and after.face_id(row) == name), -1)
    if selection.problem >= 0:
        old, new = _lookalikes(before, before, selection.problem), _lookalikes(after, before, selection.problem)
        if new:
            return Selection.of_problem(after, new[min(old.index(selection.problem), len(new) - 1)], face)
    return Selection(feature=int(after.faces.feature[face]) if face >= 0 else feature, face=face)


def _identity(city: City, problem: int) -> tuple[object, ...]:
    """Lines and measures are no part of it: any edit shifts them."""
    finding, path = city.findings[problem], city.models[city.problems.model[problem]].path
    return path, finding.code, finding.feature, finding.part, finding.geometry, finding.polygons


def _lookalikes(city: City, source: City, problem: int) -> list[int]:
    wanted = _identity(source, problem)
    rows = np.flatnonzero(city.problems.code == source.problems.code[problem]).tolist()
    return [row for row in rows if _identity(city, row) == wanted]
