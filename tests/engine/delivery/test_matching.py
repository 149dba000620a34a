from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import citygauge
import examples
import gml
from citygauge.delivery import likeness, matching
from citygauge.delivery.matching import pair_up
from citygauge.model.findings import Witness
from deliveries import (
    FAULTS,
    SYSTEMS,
    compared,
    house,
    lifted,
    of_features,
    repeated,
    reversed_at,
    rewritten,
    tile,
    without,
)
from shapes import UTM, box, circle, mapped, moved, prism

# Its south side is two faces in one plane, 2 and 3.
SPLIT = prism([(0, 0), (5, 0), (10, 0), (10, 10), (0, 10)])


def pairs(old, new, **options):
    return pair_up(*(of_features(tile(house(faces, **options), **options)) for faces in (old, new)))


def novelties(files):
    return [[each.novelty for each in file.findings] for file in files]


@given(st.randoms(use_true_random=False), st.sampled_from(list(SYSTEMS)), st.booleans())
def test_findings_are_known_whatever_their_ids_order_lines_and_file(random, system, named):
    def export(name, prefix, shuffle):
        houses = [
            house(
                rewritten(faces, random) if shuffle else faces,
                f"b{code}" if named else None,
                20 * n,
                f"{prefix}{n}_",
                system,
            )
            for n, (code, faces) in enumerate(FAULTS.items())
        ]
        if shuffle:
            houses = ["\n" * random.randrange(9) + each for each in random.sample(houses, len(houses))]
        return tile(*houses, name=name, system=system)

    old, new = export("old/a.gml", "p", False), export("new/b.gml", "q", True)
    assert {each.code for each in old.findings} >= FAULTS.keys()
    (marked,), outcome = compared([old], [new])
    assert (outcome.new, outcome.known, outcome.gone, outcome.remarks) == (0, len(old.findings), (), ())
    assert [replace(each, novelty=None) for each in marked.findings] == list(new.findings)


@given(st.randoms(use_true_random=False), st.sampled_from(list(SYSTEMS)), st.permutations(range(7)), st.integers(0, 2))
def test_the_same_fault_on_another_face_is_new_even_under_the_old_one_s_id(random, system, faces, kind):
    def broken(index):
        (ring,) = SPLIT[index]
        centre = tuple(sum(axis) / 2 for axis in zip(ring[0], ring[1], strict=True))
        twice = [[ring[0], centre, centre, *ring[1:]]]
        own = [[], reversed_at(0, faces=[SPLIT[index]]), [twice]][kind]
        others = rewritten([face for n, face in enumerate(SPLIT) if n != index], random)
        found = tile(house([*own, *others], system=system), system=system).findings
        return [each for each in found if each.code == (302, 307, 102)[kind]], centre

    (old, here), (new, there) = broken(faces[0]), broken(faces[1])
    assert pair_up(old, new) == [0 if kind == 2 and here == there else -1]


@pytest.mark.parametrize("system", SYSTEMS)
def test_a_reversed_face_is_told_from_its_neighbour_in_the_same_plane(system):
    assert pairs(reversed_at(2, faces=SPLIT), reversed_at(3, faces=SPLIT), system=system) == [-1]


def test_a_reversed_wall_is_told_from_the_window_in_it():
    pane = [(4, 0, 4), (7, 0, 4), (7, 0, 7), (4, 0, 7)]
    faces = [*box()[:2], [box()[2][0], pane[::-1]], [pane], *box()[3:]]
    assert pairs(reversed_at(3, faces=faces), reversed_at(2, faces=faces)) == [-1]


@pytest.mark.parametrize("code", [*examples.EXAMPLES, *examples.FILES])
def test_each_rule_s_finding_is_known_again_but_an_unreadable_file_never(code, tmp_path):
    path, options = examples.write_example(code, tmp_path)
    (file,) = citygauge.validate(path, **options).files
    again = [replace(each, line=1, polygons=tuple(f"x{name}" for name in each.polygons)) for each in file.findings]
    assert pair_up(file.findings, again) == [-1 if each.code == 901 else n for n, each in enumerate(again)]


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize(("shift", "expected"), [(0.002, 0), (0.05, -1)])
def test_rounding_leaves_a_place_the_same_and_five_centimetres_do_not(system, shift, expected):
    assert pairs(without(1), moved(without(1), (shift, 0, 0)), system=system) == [expected]


def test_a_single_point_in_degrees_is_not_taken_for_one_a_house_away():
    (old,) = of_features(tile(house(repeated(2, 1))))
    one, other = (replace(old, witnesses=(Witness("points", ((52.5, east, 30.0),)),)) for east in (13.4, 13.4002))
    assert pair_up([one], [other, one]) == [-1, 0]


def test_a_long_gap_is_known_after_rounding_but_not_once_a_corner_has_moved():
    def roofless(outline):
        floor, _, *walls = prism(outline)
        return [floor, *walls]

    outline = circle(40)
    dented = [(x * 0.9, y * 0.9) if n == 5 else (x, y) for n, (x, y) in enumerate(outline)]
    assert pairs(roofless(outline), mapped(roofless(outline), lambda point: point.round(3))) == [0]
    assert pairs(roofless(outline), roofless(dented)) == [-1]


def test_a_polygon_that_bends_more_is_known_and_remarked_on():
    _, outcome = compared([tile(house(lifted(0.1)))], [tile(house(lifted(0.3)))])
    assert (outcome.known, outcome.new, outcome.remarks) == (1, 0, ("1 known finding has grown.",))
    assert pairs(lifted(0.2), lifted(-0.2, corner=(10, 10, 0))) == [-1]


def test_fewer_reversed_faces_are_known_and_more_are_new():
    assert (pairs(reversed_at(2, 3), reversed_at(3)), pairs(reversed_at(3), reversed_at(2, 3))) == ([0], [-1])


def test_a_second_finding_in_the_same_place_is_new_and_the_old_one_keeps_its_mark():
    both = repeated(2, 1)
    both[3] = repeated(3, 0)[3]
    new = tile(house(both)).findings
    assert new[0].location == new[1].location
    assert (pairs(repeated(2, 1), both), pairs(repeated(3, 0), both)) == ([0, -1], [-1, 0])


def test_another_feature_or_lod_in_the_same_place_is_new():
    old = tile(house(without(1))).findings
    for other in (house(without(1), "f2"), house(without(1), None), house(without(1)).replace("lod2", "lod3")):
        assert pair_up(old, tile(other).findings) == [-1]


def test_loose_surfaces_are_known_in_any_order_but_not_in_another_part():
    def loose(faces, part):
        inner = gml.tag("bldg:BuildingPart", gml.boundary("ClosureSurface", moved(faces, UTM)), id=part)
        return tile(gml.building(gml.tag("bldg:consistsOfBuildingPart", inner))).findings

    old = loose(box(), "main")
    assert [each.code for each in old] == [610]
    assert pair_up(old, loose(box()[::-1], "main")) == pair_up(old, loose(box(), "renumbered")) == [0]
    assert pair_up(old, loose(moved(box(), (12, 0, 0)), "annex")) == [-1]


def dead_links(*names, id="f1", east=0):
    return gml.generic(gml.multi_surface([*moved(moved(box()[:1], UTM), (east, 0, 0)), *names], f"{id}p"), id)


def test_dead_links_are_counted_and_the_added_one_is_the_new_one():
    old = tile(dead_links("#a", "#b")).findings
    assert pair_up(old, tile(dead_links("#c", "#b", "#a")).findings) == [-1, 1, 0]
    assert pair_up(old, tile(dead_links("#x", "#y")).findings) == [0, 1]


def test_another_breach_of_the_schema_is_new(tmp_path):
    path, options = examples.write_example(811, tmp_path)
    (old,) = citygauge.validate(path, **options).files[0].findings
    assert pair_up([old], [replace(old, message=old.message.replace("CityModel", "Building")), old]) == [-1, 0]
    assert pair_up([old], [replace(old, message=old.message.replace("CityModel", "Building"))]) == [-1]


def test_a_feature_that_moved_to_a_later_tile_is_known_and_not_gone():
    stays, moves = house(without(1), "a"), [house(without(2), "b", 20), dead_links("#x", id="c")]
    old = [tile(stays, *moves, name="1.gml"), tile(house(box()), name="2.gml")]
    marked, outcome = compared(old, [tile(stays, name="1.gml"), tile(house(box()), *moves, name="2.gml")])
    assert (novelties(marked), outcome.gone) == ([["known"], ["known", "known"]], ())


@pytest.mark.parametrize(
    ("sound", "broken"),
    [
        (lambda east: house(box(), east=east), lambda east: house(without(1), east=east)),
        (lambda east: dead_links(east=east), lambda east: dead_links("#roof", east=east)),
    ],
)
def test_the_same_id_in_another_tile_is_another_feature(sound, broken):
    old = [tile(sound(0), name="1.gml"), tile(broken(1000), name="2.gml")]
    marked, outcome = compared(old, [tile(broken(0), name="1.gml"), tile(sound(1000), name="2.gml")])
    assert (novelties(marked), [each.path for each in outcome.gone]) == ([["new"], []], ["2.gml"])


@pytest.mark.parametrize("names", [("a.gml", "b.gml"), ("a/tile.gml", "b/tile.gml")])
def test_a_fault_of_a_whole_file_stays_with_its_file(names):
    def delivery(folder, *systems):
        return [tile(house(box()), name=f"{folder}/{n}", srs=srs) for n, srs in zip(names, systems, strict=True)]

    old = delivery("week1", gml.SRS, None)
    assert novelties(compared(old, delivery("week2", None, None))[0]) == [["new"], ["known"]]
    assert novelties(compared(old, delivery("week2", None, gml.SRS))[0]) == [["new"], []]


def test_a_renamed_file_is_recognised_by_its_findings_and_an_added_one_takes_nothing():
    first, second = house(without(1), "a"), house(without(1), "b", 20)
    old = [tile(first, name="a1.gml", srs=None), tile(second, name="b1.gml", srs=None)]
    new = [
        tile(each, name=name, srs=None) for each, name in [(house(box()), "c.gml"), (second, "x.gml"), (first, "y.gml")]
    ]
    marked, outcome = compared(old, new)
    assert (novelties(marked), outcome.remarks) == ([["new"], ["known"] * 2, ["known"] * 2], ())


def test_files_of_one_name_in_renamed_folders_are_told_apart_by_their_findings():
    first, second = house(without(1), "a"), house(without(1), "b", 20)
    old = [tile(first, name="a1/tile.gml"), tile(second, name="b1/tile.gml", srs=None)]
    marked, _ = compared(old, [tile(first, name="a2/tile.gml", srs=None), tile(second, name="b2/tile.gml")])
    assert [(each.code, each.novelty) for each in marked[0].findings] == [(801, "new"), (302, "known")]


def test_thousands_on_one_wall_of_one_feature_are_each_tried_against_a_few(monkeypatch):
    (seed,) = tile(house(repeated(2, 1))).findings
    trials = []

    def wall(shift):
        spots = [(UTM[0], UTM[1] + n % 60 * 0.3 + shift, n // 60 * 0.3) for n in range(3400)]
        return [replace(seed, witnesses=(Witness("points", (spot,)),)) for spot in spots]

    def fits(pair):
        trials.append(pair)
        return likeness.CLOSE.fits(pair)

    monkeypatch.setattr(matching, "CLOSE", likeness.CLOSE._replace(fits=fits))
    assert pair_up(wall(0), wall(0.001)[::-1]) == list(range(3400))[::-1]
    assert len(trials) == 3400
