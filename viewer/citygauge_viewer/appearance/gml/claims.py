"""Which surface data claim which ids, with the links between appearances followed."""

from collections import ChainMap, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from citygauge_viewer.appearance.gml.declarations import Declarations, Kind, Parameterization, SurfaceData, Target
from citygauge_viewer.appearance.gml.surfaces import Key, Targets

ANY_UNIT = -1


class Claim(NamedTuple):
    theme: str
    is_front: bool
    data: SurfaceData
    surface: bytes
    parameterization: Parameterization | None

    @property
    def is_texture(self) -> bool:
        return self.data.kind is not Kind.MATERIAL

    @property
    def is_list(self) -> bool:
        return self.parameterization is not None and self.parameterization.is_list


class AppearanceLinks:
    """What the links in a file's appearances lead to."""

    def __init__(self, texts: Iterable[Declarations]) -> None:
        self._themes = defaultdict[bytes, list[str]](list)  # that link to some surface data
        self._borrowers = defaultdict[bytes, list[SurfaceData]](list)  # that link to an association
        self._parameterizations: dict[bytes, Parameterization] = {}
        found: set[bytes] = set()
        for text in texts:
            found.update((data.name for data in text.data), (target.association for target in text.targets))
            for appearance, name in text.data_links:
                self._themes[name] += [appearance.theme] * (appearance.theme not in self._themes[name])
            for data, name in text.association_links:
                self._borrowers[name].append(data)
            for name, each in text.parameterizations.items():
                self._parameterizations.setdefault(name, each)
        wanted = [(theme, name) for name, themes in self._themes.items() for theme in themes]
        wanted += [(data.appearance.theme, name) for name, own in self._borrowers.items() for data in own]
        self.dead = [(theme, name) for theme, name in wanted if name not in found]

    def claims(self, target: Target, *nearer: Declarations) -> Iterator[Claim]:
        """The `nearer` texts go before the rest of the file."""
        given = target.parameterization
        if isinstance(given, bytes):
            given = ChainMap(*(text.parameterizations for text in nearer), self._parameterizations).get(given)
        for data in (target.data, *self._borrowers.get(target.association, ())):
            for theme in dict.fromkeys([data.appearance.theme, *self._themes.get(data.name, ())]):
                yield Claim(theme, data.flag(b"isFront"), data, target.surface, given)


class Claims:
    """By the ids of the surfaces and rings that they name.

    An id may be doubled. A claim that stands in a member which has the id holds only there, and any other everywhere.
    """

    def __init__(self) -> None:
        self._by_key: dict[Key, tuple[Claim, ...]] = {}

    def add(self, claim: Claim, unit: int = ANY_UNIT, surfaces: Targets | None = None) -> None:
        """`unit` is the one of `surfaces` that it stands in."""
        for name in (claim.surface, *(claim.parameterization.rings if claim.parameterization else ())):
            key = (unit, name) if surfaces and (unit, name) in surfaces.named else (ANY_UNIT, name)
            earlier = self._by_key.get(key, ())
            if name and not any(_hides(each, claim) for each in earlier):
                self._by_key[key] = (*earlier, claim)

    def hand_over(self, others: "Claims") -> None:
        """Give them those that hold everywhere."""
        for key in [key for key in self._by_key if key[0] == ANY_UNIT]:
            earlier, own = others._by_key.get(key, ()), self._by_key.pop(key)
            others._by_key[key] = (*earlier, *(new for new in own if not any(_hides(each, new) for each in earlier)))

    def on(self, key: Key, of_file: "Claims") -> tuple[Claim, ...]:
        """Where it has any that hold everywhere, they replace the file's, as those of a mended text do."""
        far = ANY_UNIT, key[1]
        return self._by_key.get(key, ()) + (self._by_key.get(far) or of_file._by_key.get(far, ()))


def _hides(first: Claim, second: Claim) -> bool:
    """A side of a surface has one material and one texture in a theme: the first."""
    alike = [(each.theme, each.is_front, each.is_texture, each.is_list, each.surface) for each in (first, second)]
    return alike[0] == alike[1]
