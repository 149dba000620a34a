"""What the dialogs have in common."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QDialog, QLabel, QLayout, QPushButton, QWidget

from citygauge_app.window.widgets import button, column, row


class Dialog(QDialog):
    def __init__(self, parent: QWidget, title: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)

    def lay_out(
        self, parts: list[QWidget | QLayout | None], confirm: str, *others: QPushButton, cancel: bool = True
    ) -> None:
        self.confirm = button(confirm, self.accept)
        self.confirm.setDefault(True)
        buttons = [*([button(self.tr("Cancel"), self.reject)] if cancel else []), *others, self.confirm]
        self.setLayout(column(*parts, row(None, *buttons), spacing=12, margin=18))


def show_preview(target: QLabel, image: QImage, size: QSize) -> None:
    ratio = target.devicePixelRatioF()
    pixmap = QPixmap.fromImage(
        image.scaled(size * ratio, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation)
    )
    pixmap.setDevicePixelRatio(ratio)
    target.setAlignment(Qt.AlignmentFlag.AlignCenter)
    target.setMinimumSize(size)
    target.setPixmap(pixmap)
