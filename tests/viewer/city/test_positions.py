"""A problem's latitude and longitude."""

import numpy as np
import pytest

from citygauge_viewer.city.gauging.positions import latitude_longitude
from places import JENA, SYSTEMS, TOKYO, house_in, metres_from
from viewer.towns import city_of


def gaps(city):
    return np.flatnonzero(city.problems.code == 302).tolist()


def is_at_a_corner(place, position, east=0):
    x, y = metres_from(place, *position[::-1])
    return (abs(x - east - 5), abs(y - 5)) == pytest.approx((5, 5), abs=0.05)


@pytest.mark.parametrize(("place", "srs", "own_order", "_"), SYSTEMS)
def test_a_gap_is_where_its_house_was_built(place, srs, own_order, _):
    city = city_of([house_in(srs, place, own_order)])
    assert is_at_a_corner(place, latitude_longitude(city, *gaps(city)))


def test_it_does_not_matter_where_the_scene_has_put_a_file():
    near, far = house_in("EPSG:25833", JENA, name="b", east=40), house_in("EPSG:6677", TOKYO, True, "c")
    city = city_of([house_in("EPSG:25832", JENA), near], [far])
    first, converted, beside = (latitude_longitude(city, row) for row in gaps(city))
    assert is_at_a_corner(JENA, first) and is_at_a_corner(JENA, converted, 40) and is_at_a_corner(TOKYO, beside)


@pytest.mark.parametrize("claimed", ["site", "EPSG:4326", "EPSG:2056"])
def test_there_is_none_in_an_unknown_or_impossible_system(claimed):
    city = city_of([house_in("EPSG:25832", JENA, claimed=claimed)])
    assert gaps(city)
    assert {latitude_longitude(city, row) for row in range(len(city.problems))} == {None}


def test_what_can_only_be_degrees_is_taken_as_that():
    city = city_of([house_in("EPSG:4326", TOKYO, claimed="site")])
    assert is_at_a_corner(TOKYO, latitude_longitude(city, *gaps(city)))
