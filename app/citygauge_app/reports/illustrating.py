"""Taking a report's pictures."""

from collections.abc import Callable

import numpy as np

from citygauge.i18n import number, tr
from citygauge_app.pictures.photographs import SCALE, encoded, photograph, sized
from citygauge_app.reports.content import Content, Section
from citygauge_viewer.city.city import City
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.look import Look
from citygauge_viewer.scene.marks.overlay import MOST_WITNESSED
from citygauge_viewer.scene.scene import Scene

OVERVIEW, FEATURE, PINNED = (1500, 860), (900, 660), (1500, 900)


def no_pictures() -> str:
    return tr("This report has no pictures, because no usable OpenGL was found.")


def illustrate(content: Content, city: City, scene: Scene | None, most: int, progress: Callable[[float], None]) -> None:
    if scene is None:
        content.picture_notes.append(no_pictures())
        return
    if not city.drawable:
        return
    with sized(scene, OVERVIEW, SCALE):
        scene.revise(city, city.standing, Look(), Selection())
        scene.view = scene.overview(View())
        content.overview = encoded(photograph(scene), "jpeg")
    sections = content.feature_sections
    with sized(scene, FEATURE, SCALE):
        for done, section in enumerate(sections[:most]):
            progress(done / min(most, len(sections)))
            scene.present(city.standing, Look(), Selection.of_problem(city, _lead(city, section)))
            section.picture = _picture(scene, section)
    if len(sections) > most:
        capped = tr(
            "Pictures are capped at {most}: of {count} faulty features, the others are listed without one.",
            most=number(most),
            count=number(len(sections)),
        )
        content.picture_notes.append(capped)


def _lead(city: City, section: Section) -> int:
    """The worst problem that has a place; the picture is framed on it."""
    return next((row for row in section.problems if np.isfinite(city.problems.spot[row]).all()), section.problems[0])


def _picture(scene: Scene, section: Section) -> bytes | None:
    if not scene.focus or scene.focus.spot is None:
        return None
    scene.view = scene.portrait(section.problems[:MOST_WITNESSED])
    return encoded(photograph(scene, legend=False, numbered=section.problems), "jpeg")
