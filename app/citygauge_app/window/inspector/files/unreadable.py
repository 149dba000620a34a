"""The files that cannot be read, each with its cause."""

from PySide6.QtWidgets import QWidget

from citygauge.model.features import State
from citygauge_app import summary, wording
from citygauge_app.window.inspector.parts import MOST_NAMED, alert, indented, link_to, more
from citygauge_app.window.session import Session
from citygauge_app.window.widgets import column
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.palette import state_colour


def unreadable_box(session: Session) -> QWidget | None:
    city = session.city
    if not (problems := summary.unreadable(city)):
        return None
    names = wording.model_names(city)
    entries = [
        column(
            link_to(session, names[model], Selection.of_problem(city, problem), city.models[model].path),
            indented(wording.cause(city.findings[problem])),
            spacing=0,
        )
        for model, problem in list(problems.items())[:MOST_NAMED]
    ]
    return alert(state_colour(State.ERRORS, session.look.dark), *entries, *more(len(problems) - len(entries)))
