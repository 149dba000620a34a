"""The nodes of the feature tree: the way down to one, its name, state and counts, and what is hidden."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, flags, ints, take_or
from citygauge.model.features import State
from citygauge_viewer.city.city import City
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.successors import successor


@dataclass(frozen=True, slots=True)
class NodeCounts:
    """Of a node together with all that it holds."""

    state: State
    problems: Ints  # errors first
    errors: int
    warnings: int
    parts: int  # the nodes in it, at any depth
    polygons: int  # in all its LoDs; each copy of a template counts


def tally(city: City, node: int) -> NodeCounts:
    problems, family, faces = city.problems_of(node), city.family(node), city.faces_of(node)
    errors = int(city.problems.error[problems].sum())
    found = State.ERRORS if errors else State.WARNINGS if len(problems) else State.VALID
    state = max(found, State(city.features.state[family].max()))  # which also knows what was not checked
    polygons = int((city.faces.key[faces] >= 0).sum())
    return NodeCounts(state, problems, errors, len(problems) - errors, len(family) - 1, polygons)


def name_of(city: City, node: int) -> str:
    """The ids of parts are mostly generated, so their type says more."""
    return city.names[node] or (city.ids[node] if city.features.parent[node] < 0 else "") or city.type_of(node)


def path_to(city: City, feature: int) -> list[int]:
    """From its top-level feature down to itself."""
    path = [int(feature)]
    while (parent := int(city.features.parent[path[0]])) >= 0:
        path.insert(0, parent)
    return path


def is_within(city: City, feature: int, holder: int) -> bool:
    if feature < 0 or not 0 <= holder < len(city.features):
        return False
    return holder in path_to(city, feature) or (len(city.links) > 0 and feature in city.family(holder))


def concerns(city: City, selection: Selection, node: int) -> bool:
    """Whether what is selected is in the node, or is a face or a problem that the node shares with another."""
    if not 0 <= node < len(city.features):
        return False
    return (
        is_within(city, selection.feature, node)
        or (selection.face >= 0 and selection.face in city.faces_of(node))
        or (selection.problem >= 0 and selection.problem in city.problems_of(node))
    )


def common_holder(city: City, nodes: Ints) -> int:
    """The smallest node that is or holds them all; -1 if they are in several top-level features."""
    if len(distinct(city.features.top[nodes])) != 1:
        return -1
    levels = zip(*(path_to(city, node) for node in nodes.tolist()), strict=False)
    return [level[0] for level in levels if len(set(level)) == 1][-1]


def part_of(city: City, selection: Selection) -> int:
    """The selected node. For a fault or a face, the thing that it is on: a chair or a room, not one of its surfaces."""
    if selection.feature < 0 or (selection.problem < 0 and selection.face < 0):
        return selection.feature
    return int(things_of(city, ints([selection.feature]))[0])


def things_of(city: City, nodes: Ints) -> Ints:
    """The nodes, with what a mere surface is the surface of in its stead."""
    features, is_mere = city.features, np.array([is_mere_surface(name) for name in city.types], bool)
    while (climbing := is_mere[features.type[nodes]] & (features.parent[nodes] >= 0)).any():
        nodes = np.where(climbing, features.parent[nodes], nodes)
    return distinct(nodes)


def is_mere_surface(feature_type: str) -> bool:
    """CityGML 3 calls doors and windows surfaces too, but they are things of their own."""
    return feature_type.endswith("Surface") and feature_type not in ("DoorSurface", "WindowSurface")


def with_contents(city: City, chosen: Bools) -> Bools:
    """Per feature row: it is chosen, or lies in one that is."""
    while True:
        grown = chosen | take_or(chosen, city.features.parent, False)
        grown[city.links.held[chosen[city.links.holder]]] = True
        if np.array_equal(grown, chosen):
            return chosen
        chosen = grown


def with_ways(city: City, chosen: Bools) -> Bools:
    """Per feature row: it is chosen, or on the way down to one that is."""
    found, rows = chosen.copy(), np.flatnonzero(chosen)
    while len(rows := city.features.parent[rows]):
        rows = rows[rows >= 0]
        found[rows] = True
    return found


def of_types(city: City, types: Collection[str]) -> Bools:
    return np.array([name in types for name in city.types], bool)[city.features.type]


def type_counts(city: City) -> dict[str, int]:
    """By the alphabet."""
    counts = np.bincount(city.features.type[~city.retired], minlength=len(city.types)).tolist()
    return {name: count for name, count in sorted(zip(city.types, counts, strict=True)) if count}


def hidden_features(city: City, nodes: Collection[int], types: Collection[str]) -> Bools:
    """A node that is hidden in one version is so in the one that this city shows, which may be a mend's preview."""
    rows = ints(list(nodes))
    rows = rows[rows < len(city.features)]
    later = ints([successor(row, city, city) for row in rows[city.retired[rows]].tolist()])
    chosen = flags(len(city.features), np.append(rows, later[later >= 0])) | of_types(city, types)
    return with_contents(city, chosen) if chosen.any() else chosen


def hiders(city: City, wanted: Ints, nodes: Collection[int], types: Collection[str]) -> tuple[set[int], set[str]]:
    """Those of the hidden nodes and types that keep one of the `wanted` out of sight."""
    around = with_ways(city, flags(len(city.features), wanted))
    while not around[linking := city.links.holder[around[city.links.held]]].all():
        around |= with_ways(city, flags(len(around), linking))
    kinds = {city.types[kind] for kind in distinct(city.features.type[around]).tolist()}
    return {row for row in nodes if row < len(around) and around[row]}, kinds.intersection(types)
