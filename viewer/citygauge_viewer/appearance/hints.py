"""Whether there are appearances to show, without reading them."""

from citygauge.read.cityjson.addresses import JsonAddresses
from citygauge.read.gml.addresses import GmlAddresses
from citygauge_viewer.city.city import City
from citygauge_viewer.city.tables.records import Stretch


def has_appearances(city: City) -> bool:
    return any(map(tells_of_appearances, city.stretches))


def tells_of_appearances(stretch: Stretch) -> bool:
    """They may be those of any faces of its file."""
    book = stretch.addresses
    if isinstance(book, JsonAddresses):
        return any(text.has_any for text in book.appearances)
    return isinstance(book, GmlAddresses) and book.has_appearances
