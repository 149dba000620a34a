"""The section plane in the window: its bar, and dragging it by its handle."""

from dataclasses import replace

import numpy as np
from PySide6.QtCore import QEvent, QLineF, QObject, QPointF, Qt
from PySide6.QtGui import QAction, QColor, QMouseEvent, QPainter
from PySide6.QtWidgets import QFrame, QSlider

from citygauge.arrays import Floats
from citygauge.i18n import number
from citygauge_app.pictures.painting import pen, tint
from citygauge_app.window.session import Session
from citygauge_app.window.theme import icon
from citygauge_app.window.view.viewport import Viewport
from citygauge_app.window.widgets import label, row, tool_button
from citygauge_viewer.city.gauging.plots import height_in_file
from citygauge_viewer.scene import palette, sectioning
from citygauge_viewer.scene.section import Section

_STEPS = 1000


class SectionTool(QFrame):
    def __init__(self, session: Session, viewport: Viewport) -> None:
        super().__init__()
        self._session, self._viewport, self._scene = session, viewport, viewport.scene
        self._grasp: tuple[Section, sectioning.Handle, Floats] | None = None
        self.level, self.upright = QAction(self.tr("Level"), self), QAction(self.tr("Upright"), self)
        self.level.triggered.connect(lambda: self._set(sectioning.level_section(self._scene)))
        self.upright.triggered.connect(lambda: self._set(sectioning.upright_section(self._scene)))
        self.upright.setToolTip(self.tr("Square with the walls, and open towards you"))
        self.flip = QAction(icon("flip"), self.tr("Keep the other side"), self)
        self.flip.triggered.connect(lambda: self._set(session.look.section and session.look.section.flipped()))
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setRange(0, _STEPS)
        self.slider.setSingleStep(5)
        self.slider.setPageStep(50)
        self.slider.setMinimumWidth(70)
        self.slider.setAccessibleName(self.tr("Section"))
        self.slider.valueChanged.connect(self._slide)
        self.height_label = label(wrap=False)
        tools = [tool_button(action) for action in (self.level, self.upright, self.flip)]
        for action in (self.level, self.upright):
            action.setCheckable(True)
        self.setObjectName("card")
        self.setLayout(row(*tools, row(self.slider, self.height_label, margin=5), spacing=2, margin=3))
        self.hide()
        viewport.installEventFilter(self)
        viewport.overlay.handles.append(self._paint_handle)
        session.visit_wanted.connect(self._make_way)
        for signal in (session.look_changed, session.selection_changed, session.city_changed):
            signal.connect(self._refresh)

    def toggle(self) -> None:
        self._set(None if self._session.look.section else sectioning.level_section(self._scene))

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QMouseEvent) or not (section := self._session.look.section):
            self._grasp = self._grasp if self._session.look.section else None
            return False
        pixel = np.array(event.position().toTuple())
        if event.type() in (QEvent.Type.MouseButtonPress, QEvent.Type.MouseButtonDblClick):
            handle, is_left = sectioning.handle_of(self._scene), event.button() == Qt.MouseButton.LeftButton
            anywhere = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
            is_grasped = handle and is_left and (anywhere or sectioning.is_on(handle, pixel))
            self._grasp = (section, handle, pixel) if handle and is_grasped else None
            return self._grasp is not None
        if self._grasp is None:
            return False
        section, handle, start = self._grasp
        if event.type() == QEvent.Type.MouseButtonRelease:
            self._grasp = None
        self._set(sectioning.dragged(section, handle, pixel - start))
        return True

    def _set(self, section: Section | None) -> None:
        self._session.set_look(section=section)
        self._refresh()

    def _make_way(self) -> None:
        if section := self._session.look.section:
            self._set(sectioning.clear_of_fault(self._scene, section))

    def _slide(self, step: int) -> None:
        if section := self._session.look.section:
            low, high = sectioning.span(self._scene, section)
            self._session.set_look(section=replace(section, offset=low + (high - low) * step / _STEPS))

    def _refresh(self) -> None:
        self.setVisible((section := self._session.look.section) is not None)
        if section:
            low, high = sectioning.span(self._scene, section)
            self.slider.blockSignals(True)
            self.slider.setValue(round(np.clip((section.offset - low) / max(high - low, 1e-9), 0, 1) * _STEPS))
            self.slider.blockSignals(False)
            self.level.setChecked(section.is_level)
            self.upright.setChecked(not section.is_level)
            height = height_in_file(self._session.city, section.nearest(np.array(self._scene.view.target)))
            self.height_label.setText(f"Z {number(round(height, 2), 7)}" if section.is_level else "")

    def _paint_handle(self, painter: QPainter) -> None:
        if not (handle := sectioning.handle_of(self._scene)):
            return
        tones = palette.tones(self._scene.look.dark)
        dashes = pen(tint(tones.accent, 0.7), 1.2)
        dashes.setDashPattern([5, 4])
        painter.setPen(dashes)
        painter.drawLines([QLineF(*each) for each in handle.frame.clip(-1e4, 1e4).reshape(-1, 4).tolist()])
        centre, arm = QPointF(*handle.centre), QPointF(*handle.arm)
        across = QPointF(-arm.y(), arm.x()) * 0.26
        painter.setPen(pen(tones.paper, 1.5))
        painter.setBrush(QColor(tones.accent))
        for way in (arm, -arm):
            painter.drawPolygon([centre + way, centre + way * 0.55 + across, centre + way * 0.55 - across])
        painter.drawEllipse(centre, 9, 9)
