"""Taking a report's pictures."""

from collections.abc import Callable

import numpy as np

from citygauge.arrays import Bools
from citygauge.i18n import number, tr
from citygauge_app.pictures.photographs import SCALE, encoded, photograph, sized
from citygauge_app.reports.check.content import Content
from citygauge_viewer.city.city import City
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.look import Look
from citygauge_viewer.scene.marks.overlay import MOST_WITNESSED
from citygauge_viewer.scene.scene import Scene

OVERVIEW, FEATURE, PINNED = (1500, 860), (900, 660), (1500, 900)


def no_pictures() -> str:
    return tr("This report has no pictures, because no usable OpenGL was found.")


def illustrate(
    content: Content,
    city: City,
    scene: Scene | None,
    most: int,
    progress: Callable[[float], None],
    in_full: Callable[[int], City] | None = None,
) -> None:
    """If `city` is a sketch, `in_full` gives a model's own city, with that model's problems in the same order."""
    if scene is None:
        content.picture_notes.append(no_pictures())
        return
    if not city.drawable:
        return
    with sized(scene, OVERVIEW, SCALE):
        scene.revise(city, content.coloured, Look(), Selection())
        scene.view = scene.overview(View())
        content.overview = encoded(photograph(scene), "jpeg")
    if content.uncoloured:
        content.picture_notes.append(content.uncoloured)
    sections = content.feature_sections
    pictured = sorted(sections[:most], key=lambda section: section.model) if in_full else sections[:most]
    loaded, first, coloured = -1, 0, content.coloured
    with sized(scene, FEATURE, SCALE):
        for done, section in enumerate(pictured):
            progress(done / len(pictured))
            if in_full and section.model != loaded:
                rows = np.flatnonzero(city.problems.model == section.model)
                loaded, first, coloured = section.model, int(rows[0]), content.coloured[rows]
                scene.load(in_full(loaded), coloured, Look(), Selection())
            section.picture = _picture(scene, coloured, [problem - first for problem in section.problems])
    if len(sections) > most:
        capped = tr(
            "Pictures are capped at {most}: of {count} faulty features, the others are listed without one.",
            most=number(most),
            count=number(len(sections)),
        )
        content.picture_notes.append(capped)


def _picture(scene: Scene, coloured: Bools, problems: list[int]) -> bytes | None:
    """It is framed on the first of a feature's problems that has a place."""
    city = scene.home
    lead = next((row for row in problems if np.isfinite(city.problems.spot[row]).all()), problems[0])
    scene.present(coloured, Look(), Selection.of_problem(city, lead))
    if not scene.focus or scene.focus.spot is None:
        return None
    scene.view = scene.portrait(problems[:MOST_WITNESSED])
    return encoded(photograph(scene, legend=False, numbered=problems), "jpeg")
