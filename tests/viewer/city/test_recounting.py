import pytest

import citygauge
import gml
from citygauge.model.settings import Settings
from citygauge.run import pipeline
from citygauge_viewer.city.arriving.intake import city_of
from citygauge_viewer.city.mended.versions import Versions
from engine.run.bench.benching import Mender, house, sharing_a_shell, sharing_a_template, written

LINKED = [house("a", "bent"), gml.generic(gml.multi_surface(["#a_1", "#a_2"]), "user")]


@pytest.mark.parametrize("features", [sharing_a_shell("open"), sharing_a_template("open"), LINKED])
def test_shared_polygons_are_counted_as_in_the_copy(tmp_path, features):
    with Mender(written(tmp_path, gml.city(*features, house("other", "open", 1)))) as mender:
        mender.mend()
        mender.save()
    versions = Versions(city_of(pipeline.run([mender.path], Settings())))
    added = [versions.add(0, state.batch) for state in mender.states.values()]
    city = versions.city({versions.top(0, key): row for rows in added for key, row in rows.items()})
    shown, saved = city.reports[0].counts, citygauge.validate(mender.copy).files[0].counts
    assert (shown.polygons, shown.solids, shown.errors) == (saved.polygons, saved.solids, 0)
