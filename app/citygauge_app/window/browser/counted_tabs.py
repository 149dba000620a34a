"""Tabs that say how many rows they hold, as far as there is room."""

from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QTabWidget, QWidget

from citygauge.i18n import number


class CountedTabs(QTabWidget):
    def __init__(self) -> None:
        super().__init__(usesScrollButtons=False)
        self._titles: list[str] = []
        self._counts: list[int] = []
        self.currentChanged.connect(self._fit)

    def add(self, page: QWidget, title: str) -> None:
        self._titles.append(title)
        self._counts.append(0)
        self.addTab(page, title)

    def set_count(self, page: QWidget, count: int, is_shown: bool = True) -> None:
        self._counts[self.indexOf(page)] = count
        self.setTabVisible(self.indexOf(page), is_shown)
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        for counted in (range(self.count()), [self.currentIndex()], []):
            for tab, (title, count) in enumerate(zip(self._titles, self._counts, strict=True)):
                whole = f"{title}  {number(count)}"
                self.setTabText(tab, whole if tab in counted else title)
                self.setTabToolTip(tab, "" if tab in counted else whole)
            if self.tabBar().sizeHint().width() <= self.width():
                return
