"""The dialogs of the Help menu."""

from PySide6.QtCore import qVersion
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QFormLayout, QLabel, QWidget

from citygauge.i18n import tr
from citygauge.version import VERSION
from citygauge_app.window.dialogs.base import Dialog
from citygauge_app.window.theme import application_icon
from citygauge_app.window.widgets import column, label, row


class ShortcutsDialog(Dialog):
    def __init__(self, parent: QWidget, actions: list[QAction]) -> None:
        super().__init__(parent, tr("Keyboard and mouse"))
        native = QKeySequence.SequenceFormat.NativeText
        entries = [
            (", ".join(keys.toString(native) for keys in action.shortcuts()), action.text().rstrip("…"))
            for action in actions
        ]
        entries += [
            (self.tr("Drag, arrow keys"), self.tr("Orbit")),
            (self.tr("Right or Shift drag"), self.tr("Pan")),
            (self.tr("Wheel, + and −"), self.tr("Zoom")),
            (self.tr("Click"), self.tr("Select a face or a marker")),
            (self.tr("Double click"), self.tr("Go to a face")),
        ]
        half = (len(entries) + 1) // 2
        forms = QFormLayout(horizontalSpacing=16), QFormLayout(horizontalSpacing=16)
        for place, (keys, meaning) in enumerate(entries):
            forms[place >= half].addRow(label(keys, "strong", wrap=False), label(meaning, wrap=False))
        for form in forms:
            form.setVerticalSpacing(7)
        self.lay_out([row(*forms, spacing=44)], self.tr("Close"), cancel=False)


class AboutDialog(Dialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, tr("About citygauge"))
        purpose = self.tr("Checks CityGML geometry against the SIG3D Modeling Guide and shows what is broken.")
        licence = self.tr("MIT licence. Built with Qt {version} (LGPL), VTK and pyvista.").format(version=qVersion())
        text = column(label(f"citygauge {VERSION}", "title"), label(purpose), label(licence, "muted"))
        self.lay_out(
            [row(QLabel(pixmap=application_icon().pixmap(72, 72)), text, spacing=18)], self.tr("Close"), cancel=False
        )
        self.setMinimumWidth(460)
