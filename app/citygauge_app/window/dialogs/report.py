"""The kind of report, the findings and the state that it shows, its cap on pictures, and its pinned views."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from enum import Enum, auto

from PySide6.QtCore import QSize
from PySide6.QtGui import QImage
from PySide6.QtWidgets import (
    QButtonGroup,
    QCheckBox,
    QLabel,
    QLayout,
    QLineEdit,
    QRadioButton,
    QScrollArea,
    QSpinBox,
    QWidget,
)

from citygauge.i18n import number, tr
from citygauge_app.reports.check.content import Pin
from citygauge_app.reports.states import shown_state
from citygauge_app.window.dialogs.base import Dialog, height_left, show_preview
from citygauge_app.window.widgets import Elided, button, column, frame, label, row
from citygauge_app.wording import dotted

_AROUND_PINS = 300  # pixels that the rest of the dialog takes
_FOR_MENDS = 110  # and what the choices about mends add
_FOR_SCOPES = 40


class Scope(Enum):
    ALL = auto()
    LISTED = auto()
    SELECTED = auto()


class ReportDialog(Dialog):
    def __init__(
        self,
        parent: QWidget,
        pins: list[Pin],
        pictured: Callable[[Pin], Pin],
        pictures: int,
        *,
        for_pins: bool,
        mended: int,
        counts: Mapping[Scope, int],
    ) -> None:
        """Changes to the pins are made in `pins` itself. `for_pins` leaves out the kinds that cannot hold them.

        `mended` counts the features with accepted mends, and `counts` the findings of each scope on offer.
        """
        super().__init__(parent, tr("Report"))
        self._pins, self._pictured, self._has_mends = pins, pictured, bool(mended)
        self._kept = dict(enumerate(pins))
        self.kinds = {
            "html": QRadioButton(self.tr("HTML: one file with pictures, for any browser")),
            "pdf": QRadioButton(self.tr("PDF: the same on A4 pages")),
        }
        if not for_pins:
            self.kinds |= {
                "csv": QRadioButton(self.tr("CSV: one row per finding, for a spreadsheet")),
                "gpkg": QRadioButton(self.tr("GeoPackage: findings and outlines, for a GIS")),
                "json": QRadioButton(self.tr("JSON: everything, for scripts")),
            }
        names = {
            Scope.ALL: self.tr("All"),
            Scope.LISTED: self.tr("What the filter shows"),
            Scope.SELECTED: self.tr("Selected"),
        }
        self.scopes = {scope: QRadioButton(f"{names[scope]} ({number(count)})") for scope, count in counts.items()}
        has_scopes = len(counts) > 1
        self.mended, self.unmended = QRadioButton(shown_state(mended)), QRadioButton(shown_state(0))
        (self.mended if mended else self.unmended).setChecked(True)
        self.changes = QCheckBox(self.tr("Include the mends, with pictures before and after"))
        self.changes.setChecked(bool(mended))
        self.pictures = QSpinBox(maximum=9999, value=pictures)
        self.pictures.setAccessibleName(
            self.tr("Pictures of faulty and of mended features, at most")
            if mended
            else self.tr("Pictures of faulty features, at most")
        )
        listed: QWidget = label(self.tr("None yet. Press P to pin the current view with a note."), "muted")
        if pins:
            listed = QScrollArea(widgetResizable=True)
            listed.setMinimumHeight(
                min(
                    min(len(pins), 3) * 84,
                    height_left(parent, _AROUND_PINS + _FOR_MENDS * bool(mended) + _FOR_SCOPES * has_scopes),
                )
            )
            listed.setWidget(frame(column(*map(self._pin_row, self._kept), None), "panel"))
        cap = row(label(self.pictures.accessibleName(), wrap=False), self.pictures, None)
        self._illustrated = frame(
            column(*[self.changes] * bool(mended), cap, label(self.tr("Pinned views"), "strong"), listed)
        )
        kinds = column(*self.kinds.values(), spacing=6)
        self._about_data = label("", "muted")
        kinds.addWidget(self._about_data)
        scopes = [self._choice_row(self.tr("Findings"), *self.scopes.values())] if has_scopes else []
        states = [self._choice_row(self.tr("State shown"), self.mended, self.unmended)] if mended else []
        self.lay_out([*scopes, *states, kinds, self._illustrated], self.tr("Save…"))
        self.setMinimumWidth(540)
        for choice in (*self.kinds.values(), *self.scopes.values(), self.mended):
            choice.toggled.connect(self._follow_choices)

    @property
    def suffix(self) -> str:
        return next((suffix for suffix, kind in self.kinds.items() if kind.isChecked()), "html")

    @property
    def is_illustrated(self) -> bool:
        return self.suffix in ("html", "pdf")

    @property
    def scope(self) -> Scope:
        return next((scope for scope, choice in self.scopes.items() if choice.isChecked()), Scope.ALL)

    def choose(self, suffix: str, scope: Scope) -> None:
        self.kinds[suffix].setChecked(True)
        self.scopes[scope].setChecked(True)

    def _choice_row(self, name: str, *choices: QRadioButton) -> QLayout:
        group = QButtonGroup(self)  # or they would exclude the kinds as well
        for choice in choices:
            group.addButton(choice)
        return row(label(name, "strong", wrap=False), *choices, None, spacing=14)

    def _follow_choices(self) -> None:
        is_part = self.scope is not Scope.ALL
        self._illustrated.setEnabled(self.is_illustrated)
        self.unmended.setEnabled(not is_part)  # a part is of what the window lists
        if is_part and self._has_mends:
            self.mended.setChecked(True)
        if is_part:
            about = self.tr("The JSON report of a part is no baseline: next time, all else would count as new.")
        else:
            about = self.tr("With the mends, CSV and JSON are the repair report: a list of what changed.")
        self._about_data.setText(about)
        self._about_data.setVisible(
            self.suffix == "json" if is_part else "json" in self.kinds and self.mended.isChecked()
        )

    def _pin_row(self, key: int) -> QWidget:
        pin, preview = self._kept[key], QLabel()
        show_preview(preview, QImage.fromData(self._pictured(pin).picture), QSize(120, 72))
        note = QLineEdit(pin.note, placeholderText=self.tr("A note for the reader"))

        def edited(text: str) -> None:
            self._kept[key] = replace(pin, note=text)
            self._pins[:] = self._kept.values()

        def removed() -> None:
            del self._kept[key]
            self._pins[:] = self._kept.values()
            widget.hide()

        note.textEdited.connect(edited)
        widget = frame(
            row(
                preview,
                column(None, Elided(dotted(pin.heading, pin.state)), note, None),
                button(self.tr("Remove"), removed, "link"),
            )
        )
        return widget
