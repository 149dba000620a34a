"""Naming a node in a review, so that it is found in another delivery."""

from citygauge_viewer.city.city import City
from citygauge_viewer.city.parts import path_to


def node_key(city: City, feature: int) -> str:
    """The ids on the way to it, between tabs. One without an id goes by its place among what its parent holds."""
    top, *below = path_to(city, feature)
    places = (city.children(city.features.parent[row])[0].tolist().index(row) for row in below)
    return "\t".join([city.ids[top], *(city.ids[row] or f"#{place}" for row, place in zip(below, places, strict=True))])


def find_node(city: City, key: str, model: int) -> int:
    top, *steps = key.split("\t")
    row = city.find(top, city.models[model].path)
    row = city.find(top) if row < 0 else row
    for step in steps:
        held = city.children(row)[0].tolist() if row >= 0 else []
        row = next((each for place, each in enumerate(held) if step == (city.ids[each] or f"#{place}")), -1)
    return row
