"""Finding a node again after a mend or another check, though it has no id and its namesakes have changed."""

import numpy as np

from citygauge.arrays import Ints, ints
from citygauge_viewer.city.city import City
from citygauge_viewer.city.revisions import same_feature

_DECIMALS = 3  # a face whose middle is on the same millimetre has stayed where it was


def successor(node: int, before: City, after: City) -> int:
    """Its row in `after`, or -1. The two may be one city, for a row of a version that it has retired."""
    if not 0 <= node < len(before.features):
        return -1
    if before.shares_rows_with(after) and node < len(after.features) and not after.retired[node]:
        return node
    if (parent := int(before.features.parent[node])) < 0:
        return same_feature(node, before, after)
    # An id holds wherever in its feature the node is moved to.
    old_holder = int(before.features.top[node]) if before.ids[node] else parent
    if (new_holder := successor(old_holder, before, after)) < 0:
        return -1
    old, new = _namesakes(before, old_holder, before, node), _namesakes(after, new_holder, before, node)
    if len(old) == len(new) == 1:
        return new[0]
    middles = _middles(before, node)
    shared = [len(middles & _middles(after, row)) for row in new]
    place = old.index(node)
    if len(old) == len(new) and shared[place] == max(shared):
        return new[place]
    return new[int(np.argmax(shared))] if any(shared) else -1


def _namesakes(city: City, holder: int, source: City, node: int) -> list[int]:
    key, kind, name = source.ids[node], source.type_of(node), source.names[node]
    rows: Ints = np.sort(city.family(holder)[1:]) if key else city.nodes_in(holder)
    alike = (row for row in rows.tolist() if city.ids[row] == key and city.type_of(row) == kind)
    return [row for row in alike if key or city.names[row] == name]


def _middles(city: City, node: int) -> set[tuple[float, ...]]:
    middles = city.shapes.faces.root[ints(city.faces_of(node))] + (0 if city.origin is None else city.origin)
    return set(map(tuple, middles.round(_DECIMALS).tolist()))
