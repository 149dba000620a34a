from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import gml
from citygauge.model.features import State
from citygauge.profiles import make_settings
from citygauge.run import pipeline
from citygauge_viewer.city.intake import city_of
from citygauge_viewer.city.search import Filter, matching
from citygauge_viewer.city.versions import Versions
from viewer import towns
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
    mixed = [new if each[2] else old for old, new, each in zip(before, after, choices)]
    city, versions, later, _ = revise(folder, before, after)
    state = versions.city({top: later[top] for top, each in zip(city.tops.tolist(), choices) if each[2]})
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
