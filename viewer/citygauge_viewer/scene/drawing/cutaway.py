"""In a detailed feature, what is in the way is taken away. Faded, its many layers would add up to fog."""

import numpy as np

from citygauge.arrays import Bools, Floats, Ints, flags, take_or
from citygauge_viewer.city.city import City
from citygauge_viewer.city.parts import is_mere_surface, of_types, path_to
from citygauge_viewer.scene.drawing.layers import HIDDEN, TINTED
from citygauge_viewer.scene.focus import Focus
from citygauge_viewer.scene.framing import Sightlines

_SPOTS = 96  # on a part, that stand for all of it
_IN_THE_WAY = 0.06  # the share of those that a thing must hide; less is only grazed
_FAULT_IN_THE_WAY = 0.15
_MOST_TINTED = 40  # faces that cut each other; more would be fog again


def cut_away(alphas: Ints, city: City, focus: Focus, fault: Floats | None, sight: Sightlines) -> None:
    """`fault` has the spots that must be seen of the marked faces; there is none if a whole node is selected."""
    if focus.part is None and fault is None:
        return
    owners = city.faces.feature[focus.faces]
    is_surface = of_types(city, set(filter(is_mere_surface, city.types)))
    things = _things(city, owners, is_surface, focus)
    gone = np.zeros(len(owners), bool)
    if focus.part is not None:
        spots = focus.spots_on(focus.part, _SPOTS)
        in_sight = ~flags(len(spots), sight.hits(focus.shapes, focus.part, spots)[0])
        gone |= _in_the_way(focus, things, ~focus.part, spots[in_sight], sight, _IN_THE_WAY)
        walls = focus.part & (is_surface[owners] | (owners == focus.node))
        furniture = focus.part & ~walls & ~is_surface[city.features.parent[owners]]
        if fault is None and walls.any() and furniture.any():  # a room loses its near side, to show what stands in it
            gone |= _in_the_way(focus, things, walls, focus.spots_on(walls, _SPOTS), sight, 0)
    if fault is not None:
        gone |= _in_the_way(focus, things, ~focus.marked & ~gone, fault, sight, _FAULT_IN_THE_WAY, together=True)
        if focus.inside and focus.marked.sum() <= _MOST_TINTED:
            alphas[focus.marked] = TINTED
    alphas[gone] = HIDDEN


def _things(city: City, owners: Ints, is_surface: Bools, focus: Focus) -> Ints:
    """A number for each face; those with the same go together, as a wall does with its windows.

    What holds the selection goes face by face, or nothing of it would be left.
    """
    parents = city.features.parent[owners]
    things = np.where(take_or(is_surface, parents, False), parents, owners).astype(np.int64)
    holders = np.concatenate([path_to(city, focus.node) if focus.node >= 0 else focus.tops, focus.tops])
    things = np.where(np.isin(things, holders), owners, things)
    alone = np.isin(things, holders) | np.isin(things, things[focus.marked] if not _is_node(focus) else [])
    return np.where(alone, len(city.features) + np.arange(len(owners)), things)


def _is_node(focus: Focus) -> bool:
    return focus.part is not None and np.array_equal(focus.part, focus.marked)


def _in_the_way(
    focus: Focus, things: Ints, among: Bools, spots: Floats, sight: Sightlines, least: float, together: bool = False
) -> Bools:
    """The things that hide at least that share of the spots: each by itself, or all `together`."""
    rays, faces = sight.hits(focus.shapes, among, spots)
    hits = np.unique(np.column_stack([things[faces], rays]), axis=0)
    counts = np.bincount(hits[:, 0], minlength=things.max(initial=0) + 1)
    enough = least * len(spots)
    is_hiding = counts > 0 if together and len(set(rays.tolist())) > enough else counts > enough
    return is_hiding[things] & among
