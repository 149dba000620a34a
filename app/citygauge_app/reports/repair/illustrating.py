"""Taking the pictures of a repair from its input and its output."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from citygauge.i18n import tr
from citygauge.model.repairs import RepairReport
from citygauge_app.reports.changes.content import Change
from citygauge_app.reports.changes.illustrating import illustrate_changes
from citygauge_app.reports.repair.locating import DrawnFeature, both_versions, read_models
from citygauge_viewer.city.arriving.intake import city_of
from citygauge_viewer.city.mended.comparison import Comparison, compare
from citygauge_viewer.city.mended.versions import Versions
from citygauge_viewer.scene.scene import Scene


def illustrate(
    changes: Sequence[Change],
    report: RepairReport,
    outputs: Mapping[str, str],
    scene: Scene,
    most: int,
    jobs: int | None,
) -> list[str]:
    """Give the first `most` changes their pictures. Returns why others have none."""
    saved, settings = [change for change in changes if change.path in outputs], report.settings
    asked = {(change.path, change.repair.feature) for change in saved[:most]}
    paths = list(dict.fromkeys(change.path for change in saved[:most]))
    before = read_models(paths, lambda path, name: (path, name) in asked, settings, jobs)
    # A feature whose id was doubled has a new one, so only the ids that nobody asked for can be passed over.
    unasked = {(outputs[path], top.id) for path in paths for top in before[path].tops if (path, top.id) not in asked}
    after = read_models([outputs[path] for path in paths], lambda *key: key not in unasked, settings, jobs)
    repairs = {file.path: file.features for file in report.files}

    def comparison_of(change: Change) -> Comparison | None:
        versions = both_versions(change.repair, repairs[change.path], before[change.path], after[outputs[change.path]])
        return _compared(*versions) if versions else None

    notes = [tr("Where no repaired file was saved, there are no pictures.")] * (len(saved) < len(changes))
    return notes + illustrate_changes(saved, comparison_of, scene, most, lambda _: None)


def _compared(old: DrawnFeature, new: DrawnFeature) -> Comparison | None:
    """None for a feature without geometry."""
    if (key := int(old.batch.keys[old.row])) < 0:
        return None
    versions = Versions(city_of([old.batch]))
    keys = np.where(np.arange(len(new.batch.keys)) == new.row, key, -1)
    later = versions.add(0, replace(new.batch, keys=keys))[key]
    return compare(versions.city({}), versions.city({old.row: later}), [old.row], [later])
