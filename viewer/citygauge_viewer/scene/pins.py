"""A view as a review keeps it, in the file's own terms, and the way back to it in any later city."""

import math
from dataclasses import fields, replace
from pathlib import PurePath
from typing import Any, NamedTuple

import numpy as np

from citygauge.arrays import Floats
from citygauge.delivery.review import PinnedView, find_again, remembered
from citygauge_viewer.city.city import City
from citygauge_viewer.city.gauging.plots import distance_from, in_file, in_scene, plots_of
from citygauge_viewer.city.maps.islands import NEXT_TILE, Plot
from citygauge_viewer.city.node_keys import find_node, node_key
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.camera import FURTHEST, NEAREST, View
from citygauge_viewer.scene.look import ALL_LODS, BEST_LOD, Colouring, Look
from citygauge_viewer.scene.scene import Scene
from citygauge_viewer.scene.section import Section

_KEPT = [  # light or dark is each reader's own choice
    field.name for field in fields(Look) if isinstance(field.default, str | bool | float) and field.name != "dark"
]
_SECTION = ("section_east", "section_north", "section_up", "target_beyond_section")


class Sight(NamedTuple):
    view: View
    look: Look
    selection: Selection


def pinned(city: City, sight: Sight, heading: str, detail: str, state: str) -> PinnedView:
    view, look, selection = sight
    target, named = np.array(view.target), selection.feature
    while named >= 0 and not city.ids[named]:
        named = int(city.features.parent[named])
    plots = plots_of(city, int(city.features.model[selection.feature]) if selection.feature >= 0 else -1)
    plot = min(plots, key=lambda each: distance_from(each, target), default=None)
    x, y, z = (in_file(plot, target) if plot else target).tolist()
    return PinnedView(
        note="",
        heading=heading,
        detail=detail,
        state=state,
        file=PurePath(city.models[plot.model].path).name if plot else "",
        feature=city.ids[named] if named >= 0 else None,
        finding=remembered(city.findings[selection.problem]) if selection.problem >= 0 else None,
        target=(x, y, z),
        distance=view.distance,
        azimuth=view.azimuth,
        elevation=view.elevation,
        orthographic=view.orthographic,
        look=tuple((name, _plain(getattr(look, name))) for name in _KEPT) + _parts_and_section(city, look, target),
    )


def sight_of(city: City, pin: PinnedView, dark: bool = False) -> Sight | None:
    """None if nothing that is open lies at its place. Its file may have another name by now."""
    namesakes = [row for row, model in enumerate(city.models) if PurePath(model.path).name == pin.file]
    found = (city.find(pin.feature or "", path) for path in (*(city.models[row].path for row in namesakes), None))
    feature = next((row for row in found if row >= 0), -1)
    models = [int(city.features.model[feature])] if feature >= 0 else namesakes
    for plots in ([plot for model in models for plot in plots_of(city, model)], plots_of(city, -1)):
        targets = [in_scene(plot, np.array(pin.target)) for plot in plots]
        away = np.nan_to_num([distance_from(*pair) for pair in zip(plots, targets, strict=True)], nan=np.inf)
        if len(away) and away.min() <= max(pin.distance, NEXT_TILE / 10):
            view = View(
                tuple(targets[away.argmin()].tolist()),
                min(max(pin.distance, NEAREST), FURTHEST),
                pin.azimuth,
                min(max(pin.elevation, -90), 90),
                pin.orthographic,
            )
            look = _with_parts_and_section(_look(city, pin, dark), city, dict(pin.look), plots[away.argmin()], view)
            return Sight(view, look, _selection(city, pin, feature))
    return None


def show_pinned(scene: Scene, city: City, pin: PinnedView) -> bool:
    """Whether the city has its place."""
    if sight := sight_of(city, pin):
        scene.view = sight.view
        if sight.look.colouring == Colouring.APPEARANCE:
            scene.fetch_attire(city, sight.look.theme)
        scene.revise(city, city.standing, sight.look, sight.selection)
    return sight is not None


def _selection(city: City, pin: PinnedView, feature: int) -> Selection:
    if pin.finding is not None:
        top = city.features.top[feature] if feature >= 0 else -1
        rows = np.flatnonzero(city.standing & ((city.problems.top == top) | (top < 0))).tolist()
        if (place := find_again(pin.finding, [city.findings[row] for row in rows])) >= 0:
            return Selection.of_problem(city, rows[place])
    return Selection(feature=feature)


def _look(city: City, pin: PinnedView, dark: bool) -> Look:
    """What this release does not know, or this city does not have, stays as it is by default."""
    look = Look(dark=dark)
    for name, value in pin.look:
        default = getattr(look, name) if name in _KEPT else None
        if type(value) is type(_plain(default)) and default is not None:
            try:
                look = replace(look, **{name: type(default)(value)})
            except ValueError:
                continue
    lod = look.lod if look.lod in (ALL_LODS, *city.lods[1:]) else BEST_LOD
    return replace(look, lod=lod, explode=min(max(look.explode, 0.0), 1.0))


def _parts_and_section(city: City, look: Look, target: Floats) -> tuple[tuple[str, Any], ...]:
    """Nodes go by their keys, and the section by its distance from the target."""
    entries: dict[str, Any] = {
        "isolated": node_key(city, look.isolated) if look.isolated >= 0 else "",
        "hidden": "\n".join(sorted(node_key(city, row) for row in look.hidden)),
        "hidden_types": "\n".join(sorted(look.hidden_types)),
    }
    entries = {name: text for name, text in entries.items() if text}
    if look.theme is not None:
        entries["theme"] = look.theme
    if section := look.section:
        entries |= dict(zip(_SECTION, (*section.normal, float(section.beyond(target))), strict=True))
    return tuple(entries.items())


def _with_parts_and_section(look: Look, city: City, entries: dict[str, Any], plot: Plot, view: View) -> Look:
    def lines(name: str) -> list[str]:
        return text.splitlines() if isinstance(text := entries.get(name), str) else []

    def nodes(name: str) -> list[int]:
        return [row for key in lines(name) if (row := find_node(city, key, plot.model)) >= 0]

    section, numbers = None, [entries.get(name) for name in _SECTION]
    if all(type(each) in (int, float) for each in numbers):
        x, y, z, beyond = map(float, numbers)  # type: ignore[arg-type]
        if abs(math.hypot(x, y, z) - 1) < 1e-6:
            section = Section((x, y, z), float(np.dot((x, y, z), view.target)) - beyond)
    return replace(
        look,
        isolated=next(iter(nodes("isolated")), -1),
        hidden=frozenset(nodes("hidden")),
        hidden_types=frozenset(lines("hidden_types")),
        section=section,
        theme=theme if isinstance(theme := entries.get("theme"), str) else None,
    )


def _plain(value: Any) -> Any:
    return str(value) if isinstance(value, str) else value
