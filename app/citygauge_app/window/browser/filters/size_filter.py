"""The filter by size: a histogram, the threshold as a number, and how many findings it leaves."""

import re

import numpy as np
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QLineEdit

from citygauge.i18n import number, tr
from citygauge_app.window.browser.filters.histogram import Histogram, Spread
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import column, frame, label, row
from citygauge_viewer.city.listing.entries import entries_of
from citygauge_viewer.city.tables.measures import SMALLER_IS_WORSE, UNITS, Threshold

_SUFFIXES = {"m": "mm", "deg": "°", "count": ""}  # what a bare number means
_EXPONENTS = {"m": {"": -3, "mm": -3, "cm": -2, "m": 0}, "deg": {"": 0, "°": 0}, "count": {"": 0}}
_TYPED = re.compile(r"([0-9]+[.,]?[0-9]*|[.,][0-9]+)\s*(\S*)")


def parse_size(text: str, unit: str) -> float | None:
    """Such as "25", "2,5 cm" or "0.025 m". None if it is no size of that unit."""
    found = _TYPED.fullmatch(text.strip().lower())
    if not found or found[2] not in _EXPONENTS[unit]:
        return None
    return float(f"{found[1].replace(',', '.')}e{_EXPONENTS[unit][found[2]]}")


def _as_typed(value: float, unit: str) -> str:
    """Without separators of thousands, which would be read back as the decimal one."""
    digits = np.format_float_positional(value / 10.0 ** _EXPONENTS[unit][""], 9, fractional=False, trim="-")
    return digits.replace(".", number(0.5)[1])


def spread_of(session: Session) -> Spread | None:
    """Of the chosen rule's findings that the other filters leave, without the accepted ones."""
    entries, wanted = entries_of(session.city), session.filter
    if wanted.code is None:
        return None
    sizes, rows = entries.sizes, np.flatnonzero(session.matches.of_any_size & ~session.triage.accepted)
    rows = rows[np.isfinite(sizes.measured[rows]) & (sizes.unit[rows] < len(UNITS))]
    if not len(rows):
        return None
    unit = UNITS.index(wanted.size.unit) if wanted.size else int(np.bincount(sizes.unit[rows]).argmax())
    if not len(rows := rows[sizes.unit[rows] == unit]):
        return None
    mildest = int(rows[sizes.badness[rows].argmin()])  # a few rules have a limit for each finding
    limit = entries.findings[mildest].limit or 0.0
    return Spread(sizes.measured[rows], limit, UNITS[unit], int(sizes.sign[mildest]))


class SizeFilter(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._unit = session, "m"
        self.histogram, self.field = Histogram(), QLineEdit(maxLength=16, alignment=Qt.AlignmentFlag.AlignRight)
        self.field.setFixedWidth(64)
        self.field.setAccessibleName(self.tr("Filter by size"))
        self._relation, self._suffix = label(wrap=False), label(wrap=False)
        self.outcome = label(role="muted")
        self._numbers = frame(row(self._relation, self.field, self._suffix, None, spacing=5))
        self.setLayout(column(self.histogram, self._numbers, self.outcome, spacing=4))
        # The figures follow the hand at once; the list and the scene, when it rests.
        self._resting = QTimer(self, interval=140, singleShot=True)
        self._resting.timeout.connect(self._apply)
        self.histogram.moved.connect(self._dragged)
        self.histogram.released.connect(self._apply)
        self.field.textEdited.connect(self._typed)
        self.field.returnPressed.connect(self._apply)
        for signal in (session.city_changed, session.city_revised, session.filter_changed, session.look_changed):
            signal.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self._resting.stop()
        session, histogram, size = self._session, self.histogram, self._session.filter.size
        spread = histogram.spread = spread_of(session)
        histogram.dark, histogram.threshold = session.look.dark, size.value if size else None
        self._unit = spread.unit if spread else size.unit if size else "m"
        has_choice = bool(size or (spread and np.ptp(spread.values) > 0))
        histogram.setVisible(has_choice and spread is not None)
        self._numbers.setVisible(has_choice)
        smaller = session.filter.code in SMALLER_IS_WORSE
        self._relation.setText(self.tr("Less than") if smaller else self.tr("More than"))
        self._suffix.setText(_SUFFIXES[self._unit])
        self.field.setPlaceholderText(_as_typed(spread.limit, self._unit) if spread else "")
        if not self.field.hasFocus() or parse_size(self.field.text(), self._unit) != histogram.threshold:
            self._fill_in()
        if has_choice:
            self._count()
        elif session.filter.code is None:
            self.outcome.setText(self.tr("Choose a code to filter by size."))
        else:
            self.outcome.setText(self.tr("There are no sizes to choose from."))

    def _fill_in(self) -> None:
        threshold = self.histogram.threshold
        self.field.setText("" if threshold is None else _as_typed(threshold, self._unit))

    def _dragged(self, threshold: float | None) -> None:
        self._try(threshold)
        self._fill_in()

    def _typed(self, text: str) -> None:
        threshold = parse_size(text, self._unit)
        if threshold is None and text.strip():
            self._resting.stop()
            self.outcome.setText(self.tr("That is no size. Type a number."))
        else:
            self._try(threshold)

    def _try(self, threshold: float | None) -> None:
        self.histogram.threshold = threshold
        self._count()
        self._resting.start()

    def _apply(self) -> None:
        self._resting.stop()
        threshold = self.histogram.threshold
        self._session.set_filter(size=None if threshold is None else Threshold(threshold, self._unit))

    def _count(self) -> None:
        session, spread, threshold = self._session, self.histogram.spread, self.histogram.threshold
        rows = session.matches.of_any_size & ~session.triage.accepted
        total = number(int(rows.sum()))
        if threshold is None:
            text = tr("Drag or type to try another limit.")
        elif spread and spread.sign * threshold < spread.sign * spread.limit:
            text = tr("Only a new check can tell what a stricter limit finds.")
        else:
            left = rows & entries_of(session.city).sizes.beyond(Threshold(threshold, self._unit))
            text = tr("This limit would leave {left} of {total}.", left=number(int(left.sum())), total=total)
        self.outcome.setText(text)
        self.histogram.update()
