"""The files' states as the rows of a table, in the order that the user has chosen."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt

from citygauge.i18n import later, ntr, number, tr
from citygauge_app import wording
from citygauge_app.file_states import FileState
from citygauge_app.window.widgets import plain_tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
_ROOT = QModelIndex()


@dataclass(frozen=True, slots=True)
class FileColumn:
    field: str  # of a FileState
    title: str
    caption: str  # as much of the title as a narrow column has room for


COLUMNS = (
    FileColumn("state", later("State"), ""),
    FileColumn("name", later("File"), later("File")),
    FileColumn("features", later("Features"), later("Features")),
    FileColumn("invalid_features", later("Features with errors"), later("Faulty")),
    FileColumn("errors", later("Errors"), later("Errors")),
    FileColumn("warnings", later("Warnings"), later("Warn.")),
    FileColumn("new", later("New findings"), later("New")),
    FileColumn("gone", later("Findings that are gone"), later("Gone")),
    FileColumn("accepted", later("Accepted findings"), later("Acc.")),
)
STATE, NAME, FEATURES, INVALID, ERRORS, WARNINGS, NEW, GONE, ACCEPTED = range(len(COLUMNS))


class FileRows(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self.files: list[FileState] = []
        self.sorted_by, self.is_reversed = STATE, False  # unreversed is the worst or the most first, and names from A
        self._worst_first: Sequence[FileState] = ()

    def show_files(self, worst_first: Sequence[FileState]) -> None:
        self._worst_first = worst_first
        self.arrange(self.sorted_by, self.is_reversed)

    def arrange(self, column: int, is_reversed: bool) -> None:
        """Among equal counts the worst file stays first."""
        self.beginResetModel()
        self.sorted_by, self.is_reversed, files = column, is_reversed, self._worst_first
        if column == STATE:
            self.files = list(reversed(files) if is_reversed else files)
        elif column == NAME:
            self.files = sorted(files, key=lambda file: _by_numbers(file.name), reverse=is_reversed)
        else:
            self.files = sorted(files, key=lambda file: count_in(file, column), reverse=not is_reversed)
        self.endResetModel()

    def row_of(self, model: int | None) -> int:
        return next((row for row, file in enumerate(self.files) if file.model == model), -1)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.files)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(COLUMNS)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        file, column = self.files[index.row()], index.column()
        if role == Role.DisplayRole:
            return {STATE: file.state.words, NAME: file.name}.get(column) or number(count_in(file, column))
        if role == Role.ToolTipRole:
            return plain_tip("\n".join(filter(None, (file.path, file.state.words, file.cause, *counts_in_words(file)))))
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        is_named = orientation == Qt.Orientation.Horizontal and role in (Role.DisplayRole, Role.ToolTipRole)
        return tr(COLUMNS[section].title) if is_named else None


def count_in(file: FileState, column: int) -> int:
    return int(getattr(file, COLUMNS[column].field))


def counts_in_words(file: FileState) -> list[str]:
    """A line on the features and one on the findings; none for a file of which nothing could be read."""
    if file.cause and not file.features:
        return []
    features = wording.dotted(
        ntr("{n} feature", "{n} features", file.features),
        tr("{n} with errors", n=number(file.invalid_features)) if file.invalid_features else "",
    )
    findings = (
        ntr("{n} error", "{n} errors", file.errors) if file.errors else "",
        ntr("{n} warning", "{n} warnings", file.warnings) if file.warnings else "",
        tr("{n} new", n=number(file.new)) if file.new else "",
        tr("{n} gone", n=number(file.gone)) if file.gone else "",
        tr("{n} accepted", n=number(file.accepted)) if file.accepted else "",
    )
    unbroken = wording.dotted(*(each.replace(" ", "\N{NO-BREAK SPACE}") for each in findings))
    return [features, unbroken] if unbroken else [features]


def _by_numbers(name: str) -> list[str | int]:
    """Tile 9 comes before tile 10."""
    return [int(part) if place % 2 else part for place, part in enumerate(re.split(r"(\d{1,30})", name.casefold()))]
