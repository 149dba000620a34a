"""What a row of a tree says, and how it is painted."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QModelIndex, QObject, QPersistentModelIndex, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter
from PySide6.QtWidgets import QStyle, QStyledItemDelegate, QStyleOptionViewItem

from citygauge.arrays import ints
from citygauge.i18n import number, tr
from citygauge.model.features import State
from citygauge.model.settings import Severity
from citygauge.rules import RULES
from citygauge_app import wording
from citygauge_app.pictures.painting import pen
from citygauge_app.window import theme
from citygauge_app.window.browser.outline import Node, RowKind
from citygauge_app.window.session import Session
from citygauge_viewer.scene import palette
from citygauge_viewer.scene.colouring import in_shown_lod

INDENT, FOLD_WIDTH = 14, 22


@dataclass(slots=True)
class Row:
    text: str
    aside: str = ""  # at the right, quieter
    hint: str = ""  # after the text if there is room, quieter
    tip: str = ""
    colour: str = ""  # of the swatch
    hollow: bool = False
    aside_colour: str = ""
    heading: bool = False
    unfolded: bool | None = None  # None for a leaf
    depth: int = 0
    dark: bool = False


def describe(session: Session, node: Node) -> Row:
    city, (kind, key) = session.city, node
    if kind == RowKind.RULE:
        rows = session.listed[city.problems.code[session.listed] == key]
        severity = city.findings[rows[0]].severity
        tip = f"{wording.severity_name(severity)} {wording.rule_title(key)}\n{tr(RULES[key].demand)}"
        colour, hollow = palette.code_colour(key), severity == Severity.WARNING
        return Row(wording.rule_title(key), number(len(rows)), tip=tip, colour=colour, hollow=hollow, heading=True)
    if kind == RowKind.PROBLEM:
        return _problem(session, key)
    if kind == RowKind.MODEL:
        count = int(np.count_nonzero(session.matches.tops & (city.features.model == key)))
        return Row(wording.file_name(city.models[key].path), number(count), tip=city.models[key].path, heading=True)
    if kind == RowKind.FACE:
        name = city.face_id(key) or tr("Line or point")
        return Row(name, wording.line_name(city.faces.line[key]), tip=name)
    state, name = State(city.features.state[key]), wording.feature_name(city, key)
    colour, kind_name = palette.state_colour(state, session.look.dark), city.type_of(key)
    tip = wording.dotted(city.ids[key], city.names[key], kind_name, wording.state_name(state))
    hint = city.names[key] if city.ids[key] and city.names[key] else kind_name * (name != kind_name)
    return Row(
        name, wording.state_name(state), hint, tip, colour, state != State.ERRORS, colour * (state != State.VALID)
    )


def _problem(session: Session, problem: int) -> Row:
    city, finding = session.city, session.city.findings[problem]
    top, path = city.problems.top[problem], city.models[city.problems.model[problem]].path
    name = wording.feature_name(city, top) if top >= 0 else wording.file_name(path)
    lod = wording.lod_name(finding.lod)
    tip = "\n".join(
        [
            wording.dotted(name, lod, wording.file_name(path), wording.line_name(wording.culprit_line(finding))),
            finding.message,
        ]
    )
    if not in_shown_lod(city, ints([problem]), session.look.lod)[0]:
        colour = palette.state_colour(State.NOT_CHECKED, session.look.dark)
        return Row(name, tr("in {lod}, not shown", lod=lod), tip=tip, aside_colour=colour)
    text = wording.measure(finding)
    twins = (city.problems.code == finding.code) & (city.problems.top == top)
    twins &= city.problems.model == city.problems.model[problem]
    if not text and (count := int(twins[session.listed].sum())) > 1:  # several gaps of one shell share its line
        place = int(np.flatnonzero(session.listed[twins[session.listed]] == problem)[0]) + 1
        text = tr("{place} of {count}", place=place, count=count)
    several = len(city.lods) > 2  # the first stands for geometry without a LoD
    return Row(name, wording.dotted(text or wording.line_name(wording.culprit_line(finding)), lod * several), tip=tip)


class RowPainter(QStyledItemDelegate):
    def __init__(self, row_at: Callable[[int], Row], parent: QObject) -> None:
        super().__init__(parent)
        self._row_at = row_at

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        row = self._row_at(index.row())
        colours, box = theme.DARK if row.dark else theme.LIGHT, option.rect
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if option.state & (QStyle.StateFlag.State_Selected | QStyle.StateFlag.State_MouseOver):
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(
                QColor(colours.chosen if option.state & QStyle.StateFlag.State_Selected else colours.hover)
            )
            painter.drawRoundedRect(QRectF(box).adjusted(3, 1, -3, -1), 5, 5)
        x, middle = box.left() + row.depth * INDENT + FOLD_WIDTH, box.center().y() + 1
        if row.unfolded is not None:
            corners = ((-4, -2), (0, 2), (4, -2)) if row.unfolded else ((-2, -4), (2, 0), (-2, 4))
            painter.setPen(pen(colours.muted, 1.4))
            painter.drawPolyline([QPointF(x - 9 + right, middle + down) for right, down in corners])
        if row.colour:
            painter.setPen(pen(row.colour, 2 if row.heading else 1.5))
            painter.setBrush(Qt.BrushStyle.NoBrush if row.hollow else QColor(row.colour))
            half, rounding = (4.5, 2) if row.heading else (3.5, 3.5)
            painter.drawRoundedRect(QRectF(x + 6 - half, middle - half, 2 * half, 2 * half), rounding, rounding)
            x += 18
        free = QRect(x, box.top(), box.right() - 9 - x, box.height())
        plain, bold = QFont(option.font), QFont(option.font)
        bold.setBold(row.heading)
        aside = _write(painter, free, row.aside, plain, row.aside_colour or colours.muted, Qt.AlignmentFlag.AlignRight)
        free.setRight(free.right() - aside - 8)
        cut = Qt.TextElideMode.ElideRight if row.heading else Qt.TextElideMode.ElideMiddle
        free.setLeft(free.left() + _write(painter, free, row.text, bold, colours.ink, cut=cut) + 7)
        if free.width() > 40:
            _write(painter, free, row.hint, plain, colours.muted)
        painter.restore()


def _write(
    painter: QPainter,
    box: QRect,
    text: str,
    font: QFont,
    colour: str,
    side: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft,
    cut: Qt.TextElideMode = Qt.TextElideMode.ElideRight,
) -> int:
    """Returns the width taken."""
    metrics = QFontMetrics(font)
    shown = metrics.elidedText(" ".join(text[:400].split()), cut, box.width())
    painter.setFont(font)
    painter.setPen(QColor(colour))
    painter.drawText(box, side | Qt.AlignmentFlag.AlignVCenter, shown)
    return metrics.horizontalAdvance(shown)
