"""The 3D view of a session, and what mouse and keys do in it."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace

from PySide6.QtCore import QEvent, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QNativeGestureEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from citygauge_app.window.session import Session
from citygauge_app.window.view.canvas import Canvas, Overlay
from citygauge_app.window.view.pilot import Pilot
from citygauge_viewer.city.listing.search import matching, selection_of_face
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.marks.markers import marker_at
from citygauge_viewer.scene.marks.points import point_at
from citygauge_viewer.scene.scene import Scene

SLOW_FRAME = 0.045  # seconds
_LARGE_CITY = 200_000  # faces
_DEGREES_PER_PIXEL = 0.35
_CLICK_SLACK = 4  # pixels
_ARROWS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
_ZOOMS = {Qt.Key.Key_Plus: 0.75, Qt.Key.Key_Equal: 0.75, Qt.Key.Key_Minus: 1 / 0.75}


class Viewport(QWidget):
    hovered = Signal(
        object
    )  # the pointer's place, or None once it has left; with no button down, only while a tool takes the clicks
    shown = Signal()  # the scene has caught up with the session

    def __init__(self, session: Session, parent: QWidget) -> None:
        super().__init__(parent)
        self._session = session
        self._pointer = QPointF()
        self._dragged = self._lent = False
        self._take_click: Callable[[QPointF], None] | None = None
        self._loading = QTimer(self, interval=1, singleShot=True)
        self._loading.timeout.connect(self._load)
        self.canvas = Canvas(self)
        self.scene = Scene(self.canvas)
        self.overlay = Overlay(self.scene, self)
        self.pilot = Pilot(self.scene, lambda: session.frame_seconds > SLOW_FRAME, self)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName(self.tr("3D view"))
        self.canvas.frameSwapped.connect(self._time_frame)
        self.pilot.moved.connect(self._redraw)
        session.opened.connect(self._start_over)
        session.city_changed.connect(self._follow_city)
        session.visit_wanted.connect(self._catch_up)
        session.visit_wanted.connect(self.pilot.visit)
        revisions = session.city_revised, session.preview_changed
        for signal in (session.filter_changed, session.look_changed, session.selection_changed, *revisions):
            signal.connect(self._present)

    @contextmanager
    def lent(self) -> Iterator[Scene]:
        """The scene, to take pictures with. The widget keeps its last frame meanwhile."""
        self._catch_up()
        self.pilot.jump(view := self.pilot.goal)
        self._lent = True
        self.setUpdatesEnabled(False)
        try:
            yield self.scene
        finally:
            self.scene.view, self._lent = view, False
            self._measure()
            self.setUpdatesEnabled(True)
            self._show()
            self._redraw()

    @property
    def is_lent(self) -> bool:
        return self._lent

    def hand_clicks_to(self, tool: Callable[[QPointF], None] | None) -> None:
        """They select nothing meanwhile. Drags still move the camera."""
        self._take_click = tool
        self.setMouseTracking(tool is not None)

    def shut(self) -> None:
        self._loading.stop()
        self.pilot.stop()
        self.canvas.close()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.canvas.setGeometry(self.rect())
        self.overlay.setGeometry(self.rect())
        if not self._lent:
            self._measure()
            self._settle()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pointer, self._dragged, self.pilot.held = event.position(), False, True

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self.hovered.emit(event.position())
        if not event.buttons() and not self.pilot.held:
            return
        way = event.position() - self._pointer
        if self._dragged or way.manhattanLength() > _CLICK_SLACK:
            self._pointer, self._dragged = event.position(), True
            orbit = (
                event.buttons() == Qt.MouseButton.LeftButton
                and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier
            )
            self._drag(way.x(), way.y(), orbit)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self.pilot.held = False
        if not self._dragged and event.button() == Qt.MouseButton.LeftButton:
            (self._take_click or self._pick)(event.position())

    def leaveEvent(self, event: QEvent) -> None:
        self.hovered.emit(None)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._pointer, self._dragged = event.position(), True  # the first click has picked already
        if event.button() == Qt.MouseButton.LeftButton and not self._take_click:
            self.pilot.visit()

    def wheelEvent(self, event: QWheelEvent) -> None:
        self._zoom(0.8 ** (event.angleDelta().y() / 120), event.position())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _ARROWS:
            right, down = _ARROWS[key]
            self._drag(-30 * right, -30 * down, not event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
        elif key in _ZOOMS:
            self._zoom(_ZOOMS[key], QPointF(self.width() / 2, self.height() / 2))
        else:
            event.ignore()

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == Qt.NativeGestureType.ZoomNativeGesture:
            self._zoom(1 / max(1 + event.value(), 0.1), event.position())
            return True
        return super().event(event)

    def _drag(self, right: float, down: float, orbit: bool) -> None:
        view = self.scene.view
        turned = view.orbited(-right * _DEGREES_PER_PIXEL, down * _DEGREES_PER_PIXEL)
        self.pilot.steer(turned if orbit else view.panned(right, down, self.scene.size))

    def _zoom(self, factor: float, at: QPointF) -> None:
        self.pilot.steer(self.scene.view.zoomed(factor, self.scene.zoom_centre(at.x(), at.y())))

    def _catch_up(self) -> None:
        if self._loading.isActive():
            self._load()

    def _pick(self, at: QPointF) -> None:
        self._catch_up()
        session, x, y = self._session, at.x(), at.y()
        if (problem := marker_at(self.scene, x, y)) >= 0:
            session.select(Selection.of_problem(session.city, problem), visit=True)
        elif point := point_at(self.scene, x, y):
            session.select_point(*point)
        elif (face := self.scene.hit(x, y).face) < 0:
            session.select(Selection())
        elif face < len(session.city.faces) and not session.city.retired_faces[face]:  # else it is only a preview's
            session.select(selection_of_face(session.city, face, session.matches.problems))

    def _measure(self) -> None:
        self.scene.size, self.scene.scale = (max(self.width(), 1), max(self.height(), 1)), self.devicePixelRatioF()

    def _start_over(self) -> None:
        self.pilot.jump(View(orthographic=self.scene.view.orthographic))
        self.pilot.steered = False

    def _follow_city(self) -> None:
        """The panels have just had their turn, so a large city waits for the next."""
        self._loading.start() if len(self._session.city.shapes) > _LARGE_CITY else self._load()

    def _load(self) -> None:
        self._loading.stop()
        session, origin = self._session, self.scene.city.origin
        self.scene.load(session.city, session.matches.problems, session.look, session.selection)
        if session.comparison:
            self._show()
        self.shown.emit()
        if origin is not None and session.city.origin is not origin:  # read another way, the model is elsewhere
            self.pilot.jump(self.scene.best_view() if self.scene.focus else self.scene.overview())
        QTimer.singleShot(1, self, self._settle) if len(session.city.shapes) > _LARGE_CITY else self._settle()

    def _settle(self) -> None:
        if self._lent:
            return
        if not self.pilot.steered and not self._session.selection and not self.scene.side:
            self.pilot.jump(self.scene.overview())
        else:
            self.scene.look_from(self.scene.view)
            self._redraw()

    def _show(self) -> None:
        """Whatever the scene held, make it show what the session says."""
        session, scene, comparison = self._session, self.scene, self._session.comparison
        if not comparison or scene.home is not session.city:
            scene.revise(session.city, session.matches.problems, session.look, session.selection)
        if comparison:
            city = comparison.after if session.shows_after else comparison.before
            passing = (session.matches if city is session.city else matching(city, session.filter)).problems
            scene.show_side(comparison, session.shows_after, passing, session.look, session.selection)
        self.shown.emit()

    def _present(self) -> None:
        if self._lent or self._loading.isActive():  # it catches up when the scene is given back, or loaded
            return
        session, scene = self._session, self.scene
        exploded, spot = scene.look.explode, scene.focus.spot if scene.focus else None
        exploding = scene.selection == session.selection and exploded != session.look.explode
        stepping = scene.selection != session.selection and _within_one_subject(scene.selection, session.selection)
        if scene.side or session.comparison or scene.city is not session.city:
            exploding = stepping = False  # a flip or a mend never moves the camera
        self._show()
        if stepping:
            self._keep_place_in_sight()
        if exploding and spot is not None and scene.focus and scene.focus.spot is not None:
            view = self.pilot.goal  # follow the face as it moves out, and step back to keep the rest in sight
            view = view.aimed(view.target + scene.focus.spot - spot)
            self.pilot.jump(replace(view, distance=view.distance * (1 + scene.look.explode) / (1 + exploded)))
        self._redraw()

    def _keep_place_in_sight(self) -> None:
        scene, view = self.scene, self.pilot.goal
        if (point := scene.point_of_interest) is not None:
            pixel = view.project(point, scene.size)
            if not ((pixel >= 0) & (pixel < scene.size)).all():
                self.pilot.fly(view.aimed(point))

    def _redraw(self) -> None:
        self.canvas.update()
        self.overlay.update()

    def _time_frame(self) -> None:
        if self.canvas.began and not self.scene.hurried:
            self._session.frame_seconds = time.monotonic() - self.canvas.began
        self.canvas.began = 0.0


def _within_one_subject(before: Selection, after: Selection) -> bool:
    """Whether the user went to another point, or to another place of the same problem."""
    return after.position > 0 or (after.source >= 0 and after.problem == before.problem)
