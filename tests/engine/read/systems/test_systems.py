"""Reference systems: names, units and axis order."""

import numpy as np
import pyproj
import pytest

import gml
import shapes
from checking import check_text
from citygauge.read.systems.srs_names import parse_srs_name
from engine.read.reading import CUBE, assert_faulty_cube, codes, draw, only, read

BOX = shapes.box()
FAULTY = [*BOX[:3], shapes.flipped(BOX[3]), *BOX[4:]]


def projected(shape, east, north, north_first=False):
    return shapes.mapped(shape, lambda p: (p + np.array([east, north, 0]))[[1, 0, 2] if north_first else [0, 1, 2]])


def in_degrees(shape, longitude, latitude, north_first):
    scale = np.array([1 / 111_320 / np.cos(np.radians(latitude)), 1 / 111_100, 1])
    return projected(shapes.mapped(shape, lambda p: p * scale), longitude, latitude, north_first)


def size(text, **options):
    report, (batch,) = draw(text, **options)
    return report, np.ptp(batch.mesh.points, axis=0)


@pytest.mark.parametrize(
    ("label", "names"),
    [
        (
            "EPSG:25832",
            "EPSG:25832|epsg:25832|EPSG: 25832|EPSG25832|25832|urn:ogc:def:crs:EPSG::25832"
            "|urn:ogc:def:crs:EPSG:6.12:25832"
            "|URN:X-OGC:DEF:CRS:EPSG:25832|http://www.opengis.net/def/crs/EPSG/0/25832|https://epsg.io/25832"
            "|http://www.opengis.net/gml/srs/epsg.xml#25832|urn:adv:crs:ETRS89_UTM32|urn:adv:crs:ETRS89_UTM32-h",
        ),
        (
            "EPSG:25832+5783",
            "EPSG:25832+5783|EPSG:25832,EPSG:5783|urn:ogc:def:crs,crs:EPSG:6.12:25832,crs:EPSG:6.12:5783"
            "|urn:adv:crs:ETRS89_UTM32*DE_DHHN92_NH|http://www.opengis.net/def/crs-compound"
            "?1=http://www.opengis.net/def/crs/EPSG/0/25832&2=http://www.opengis.net/def/crs/EPSG/0/5783",
        ),
        ("EPSG:31468+7837", "urn:adv:crs:DE_DHDN_3GK4_BY120*DE_DHHN2016_NH"),
        ("EPSG:4326", "urn:ogc:def:crs:OGC:1.3:CRS84|CRS:84"),
        ("ESRI:102718", "ESRI:102718|urn:ogc:def:crs:ESRI::102718"),
        ("IGNF:LAMB93", "urn:ogc:def:crs:IGNF::LAMB93|IGNF:LAMB93|https://www.opengis.net/def/crs/IGNF/0/LAMB93"),
        ("IGNF:LAMB93+5720", "urn:ogc:def:crs,crs:IGNF::LAMB93,crs:EPSG::5720"),
    ],
)
def test_spellings(label, names):
    assert {name: parse_srs_name(name).label for name in names.split("|")} == dict.fromkeys(names.split("|"), label)


@pytest.mark.parametrize(
    ("srs", "east", "north"),
    [("EPSG:31467", 3_458_000, 5_438_000), ("EPSG:3006", 674_000, 6_580_000), ("EPSG:25832", 458_000, 5_438_000)],
)
@pytest.mark.parametrize("north_first", [False, True])
def test_the_area_of_use_decides_the_axis_order(srs, east, north, north_first):
    report = read(gml.house(projected(FAULTY, east, north, north_first)), srs=srs)
    assert_faulty_cube(report)
    assert report.crs_note == f"Read as metres, {'northing' if north_first else 'easting'} first."


@pytest.mark.parametrize(
    ("srs", "longitude", "latitude", "north_first"),
    [
        ("http://www.opengis.net/def/crs/EPSG/0/6697", 139.7, 35.6, True),
        ("EPSG:6697", 139.7, 35.6, False),
        ("EPSG:4979", -122.5, 37.7, False),
        ("EPSG:4937", 8.4, 49.0, False),
        ("urn:ogc:def:crs:EPSG::4979", 8.4, 49.0, True),
        ("urn:ogc:def:crs:OGC:1.3:CRS84", 8.4, 49.0, False),
    ],
)
def test_degrees_become_metres_and_findings_stay_in_degrees(srs, longitude, latitude, north_first):
    report, extent = size(gml.city(gml.house(in_degrees(FAULTY, longitude, latitude, north_first)), srs=srs))
    assert_faulty_cube(report)
    assert extent == pytest.approx([10, 10, 10], abs=0.2)
    expected = (latitude, longitude) if north_first else (longitude, latitude)
    assert only(report, 307).location[:2] == pytest.approx(expected, abs=1e-3)


def test_right_angles_tell_the_order_of_degrees():
    house = shapes.moved(shapes.turned(FAULTY, 3, upright=True), -np.array(shapes.UTM))
    report = read(gml.house(in_degrees(house, 13.4, 52.5, False)), srs="EPSG:4326")
    assert_faulty_cube(report)
    assert report.crs_note == "Read as degrees, longitude first."


@pytest.mark.parametrize(
    ("srs", "height"), [("EPSG:2263", 3.048), ("ESRI:102718", 3.048), ("EPSG:2263+6360", 3.048), ("EPSG:2263+5703", 10)]
)
def test_feet(srs, height):
    report, extent = size(gml.city(gml.house(projected(FAULTY, 987_000, 212_000)), srs=srs))
    assert_faulty_cube(report)
    assert extent == pytest.approx([3.048, 3.048, height], abs=1e-4) and "feet" in report.crs_note


def test_tolerances_are_metres_in_a_file_in_feet():
    bent = [[(0, 0, 0), (30, 0, 0), (30, 30, 0.1), (0, 30, 0)]]  # 0.025 from its plane
    assert codes(read(gml.polygon(projected(bent, 987_000, 212_000)), srs="EPSG:2263")) == []
    assert codes(read(gml.polygon(projected(bent, 458_000, 5_438_000)))) == [203]


@pytest.mark.parametrize(
    ("srs", "longitude", "latitude"),
    [
        *((srs, 10, 60) for srs in ("EPSG:3857", "EPSG:3785", "EPSG:900913", "EPSG:3395", "ESRI:102100")),
        *((srs, 10, -45) for srs in ("ESRI:102113", "ESRI:54004", "IGNF:WGS84WMSV")),
        ("EPSG:3832", 150, 50),
        ("EPSG:3994", 170, -30),  # true to scale at 41° south
    ],
)
def test_mercator_is_scaled_to_true_metres(srs, longitude, latitude):
    ground = pyproj.Proj(proj="sterea", lon_0=longitude, lat_0=latitude, ellps="WGS84")
    mercator = pyproj.Proj(srs)
    house = shapes.mapped(BOX, lambda p: (*mercator(*ground(*p[:2], inverse=True)), p[2]))
    report, extent = size(gml.city(gml.house(house), srs=srs))
    assert codes(report) == [] and extent == pytest.approx([10, 10, 10], abs=0.05)


@pytest.mark.parametrize(("longitude", "latitude"), [(8.4, 49.0), (-70.6, -33.4), (139.7, 35.6)])
def test_geocentric_coordinates_stand_upright(longitude, latitude):
    local = pyproj.Transformer.from_pipeline(f"+proj=topocentric +ellps=WGS84 +lon_0={longitude} +lat_0={latitude}")
    house = shapes.mapped(shapes.box(high=(10, 20, 30)), lambda p: local.transform(*p, direction="INVERSE"))
    report, extent = size(gml.city(gml.house(house), srs="EPSG:4978"))
    assert codes(report) == [] and extent == pytest.approx([10, 20, 30], abs=0.01)


@pytest.mark.parametrize(
    ("srs", "east", "north", "north_first", "unit"),
    [
        ("EPSG:25832+5715", 458_000, 5_438_000, False, 1),
        ("EPSG:25832+6358", 458_000, 5_438_000, False, 0.3048006),
        ("urn:ogc:def:crs,crs:EPSG::2180,crs:EPSG::5715", 567_000, 244_000, True, 1),
    ],
)
def test_depths_are_turned_up_and_findings_keep_them(srs, east, north, north_first, unit):
    sunk = shapes.mapped(projected(FAULTY, east, north, north_first), lambda p: (p[0], p[1], 30 - p[2]))
    report, (batch,) = draw(gml.city(gml.house(sunk), srs=srs))
    assert_faulty_cube(report)
    assert batch.mesh.points[:, 2].max() == pytest.approx(-20 * unit) and 20 <= only(report, 307).location[2] <= 30
    assert report.crs_note.endswith("Depths are turned into heights.")


@pytest.mark.parametrize("srs", ["EPSG:25832+99999", "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::999999"])
def test_an_unknown_height_system_is_a_warning(srs):
    report = read(gml.house(projected(FAULTY, 458_000, 5_438_000)), srs=srs)
    assert_faulty_cube(report, [808])
    assert "The height system EPSG:99999" in only(report, 808).message


@pytest.mark.parametrize(("heights", "expected"), [("5783", []), ("5715", [807]), ("6360", [807])])
def test_a_name_without_heights_goes_only_with_heights_that_are_read_alike(heights, expected):
    house = gml.house(projected(BOX, 458_000, 5_438_000))
    house = house.replace("<gml:Polygon ", f'<gml:Polygon srsName="EPSG:25832+{heights}" ', 1)
    assert codes(read(house, srs="EPSG:25832")) == expected


@pytest.mark.parametrize(
    ("srs", "east", "north", "said"),
    [
        ("EPSG:4326", 458_000, 5_438_000, "cannot be in EPSG:4326"),
        ("EPSG:4326", 0, 0, "cannot be in EPSG:4326"),
        ("EPSG:25832", 0, 0, "cannot be in EPSG:25832"),
        ("EPSG:999999", 0, 0, "is unknown"),
        ("EPSG:5783", 0, 0, "is unknown"),
        ("local", 0, 0, "is unknown"),
    ],
)
def test_a_wrong_or_unknown_name_is_a_warning_that_says_how_it_was_read(srs, east, north, said):
    report = read(gml.house(projected(FAULTY, east, north)), srs=srs)
    assert_faulty_cube(report, [808])
    assert said in only(report, 808).message and "Read as metres, easting first." in only(report, 808).message


def test_an_empty_name_is_none():
    assert_faulty_cube(read(gml.house(FAULTY), srs=" "), [801])


@pytest.mark.parametrize(("srs", "also"), [(None, [801, 808]), ("EPSG:25832", [808]), ("JGD2011", [808])])
def test_degrees_are_known_without_a_name_or_under_a_wrong_one(srs, also):
    report = read(gml.house(in_degrees(FAULTY, 139.7, 35.6, True)), srs=srs)
    assert_faulty_cube(report, also)
    assert "Read as degrees, latitude first." in only(report, 808).message


def test_the_crs_option_overrides_the_file():
    report, extent = size(gml.city(gml.house(projected(FAULTY, 987_000, 212_000))), crs="EPSG:2263")
    assert_faulty_cube(report)
    assert report.crs == "EPSG:2263" and extent[0] == pytest.approx(3.048, abs=1e-4)


@pytest.mark.parametrize(("order", "expected"), [("auto", [308]), ("east-north", [308]), ("north-east", [])])
def test_the_axis_order_option_overrides_the_decision(order, expected):
    report = check_text(gml.city(gml.house(projected(BOX, 0, 0, True)), srs=None), axis_order=order)
    assert codes(report) == [*expected, 801] and ("as requested" in report.crs_note) == (order != "auto")


def test_all_pieces_share_one_frame(any_piece_size):
    houses = [gml.house(in_degrees(BOX, east, 35.6, True), f"f{east}", None) for east in (139.499, 139.501)]
    points = np.concatenate([batch.mesh.points for batch in draw(gml.city(*houses, srs="EPSG:6697"))[1]])
    assert np.ptp(points[:, 0]) == pytest.approx(191, abs=2)


def test_a_finding_is_stated_in_the_system_of_its_own_polygon():
    a, b, c, d = CUBE[1][0]
    feet = [[tuple(value + 500_000 for value in point) for point in (a, c, b, d)]]
    bow = gml.polygon(feet, "bow").replace(">", ' srsName="EPSG:2263">', 1)
    report = read(gml.multi_surface([bow, CUBE[0]]))
    assert only(report, 104).location == pytest.approx(np.mean(feet[0], axis=0))


def test_two_spellings_of_a_doubtful_system_are_one_finding():
    names = ("EPSG:4326", "urn:ogc:def:crs:EPSG::4326")
    solids = (gml.solid(CUBE, prefix=None).replace(">", f' srsName="{name}">', 1) for name in names)
    assert codes(read(*solids)) == [808]
