"""Storeys and units that hold their rooms by links."""

import json

import numpy as np
import pytest

from app.window.browser.deliveries import names
from citygauge.model.settings import Settings
from citygauge.run import pipeline
from citygauge_viewer.city import parts
from citygauge_viewer.city.arriving import intake
from shapes import UTM
from viewer.furnished import at, flats


def city_from(path, text):
    path.write_text(text, "utf-8")
    return intake.city_of(pipeline.run([str(path)], Settings()))


def test_a_storey_lists_counts_and_hides_its_rooms(user):
    (path := user.folder / "flats.gml").write_text(flats(), "utf-8")
    user.drop(path)
    user.click_tab(user.browser.tabs, 1)
    for row in ("f1", "Downstairs", "Flat"):
        user.unfold_row(row)
    assert user.rows()[1:] == [
        *("Downstairs · 3 errors", "Shop · 1 error", "Flat · 2 errors", "Den · 2 errors", "Upstairs · 4 errors"),
        *("Flat · 2 errors", "Shop · 1 error", "Den · 2 errors", "Attic · 4 errors"),
    ]
    user.click_row("Den")
    assert user.browser.features.currentIndex().row() == 4
    user.click_row("Upstairs")
    assert user.view.target + user.session.city.origin == pytest.approx(np.add(UTM, (22.5, 2.5, 4.5)), abs=0.5)
    user.right_click_row("Downstairs")
    user.click_entry("Hide")
    user.press("T")
    user.press("F")
    seen = [user.viewport.scene.hit(*user.on_screen((x, 2, 3)).toTuple()).face >= 0 for x in (2, 12, 22)]
    assert (seen, [row.endswith("hidden") for row in user.rows()[-3:]]) == ([False, False, True], [True, True, False])
    user.type(user.browser.search, "downstairs")
    user.wait(lambda: len(user.session.listed) == 3)
    assert names(user) == ["f1", "Downstairs", "Shop", "Flat", "Den"]


def test_links_in_a_circle_or_to_the_whole_do_no_harm(tmp_path):
    city = city_from(tmp_path / "a.gml", flats(("buildingUnit", "downstairs"), ("buildingPart", "f1")))
    flat = at(city, "f1", "flat")
    assert sorted(city.ids[row] for row in city.family(flat)) == ["den", "downstairs", "flat", "shop"]
    assert parts.tally(city, flat).errors == 3


def test_a_room_of_cityjson_is_in_all_its_parents(tmp_path):
    line = {"type": "MultiLineString", "lod": "0", "boundaries": [[0]]}
    objects = {
        "house": {"type": "Building", "children": ["floor", "flat"]},
        "floor": {"type": "BuildingStorey", "parents": ["house"], "children": ["den"]},
        "flat": {"type": "BuildingUnit", "parents": ["house"], "children": ["den"]},
        "den": {"type": "BuildingRoom", "parents": ["floor", "flat"], "geometry": [line]},
    }
    transform = {"scale": [1, 1, 1], "translate": [0, 0, 0]}
    model = {"type": "CityJSON", "version": "2.0", "transform": transform, "CityObjects": objects}
    city = city_from(tmp_path / "a.city.json", json.dumps(model | {"vertices": [[0, 0, 0]]}))
    assert [parts.tally(city, at(city, "house", name)).errors for name in ("floor", "flat")] == [1, 1]
