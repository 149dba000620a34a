"""Which reference systems a file is read in."""

from collections.abc import Mapping

import numpy as np

from citygauge.arrays import expand, groups
from citygauge.model.settings import Settings
from citygauge.read.crs import System, decide
from citygauge.read.draft import Runs

Systems = dict[str | None, System]


def choose_systems(runs: Runs, settings: Settings, known: Mapping[str | None, System]) -> Systems:
    """How to read each srsName that has positions; decisions already made for the file stand."""
    systems: Systems = {}
    placed = np.flatnonzero(runs.readable & (runs.scale == 0) & (np.diff(runs.offsets) > 0))
    for index, members in groups(runs.system[placed]):
        name = runs.names[index]
        if name in known:
            systems[name] = known[name]
        else:
            sample = runs.points[expand(runs.offsets, placed[members])[0]]
            systems[name] = decide(name, sample, settings, [*known.values(), *systems.values()])
    return systems
