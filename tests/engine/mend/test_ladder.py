"""Each step of the ladder makes the edit that a modeller would, and no larger one."""

import numpy as np
import pytest

import gml
from checking import codes
from citygauge.mend import ladder
from examples import EXAMPLES
from repairing import Model, points_of, repair
from shapes import ELL, SQUARE, UTM, box, cell, flat, flipped, inside_out, moved, prism, tent

A, B, C, D = moved(SQUARE, UTM)
CUBE = moved(box(), UTM)
FLOOR, ROOF, *WALLS = CUBE


def at(*points):
    return moved(list(points), UTM)


def rings(result):
    return [
        [points_of(ring)[:-1].tolist() for ring in each.iter("{*}LinearRing")] for each in Model(result.text).polygons
    ]


def actions(result):
    return [str(edit.action) for feature in result.features for edit in feature.edits]


@pytest.mark.parametrize(
    "polygon",
    [
        gml.polygon([[A, B, C, D]], close=False),
        gml.polygon([[A, B, B, C, D]]),
        gml.polygon([[A, B, *at((15, 0, 0)), B, C, D]]),
        gml.polygon([[A, B, C, D], at((2, 2, 0), (3, 3, 0), (4, 4, 0))]),
    ],
    ids=["open", "repeated", "spike", "hole without area"],
)
def test_tidying_gives_the_text_of_the_sound_polygon(polygon):
    assert repair(polygon).text == gml.city(gml.generic(gml.polygon([[A, B, C, D]])))


def test_a_hole_is_turned_and_keeps_its_first_point():
    hole = at((2, 2, 0), (4, 2, 0), (4, 4, 0))
    assert rings(repair(gml.polygon([[A, B, C, D], hole])))[0][1] == [list(hole[n]) for n in (0, 2, 1)]


def test_a_crossed_ring_takes_its_order_from_its_neighbours():
    a, b, c, d = ROOF[0]
    result = repair(gml.house([FLOOR, [[a, c, b, d]], *WALLS]))
    assert result.text == gml.city(gml.house(CUBE))


def test_a_crossed_ring_without_neighbours_is_split_where_it_crosses():
    result = repair(gml.multi_surface([[[A, C, B, D]]]))
    assert (result.left, sum(Model(result.text).areas().values())) == ([], pytest.approx(50))
    assert all(list(at((5, 5, 0))[0]) in ring for (ring,) in rings(result))


def test_a_reversed_face_changes_one_line():
    before = gml.city(gml.house([FLOOR, flipped(ROOF), *WALLS]))
    result = repair(gml.house([FLOOR, flipped(ROOF), *WALLS]))
    changed = [new for old, new in zip(before.splitlines(), result.text.splitlines(), strict=True) if old != new]
    assert (result.left, actions(result), len(changed)) == ([], ["reverse"], 1)


def test_a_t_junction_gets_the_neighbours_point_and_nothing_moves():
    a, b, c, d = ROOF[0]
    result = repair(gml.house([FLOOR, [[a, *at((4, 0, 10)), b, c, d]], *WALLS]))
    assert (result.left, actions(result), result.features[0].largest_move) == ([], ["insert_points"], 0)


def test_a_narrow_gap_is_welded_and_the_ground_stays():
    (south,) = WALLS[0]
    result = repair(gml.house([FLOOR, ROOF, [[*at((0, -0.02, 0)), *south[1:]]], *WALLS[1:]]))
    assert result.text == gml.city(gml.house(CUBE))
    assert result.features[0].largest_move == pytest.approx(0.02)


def test_no_point_moves_further_than_allowed():
    (south,) = WALLS[0]
    result = repair(gml.house([FLOOR, ROOF, [[*at((0, -0.02, 0)), *south[1:]]], *WALLS[1:]]), max_move=0.005)
    assert result.features[0].largest_move <= 0.005
    assert (
        np.linalg.norm(np.vstack([r for face in rings(result) for r in face]) - at((0, -0.02, 0)), axis=1).min() < 0.006
    )


@pytest.mark.parametrize(
    ("faces", "volume", "polygons"),
    [
        (inside_out(box()), 1000, 6),
        (box()[1:], 1000, 6),
        ([*box(), box()[1]], 1000, 6),
        ([*cell(0, 0, 0), *cell(1, 0, 0)], 2000, 10),
        ([*box(), *box((5, 5, 5), (15, 15, 15))], 1875, 12),
        ([*box(), *box((2, 2, 2), (4, 4, 4))], 1000, 6),
    ],
    ids=["inside out", "no floor", "doubled", "inner walls", "bodies that cut each other", "a body within"],
)
def test_a_solid_keeps_what_bounds_its_volume(faces, volume, polygons):
    result = repair(gml.house(moved(faces, UTM)))
    model = Model(result.text)
    assert (result.left, model.volume(), len(model.polygons)) == ([], pytest.approx(volume), polygons)


def test_an_overhang_leaves_the_solid_and_stays_in_the_building():
    eaves = [at((0, 0, 10), (0, -1, 10), (10, -1, 10), (10, 0, 10))]
    result = repair(gml.house([*CUBE, eaves]))
    model = Model(result.text)
    (loose,) = model.root.iter("{*}lod2MultiSurface")
    assert (result.left, model.faces(loose)) == ([], [(model.ids["p6"], 1)])


@pytest.mark.parametrize("other", [cell(3, 0, 0), cell(1, 1, 0), cell(1, 1, 1)], ids=["apart", "an edge", "a point"])
def test_separate_bodies_become_parts_of_a_building_and_an_aggregate_of_anything_else(other):
    faces = moved([*box(), *other], UTM)
    for feature, made in ((gml.house(faces), "BuildingPart"), (gml.solid(faces), "MultiSolid")):
        result = repair(feature)
        model = Model(result.text)
        assert (result.left, model.count(made), model.count("Solid")) == ([], 1, 2)
        assert (model.volume(), result.features[0].largest_move) == (pytest.approx(2000), 0)


def test_a_slightly_bent_roof_is_flattened_and_its_walls_stay_upright():
    def lifted(point):
        return (*point[:2], point[2] + 0.06) if point == ROOF[0][0] else point

    result = repair(gml.house([[[lifted(point) for point in ring] for ring in face] for face in CUBE]))
    assert (result.left, len(rings(result))) == ([], 6)
    assert 0 < result.features[0].largest_move <= 0.05
    assert {tuple(point[:2]) for (ring,) in rings(result) for point in ring} == {each[:2] for each in (A, B, C, D)}


def test_a_roof_with_a_ridge_is_split_there_and_its_largest_piece_keeps_the_id():
    gable = at((0, 0, 0), (3, 0, 0.3), (10, 0, 0), (10, 8, 0), (3, 8, 0.3), (0, 8, 0))
    result = repair(gml.multi_surface([[gable]]))
    model = Model(result.text)
    assert (result.left, len(model.polygons), result.features[0].largest_move) == ([], 2, 0)
    assert points_of(model.ids["p0"])[:, 0].max() == UTM[0] + 10


def test_a_roof_that_dips_through_the_floor_is_cut():
    result = repair(gml.house(moved(tent((5, 5, -0.01)), UTM)))
    assert result.left == []
    assert Model(result.text).volume() == pytest.approx(2000 / 3, rel=0.01)


def test_a_polygon_that_the_solid_left_out_is_linked_and_not_made_anew():
    surfaces = gml.boundary("WallSurface", moved(prism(ELL), UTM))
    result = repair(gml.building(gml.tag("bldg:lod2Solid", gml.solid([f"#p{n}" for n in range(7)])), surfaces))
    assert (result.left, actions(result), len(rings(result))) == ([], ["link"], 8)


def test_only_the_codes_that_were_asked_for_are_mended():
    a, *rest = FLOOR[0]
    result = repair(gml.house([[[a, a, *rest]], flipped(ROOF), *WALLS]), only=[102])
    assert result.left == [307]
    assert result.features[0].reasons


@pytest.mark.parametrize("count", [5, 6])
def test_loose_surfaces_get_a_solid_that_links_to_them(count):
    building = gml.building(gml.boundary("WallSurface", CUBE[-count:]))
    assert repair(building).text == gml.city(building)
    model = Model(repair(building, add_solids=True).text)
    assert (model.volume(), len(model.polygons), model.areas()["GroundSurface"]) == (
        pytest.approx(1000),
        6,
        600 - 100 * count,
    )


def test_surfaces_that_cannot_close_get_no_solid_and_a_reason():
    result = repair(building := gml.building(gml.boundary("WallSurface", WALLS[:1])), add_solids=True)
    assert result.text == gml.city(building)
    assert "do not close" in result.features[0].reasons[0]


def test_a_lines_repeated_point_goes():
    assert repair(gml.line([A, B, B, C])).text == gml.city(gml.generic(gml.line([A, B, C])))


@pytest.mark.parametrize(
    "geometry",
    [gml.polygon([at((0, 0, 0), (1, 1, 0), (2, 2, 0))]), gml.line([A, A]), gml.solid([[moved(flat(ELL), UTM)]])],
    ids=["no area", "no length", "no volume"],
)
def test_what_could_only_be_deleted_whole_stays_and_says_why(geometry):
    result = repair(geometry)
    assert result.text == gml.city(gml.generic(geometry))
    assert result.left and result.features[0].reasons


@pytest.mark.parametrize("code", [code for code in EXAMPLES if code < 600])
def test_no_example_gets_worse(code):
    example = EXAMPLES[code]
    before, result = codes(example.feature, **example.options), repair(example.feature, **example.options)
    left = [each for each in result.left if each < 600]
    assert set(left) <= set(before)
    assert len(left) < len(before) or result.text == gml.city(example.feature)
    assert not left or all(each.reasons for each in result.features)


def test_a_fault_of_the_program_costs_only_its_feature(monkeypatch):
    def stitch(piece, *arguments):
        if len(piece.faces) == 8:
            raise ZeroDivisionError("planted")
        return real(piece, *arguments)

    real = ladder.stitch
    monkeypatch.setattr(ladder, "stitch", stitch)
    unlucky = gml.house(inside_out(moved(prism(ELL), UTM)), "unlucky", "u")
    result = repair(unlucky, gml.house(inside_out(CUBE)))
    assert (result.left, unlucky in result.text) == ([308], True)
    assert "ZeroDivisionError: planted" in result.features[0].reasons[0]


def test_a_courtyard_that_touches_the_outer_wall_is_drawn_back_by_millimetres():
    faces = prism([(0, 0), (10, 0), (10, 5), (10, 10), (0, 10)], holes=[[(2, 2), (5, 8), (10, 5)]])
    wall = [[(10, 0, 0), (10, 5, 0), (10, 10, 0), (10, 10, 10), (10, 5, 10), (10, 0, 10)]]
    result = repair(gml.house(moved([*faces[:3], wall, *faces[5:]], UTM)))
    assert (result.left, Model(result.text).volume()) == ([], pytest.approx(805, abs=0.5))
    assert 0 < result.features[0].largest_move < 0.01


def test_the_change_in_volume_is_that_of_the_moves_and_none_for_a_shell_that_had_no_volume():
    a, b, c, d = ROOF[0]
    for faces in ([*CUBE, ROOF], [FLOOR, [[a, c, b, d]], *WALLS], [FLOOR, *WALLS]):
        assert repair(gml.house(faces)).features[0].volume_change is None
    assert repair(gml.house(inside_out(CUBE))).features[0].volume_change == pytest.approx(0, abs=1e-6)
    bent = [[[(*a[:2], a[2] + 0.06) if point == a else point for point in ring] for ring in face] for face in CUBE]
    result = repair(gml.house(bent))
    heights = [point[2] - UTM[2] for point in rings(result)[1][0]]
    assert result.features[0].volume_change == pytest.approx(100 * (np.mean(heights) - 10.015), abs=0.4)


def test_a_building_gets_its_solid_even_if_its_first_surface_goes():
    inner_wall = [at((0, 0, 0), (10, 10, 0), (10, 10, 10), (0, 0, 10))]
    building = gml.building(gml.boundary("WallSurface", [inner_wall], "a"), gml.boundary("WallSurface", CUBE))
    model = Model(repair(building, add_solids=True).text)
    assert (model.count("WallSurface"), model.volume()) == (1, pytest.approx(1000))


def test_turning_a_hole_changes_no_area():
    ring, hole = flat([(0, 0), (10, 0), (10, 10), (0, 10)]), flat([(2, 2), (4, 2), (4, 4), (2, 4)])
    (feature,) = repair(gml.multi_surface([[ring, hole]])).features
    assert ([each.code for each in feature.before], feature.area_change) == ([208], 0)
