"""The mends of earlier checks, until they are carried over to the present one, saved or given up."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

from PySide6.QtCore import QObject, Signal

from citygauge.i18n import tr
from citygauge.run.bench.bench import Bench, Tell
from citygauge.run.bench.carrying import Carried, carry_over
from citygauge.run.bench.states import ClusterState, States
from citygauge_app.window.mending.depiction import Depiction
from citygauge_app.window.mending.jobs import Job, Jobs, Urgency


@dataclass(frozen=True, eq=False)
class Work:
    """Mends, with all that it takes to save them."""

    bench: Bench
    states: States
    paths: list[str]

    @property
    def feature_count(self) -> int:
        return sum(len(state.changed) for state in self.states.values())


class EarlierMends(QObject):
    """It closes each bench once no work needs it."""

    given_up = Signal()
    carried_over = Signal()  # all of them
    stranded = Signal(object, list)  # earlier work, and those of its states that could not be carried over

    def __init__(self, parent: QObject, jobs: Jobs) -> None:
        super().__init__(parent)
        self._jobs = jobs
        self.works: list[Work] = []
        self._to_carry: Work | None = None  # one of those
        self._destination: Depiction | None = None
        self._to_close: list[Bench] = []

    def put_aside(self, bench: Bench, work: Work | None) -> None:
        """The bench of a check that is over, and the work on it if there is any."""
        self._destination = None
        if work:
            self.works.append(work)
            self._to_carry = work
        else:
            self._close_later(bench)

    def carry_to(self, depiction: Depiction, adopt: Callable[[Iterable[ClusterState]], None]) -> None:
        self._destination = depiction
        if not (earlier := self._to_carry):
            return

        def work(tell: Tell) -> Carried:
            carried = carry_over(earlier.bench, earlier.states, depiction.bench, lambda share: tell(0.9 * share))
            depiction.add_all(list(carried.states.values()), tell)
            return carried

        def done(carried: Carried) -> None:
            if depiction is not self._destination or earlier is not self._to_carry:
                return
            self._to_carry = None
            if carried.states:
                adopt(carried.states.values())
            if carried.left:
                return self.stranded.emit(earlier, carried.left)
            self.give_up(earlier)
            self.carried_over.emit()

        none = partial(done, Carried({}, list(earlier.states.values())))
        self._jobs.start(Job(work, done, lambda _: none(), Urgency.AWAITED, tr("Carrying the mends over…"), none))

    def give_up(self, work: Work) -> None:
        self.works.remove(work)
        if work is self._to_carry:
            self._to_carry = None
        self._close_later(work.bench)
        self.given_up.emit()

    def close(self) -> None:
        """Once the jobs have stopped."""
        self._to_close += [work.bench for work in self.works]
        self._close_benches()

    def _close_later(self, bench: Bench) -> None:
        """A job may still be at work on it."""
        self._to_close.append(bench)
        self._jobs.start(Job(lambda _: self._close_benches()))

    def _close_benches(self) -> None:
        while self._to_close:
            self._to_close.pop().close()
