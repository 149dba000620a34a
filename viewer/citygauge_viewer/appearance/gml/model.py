"""The appearances of one CityGML file, and what they give its faces."""

from bisect import bisect_right
from collections.abc import Callable, Sequence
from typing import NamedTuple, cast

from citygauge.arrays import Floats, take_or
from citygauge.model.source import SourceText
from citygauge.read.gml.addresses import GmlAddresses
from citygauge.read.gml.raw_text import blanked
from citygauge_viewer.appearance.dressing import Complaint, ImageLink, Wrap
from citygauge_viewer.appearance.fitting import PLAIN_GREY, Fitting, Material, StretchDressing, image_link
from citygauge_viewer.appearance.gml.claims import AppearanceLinks, Claim, Claims
from citygauge_viewer.appearance.gml.declarations import Declarations, Kind, SurfaceData
from citygauge_viewer.appearance.gml.georeferences import world_to_texture
from citygauge_viewer.appearance.gml.surfaces import Key, Targets
from citygauge_viewer.city.city import City
from citygauge_viewer.city.tables.records import Stretch
from citygauge_viewer.textures.image_files import ImageFiles


class _Scanned(NamedTuple):
    source: SourceText
    declarations: Declarations
    surfaces: Targets | None  # an appendix has none


_Sides = dict[bool, dict[bool, Claim]]  # for a polygon's front (True) and back: its texture (True) and its material


class GmlAppearances:
    def __init__(self, model_path: str, stretches: Sequence[Stretch], tick: Callable[[], None]) -> None:
        """`stretches` are all those of the file as it was opened."""
        self.default_themes: list[str] = []  # CityGML names none
        self._path = model_path
        books = [_book(stretch) for stretch in stretches]
        texts = [_scan(book.source, True, tick) for book in books]
        texts += [_scan(source, False, tick) for book in books for source in book.appendices]
        texts.sort(key=lambda text: text.source.passages[0].in_store)
        self._links = AppearanceLinks(text.declarations for text in texts)
        self.unreadable: dict[str, set[object]] = {}
        for theme, name in self._links.dead:
            self.unreadable.setdefault(theme, set()).add(name)
        self._far = Claims()
        self._opened: dict[SourceText, tuple[Targets, Claims]] = {}  # until their faces are fitted
        self._data: list[tuple[int, SurfaceData]] = []  # by their places in the store
        for text in texts:
            claims = self._claims(text, Declarations(text.source.codec), tick)
            claims.hand_over(self._far)
            if text.surfaces:
                self._opened[text.source] = text.surfaces, claims
            own = (data for data in text.declarations.data if not text.source.passage_at(data.start))
            self._data += [(text.source.passages[0].in_store + data.start, data) for data in own]
        self._data.sort(key=lambda each: each[0])
        self._looks: dict[SurfaceData, Material | ImageLink | None] = {}
        self._matrices: dict[tuple[SurfaceData, bool], Floats | None] = {}

    def dressings(self, city: City, stretch: Stretch, tick: Callable[[], None]) -> dict[str, StretchDressing]:
        book, fitting = _book(stretch), Fitting(city, stretch)
        is_opened = book.source in self._opened
        surfaces, claims = self._opened.pop(book.source) if is_opened else self._read_later(book, tick)
        starts, turned = book.starts(), set(book.turned)
        lists = stretch.ring_list.tolist()
        ring_starts = take_or(starts, take_or(book.list_address, stretch.ring_list, -1), -1).tolist()
        known: dict[int, tuple[list[Key | None], dict[str, _Sides]]] = {}  # a template's polygon has many faces
        with ImageFiles() as files:
            for face, start in enumerate(starts[stretch.shape_address[: fitting.count]].tolist()):
                tick()
                if not (rings := fitting.rings(face)) or (polygon := surfaces.node_at(start)) < 0:
                    continue
                if polygon not in known:
                    keys = [surfaces.ring_at(ring_starts[ring]) for ring in rings]
                    known[polygon] = keys, self._themes(surfaces, claims, polygon, keys[0])
                keys, themes = known[polygon]
                for theme, sides in themes.items():
                    is_front = not fitting.is_reversed(face) if len(sides) == 2 else True in sides
                    for claim in sides[is_front].values():
                        look = self._look(claim.data)
                        if look is None or (claim.data.kind is Kind.PARAMETERIZED and not claim.parameterization):
                            if is_opened:  # a mended text has copies of its own
                                self.unreadable.setdefault(theme, set()).add(claim.data)
                        elif isinstance(look, Material):
                            fitting.colour(theme, face, look)
                        elif claim.is_list:
                            pairs = _pairs(claim, keys, [lists[ring] in turned for ring in rings])
                            fitting.map_rings(theme, face, look, pairs)
                        elif (matrix := self._matrix(claim, fitting.frame(face).north_first, files)) is not None:
                            fitting.project(theme, face, look, matrix)
                        else:
                            fitting.fail(theme, face, Complaint.PLACEMENT)
        return fitting.dressings()

    def _read_later(self, book: GmlAddresses, tick: Callable[[], None]) -> tuple[Targets, Claims]:
        """A mended text, with its targets that stand elsewhere in the file."""
        text, entries = _scan(book.source, True, tick), Declarations(book.source.codec)
        for in_store, entry in book.far_entries:
            if row := bisect_right(self._data, in_store, key=lambda each: each[0]):
                entries.read_targets(entry, self._data[row - 1][1], tick)
        assert text.surfaces
        return text.surfaces, self._claims(text, entries, tick)

    def _claims(self, text: _Scanned, entries: Declarations, tick: Callable[[], None]) -> Claims:
        claims, (_, declarations, surfaces) = Claims(), text
        for target in entries.targets:
            for claim in self._links.claims(target, entries, declarations):
                claims.add(claim)
        for target in declarations.targets:
            tick()
            for claim in self._links.claims(target, entries, declarations):
                claims.add(claim, surfaces.unit_at(target.start) if surfaces else 0, surfaces)
        return claims

    def _themes(self, surfaces: Targets, claims: Claims, polygon: int, exterior: Key | None) -> dict[str, _Sides]:
        """As the standard has it, what is said of a surface goes before what is said of one that it is a part of."""
        above, found = surfaces.above(polygon), list[tuple[Claim, bool]]()
        if exterior and exterior[1]:
            flips = {name: is_flipped for (_, name), is_flipped in above.items()}
            found += [(each, flips[each.surface]) for each in claims.on(exterior, self._far) if each.surface in flips]
        for key, is_flipped in above.items():
            # A list for an aggregate need not name all its rings. One for the polygon itself must.
            is_own = key == surfaces.keys[polygon]
            found += [(each, is_flipped) for each in claims.on(key, self._far) if is_own or not each.is_list]
        themes: dict[str, _Sides] = {}
        for claim, is_flipped in found:
            side = themes.setdefault(claim.theme, {}).setdefault(claim.is_front != is_flipped, {})
            side.setdefault(claim.is_texture, claim)
        return themes

    def _look(self, data: SurfaceData) -> Material | ImageLink | None:
        if data not in self._looks:
            self._looks[data] = _material(data) if data.kind is Kind.MATERIAL else _image(data, self._path)
        return self._looks[data]

    def _matrix(self, claim: Claim, north_first: bool, files: ImageFiles) -> Floats | None:
        if claim.parameterization:
            return claim.parameterization.matrix
        if (key := (claim.data, north_first)) not in self._matrices:
            self._matrices[key] = world_to_texture(claim.data, north_first, files, self._path)
        return self._matrices[key]


def _book(stretch: Stretch) -> GmlAddresses:
    return cast(GmlAddresses, stretch.addresses)


def _scan(source: SourceText, has_geometry: bool, tick: Callable[[], None]) -> _Scanned:
    text, declarations = source.text(), Declarations(source.codec)
    markup = blanked(text)[0]
    declarations.read(text, markup, tick)
    return _Scanned(source, declarations, Targets(markup, source.codec, tick) if has_geometry else None)


def _pairs(claim: Claim, rings: Sequence[Key | None], turned: Sequence[bool]) -> list[Floats | None]:
    """In the order of the face's points, which is that of the file unless a ring was turned to be read as a hole."""
    listed = claim.parameterization.rings if claim.parameterization else {}
    found = [listed.get(key[1]) if key else None for key in rings]
    return [pairs[::-1] if turn and pairs is not None else pairs for pairs, turn in zip(found, turned, strict=True)]


def _material(data: SurfaceData) -> Material | None:
    colour = data.numbers(b"diffuseColor", 3) if data.properties.get(b"diffuseColor") else PLAIN_GREY
    return Material(*colour, *(data.numbers(b"transparency", 1) or [0.0])) if colour else None


def _image(data: SurfaceData, model_path: str) -> ImageLink | None:
    if not (uri := data.properties.get(b"imageURI")):
        return None
    usual = Wrap.NONE if data.kind is Kind.GEOREFERENCED else Wrap.WRAP
    return image_link(model_path, uri, data.properties.get(b"wrapMode"), data.numbers(b"borderColor", 3, 4), usual)
