"""The attire that was last asked for, and what it takes to make the next."""

from collections.abc import Callable

from citygauge_viewer.appearance.reading import Appearances, Cancelled, read_appearances
from citygauge_viewer.city.city import City
from citygauge_viewer.scene.wearing.attire import Attire, attire_of, names_of
from citygauge_viewer.textures.atlas import build_atlas

_READING, _DRESSING = 0.15, 0.25  # shares of the work that are done after each


class Wardrobe:
    """One thread may `fetch` while another asks. It holds one atlas at a time."""

    def __init__(self) -> None:
        self.attire: Attire | None = None
        self._read: tuple[City, Appearances] | None = None

    def themes(self, city: City) -> list[str] | None:
        """The default first. None until they have been read."""
        read = self._read
        return read[1].themes if read and read[0].shares_rows_with(city) else None

    def read(self, city: City, cancelled: Callable[[], bool] = bool) -> list[str]:
        """Returns the themes. Raises Cancelled."""
        if self._read is None or self.themes(city) is None:
            self._read = city, read_appearances(city, cancelled)
        return self._read[1].themes

    def ready(self, city: City, theme: str | None) -> Attire | None:
        """It may be from before the last mend, whose faces it then leaves bare."""
        attire = self.attire
        is_fit = attire and attire.city.shares_rows_with(city) and attire.theme == self._chosen(city, theme)
        return attire if is_fit else None

    def fetch(
        self,
        city: City,
        theme: str | None,
        cancelled: Callable[[], bool] = bool,
        tell: Callable[[float], None] = lambda _: None,
    ) -> Attire | None:
        """None if the city has no appearances. For a theme that it lacks, the default. Raises Cancelled."""

        def tell_of_images(share: float) -> None:
            if cancelled():
                raise Cancelled
            tell(_DRESSING + (1 - _DRESSING) * share)

        self.attire = earlier = self.ready(city, theme)
        if earlier and earlier.covers(city):
            return earlier
        self.read(city, cancelled)
        if (chosen := self._chosen(city, theme)) is None or self._read is None:
            return None
        tell(_READING)
        dressing = self._read[1].dressing(city, chosen, cancelled)
        names = names_of(dressing)
        has_all = earlier and all(name in earlier.atlas.rows for name in names)
        atlas = earlier.atlas if earlier and has_all else build_atlas(names, tell_of_images)
        self.attire = attire = attire_of(city, chosen, dressing, atlas)
        return attire

    def _chosen(self, city: City, theme: str | None) -> str | None:
        themes = self.themes(city) or []
        return theme if theme in themes else next(iter(themes), None)
