"""Each file of a delivery has a state and counts of its own."""

from dataclasses import replace

import pytest

import gml
from citygauge.model.delivery import Assessment, FiledFinding
from citygauge.model.findings import Novelty
from citygauge.model.settings import Settings
from citygauge.run import pipeline
from citygauge_app.file_states import Condition, file_states
from citygauge_viewer.city.arriving import intake
from citygauge_viewer.city.listing.triage import Triage
from viewer import towns

DEAD_LINK = '<gml:surfaceMember xlink:href="#nowhere"/><gml:surfaceMember>'


@pytest.fixture(scope="module")
def city(tmp_path_factory):
    folder = tmp_path_factory.mktemp("delivery")
    loose = gml.tag("bldg:lod2MultiSurface", gml.multi_surface(towns.block(100)))
    texts = {
        "a/tile.gml": gml.city(towns.house("fine", towns.block(200))),
        "b/tile.gml": gml.city(gml.building(loose, id="loose")),
        "one.gml": gml.city(towns.house("open", towns.block(300)[1:])),
        "street.gml": gml.city(*towns.street()),
        "linked.gml": gml.city(towns.house("holed", towns.block(400)[1:]).replace("<gml:surfaceMember>", DEAD_LINK, 1)),
        "words.gml": "no XML at all",
    }
    for name, text in texts.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text)
    return intake.city_of(pipeline.run([str(folder / name) for name in texts], Settings()))


def marking(city, features, **marks):
    return {row: replace(each, **marks) for row, each in enumerate(city.findings) if each.feature in features}


def by_model(city, marked):
    return sorted(file_states(city, Triage.of(city, marked)), key=lambda each: each.model)


def test_unreadable_files_come_first_and_then_the_worst(city):
    states = file_states(city)
    assert [(each.name.replace("\\", "/"), each.state, each.features, each.invalid_features) for each in states] == [
        ("words.gml", Condition.UNREADABLE, 0, 0),
        ("street.gml", Condition.ERRORS, 3, 2),
        ("one.gml", Condition.ERRORS, 1, 1),
        ("linked.gml", Condition.ERRORS, 1, 1),
        ("b/tile.gml", Condition.WARNINGS, 1, 0),
        ("a/tile.gml", Condition.VALID, 1, 0),
    ]
    assert [(each.errors, each.warnings) for each in states] == [(1, 0), (2, 0), (1, 0), (1, 0), (0, 1), (0, 0)]
    assert [each.name for each in states if each.cause] == ["words.gml"]


def test_accepting_never_makes_a_file_valid_nor_hides_what_was_not_checked_or_read(city):
    states = by_model(city, marking(city, {"loose", "open", "floorless", "holed", None}, accepted="agreed"))
    assert [(each.state, each.errors, each.accepted) for each in states] == [
        (Condition.VALID, 0, 0),
        (Condition.WARNINGS, 0, 1),
        (Condition.ACCEPTED, 1, 1),
        (Condition.ERRORS, 2, 1),
        (Condition.NOT_CHECKED, 1, 1),
        (Condition.UNREADABLE, 1, 1),
    ]


def test_new_findings_are_counted_in_their_own_file(city):
    marked = marking(city, {"flipped", "loose"}, novelty=Novelty.NEW) | marking(city, {"open"}, novelty=Novelty.KNOWN)
    assert [each.new for each in by_model(city, marked)] == [0, 1, 0, 1, 0, 0]


def test_a_gone_finding_goes_with_its_feature_and_else_with_the_name_of_its_file(city):
    places = [
        ("/old/renamed.gml", "sound"),
        ("/old/street.gml", "fine"),
        ("C:\\old\\b\\tile.gml", "demolished"),
        ("/old/one.gml", None),
        ("/old/missing.gml", "elsewhere"),
    ]
    gone = tuple(FiledFinding(path, replace(city.findings[0], feature=feature)) for path, feature in places)
    states = file_states(city, Triage.of(city, {}, Assessment(baseline="old.json", gone=gone)))
    assert {each.model: each.gone for each in states} == {0: 1, 1: 1, 2: 1, 3: 1, 4: 0, 5: 0}


def test_a_file_that_is_still_being_read_is_not_called_valid():
    events = towns.events_of([towns.house("fine", towns.block())])
    assert [each.state for each in file_states(intake.city_of(events))] == [Condition.VALID]
    assert [(each.state, each.features) for each in file_states(intake.city_of(events[:-1]))] == [
        (Condition.NOT_CHECKED, 1)
    ]
