"""What the dialogs have in common."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage, QPixmap
from PySide6.QtWidgets import QDialog, QLabel, QLayout, QPushButton, QScrollArea, QWidget

from citygauge_app.window.system.screen_fit import room_for
from citygauge_app.window.widgets import button, column, frame, row

_LEAST_HEIGHT = 84  # pixels; a lower picture or list is of no use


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
        self._body = frame(column(*parts, spacing=12), "panel")
        self._column = column(self._body, row(None, *buttons), spacing=12, margin=18)
        self.setLayout(self._column)

    def open(self) -> None:
        """On a screen that is too small the body scrolls, so that the buttons stay within reach."""
        wanted, room = self.sizeHint().expandedTo(self.minimumSize()), room_for(self).size()
        if wanted.boundedTo(room) != wanted:
            scrolling = QScrollArea(widgetResizable=True)
            self._column.replaceWidget(self._body, scrolling)
            scrolling.setWidget(self._body)
            wanted += QSize(scrolling.verticalScrollBar().sizeHint().width(), 0)
            self.setMinimumWidth(0)
            self.resize(wanted.boundedTo(room))
        super().open()


def height_left(window: QWidget, taken: int) -> int:
    """What the screen leaves for the part of a dialog that can shrink."""
    return max(room_for(window).height() - taken, _LEAST_HEIGHT)


def show_preview(target: QLabel, image: QImage, size: QSize) -> None:
    ratio = target.devicePixelRatioF()
    pixmap = QPixmap.fromImage(
        image.scaled(size * ratio, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation)
    )
    pixmap.setDevicePixelRatio(ratio)
    target.setAlignment(Qt.AlignmentFlag.AlignCenter)
    target.setMinimumSize(size)
    target.setPixmap(pixmap)
