"""The nodes below a top-level feature: the way down to one, the part that a fault is on, and what is hidden."""

from collections.abc import Collection

import numpy as np

from citygauge.arrays import Bools, flags, ints, take_or
from citygauge_viewer.city.city import City
from citygauge_viewer.city.selection import Selection


def path_to(city: City, feature: int) -> list[int]:
    """From its top-level feature down to itself."""
    path = [int(feature)]
    while (parent := int(city.features.parent[path[0]])) >= 0:
        path.insert(0, parent)
    return path


def is_within(city: City, feature: int, holder: int) -> bool:
    return feature >= 0 and holder in path_to(city, feature)


def part_of(city: City, selection: Selection) -> int:
    """The selected node. For a fault or a face, the thing that it is on: a chair or a room, not one of its surfaces."""
    if selection.feature < 0 or (selection.problem < 0 and selection.face < 0):
        return selection.feature
    top, *below = path_to(city, selection.feature)
    return next((row for row in reversed(below) if not is_mere_surface(city.type_of(row))), top)


def is_mere_surface(feature_type: str) -> bool:
    """CityGML 3 calls doors and windows surfaces too, but they are things of their own."""
    return feature_type.endswith("Surface") and feature_type not in ("DoorSurface", "WindowSurface")


def with_contents(city: City, chosen: Bools) -> Bools:
    """Per feature row: it is chosen, or lies in one that is."""
    while not np.array_equal(grown := chosen | take_or(chosen, city.features.parent, False), chosen):
        chosen = grown
    return chosen


def hidden_features(city: City, nodes: Collection[int], types: Collection[str]) -> Bools:
    count = len(city.features)
    of_type = np.array([name in types for name in city.types], bool)[city.features.type]
    chosen = flags(count, ints([row for row in nodes if row < count])) | of_type
    return with_contents(city, chosen) if chosen.any() else chosen
