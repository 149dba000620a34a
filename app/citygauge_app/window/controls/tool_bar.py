"""A tool bar that gives up its labels, not its buttons, in a narrow window."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QToolBar, QToolButton

_Style = Qt.ToolButtonStyle


class ToolBar(QToolBar):
    def __init__(self, plainest_first: list[QAction]) -> None:
        """The actions are in the order in which their icons can do without a label."""
        super().__init__(movable=False, iconSize=QSize(18, 18))
        self._plainest_first = plainest_first
        self.setToolButtonStyle(_Style.ToolButtonTextBesideIcon)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if event.size().width() != event.oldSize().width():
            self.fit_labels()

    def fit_labels(self) -> None:
        tools = [tool for tool in map(self.widgetForAction, self._plainest_first) if isinstance(tool, QToolButton)]
        for tool in tools:
            tool.setToolButtonStyle(_Style.ToolButtonTextBesideIcon)
        for tool in tools:
            if self.sizeHint().width() > self.width():
                tool.setToolButtonStyle(_Style.ToolButtonIconOnly)
