"""Which nodes a problem belongs to.

It belongs to the node that it is reported on, to any other that has all the faces that it blames, and to whatever
holds one of these. So a bent polygon is its roof's, though the file keeps it in the building's solid, while a gap
between a roof and a wall is the building's, and neither the roof's nor the wall's.
"""

from typing import NamedTuple

import numpy as np

from citygauge.arrays import Bools, Ints, distinct, ints, spans
from citygauge.model.codes import Code
from citygauge_viewer.city.tables.columns import Table, column
from citygauge_viewer.city.tables.records import BlameTable, FaceTable, FaceUses, FeatureTable, ProblemTable

_BITS = 32  # two rows in one number


class PartLinks(Table):
    """A row for each node that another of its feature holds by a link, as a storey does its rooms."""

    holder = column(np.int32)
    held = column(np.int32)


class Belonging(NamedTuple):
    """Distinct pairs. Top-level features are left out: they have all that is reported in them."""

    problem: Ints
    node: Ints


def belonging(
    rows: Ints,
    uses: FaceUses,
    problems: ProblemTable,
    blamed: BlameTable,
    faces: FaceTable,
    features: FeatureTable,
    links: PartLinks,
) -> Belonging:
    """Of the problems in `rows`, which come from one stretch, as `uses` do."""
    uses = uses.where((features.parent[uses.feature] >= 0) & np.isin(features.top[uses.feature], problems.top[rows]))
    places, which = spans(problems.first_face[rows], problems.face_count[rows])
    problem, face = rows[which], ints(blamed.face[places])
    # A fault in a template's shape is reported once, and is in all its copies. How a copy stands is its own affair.
    in_shape = problems.code[problem] < Code.PARTS_OVERLAP
    blaming, mark = _distinct_pairs(problem, np.where(in_shape, 2 * ints(faces.source[face]), 2 * face + 1))
    blame, use = _joined(mark, np.concatenate([2 * ints(faces.source[uses.face]), 2 * ints(uses.face) + 1]))
    blame, node = _with_holders(blame, np.tile(uses.feature, 2)[use], features, links)
    pairs, had = np.unique(blaming[blame] << _BITS | node, return_counts=True)
    needed = blaming.searchsorted(pairs >> _BITS, "right") - blaming.searchsorted(pairs >> _BITS)
    having_all = _split(pairs[had == needed])

    overlaps = problems.code[problem] == Code.PARTS_OVERLAP
    found = having_all, (rows, problems.feature[rows]), _overlapping(problem[overlaps], face[overlaps], uses)
    problem, node = (np.concatenate(each) for each in zip(*found, strict=True))
    problem, node = _with_holders(problem[node >= 0], node[node >= 0], features, links)
    is_own: Bools = (features.parent[node] >= 0) & (features.top[node] == problems.top[problem])
    return Belonging(problem[is_own], node[is_own])


def _overlapping(problem: Ints, face: Ints, uses: FaceUses) -> tuple[Ints, Ints]:
    """An overlap is reported on the later part, and is as much the other's. A shared face may be a third one's."""
    used, user = _distinct_pairs(uses.face[uses.solid >= 0], uses.feature[uses.solid >= 0])
    blame, use = _joined(face, used)
    is_only = np.bincount(blame)[blame] == 1
    return problem[blame[is_only]], user[use[is_only]]


def _with_holders(keys: Ints, nodes: Ints, features: FeatureTable, links: PartLinks) -> tuple[Ints, Ints]:
    """The distinct pairs, and the same keys with all that holds their nodes. Links may run in a circle."""
    known = fresh = distinct(ints(keys) << _BITS | nodes)
    while len(fresh):
        keys, nodes = _split(fresh)
        linked, link = _joined(nodes, links.held)
        keys, nodes = np.append(keys, keys[linked]), np.append(features.parent[nodes], links.holder[link])
        fresh = np.setdiff1d(distinct(keys[nodes >= 0] << _BITS | nodes[nodes >= 0]), known, assume_unique=True)
        known = np.append(known, fresh)
    return _split(known)


def _joined(keys: Ints, others: Ints) -> tuple[Ints, Ints]:
    """The places in both, wherever they are equal."""
    order = np.argsort(others, kind="stable")
    first, end = (others[order].searchsorted(keys, side) for side in ("left", "right"))
    places, which = spans(first, end - first)
    return which, order[places]


def _distinct_pairs(first: Ints, second: Ints) -> tuple[Ints, Ints]:
    return _split(distinct(ints(first) << _BITS | second))


def _split(pairs: Ints) -> tuple[Ints, Ints]:
    return pairs >> _BITS, pairs & ((1 << _BITS) - 1)
