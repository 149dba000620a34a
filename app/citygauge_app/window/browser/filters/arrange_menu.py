"""The choice of how problems are sorted and grouped."""

from PySide6.QtGui import QActionGroup
from PySide6.QtWidgets import QMenu, QWidget

from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_viewer.city.listing.arranging import Grouping, Sorting


class ArrangeMenu(QMenu):
    def __init__(self, parent: QWidget, session: Session, preferences: Preferences) -> None:
        super().__init__(parent)
        self._session, self._preferences = session, preferences
        self.setTitle(self.tr("Sort and group"))
        orders = {Sorting.SIZE: self.tr("Worst first"), Sorting.PLACE: self.tr("In the order of the file")}
        groupings = {
            Grouping.RULE: self.tr("Group by rule"),
            Grouping.FEATURE: self.tr("Group by feature"),
            Grouping.FILE: self.tr("Group by file"),
        }
        self._orders = self._add_choice(orders, preferences.order)
        self.addSeparator()
        self._groupings = self._add_choice(groupings, preferences.grouping)
        self._arrange()

    def _add_choice(self, texts: dict, current: str) -> QActionGroup:
        group = QActionGroup(self)
        for value, text in texts.items():
            action = group.addAction(self.addAction(text))
            action.setCheckable(True)
            action.setChecked(value == current)
            action.setData(str(value))
        group.triggered.connect(self._arrange)
        return group

    def _arrange(self) -> None:
        order, grouping = (group.checkedAction().data() for group in (self._orders, self._groupings))
        self._preferences.order, self._preferences.grouping = order, grouping
        self._session.arrange(Sorting(order), Grouping(grouping))
