"""What a report says of the state that it shows."""

import pytest

from citygauge.model.settings import Settings
from citygauge_app.reports.check.content import Pin, compose
from citygauge_app.reports.states import MendsInReport
from citygauge_viewer.city.mended.versions import Versions
from viewer import towns
from viewer.later import add_versions


@pytest.fixture(scope="module")
def states(tmp_path_factory):
    """As opened, but with the later rows; and with the floor mended. The later `flipped` has another fault."""
    city, houses = towns.city_of(towns.street()), towns.street()
    houses[1:] = towns.house("floorless", towns.block(30)), towns.house("flipped", towns.block(60)[:-1])
    versions = Versions(city)
    later, _ = add_versions(versions, city, towns.write(tmp_path_factory.mktemp("later") / "later.gml", houses))
    top = city.find("floorless")
    return versions.city({}), versions.city({top: later[top]})


def test_only_the_findings_of_the_state_are_listed_and_counted(states):
    opened, mended = (compose(city, Settings(), []) for city in states)
    assert [(rule.code, rule.count) for rule in opened.rules] == [(302, "1"), (307, "1")]
    assert [section.title for section in opened.feature_sections] == ["floorless", "flipped"]
    assert [(rule.code, rule.count) for rule in mended.rules] == [(307, "1")]
    assert [(section.title, len(section.problems)) for section in mended.feature_sections] == [("flipped", 1)]
    assert mended.headlines == ["1 feature has errors"]


def test_a_pin_of_the_other_state_says_so(states):
    pins = [Pin(b"", "early", ""), Pin(b"", "late", "", "With 1 mended feature")]
    plain = compose(states[0], Settings(), pins)
    mended = compose(states[1], Settings(), pins, mends=MendsInReport(1, are_in_place=True))
    assert [pin.heading for pin in plain.pins] == ["early", "late · With 1 mended feature"]
    assert [pin.heading for pin in mended.pins] == ["early · As in the files", "late · With 1 mended feature"]


@pytest.mark.parametrize(("are_saved", "words"), [(False, "are not saved"), (True, "are saved in a repaired copy")])
def test_the_mended_state_says_whether_it_is_saved(are_saved, words):
    assert words in MendsInReport(2, are_saved, are_in_place=True).remarks
    assert MendsInReport(2, are_saved).remarks == ""
