"""Source during a preview: the text that a mend changes, with the size of the change."""

from PySide6.QtWidgets import QTabWidget

from citygauge_app.window.inspector.text.diff_view import DiffView
from citygauge_app.window.mending.offers import Offer
from citygauge_app.window.mending.sizes import size_of_change
from citygauge_app.window.widgets import column, frame, label


class ChangeView(QTabWidget):
    def __init__(self) -> None:
        super().__init__()
        self._shown: object = None
        self.figures, self.diff = label(), DiffView()
        self.figures.setMargin(6)
        self.setObjectName("panel")
        self.addTab(frame(column(self.figures, self.diff, spacing=0)), self.tr("Source"))

    def show_offer(self, offer: Offer | None, dark: bool) -> None:
        if offer and (offer, dark) != self._shown:
            self._shown = offer, dark
            self.figures.setText(size_of_change(offer))
            self.diff.show_rows(offer.rows, dark)
