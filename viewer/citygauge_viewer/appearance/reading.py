"""The appearances of the files that a city was made from."""

from collections.abc import Callable

from citygauge_viewer.appearance.dressing import Dressing
from citygauge_viewer.city.city import City


class Cancelled(Exception):
    """The caller no longer wants the result."""


class Appearances:
    def __init__(self) -> None:
        self.themes: list[str] = []  # the default first; "" is that of appearances which name none

    def dressing(self, city: City, theme: str | None = None, cancelled: Callable[[], bool] = bool) -> Dressing:
        """`city` is any state of the one that was read. Without a theme, the default. Raises Cancelled."""
        return Dressing.bare(len(city.faces), len(city.shapes.points))


def read_appearances(city: City, cancelled: Callable[[], bool] = bool) -> Appearances:
    """`city` is complete, and holds all the text that is needed. Raises Cancelled."""
    return Appearances()
