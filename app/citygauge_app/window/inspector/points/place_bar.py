"""The strip over the points and the source: whose they are, and the buttons that lead to the others."""

from PySide6.QtWidgets import QFrame

from citygauge.i18n import number, tr
from citygauge.model.codes import Code
from citygauge_app import wording
from citygauge_app.window.inspector.points.stepper import Stepper
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import Elided, column, row
from citygauge_viewer.scene.colouring import group_name


class PlaceBar(QFrame):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.groups = Stepper(session.step_group, tr("Previous pair, fan or piece"), tr("Next pair, fan or piece"))
        self.stops = Stepper(session.step_stop, tr("Previous place of the problem"), tr("Next place of the problem"))
        self.rings = Stepper(session.step_ring, tr("Previous ring"), tr("Next ring"))
        self.name = Elided()
        self.name.setObjectName("strong")
        self.name.setIndent(4)
        named = row(self.name, self.rings, spacing=4)
        named.setStretch(0, 1)
        self.setObjectName("panel")
        self.setLayout(column(row(self.groups, self.stops, None, spacing=14), named, spacing=2, margin=5))

    def refresh(self) -> None:
        city, selection, place = self._session.city, self._session.selection, self._session.place
        stop = tr("Place {n} of {count}", n=number(place.stop + 1), count=number(place.stop_count))
        rings = len(city.ring_sizes(place.face)) if place.face >= 0 else 0
        self.groups.show_text(groups := self._group_text() if selection.problem >= 0 else "")
        self.stops.show_text(stop if place.stop_count > 1 else "")
        self.rings.show_text(wording.ring_name(place.ring) if rings > 1 else "")
        self.name.show_text((city.face_id(place.face) or tr("Line or point")) if place.face >= 0 else "")
        self.name.setVisible(place.face >= 0)
        self.setVisible(place.face >= 0 or place.stop_count > 1 or bool(groups))

    def _group_text(self) -> str:
        city, selection = self._session.city, self._session.selection
        count, code = city.group_count(selection.problem), city.findings[selection.problem].code
        if count < 2:
            return ""
        if selection.group >= 0:
            return tr("{group} of {count}", group=group_name(code, selection.group), count=number(count))
        if code == Code.FACES_MEET:
            return tr("All pairs")
        if code == Code.PINCHED_POINT:
            return tr("All fans")
        return tr("All pieces")
