"""The materials and textures of a CityJSON or CityJSONSeq file."""

import json
from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from typing import Any, NamedTuple, cast

import lz4.block
import numpy as np

from citygauge.arrays import Floats
from citygauge.read.cityjson.addresses import JsonAddresses, Path
from citygauge.read.cityjson.scan import (
    as_dict,
    as_index,
    as_list,
    as_numbers,
    as_vertices,
    clean,
    decode,
    each_member,
    many_rows,
)
from citygauge.read.files.encoding import to_utf8
from citygauge_viewer.appearance.dressing import Complaint, ImageLink, Wrap
from citygauge_viewer.appearance.fitting import PLAIN_GREY, Fitting, Material, StretchDressing, image_link
from citygauge_viewer.city.city import City
from citygauge_viewer.city.tables.records import Stretch

_DECODER = json.JSONDecoder(strict=False)
_DEFAULTS = ("default-theme-texture", "default-theme-material")
_as_pairs = partial(as_vertices, size=2)


class _Lists(NamedTuple):
    """What the geometries of a document refer to by number. None stands for one that cannot be read."""

    materials: list[Material | None]
    images: list[ImageLink | None]
    pairs: Floats


class JsonAppearances:
    def __init__(self, model_path: str, stretches: Sequence[Stretch], tick: Callable[[], None]) -> None:
        """`stretches` are all those of the file as it was opened."""
        self.default_themes: list[str] = []
        self.unreadable: dict[str, set[object]] = {}
        self._path = model_path
        self._starts: list[int] = []  # of the documents
        self._of_objects: list[_Lists] = []
        self._of_templates: list[_Lists] = []  # they stand in the header
        header = self._lists({})
        for text in sorted(text for stretch in stretches for text in _book(stretch).appearances):
            tick()
            members = _members(text.packed, tick)
            own = self._lists(members)
            if text.is_header:
                header = own
                self.default_themes += [clean(members[name]) for name in _DEFAULTS if name in members]
            self._starts.append(text.start)
            self._of_objects.append(own if text.has_any else header)
            self._of_templates.append(header)

    def dressings(self, city: City, stretch: Stretch, tick: Callable[[], None]) -> dict[str, StretchDressing]:
        book, fitting = _book(stretch), Fitting(city, stretch)
        source = book.source
        text = source.text()

        @lru_cache(maxsize=4)  # the faces of an object follow each other
        def value_of(passage: int) -> Any:
            own = text[slice(*source.bounds(passage))]
            return decode(to_utf8(own, "utf-8")[0].decode()) if b'"texture"' in own or b'"material"' in own else None

        for face, address in enumerate(stretch.shape_address[: fitting.count].tolist()):
            tick()
            passage, path = book.values[address]
            if "boundaries" not in path or not fitting.rings(face) or (value := value_of(passage)) is None:
                continue
            split, is_template = path.index("boundaries"), path[0] == "templates"
            geometry, steps = as_dict(_at(value, path[:split])), path[split + 1 :]
            document = bisect_right(self._starts, source.passages[0 if is_template else passage].in_store) - 1
            lists = (self._of_templates if is_template else self._of_objects)[max(document, 0)]
            for theme, given in _themes(geometry, "material"):
                number = _at(given["values"], steps) if "values" in given else given.get("value")
                if material := self._numbered(lists.materials, number, theme):
                    fitting.colour(theme, face, material)
            added = book.added_pairs.of_templates if is_template else book.added_pairs.of_objects
            for theme, given in _themes(geometry, "texture"):
                # Each ring has the number of an image and then those of its pairs, or else null.
                rings = as_list(_at(given.get("values"), steps))
                if rings and not isinstance(rings[0], list | None):
                    fitting.fail(theme, face, Complaint.COORDINATES)
                elif image := self._numbered(lists.images, _at(rings, (0, 0)), theme):
                    own = (as_list(_at(rings, (ring,))) for ring in range(len(fitting.rings(face))))
                    pairs = [_pairs(ring[1:], lists.pairs, added) if ring[:1] == rings[0][:1] else None for ring in own]
                    fitting.map_rings(theme, face, image, pairs)
        return fitting.dressings()

    def _numbered(self, items: list[Any], number: Any, theme: str) -> Any:
        index = as_index(number)
        item = items[index] if index is not None and 0 <= index < len(items) else None
        if item is None and number is not None:
            self.unreadable.setdefault(theme, set()).add((id(items), index))
        return item

    def _lists(self, members: dict[str, Any]) -> _Lists:
        return _Lists(
            [_material(each) for each in as_list(members.get("materials"))],
            [self._image(as_dict(each)) for each in as_list(members.get("textures"))],
            _as_pairs(members.get("vertices-texture")),
        )

    def _image(self, given: dict[str, Any]) -> ImageLink | None:
        if not isinstance(uri := given.get("image"), str) or not uri.strip():
            return None
        border = as_numbers(given.get("borderColor"), 4) or as_numbers(given.get("borderColor"), 3)
        return image_link(self._path, clean(uri).strip(), given.get("wrapMode"), border, Wrap.WRAP)


def _book(stretch: Stretch) -> JsonAddresses:
    return cast(JsonAddresses, stretch.addresses)


def _members(packed: bytes, tick: Callable[[], None]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    text = to_utf8(lz4.block.decompress(packed), "utf-8")[0].decode() if packed else "{}"

    def member(name: str, start: int) -> int:
        many = many_rows(text, start, _as_pairs, tick) if name == "vertices-texture" else None
        members[name], end = many or _DECODER.raw_decode(text, start)
        return end

    try:
        each_member(text, 0, member)
    except (ValueError, RecursionError):  # the file changed between two looks of the check
        return {}
    return members


def _material(given: Any) -> Material | None:
    if not isinstance(given, dict):
        return None
    colour = as_numbers(given.get("diffuseColor", list(PLAIN_GREY)), 3)
    return Material(*colour, *(as_numbers([given.get("transparency")], 1) or [0.0])) if colour else None


def _themes(geometry: dict[str, Any], kind: str) -> Iterator[tuple[str, dict[str, Any]]]:
    return ((clean(theme), as_dict(given)) for theme, given in as_dict(geometry.get(kind)).items())


def _at(value: Any, path: Path) -> Any:
    """None where the path ends early, as at the null that may stand for a whole shell."""
    for step in path:
        if isinstance(step, str):
            value = as_dict(value).get(step)
        else:
            value = value[step] if isinstance(value, list) and step < len(value) else None
    return value


def _pairs(numbers: list[Any], pairs: Floats, added: Mapping[int, Sequence[float]]) -> Floats:
    """NaN for a number that leads nowhere."""
    if set(map(type, numbers)) == {int} and min(numbers) >= 0 and max(numbers) < len(pairs):
        return pairs.take(numbers, axis=0)
    indices = [-1 if (index := as_index(number)) is None else index for number in numbers]
    rows = [pairs[index] if 0 <= index < len(pairs) else added.get(index, (np.nan, np.nan)) for index in indices]
    return np.array(rows, float).reshape(-1, 2)
