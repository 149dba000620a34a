"""Where things stand in the scene when systems differ."""

import numpy as np
import pyproj
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gml
from citygauge_viewer.city.arriving.intake import city_of as city_from
from shapes import box, moved
from viewer.towns import block, city_of, events_of, face, house, problem, with_flipped

JENA, MUNICH, TOKYO = (11.999, 50.94), (11.57, 48.14), (139.499, 35.6)


def house_at(name, place, srs, offset=(0, 0), faces=None):
    """A cube of 10 m, `offset` metres east and north of a place, written in a system with its easting first."""
    local = pyproj.CRS(proj="aeqd", lon_0=place[0], lat_0=place[1], datum="WGS84")
    crs = pyproj.CRS(srs)
    transformer = pyproj.Transformer.from_crs(local.to_3d(), crs.to_3d(), always_xy=True)
    height_unit = crs.axis_info[0].unit_conversion_factor if crs.is_projected else 1

    def written(x, y, z):
        first, second, third = transformer.transform(x, y, z)
        return first, second, third if crs.is_geocentric else z / height_unit

    faces = [[[written(*point) for point in ring] for ring in each] for each in moved(faces or box(), (*offset, 0))]
    solid = gml.solid(faces, prefix=f"{name}_").replace("<gml:Solid", f'<gml:Solid srsName="{srs}" srsDimension="3"')
    return gml.building(gml.tag("bldg:lod2Solid", solid), id=name)


def points_of(city, name):
    return city.shapes.points.xyz[city.shapes.point_rows(city.faces_of(city.find(name)))]


def middle(city, name):
    points = points_of(city, name)
    return (points.min(0) + points.max(0)) / 2


def distance(city, first, second):
    return np.linalg.norm(middle(city, first) - middle(city, second))


def apart(city, first, second):
    """Whether the second stands wholly east of the first."""
    return points_of(city, second)[:, 0].min() > points_of(city, first)[:, 0].max()


@pytest.mark.parametrize("one_file", [True, False])
@pytest.mark.parametrize(
    ("place", "first", "second"),
    [
        (JENA, "EPSG:25832", "EPSG:25833"),
        (JENA, "EPSG:25832", "EPSG:4258"),
        (JENA, "EPSG:4937", "EPSG:5555"),
        (JENA, "EPSG:4326", "EPSG:5555"),
        (JENA, "EPSG:31468", "EPSG:3035"),
        (JENA, "EPSG:4978", "EPSG:25832"),
        (JENA, "EPSG:25832", "EPSG:4978"),
        (JENA, "EPSG:4978", "EPSG:4936"),
        (TOKYO, "EPSG:6668", "EPSG:6668"),
        (TOKYO, "EPSG:6677", "EPSG:4301"),
        ((13.4, 52.549), "EPSG:3857", "EPSG:3857"),
        ((-73.98, 40.75), "EPSG:2263", "EPSG:32618"),
        ((-73.98, 40.75), "EPSG:32118", "EPSG:2263"),
        ((14.42, 50.08), "EPSG:32633", "EPSG:5513"),
        ((28.9, -26.2), "EPSG:32735", "EPSG:2053"),
        ((2.35, 48.85), "EPSG:2154", "EPSG:4807"),
        ((179.999, -16.8), "EPSG:4326", "EPSG:4326"),
    ],
)
def test_neighbours_stand_at_their_true_distance_whatever_their_systems(place, first, second, one_file):
    houses = house_at("a", place, first), house_at("b", place, second, (300, 400))
    city = city_of(houses) if one_file else city_of(*([each] for each in houses))
    way = middle(city, "b") - middle(city, "a")
    assert np.linalg.norm(way) == pytest.approx(500, abs=2)
    assert way == pytest.approx((300, 400, 0), abs=20)  # grid north is up to 2.4° off
    assert np.ptp(points_of(city, "b")[:, 2]) == pytest.approx(10, abs=0.01)
    assert not any(model.moved for model in city.models)


def test_witnesses_normals_and_picking_follow_a_house_into_the_other_zone(show):
    flipped = house_at("b", JENA, "EPSG:25833", (30, 0), with_flipped(box(), 2))
    scene = show([house_at("a", JENA, "EPSG:25832"), flipped], 307)
    city, row = scene.city, scene.selection.problem
    wall, faces = face(city, "b_2"), city.shapes.faces
    assert faces.normal[wall] == pytest.approx(-faces.normal[face(city, "a_2")], abs=1e-3)  # the zones differ by 4.7°
    root, tip = dict(city.witnesses(row))["normals"]
    assert abs((root - faces.root[wall]) @ faces.normal[wall]) < 1e-3
    assert np.linalg.norm(root - faces.root[wall]) < 5
    assert tip - root == pytest.approx(faces.normal[wall], abs=1e-2)
    assert city.problems.spot[row] == pytest.approx(root)
    assert scene.hit(*scene.view.project(faces.root[wall], scene.size)).face == wall
    in_zone_33 = pyproj.Transformer.from_crs(4326, 25833, always_xy=True).transform(*JENA)
    assert city.findings[row].location[:2] == pytest.approx(in_zone_33, abs=45)


def test_a_template_is_placed_in_the_system_of_each_anchor():
    def placed(name, srs, east, shape):
        x, y = pyproj.Transformer.from_crs(4326, srs, always_xy=True).transform(*JENA)
        anchor = gml.tag("gml:Point", gml.tag("gml:pos", f"{x + east} {y} 0"), srsName=srs, srsDimension=3)
        matrix = gml.tag("transformationMatrix", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1")
        implicit = gml.tag("ImplicitGeometry", matrix, shape, gml.tag("referencePoint", anchor))
        return gml.tag("gen:GenericCityObject", gml.tag("gen:lod2ImplicitRepresentation", implicit), id=name)

    template = gml.tag("relativeGMLGeometry", gml.solid(box(), id="cube"))
    link = gml.tag("relativeGMLGeometry", href="#cube")
    city = city_of([placed("a", "EPSG:25832", 0, template), placed("b", "EPSG:25833", 100, link)])
    assert distance(city, "a", "b") == pytest.approx(100, abs=1)


def test_a_curve_and_its_fault_are_converted_too():
    x, y = pyproj.Transformer.from_crs(4326, 25833, always_xy=True).transform(*JENA)
    knot = gml.line(moved([(0, 0, 0), (4, 4, 0), (4, 0, 0), (0, 4, 0)], (x, y, 0)))
    knot = knot.replace("<gml:LineString", '<gml:LineString srsName="EPSG:25833" srsDimension="3"')
    city = city_of([house_at("a", JENA, "EPSG:25832"), gml.generic(knot, "path")])
    assert distance(city, "a", "path") < 10
    assert city.problems.spot[problem(city, 113).problem] == pytest.approx(middle(city, "path"), abs=0.01)


@pytest.mark.parametrize("one_file", [True, False])
@pytest.mark.parametrize("srs", ["EPSG:25833", "unheard of"])
def test_what_is_far_away_or_in_an_unknown_system_stands_beside_the_rest_with_its_faults(srs, one_file):
    stranger = house_at("b", MUNICH, "EPSG:25833", faces=box()[1:]).replace("EPSG:25833", srs)
    houses = house_at("a", JENA, "EPSG:25832"), stranger
    city = city_of(houses) if one_file else city_of(*([each] for each in houses))
    assert apart(city, "a", "b")
    assert distance(city, "a", "b") < 20
    assert city.models[-1].moved
    gap = problem(city, 302).problem
    assert city.problems.spot[gap] == pytest.approx(middle(city, "b") - (0, 0, 5), abs=0.01)
    assert np.abs(city.witnesses(gap)[0][1] - middle(city, "b")).max() < 6
    above = middle(city, "b")[None] + (1, 2, 50)
    hit = city.shapes.cast(above, above - (0, 0, 100), np.ones(len(city.faces), bool))[1]
    assert hit.tolist() == [face(city, "b_0")]


def test_local_coordinates_are_not_mistaken_for_a_place_near_a_tile_in_degrees():
    local = house("b", box()).replace("<gml:Solid", '<gml:Solid srsName="site"')
    assert distance(city_of([house_at("a", TOKYO, "EPSG:6668")], [local]), "a", "b") < 20


def test_a_tile_in_an_unknown_system_keeps_its_place_if_its_numbers_are_next_door():
    unknown = house("b", block(500)).replace("<gml:Solid", '<gml:Solid srsName="site"')
    assert distance(city_of([house("a", block())], [unknown]), "a", "b") == pytest.approx(500)


def test_a_row_of_tiles_stays_whole_however_long():
    city = city_of(*([house(f"h{n}", block(40_000 * n))] for n in range(4)))
    assert distance(city, "h0", "h3") == pytest.approx(120_000)


def test_a_mistyped_coordinate_neither_spoils_the_conversion_nor_pushes_the_next_file_away():
    houses = [house_at(f"b{n}", JENA, "EPSG:25833", (20 * n, 0)) for n in range(1, 4)]
    houses[0] = houses[0].replace("<gml:posList>2", "<gml:posList>9992", 1)
    city = city_of([house_at("a", JENA, "EPSG:25832")], houses, [house_at("c", MUNICH, "EPSG:25832")])
    assert distance(city, "a", "b3") == pytest.approx(60, abs=0.1)
    assert distance(city, "b3", "c") < 30


@pytest.fixture(scope="module")
def two_towns():
    """The events of six files: three tiles of each town."""
    tiles = [("EPSG:25832", 0), ("EPSG:25833", -200), ("EPSG:4258", 200)]
    places = {"j": JENA, "m": MUNICH}
    return [
        events_of([house_at(f"{town}{x}", place, srs, (x, 0))]) for town, place in places.items() for srs, x in tiles
    ]


@settings(max_examples=25)
@given(order=st.permutations(range(6)))
def test_in_any_order_each_town_keeps_its_shape_and_clear_of_the_other(two_towns, order):
    city = city_from(event for row in order for event in two_towns[row])
    for town in "jm":
        assert distance(city, f"{town}-200", f"{town}200") == pytest.approx(400, abs=0.5)
        assert distance(city, f"{town}0", f"{town}200") == pytest.approx(200, abs=0.5)
    boxes = [np.concatenate([points_of(city, f"{town}{x}") for x in (-200, 0, 200)])[:, :2] for town in "jm"]
    assert ((boxes[0].max(0) < boxes[1].min(0)) | (boxes[1].max(0) < boxes[0].min(0))).any()
    assert np.ptp(city.shapes.points.xyz, axis=0).max() < 2000
