"""Choosing files to open, and places to save to."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFileDialog, QWidget

from citygauge.i18n import tr

_Mode = QFileDialog.FileMode


def choose_inputs(
    window: QWidget, title: str, folder: str, mode: QFileDialog.FileMode, kind: str, chosen: Callable[[list[str]], None]
) -> None:
    """`kind` is a name filter, such as "JSON (*.json)"."""
    dialog = QFileDialog(window, title, folder, fileMode=mode)
    if mode != _Mode.Directory:
        dialog.setNameFilters([kind, f"{tr('All files')} (*)"])
    dialog.accepted.connect(lambda: chosen(dialog.selectedFiles()))
    _open(dialog)


def choose_json(window: QWidget, title: str, folder: str, chosen: Callable[[str], None]) -> None:
    choose_inputs(window, title, folder, _Mode.ExistingFile, "JSON (*.json)", lambda paths: chosen(paths[0]))


def choose_target(
    window: QWidget, title: str, folder: str, name: str, chosen: Callable[[str], None], suffix: str = ""
) -> None:
    dialog = QFileDialog(window, title, folder)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    if suffix:
        dialog.setNameFilter(f"{suffix.upper()} (*.{suffix})")
        dialog.setDefaultSuffix(suffix)
    dialog.selectFile(name)
    _open_for_saving(window, dialog, chosen)


def choose_target_folder(window: QWidget, title: str, folder: str, chosen: Callable[[str], None]) -> None:
    dialog = QFileDialog(window, title, folder, fileMode=_Mode.Directory)
    dialog.setLabelText(QFileDialog.DialogLabel.Accept, tr("Save here"))
    _open_for_saving(window, dialog, chosen)


def _open_for_saving(window: QWidget, dialog: QFileDialog, chosen: Callable[[str], None]) -> None:
    # Later, because writing lets events run, and those would delete the dialog in the middle of its own call.
    dialog.fileSelected.connect(lambda path: QTimer.singleShot(0, window, partial(chosen, path)))
    _open(dialog)


def _open(dialog: QFileDialog) -> None:
    dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.open()
