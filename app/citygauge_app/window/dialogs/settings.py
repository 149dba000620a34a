"""The profile, the tolerances, and how files are read."""

from collections.abc import Callable

from PySide6.QtCore import QLocale, Qt, Signal
from PySide6.QtGui import QValidator
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QFileDialog, QFormLayout, QLineEdit, QWidget

from citygauge.i18n import tr
from citygauge.mend.wishes import Wishes
from citygauge.model.features import State
from citygauge.model.settings import Settings
from citygauge.profiles import PROFILES, SettingsError, make_settings
from citygauge_app import wording
from citygauge_app.window.dialogs.base import Dialog
from citygauge_app.window.widgets import breakable, button, label, row
from citygauge_viewer.scene import palette


class SettingsDialog(Dialog):
    chosen = Signal(object)  # Wishes

    def __init__(self, parent: QWidget, wishes: Wishes) -> None:
        super().__init__(parent, tr("Settings"))
        self.profile = _choices({name: name for name in PROFILES})
        self.snap, self.planarity, self.fold = _Measure(" mm", 1e6), _Measure(" mm", 1e12), _Measure("°", 180)
        self.method = _choices(
            {
                "fit": self.tr("Distance from the fitted plane, and folds"),
                "triples": self.tr("Every triple of points (definition 1)"),
            }
        )
        self.crs = QLineEdit(placeholderText=self.tr("As the file says, or for example EPSG:25832"))
        self.axes = _choices(
            {
                "auto": self.tr("Decide from the coordinates"),
                "east-north": self.tr("Easting or longitude first"),
                "north-east": self.tr("Northing or latitude first"),
            }
        )
        self.schemas = QLineEdit(placeholderText=self.tr("None: the XML schema is not checked"))
        self.max_move = _Measure(" mm", 1e9)
        self.add_solids = QCheckBox(self.tr("Give buildings of loose surfaces a solid (610)"))
        self.complaint = label()
        self.complaint.setStyleSheet(
            f"color: {palette.state_colour(State.ERRORS, self.palette().window().color().lightness() < 128)}"
        )
        profile = row(self.profile, button(self.tr("From a file…"), self._choose_profile))
        profile.setStretch(0, 1)
        form = QFormLayout(verticalSpacing=8, horizontalSpacing=14)
        form.addRow(label(self.tr("Checks"), "strong"))
        form.addRow(self.tr("Profile"), profile)
        form.addRow(self.tr("Snap distance"), self.snap)
        form.addRow(self.tr("Planarity"), self.planarity)
        form.addRow(self.tr("Fold angle"), self.fold)
        form.addRow(self.tr("Planarity test"), self.method)
        form.addRow(label(self.tr("Reading"), "strong"))
        form.addRow(self.tr("Reference system"), self.crs)
        form.addRow(self.tr("Axis order"), self.axes)
        form.addRow(self.tr("Schemas folder"), row(self.schemas, button(self.tr("Choose…"), self._choose_schemas)))
        form.addRow(label(self.tr("Repair"), "strong"))
        form.addRow(self.tr("Largest move"), self.max_move)
        form.addRow("", self.add_solids)
        self.defaults = button(self.tr("Defaults"), lambda: self._show(Wishes(Settings())))
        self.lay_out([form, self.complaint], self.tr("Apply"), self.defaults)
        self.setMinimumWidth(560)
        self.profile.activated.connect(lambda: self._take_profile(self.profile.currentData()))
        self._show(wishes)

    def accept(self) -> None:
        try:
            settings = make_settings(
                self.profile.currentData(),
                snap_tol=round(self.snap.value() / 1000, 12),
                planarity_tol=round(self.planarity.value() / 1000, 12),
                fold_tol=self.fold.value(),
                planarity=self.method.currentData(),
                crs=self.crs.text().strip(),
                axis_order=self.axes.currentData(),
                schemas=self.schemas.text().strip(),
            )
        except SettingsError as error:
            return self._complain(str(error))
        self.chosen.emit(Wishes(settings, round(self.max_move.value() / 1000, 12), None, self.add_solids.isChecked()))
        super().accept()

    def _show(self, wishes: Wishes) -> None:
        settings = wishes.settings
        self.max_move.setValue(wishes.max_move * 1000)
        self.add_solids.setChecked(wishes.add_solids)
        self._show_profile(settings)
        self.crs.setText(settings.crs or "")
        self.axes.setCurrentIndex(self.axes.findData(settings.axis_order))
        self.schemas.setText(settings.schemas or "")

    def _show_profile(self, settings: Settings) -> None:
        if self.profile.findData(settings.profile) < 0:
            self.profile.addItem(wording.file_name(settings.profile), settings.profile)
        self.profile.setCurrentIndex(self.profile.findData(settings.profile))
        self.snap.setValue(settings.snap_tol * 1000)
        self.planarity.setValue(settings.planarity_tol * 1000)
        self.fold.setValue(settings.fold_tol)
        self.method.setCurrentIndex(self.method.findData(settings.planarity))
        self._complain("")

    def _take_profile(self, name: str) -> None:
        try:
            self._show_profile(make_settings(name))
        except SettingsError as error:
            self._complain(str(error))

    def _complain(self, text: str) -> None:
        self.complaint.setText(breakable(text))
        self.complaint.setVisible(bool(text))

    def _choose_profile(self) -> None:
        self._browse(QFileDialog.FileMode.ExistingFile, "TOML (*.toml)", self._take_profile)

    def _choose_schemas(self) -> None:
        self._browse(QFileDialog.FileMode.Directory, "", self.schemas.setText)

    def _browse(self, mode: QFileDialog.FileMode, kinds: str, chosen: Callable[[str], None]) -> None:
        dialog = QFileDialog(self, "", "", kinds, fileMode=mode)
        dialog.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        dialog.fileSelected.connect(chosen)
        dialog.open()


class _Measure(QDoubleSpinBox):
    """No trailing zeros. Point and comma both mark the decimals, so 0.5 is never read as 5."""

    def __init__(self, unit: str, largest: float) -> None:
        super().__init__(decimals=9, maximum=largest, suffix=unit)

    def textFromValue(self, value: float) -> str:
        return f"{value:.9f}".rstrip("0").rstrip(".").replace(".", QLocale().decimalPoint())

    def valueFromText(self, text: str) -> float:
        return float("0" + self._digits(text))

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        digits = self._digits(text)
        if not ("0" + digits).replace(".", "", 1).isdecimal():
            return QValidator.State.Invalid, text, position
        fits = digits and self.valueFromText(text) <= self.maximum()
        return QValidator.State.Acceptable if fits else QValidator.State.Intermediate, text, position

    def _digits(self, text: str) -> str:
        return text.removesuffix(self.suffix()).strip().replace(",", ".")


def _choices(options: dict[str, str]) -> QComboBox:
    box = QComboBox()
    for value, text in options.items():
        box.addItem(text, value)
    return box
