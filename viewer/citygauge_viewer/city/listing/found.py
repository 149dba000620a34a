"""The nodes and polygons that a search, a type and the choice of one node leave of the feature tree."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from citygauge.arrays import Bools, Ints, flags, ints, take_or
from citygauge_viewer.city import parts
from citygauge_viewer.city.city import City
from citygauge_viewer.city.successors import successor


@dataclass(frozen=True, slots=True)
class Found:
    """All but `faces` go by feature rows."""

    nodes: Bools  # the matches, without those that stand in another
    covered: Bools  # with all that they hold
    faces: Ints  # polygons that match by their id
    ways: Bools  # the matches, and all on the way down to them


def find(city: City, text: str, feature_type: str | None, only: int | None) -> Found:
    """`text` is casefolded. Each demand narrows the others: "Room 2" and a type leave what that room has of it."""
    count, live = len(city.features), ~city.retired
    demands = [] if feature_type is None else [parts.of_types(city, [feature_type])]
    if only is not None:
        demands.append(np.arange(count) == successor(only, city, city))
    covered, faces = reduce(np.logical_and, (parts.with_contents(city, each) for each in demands), live), ints()
    if text:
        named, faces = _mentioning(city, text)
        # Polygons are often named after their feature, and a word such as "bed" is in many a generated id.
        faces = faces[~flags(count, city.features.top[named])[city.faces.top[faces]]]
        faces = faces[covered[city.faces.feature[faces]] & ~city.retired_faces[faces]]
        covered = covered & parts.with_contents(city, named)
        demands.append(named)
    nodes = covered & ~take_or(covered, city.features.parent, False)
    if demands and len(city.links):  # the rooms of a storey that matches are shown in that, and are no matches
        direct = nodes & reduce(np.logical_or, demands)
        nodes = direct | (nodes & ~parts.with_contents(city, direct))
    return _with_ways(city, nodes, covered, faces)


def narrowed(city: City, found: Found, tops: Bools, problems: Bools | None) -> Found:
    """To what is in these top-level features and, if `problems` are given, has one of them."""
    nodes, faces = found.nodes & tops[city.features.top], found.faces[tops[city.faces.top[found.faces]]]
    if problems is not None:
        nodes, faces = (
            city.having(nodes, problems),
            faces[np.isin(faces, city.blamed.face[problems[city.blamed.problem]])],
        )
    return _with_ways(city, nodes, found.covered, faces)


def problems_found(city: City, found: Found) -> Bools:
    problems = city.problems_in(found.covered)
    problems[city.blamed.problem[np.isin(city.blamed.face, found.faces)]] = True
    return problems


def _with_ways(city: City, nodes: Bools, covered: Bools, faces: Ints) -> Found:
    return Found(nodes, covered, faces, parts.with_ways(city, nodes | flags(len(nodes), city.faces.feature[faces])))


def _mentioning(city: City, text: str) -> tuple[Bools, Ints]:
    """The nodes whose id, name or type holds the text, and the polygons whose id does."""
    nodes, faces = parts.of_types(city, {name for name in city.types if text in name.casefold()}), [ints()]
    for stretch in city.stretches:
        if text in stretch.words:
            count = stretch.feature_count
            places = np.flatnonzero([text in word for word in stretch.words.split("\0")])  # ids, names, polygons
            nodes[stretch.first_feature + places[places < 2 * count] % count] = True
            faces.append(stretch.first_face + places[places >= 2 * count] - 2 * count)
    return nodes & ~city.retired, np.concatenate(faces)
