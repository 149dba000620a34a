import numpy as np
import pytest

from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.drawing import arrows
from viewer.towns import block, city_of, house

SIZE = (800, 600)


@pytest.fixture
def shapes(monkeypatch):
    monkeypatch.setattr(arrows, "MOST", 10)
    return city_of([house(f"h{n}", block(20 * n)) for n in range(64)]).shapes


@pytest.mark.parametrize("orthographic", [False, True])
@pytest.mark.parametrize("azimuth", [-90, -20, 170])
def test_from_nearby_every_face_in_the_picture_may_get_an_arrow(shapes, orthographic, azimuth):
    view = View(distance=60, azimuth=azimuth, elevation=60, orthographic=orthographic)
    chosen = arrows.candidates(shapes, np.ones(len(shapes), bool), view, SIZE)
    pixels = view.project(shapes.faces.root, SIZE)
    pictured = np.flatnonzero(((pixels > 0) & (pixels < SIZE)).all(1))
    assert len(pictured) and set(pictured) <= set(chosen) and len(chosen) < len(shapes)


def test_from_afar_each_group_keeps_its_largest_wanted_face(shapes):
    shapes.faces.area[:] = np.arange(len(shapes)) + 1
    wanted = np.arange(len(shapes)) % 2 == 0
    assert arrows.candidates(shapes, wanted, View(distance=1e5), SIZE).tolist() == list(range(30, 384, 32))
