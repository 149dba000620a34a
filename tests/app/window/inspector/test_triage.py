"""What the inspector says of a baseline and a review."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QPushButton, QToolButton

import gml
from citygauge.model.delivery import Assessment, FiledFinding
from citygauge.model.findings import Novelty
from citygauge_viewer.city.listing.search import GONE
from citygauge_viewer.city.listing.triage import Triage
from shapes import box, moved
from viewer import towns

ACCEPT = "Accept with a reason…"


def mark(user, outcome=None, **by_feature):
    user.session.assess = lambda city: Triage.of(
        city,
        {row: replace(each, **by_feature.get(each.feature, {})) for row, each in enumerate(city.findings)},
        outcome,
    )
    user.session.reassess()
    user.settle()


def buttons(user):
    found = user.window.inspector.details.widget().findChildren(QPushButton)
    return {each.text(): each for each in found if each.isVisible()}


def features(user, rows):
    return [user.session.city.findings[row].feature for row in rows]


def copied(user, name):
    tools = user.window.inspector.details.widget().findChildren(QToolButton)
    user.click(next(each for each in tools if each.accessibleName() == f"Copy: {name}"))
    return QGuiApplication.clipboard().text()


def test_the_summary_names_baseline_and_remarks_and_its_counts_filter(street):
    assert not any(text.startswith(("Last delivery", "Review")) for text in street.details())
    gone = (FiledFinding("old.gml", street.session.city.findings[0]),) * 3
    outcome = Assessment(baseline="week1.json", new=1, known=1, gone=gone, remarks=("The <b>tolerances</b> differ.",))
    mark(street, outcome, flipped={"novelty": Novelty.NEW}, floorless={"novelty": Novelty.KNOWN})
    assert {"Last delivery: week1.json", "The <b>tolerances</b> differ."} <= set(street.details())
    for text, expected in (("1 new", ["flipped"]), ("1 known", ["floorless"])):
        street.click(buttons(street)[text])
        assert features(street, street.session.listed) == expected
        assert [name for name, each in buttons(street).items() if each.property("chosen")] == [text]
    street.click(buttons(street)["3 gone"])
    assert street.session.filter.novelty == GONE
    street.click(buttons(street)["3 gone"])
    assert len(street.session.listed) == 2


def test_a_gone_finding_is_told_and_a_missing_feature_is_not_passed_off_as_mended(street):
    old = street.session.city.findings[0]
    gone = [replace(old, feature=name, message=f"It was in {name}.") for name in ("sound", "demolished")]
    mark(street, Assessment(baseline="old.json", gone=tuple(FiledFinding("old.gml", each) for each in gone)))
    street.push("2 gone")
    told = set()
    for name in ("sound", "demolished"):
        street.click_row(name)
        details = street.details()
        (message,) = (text for text in details if text.startswith("It was in"))
        told.add((message, "Its feature is not in these files." in details))
    assert told == {("It was in sound.", False), ("It was in demolished.", True)}
    street.session.set_filter(novelty=None)
    assert "Gone since the last delivery" not in street.details()


def test_the_verdict_follows_the_review_and_is_not_valid(street):
    assert "2 features have errors" in street.details()
    mark(street, Assessment(review="r.json", accepted=2), flipped={"accepted": "a"}, floorless={"accepted": "b"})
    assert {"No open errors; 2 findings are accepted", "Review: r.json"} <= set(street.details())
    assert list(buttons(street))[:1] == ["2 accepted"]
    assert "Show the first problem" not in buttons(street)


@pytest.mark.parametrize(("text", "feature"), [("1 accepted", "floorless"), ("1 lapsed", "flipped")])
def test_the_counts_of_the_review_lead_to_their_findings(street, text, feature):
    mark(street, Assessment(accepted=1, lapsed=1), flipped={"lapsed": "a"}, floorless={"accepted": "b"})
    street.push(text)
    assert street.finding.feature == feature


def test_a_finding_asks_to_be_accepted_and_withdrawn_and_mends_nothing(street):
    asked = []
    for name in ("accept_wanted", "withdrawal_wanted"):
        getattr(street.session, name).connect(lambda rows, name=name: asked.append((name, features(street, rows))))
    street.press("K")
    mark(street, flipped={"accepted": "The survey\nsays so", "novelty": Novelty.KNOWN})
    assert {"Known", "Accepted as it is", "The survey says so"} <= set(street.details())
    assert ACCEPT not in buttons(street)
    assert copied(street, "Reason") == "The survey\nsays so"
    street.click(buttons(street)["Withdraw"])
    mark(street, flipped={"novelty": Novelty.NEW})
    assert "New" in street.details()
    assert "Withdraw" not in buttons(street)
    street.click(buttons(street)[ACCEPT])
    assert asked == [("withdrawal_wanted", ["flipped"]), ("accept_wanted", ["flipped"])]
    assert not street.window.mends.features


def test_a_lapsed_acceptance_gives_its_old_reason_and_can_be_renewed(street):
    mark(street, floorless={"lapsed": "too small to matter"})
    street.press("J")
    assert {"Acceptance lapsed: the fault has grown", "Accepted before: too small to matter"} <= set(street.details())
    assert ACCEPT in buttons(street)


def test_an_unreadable_file_cannot_be_accepted(user):
    (path := user.folder / "a.gml").write_text("no XML at all")
    user.drop(path)
    assert user.finding.code == 901
    assert ACCEPT not in buttons(user)


@pytest.mark.parametrize("marks", [{}, {"accepted": "Weil es so ist. " * 200}, {"lapsed": "Weil es so war. " * 200}])
def test_the_repair_stays_in_sight_on_a_small_screen(german, user, marks):
    user.window.resize(1366, 697)
    user.open(towns.street())
    user.press("J")
    mark(user, floorless={"novelty": Novelty.KNOWN, **marks})
    accept, viewport = buttons(user)["Annehmen"], user.window.inspector.details.viewport()
    assert viewport.rect().contains(accept.mapTo(viewport, QPoint(accept.width(), accept.height() + 20)))


def test_the_position_is_copied_as_written_and_as_latitude_and_longitude(user):
    # In UTM zone 32 this is 50° north and 9° east, where a degree is 111,185 m and 71,667 m long.
    user.open([towns.house("open", moved(box((-5, -5, 0), (5, 5, 10)), (500_000, 5_538_630.7, 0))[1:])])
    user.press("J")
    assert tuple(map(float, copied(user, "Location").split())) == user.finding.location
    east, north, _ = user.finding.location
    latitude, longitude = map(float, copied(user, "Lat., lon.").split(", "))
    assert (latitude, longitude) == pytest.approx(
        (50 + (north - 5_538_630.7) / 111_185, 9 + (east - 500_000) / 71_667), abs=2e-7
    )


def test_without_a_reference_system_there_is_no_latitude(user):
    (path := user.folder / "a.gml").write_text(gml.city(towns.street()[1], srs=None))
    user.drop(path)
    user.press("J")
    assert "Location" in user.details()
    assert "Lat., lon." not in user.details()
