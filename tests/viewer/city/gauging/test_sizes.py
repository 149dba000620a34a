"""Areas, slopes and volumes."""

import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gml
from citygauge.model.settings import Severity
from citygauge.model.volumes import Soundness
from citygauge_viewer.city.gauging.faces import size_of
from citygauge_viewer.city.gauging.volumes import volumes_of, volumes_of_parts, volumes_round
from engine.read.reading import city_json, implicit, json_house
from places import SYSTEMS, house_in
from shapes import ELL, UTM, box, cell, flipped, inside_out, moved, prism, rotation, tent, turned
from viewer.gauging import opened
from viewer.towns import block, face, two_lods, with_flipped

YARD = prism(ELL, 0, 5, [[(1, 1), (1, 3), (3, 3), (3, 1)]])  # 64 m² less 4
CAVITY = inside_out(box((2, 2, 2), (4, 5, 6)))
WITH_CAVITIES = {406: None}


def volumes(*features, severities=None, row=0):
    city = opened(gml.city(*features), severities=severities)
    return [each.cubic_metres or each.soundness for each in volumes_of(city, int(city.tops[row]))]


@given(st.integers(0, 10**6))
def test_area_and_volume_stay_when_a_solid_is_turned_and_moved(seed):
    hollow = gml.solid(turned(tent((3, 4, 16)), seed), turned(CAVITY, seed), prefix="q")
    text = gml.city(gml.generic(gml.solid(turned(YARD, seed)), "yard"), gml.generic(hollow, "hollow"))
    city = opened(text, severities=WITH_CAVITIES)
    found = [volumes_of(city, top)[0].cubic_metres for top in city.tops.tolist()]
    assert found == pytest.approx([300, 1000 + 200 - 24], abs=1e-6)
    roof, (east, north, up) = size_of(city, face(city, "p1")), rotation(seed)[:, 2]
    assert roof.area == pytest.approx(60, abs=1e-7)
    assert roof.tilt == pytest.approx(math.degrees(math.acos(up)), abs=1e-6)
    assert roof.bearing == pytest.approx(math.degrees(math.atan2(east, north)) % 360, abs=1e-5)


@pytest.mark.parametrize(("place", "srs", "own_order", "_"), SYSTEMS)
def test_any_system_gives_metres(place, srs, own_order, _):
    place = place[0] + 0.037, place[1] + 0.043
    city = opened(gml.city(house_in(srs, place, own_order, faces=tent((5, 5, 15))), srs=None))
    slack = 1e-5 if any(code in srs for code in ("3857", "4326", "4937", "4978", "6697")) else 2e-3
    south = size_of(city, face(city, "house_5"))
    assert volumes_of(city, 0)[0].cubic_metres == pytest.approx(1000 + 500 / 3, rel=slack)
    assert (south.area, south.slope) == pytest.approx((25 * 2**0.5, 45), rel=slack)
    assert south.bearing == pytest.approx(180, abs=10 if slack > 1e-5 else 0.001)  # from the north of a grid


def test_a_face_that_is_used_reversed_counts_as_it_is_used():
    faces = block()
    faces[3] = gml.oriented(gml.polygon(flipped(faces[3]), "east"))
    city = opened(gml.city(gml.house(faces)))
    assert volumes_of(city, 0)[0].cubic_metres == pytest.approx(1000)
    assert size_of(city, face(city, "east")) == pytest.approx((100, 90, 90))


@pytest.mark.parametrize("severities", [None, {104: None, 206: None}])
@pytest.mark.parametrize(
    "rings",
    [
        [[(0, 0, 0), (10, 10, 0), (10, 0, 0), (0, 6, 0)]],
        [[(0, 0, 0), (10, 0, 0), (10, 10, 0), (0, 10, 0)], [(20, 0, 0), (20, 3, 0), (23, 3, 0)]],
    ],
)
def test_broken_rings_have_no_area(rings, severities):
    city = opened(gml.city(gml.generic(gml.multi_surface(moved([rings], UTM)))), severities=severities)
    assert size_of(city, 0) is None


def test_each_lod_has_its_own_verdict():
    city = opened(gml.city(two_lods()))
    assert volumes_of(city, 0) == [("1", 1, Soundness.ERRORS, None), ("2", 1, Soundness.SOUND, pytest.approx(1000))]
    assert [each.lod for each in volumes_round(city, face(city, "fine1"))] == ["2"]


@pytest.mark.parametrize(
    ("faces", "severities", "expected"),
    [
        (block()[1:], None, Soundness.ERRORS),
        (block()[1:], {302: None}, Soundness.EXCUSED),
        (with_flipped(block(), 2), {307: Severity.WARNING}, Soundness.EXCUSED),
        (with_flipped(block(), 2), {307: None}, Soundness.NOT_CHECKED),
        ([*block()[1:], "#nowhere"], {805: None}, Soundness.NOT_CHECKED),
    ],
)
def test_what_is_not_known_to_be_closed_has_no_volume_under_any_profile(faces, severities, expected):
    assert volumes(gml.house(faces), severities=severities) == [expected]


def test_a_fault_of_a_linked_polygon_or_solid_counts():
    floor, (roof,), *walls = block()
    twice = gml.boundary("RoofSurface", [[[roof[0], *roof]]], "roof")
    linking = gml.building(gml.tag("bldg:lod2Solid", gml.solid([floor, "#roof0", *walls])), twice)
    assert volumes(linking) == [Soundness.ERRORS]
    open_box = gml.generic(gml.solid(block()[1:], id="s"), "a")
    assert volumes(open_box, gml.building(gml.tag("bldg:lod2Solid", href="#s")), row=1) == [Soundness.ERRORS]


def test_the_members_of_a_composite_add_up_unless_they_overlap():
    def composite(second):
        return gml.generic(gml.composite_solid(moved([cell(0, 0, 0), second], UTM)))

    assert volumes(composite(cell(1, 0, 0))) == [pytest.approx(2000)]
    assert volumes(composite(cell(0.5, 0, 0))) == [Soundness.ERRORS]


@pytest.mark.parametrize(("east", "expected"), [(10, [2000, 1000, 1000]), (5, [None] * 3)])
def test_parts_add_up_unless_they_overlap(east, expected):
    parts = gml.part(gml.solid(block()), "a"), gml.part(gml.solid(block(east), prefix="q"), "b")
    city = opened(gml.city(gml.building(*parts)), severities={601: Severity.WARNING})
    found = volumes_of_parts(city, 0) + volumes_of(city, 0) + volumes_of(city, 1) + volumes_of(city, 2)
    assert [each.cubic_metres for each in found] == pytest.approx(expected)


def test_each_placement_of_a_template_has_its_own_volume():
    mirrored = implicit(gml.solid(box(), id="t"), UTM, "-1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1")
    stretched = implicit("#t", np.add(UTM, (50, 0, 0)), "0 -2 0 0 3 0 0 0 0 0 0.5 0 0 0 0 1")
    both = gml.generic(mirrored, "a"), gml.generic(stretched, "b")
    assert volumes(*both, severities={812: Severity.ERROR}) == [Soundness.ERRORS]
    assert volumes(*both, severities={812: Severity.ERROR}, row=1) == [pytest.approx(3000)]
    faulty = gml.generic(implicit(gml.solid(box()[1:], id="t")), "a")
    assert volumes(faulty, both[1], row=1) == [Soundness.ERRORS]


@pytest.mark.parametrize(("faces", "expected"), [(YARD, [300, 2400, 2400]), (YARD[1:], [None] * 3)])
def test_cityjson(faces, expected):
    vertices, doubled = [], [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1]
    house = json_house(faces, vertices)
    instance = {"type": "GeometryInstance", "template": 0, "transformationMatrix": doubled, "boundaries": [0]}
    templates = {"templates": house["geometry"], "vertices-templates": (np.array(vertices) / 1000).tolist()}
    objects = {"a": house} | {name: {"type": "CityFurniture", "geometry": [instance]} for name in "bc"}
    city = opened(json.dumps(city_json(objects, vertices, **{"geometry-templates": templates})))
    assert [volumes_of(city, top)[0].cubic_metres for top in city.tops.tolist()] == pytest.approx(expected)
