import json
import os
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import citygauge
import gml
from checking import check_text
from citygauge import i18n
from citygauge.delivery.review import (
    DeliveryError,
    PinnedView,
    Review,
    find_again,
    kind_of,
    load_review,
    remembered,
    save_review,
)
from deliveries import (
    FAULTS,
    SYSTEMS,
    accepted,
    filed,
    house,
    lifted,
    repeated,
    reversed_at,
    reviewed,
    rewritten,
    tile,
    without,
)
from shapes import box, circle, prism

ACCEPTED, LAPSED, OPEN = ("as built", None), (None, "as built"), (None, None)


def marks(review, *files):
    return [(each.accepted, each.lapsed) for file in reviewed(review, *files) for each in file.findings]


def saved(review, path):
    save_review(review, path)
    return load_review(path)


def twins():
    faces = repeated(2, 1)
    faces[3] = repeated(3, 0)[3]
    return tile(house(faces))


@given(random=st.randoms(use_true_random=False), system=st.sampled_from(list(SYSTEMS)))
def test_what_was_accepted_and_only_that_is_accepted_in_another_export(random, system, tmp_path_factory):
    chosen = {f"b{code}" for code in random.sample(list(FAULTS), 3)}
    old = tile(*(house(faces, f"b{code}", code, system=system) for code, faces in FAULTS.items()), system=system)
    review = Review().accepting([each for each in filed(old) if each.finding.feature in chosen], "ok")
    houses = [house(rewritten(faces, random), f"b{code}", code, f"q{code}_", system) for code, faces in FAULTS.items()]
    new = tile(*random.sample(houses, len(houses)), name="renamed.gml", system=system)
    (marked,) = reviewed(saved(review, tmp_path_factory.mktemp("review") / "review.json"), new)
    assert [each.accepted for each in marked.findings] == ["ok" if e.feature in chosen else None for e in new.findings]
    assert marked.counts == new.counts
    assert review.withdrawing(filed(marked)) == Review()


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        (lifted(0.2), lifted(0.2008), ACCEPTED),
        (lifted(0.2), lifted(0.1), ACCEPTED),
        (lifted(0.2), lifted(0.21), LAPSED),
        (lifted(0.1), lifted(2), LAPSED),
        (reversed_at(2, 3), reversed_at(2), ACCEPTED),
        (reversed_at(2), reversed_at(2, 3), LAPSED),
        (without(1), [face for n, face in enumerate(box()) if n not in (1, 2)], LAPSED),
        (without(1), without(2), OPEN),
        (reversed_at(2), reversed_at(3), OPEN),
    ],
)
def test_an_acceptance_lapses_when_the_fault_grows(before, after, expected):
    assert marks(accepted(tile(house(before))), tile(house(after))) == [expected]


def test_too_few_faces_grow_worse_by_growing_fewer():
    file = tile(house(box()[:3]))
    two, three = (replace(file, findings=(replace(file.findings[0], measured=count),)) for count in (2, 3))
    assert (file.findings[0].code, marks(accepted(three), two), marks(accepted(two), three)) == (
        301,
        [LAPSED],
        [ACCEPTED],
    )


def test_accepting_a_lapsed_finding_replaces_its_entry_and_withdrawing_removes_it():
    review = accepted(tile(house(reversed_at(2))))
    (grown,) = reviewed(review, tile(house(reversed_at(2, 3))))
    renewed = review.accepting(filed(grown), "still fine")
    assert (len(renewed.acceptances), marks(renewed, grown)) == (1, [("still fine", None)])
    assert review.withdrawing(filed(grown)) == Review()


@pytest.mark.parametrize("first", [0, 1])
def test_two_findings_in_one_place_are_accepted_and_withdrawn_one_by_one(first):
    file = twins()
    one = Review().accepting([filed(file)[first]], "as built")
    assert marks(one, file) == [ACCEPTED if n == first else OPEN for n in (0, 1)]
    both = one.accepting([filed(*reviewed(one, file))[1 - first]], "other")
    assert both.withdrawing([filed(*reviewed(both, file))[1 - first]]) == one


@pytest.mark.parametrize("srs", [gml.SRS, None])
def test_of_two_copies_of_a_tile_the_accepted_one_has_the_mark(srs):
    one, other = (tile(house(without(1)), name=name, srs=srs) for name in ("a.gml", "b.gml"))
    count = len(one.findings)
    assert marks(accepted(other), one, other) == [OPEN] * count + [ACCEPTED] * count


def test_a_fault_of_one_whole_file_is_not_accepted_in_another():
    review = accepted(tile(house(box()), name="a.gml", srs=None))
    assert marks(review, tile(house(box()), name="b.gml", srs=None)) == [OPEN]
    assert marks(review, tile(house(box()), name=r"C:\elsewhere\a.gml", srs=None)) == [ACCEPTED]


def test_an_unreadable_file_cannot_be_accepted_even_by_editing_the_review():
    cut = check_text(gml.city(house(box()))[:-200])
    assert [each.code for each in cut.findings] == [901] and accepted(cut) == Review()
    entry = (
        accepted(tile(house(without(1)))).acceptances[0]._replace(file=cut.path, finding=remembered(cut.findings[0]))
    )
    assert marks(Review((entry,)), cut) == [OPEN]


def test_a_review_made_in_german_holds_in_english():
    def links(*names):
        return tile(gml.generic(gml.multi_surface(list(names))))

    i18n.set_language("de")
    review = accepted(links("#b"))
    i18n.set_language("en")
    assert marks(review, links("#a", "#b")) == [OPEN, ACCEPTED]


def test_reasons_come_most_used_first():
    one, two = filed(twins())
    assert Review().accepting([one], "a").accepting([one, two], "b").reasons == ["b", "a"]


def test_merging_keeps_the_changes_of_both_sides():
    a, b, c, d, e = filed(tile(*(house(without(1), f"b{n}", 20 * n) for n in range(5))))
    kept, dropped, mine, yours = (PinnedView(note) for note in ("kept", "dropped", "mine", "yours"))
    base = replace(Review().accepting([a, b], "base"), pins=(kept, dropped))
    ours = replace(base.withdrawing([a]).accepting([c, e], "ours"), pins=(kept, dropped, mine))
    theirs = replace(base.withdrawing([b]).accepting([d, e], "theirs"), pins=(kept, yours))
    merged = ours.merged(base, theirs)
    assert {each.finding.feature: each.reason for each in merged.acceptances} == {
        "b2": "ours",
        "b3": "theirs",
        "b4": "ours",
    }
    assert (len(merged.acceptances), merged.pins) == (3, (kept, mine, yours))
    assert ours.merged(base, base) == ours == base.merged(base, ours)


def test_a_pinned_finding_is_found_again_also_when_it_has_grown():
    trace = remembered(tile(house(reversed_at(2))).findings[0])
    other = house(without(1), "other", 20)
    for faces, expected in [(reversed_at(2), 1), (reversed_at(2, 3), 1), (reversed_at(4), -1)]:
        assert find_again(trace, tile(other, house(faces)).findings) == expected


def test_the_file_has_an_entry_to_a_line_whatever_the_order_of_the_work(tmp_path):
    floor, _, *walls = prism(circle(300))
    findings = filed(
        tile(house([floor, *walls], "round"), house(lifted(0.2), "bent", 30), house(without(1), "open", 50))
    )
    pin = PinnedView(
        "Höhe\n\u2028\ud800", finding=remembered(findings[0].finding), look=(("normals", True), ("lod", "2"))
    )
    for name, order in {"a": findings, "b": findings[::-1]}.items():
        review = replace(Review().accepting(order, "geprüft"), pins=(pin,))
        assert saved(review, tmp_path / name) == review
    text = (tmp_path / "a").read_bytes()
    assert text == (tmp_path / "b").read_bytes() and "geprüft".encode() in text
    entries = [json.loads(line.rstrip(b",")) for line in text.splitlines() if line.startswith(b"  {")]
    assert [each.get("feature") for each in entries] == ["bent", "open", "round", None]
    assert (entries[0]["measured"], len(text) < 4000) == (pytest.approx(0.05, abs=1e-3), True)


def _edited(old, new):
    return lambda text: text.replace(old, new)


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (_edited("review/1", "review/2"), ":1: A newer citygauge wrote this, in the format citygauge-review/2."),
        (lambda text: text[:150], ":3: The JSON breaks off."),
        (_edited('"code": 302,', '"code": 302'), ":3: The JSON is damaged at column"),
        (_edited('\n  {"file', '\n<<<<<<< HEAD\n  {"file'), ":3: A conflict of a merge is not resolved."),
        (_edited('"reason"', '"reson"'), ":3: “reson” is unknown here."),
        (_edited('"code": 302, ', ""), ":3: “code” is missing."),
        (_edited('"measured": 4', '"measured": NaN'), ":3: “measured” cannot be NaN."),
        (_edited("[[458000.0, ", "[["), ":3: “place” cannot be"),
        (_edited('"distance": 1.0', '"distance": "far"'), ':6: “distance” cannot be "far".'),
        (
            lambda text: '{"schema": "citygauge-report/1"}',
            ":1: This is a JSON report of “citygauge validate”, not a review.",
        ),
        (lambda text: gml.city(house(box())), ":1: This is not a review."),
    ],
)
def test_a_damaged_or_newer_review_or_another_file_is_refused_and_never_overwritten(spoil, message, tmp_path):
    path, review = tmp_path / "review.json", replace(accepted(tile(house(without(1)))), pins=(PinnedView(),))
    save_review(review, path)
    path.write_text(text := spoil(path.read_text("utf-8")), "utf-8")
    for act in (load_review, lambda path: save_review(review, path)):
        with pytest.raises(DeliveryError) as caught:
            act(path)
        assert str(caught.value).startswith(f"{path}{message}")
    assert path.read_text("utf-8") == text


def test_a_save_that_fails_leaves_the_old_review_whole(tmp_path, monkeypatch):
    def no_room(_):
        raise OSError(28, "No space left on device")

    old = saved(accepted(twins()), tmp_path / "review.json")
    monkeypatch.setattr(os, "fsync", no_room)
    with pytest.raises(citygauge.SaveError, match="No space left"):
        save_review(Review(), tmp_path / "review.json")
    assert (load_review(tmp_path / "review.json"), os.listdir(tmp_path)) == (old, ["review.json"])


def test_reviews_and_geopackages_in_a_checked_folder_are_no_models(tmp_path):
    (tmp_path / "tile.gml").write_text(gml.city(house(box())))
    save_review(accepted(twins(), reason="see <CityModel> in the order"), tmp_path / "review.json")
    (tmp_path / "cut.json").write_bytes((tmp_path / "review.json").read_bytes()[:90])
    (tmp_path / "map.gpkg").write_bytes(b"SQLite format 3\0".ljust(68, b"\0") + b"GPKG" + b"<CityModel> ")
    assert [os.path.basename(file.path) for file in citygauge.validate(tmp_path).files] == ["tile.gml"]
    kinds = [kind_of(tmp_path / name) for name in ("review.json", "cut.json", "tile.gml", "map.gpkg", "none", ".")]
    assert kinds == ["review", "review", None, None, None, None]
