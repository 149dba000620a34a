"""Where a rule allows several remedies, a finding gives the one that applies, and following it mends the fault."""

import pytest

import gml
from checking import findings
from shapes import box, flipped, moved, prism

FLOOR, ROOF, *WALLS = box()
SHELF = moved(ROOF, (0, 0, -4))


def only(code, *features):
    (found,) = [each for each in findings(*features) if each.code == code]
    return found


def loose(kind, face, *others):
    return gml.building(
        gml.boundary(kind, [face], "x"), *(gml.boundary(k, [f], f"o{n}") for n, (k, f) in enumerate(others))
    )


@pytest.mark.parametrize(
    ("code", "kind", "face", "right_kind"),
    [
        (613, "WallSurface", moved(ROOF, (20, 0, 0)), "RoofSurface"),
        (613, "WallSurface", SHELF, "OuterFloorSurface"),
        (613, "WallSurface", flipped(SHELF), "OuterCeilingSurface"),
        (613, "WallSurface", moved(FLOOR, (20, 0, 0)), "GroundSurface"),
        (612, "RoofSurface", flipped(SHELF), "OuterCeilingSurface"),
        (612, "RoofSurface", WALLS[0], "WallSurface"),
        (611, "GroundSurface", WALLS[0], "WallSurface"),
        (611, "GroundSurface", SHELF, "OuterFloorSurface"),
    ],
)
def test_a_surface_of_the_wrong_type_is_told_the_right_one(code, kind, face, right_kind):
    rest = ("GroundSurface", FLOOR), ("RoofSurface", ROOF)
    assert only(code, loose(kind, face, *rest)).remedy.endswith(f" {right_kind}.")
    assert not [each for each in findings(loose(right_kind, face, *rest)) if each.code > 610]


@pytest.mark.parametrize(("code", "kind", "face"), [(612, "RoofSurface", ROOF), (611, "GroundSurface", FLOOR)])
def test_a_loose_roof_or_ground_in_its_place_is_reversed(code, kind, face):
    building = loose(kind, flipped(face), ("WallSurface", WALLS[0]))
    assert only(code, building).remedy == "It is reversed. Reverse all its rings."


def test_a_tower_that_stands_on_a_roof_without_a_hole():
    lid, *tower = box((3, 3, 10), (6, 6, 14))
    found = only(302, gml.house([FLOOR, ROOF, *WALLS, *tower]))
    assert "in the middle of p1, which has no hole" in found.message
    faces = [FLOOR, ROOF, *WALLS, *tower]
    hole = [faces[int(each.polygon[1:])][0][each.position - 1] for each in found.sources[:4]]
    assert findings(gml.house([FLOOR, [*ROOF, hole], *WALLS, *tower])) == []
    assert only(306, gml.house(faces)).remedy == "What touches is the rim of a gap. Mend that first (302)."
    assert sorted(hole) == sorted(lid[0])


def test_a_missing_floor_is_no_missing_hole():
    assert "A face is missing" in only(302, gml.house([ROOF, *WALLS])).message


@pytest.mark.parametrize(("shift", "advice"), [(0.02, "Give the first point"), (3, "No other rim")])
def test_a_loose_piece_is_joined_if_it_is_near(shift, advice):
    found = only(305, gml.house([FLOOR, *WALLS, moved(ROOF, (0, 0, shift))]))
    assert found.remedy.startswith(advice)
    assert found.sources[0].polygon == "p5"


def test_a_closed_piece_beside_an_open_one_is_a_solid_of_its_own():
    found = only(305, gml.house([ROOF, *WALLS, *prism([(20, 0), (22, 0), (20, 2)], 0, 2)]))
    assert found.remedy.startswith("The smallest piece is closed")


@pytest.mark.parametrize(
    ("written", "is_offered"), [("Tool_wall0", True), ("WALL0", True), ("wall0_poly", True), ("wall01", False)]
)
def test_a_dead_link_is_told_the_id_that_nearly_matches(written, is_offered):
    surface = gml.tag("bldg:lod2MultiSurface", gml.multi_surface([gml.polygon(ROOF, written)]))
    linking = gml.tag("bldg:lod3MultiSurface", gml.multi_surface(["#wall0"]))
    assert (f"“{written}”" in only(805, gml.building(surface, linking)).message) == is_offered


def test_another_feature_s_polygon_gets_no_remedy_from_its_surroundings():
    user = gml.building(gml.boundary("WallSurface", ["#x0"]), id="user")
    found = only(613, loose("OuterFloorSurface", SHELF, ("RoofSurface", ROOF)), user)
    assert (found.feature, found.remedy) == ("user", None)
