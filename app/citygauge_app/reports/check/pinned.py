"""A review's pinned views, taken anew from the files that the command line has checked."""

from dataclasses import replace

import numpy as np

from citygauge.delivery.review import PinnedView
from citygauge.i18n import tr
from citygauge_app import wording
from citygauge_app.pictures.photographs import SCALE, encoded, photograph, sized
from citygauge_app.reports.check.content import Pin
from citygauge_app.reports.check.illustrating import PINNED
from citygauge_app.reports.cities import Cities
from citygauge_viewer.scene.pins import show_pinned, sight_of
from citygauge_viewer.scene.scene import Scene


def pin_of(view: PinnedView, cities: Cities, scene: Scene | None) -> Pin:
    """Its words are as they were pinned, and say where the picture no longer fits them. A note is never lost."""
    picture, remark = b"", ""
    if scene:
        sight = sight_of(cities.whole, view)
        city = cities.around(np.array(sight.view.target), sight.view.distance) if sight else cities.whole
        # A sketch has no witnesses by which to know a finding again, and from so far none would be seen.
        shown = replace(view, feature=None, finding=None) if cities.is_sketch and city is cities.whole else view
        with sized(scene, PINNED, SCALE):
            if show_pinned(scene, city, shown):
                picture = encoded(photograph(scene), "jpeg")
                if shown.finding is not None and scene.selection.problem < 0:
                    remark = tr("The finding that was pinned is gone.")
            else:
                remark = tr("None of these files lies at the place of this view.")
    return Pin(picture, view.heading, wording.dotted(view.detail, remark), note=view.note, view=view)
