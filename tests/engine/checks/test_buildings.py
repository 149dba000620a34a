import pytest

import gml
from checking import check, codes, findings, witness
from shapes import ELL, SQUARE, box, cell, flipped, inside_out, prism, tent, turned


def parts(first, second, lod=2):
    return gml.building(gml.part(gml.solid(first), "a"), gml.part(gml.solid(second, prefix="q"), "b", lod))


def loose(faces):
    kinds = {"GroundSurface": faces[:1], "RoofSurface": faces[1:2], "WallSurface": faces[2:]}
    return [gml.boundary(kind, each, kind[0], id=kind) for kind, each in kinds.items()]


def test_overlapping_parts_name_each_other():
    (found,) = findings(parts(box(), box((8, 0, 0), (20, 10, 10))))
    assert (found.code, found.severity, found.feature, found.part) == (601, "warning", "f1", "b")
    assert found.message.startswith("This part overlaps a by 2")


def test_touching_parts_and_other_lods_do_not_overlap():
    assert codes(parts(*turned([prism(ELL), box((4, 4, 0), (12, 12, 6))], 1, upright=True))) == []
    assert codes(parts(box(), box(), lod=1)) == []


def test_parts_with_one_slightly_bent_wall_between_them_do_not_overlap():
    def bend(faces):
        return [
            [[(10.02, 10, 10) if point == (10, 10, 10) else point for point in ring] for ring in face] for face in faces
        ]

    assert codes(parts(bend(box()), bend(cell(1, 0, 0)))) == []


def test_part_whose_only_gaps_have_no_width_is_still_compared():
    slit = box()
    slit[1] = [[(0, 0, 10), (5, 0, 10), *slit[1][0][1:]]]
    assert codes(parts(slit, box((8, 0, 0), (20, 10, 10)))) == [302, 601]
    report = check(parts(slit, cell(1, 0, 0)))
    assert ([each.code for each in report.findings], report.not_checked) == ([801, 302], ())


def test_separate_buildings_are_not_compared():
    assert codes(gml.house(box()), gml.house(box(), "f2", "q")) == []


def test_loose_surfaces_that_would_close():
    (found,) = findings(gml.building(*loose(box())))
    assert (found.code, found.part, found.measured) == (610, None, 0)
    assert found.message.endswith("They would close into a Solid.")


def test_loose_surfaces_show_their_open_edges():
    (found,) = findings(gml.building(*loose(box()[:5])))
    assert found.measured == 4
    assert {x for x, _, _ in witness(found, "segments")} == {0}


def test_building_that_repeats_its_boundary_surfaces_would_close():
    own = gml.tag("bldg:lod2MultiSurface", gml.multi_surface(box(), "m"))
    assert findings(gml.building(own, *loose(box())))[0].message.endswith("They would close into a Solid.")


def test_loose_surfaces_beside_a_solid_are_fine():
    solid = gml.tag("bldg:lod2Solid", gml.solid(["#G0", "#R0", "#W0", "#W1", "#W2", "#W3"]))
    report = check(gml.building(solid, *loose(box()), gml.boundary("RoofSurface", [cell(1, 0, 0)[1]], "eaves")))
    assert ([each.code for each in report.findings], report.counts.polygons) == ([801], 7)


def test_footprint_is_no_volume():
    assert codes(gml.building(gml.tag("bldg:lod0FootPrint", gml.multi_surface([[SQUARE]])))) == []


@pytest.mark.parametrize(
    ("kind", "face", "expected"),
    [
        ("GroundSurface", box()[0], []),
        ("GroundSurface", box()[1], [(611, 180)]),
        ("GroundSurface", gml.oriented(gml.polygon(box()[1])), []),
        ("RoofSurface", tent((5, 5, 60))[5], []),
        ("RoofSurface", flipped(tent((5, 5, 15))[5]), [(612, 135)]),
        ("WallSurface", tent((5, 5, 15))[5], []),
        ("WallSurface", box()[1], [(613, 90)]),
    ],
)
def test_boundary_surface_faces_its_way(kind, face, expected):
    found = findings(gml.building(gml.boundary(kind, [face])), profile="iso19107")
    assert [(each.code, round(each.measured)) for each in found] == expected


def test_inside_out_house_is_one_fault():
    solid = gml.tag("bldg:lod2Solid", gml.solid(["#G0", "#R0", "#W0", "#W1", "#W2", "#W3"]))
    assert codes(gml.building(solid, *loose(inside_out(box())))) == [308]
