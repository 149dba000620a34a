"""Reports with a baseline, with a review, and of a part."""

import base64
import re
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PySide6.QtGui import QImage

import citygauge
import gml
from app.reports.reading import assert_in_order, words_of
from app.window.driving import rgb_of
from citygauge.delivery.review import Review, save_review
from citygauge.model.delivery import Assessment, FiledFinding
from citygauge.model.features import State
from citygauge.model.findings import Novelty, Report
from citygauge.model.settings import Settings
from citygauge_app import wording
from citygauge_app.cli import main
from citygauge_app.reports.check.content import compose
from citygauge_app.reports.check.saving import save
from citygauge_app.reports.check.sections import MOST_ENTRIES, MOST_PARTS
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.scene.palette import code_colour
from viewer import towns

pytestmark = pytest.mark.usefixtures("qapp")
NEW, KNOWN, ACCEPTED = {"novelty": Novelty.NEW}, {"novelty": Novelty.KNOWN}, {"accepted": "agreed"}


def bent(x, lift):
    """A square with one corner lifted."""
    ring = np.array(towns.block(x)[1], float)
    ring.reshape(-1, 3)[0, 2] += lift
    return gml.polygon(ring.tolist())


def sheet(name, *polygons):
    return gml.generic(gml.multi_surface(polygons), name)


def marked(city, **by_feature):
    compares = any("novelty" in marks for marks in by_feature.values())
    findings = {row: replace(each, **by_feature.get(each.feature, {})) for row, each in enumerate(city.findings)}
    return Triage.of(city, findings, Assessment(baseline="old.json" if compares else None))


@pytest.fixture(scope="module")
def city():
    """Two features with an error each, and one with a warning."""
    loose = gml.tag("bldg:lod2MultiSurface", gml.multi_surface(map(gml.polygon, towns.block(90))))
    return towns.city_of([*towns.street(), gml.building(loose, id="loose")])


@pytest.fixture
def delivery(tmp_path):
    """The arguments that hold a second delivery against the first and its review."""
    same = [towns.house("stays", towns.with_flipped(towns.block(), 2)[1:]), sheet("slight", bent(30, 0.1))]
    old = towns.write(
        tmp_path / "old.gml", [*same, sheet("grows", bent(60, 0.1)), towns.house("mended", towns.block(90)[1:])]
    )
    new = [
        *same,
        sheet("grows", bent(60, 0.4)),
        towns.house("mended", towns.block(90)),
        towns.house("fresh", towns.block(120)[1:]),
    ]
    main(["validate", old, "--fold-tol", "25", "--report", str(tmp_path / "old.json")])
    findings = citygauge.validate(old).files[0].findings
    review = Review().accepting([FiledFinding(old, each) for each in findings if each.code == 203], "<i>surveyed</i>")
    save_review(review, tmp_path / "review.json")
    return [
        towns.write(tmp_path / "new.gml", new),
        "--baseline",
        str(tmp_path / "old.json"),
        "--review",
        str(tmp_path / "review.json"),
    ]


@pytest.mark.parametrize("suffix", ["html", "pdf"])
def test_a_second_delivery_from_the_command_line(delivery, tmp_path, suffix):
    report = tmp_path / f"r.{suffix}"
    assert main(["validate", *delivery, "--report", str(report), "--max-pictures", "0"]) == 1
    assert_in_order(
        words_of(report),
        "1 feature has new errors",
        "old.json 1 new · 4 known · 1 gone",
        "review.json 1 accepted · 1 lapsed",
        "fold_tol was 25° and is 20°",
        "with errors",
        *("fresh", "new A gap"),
        *("grows", "known lapsed", "Accepted before it grew: <i>surveyed</i>"),
        *("stays", "known"),
        *("Accepted findings, by reason", "<i>surveyed</i> 1 finding", "203 Polygon is not planar slight"),
        *("Gone since the last delivery", "302 Shell is not closed mended", "old.gml"),
    )
    assert words_of(report).count("slight") == 1


def test_the_one_picture_goes_to_what_is_new_though_another_feature_has_more_errors(delivery, tmp_path):
    main(["validate", *delivery[:3], "--report", str(tmp_path / "r.html"), "--max-pictures", "1"])
    assert re.findall(r'<img [^>]*alt="([^"]*)', (tmp_path / "r.html").read_text("utf-8")) == ["Overview", "fresh"]


def test_the_overview_does_not_colour_what_is_accepted_and_says_so(tmp_path):
    path = towns.write(tmp_path / "a.gml", towns.street())
    flipped = [FiledFinding(path, each) for each in citygauge.validate(path).files[0].findings if each.code == 307]
    save_review(Review().accepting(flipped, "agreed"), tmp_path / "review.json")
    shares = []
    for options in ([], ["--review", str(tmp_path / "review.json")]):
        main(["validate", path, *options, "--report", str(tmp_path / "r.html"), "--max-pictures", "0"])
        text = (tmp_path / "r.html").read_text("utf-8")
        picture = rgb_of(QImage.fromData(base64.b64decode(re.search(r'base64,([^"]*)', text)[1])))
        shares.append(towns.like(picture, code_colour(307)).mean())
    assert shares[0] > 0.003 and shares[1] < shares[0] / 10
    assert "Accepted findings have no colour" in text


@pytest.mark.parametrize(
    ("floorless", "flipped", "loose", "headlines"),
    [
        ({}, {}, ACCEPTED, ["2 features have errors"]),
        (ACCEPTED, {"lapsed": "agreed"}, {}, ["1 feature has open errors"]),
        (ACCEPTED, ACCEPTED, {}, ["No open errors; 2 findings are accepted", "1 warning is open"]),
        (ACCEPTED, ACCEPTED, ACCEPTED, ["No open errors; 3 findings are accepted"]),
        (NEW, KNOWN, KNOWN, ["1 feature has new errors"]),
        (NEW, NEW | ACCEPTED, KNOWN, ["1 feature has new, open errors"]),
        (KNOWN, KNOWN, NEW, ["No new errors; 2 known errors remain", "1 warning is new"]),
        (KNOWN, NEW | ACCEPTED, KNOWN, ["No new, open errors; 1 known error remains"]),
    ],
)
def test_the_verdict(city, floorless, flipped, loose, headlines):
    assert (
        wording.verdict(city, triage=marked(city, floorless=floorless, flipped=flipped, loose=loose)).headlines
        == headlines
    )


@settings(max_examples=40)
@given(
    st.lists(
        st.sampled_from([NEW, KNOWN, NEW | ACCEPTED, KNOWN | ACCEPTED, KNOWN | {"lapsed": "x"}]), min_size=3, max_size=3
    )
)
def test_the_verdict_fails_when_the_exit_status_does_and_is_never_valid(city, marks):
    triage = marked(city, floorless=marks[0], flipped=marks[1], loose=marks[2])
    passed = Report(Settings(), tuple(triage.reports(city, city.standing))).passed
    assert wording.verdict(city, triage=triage).state == (State.WARNINGS if passed else State.ERRORS)
    content = compose(city, Settings(), [], triage=triage)
    listed = [each.title for each in content.feature_sections] + [
        row.subject for each in content.accepted for row in each.rows
    ]
    assert sorted(listed) == ["flipped", "floorless", "loose"]
    assert content.tallies == compose(city, Settings(), []).tallies


def test_accepting_does_not_hide_that_something_was_not_checked():
    holed = towns.house("holed", towns.block()).replace(
        "<gml:surfaceMember>", '<gml:surfaceMember xlink:href="#x"/><gml:surfaceMember>', 1
    )
    city = towns.city_of([holed])
    verdict = wording.verdict(city, triage=marked(city, holed=ACCEPTED))
    assert (verdict.state, verdict.headlines[-1]) == (State.NOT_CHECKED, "Not everything was checked")


@pytest.mark.parametrize("suffix", ["html", "pdf"])
def test_a_part_says_which_and_keeps_the_verdict_of_the_whole(city, tmp_path, suffix):
    gone = (FiledFinding("old.gml", replace(city.findings[0], feature="earlier")),)
    triage = Triage.of(city, None, Assessment(baseline="old.json", gone=gone))
    content = compose(city, Settings(), [], triage=triage, only=city.problems.code == 307, about_filter="Rule <307>")
    save(content, report := tmp_path / f"r.{suffix}", lambda _: None)
    text = words_of(report)
    assert_in_order(text, "2 features have", "is a part: it lists 1 of 3 findings.", "Chosen: Rule <307>", "flipped")
    assert not any(word in text for word in ("floorless", "302", "earlier"))


def test_a_part_may_be_of_what_is_gone_and_all_findings_are_no_part(city):
    gone = [FiledFinding("old.gml", city.findings[0])]
    content = compose(city, Settings(), [], only=~city.standing, about_filter="Gone", gone=gone)
    assert content.notices[0].title == "This report is a part: it lists only 1 finding that is gone."
    assert (len(content.gone), content.feature_sections) == (1, [])
    assert compose(city, Settings(), [], only=city.standing).notices == []


def test_the_worst_come_first_but_a_new_finding_is_not_cut_off():
    lifts = [0.1 + 0.01 * (7 * n % 30) for n in range(30)]
    city = towns.city_of([sheet("roofs", *(bent(20 * n, lift) for n, lift in enumerate(lifts)))])
    by_size = sorted(range(30), key=lambda row: -city.findings[row].measured)
    assert compose(city, Settings(), []).feature_sections[0].problems == by_size[:MOST_ENTRIES]
    triage = Triage.of(city, {by_size[-1]: replace(city.findings[by_size[-1]], **NEW)})
    (section,) = compose(city, Settings(), [], triage=triage).feature_sections
    assert section.problems == [by_size[-1], *by_size[: MOST_ENTRIES - 1]]


def test_a_flood_is_counted_by_part_and_its_rows_name_the_part():
    def part(n, count):
        polygons = [bent(200 * n + 20 * each, 0.1 + 0.2 * (n == 3)) for each in range(count)]
        geometry = gml.tag("bldg:lod2Geometry", gml.multi_surface(polygons))
        installation = gml.tag("bldg:BuildingInstallation", gml.tag("gml:name", f"Balcony {n}") + geometry)
        return gml.tag("bldg:outerBuildingInstallation", installation)

    city = towns.city_of([gml.building(*(part(n, 9 if n == 5 else 2) for n in range(MOST_PARTS + 2)), id="flats")])
    (rule,) = compose(city, Settings(), []).feature_sections[0].rules
    counted = [(part.name, part.count) for part in rule.parts]
    assert counted[:2] == [("BuildingInstallation Balcony 5", "9"), ("BuildingInstallation Balcony 3", "2")]
    assert counted[MOST_PARTS:] == [("2 more parts", "4")]
    assert rule.advice[0].entries[0].place.startswith("BuildingInstallation Balcony 3 › lod2Geometry")
    ((row,),) = [each.rows for each in compose(city, Settings(), [], triage=marked(city, flats=ACCEPTED)).accepted]
    assert row.message.startswith("41 findings, of which the worst") and "Balcony 3" in row.place
