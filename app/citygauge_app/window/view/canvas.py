"""The widget that VTK draws in, and the flat layer over it."""

import time
from collections.abc import Callable

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget
from pyvistaqt import QtInteractor

from citygauge_app.pictures.annotations import annotate
from citygauge_viewer.scene.marks.kinds import Mark
from citygauge_viewer.scene.scene import Scene


class Canvas(QtInteractor):
    """It takes no input: VTK's own keys would quit the program, and its camera rolls."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, auto_update=False, multi_samples=4)
        self.began = 0.0  # when the last frame did
        self.setAcceptDrops(False)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def paintGL(self) -> None:
        self.began = time.monotonic()
        super().paintGL()


class Overlay(QWidget):
    def __init__(self, scene: Scene, parent: QWidget) -> None:
        super().__init__(parent)
        self._scene = scene
        self.controls: list[QWidget] = []  # that float over it
        self.handles: list[Callable[[QPainter], None]] = []  # painted here only, so no screenshot has them
        self.marks: list[Callable[[], list[Mark]]] = []  # of tools
        self.with_inset = True
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)

    def paintEvent(self, event: QPaintEvent) -> None:
        covered = [QRectF(control.geometry()) for control in self.controls if control.isVisible()]
        on_top = [mark for marks in self.marks for mark in marks()]
        with QPainter(self) as painter:
            annotate(
                painter,
                self._scene,
                legend=self._scene.look.legend,
                covered=covered,
                on_top=on_top,
                with_inset=self.with_inset,
            )
            for paint in self.handles:
                paint(painter)
