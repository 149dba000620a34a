"""The way down to a node, as links that wrap like words."""

from functools import partial

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from citygauge_app import wording
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import button, label, plain_tip
from citygauge_viewer.city.parts import path_to
from citygauge_viewer.city.selection import Selection

_MOST_STEPS = 8
_ARROW = 10  # pixels
_PADDING = 10  # of a link, on both sides together


class PathBar(QWidget):
    def __init__(self, session: Session, feature: int) -> None:
        super().__init__()
        city, path = session.city, path_to(session.city, feature)
        is_cut = len(path) > _MOST_STEPS
        path = [path[0], *path[1 - _MOST_STEPS :]] if is_cut else path
        self.names = [wording.printable(wording.node_name(city, row)) for row in path]
        self.links = [button("", partial(session.select, Selection(feature=row), True), "link") for row in path]
        self._arrows = [
            label("…" if is_cut and not n else wording.STEP, "muted", wrap=False) for n in range(len(path) - 1)
        ]
        for link, row, name in zip(self.links, path, self.names, strict=True):
            link.setParent(self)
            link.setAccessibleName(name)
            link.setToolTip(plain_tip(wording.dotted(city.names[row], city.type_of(row), city.ids[row])))
            link.setStyleSheet("padding: 2px 3px")
        for arrow in self._arrows:
            arrow.setParent(self)
            arrow.setAlignment(Qt.AlignmentFlag.AlignCenter)
        policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def heightForWidth(self, width: int) -> int:
        return self._boxes(width)[-1].bottom() + 1

    def minimumSizeHint(self) -> QSize:
        return QSize(0, self.fontMetrics().height() + 6)

    sizeHint = minimumSizeHint

    def resizeEvent(self, event: QResizeEvent) -> None:
        boxes = self._boxes(self.width())
        for link, name, box in zip(self.links, self.names, boxes, strict=True):
            shown = self.fontMetrics().elidedText(name, Qt.TextElideMode.ElideMiddle, box.width() - _PADDING + 1)
            link.setText(shown.replace("&", "&&"))
            link.setGeometry(box)
        for arrow, box in zip(self._arrows, boxes, strict=False):
            arrow.setGeometry(box.right() + 1, box.top(), _ARROW, box.height())

    def _boxes(self, width: int) -> list[QRect]:
        boxes, x, y, height = [], 0, 0, self.minimumSizeHint().height()
        for name in self.names:
            own = min(self.fontMetrics().horizontalAdvance(name) + _PADDING, max(width - _ARROW, 1))
            if x and x + own + _ARROW > width:
                x, y = 0, y + height
            boxes.append(QRect(x, y, own, height))
            x += own + _ARROW
        return boxes
