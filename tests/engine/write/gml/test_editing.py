"""Edits are written in the file's own manner, and whatever names a polygon names its pieces."""

import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import gml
from citygauge.write.gml.editing.digits import Spelling
from citygauge.write.gml.editing.positions import joined_like
from citygauge.write.gml.editing.tree import new_element, parse_tree, patches_for
from citygauge.write.texturing import continued
from gml import tag
from repairing import Model, id_of, local, points_of, repair, repair_text
from shapes import SQUARE, UTM, box, cell, flipped, mapped, moved

A, B, C, D = moved(SQUARE, UTM)
CUBE = FLOOR, ROOF, *WALLS = moved(box(), UTM)
GABLE = moved([(0, 0, 0), (3, 0, 2), (10, 0, 0), (10, 8, 0), (3, 8, 2), (0, 8, 0)], UTM)
VERSION_3 = (
    'xmlns="http://www.opengis.net/citygml/3.0" xmlns:gml="http://www.opengis.net/gml/3.2" '
    'xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:bldg="http://www.opengis.net/citygml/building/3.0" '
    'xmlns:con="http://www.opengis.net/citygml/construction/3.0" xmlns:app="http://www.opengis.net/citygml/appearance/3.0"'
)


def in_version_3(*content):
    return gml.city(gml.building(*content)).replace(gml.NAMESPACES, VERSION_3)


def children(element):
    return [local(each) for each in element]


@pytest.mark.parametrize(
    ("words", "value", "expected"),
    [
        (["1.500", "2.250"], 3.1, "3.100"),
        (["1.5", "2.25"], 3.0, "3.0"),
        (["1", "2.5"], 3.0, "3"),
        (["1", "2"], 3.14159, "3.142"),
        (["2.5498975024E7"], 25498975.12345, "25498975.123"),
        (["1.000"], -0.0001, "0.000"),
    ],
)
def test_a_new_number_is_written_like_its_neighbours(words, value, expected):
    assert Spelling.like(words).of(value) == expected


def test_a_list_keeps_its_line_for_each_position():
    assert joined_like(b"\n\t1 2\n\t3 4\n", [[b"5", b"6"]] * 3) == b"\n\t5 6\n\t5 6\n\t5 6\n"


@given(st.lists(st.tuples(st.integers(0, 99), st.sampled_from(["after", "before", "detach", "set"])), max_size=6))
def test_patches_turn_the_old_text_into_the_tree(steps):
    text = b"<a>\r\n  <!-- <x> -->\r\n  <b k='1'>t</b><c/>\r\n  <d>\r\n    <e><![CDATA[<]]></e>\r\n  </d>\r\n</a> <f/>"
    root = parse_tree(text)[0]
    for number, step in steps:
        if inner := list(root.walk())[1:]:
            element = inner[number % len(inner)]
            {
                "after": lambda each: each.put_after(each.copy()),
                "before": lambda each: each.put_before(new_element(b"n")),
                "detach": lambda each: each.detach(),
                "set": lambda each: each.set(b"k", b"2"),
            }[step](element)
    patched = bytearray(text)
    for start, end, new in reversed(patches := patches_for(root, text)):
        patched[start:end] = new
    assert patched == b"".join(run.data for run in root.runs())
    assert steps or not patches


@given(st.floats(-5, 15), st.floats(-5, 15))
def test_an_affine_texture_is_continued_exactly(x, y):
    def texture(points):
        return (points - UTM)[..., :2] @ [[0.1, 0.02], [-0.03, 0.2]]

    ring, point = np.array([A, B, C, D]), np.add(UTM, (x, y, 0))
    assert continued([(ring, texture(ring))], point) == pytest.approx(texture(point), abs=1e-3)


def test_the_count_of_a_pos_list_follows():
    text = gml.polygon([[A, B, B, C, D]]).replace("<gml:posList>", '<gml:posList count="6" srsDimension="3">')
    assert 'count="5"' in repair(text).text


def test_coordinates_keep_their_separators():
    def polygon(points):
        text = "|".join(";".join(str(value).replace(".", ",") for value in each) for each in points)
        return tag(
            "gml:Polygon",
            tag(
                "gml:outerBoundaryIs", tag("gml:LinearRing", tag("gml:coordinates", text, cs=";", ts="|", decimal=","))
            ),
        )

    assert repair(polygon([A, B, B, C, A])).text == gml.city(gml.generic(polygon([A, B, C, A])))


def test_a_polygon_alone_in_its_property_becomes_an_aggregate_of_its_pieces():
    result = repair(gml.polygon([GABLE], "p"))
    (holder,) = Model(result.text).root.iter("{*}lod2Geometry")
    assert (result.left, children(holder), children(holder[0])) == ([], ["MultiSurface"], ["surfaceMember"] * 2)


def test_a_patch_gets_its_pieces_beside_it():
    result = repair(tag("gml:Surface", tag("gml:patches", gml.polygon([GABLE], kind="PolygonPatch")), id="s"))
    assert (result.left, children(Model(result.text).ids["s"][0])) == ([], ["PolygonPatch"] * 2)


def test_a_reversed_link_is_repeated_for_each_piece():
    linking = tag("bldg:lod3MultiSurface", gml.multi_surface([gml.oriented("#p0")]))
    model = Model(repair(gml.building(gml.boundary("RoofSurface", [[GABLE]]), linking)).text)
    (holder,) = model.root.iter("{*}lod3MultiSurface")
    assert model.faces(holder) == [(each, -1) for each in model.polygons]
    assert len(model.polygons) == 2


def test_a_face_without_area_takes_its_links_and_its_empty_surface_along():
    sliver = gml.boundary("WallSurface", [[moved([(0, 0, 0), (5, 0, 0), (10, 0, 0)], UTM)]], "x", id="empty")
    links = [f"#p{n}" for n in range(6)]

    def building(more, *surfaces):
        return gml.building(
            tag("bldg:lod2Solid", gml.solid(links + more)), gml.boundary("WallSurface", CUBE), *surfaces
        )

    assert repair(building(["#x0"], sliver)).text == gml.city(building([]))


def test_a_wall_that_two_features_share_is_turned_only_for_the_one_that_has_it_wrong():
    own = gml.house(CUBE, "sound")
    _, _, *walls = faces = moved(cell(1, 0, 0), UTM)
    result = repair(own, gml.house([*faces[:2], *walls[:3], "#p3"], "faulty", "q"))
    assert (result.left, own in result.text) == ([], True)
    assert Model(result.text).volume() == pytest.approx(2000)


def test_a_template_is_mended_once_for_all_its_placements():
    def placed(id, template):
        anchor = tag("referencePoint", tag("gml:Point", tag("gml:pos", "458000 5438000 100")))
        implicit = tag("ImplicitGeometry", template, anchor)
        return tag("gen:GenericCityObject", tag("gen:lod2ImplicitRepresentation", implicit), id=id)

    floor, roof, *walls = box()
    user = placed("user", tag("relativeGMLGeometry", href="#shape"))
    result = repair(
        placed("owner", tag("relativeGMLGeometry", gml.solid([floor, flipped(roof), *walls], id="shape"))), user
    )
    assert (result.left, user in result.text, Model(result.text).volume()) == ([], True, pytest.approx(1000))


@pytest.mark.parametrize(
    ("srs", "to_file"),
    [
        ("EPSG:4979", lambda point: np.array([49 + point[1] / 111_200, 8 + point[0] / 73_000, point[2]]).round(9)),
        ("EPSG:2263", lambda point: (point / 0.3048 + (980_000, 200_000, 0)).round(3)),
    ],
    ids=["degrees", "feet"],
)
def test_moves_are_measured_in_metres_whatever_the_unit(srs, to_file):
    floor, roof, (south,), *walls = box()
    faces = mapped([floor, roof, [[*south[:3], (0, -0.04, 10)]], *walls], to_file)
    result = repair_text(gml.city(gml.house(faces), srs=srs))
    assert result.text == gml.city(gml.house(mapped(box(), to_file)), srs=srs)
    assert result.features[0].largest_move == pytest.approx(0.04, abs=0.001)


def test_in_version_3_texture_coordinates_come_before_their_rings():
    def pairs(points):
        return (np.array(points) - UTM)[:, :2] / 10

    ring = tag("gml:LinearRing", gml.pos_list(closed := [*GABLE, GABLE[0]]), id="r")
    listing = tag(
        "app:TexCoordList",
        tag("app:textureCoordinates", " ".join(map(str, pairs(closed).ravel()))),
        tag("app:ring", "#r"),
    )
    association = tag("app:TextureAssociation", tag("app:target", "#p"), tag("app:textureParameterization", listing))
    texture = tag("app:ParameterizedTexture", tag("app:textureParameterization", association))
    surface = gml.multi_surface([tag("gml:Polygon", tag("gml:exterior", ring), id="p")])
    text = in_version_3(
        tag("appearance", tag("app:Appearance", tag("app:surfaceData", texture))), tag("lod2MultiSurface", surface)
    )
    model = Model(repair_text(text).text)
    assert (
        model.targets()
        == [id_of(each) for each in model.polygons]
        == [id_of(each) for each, _, _ in model.texture_pins()]
    )
    assert len(model.polygons) == 2
    for _, points, found in model.texture_pins():
        assert found == pytest.approx(pairs(points))


def test_in_version_3_a_new_solid_has_a_shell_and_follows_the_boundaries():
    def boundary(face, n):
        return tag("boundary", tag("con:WallSurface", tag("lod2MultiSurface", gml.multi_surface([face], f"p{n}"))))

    result = repair_text(in_version_3(*(boundary(face, n) for n, face in enumerate([ROOF, *WALLS]))), add_solids=True)
    model = Model(result.text)
    assert children(model.ids["f1"]) == ["boundary"] * 6 + ["lod2Solid"]
    assert (model.count("Shell"), model.areas()["GroundSurface"], model.volume()) == (1, 100, pytest.approx(1000))


def test_a_new_part_stands_before_the_address_and_new_lines_are_indented_like_the_old():
    solid = tag("bldg:lod2Solid", gml.solid(moved([*box(), *cell(3, 0, 0)], UTM)))
    depth, lines = 0, []
    for line in gml.city(gml.building(solid, tag("bldg:address"))).replace("\n", "").replace("><", ">\n<").splitlines():
        depth -= line.startswith("</")
        lines.append("  " * depth + line)
        depth += bool(re.fullmatch(r"<[^/?][^<]*[^/]>", line))
    model = Model(text := repair_text("\n".join(lines)).text)
    assert children(model.ids["f1"]) == ["lod2Solid", "consistsOfBuildingPart", "address"]
    for element in model.root.iter("{*}*"):
        assert re.match(" *", text.splitlines()[element.sourceline - 1]).end() == 2 * len(list(element.iterancestors()))
    assert len(points_of(model.ids["p11"])) == 5
