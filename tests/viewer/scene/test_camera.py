import numpy as np
import pytest

from citygauge_viewer.scene.camera import View

SIZE = (800, 500)
VIEW = View((3.0, 4.0, 5.0), 40.0)


def test_orbiting_keeps_the_horizon_level_and_stops_overhead():
    view = VIEW.orbited(123, 400)
    assert view.elevation == 90
    assert view.axes[0, 2] == 0
    assert view.target == VIEW.target


def test_seen_from_above_east_is_right_and_north_is_up():
    east, north = View(azimuth=-90, elevation=90).project(np.eye(3)[:2], SIZE) - np.divide(SIZE, 2)
    assert east[0] > 0 > north[1]
    assert east[0] == pytest.approx(-north[1])


@pytest.mark.parametrize("orthographic", [False, True])
def test_zooming_keeps_the_spot_under_the_pointer(orthographic):
    view = View(VIEW.target, 40, orthographic=orthographic)
    spot = view.unproject(620, 110, SIZE)
    assert view.zoomed(0.3, spot).project(spot, SIZE) == pytest.approx((620, 110))


def test_a_flight_passes_between_its_ends_by_the_shorter_way_round():
    start, goal = View(azimuth=170), View((50.0, 0.0, 0.0), 10, azimuth=-170)
    assert start.towards(goal, 0) == start
    assert start.towards(goal, 1) == goal
    assert 170 < start.towards(goal, 0.5).azimuth < 190


def test_a_segment_that_passes_the_eye_is_cut_not_lost():
    ends = np.array([[VIEW.target, VIEW.eye + VIEW.axes[2] * 10 + VIEW.axes[0]]])
    assert np.isfinite(VIEW.project_segments(ends, SIZE)).all()


def test_a_narrower_picture_loses_nothing_at_its_sides():
    edge = VIEW.unproject(800, 250, SIZE)
    assert VIEW.refitted(SIZE, (300, 600)).project(edge, (300, 600)) == pytest.approx((300, 300))
