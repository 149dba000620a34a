"""Light and dark colours for the widgets, and icons in them."""

import json
from dataclasses import asdict, dataclass
from functools import cache
from importlib import resources
from pathlib import Path

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontDatabase, QGuiApplication, QIcon, QIconEngine, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QWidget

_ASSETS = resources.files("citygauge_assets")


@dataclass(frozen=True, slots=True)
class Tints:
    """Of one side of a text diff."""

    sign: str
    row: str
    words: str  # behind those that differ


@dataclass(frozen=True, slots=True)
class Theme:
    panel: str
    field: str
    ink: str
    muted: str
    faint: str
    border: str
    hover: str
    chosen: str
    accent: str
    on_accent: str
    stripe: str  # behind the row that a finding is about
    culprit: str  # behind its very numbers
    removed: Tints
    added: Tints


LIGHT = Theme(
    panel="#ffffff",
    field="#f5f7f9",
    ink="#1d2733",
    muted="#5c6875",
    faint="#a5aeb8",
    border="#d9dee5",
    hover="#eef1f5",
    chosen="#dcebfa",
    accent="#1667b8",
    on_accent="#ffffff",
    stripe="#fff3c4",
    culprit="#ffd76e",
    removed=Tints("#b3202c", "#fde4e4", "#f8b0b0"),
    added=Tints("#146c2e", "#dcf5e2", "#9fe0b0"),
)
DARK = Theme(
    panel="#232931",
    field="#1b2027",
    ink="#e6ebf0",
    muted="#a0abb8",
    faint="#616b77",
    border="#39424d",
    hover="#2e3640",
    chosen="#27466a",
    accent="#6db2f5",
    on_accent="#10161d",
    stripe="#463d1c",
    culprit="#7a5a12",
    removed=Tints("#ff9a9a", "#45252b", "#86333b"),
    added=Tints("#7fdc98", "#1c3a2a", "#24683c"),
)


def is_dark(choice: str) -> bool:
    if choice in ("light", "dark"):
        return choice == "dark"
    return QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark


def apply_theme(window: QWidget, dark: bool) -> None:
    theme, palette, role = DARK if dark else LIGHT, QPalette(), QPalette.ColorRole
    texts = (role.WindowText, role.Text, role.ButtonText, role.HighlightedText, role.ToolTipText)
    for colour, roles in (
        (theme.panel, (role.Window, role.Button, role.ToolTipBase, role.Light)),
        (theme.field, (role.Base,)),
        (theme.hover, (role.AlternateBase, role.Midlight)),
        (theme.ink, texts),
        (theme.muted, (role.PlaceholderText, role.Dark)),
        (theme.border, (role.Mid,)),
        (theme.chosen, (role.Highlight,)),
        (theme.accent, (role.Link, role.Accent)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.faint))
    QApplication.setPalette(palette)
    sheet = (_ASSETS / "templates" / "window.css").read_text("utf-8")
    for name, colour in asdict(theme).items():
        if isinstance(colour, str):
            sheet = sheet.replace(f"var({name})", colour)
    tick = _ASSETS / "icons" / ("tick-dark.png" if dark else "tick-light.png")
    window.setStyleSheet(sheet.replace("var(tick)", json.dumps(Path(str(tick)).as_posix(), ensure_ascii=False)))


def fixed_font() -> QFont:
    """For what is quoted from a file."""
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font.setPixelSize(11)
    return font


def icon(name: str) -> QIcon:
    return QIcon(_InkIcon(name))


def application_icon() -> QIcon:
    return QIcon(str(_ASSETS / "icons" / "citygauge.png"))


class _InkIcon(QIconEngine):
    """Drawn in the text colour of the moment, and sharp at any scale."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def clone(self) -> "_InkIcon":
        return _InkIcon(self._name)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        painter.drawPixmap(rect, self.pixmap(rect.size() * painter.device().devicePixelRatioF(), mode, state))

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        group = QPalette.ColorGroup.Disabled if mode == QIcon.Mode.Disabled else QPalette.ColorGroup.Active
        colour = QGuiApplication.palette().color(group, QPalette.ColorRole.WindowText).name()
        return QPixmap(_drawn(self._name, colour, max(size.height(), 1)))


@cache
def _drawn(name: str, colour: str, side: int) -> QPixmap:
    pixmap = QPixmap(side, side)
    pixmap.fill(Qt.GlobalColor.transparent)
    drawing = (_ASSETS / "icons" / f"{name}.svg").read_bytes().replace(b"currentColor", colour.encode())
    with QPainter(pixmap) as painter:
        QSvgRenderer(drawing).render(painter)
    return pixmap
