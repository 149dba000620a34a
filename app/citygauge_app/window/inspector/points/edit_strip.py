"""The strip under the table of points, with the edits by hand."""

from collections.abc import Sequence

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QFrame, QMenu, QToolButton, QWidget

from citygauge_app.window.widgets import breakable, column, label, plain_tip, row


class EditStrip(QFrame):
    def __init__(self, commands: Sequence[QAction], parent: QWidget) -> None:
        super().__init__(parent)
        self.in_all_faces = QCheckBox(self.tr("In all faces that share it"))
        self.in_all_faces.setChecked(True)
        self.in_all_faces.setToolTip(
            plain_tip(self.tr("Move or delete a point in every face of the same LoD that has it, not only in this one"))
        )
        self.menu, self.button = QMenu(self), QToolButton()
        self.menu.addActions(commands)
        self.button.setText(self.tr("Edit"))
        self.button.setMenu(self.menu)
        self.button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.button.setStyleSheet("QToolButton { padding: 1px 12px 1px 3px; }")
        self.complaint = label(role="strong")
        self.complaint.hide()
        self.setObjectName("panel")
        self.setLayout(
            layout := column(self.complaint, row(self.in_all_faces, None, self.button, spacing=2), spacing=2)
        )
        layout.setContentsMargins(8, 2, 4, 2)

    def complain(self, text: str) -> None:
        self.complaint.setText(breakable(text))
        self.complaint.setVisible(bool(text))

    def height_at(self, width: int) -> int:
        return self.heightForWidth(width) if self.hasHeightForWidth() else self.sizeHint().height()
