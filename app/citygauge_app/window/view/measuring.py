"""Measuring between two corners: what the pointer does meanwhile, and the card with the figures."""

from PySide6.QtCore import QPointF, Qt, QTimer
from PySide6.QtGui import QAction, QGuiApplication
from PySide6.QtWidgets import QFrame, QGridLayout

from citygauge.i18n import later, tr
from citygauge_app.window.session import Session
from citygauge_app.window.theme import icon
from citygauge_app.window.view.viewport import Viewport
from citygauge_app.window.widgets import column, frame, label, row, tool_button
from citygauge_viewer.city.gauging.distances import Caveat, Corner, between
from citygauge_viewer.scene.marks.kinds import Mark
from citygauge_viewer.scene.marks.tape import Tape, corner_marks, is_pulled_apart, tape_marks, written
from citygauge_viewer.scene.snapping import corner_at

_CAVEATS = {
    Caveat.SIDE_BY_SIDE: later(
        "These stand side by side only in the view. The figures are those of their true places."
    ),
    Caveat.CONVERTED: later(
        "The reference systems differ. One corner was converted, and heights are taken as written."
    ),
    Caveat.SYSTEM_ASSUMED: later("A reference system is missing, so both corners are taken to be in the same one."),
    Caveat.NO_COMMON_MAP: later("These corners are on no common map, so there is no distance to give."),
}
_NOTE_WIDTH = 290  # pixels


class MeasureTool(QFrame):
    def __init__(self, session: Session, viewport: Viewport) -> None:
        super().__init__()
        self._session, self._viewport, self._scene = session, viewport, viewport.scene
        self._switch: QAction | None = None
        self._city = self._scene.city  # whose rows the corners are
        self._pointer: QPointF | None = None
        self._ends: list[Corner] = []
        self.is_on = False
        self.snapped: Corner | None = None
        self.tape: Tape | None = None  # until the second click, it ends at the snapped corner
        self.snapping = QTimer(self, interval=0, singleShot=True)  # of many moves, only the last is worth a search
        self.snapping.timeout.connect(self._snap)
        self.copy = QAction(icon("copy"), self.tr("Copy the figures"), self)
        self.copy.triggered.connect(self._copy)
        leave = QAction(icon("close"), self.tr("Stop measuring (Esc)"), self)
        leave.triggered.connect(self.leave)
        self.hint, self.note = label(wrap=False), label(role="muted")
        self.note.setFixedWidth(_NOTE_WIDTH)
        self._names = self.tr("Distance"), self.tr("Level part"), self.tr("Height")
        self.figures = [label(role="strong", wrap=False) for _ in self._names]
        grid = QGridLayout()
        grid.setHorizontalSpacing(16)
        grid.setVerticalSpacing(0)
        grid.setContentsMargins(0, 0, 0, 0)
        for place, (name, figure) in enumerate(zip(self._names, self.figures, strict=True)):
            grid.addWidget(label(name, "muted", wrap=False), 0, place)
            grid.addWidget(figure, 1, place)
        self._table, self._copy_button = frame(grid), tool_button(self.copy)
        first = row(self.hint, self._table, None, self._copy_button, tool_button(leave), spacing=2)
        first.insertSpacing(2, 10)
        self.setObjectName("card")
        self.setLayout(layout := column(first, self.note, spacing=3))
        layout.setContentsMargins(10, 4, 3, 4)
        self.hide()
        viewport.overlay.marks.append(self._marks)
        viewport.hovered.connect(self._hover)
        viewport.pilot.moved.connect(self._look_again)
        viewport.shown.connect(self._follow_scene)
        session.opened.connect(self.leave)

    def obey(self, switch: QAction) -> None:
        """The checkable command that turns it on and off."""
        self._switch = switch
        switch.toggled.connect(self._turn)

    def leave(self) -> None:
        if self._switch:
            self._switch.setChecked(False)

    def finished_marks(self) -> list[Mark]:
        """What belongs in a picture."""
        return tape_marks(self._scene, self.tape) if self.tape and len(self._ends) == 2 else []

    def _turn(self, on: bool) -> None:
        self.is_on, self._ends, self.snapped, self._pointer = on, [], None, None
        self._viewport.hand_clicks_to(self._click if on else None)
        self._viewport.overlay.with_inset = not on  # it would cover corners
        self._viewport.setCursor(Qt.CursorShape.CrossCursor if on else Qt.CursorShape.ArrowCursor)
        self._refresh()

    def _hover(self, pointer: QPointF | None) -> None:
        self._pointer = pointer
        self._look_again()

    def _look_again(self) -> None:
        if self.is_on:
            self.snapping.start()

    def _snap(self) -> None:
        pointer = None if self._viewport.pilot.moving or self._viewport.is_lent else self._pointer
        snapped = corner_at(self._scene, pointer.x(), pointer.y()) if pointer is not None and self.is_on else None
        if snapped != self.snapped:
            self.snapped = snapped
            self._refresh()

    def _click(self, pointer: QPointF) -> None:
        """One that meets no corner changes nothing. A third starts anew."""
        self._pointer, self.snapped = pointer, corner_at(self._scene, pointer.x(), pointer.y())
        if self.snapped and self._ends != [self.snapped]:
            self._ends = [*self._ends, self.snapped] if len(self._ends) < 2 else [self.snapped]
        self._refresh()

    def _follow_scene(self) -> None:
        """A reload, a mend or its preview may take the corners away."""
        city, before = self._scene.city, self._city
        if city is not before:
            faces = [corner.face for corner in self._ends]
            if not city.shares_rows_with(before) or any(f >= len(city.faces) or city.retired_faces[f] for f in faces):
                self._ends = []
            self._city, self.snapped, self.tape = city, None, None
        if self.is_on:
            self._look_again()
            self._refresh()

    def _refresh(self) -> None:
        start, end = [*self._ends, self.snapped, None][:2] if self._ends else (None, None)
        if start is None or end is None or start == end:
            self.tape = None
        elif self.tape is None or self.tape[:2] != (start, end):
            self.tape = Tape(start, end, between(self._scene.city, start, end))
        texts, notes = self._texts(), self._notes()
        for figure, text in zip(self.figures, texts, strict=False):
            figure.setText("\n".join(text))
        self.hint.setText(self.tr("Click the second corner") if len(self._ends) == 1 else self.tr("Click a corner"))
        self.note.setText(" ".join(notes))
        for part, is_shown in ((self.hint, not texts), (self._table, texts), (self.note, notes)):
            part.setVisible(bool(is_shown))
        self._copy_button.setVisible(bool(texts))
        self.copy.setEnabled(len(self._ends) == 2)
        self.setVisible(self.is_on)
        self._viewport.overlay.update()

    def _texts(self) -> list[list[str]]:
        """For each of the three lengths, its figure in each unit."""
        if not self.tape or not (metres := self.tape.measurement.metres):
            return []
        feet = self.tape.measurement.feet
        return [[written(own), *([written(feet[n], "ft")] if feet else [])] for n, own in enumerate(metres)]

    def _notes(self) -> list[str]:
        if not self.tape:
            return []
        notes = [tr(_CAVEATS[caveat]) for caveat in self.tape.measurement.caveats]
        if self.tape.measurement.metres and is_pulled_apart(self._scene, self.tape):
            notes.append(self.tr("The faces are pulled apart. The figures are those of their true places."))
        return notes

    def _copy(self) -> None:
        """With tabs, so that it falls into the cells of a spreadsheet."""
        rows = ["\t".join([name, *text]) for name, text in zip(self._names, self._texts(), strict=True)]
        QGuiApplication.clipboard().setText("\n".join(rows + self._notes()))

    def _marks(self) -> list[Mark]:
        found = tape_marks(self._scene, self.tape) if self.tape else []
        if self._ends and not self.tape:
            found += corner_marks(self._scene, self._ends[0])
        return found + (corner_marks(self._scene, self.snapped, is_set=False) if self.snapped else [])
