"""Moving the camera: at once, or in a flight."""

import time
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.scene import Scene

FLIGHT_SECONDS = 0.55
_REST_MILLISECONDS = 180


class _Flight(NamedTuple):
    start: View
    goal: View
    since: float


class Pilot(QObject):
    moved = Signal()

    def __init__(self, scene: Scene, slow: Callable[[], bool], parent: QObject) -> None:
        """While `slow()` holds, a moving camera sees less detail."""
        super().__init__(parent)
        self.steered = False  # since the files were opened; until then the camera keeps all of them in view
        self.moving = False
        self.held = False  # a mouse button is down
        self._scene, self._slow = scene, slow
        self._flight = _Flight(View(), View(), 0.0)
        self._flying = QTimer(self, interval=12)
        self._flying.timeout.connect(self._fly_on)
        self._resting = QTimer(self, interval=_REST_MILLISECONDS, singleShot=True)
        self._resting.timeout.connect(self._rest)

    @property
    def goal(self) -> View:
        return self._flight.goal if self._flying.isActive() else self._scene.view

    def jump(self, view: View) -> None:
        self._flying.stop()
        self._resting.stop()
        self.moving = False
        self._scene.look_from(view)
        self.moved.emit()

    def steer(self, view: View) -> None:
        """One step of a movement by hand."""
        self._flying.stop()
        self._move(view)
        self._resting.start()

    def fly(self, goal: View) -> None:
        self._resting.stop()
        self.steered = self.moving = True
        self._flight = _Flight(self._scene.view, goal, time.monotonic())
        self._flying.start()

    def fit(self) -> None:
        self.fly(self._scene.overview(self.goal))

    def frame_model(self, model: int) -> None:
        self.fly(self._scene.view_of_model(model, self.goal))

    def visit(self) -> None:
        if self._scene.focus:
            self.fly(self._scene.best_view())

    def closer(self) -> None:
        self.fly(self._scene.close_up(self.goal))

    def from_above(self) -> None:
        self.fly(replace(self.goal, azimuth=-90.0, elevation=90.0))

    def from_the_side(self) -> None:
        """From the south; each further time, from the next point of the compass."""
        view = self.goal
        level = view.elevation == 0 and view.azimuth % 90 == 0
        self.fly(replace(view, azimuth=view.azimuth + 90 if level else -90.0, elevation=0.0))

    def set_orthographic(self, on: bool) -> None:
        self.jump(replace(self.goal, orthographic=on))

    def stop(self) -> None:
        self._flying.stop()
        self._resting.stop()

    def _move(self, view: View) -> None:
        self.steered = self.moving = True
        self._scene.look_from(view, moving=True, hurried=self._slow())
        self.moved.emit()

    def _fly_on(self) -> None:
        start, goal, since = self._flight
        share = (time.monotonic() - since) / FLIGHT_SECONDS
        self._move(start.towards(goal, share)) if share < 1 else self.jump(goal)

    def _rest(self) -> None:
        """A slow full frame in the middle of a drag would feel like a jam."""
        self._resting.start() if self.held and self._slow() else self.jump(self._scene.view)
