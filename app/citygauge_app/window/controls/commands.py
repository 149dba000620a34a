"""Everything the user can ask for, with its name, icon and keys."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction, QActionGroup, QKeySequence

from citygauge.arrays import ints
from citygauge_app import wording
from citygauge_app.window.browser.browser import Browser
from citygauge_app.window.controls.mend_commands import MendCommands
from citygauge_app.window.controls.review_commands import ReviewCommands
from citygauge_app.window.controls.workflows.workflows import Workflows
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.mending.offers import Offers
from citygauge_app.window.reviews import Reviews
from citygauge_app.window.session import Session
from citygauge_app.window.theme import icon
from citygauge_app.window.view.pilot import Pilot
from citygauge_app.window.view.stage import Stage
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.tables.blocks import lod_order
from citygauge_viewer.scene.look import ALL_LODS, BEST_LOD, Colouring, NormalScope


class Commands(QObject):
    def __init__(
        self,
        parent: QObject,
        session: Session,
        workflows: Workflows,
        mends: Mends,
        offers: Offers,
        reviews: Reviews,
        stage: Stage,
        browser: Browser,
        *,
        edit_settings: Callable[[], object],
        show_shortcuts: Callable[[], object],
        show_about: Callable[[], object],
        close: Callable[[], object],
    ) -> None:
        super().__init__(parent)
        self._session, self._offers, self._reviews = session, offers, reviews
        self._pilot = stage.viewport.pilot if stage.viewport else None  # none where the scene cannot be drawn
        self._toggles: dict[str, QAction] = {}
        self.with_keys: list[QAction] = []
        add, files, screenshots, reporting = self._add, workflows.files, workflows.screenshots, workflows.reporting

        self.open = add(self.tr("Open…"), files.choose, "open", "Ctrl+O")
        self.open_folder = add(self.tr("Open folder…"), files.choose_folder, "", "Ctrl+Shift+O")
        self.add_files = add(self.tr("Add files…"), files.choose_more)
        self.sample = add(self.tr("Open the sample town"), files.open_sample)
        self.reload = add(self.tr("Reload"), workflows.copies.reload, "reload", "F5", "Ctrl+R")
        self.settings = add(self.tr("Settings…"), edit_settings, "settings", "Ctrl+,")
        self.screenshot = add(self.tr("Screenshot…"), screenshots.take, "screenshot", "Ctrl+Shift+S")
        self.copy_view = add(self.tr("Copy the view"), screenshots.copy_view, "copy", "Ctrl+Shift+C")
        self.pin = add(self.tr("Pin the view into the report…"), workflows.pins.add, "pin", "P")
        self.pin.setIconText(self.tr("Pin"))
        self.report = add(self.tr("Report…"), reporting.report, "report", "Ctrl+P")
        self.export = add(self.tr("Export what the filter shows…"), reporting.export_listed, "", "Ctrl+E")
        self.quit = add(self.tr("Quit"), close, "", "Ctrl+Q")

        self.mending = MendCommands(self, session, mends, offers, workflows.copies, add)
        self.reviewing = ReviewCommands(self, session, reviews, workflows, browser.chosen_problems, add)
        self.mending.save.enabledChanged.connect(self._share_the_save_key)
        reviews.changed.connect(self._share_the_save_key)
        self._share_the_save_key()

        self.previous = add(self.tr("Previous problem"), partial(session.step, -1), "previous", "K", "Shift+F8")
        self.previous.setIconText(self.tr("Previous"))
        self.next = add(self.tr("Next problem"), partial(session.step, 1), "next", "J", "F8")
        self.next.setIconText(self.tr("Next"))
        self.next_stop = add(self.tr("Next place of the problem"), partial(session.step_stop, 1), "", "Shift+J")
        self.previous_stop = add(
            self.tr("Previous place of the problem"), partial(session.step_stop, -1), "", "Shift+K"
        )
        self.next_group = add(self.tr("Next pair, fan or piece"), partial(session.step_group, 1), "", ".")
        self.previous_group = add(self.tr("Previous pair, fan or piece"), partial(session.step_group, -1), "", ",")
        self.search = add(self.tr("Search"), browser.start_search, "search", "Ctrl+F")
        self.deselect = add(self.tr("Select nothing"), self._step_back, "", "Esc")
        self.visit = add(self.tr("Go to the selection"), self._piloting(Pilot.visit), "", "G")
        self.closer = add(self.tr("Zoom in on the fault"), self._piloting(Pilot.closer), "closer", "Z")
        self.closer.setIconText(self.tr("Closer"))
        self.fit = add(self.tr("Fit all"), self._piloting(Pilot.fit), "fit", "F")
        self.top = add(self.tr("Top view"), self._piloting(Pilot.from_above), "top", "T")
        self.side = add(self.tr("Side view"), self._piloting(Pilot.from_the_side), "side", "S")
        flatten = self._piloting(lambda pilot: pilot.set_orthographic(self.orthographic.isChecked()))
        self.orthographic: QAction = add(self.tr("Orthographic"), flatten, "orthographic", "O")
        self.orthographic.setCheckable(True)

        self.normals = self._toggle("normals", self.tr("Normals"), "normals", "N")
        self.edges = self._toggle("edges", self.tr("Edges"), "edges", "E")
        self.xray = self._toggle("xray", self.tr("X-ray"), "xray", "X")
        self.isolate = self._toggle("isolate", self.tr("Isolate"), "isolate", "I")
        self.hide = add(self.tr("Hide the selection"), self._hide, "hide", "H")
        self.show_all = add(self.tr("Show all that is hidden"), self._show_all, "", "Shift+H")
        toggle_section = stage.section.toggle if stage.section else lambda: None
        self.section = add(self.tr("Section"), toggle_section, "section", "C")
        self.section.setCheckable(True)
        self.section.setIconVisibleInMenu(False)
        self.measure = add(self.tr("Measure"), lambda: None, "measure", "D")
        self.measure.setCheckable(True)
        self.measure.toggled.connect(self._refresh)
        self.measure.setIconVisibleInMenu(False)
        self.markers = self._toggle("markers", self.tr("Markers on faults"), "", "M")
        self.legend = self._toggle("legend", self.tr("Legend"), "", "L")
        scopes = {
            NormalScope.ALL: self.tr("On all faces"),
            NormalScope.SELECTION: self.tr("On the selection"),
            NormalScope.FAULTY: self.tr("On faulty faces"),
        }
        self.normal_scopes = self.choice(
            scopes, lambda scope: session.set_look(normal_scope=NormalScope(scope), normals=True)
        )
        colourings = {
            Colouring.FINDING: self.tr("By finding"),
            Colouring.SURFACE: self.tr("By surface type"),
            Colouring.ORIENTATION: self.tr("By orientation"),
            Colouring.APPEARANCE: self.tr("By appearance"),
        }
        self.colourings = self.choice(colourings, lambda colouring: session.set_look(colouring=Colouring(colouring)))
        for key, action in enumerate(self.colourings.actions(), 1):
            self._bind(action, str(key))
        self.shortcuts = add(self.tr("Keyboard and mouse"), show_shortcuts, "", "F1")
        self.about = add(self.tr("About citygauge"), show_about)
        for signal in (
            session.city_changed,
            session.city_revised,
            session.loading_changed,
            session.filter_changed,
            session.look_changed,
            session.selection_changed,
        ):
            signal.connect(self._refresh)

    def choice(self, options: dict, chosen: Callable[[str], None], current: str | None = None) -> QActionGroup:
        group = QActionGroup(self)
        for value, text in options.items():
            action = QAction(text, group, checkable=True, checked=value == current)
            action.setData(str(value))
        group.triggered.connect(lambda action: chosen(action.data()))
        return group

    def lod_names(self) -> dict[str, str]:
        lods = {lod: wording.lod_name(lod) for lod in sorted(self._session.city.lods[1:], key=lod_order)}
        return {BEST_LOD: self.tr("Highest LoD"), **lods, ALL_LODS: self.tr("All LoDs")}

    def _add(self, text: str, run: Callable[[], object], picture: str = "", *keys: str) -> QAction:
        action = QAction(text, self)
        action.setIconText(text.rstrip("…"))
        action.triggered.connect(lambda: run())
        if picture:
            action.setIcon(icon(picture))
        if keys:
            self._bind(action, *keys)
        return action

    def _bind(self, action: QAction, *keys: str) -> None:
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setToolTip(
            f"{action.text().rstrip('…')} ({action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})"
        )
        self.with_keys.append(action)

    def _share_the_save_key(self) -> None:
        """Where there are no mends, it saves the review; where that is saved too, a report."""
        keys = [] if self.mending.save.isEnabled() else self.mending.save.shortcuts()
        is_for_review = self._reviews.is_unsaved
        self.reviewing.save.setShortcuts(keys if is_for_review else [])
        self.report.setShortcuts([self.report.shortcut(), *([] if is_for_review else keys)])

    def _toggle(self, name: str, text: str, picture: str, key: str) -> QAction:
        action = self._add(
            text, lambda: self._session.set_look(**{name: self._toggles[name].isChecked()}), picture, key
        )
        action.setCheckable(True)
        action.setIconVisibleInMenu(False)  # it would take the place of the tick
        self._toggles[name] = action
        return action

    def _step_back(self) -> None:
        if self.measure.isChecked():
            self.measure.setChecked(False)
        elif self._offers.is_previewing:
            self._offers.end_preview()
        else:
            self._session.select(Selection())

    def _hide(self) -> None:
        """A click in the scene selects a face, and means its surface, or else the thing that it is on."""
        self._session.hide(ints([self._session.selection.feature]))

    def _show_all(self) -> None:
        self._session.set_look(hidden=frozenset(), hidden_types=frozenset(), isolate=False)

    def _piloting(self, move: Callable[[Pilot], None]) -> Callable[[], None]:
        return lambda: move(self._pilot) if self._pilot else None

    def _refresh(self) -> None:
        session, look, problem = self._session, self._session.look, self._session.selection.problem
        drawn = self._pilot is not None and session.city.drawable
        showing = (self.normals, self.edges, self.xray, self.markers, self.legend, self.section, self.measure)
        viewing = (self.screenshot, self.copy_view, self.pin, self.fit, self.top, self.side, self.orthographic)
        needs: list[tuple[bool, Sequence[QAction | QActionGroup]]] = [
            (bool(session.paths), (self.reload, self.add_files, self.search)),
            (session.complete and not session.loading, (self.report, self.export)),
            (session.can_step, (self.previous, self.next)),
            (session.place.stop_count > 1, (self.previous_stop, self.next_stop)),
            (problem >= 0 and session.city.group_count(problem) > 1, (self.previous_group, self.next_group)),
            (bool(session.selection) or self.measure.isChecked(), (self.deselect,)),
            (drawn, (*viewing, *showing, self.colourings, self.normal_scopes)),
            (drawn and session.selection.feature >= 0, (self.visit, self.closer, self.isolate, self.hide)),
            (bool(look.hidden or look.hidden_types or look.isolate), (self.show_all,)),
        ]
        for met, commands in needs:
            for command in commands:
                command.setEnabled(met)
        self.section.setChecked(look.section is not None)
        for name, action in self._toggles.items():
            action.setChecked(getattr(look, name))
        for action in (*self.colourings.actions(), *self.normal_scopes.actions()):
            action.setChecked(action.data() in (look.colouring, look.normal_scope))
