"""The positions of a huge ring are worked out only as they are looked at, and are the same for it."""

import pytest

import gml
from citygauge.read.gml import addresses
from citygauge_viewer.city.rings import written_ring
from shapes import UTM, circle, flat, moved
from viewer import towns


@pytest.mark.parametrize("between", [" ", "\t\r\n "])
def test_they_equal_those_that_are_taken_apart_at_once(monkeypatch, between):
    polygon = gml.polygon([moved(flat(circle(2500, 900)), UTM)]).replace(" ", between)
    city = towns.city_of([gml.generic(polygon)])
    lazy = written_ring(city, 0, 0, -1).positions
    some = [lazy[row] for row in (2500, 7, -2)]
    monkeypatch.setattr(addresses, "_MOST_AT_ONCE", 10**9)
    monkeypatch.setattr(addresses, "_LONGEST_PLAIN", 10**9)
    addresses._positions_in.cache_clear()
    eager = written_ring(city, 0, 0, -1).positions
    assert not isinstance(lazy, list) and len(eager) == 2501
    assert (list(lazy), some, lazy[5:9]) == (eager, [eager[row] for row in (2500, 7, -2)], eager[5:9])
