"""Reports and screenshots with no window, for the command line."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np

from citygauge.delivery.review import PinnedView
from citygauge.i18n import tr
from citygauge.model.delivery import Assessment
from citygauge.model.events import Event
from citygauge.model.settings import Settings
from citygauge_app import appearance_words, wording
from citygauge_app.pictures.photographs import LARGEST, SMALLEST, photograph, save_png, sized, start_qt
from citygauge_app.reports.check.content import DEFAULT_PICTURES, compose
from citygauge_app.reports.check.illustrating import illustrate, no_pictures
from citygauge_app.reports.check.pinned import pin_of
from citygauge_app.reports.check.saving import save
from citygauge_app.reports.cities import Cities
from citygauge_app.reports.spool import Spool
from citygauge_viewer.city.arriving.intake import city_of
from citygauge_viewer.city.city import City
from citygauge_viewer.city.listing.triage import Triage
from citygauge_viewer.city.selection import Selection
from citygauge_viewer.scene.camera import View
from citygauge_viewer.scene.look import Colouring, Look, NormalScope
from citygauge_viewer.scene.offscreen import offscreen_scene
from citygauge_viewer.scene.scene import Scene

Target = str | os.PathLike[str]
_MOST_THEMES = 12  # that a message names


class ExportError(Exception):
    """A picture cannot be made; the message says why."""


def write_illustrated(
    spool: Spool,
    settings: Settings,
    targets: Sequence[Target],
    max_pictures: int = DEFAULT_PICTURES,
    assessment: Assessment | None = None,
    views: Sequence[PinnedView] = (),
) -> list[str]:
    """Write HTML and PDF reports, as each target's suffix asks. Returns what the user should be told."""
    start_qt()
    cities = Cities(spool)
    city = cities.whole
    triage = Triage.of(city, dict(enumerate(city.findings)), assessment)  # the spool's findings have their marks
    with offscreen_scene() as scene:
        if scene and cities.is_sketch:  # a sketch has lost the text that appearances are read from
            fetch = scene.fetch_attire
            scene.fetch_attire = lambda shown, theme: shown is city or fetch(shown, theme)
        content = compose(city, settings, [pin_of(view, cities, scene) for view in views], triage=triage)
        illustrate(content, city, scene, max_pictures, lambda _: None, cities.of_model if cities.is_sketch else None)
    for target in targets:
        save(content, target, lambda _: None)
    return [] if scene else [no_pictures()]


def write_screenshot(
    events: Iterable[Event],
    target: Target,
    *,
    feature: str | None = None,
    normals: bool = False,
    size: tuple[int, int] = (1600, 1000),
    colour: str = Colouring.FINDING,
    theme: str | None = None,
) -> str:
    """A PNG of the whole model, or of one feature from the side of its worst fault. Returns what it lacks, if any."""
    city = city_of(events)
    if not city.drawable:
        raise ExportError(
            " ".join([tr("There is nothing to draw."), *(finding.message for finding in city.findings[:1])])
        )
    selection = _selection_of(city, feature) if feature else Selection()
    with _studio(size) as scene:
        look = Look(colouring=Colouring(colour), theme=theme, normals=normals, normal_scope=NormalScope.ALL)
        remark = _dress(scene, city, theme) if look.colouring == Colouring.APPEARANCE else ""
        _load(scene, city, look, selection)
        problems = city.problems_of(selection.feature).tolist() if selection else []
        scene.view = scene.portrait(problems) if selection else scene.overview(View())
        image = photograph(scene, wording.caption(city, selection))
    save_png(image, target)
    return remark


@contextmanager
def finding_pictures(size: tuple[int, int]) -> Iterator[Callable[[Iterable[Event], int, Target], None]]:
    """Yields a function that saves a PNG of the first finding with a code."""
    with _studio(size) as scene:

        def draw(events: Iterable[Event], code: int, target: Target) -> None:
            city = city_of(events)
            rows = np.flatnonzero(city.problems.code == code)
            if not len(rows) or not city.drawable:
                raise ExportError(tr("There is nothing to draw."))
            _load(scene, city, Look(), Selection.of_problem(city, rows[0]))
            scene.view = scene.portrait([]) if scene.focus else scene.overview(View())
            save_png(photograph(scene, wording.caption(city, scene.selection), legend=False), target)

        yield draw


@contextmanager
def _studio(size: tuple[int, int]) -> Iterator[Scene]:
    if not SMALLEST <= min(size) <= max(size) <= LARGEST:
        raise ExportError(tr("A picture is from {least} to {most} pixels wide and high.", least=SMALLEST, most=LARGEST))
    start_qt()
    with offscreen_scene() as scene:
        if scene is None:
            raise ExportError(" ".join([tr("No usable OpenGL was found."), wording.opengl_remedy()]))
        with sized(scene, size):
            yield scene


def _load(scene: Scene, city: City, look: Look, selection: Selection) -> None:
    scene.load(city, np.ones(len(city.problems), bool), look, selection)


def _dress(scene: Scene, city: City, theme: str | None) -> str:
    themes = scene.wardrobe.read(city)
    if themes and theme is not None and theme not in themes:
        names = ", ".join(f"“{name}”" for name in themes[:_MOST_THEMES]) + ", …" * (len(themes) > _MOST_THEMES)
        raise ExportError(tr("There is no theme “{theme}”. There are: {names}.", theme=theme, names=names))
    attire = scene.wardrobe.fetch(city, theme)
    return appearance_words.shortfall(attire) if attire else appearance_words.none_in(city)


def _selection_of(city: City, key: str) -> Selection:
    feature = city.find(key)
    if feature < 0:
        raise ExportError(tr("There is no feature with the id “{id}”.", id=key))
    problems = city.problems_of(feature)
    return Selection.of_problem(city, problems[0]) if len(problems) else Selection(feature=feature)
