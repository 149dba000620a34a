"""Choosing a review or a report."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFileDialog, QWidget

from citygauge.i18n import tr


def choose_json(parent: QWidget, title: str, folder: str, chosen: Callable[[str], None]) -> None:
    dialog = QFileDialog(parent, title, folder, fileMode=QFileDialog.FileMode.ExistingFile)
    dialog.setNameFilters(["JSON (*.json)", f"{tr('All files')} (*)"])
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.accepted.connect(lambda: chosen(dialog.selectedFiles()[0]))
    dialog.open()
