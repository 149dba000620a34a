"""The guide's sections on reference systems (1), positions (3) and OrientableSurface (7)."""

import pytest

import gml
import shapes
from checking import check_text
from engine.read.reading import CUBE, FAULTY, assert_faulty_cube, codes, line_of, only, read
from gml import tag

UTM32, UTM33 = "EPSG:25832", "EPSG:25833"


def named(geometry, name):
    return geometry.replace(">", f' srsName="{name}" srsDimension="3">', 1)


def test_geometry_without_a_system_is_one_warning_with_a_count():
    report = read(gml.house(CUBE), gml.house(CUBE, "f2", "q"), srs=None)
    assert codes(report) == [801]
    assert (only(report, 801).measured, only(report, 801).line, only(report, 801).severity) == (12, 5, "warning")


@pytest.mark.parametrize("element", ["gml:Solid", "gml:Polygon", "gml:LinearRing", "gml:posList"])
def test_the_system_may_stand_on_any_enclosing_geometry(element):
    report = read(gml.house(CUBE).replace(f"<{element}", f'<{element} srsName="{UTM32}"'), srs=None)
    assert (codes(report), report.crs) == ([], UTM32)


def test_the_system_is_inherited_from_the_nearest_envelope():
    envelope = tag("gml:boundedBy", tag("gml:Envelope", srsName=UTM33))
    assert read(gml.building(envelope, tag("bldg:lod2Solid", gml.solid(CUBE))), srs=UTM32).crs == UTM33


@pytest.mark.parametrize(("srs", "expected"), [(UTM32, [802]), (gml.SRS, []), ("EPSG:5555", [])])
def test_a_system_without_heights_needs_a_dimension(srs, expected):
    text = gml.city(gml.house(CUBE), srs=srs).replace(' srsDimension="3"', "")
    assert codes(check_text(text)) == expected
    assert codes(check_text(text.replace("<gml:posList", '<gml:posList srsDimension="3"'))) == []


def test_one_primitive_must_not_mix_systems():
    report = read(gml.solid([named(gml.polygon(CUBE[0], "odd"), UTM33), *CUBE[1:]]), srs=UTM32)
    assert codes(report) == [807]
    assert UTM32 in only(report, 807).message and UTM33 in only(report, 807).message


def test_rings_and_positions_must_not_mix_systems():
    hole = shapes.moved(shapes.flat([(2, 2), (2, 4), (4, 4)], 10), shapes.UTM)
    rings = gml.polygon([*CUBE[1], hole]).replace("<gml:LinearRing", f'<gml:LinearRing srsName="{UTM33}"', 1)
    positions = tag("gml:pos", "458000 5438000 0", srsName=UTM33), tag("gml:pos", "458001 5438000 0")
    assert codes(read(rings, tag("gml:LineString", *positions), srs=UTM32)) == [807, 807]


def test_two_spellings_of_one_system_do_not_mix():
    assert codes(read(gml.solid([named(gml.polygon(CUBE[0]), "urn:adv:crs:ETRS89_UTM32"), *CUBE[1:]]))) == []


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("<gml:posList>", "<gml:posList>7 ", "16 numbers do not make whole positions of 3"),
        ("<gml:posList>", '<gml:posList count="4">', "5 positions, but its count says 4"),
        ("<gml:posList>", '<gml:posList srsDimension="5">', "two or three ordinates"),
    ],
)
def test_the_ordinates_must_fit_dimension_and_count(old, new, said):
    text = gml.city(gml.house(CUBE)).replace(old, new, 1)
    report = check_text(text)
    assert codes(report) == [803]
    finding = only(report, 803)
    assert said in finding.message and (finding.polygons, finding.line) == (("p0",), line_of(text, new))
    assert any(302 in each.codes for each in report.not_checked)


def test_a_right_count_is_accepted():
    assert_faulty_cube(read(gml.house(FAULTY).replace("<gml:posList", '<gml:posList count="5"')))


def test_each_pos_must_have_the_dimension():
    assert codes(read(tag("gml:LineString", tag("gml:pos", "458000 5438000 1"), tag("gml:pos", "1 2")))) == [803]


@pytest.mark.parametrize(
    ("word", "said"),
    [
        ("NaN", "not a finite"),
        ("-INF", "not a finite"),
        ("1e999", "too large"),
        ("1,5", "decimal comma"),
        ("1.2.3", "1.2.3"),
        ("１", "１"),
    ],
)
def test_an_ordinate_must_be_a_finite_number(word, said):
    report = read(gml.house(CUBE).replace("458000.0", word, 1), gml.house(CUBE, "f2", "q"))
    assert codes(report) == [804] and said in only(report, 804).message
    assert report.counts.valid_features == 1


def with_fourth(face):
    return gml.solid([*CUBE[:3], face, *CUBE[4:]])


def test_a_minus_sign_reverses_the_base_surface():
    assert codes(read(with_fourth(gml.oriented(gml.polygon(FAULTY[3], "p3"))))) == []
    assert_faulty_cube(read(with_fourth(gml.oriented(gml.polygon(CUBE[3], "p3")))))


@pytest.mark.parametrize("sign", ["+", None])
def test_a_plus_sign_or_none_keeps_the_base_surface(sign):
    assert_faulty_cube(read(with_fourth(gml.oriented(gml.polygon(FAULTY[3], "p3"), sign))))


@pytest.mark.parametrize("sign", ["-1", "", "minus"])
def test_the_sign_must_be_plus_or_minus(sign):
    assert codes(read(with_fourth(gml.oriented(gml.polygon(CUBE[3]), sign)))) == [809]


@pytest.mark.parametrize("count", [0, 2])
def test_an_orientable_surface_has_one_base(count):
    bases = [tag("gml:baseSurface", gml.polygon(face)) for face in CUBE[:count]]
    report = read(gml.multi_surface([tag("gml:OrientableSurface", *bases)]))
    assert codes(report) == [809] and f"{count} base surfaces" in only(report, 809).message


def test_a_reversed_base_is_a_warning_and_two_signs_cancel():
    report = read(with_fourth(gml.oriented(gml.oriented(gml.polygon(CUBE[3], "p3")))))
    assert codes(report) == [810]
    assert (only(report, 810).polygons, only(report, 810).severity) == (("p3",), "warning")
