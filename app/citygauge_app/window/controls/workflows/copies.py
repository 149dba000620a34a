"""Saving repaired copies, and asking before mends would be lost."""

import os
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import count
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from citygauge.i18n import ntr, tr
from citygauge.run.bench.bench import Tell
from citygauge.run.bench.saving import SavedCopy, changed_inputs, check_copy, save_copy
from citygauge.run.bench.states import ClusterState
from citygauge.run.repair.outputs import default_output
from citygauge_app import wording
from citygauge_app.sample import sample_town
from citygauge_app.window.dialogs.choosing import choose_target, choose_target_folder
from citygauge_app.window.dialogs.question import Answer, Then, ask
from citygauge_app.window.mending.earlier import Work
from citygauge_app.window.mending.jobs import Job, Urgency
from citygauge_app.window.mending.mends import Mends, errors_left
from citygauge_app.window.session import Session
from citygauge_app.window.view.notice import Message

_MOST_NAMED = 4


class Copies(QObject):
    def __init__(self, window: QWidget, session: Session, mends: Mends, message: Message) -> None:
        super().__init__(window)
        self._window, self._session, self._mends, self._say = window, session, mends, message.say
        self._ask = partial(ask, window, tr("Mends"))
        self._last_targets: dict[str, str] = {}  # by input
        self._after_carrying: Then | None = None
        mends.earlier.stranded.connect(self._ask_about_the_stranded)
        mends.told.connect(self._tell)
        mends.failed.connect(lambda text: self._say(text, lasting=True))
        mends.earlier.carried_over.connect(self._go_on)

    def save(self, then: Then | None = None) -> None:
        """`then` is called once all is saved, and never if the user cancels or a save fails."""
        mends = self._mends
        if mends.earlier.works:
            self._ask_where(mends.earlier.works[0], lambda: self.save(then) if mends.is_unsaved else then and then())
        elif (work := mends.work) and (changed := changed_inputs(work.bench, work.states)):
            self._ask_about_the_change(work, changed, then)
        elif work:
            self._ask_where(work, then)

    def settle(self, then: Then) -> None:
        """Call `then` once the mends are saved or discarded. They are not gone before `then` says so."""
        if self._mends.is_unsaved:
            explanation = tr("They are lost unless you save a repaired copy.")
            self._ask_unsaved(explanation, (tr("Discard"), then), (tr("Save a copy…"), partial(self.save, then)))
        else:
            then()

    def reload(self) -> None:
        def anew() -> None:
            self._mends.discard()
            self._session.reload()

        if not self._mends.is_unsaved:
            return anew()
        self._ask_unsaved(
            tr("They can be kept for every feature whose geometry is still the same in the file."),
            (tr("Discard"), anew),
            (tr("Save a copy…"), partial(self.save, anew)),
            (tr("Keep them"), self._session.reload),
        )

    def _ask_unsaved(self, explanation: str, *answers: Answer) -> None:
        total = max(work.feature_count for work in (self._mends.work, *self._mends.earlier.works) if work)
        self._ask(
            ntr("{n} mended feature is not saved", "{n} mended features are not saved", total), explanation, *answers
        )

    def _ask_about_the_change(self, work: Work, changed: list[str], then: Then | None) -> None:
        def reload_first() -> None:
            self._after_carrying = partial(self.save, then)
            self._session.reload()

        as_checked = tr("Save as checked…"), partial(self._ask_where, work, then)
        name = wording.files_name(changed)
        if not all(map(os.path.exists, changed)):
            explanation = tr("The copy is made from the text that was checked.")
            return self._ask(tr("Deleted or moved since the check: {name}", name=name), explanation, as_checked)
        self._ask(
            tr("Changed on disk: {name}", name=name),
            tr(
                "Reload to get both that change and your mends into the copy. A copy of the text as it was checked "
                "lacks the change, which stays in the input."
            ),
            as_checked,
            (tr("Reload and save…"), reload_first),
        )

    def _go_on(self) -> None:
        then, self._after_carrying = self._after_carrying, None
        if then:
            then()

    def _ask_about_the_stranded(self, earlier: Work, states: Sequence[ClusterState]) -> None:
        then, self._after_carrying = self._after_carrying, None
        names = [
            earlier.bench.models[state.cluster.model].name_of(offset) or tr("Ids outside any feature")
            for state in states
            for offset in state.changed
        ]

        def discard() -> None:
            self._mends.earlier.give_up(earlier)
            if then:
                then()

        self._ask(
            ntr("The mends of {n} feature were not kept", "The mends of {n} features were not kept", len(names)),
            tr(
                "Mends are kept only where the geometry is the same as before. Not kept: {names}. "
                "You can still save the earlier text with all its mends.",
                names=wording.some(names, _MOST_NAMED),
            ),
            (tr("Discard them"), discard),
            (tr("Save the earlier text…"), partial(self._ask_where, earlier, then)),
        )

    def _tell(self, text: str, is_worth_saving: bool) -> None:
        self._say(text, offer=(tr("Save a copy…"), self.save) if is_worth_saving else None)

    def _ask_where(self, work: Work, then: Then | None) -> None:
        write = partial(self._write, work, then)
        if len(work.paths) > 1:
            folder = os.path.dirname(self._proposed(work.paths[0]))
            choose_target_folder(self._window, tr("A folder for the repaired copies"), folder, write)
        else:
            folder, name = os.path.split(self._proposed(work.paths[0], again=work not in self._mends.earlier.works))
            choose_target(self._window, tr("Save a repaired copy"), folder, name, write)

    def _proposed(self, source: str, again: bool = False) -> str:
        """Beside the input, where links to images hold; but the sample town lies inside the installation."""
        if again and os.path.isfile(last := self._last_targets.get(source, "")):
            return last
        is_sample = source == os.path.abspath(sample_town())
        return _free_name(source, str(Path.home()) if is_sample else os.path.dirname(source), ())

    def _targets(self, work: Work, chosen: str) -> dict[str, str]:
        """Nobody is asked about each of several names, so they replace nothing but this window's own copies."""
        if len(work.paths) == 1:
            return {work.paths[0]: chosen}
        targets: dict[str, str] = {}
        for source in work.paths:
            last = self._last_targets.get(source, "")
            is_ours = os.path.dirname(last) == chosen and os.path.isfile(last) and work not in self._mends.earlier.works
            targets[source] = last if is_ours else _free_name(source, chosen, list(targets.values()))
        return targets

    def _write(self, work: Work, then: Then | None, chosen: str) -> None:
        targets = self._targets(work, os.path.normpath(chosen))

        def write(tell: Tell) -> list[SavedCopy]:
            for source, target in targets.items():
                check_copy(work.bench, source, target)
            return [
                save_copy(work.bench, work.states, *pair, partial(_tell_part, tell, done, len(targets)))
                for done, pair in enumerate(targets.items())
            ]

        cancelled = (
            tr("Cancelled. Nothing was written.") if len(targets) == 1 else tr("Cancelled. Not every copy was written.")
        )
        done = partial(self._written, work, targets, then)
        self._mends.jobs.start(
            Job(
                write,
                done,
                self._mends.failed.emit,
                Urgency.AWAITED,
                tr("Writing the copy and checking it…"),
                partial(self._say, cancelled),
            )
        )

    def _written(self, work: Work, targets: Mapping[str, str], then: Then | None, copies: list[SavedCopy]) -> None:
        written = {source: targets[source] for source, copy in zip(targets, copies, strict=True) if copy.is_written}
        self._last_targets.update(written)
        left_out = sum(copy.left_out for copy in copies)
        sentences = [
            tr("Saved {name}.", name=wording.files_name(list(written.values()))),
            errors_left(sum(copy.errors_left for copy in copies)),
            ntr("The mends of {n} feature were left out.", "The mends of {n} features were left out.", left_out)
            * bool(left_out),
            *list(dict.fromkeys(note for copy in copies for note in copy.notes))[:2],
        ]
        self._say(" ".join(filter(None, sentences)), lasting=True)
        if not left_out:
            self._mends.note_saved(work)
            if then:
                then()


def _tell_part(tell: Tell, done: int, total: int, share: float) -> None:
    tell((done + share) / total)


def _free_name(source: str, folder: str, taken: Sequence[str]) -> str:
    head, mark, tail = os.path.basename(default_output(source)).rpartition(".repaired")
    names = (os.path.join(folder, f"{head}{mark}{f'-{number}' if number > 1 else ''}{tail}") for number in count(1))
    return next(name for name in names if not os.path.lexists(name) and name not in taken)
