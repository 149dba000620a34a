"""Whether there are appearances to show, without reading them."""

from citygauge_viewer.city.city import City


def has_appearances(city: City) -> bool:
    return False
