"""The question that is asked before pinned views would be lost."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from citygauge.i18n import ntr, tr
from citygauge_app.window.dialogs.base import Dialog
from citygauge_app.window.widgets import button, label


class UnsavedPinsDialog(Dialog):
    """It is accepted if the pins are to be saved in a report."""

    discarded = Signal()
    review_wanted = Signal()

    def __init__(self, parent: QWidget, count: int) -> None:
        super().__init__(parent, tr("Pinned views"))
        headline = ntr("{n} pinned view is not saved", "{n} pinned views are not saved", count)
        explanation = self.tr("Pinned views and their notes are lost unless you save them in a review or a report.")
        self.discard = button(self.tr("Discard"), self._discard)
        self.review = button(self.tr("Save in a review…"), self._want_review)
        parts = [label(headline, "title"), label(explanation)]
        self.lay_out([*parts], self.tr("Save in a report…"), self.discard, self.review)
        self.setMinimumWidth(460)
        self.confirm.setFocus()

    def _discard(self) -> None:
        self.reject()
        self.discarded.emit()

    def _want_review(self) -> None:
        self.reject()
        self.review_wanted.emit()
