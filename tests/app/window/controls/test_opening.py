import gzip
import json
import threading
import zipfile

import pytest

import gml
from citygauge.run import pipeline
from viewer import towns

CITYJSON = {
    "type": "CityJSON",
    "version": "2.0",
    "transform": {"scale": [1, 1, 1], "translate": [458_100, 5_438_000, 100]},
    "CityObjects": {
        "json": {"type": "Road", "geometry": [{"type": "MultiSurface", "lod": "1", "boundaries": [[[0, 1, 2]]]}]}
    },
    "vertices": [[0, 0, 0], [9, 0, 0], [0, 9, 0]],
}


def test_without_a_file_the_sample_town_is_offered(user):
    user.click(user.window.welcome.sample_button)
    user.settle()
    assert user.window.windowTitle().startswith("sample-town.gml")
    assert "302 Shell is not closed · 1" in user.rows()
    assert user.window.preferences.recent == []


def test_opening_by_dialog(user):
    path = towns.write(user.folder / "by dialog.gml", towns.street())
    user.press("Ctrl+O")
    user.name_file(path)
    user.settle()
    assert user.window.windowTitle().startswith("by dialog.gml")
    assert user.window.status.counts.full_text == "3 features · 17 polygons · 2 with errors · EPSG:25832+5783"


def test_dropping_several_inputs_of_every_kind(user):
    def text(name, x):
        return gml.city(towns.house(name, towns.block(x)))

    (user.folder / "a.gml.gz").write_bytes(gzip.compress(text("packed", 0).encode()))
    with zipfile.ZipFile(user.folder / "b.zip", "w") as archive:
        archive.writestr("one.gml", text("one", 20))
        archive.writestr("two.gml", text("two", 40))
    (user.folder / "tiles").mkdir()
    (user.folder / "tiles" / "c.city.json").write_text(json.dumps(CITYJSON))
    user.drop(user.folder / "a.gml.gz", user.folder / "b.zip", user.folder / "tiles")
    assert user.window.windowTitle().startswith("a.gml.gz and 2 more files")
    user.click_tab(user.browser.tabs, 1)
    assert user.rows() == ["a.gml.gz · 1", "one.gml · 1", "two.gml · 1", "c.city.json · 1"]
    user.click_row("c.city.json")
    user.click_row("json")
    assert user.viewport.scene.focus.spot + user.session.city.origin == pytest.approx((458_104.5, 5_438_004.5, 100))


@pytest.mark.parametrize("content", [None, b"", b"\x00\x01 no XML"])
def test_a_file_that_cannot_be_read_says_why(user, content):
    path = user.folder / "bad.gml"
    if content is not None:
        path.write_bytes(content)
    user.drop(path)
    assert user.finding.code == 901
    assert user.window.stage.explanation.isVisible()
    assert user.finding.message in user.details()


def test_a_tin_without_triangles_still_shows_its_points(user):
    user.open([gml.generic(gml.tin([(458_000 + x, 5_438_000, 0) for x in (0, 5, 9)]))])
    user.press("J")
    assert user.finding.code == 321
    assert not user.window.stage.headline.isVisible()
    assert towns.like(user.pixels(), "#56b4e9").sum() > 200


def test_buildings_show_while_the_rest_loads_and_the_window_answers(user, held_back):
    user.session.open([towns.write(user.folder / "a.gml", towns.street())])
    user.wait(lambda: len(user.viewport.scene.city.shapes))
    assert user.window.status.progress.isVisible()
    assert not user.window.commands.report.isEnabled()
    assert towns.like(user.colour_at((35, 0, 5)), "#d55e00")
    user.session.step(1)
    held_back.set()
    user.settle()
    assert user.finding.code == 302
    assert user.window.commands.report.isEnabled()
    assert not user.window.status.progress.isVisible()


def test_cancel_keeps_what_has_arrived_and_never_calls_it_valid(user, held_back):
    user.session.open([towns.write(user.folder / "a.gml", towns.street()[:1])])
    user.wait(lambda: len(user.session.city.shapes))
    user.click(user.window.status.cancel)
    assert not user.session.loading
    assert "Stopped: only a part was checked" in user.details()
    assert not user.window.commands.report.isEnabled()
    held_back.set()
    user.press("F5")
    assert "Valid: no errors, no warnings" in user.details()


def test_closing_during_a_check_stops_it(user, held_back):
    user.session.open([towns.write(user.folder / "a.gml", towns.street())])
    user.window.close()
    assert "citygauge loader" not in [thread.name for thread in threading.enumerate()]


def test_a_dead_worker_is_reported_and_the_old_result_stays(street, monkeypatch):
    def run(*_, **__):
        raise pipeline.WorkerError("A worker ended.")

    monkeypatch.setattr(pipeline, "run", run)
    street.press("F5")
    assert street.notice == "A worker ended."
    assert len(street.session.city.problems) == 2


def test_recent_files_layout_and_theme_come_back(start):
    user = start()
    path = user.open(towns.street())
    user.window.panels.setSizes([400, 500, 378])
    sizes = user.window.panels.sizes()
    user.choose(user.window.bars.themes, "Dark")
    assert user.pixels()[300, 5].max() < 60
    user.press("Ctrl+Q")
    assert not user.window.isVisible()
    again = start()
    again.choose(again.window.bars.recent, path)
    assert again.session.paths == [path]
    assert again.window.panels.sizes() == sizes
    assert again.pixels()[300, 5].max() < 60
