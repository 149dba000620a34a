"""A message that floats over the scene and interrupts nothing."""

from collections.abc import Callable

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QFrame

from citygauge_app.window.theme import icon
from citygauge_app.window.widgets import breakable, button, label, row, tool_button


class Notice(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.text = label()
        self.offer = button("", self._accept, "primary")
        self._accepted: Callable[[], object] = self.hide
        close = QAction(icon("close"), self.tr("Close"), self)
        close.triggered.connect(self.hide)
        self._fading = QTimer(self, interval=9000, singleShot=True)
        self._fading.timeout.connect(self.hide)
        layout = row(self.text, self.offer, tool_button(close))
        layout.setContentsMargins(14, 5, 5, 5)
        self.setLayout(layout)
        self.setObjectName("notice")
        self.hide()

    def say(self, text: str, *, lasting: bool = False, offer: tuple[str, Callable[[], object]] | None = None) -> None:
        self.text.setText(breakable(text))
        self.text.setFixedWidth(min(self.text.fontMetrics().horizontalAdvance(text) + 8, 380))
        self.offer.setVisible(offer is not None)
        if offer:
            self.offer.setText(offer[0])
            self._accepted = offer[1]
        self._fading.stop() if lasting or offer else self._fading.start()
        self.show()
        self.raise_()

    def _accept(self) -> None:
        self.hide()
        self._accepted()
