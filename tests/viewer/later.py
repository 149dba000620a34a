"""Later versions of a model's features, from a second text with the same features in the same order."""

from dataclasses import replace

import numpy as np

from citygauge.model.events import CheckedBatch
from citygauge.profiles import make_settings
from citygauge.run import pipeline


def add_versions(versions, city, path, model=0, **options):
    """Returns the later row of each top-level row as opened, and the report on the second text."""
    tops = city.tops[city.features.model[city.tops] == model].tolist()
    events = list(pipeline.run([path], make_settings(**options)))
    keys, later = iter(city.features.key[tops].tolist()), {}
    for batch in sorted((each for each in events if isinstance(each, CheckedBatch)), key=lambda each: each.number):
        own = np.array([next(keys) if parent < 0 else -1 for parent in batch.features.parent])
        added = versions.add(model, replace(batch, keys=own))
        later |= {versions.top(model, key): row for key, row in added.items()}
    return later, events[-1]
