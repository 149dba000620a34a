"""Which ordinate is the easting, where the area of use leaves that to the spelling and the geometry."""

import json

import numpy as np
import pyproj
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyproj.database import query_crs_info

import gml
import shapes
from checking import check_text
from citygauge.read.cityjson import model as json_model
from citygauge.read.cityjson import sampling as json_sampling
from citygauge.read.gml import model as gml_model
from citygauge.read.gml import split
from citygauge.read.systems import survey
from engine.read.reading import codes, draw, drawn_points, json_lines, only, read

KRAKOW = (567_000, 244_000, 200)  # in EPSG:2180, whose area of use holds it in both orders
URN, BARE = "urn:ogc:def:crs:EPSG::2180", "EPSG:2180"
BOX = shapes.box()
TERRAIN = [[[(0, 0, 0), (10, 0, 1), (10, 10, 3)]], [[(0, 0, 0), (10, 10, 3), (0, 10, 1)]]]


def placed(shape, north_first, number=0, origin=KRAKOW):
    """Along a steep street, so that height says nothing about which faces are roofs."""
    shift = np.add(origin, (20 * number, 0, 15 * number))
    return shapes.mapped(shape, lambda p: (p + shift)[[1, 0, 2] if north_first else [0, 1, 2]])


def street(inside_out, north_first):
    return [placed(shapes.inside_out(BOX) if bad else BOX, north_first, n) for n, bad in enumerate(inside_out)]


def houses(solids):
    return [gml.house(faces, f"f{n}", None) for n, faces in enumerate(solids)]


def relief(faces):
    return gml.tag("dem:TINRelief", gml.tag("dem:tin", gml.triangulated(faces)), id="terrain")


def is_north_first(report):
    (order,) = (each for each in ("northing", "easting", "latitude", "longitude") if each in report.crs_note)
    return order in ("northing", "latitude")


def inverted(report):
    return sorted(finding.feature for finding in report.findings if finding.code == 308)


def as_json(solids, sequence):
    def document(numbered):
        vertices, objects = [], {}
        for number, faces in numbered:
            shell = []
            for (ring,) in faces:
                shell.append([list(range(len(vertices), len(vertices) + len(ring)))])
                vertices += [[int(value) for value in point] for point in ring]
            geometry = {"type": "Solid", "lod": "1", "boundaries": [shell]}
            objects[f"f{number}"] = {"type": "Building", "geometry": [geometry]}
        return {"CityObjects": objects, "vertices": vertices}

    header = {
        "type": "CityJSON",
        "version": "2.0",
        "transform": {"scale": [1, 1, 1], "translate": [0, 0, 0]},
        "metadata": {"referenceSystem": "https://www.opengis.net/def/crs/EPSG/0/2180"},
    }
    if not sequence:
        return json.dumps(header | document(enumerate(solids)))
    features = ({"type": "CityJSONFeature", "id": f"f{each[0]}"} | document([each]) for each in enumerate(solids))
    return json_lines(header | document([]), *features)


@pytest.mark.parametrize("north_first", [False, True])
@pytest.mark.parametrize(
    ("srs", "spelled"),
    [
        (URN, True),
        ("http://www.opengis.net/def/crs/EPSG/0/2180", True),
        ("urn:ogc:def:crs,crs:EPSG::2180,crs:EPSG::9651", True),
        (BARE, False),
        ("EPSG:2180+9651", False),
    ],
)
def test_facing_decides_and_warns_where_it_overrules_the_spelling(srs, spelled, north_first):
    report = read(*houses(street([False, False], north_first)), srs=srs)
    assert is_north_first(report) == north_first and codes(report) == [808] * (north_first != spelled)
    assert all("swapped, or the model is inside out" in finding.message for finding in report.findings)


@pytest.mark.parametrize(("srs", "spelled"), [(URN, True), (BARE, False)])
@pytest.mark.parametrize("geometry", ["line", "wall", "tie", "built tin"])
def test_without_clear_evidence_the_spelling_holds(srs, spelled, geometry):
    features = {
        "line": [gml.line(placed(BOX, True)[0][0])],
        "wall": [gml.building(gml.boundary("RoofSurface", placed([[[(0, 0, 0), (9, 3, 0), (9, 3, 5)]]], True)))],
        "tie": houses(street([False, True], True)),
        "built tin": [gml.tag("dem:TINRelief", gml.tag("dem:tin", gml.tin(placed(TERRAIN, True)[0][0])))],
    }
    report = read(*features[geometry], srs=srs)
    assert is_north_first(report) == spelled and 808 not in codes(report)


@pytest.mark.parametrize("srs", [URN, BARE])
@pytest.mark.parametrize("north_first", [False, True])
@pytest.mark.parametrize("kind", ["terrain", "RoofSurface", "GroundSurface"])
def test_without_solids_roofs_and_terrain_face_up_and_grounds_down(srs, north_first, kind):
    faces = placed(shapes.inside_out(TERRAIN) if kind == "GroundSurface" else TERRAIN, north_first)
    feature = relief(faces) if kind == "terrain" else gml.building(gml.boundary(kind, faces))
    points = drawn_points(gml.city(feature, srs=srs))
    assert points.min(axis=0) == pytest.approx(KRAKOW)


def test_solids_outrank_surfaces():
    report = read(relief(placed(shapes.inside_out(TERRAIN), True)), *houses(street([False], True)), srs=URN)
    assert is_north_first(report) and codes(report) == []


def test_a_thin_hollow_shape_is_judged_by_its_volume():
    yard = [(0, 0), (50, 0), (50, 50), (49, 50), (49, 1), (1, 1), (1, 50), (0, 50)]
    report = read(gml.house(placed(shapes.prism(yard, high=0.2), True)), srs=BARE)
    assert is_north_first(report) and codes(report) == [808]


@pytest.mark.parametrize(
    ("srs", "origin", "north_first"),
    [
        ("urn:ogc:def:crs:EPSG::31467", (3_458_000, 5_438_000, 0), False),  # only one order is in the area
        ("EPSG:31467", (3_458_000, 5_438_000, 0), True),
        ("urn:ogc:def:crs:EPSG::27700", (400_000, 300_000, 0), False),  # both are, but the system is easting first
    ],
)
def test_where_facing_has_no_say_a_model_can_be_inside_out(srs, origin, north_first):
    report = read(gml.house(placed(shapes.inside_out(BOX), north_first, origin=origin)), srs=srs)
    assert codes(report) == [308] and is_north_first(report) == north_first


@pytest.mark.parametrize("north_first", [False, True])
@pytest.mark.parametrize("srs", ["EPSG:4979", "urn:ogc:def:crs:EPSG::4979"])
def test_right_angles_outrank_facing(srs, north_first):
    turned = shapes.moved(shapes.turned(shapes.inside_out(BOX), 3, upright=True), -np.array(shapes.UTM))
    degrees = shapes.mapped(turned, lambda p: p / (111_320 * np.cos(np.radians(52.5)), 111_250, 1))
    report = read(gml.house(placed(degrees, north_first, origin=(13.4, 52.5, 0))), srs=srs)
    assert codes(report) == [308] and is_north_first(report) == north_first


@given(
    st.permutations([True] * 3 + [False] * 7),
    st.booleans(),
    st.sampled_from([URN, BARE, "json", "sequence"]),
    st.sampled_from([1, 5000, 10**7]),
)
def test_neither_cuts_nor_the_order_of_features_matter(inside_out, north_first, form, piece_size):
    solids = street(inside_out, north_first)
    text = gml.city(*houses(solids), srs=form) if form in (URN, BARE) else as_json(solids, form == "sequence")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(split, "CHUNK_BYTES", piece_size)
        patch.setattr(json_model, "BATCH_POLYGONS", piece_size // 200)
        report = check_text(text)
    assert is_north_first(report) == north_first
    assert inverted(report) == [f"f{n}" for n, bad in enumerate(inside_out) if bad]
    assert codes(report).count(808) == (north_first != (form == URN))


@pytest.mark.parametrize("form", [URN, "json", "sequence"])
def test_a_file_too_large_to_sample_whole_is_sampled_all_over(form, monkeypatch):
    monkeypatch.setattr(survey, "ROUND_BYTES", 8000)
    monkeypatch.setattr(json_sampling, "_ROUND_BYTES", 900)
    monkeypatch.setattr(split, "CHUNK_BYTES", 50_000)
    monkeypatch.setattr(json_model, "BATCH_POLYGONS", 200)
    monkeypatch.setattr("citygauge.read.cityjson.vertices._MOST_SENT", 0)
    solids = street([True] * 50 + [False] * 250, form != URN)  # the first 50 would fill all rounds
    report = check_text(gml.city(*houses(solids), srs=form) if form == URN else as_json(solids, form == "sequence"))
    assert is_north_first(report) == (form != URN) and len(inverted(report)) == 50


def test_a_system_that_first_appears_late_is_decided_once(any_piece_size):
    utm = [gml.house(shapes.moved(BOX, shapes.UTM), f"utm{n}", None) for n in range(3)]
    late = [
        each.replace("<gml:Solid", f"<gml:Solid srsName = '{URN}'")
        for each in houses(street([True, False, False, False, True, False], False))
    ]
    report = read(*utm, *late)
    assert inverted(report) == ["f0", "f4"] and "swapped" in only(report, 808).message


@pytest.mark.parametrize("north_first", [False, True])
@pytest.mark.parametrize(("outer", "inner"), [(URN, BARE), (BARE, URN), (BARE + "+9651", URN)])
def test_spellings_of_one_system_share_a_frame(outer, inner, north_first, any_piece_size):
    first, second = houses(street([False, False], north_first))
    report = read(first, second.replace("<gml:Polygon", f'<gml:Polygon srsName="{inner}"', 1), srs=outer)
    assert codes(report) == [] and is_north_first(report) == north_first


@pytest.mark.parametrize(("srs", "origin"), [(gml.SRS, shapes.UTM), ("EPSG:31467", (3_458_000, 5_438_000, 0))])
def test_a_file_whose_order_is_not_in_question_is_not_sampled(srs, origin, any_piece_size, monkeypatch):
    monkeypatch.setattr(gml_model, "sampled_systems", None)
    monkeypatch.setattr(survey, "survey", None)
    assert codes(read(*houses([placed(BOX, False, n, origin) for n in range(3)]), srs=srs)) == []


def box_in(crs):
    """A box of 10 by 20 m amid the area of use, as PROJ writes it in the system's own order; None if it cannot."""
    west, south, east, north = crs.area_of_use.bounds
    longitude, latitude = west + (east - west) % 360 * 0.45, south + (north - south) * 0.55
    ground = pyproj.Proj(proj="sterea", lon_0=longitude, lat_0=latitude, ellps="GRS80")
    meridian = np.degrees(crs.prime_meridian.longitude * crs.prime_meridian.unit_conversion_factor)
    base = pyproj.crs.GeographicCRS(datum=crs.datum)
    try:
        transformer = pyproj.Transformer.from_crs(base, crs)
    except pyproj.exceptions.ProjError:
        return None

    def position(point):
        east, north = ground(*point[:2], inverse=True)
        return (*transformer.transform((east - meridian + 180) % 360 - 180, north), point[2])

    return shapes.mapped(shapes.box(high=(10, 20, 5)), position)


def misread(code):
    """The ways of writing a sound box in this system that are read wrongly."""
    box, wrong = box_in(pyproj.CRS.from_epsg(code)), []
    for name in (f"urn:ogc:def:crs:EPSG::{code}", f"EPSG:{code}") if box else ():
        for swapped in (False, True):
            report = read(gml.house(placed(box, swapped, origin=(0, 0, 0))), srs=name)
            as_spelled = name.startswith("urn") != swapped
            if any(as_spelled or "swapped" not in finding.message for finding in report.findings):
                wrong.append((name, swapped, [finding.message for finding in report.findings]))
    return wrong


def northing_first_codes():
    entries = query_crs_info("EPSG", ["PROJECTED_CRS", "GEOGRAPHIC_2D_CRS"])
    first_axes = ((each.code, pyproj.CRS.from_epsg(each.code).axis_info[0].name.lower()) for each in entries)
    return [code for code, axis in first_axes if axis in ("northing", "southing", "geodetic latitude")]


def test_systems_from_all_over_the_registry():
    """CITYGAUGE_EXAMPLES=3000 tries every one."""
    every = northing_first_codes()
    chosen = every[:: max(1, len(every) // settings().max_examples)]
    assert len(every) > 1500 and [each for code in chosen for each in misread(code)] == []


@pytest.mark.parametrize("code", [3035, 2180, 6677, 5186, 3068, 31256, 4807, 5513, 8044, 32661, 32761])
def test_systems_that_cities_use_and_odd_ones(code):
    assert box_in(pyproj.CRS.from_epsg(code)) and misread(code) == []


@pytest.mark.parametrize("code", [2048, 5513, 2065, 8044])
def test_westings_and_southings_are_drawn_with_north_up(code):
    box = box_in(pyproj.CRS.from_epsg(code))
    report, (batch,) = draw(gml.city(gml.house(box), srs=f"urn:ogc:def:crs:EPSG::{code}"))
    points = batch.mesh.points
    south_west = -np.array(box[0][0])[:, [0, 1] if code == 2048 else [1, 0]].max(axis=0)
    assert codes(report) == [] and points.min(axis=0)[:2] == pytest.approx(south_west)


@pytest.mark.parametrize(("code", "axes"), [(3145, (1, 0)), (3052, (0, 1))])
def test_a_westing_beside_a_northing_does_not_mirror(code, axes):
    box = shapes.mapped(BOX, lambda p: (*np.array([500_000 - p[0], 500_000 + p[1]])[list(axes)], p[2]))
    assert codes(read(gml.house(box), srs=f"urn:ogc:def:crs:EPSG::{code}")) == []


@pytest.mark.parametrize("code", [3031, 3413])
def test_polar_systems_with_easting_first(code):
    report = read(gml.house(box_in(pyproj.CRS.from_epsg(code))), srs=f"urn:ogc:def:crs:EPSG::{code}")
    assert codes(report) == [] and not is_north_first(report)
