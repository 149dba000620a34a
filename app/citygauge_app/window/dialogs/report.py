"""The kind of report, the state that it shows, its cap on pictures, and its pinned views."""

from dataclasses import replace

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QLabel,
    QLayout,
    QLineEdit,
    QRadioButton,
    QScrollArea,
    QSpinBox,
    QWidget,
)

from citygauge.i18n import tr
from citygauge_app.reports.content import Pin
from citygauge_app.reports.states import shown_state
from citygauge_app.window.dialogs.base import Dialog, height_left, show_preview
from citygauge_app.window.widgets import Elided, button, column, frame, label, row
from citygauge_app.wording import dotted

_AROUND_PINS = 270  # pixels that the rest of the dialog takes
_FOR_MENDS = 110  # and what the choices about mends add


class ReportDialog(Dialog):
    def __init__(self, parent: QWidget, pins: list[Pin], pictures: int, for_pins: bool, mended: int) -> None:
        """Changes to the pins are made in `pins` itself. `for_pins` leaves out the kinds that cannot hold them.

        `mended` counts the features with accepted mends.
        """
        super().__init__(parent, tr("Report"))
        self._pins = pins
        self._kept = dict(enumerate(pins))
        self.kinds = {
            "html": QRadioButton(self.tr("HTML: one file with pictures, for any browser")),
            "pdf": QRadioButton(self.tr("PDF: the same on A4 pages")),
        }
        if not for_pins:
            self.kinds |= {
                "csv": QRadioButton(self.tr("CSV: one row per finding, for a spreadsheet")),
                "json": QRadioButton(self.tr("JSON: everything, for scripts")),
            }
        self.kinds["html"].setChecked(True)
        self.mended, self.unmended = QRadioButton(shown_state(mended)), QRadioButton(shown_state(0))
        (self.mended if mended else self.unmended).setChecked(True)
        self.changes = QCheckBox(self.tr("Include the mends, with pictures before and after"))
        self.changes.setChecked(bool(mended))
        self.pictures = QSpinBox(maximum=9999, value=pictures)
        self.pictures.setAccessibleName(
            self.tr("Pictures of faulty and of mended features, at most")
            if mended
            else self.tr("Pictures of faulty features, at most")
        )
        listed: QWidget = label(self.tr("None yet. Press P to pin the current view with a note."), "muted")
        if pins:
            listed = QScrollArea(widgetResizable=True)
            listed.setMinimumHeight(
                min(min(len(pins), 3) * 84, height_left(parent, _AROUND_PINS + _FOR_MENDS * bool(mended)))
            )
            listed.setWidget(frame(column(*map(self._pin_row, self._kept), None), "panel"))
        cap = row(label(self.pictures.accessibleName(), wrap=False), self.pictures, None)
        self._illustrated = frame(
            column(*[self.changes] * bool(mended), cap, label(self.tr("Pinned views"), "strong"), listed)
        )
        kinds = column(*self.kinds.values(), spacing=6)
        if mended and not for_pins:
            about_data = label(
                self.tr("With the mends, CSV and JSON are the repair report: a list of what changed."), "muted"
            )
            self.mended.toggled.connect(about_data.setEnabled)
            kinds.addWidget(about_data)
        self.lay_out([*([self._state_row()] if mended else []), kinds, self._illustrated], self.tr("Save…"))
        self.setMinimumWidth(540)
        for kind in self.kinds.values():
            kind.toggled.connect(lambda: self._illustrated.setEnabled(self.suffix in ("html", "pdf")))

    @property
    def suffix(self) -> str:
        return next((suffix for suffix, kind in self.kinds.items() if kind.isChecked()), "html")

    def _state_row(self) -> QLayout:
        states = QButtonGroup(self)  # or they would exclude the kinds as well
        states.addButton(self.mended)
        states.addButton(self.unmended)
        return row(label(self.tr("State shown"), "strong", wrap=False), self.mended, self.unmended, None, spacing=14)

    def _pin_row(self, key: int) -> QWidget:
        pin, preview = self._kept[key], QLabel()
        show_preview(preview, QImage.fromData(pin.picture), QSize(120, 72))
        note = QLineEdit(pin.note, placeholderText=self.tr("A note for the reader"))

        def edited(text: str) -> None:
            self._kept[key] = replace(pin, note=text)
            self._pins[:] = self._kept.values()

        def removed() -> None:
            del self._kept[key]
            self._pins[:] = self._kept.values()
            widget.hide()

        note.textEdited.connect(edited)
        widget = frame(
            row(
                preview,
                column(None, Elided(dotted(pin.heading, pin.state)), note, None),
                button(self.tr("Remove"), removed, "link"),
            )
        )
        return widget
