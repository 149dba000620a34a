"""`--review` brings its pinned views into the report."""

import base64
import re
from dataclasses import replace

import pytest
from PySide6.QtGui import QImage

from app.reports.reading import assert_in_order, words_of
from app.window.driving import rgb_of
from citygauge.delivery.review import Review, save_review
from citygauge_app.cli import main
from citygauge_app.reports import cities
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.look import Colouring, Look
from citygauge_viewer.scene.palette import code_colour
from citygauge_viewer.scene.pins import Sight, pinned
from viewer import quartered, towns

pytestmark = pytest.mark.usefixtures("qapp")
FAR_TILE = [towns.house(f"far{n}", towns.block(20 * n, 900)) for n in range(5)]


@pytest.fixture
def report(tmp_path):
    """Reports on a street and a far tile, with the flipped wall pinned, and a place where nothing is."""
    city = towns.city_of(towns.street())
    wall = towns.problem(city, 307)
    view = pinned(city, Sight(View(distance=40).aimed(city.problems.spot[wall.problem]), Look(), wall), "Wall", "", "")
    lost = replace(view, note="Nowhere", heading="Lost", feature=None, finding=None, target=(1e5, 1e5, 0.0))

    def make(street, suffix, distance=view.distance):
        noted = replace(view, note="Ask the <surveyor>", distance=distance)
        save_review(Review(pins=(noted, lost)), tmp_path / "review.json")
        paths = towns.write(tmp_path / "far.gml", FAR_TILE), towns.write(tmp_path / "street.gml", street)
        target = tmp_path / f"r.{suffix}"
        main(["validate", *paths, f"--review={tmp_path / 'review.json'}", f"--report={target}", "--max-pictures=0"])
        return target

    return make


@pytest.mark.parametrize("most_points", [cities.MOST_POINTS, 40])
def test_a_pin_has_its_note_and_a_picture_of_the_whole_house(report, monkeypatch, most_points):
    monkeypatch.setattr(cities, "MOST_POINTS", most_points)
    path = report(towns.street(), "html")
    assert_in_order(words_of(path), "Pinned views", "Ask the <surveyor> Wall Nowhere Lost None of these files lies")
    (data,) = re.findall(r'<figure>\s*<img src="[^,]*,([^"]*)', path.read_text("utf-8"))
    picture = rgb_of(QImage.fromData(base64.b64decode(data)))
    assert towns.like(picture, code_colour(307)).mean() > 0.04
    assert (abs(picture.astype(int) - picture[0, -1]).max(2) > 12)[:, 450:1100].mean() > 0.36


def test_a_pin_has_the_textures_of_its_theme(tmp_path):
    faces = towns.block()
    themes = [quartered.theme(name, quartered.texture(faces, f"{name}.png")) for name in ("red", "green")]
    for name in ("red", "green"):
        quartered.write_image(tmp_path / f"{name}.png", [name] * 4)
    path = quartered.write_gml(tmp_path / "m.gml", quartered.house(faces, *themes))
    sight = Sight(View(distance=40), Look(colouring=Colouring.APPEARANCE, theme="green"), Selection())
    view = pinned(towns.city_of([towns.house("a", faces)]), sight, "Wall", "", "")
    save_review(Review(pins=(view,)), tmp_path / "review.json")
    main(["validate", path, f"--review={tmp_path / 'review.json'}", f"--report={tmp_path / 'r.html'}"])
    (data,) = re.findall(r'<figure>\s*<img src="[^,]*,([^"]*)', (tmp_path / "r.html").read_text("utf-8"))
    assert towns.like(rgb_of(QImage.fromData(base64.b64decode(data))), "#00ff00").mean() > 0.02


def test_a_pin_says_when_its_finding_is_gone(report):
    mended = [*towns.street()[:2], towns.house("flipped", towns.block(60))]
    steps = "Ask the <surveyor>", "The finding that was pinned is gone.", "Nowhere", "None of these files"
    assert_in_order(words_of(report(mended, "pdf")), *steps)


def test_a_pin_from_afar_shows_the_sketch_and_does_not_call_its_finding_gone(report, monkeypatch):
    monkeypatch.setattr(cities, "MOST_POINTS", 40)
    text = report(towns.street(), "html", distance=3000.0).read_text("utf-8")
    assert len(re.findall(r"<figure>\s*<img", text)) == 1
    assert "is gone" not in text
