"""Two versions of a town, as the window has them while it mends."""

from dataclasses import replace

import numpy as np

from citygauge.model.events import CheckedBatch
from citygauge_viewer.city.mended.comparison import compare
from citygauge_viewer.city.mended.versions import Versions
from viewer import towns


def compared_with(city, later, place=0, **options):
    """The comparison of the city's feature at `place` with a later version of it."""
    versions, old = Versions(city), int(city.tops[place])
    (batch,) = (event for event in towns.events_of([later], **options) if isinstance(event, CheckedBatch))
    keys = np.where(batch.features.parent < 0, city.features.key[old], -1)
    (new,) = versions.add(0, replace(batch, keys=keys)).values()
    return compare(versions.city({}), versions.city({old: new}), [old], [new])


def compared(earlier, later, *neighbours):
    return compared_with(towns.city_of([earlier, *neighbours]), later)


def with_corner_moved(faces, corner, way):
    def moved(point):
        return tuple(np.add(point, way)) if np.allclose(point, corner, rtol=0, atol=1e-6) else point

    return [[list(map(moved, ring)) for ring in face] for face in faces]
