"""Messages that float over the scene and interrupt nothing."""

from collections.abc import Callable

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame, QLabel, QWidget

from citygauge_app.window.theme import icon
from citygauge_app.window.widgets import breakable, button, column, row, tool_button

_WIDEST_TEXT = 380  # pixels; longer lines are hard to read


class Notice(QWidget):
    """What has become of the files holds until they are reloaded, so passing messages do not take its place."""

    def __init__(self) -> None:
        super().__init__()
        self.about_files, self.latest = Message(self), Message(self)
        self.setLayout(column(self.about_files, self.latest, spacing=6))


class Message(QFrame):
    def __init__(self, notice: Notice) -> None:
        super().__init__(notice)
        self._notice = notice
        self.text = _Text(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.offer = button("", self._accept, "primary")
        self.offer.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # or it would pass the focus on to the search as it goes
        self._accepted: Callable[[], object] = self.hide
        close = QAction(icon("close"), self.tr("Close"), self)
        close.triggered.connect(self.hide)
        self._fading = QTimer(self, interval=9000, singleShot=True)
        self._fading.timeout.connect(self.hide)
        layout = row(self.text, self.offer, tool_button(close))
        layout.setStretch(0, 1)
        layout.setContentsMargins(14, 5, 5, 5)
        self.setLayout(layout)
        self.setObjectName("notice")
        self.hide()

    def say(self, text: str, *, lasting: bool = False, offer: tuple[str, Callable[[], object]] | None = None) -> None:
        self.text.setText(breakable(text))
        self.offer.setVisible(offer is not None)
        if offer:
            button_text, self._accepted = offer
            self.offer.setText(button_text)
        self._fading.stop() if lasting or offer else self._fading.start()
        self.show()
        self._notice.raise_()

    def _accept(self) -> None:
        self.hide()
        self._accepted()


class _Text(QLabel):
    """On one line if there is room; Qt would wrap it sooner."""

    def sizeHint(self) -> QSize:
        width = min(self.fontMetrics().horizontalAdvance(self.text()) + 8, _WIDEST_TEXT)
        return QSize(width, self.heightForWidth(width))
