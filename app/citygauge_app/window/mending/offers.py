"""What repair would do for the selection, or has done; and its preview."""

from dataclasses import dataclass, field
from functools import partial

from PySide6.QtCore import QObject, Signal

from citygauge.arrays import ints
from citygauge.mend.wishes import Wishes
from citygauge.run.bench.bench import Bench
from citygauge.run.bench.states import Attempt, FeatureKey, States
from citygauge_app import wording
from citygauge_app.window.mending.diff.rows import DiffRow, diff_rows
from citygauge_app.window.mending.jobs import Job
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.session import Session


@dataclass(eq=False)
class Offer:
    key: FeatureKey
    is_accepted: bool  # it looks back: from the file to the present state
    is_pending: bool = True
    attempt: Attempt | None = None
    refusal: str = ""  # why there is no attempt
    rows: list[DiffRow] = field(default_factory=list)

    @property
    def has_change(self) -> bool:
        return bool(self.attempt and self.attempt.after)


class Offers(QObject):
    changed = Signal()

    def __init__(self, session: Session, mends: Mends) -> None:
        super().__init__()
        self._session, self._mends = session, mends
        self.offer: Offer | None = None
        self.is_previewing = False
        self._made_for: object = None
        self._job: Job | None = None
        self._wants_preview = self._wants_visit = False  # once the offer is there
        session.selection_changed.connect(self._follow_selection)
        for signal in (session.loading_changed, mends.changed, mends.wishes_changed, mends.jobs.awaited_changed):
            signal.connect(self._follow)
        self._problem = session.selection.problem

    @property
    def can_accept(self) -> bool:
        return bool(self.offer and self.offer.has_change and not self.offer.is_accepted)

    def accept(self) -> None:
        if self.can_accept and self.offer and self.offer.attempt:
            city = self._session.city
            name = wording.feature_name(city, city.features.top[self._session.selection.feature])
            self._mends.accept(self.offer.attempt, self.tr("Mend {name}").format(name=wording.shortened(name)))

    def flip(self) -> None:
        """The first flip shows the state after."""
        if self.is_previewing:
            self._session.preview(self._session.comparison, not self._session.shows_after)
        else:
            self.show_side(True)

    def show_side(self, is_after: bool) -> None:
        offer, depiction = self.offer, self._mends.depiction
        self._wants_preview = bool(offer and offer.is_pending)
        if offer and offer.attempt and offer.attempt.after and depiction:
            before, after = offer.attempt.before, offer.attempt.after
            comparison = self._session.comparison or depiction.comparison(before, after, self._mends.states)
            self.is_previewing = True
            self._session.preview(comparison, is_after)
            self.changed.emit()
            if self._wants_visit:
                self._wants_visit = False
                self._session.visit_wanted.emit()

    def revisit(self) -> None:
        """Go to what was done to the selected feature."""
        if self.offer:
            self._wants_visit = True
            self.show_side(True)
        else:
            self._session.visit_wanted.emit()

    def end_preview(self) -> None:
        self._wants_preview = self._wants_visit = False
        if self.is_previewing:
            self.is_previewing = False
            self._session.preview(None)
            self.changed.emit()

    def _follow_selection(self) -> None:
        """Within one feature the offer stays, and so does its preview, unless another problem is chosen."""
        if self._session.selection.problem != self._problem:
            self._problem = self._session.selection.problem
            self.end_preview()
        self._follow()

    def _follow(self) -> None:
        mends, wanted = self._mends, self._wanted()
        if (
            made_for := (wanted, mends.depiction, id(mends.states), mends.max_move, mends.add_solids)
        ) == self._made_for:
            return
        self._made_for = made_for
        self.end_preview()
        if self._job:
            self._job.is_stopped = True
        self.offer = offer = Offer(*wanted) if wanted else None
        if offer and mends.depiction:
            work = partial(_work_out, mends.depiction.bench, offer.key, offer.is_accepted, mends.states, mends.wishes)
            refused = lambda reason: self._fill_in(offer, (None, reason, []))  # noqa: E731
            self._job = mends.jobs.start(Job(lambda _: work(), partial(self._fill_in, offer), refused))
        self.changed.emit()

    def _wanted(self) -> tuple[FeatureKey, bool] | None:
        """A problem is shown with its remedy, and a feature with what was done to it."""
        mends, selection, city = self._mends, self._session.selection, self._session.city
        if not mends.is_ready or selection.feature < 0:
            return None
        key = mends.key_of(selection.feature)
        if selection.problem < 0 and any(each.key == key for each in mends.features):
            return key, True
        problems = (
            city.problems_of(city.features.top[selection.feature])
            if selection.problem < 0
            else ints([selection.problem])
        )
        return (key, False) if len(mends.mendable(problems)) else None

    def _fill_in(self, offer: Offer, result: tuple[Attempt | None, str, list[DiffRow]]) -> None:
        offer.attempt, offer.refusal, offer.rows = result
        offer.is_pending = False
        self.changed.emit()
        if self._wants_preview:
            self.show_side(True)


def _work_out(
    bench: Bench, key: FeatureKey, is_accepted: bool, states: States, wishes: Wishes
) -> tuple[Attempt | None, str, list[DiffRow]]:
    clusters, refusals = bench.clusters_of([key])
    if refusals:
        return None, refusals[key], []
    if is_accepted:
        attempt = Attempt(bench.state_of(clusters[0], {}), states[clusters[0]], {})
    else:
        (attempt,) = bench.mend(clusters, states, wishes, lambda _: None)
    hunks = bench.hunks(attempt.before, attempt.after) if attempt.after else []
    return attempt, "", diff_rows(hunks, "xml" if bench.models[key.model].checked.is_gml else "json")
