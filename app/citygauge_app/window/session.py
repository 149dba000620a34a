"""What is open and what the user has chosen. Widgets change it through its methods and follow its signals."""

import os
import time
import weakref
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from PySide6.QtCore import QObject, QTimer, Signal

from citygauge.arrays import Ints, flags
from citygauge.model.settings import Settings
from citygauge.run.bench.bench import Bench
from citygauge.run.pipeline import WorkerError
from citygauge_app.reports.check.content import Pin
from citygauge_app.window.filter_words import about_filter
from citygauge_app.window.loader import Loader
from citygauge_viewer.city import parts, places, revisions
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.arranging import Grouping, Sorting, arrange, arrange_accepted
from citygauge_viewer.city.listing.entries import entries_of, gone_entries
from citygauge_viewer.city.listing.search import GONE, Filter, carried_filter, matching
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.city.mended.comparison import Comparison
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.city.successors import successor
from citygauge_viewer.scene.look import BEST_LOD, Look

_NEARLY_DONE = 0.7  # from here on, another picture of the growing city would only delay the last
_MOST_GROWING = 300_000  # faces; a picture of more would stall the window


class Session(QObject):
    opened = Signal()  # other files
    started = Signal()  # a check, of other files or the same
    checked = Signal()  # one came to its end, and has brought a new bench
    loading_changed = Signal()
    progressed = Signal(float)
    city_changed = Signal()  # it grew or was replaced; filter, look and selection may have changed with it
    city_revised = Signal()  # mends were accepted or undone: its rows mean what they did, and the selection may differ
    filter_changed = Signal()
    triage_changed = Signal()  # `filter_changed` follows
    rearranged = Signal()  # the same problems are listed in another way
    gone_chosen = Signal()
    look_changed = Signal()
    accept_wanted = Signal(object)  # of these problem rows, for which a reason is to be asked
    withdrawal_wanted = Signal(object)  # of their acceptances
    export_wanted = Signal(object)  # of these problem rows
    selection_changed = Signal()
    preview_changed = Signal()
    visit_wanted = Signal()  # the camera is to go to the selection
    rechecked = Signal(int, int)  # findings that went and came
    failed = Signal(str)

    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.paths: list[str] = []
        self.settings = settings  # for the next check
        self.checked_with = settings  # those that `city` was checked with
        self.city, self.look, self.filter, self.selection = City(), Look(), Filter(), Selection()
        self.comparison: Comparison | None = None  # while there is one, the scene shows a side of it
        self.shows_after = False
        self.opened_city = self.city  # without any mends
        self.bench: Bench | None = None  # of the last whole check
        self._next_place: int | None = None  # in the list, of the problem that was selected until it left the list
        self.order, self.grouping = Sorting.SIZE, Grouping.RULE
        self.gone_row = -1  # the finding of `triage.assessment.gone` that was chosen
        self.complete = False
        self.edition = 0  # rises when the rows of `city` come to mean something else
        self.pins: list[Pin] = []
        self.saved_pins: set[Pin] = set()  # as they stand in some report
        self.frame_seconds = 0.0  # what drawing the city costs; a growing one is shown less often, the more it is
        self.assess: Callable[[City], Triage] = Triage.of  # the review and the baseline have their say through it
        self._place: tuple[weakref.ref[City], Selection, places.Place] | None = None
        self._triaged: City | None = None
        self._loader: Loader | None = None
        self._stopping: list[Loader] = []
        self._rechecking = False
        self._next_showing = 0.0
        self._timer = QTimer(self, interval=25)
        self._timer.timeout.connect(self._collect)
        self._refilter()

    @property
    def loading(self) -> bool:
        return self._loader is not None

    @property
    def place(self) -> places.Place:
        """Many parts ask for it on each selection."""
        if not self._place or self._place[0]() is not self.city or self._place[1] != self.selection:
            self._place = weakref.ref(self.city), self.selection, places.place_of(self.city, self.selection)
        return self._place[2]

    @property
    def about_filter(self) -> str:
        """Empty if there is none."""
        return about_filter(self.city, self.filter)

    @property
    def lists_gone(self) -> bool:
        return self.filter.novelty == GONE

    @property
    def can_step(self) -> bool:
        return len(self.listing.rows) > 0

    @property
    def has_left_the_list(self) -> bool:
        """The selected problem was accepted or mended just now, and the next step starts from where it stood."""
        return self._next_place is not None

    @property
    def unsaved_pins(self) -> list[Pin]:
        return [pin for pin in self.pins if pin not in self.saved_pins]

    def stays_open_with(self, paths: list[str]) -> bool:
        """Whether opening these would keep all that is open, and so its pins."""
        return set(self.paths) <= set(map(os.path.abspath, paths))

    def drop_pins(self) -> None:
        self.pins, self.saved_pins = [], set()

    def announce(self) -> None:
        """Bring views up to date that were made after the files were opened."""
        if self.paths:
            self.opened.emit()
            self.started.emit()
        self.city_changed.emit()

    def open(self, paths: list[str]) -> None:
        if not self.stays_open_with(paths):
            self.drop_pins()
        self.paths = list(dict.fromkeys(map(os.path.abspath, paths)))
        self.city, self.filter, self.selection = City(), Filter(), Selection()
        self.opened_city, self.comparison, self.bench, self._next_place = self.city, None, None, None
        self.look = replace(self.look, lod=BEST_LOD, isolate=False, isolated=-1, explode=0.0)
        self.look = replace(self.look, hidden=frozenset(), hidden_types=frozenset(), section=None)
        self.complete, self.checked_with, self.frame_seconds = False, self.settings, 0.0
        self._refilter()
        self.opened.emit()
        self.city_changed.emit()
        self._start(rechecking=False)

    def reload(self) -> None:
        """Check the same files again. What is shown stays until the new result is whole."""
        if self.paths:
            self._start(rechecking=True)

    def check_with(self, settings: Settings) -> None:
        self.settings = settings
        self.reload()

    def cancel(self) -> None:
        if self._loader:
            self._retire()
            self.loading_changed.emit()

    def close(self) -> None:
        self._retire()
        for loader in self._stopping:
            loader.wait(5)

    def set_filter(self, **changes: Any) -> None:
        if changes.get("code", self.filter.code) != self.filter.code:
            changes.setdefault("size", None)  # it was a size of the other rule
        if (wanted := replace(self.filter, **changes)) != self.filter:
            self.filter = wanted
            self._lose_place()
            self._refilter()
            self.filter_changed.emit()

    def reassess(self) -> None:
        """The review or the baseline has changed."""
        passed, self._triaged = self._passed(), None
        self._refilter()
        if passed is not None:  # groups may have changed places, so it is the first that has not had its turn
            self._keep_place(int(np.append(np.isin(self.listed, passed), False).argmin()))
        self.triage_changed.emit()
        self.filter_changed.emit()

    def arrange(self, order: Sorting, grouping: Grouping) -> None:
        if (order, grouping) != (self.order, self.grouping):
            self.order, self.grouping = order, grouping
            self._lose_place()
            self._list()
            self.rearranged.emit()

    def set_look(self, **changes: Any) -> None:
        if changes.get("isolate", self.look.isolate) != self.look.isolate:
            changes.setdefault("isolated", parts.part_of(self.city, self.selection) if changes["isolate"] else -1)
        if (look := replace(self.look, **changes)) != self.look:
            self.look = look
            self.look_changed.emit()

    def hide(self, nodes: Ints) -> None:
        self._hide(self.look.hidden.union(nodes.tolist()), self.look.hidden_types)

    def hide_type(self, name: str, is_hidden: bool = True) -> None:
        types = self.look.hidden_types
        self._hide(self.look.hidden, types | {name} if is_hidden else types - {name})

    def show_again(self, nodes: Ints) -> None:
        """Together with whatever they were hidden with."""
        look = self.look
        hidden, types = parts.hiders(self.city, nodes, look.hidden, look.hidden_types)
        self.set_look(hidden=look.hidden - hidden, hidden_types=look.hidden_types - types)

    def show_all(self) -> None:
        self.set_look(hidden=frozenset(), hidden_types=frozenset())

    def select(self, selection: Selection, visit: bool = False) -> None:
        if selection != self.selection:
            tops = [
                self.city.features.top[each.feature] if each.feature >= 0 else -1
                for each in (selection, self.selection)
            ]
            if tops[0] != tops[1]:
                self.look = replace(self.look, explode=0.0, isolate=self.look.isolate and bool(selection))
            if not parts.concerns(self.city, selection, self.look.isolated):
                self.look = replace(
                    self.look, isolated=parts.part_of(self.city, selection) if self.look.isolate else -1
                )
            self.selection, self._next_place, self.gone_row = selection, None, -1
            self.selection_changed.emit()
        if visit:
            self.visit_wanted.emit()

    def choose_gone(self, row: int, visit: bool = True) -> None:
        """All that is left to show of such a finding is its feature, if that."""
        top = int(gone_entries(self.city, self.triage.assessment.gone).top[row])
        self.select(Selection(feature=top), visit=visit and top >= 0)
        self.gone_row = row
        self.gone_chosen.emit()

    def preview(self, comparison: Comparison | None, shows_after: bool = False) -> None:
        if comparison is not self.comparison or shows_after != self.shows_after:
            self.comparison, self.shows_after = comparison, shows_after
            self.preview_changed.emit()

    def revise(self, city: City) -> None:
        """Show another state of the same check."""
        before, passed = self.selection, self._passed()
        self.selection = after = revisions.carried_over(before, self.city, city)
        if before.problem >= 0 > after.problem and after.face < 0 <= after.feature:
            self.selection = Selection(feature=int(city.features.top[after.feature]))
        self._carry_look(self.city, city)
        self.city, self.comparison = city, None
        self._refilter()
        if passed is not None:
            self._keep_place(int(np.isin(passed, self.listed).sum()))
        self.city_revised.emit()

    def step(self, by: int) -> None:
        """Go to the next or the previous problem of the list, and round at its ends."""
        rows, current = self.listing.rows, self.gone_row if self.lists_gone else self.selection.problem
        is_among_accepted = current in self.listed_accepted and not self.has_left_the_list
        if len(self.listed) and not is_among_accepted:  # those are stepped through only by one who is there
            rows = self.listed
        if len(rows):
            here = np.flatnonzero(rows == current)
            row = int(rows[(here[0] + by if len(here) else (self._next_place or 0) + min(by, 0)) % len(rows)])
            if self.lists_gone:
                self.choose_gone(row)
            else:
                self.select(Selection.of_problem(self.city, row), visit=True)

    def step_group(self, by: int) -> None:
        if (selection := places.stepped_group(self.city, self.selection, by)) != self.selection:
            self.select(selection, visit=True)

    def step_stop(self, by: int) -> None:
        self.select(places.stepped_stop(self.city, self.selection, by))

    def step_ring(self, by: int) -> None:
        if (place := self.place).face >= 0:
            self.select_point((place.ring + by) % max(len(self.city.ring_sizes(place.face)), 1), 0)

    def select_point(self, ring: int, position: int) -> None:
        self.select(replace(self.selection, ring=ring, position=position))

    def _hide(self, nodes: frozenset[int], types: frozenset[str]) -> None:
        """The scene shows what is selected in any case, so the selection leaves what is hidden now."""
        city, look, selection = self.city, self.look, self.selection
        going = parts.hidden_features(city, nodes - look.hidden, types - look.hidden_types)
        own = city.faces.feature[selection.face] if selection.face >= 0 else selection.feature
        if selection.feature >= 0 and (going[selection.feature] or going[own]):
            stays_isolated = look.isolated >= 0 and not going[look.isolated]
            self.select(Selection(feature=look.isolated) if stays_isolated else Selection())
        self.set_look(hidden=nodes, hidden_types=types)

    def _carry_look(self, before: City, after: City) -> None:
        hidden = frozenset(successor(row, before, after) for row in self.look.hidden) - {-1}
        self.look = replace(self.look, hidden=hidden, isolated=successor(self.look.isolated, before, after))

    def _refilter(self) -> None:
        if self._triaged is not self.city:
            self._triaged, self.triage = self.city, self.assess(self.city)
            lapsed = [row for row, each in self.triage.marked.items() if each.lapsed is not None]
            self.lapsed, self.gone_row = flags(len(self.city.problems), lapsed), -1
            if self.complete and self.triage.assessment.baseline is None:
                self.filter = replace(self.filter, novelty=None)
        self.matches = matching(self.city, self.filter, self.triage)
        self._list()

    def _list(self) -> None:
        triage, entries, passing = self.triage, entries_of(self.city), self.matches.problems
        reasons = [triage.marked[row].accepted for row in np.flatnonzero(passing & triage.accepted).tolist()]
        open_ = arrange(entries, passing & ~triage.accepted, self.order, self.grouping)
        accepted = arrange_accepted(entries, passing & triage.accepted, self.order, reasons)
        self.listed: Ints = open_.rows
        self.listed_accepted: Ints = accepted.rows
        if self.lists_gone:
            gone = gone_entries(self.city, triage.assessment.gone)
            self.listing = arrange(gone, self.matches.gone, self.order, self.grouping)
        else:
            self.listing = open_.followed_by(accepted)

    def _passed(self) -> Ints | None:
        """The problems that are listed before the selected one, if that has a place."""
        here = np.flatnonzero(self.listed == self.selection.problem)
        place = here[0] if len(here) else self._next_place
        return None if place is None else self.listed[:place]

    def _lose_place(self) -> None:
        """In another list the next step starts at the top. It must not follow a problem among the accepted."""
        self._next_place = None if self._next_place is None else 0

    def _keep_place(self, place: int) -> None:
        self._next_place = None if self.selection.problem in self.listed else place

    def _start(self, rechecking: bool) -> None:
        self._retire()
        self._loader = Loader(self.paths, self.settings, City(self.city))
        self._rechecking, self._next_showing = rechecking, 0.0
        self._timer.start()
        self.started.emit()
        self.loading_changed.emit()

    def _retire(self) -> None:
        self._timer.stop()
        if self._loader:
            self._loader.cancel()
            self._stopping = [loader for loader in (*self._stopping, self._loader) if loader.running]
            self._loader = None

    def _collect(self) -> None:
        if not (loader := self._loader):
            return
        if not loader.running:
            return self._finish(loader)
        self.progressed.emit(loader.fraction)
        started = time.monotonic()
        is_worth_it = loader.fraction < _NEARLY_DONE and len(loader.city.shapes) < _MOST_GROWING
        due = started >= self._next_showing and (is_worth_it or not len(self.city.shapes))
        if due and not self._rechecking and len(loader.city.shapes) > len(self.city.shapes):
            self._show(loader.city)
            self._next_showing = started + max(1.5, 20 * (time.monotonic() - started + self.frame_seconds))

    def _show(self, city: City) -> None:
        self.city = self.opened_city = city
        self.comparison = None
        self._refilter()
        self.city_changed.emit()

    def _finish(self, loader: Loader) -> None:
        self._retire()
        if loader.failure:
            self.loading_changed.emit()
            if not isinstance(loader.failure, WorkerError):
                raise loader.failure
            return self.failed.emit(str(loader.failure))
        before, as_opened, comparable = self.city, self.opened_city, self.complete
        self.complete, self.checked_with = True, self.settings
        if self._rechecking:
            self.selection = revisions.carried_over(self.selection, before, loader.city)
            self.filter, self._next_place = carried_filter(self.filter, before, loader.city), None
            self._carry_look(before, loader.city)
            self.edition += 1
        self.bench = loader.bench
        self._show(loader.city)
        self.checked.emit()
        if not len(self.city.features) and not self.selection:
            self.step(1)  # the reason is all there is to see
        self.loading_changed.emit()
        if comparable:
            self.rechecked.emit(*revisions.changes(as_opened, loader.city))
