"""The city's types of features, each with its count, to be shown or hidden."""

from PySide6.QtGui import QAction, QMouseEvent
from PySide6.QtWidgets import QMenu, QWidget

from citygauge.i18n import number
from citygauge_app import wording
from citygauge_app.window.session import Session
from citygauge_viewer.city import parts


def in_menu(name: str) -> str:
    """A name from a file, in which Qt would take an ampersand and a tab for markup."""
    return " ".join(wording.printable(name[:60]).split()).replace("&", "&&")


class TypeMenu(QMenu):
    """A tick means that the type is shown."""

    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent)
        self._session = session
        self.setTitle(self.tr("Show types"))
        self.aboutToShow.connect(self._fill)
        self.triggered.connect(self._switch)
        session.city_changed.connect(self._enable)
        self._enable()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        """It stays open, since types are mostly hidden several at a time."""
        if (action := self.activeAction()) and action is self.actionAt(event.position().toPoint()):
            action.toggle()
            self._switch(action)
        else:
            super().mouseReleaseEvent(event)

    def _enable(self) -> None:
        self.menuAction().setEnabled(self._session.city.drawable)

    def _fill(self) -> None:
        self.clear()
        for name, count in parts.type_counts(self._session.city).items():
            action = self.addAction(f"{in_menu(name)}\t{number(count)}")
            action.setData(name)
            action.setCheckable(True)
            action.setChecked(name not in self._session.look.hidden_types)

    def _switch(self, action: QAction) -> None:
        self._session.hide_type(action.data(), is_hidden=not action.isChecked())
