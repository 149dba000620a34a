"""Typing an ordinate in its cell of the table of points."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QPainter, QPalette
from PySide6.QtWidgets import QLineEdit, QStyle, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from citygauge.model.hand_edits import TypedNumber
from citygauge_app.window.inspector.points.points_model import Index

RETURN_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter)
_LEAST_WIDTH = 90  # pixels, for more digits than the cell has


class OrdinateEditor(QStyledItemDelegate):
    """It leaves the model alone: the table shows the file's text, and follows when that has changed."""

    typed = Signal(int, int, str)  # the row, the column, and digits that differ from the cell's
    complained = Signal(str)  # why it is no ordinate; empty when that no longer holds

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        field = QLineEdit(parent)
        field.setAccessibleName(self.tr("Ordinate"))
        field.setFont(option.font)
        field.setStyleSheet("QLineEdit { padding: 0; border-radius: 0; }")
        field.textEdited.connect(lambda: self.complained.emit(""))
        self.complained.emit("")
        return field

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        box, table = option.rect.adjusted(0, 0, 0, 0), editor.parentWidget()
        box.setWidth(max(box.width(), _LEAST_WIDTH))
        if table:
            box.moveRight(min(box.right(), table.rect().right()))
        editor.setGeometry(box)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit) and (number := self._number_in(editor)) is not None:
            try:
                is_new = number != TypedNumber(index.data())
            except ValueError:  # the engine says what is wrong with the polygon
                is_new = True
            if is_new:
                self.typed.emit(index.row(), index.column(), number.digits)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(event, QFocusEvent) and event.reason() == Qt.FocusReason.ActiveWindowFocusReason:
            return False  # half a number is not taken because its rest is looked up in another window
        if isinstance(editor, QLineEdit) and isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress:
            if event.key() == Qt.Key.Key_Escape:
                self.complained.emit("")
            elif event.key() in (*RETURN_KEYS, Qt.Key.Key_Tab, Qt.Key.Key_Backtab):
                if self._number_in(editor) is not None:
                    self.commitData.emit(editor)
                    self.closeEditor.emit(editor)
                return True
        return super().eventFilter(editor, event)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        """Whole rows are selected, so a frame shows which ordinate a key would edit."""
        super().paint(painter, option, index)
        if option.state & QStyle.StateFlag.State_HasFocus and index.flags() & Qt.ItemFlag.ItemIsEditable:
            painter.save()
            painter.setPen(option.palette.color(QPalette.ColorRole.Text))
            painter.drawRect(option.rect.adjusted(0, 0, -1, -1))
            painter.restore()

    def _number_in(self, field: QLineEdit) -> TypedNumber | None:
        try:
            return TypedNumber(field.text())
        except ValueError as reason:
            self.complained.emit(str(reason))
            return None
