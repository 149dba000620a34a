"""The problems, states and counts of nodes, finding them, and knowing them again."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gml
from citygauge.model.features import State
from citygauge.model.settings import Settings, Severity
from citygauge.run import pipeline
from citygauge_viewer.city import parts
from citygauge_viewer.city.arriving import intake
from citygauge_viewer.city.listing.search import Filter, matching
from citygauge_viewer.city.mended.versions import Versions
from citygauge_viewer.city.successors import successor
from shapes import box
from viewer import towns
from viewer.furnished import at, cuboid, estate, furniture, room, rooms, surface, villa, with_repeats
from viewer.later import add_versions

SHELL = cuboid((0, 0, 0), (20, 10, 10))


@pytest.fixture(scope="module")
def city():
    return towns.city_of(estate())


def codes(city, *way):
    return city.problems.code[city.problems_of(at(city, *way))].tolist()


def way_to(city, node):
    return "/".join(parts.name_of(city, each) for each in parts.path_to(city, node))


def test_a_node_counts_what_it_holds(city):
    ways = [(), ("Kitchen",), ("Kitchen", "Table"), ("Study",), ("Study", "Chair"), ("RoofSurface",)]
    tallies = [parts.tally(city, at(city, "Villa", *way)) for way in ways]
    assert [(each.state, each.errors, each.parts, each.polygons) for each in tallies] == [
        (State.ERRORS, 6, 14, 32),
        (State.ERRORS, 1, 3, 13),
        (State.VALID, 0, 0, 6),
        (State.ERRORS, 5, 3, 13),
        (State.ERRORS, 2, 0, 6),
        (State.VALID, 0, 0, 1),
    ]


def test_a_faulty_polygon_of_the_solid_is_also_that_of_the_surface_that_links_to_it():
    city = towns.city_of([villa([], towns.with_flipped(SHELL, 2))])
    assert (codes(city, "Villa"), codes(city, "Villa", "South"), codes(city, "Villa", "East")) == ([307], [307], [])
    assert parts.tally(city, at(city, "Villa", "South")).state == State.ERRORS


def test_a_gap_between_walls_is_none_of_theirs():
    city = towns.city_of([villa([], SHELL[1:])])
    (gap,) = city.problems_of(at(city, "Villa"))
    south = at(city, "Villa", "South")
    assert city.faces_of(south)[0] in city.blamed_faces(gap)
    assert (len(city.problems_of(south)), parts.tally(city, south).state) == (0, State.VALID)


def test_an_overlap_is_that_of_both_parts():
    places = {"a": 0, "b": 5, "c": 30}
    held = (gml.part(gml.solid(towns.block(x, x / 2), prefix=name), name) for name, x in places.items())
    city = towns.city_of([gml.building(*held)])
    assert [codes(city, "f1", name) for name in places] == [[601], [601], []]


def test_a_semantic_surface_of_cityjson_has_the_faults_of_its_polygons(tmp_path):
    rings = [ring for (ring,) in with_repeats(box(), 1)]
    vertices = sorted({point for ring in rings for point in ring})
    types = [{"type": f"{kind}Surface"} for kind in ("Ground", "Roof", "Wall")]
    geometry = {
        "type": "Solid",
        "lod": "2",
        "boundaries": [[[[vertices.index(point) for point in ring]] for ring in rings]],
        "semantics": {"surfaces": types, "values": [[0, 1, 2, 2, 2, 2]]},
    }
    objects = {
        "house": {"type": "Building", "children": ["wing"]},
        "wing": {"type": "BuildingPart", "parents": ["house"], "geometry": [geometry]},
    }
    transform = {"scale": [1, 1, 1], "translate": [0, 0, 0]}
    model = {"type": "CityJSON", "version": "2.0", "transform": transform, "CityObjects": objects, "vertices": vertices}
    (path := tmp_path / "a.city.json").write_text(json.dumps(model))
    city = intake.city_of(pipeline.run([str(path)], Settings()))
    assert [codes(city, "house", "wing", each["type"]) for each in types] == [[102], [], []]


@settings(max_examples=10, deadline=None, derandomize=True)
@given(st.lists(st.lists(st.integers(0, 3), max_size=3), min_size=1, max_size=3))
def test_each_room_has_the_faults_that_were_put_into_it(plan):
    inside = [
        room(f"r{n}", 1, *(furniture("", 3 * k, count) for k, count in enumerate(own))) for n, own in enumerate(plan)
    ]
    city = towns.city_of([villa(inside)])
    for n, own in enumerate(plan):
        row = at(city, "Villa", f"r{n}")
        assert [len(city.problems_of(each)) for each in city.nodes_in(row)[1:]] == own
        assert matching(city, Filter(feature=row)).problems.sum() == parts.tally(city, row).errors == sum(own)


@pytest.mark.parametrize(
    ("wanted", "ways", "problems"),
    [
        (Filter(text="chair"), ["Villa/Kitchen/Chair", "Villa/Study/Chair"], 3),
        (Filter(text="STUDY"), ["Villa/Study"], 5),
        (Filter(text="roofsurf"), ["Villa/RoofSurface"], 0),
        (Filter(text="4711"), ["Villa"], 6),
        (Filter(feature_type="Room"), ["Villa/Kitchen", "Villa/Study"], 6),
        (Filter(text="kitchen", feature_type="BuildingFurniture"), ["Villa/Kitchen/Table", "Villa/Kitchen/Chair"], 1),
        (Filter(text="kitchen", feature_type="BuildingFurniture", code=102), ["Villa/Kitchen/Chair"], 1),
        (Filter(text="chair", severity=Severity.WARNING), [], 0),
        (Filter(text="barn", feature_type="Room"), [], 0),
    ],
)
def test_a_filter_leaves_the_matching_nodes_and_their_problems(city, wanted, ways, problems):
    matches = matching(city, wanted)
    assert [way_to(city, row) for row in np.flatnonzero(matches.found.nodes)] == ways
    assert (matches.problems.sum(), matches.tops.sum()) == (problems, bool(ways))


def test_a_polygon_that_is_searched_for_brings_only_its_own_problems(city):
    matches = matching(city, Filter(text="seat1"))
    assert [city.face_id(face) for face in matches.found.faces] == ["seat1"]
    assert [city.findings[row].polygons for row in np.flatnonzero(matches.problems)] == [("seat1",)]


def test_a_node_without_an_id_is_known_again_when_its_namesakes_move_come_or_go(tmp_path):
    def checked(inside):
        return intake.city_of(pipeline.run([towns.write(tmp_path / "a.gml", [villa(inside)])], Settings()))

    kitchen, study = rooms()
    city = checked([kitchen, study])
    chair = at(city, "Villa", "Study", "Chair")
    swapped = checked([study, kitchen])
    assert way_to(swapped, successor(chair, city, swapped)) == "Villa/Study/Chair"
    more = checked([room("Study", 11, furniture("Chair", 16), furniture("Chair", 12, 2))])
    assert successor(chair, city, more) == more.nodes_in(at(more, "Villa", "Study"))[2]
    assert successor(at(city, "Villa", "Kitchen", "Chair"), city, more) == -1


def test_what_is_hidden_or_chosen_holds_in_a_later_version(tmp_path):
    city = towns.city_of([villa()])
    versions, floor = Versions(city), surface("FloorSurface", "", [SHELL[0]])
    mended = villa([room("Study", 11, floor, furniture("Desk", 16, 1))])
    state = versions.city(add_versions(versions, city, towns.write(tmp_path / "later.gml", [mended]))[0])
    hidden = parts.hidden_features(state, [at(city, "Villa", "Study", "FloorSurface")], []) & ~state.retired
    assert np.flatnonzero(hidden).tolist() == [at(state, "Villa", "Study", "FloorSurface")]
    assert matching(state, Filter(feature=at(city, "Villa", "Study"))).problems.sum() == 1
