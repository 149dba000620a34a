"""The appearances of the files that a city was made from."""

import threading
from collections import Counter, defaultdict
from collections.abc import Callable
from typing import Protocol

import numpy as np

from citygauge.arrays import ints
from citygauge_viewer.appearance.cityjson import JsonAppearances
from citygauge_viewer.appearance.dressing import Complaint, Dressing, ImageLink
from citygauge_viewer.appearance.fitting import StretchDressing
from citygauge_viewer.appearance.gml.model import GmlAppearances
from citygauge_viewer.appearance.hints import tells_of_appearances
from citygauge_viewer.city.city import City
from citygauge_viewer.city.tables.records import Stretch


class Cancelled(Exception):
    """The caller no longer wants the result."""


class _OfFile(Protocol):
    default_themes: list[str]
    unreadable: dict[str, set[object]]  # by theme: the materials and textures that cannot be read or found

    def dressings(self, city: City, stretch: Stretch, tick: Callable[[], None]) -> dict[str, StretchDressing]:
        """By theme. The stretch may be one that was mended since the file was read."""


class Appearances:
    """Any thread may use it."""

    def __init__(self, city: City, tick: Callable[[], None]) -> None:
        self._files: dict[int, _OfFile] = {}
        self._parts: dict[int, tuple[Stretch, dict[str, StretchDressing]]] = {}  # by the identity of the stretch
        self._images = defaultdict[str, dict[ImageLink, int]](dict)  # by theme
        self._lock = threading.Lock()
        by_model = defaultdict[int, list[Stretch]](list)
        for stretch in city.stretches:
            if _is_as_opened(city, stretch):
                by_model[stretch.model].append(stretch)
        parts = []
        for model, stretches in by_model.items():
            if any(map(tells_of_appearances, stretches)):
                reader = JsonAppearances if stretches[0].source.language == "json" else GmlAppearances
                self._files[model] = reader(city.models[model].path, stretches, tick)
                parts += [self._parts_of(city, stretch, tick) for stretch in stretches]
        self.themes = self._ranked(parts)  # the default first; "" is that of appearances which name none

    def dressing(self, city: City, theme: str | None = None, cancelled: Callable[[], bool] = bool) -> Dressing:
        """`city` is any state of the one that was read. Without a theme, the default. Raises Cancelled.

        Only the text of mends that are new to it is read.
        """
        theme = next(iter(self.themes), "") if theme is None else theme
        dressing, tick = Dressing.bare(len(city.faces), len(city.shapes.points)), _ticker(cancelled)
        counted = ~city.retired_faces & (city.faces.twin == np.arange(len(city.faces)))
        with self._lock:
            numbers = self._images[theme]
            for stretch in city.stretches:
                tick()
                if part := self._parts_of(city, stretch, tick).get(theme):
                    _put_on(dressing, city, part, numbers)
                    dressing.complaints.update({why: int(counted[rows].sum()) for why, rows in part.failed.items()})
            dressing.images.extend(numbers)
            unreadable = (file.unreadable.get(theme, ()) for file in self._files.values())
            dressing.complaints[Complaint.UNREADABLE] = sum(map(len, unreadable))
        for why in [why for why, count in dressing.complaints.items() if not count]:
            del dressing.complaints[why]
        _share_with_twins(dressing, city)
        return dressing

    def _parts_of(self, city: City, stretch: Stretch, tick: Callable[[], None]) -> dict[str, StretchDressing]:
        if stretch.model not in self._files:
            return {}
        if id(stretch) not in self._parts:
            self._parts[id(stretch)] = stretch, self._files[stretch.model].dressings(city, stretch, tick)
        return self._parts[id(stretch)][1]

    def _ranked(self, parts: list[dict[str, StretchDressing]]) -> list[str]:
        """Those that the files name as their defaults, then those with textures, each by how many faces they cover."""
        textured, covered = Counter[str](), Counter[str]()
        for theme, part in (pair for own in parts for pair in own.items()):
            textured[theme] += len(part.textured)
            covered[theme] += len(np.union1d(part.textured, part.coloured))
        named = [theme for file in self._files.values() for theme in file.default_themes if covered[theme]]
        found = dict.fromkeys([*covered, *(theme for file in self._files.values() for theme in file.unreadable)])
        return list(dict.fromkeys(named + sorted(found, key=lambda theme: (not textured[theme], -covered[theme]))))


def read_appearances(city: City, cancelled: Callable[[], bool] = bool) -> Appearances:
    """`city` is complete, and holds all the text that is needed. Raises Cancelled."""
    return Appearances(city, _ticker(cancelled))


def _ticker(cancelled: Callable[[], bool]) -> Callable[[], None]:
    def tick() -> None:
        if cancelled():
            raise Cancelled

    return tick


def _is_as_opened(city: City, stretch: Stretch) -> bool:
    first = stretch.first_feature
    return bool((city.features.opened[first : first + stretch.feature_count] >= first).all())


def _put_on(dressing: Dressing, city: City, part: StretchDressing, numbers: dict[ImageLink, int]) -> None:
    dressing.colour[part.coloured] = (part.materials[:, :3] * 255).round()
    dressing.transparency[part.coloured] = part.materials[:, 3]
    dressing.has_material[part.coloured] = True
    own = ints([numbers.setdefault(link, len(numbers)) for link in part.images])
    dressing.image[part.textured] = own[part.image]
    dressing.uv[city.shapes.point_rows(part.textured)] = part.uv


def _share_with_twins(dressing: Dressing, city: City) -> None:
    """A polygon may have its look from a surface in another batch that links to it, where it is not drawn."""
    twin, sizes = city.faces.twin, city.shapes.faces.point_count
    has_look = dressing.has_material | (dressing.image >= 0)
    guests = np.flatnonzero(city.faces.borrowed & ~city.retired_faces & has_look & ~has_look[twin])
    guests = guests[sizes[guests] == sizes[twin[guests]]]
    for column in (dressing.colour, dressing.has_material, dressing.transparency, dressing.image):
        column[twin[guests]] = column[guests]
    dressing.uv[city.shapes.point_rows(twin[guests])] = dressing.uv[city.shapes.point_rows(guests)]
