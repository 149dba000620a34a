"""Which semantic surface each polygon of a geometry belongs to."""

from collections import defaultdict
from types import NoneType
from typing import Any, NamedTuple

from citygauge.i18n import number, tr
from citygauge.read.cityjson.scan import as_dict, as_index, as_list, clean


class Surface(NamedTuple):
    number: int
    type: str
    parent: int | None  # a surface's number
    polygons: list[int]  # their rows


class Semantics(NamedTuple):
    surfaces: list[Surface]  # those that have polygons, parents first
    departures: list[str]  # from the specification, each with how it was read


def read_semantics(given: Any, boundaries: list[Any], depth: int, first: int) -> Semantics:
    """`depth` is the number of arrays round each polygon, and `first` the row of the first polygon."""
    if given is None or given == {}:
        return Semantics([], [])
    if "values" not in as_dict(given):
        return Semantics([], [tr("The semantics have no values. The polygons were read without semantics.")])
    values, departures = values_by_polygon(given["values"], boundaries, depth)
    listed = as_list(given.get("surfaces"))
    if not set(map(type, values)) <= {int, NoneType}:
        values = [-1 if (index := as_index(value)) is None and value is not None else index for value in values]
    polygons: dict[Any, list[int]] = defaultdict(list)
    for polygon, index in enumerate(values, first):
        polygons[index].append(polygon)
    polygons.pop(None, None)
    unlisted = [index for index in polygons if not (0 <= index < len(listed) and isinstance(listed[index], dict))]
    strays = [polygon for index in unlisted for polygon in polygons.pop(index)]
    if strays:
        message = tr(
            "semantics.values names no entry of semantics.surfaces for {n} of the polygons, first for number {first}. "
            "They were read without semantics.",
            n=number(len(strays)),
            first=strays[0] - first + 1,
        )
        departures.append(message)
    surfaces = [
        Surface(index, clean(listed[index].get("type")) or "Surface", as_index(listed[index].get("parent")), members)
        for index, members in polygons.items()
    ]
    return Semantics(sorted(surfaces, key=lambda each: (each.parent is not None, each.number)), departures)


def values_by_polygon(given: Any, boundaries: list[Any], depth: int) -> tuple[list[Any], list[str]]:
    """With how they depart from the specification. If they do, the last polygons may have none."""
    values: list[Any] = []
    if _align(given, boundaries, depth, values):
        return values, []
    values, departure = _realigned(given, boundaries, depth, len(values))
    return values, [departure]


def _align(values: Any, boundaries: list[Any], depth: int, found: list[Any]) -> bool:
    """Add one value for each polygon to `found`, and say if all fitted. A null may stand for a whole shell or solid."""
    given = as_list(values)
    fits = values is None or (given is values and len(given) == len(boundaries))
    given = given[: len(boundaries)] + [None] * (len(boundaries) - len(given))
    if depth > 1:
        for value, part in zip(given, boundaries, strict=True):
            fits &= _align(value, part, depth - 1, found)
        return fits
    if list in set(map(type, given)):
        given, fits = [None if isinstance(value, list) else value for value in given], False
    found += given
    return fits


def _realigned(values: Any, boundaries: list[Any], depth: int, count: int) -> tuple[list[Any], str]:
    leaves, nesting = [values], 0
    while any(isinstance(each, list) for each in leaves):
        leaves = [leaf for each in leaves for leaf in (each if isinstance(each, list) else [each])]
        nesting += 1
    if len(leaves) == count:
        return leaves, tr(
            "semantics.values is not nested like the boundaries. Its values were given to the polygons in their order."
        )
    found: list[Any] = []
    if nesting == depth:
        _align(values, boundaries, depth, found)
    else:
        found = leaves[:count]
    return found, tr(
        "semantics.values does not have one value for each polygon: {n} for {count}. "
        "They were given to the polygons in their order, as far as they reach.",
        n=number(len(leaves)),
        count=number(count),
    )
