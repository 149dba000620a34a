import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gml
from citygauge.model.features import State
from citygauge.profiles import make_settings
from citygauge.run import pipeline
from citygauge_viewer.city import revisions
from citygauge_viewer.city.arriving.intake import city_of
from citygauge_viewer.city.listing.arranging import Grouping, Sorting, arrange
from citygauge_viewer.city.listing.entries import entries_of
from citygauge_viewer.city.listing.search import Filter, matching, selection_of_face
from citygauge_viewer.city.mended.versions import Versions
from citygauge_viewer.city.selection import Selection
from shapes import box
from viewer import towns
from viewer.city.test_placement import JENA, MUNICH, house_at
from viewer.later import add_versions
from viewer.towns import block, house, with_flipped


def opened(*paths):
    return city_of(pipeline.run(paths, make_settings()))


def revise(folder, before, after):
    city = opened(towns.write(folder / "before.gml", before))
    versions = Versions(city)
    return city, versions, *add_versions(versions, city, towns.write(folder / "after.gml", after))


def gist(report):
    """All but lines and bytes."""
    findings = [replace(each, line=None, sources=()) for each in report.findings]
    return report.counts, findings, [replace(each, line=None) for each in report.not_checked]


def live_ids(city):
    return [city.ids[top] for top in city.tops]


def variants(place):
    faces = block(30 * place)
    broken = [[faces[0][0][:2]], *faces[1:]]
    return [house(f"h{place}", each) for each in (faces, faces[1:], with_flipped(faces, 2), broken)]


@settings(max_examples=12, deadline=None, derandomize=True)
@given(st.lists(st.tuples(st.integers(0, 3), st.integers(0, 3), st.booleans()), min_size=1, max_size=4))
def test_a_state_reports_what_a_check_of_such_a_file_does(tmp_path_factory, choices):
    folder = tmp_path_factory.mktemp("versions")
    before, after = ([variants(n)[each[side]] for n, each in enumerate(choices)] for side in (0, 1))
    mixed = [new if each[2] else old for old, new, each in zip(before, after, choices, strict=True)]
    city, versions, later, _ = revise(folder, before, after)
    state = versions.city({top: later[top] for top, each in zip(city.tops.tolist(), choices, strict=True) if each[2]})
    fresh = opened(towns.write(folder / "mixed.gml", mixed))
    assert gist(state.reports[0]) == gist(fresh.reports[0])
    assert live_ids(state) == live_ids(fresh)
    assert state.features.state[state.tops].tolist() == fresh.features.state[fresh.tops].tolist()
    assert [len(state.not_checked(top)) for top in state.tops] == [len(fresh.not_checked(top)) for top in fresh.tops]
    assert (~state.retired_faces).sum() == len(fresh.faces)
    assert matching(state, Filter()).problems.sum() == len(fresh.problems)
    assert versions.city({}).reports == city.reports


@pytest.fixture
def street(tmp_path):
    mended = [house(name, block(30 * n)) for n, name in enumerate(("sound", "floorless", "flipped"))]
    return revise(tmp_path, towns.street(), mended)


def test_the_city_as_opened_and_earlier_states_stay_as_they_are(street, tmp_path):
    city, versions, later, _ = street
    top = city.find("floorless")
    state = versions.city({top: later[top]})
    points = state.shapes.points.xyz.copy()
    elsewhere = towns.write(tmp_path / "other.gml", [house(name, block(500)) for name in "abc"])
    add_versions(Versions(city), city, elsewhere)
    add_versions(versions, city, elsewhere)
    versions.city(later)
    assert np.array_equal(state.shapes.points.xyz, points)
    assert (len(city.ids), len(city.findings)) == (len(city.features), len(city.problems))
    assert city.standing.all() and not city.retired.any() and not city.retired_faces.any()
    assert (city.find("floorless"), state.find("floorless"), state.find("a")) == (top, later[top], -1)
    assert state.current(top) == later[top] and state.features.state[later[top]] == State.VALID
    assert len(city.problems_of(top)) == 1 and len(state.problems_of(top)) == 0


def test_a_finding_of_no_batch_follows_its_feature_until_it_is_settled(tmp_path):
    first, faces = house("a", block()), block(30)
    city, versions, later, report = revise(tmp_path, [first, gml.house(faces, "b", "a_")], [first, house("b", faces)])
    doubled, top = [each for each in city.findings if each.code == 806], city.find("b")
    assert doubled and {each.feature for each in doubled} == {"b"}
    state = versions.city({top: later[top]})
    assert len(state.problems_of(later[top])) == len(doubled)
    assert gist(state.reports[0]) == gist(city.reports[0])
    assert state.features.state[later[top]] == city.features.state[top] != State.VALID
    state = versions.city({top: later[top]}, doubled)
    assert gist(state.reports[0]) == gist(report)
    assert state.features.state[later[top]] == State.VALID and not state.standing.any()


def points_of(city, top):
    return city.shapes.points.xyz[city.shapes.point_rows(city.faces_of(top))]


@pytest.mark.parametrize(
    ("place", "srs"), [(JENA, "EPSG:25833"), (JENA, "EPSG:4258"), (JENA, "EPSG:4978"), (MUNICH, "EPSG:4326")]
)
def test_a_later_version_lies_where_the_earlier_did(tmp_path, place, srs):
    own = [house_at("b", place, srs, (40, 0)), house_at("c", place, srs, (9000, 9000))]
    city = opened(
        towns.write(tmp_path / "a.gml", [house_at("a", JENA, "EPSG:25832")]), towns.write(tmp_path / "b.gml", own)
    )
    versions, top = Versions(city), city.find("b")
    later, _ = add_versions(versions, city, towns.write(tmp_path / "alone.gml", own[:1]), model=1)
    state = versions.city(later)
    assert np.abs(points_of(state, later[top]) - points_of(city, top)).max() < 1e-5
    assert set(state.faces.plot[state.faces_of(later[top])]) == set(city.faces.plot[city.faces_of(top)])


def drawn_names(city):
    drawn = np.unique(city.faces.twin[~city.retired_faces])
    assert not city.retired_faces[drawn].any() and not city.retired[city.faces.top[drawn]].any()
    return sorted(city.face_id(face) for face in drawn)


@pytest.mark.parametrize("mended", [["owner"], ["linker"], ["owner", "linker"]])
def test_a_linked_polygon_is_drawn_once_whichever_version_is_shown(tmp_path, mended):
    features = [house("owner", block()), gml.generic(gml.multi_surface(["#owner_1", block(30)[1]], "own"), "linker")]
    city, versions, later, _ = revise(tmp_path, features, features)
    state = versions.city({city.find(name): later[city.find(name)] for name in mended})
    assert drawn_names(state) == drawn_names(city)
    assert gist(state.reports[0]) == gist(city.reports[0])


def tree(name, x, template):
    spot = gml.tag("gml:Point", gml.tag("gml:pos", f"{x} 0 0"))
    matrix = gml.tag("transformationMatrix", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1")
    return gml.generic(gml.tag("ImplicitGeometry", matrix, template, gml.tag("referencePoint", spot)), name)


def grove(faces):
    held, linked = (
        gml.tag("relativeGMLGeometry", gml.solid(faces, id="shape")),
        gml.tag("relativeGMLGeometry", href="#shape"),
    )
    return [tree("lender", 0, held), tree("second", 30, linked), tree("third", 60, linked)]


def test_placements_of_a_template_share_its_findings_across_versions(tmp_path):
    trees = grove(with_flipped(box(), 2))
    city, versions, later, _ = revise(tmp_path, trees, trees)
    for name in ("lender", "second"):
        state = versions.city({city.find(name): later[city.find(name)]})
        assert drawn_names(state) == drawn_names(city)
        for top in state.tops:
            found = selection_of_face(state, state.faces_of(top)[2], state.standing).problem
            assert found >= 0 and state.problems.top[found] == state.find("lender")


def test_a_mended_template_is_counted_once(tmp_path):
    _, versions, later, report = revise(tmp_path, grove(box()[1:]), grove(box()))
    assert gist(versions.city(later).reports[0]) == gist(report)


def test_the_order_of_a_file_of_one_line_is_kept(tmp_path):
    triangle = {"type": "MultiSurface", "lod": "1", "boundaries": [[[0, 1, 1]]]}
    objects = {name: {"type": "Building", "geometry": [triangle]} for name in "zyx"}
    grid = {"scale": [1, 1, 1], "translate": [0, 0, 0]}
    model = {
        "type": "CityJSON",
        "version": "2.0",
        "transform": grid,
        "CityObjects": objects,
        "vertices": [[0, 0, 0], [1, 0, 0]],
    }
    (path := tmp_path / "town.json").write_text(json.dumps(model))
    city = opened(path)
    versions = Versions(city)
    later, _ = add_versions(versions, city, path)
    state = versions.city({city.find("z"): later[city.find("z")]})
    assert live_ids(state) == ["z", "y", "x"] and state.reports == city.reports
    listed = [
        [each.findings[row] for row in arrange(entries_of(each), each.standing, Sorting.PLACE, Grouping.RULE).rows]
        for each in (city, state)
    ]
    assert listed[0] == listed[1] and len(listed[0]) >= 3


def test_a_selection_outlasts_mending_and_undoing(tmp_path):
    both = [house("h", with_flipped(block(), 2)), house("open", block(30)[1:]), house("other", block(60)[1:])]
    city, versions, later, _ = revise(tmp_path, both, [house("h", block()), *both[1:]])
    mended, kept, other = city.tops.tolist()
    state = versions.city({mended: later[mended], kept: later[kept]})
    first, second, third = (Selection.of_problem(city, city.problems_of(top)[0]) for top in city.tops)
    assert revisions.carried_over(first, city, state) == Selection(feature=later[mended])
    still = revisions.carried_over(second, city, state)
    assert still == Selection.of_problem(state, state.problems_of(later[kept])[0])
    assert revisions.carried_over(still, state, city) == second
    assert revisions.carried_over(replace(third, source=1), city, state) == replace(third, source=1)
    point = Selection(feature=mended, face=int(city.faces_of(mended)[3]), ring=0, position=2)
    moved = replace(point, feature=later[mended], face=int(state.faces_of(later[mended])[3]))
    assert revisions.carried_over(point, city, state) == moved
    assert (revisions.changes(city, state), revisions.changes(state, city)) == ((1, 0), (0, 1))
    assert state.current(other) == other
