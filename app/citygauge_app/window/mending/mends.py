"""Accepting mends for the present check, and undoing that."""

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from citygauge.arrays import Ints, distinct
from citygauge.i18n import ntr, tr
from citygauge.mend.wishes import MENDABLE, Wishes
from citygauge.model.codes import Code
from citygauge.model.hand_edits import HandEdit
from citygauge.report.repair_digest import errors_in
from citygauge.run.bench.bench import Bench, Tell
from citygauge.run.bench.states import Attempt, ClusterState, FeatureKey, States
from citygauge_app import summary
from citygauge_app.window.mending.depiction import Depiction, MendedFeature
from citygauge_app.window.mending.earlier import EarlierMends, Work
from citygauge_app.window.mending.jobs import Job, Jobs, Urgency
from citygauge_app.window.session import Session
from citygauge_viewer.city.mended.naming import home_of

_MOST_PREPARED = 300_000_000  # bytes of input that are made ready before anybody asks; they are copied for that


class Mends(QObject):
    changed = Signal()  # the accepted mends, or whether they are saved
    wishes_changed = Signal()
    told = Signal(str, bool)  # a result, and whether it is worth saving
    failed = Signal(str)

    def __init__(self, session: Session, max_move: float, add_solids: bool) -> None:
        super().__init__()
        self._session, self.max_move, self.add_solids = session, max_move, add_solids
        self.jobs, self.undo_stack = Jobs(self), QUndoStack(self)
        self.earlier = EarlierMends(self, self.jobs)
        self.states: States = {}
        self.features: list[MendedFeature] = []
        self.depiction: Depiction | None = None
        self._saved: States = {}
        self._paths: list[str] = []
        self._tried_all: object = None  # the states that the last try of everything left, and its wishes
        self.earlier.given_up.connect(self.changed)
        self.earlier.carried_over.connect(self._tell_of_carrying)
        session.opened.connect(self._put_aside)
        session.checked.connect(self._start_over)
        if session.complete:
            self._start_over()

    @property
    def is_ready(self) -> bool:
        return self.depiction is not None and not self._session.loading and not self.jobs.awaited

    @property
    def wishes(self) -> Wishes:
        return Wishes(self._session.checked_with, self.max_move, None, self.add_solids)

    @property
    def work(self) -> Work | None:
        return Work(self.depiction.bench, self.states, self._paths) if self.depiction and self.states else None

    @property
    def is_saved(self) -> bool:
        """The present mends, that is."""
        return not self.states or self.states == self._saved

    @property
    def is_unsaved(self) -> bool:
        return not self.is_saved or bool(self.earlier.works)

    @property
    def has_tried_all(self) -> bool:
        return self._tried_all == (self.states, self.wishes)

    def set_wishes(self, max_move: float, add_solids: bool) -> None:
        if (max_move, add_solids) != (self.max_move, self.add_solids):
            self.max_move, self.add_solids = max_move, add_solids
            self.wishes_changed.emit()

    def key_of(self, feature: int) -> FeatureKey:
        features = self._session.city.features
        return FeatureKey(int(features.model[feature]), int(features.key[features.top[feature]]))

    def mendable(self, problems: Ints) -> Ints:
        """Those that repair would try."""
        codes, is_error = self._session.city.problems.code[problems], self._session.city.problems.error[problems]
        return problems[
            (is_error & np.isin(codes, list(MENDABLE))) | ((codes == Code.LOOSE_SURFACES) & self.add_solids)
        ]

    def accept(self, attempt: Attempt, title: str) -> None:
        if self.is_ready and attempt.after:
            self._push(title, [attempt.after])

    def accept_all(self) -> None:
        self._accept_many(np.flatnonzero(self._session.city.standing), None, True, tr("Mend everything"))

    def accept_rule(self, code: int) -> None:
        city = self._session.city
        rows = np.flatnonzero(city.standing & (city.problems.code == code))
        self._accept_many(rows, {code}, True, tr("Mend rule {code}", code=code))

    def accept_listed(self) -> None:
        code = self._session.filter.code
        self._accept_many(self._session.listed, None if code is None else {code}, False, tr("Mend what is listed"))

    def accept_problems(self, problems: Ints) -> None:
        """Repair works by feature and rule, so it also mends what else these features have of these rules."""
        codes = distinct(self._session.city.problems.code[self.mendable(problems)]).tolist()
        self._accept_many(problems, codes, False, tr("Mend the chosen problems"))

    def edit_by_hand(self, edit: HandEdit) -> None:
        """Of the face that the selection leads to."""
        if self.is_ready and self.depiction:
            key = self.key_of(home_of(self._session.city, self._session.place.face))
            bench, states = self.depiction.bench, self.states
            self._await(tr("Editing…"), lambda _: bench.edit(key, edit, states), self._edited)

    def note_saved(self, work: Work) -> None:
        if work in self.earlier.works:
            self.earlier.give_up(work)
        else:
            self._saved = work.states
            self.changed.emit()

    def discard(self) -> None:
        for work in list(self.earlier.works):
            self.earlier.give_up(work)
        self.undo_stack.clear()
        if self.states:
            self._show({})

    def close(self) -> None:
        self.jobs.close(5)
        self.earlier.close()
        if self.depiction:
            self.depiction.bench.close()

    def _await(self, title: str, work: Callable[[Tell], object], done: Callable[..., object]) -> None:
        self.jobs.start(Job(work, done, self.failed.emit, Urgency.AWAITED, title, self._say_cancelled))

    def _say_cancelled(self) -> None:
        self.told.emit(tr("Cancelled. Nothing was changed."), False)

    def _accept_many(self, problems: Ints, codes: Collection[int] | None, whole: bool, title: str) -> None:
        """The `whole` of some rules includes doubled ids outside any feature, which are not listed by feature."""
        if not self.is_ready or not self.depiction:
            return
        city, depiction, states, problems = self._session.city, self.depiction, self.states, self.mendable(problems)
        adds_solids = bool((city.problems.code[problems] == Code.LOOSE_SURFACES).any())
        wishes = replace(self.wishes, only=None if codes is None else frozenset(codes), add_solids=adds_solids)
        keys = [self.key_of(top) for top in distinct(city.problems.top[problems]).tolist() if top >= 0]

        def work(tell: Tell) -> tuple[Sequence[ClusterState], list[str]]:
            bench = depiction.bench
            clusters, refusals = bench.clusters_of([*keys, *(bench.wanted(wishes) if whole else ())])
            attempts = bench.mend(clusters, states, wishes, lambda share: tell(0.9 * share))
            mended = [each.after for each in attempts if each.after]
            depiction.add_all(mended, tell)
            return mended, list(refusals.values())

        self._await(tr("Mending…"), work, lambda result: self._mended_many(title, whole and codes is None, *result))

    def _mended_many(self, title: str, was_all: bool, states: list[ClusterState], refusals: list[str]) -> None:
        if states:
            self._push(title, states)
        if was_all and not refusals:
            self._tried_all = self.states, self.wishes
            self.changed.emit()
        count, left = sum(len(state.changed) for state in states), summary.counts_of(self._session.city).errors
        sentences = [
            ntr("Mended {n} feature.", "Mended {n} features.", count) if count else tr("Nothing could be mended."),
            errors_left(left),
            *list(dict.fromkeys(refusals))[:2],
        ]
        self.told.emit(" ".join(sentences), bool(count))

    def _edited(self, attempt: Attempt) -> None:
        assert attempt.after
        before, after = (
            sum(len(errors_in(own)) for own in each.findings.values()) for each in (attempt.before, attempt.after)
        )
        place, session = self._session.place, self._session
        session.select(replace(session.selection, face=place.face, ring=place.ring))  # it outlasts its finding
        self._push(tr("Edit by hand"), [attempt.after])
        text = tr("Edited and checked again. Errors before: {before}. Now: {after}.", before=before, after=after)
        self.told.emit(text, False)

    def _push(self, title: str, states: Iterable[ClusterState]) -> None:
        after = {**self.states, **{state.cluster: state for state in states}}
        self.undo_stack.push(_Acceptance(title, self._show, self.states, after))

    def _show(self, states: States) -> None:
        assert self.depiction
        city = self.depiction.city(states)
        self.states, self.features = states, self.depiction.features(states, self.wishes)
        self._session.revise(city)
        self.changed.emit()

    def _put_aside(self) -> None:
        """Mends that are still here when other files open, or the same are checked again, are to be kept."""
        self.jobs.stop_all()
        if self.depiction:
            self.earlier.put_aside(self.depiction.bench, self.work)
        self.depiction, self.states, self.features, self._saved = None, {}, [], {}
        self._tried_all = None
        self.undo_stack.clear()
        self.changed.emit()

    def _start_over(self) -> None:
        self._put_aside()
        session, bench = self._session, self._session.bench
        assert bench
        bench.is_stopped, self._paths = self.jobs.is_stopped, session.paths
        self.depiction = Depiction(bench, session.opened_city)
        self.earlier.carry_to(self.depiction, partial(self._push, tr("Carry the mends over")))
        self._prepare(bench)
        self.changed.emit()

    def _prepare(self, bench: Bench) -> None:
        room, city = _MOST_PREPARED, self._session.city
        for number in distinct(city.problems.model[self.mendable(np.arange(len(city.problems)))]).tolist():
            if (file := bench.models[number].file) and (room := room - file.size) > 0:
                self.jobs.start(Job(lambda _, number=number: bench.prepare(number), urgency=Urgency.IDLE))  # type: ignore[misc]

    def _tell_of_carrying(self) -> None:
        count = len(self.features)
        self.told.emit(
            ntr("Checked again, with its {n} mended feature.", "Checked again, with its {n} mended features.", count),
            True,
        )


def errors_left(count: int) -> str:
    return ntr("{n} error is left.", "{n} errors are left.", count) if count else tr("No error is left.")


class _Acceptance(QUndoCommand):
    def __init__(self, title: str, show: Callable[[States], None], before: States, after: States) -> None:
        super().__init__(title)
        self._show, self._before, self._after = show, before, after

    def redo(self) -> None:
        self._show(self._after)

    def undo(self) -> None:
        self._show(self._before)
