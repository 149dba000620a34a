import numpy as np
import pytest

from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.look import Look
from citygauge_viewer.scene.offscreen import offscreen_scene
from viewer import towns


@pytest.fixture(scope="module")
def scene():
    with offscreen_scene() as scene:
        assert scene, "these tests need OpenGL"
        scene.size = (480, 360)
        yield scene


@pytest.fixture
def show(scene):
    """Loads features, selects the first finding with `code`, and looks at that or at everything."""

    def show(features, code=None, options=None, **look):
        city = towns.city_of(features, **options or {})
        scene.view = View()
        selection = towns.problem(city, code) if code else Selection()
        scene.load(city, np.ones(len(city.problems), bool), Look(**look), selection)
        scene.look_from(scene.best_view() if code else scene.overview())
        return scene

    return show
