"""The kind of report, its cap on pictures, and its pinned views."""

from dataclasses import replace

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QLabel, QLineEdit, QRadioButton, QScrollArea, QSpinBox, QWidget

from citygauge.i18n import tr
from citygauge_app.reports.content import Pin
from citygauge_app.window.dialogs.base import Dialog, height_left, show_preview
from citygauge_app.window.widgets import Elided, button, column, frame, label, row

_AROUND_PINS = 270  # pixels that the rest of the dialog takes


class ReportDialog(Dialog):
    def __init__(self, parent: QWidget, pins: list[Pin], pictures: int, for_pins: bool) -> None:
        """Changes to the pins are made in `pins` itself. `for_pins` leaves out the kinds that cannot hold them."""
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
        self.pictures = QSpinBox(maximum=9999, value=pictures)
        self.pictures.setAccessibleName(self.tr("Pictures of faulty features, at most"))
        listed: QWidget = label(self.tr("None yet. Press P to pin the current view with a note."), "muted")
        if pins:
            listed = QScrollArea(widgetResizable=True)
            listed.setMinimumHeight(min(min(len(pins), 3) * 84, height_left(parent, _AROUND_PINS)))
            listed.setWidget(frame(column(*map(self._pin_row, self._kept), None), "panel"))
        cap = row(label(self.pictures.accessibleName(), wrap=False), self.pictures, None)
        self._illustrated = frame(column(cap, label(self.tr("Pinned views"), "strong"), listed))
        self.lay_out([column(*self.kinds.values(), spacing=6), self._illustrated], self.tr("Save…"))
        self.setMinimumWidth(540)
        for kind in self.kinds.values():
            kind.toggled.connect(lambda: self._illustrated.setEnabled(self.suffix in ("html", "pdf")))

    @property
    def suffix(self) -> str:
        return next((suffix for suffix, kind in self.kinds.items() if kind.isChecked()), "html")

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
            row(preview, column(None, Elided(pin.heading), note, None), button(self.tr("Remove"), removed, "link"))
        )
        return widget
