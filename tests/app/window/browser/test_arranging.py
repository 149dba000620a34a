"""The order of the list of problems, its groups and its folds."""

import json
from dataclasses import replace

import gml
from app.window.browser.deliveries import (
    arrange,
    bent,
    bent_row,
    doubled,
    installation,
    mark,
    mixed,
    names,
    square,
    walk,
)
from citygauge_app.window.preferences import Preferences
from citygauge_viewer.city.listing.triage import Triage
from viewer import towns


def test_the_worst_comes_first_with_its_size_and_the_keys_follow_the_list(user):
    user.open(bent_row())
    assert user.rows()[1:] == ["b · 200 mm", "e · 100 mm", "c · 50 mm", "a · 20 mm", "d · 15 mm"]
    assert walk(user, "JJJK") == list("bece")
    arrange(user, "In the order of the file")
    assert names(user)[1:] == list("abcde")
    assert user.current_row() == "e · 100 mm"
    assert walk(user, "KKJ") == list("dcd")


def test_where_points_are_too_close_the_closest_are_the_worst(user):
    user.open([doubled("near", 0, 0.8), doubled("same", 20, 0), doubled("nearer", 40, 0.3)])
    assert user.rows() == ["102 Point is repeated · 3", "same · 0 mm", "nearer · 0.3 mm", "near · 0.8 mm"]


def test_by_feature_the_one_with_most_errors_leads(user):
    user.open(mixed())
    arrange(user, "Group by feature")
    assert user.rows() == [
        "twice · 2", "302 Shell is not closed · 4 edges", "302 Shell is not closed · 4 edges",
        "badly · 1", "203 Polygon is not planar · 200 mm",
        "slight · 1", "203 Polygon is not planar · 20 mm",
    ]  # fmt: skip
    assert walk(user, "JJJJ") == ["twice", "twice", "badly", "slight"]


def test_by_file_the_unreadable_one_leads_and_says_why(user):
    (user.folder / "c.gml").write_text("no XML")
    towns.write(user.folder / "a.gml", [bent("one", 100, 30)])
    towns.write(user.folder / "b.gml", mixed())
    user.session.open([str(user.folder)])
    user.settle()
    arrange(user, "Group by file")
    assert [text for text in user.rows() if ".gml ·" in text] == ["c.gml · 1", "b.gml · 4", "a.gml · 1"]
    user.press("J")
    assert user.finding.code == 901
    assert user.current_row().startswith(user.finding.message)


def test_the_choice_is_remembered(start):
    user = start()
    user.open(mixed())
    arrange(user, "Group by feature")
    arrange(user, "In the order of the file")
    user.window.close()
    user = start()
    user.open(mixed())
    assert [name for name in names(user) if not name[0].isdigit()] == ["slight", "badly", "twice"]


def test_an_unknown_choice_gives_the_default_and_spares_the_rest(tmp_path):
    (tmp_path / "window.json").write_text(json.dumps({"format": 1, "theme": "dark", "order": "age", "grouping": ""}))
    assert Preferences.load(tmp_path / "window.json") == Preferences(theme="dark")


def test_many_findings_of_one_feature_fold_by_part(user):
    railing = installation("Railing", "r", [square(20 * n, lifted=0.04 * (n + 1) + 0.01) for n in range(20)])
    stairs = installation("", "s", [square(500, lifted=4 * 0.6), square(520, lifted=0.2)])
    porch = installation("Porch", "p", [square(540, lifted=0.3)])
    user.open([gml.building(railing, stairs, porch, id="hall"), bent("shed", 600, 12)])
    assert names(user)[1:] == ["hall", "shed"]
    user.click_row("hall")
    rows = [user.browser.problems.rows.row(place) for place in range(2, 5)]
    assert [(row.text, row.hint, row.count) for row in rows] == [
        ("BuildingInstallation", "s", "2"),
        ("Railing", "BuildingInstallation", "20"),
        ("Porch", "BuildingInstallation", ""),
    ]
    assert user.rows()[3] == "Railing · 20 · 203 mm"
    user.click_row("Railing")
    assert names(user)[4:6] == ["r_19", "r_18"]
    user.press("J")
    assert user.current_row().startswith("s_0")


def test_accepted_findings_stand_last_under_their_reasons_and_j_goes_on_from_the_gap(user):
    user.open(bent_row())
    assert walk(user, "JJ") == list("be")
    mark(user, {"e": {"accepted": "<b>Agreed</b>"}})
    assert names(user) == ["203 Polygon is not planar", *"bcad", "Accepted"]
    user.session.reassess()
    assert walk(user, "J") == ["c"]
    mark(user, {"e": {"accepted": "<b>Agreed</b>"}, "c": {"accepted": "Small"}, "a": {"accepted": "Small"}})
    assert walk(user, ["Down", "J", "K"]) == list("dbd")
    user.click_row("Accepted")
    assert user.rows()[3:] == ["Accepted · 3", "Small · 2", "<b>Agreed</b> · 1"]
    user.click_row("Small")
    user.click_row("c ·")
    assert walk(user, "JJJ") == list("aeb")


def test_after_accepting_k_goes_to_the_one_before(user):
    user.open(bent_row())
    user.click_row("c ·")
    mark(user, {"c": {"accepted": "Small"}})
    assert walk(user, "K") == ["e"]


def test_accepting_scrolls_nothing_even_if_the_accepted_are_unfolded(user):
    user.open([bent(f"f{n}", 20 * n, 200 - n) for n in range(90)])
    mark(user, {"f89": {"accepted": "Small"}})
    tree = user.browser.problems
    user.click_row("Accepted")
    user.click_row("f40 ")
    tree.verticalScrollBar().setValue(41)
    mark(user, {name: {"accepted": "Small"} for name in ("f40", "f89")})
    assert names(user)[tree.rowAt(0) :][:2] == ["f39", "f41"]


def test_nothing_is_passed_over_when_accepting_its_worst_moves_a_fold_down(user):
    faces = [square(20 * n, lifted=lifted) for n, lifted in enumerate((0.8, 0.1, 0.09, 0.08, 0.07))]
    user.open([gml.generic(gml.multi_surface(faces), "many"), bent("one", 200, 100)])
    assert walk(user, "J") == ["many"]
    worst = user.session.selection.problem
    user.session.assess = lambda city: Triage.of(city, {worst: replace(city.findings[worst], accepted="Agreed")})
    user.session.reassess()
    assert walk(user, "JJ") == ["one", "many"]


def test_another_order_after_accepting_does_not_lead_among_the_accepted(user):
    user.open(bent_row())
    user.click_row("c ·")
    mark(user, {name: {"accepted": "Small"} for name in "cd"})
    arrange(user, "In the order of the file")
    assert names(user)[-1] == "Accepted"
    assert walk(user, "J") == ["a"]
