"""A note for a view that goes into the report."""

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QLabel, QPlainTextEdit, QWidget

from citygauge.i18n import tr
from citygauge_app.window.dialogs.base import Dialog, height_left, show_preview

_AROUND_PREVIEW = 180  # pixels that the rest of the dialog takes


class PinDialog(Dialog):
    def __init__(self, parent: QWidget, image: QImage) -> None:
        super().__init__(parent, tr("Pin the view into the report"))
        preview = QLabel()
        show_preview(preview, image, QSize(520, min(312, height_left(parent, _AROUND_PREVIEW))))
        self.note = QPlainTextEdit(placeholderText=self.tr("A note for the reader"), tabChangesFocus=True)
        self.note.setMaximumHeight(80)
        self.lay_out([preview, self.note], self.tr("Pin"))
        self.note.setFocus()
