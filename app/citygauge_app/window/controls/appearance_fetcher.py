"""Fetching appearances beside the GUI thread whenever the view wants them, and the controls that go with that."""

import weakref
from collections.abc import Callable

from PySide6.QtCore import QCoreApplication, QEventLoop, QObject, QTimer
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QMenu, QProgressBar

from citygauge_app import appearance_words, wording
from citygauge_app.window.mending.jobs import Job, Jobs
from citygauge_app.window.session import Session
from citygauge_app.window.view.viewport import Viewport
from citygauge_app.window.widgets import button, frame, label, row
from citygauge_viewer.appearance.hints import has_appearances
from citygauge_viewer.city.city import City
from citygauge_viewer.scene.look import Colouring
from citygauge_viewer.scene.wearing.attire import Attire
from citygauge_viewer.scene.wearing.wardrobe import Wardrobe

_LONGEST_THEME = 60  # characters in the menu


class AppearanceFetcher(QObject):
    """`signs` is for the status bar: the hint that there are appearances, or how far they have been read."""

    def __init__(
        self, parent: QObject, session: Session, viewport: Viewport | None, colours: QMenu, say: Callable[..., None]
    ) -> None:
        super().__init__(parent)
        self._session, self._viewport, self._menu, self._say = session, viewport, colours, say
        self.jobs, self._wardrobe = Jobs(self), Wardrobe()
        self._city = session.opened_city  # that the wardrobe is for
        self._job: Job | None = None
        self._asked: tuple[City, str | None] | None = None  # of that job
        self._is_awaiting = False
        self._announced: Callable[[], Attire | None] = lambda: None  # weakly, or two atlases would be held
        self._told: set[str] = set()  # the themes whose shortfall has been told
        self._colouring = Colouring.FINDING  # the last other one
        self._themes, self._divider = QActionGroup(self), colours.addSeparator()
        self._themes.triggered.connect(
            lambda action: session.set_look(colouring=Colouring.APPEARANCE, theme=action.data())
        )
        self.hint = button(self.tr("Show textures and materials"), self._show, "link")
        self.hint.setToolTip(f"{self.tr('By appearance')} (4)")
        self.progress = QProgressBar(maximum=1000, textVisible=False)
        self.progress.setFixedWidth(140)
        self._reading = frame(row(label(self.tr("Reading the appearances…"), role="muted", wrap=False), self.progress))
        self.signs = frame(row(self.hint, self._reading))
        self._ticks = QTimer(self, interval=200)
        self._ticks.timeout.connect(
            lambda: self.progress.setValue(round(1000 * self._job.fraction) if self._job else 0)
        )
        self._later = QTimer(self, interval=0, singleShot=True)
        self._later.timeout.connect(self._follow)
        if viewport:
            viewport.scene.wardrobe, viewport.scene.fetch_attire = self._wardrobe, self._await
        session.opened.connect(lambda: session.set_look(theme=None))
        changes = session.city_changed, session.city_revised, session.preview_changed, session.look_changed
        for signal in (*changes, session.loading_changed):
            signal.connect(self._follow)
        self._follow()

    def close(self) -> None:
        self._viewport = None
        self.jobs.close(5)

    def _show(self) -> None:
        self._session.set_look(colouring=Colouring.APPEARANCE)

    def _follow(self) -> None:
        if self._is_awaiting:
            return
        session, look = self._session, self._session.look
        if session.opened_city is not self._city:
            self._start_over()
        is_wanted = look.colouring == Colouring.APPEARANCE
        self._colouring = self._colouring if is_wanted else look.colouring
        sides = (session.comparison.before, session.comparison.after) if session.comparison else ()
        city = max((session.city, *sides), key=lambda each: len(each.faces))  # it has the rows of the others too
        attire, can_show = self._wardrobe.ready(city, look.theme), bool(self._viewport) and city.drawable
        if not (is_wanted and can_show):
            self._stop()
        elif self._is_asked(city, look.theme):
            pass  # its job will tell, even if it is done already
        elif attire and attire.covers(city):
            self._fetched(attire)
        elif not session.loading:
            self._start(city, look.theme, self._fetched)
        self.hint.setVisible(can_show and not is_wanted and not session.loading and has_appearances(city))
        self._list_themes()

    def _start_over(self) -> None:
        """A job may still be at work on the old wardrobe."""
        self._stop()
        self._city, self._wardrobe, self._told = self._session.opened_city, Wardrobe(), set()
        if self._viewport:
            self._viewport.scene.wardrobe = self._wardrobe

    def _is_asked(self, city: City, theme: str | None) -> bool:
        return self._asked is not None and self._asked[1] == theme and len(self._asked[0].faces) >= len(city.faces)

    def _start(self, city: City, theme: str | None, done: Callable[[Attire | None], object]) -> None:
        wardrobe, opened, cancelled = self._wardrobe, self._city, self.jobs.is_stopped

        def work(tell: Callable[[float], None]) -> Attire | None:
            wardrobe.read(opened, cancelled)
            return wardrobe.fetch(city, theme, cancelled, tell)

        self._stop()
        # One that is stopped may have put away the attire on show by then.
        job = Job(work, done, lambda _: self._give_up(), cancelled=self._later.start)
        self._job, self._asked = self.jobs.start(job), (city, theme)
        self.progress.setValue(0)
        self._reading.setVisible(wardrobe.ready(city, theme) is None)  # a mend's few faces take no time to speak of
        self._ticks.start()

    def _stop(self) -> None:
        self.jobs.stop_all()
        self._job = self._asked = None
        self._ticks.stop()
        self._reading.hide()

    def _fetched(self, attire: Attire | None) -> None:
        self._stop()
        if attire is None:
            self._give_up()
            return self._say(appearance_words.none_in(self._city))
        if attire.theme not in self._told and (shortfall := appearance_words.shortfall(attire)):
            self._say(shortfall, lasting=True)
        self._told.add(attire.theme)
        if self._announced() is not attire:
            self._announced = weakref.ref(attire)
            self._session.look_changed.emit()  # what it stands for has come

    def _give_up(self) -> None:
        self._stop()
        self._session.set_look(colouring=self._colouring)

    def _await(self, city: City, theme: str | None) -> None:
        """For the picture of a pin. The window goes on painting, but takes no input."""
        self._start(city, theme, lambda _: self._stop())
        self._is_awaiting = True
        flags = QEventLoop.ProcessEventsFlag
        while not self.jobs.is_idle:
            QCoreApplication.processEvents(flags.ExcludeUserInputEvents | flags.WaitForMoreEvents)
        self._is_awaiting = False
        self._later.start()  # the view may want another theme

    def _list_themes(self) -> None:
        """Under the colourings, once they have been read, and only if there is a choice."""
        look, themes = self._session.look, self._wardrobe.themes(self._city) or []
        themes = themes if len(themes) > 1 else []
        if themes != [action.data() for action in self._themes.actions()]:
            for action in self._themes.actions():
                self._themes.removeAction(action)
                self._menu.removeAction(action)
                action.deleteLater()
            for theme in themes:
                name = wording.printable(" ".join(theme.split()))[:_LONGEST_THEME].replace("&", "&&")
                text = self.tr("Theme “{name}”").format(name=name) if theme else self.tr("Unnamed theme")
                QAction(text, self._themes, checkable=True).setData(theme)
            self._menu.addActions(self._themes.actions())
        self._divider.setVisible(bool(themes))
        for action in self._themes.actions():
            action.setChecked(action.data() == (look.theme if look.theme in themes else themes[0]))
