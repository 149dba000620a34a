"""Size and caption of a screenshot, with a preview."""

from collections.abc import Callable

from PySide6.QtCore import QSize, QTimer, Signal
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QSpinBox, QWidget

from citygauge.i18n import tr
from citygauge_app.pictures.photographs import LARGEST, SMALLEST
from citygauge_app.window.dialogs.base import Dialog, height_left, show_preview
from citygauge_app.window.widgets import button, label, row

Pixels = tuple[int, int]
Caption = tuple[str, str]
_AROUND_PREVIEW = 195  # pixels that the rest of the dialog takes
_PRESETS = {"Full HD": (1920, 1080), "4K": (3840, 2160), "4:3": (1600, 1200), "1:1": (1200, 1200)}


class ScreenshotDialog(Dialog):
    copy_wanted = Signal(QImage)
    save_wanted = Signal(QImage)

    def __init__(
        self,
        parent: QWidget,
        size: Pixels,
        caption: Caption,
        photograph: Callable[[Pixels, Caption | None, bool], QImage],
    ) -> None:
        super().__init__(parent, tr("Screenshot"))
        self._photograph = photograph
        self._preview = label(role="well")
        self._preview_size = QSize(600, min(360, height_left(parent, _AROUND_PREVIEW)))
        self._sizes = {self.tr("As the view"): size, **_PRESETS}
        self.presets = QComboBox()
        self.presets.addItems(list(self._sizes))
        self.presets.textActivated.connect(self._take_preset)
        self.sides = [QSpinBox(minimum=SMALLEST, maximum=LARGEST, value=side) for side in size]
        self.lines = [QLineEdit(text, cursorPosition=0) for text in caption]
        self.legend = QCheckBox(self.tr("Legend"))
        self.legend.setChecked(True)
        self.copy = button(self.tr("Copy"), self._copy)
        form = QFormLayout()
        form.addRow(
            self.tr("Size"), row(self.presets, self.sides[0], label("×", wrap=False), self.sides[1], None, self.legend)
        )
        form.addRow(self.tr("Caption"), self.lines[0])
        form.addRow("", self.lines[1])
        self.lay_out([self._preview, form], self.tr("Save…"), self.copy)
        self._pause = QTimer(self, interval=300, singleShot=True)
        self._pause.timeout.connect(self._show_preview)
        for signal in (
            *(side.valueChanged for side in self.sides),
            *(line.textChanged for line in self.lines),
            self.legend.toggled,
        ):
            signal.connect(lambda: self._pause.start())
        self.accepted.connect(lambda: self.save_wanted.emit(self._picture()))
        self._show_preview()

    def _picture(self, longest: int = LARGEST) -> QImage:
        width, height = (side.value() for side in self.sides)
        shrink, caption = min(longest / max(width, height), 1), (self.lines[0].text(), self.lines[1].text())
        size = max(round(width * shrink), 1), max(round(height * shrink), 1)
        return self._photograph(size, caption if any(caption) else None, self.legend.isChecked())

    def _show_preview(self) -> None:
        show_preview(self._preview, self._picture(1920), self._preview_size)

    def _take_preset(self, name: str) -> None:
        for side, pixels in zip(self.sides, self._sizes[name], strict=True):
            side.setValue(pixels)

    def _copy(self) -> None:
        self.copy_wanted.emit(self._picture())
        self.reject()
