"""The reminder that something is hidden."""

from itertools import islice

from PySide6.QtWidgets import QFrame, QSizePolicy

from citygauge.i18n import number, tr
from citygauge_app import wording
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import Elided, button, plain_tip, row
from citygauge_viewer.city import parts

_MOST_NAMED = 12


class HiddenBar(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.text, self.show_all = Elided(), button(self.tr("Show all"), session.show_all, "link")
        self.text.setObjectName("muted")
        self.show_all.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.setObjectName("well")
        self.setLayout(row(self.text, self.show_all, spacing=2))
        self.setContentsMargins(12, 2, 4, 2)
        self.hide()
        for signal in (session.look_changed, session.city_changed, session.city_revised):
            signal.connect(self._refresh)

    def _refresh(self) -> None:
        city, look = self._session.city, self._session.look
        count = len(look.hidden) + len(look.hidden_types)
        self.setVisible(count > 0)
        names = [tr("all {type}", type=name) for name in sorted(look.hidden_types)]
        names += [parts.name_of(city, node) for node in islice(look.hidden, _MOST_NAMED)]
        counts = parts.type_counts(city) if look.hidden_types else {}
        nodes = {node for node in look.hidden if city.type_of(node) not in look.hidden_types} if counts else look.hidden
        total = len(nodes) + sum(counts.get(name, 0) for name in look.hidden_types)
        self.text.show_text(tr("{n} hidden", n=number(total)))
        rest = tr("and {n} more", n=number(count - len(names))) if count > len(names) else ""
        self.text.setToolTip(plain_tip(wording.dotted(*names, rest)))
