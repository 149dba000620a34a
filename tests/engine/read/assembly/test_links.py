"""Links and ids, within a piece of a file and across pieces."""

import gzip

import pytest

import gml
import shapes
from checking import check_text
from engine.read.reading import CUBE, FAULTY, assert_faulty_cube, codes, line_of, only, point, read
from gml import tag

pytestmark = pytest.mark.usefixtures("any_piece_size")
LINKS = [f"#p{n}" for n in range(6)]
FILLER = gml.house(shapes.moved(CUBE, (50, 0, 0)), "filler", "x")


def linking(href, id="user", name="gen:lod2Geometry"):
    return tag("gen:GenericCityObject", tag(name, href=href), id=id)


@pytest.mark.parametrize("order", [1, -1], ids=["forward", "backward"])
def test_a_solid_of_another_feature_s_polygons(order):
    report = read(*[gml.house(LINKS, "user"), FILLER, gml.generic(gml.multi_surface(FAULTY))][::order])
    assert codes(report) == [307]
    assert (only(report, 307).feature, only(report, 307).polygons, report.counts.polygons) == ("user", ("p3",), 12)


@pytest.mark.parametrize("spelling", ["p{}", " #p{} ", "model.gml#p{}", "#xpointer(id('p{}'))", "#%70{}"])
def test_spellings_of_a_link(spelling):
    solid = gml.house(LINKS, "user")
    for n in range(6):
        solid = solid.replace(f'"#p{n}"', f'"{spelling.format(n)}"')
    assert_faulty_cube(read(solid, gml.multi_surface(FAULTY)))


@pytest.mark.parametrize("order", [1, -1], ids=["forward", "backward"])
def test_a_chain_of_links_through_many_features(order):
    steps = [gml.oriented(f"#o{n + 1}", "+").replace(">", f' gml:id="o{n}">', 1) for n in range(40)]
    features = [gml.solid([*CUBE[:3], "#o0", *CUBE[4:]]), *steps, gml.polygon(FAULTY[3], "o40")]
    report = read(*features[::order])
    assert (codes(report), only(report, 307).polygons, report.counts.polygons) == ([307], ("o40",), 6)
    assert report.counts.valid_features == 41


def test_a_linked_polygon_is_reported_once_and_its_users_are_not_valid():
    a, b, c, d = CUBE[1][0]
    report = read(linking("#bow"), FILLER, gml.generic(gml.polygon([[a, c, b, d]], "bow"), "owner"))
    assert (codes(report), only(report, 104).feature) == ([104], "owner")
    assert [each.feature for each in report.not_checked if each.feature != "owner"] == ["user"]
    assert report.counts.valid_features == 1


def test_a_doubled_id_means_the_one_in_the_same_feature():
    def house(faces, id):
        return gml.building(tag("bldg:lod2Solid", gml.solid(LINKS)), gml.boundary("ClosureSurface", faces), id=id)

    report = read(house(CUBE, "sound"), house(FAULTY, "faulty"))
    assert (codes(report), only(report, 307).feature) == ([307] + [806] * 6, "faulty")


def test_a_doubled_id_elsewhere_means_the_first():
    first, second = gml.polygon(FAULTY[3], "p3"), gml.polygon(CUBE[3], "p3")
    report = read(first, FILLER, second, gml.solid([*CUBE[:3], "#p3", *CUBE[4:]], prefix=None))
    assert codes(report) == [307, 806]


def test_a_doubled_id_is_one_finding_with_its_lines():
    text = gml.city(*(gml.house(CUBE, "twin", prefix) for prefix in "abc"))
    finding = only(check_text(text), 806)
    assert (finding.line, finding.measured, finding.feature) == (12, 3, "twin")
    assert "first in line 4" in finding.message


def test_what_only_looks_like_an_id_is_not_doubled():
    extras = '<!-- gml:id="f1" --><a:row xmlns:a="urn:ade" id="f1" a:id="f1"/><gml:name>gml:id="f1"</gml:name>'
    assert_faulty_cube(read(gml.building(extras, id="other"), gml.house(FAULTY)))


@pytest.mark.parametrize(
    ("href", "said"),
    [
        ("#nowhere", "is dead"),
        ("other.gml#x0", "out of this file"),
        ("https://example.invalid/a.gml#x0", "out of this file"),
        ("#filler", "cannot stand here"),
        ("#spot", "cannot stand here"),
        ("#shell", "contains it"),
    ],
)
def test_a_bad_link_leaves_the_shell_unchecked(href, said):
    shell = gml.composite_surface([*CUBE[:5], tag("x")], id="shell")
    shell = shell.replace("<gml:surfaceMember><x/></gml:surfaceMember>", tag("gml:surfaceMember", href=href))
    text = gml.city(
        gml.generic(tag("gml:Solid", tag("gml:exterior", shell))), FILLER, gml.generic(point(shapes.UTM, "spot"), "f3")
    )
    report = check_text(text)
    assert codes(report) == [805] and said in only(report, 805).message
    assert only(report, 805).line == line_of(text, "xlink:href")
    assert any(302 in each.codes for each in report.not_checked)


def test_a_solid_s_property_must_link_to_a_solid():
    assert codes(read(linking("#x0", name="bldg:lod2Solid"), FILLER)) == [805]


def test_a_circle_through_two_features_ends():
    report = read(gml.composite_surface(["#b"], id="a"), FILLER, gml.composite_surface(["#a"], id="b"))
    assert report.counts.valid_features == 1
    assert 805 in codes(report)


def test_rings_of_linked_points():
    corners = list(dict.fromkeys(corner for face in FAULTY for corner in face[0]))

    def polygon(ring, id):
        links = (tag("gml:pointProperty", href=f"#v{corners.index(corner)}") for corner in [*ring, ring[0]])
        return tag("gml:Polygon", tag("gml:exterior", tag("gml:LinearRing", *links)), id=id)

    solid = gml.solid([polygon(face[0], f"p{n}") for n, face in enumerate(FAULTY)])
    assert_faulty_cube(read(solid, *(point(corner, f"v{n}") for n, corner in enumerate(corners))))


def test_polygons_that_link_to_a_ring_or_a_curve():
    closed = [*FAULTY[3][0], FAULTY[3][0][0]]
    line = gml.line(closed).replace(">", ' gml:id="edge">', 1)
    for boundary in (
        tag("gml:exterior", href="#edge"),
        tag("gml:exterior", tag("gml:Ring", tag("gml:curveMember", href="#edge"))),
    ):
        assert_faulty_cube(read(gml.solid([*CUBE[:3], tag("gml:Polygon", boundary, id="p3"), *CUBE[4:]]), line))


def test_a_link_to_a_curve_of_a_ring_is_no_fault():
    edge = gml.line([*CUBE[0][0], CUBE[0][0][0]]).replace(">", ' gml:id="edge">', 1)
    face = tag("gml:Polygon", tag("gml:exterior", tag("gml:Ring", tag("gml:curveMember", edge))))
    assert codes(read(tag("gml:MultiCurve", tag("gml:curveMember", href="#edge")), face)) == []


def test_a_link_into_a_broken_feature_spares_the_other_links():
    deep = "<a>" * 200 + "</a>" * 200
    broken = gml.building(deep, tag("bldg:lod2MultiSurface", gml.multi_surface(CUBE[:1], "lost")), id="broken")
    both = gml.building(tag("bldg:lod2Solid", gml.solid(LINKS)), tag("bldg:lod3MultiSurface", href="#lost0"), id="user")
    assert codes(read(both, broken, gml.multi_surface(FAULTY))) == [307, 805, 901]


def solid_round(href):
    return tag("gml:Solid", tag("gml:exterior", href=href))


def blamed(report):
    return sorted((each.code, each.feature) for each in report.findings)


@pytest.mark.parametrize("order", [1, -1], ids=["forward", "backward"])
def test_solids_that_share_an_open_shell_are_both_open(order):
    owner = tag("gml:Solid", tag("gml:exterior", gml.composite_surface(CUBE[1:], id="shell")))
    report = read(*[gml.generic(owner, "owner"), gml.generic(solid_round("#shell"), "user")][::order])
    assert (blamed(report), report.counts.invalid_features) == ([(302, "owner"), (302, "user")], 2)


def test_a_linked_solid_is_reported_once():
    report = read(linking("#s"), gml.generic(gml.solid(CUBE[1:], id="s"), "owner"), linking("#s", "other"))
    assert (blamed(report), report.counts.unchecked_features, report.counts.solids) == ([(302, "owner")], 2, 1)


def test_a_sound_wall_of_a_faulty_solid_spoils_nothing():
    report = read(linking("#p2"), gml.generic(gml.solid(CUBE[1:]), "owner"))
    assert (blamed(report), report.counts.valid_features) == ([(302, "owner")], 1)


def test_a_surface_in_two_pieces_stays_so_when_another_feature_joins_them():
    report = read(gml.composite_surface(CUBE[:2], id="c"), gml.composite_surface(["#c", CUBE[2]], "q"))
    assert (blamed(report), report.counts.valid_features) == ([(305, "f1")], 0)


def test_a_surface_in_two_pieces_stays_so_when_its_own_solid_joins_them():
    walls = tag("bldg:lod2MultiSurface", gml.multi_surface([gml.composite_surface(CUBE[:2], id="c")]))
    assert codes(read(gml.building(tag("bldg:lod2Solid", gml.solid(["#c", *CUBE[2:]], prefix="q")), walls))) == [305]


def test_a_reversed_face_of_a_surface_that_is_also_in_a_shell_is_one_finding():
    walls = tag("bldg:lod2MultiSurface", gml.multi_surface([gml.composite_surface(FAULTY[:4], id="c")]))
    assert_faulty_cube(read(gml.building(tag("bldg:lod2Solid", gml.solid(["#c", *CUBE[4:]], prefix="q")), walls)))


def test_overlapping_members_stay_so_when_another_composite_links_to_them():
    own = gml.composite_solid([CUBE, shapes.moved(CUBE, (4, 4, 4))]).replace(">", ' gml:id="c">', 1)
    report = read(own, tag("gml:CompositeSolid", tag("gml:solidMember", href="#c")))
    assert (501, "f1") in blamed(report) and report.counts.valid_features == 0


@pytest.mark.parametrize("order", [1, -1], ids=["forward", "backward"])
def test_a_closed_surface_may_bound_the_solid_of_another_feature(order):
    closed, unused = gml.composite_surface(CUBE, id="c"), gml.composite_surface(CUBE, "q", id="d")
    features = [gml.generic(closed, "owner"), FILLER, gml.generic(solid_round("#c"), "user"), gml.generic(unused, "z")]
    assert blamed(read(*features[::order])) == [(309, "z")]


def test_a_link_to_a_faulty_tin_is_not_valid():
    corners = [face[0][0] for face in CUBE[:1]] * 2
    report = read(gml.tin(corners).replace(">", ' gml:id="t">', 1), linking("#t"))
    assert (blamed(report), report.counts.unchecked_features) == ([(321, "f1")], 1)


def test_ids_are_compared_by_their_characters():
    report = read(gml.house(CUBE, "H&#246;he"), gml.house(CUBE, "Höhe", "q"), gml.house(CUBE, "H&#xF6;he", "r"))
    assert (codes(report), only(report, 806).measured) == ([806], 3)


def test_a_link_finds_an_id_that_is_spelled_with_a_reference():
    solid = gml.solid([*CUBE[:3], "#p&#51;", *CUBE[4:]], prefix=None)
    assert_faulty_cube(read(solid, gml.polygon(FAULTY[3], "&#112;3")))


@pytest.mark.parametrize("attributes", ['gml:id="p3" id="x0"', 'id="x0" gml:id="p3"'])
def test_a_gml_id_wins_over_a_plain_id(attributes):
    wall = gml.polygon(FAULTY[3], "p3").replace('gml:id="p3"', attributes)
    assert_faulty_cube(read(gml.solid([*CUBE[:3], "#p3", *CUBE[4:]], prefix=None), wall, gml.building(id="x0")))


def test_a_packed_file_may_link_by_its_own_name():
    text = gml.city(gml.house(LINKS, "user").replace('"#', '"a.gml#'), gml.generic(gml.multi_surface(FAULTY)))
    assert_faulty_cube(check_text(gzip.compress(text.encode()), "a.gml.gz"))
