"""A large city comes into the scene a turn of the event loop after the panels."""

import numpy as np
import pytest

from citygauge_app.window.view import viewport
from citygauge_viewer.scene.drawing import layers
from viewer import towns


@pytest.fixture(autouse=True)
def every_city_is_large(monkeypatch):
    monkeypatch.setattr(viewport, "_LARGE_CITY", 0)
    monkeypatch.setattr(layers, "_PAINTED_AT_ONCE", 4)


def test_it_ends_up_as_a_small_one_does(user, start, monkeypatch):
    user.open(towns.street())
    user.wait(lambda: user.viewport.scene.city is user.session.city and user.view == user.viewport.scene.overview())
    large = user.pixels()
    monkeypatch.undo()
    other = start()
    other.open(towns.street())
    assert (np.abs(other.pixels() - large).max(2) > 8).mean() < 0.001


def test_a_step_that_comes_before_the_scene_has_its_turn_goes_to_the_right_house(street):
    street.session.checked.connect(lambda: street.session.step(1))
    towns.write(street.folder / "street.gml", [towns.house("other", towns.block(200)[1:])])
    street.press("F5")
    assert street.finding.feature == "other"
    assert street.viewport.rect().contains(street.on_screen((205, 5, 0)))
    assert street.view.distance < 80
