"""The positions of a ring as a table: a row for each, made only when it is looked at."""

import math
from enum import Enum, auto
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt
from PySide6.QtGui import QColor, QFont

from citygauge.i18n import later, length, tr
from citygauge_app.window import theme
from citygauge_viewer.city.rings import Reference, WrittenRing

Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_TOP = QModelIndex()
_DECIMALS = 6  # of a metre; beyond them is only rounding
_AXES = "XYZ"
_REFERENCES = {
    Reference.PLANE: (later("Off plane"), later("Distance from the polygon's plane; positive in front of it")),
    Reference.PREVIOUS: (later("To previous"), later("Distance from the position before it")),
    Reference.FIRST: (later("To first"), later("Distance from the first position")),
}


class PointColumn(Enum):
    VERTEX = auto()
    ORDINATE = auto()
    DISTANCE = auto()


class PointsModel(QAbstractTableModel):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.ring: WrittenRing | None = None
        self.culprit = -1  # the row that the place is about
        self.named: frozenset[int] = frozenset()  # all rows that the finding names
        self.columns: list[PointColumn] = []
        self.is_editable = False
        self._colours, self._bold = theme.LIGHT, theme.fixed_font()
        self._bold.setWeight(QFont.Weight.Bold)

    def show_ring(self, ring: WrittenRing | None, named: frozenset[int], culprit: int, dark: bool) -> None:
        self.beginResetModel()
        self.ring, self.named, self.culprit, self.columns = ring, named, culprit, []
        self._colours = theme.DARK if dark else theme.LIGHT
        if ring and ring.positions:
            first = ring.positions[0]
            self.columns = [
                *[PointColumn.VERTEX] * (first.vertex is not None),
                *[PointColumn.ORDINATE] * min(len(first.digits), len(_AXES)),
                *[PointColumn.DISTANCE] * (ring.reference is not None),
            ]
        self.endResetModel()

    def rowCount(self, parent: Index = _TOP) -> int:
        return len(self.ring.positions) if self.ring and not parent.isValid() else 0

    def columnCount(self, parent: Index = _TOP) -> int:
        return 0 if parent.isValid() else len(self.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        is_typed = self.is_editable and index.isValid() and self.columns[index.column()] == PointColumn.ORDINATE
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable if is_typed else super().flags(index)

    def data(self, index: Index, role: int = _Role.DisplayRole) -> Any:
        if role in (_Role.DisplayRole, _Role.EditRole):
            return self.text(index.row(), index.column())
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == _Role.ToolTipRole and self.ring:
            return tr("line {line}", line=self.ring.positions[index.row()].span.line)
        if role == _Role.BackgroundRole and index.row() in self.named:
            return QColor(self._colours.culprit if index.row() == self.culprit else self._colours.stripe)
        return self._bold if role == _Role.FontRole and index.row() == self.culprit else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role not in (_Role.DisplayRole, _Role.ToolTipRole):
            return None
        if orientation == Qt.Orientation.Vertical:
            is_culprit = section == self.culprit
            heading, tip = "▸ " * is_culprit + str(section + 1), tr("The finding is about this position") * is_culprit
        elif section < len(self.columns):
            heading, tip = self._heading(section)
        else:
            return None
        return heading if role == _Role.DisplayRole else tip

    def text(self, row: int, column: int) -> str:
        assert self.ring
        position = self.ring.positions[row]
        match self.columns[column]:
            case PointColumn.VERTEX:
                return str(position.vertex)
            case PointColumn.ORDINATE:
                return position.digits[self._axis(column)]
            case PointColumn.DISTANCE:
                metres = float(self.ring.distances[row])
                return "" if math.isnan(metres) else length(round(metres, _DECIMALS) + 0.0)

    def digits_with(self, row: int, column: int, typed: str) -> tuple[str, ...]:
        """The ordinates of a row, with another in one of its cells."""
        assert self.ring
        digits, axis = self.ring.positions[row].digits, self._axis(column)
        return (*digits[:axis], typed, *digits[axis + 1 :])

    def _axis(self, column: int) -> int:
        return column - self.columns.index(PointColumn.ORDINATE)

    def _heading(self, column: int) -> tuple[str, str]:
        match self.columns[column]:
            case PointColumn.VERTEX:
                return tr("Index"), tr("The number in the boundaries, which counts the vertices from 0")
            case PointColumn.ORDINATE:
                return _AXES[self._axis(column)], tr("In the file's own digits and order")
            case PointColumn.DISTANCE:
                assert self.ring and self.ring.reference
                heading, tip = _REFERENCES[self.ring.reference]
                return tr(heading), tr(tip)
