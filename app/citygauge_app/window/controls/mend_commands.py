"""What the user can ask of mending, with its names and keys."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QObject
from PySide6.QtGui import QAction

from citygauge.arrays import ints
from citygauge_app.window.controls.workflows.copies import Copies
from citygauge_app.window.mending.mends import Mends
from citygauge_app.window.mending.offers import Offers
from citygauge_app.window.session import Session
from citygauge_viewer.city.listing.search import Filter


class MendCommands(QObject):
    def __init__(
        self,
        parent: QObject,
        session: Session,
        mends: Mends,
        offers: Offers,
        copies: Copies,
        add: Callable[..., QAction],
    ) -> None:
        """`add` makes a command from its text, function, icon and keys."""
        super().__init__(parent)
        self._session, self._mends, self._offers = session, mends, offers
        self.flip = add(self.tr("Before and after"), offers.flip, "", "B")
        self.accept = add(self.tr("Mend this feature"), offers.accept, "", "A")
        self.accept_rule = add(self.tr("Mend all of this rule"), lambda: mends.accept_rule(self._code), "", "Shift+A")
        self.accept_listed = add(self.tr("Mend what the filter shows"), mends.accept_listed)
        self.accept_all = add(self.tr("Mend everything"), mends.accept_all, "", "Ctrl+M")
        self.undo = add(self.tr("Undo"), mends.undo_stack.undo, "", "Ctrl+Z")
        self.redo = add(self.tr("Redo"), mends.undo_stack.redo, "", "Ctrl+Shift+Z", "Ctrl+Y")
        self.save = add(self.tr("Save a repaired copy…"), copies.save, "save", "Ctrl+S")
        self.save.setIconText(self.tr("Save"))
        for signal in (
            session.loading_changed,
            session.filter_changed,
            session.selection_changed,
            mends.changed,
            mends.wishes_changed,
            mends.jobs.awaited_changed,
            mends.undo_stack.indexChanged,
            offers.changed,
        ):
            signal.connect(self._refresh)
        self._refresh()

    @property
    def _code(self) -> int:
        return int(self._session.city.problems.code[self._session.selection.problem])

    def _refresh(self) -> None:
        session, mends, stack, offer = self._session, self._mends, self._mends.undo_stack, self._offers.offer
        problem, is_ready = session.selection.problem, mends.is_ready
        has_rule = is_ready and problem >= 0 and len(mends.mendable(ints([problem]))) > 0
        self.flip.setEnabled(bool(offer and (offer.is_pending or offer.has_change)))
        self.accept.setEnabled(self._offers.can_accept)
        self.accept_rule.setEnabled(has_rule)
        self.accept_rule.setText(
            self.tr("Mend all of rule {code}").format(code=self._code) if has_rule else self.tr("Mend all of this rule")
        )
        self.accept_listed.setEnabled(
            is_ready and session.filter != Filter() and len(mends.mendable(session.listed)) > 0
        )
        self.accept_all.setEnabled(is_ready and len(mends.mendable(np.flatnonzero(session.city.standing))) > 0)
        self.save.setEnabled(not mends.jobs.awaited and bool(mends.earlier.works or (is_ready and mends.states)))
        for action, name, can, step in (
            (self.undo, self.tr("Undo"), stack.canUndo(), stack.undoText()),
            (self.redo, self.tr("Redo"), stack.canRedo(), stack.redoText()),
        ):
            action.setEnabled(is_ready and can)
            action.setText(f"{name}: {step.replace('&', '&&')}" if can else name)
