"""The attributes of a feature and of those that hold it."""

from PySide6.QtWidgets import QAbstractItemView, QTableWidget, QTableWidgetItem

from citygauge.read.inspection.attributes import attributes
from citygauge_app.window.widgets import plain_tip
from citygauge_viewer.city.city import City


class AttributesView(QTableWidget):
    def __init__(self) -> None:
        super().__init__(0, 2)
        self.setObjectName("attributes")
        self.setShowGrid(False)
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setEditTriggers(QAbstractItemView.EditTrigger.NoEditTriggers)
        self.horizontalHeader().hide()
        self.horizontalHeader().setStretchLastSection(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)

    def show_feature(self, city: City, feature: int) -> None:
        pairs = []
        while feature >= 0:
            own = attributes(city.stretch_of(feature).source, city.ids[feature], int(city.features.line[feature]))
            if own or city.features.parent[feature] < 0:
                pairs += [
                    (city.type_of(feature), city.ids[feature], True),
                    *((name, value, False) for name, value in own),
                ]
            feature = int(city.features.parent[feature])
        self.setRowCount(len(pairs))
        for place, (name, value, heading) in enumerate(pairs):
            for side, text in enumerate((name, value)):
                item, font = QTableWidgetItem(text), self.font()
                font.setBold(heading)
                item.setFont(font)
                item.setToolTip(plain_tip(text))
                self.setItem(place, side, item)
        self.setColumnWidth(0, min(self.sizeHintForColumn(0) + 10, self.width() // 2))
