"""A box of 3 by 4 by 12 m has a level diagonal of 5 m, and one of 13 m."""

import json
import re

import numpy as np
import pytest

import gml
from citygauge_viewer.city.gauging.distances import Caveat, between
from citygauge_viewer.scene.marks.tape import written
from engine.read.reading import city_json, implicit, json_house
from places import JENA, SYSTEMS, TOKYO, house_in, written_in
from shapes import UTM, box, mapped, moved
from viewer.gauging import diagonal, opened

BOX = box((0, 0, 0), (3, 4, 12))


def spelled(faces, *decimals):
    return [[[[f"{v:.{n}f}" for v, n in zip(p, decimals, strict=True)] for p in ring] for ring in f] for f in faces]


def measured(city, first=0, second=0):
    return between(city, *diagonal(city, int(city.tops[first]), int(city.tops[second])))


def texts(lengths, unit="m"):
    return [written(figure, unit) for figure in lengths]


@pytest.mark.parametrize(
    ("decimals", "expected"),
    [
        ((3, 3, 3), ["13.000 m", "5.000 m", "12.000 m"]),
        ((1, 1, 1), ["13.0 m", "5.0 m", "12.0 m"]),
        ((3, 3, 2), ["13.00 m", "5.000 m", "12.00 m"]),
        ((0, 0, 2), ["13.00 m", "5.00 m", "12.00 m"]),
        ((12, 12, 12), ["13.000000 m", "5.000000 m", "12.000000 m"]),
    ],
)
def test_there_are_as_many_decimals_as_the_file_has(decimals, expected):
    found = measured(opened(gml.city(gml.house(spelled(moved(BOX, UTM), *decimals)))))
    assert (texts(found.metres), found.feet, found.caveats) == (expected, None, ())


def test_zeros_that_were_dropped_count_and_the_noise_of_floats_does_not():
    noisy = spelled(moved(BOX, np.add(UTM, (20.123, 0.457, 0.251))), 3, 3, 3)
    noisy = [[[[f"{float(v):.17g}" for v in point] for point in ring] for ring in face] for face in noisy]
    text = gml.city(gml.house(spelled(moved(BOX, UTM), 0, 0, 0)), gml.house(noisy, "other", "q"))
    assert re.search(r"\.\d{9}", text)
    assert texts(measured(opened(text)).metres) == ["13.000 m", "5.000 m", "12.000 m"]


def test_a_tenth_of_a_millimetre_survives_forty_kilometres():
    far = spelled(moved(BOX, np.add(UTM, (39_997.0001, -4, 0.0002))), 4, 4, 4)
    city = opened(gml.city(gml.house(spelled(moved(BOX, UTM), 4, 4, 4)), gml.house(far, "far", "q")))
    assert texts(measured(city, 0, 1).metres) == ["40000.0019 m", "40000.0001 m", "12.0002 m"]


@pytest.mark.parametrize(("place", "srs", "own_order", "_"), SYSTEMS)
def test_any_system_gives_metres(place, srs, own_order, _):
    place = place[0] + 0.037, place[1] + 0.043  # off the centre of any frame
    found = measured(opened(gml.city(house_in(srs, place, own_order, faces=BOX), srs=None)))
    is_grid = not re.search("3857|4326|4937|4978|6697|4807", srs)  # whose own scale is up to a thousandth off
    assert [each.value for each in found.metres] == pytest.approx([13, 5, 12], abs=5e-3 if is_grid else 2e-4)


def test_the_decimals_of_degrees_become_those_of_metres():
    faces = spelled(written_in("EPSG:6697", TOKYO, BOX, True), 7, 7, 3)
    found = measured(opened(gml.city(gml.house(faces), srs="urn:ogc:def:crs:EPSG::6697")))
    assert [each.decimals for each in found.metres] == [2, 2, 3]
    assert found.metres.level.value == pytest.approx(5, abs=0.011)


def test_feet_are_given_too():
    faces = spelled(moved(mapped(BOX, lambda point: point * 10), (990_000, 212_000, 30)), 2, 2, 2)
    found = measured(opened(gml.city(gml.house(faces), srs="EPSG:2263")))
    assert texts(found.feet, "ft") == ["130.00 ft", "50.00 ft", "120.00 ft"]
    assert texts(found.metres) == ["39.624 m", "15.240 m", "36.576 m"]


@pytest.mark.parametrize(("scale", "expected"), [(0.001, "13.000 m"), (0.01, "130.00 m"), (0.0005, "6.5000 m")])
def test_the_transform_of_cityjson_gives_size_and_decimals(scale, expected):
    vertices = []
    house = json_house(BOX, vertices)
    document = city_json(
        {"a": house}, vertices, transform={"scale": [scale] * 3, "translate": [458000.1234567, 5438000, 1]}
    )
    assert texts(measured(opened(json.dumps(document))).metres)[0] == expected


def test_a_template_is_measured_as_it_is_placed():
    template, doubled = gml.solid(BOX, id="t"), "0 -2 0 0 2 0 0 0 0 0 2 0 0 0 0 1"
    first = implicit(template, (458000.25, 5438000.5, 100.75))
    second = implicit("#t", (458011.25, 5437998.5, 88.75), doubled)
    city = opened(gml.city(gml.generic(first, "a"), gml.generic(second, "b")))
    assert texts(measured(city, 1, 1).metres) == ["26.00 m", "10.00 m", "24.00 m"]
    assert texts(measured(city, 0, 1).metres) == ["13.00 m", "5.00 m", "12.00 m"]


def test_a_file_that_the_scene_converts_is_measured_on_its_own_map():
    faces = written_in("EPSG:31468", JENA, BOX)
    own = spelled(moved(mapped(BOX, lambda point: point * 100), np.round(faces[0][0][3])), 6, 6, 6)
    city = opened(gml.city(house_in("EPSG:25832", JENA, faces=BOX)), gml.city(gml.house(own), srs="EPSG:31468"))
    assert city.plots[0].island is city.plots[1].island
    assert texts(measured(city, 1, 1).metres) == ["1300.000000 m", "500.000000 m", "1200.000000 m"]
    across = measured(city, 0, 1)
    assert across.caveats == (Caveat.CONVERTED,)
    assert across.metres.level == (pytest.approx(500, abs=1), 2)


def test_versions_that_stand_side_by_side_are_measured_between_their_true_places():
    text = gml.city(gml.house(spelled(moved(BOX, UTM), 2, 2, 2)))
    found = measured(opened(text, text), 0, 1)
    assert (texts(found.metres), found.caveats) == (["13.00 m", "5.00 m", "12.00 m"], (Caveat.SIDE_BY_SIDE,))


def test_files_with_no_common_map_have_no_distance():
    tokyo = gml.city(house_in("EPSG:6677", TOKYO, True, "far", faces=BOX), srs=None)
    found = measured(opened(gml.city(gml.house(moved(BOX, UTM))), tokyo), 0, 1)
    assert (found.metres, found.caveats) == (None, (Caveat.NO_COMMON_MAP,))


def test_a_missing_system_is_owned_up_to():
    other = gml.city(gml.house(moved(BOX, np.add(UTM, (3, 4, 0))), "b"), srs=None)
    found = measured(opened(gml.city(gml.house(moved(BOX, UTM))), other), 0, 1)
    assert (found.metres.level.value, found.caveats) == (pytest.approx(10), (Caveat.SYSTEM_ASSUMED,))
