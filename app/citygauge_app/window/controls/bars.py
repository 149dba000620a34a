"""The menu bar and the tool bar."""

import textwrap
from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolButton, QWidget

from citygauge.i18n import LANGUAGES
from citygauge_app import wording
from citygauge_app.reports.check.content import Pin
from citygauge_app.window.browser.filters.type_menu import TypeMenu
from citygauge_app.window.controls.commands import Commands
from citygauge_app.window.controls.tool_bar import ToolBar
from citygauge_app.window.preferences import Preferences
from citygauge_app.window.session import Session
from citygauge_app.window.theme import icon

Item = QAction | QActionGroup | QMenu | None  # None is a separator


class Bars(QObject):
    def __init__(
        self,
        parent: QWidget,
        commands: Commands,
        session: Session,
        preferences: Preferences,
        *,
        by_hand: Sequence[QAction],
        open_files: Callable[[list[str]], object],
        visit_pin: Callable[[Pin], None],
        set_theme: Callable[[str], None],
        set_language: Callable[[str], None],
    ) -> None:
        """`parent` owns the menus and lends them its style. It is left to place `menus` and `tools`."""
        super().__init__(parent)
        self._new_menu = partial(QMenu, parent=parent)
        self._commands, self._session, self._preferences, self._open_files = commands, session, preferences, open_files
        self._lod_names: dict[str, str] = {}
        self._lod_choice = QActionGroup(self)
        do = commands
        self.recent = self._menu(self.tr("Recent files"))
        self.recent.aboutToShow.connect(self._list_recent)
        self.pins = self._menu(self.tr("Pinned views"))
        self.pins.aboutToShow.connect(partial(self._list_pins, visit_pin))
        self.lods = self._menu("LoD")
        self.colours = self._menu(self.tr("Colour"), do.colourings)
        self.normals = self._menu(self.tr("Normals on"), do.normal_scopes)
        themes = {"system": self.tr("As the system"), "light": self.tr("Light"), "dark": self.tr("Dark")}
        self.themes = self._menu(self.tr("Theme"), do.choice(themes, set_theme, preferences.theme))
        languages = {"": self.tr("As the system"), **LANGUAGES}
        self.languages = self._menu(self.tr("Language"), do.choice(languages, set_language, preferences.language))
        opening = (do.open, do.open_folder, do.add_files, self.recent, do.sample)
        mend = do.mending
        scopes = (mend.accept, mend.accept_rule, mend.accept_listed, mend.accept_all)
        mending = (mend.flip, None, *scopes, None, *by_hand, None, mend.undo, mend.redo)
        self.mend = self._menu(self.tr("Mend"), *mending)
        saving = (mend.save, do.screenshot, do.copy_view, do.report, do.export)
        review = do.reviewing
        judging = (review.accept, review.withdraw, do.pin, self.pins)
        keeping = (review.open, review.save, review.close)
        showing = (do.normals, self.normals, do.edges, do.markers, do.legend, do.xray, do.section, do.measure)
        self.types = TypeMenu(parent, session)
        hiding = (do.isolate, do.hide, self.types, do.show_all)
        camera = (do.visit, do.closer, do.fit, do.top, do.side, do.orthographic)
        within = (do.next_stop, do.previous_stop, do.next_group, do.previous_group)
        self.menus = (
            self._menu(self.tr("&File"), *opening, None, do.reload, do.settings, None, *saving, None, do.quit),
            self._menu(self.tr("&Go"), do.next, do.previous, do.search, do.deselect, None, *within, None, *camera),
            self._menu(
                self.tr("&View"),
                *showing,
                None,
                *hiding,
                None,
                self.colours,
                self.lods,
                None,
                self.themes,
                self.languages,
            ),
            self._menu(self.tr("&Review"), *judging, None, *keeping, None, review.compare, review.stop_comparing),
            self._menu(self.tr("&Mend"), *mending),
            self._menu(self.tr("&Help"), do.shortcuts, do.about),
        )
        do.orthographic.setIconVisibleInMenu(False)
        self.tools = self._tool_bar()
        session.city_changed.connect(self._list_lods)
        session.look_changed.connect(self._list_lods)

    def _menu(self, title: str, *items: Item) -> QMenu:
        menu = self._new_menu(title)
        for item in items:
            if item is None:
                menu.addSeparator()
            elif isinstance(item, QMenu):
                menu.addMenu(item)
            else:
                menu.addActions(item.actions() if isinstance(item, QActionGroup) else [item])
        return menu

    def _tool_bar(self) -> ToolBar:
        do = self._commands
        self.colours.setIcon(icon("colour"))
        self.lods.setIcon(icon("lod"))
        choices = (self.colours.menuAction(), self.lods.menuAction())
        self.mend.setIcon(icon("mend"))
        mend = self.mend.menuAction()
        plain = (do.previous, do.next, do.open, do.reload, do.settings, do.screenshot, do.pin)
        bar = ToolBar([*plain, do.edges, do.xray, do.normals, *choices, do.report, do.mending.save, mend])
        for group in ((do.open, do.reload, do.settings), (do.previous, do.next), (do.normals, do.edges, do.xray)):
            bar.addActions(group)
            bar.addSeparator()
        bar.addActions(choices)
        gap = QWidget()
        gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        bar.addWidget(gap)
        bar.addActions([mend, do.mending.save])
        bar.addSeparator()
        bar.addActions([do.screenshot, do.pin, do.report])
        for tool in bar.findChildren(QToolButton):
            if tool.defaultAction() in (*choices, mend):
                tool.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
            elif tool.defaultAction() is do.normals:
                tool.setMenu(self.normals)
                tool.setPopupMode(QToolButton.ToolButtonPopupMode.MenuButtonPopup)
        return bar

    def _list_recent(self) -> None:
        self.recent.clear()
        for path in self._preferences.recent:
            self.recent.addAction(wording.printable(path).replace("&", "&&"), partial(self._open_files, [path]))
        if self.recent.isEmpty():
            self.recent.addAction(self.tr("None yet")).setEnabled(False)

    def _list_pins(self, visit: Callable[[Pin], None]) -> None:
        self.pins.clear()
        for pin in self._session.pins:
            text = textwrap.shorten(wording.printable(pin.note or pin.heading), 70, placeholder="…")
            self.pins.addAction(text.replace("&", "&&"), partial(visit, pin))
        if self.pins.isEmpty():
            self.pins.addAction(self.tr("None yet")).setEnabled(False)

    def _list_lods(self) -> None:
        do, session = self._commands, self._session
        if (names := do.lod_names()) != self._lod_names:
            self._lod_choice.deleteLater()
            self._lod_names, self._lod_choice = names, do.choice(names, lambda lod: session.set_look(lod=lod))
            self.lods.clear()
            self.lods.addActions(self._lod_choice.actions())
        for action in self._lod_choice.actions():
            action.setChecked(action.data() == session.look.lod)
        if (name := names.get(session.look.lod, "LoD")) != self.lods.menuAction().iconText():
            self.lods.menuAction().setIconText(name)
            self.tools.fit_labels()
        for menu in (self.lods, self.colours):
            menu.menuAction().setEnabled(do.edges.isEnabled())
